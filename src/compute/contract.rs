//! Weighted sums of rows: the arithmetic of every look-up.
#![allow(clippy::inline_always)] // See lanes.rs.

use arrayvec::ArrayVec;

use super::lanes::{LANES, Lanes, Vectorized, entry_points};

/// Σ a_i b_i, with independent partial sums so that it vectorises.
#[inline]
pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    debug_assert_eq!(a.len(), b.len());
    let ((a, a_rest), (b, b_rest)) = (a.as_chunks::<4>(), b.as_chunks::<4>());
    let mut sums = [0.0; 4];
    for (a, b) in a.iter().zip(b) {
        for i in 0..4 {
            sums[i] += a[i] * b[i];
        }
    }
    let rest: f64 = a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum();
    (sums[0] + sums[2]) + (sums[1] + sums[3]) + rest
}

/// Appends weight_i/(t - node_i), divided by the sum of these, for lists padded to whole vectors.
/// Returns that sum.
#[inline]
pub fn barycentric<const N: usize>(
    t: f64,
    nodes: &[f64],
    weights: &[f64],
    out: &mut ArrayVec<f64, N>,
) -> f64 {
    struct Barycentric<'a, const N: usize>(f64, &'a [f64], &'a [f64], &'a mut ArrayVec<f64, N>);

    impl<const N: usize> Vectorized for Barycentric<'_, N> {
        type Output = f64;
        entry_points!();

        #[inline(always)]
        fn run<V: Lanes>(self) -> f64 {
            let Self(t, nodes, weights, out) = self;
            let (mut sum, mut line) = (V::splat(0.0), [0.0; LANES]);
            for (nodes, weights) in nodes.as_chunks().0.iter().zip(weights.as_chunks().0) {
                let terms = V::load(weights).div(V::splat(t).sub(V::load(nodes)));
                sum = sum.add(terms);
                terms.store(&mut line);
                out.try_extend_from_slice(&line).expect("room for every node");
            }
            let sum = sum.sum();
            let norm = V::splat(sum.recip());
            for terms in out.as_chunks_mut().0 {
                V::load(terms).mul(norm).store(terms);
            }
            sum
        }
    }
    Barycentric(t, nodes, weights, out).dispatch()
}

/// One axis that is summed over: its weights, and the distance between its rows.
#[derive(Clone, Copy)]
pub struct Rows<'a> {
    pub weights: &'a [f64],
    pub stride: usize,
}

impl Rows<'_> {
    /// One row of weight 1. It is the outer axis of a sum that has only one.
    pub const ONE: Self = Self { weights: &[1.0], stride: 0 };
}

/// out[k] = Σ_ij outer_i inner_j data[i outer.stride + j inner.stride + k]
#[inline]
pub fn weighted_sum(data: &[f64], outer: Rows, inner: Rows, out: &mut [f64]) {
    let reach = |rows: Rows| rows.weights.len().saturating_sub(1) * rows.stride;
    assert!(reach(outer) + reach(inner) + out.len() <= data.len());
    WeightedSum { data, outer, inner, out }.dispatch();
}

struct WeightedSum<'a> {
    data: &'a [f64],
    outer: Rows<'a>,
    inner: Rows<'a>,
    out: &'a mut [f64],
}

impl Vectorized for WeightedSum<'_> {
    type Output = ();
    entry_points!();

    #[inline(always)]
    fn run<V: Lanes>(mut self) {
        let len = self.out.len();
        if len < LANES {
            return self.short();
        }
        let mut k = 0;
        while k < len {
            k += match (len - k).div_ceil(LANES) {
                1 => self.columns::<V, 1>(k),
                2 | 4 => self.columns::<V, 2>(k),
                _ => self.columns::<V, 3>(k),
            };
        }
    }
}

impl WeightedSum<'_> {
    /// Fills N vectors of the output from k on, and returns how many doubles that is.
    #[inline(always)]
    fn columns<V: Lanes, const N: usize>(&mut self, k: usize) -> usize {
        let (mut total, mut i, mut starts) = ([V::splat(0.0); N], 0, [0; N]);
        for (n, start) in starts.iter_mut().enumerate() {
            *start = k + n * LANES;
        }
        // The last vector may overlap the one before it.
        starts[N - 1] = starts[N - 1].min(self.out.len() - LANES);
        // Several outer rows at once keep more sums in flight.
        while i < self.outer.weights.len() {
            i += match (self.outer.weights.len() - i).min(V::SUMS / N) {
                1 => self.add_rows::<V, N, 1>(i, starts, &mut total),
                2 | 3 => self.add_rows::<V, N, 2>(i, starts, &mut total),
                _ => self.add_rows::<V, N, 4>(i, starts, &mut total),
            };
        }
        for n in 0..N {
            total[n].store(self.out[starts[n]..].first_chunk_mut().expect("a vector"));
        }
        N * LANES
    }

    /// Adds the R outer rows from i on, and returns R.
    #[inline(always)]
    fn add_rows<V: Lanes, const N: usize, const R: usize>(
        &self,
        i: usize,
        starts: [usize; N],
        total: &mut [V; N],
    ) -> usize {
        let mut sums = [[V::splat(0.0); N]; R];
        let mut at = i * self.outer.stride;
        for &inner in self.inner.weights {
            for (r, sums) in sums.iter_mut().enumerate() {
                for (n, sum) in sums.iter_mut().enumerate() {
                    let line =
                        self.data.as_ptr().wrapping_add(at + r * self.outer.stride + starts[n]);
                    // SAFETY: `weighted_sum` checked the furthest element.
                    *sum = sum.add_product(V::splat(inner), V::load(unsafe { &*line.cast() }));
                }
            }
            at += self.inner.stride;
        }
        for (sums, &outer) in sums.iter().zip(&self.outer.weights[i..]) {
            for n in 0..N {
                total[n] = total[n].add_product(V::splat(outer), sums[n]);
            }
        }
        R
    }

    /// Too few columns for a vector. At a single y the inner axis is the contiguous one.
    #[inline(always)]
    fn short(self) {
        let Rows { weights, stride } = self.inner;
        for (k, out) in self.out.iter_mut().enumerate() {
            *out = 0.0;
            for (i, outer) in self.outer.weights.iter().enumerate() {
                let row = &self.data[i * self.outer.stride + k..];
                *out += outer
                    * match stride {
                        1 => dot(weights, &row[..weights.len()]),
                        _ => weights.iter().enumerate().map(|(j, w)| w * row[j * stride]).sum(),
                    };
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::lanes::tests::on_every_path;
    use super::*;

    #[test]
    fn every_path_and_length_equals_the_plain_sum() {
        let mut rng = fastrand::Rng::with_seed(2);
        on_every_path(|| {
            for len in 1..60 {
                let (ni, nj) = (rng.usize(1..6), rng.usize(1..12));
                let [data, a, b] =
                    [ni * nj * len, ni, nj].map(|n| (0..n).map(|_| rng.f64()).collect::<Vec<_>>());
                let mut out = vec![f64::NAN; len];
                let outer = Rows { weights: &a, stride: nj * len };
                weighted_sum(&data, outer, Rows { weights: &b, stride: len }, &mut out);
                for (k, found) in out.iter().enumerate() {
                    let term = |r: usize| a[r / nj] * b[r % nj] * data[r * len + k];
                    assert!((found - (0..ni * nj).map(term).sum::<f64>()).abs() < 1e-13);
                }
            }
        });
    }
}
