//! Values between the nodes, and their errors (sections 3.1 and 4.3 of arXiv:2305.04845).

use super::Dpd;
use crate::chebyshev::{Basis, Ends, Estimate, Grid, PerNode};
use crate::compute::{Rows, dot, fill_with, weighted_sum};
use crate::error::{Result, ensure};
use crate::qcd::Parton;

impl Dpd {
    /// x1 x2 F(x1, x2, y) in GeV². It is 0 for x1 + x2 ≥ 1 and for a flavour that is not active.
    pub fn xxf(&self, pair: [Parton; 2], x1: f64, x2: f64, y: f64) -> Result<f64> {
        let (mut b1, mut b2, mut by) = (Basis::empty(), Basis::empty(), Basis::empty());
        b1.set(self.setup.x[0].subgrid("x1", x1)?, x1, Ends::With);
        b2.set(self.setup.x[1].subgrid("x2", x2)?, x2, Ends::With);
        by.set(self.setup.y.subgrid("y", y)?, y, Ends::With);
        let plane = self.plane(pair)?.filter(|_| x1 + x2 < 1.0);
        Ok(plane.map_or(0.0, |plane| self.interpolate(plane, [&b1, &b2, &by])))
    }

    /// [`Dpd::xxf`] with an estimate of its error from interpolation in x1, x2 and y. Look at it
    /// above x1 + x2 = 0.8: unless it is well below the value, the grid is too coarse there.
    pub fn xxf_estimate(&self, pair: [Parton; 2], x1: f64, x2: f64, y: f64) -> Result<Estimate> {
        let [b1, b2, by] = &self.bases(x1, x2, y)?;
        let Some(plane) = self.plane(pair)?.filter(|_| x1 + x2 < 1.0) else {
            return Ok(Estimate::default());
        };
        let mut along_y: PerNode = by.nodes().map(|_| 0.0).collect();
        self.interpolate_in_x(plane, [b1, b2], by.first, &mut along_y);
        let value = dot(&along_y, by.weights());
        let mut error = self.setup.y.subgrid("y", y)?.interpolation_error(&along_y, y);

        let [_, n2, ny] = self.setup.shape();
        let strides = [n2 * ny, ny];
        for (axis, other, basis) in [(0, 1, b2), (1, 0, b1)] {
            error += error_in_x(&self.setup.x[axis], [x1, x2][axis], [x1, x2][other], |node| {
                let along_y = &mut by.nodes().map(|_| 0.0).collect::<PerNode>();
                let corner = node * strides[axis] + basis.first * strides[other] + by.first;
                let rows = Rows { weights: basis.weights(), stride: strides[other] };
                weighted_sum(&plane[corner..], Rows::ONE, rows, along_y);
                dot(along_y, by.weights())
            })?;
        }
        Ok(Estimate { value, error })
    }

    /// [`Dpd::xxf`] for all pairs, by [`Parton::slot`].
    pub fn xxf_all(&self, x1: f64, x2: f64, y: f64) -> Result<[[f64; 13]; 13]> {
        let (bases, mut all) = (self.bases(x1, x2, y)?, [[0.0; 13]; 13]);
        for a in Parton::ALL {
            for b in Parton::ALL {
                if let Some(plane) = self.plane([a, b])?.filter(|_| x1 + x2 < 1.0) {
                    all[a.slot()][b.slot()] = self.interpolate(plane, bases.each_ref());
                }
            }
        }
        Ok(all)
    }

    /// [`Dpd::xxf`] at many points, given as arrays of x1, x2 and y, on the library's threads.
    pub fn xxf_many(
        &self,
        pair: [Parton; 2],
        [x1, x2, y]: [&[f64]; 3],
        out: &mut [f64],
    ) -> Result<()> {
        ensure!(
            [x1, x2, y].iter().all(|a| a.len() == out.len()),
            Argument,
            "the arrays differ in length"
        );
        fill_with(out, 2048, |i| self.xxf(pair, x1[i], x2[i], y[i]))
    }

    fn bases(&self, x1: f64, x2: f64, y: f64) -> Result<[Basis; 3]> {
        let [grid1, grid2] = &self.setup.x;
        Ok([grid1.basis("x1", x1)?, grid2.basis("x2", x2)?, self.setup.y.basis("y", y)?])
    }

    #[inline]
    fn interpolate(&self, plane: &[f64], [b1, b2, by]: [&Basis; 3]) -> f64 {
        let along_y = &mut PerNode::new();
        along_y.extend(by.nodes().map(|_| 0.0));
        self.interpolate_in_x(plane, [b1, b2], by.first, along_y);
        dot(along_y, by.weights())
    }

    /// The values at the y nodes from `first` on.
    #[inline]
    pub(super) fn interpolate_in_x(
        &self,
        plane: &[f64],
        [b1, b2]: [&Basis; 2],
        first: usize,
        out: &mut [f64],
    ) {
        let [_, n2, ny] = self.setup.shape();
        let corner = &plane[(b1.first * n2 + b2.first) * ny + first..];
        let outer = Rows { weights: b1.weights(), stride: n2 * ny };
        weighted_sum(corner, outer, Rows { weights: b2.weights(), stride: ny }, out);
    }
}

/// The error at `x` of a function that is given by node and ends at 1 - `other_x`.
///
/// Leaving out the end points changes nothing at a node. Unlike in y, evolution leaves errors there
/// too, and brings them down from larger x. So this takes the amplitude of that change, in this
/// subgrid and those above, and adds the ripples beyond the end, where the truth is 0. The two
/// factors are fitted to reference values; docs/accuracy.md gives the coverage.
fn error_in_x(grid: &Grid, x: f64, other_x: f64, f: impl Fn(usize) -> f64) -> Result<f64> {
    let mut error = 0.0;
    for subgrid in &grid.subgrids()[grid.locate("x", x)?..] {
        let values: PerNode = subgrid.nodes().map(&f).collect();
        error += 2.0 * subgrid.rule.unresolved(&values);
        if subgrid.low <= x {
            let nodes = grid.nodes()[subgrid.nodes()].iter().zip(&values);
            let ripples = nodes.filter(|(x, _)| **x + other_x >= 1.0);
            error += 10.0 * ripples.map(|(_, f)| f.abs()).fold(0.0, f64::max);
        }
    }
    Ok(error)
}
