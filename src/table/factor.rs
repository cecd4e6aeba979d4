//! A few functions of (x, mu) that span everything one flavour does in one patch.

use ndarray::{ArrayView2, Axis, s};

use super::accuracy::{Accuracy, Precision};
use super::regions::{MAX_SCALES, Region};
use crate::chebyshev::{Basis, Ends, MAX_POINTS, Subgrid};
use crate::compute::{
    Buffer, CollectVec, GridFunctions, Matrix, MatrixProduct, Real, StackArray, principal_rows,
    require_memory,
};
use crate::error::{Result, ensure};
use crate::evolution::Operator;
use crate::qcd::Slot;

/// The most functions in a factor; a multiple of eight.
pub const MAX_RANK: usize = 160;

/// In a patch, which is an x subgrid times a region of mu, evolution gives
/// f_a(x, mu) = Σ_r functions_r(x, mu) Σ_bj projector_rbj f_b(x_j, mu0).
pub struct Factor {
    /// Padded with zeros to a multiple of eight.
    pub rank: usize,
    /// Indexed by r / 8, mu node, x node and r % 8, so that the first few are read in one sweep.
    pub functions: Buffer,
    /// Indexed by r, and by the flavours and x nodes of the table's DPD. A compact table has none.
    pub projector: Buffer,
}

/// Room for one parton's interpolation weights in its patch.
pub struct Weights<T>(StackArray<T, MAX_SCALES>, StackArray<T, MAX_POINTS>);

impl<T: Real> Weights<T> {
    #[inline]
    pub fn new() -> Self {
        Self(StackArray::new(), StackArray::new())
    }

    /// The weights in mu and in x.
    #[inline]
    pub fn at(&mut self, (region, mu): (&Region, f64), (subgrid, x): (&Subgrid, f64)) -> [&[T]; 2] {
        let (mut in_mu, mut in_x) = (Basis::empty(), Basis::empty());
        region.set_basis(mu, x, &mut in_mu);
        in_x.set(subgrid, x, Ends::With);
        [self.0.mapped(in_mu.weights(), T::rounded), self.1.mapped(in_x.weights(), T::rounded)]
    }
}

impl Factor {
    /// `operators` lead to the region's nodes in mu. `sketch` holds, in its columns, typical inputs.
    pub fn new(
        operators: &[Operator],
        sketch: &Matrix,
        slot: Slot,
        sources: &[Slot],
        subgrid: &Subgrid,
        accuracy: Accuracy,
    ) -> Result<Self> {
        let (sampling, (inputs, columns)) = (subgrid.sampling(), sketch.dim());
        let (samples, points) = sampling.dim();
        let (nodes, rows) = (inputs / sources.len(), operators.len() * samples);
        let _memory = require_memory(8 * (rows + 2 * MAX_RANK) * (2 * inputs + 4 * columns))?;

        // The evolution from all inputs to the nodes in mu and x
        let mut evolution = Matrix::zeros((operators.len() * points, inputs));
        for (n, mut row) in evolution.rows_mut().into_iter().enumerate() {
            let weights =
                operators[n / points].row(slot, sources, subgrid.first + n % points, &[1.0], nodes);
            row.assign(&weights.flatten());
        }
        let mut at_nodes = vec![0.0; evolution.nrows() * columns];
        for first in (subgrid.first..inputs).step_by(nodes) {
            MatrixProduct {
                shape: [evolution.nrows(), nodes - subgrid.first, columns],
                a: (&elements(&evolution)[first..], [inputs, 1]),
                b: (&elements(sketch)[first * columns..], columns),
            }
            .add_to(&mut at_nodes, columns);
        }
        let mut typical = Matrix::zeros((rows, columns));
        let blocks = typical.as_slice_mut().expect("row-major").chunks_mut(samples * columns);
        for (out, values) in blocks.zip(at_nodes.chunks(points * columns)) {
            let a = (elements(&sampling), [points, 1]);
            MatrixProduct { shape: [samples, points, columns], a, b: (values, columns) }
                .write(out, columns);
        }
        let mut sizes = ndarray::Array1::from(row_sizes(&typical, samples));
        if subgrid.power != 0.0 {
            // At large y a colour falls faster in x than its typical inputs. This goes halfway.
            for (row, size) in sizes.indexed_iter_mut() {
                let n = row % samples;
                let u = subgrid.node_u(n / 2).midpoint(subgrid.node_u(n.div_ceil(2)));
                *size *= subgrid.fall(0, u).sqrt();
            }
        }
        typical /= &sizes.view().insert_axis(Axis(1));
        let basis = principal_rows(typical.t(), accuracy.factor_cutoff, MAX_RANK);

        let (rank, count) = (basis.nrows().max(1).next_multiple_of(8), evolution.nrows());
        let mut functions = vec![0.0; count * rank];
        for node in 0..count {
            let sample = node / points * samples + 2 * (node % points);
            for (r, value) in basis.column(sample).iter().enumerate() {
                functions[(r / 8 * count + node) * 8 + r % 8] = value * sizes[sample];
            }
        }
        let (scaled, mut duals) = (basis / sizes, Matrix::zeros((rank, count)));
        for (n, block) in scaled.axis_chunks_iter(Axis(1), samples).enumerate() {
            duals
                .slice_mut(s![..block.nrows(), n * points..(n + 1) * points])
                .assign(&block.dot(&sampling));
        }
        let projector = Buffer::copy_of(elements(&duals.dot(&evolution)))?;
        Ok(Self { rank, functions: accuracy.precision.store(&functions)?, projector })
    }

