//! The weights of a batch of paired events.

use super::event::{Event, Scattering};
use super::pairs::{PairedGroups, Pairing};
use super::remarks::Observations;
use crate::collision::{Collision, Policy};
use crate::compute::{CollectVec, MapEach, fill_with};
use crate::error::{Error, Result, ensure, error};
use crate::qcd::Parton;
use crate::table::Table;

/// The dependence on y_min is measured on so many groups, and then on one in `STRIDE`.
const ALL_MEASURED: usize = 2000;
const STRIDE: usize = 16;

/// How two scatterings get their weight L/(f f f f).
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Weighting {
    /// The factorisation scales of the two scatterings in GeV, in place of each event's own.
    pub scales: [Option<f64>; 2],
    /// Takes the overlap with single scattering out of L.
    pub subtract: bool,
}

/// An event of the first file with one of its partner's events, or with itself if it is double.
struct EventPair {
    /// Its place in the batch, and then in the group.
    group: usize,
    event: usize,
    scatterings: [Scattering; 2],
    mu: [f64; 2],
    /// How much it counts in the mean.
    share: f64,
}

impl EventPair {
    /// Something of the four partons, in the order of a luminosity.
    fn four<T>(&self, of: impl Fn(Scattering) -> [T; 2]) -> [T; 4] {
        let [[a1, b1], [a2, b2]] = self.scatterings.map_each(of);
        [a1, a2, b1, b2]
    }

    fn weight(&self, collision: &Collision, subtract: bool) -> Result<f64> {
        let pids = self.four(|scattering| scattering.pids);
        let helicities = self.four(|scattering| scattering.helicities().map_each(i32::from));
        let x = self.four(|scattering| scattering.x);
        let weight = if subtract {
            collision.subtracted_weight(pids, helicities, x, self.mu)
        } else {
            collision.weight_with_helicities(pids, helicities, x, self.mu, None)
        };
        weight.map_err(|error| match Parton::from_pids(pids) {
            Ok(_) => error,
            Err(_) => error!(
                Argument,
                "the incoming particles {pids:?} are not all quarks and gluons; to give such events \
                 the weight 0, set `odd_events` to zero or edge"
            ),
        })
    }
}

pub struct Weigher<'a> {
    options: Weighting,
    collision: &'a Collision,
    /// With y_min doubled, unless that is off the grid.
    varied: Option<Collision>,
    groups_done: usize,
    pub seen: Observations,
}

impl<'a> Weigher<'a> {
    pub fn new(options: Weighting, collision: &'a Collision) -> Self {
        let usual = collision.settings();
        let mut settings = usual.varied(usual.scale_factors, 2.0);
        if settings.odd_events == Policy::Error {
            settings.odd_events = Policy::Edge;
        }
        Self { varied: collision.with_settings(settings).ok(), ..Self::plain(options, collision) }
    }

    /// One that does not measure the dependence on y_min.
    pub fn plain(options: Weighting, collision: &'a Collision) -> Self {
        Self { options, collision, varied: None, groups_done: 0, seen: Observations::default() }
    }

    /// Gives each pair of the batch its weights.
    pub fn weigh(&mut self, batch: &mut [PairedGroups], files: &Pairing) -> Result<()> {
        self.collision.require_energy("the event file", files.first.header().sqrt_s())?;
        let points = self.double_scatterings(batch, files)?;
        let weights = self.weights(self.collision, &points.iter().collect_vec());
        let weights = weights.map_err(|error| match error.point().map(|n| &points[n]) {
            Some(point) => {
                files.first.blame(&batch[point.group].first, point.event, error.without_point())
            }
            None => error,
        })?;
        self.measure_y_min(&points, &weights)?;
        self.groups_done += batch.len();

        let mut weights = weights.into_iter();
        for (pair, points) in batch.iter_mut().zip(points.chunk_by(|a, b| a.group == b.group)) {
            pair.weights = weights.by_ref().take(points.len()).collect_vec();
            let own = points.iter().map(|point| point.share).sum();
            let reweighted = points.iter().zip(&pair.weights).map(|(point, w)| point.share * w);
            self.seen.mean.add(own, reweighted.sum());
        }
        for (n, seen) in self.seen.has_helicities.iter_mut().enumerate() {
            *seen |= points.iter().any(|point| point.scatterings[n].helicities() != [0; 2]);
        }
        let has_others = |p: &&EventPair| Parton::from_pids(p.four(|s| s.pids)).is_err();
        self.seen.other_particles += points.iter().filter(has_others).count();
        Ok(())
    }

