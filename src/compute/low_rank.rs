//! The leading singular vectors of a matrix.
#![allow(clippy::inline_always)] // See lanes.rs.

use ndarray::{Array1, s};

use super::collect::CollectVec;
use super::lanes::{CacheLine, LANES, Lanes, Vectorized, entry_points};
use super::linalg::Matrix;
use super::lines::Lines;

/// Orthonormal rows that span the rows of `vectors`, the most important first. What is left of
/// any vector is below `tolerance` times the longest, unless that needs more than `max_rank`.
pub fn principal_rows(
    vectors: ndarray::ArrayView2<f64>,
    tolerance: f64,
    max_rank: usize,
) -> Matrix {
    let (count, len) = vectors.dim();
    let lines = len.div_ceil(LANES);
    let mut padded = Lines::zeros(count * lines);
    for (to, from) in padded.chunks_mut(lines).zip(vectors.rows()) {
        from.iter().enumerate().for_each(|(i, value)| to[i / LANES].0[i % LANES] = *value);
    }
    let max_rank = max_rank.min(len);
    let mut basis = PrincipalRows { vectors: &mut padded, lines, tolerance, max_rank }.dispatch();
    basis.sort_by(|a, b| b.0.total_cmp(&a.0));
    Matrix::from_shape_fn((basis.len(), len), |(row, i)| basis[row].1[i / LANES].0[i % LANES])
}

/// Mixtures of the columns of `vectors` that are orthonormal in a metric, and leave less than
/// `tolerance` times the longest column of any. If all vanish, there is one column of zeros.
///
/// This is Gram-Schmidt, each time from the longest remainder, on the scalar products alone. So the
/// tolerance must be well above 1e-8.
pub fn orthonormal_mixtures(vectors: &Matrix, metric: &Matrix, tolerance: f64) -> Matrix {
    let products = vectors.t().dot(&metric.dot(vectors));
    let count = products.nrows();
    let mut left = products.diag().to_owned();
    let enough = tolerance * tolerance * left.fold(0.0, |a: f64, &b| a.max(b));
    // For each mixture: its coefficients, and its scalar product with each column.
    let mut mixtures = Matrix::zeros((count, count));
    let mut overlaps = Matrix::zeros((count, count));
    let mut rank = 0;
    while let Some(longest) =
        (0..count).filter(|&n| left[n] > enough).max_by(|&a, &b| left[a].total_cmp(&left[b]))
    {
        let mut mixture = Array1::from_shape_fn(count, |n| f64::from(n == longest));
        let mut overlap = products.row(longest).to_owned();
        for old in 0..rank {
            mixture.scaled_add(-overlaps[[old, longest]], &mixtures.row(old));
            overlap.scaled_add(-overlaps[[old, longest]], &overlaps.row(old));
        }
        let length = left[longest].sqrt();
        mixtures.row_mut(rank).assign(&(mixture / length));
        overlaps.row_mut(rank).assign(&(overlap / length));
        left -= &overlaps.row(rank).pow2();
        left[longest] = 0.0;
        rank += 1;
    }
    vectors.dot(&mixtures.slice(s![..rank.max(1), ..]).t())
}

struct PrincipalRows<'a> {
    vectors: &'a mut [CacheLine],
    /// How much of this row each vector holds.
    lines: usize,
    tolerance: f64,
    max_rank: usize,
}

impl Vectorized for PrincipalRows<'_> {
    /// The rows, each with the square of its singular value.
    type Output = Vec<(f64, Vec<CacheLine>)>;
    entry_points!();

    /// Gram-Schmidt, each time from the longest remainder, finds the span cheaply.
    #[inline(always)]
    fn run<V: Lanes>(self) -> Self::Output {
        let Self { vectors, lines, tolerance, max_rank } = self;
        let count = vectors.len() / lines;
        let (mut basis, mut coordinates, mut squares) = (Vec::new(), Vec::new(), Vec::new());
        for vector in vectors.chunks(lines) {
            squares.push(dot::<V>(vector, vector));
        }
        let enough = tolerance * tolerance * squares.iter().copied().fold(0.0, f64::max);
        while basis.len() < max_rank {
            let left = (0..count).filter(|&n| squares[n] > enough);
            let Some(longest) = left.max_by(|&a, &b| squares[a].total_cmp(&squares[b])) else {
                break;
            };
            let mut new = vectors[longest * lines..][..lines].to_vec();
            for old in basis.iter().map(Vec::as_slice) {
                remove::<V>(old, &mut new);
            }
            let scale = V::splat(dot::<V>(&new, &new).sqrt().recip());
            for CacheLine(line) in &mut new {
                V::load(line).mul(scale).store(line);
            }
            let mut overlaps = vec![CacheLine::default(); count.div_ceil(LANES)];
            for (n, vector) in vectors.chunks_mut(lines).enumerate() {
                overlaps[n / LANES].0[n % LANES] = remove::<V>(&new, vector);
                squares[n] = dot::<V>(vector, vector);
            }
            coordinates.push(overlaps);
            basis.push(new);
        }
        decorrelate::<V>(&mut coordinates, &mut basis).into_iter().zip(basis).collect_vec()
    }
}

