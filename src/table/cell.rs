//! One flavour pair in one patch of each parton and one y subgrid, as a truncated Tucker tensor:
//!
//! x1 x2 F = Σ_mrs shape_m(y) core_mrs function_r(x1, mu1) function_s(x2, mu2)

use ndarray::{Axis, s};

use super::factor::{Factor, MAX_RANK};
use crate::chebyshev::{MAX_POINTS, Subgrid};
use crate::compute::{Buffer, Matrix, dot, principal_rows, require_memory, staircase_sum};
use crate::error::{Result, ensure};

pub struct Cell {
    /// How many of each parton's functions it needs; multiples of eight.
    pub ranks: [usize; 2],
    /// For each shape and each eight values of s, the values of r that are kept.
    pub lengths: Vec<u16>,
    /// What is kept of the core, and then the shapes, indexed by y node and m.
    pub values: Buffer,
    shapes: usize,
    core_len: usize,
}

impl Cell {
    /// `projected` is the DPD projected on parton 1, as `Dpd::project_first` gives it. Elements
    /// of the core below `tolerance`, relative to the whole, are dropped.
    pub fn new(projected: &Matrix, second: &Factor, y: &Subgrid, tolerance: f64) -> Result<Self> {
        let (points, rank2) = (y.points(), second.rank);
        let rank1 = projected.nrows() / points;
        let _memory = require_memory(8 * 16 * points * rank1 * rank2)?;
        let full = projected.dot(&second.projector().t());
        let full = full.to_shape((points, rank1 * rank2)).expect("indexed by y, r and s");

        // Between the nodes too, errors count relative to the size at that y.
        let sampled = y.sampling().dot(&full);
        let mut sizes = sampled.map_axis(Axis(1), |row| row.dot(&row).sqrt());
        let floor = (1e-9 * sizes.fold(0.0, |a: f64, &b| a.max(b))).max(1e-150);
        sizes.mapv_inplace(|size| size.max(floor));
        let scaled = sampled / sizes.view().insert_axis(Axis(1));
        let threshold = tolerance * (sizes.len() as f64).sqrt();
        let matters =
            |n: &usize| scaled.column(*n).iter().any(|value| value.abs() > 0.1 * tolerance);
        let columns: Vec<usize> = (0..rank1 * rank2).filter(matters).collect();
        let shapes = principal_rows(
            scaled.t().select(Axis(0), &columns).as_standard_layout().into_owned(),
            tolerance,
            points,
        );
        let core = shapes.dot(&scaled);
        let core =
            core.to_shape((shapes.nrows(), rank1, rank2 / 8, 8)).expect("indexed by m, r and s");

        let length = |m: usize, group: usize| {
            let kept =
                |r: &usize| core.slice(s![m, *r, group, ..]).iter().any(|c| c.abs() > threshold);
            (0..rank1).rfind(kept).map_or(0, |r| (r + 1).next_multiple_of(2))
        };
        let lengths = ndarray::Array2::from_shape_fn((shapes.nrows(), rank2 / 8), |(m, group)| {
            length(m, group)
        });
        let used = |axis| {
            lengths.axis_iter(Axis(axis)).rposition(|l| l.sum() > 0).map_or(0, |last| last + 1)
        };
        let (count, groups) = (used(0), used(1).max(1));
        let lengths = lengths.slice(s![..count, ..groups]);
        let mut values = Vec::new();
        for ((m, group), &length) in lengths.indexed_iter() {
            values.extend(core.slice(s![m, ..length, group, ..]));
        }
        for sample in (0..sizes.len()).step_by(2) {
            values.extend(
                shapes.slice(s![..count, sample]).iter().map(|shape| shape * sizes[sample]),
            );
        }
        let lengths = lengths.iter().map(|&length| length as u16).collect();
        Self::stored(groups, lengths, Buffer::copy_of(&values)?, points)
    }

    /// From its stored form, in a y subgrid of so many points.
    pub fn stored(groups: usize, lengths: Vec<u16>, values: Buffer, points: usize) -> Result<Self> {
        let each = || lengths.iter().map(|&length| usize::from(length));
        let (shapes, core_len) = (lengths.len() / groups.max(1), 8 * each().sum::<usize>());
        let ranks = [each().fold(8, usize::max).next_multiple_of(8), groups.saturating_mul(8)];
        let sound = ranks.iter().all(|rank| (8..=MAX_RANK).contains(rank))
            && each().all(|length| length.is_multiple_of(2))
            && shapes <= points
            && shapes * groups == lengths.len()
            && values.len() == core_len + points * shapes;
        ensure!(sound, Format, "a cell of the table has the wrong size");
        Ok(Self { ranks, lengths, values, shapes, core_len })
    }

    /// The values at the y nodes, from each parton's functions at its point.
    #[inline]
    pub fn profile(&self, [first, second]: [&[f64]; 2], out: &mut [f64]) {
        let (core, shapes) = self.values.split_at(self.core_len);
        let amounts = &mut [0.0; MAX_POINTS][..self.shapes];
        staircase_sum(core, &self.lengths, [first, &second[..self.ranks[1]]], amounts);
        for (k, out) in out.iter_mut().enumerate() {
            *out = dot(&shapes[k * self.shapes..][..self.shapes], amounts);
        }
    }
}
