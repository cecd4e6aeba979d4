//! A table's DPD as far as two given sets of points (flavour, x, mu) need it:
//!
//! x1 x2 F(point1, point2, y) = Σ_rs functions1(point1, r) core(r, s, y) functions2(point2, s)
//!
//! This is what a table's factors do for a patch, but for all flavours and scales at once, and with
//! each point only as accurate as its share of a cross section asks for.

use ndarray::{Array1, Array3, ArrayView2, Axis, aview1, s};

use super::Table;
use crate::chebyshev::{Basis, Grid};
use crate::compute::{Matrix, for_each, principal_rows, require_memory};
use crate::error::{Result, ensure};
use crate::qcd::{Parton, Scale};

/// What the functions may leave out, relative to a cross section.
const CUTOFF: f64 = 1e-6;
/// Comfortably more than their number.
const SKETCH_COLUMNS: usize = 384;

/// One parton's points: at each scale, each flavour at each x.
pub struct Demanded<'a> {
    pub scales: &'a [Scale],
    pub partons: &'a [Parton],
    /// By x, the values of x on the grid and their weights that stand for it.
    pub x: &'a [Vec<(f64, f64)>],
    /// By point: about how much a cross section changes, relatively, for a unit of x f there.
    pub importance: &'a Array1<f64>,
}

pub struct Reduced {
    /// For each parton, by point and r.
    pub functions: [Matrix; 2],
    /// By y node, r and s.
    core: Array3<f64>,
}

impl Reduced {
    /// The core at the y of this basis.
    pub fn core_at(&self, y: &Basis) -> Matrix {
        let mut core = Matrix::zeros((self.functions[0].ncols(), self.functions[1].ncols()));
        for (node, &weight) in y.nodes().zip(y.weights()) {
            core.scaled_add(weight, &self.core.index_axis(Axis(0), node));
        }
        core
    }
}

impl Table {
    /// For the y subgrids from `first` on. `two` is `None` if parton 2 has the points of parton 1.
    pub(crate) fn reduced(
        &self,
        one: &Demanded,
        two: Option<&Demanded>,
        first: usize,
    ) -> Result<Reduced> {
        ensure!(
            !self.is_compact(),
            Argument,
            "a compact table has left its DPD behind, which a process needs: open its card, or a file that is not compact"
        );
        let store = &self.store;
        let is_symmetric = two.is_none() && store.header.symmetric;
        let demanded = [one, two.unwrap_or(one)];
        let mut rows = vec![self.rows(0, one)?];
        if !is_symmetric {
            rows.push(self.rows(1, demanded[1])?);
        }
        let importance =
            [0, rows.len() - 1].map(|n| rows[n].fold_axis(Axis(0), 0.0, |sum, w| sum + w.abs()));
        let sizes = self.sizes_in_y(&importance, first);

        let mut functions = Vec::new();
        let mut projectors = Vec::new();
        for (n, rows) in rows.iter().enumerate() {
            let mut weights =
                Matrix::from_shape_fn((importance[1 - n].len(), sizes.len()), |(input, y)| {
                    if sizes[y] > 0.0 { importance[1 - n][input] / sizes[y] } else { 0.0 }
                });
            let typical = rows.dot(&store.mixtures(
                n,
                weights.as_slice_mut().expect("row-major"),
                SKETCH_COLUMNS,
            )?);
            let mut basis = principal_rows(typical.t(), CUTOFF, SKETCH_COLUMNS);
            let padding = Matrix::zeros((
                basis.nrows().max(1).next_multiple_of(8) - basis.nrows(),
                basis.ncols(),
            ));
            basis.append(Axis(0), padding.view()).expect("as many columns");
            projectors.push(basis.dot(rows));
            let unscale =
                demanded[n].importance.mapv(|size| if size > 0.0 { size.recip() } else { 0.0 });
            functions.push((basis * unscale).reversed_axes());
        }
        let core = self.core([0, rows.len() - 1].map(|n| projectors[n].view()), first)?;
        Ok(Reduced {
            functions: [functions[0].clone(), functions.pop().expect("one or two")],
            core,
        })
    }

