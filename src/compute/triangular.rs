//! Block upper triangular matrices, which is what every convolution is on a grid in x.
#![allow(clippy::inline_always)] // See lanes.rs.

use std::array::from_fn;
use std::ops::Range;
use std::sync::Arc;

use super::collect::CollectVec;
use super::contract::{Rows, weighted_sum};
use super::lanes::{CacheLine, LANES, Lanes, Vectorized, entry_points, prefetch};
use super::linalg::{Matrix, add_scaled, invert};
use super::lines::Lines;
use super::product::MatrixProduct;
use crate::error::Result;

/// It stores each row from the start of its block on, behind as many zeros as fill a cache line.
/// It may lack the rows of its first blocks: the others never depend on them.
#[derive(Clone)]
pub struct Triangular {
    layout: Arc<RowStarts>,
    /// The first row that it has.
    first: usize,
    lines: Lines,
}

struct RowStarts {
    /// The first row of each block, then the size.
    blocks: Vec<usize>,
    /// For each row: the start of its block, and how many lines it and all later rows take.
    rows: Vec<(usize, usize)>,
}

impl Triangular {
    /// `blocks` holds the first row of each block, then the size.
    pub fn zeros(blocks: &[usize]) -> Self {
        let n = blocks[blocks.len() - 1];
        let mut rows = vec![(n, 0); n + 1];
        for block in blocks.windows(2).rev() {
            for i in (block[0]..block[1]).rev() {
                rows[i] = (block[0], rows[i + 1].1 + (n - block[0]).div_ceil(LANES));
            }
        }
        let lines = Lines::zeros(rows[0].1);
        Self { layout: Arc::new(RowStarts { blocks: blocks.into(), rows }), first: 0, lines }
    }

    /// Zeros in the same blocks, from the row `first` on, which starts a block.
    pub fn zeros_from(&self, first: usize) -> Self {
        let lines = Lines::zeros(self.layout.rows[first].1);
        Self { layout: Arc::clone(&self.layout), first, lines }
    }

    /// The diagonal matrix of the same shape.
    pub fn diagonal(&self, element: impl Fn(usize) -> f64) -> Self {
        let mut matrix = self.zeros_from(self.first);
        for i in self.rows() {
            matrix.row_mut(i)[i - self.start(i)] = element(i);
        }
        matrix
    }

    /// All that `dense` has to the left of the blocks must be zero.
    pub fn of(dense: &Matrix, blocks: &[usize]) -> Self {
        let mut matrix = Self::zeros(blocks);
        for (i, row) in dense.rows().into_iter().enumerate() {
            let start = matrix.start(i);
            matrix.row_mut(i).copy_from_slice(&row.to_slice().expect("row-major")[start..]);
        }
        matrix
    }

    pub fn to_dense(&self) -> Matrix {
        let mut dense = Matrix::zeros((self.size(), self.size()));
        for i in self.rows() {
            let row = dense.row_mut(i).into_slice().expect("row-major");
            row[self.start(i)..].copy_from_slice(self.row(i));
        }
        dense
    }

    pub fn size(&self) -> usize {
        self.layout.rows.len() - 1
    }

    pub fn blocks(&self) -> &[usize] {
        &self.layout.blocks
    }

    pub fn rows(&self) -> Range<usize> {
        self.first..self.size()
    }

    /// The column at which a row starts.
    #[inline]
    pub fn start(&self, row: usize) -> usize {
        self.layout.rows[row].0
    }

    #[inline]
    pub fn row(&self, i: usize) -> &[f64] {
        &self.rows_from(i).0[..self.size() - self.start(i)]
    }

    fn row_mut(&mut self, i: usize) -> &mut [f64] {
        let (len, end) = (self.size() - self.start(i), LANES * self.line(i + 1));
        &mut CacheLine::numbers_mut(&mut self.lines)[end - len..end]
    }

    /// The numbers from the start of a row on, and the distance between the rows of its block.
    #[inline]
    pub fn rows_from(&self, i: usize) -> (&[f64], usize) {
        let len = self.size() - self.start(i);
        let numbers = &CacheLine::numbers(&self.lines)[LANES * self.line(i + 1) - len..];
        (numbers, len.next_multiple_of(LANES))
    }

