//! Both beams as functions of y at one site, for all open channels.

use std::f64::consts::TAU;

use super::site::Site;
use super::sums::entries;
use super::{Channels, Collision};
use crate::chebyshev::{Basis, Ends, Grid, Subgrid};
use crate::error::Result;
use crate::table::Table;

/// A number for each pair of slots and each node in y.
pub struct Profiles {
    pub values: Vec<f64>,
    pub nodes: usize,
}

impl Profiles {
    pub fn zero(nodes: usize) -> Self {
        Self { values: vec![0.0; 169 * nodes], nodes }
    }

    pub fn pair(&self, first: usize, second: usize) -> &[f64] {
        &self.values[(13 * first + second) * self.nodes..][..self.nodes]
    }

    pub fn pair_mut(&mut self, first: usize, second: usize) -> &mut [f64] {
        &mut self.values[(13 * first + second) * self.nodes..][..self.nodes]
    }

    /// All pairs with this first slot.
    pub fn row(&self, first: usize) -> &[f64] {
        &self.values[13 * first * self.nodes..][..13 * self.nodes]
    }
}

/// A stretch of y that lies within one subgrid of each beam.
pub struct Piece<'a> {
    pub span: Subgrid,
    holders: [&'a Subgrid; 2],
}

pub struct Integrand<'a> {
    pub pieces: Vec<Piece<'a>>,
    /// x1 x2 F on each beam's own y grid.
    profiles: [Profiles; 2],
    /// By beam, parton and slot.
    open: [[[bool; 13]; 2]; 2],
    x_product: f64,
}

impl<'a> Integrand<'a> {
    pub fn new(
        tables: [&Table; 2],
        grids: [&'a Grid; 2],
        first: &Channels,
        second: &Channels,
        site: &Site,
    ) -> Result<Self> {
        let mut open = [[[false; 13]; 2]; 2];
        for (parton, matrix) in [first, second].into_iter().enumerate() {
            for (a, b, _) in entries(matrix) {
                (open[0][parton][a], open[1][parton][b]) = (true, true);
            }
        }
        let mut profiles = grids.map(|grid| Profiles::zero(grid.len()));
        for (n, Profiles { values, .. }) in profiles.iter_mut().enumerate() {
            let subgrid = grids[n].locate("y_min", site.y_min)?;
            tables[n].profiles(open[n], site.x_of(n), site.mu, subgrid, values)?;
        }
        Ok(Self { pieces: pieces(grids, site.y_min), profiles, open, x_product: site.x_product() })
    }

    /// Both beams at the nodes of the pieces. The first has the quadrature's weights in it, so
    /// that a luminosity is the dot product of two pairs.
    pub fn at_nodes(&self) -> [Profiles; 2] {
        let nodes =
            self.pieces.iter().flat_map(|piece| (0..piece.span.points()).map(move |i| (piece, i)));
        let nodes: Vec<_> = nodes.filter(|(piece, i)| piece.span.node(*i).is_finite()).collect();
        [0, 1].map(|beam| {
            let (mut out, mut basis) = (Profiles::zero(nodes.len()), Basis::empty());
            let [first, second] = self.open[beam];
            let pairs: Vec<_> = (0..169)
                .map(|n| (n / 13, n % 13))
                .filter(|&(a, b)| first[a] && second[b])
                .collect();
            for (k, &(Piece { span, holders }, i)) in nodes.iter().enumerate() {
                basis.set_at_node(holders[beam], span, i, Ends::With);
                let du = 0.5 * (span.u_high - span.u_low) * span.rule.quadrature(Ends::With)[i];
                let weight = if beam == 0 {
                    du * self.measure(span, span.node(i), span.node_u(i))
                } else {
                    1.0
                };
                for &(a, b) in &pairs {
                    out.pair_mut(a, b)[k] =
                        weight * basis.interpolate(self.profiles[beam].pair(a, b));
                }
            }
            out
        })
    }

    /// y and one channel's dL/du, at a value of a piece's mapped variable u.
    pub fn at(&self, [a1, a2, b1, b2]: [usize; 4], piece: &Piece, u: f64) -> (f64, f64) {
        let Piece { span, holders } = piece;
        if span.high.is_infinite() && u >= span.u_high {
            return (span.high, 0.0);
        }
        let (y, mut basis) = (span.map.inverse(u).clamp(span.low, span.high), Basis::empty());
        let mut value = self.measure(span, y, u);
        for (beam, (first, second)) in [(a1, a2), (b1, b2)].into_iter().enumerate() {
            basis.set(holders[beam], y, Ends::With);
            value *= basis.interpolate(self.profiles[beam].pair(first, second));
        }
        (y, value)
    }

    /// d²y/du, without the profiles' factors of x.
    fn measure(&self, span: &Subgrid, y: f64, u: f64) -> f64 {
        TAU * y * span.map.jacobian(y, u) / self.x_product
    }
}

/// Cuts y > `y_min` at the bounds of both grids, as the integral of a luminosity does.
fn pieces([a, b]: [&Grid; 2], y_min: f64) -> Vec<Piece<'_>> {
    let pairs = a.subgrids().iter().flat_map(|a| b.subgrids().iter().map(move |b| [a, b]));
    let pieces = pairs.filter_map(|holders @ [a, b]| {
        let bounds = [a.low.max(b.low).max(y_min), a.high.min(b.high)];
        let (map, points) = (if a.low > b.low { a.map } else { b.map }, a.points().max(b.points()));
        (bounds[0] < bounds[1])
            .then(|| Piece { span: Subgrid::new(map, bounds, points, 0), holders })
    });
    pieces.collect()
}

impl Collision {
    pub(super) fn y_grids(&self) -> [&Grid; 2] {
        self.beams.each_ref().map(|beam| &beam.setup.y)
    }
}
