//! A few functions of (x, mu) that span everything one flavour does in one patch.

use ndarray::{ArrayView2, Axis, s};

use super::regions::Region;
use crate::chebyshev::{Basis, Subgrid};
use crate::compute::{Buffer, Matrix, Rows, principal_rows, require_memory, weighted_sum};
use crate::dpd::Dpd;
use crate::error::{Result, ensure};
use crate::qcd::Parton;

/// The most functions in a factor; a multiple of eight.
pub const MAX_RANK: usize = 160;

/// In a patch, which is an x subgrid times a region of mu, evolution gives
/// f_a(x, mu) = Σ_r functions_r(x, mu) Σ_bj projector_rbj f_b(x_j, mu0).
pub struct Factor {
    /// Padded with zeros to a multiple of eight.
    pub rank: usize,
    /// Indexed by r / 8, mu node, x node and r % 8, so that the first few are read in one sweep.
    pub functions: Buffer,
    /// Indexed by r, and by the flavours and x nodes of the table's DPD.
    pub projector: Buffer,
}

impl Factor {
    /// `sketch` holds, in its columns, typical inputs of this parton.
    pub fn new(
        dpd: &Dpd,
        side: usize,
        sketch: &Matrix,
        parton: Parton,
        subgrid: &Subgrid,
        region: &Region,
        cutoff: f64,
    ) -> Result<Self> {
        let sampling = subgrid.sampling();
        let (nodes, samples) = (dpd.setup().x[side].len(), sampling.nrows());
        let nf = dpd.scales()[side].nf;
        let (rows, columns) = (region.span.points * samples, sketch.nrows());
        let _memory = require_memory(8 * (rows + MAX_RANK) * (2 * columns + 4 * sketch.ncols()))?;
        // The evolution from all inputs to the samples in x, at each node in mu
        let mut evolution = Matrix::zeros((rows, columns));
        for (node, mut rows) in evolution.axis_chunks_iter_mut(Axis(0), samples).enumerate() {
            let operator = dpd.operator(side, region.node(node))?;
            let mut at_nodes = Matrix::zeros((subgrid.points(), sketch.nrows()));
            for (i, mut row) in subgrid.nodes().zip(at_nodes.rows_mut()) {
                row.assign(
                    &operator
                        .row(parton, i, &[1.0], nodes)
                        .slice(s![6 - nf..=6 + nf, ..])
                        .flatten(),
                );
            }
            rows.assign(&sampling.dot(&at_nodes));
        }
        let typical = evolution.dot(sketch);
        let sizes = row_sizes(&typical, samples);
        let column = ndarray::aview1(&sizes).insert_axis(Axis(1));
        let basis = principal_rows(
            (typical / column).t().as_standard_layout().into_owned(),
            0.01 * cutoff,
            MAX_RANK,
        );

        let rank = basis.nrows().max(1).next_multiple_of(8);
        let mut functions = Buffer::zeros(region.span.points * subgrid.points() * rank)?;
        let at_nodes = (0..sizes.len()).filter(|sample| (sample % samples).is_multiple_of(2));
        let (nodes, values) = (functions.len() / rank, functions.values_mut());
        for (node, sample) in at_nodes.enumerate() {
            for (r, value) in basis.column(sample).iter().enumerate() {
                values[(r / 8 * nodes + node) * 8 + r % 8] = value * sizes[sample];
            }
        }
        let mut projector = Buffer::zeros(rank * sketch.nrows())?;
        projector
            .values_mut()
            .iter_mut()
            .zip(&basis.dot(&(evolution / column)))
            .for_each(|(to, from)| *to = *from);
        Ok(Self { rank, functions, projector })
    }

    /// From its stored form, in a patch of `nodes` nodes and for a DPD with `inputs` per parton.
    pub fn stored(
        functions: Buffer,
        projector: Buffer,
        nodes: usize,
        inputs: usize,
    ) -> Result<Self> {
        let rank = functions.len() / nodes;
        let sound = (8..=MAX_RANK).contains(&rank) && rank.is_multiple_of(8);
        ensure!(
            sound && functions.len() == rank * nodes && projector.len() == rank * inputs,
            Format,
            "a factor of the table has the wrong size"
        );
        Ok(Self { rank, functions, projector })
    }

    pub fn projector(&self) -> ArrayView2<'_, f64> {
        ArrayView2::from_shape((self.rank, self.projector.len() / self.rank), &self.projector)
            .expect("whole rows")
    }

    /// The functions from number `first` on, in whole groups of eight.
    #[inline]
    pub fn evaluate(&self, x: &Basis, mu: &Basis, first: usize, out: &mut [f64]) {
        let outer = Rows { weights: mu.weights(), stride: 8 * x.weights().len() };
        let groups = self.functions.chunks_exact(outer.stride * mu.weights().len());
        for (group, out) in groups.skip(first / 8).zip(out.chunks_exact_mut(8)) {
            weighted_sum(group, outer, Rows { weights: x.weights(), stride: 8 }, out);
        }
    }
}

/// The length of each row, so that errors count relative to the local size. A heavy quark starts
/// from nothing and all vanishes at x = 1, so neighbours in mu and the whole set a floor.
fn row_sizes(rows: &Matrix, samples: usize) -> Vec<f64> {
    let lengths: Vec<f64> = rows.rows().into_iter().map(|row| row.dot(&row).sqrt()).collect();
    let largest = |start: usize, step: usize| {
        lengths[start..].iter().step_by(step).copied().fold(0.0, f64::max)
    };
    // The sketch's columns have length 1, so anything below 1e-14 is rounding.
    let floor = (1e-6 * largest(0, 1)).max(1e-6);
    lengths
        .iter()
        .enumerate()
        .map(|(row, length)| length.max(0.01 * largest(row % samples, samples)).max(floor))
        .collect()
}