/// Jacobi rotations of the basis, until the coordinates along different rows are nearly
/// uncorrelated. That makes them singular vectors; stopping early only costs compactness. Returns
/// the squares of the singular values.
#[inline(always)]
fn decorrelate<V: Lanes>(
    coordinates: &mut [Vec<CacheLine>],
    basis: &mut [Vec<CacheLine>],
) -> Vec<f64> {
    let mut squares = Vec::new();
    for row in &*coordinates {
        squares.push(dot::<V>(row, row));
    }
    for _sweep in 0..3 {
        for j in 1..basis.len() {
            for i in 0..j {
                let (a, b, c) =
                    (squares[i], squares[j], dot::<V>(&coordinates[i], &coordinates[j]));
                if c * c > 1e-4 * a * b {
                    let cotangent = (a - b) / (2.0 * c);
                    let tan = cotangent.signum()
                        / (cotangent.abs() + (1.0 + cotangent * cotangent).sqrt());
                    let cos = (1.0 + tan * tan).sqrt().recip();
                    (squares[i], squares[j]) = (a + tan * c, b - tan * c);
                    let (cos, sin) = (V::splat(cos), V::splat(tan * cos));
                    for rows in [&mut *coordinates, &mut *basis] {
                        let [first, second] = rows.get_disjoint_mut([i, j]).expect("i < j");
                        for (CacheLine(first), CacheLine(second)) in first.iter_mut().zip(second) {
                            let (p, q) = (V::load(first), V::load(second));
                            cos.mul(p).add_product(sin, q).store(first);
                            cos.mul(q).sub(sin.mul(p)).store(second);
                        }
                    }
                }
            }
        }
    }
    squares
}

/// Takes the part along a unit vector out of another, and returns how much that was.
#[inline(always)]
fn remove<V: Lanes>(unit: &[CacheLine], vector: &mut [CacheLine]) -> f64 {
    let overlap = dot::<V>(unit, vector);
    for (CacheLine(line), CacheLine(unit)) in vector.iter_mut().zip(unit) {
        V::load(line).add_product(V::splat(-overlap), V::load(unit)).store(line);
    }
    overlap
}

#[inline(always)]
fn dot<V: Lanes>(a: &[CacheLine], b: &[CacheLine]) -> f64 {
    let ((a, a_rest), (b, b_rest)) = (a.as_chunks::<4>(), b.as_chunks::<4>());
    let mut sums = [V::splat(0.0); 4];
    for (a, b) in a.iter().zip(b) {
        for n in 0..4 {
            sums[n] = sums[n].add_product(V::load(&a[n].0), V::load(&b[n].0));
        }
    }
    for (a, b) in a_rest.iter().zip(b_rest) {
        sums[0] = sums[0].add_product(V::load(&a.0), V::load(&b.0));
    }
    sums[0].add(sums[1]).add(sums[2].add(sums[3])).sum()
}

#[cfg(test)]
mod tests {
    use super::super::lanes::tests::on_every_path;
    use super::*;

    #[test]
    fn the_rank_and_span_of_a_product_are_found() {
        let mut rng = fastrand::Rng::with_seed(5);
        on_every_path(|| {
            let falling = |(_, r)| (rng.f64() - 0.5) * 0.05_f64.powi(r as i32);
            let left = Matrix::from_shape_fn((40, 7), falling);
            let vectors = left.dot(&Matrix::from_shape_fn((7, 43), |_| rng.f64() - 0.5));
            let basis = principal_rows(vectors.view(), 1e-12, 20);
            assert_eq!(basis.nrows(), 7);
            let rest = vectors.dot(&basis.t()).dot(&basis) - &vectors;
            assert!(rest.iter().all(|d| d.abs() < 1e-14));
            assert_eq!(principal_rows(Matrix::zeros((4, 5)).view(), 1e-12, 20).nrows(), 0);
        });
    }
}
