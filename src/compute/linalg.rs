//! Small dense matrices.
#![allow(clippy::inline_always)] // See lanes.rs.

use ndarray::Array2;

use super::lanes::{LANES, Lanes, Vectorized, prefetch};
use crate::error::{Result, ensure};

/// Always in row-major order.
pub type Matrix = Array2<f64>;

fn elements(matrix: &Matrix) -> &[f64] {
    matrix.as_slice().expect("row-major")
}

/// Σ a b over pairs of block upper triangular matrices. `blocks` holds the first index of each
/// block, then the size.
pub fn triangular_product(pairs: &[[&Matrix; 2]], blocks: &[usize]) -> Matrix {
    let n = blocks[blocks.len() - 1];
    assert!(blocks.is_sorted() && pairs.as_flattened().iter().all(|matrix| matrix.dim() == (n, n)));
    let mut sum = Matrix::zeros((n, n));
    if n < LANES {
        return pairs.iter().fold(sum, |sum, [a, b]| sum + a.dot(*b));
    }
    let pairs: Vec<_> = pairs.iter().map(|pair| pair.map(elements)).collect();
    TriangularProduct { pairs: &pairs, blocks, sum: sum.as_slice_mut().expect("row-major") }
        .dispatch();
    sum
}

struct TriangularProduct<'a> {
    pairs: &'a [[&'a [f64]; 2]],
    blocks: &'a [usize],
    sum: &'a mut [f64],
}

impl Vectorized for TriangularProduct<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Lanes>(self) {
        if V::SUMS >= 8 { self.in_tiles::<V, 8>() } else { self.in_tiles::<V, 5>() }
    }
}

impl TriangularProduct<'_> {
    /// Tiles that would stick out are moved back. What they compute twice comes out the same.
    #[inline(always)]
    fn in_tiles<V: Lanes, const ROWS: usize>(self) {
        let Self { pairs, blocks, sum } = self;
        let n = blocks[blocks.len() - 1];
        let block = |index: usize| blocks.partition_point(|&first| first <= index);
        for row in (0..n).step_by(ROWS).map(|row| row.min(n - ROWS)) {
            let first = blocks[block(row) - 1];
            for column in (first..n).step_by(LANES).map(|column| column.min(n - LANES)) {
                let (end, mut sums) = (blocks[block(column + LANES - 1)], [V::splat(0.0); ROWS]);
                for [a, b] in pairs {
                    for k in first..end {
                        // SAFETY: the matrices are n × n, and rows, columns and k stay below n.
                        unsafe {
                            let values = V::load(&*b.as_ptr().add(k * n + column).cast());
                            for (r, sum) in sums.iter_mut().enumerate() {
                                *sum = sum.add_product(
                                    V::splat(*a.get_unchecked((row + r) * n + k)),
                                    values,
                                );
                            }
                        }
                    }
                }
                for (r, values) in sums.into_iter().enumerate() {
                    values.store(
                        sum[(row + r) * n + column..].first_chunk_mut().expect("eight columns"),
                    );
                }
            }
        }
    }
}

/// out += matrix × vector, for a block upper triangular matrix.
pub fn add_triangular_product(out: &mut [f64], matrix: &Matrix, vector: &[f64], blocks: &[usize]) {
    struct Apply<'a>(&'a mut [f64], &'a [f64], &'a [f64], &'a [usize]);

    impl Vectorized for Apply<'_> {
        type Output = ();

        #[inline(always)]
        fn run<V: Lanes>(self) {
            let Self(out, matrix, vector, blocks) = self;
            let n = vector.len();
            for block in blocks.windows(2) {
                // Whole vectors up to the last column; to the left of the block all is zero.
                let first = n.saturating_sub((n - block[0]).next_multiple_of(LANES));
                let (head, lines) = vector[first..].as_rchunks::<LANES>();
                let mut padded = [0.0; LANES];
                padded[..head.len()].copy_from_slice(head);
                for i in block[0]..block[1] {
                    let row = &matrix[i * n..][first..n];
                    let mut sum = V::load(row.first_chunk().expect("a line")).mul(V::load(&padded));
                    for (row, line) in row.as_rchunks().1.iter().zip(lines) {
                        sum = sum.add_product(V::load(row), V::load(line));
                    }
                    out[i] += sum.sum();
                }
            }
        }
    }
    if vector.len() < LANES {
        return add_scaled(out, 1.0, &matrix.dot(&ndarray::aview1(vector)).to_vec());
    }
    Apply(out, elements(matrix), vector, blocks).dispatch();
}

