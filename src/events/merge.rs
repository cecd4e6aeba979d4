//! Two files of single scatterings as one of double scatterings.

use super::beams::BeamParticle;
use super::double::{HalfEvent, event_text, leave_remnants};
use super::mean::Mean;
use super::normalization::Normalization;
use super::pairs::Pairing;
use super::reader::{EventGroup, EventReader};
use super::remarks::EventSummary;
use super::weigh::{Weigher, Weighting};
use super::writer::EventWriter;
use crate::chebyshev::Estimate;
use crate::collision::Collision;
use crate::compute::{CollectVec, MapEach};
use crate::error::{Result, ensure};
use crate::process::may_be_one_process;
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
    without_remnants: usize,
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
        output.require_own_file()?;
        let samples = [Normalization::of(&first)?, Normalization::of(&second)?];
        let mut files = Pairing::new(first, Some(second))?;
        files.ends_with_either = true;

        // The cross section stands before the events, so they are weighed twice.
        let mut weigher = Weigher::new(self.weighting, collision);
        let totals = self.pass(&mut files, &samples, &mut weigher, |_, _| Ok(true))?;
        require_random_order(&files, &samples)?;
        let mut summary = weigher.seen.summary(collision, &files, self.weighting.subtract);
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
        let mut weigher = Weigher::plain(self.weighting, &uncounted);
        let mut files = files.reopen_for("the cross section")?;
        self.pass(&mut files, &samples, &mut weigher, |halves, weight| {
            output.write(event_text(halves, unit * weight).as_bytes())?;
            Ok(!output.is_broken_pipe())
        })?;
        if output.is_broken_pipe() {
            return Ok(None);
        }
        output.write(b"</LesHouchesEvents>\n")?;
        output.finish()?;

        if !self.identical && may_be_one_process(samples.refs().map_each(|s| s.cross_section)) {
            let note = "the two files have about the same cross section: if they are samples of \
                one process, the result lacks a factor 1/2 (--identical)";
            summary.notes.push(note.into());
        }
        let [first, second] = samples;
        summary.notes.extend([first.notes, second.notes].concat());
        if let count @ 1.. = totals.without_remnants {
            let note = format!("{count} pairs leave no room for a beam remnant, and are left out");
            summary.notes.push(note);
        }
        if totals.has_groups {
            let note = "the members of event groups are written as lone events, so errors that are \
                taken from the output ignore their correlation";
            summary.notes.push(note.into());
        }
        Ok(Some(EventSummary { cross_section: Some(cross_section), ..summary }))
    }

    /// Shows `visit` each event that has a weight, with that weight in pb, for as long as it returns true.
    fn pass(
        &self,
        files: &mut Pairing,
        samples: &[Normalization; 2],
        weigher: &mut Weigher,
        mut visit: impl FnMut([&HalfEvent; 2], f64) -> Result<bool>,
    ) -> Result<Totals> {
        let per_pb = if self.identical { 0.5 } else { 1.0 } / GEV2_PB;
        let mut totals = Totals::default();
        while let Some(mut batch) = files.next_batch("merging")? {
            for pair in &mut batch {
                samples[0].make_mean_pb(&mut pair.first);
                pair.partner.iter_mut().for_each(|partner| samples[1].make_mean_pb(partner));
            }
            weigher.weigh(&mut batch, files)?;
            for pair in &batch {
                let first = self.halves(files, 0, &pair.first)?;
                let second = self.halves(files, 1, pair.partner.as_ref().expect("two files"))?;
                let events = first.iter().flat_map(|a| second.iter().map(move |b| [a, b]));
                let mut sum = 0.0;
                for (halves @ [a, b], weight) in events.zip(&pair.weights) {
                    let weight = per_pb * weight * a.weight * b.weight;
                    if weight == 0.0 || !leave_remnants(halves, files.first.header()) {
                        totals.without_remnants += usize::from(weight != 0.0);
                        continue;
                    }
                    if !visit(halves, weight)? {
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

    /// A group of the first or the second file, in the frame of the first.
    fn halves(&self, files: &Pairing, number: usize, group: &EventGroup) -> Result<Vec<HalfEvent>> {
        let file = files.both()[number];
        let [a, b] = [0, 1]
            .map_each(|n| files.first.header().beams[n].energy / file.header().beams[n].energy);
        let half = |(n, event)| {
            HalfEvent::new(event, (a / b).sqrt(), self.weighting.scales[number])
                .map_err(|error| file.blame(group, n, error))
        };
        group.events.iter().enumerate().map(half).try_collect_vec()
    }

    fn header(&self, files: &Pairing, Estimate { value, error }: Estimate, largest: f64) -> String {
        let [a, b] = files.first.header().beams;
        // The events are those of two nucleons, also within nuclei.
        let [id_a, id_b] = [a, b].map_each(BeamParticle::nucleon_pid);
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

/// A sorted file is a fair sample only as a whole, and with partners in random order.
fn require_random_order(files: &Pairing, samples: &[Normalization; 2]) -> Result<()> {
    for (n, file) in files.both().into_iter().enumerate() {
        ensure!(
            !samples[n].is_sorted || !(file.has_more() || samples[1 - n].is_sorted),
            Argument,
            "the events of {} are sorted by process, so the pairs would be no fair sample: shuffle them",
            file.name()
        );
    }
    Ok(())
}