    /// The number of the cache line at which a row starts.
    #[inline]
    fn line(&self, row: usize) -> usize {
        self.lines.len() - self.layout.rows[row].1
    }

    /// The blocks from the row `first` on, each with the padded length of its rows.
    fn blocks_from(&self, first: usize) -> Vec<(Range<usize>, usize)> {
        let blocks = self.blocks().windows(2).filter(|block| block[0] >= first);
        blocks.map(|b| (b[0]..b[1], (self.size() - b[0]).next_multiple_of(LANES))).collect_vec()
    }

    pub fn all(&self, holds: impl Fn(f64) -> bool) -> bool {
        CacheLine::numbers(&self.lines).iter().all(|&element| holds(element))
    }

    pub fn times(&self, factor: f64) -> Self {
        Self::sum(&[(factor, self)])
    }

    /// Adds a multiple of a matrix with the same rows.
    pub fn add_scaled(&mut self, weight: f64, other: &Self) {
        add_scaled(
            CacheLine::numbers_mut(&mut self.lines),
            weight,
            CacheLine::numbers(&other.lines),
        );
    }

    /// Σ weight × matrix, in the rows that all of them have.
    pub fn sum(terms: &[(f64, &Self)]) -> Self {
        let (weights, matrices): (Vec<_>, Vec<_>) = terms.iter().copied().unzip();
        let [sum] = Self::sums([&weights], &matrices, 0);
        sum
    }

    /// [`Triangular::sum`] for each of N lists of weights in one pass, but not before a `first` row.
    pub fn sums<const N: usize>(weights: [&[f64]; N], terms: &[&Self], first: usize) -> [Self; N] {
        let first = terms.iter().fold(first, |first, term| first.max(term.first));
        let mut sums = [(); N].map(|()| terms[0].zeros_from(first));
        let terms = terms.iter().enumerate();
        let terms = terms
            .map(|(m, term)| (weights.map(|list| list[m]), &term.lines[term.line(first)..]))
            .collect_vec();
        MatrixSums(&terms, sums.each_mut().map(|sum| &mut sum.lines[..])).dispatch();
        sums
    }

    /// Σ a b over pairs of matrices, in the rows that all of them have.
    pub fn sum_of_products(pairs: &[[&Self; 2]]) -> Self {
        let first = pairs.as_flattened().iter().fold(0, |first, matrix| first.max(matrix.first));
        let mut sum = pairs[0][0].zeros_from(first);
        let blocks = sum.blocks_from(first);
        for (number, (rows, width)) in blocks.iter().enumerate() {
            let line = sum.line(rows.start);
            let out = CacheLine::numbers_mut(&mut sum.lines[line..]);
            for [a, b] in pairs {
                a.add_product(rows, b, &blocks[number..], (out, *width));
            }
        }
        sum
    }

    /// Adds the product of the `rows` of one block with `right`, summed over the `inner` blocks.
    fn add_product(
        &self,
        rows: &Range<usize>,
        right: &Self,
        inner: &[(Range<usize>, usize)],
        (out, stride): (&mut [f64], usize),
    ) {
        let (left, left_stride) = self.rows_from(rows.start);
        for (inner, width) in inner {
            MatrixProduct {
                shape: [rows.len(), inner.len(), *width],
                a: (&left[inner.start - rows.start..], [left_stride, 1]),
                b: (CacheLine::numbers(&right.lines[right.line(inner.start)..]), *width),
            }
            .add_to(&mut out[stride - width..], stride);
        }
    }

    /// Σ weight × row for the rows of one subgrid, which starts at `first` and shares its last row
    /// with the next block. `out` gets as many columns from `first` on as it has room for.
    pub fn interpolate(&self, first: usize, weights: &[f64], out: &mut [f64]) {
        let (&last_weight, weights) = weights.split_last().expect("a subgrid has nodes");
        let ((numbers, stride), last) = (self.rows_from(first), first + weights.len());
        weighted_sum(numbers, Rows::ONE, Rows { weights, stride }, out);
        let out = &mut out[self.start(last) - first..];
        add_scaled(out, last_weight, &self.row(last)[..out.len()]);
    }

