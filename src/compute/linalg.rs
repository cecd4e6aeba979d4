//! Small dense matrices.
#![allow(clippy::inline_always)] // See lanes.rs.

use ndarray::linalg::general_mat_mul;
use ndarray::{Array2, s};

use super::lanes::{Lanes, Vectorized};
use crate::error::{Result, ensure};

/// Always in row-major order.
pub type Matrix = Array2<f64>;

/// c += a b for block upper triangular matrices, whose blocks start at `blocks`.
pub fn add_triangular_product(c: &mut Matrix, a: &Matrix, b: &Matrix, blocks: &[usize]) {
    for pair in blocks.windows(2) {
        let (first, end) = (pair[0], pair[1]);
        let (a, b) = (a.slice(s![first..end, first..]), b.slice(s![first.., first..]));
        general_mat_mul(1.0, &a, &b, 1.0, &mut c.slice_mut(s![first..end, first..]));
    }
}

/// Σ weight × matrix, for one or more matrices of equal shape.
pub fn combine<'a>(terms: impl IntoIterator<Item = (f64, &'a Matrix)>) -> Matrix {
    let mut terms = terms.into_iter().peekable();
    let mut sum = Matrix::zeros(terms.peek().expect("a term").1.raw_dim());
    for (weight, matrix) in terms {
        add_scaled(
            sum.as_slice_mut().expect("row-major"),
            weight,
            matrix.as_slice().expect("row-major"),
        );
    }
    sum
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

    #[test]
    fn a_matrix_times_its_inverse_is_one() {
        let mut rng = fastrand::Rng::with_seed(3);
        on_every_path(|| {
            let blocks = [0, 5, 11, 23];
            let zero = |i: usize, j: usize| blocks.iter().any(|&first| j < first && first <= i);
            let a = Matrix::from_shape_fn(
                (23, 23),
                |(i, j)| if zero(i, j) { 0.0 } else { rng.f64() - 0.5 },
            );
            let mut residual = -Matrix::eye(23);
            add_triangular_product(&mut residual, &a, &inverse(&a).unwrap(), &blocks);
            assert!(residual.iter().all(|r| r.abs() < 1e-10));
        });
        assert!(inverse(&Matrix::ones((3, 3))).is_err());
    }
}