/// out[i stride + k] += Σ column_i row_k, summed over the (column, row) of each term.
pub fn add_outer_products(out: &mut [f64], stride: usize, terms: &[(&[f64], &[f64])]) {
    struct Outer<'a>(&'a mut [f64], usize, &'a [(&'a [f64], &'a [f64])]);

    impl Vectorized for Outer<'_> {
        type Output = ();

        #[inline(always)]
        fn run<V: Lanes>(self) {
            let Self(out, stride, terms) = self;
            for (i, out) in out.chunks_mut(stride).enumerate() {
                prefetch(out.as_ptr().wrapping_add(24 * stride));
                let (lines, rest) = out[..terms[0].1.len()].as_chunks_mut::<LANES>();
                for (n, line) in lines.iter_mut().enumerate() {
                    let mut sum = V::load(line);
                    for (column, row) in terms {
                        sum = sum.add_product(V::splat(column[i]), V::load(&row.as_chunks().0[n]));
                    }
                    sum.store(line);
                }
                for (k, out) in (LANES * lines.len()..).zip(rest) {
                    *out += terms.iter().map(|(column, row)| column[i] * row[k]).sum::<f64>();
                }
            }
        }
    }
    Outer(out, stride, terms).dispatch();
}

/// Σ weight × matrix for each of N lists of weights, in one pass over the matrices.
pub fn combine<const N: usize>(weights: [&[f64]; N], matrices: &[&Matrix]) -> [Matrix; N] {
    struct Combine<'a, const N: usize>(&'a [([f64; N], &'a [f64])], [&'a mut [f64]; N]);

    impl<const N: usize> Vectorized for Combine<'_, N> {
        type Output = ();

        #[inline(always)]
        fn run<V: Lanes>(mut self) {
            let len = self.1[0].len();
            for at in (0..len).step_by(LANES).map(|at| at.min(len - LANES)) {
                let mut sums = [V::splat(0.0); N];
                for (weights, matrix) in self.0 {
                    prefetch(matrix.as_ptr().wrapping_add(at + 4 * LANES));
                    let values = V::load(matrix[at..].first_chunk().expect("eight elements"));
                    for n in 0..N {
                        sums[n] = sums[n].add_product(V::splat(weights[n]), values);
                    }
                }
                for (sum, out) in sums.into_iter().zip(&mut self.1) {
                    sum.store(out[at..].first_chunk_mut().expect("eight elements"));
                }
            }
        }
    }
    let terms: Vec<_> = matrices
        .iter()
        .enumerate()
        .map(|(m, matrix)| (weights.map(|list| list[m]), elements(matrix)))
        .collect();
    let mut sums = [(); N].map(|()| Matrix::zeros(matrices[0].raw_dim()));
    Combine(&terms, sums.each_mut().map(|sum| sum.as_slice_mut().expect("row-major"))).dispatch();
    sums
}

/// y += a x
pub fn add_scaled(y: &mut [f64], a: f64, x: &[f64]) {
    struct AddScaled<'a>(&'a mut [f64], f64, &'a [f64]);

    impl Vectorized for AddScaled<'_> {
        type Output = ();

        #[inline(always)]
        fn run<V: Lanes>(self) {
            let ((y, y_rest), (x, x_rest)) = (self.0.as_chunks_mut(), self.2.as_chunks());
            for (y, x) in y.iter_mut().zip(x) {
                V::load(y).add_product(V::splat(self.1), V::load(x)).store(y);
            }
            for (y, x) in y_rest.iter_mut().zip(x_rest) {
                *y += self.1 * x;
            }
        }
    }
    assert_eq!(x.len(), y.len());
    AddScaled(y, a, x).dispatch();
}

