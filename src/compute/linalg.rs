//! Small dense matrices.
#![allow(clippy::inline_always)] // See lanes.rs.

use ndarray::Array2;

use super::collect::CollectVec;
use super::lanes::{CacheLine, LANES, Lanes, Vectorized, entry_points, prefetch};
use super::lines::Lines;
use crate::error::{Result, error};

/// Always in row-major order.
pub type Matrix = Array2<f64>;

/// out[i stride + k] += Σ column_i row_k, summed over the (column, row) of each term. Returns
/// the sum of the squares of all that it has written.
pub fn add_outer_products(out: &mut [f64], stride: usize, terms: &[(&[f64], &[f64])]) -> f64 {
    OuterProducts { out, stride, terms }.dispatch()
}

struct OuterProducts<'a> {
    out: &'a mut [f64],
    stride: usize,
    terms: &'a [(&'a [f64], &'a [f64])],
}

impl Vectorized for OuterProducts<'_> {
    type Output = f64;
    entry_points!();

    #[inline(always)]
    fn run<V: Lanes>(mut self) -> f64 {
        let (rows, mut squares) = (self.terms[0].0.len(), (V::splat(0.0), 0.0));
        for first in (0..rows / 4).map(|tile| 4 * tile) {
            self.add_rows::<V, 4>(first, &mut squares);
        }
        for first in rows / 4 * 4..rows {
            self.add_rows::<V, 1>(first, &mut squares);
        }
        squares.0.sum() + squares.1
    }
}

impl OuterProducts<'_> {
    /// The `squares` are those of the whole vectors in each row, and those of the rest.
    #[inline(always)]
    fn add_rows<V: Lanes, const R: usize>(&mut self, first: usize, squares: &mut (V, f64)) {
        const ROWS_AHEAD: usize = 48;
        let Self { stride, terms, .. } = *self;
        for (column, _) in terms {
            prefetch(column.as_ptr().wrapping_add(first + 2 * ROWS_AHEAD));
        }
        // Where all vanishes, as beyond x1 + x2 = 1, the output stays out of the cache.
        if terms.iter().all(|(column, _)| column[first..][..R] == [0.0; R]) {
            return;
        }
        let (out, width) = (&mut self.out[first * stride..], terms[0].1.len());
        for n in 0..width / LANES {
            let mut sums = [V::splat(0.0); R];
            for (r, sum) in sums.iter_mut().enumerate() {
                prefetch(out.as_ptr().wrapping_add((r + ROWS_AHEAD) * stride + n * LANES));
                *sum = V::load(&out[r * stride..].as_chunks().0[n]);
            }
            for (column, row) in terms {
                let line = V::load(&row.as_chunks().0[n]);
                for (sum, &factor) in sums.iter_mut().zip(&column[first..][..R]) {
                    *sum = sum.add_product(V::splat(factor), line);
                }
            }
            for (r, sum) in sums.into_iter().enumerate() {
                sum.store(&mut out[r * stride..].as_chunks_mut().0[n]);
                squares.0 = squares.0.add_product(sum, sum);
            }
        }
        for k in width / LANES * LANES..width {
            for r in 0..R {
                let products = terms.iter().map(|(column, row)| column[first + r] * row[k]);
                out[r * stride + k] += products.sum::<f64>();
                squares.1 += out[r * stride + k].powi(2);
            }
        }
    }
}