    /// out += matrix × right, for matrices with rows of `width` numbers, a multiple of eight.
    pub fn add_times_rows(&self, right: &[f64], width: usize, out: &mut [f64]) {
        for (rows, _) in self.blocks_from(self.first) {
            let (left, stride) = self.rows_from(rows.start);
            MatrixProduct {
                shape: [rows.len(), self.size() - rows.start, width],
                a: (left, [stride, 1]),
                b: (&right[rows.start * width..], width),
            }
            .add_to(&mut out[rows.start * width..], width);
        }
    }

    /// out += matrix × vector, in the rows that it has.
    pub fn add_times(&self, vector: &[f64], out: &mut [f64]) {
        let mut padded = Lines::zeros(vector.len().div_ceil(LANES));
        let numbers = CacheLine::numbers_mut(&mut padded);
        let padding = numbers.len() - vector.len();
        numbers[padding..].copy_from_slice(vector);
        MatrixTimesVector(self, &padded, out).dispatch();
    }

    /// The inverse X of an N × N array A of matrices. From the last block I to the first,
    ///
    /// X_I = (A_II)⁻¹ (1_I - Σ_(K > I) A_IK X_K)
    pub fn inverse<const N: usize>(a: [[&Self; N]; N]) -> Result<[[Self; N]; N]> {
        let (first, n) = (a[0][0].first, a[0][0].size());
        let mut x: [[Self; N]; N] = from_fn(|_| from_fn(|_| a[0][0].zeros_from(first)));
        let blocks = a[0][0].blocks_from(first);
        for (number, (rows, width)) in blocks.iter().enumerate().rev() {
            let (len, width) = (rows.len(), *width);
            // Both factors are taken with the opposite sign.
            let mut diagonal = Vec::with_capacity(N * len * N * len);
            for (a, i) in a.iter().flat_map(|a| rows.clone().map(move |i| (a, i))) {
                for a in a {
                    diagonal.extend(a.row(i)[..len].iter().map(|value| -value));
                }
            }
            invert(&mut diagonal, N * len)?;
            for column in 0..N {
                let mut rest = vec![0.0; N * len * width];
                for i in 0..len {
                    rest[(column * len + i + 1) * width - (n - rows.start - i)] = -1.0;
                }
                for (a, rest) in a.iter().zip(rest.chunks_mut(len * width)) {
                    for (a, x) in a.iter().zip(&x) {
                        a.add_product(rows, &x[column], &blocks[number + 1..], (rest, width));
                    }
                }
                for (x, diagonal) in x.iter_mut().zip(diagonal.chunks(N * len * len)) {
                    let line = x[column].line(rows.start);
                    let a = (diagonal, [N * len, 1]);
                    MatrixProduct { shape: [len, N * len, width], a, b: (&rest, width) }
                        .write(CacheLine::numbers_mut(&mut x[column].lines[line..]), width);
                }
            }
        }
        Ok(x)
    }
}

struct MatrixSums<'a, const N: usize>(&'a [([f64; N], &'a [CacheLine])], [&'a mut [CacheLine]; N]);

impl<const N: usize> Vectorized for MatrixSums<'_, N> {
    type Output = ();
    entry_points!();

    #[inline(always)]
    fn run<V: Lanes>(mut self) {
        for at in 0..self.1[0].len() {
            let mut sums = [V::splat(0.0); N];
            for (weights, lines) in self.0 {
                prefetch(lines.as_ptr().wrapping_add(at + 4).cast());
                let values = V::load(&lines[at].0);
                for n in 0..N {
                    sums[n] = sums[n].add_product(V::splat(weights[n]), values);
                }
            }
            for (sum, out) in sums.into_iter().zip(&mut self.1) {
                sum.store(&mut out[at].0);
            }
        }
    }
}

struct MatrixTimesVector<'a>(&'a Triangular, &'a [CacheLine], &'a mut [f64]);

