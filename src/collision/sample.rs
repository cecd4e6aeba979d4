//! Drawing an event's flavours and distance.
//!
//! Both are drawn in proportion to the modulus of the integrand, so that the weights differ only
//! in sign, and by how far the integrand is from a straight line within a bin of y.

use super::Collision;
use super::beam::Beam;
use super::companions::Component;
use crate::compute::{CollectVec, MapEach, add_scaled, dot};
use crate::dpd::Count;
use crate::error::{Result, ensure};
use crate::luminosity::{
    Channels, Integrand, PairArray, PhasePoint, Subprocess, TablePair, open_channels,
};
use crate::qcd::Parton;

/// In each piece of the y grid.
const BINS: usize = 32;

/// What [`Collision::sample`] draws.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sample {
    /// Partons 1 and 2 of the first beam, then those of the second.
    pub partons: [Parton; 4],
    /// Their distance in GeV⁻¹.
    pub y: f64,
    /// Its mean is [`Collision::sum`]. If it is 0, the partons and y mean nothing.
    pub weight: f64,
}

impl Collision {
    /// Draws a channel and y from the terms of [`Collision::sum`], given two numbers that are
    /// uniform in [0, 1). The mean of the weight times any function of the partons and y is that
    /// function's sum and integral.
    pub fn sample(
        &self,
        first: &Channels,
        second: &Channels,
        x: [f64; 4],
        mu: [f64; 2],
        random: [f64; 2],
    ) -> Result<Sample> {
        ensure!(
            random.iter().all(|r| (0.0..=1.0).contains(r)),
            Argument,
            "the random numbers are {random:?}, but must lie between 0 and 1"
        );
        // Single precision can round up to 1, which would stand for y = ∞.
        let random = random.map_each(f64::fract);
        self.check_channels(first, second)?;
        let nothing = Sample { partons: [Parton::Gluon; 4], y: 0.0, weight: 0.0 };
        let Some(point) = self.admit(x, mu)? else { return Ok(nothing) };
        let integrand = Integrand::new(TablePair(self.tables()), [first, second], &point)?;
        let Some((slots, chance)) = draw_channel(&integrand, first, second, random[0]) else {
            return Ok(nothing);
        };
        let Some((y, luminosity)) = draw_y(&integrand, slots, random[1]) else {
            return Ok(nothing);
        };
        let [a1, a2, b1, b2] = slots;
        let partons = slots.map_each(|slot| Parton::ALL[slot]);
        let mut weight = first[a1][b1] * second[a2][b2] * luminosity / chance;
        if self.is_colourless() {
            weight *= self.ratio_to_singlet(partons, &point, y)?;
        }
        if weight < 0.0 {
            self.tally.count(Count::Negative);
            if self.gives_a_density([first, second]) {
                self.tally.count(Count::Unphysical);
            }
        }
        Ok(Sample { partons, y, weight })
    }

    /// Draws follow the singlet, and their weights carry the other colours.
    fn ratio_to_singlet(&self, partons: [Parton; 4], point: &PhasePoint, y: f64) -> Result<f64> {
        let product = |beams: [&Beam; 2]| {
            let profile = |n: usize| beams[n].table.profile(point.x_of(n), point.mu);
            let xxf = |n: usize| profile(n)?.xxf(Subprocess::from(partons).pair(n), y);
            (0..2).map(xxf).product::<Result<f64>>()
        };
        let term = |component: Component| Ok(component.colour_sign() * product(component.beams)?);
        let all = self.unpolarized_components().map(term).sum::<Result<f64>>()?;
        let singlet = product(self.beams.refs())?;
        Ok(if singlet == 0.0 { 0.0 } else { all / singlet })
    }
}

/// One of several options, drawn in proportion to their sizes.
struct Choice {
    index: usize,
    chance: f64,
    /// What is left of the random number: uniform in [0, 1) again.
    rest: f64,
}

/// `None` if all sizes are 0.
fn choose(sizes: &[f64], random: f64) -> Option<Choice> {
    let (total, last) = (sizes.iter().sum::<f64>(), sizes.iter().rposition(|&size| size > 0.0)?);
    let (mut index, mut left) = (0, random * total);
    while index < last && left >= sizes[index] {
        left -= sizes[index];
        index += 1;
    }
    let rest = (left / sizes[index]).min(1.0 - f64::EPSILON);
    Some(Choice { index, chance: sizes[index] / total, rest })
}

/// The first scattering is drawn with the second summed over, which spares listing all channels.
fn draw_channel(
    integrand: &Integrand,
    first: &Channels,
    second: &Channels,
    random: f64,
) -> Option<([usize; 4], f64)> {
    let [mut a, mut b] = integrand.at_nodes();
    a.values.iter_mut().chain(&mut b.values).for_each(|value| *value = value.abs());
    let (first, second) = (open_channels(first).collect_vec(), open_channels(second).collect_vec());

    // Σ_a2 a[a1][a2] second[a2][b2], by a1 and b2.
    let mut folded = PairArray::zero(a.nodes);
    for a1 in (0..13).filter(|&a1| first.iter().any(|entry| entry.0 == a1)) {
        for &(a2, b2, v) in &second {
            add_scaled(folded.pair_mut(a1, b2), v.abs(), a.pair(a1, a2));
        }
    }
    let sizes = first.iter().map(|&(a1, b1, u)| u.abs() * dot(folded.row(a1), b.row(b1)));
    let one = choose(&sizes.collect_vec(), random)?;
    let (a1, b1, _) = first[one.index];

    let sizes = second.iter().map(|&(a2, b2, v)| v.abs() * dot(a.pair(a1, a2), b.pair(b1, b2)));
    let two = choose(&sizes.collect_vec(), one.rest)?;
    let (a2, b2, _) = second[two.index];
    Some(([a1, a2, b1, b2], one.chance * two.chance))
}

/// y, and the channel's integrand over the density with which y was drawn.
fn draw_y(integrand: &Integrand, slots: [usize; 4], random: f64) -> Option<(f64, f64)> {
    let mut bins = Vec::with_capacity(BINS * integrand.pieces.len());
    for piece in &integrand.pieces {
        let edges: [_; BINS + 1] = std::array::from_fn(|i| {
            let u = piece.span.u_at(2.0 * i as f64 / BINS as f64 - 1.0);
            (u, integrand.at(slots, piece, u).1.abs())
        });
        bins.extend(edges.windows(2).map(|ends| (piece, ends[0], ends[1])));
    }
    let areas = bins.iter().map(|(_, (u0, f0), (u1, f1))| (u1 - u0) * f0.midpoint(*f1));
    let Choice { index, chance, rest } = choose(&areas.collect_vec(), random)?;
    let (piece, (u0, f0), (u1, f1)) = bins[index];

    // Within the bin the density is a straight line, of mean 1.
    let ([p0, p1], rest) = ([f0, f1].map_each(|f| f / f0.midpoint(f1)), rest.max(f64::EPSILON));
    let density = (p0 * p0 * (1.0 - rest) + p1 * p1 * rest).sqrt();
    let (y, value) = integrand.at(slots, piece, u0 + (u1 - u0) * 2.0 * rest / (p0 + density));
    y.is_finite().then(|| (y, value * (u1 - u0) / (chance * density)))
}
