//! A table's DPD as far as some given points (flavour, x, mu) need it:
//!
//! x1 x2 F(point1, point2, y) = Σ_rs function_r(point1) core(r, s, y) function_s(point2)
//!
//! This is what a table's factors do for a patch, but for all flavours and scales at once, and with
//! each point only as accurate as its share of a cross section asks for.

use ndarray::{Array1, Array3, Axis, aview1, s};

use super::Table;
use crate::chebyshev::{Basis, Grid};
use crate::compute::{CollectVec, MapEach, Matrix, for_each, orthonormal_mixtures, require_memory};
use crate::error::{Result, ensure};
use crate::qcd::{Parton, Scale};

/// What the functions may leave out, relative to a cross section.
const CUTOFF: f64 = 3e-6;
/// Comfortably more than their number.
const SKETCH_COLUMNS: usize = 384;

/// Some points of one parton: at each scale, each flavour at each x.
pub struct Demanded<'a> {
    pub scales: &'a [Scale],
    pub partons: &'a [Parton],
    /// By x, the values of x on the grid and their weights that stand for it.
    pub x: &'a [Vec<(f64, f64)>],
    /// By point: about how much a cross section changes, relatively, for a unit of x f there.
    pub importance: &'a Array1<f64>,
}

/// How the values at such points follow from the DPD's inputs.
pub struct PointRows {
    /// By point and input.
    rows: Matrix,
    /// Its quadratic form gives the square of what an input does to the cross sections.
    metric: Matrix,
}

pub struct Reduced {
    /// For each parton, by input and r: the inputs that evolve into the functions.
    inputs: [Matrix; 2],
    /// By y node, r and s.
    core: Array3<f64>,
}

impl Reduced {
    /// By point and r.
    pub fn functions(&self, parton: usize, points: &PointRows) -> Matrix {
        points.rows.dot(&self.inputs[parton])
    }

    /// The core at the y of this basis.
    pub fn core_at(&self, y: &Basis) -> Matrix {
        let mut core = Matrix::zeros((self.inputs[0].ncols(), self.inputs[1].ncols()));
        for (node, &weight) in y.nodes().zip(y.weights()) {
            core.scaled_add(weight, &self.core.index_axis(Axis(0), node));
        }
        core
    }
}

impl Table {
    pub(crate) fn rows_at(&self, parton: usize, demanded: &Demanded) -> Result<PointRows> {
        ensure!(
            !self.is_compact(),
            Argument,
            "a compact table has left its DPD behind, which a process needs: open its card, or a file that is not compact"
        );
        let store = &self.store;
        let grid = &store.header.setup.x[parton];
        let interpolation = interpolation(grid, demanded.x)?;
        let (points, inputs) = (demanded.importance.len(), store.inputs(parton));
        let _memory = require_memory(8 * (2 * points + inputs) * inputs)?;
        let mut rows = Matrix::zeros((points, inputs));
        let sources = store.slots(parton);
        let per_scale = rows.axis_chunks_iter_mut(Axis(0), points / demanded.scales.len());
        for_each(per_scale.zip(demanded.scales), |(mut rows, &scale)| {
            let operator = store.operator(parton, scale)?;
            let per_flavor = rows.axis_chunks_iter_mut(Axis(0), demanded.x.len());
            for (mut rows, &flavor) in per_flavor.zip(demanded.partons) {
                let Some(slot) = self.header.slot(parton, flavor) else { continue };
                for (source, matrix) in operator.leading_to(slot, &sources) {
                    let start = sources.partition_point(|&other| other < source) * grid.len();
                    rows.slice_mut(s![.., start..start + grid.len()]).scaled_add(
                        self.header.sign(parton, flavor),
                        &interpolation.dot(&matrix.to_dense()),
                    );
                }
            }
            Ok(())
        })?;
        let used = (0..points).filter(|&point| demanded.importance[point] > 0.0).collect_vec();
        let weighed = rows.select(Axis(0), &used)
            * demanded.importance.select(Axis(0), &used).insert_axis(Axis(1));
        Ok(PointRows { rows, metric: weighed.t().dot(&weighed) })
    }

    /// For these points of each parton, and for the y subgrids from `first` on.
    pub(crate) fn reduced(&self, points: [&[&PointRows]; 2], first: usize) -> Result<Reduced> {
        let store = &self.store;
        if !store.header.setup.colour.has_quarks() {
            // Gluons alone have few inputs, and span too many powers of ten for any to be left out.
            let inputs = [0, 1].map_each(|n| Matrix::eye(store.inputs(n)));
            return Ok(Reduced { core: self.core(&inputs, first)?, inputs });
        }
        let mut metrics = points.map_each(|all| {
            all[1..].iter().fold(all[0].metric.clone(), |sum, other| sum + &other.metric)
        });
        if store.header.symmetric {
            let sum = &metrics[0] + &metrics[1];
            metrics = [sum.clone(), sum];
        }
        let importance = metrics.refs().map_each(|metric| metric.diag().mapv(f64::sqrt));
        let sizes = self.sizes_in_y(&importance, first);
        let spanning = |n: usize| {
            let weigh = |input: &f64, size: &f64| if *size > 0.0 { input / size } else { 0.0 };
            let mut weights = importance[1 - n]
                .iter()
                .flat_map(|input| sizes.iter().map(|size| weigh(input, size)))
                .collect_vec();
            let typical = store.mixtures(n, &mut weights, SKETCH_COLUMNS)?;
            Ok(orthonormal_mixtures(&typical, &metrics[n], CUTOFF))
        };
        let one = spanning(0)?;
        let two = if store.header.symmetric { one.clone() } else { spanning(1)? };
        let core = self.core(&[one.t().dot(&metrics[0]), two.t().dot(&metrics[1])], first)?;
        Ok(Reduced { inputs: [one, two], core })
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

    fn core(&self, projectors: &[Matrix; 2], first: usize) -> Result<Array3<f64>> {
        let store = &self.store;
        let grid = &store.header.setup.y;
        let [one, two] = [0, 1].map_each(|n| {
            store.projector(n, projectors[n].as_standard_layout().view(), 0, |_| false)
        });
        let _memory = require_memory(8 * grid.len() * one.rank * two.rank)?;
        let mut core = Array3::zeros((grid.len(), one.rank, two.rank));
        for y in &grid.subgrids()[first..] {
            let shape = (one.rank, two.rank, y.width());
            store.project_first(&one, 0, std::slice::from_ref(y), &mut |half| {
                let mut values = Array3::zeros(shape);
                half.project_second(&two, 0, values.as_slice_mut().expect("row-major"));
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
