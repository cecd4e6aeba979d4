//! From XWGTUP to pb, by the standard's rules for each IDWTUP.

use std::collections::BTreeMap;

use super::header::{EventHeader, ProcessEntry};
use super::mean::Mean;
use super::reader::{EventGroup, EventReader};
use crate::chebyshev::Estimate;
use crate::error::{Result, ensure};

/// What turns a file's weights into shares of its cross section.
pub struct Normalization {
    /// By IDPRUP if each process is a sample of its own, and otherwise one under `None`.
    factors: BTreeMap<Option<i32>, f64>,
    /// How many lone events and event groups the file has.
    groups: usize,
    pub notes: Vec<String>,
}

/// The sums over the events of one process, or of all.
#[derive(Default)]
struct Subsample {
    groups: usize,
    mean: Mean,
    has_sizes: bool,
}

impl Normalization {
    /// Reads the whole file once more.
    pub fn of(file: &EventReader) -> Result<Self> {
        let mut file = file.reopen_for("the cross section")?;
        let EventHeader { weight_strategy, processes, .. } = file.header();
        let is_by_process = matches!(weight_strategy.abs(), 1 | 2) && processes.len() > 1;
        let mut samples = BTreeMap::<_, Subsample>::new();
        while let Some(group) = file.next_group()? {
            let process = is_by_process.then_some(group.events[0].process);
            let sample = samples.entry(process).or_default();
            sample.groups += 1;
            sample.mean.add(1.0, group.weight());
            sample.has_sizes |= group.events.iter().any(|event| event.weight.abs() != 1.0);
            file.report_at_times("adding up the weights")?;
        }
        let name = file.name();
        ensure!(!samples.is_empty(), Argument, "{name} has no events");

        let mut factors = BTreeMap::new();
        let mut notes = Vec::new();
        for (&process, sample) in &samples {
            let (factor, note) =
                sample.factor(file.header(), process).map_err(|error| error.within(name))?;
            factors.insert(process, factor);
            notes.extend(note.map(|note| format!("{name}: {note}")));
        }
        for ProcessEntry { id, .. } in &file.header().processes {
            if is_by_process && !samples.contains_key(&Some(*id)) {
                notes.push(format!("{name}: the process {id} has no events, and is left out"));
            }
        }
        Ok(Self { factors, groups: samples.values().map(|sample| sample.groups).sum(), notes })
    }

    /// Turns a group's weights into pb, so that those of the whole file add up to its cross section.
    pub fn make_sum_pb(&self, group: &mut EventGroup) {
        self.scale(group, 1.0);
    }

    /// The same so that the groups have the cross section as their mean.
    pub fn make_mean_pb(&self, group: &mut EventGroup) {
        self.scale(group, self.groups as f64);
    }

    fn scale(&self, group: &mut EventGroup, times: f64) {
        let own = self.factors.get(&None).or(self.factors.get(&Some(group.events[0].process)));
        group.events.iter_mut().for_each(|event| event.weight *= times * own.unwrap_or(&0.0));
    }
}

impl Subsample {
    /// With a note where the file departs from the standard.
    fn factor(&self, header: &EventHeader, process: Option<i32>) -> Result<(f64, Option<String>)> {
        let are_in_pb = matches!(header.weight_strategy.abs(), 1 | 4);
        let count = self.groups as f64;
        let mean = self.mean.estimate().unwrap_or_default();
        let sum = count * mean.value;
        let Some(stated) = stated_cross_section(header, process) else {
            ensure!(
                are_in_pb || self.has_sizes,
                Argument,
                "neither XSECUP nor the weights tell its cross section: write that into <init>"
            );
            let note = "it states no cross section, so its mean weight is taken for that in pb";
            return Ok((1.0 / count, (!are_in_pb).then(|| note.into())));
        };
        if !are_in_pb {
            ensure!(
                sum / stated.value > 0.0,
                Argument,
                "its weights add up to {sum}, which cannot be scaled to XSECUP = {}",
                stated.value
            );
            return Ok((stated.value / sum, None));
        }
        let allowed = 5.0 * (mean.error + stated.error) + 0.02 * stated.value.abs();
        if (mean.value - stated.value).abs() <= allowed {
            return Ok((1.0 / count, None));
        }
        // Some generators make the sum of the weights the cross section, in place of their mean.
        let distance = |value: f64| (value / stated.value).ln().abs();
        let (factor, choice) = if distance(sum) < distance(mean.value) {
            (stated.value / sum, "the weights seem meant to add up to it, so XSECUP is taken")
        } else {
            (1.0 / count, "the mean is taken, as IDWTUP demands")
        };
        let (mean, stated) = (mean.value, stated.value);
        let note =
            format!("its mean weight is {mean:.4e}, but XSECUP is {stated:.4e} pb: {choice}");
        Ok((factor, Some(note)))
    }
}

/// Of one process or of all. Generators write -1 or 0 for one that they do not know.
fn stated_cross_section(header: &EventHeader, process: Option<i32>) -> Option<Estimate> {
    let mut sum = Estimate::default();
    for entry in header.processes.iter().filter(|entry| process.is_none_or(|id| id == entry.id)) {
        if entry.cross_section == -1.0 {
            return None;
        }
        sum.value += entry.cross_section;
        sum.error += entry.error.max(0.0);
    }
    sum.value.is_normal().then_some(sum)
}
