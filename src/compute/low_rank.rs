//! The leading singular vectors of a matrix, and the sums over a truncated core tensor.
#![allow(clippy::inline_always)] // See lanes.rs.

use super::contract::dot;
use super::lanes::{LANES, Lanes, Vectorized};
use super::linalg::{Matrix, add_scaled};

/// Orthonormal rows that span the rows of `vectors`, the most important first. What is left of
/// any vector is below `tolerance` times the longest, unless that needs more than `max_rank`.
pub fn principal_rows(mut vectors: Matrix, tolerance: f64, max_rank: usize) -> Matrix {
    let (count, len) = vectors.dim();
    let vectors = vectors.as_slice_mut().expect("row-major");
    // Gram-Schmidt, each time from the longest remainder, finds the span cheaply.
    let (mut basis, mut coordinates) = (Vec::<Vec<f64>>::new(), Vec::new());
    let mut squares: Vec<f64> = vectors.chunks(len).map(|v| dot(v, v)).collect();
    let enough = tolerance * tolerance * squares.iter().copied().fold(0.0, f64::max);
    while basis.len() < max_rank.min(len) {
        let left = (0..count).filter(|&n| squares[n] > enough);
        let Some(longest) = left.max_by(|&a, &b| squares[a].total_cmp(&squares[b])) else { break };
        let mut new = vectors[longest * len..][..len].to_vec();
        for old in &basis {
            let overlap = dot(old, &new);
            add_scaled(&mut new, -overlap, old);
        }
        let norm = dot(&new, &new).sqrt();
        for value in &mut new {
            *value /= norm;
        }
        let remove = |(vector, square): (&mut [f64], &mut f64)| {
            let overlap = dot(&new, vector);
            add_scaled(vector, -overlap, &new);
            *square = dot(vector, vector);
            overlap
        };
        coordinates.push(vectors.chunks_mut(len).zip(&mut squares).map(remove).collect());
        basis.push(new);
    }
    decorrelate(&mut coordinates, &mut basis);
    let mut order: Vec<_> = coordinates.iter().map(|c| dot(c, c)).zip(basis).collect();
    order.sort_by(|a, b| b.0.total_cmp(&a.0));
    Matrix::from_shape_fn((order.len(), len), |(row, i)| order[row].1[i])
}

/// Jacobi rotations of the basis, until the coordinates along different rows are nearly
/// uncorrelated. That makes them singular vectors; stopping early only costs compactness.
fn decorrelate(coordinates: &mut [Vec<f64>], basis: &mut [Vec<f64>]) {
    for _sweep in 0..3 {
        for j in 1..basis.len() {
            for i in 0..j {
                let [a, b, c] =
                    [(i, i), (j, j), (i, j)].map(|(i, j)| dot(&coordinates[i], &coordinates[j]));
                if c * c > 1e-4 * a * b {
                    let (sin, cos) = (0.5 * (2.0 * c).atan2(a - b)).sin_cos();
                    for rows in [&mut *coordinates, &mut *basis] {
                        let [first, second] = rows.get_disjoint_mut([i, j]).expect("i < j");
                        for (p, q) in first.iter_mut().zip(second) {
                            (*p, *q) = (cos * *p + sin * *q, cos * *q - sin * *p);
                        }
                    }
                }
            }
        }
    }
}

/// out[m] = Σ_rs left_r core_mrs right_s, for a core that keeps only the first `lengths[m][c]`
/// values of r in each group c of eight values of s. It is stored in the order m, c, r, s.
pub fn staircase_sum(core: &[f64], lengths: &[u16], [left, right]: [&[f64]; 2], out: &mut [f64]) {
    struct Sum<'a>(&'a [f64], &'a [u16], [&'a [f64]; 2], &'a mut [f64]);

    impl Vectorized for Sum<'_> {
        type Output = ();

        #[inline(always)]
        fn run<V: Lanes>(self) {
            let Self(core, lengths, [left, right], out) = self;
            let (mut lines, mut lengths) = (core.as_chunks::<LANES>().0, lengths.iter());
            for out in out {
                let mut total = V::splat(0.0);
                for (right, &length) in right.as_chunks().0.iter().zip(&mut lengths) {
                    let (these, rest) = lines.split_at(usize::from(length));
                    // Two sums hide the latency; the lengths are even.
                    let mut sums = [V::splat(0.0); 2];
                    for (lines, left) in
                        these.as_chunks::<2>().0.iter().zip(left.as_chunks::<2>().0)
                    {
                        sums[0] = sums[0].add_product(V::splat(left[0]), V::load(&lines[0]));
                        sums[1] = sums[1].add_product(V::splat(left[1]), V::load(&lines[1]));
                    }
                    total = total.add_product(sums[0].add(sums[1]), V::load(right));
                    lines = rest;
                }
                *out = total.sum();
            }
        }
    }
    Sum(core, lengths, [left, right], out).dispatch();
}

#[cfg(test)]
mod tests {
    use super::super::lanes::tests::on_every_path;
    use super::*;

    #[test]
    fn the_rank_and_span_of_a_product_are_found() {
        let mut rng = fastrand::Rng::with_seed(5);
        let left =
            Matrix::from_shape_fn((40, 7), |(_, r)| (rng.f64() - 0.5) * 0.05_f64.powi(r as i32));
        let vectors = left.dot(&Matrix::from_shape_fn((7, 30), |_| rng.f64() - 0.5));
        let basis = principal_rows(vectors.clone(), 1e-12, 20);
        assert_eq!(basis.nrows(), 7);
        assert!((vectors.dot(&basis.t()).dot(&basis) - &vectors).iter().all(|d| d.abs() < 1e-14));
        assert_eq!(principal_rows(Matrix::zeros((4, 5)), 1e-12, 20).nrows(), 0);
    }

    #[test]
    fn every_path_sums_a_staircase_as_the_plain_loop_does() {
        let mut rng = fastrand::Rng::with_seed(6);
        on_every_path(|| {
            let lengths = [6, 2, 4, 0];
            let [core, left, right] =
                [96, 6, 16].map(|n| (0..n).map(|_| rng.f64()).collect::<Vec<_>>());
            let (mut found, mut expected, mut next) = ([0.0; 2], [0.0; 2], core.iter());
            staircase_sum(&core, &lengths, [&left, &right], &mut found);
            for (group, length) in lengths.into_iter().enumerate() {
                for n in 0..8 * usize::from(length) {
                    expected[group / 2] +=
                        left[n / 8] * next.next().unwrap() * right[8 * (group % 2) + n % 8];
                }
            }
            assert!((0..2).all(|m| (found[m] - expected[m]).abs() < 1e-13));
        });
    }
}
