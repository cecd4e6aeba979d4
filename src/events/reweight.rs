//! Adds a collision's weight to each event of a file.

use super::event::Event;
use super::mean::Mean;
use super::pairs::{PairedGroups, Pairing};
use super::reader::EventReader;
use super::remarks::EventSummary;
use super::weigh::{Weigher, Weighting};
use super::weight_tags::WeightTags;
use super::writer::EventWriter;
use crate::collision::Collision;
use crate::compute::{CollectVec, dot};
use crate::error::Result;

/// The task of the passes that come before the output.
const READING: &str = "reading the partners' weights";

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
    /// The scales and the subtraction.
    pub weighting: Weighting,
    /// Multiplies L/(f f f f) by the event's XWGTUP, and by its partner's relative weight.
    pub whole_weight: bool,
    /// Marks the output as version 3.0, without which Pythia reads no further weights.
    pub as_version_3: bool,
}

impl Default for Reweighting {
    fn default() -> Self {
        Self {
            id: "chebdpd".into(),
            weighting: Weighting::default(),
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
    ) -> Result<Option<EventSummary>> {
        let mut files = Pairing::new(first, second)?;
        let partners_differ = files.second.as_ref().map_or(Ok(false), weights_may_differ)?;
        let unit =
            if partners_differ && self.whole_weight { Some(mean_partner(&files)?) } else { None };
        let header = &files.first.header().block;
        let tags = WeightTags::new(header, self.declarations(partners_differ))?;
        let mut unwritten = tags.declared(header, self.as_version_3)?;
        let mut weigher = Weigher::new(self.weighting, collision);
        let mut cancelling = 0;
        while let Some(mut batch) = files.next_batch("reweighting")? {
            weigher.weigh(&mut batch, &files)?;
            // The header waits for the first batch, in which most faults show.
            output.write(&std::mem::take(&mut unwritten))?;
            for pair in &batch {
                let values = self.values(pair, unit, &mut cancelling);
                output.write(&tags.attached(&pair.first.block, &values))?;
            }
            if output.is_broken_pipe() {
                return Ok(None);
            }
        }
        output.write(&[&unwritten, files.first.tail()].concat())?;
        output.finish()?;
        let mut summary = weigher.seen.summary(collision, &files, self.weighting.subtract);
        if !self.whole_weight {
            summary.notes.splice(..0, self.notes_on_bare_weights(partners_differ, cancelling));
        }
        Ok(Some(summary))
    }

    /// The ids and descriptions of what [`Reweighting::values`] gives.
    fn declarations(&self, partners_differ: bool) -> Vec<(String, String)> {
        let luminosity = if self.weighting.subtract { "(L - subtraction)" } else { "L" };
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

    /// For each event of the first group. `unit` is the partners' mean weight, unless they all have
    /// the same. `cancelling` counts partners whose weights add up to 0 until they are reweighted.
    fn values(
        &self,
        pair: &PairedGroups,
        unit: Option<f64>,
        cancelling: &mut usize,
    ) -> Vec<[f64; 2]> {
        let partners = pair.partner.as_ref().map_or(vec![1.0], |partner| {
            partner.events.iter().map(|event| event.weight).collect_vec()
        });
        let partner: f64 = partners.iter().sum();
        let values = |(event, weights): (&Event, &[f64])| {
            let own = event.weight;
            let product = dot(&partners, weights);
            *cancelling += usize::from(partner == 0.0 && product != 0.0);
            let bare = if partner == 0.0 { weights[0] } else { product / partner };
            match unit {
                Some(unit) => [own * product / unit, own * partner / unit],
                None if self.whole_weight => [own * bare, own],
                None => [bare, partner],
            }
        };
        pair.first.events.iter().zip(pair.weights.chunks(partners.len())).map(values).collect_vec()
    }

    fn notes_on_bare_weights(&self, partners_differ: bool, cancelling: usize) -> Vec<String> {
        let mut notes = vec![
            "the new weight is a factor for XWGTUP; Pythia expects a whole event weight there, which \
             `whole_weight` writes"
                .into(),
        ];
        if partners_differ {
            let id = self.partner_id();
            notes.push(format!("multiply also by the partner's own weight, which is {id:?}"));
        }
        if cancelling > 0 {
            notes.push(format!(
                "{cancelling} partners are event groups whose weights add up to 0, so that only \
                 `whole_weight` shows what they contribute"
            ));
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
        file.report_at_times(READING)?;
    }
    Ok(false)
}

/// The size of the partners' mean weight. Dividing by it keeps the first file's sum of weights.
fn mean_partner(files: &Pairing) -> Result<f64> {
    let mut files = files.reopen_for("the mean weight that `whole_weight` needs")?;
    let mut mean = Mean::default();
    while let Some(batch) = files.next_batch(READING)? {
        for pair in batch {
            let own = pair.first.weight();
            mean.add(own, own * pair.partner.map_or(1.0, |partner| partner.weight()));
        }
    }
    // Where the weights cancel, any unit serves.
    Ok(mean.estimate().map_or(1.0, |mean| mean.value.abs()))
}
