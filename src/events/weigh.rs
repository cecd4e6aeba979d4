//! The weights of a batch of paired events.

use super::event::Event;
use super::pairs::{PairedGroups, Pairing};
use super::remarks::Observations;
use super::reweight::Reweighting;
use crate::collision::{Collision, Policy};
use crate::compute::fill_with;
use crate::error::{Error, Result, ensure};
use crate::qcd::Parton;
use crate::table::Table;

/// The dependence on y_min is measured on so many groups, and then on one in `STRIDE`.
const ALL_MEASURED: usize = 2000;
const STRIDE: usize = 16;

/// An event of the first file with one of its partner's events, or with itself if it is double.
struct DoubleScattering {
    /// Its place in the batch, and then in the group.
    group: usize,
    event: usize,
    /// `None` if one is not a quark or a gluon.
    partons: Option<[Parton; 4]>,
    x: [f64; 4],
    mu: [f64; 2],
    /// How much it counts in the mean.
    share: f64,
}

/// What an event of the first file gains.
#[derive(Clone, Copy)]
pub struct EventWeight {
    /// L/(f f f f), averaged over the partner's events.
    pub bare: f64,
    /// The partner's own weight, or 1 without one.
    pub partner: f64,
    /// The product of the two, which is known even where the partner's weights cancel.
    pub product: f64,
}

pub struct Weigher<'a> {
    options: &'a Reweighting,
    collision: &'a Collision,
    /// With y_min doubled, unless that is off the grid.
    varied: Option<Collision>,
    ignores_own_weights: bool,
    groups_done: usize,
    pub seen: Observations,
}

impl<'a> Weigher<'a> {
    pub fn new(options: &'a Reweighting, collision: &'a Collision, files: &Pairing) -> Self {
        let mut settings = collision.settings();
        settings.nu_factor /= 2.0;
        settings.y_min = settings.y_min.map(|y_min| 2.0 * y_min);
        if settings.odd_events == Policy::Error {
            settings.odd_events = Policy::Edge;
        }
        Self {
            options,
            collision,
            varied: collision.with_settings(settings).ok(),
            ignores_own_weights: files.are_pythias_own(),
            groups_done: 0,
            seen: Observations::default(),
        }
    }

    /// For each group of the batch, the weights of its events.
    pub fn weigh(
        &mut self,
        batch: &[PairedGroups],
        files: &Pairing,
    ) -> Result<Vec<Vec<EventWeight>>> {
        let points = self.double_scatterings(batch, files)?;
        let weights = self.weights(self.collision, &points.iter().collect::<Vec<_>>());
        let weights = weights.map_err(|error| match error.point().map(|n| &points[n]) {
            Some(point) => {
                files.first.blame(&batch[point.group].first, point.event, error.without_point())
            }
            None => error,
        })?;
        self.measure_y_min(&points, &weights)?;
        self.groups_done += batch.len();

        let mut start = 0;
        let mut of_groups = Vec::new();
        for (pair, points) in batch.iter().zip(points.chunk_by(|a, b| a.group == b.group)) {
            let weights = &weights[start..start + points.len()];
            start += points.len();
            let own = points.iter().map(|point| point.share).sum();
            let reweighted = points.iter().zip(weights).map(|(point, w)| point.share * w).sum();
            self.seen.mean.add(own, reweighted);
            let of_events = weights.chunks(weights.len() / pair.first.events.len());
            of_groups.push(of_events.map(|weights| self.event_weight(pair, weights)).collect());
        }
        Ok(of_groups)
    }

    /// From an event's weight with each event of its partner.
    fn event_weight(&mut self, pair: &PairedGroups, weights: &[f64]) -> EventWeight {
        let Some(group) = &pair.partner else {
            return EventWeight { bare: weights[0], partner: 1.0, product: weights[0] };
        };
        let partner = group.weight();
        let product: f64 =
            group.events.iter().zip(weights).map(|(event, w)| event.weight * w).sum();
        if partner == 0.0 && product != 0.0 && !self.options.whole_weight {
            self.seen.cancelling_partners += 1;
        }
        let bare = if partner == 0.0 { weights[0] } else { product / partner };
        EventWeight { bare, partner, product }
    }

