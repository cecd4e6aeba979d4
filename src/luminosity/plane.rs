//! The tuned case of [`super::cut::integrate`] for two grids: the same pieces, nodes and weights,
//! but no error estimate and no allocation.

use std::f64::consts::TAU;

use super::Overlap;
use super::cut::Piece;
use crate::chebyshev::{Ends, MAX_POINTS, PerNode, checked_tail};
use crate::compute::{MapEach, StackArray, dot};
use crate::dpd::AlongY;
use crate::error::Result;

type NodeArray = StackArray<f64, MAX_POINTS>;

/// Goes from `y_min` upwards, piece by piece.
pub struct PlaneSum<'a> {
    /// The one that comes next.
    pub piece: Piece<'a, 2>,
    along_y: [AlongY<'a>; 2],
    y_min: f64,
    pub is_done: bool,
    pub total: Overlap,
    /// The integral of the integrand's modulus.
    magnitude: f64,
}

impl<'a> PlaneSum<'a> {
    #[inline]
    pub fn new(along_y: [AlongY<'a>; 2], y_min: f64) -> Result<Self> {
        let piece = Piece::first(along_y.map_each(|along| along.grid), y_min)?;
        Ok(Self {
            piece,
            along_y,
            y_min,
            is_done: false,
            total: Overlap::default(),
            magnitude: 0.0,
        })
    }

    /// The standard coordinates in a holder of the piece's padded nodes, unless they are its own.
    #[inline]
    fn places<'r>(&self, n: usize, room: &'r mut NodeArray) -> Option<&'r [f64]> {
        let (holder, piece) = (self.piece.holder(n), &self.piece.span);
        if holder.has_nodes_of(piece) {
            return None;
        }
        let places = room.filled(piece.width(), 1.0);
        if holder.map == piece.map {
            let [low, high] = [holder.t_at(piece.u_low), holder.t_at(piece.u_high)];
            for (place, t) in places.iter_mut().zip(&piece.rule.nodes) {
                *place = 0.5 * (low * (1.0 - t) + high * (1.0 + t));
            }
        } else {
            (0..piece.points())
                .for_each(|i| places[i] = holder.t_at(holder.map.forward(piece.node(i))));
        }
        Some(places)
    }

    /// The matrix from the nodes of a holder to the padded ones of the piece. Returns `false`, and
    /// writes nothing, if they are the same.
    pub fn set_transfer(&self, n: usize, out: &mut [f64]) -> bool {
        let (holder, mut room) = (self.piece.holder(n), NodeArray::new());
        let Some(places) = self.places(n, &mut room) else { return false };
        holder.rule.interpolation().matrix(places, out);
        if self.along_y[n].is_steep() {
            let factors = self.factors(n);
            for (node, row) in holder.nodes().zip(out.chunks_mut(self.piece.span.width())) {
                let inverse = self.along_y[n].factor_at_node(node).recip();
                row.iter_mut()
                    .zip(&factors)
                    .for_each(|(weight, factor)| *weight *= factor * inverse);
            }
        }
        true
    }

    /// A beam's Sudakov factor at the nodes of the piece.
    #[cold]
    fn factors(&self, n: usize) -> PerNode {
        let (holder, piece) = (self.piece.holder(n), &self.piece.span);
        (0..piece.points()).map(|i| self.along_y[n].factor(holder, piece.node(i))).collect()
    }

    /// Multiplies the integrand by a colour DPD, which is given at the nodes of its holder.
    #[cold]
    fn multiply_steep(&self, n: usize, places: &[f64], values: &[f64], integrand: &mut [f64]) {
        let (holder, along_y) = (self.piece.holder(n), self.along_y[n]);
        let smooth: PerNode =
            holder.nodes().zip(values).map(|(k, f)| f / along_y.factor_at_node(k)).collect();
        holder.rule.interpolation().multiply(places, [&smooth[..]], integrand);
        integrand.iter_mut().zip(self.factors(n)).for_each(|(f, factor)| *f *= factor);
    }

    /// Adds the next piece, for the product of two functions at the nodes of its holders.
    #[inline]
    pub fn add_product(&mut self, values: [&[f64]; 2]) -> Result<()> {
        let (mut room, mut integrand) = (NodeArray::new(), NodeArray::new());
        let integrand = integrand.filled(self.piece.span.width(), 1.0);
        for n in 0..2 {
            let interpolation = self.piece.holder(n).rule.interpolation();
            match self.places(n, &mut room) {
                None => integrand.iter_mut().zip(values[n]).for_each(|(f, value)| *f *= value),
                Some(places) if self.along_y[n].is_steep() => {
                    self.multiply_steep(n, places, values[n], integrand);
                }
                Some(places) if self.piece.holder(0).has_nodes_of(self.piece.holder(1)) => {
                    interpolation.multiply(places, values, integrand);
                    break;
                }
                Some(places) => interpolation.multiply(places, [values[n]], integrand),
            }
        }
        self.add(integrand)
    }

    /// Adds the next piece, from the integrand at its nodes.
    #[inline]
    pub fn add(&mut self, integrand: &mut [f64]) -> Result<()> {
        let piece = &self.piece.span;
        let mapped = &mut integrand[..piece.points()];
        if piece.low == self.y_min {
            self.total.at_cut = TAU * self.y_min * self.y_min * mapped[0];
        }
        if let Some(areas) = self.piece.known_areas() {
            mapped.iter_mut().zip(areas).for_each(|(f, area)| *f *= area);
        } else {
            piece.times_areas(mapped);
        }
        let (half_width, weights) =
            (0.5 * (piece.u_high - piece.u_low), piece.rule.quadrature(Ends::With));
        self.total.value += half_width * dot(weights, mapped);
        self.magnitude += half_width * dot(weights, NodeArray::new().mapped(mapped, f64::abs));
        if let Some(next) = self.piece.following()? {
            self.piece = next;
        } else {
            self.is_done = true;
            checked_tail(piece, mapped, self.magnitude)?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use std::f64::consts::PI;

    use super::super::cut::{Tail, integrate};
    use super::*;
    use crate::chebyshev::{Grid, Map};

    #[test]
    fn it_equals_the_closed_form_and_the_integral_with_an_estimate() {
        let tail = Map::Gaussian(0.5);
        let grids = [
            Grid::y(&[1e-2, 1.0, f64::INFINITY], &[24, 27], &[Map::Power(0.2), tail]).unwrap(),
            Grid::y(&[1e-3, 0.4, 2.0, f64::INFINITY], &[19, 16, 27], &[Map::Log, Map::Log, tail])
                .unwrap(),
        ];
        let mut rng = fastrand::Rng::with_seed(8);
        let random: Vec<_> = (0..20).map(|_| 0.01 * 300_f64.powf(rng.f64())).collect();
        for y_min in [0.01, 0.4, 1.0, 2.0].into_iter().chain(random) {
            for grids in [[0, 0], [0, 1], [1, 0], [1, 1]].map(|pair| pair.map(|n| &grids[n])) {
                let gaussian = |y: &f64| (-y * y / 4.0).exp();
                let profiles =
                    grids.map(|grid| grid.nodes().iter().map(gaussian).collect::<Vec<_>>());
                let mut sum = PlaneSum::new(grids.map(Into::into), y_min).unwrap();
                while !sum.is_done {
                    sum.add_product([0, 1].map(|n| &profiles[n][sum.piece.holder(n).nodes()]))
                        .unwrap();
                }
                let slow = integrate(
                    grids.map(Into::into),
                    [&profiles[0], &profiles[1]],
                    y_min,
                    Tail::Checked,
                )
                .unwrap();
                assert!((sum.total.value / slow.value - 1.0).abs() < 1e-13, "{y_min}");
                let exact = 2.0 * PI * (-y_min * y_min / 2.0).exp();
                assert!((sum.total.value / exact - 1.0).abs() < 1e-5, "{y_min}");
            }
        }
    }
}