    fn weights(&self, collision: &Collision, points: &[&EventPair]) -> Result<Vec<f64>> {
        let mut weights = vec![0.0; points.len()];
        fill_with(&mut weights, 128, |n| points[n].weight(collision, self.options.subtract))?;
        Ok(weights)
    }

    fn measure_y_min(&mut self, points: &[EventPair], weights: &[f64]) -> Result<()> {
        let Some(varied) = &self.varied else { return Ok(()) };
        let stands_for = |point: &EventPair| match self.groups_done + point.group {
            group if group < ALL_MEASURED => 1,
            group if group % STRIDE == 0 => STRIDE,
            _ => 0,
        };
        let (sample, usual): (Vec<_>, Vec<f64>) =
            points.iter().zip(weights).filter(|(point, _)| stands_for(point) > 0).unzip();
        let changed = self.weights(varied, &sample)?;
        for (n, point) in sample.iter().enumerate() {
            let share = point.share * stands_for(point) as f64;
            self.seen.y_min_ratio.add(share * usual[n], share * changed[n]);
        }
        Ok(())
    }

    fn double_scatterings(
        &mut self,
        batch: &[PairedGroups],
        files: &Pairing,
    ) -> Result<Vec<EventPair>> {
        let ignores_own_weights = files.are_pythias_own();
        let mut points = Vec::new();
        for (group, PairedGroups { first, partner, .. }) in batch.iter().enumerate() {
            for (n, event) in first.events.iter().enumerate() {
                let blame = |error: Error| files.first.blame(first, n, error);
                let mu1 = self.scale(0, event).map_err(blame)?;
                let mut add = |second: Scattering, mu2: f64, share: f64| {
                    let scatterings = [event.scatterings[0], second];
                    let mu = [mu1, mu2];
                    points.push(EventPair { group, event: n, scatterings, mu, share });
                };
                if let Some((file, partner)) = files.second.as_ref().zip(partner.as_ref()) {
                    for (m, other) in partner.events.iter().enumerate() {
                        let mu2 = self.scale(1, other).map_err(|e| file.blame(partner, m, e))?;
                        add(other.scatterings[0], mu2, event.weight * other.weight);
                    }
                } else {
                    self.seen.largest_own_weight = self.seen.largest_own_weight.max(event.weight);
                    let share = if ignores_own_weights { 1.0 } else { event.weight };
                    add(event.scatterings[1], self.scale(1, event).map_err(blame)?, share);
                }
            }
        }
        Ok(points)
    }

    /// That of the first or the second scattering, from the event that holds it.
    fn scale(&mut self, n: usize, event: &Event) -> Result<f64> {
        let is_double = event.scatterings.len() == 2;
        let stated = event.scatterings[if is_double { n } else { 0 }].mu;
        if let Some(mu) = self.options.scales[n].or(stated) {
            return Ok(mu);
        }
        self.seen.used_scalup[n] = true;
        let scalup = event.scale;
        ensure!(
            scalup > 0.0,
            Argument,
            "its scale SCALUP is {scalup}: give one with `scales[{n}]`"
        );
        if self.collision.settings().odd_events == Policy::Error {
            for [low, high] in self.collision.tables().map_each(Table::mu_range) {
                ensure!(
                    (low..=high).contains(&scalup),
                    Range,
                    "its SCALUP = {scalup} is outside the table's range [{low}, {high}]. If that is \
                     only where the shower starts, as at NLO, give the factorisation scale with \
                     `scales[{n}]`; otherwise widen table.mu_range"
                );
            }
        }
        Ok(scalup)
    }
}
