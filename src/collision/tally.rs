//! What was doubtful in a collision's results so far, for callers who get numbers alone.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::doubts::Doubt;
use crate::dpd::{Counters, Counts};

#[derive(Default)]
pub struct Tally {
    pub counters: Counters,
    /// The worst of each cause, in the order of the causes.
    doubts: Mutex<Vec<Doubt>>,
    /// A study's own tally, to which this one is added when it is dropped.
    study: Option<Arc<Tally>>,
}

impl Tally {
    /// An empty one for a collision that a study lends out.
    pub fn within(study: &Arc<Self>) -> Self {
        Self::reporting_to(Some(Arc::clone(study)))
    }

    /// An empty one for a copy of the collision, which belongs to the same study.
    pub fn restarted(&self) -> Self {
        Self::reporting_to(self.study.clone())
    }

    fn reporting_to(study: Option<Arc<Self>>) -> Self {
        Self { counters: Counters::default(), doubts: Mutex::default(), study }
    }

    pub fn add(&self, doubt: &Doubt) {
        let mut worst = self.doubts();
        match worst.binary_search_by_key(&doubt.cause, |known| known.cause) {
            Ok(place) if worst[place].share <= doubt.share => worst[place] = doubt.clone(),
            Ok(_) => {}
            Err(place) => worst.insert(place, doubt.clone()),
        }
    }

    /// The worst note of each kind on cross sections, and then the warnings of the counts.
    pub fn notes(&self) -> Vec<String> {
        let worst: Vec<_> = self.doubts().iter().map(|doubt| doubt.note.clone()).collect();
        [worst, self.counters.read().warnings()].concat()
    }

    /// A study gives no counts, so its notes tell those that matter.
    pub fn notes_of_study(&self) -> Vec<String> {
        let counts @ Counts { off_grid, zero_pdf, unreliable, .. } = self.counters.read();
        let odd = (off_grid + zero_pdf + unreliable > 0).then(|| counts.to_string());
        let notes = self.notes().into_iter().chain(odd);
        notes.map(|note| format!("within the bands or the tuning so far: {note}")).collect()
    }

    pub fn reset(&self) {
        self.report();
        self.counters.reset();
        self.doubts().clear();
    }

    fn report(&self) {
        if let Some(study) = &self.study {
            study.counters.add_all(&self.counters);
            self.doubts().iter().for_each(|doubt| study.add(doubt));
        }
    }

    fn doubts(&self) -> MutexGuard<'_, Vec<Doubt>> {
        self.doubts.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Drop for Tally {
    fn drop(&mut self) {
        self.report();
    }
}
