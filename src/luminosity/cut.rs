//! The one cut of y > y_min into pieces, each of which lies within one subgrid of every beam, and
//! the integral over them with its error (section 6.4 of arXiv:2305.04845).

use std::f64::consts::TAU;

use super::Overlap;
use crate::chebyshev::{Basis, Ends, Grid, Integral, Map, Subgrid, checked_tail};
use crate::compute::MapEach;
use crate::dpd::AlongY;
use crate::error::{Result, ensure};

pub struct Piece<'a, const N: usize> {
    grids: [&'a Grid; N],
    /// With the nodes of the quadrature.
    pub span: Subgrid,
    /// The number of the subgrid that holds it, in each grid.
    pub holders: [usize; N],
}

impl<'a, const N: usize> Piece<'a, N> {
    #[inline]
    pub fn first(grids: [&'a Grid; N], y_min: f64) -> Result<Self> {
        for grid in grids {
            ensure!(grid.len() > 1, Argument, "a DPD at a single y cannot be integrated over y");
            grid.locate("y_min", y_min)?;
        }
        let end = end(grids);
        ensure!(y_min < end, Range, "y_min = {y_min:?} must lie below the y grid's end, {end:?}");
        Self::starting_at(grids, y_min)
    }

    /// `None` where the first of the grids ends.
    #[inline]
    pub fn following(&self) -> Result<Option<Self>> {
        let low = self.span.high;
        (low < end(self.grids)).then(|| Self::starting_at(self.grids, low)).transpose()
    }

    pub fn all(grids: [&'a Grid; N], y_min: f64) -> Result<Vec<Self>> {
        let mut pieces = vec![Self::first(grids, y_min)?];
        while let Some(next) = pieces[pieces.len() - 1].following()? {
            pieces.push(next);
        }
        Ok(pieces)
    }

    #[inline]
    pub fn holder(&self, n: usize) -> &'a Subgrid {
        &self.grids[n].subgrids()[self.holders[n]]
    }

    /// d²y/du at its nodes, if those are the nodes of a grid, which has them ready.
    #[inline]
    pub fn known_areas(&self) -> Option<&'a [f64]> {
        let n = (0..N).find(|&n| self.holder(n).has_nodes_of(&self.span))?;
        Some(&self.grids[n].areas()[self.holder(n).nodes()])
    }

    /// The weight of node i in ∫ d²y.
    pub fn weight(&self, i: usize) -> f64 {
        self.span.weight(i, Ends::With) * self.span.area(i)
    }

    #[inline]
    fn starting_at(grids: [&'a Grid; N], low: f64) -> Result<Self> {
        let holders =
            grids.map(|g| g.subgrids().iter().position(|s| s.high > low).expect("low < end"));
        let subgrids: [_; N] = std::array::from_fn(|n| &grids[n].subgrids()[holders[n]]);
        let high = subgrids.iter().map(|subgrid| subgrid.high).fold(f64::INFINITY, f64::min);
        let points = subgrids.iter().map(|subgrid| subgrid.points()).fold(0, usize::max);
        // The subgrid that starts last has the map made for this stretch.
        let latest = subgrids.iter().max_by(|a, b| a.low.total_cmp(&b.low)).expect("N > 0");
        let span = latest.part([low, high], points);
        // All maps but the logarithm reach u = 0 only at infinity, or by underflow.
        ensure!(
            span.u_low <= span.u_high && (span.u_low != 0.0 || span.map == Map::Log),
            Range,
            "y = {low:?} is too far out for the map {:?}",
            span.map
        );
        Ok(Self { grids, span, holders })
    }
}

#[inline]
fn end<const N: usize>(grids: [&Grid; N]) -> f64 {
    grids.iter().map(|grid| grid.range()[1]).fold(f64::INFINITY, f64::min)
}

/// Whether an integral fails if its integrand has not died out where the grid ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tail {
    Checked,
    /// For error estimates, which are too rough to show how they fall.
    Ignored,
}

/// ∫ d²y over y > `y_min` of a function of N interpolated factors, each on its own y grid.
///
/// `profiles[n]` holds one or more functions on the nodes of grid n, one after the other; the
/// integrand is the sum over them of the product over n.
pub fn integrate<const N: usize>(
    along_y: [AlongY; N],
    profiles: [&[f64]; N],
    y_min: f64,
    tail: Tail,
) -> Result<Overlap> {
    let grids = along_y.map(|along| along.grid);
    let pieces = Piece::all(grids, y_min)?;
    let terms = profiles[0].len() / grids[0].len();
    let mut bases = grids.map(|_| Basis::empty());
    let mut integrand = |piece: &Piece<N>, i: usize, ends: Ends| {
        for (n, basis) in bases.iter_mut().enumerate() {
            along_y[n].set_at_node(basis, piece.holder(n), &piece.span, i, ends);
        }
        let factor =
            |term: usize, n: usize| bases[n].interpolate(&profiles[n][term * grids[n].len()..]);
        (0..terms).map(|term| (0..N).map(|n| factor(term, n)).product::<f64>()).sum::<f64>()
    };
    let at_cut = TAU * y_min * y_min * integrand(&pieces[0], 0, Ends::With);
    let mut integral = Integral::default();
    let mut last = Vec::new();
    for piece in &pieces {
        last = integral.add(&piece.span, |i, y| {
            [Ends::With, Ends::Without].map_each(|ends| TAU * y * integrand(piece, i, ends))
        });
    }
    if tail == Tail::Checked {
        integral.total.error +=
            checked_tail(&pieces[pieces.len() - 1].span, &last, integral.magnitude)?;
    }
    Ok(Overlap { value: integral.total.value, error: integral.total.error, at_cut })
}