    /// From its stored form, in a patch of `nodes` nodes and for a DPD with `inputs` per parton.
    pub fn stored(
        functions: Buffer,
        projector: Buffer,
        nodes: usize,
        inputs: usize,
        precision: Precision,
    ) -> Result<Self> {
        let len = functions.len() * precision.per_double();
        let rank = len / nodes;
        let sound = (8..=MAX_RANK).contains(&rank) && rank.is_multiple_of(8);
        ensure!(
            sound && len == rank * nodes && projector.len() == rank * inputs,
            Format,
            "a factor of the table has the wrong size"
        );
        Ok(Self { rank, functions, projector })
    }

    pub fn bytes(&self) -> usize {
        8 * (self.functions.len() + self.projector.len())
    }

    pub fn projector(&self) -> ArrayView2<'_, f64> {
        ArrayView2::from_shape((self.rank, self.projector.len() / self.rank), &self.projector)
            .expect("whole rows")
    }

    /// The functions from number `first` on, which is a multiple of eight.
    #[inline]
    pub fn functions_from<T: Real>(&self, first: usize) -> GridFunctions<'_, T> {
        let all = T::within(&self.functions);
        GridFunctions(if first == 0 { all } else { &all[all.len() / self.rank * first..] })
    }
}

fn elements(matrix: &Matrix) -> &[f64] {
    matrix.as_slice().expect("row-major")
}

/// The length of each row, so that errors count relative to the local size. A heavy quark starts
/// from nothing and all vanishes at x = 1, so neighbours in mu and the whole set a floor.
fn row_sizes(rows: &Matrix, samples: usize) -> Vec<f64> {
    let lengths = rows.rows().into_iter().map(|row| row.dot(&row).sqrt()).collect_vec();
    let largest = |start: usize, step: usize| {
        lengths[start..].iter().step_by(step).copied().fold(0.0, f64::max)
    };
    // The sketch's columns have length 1, so anything below 1e-14 is rounding.
    let floor = (1e-6 * largest(0, 1)).max(1e-6);
    lengths
        .iter()
        .enumerate()
        .map(|(row, length)| length.max(0.01 * largest(row % samples, samples)).max(floor))
        .collect_vec()
}
