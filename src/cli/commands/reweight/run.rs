//! The pass through the events, a batch at a time, and its summary.

use std::collections::BTreeSet;

use super::event::{Scattering, with_weight};
use super::markup::Block;
use super::mean::Mean;
use super::reader::{Place, Reader, Record};
use super::writer::Writer;
use crate::cli::progress;
use crate::collision::{Collision, Policy};
use crate::error::{Result, error};
use crate::qcd::Parton;

/// Enough events to keep the threads busy.
const BATCH_BYTES: usize = 4 << 20;
/// Pythia's weights lie far above this when it accepts every pair, and are about 1 otherwise.
const FORCED_WEIGHT: f64 = 100.0;

/// A double scattering that waits for its weight.
struct Pair {
    block: Block,
    place: Place,
    /// `None` if one is not a QCD parton.
    partons: Option<[Parton; 4]>,
    x: [f64; 4],
    mu: [f64; 2],
    /// How much it counts in the mean.
    share: f64,
}

pub struct Run<'a> {
    collision: &'a Collision,
    fixed_scales: [Option<f64>; 2],
    id: &'a str,
    mean: Mean,
    other_particles: usize,
    /// Whether Pythia wrote the first file, and whether each is from an NLO generator.
    by_pythia: bool,
    at_nlo: [bool; 2],
    largest_own_weight: f64,
    notes: BTreeSet<String>,
}

impl<'a> Run<'a> {
    pub fn new(collision: &'a Collision, fixed_scales: [Option<f64>; 2], id: &'a str) -> Self {
        Self {
            collision,
            fixed_scales,
            id,
            mean: Mean::default(),
            other_particles: 0,
            by_pythia: false,
            at_nlo: [false; 2],
            largest_own_weight: 0.0,
            notes: BTreeSet::new(),
        }
    }

    /// Writes all that follows the first file's header.
    pub fn copy(
        &mut self,
        first: &mut Reader,
        mut second: Option<Reader>,
        writer: &mut Writer,
    ) -> Result<()> {
        self.by_pythia = second.is_none() && first.header.mentions("Pythia8::LHAup");
        self.at_nlo = [first, second.as_ref().unwrap_or(first)].map(|reader| {
            ["POWHEG-BOX", "<montecarlomasses>", "<MonteCarloMasses>"]
                .iter()
                .any(|word| reader.header.mentions(word))
        });
        let (mut batch, mut bytes) = (Vec::new(), 0);
        while let Some(record) = first.next()? {
            bytes += record.block.bytes.len();
            batch.push(self.pair(record, first, second.as_mut())?);
            if bytes > BATCH_BYTES {
                self.write(&std::mem::take(&mut batch), first, writer)?;
                bytes = 0;
            }
        }
        self.write(&batch, first, writer)?;
        progress::clear();
        if first.tail.tag("/LesHouchesEvents").is_none() {
            self.notes.insert(format!("{} has no closing tag, so it may be cut short", first.name));
        }
        if let Some(mut second) = second
            && !matches!(second.next(), Ok(None))
        {
            self.notes.insert(format!("{} has more events, which were not used", second.name));
        }
        writer.write(&first.tail.bytes)
    }

    fn pair(
        &mut self,
        record: Record,
        first: &Reader,
        second: Option<&mut Reader>,
    ) -> Result<Pair> {
        let Record { block, event, place } = record;
        let blame = |error| first.blame(place, error);
        let (one, two, mu, share) = match (&event.scatterings[..], second) {
            (&[one, two], None) => {
                let mu =
                    [(0, one), (1, two)].map(|(n, own)| self.scale(n, own, event.scale, first));
                self.largest_own_weight = self.largest_own_weight.max(event.weight);
                // Pythia's weight is its own model of the correlations.
                (
                    one,
                    two,
                    mu.map(|mu| mu.map_err(blame)),
                    if self.by_pythia { 1.0 } else { event.weight },
                )
            }
            (&[one], Some(second)) => {
                let partner = second.next()?.ok_or_else(|| {
                    error!(
                        Argument,
                        "{} ends after {} events: put the shorter file first",
                        second.name,
                        place.number - 1
                    )
                })?;
                let blame_second = |error| second.blame(partner.place, error);
                let [two] = partner.event.scatterings[..] else {
                    return Err(blame_second(error!(Argument, "{ALREADY_DOUBLE}")));
                };
                let mu = [
                    self.scale(0, one, event.scale, first).map_err(blame),
                    self.scale(1, two, partner.event.scale, second).map_err(blame_second),
                ];
                (one, two, mu, event.weight * partner.event.weight)
            }
            (_, None) => {
                return Err(blame(error!(
                    Argument,
                    "it is a single scattering: name a second file to pair it with"
                )));
            }
            (_, Some(_)) => return Err(blame(error!(Argument, "{ALREADY_DOUBLE}"))),
        };
        let partons =
            self.partons([one.pids[0], two.pids[0], one.pids[1], two.pids[1]]).map_err(blame)?;
        let ([mu1, mu2], x) = (mu, [one.x[0], two.x[0], one.x[1], two.x[1]]);
        Ok(Pair { block, place, partons, x, mu: [mu1?, mu2?], share })
    }

