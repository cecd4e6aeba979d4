//! The errors of values between the nodes (sections 3.1 and 4.3 of arXiv:2305.04845).

use std::ops::Range;

use super::{Dpd, DpdPoint, Profile};
use crate::chebyshev::{Basis, Estimate, Grid, PerNode};
use crate::compute::{Matrix, Rows, dot, weighted_sum};
use crate::error::Result;
use crate::qcd::Parton;

impl Dpd {
    /// [`Dpd::xxf`] with an estimate of its error from interpolation in x1, x2 and y. Look at it
    /// above x1 + x2 = 0.8: unless it is well below the value, the grid is too coarse there.
    pub fn xxf_estimate(&self, pair: [Parton; 2], x1: f64, x2: f64, y: f64) -> Result<Estimate> {
        let x = [x1, x2];
        let [b1, b2, by] = &self.bases(x1, x2, y)?;
        let Some(plane) = self.plane_at(pair, x)? else { return Ok(Estimate::default()) };
        if self.profile(x)?.on_grid().is_none() {
            return self.xxf_direct(pair, x1, x2, y);
        }
        let mut along_y: PerNode = by.nodes().map(|_| 0.0).collect();
        self.interpolate_in_x(plane, [b1, b2], by.first, &mut along_y);
        let subgrid = self.setup().y.subgrid("y", y)?;
        let mut error = self.header.along_y(x).error(subgrid, &along_y, y);
        for (axis, other) in [(0, b2), (1, b1)] {
            let lines = self.along_axis(plane, axis, other, by.nodes());
            let line = lines.dot(&ndarray::aview1(by.weights()));
            error += error_in_x(&self.setup().x[axis], x[axis], x[1 - axis], |i| line[i])?;
        }
        let value = self.header.pair_sign(pair) * dot(&along_y, by.weights());
        Ok(Estimate { value, error: error + self.hidden_error(x1 + x2) * value.abs() })
    }

    /// The error from interpolation in x1 and x2, at the y nodes from `first` on.
    fn errors_in_x(&self, pair: [Parton; 2], x: [f64; 2], first: usize) -> Result<Vec<f64>> {
        let mut errors = vec![0.0; self.setup().y.len()];
        let Some(plane) = self.plane_at(pair, x)? else { return Ok(errors) };
        for (axis, other) in [(0, 1), (1, 0)] {
            let basis = self.setup().x[other].basis("x", x[other])?;
            let lines = self.along_axis(plane, axis, &basis, first..errors.len());
            for (error, line) in errors[first..].iter_mut().zip(lines.columns()) {
                *error += error_in_x(&self.setup().x[axis], x[axis], x[other], |i| line[i])?;
            }
        }
        Ok(errors)
    }

    /// The relative error that evolution has smoothed out of sight: that of the start, whose PDF
    /// may be as rough as a published set's own interpolation. The numbers are fitted to direct values.
    fn hidden_error(&self, x: f64) -> f64 {
        let roughness = self.pdf().map_or(0.0, |pdf| pdf.roughness());
        (2e-7 + 10.0 * roughness) / (1.0 - x).powi(2)
    }

    /// The values by the nodes of one x axis and some of y, interpolated in the other x.
    fn along_axis(&self, plane: &[f64], axis: usize, other: &Basis, y: Range<usize>) -> Matrix {
        let [_, n2, ny] = self.setup().shape();
        let strides = [n2 * ny, ny];
        let mut lines = Matrix::zeros((self.setup().x[axis].len(), y.len()));
        for (node, line) in lines.rows_mut().into_iter().enumerate() {
            let corner = node * strides[axis] + other.first * strides[1 - axis] + y.start;
            let rows = Rows { weights: other.weights(), stride: strides[1 - axis] };
            weighted_sum(&plane[corner..], Rows::ONE, rows, line.into_slice().expect("row-major"));
        }
        lines
    }
}

impl Profile<'_, DpdPoint<'_>> {
    /// The errors of [`Profile::at_nodes`] that come from the two momentum fractions.
    pub fn errors_at_nodes(&self, pair: [Parton; 2], subgrid: usize) -> Result<Vec<f64>> {
        if let Some(direct) = &self.direct {
            return direct.errors_at_nodes(pair, subgrid);
        }
        let dpd = self.grid.dpd;
        let hidden = dpd.hidden_error(self.x[0] + self.x[1]);
        let mut errors = dpd.errors_in_x(pair, self.x, self.y_grid().subgrids()[subgrid].first)?;
        for (error, xxf) in errors.iter_mut().zip(self.at_nodes(pair, subgrid)?) {
            *error += if xxf == 0.0 { 0.0 } else { hidden * xxf.abs() };
        }
        Ok(errors)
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
        let mut values: PerNode = subgrid.nodes().map(&f).collect();
        if subgrid.power != 0.0 {
            let u = x.max(subgrid.low).ln();
            values.iter_mut().enumerate().for_each(|(i, value)| *value *= subgrid.fall(i, u));
        }
        error += 2.0 * subgrid.rule.unresolved(&values);
        if subgrid.low <= x {
            let nodes = grid.nodes()[subgrid.nodes()].iter().zip(&values);
            let ripples = nodes.filter(|(x, _)| **x + other_x >= 1.0);
            error += 10.0 * ripples.map(|(_, f)| f.abs()).fold(0.0, f64::max);
        }
    }
    Ok(error)
}
