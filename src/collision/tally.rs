//! What was doubtful in a collision's results so far, for callers who get numbers alone.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::doubts::Doubt;
use crate::compute::CollectVec;
use crate::dpd::{Count, Counters, Counts};

#[derive(Default)]
pub struct Tally {
    counters: Counters,
    /// The worst of each cause, in the order of the causes.
    doubts: Mutex<Vec<Doubt>>,
    /// A study's own tally, which gets all that this one gets.
    study: Option<Arc<Tally>>,
}

/// A copy of a collision counts from zero, and belongs to the same study.
impl Clone for Tally {
    fn clone(&self) -> Self {
        self.study.as_ref().map_or_else(Self::default, Self::within)
    }
}

impl Tally {
    /// An empty one for a collision that a study lends out.
    pub fn within(study: &Arc<Self>) -> Self {
        Self { study: Some(Arc::clone(study)), ..Self::default() }
    }

    #[inline]
    pub fn count(&self, count: Count) {
        self.counters.add(count);
        if let Some(study) = &self.study {
            study.counters.add(count);
        }
    }

    pub fn add(&self, doubt: &Doubt) {
        if let Some(study) = &self.study {
            study.add(doubt);
        }
        let mut worst = self.doubts();
        match worst.binary_search_by_key(&doubt.cause, |known| known.cause) {
            Ok(place) if worst[place].share <= doubt.share => worst[place] = doubt.clone(),
            Ok(_) => {}
            Err(place) => worst.insert(place, doubt.clone()),
        }
    }

    pub fn counts(&self) -> Counts {
        self.counters.read()
    }

    /// The worst note of each kind on cross sections, and then the warnings of the counts.
    pub fn notes(&self) -> Vec<String> {
        let worst = self.doubts().iter().map(|doubt| doubt.note.clone()).collect_vec();
        [worst, self.counts().warnings()].concat()
    }

    /// A study gives no counts, so its notes tell of those that matter.
    pub fn notes_of_study(&self) -> Vec<String> {
        let Counts { off_grid, zero_pdf, unreliable, .. } = self.counts();
        let mut notes = self.notes();
        for (count, note) in [
            (off_grid, "some points lay off the grids"),
            (zero_pdf, "some weights had a vanishing PDF"),
            (unreliable, Counts::UNRELIABLE),
        ] {
            notes.extend((count > 0).then(|| note.into()));
        }
        notes.iter().map(|note| format!("within a band or a tuning: {note}")).collect_vec()
    }

    pub fn reset(&self) {
        self.counters.reset();
        self.doubts().clear();
    }

    fn doubts(&self) -> MutexGuard<'_, Vec<Doubt>> {
        self.doubts.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
