//! Two files of single scatterings as one of double scatterings.

use super::beams::BeamParticle;
use super::double::DoubleEvent;
use super::mean::Mean;
use super::normalization::Normalization;
use super::pairs::Pairing;
use super::reader::EventReader;
use super::remarks::EventSummary;
use super::weigh::{Weigher, Weighting};
use super::writer::EventWriter;
use crate::chebyshev::Estimate;
use crate::collision::Collision;
use crate::error::{Result, ensure};
use crate::qcd::GEV2_PB;

/// How two samples become double scatterings that Pythia 8 showers as they are.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Merging {
    /// The scales and the subtraction.
    pub weighting: Weighting,
    /// Both files sample the same process, so the cross section has the symmetry factor 1/2.
    pub identical: bool,
}

/// What a pass through the two files finds.
#[derive(Default)]
struct Totals {
    /// Of the pairs' weights, in pb.
    mean: Mean,
    pairs: usize,
    written: usize,
    largest: f64,
    /// How many events would have had a weight, but leave no room for the remnants.
    crowded: usize,
    has_groups: bool,
}

impl Merging {
    /// Pairs the events in order until one file ends, and writes each pair as one event whose weight
    /// is in pb (IDWTUP = -4). The files cannot be pipes. There is no summary if the output is a
    /// pipe whose reader stopped before the end.
    pub fn run(
        &self,
        collision: &Collision,
        [first, second]: [EventReader; 2],
        mut output: EventWriter,
    ) -> Result<Option<EventSummary>> {
        let samples = [Normalization::of(&first)?, Normalization::of(&second)?];
        let mut files = Pairing::new(first, Some(second))?;
        files.ends_with_either = true;

        // The cross section stands before the events, so they are weighed twice.
        let mut weigher = Weigher::new(self.weighting, collision);
        let totals = self.pass(&mut files, &samples, &mut weigher, |_| Ok(true))?;
        let mut summary = weigher.seen.summary(collision, &files, self.weighting);
        let cross_section = totals.mean.estimate().unwrap_or_default();
        ensure!(
            totals.written > 0,
            Argument,
            "all {} pairs have the weight 0, so there is no event to write ({})",
            totals.pairs,
            summary.counts
        );

        // Pythia takes the mean over the events that it reads, and those of weight 0 are left out.
        let unit = totals.written as f64 / totals.pairs as f64;
        output.write(self.header(&files, cross_section, unit * totals.largest).as_bytes())?;
        let uncounted = collision.clone();
        let mut weigher = Weigher::new(self.weighting, &uncounted);
        self.pass(&mut files.reopen_for("the cross section")?, &samples, &mut weigher, |event| {
            output.write(event.text(unit).as_bytes())?;
            Ok(!output.is_unheard())
        })?;
        if output.is_unheard() {
            return Ok(None);
        }
        output.write(b"</LesHouchesEvents>\n")?;
        output.finish()?;

        summary.notes.extend(samples.into_iter().flat_map(|sample| sample.notes));
        summary.notes.extend(totals.notes());
        Ok(Some(EventSummary { cross_section: Some(cross_section), ..summary }))
    }

    /// Shows `visit` each event that has a weight, for as long as it returns true.
    fn pass(
        &self,
        files: &mut Pairing,
        samples: &[Normalization; 2],
        weigher: &mut Weigher,
        mut visit: impl FnMut(&DoubleEvent) -> Result<bool>,
    ) -> Result<Totals> {
        let per_pb = if self.identical { 0.5 } else { 1.0 } / GEV2_PB;
        let beams = files.both().map(|file| file.header().beams);
        let mut totals = Totals::default();
        while let Some(mut batch) = files.next_batch("merging")? {
            for pair in &mut batch {
                samples[0].make_mean_pb(&mut pair.first);
                pair.partner.iter_mut().for_each(|partner| samples[1].make_mean_pb(partner));
            }
            weigher.weigh(&mut batch, files)?;
            for pair in &batch {
                let partner = pair.partner.as_ref().expect("two files");
                let mut sum = 0.0;
                for (index, weight) in pair.weights.iter().enumerate() {
                    let (n, m) = (index / partner.events.len(), index % partner.events.len());
                    let parts = [&pair.first.events[n], &partner.events[m]];
                    let weight = per_pb * weight * parts[0].weight * parts[1].weight;
                    if weight == 0.0 {
                        continue;
                    }
                    let mut event = DoubleEvent::new(weight, beams[0]);
                    for (k, (group, n)) in [(&pair.first, n), (partner, m)].into_iter().enumerate()
                    {
                        let added = event.add(parts[k], beams[k], self.weighting.scales[k]);
                        added.map_err(|error| files.both()[k].blame(group, n, error))?;
                    }
                    if !event.leaves_remnants() {
                        totals.crowded += 1;
                        continue;
                    }
                    if !visit(&event)? {
                        return Ok(totals);
                    }
                    sum += weight;
                    totals.written += 1;
                    totals.largest = totals.largest.max(weight.abs());
                }
                totals.mean.add(1.0, sum);
                totals.pairs += 1;
                totals.has_groups |= pair.weights.len() > 1;
            }
        }
        Ok(totals)
    }

    fn header(&self, files: &Pairing, Estimate { value, error }: Estimate, largest: f64) -> String {
        let [a, b] = files.first.header().beams;
        // The events are those of two nucleons, also within nuclei.
        let [id_a, id_b] = [a, b].map(BeamParticle::nucleon_pid);
        let version = env!("CARGO_PKG_VERSION");
        let symmetry = if self.identical { "with" } else { "without" };
        format!(
            "<LesHouchesEvents version=\"1.0\">\n\
             <!-- Double scatterings, merged by chebdpd {version} {symmetry} the symmetry factor 1/2 -->\n\
             <init>\n{id_a} {id_b} {:.10e} {:.10e} {} {} {} {} -4 1\n\
             {value:.8e} {error:.8e} {largest:.8e} 1\n</init>\n",
            a.energy, b.energy, a.pdf_group, b.pdf_group, a.pdf_set, b.pdf_set
        )
    }
}

impl Totals {
    fn notes(&self) -> Vec<String> {
        let mut notes = Vec::new();
        if self.crowded > 0 {
            let count = self.crowded;
            notes.push(format!("{count} pairs leave no room for a beam remnant, and are left out"));
        }
        if self.has_groups {
            notes.push(
                "the members of event groups are written as lone events, so errors that are taken \
                 from the output ignore their correlation"
                    .into(),
            );
        }
        notes
    }
}