impl Vectorized for MatrixTimesVector<'_> {
    type Output = ();
    entry_points!();

    #[inline(always)]
    fn run<V: Lanes>(self) {
        let Self(matrix, vector, out) = self;
        for i in matrix.rows() {
            let row = &matrix.lines[matrix.line(i)..matrix.line(i + 1)];
            let mut sum = V::splat(0.0);
            for (row, line) in row.iter().zip(&vector[vector.len() - row.len()..]) {
                sum = sum.add_product(V::load(&row.0), V::load(&line.0));
            }
            out[i] += sum.sum();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::lanes::tests::on_every_path;
    use super::*;

    fn random_blocks(rng: &mut fastrand::Rng) -> Vec<usize> {
        let mut blocks = vec![0];
        for _ in 0..rng.usize(1..5) {
            blocks.push(blocks[blocks.len() - 1] + rng.usize(3..20));
        }
        blocks
    }

    fn random(rng: &mut fastrand::Rng, blocks: &[usize], diagonal: f64) -> Triangular {
        let n = blocks[blocks.len() - 1];
        let dense = Matrix::from_shape_fn((n, n), |_| rng.f64() - 0.5) + Matrix::eye(n) * diagonal;
        Triangular::of(&dense, blocks)
    }

    fn assert_close(found: &Triangular, expected: &Matrix) {
        for i in found.rows() {
            let row = &expected.row(i).to_vec()[found.start(i)..];
            assert!(found.row(i).iter().zip(row).all(|(a, b)| (a - b).abs() < 1e-11));
        }
    }

    #[test]
    fn sums_and_products_equal_the_dense_ones_from_any_block_on() {
        let mut rng = fastrand::Rng::with_seed(4);
        on_every_path(|| {
            for _ in 0..10 {
                let blocks = random_blocks(&mut rng);
                let first = blocks[rng.usize(..blocks.len() - 1)];
                let [a, b] = [(); 2].map(|()| random(&mut rng, &blocks, 0.0));
                let [sum] = Triangular::sums([&[2.0, -3.0]], &[&a, &b], first);
                let product = Triangular::sum_of_products(&[[&a, &sum], [&b, &a]]);
                let (vector, mut out) = (b.row(0).to_vec(), vec![1.0; a.size()]);
                sum.add_times(&vector, &mut out);

                let end = blocks[blocks.partition_point(|&start| start <= first)].min(a.size() - 1);
                let (weights, mut mixed) =
                    (&vector[first..=end], vec![f64::NAN; a.size() - 1 - first]);
                sum.interpolate(first, weights, &mut mixed);

                let [a, b] = [a, b].map(|matrix| matrix.to_dense());
                let dense = 2.0 * &a - 3.0 * &b;
                assert_eq!([sum.rows().start, product.rows().start], [first; 2]);
                assert_close(&sum, &dense);
                assert_close(&product, &(a.dot(&dense) + b.dot(&a)));
                let expected = dense.dot(&b.row(0)) + 1.0;
                assert!(sum.rows().all(|i| (out[i] - expected[i]).abs() < 1e-13));
                let expected =
                    ndarray::aview1(weights).dot(&dense.slice(ndarray::s![first..=end, first..]));
                assert!(mixed.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-13));
            }
        });
    }

    #[test]
    fn four_matrices_times_their_inverse_are_one() {
        let mut rng = fastrand::Rng::with_seed(3);
        on_every_path(|| {
            let blocks = random_blocks(&mut rng);
            // The large elements are off the diagonal, so rows must be exchanged.
            let a = [[0.0, 4.0], [4.0, 0.0]].map(|row| row.map(|d| random(&mut rng, &blocks, d)));
            let x = Triangular::inverse(a.each_ref().map(<[_; 2]>::each_ref)).unwrap();
            for (i, j) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
                let pairs = [0, 1].map(|k| [&a[i][k], &x[k][j]]);
                let one = Matrix::eye(a[0][0].size()) * f64::from(i == j);
                assert_close(&Triangular::sum_of_products(&pairs), &one);
            }
        });
        let singular = Triangular::of(&Matrix::ones((3, 3)), &[0, 3]);
        assert!(Triangular::inverse([[&singular]]).is_err());
    }
}
