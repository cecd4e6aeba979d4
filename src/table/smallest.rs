//! How small a cell's values get, which decides how much of it the tolerance needs.

use super::accuracy::in_precision;
use super::factor::{Factor, Weights};
use super::store::{Key, Store};
use crate::compute::{CollectVec, MapEach, Matrix, MatrixProduct, Real};

/// For each parton.
const PROBES: usize = 16;
/// Closer to x1 + x2 = 1, a grid has little but ripples.
const MAX_X_SUM: f64 = 0.85;
/// The share of a cell's values that count as too small to go by.
const SMALLEST_SHARE: f64 = 0.03;

/// A factor's functions at points that are spread evenly over its patch.
pub struct Probes {
    x: [f64; PROBES],
    /// By point and r, scaled to a mean square of 1 at each point.
    functions: Vec<f64>,
}

impl Probes {
    pub fn new(store: &Store, key: Key) -> Self {
        let (subgrid, region) = (store.x_subgrid(key), &store.regions[key.region]);
        let share = |n: usize| ((n % PROBES) as f64 + 0.5) / PROBES as f64;
        let x: [_; PROBES] =
            std::array::from_fn(|n| subgrid.low * (subgrid.high / subgrid.low).powf(share(n)));
        let [low, high] = region.span.mu;
        let mu = |n: usize| low * (high / low).powf(share(7 * n + 3));
        let (factor, mut functions) = (store.factor(key), Vec::new());
        for (n, &x) in x.iter().enumerate() {
            let values = in_precision!(store.accuracy.precision, T => {
                evaluate(factor, Weights::<T>::new().at((region, mu(n)), (subgrid, x)))
            });
            functions.extend(scaled(&values));
        }
        Self { x, functions }
    }
}

fn evaluate<T: Real>(factor: &Factor, weights: [&[T]; 2]) -> Vec<f64> {
    let mut values = vec![T::default(); factor.rank];
    factor.functions_from(0).at(weights, &mut values);
    values.into_iter().map(Into::into).collect_vec()
}

/// The size of the smallest values of a cell, in units of what a typical element of size 1 adds.
/// The `core` is indexed by r, s and padded m, and `shapes` by m and the samples in y.
pub fn smallest_values(core: &[f64], shapes: &Matrix, probes: [&Probes; 2]) -> f64 {
    let [rank1, rank2] = probes.map_each(|probes| probes.functions.len() / PROBES);
    let (row, stride) = (core.len() / rank1, core.len() / (rank1 * rank2));
    let (mut half, mut amounts) = (vec![0.0; PROBES * row], vec![0.0; PROBES * stride]);
    MatrixProduct {
        shape: [PROBES, rank1, row],
        a: (&probes[0].functions, [rank1, 1]),
        b: (core, row),
    }
    .write(&mut half, row);
    // The samples halfway between the nodes, or the only one
    let samples = (usize::from(shapes.ncols() > 1)..shapes.ncols()).step_by(2).collect_vec();
    let width = samples.len().next_multiple_of(8);
    let (mut at_samples, mut values) = (vec![0.0; stride * width], vec![0.0; PROBES * width]);
    for (k, &sample) in samples.iter().enumerate() {
        for (m, value) in scaled(&shapes.column(sample).to_vec()).enumerate() {
            at_samples[m * width + k] = value;
        }
    }

    let mut sizes = Vec::with_capacity(PROBES * PROBES * width);
    for (p, half) in half.chunks(row).enumerate() {
        MatrixProduct {
            shape: [PROBES, rank2, stride],
            a: (&probes[1].functions, [rank2, 1]),
            b: (half, stride),
        }
        .write(&mut amounts, stride);
        MatrixProduct {
            shape: [PROBES, stride, width],
            a: (&amounts, [stride, 1]),
            b: (&at_samples, width),
        }
        .write(&mut values, width);
        for q in (0..PROBES).filter(|&q| probes[0].x[p] + probes[1].x[q] < MAX_X_SUM) {
            sizes.extend(values[q * width..][..samples.len()].iter().map(|value| value.abs()));
        }
    }
    let place = (SMALLEST_SHARE * sizes.len() as f64) as usize;
    if sizes.is_empty() { 0.0 } else { *sizes.select_nth_unstable_by(place, f64::total_cmp).1 }
}

/// To a mean square of 1.
fn scaled(values: &[f64]) -> impl Iterator<Item = f64> {
    let square = values.iter().map(|value| value * value).sum::<f64>() / values.len().max(1) as f64;
    let scale = square.sqrt().max(1e-150).recip();
    values.iter().map(move |value| value * scale)
}
