//! From XWGTUP to pb, by the standard's rules for each IDWTUP.

use std::collections::BTreeMap;

use super::header::{EventHeader, ProcessEntry};
use super::mean::Mean;
use super::reader::{EventGroup, EventReader};
use super::stated::trials;
use crate::chebyshev::Estimate;
use crate::error::{Result, ensure};

/// What turns a file's weights into shares of its cross section.
pub struct Normalization {
    /// By IDPRUP if each process is a sample of its own, and otherwise one under `None`.
    samples: BTreeMap<Option<i32>, Subsample>,
    /// How many lone events and event groups the file has.
    groups: usize,
    /// In pb.
    pub cross_section: f64,
    /// Whether its events come process by process, and so not in random order.
    pub is_sorted: bool,
    pub notes: Vec<String>,
}

/// The sums over the events of one process, or of all.
#[derive(Default)]
struct Subsample {
    groups: usize,
    trials: f64,
    mean: Mean,
    /// Whether any weight is other than ±1.
    is_weighted: bool,
    /// From XWGTUP to pb, once all events are in.
    factor: f64,
}

impl Normalization {
    /// Reads the whole file once more.
    pub fn of(file: &EventReader) -> Result<Self> {
        let mut file = file.reopen_for("the cross section")?;
        let EventHeader { weight_strategy, processes, .. } = file.header();
        let is_by_process = matches!(weight_strategy.abs(), 1 | 2) && processes.len() > 1;
        let mut samples = BTreeMap::<_, Subsample>::new();
        let mut order = ProcessOrder::default();
        while let Some(group) = file.next_group()? {
            order.add(group.events[0].process);
            let process = is_by_process.then_some(group.events[0].process);
            let sample = samples.entry(process).or_default();
            sample.groups += 1;
            sample.trials += trials(&group.block);
            sample.mean.add(1.0, group.weight());
            sample.is_weighted |= group.events.iter().any(|event| event.weight.abs() != 1.0);
            file.report_at_times("adding up the weights")?;
        }
        let name = file.name();
        ensure!(!samples.is_empty(), Argument, "{name} has no events");

        let (mut cross_section, mut notes) = (0.0, Vec::new());
        for (&process, sample) in &mut samples {
            let (factor, note) =
                sample.factor(file.header(), process).map_err(|error| error.within(name))?;
            sample.factor = factor;
            cross_section += factor * sample.sum();
            notes.extend(note.map(|note| format!("{name}: {note}")));
        }
        for ProcessEntry { id, .. } in &file.header().processes {
            if is_by_process && !samples.contains_key(&Some(*id)) {
                notes.push(format!("{name}: the process {id} has no events, and is left out"));
            }
        }
        if file.header().awaits_veto() {
            notes.push(format!(
                "{name} was made for merging with a shower (ickkw), and its cross section is that \
                 before the veto, which is too large"
            ));
        }
        let groups = samples.values().map(|sample| sample.groups).sum();
        Ok(Self { samples, groups, cross_section, is_sorted: order.is_sorted(), notes })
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
        let own = self.samples.get(&None).or(self.samples.get(&Some(group.events[0].process)));
        let factor = times * own.map_or(0.0, |sample| sample.factor);
        group.events.iter_mut().for_each(|event| event.weight *= factor);
    }
}

impl Subsample {
    fn sum(&self) -> f64 {
        self.groups as f64 * self.mean.estimate().unwrap_or_default().value
    }

    /// With a note where the file departs from the standard.
    fn factor(&self, header: &EventHeader, process: Option<i32>) -> Result<(f64, Option<String>)> {
        let are_in_pb = matches!(header.weight_strategy.abs(), 1 | 4);
        let per_group = self.mean.estimate().unwrap_or_default();
        let sum = self.sum();
        let Some(stated) = stated_cross_section(header, process) else {
            ensure!(
                are_in_pb || self.is_weighted,
                Argument,
                "neither XSECUP nor the weights tell its cross section: write that into <init>"
            );
            let note = "it states no cross section, so its mean weight is taken for that in pb";
            return Ok((1.0 / self.trials, (!are_in_pb).then(|| note.into())));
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
        let distance = |value: f64| (value / stated.value).ln().abs();
        // Sherpa takes the mean over its trials. The standard leaves that open.
        let is_per_trial = distance(sum / self.trials) < distance(per_group.value);
        let count = if is_per_trial { self.trials } else { self.groups as f64 };
        let mean = per_group.times(self.groups as f64 / count);
        // XERRUP is often huge. As a factor, it cannot excuse a mean that is far too small.
        let allowed = (0.02 + 5.0 * stated.error / stated.value.abs()).ln_1p();
        if distance(mean.value) <= allowed || (mean.value - stated.value).abs() <= 5.0 * mean.error
        {
            return Ok((1.0 / count, None));
        }
        // Some generators make the sum of the weights the cross section, in place of their mean.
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

/// How often each process occurs, and how often the next event is of another one.
#[derive(Default)]
struct ProcessOrder {
    counts: BTreeMap<i32, f64>,
    last: Option<i32>,
    changes: f64,
}

impl ProcessOrder {
    fn add(&mut self, process: i32) {
        *self.counts.entry(process).or_default() += 1.0;
        self.changes += f64::from(self.last.replace(process).is_some_and(|last| last != process));
    }

    /// Whether the process changes far less often than it could by chance.
    fn is_sorted(&self) -> bool {
        let all: f64 = self.counts.values().sum();
        let by_chance = all - self.counts.values().map(|count| count * count).sum::<f64>() / all;
        by_chance >= 16.0 && self.changes < by_chance / 4.0 || self.is_in_blocks()
    }

    /// Whether each process comes in one block, which chance would hardly give.
    fn is_in_blocks(&self) -> bool {
        let ln_factorial = |n: f64| (2..=n as u64).map(|k| (k as f64).ln()).sum::<f64>();
        let (blocks, all) = (self.counts.len() as f64, self.counts.values().sum());
        let within: f64 = self.counts.values().map(|&count| ln_factorial(count)).sum();
        let chance = (ln_factorial(blocks) + within - ln_factorial(all)).exp();
        self.changes < blocks && chance < 1e-4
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
