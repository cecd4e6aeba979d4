//! The integral over y of [`super::integrate_over_plane`] for two grids, with the same nodes and
//! weights, but without an error estimate and without allocating.

use super::grid::Grid;
use super::integral::{checked_tail, end_of_plane, piece_from};
use super::rule::{Ends, MAX_POINTS};
use super::subgrid::Subgrid;
use crate::compute::{StackArray, dot};
use crate::error::Result;

type PerNode = StackArray<f64, MAX_POINTS>;

/// Goes from `y_min` upwards through pieces, each of which lies in one subgrid of either grid.
pub struct PlaneSum<'a> {
    grids: [&'a Grid; 2],
    end: f64,
    /// The piece that comes next, and the numbers of the subgrids that hold it.
    piece: Subgrid,
    holders: [usize; 2],
    is_done: bool,
    value: f64,
    /// The integral of the integrand's modulus.
    magnitude: f64,
}

impl<'a> PlaneSum<'a> {
    #[inline]
    pub fn new(grids: [&'a Grid; 2], y_min: f64) -> Result<Self> {
        let end = end_of_plane(grids, y_min)?;
        let (piece, holders) = piece_from(grids, y_min)?;
        Ok(Self { grids, end, piece, holders, is_done: false, value: 0.0, magnitude: 0.0 })
    }

    pub fn is_done(&self) -> bool {
        self.is_done
    }

    pub fn value(&self) -> f64 {
        self.value
    }

    /// The subgrid of each grid that holds the next piece.
    pub fn holders(&self) -> [usize; 2] {
        self.holders
    }

    /// The padded nodes of the next piece.
    pub fn width(&self) -> usize {
        self.piece.width()
    }

    #[inline]
    pub fn holder(&self, n: usize) -> &'a Subgrid {
        &self.grids[n].subgrids()[self.holders[n]]
    }

    /// The standard coordinates in a holder of the piece's padded nodes, unless they are its own.
    #[inline]
    fn places<'r>(&self, n: usize, room: &'r mut PerNode) -> Option<&'r [f64]> {
        let (holder, piece) = (self.holder(n), &self.piece);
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
        let interpolation = self.holder(n).rule.interpolation();
        self.places(n, &mut StackArray::new())
            .map(|places| interpolation.matrix(places, out))
            .is_some()
    }

    /// Adds the next piece, for the product of two functions at the nodes of its holders.
    #[inline]
    pub fn add_product(&mut self, values: [&[f64]; 2]) -> Result<()> {
        let (mut room, mut integrand) = (PerNode::new(), PerNode::new());
        let integrand = integrand.filled(self.piece.width(), 1.0);
        for n in 0..2 {
            let interpolation = self.holder(n).rule.interpolation();
            match self.places(n, &mut room) {
                None => integrand.iter_mut().zip(values[n]).for_each(|(f, value)| *f *= value),
                Some(places) if self.holder(0).has_nodes_of(self.holder(1)) => {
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
        let (piece, mut moduli) = (&self.piece, PerNode::new());
        let mapped = &mut integrand[..piece.points()];
        if let Some(n) = (0..2).find(|&n| self.holder(n).has_nodes_of(piece)) {
            let areas = &self.grids[n].areas()[self.holder(n).nodes()];
            mapped.iter_mut().zip(areas).for_each(|(f, area)| *f *= area);
        } else {
            piece.times_areas(mapped);
        }
        let (half_width, weights) =
            (0.5 * (piece.u_high - piece.u_low), piece.rule.quadrature(Ends::With));
        self.value += half_width * dot(weights, mapped);
        self.magnitude += half_width * dot(weights, moduli.mapped(mapped, f64::abs));
        if piece.high == self.end {
            self.is_done = true;
            checked_tail(piece, mapped, self.magnitude)?;
        } else {
            (self.piece, self.holders) = piece_from(self.grids, piece.high)?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use std::f64::consts::PI;

    use super::super::{Map, integrate_over_plane};
    use super::*;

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
                let mut sum = PlaneSum::new(grids, y_min).unwrap();
                while !sum.is_done() {
                    sum.add_product([0, 1].map(|n| &profiles[n][sum.holder(n).nodes()])).unwrap();
                }
                let slow =
                    integrate_over_plane(grids, [&profiles[0], &profiles[1]], y_min).unwrap();
                assert!((sum.value() / slow.value - 1.0).abs() < 1e-13, "{y_min}");
                let exact = 2.0 * PI * (-y_min * y_min / 2.0).exp();
                assert!((sum.value() / exact - 1.0).abs() < 1e-5, "{y_min}");
            }
        }
    }
}