/// y += a x
pub fn add_scaled(y: &mut [f64], a: f64, x: &[f64]) {
    struct AddScaled<'a>(&'a mut [f64], f64, &'a [f64]);

    impl Vectorized for AddScaled<'_> {
        type Output = ();
        entry_points!();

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

/// Replaces a row-major n × n matrix by its inverse, by Gauss-Jordan elimination with row pivoting.
pub fn invert(matrix: &mut [f64], n: usize) -> Result<()> {
    let width = n.div_ceil(LANES);
    let mut lines = Lines::zeros(n * width);
    for (padded, row) in lines.chunks_mut(width).zip(matrix.chunks(n)) {
        CacheLine::numbers_mut(padded)[..n].copy_from_slice(row);
    }
    let Some(columns) = GaussJordan(&mut lines, n).dispatch() else {
        return Err(error!(
            Range,
            "an evolution or matching step cannot be inverted on this x grid"
        ));
    };
    for (padded, row) in lines.chunks(width).map(CacheLine::numbers).zip(matrix.chunks_mut(n)) {
        row.iter_mut().zip(&columns).for_each(|(element, &column)| *element = padded[column]);
    }
    Ok(())
}

/// Inverts n padded rows in place, and tells where each column of the inverse then stands.
struct GaussJordan<'a>(&'a mut [CacheLine], usize);

impl Vectorized for GaussJordan<'_> {
    type Output = Option<Vec<usize>>;
    entry_points!();

    #[inline(always)]
    fn run<V: Lanes>(self) -> Self::Output {
        let Self(a, n) = self;
        let width = n.div_ceil(LANES);
        let (mut pivots, mut pivot_row) = (Vec::new(), Lines::zeros(width));
        for k in 0..n {
            let (line, lane) = (k / LANES, k % LANES);
            let size = |i: &usize| a[i * width + line].0[lane].abs();
            let pivot = (k..n).max_by(|i, j| size(i).total_cmp(&size(j)))?;
            pivots.push(pivot);
            pivot_row.copy_from_slice(&a[pivot * width..][..width]);
            a.copy_within(k * width..(k + 1) * width, pivot * width);
            let scale = std::mem::replace(&mut pivot_row[line].0[lane], 1.0).recip();
            if !scale.is_normal() {
                return None;
            }
            for line in &mut *pivot_row {
                V::load(&line.0).mul(V::splat(scale)).store(&mut line.0);
            }
            // Column k of the matrix makes way for that of the inverse.
            let mut others = [1.0; LANES];
            others[lane] = 0.0;
            for row in a.chunks_exact_mut(width) {
                let factor = V::splat(-row[line].0[lane]);
                V::load(&row[line].0).mul(V::load(&others)).store(&mut row[line].0);
                for (to, from) in row.iter_mut().zip(&*pivot_row) {
                    V::load(&to.0).add_product(factor, V::load(&from.0)).store(&mut to.0);
                }
            }
            a[k * width..][..width].copy_from_slice(&pivot_row);
        }
        let mut columns = (0..n).collect_vec();
        pivots.into_iter().enumerate().rev().for_each(|(k, pivot)| columns.swap(k, pivot));
        Some(columns)
    }
}

#[cfg(test)]
mod tests {
    use super::super::lanes::tests::on_every_path;
    use super::*;

    #[test]
    fn outer_products_equal_the_plain_ones() {
        let mut rng = fastrand::Rng::with_seed(4);
        on_every_path(|| {
            let mut a = Matrix::from_shape_fn((23, 23), |_| rng.f64() - 0.5);
            // One tile of rows is then skipped, and its neighbours are not.
            a.slice_mut(ndarray::s![..2, 3..9]).fill(0.0);
            let (u, v, mut sum) = (a.row(0).to_vec(), a.row(1).to_vec(), a.clone());
            let squares =
                add_outer_products(sum.as_slice_mut().unwrap(), 23, &[(&u, &v), (&v, &u)]);
            let written = sum.indexed_iter().filter(|((i, _), _)| !(4..8).contains(i));
            assert!((squares / written.map(|(_, v)| v * v).sum::<f64>() - 1.0).abs() < 1e-13);
            let expected = |(i, k): (usize, usize)| a[[i, k]] + u[i] * v[k] + v[i] * u[k];
            assert!(sum.indexed_iter().all(|(at, found)| (found - expected(at)).abs() < 1e-14));
        });
    }
}