    fn scale(&mut self, n: usize, own: Scattering, scalup: f64, file: &Reader) -> Result<f64> {
        if let Some(mu) = self.fixed_scales[n].or(own.mu) {
            return Ok(mu);
        }
        if scalup <= 0.0 {
            return Err(error!(Argument, "its scale is {scalup}: give one with --mu{}", n + 1));
        }
        if std::mem::take(&mut self.at_nlo[n]) {
            self.notes.insert(format!(
                "the scales of {} are its SCALUP, which at NLO is where the shower starts: give the \
                 factorisation scale with --mu{}",
                file.name,
                n + 1
            ));
        }
        Ok(scalup)
    }

    fn partons(&mut self, pids: [i32; 4]) -> Result<Option<[Parton; 4]>> {
        match pids.map(Parton::from_pid) {
            [Ok(a1), Ok(a2), Ok(b1), Ok(b2)] => Ok(Some([a1, a2, b1, b2])),
            _ if self.collision.settings().odd_events == Policy::Error => Err(error!(
                Argument,
                "the incoming particles {pids:?} are not all quarks and gluons; to give such events \
                 the weight 0, use --odd-events zero or edge"
            )),
            _ => {
                self.other_particles += 1;
                Ok(None)
            }
        }
    }

    fn write(&mut self, batch: &[Pair], first: &Reader, writer: &mut Writer) -> Result<()> {
        let mut weights = self.weights(batch, first)?.into_iter();
        for pair in batch {
            let weight = pair.partons.and_then(|_| weights.next()).unwrap_or(0.0);
            self.mean.add(weight, pair.share);
            writer.write(&with_weight(&pair.block, &first.header, self.id, weight))?;
        }
        first.fraction().inspect(|&fraction| progress::show("reweighting", fraction));
        Ok(())
    }

    /// Of the pairs that have partons.
    fn weights(&self, batch: &[Pair], first: &Reader) -> Result<Vec<f64>> {
        let pairs = || batch.iter().filter_map(|pair| Some((pair.partons?, pair)));
        let (partons, x): (Vec<_>, Vec<_>) =
            pairs().map(|(partons, pair)| (partons, pair.x)).unzip();
        let (mu1, mu2): (Vec<_>, Vec<_>) =
            pairs().map(|(_, pair)| (pair.mu[0], pair.mu[1])).unzip();
        let mut weights = vec![0.0; x.len()];
        if let Err(error) =
            self.collision.weight_many(&partons, &x, [&mu1, &mu2], None, &mut weights)
        {
            // One at a time, to name the event.
            for (partons, pair) in pairs() {
                self.collision
                    .weight(partons, pair.x, pair.mu)
                    .map_err(|e| first.blame(pair.place, e))?;
            }
            return Err(error);
        }
        Ok(weights)
    }

    pub fn summary(&self) -> Vec<String> {
        let mut notes: Vec<_> = self.notes.iter().cloned().collect();
        if self.other_particles > 0 {
            notes.push(format!(
                "{} events start from other particles than quarks and gluons, and have the weight 0",
                self.other_particles
            ));
        }
        if self.by_pythia && self.mean.count > 0 {
            notes.push(if self.largest_own_weight > FORCED_WEIGHT {
                "ignore these events' own weights, which are Pythia's model of correlations".into()
            } else {
                "these events seem to have Pythia's own correlations in them, which would then count \
                 twice: generate them with \"SecondHard:maxPDFreweight force= 1e-6\""
                    .into()
            });
        }
        let mut lines: Vec<_> = notes.iter().map(|note| format!("note: {note}")).collect();
        lines.push(self.collision.counts().to_string());
        lines.extend(self.mean.sigma_eff());
        lines
    }
}

const ALREADY_DOUBLE: &str = "it is a double scattering already: reweight this file alone";