/// Gauss-Jordan elimination with row pivoting. The zeros of a block triangular matrix stay exact.
pub fn inverse(matrix: &Matrix) -> Result<Matrix> {
    let n = matrix.nrows();
    let mut a: Vec<f64> = matrix.iter().copied().collect();
    let (mut pivots, mut pivot_row) = (Vec::with_capacity(n), vec![0.0; n]);
    for k in 0..n {
        let larger = |i: &usize, j: &usize| a[i * n + k].abs().total_cmp(&a[j * n + k].abs());
        let pivot = (k..n).max_by(larger).expect("k < n");
        (0..n).for_each(|j| a.swap(k * n + j, pivot * n + j));
        pivots.push(pivot);
        let scale = 1.0 / std::mem::replace(&mut a[k * n + k], 1.0);
        ensure!(
            scale.is_normal(),
            Range,
            "an evolution or matching step cannot be inverted on this x grid"
        );
        pivot_row.iter_mut().zip(&a[k * n..]).for_each(|(to, from)| *to = scale * from);
        for (i, row) in a.chunks_exact_mut(n).enumerate() {
            if i == k {
                row.copy_from_slice(&pivot_row);
            } else if row[k] != 0.0 {
                let factor = std::mem::take(&mut row[k]);
                add_scaled(row, -factor, &pivot_row);
            }
        }
    }
    for (k, &pivot) in pivots.iter().enumerate().rev().filter(|&(k, &pivot)| k != pivot) {
        a.chunks_exact_mut(n).for_each(|row| row.swap(k, pivot));
    }
    Ok(Matrix::from_shape_vec((n, n), a).expect("n × n values"))
}

#[cfg(test)]
mod tests {
    use super::super::lanes::tests::on_every_path;
    use super::*;

    const BLOCKS: [usize; 4] = [0, 5, 11, 23];

    fn triangular(rng: &mut fastrand::Rng) -> Matrix {
        let zero = |i: usize, j: usize| BLOCKS.iter().any(|&first| j < first && first <= i);
        Matrix::from_shape_fn((23, 23), |(i, j)| if zero(i, j) { 0.0 } else { rng.f64() - 0.5 })
    }

    #[test]
    fn a_matrix_times_its_inverse_is_one() {
        on_every_path(|| {
            let a = triangular(&mut fastrand::Rng::with_seed(3));
            let one = triangular_product(&[[&a, &inverse(&a).unwrap()]], &BLOCKS);
            assert!((&one - Matrix::eye(23)).iter().all(|r| r.abs() < 1e-10));
        });
        assert!(inverse(&Matrix::ones((3, 3))).is_err());
    }

    #[test]
    fn sums_and_products_equal_the_plain_ones() {
        let mut rng = fastrand::Rng::with_seed(4);
        on_every_path(|| {
            let [a, b] = [(); 2].map(|()| triangular(&mut rng));
            let [sum] = combine([&[2.0, -3.0]], &[&a, &b]);
            assert!((sum - 2.0 * &a + 3.0 * &b).iter().all(|r| r.abs() < 1e-14));

            let (v, mut out) = (b.row(0).to_vec(), vec![1.0; 23]);
            add_triangular_product(&mut out, &a, &v, &BLOCKS);
            assert!((a.dot(&b.row(0)) + 1.0 - ndarray::aview1(&out)).abs().sum() < 1e-13);
            let mut outer = a.clone();
            add_outer_products(outer.as_slice_mut().unwrap(), 23, &[(&out, &v), (&v, &out)]);
            let expected = |(i, k): (usize, usize)| a[[i, k]] + out[i] * v[k] + v[i] * out[k];
            assert!(outer.indexed_iter().all(|(at, found)| (found - expected(at)).abs() < 1e-14));
        });
    }
}
