//! Adds a collision's weight to each event of a file.

use super::mean::Mean;
use super::pairs::Pairing;
use super::reader::EventReader;
use super::remarks::ReweightSummary;
use super::weigh::{EventWeight, Weigher};
use super::weight_tags::WeightTags;
use super::writer::EventWriter;
use crate::collision::Collision;
use crate::error::{Result, error};

/// How events get their weights.
///
/// ```no_run
/// use chebdpd::{Collision, EventReader, EventWriter, Reweighting};
///
/// let output = EventWriter::create("out.lhe", &["w.lhe".into(), "jets.lhe".into()])?;
/// let first = EventReader::open("w.lhe")?;
/// let second = EventReader::open("jets.lhe")?;
/// let collision = first.header().with_its_beams(&Collision::open("dpd.toml")?)?;
/// if let Some(summary) = Reweighting::default().run(&collision, first, Some(second), output)? {
///     println!("{summary}");
/// }
/// # Ok::<(), chebdpd::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reweighting {
    /// The weight's id in the file; `chebdpd` by default.
    pub id: String,
    /// The scales of the two scatterings in GeV, in place of each event's own.
    pub scales: [Option<f64>; 2],
    /// Takes the overlap with single scattering out of L.
    pub subtract: bool,
    /// Multiplies L/(f f f f) by the event's XWGTUP, and by its partner's relative weight.
    pub whole_weight: bool,
    /// Marks the output as version 3.0, without which Pythia reads no further weights.
    pub as_version_3: bool,
}

impl Default for Reweighting {
    fn default() -> Self {
        Self {
            id: "chebdpd".into(),
            scales: [None; 2],
            subtract: false,
            whole_weight: false,
            as_version_3: false,
        }
    }
}

impl Reweighting {
    /// Writes the first file with its weights. It holds double scatterings, or else single ones
    /// that are paired in order with those of the second. There is no summary if the output is a
    /// pipe whose reader stopped before the end.
    pub fn run(
        &self,
        collision: &Collision,
        first: EventReader,
        second: Option<EventReader>,
        mut output: EventWriter,
    ) -> Result<Option<ReweightSummary>> {
        let mut files = Pairing::new(first, second)?;
        let partners_differ = files.second.as_ref().map_or(Ok(false), weights_may_differ)?;
        let unit =
            if partners_differ && self.whole_weight { Some(mean_partner(&files)?) } else { None };
        let header = &files.first.header().block;
        let tags = WeightTags::new(header, self.declarations(partners_differ))?;
        let mut unwritten = tags.declared(header, self.as_version_3)?;
        let mut weigher = Weigher::new(self, collision, &files);
        while !output.is_unheard() {
            let batch = files.next_batch()?;
            let weights = weigher.weigh(&batch, &files)?;
            // The header waits for the first batch, in which most faults show.
            output.write(&std::mem::take(&mut unwritten))?;
            for (pair, weights) in batch.iter().zip(weights) {
                let events = pair.first.events.iter().zip(weights);
                let values: Vec<_> =
                    events.map(|(event, w)| self.values(event.weight, w, unit)).collect();
                output.write(&tags.attached(&pair.first.block, &values))?;
            }
            files.first.report("reweighting")?;
            if batch.is_empty() {
                files.second.as_mut().map(EventReader::finish).transpose()?;
                output.write(files.first.tail())?;
                output.finish()?;
                let mut notes = self.notes_on_output(partners_differ);
                notes.extend(weigher.seen.notes(self, &files));
                notes.extend(collision.warnings());
                let mean_weight = weigher.seen.mean.estimate();
                return Ok(Some(ReweightSummary {
                    notes,
                    counts: collision.counts(),
                    mean_weight,
                }));
            }
        }
        Ok(None)
    }

    /// The ids and descriptions of what [`Reweighting::values`] gives.
    fn declarations(&self, partners_differ: bool) -> Vec<(String, String)> {
        let luminosity = if self.subtract { "(L - subtraction)" } else { "L" };
        let bare = format!("{luminosity}/(f f f f) in GeV^2, which replaces 1/sigma_eff");
        let [weight, partner] = if self.whole_weight {
            [
                format!("the weight of the pair times {bare}"),
                "the weight of the pair: XWGTUP times that of the partner over their mean".into(),
            ]
        } else {
            [bare, "XWGTUP of the partner in the second file".into()]
        };
        let mut declarations = vec![(self.id.clone(), weight)];
        declarations.extend(partners_differ.then(|| (self.partner_id(), partner)));
        declarations
    }

    fn partner_id(&self) -> String {
        format!("{}_partner", self.id)
    }

    /// `unit` is the partners' mean weight, unless they all have the same.
    fn values(&self, own: f64, weight: EventWeight, unit: Option<f64>) -> [f64; 2] {
        match unit {
            Some(unit) => [own * weight.product / unit, own * weight.partner / unit],
            None if self.whole_weight => [own * weight.bare, own],
            None => [weight.bare, weight.partner],
        }
    }

    fn notes_on_output(&self, partners_differ: bool) -> Vec<String> {
        let mut notes = Vec::new();
        if !self.whole_weight {
            notes.push(
                "the new weight is a factor for XWGTUP; Pythia expects a whole event weight there, \
                 which --whole-weight writes"
                    .into(),
            );
            if partners_differ {
                let id = self.partner_id();
                notes.push(format!("multiply also by the partner's own weight, which is {id:?}"));
            }
        }
        notes
    }
}

/// Reads ahead in a file, since the header must declare the partners' weights if they matter.
/// Nothing can be known of a pipe.
fn weights_may_differ(file: &EventReader) -> Result<bool> {
    let Some(mut file) = file.reopen()? else { return Ok(true) };
    let mut common = None;
    // A fault ends the search. It is reported later if the pairing gets that far.
    while let Ok(Some(group)) = file.next_group() {
        let weight = group.weight();
        if weight <= 0.0 || weight != *common.get_or_insert(weight) {
            return Ok(true);
        }
        file.report_at_times("reading the partners' weights")?;
    }
    Ok(false)
}

/// The size of the partners' mean weight. Dividing by it keeps the first file's sum of weights.
fn mean_partner(files: &Pairing) -> Result<f64> {
    let mut files = files.reopen()?.ok_or_else(|| {
        error!(
            Argument,
            "--whole-weight needs the partners' mean weight first, so it needs files and no pipes"
        )
    })?;
    let mut mean = Mean::default();
    loop {
        let batch = files.next_batch()?;
        if batch.is_empty() {
            // Where the weights cancel, any unit serves.
            return Ok(mean.estimate().map_or(1.0, |mean| mean.value.abs()));
        }
        for pair in batch {
            let own = pair.first.weight();
            mean.add(own, own * pair.partner.map_or(1.0, |partner| partner.weight()));
        }
        files.first.report("reading the partners' weights")?;
    }
}
