//! One flavour pair in one patch of each parton and one y subgrid, as a truncated Tucker tensor:
//!
//! x1 x2 F = Σ_mrs shape_m(y) core_mrs function_r(x1, mu1) function_s(x2, mu2)

use ndarray::{Array1, ArrayView2, Axis, s};

use super::accuracy::{Accuracy, Precision};
use super::factor::MAX_RANK;
use super::smallest::{Probes, smallest_values};
use crate::chebyshev::Subgrid;
use crate::compute::{
    Across, BATCH, Buffer, CollectVec, MapEach, Matrix, MatrixProduct, Real, Staircase,
    prefetch_start, principal_rows, require_memory,
};
use crate::dpd::AlongY;
use crate::error::{Result, ensure};

pub struct TableCell {
    /// How many of each parton's functions it needs; multiples of eight.
    pub ranks: [usize; 2],
    /// For each shape and each eight values of s, the values of r that are kept.
    pub lengths: Vec<u16>,
    /// Indexed by m and padded y node.
    pub shapes: Buffer,
    /// Begins with what is kept of the core.
    core: Buffer,
    /// In doubles.
    core_len: usize,
    count: usize,
}

/// A DPD projected on the functions of both partons.
pub struct Projection<'a> {
    /// Indexed by r, s and padded y node.
    pub values: &'a [f64],
    pub ranks: [usize; 2],
    pub y: &'a Subgrid,
    /// In the middle of the patches.
    pub along_y: AlongY<'a>,
}

impl TableCell {
    /// With `probes` of both partons, it leaves out as much as the tolerance allows at those.
    pub fn new(
        full: &Projection,
        accuracy: Accuracy,
        probes: Option<[&Probes; 2]>,
    ) -> Result<Self> {
        let Projection { values, ranks: [rank1, rank2], y, along_y } = *full;
        // What is compressed is what will be interpolated.
        let steep: Array1<_> = y.nodes().map(|node| along_y.factor_at_node(node)).collect();
        let (width, sampling) = (y.width(), y.sampling() / &steep);
        let _memory = require_memory(8 * 4 * width * (rank1 * rank2 + 8 * width))?;

        // Between the nodes too, errors count relative to the size at that y.
        let sampled = mixtures(full).dot(&sampling.t());
        let mut sizes = sampled.map_axis(Axis(0), |column| column.dot(&column).sqrt());
        let floor = (1e-9 * sizes.fold(0.0, |a: f64, &b| a.max(b))).max(1e-150);
        sizes.mapv_inplace(|size| size.max(floor));
        let basis = principal_rows((sampled / &sizes).view(), 0.3 * accuracy.cutoff, y.points());

        let stride = basis.nrows().max(1).next_multiple_of(8);
        let mut duals = Matrix::zeros((y.points(), stride));
        duals.slice_mut(s![.., ..basis.nrows()]).assign(&(&basis / &sizes).dot(&sampling).t());
        // Indexed by r, s and m
        let mut core = vec![0.0; rank1 * rank2 * stride];
        let b = (duals.as_slice().expect("row-major"), stride);
        MatrixProduct { shape: [rank1 * rank2, y.points(), stride], a: (values, [width, 1]), b }
            .write(&mut core, stride);

        let whole = (sizes.len() as f64).sqrt();
        let threshold = probes.zip(accuracy.cutoff_at_smallest).map_or(0.0, |(probes, cutoff)| {
            // Probes may all miss a corner with small values, so they are trusted only so far.
            cutoff * smallest_values(&core, &basis, probes).min(2.0 * whole)
        });
        let threshold = threshold.max(accuracy.cutoff * whole);
        let mut lengths = ndarray::Array2::<u16>::zeros((stride, rank2 / 8));
        for (n, elements) in core.chunks(8 * stride).enumerate() {
            let (r, group) = (n / (rank2 / 8), n % (rank2 / 8));
            for m in 0..basis.nrows() {
                if (0..8).fold(false, |kept, s| kept | (elements[s * stride + m].abs() > threshold))
                {
                    lengths[[m, group]] = (r + 1).next_multiple_of(2) as u16;
                }
            }
        }
        let used = |axis| {
            lengths
                .axis_iter(Axis(axis))
                .rposition(|l| l.iter().any(|&l| l > 0))
                .map_or(0, |last| last + 1)
        };
        let (count, groups) = (used(0), used(1).max(1));
        let lengths = lengths.slice(s![..count, ..groups]);
        let mut kept = Vec::new();
        for ((m, group), &length) in lengths.indexed_iter() {
            for first in (0..usize::from(length)).map(|r| r * rank2 + 8 * group) {
                kept.extend((first..first + 8).map(|n| core[n * stride + m]));
            }
        }
        let mut shapes = Buffer::zeros(count * width)?;
        for (shape, row) in shapes.values_mut().chunks_mut(width).zip(basis.rows()) {
            (0..y.points()).for_each(|k| shape[k] = row[2 * k] * sizes[2 * k] * steep[k]);
        }
        let arrays = [accuracy.precision.store(&kept)?, shapes];
        Self::stored(groups, lengths.iter().copied().collect_vec(), arrays, y, accuracy.precision)
    }