    fn weights(&self, collision: &Collision, points: &[&DoubleScattering]) -> Result<Vec<f64>> {
        let subtract = self.options.subtract;
        let mut weights = vec![0.0; points.len()];
        fill_with(&mut weights, 128, |n| match *points[n] {
            DoubleScattering { partons: None, .. } => Ok(0.0),
            DoubleScattering { partons: Some(partons), x, mu, .. } if subtract => {
                collision.subtracted_weight(partons.map(Parton::pid), [0; 4], x, mu)
            }
            DoubleScattering { partons: Some(partons), x, mu, .. } => {
                collision.weight(partons, x, mu)
            }
        })?;
        Ok(weights)
    }

    fn measure_y_min(&mut self, points: &[DoubleScattering], weights: &[f64]) -> Result<()> {
        let Some(varied) = &self.varied else { return Ok(()) };
        let groups_done = self.groups_done;
        let stands_for = |point: &DoubleScattering| match groups_done + point.group {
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
    ) -> Result<Vec<DoubleScattering>> {
        let mut points = Vec::new();
        for (group, PairedGroups { first, partner }) in batch.iter().enumerate() {
            for (n, event) in first.events.iter().enumerate() {
                let blame = |error| files.first.blame(first, n, error);
                let mu1 = self.scale(0, event).map_err(blame)?;
                let mut add = |this: &mut Self, other: &Event, mu2: f64, share: f64| {
                    let a = event.scatterings[0];
                    let b = other.scatterings.last().expect("an event has a scattering");
                    let partons = this.partons([a.pids[0], b.pids[0], a.pids[1], b.pids[1]])?;
                    let x = [a.x[0], b.x[0], a.x[1], b.x[1]];
                    points.push(DoubleScattering {
                        group,
                        event: n,
                        partons,
                        x,
                        mu: [mu1, mu2],
                        share,
                    });
                    Ok::<_, Error>(())
                };
                if let Some((file, partner)) = files.second.as_ref().zip(partner.as_ref()) {
                    for (m, other) in partner.events.iter().enumerate() {
                        let mu2 = self.scale(1, other).map_err(|e| file.blame(partner, m, e))?;
                        add(self, other, mu2, event.weight * other.weight).map_err(blame)?;
                    }
                } else {
                    self.seen.largest_own_weight = self.seen.largest_own_weight.max(event.weight);
                    let share = if self.ignores_own_weights { 1.0 } else { event.weight };
                    let mu2 = self.scale(1, event).map_err(blame)?;
                    add(self, event, mu2, share).map_err(blame)?;
                }
            }
        }
        Ok(points)
    }

    /// Of scattering `n`, which is this event's own or, if that is double, its n-th.
    fn scale(&mut self, n: usize, event: &Event) -> Result<f64> {
        let stated = event.scatterings.get(n).unwrap_or(&event.scatterings[0]).mu;
        if let Some(mu) = self.options.scales[n].or(stated) {
            return Ok(mu);
        }
        self.seen.used_scalup[n] = true;
        let scalup = event.scale;
        let flag = ["--mu1", "--mu2"][n];
        ensure!(scalup > 0.0, Argument, "its scale SCALUP is {scalup}: give one with {flag}");
        if self.collision.settings().odd_events == Policy::Error {
            for [low, high] in self.collision.tables().map(Table::mu_range) {
                ensure!(
                    (low..=high).contains(&scalup),
                    Range,
                    "its SCALUP = {scalup} is outside the table's range [{low}, {high}]. If that is \
                     only where the shower starts, as at NLO, give the factorisation scale with \
                     {flag}; otherwise widen table.mu_range"
                );
            }
        }
        Ok(scalup)
    }

    fn partons(&mut self, pids: [i32; 4]) -> Result<Option<[Parton; 4]>> {
        if let [Ok(a1), Ok(a2), Ok(b1), Ok(b2)] = pids.map(Parton::from_pid) {
            return Ok(Some([a1, a2, b1, b2]));
        }
        ensure!(
            self.collision.settings().odd_events != Policy::Error,
            Argument,
            "the incoming particles {pids:?} are not all quarks and gluons; to give such events the \
             weight 0, use --odd-events zero or edge"
        );
        self.seen.other_particles += 1;
        Ok(None)
    }
}