    /// The evolution from the DPD's inputs to each point, times that point's importance.
    fn rows(&self, parton: usize, demanded: &Demanded) -> Result<Matrix> {
        let store = &self.store;
        let grid = &store.header.setup.x[parton];
        let interpolation = interpolation(grid, demanded.x)?;
        let (points, inputs) = (demanded.importance.len(), store.inputs(parton));
        let _memory = require_memory(8 * points * (inputs + 4 * SKETCH_COLUMNS))?;
        let mut rows = Matrix::zeros((points, inputs));
        let lightest = 6 - store.header.scales[parton].nf;
        let per_scale = rows.axis_chunks_iter_mut(Axis(0), points / demanded.scales.len());
        for_each(per_scale.zip(demanded.scales), |(mut rows, &scale)| {
            let operator = store.operator(parton, scale)?;
            let per_flavor = rows.axis_chunks_iter_mut(Axis(0), demanded.x.len());
            for (mut rows, &flavor) in per_flavor.zip(demanded.partons) {
                for (source, matrix) in operator.leading_to(self.hadron().in_proton(flavor)) {
                    let start = (source.slot() - lightest) * grid.len();
                    rows.slice_mut(s![.., start..start + grid.len()])
                        .assign(&interpolation.dot(&matrix));
                }
            }
            Ok(())
        })?;
        Ok(rows * demanded.importance.view().insert_axis(Axis(1)))
    }

    /// At each y node, the size of the DPD when both partons' inputs are weighed.
    fn sizes_in_y(&self, importance: &[Array1<f64>; 2], first: usize) -> Vec<f64> {
        let grid = &self.header.setup.y;
        let start = grid.subgrids()[first].first;
        let mut sizes = vec![0.0_f64; grid.len()];
        self.store.each_row(0, |one, two, row| {
            let weight = importance[0][one] * importance[1][two];
            for (size, value) in sizes[start..].iter_mut().zip(&row[start..]) {
                *size += weight * value.abs();
            }
        });
        sizes
    }

    fn core(&self, projectors: [ArrayView2<f64>; 2], first: usize) -> Result<Array3<f64>> {
        let store = &self.store;
        let grid = &store.header.setup.y;
        let [one, two] = [0, 1].map(|n| store.projector(n, projectors[n], 0, |_| false));
        let _memory = require_memory(8 * grid.len() * one.rank * two.rank)?;
        let mut core = Array3::zeros((grid.len(), one.rank, two.rank));
        for y in &grid.subgrids()[first..] {
            let shape = (one.rank, two.rank, y.width());
            let lengths = [store.projected_len(one.rank, y), one.rank * two.rank * y.width()];
            store.scratch.with(lengths, |[projected, values]| {
                store.project_first(&one, 0, y, &store.scratch, projected)?;
                store.project_second((projected, one.rank), &two, y, values);
                let values = ndarray::ArrayView3::from_shape(shape, values).expect("its length");
                let by_y = values.slice(s![.., .., ..y.points()]).permuted_axes([2, 0, 1]);
                core.slice_mut(s![y.nodes(), .., ..]).assign(&by_y);
                Ok(())
            })?;
        }
        Ok(core)
    }
}

/// From the nodes of a grid to sums of values at given x.
fn interpolation(grid: &Grid, sums: &[Vec<(f64, f64)>]) -> Result<Matrix> {
    let mut matrix = Matrix::zeros((sums.len(), grid.len()));
    for (mut row, terms) in matrix.rows_mut().into_iter().zip(sums) {
        for &(x, weight) in terms {
            let basis = grid.basis("x", x)?;
            row.slice_mut(s![basis.nodes()]).scaled_add(weight, &aview1(basis.weights()));
        }
    }
    Ok(matrix)
}