    /// From its stored form.
    pub fn stored(
        groups: usize,
        lengths: Vec<u16>,
        [core, shapes]: [Buffer; 2],
        y: &Subgrid,
        precision: Precision,
    ) -> Result<Self> {
        let each = || lengths.iter().map(|&length| usize::from(length));
        let count = lengths.len() / groups.max(1);
        let core_len = 8 * each().sum::<usize>() / precision.per_double();
        let ranks = [each().fold(8, usize::max).next_multiple_of(8), groups.saturating_mul(8)];
        let sound = ranks.iter().all(|rank| (8..=MAX_RANK).contains(rank))
            && each().all(|length| length.is_multiple_of(2))
            && count <= y.points()
            && count * groups == lengths.len()
            && core.len() >= core_len
            && shapes.len() == count * y.width();
        ensure!(sound, Format, "a cell of the table has the wrong size");
        Ok(Self { ranks, lengths, shapes, core, core_len, count })
    }

    #[inline]
    pub fn core(&self) -> &[f64] {
        &self.core[..self.core_len]
    }

    pub fn bytes(&self) -> usize {
        8 * (self.core_len + self.shapes.len()) + 2 * self.lengths.len()
    }

    #[inline]
    fn staircase<'a, T: Real>(&'a self, next: &'a Self) -> Staircase<'a, T> {
        let [core, next] = [self.core(), &next.core].map_each(T::within);
        Staircase { core, lengths: &self.lengths, next }
    }

    /// Asks for the lengths of its core's rows, shortly before they are used.
    #[inline]
    pub fn prefetch(&self) {
        prefetch_start(&self.lengths, 256);
    }

    /// Asks for the start of its core, if no cell is evaluated before it.
    #[inline]
    pub fn prefetch_core(&self) {
        self.staircase::<f64>(self).prefetch();
    }

    /// The values at the padded y nodes, from each parton's functions at its point. Meanwhile the
    /// core of the `next` cell is fetched.
    #[inline]
    pub fn profile<T: Real>(&self, [first, second]: [&[T]; 2], next: &Self, out: &mut [f64]) {
        self.staircase(next).at([first, &second[..self.ranks[1]]], &self.shapes, out);
    }

    /// [`TableCell::profile`] at the first points of a batch, as rows of a `shape` that are `stride`
    /// apart. `amounts` is room for a number for each y node.
    pub fn profiles<T: Real>(
        &self,
        [first, second]: [&[Across<T>]; 2],
        next: &Self,
        amounts: &mut [Across<f64>],
        [points, width]: [usize; 2],
        (out, stride): (&mut [f64], usize),
    ) {
        prefetch_start(&self.shapes, 1024);
        self.staircase(next).across([first, &second[..self.ranks[1]]], &mut amounts[..self.count]);
        let a = (amounts.as_flattened(), [1, BATCH]);
        MatrixProduct { shape: [points, self.count, width], a, b: (&self.shapes, width) }
            .write(out, stride);
    }
}

/// Sums of the projection's functions of y with random signs. They span what all of them do, and
/// the largest ones, which come first in r and s, do not meet.
fn mixtures(full: &Projection) -> Matrix {
    let (width, rank2, mut random) = (full.y.width(), full.ranks[1], fastrand::Rng::with_seed(1));
    let side = if width <= 32 { 8 } else { 16 };
    let mut sums = vec![0.0; side * side * width];
    for (r, row) in full.values.chunks(rank2 * width).take(full.ranks[0]).enumerate() {
        for (s, values) in row.chunks(width).enumerate() {
            let sign = if random.bool() { 1.0 } else { -1.0 };
            let place = ((r & (side - 1)) * side + (s & (side - 1))) * width;
            sums[place..][..width].iter_mut().zip(values).for_each(|(sum, v)| *sum += sign * v);
        }
    }
    let sums = ArrayView2::from_shape((side * side, width), &sums).expect("whole rows");
    sums.slice(s![.., ..full.y.points()]).to_owned()
}
