//! Values between the nodes (section 3.1 of arXiv:2305.04845).

use super::{Dpd, Interpolated, Profile};
use crate::chebyshev::{Basis, Ends, PerNode};
use crate::compute::{MapEach, Rows, dot, fill_with, weighted_sum};
use crate::error::{Result, require_lengths};
use crate::qcd::Parton;
use crate::source::Setup;

impl Dpd {
    /// x1 x2 F(x1, x2, y) in GeV². It is 0 for x1 + x2 ≥ 1 and for a flavour that is not active.
    pub fn xxf(&self, pair: [Parton; 2], x1: f64, x2: f64, y: f64) -> Result<f64> {
        self.profile([x1, x2])?.xxf(pair, y)
    }

    /// [`Dpd::xxf`] for all pairs, by [`Parton::slot`].
    pub fn xxf_all(&self, x1: f64, x2: f64, y: f64) -> Result<[[f64; 13]; 13]> {
        self.profile([x1, x2])?.xxf_all(y)
    }

    /// [`Dpd::xxf`] at many points, given as arrays of x1, x2 and y, on the library's threads.
    pub fn xxf_many(
        &self,
        pair: [Parton; 2],
        [x1, x2, y]: [&[f64]; 3],
        out: &mut [f64],
    ) -> Result<()> {
        require_lengths(&[x1, x2, y].map_each(<[f64]>::len), out.len())?;
        fill_with(out, 2048, |i| self.xxf(pair, x1[i], x2[i], y[i]))
    }

    #[inline]
    pub(crate) fn profile(&self, x: [f64; 2]) -> Result<Profile<'_, DpdPoint<'_>>> {
        Profile::new(&self.header, x, self.header.scales, DpdPoint { dpd: self, x })
    }

    /// As [`Dpd::plane`], and `None` beyond the kinematic boundary too.
    #[inline]
    pub(super) fn plane_at(&self, pair: [Parton; 2], [x1, x2]: [f64; 2]) -> Result<Option<&[f64]>> {
        Ok(self.plane(pair)?.filter(|_| x1 + x2 < 1.0))
    }

    pub(super) fn bases(&self, x1: f64, x2: f64, y: f64) -> Result<[Basis; 3]> {
        let [grid1, grid2] = &self.header.setup.x;
        let mut bases = [grid1.basis("x1", x1)?, grid2.basis("x2", x2)?, Basis::empty()];
        self.header.along_y([x1, x2]).set(&mut bases[2], self.setup().y.subgrid("y", y)?, y);
        Ok(bases)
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
        let [_, n2, ny] = self.header.setup.shape();
        let corner = &plane[(b1.first * n2 + b2.first) * ny + first..];
        let outer = Rows { weights: b1.weights(), stride: n2 * ny };
        weighted_sum(corner, outer, Rows { weights: b2.weights(), stride: ny }, out);
    }
}

/// A DPD's grid at given momentum fractions.
pub struct DpdPoint<'a> {
    pub(super) dpd: &'a Dpd,
    x: [f64; 2],
}

impl Interpolated for DpdPoint<'_> {
    #[inline]
    fn xxf(&self, pair: [Parton; 2], y: f64) -> Result<f64> {
        let Self { dpd, x: [x1, x2] } = *self;
        let Setup { x: [grid1, grid2], y: y_grid, .. } = dpd.setup();
        let (in_x1, in_x2) = (grid1.subgrid("x1", x1)?, grid2.subgrid("x2", x2)?);
        let in_y = y_grid.subgrid("y", y)?;
        let Some(plane) = dpd.plane_at(pair, self.x)? else { return Ok(0.0) };
        // Next to each other, the two logarithms overlap in the processor.
        let (u1, u2) = (in_x1.map.forward(x1), in_x2.map.forward(x2));
        let (mut b1, mut b2, mut by) = (Basis::empty(), Basis::empty(), Basis::empty());
        b1.set_at_u(in_x1, u1, Ends::With);
        b2.set_at_u(in_x2, u2, Ends::With);
        dpd.header.along_y(self.x).set(&mut by, in_y, y);
        Ok(dpd.header.pair_sign(pair) * dpd.interpolate(plane, [&b1, &b2, &by]))
    }

    fn xxf_all(&self, y: f64) -> Result<[[f64; 13]; 13]> {
        let bases = self.dpd.bases(self.x[0], self.x[1], y)?;
        let mut all = [[0.0; 13]; 13];
        for a in Parton::ALL {
            for b in Parton::ALL {
                if let Some(plane) = self.dpd.plane_at([a, b], self.x)? {
                    all[a.slot()][b.slot()] = self.dpd.header.pair_sign([a, b])
                        * self.dpd.interpolate(plane, bases.refs());
                }
            }
        }
        Ok(all)
    }

    fn at_nodes(&self, pair: [Parton; 2], subgrid: usize) -> Result<Vec<f64>> {
        let setup = self.dpd.setup();
        let b1 = setup.x[0].basis("x1", self.x[0])?;
        let b2 = setup.x[1].basis("x2", self.x[1])?;
        let first = setup.y.subgrids()[subgrid].first;
        let mut values = vec![0.0; setup.y.len()];
        if let Some(plane) = self.dpd.plane_at(pair, self.x)? {
            self.dpd.interpolate_in_x(plane, [&b1, &b2], first, &mut values[first..]);
            self.dpd.header.apply_sign(pair, &mut values);
        }
        Ok(values)
    }
}
