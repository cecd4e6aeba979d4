//! What a user should know about event files, and at the end of a run on them.

use std::fmt;

use super::mean::Mean;
use super::pairs::Pairing;
use super::reader::EventReader;
use crate::chebyshev::Estimate;
use crate::collision::Collision;
use crate::dpd::Counts;
use crate::qcd::GEV2_MB;

/// Pythia's weights lie far above this when it accepts every pair, and are about 1 otherwise.
const FORCED_WEIGHT: f64 = 100.0;
/// A larger relative change of the mean weight with y_min gets a note.
const Y_MIN_DEPENDENCE: f64 = 0.1;

/// The outcome of reweighting or merging. It prints as the lines for the end of a run.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct EventSummary {
    /// What to know before trusting the weights, one sentence each.
    pub notes: Vec<String>,
    /// The collision's counts.
    pub counts: Counts,
    /// In GeV², with its statistical error. `None` if it vanishes or there are no events.
    pub mean_weight: Option<Estimate>,
    /// That of merged events, in pb.
    pub cross_section: Option<Estimate>,
}

impl fmt::Display for EventSummary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.notes.iter().try_for_each(|note| writeln!(f, "note: {note}"))?;
        write!(f, "{}", self.counts)?;
        if let Some(Estimate { value, error }) = self.mean_weight {
            let sigma_eff = GEV2_MB / value;
            let error = (sigma_eff * error / value).abs();
            write!(f, "\nmean weight = {value:.6e} GeV^2, so ")?;
            write!(f, "sigma_eff = {sigma_eff:.3} +- {error:.3} mb")?;
        }
        if let Some(Estimate { value, error }) = self.cross_section {
            write!(f, "\nsigma = {value:.6e} +- {error:.1e} pb")?;
        }
        Ok(())
    }
}

/// What is seen on the way through the events.
#[derive(Default)]
pub struct Observations {
    pub mean: Mean,
    /// The weights with y_min doubled, over the usual ones.
    pub y_min_ratio: Mean,
    pub other_particles: usize,
    pub largest_own_weight: f64,
    /// For each scattering, whether SCALUP stood in for its scale.
    pub used_scalup: [bool; 2],
    /// For each scattering, whether any event states a helicity.
    pub has_helicities: [bool; 2],
}

impl Observations {
    pub fn summary(&self, collision: &Collision, files: &Pairing, subtract: bool) -> EventSummary {
        let mut notes = Vec::new();
        for (n, file) in files.both().into_iter().enumerate() {
            let scale = self.used_scalup[n].then_some(["`scales[0]`", "`scales[1]`"][n]);
            let mut more = notes_on_file(file, scale);
            if file.has_more() {
                more.push(format!("{} has more events, which were not used", file.name()));
            }
            more.retain(|note| !notes.contains(note));
            notes.extend(more);
        }
        let twins = "pairs have the same particles twice, so the samples are not independent";
        let others =
            "events start from other particles than quarks and gluons, and have the weight 0";
        for (count, what) in [(files.twins, twins), (self.other_particles, others)] {
            notes.extend((count > 0).then(|| format!("{count} {what}")));
        }
        notes.extend(self.note_on_pythia(files));
        notes.extend(self.note_on_y_min(subtract));
        let doubts = collision.doubts_on_correlations(self.has_helicities == [true; 2]);
        notes.extend(doubts.into_iter().map(|doubt| doubt.note));
        notes.extend(collision.warnings());
        let mean_weight = self.mean.estimate();
        EventSummary { notes, counts: collision.counts(), mean_weight, cross_section: None }
    }

    fn note_on_pythia(&self, files: &Pairing) -> Option<String> {
        let note = if self.largest_own_weight > FORCED_WEIGHT {
            "ignore these events' own weights, which are Pythia's model of correlations"
        } else {
            "these events seem to have Pythia's own correlations in them, which would then count \
             twice: generate them with \"SecondHard:maxPDFreweight force= 1e-6\""
        };
        (files.are_pythias_own() && files.first.count() > 0).then(|| note.into())
    }

    fn note_on_y_min(&self, subtracted: bool) -> Option<String> {
        let change = self.y_min_ratio.estimate()?.value - 1.0;
        let advice = if subtracted {
            "vary `nu_factor` for the uncertainty"
        } else {
            "the splitting overlaps with single scattering, so use `subtract` and vary `nu_factor`"
        };
        (change.abs() > Y_MIN_DEPENDENCE).then(|| {
            format!(
                "y_min sets this result, since doubling it changes the mean weight by {:+.0}%: {advice}",
                100.0 * change
            )
        })
    }
}

/// `scale` names the option that would replace SCALUP, if that stood in for a factorisation scale.
pub fn notes_on_file(file: &EventReader, scale: Option<&str>) -> Vec<String> {
    let name = file.name();
    let mut notes = Vec::new();
    if file.count() == 0 && !file.has_more() {
        notes.push(format!("{name} has no events"));
    }
    if file.may_be_cut_short() {
        notes.push(format!("{name} has no closing tag, so it may be cut short"));
    }
    if let Some(scale) = scale.filter(|_| file.header().is_matched_nlo()) {
        notes.push(format!(
            "the scales of {name} are its SCALUP, which at NLO is where the shower starts: give the \
             factorisation scale with {scale}"
        ));
    }
    if file.header().is_merged() {
        notes.push(format!("{name} was merged with a DPD, whose weight its XWGTUP holds already"));
    }
    let [a, b] = file.header().beams;
    if [a, b].iter().any(|beam| beam.nucleons() > 1 || beam.energy != beam.stated_energy) {
        notes.push(format!("the beams of {name} are taken to be {a} on {b}, for each nucleon"));
    }
    notes
}
