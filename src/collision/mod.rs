//! Two beams: event weights, sums over flavours, terms, the subtraction and sampling.

mod beam;
mod colours;
mod companions;
mod cross_section;
mod doubts;
mod limits;
mod placed;
mod prediction;
mod sample;
mod settings;
mod sums;
mod tally;
mod term;
mod weight;

pub use doubts::Shares;
pub use prediction::Prediction;
pub use sample::Sample;
pub use settings::{CollisionSettings, Policy};
pub use term::Term;

pub(crate) use tally::Tally;

use std::sync::Arc;

use crate::compute::MapEach;
use crate::dpd::Counts;
use crate::error::{Result, ensure};
use crate::pdf::Pdf;
use crate::qcd::Polarization;
use crate::source::Source;
use crate::table::Table;
use beam::Beam;
use limits::Limits;

/// Two beams, their PDFs and the rule for y_min. Threads may share one.
///
/// Partons and momentum fractions come in the order of a luminosity: 1 and 2 of the first beam,
/// then 1 and 2 of the second. The two partons 1 scatter at `mu[0]`, the others at `mu[1]`.
/// A clone shares the tables, and counts from zero.
#[derive(Clone)]
pub struct Collision {
    beams: [Beam; 2],
    /// Further DPDs of the same two beams. An octet is here once for each choice of its gluons.
    companions: Vec<[Beam; 2]>,
    limits: Limits,
    settings: CollisionSettings,
    tally: Tally,
    /// Only then has the card's `[collision]` section been applied.
    pub(crate) is_from_card: bool,
}

impl Collision {
    /// The beams may differ in everything. Their tables are shared, not copied.
    pub fn new(a: &Table, b: &Table) -> Result<Self> {
        a.setup().require_colour_of(b.setup())?;
        Ok(Self {
            beams: Beam::pair([a, b]),
            companions: Vec::new(),
            limits: Limits::new(&[[a, b]])?,
            settings: CollisionSettings::default(),
            tally: Tally::default(),
            is_from_card: false,
        })
    }

    /// The tables of the two beams.
    pub fn tables(&self) -> [&Table; 2] {
        self.beams.refs().map_each(|beam| &beam.table)
    }

    /// The rule for y_min, the subtraction's scale and the policy for odd events.
    pub fn settings(&self) -> CollisionSettings {
        self.settings
    }

    /// A clone with other settings.
    pub fn with_settings(&self, settings: CollisionSettings) -> Result<Self> {
        self.check(&settings)?;
        Ok(Self { settings, ..self.clone() })
    }

    fn check(&self, settings: &CollisionSettings) -> Result<()> {
        ensure!(
            settings.family.is_none() || self.is_colourless(),
            Argument,
            "only a collision with colourless = true in its card has families to choose from"
        );
        settings.check()?;
        if let Some(sqrt_s) = settings.sqrt_s {
            self.require_energy("the collision", sqrt_s)?;
        }
        self.limits.check(settings)
    }

    /// A setting by name, as [`CollisionSettings::get`].
    pub fn get(&self, name: &str) -> Result<f64> {
        self.settings.get(name)
    }

    /// Changes a setting by name, as [`CollisionSettings::set`].
    pub fn set(&mut self, name: &str, value: f64) -> Result<()> {
        let mut settings = self.settings;
        settings.set(name, value)?;
        self.check(&settings)?;
        self.settings = settings;
        Ok(())
    }

    /// Makes weights divide by these unpolarised PDFs, one for each beam, in place of the model's.
    /// They are the proton's, whatever the beam. A table that has no PDF of its own uses them in
    /// the subtraction too.
    pub fn set_pdfs(&mut self, pdfs: [&Pdf; 2]) -> Result<()> {
        pdfs.iter().try_for_each(|pdf| pdf.require(Polarization::Unpolarized))?;
        for (beam, pdf) in self.beams.iter_mut().zip(pdfs) {
            beam.users_pdf = Some(pdf.clone());
        }
        Ok(())
    }

    pub(crate) fn has_users_pdfs(&self) -> bool {
        self.beams.iter().any(|beam| beam.users_pdf.is_some())
    }

    fn has_pdfs(&self) -> bool {
        self.beams.iter().all(|beam| beam.pdf().is_ok())
    }

    /// Where the integral over y starts at these scales, in GeV⁻¹.
    pub fn y_min(&self, mu: [f64; 2]) -> f64 {
        self.settings.y_min_at(mu)
    }

    /// What a user should know about the beams before trusting them, one line each. The worst
    /// note of each kind on the cross sections so far and the [`Collision::warnings`] come last.
    pub fn notes(&self) -> Vec<String> {
        let mut notes = Vec::new();
        for (beam, prefix) in ["", "second beam: "].into_iter().enumerate() {
            for tables in self.all_tables() {
                for note in tables[beam].source().map(Source::notes).unwrap_or_default() {
                    let line = format!("{prefix}{note}");
                    if !notes.contains(&note) && !notes.contains(&line) {
                        notes.push(line);
                    }
                }
            }
        }
        notes.extend(self.notes_on_card().map(String::from));
        notes.extend(self.note_on_users_pdfs());
        notes.extend(self.tally.notes());
        notes
    }

    /// Any function may serve as a divisor, so a set that looks wrong is not refused.
    pub(crate) fn note_on_users_pdfs(&self) -> Option<String> {
        let mut pdfs = self.beams.iter().filter_map(|beam| beam.users_pdf.as_ref());
        let name = pdfs.find(|pdf| pdf.require_hadron_pdf().is_err())?.name();
        Some(format!("weights are divided by {name}, which seems to hold no unpolarised PDFs"))
    }

    /// A clone that passes its counts and notes on to a study, as do all copies of it.
    pub(crate) fn lent_by(&self, study: &Arc<Tally>) -> Self {
        Self { tally: Tally::within(study), ..self.clone() }
    }

    /// A sentence for each way in which the model has failed to hold at the points so far.
    pub fn warnings(&self) -> Vec<String> {
        self.counts().warnings()
    }

    /// What has been asked for so far, on all threads, and how much of it was odd.
    pub fn counts(&self) -> Counts {
        self.tally.counts()
    }

    /// Below this scale the model of some DPD of either beam does not hold.
    pub(crate) fn lowest_scale(&self) -> f64 {
        self.limits.lowest_sound_mu
    }

    pub(crate) fn is_ordinary(&self) -> bool {
        self.beams.iter().all(|beam| beam.setup().is_ordinary())
            && self.settings.family.is_none_or(|family| family.is_singlet())
    }

    /// Counts from zero again, and forgets the notes on earlier cross sections.
    pub fn reset_counts(&self) {
        self.tally.reset();
    }
}
