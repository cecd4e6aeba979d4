//! Values between the nodes (section 3.1 of arXiv:2305.04845).

use super::Dpd;
use super::direct::Direct;
use crate::chebyshev::{Basis, Ends, PerNode};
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
        if self.goes_direct([x1, x2]) {
            return self.xxf_direct_value(pair, [x1, x2], y);
        }
        Ok(plane.map_or(0.0, |plane| self.interpolate(plane, [&b1, &b2, &by])))
    }

    /// [`Dpd::xxf`] for all pairs, by [`Parton::slot`].
    pub fn xxf_all(&self, x1: f64, x2: f64, y: f64) -> Result<[[f64; 13]; 13]> {
        let (bases, mut all) = (self.bases(x1, x2, y)?, [[0.0; 13]; 13]);
        if self.goes_direct([x1, x2]) {
            return Direct::new(self, [x1, x2], self.scales)?.xxf_all(y);
        }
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

    pub(super) fn bases(&self, x1: f64, x2: f64, y: f64) -> Result<[Basis; 3]> {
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
