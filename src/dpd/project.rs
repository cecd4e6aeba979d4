//! Contractions of a DPD's values, from which tables are made. The inputs of a parton are
//! numbered by active flavour and then by x node.

use ndarray::linalg::general_mat_mul;
use ndarray::{ArrayView2, ArrayView3, s};

use super::{Dpd, Setup};
use crate::chebyshev::{Grid, MAX_POINTS, Subgrid};
use crate::compute::{Matrix, Rows, add_scaled, dot, require_memory, weighted_sum};
use crate::error::Result;

/// Comfortably more than any factor's rank.
const SKETCH_COLUMNS: usize = 256;

impl Dpd {
    pub(crate) fn inputs(&self, parton: usize) -> usize {
        self.partons[parton].len() * self.setup.x[parton].len()
    }

    /// Each plane, with the places of its two flavours.
    fn planes(&self) -> impl Iterator<Item = ([usize; 2], ArrayView3<'_, f64>)> {
        let count = self.partons[1].len();
        self.values.chunks_exact(self.setup.plane_len()).enumerate().map(move |(n, plane)| {
            (
                [n / count, n % count],
                ArrayView3::from_shape(self.setup.shape(), plane).expect("a plane"),
            )
        })
    }

    /// Random mixtures of all that one parton looks like when the other parton and y are held
    /// fixed: a few columns of about unit length that span nearly the same as all of them.
    pub(crate) fn sketch(&self, parton: usize) -> Result<Matrix> {
        let _memory = require_memory(
            8 * (SKETCH_COLUMNS + self.setup.y.len()) * (self.inputs(0) + self.inputs(1)),
        )?;
        let (other, ny) = (1 - parton, self.setup.y.len());
        let (n, n_other) = (self.setup.x[parton].len(), self.setup.x[other].len());
        let each_row = |visit: &mut dyn FnMut(usize, usize, &[f64])| {
            for (places, plane) in self.planes() {
                for (number, row) in
                    plane.as_slice().expect("contiguous").chunks_exact(ny).enumerate()
                {
                    let nodes = [number / plane.dim().1, number % plane.dim().1];
                    visit(
                        places[parton] * n + nodes[parton],
                        places[other] * n_other + nodes[other],
                        row,
                    );
                }
            }
        };
        let mut weights = vec![0.0_f64; self.inputs(other) * ny];
        each_row(&mut |_, fixed, row| {
            weights[fixed * ny..]
                .iter_mut()
                .zip(row)
                .for_each(|(largest, value)| *largest = largest.max(value.abs()));
        });
        let mut random = fastrand::Rng::with_seed(1);
        for (column, weight) in weights.iter_mut().enumerate() {
            // Towards x = 1 there is little but ripples, which should not shape the basis.
            let importance = (1.0 - self.setup.x[other].nodes()[column / ny % n_other]).powi(6);
            *weight =
                if *weight > 1e-150 { importance * (random.f64() - 0.5) / *weight } else { 0.0 };
        }
        let shifts: Vec<_> =
            (0..self.inputs(other)).map(|_| random.usize(..SKETCH_COLUMNS)).collect();
        let mut sketch = Matrix::zeros((self.inputs(parton), SKETCH_COLUMNS));
        let sums = sketch.as_slice_mut().expect("row-major");
        each_row(&mut |input, fixed, row| {
            for (k, (value, weight)) in row.iter().zip(&weights[fixed * ny..]).enumerate() {
                sums[input * SKETCH_COLUMNS + (shifts[fixed] + k) % SKETCH_COLUMNS] +=
                    weight * value;
            }
        });
        Ok(sketch)
    }

    /// The `projector` applied to parton 1, whose nodes before `first` it must ignore. Rows are
    /// indexed by the subgrid's y nodes and the projector's rows, columns by parton 2's inputs.
    pub(crate) fn project_first(
        &self,
        projector: ArrayView2<f64>,
        first: usize,
        y: &Subgrid,
    ) -> Result<Matrix> {
        let ([n1, n2, _], rank, points) = (self.setup.shape(), projector.nrows(), y.points());
        let _memory = require_memory(8 * points * (rank * self.inputs(1) + (n1 + 2 * rank) * n2))?;
        let mut projected = Matrix::zeros((points * rank, self.inputs(1)));
        let mut block = Matrix::zeros((n1 - first, n2 * points));
        for b in 0..self.partons[1].len() {
            let mut sum = Matrix::zeros((rank, n2 * points));
            for ([a, _], plane) in self.planes().filter(|(places, _)| places[1] == b) {
                let rows = plane
                    .as_slice()
                    .expect("contiguous")
                    .chunks_exact(plane.dim().2)
                    .skip(first * n2);
                for (to, from) in
                    block.as_slice_mut().expect("row-major").chunks_exact_mut(points).zip(rows)
                {
                    to.copy_from_slice(&from[y.nodes()]);
                }
                general_mat_mul(
                    1.0,
                    &projector.slice(s![.., a * n1 + first..(a + 1) * n1]),
                    &block,
                    1.0,
                    &mut sum,
                );
            }
            for k in 0..points {
                projected
                    .slice_mut(s![k * rank..(k + 1) * rank, b * n2..(b + 1) * n2])
                    .assign(&sum.slice(s![.., k..;points]));
            }
        }
        Ok(projected)
    }

    /// Both partons contracted with weights by slot and node, of which those before `first` are
    /// 0, at the nodes of a y subgrid.
    pub(crate) fn contract(
        &self,
        weights: [&Matrix; 2],
        first: [usize; 2],
        y: &Subgrid,
        out: &mut [f64],
    ) {
        let ([_, n2, ny], term) = (self.setup.shape(), &mut [0.0; MAX_POINTS][..out.len()]);
        out.fill(0.0);
        for (places, plane) in self.planes() {
            let [outer, inner] = [0, 1].map(|n| {
                let row = weights[n]
                    .row(self.partons[n][places[n]].slot())
                    .to_slice()
                    .expect("row-major");
                Rows { weights: &row[first[n]..], stride: [n2 * ny, ny][n] }
            });
            let corner =
                &plane.as_slice().expect("contiguous")[(first[0] * n2 + first[1]) * ny + y.first..];
            weighted_sum(corner, outer, inner, term);
            add_scaled(out, 1.0, term);
        }
    }

    /// The DPD at one y, labelled y = 1 since a grid of a single y cannot be at 0 or infinity.
    pub(crate) fn slice(&self, y: f64) -> Result<Self> {
        let (basis, ny) = (self.setup.y.basis("y", y)?, self.setup.y.len());
        let mut slice =
            Self::zero(&Setup { y: Grid::single_y(1.0)?, ..self.setup.clone() }, self.scales)?;
        for (value, row) in slice.values_mut()?.iter_mut().zip(self.values.chunks_exact(ny)) {
            *value = dot(basis.weights(), &row[basis.nodes()]);
        }
        Ok(slice.in_hadron(self.hadron))
    }
}
