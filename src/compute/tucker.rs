//! The sums that evaluate a table's factors and cores, at one point or at a batch of them.
//!
//! At one point a vector holds eight functions. In a batch it holds points, which makes the sums
//! matrix products. Both add in the same order, and so give the same bits.
#![allow(clippy::inline_always)] // See lanes.rs.

use super::lanes::{
    LANES, Lanes, Vectorized, entry_points, prefetch, prefetch_start, tile_height, with_height,
};
use super::vector::{Real, Vector};

/// The points in a batch.
pub const BATCH: usize = 16;

/// A core is fetched so many bytes before it is used, since few are in the nearer caches.
const AHEAD: usize = 3072;

/// A number for each point of a batch.
pub type Across<T> = [T; BATCH];

/// Functions on a grid of two axes, stored by r / 8, outer node, inner node and r % 8.
#[derive(Clone, Copy)]
pub struct GridFunctions<'a, T>(pub &'a [T]);

/// A core tensor that keeps only the first `lengths[m][g]` values of r, an even number, in each
/// group g of eight values of s. It is stored in the order m, g, r, s % 8.
#[derive(Clone, Copy)]
pub struct Staircase<'a, T> {
    pub core: &'a [T],
    pub lengths: &'a [u16],
    /// The core that will be used after this one, and is fetched meanwhile.
    pub next: &'a [T],
}

/// A tensor, the weights of its two indices that are summed over, and the place for the result.
struct TuckerSum<'a, Tensor, Weight, Out>(Tensor, [&'a [Weight]; 2], &'a mut [Out]);

impl<T: Real> GridFunctions<'_, T> {
    /// out[r] = Σ_ij outer_i inner_j function_rij, in whole groups of eight.
    #[inline]
    pub fn at(self, weights: [&[T]; 2], out: &mut [T]) {
        One(TuckerSum(self, weights, out)).dispatch();
    }

    pub fn across(self, weights: [&[Across<T>]; 2], out: &mut [Across<T>]) {
        Many(TuckerSum(self, weights, out)).dispatch();
    }
}

impl<T: Real> Staircase<'_, T> {
    /// Asks for the start of a core that is not the `next` of another.
    #[inline]
    pub fn prefetch(self) {
        prefetch_start(self.core, AHEAD);
    }

    /// How far from these lines to fetch: further on in this core, or else in the next. Fetching
    /// the start of each core in one burst would stall the processor.
    #[inline(always)]
    fn bytes_ahead(self, lines: &[LinePair<T>]) -> usize {
        let end = self.core.as_ptr_range().end.addr();
        let gap = self.next.as_ptr().addr().wrapping_sub(end);
        AHEAD.wrapping_add(if lines.as_ptr().addr() + AHEAD < end { 0 } else { gap })
    }

    /// out[k] = Σ_m shapes_mk Σ_rs left_r core_mrs right_s. `right` has exactly the groups of the
    /// core, and `out` is a whole number of vectors.
    #[inline]
    pub fn at(self, weights: [&[T]; 2], shapes: &[f64], out: &mut [f64]) {
        One(TuckerSum((self, shapes), weights, out)).dispatch();
    }

    /// out[m] = Σ_rs left_r core_mrs right_s
    pub fn across(self, weights: [&[Across<T>]; 2], out: &mut [Across<f64>]) {
        Many(TuckerSum(self, weights, out)).dispatch();
    }
}

struct One<S>(S);
struct Many<S>(S);

impl<T: Real> Vectorized for One<TuckerSum<'_, GridFunctions<'_, T>, T, T>> {
    type Output = ();
    entry_points!();

    #[inline(always)]
    fn run<V: Lanes>(self) {
        let TuckerSum(GridFunctions(values), [outer, inner], out) = self.0;
        let mut lines = values.as_chunks::<LANES>().0;
        for out in out.as_chunks_mut::<LANES>().0 {
            let (mut total, mut outer) = (T::Eight::<V>::splat(T::default()), outer);
            while !outer.is_empty() {
                let rows = tile_height(outer.len(), rows_at_once::<T, V>());
                with_height!(R = rows, [1 2 3 4 5 6 7 8], rows_at_once::<T, V>(), {
                    add_rows::<T, _, R>(lines, outer, inner, &mut total);
                });
                (outer, lines) = (&outer[rows..], &lines[rows * inner.len()..]);
            }
            total.store(out);
        }
    }
}

/// Several rows keep more sums in flight. But functions in double precision outgrow the nearer
/// caches, and then arrive fastest if they are read in their order.
const fn rows_at_once<T: Real, V: Lanes>() -> usize {
    match (size_of::<T>(), T::Eight::<V>::SUMS) {
        (8, _) => 1,
        (_, 8..) => 8,
        (_, sums) => sums,
    }
}

/// Adds the first R rows.
#[inline(always)]
fn add_rows<T: Real, W: Vector<T>, const R: usize>(
    lines: &[[T; LANES]],
    outer: &[T],
    inner: &[T],
    total: &mut W,
) {
    let (lines, mut sums) = (&lines[..R * inner.len()], [W::splat(T::default()); R]);
    for (j, &weight) in inner.iter().enumerate() {
        for (i, sum) in sums.iter_mut().enumerate() {
            // SAFETY: there are R rows of this length.
            let line = unsafe { lines.get_unchecked(i * inner.len() + j) };
            *sum = sum.add_product(W::splat(weight), W::load(line));
        }
    }
    for (sum, &weight) in sums.into_iter().zip(&outer[..R]) {
        *total = total.add_product(W::splat(weight), sum);
    }
}

impl<T: Real> Vectorized for Many<TuckerSum<'_, GridFunctions<'_, T>, Across<T>, Across<T>>> {
    type Output = ();
    entry_points!();

    #[inline(always)]
    fn run<V: Lanes>(self) {
        match T::Widest::<V>::SUMS {
            8.. => self.0.in_vectors::<T::Widest<V>, 8>(),
            _ => self.0.in_vectors::<T::Widest<V>, 4>(),
        }
    }
}

impl<T: Real> TuckerSum<'_, GridFunctions<'_, T>, Across<T>, Across<T>> {
    /// With R functions at a time.
    #[inline(always)]
    fn in_vectors<W: Vector<T>, const R: usize>(self) {
        let Self(GridFunctions(values), [outer, inner], out) = self;
        let groups = values.as_chunks::<LANES>().0.chunks(outer.len() * inner.len());
        for (lines, out) in groups.zip(out.as_chunks_mut::<LANES>().0) {
            for part in 0..LANES / R * BATCH / W::LEN {
                let (first, point) = (part % (LANES / R) * R, part / (LANES / R) * W::LEN);
                let totals = &mut [W::splat(T::default()); R];
                keep_in_memory(totals);
                for (lines, outer) in lines.chunks(inner.len()).zip(outer) {
                    let mut sums = [W::splat(T::default()); R];
                    for (line, inner) in lines.iter().zip(inner) {
                        let weight = W::load(&inner[point..]);
                        for r in 0..R {
                            sums[r] = sums[r].add_product(weight, W::splat(line[first + r]));
                        }
                    }
                    for r in 0..R {
                        totals[r] = totals[r].add_product(W::load(&outer[point..]), sums[r]);
                    }
                }
                for r in 0..R {
                    totals[r].store(&mut out[first + r][point..]);
                }
            }
        }
    }
}

impl<T: Real> Vectorized for One<TuckerSum<'_, (Staircase<'_, T>, &[f64]), T, f64>> {
    type Output = ();
    entry_points!();

    #[inline(always)]
    fn run<V: Lanes>(self) {
        self.0.in_vectors::<T::Eight<V>, V>();
    }
}

impl<T: Real> TuckerSum<'_, (Staircase<'_, T>, &[f64]), T, f64> {
    #[inline(always)]
    fn in_vectors<W: Vector<T>, V: Lanes>(self) {
        let Self((staircase @ Staircase { core, lengths, .. }, shapes), [left, right], out) = self;
        let (mut pairs, mut lengths) = (in_pairs(core), lengths.iter());
        let (mut shapes, out) = (shapes.as_chunks().0, out.as_chunks_mut::<LANES>().0);
        for out in &mut *out {
            V::splat(0.0).store(out);
        }
        while let Some(shape) = shapes.split_off(..out.len()) {
            let mut total = W::splat(T::default());
            for (right, &length) in right.as_chunks::<LANES>().0.iter().zip(&mut lengths) {
                let (these, rest) = pairs.split_at(usize::from(length / 2));
                let ahead = staircase.bytes_ahead(these);
                let mut sum = W::splat(T::default());
                for (lines, left) in these.iter().zip(left.as_chunks::<2>().0) {
                    fetch(lines, ahead);
                    keep_rolled();
                    sum = sum.add_product(W::splat(left[0]), W::load(&lines[0]));
                    sum = sum.add_product(W::splat(left[1]), W::load(&lines[1]));
                }
                total = total.add_product(sum, W::load(right));
                pairs = rest;
            }
            let mut v = [T::default(); LANES];
            total.store(&mut v);
            let amount = ((v[0] + v[4]) + (v[2] + v[6])) + ((v[1] + v[5]) + (v[3] + v[7]));
            for (out, shape) in out.iter_mut().zip(shape) {
                keep_rolled();
                V::load(out).add_product(V::splat(amount.into()), V::load(shape)).store(out);
            }
        }
    }
}

impl<T: Real> Vectorized for Many<TuckerSum<'_, Staircase<'_, T>, Across<T>, Across<f64>>> {
    type Output = ();
    entry_points!();

    #[inline(always)]
    fn run<V: Lanes>(self) {
        match (T::Widest::<V>::LEN, T::Widest::<V>::SUMS) {
            (BATCH, _) => self.0.in_vectors::<T::Widest<V>, 1, 8>(),
            (_, 16..) => self.0.in_vectors::<T::Widest<V>, 2, 8>(),
            (_, 8..) => self.0.in_vectors::<T::Widest<V>, 2, 4>(),
            _ => self.0.in_vectors::<T::Widest<V>, 2, 2>(),
        }
    }
}

impl<T: Real> TuckerSum<'_, Staircase<'_, T>, Across<T>, Across<f64>> {
    /// With the points in P vectors, and S values of s at a time.
    #[inline(always)]
    fn in_vectors<W: Vector<T>, const P: usize, const S: usize>(self) {
        let Self(staircase @ Staircase { core, lengths, .. }, [left, right], out) = self;
        let (mut pairs, groups) = (in_pairs(core), right.as_chunks::<LANES>().0);
        let zeros = [W::splat(T::default()); P];
        for (out, lengths) in out.iter_mut().zip(lengths.chunks(groups.len())) {
            let v = &mut [zeros; LANES];
            keep_in_memory(v);
            for (right, &length) in groups.iter().zip(lengths) {
                let (these, rest) = pairs.split_at(usize::from(length / 2));
                pairs = rest;
                if these.is_empty() {
                    continue;
                }
                let ahead = staircase.bytes_ahead(these);
                for first in (0..LANES / S).map(|part| part * S) {
                    let mut sums = [zeros; S];
                    for (lines, left) in these.iter().zip(left.as_chunks::<2>().0) {
                        if first == 0 {
                            fetch(lines, ahead);
                        }
                        for n in 0..2 {
                            for (s, sums) in sums.iter_mut().enumerate() {
                                let element = W::splat(lines[n][first + s]);
                                for (p, sum) in sums.iter_mut().enumerate() {
                                    *sum =
                                        sum.add_product(W::load(&left[n][p * W::LEN..]), element);
                                }
                            }
                        }
                    }
                    for (s, sums) in (first..).zip(sums) {
                        for p in 0..P {
                            v[s][p] =
                                v[s][p].add_product(sums[p], W::load(&right[s][p * W::LEN..]));
                        }
                    }
                }
            }
            let mut amounts = [T::default(); BATCH];
            for p in 0..P {
                let even = v[0][p].add(v[4][p]).add(v[2][p].add(v[6][p]));
                let odd = v[1][p].add(v[5][p]).add(v[3][p].add(v[7][p]));
                even.add(odd).store(&mut amounts[p * W::LEN..]);
            }
            for point in 0..BATCH {
                out[point] = amounts[point].into();
            }
        }
    }
}

/// Otherwise the compiler holds outer sums in registers, and spills those of the inner loop.
#[inline(always)]
fn keep_in_memory<T>(sums: &mut T) {
    std::hint::black_box(sums);
}

/// Keeps the compiler from unrolling a short loop, which adds branches that are hard to predict.
#[inline(always)]
fn keep_rolled() {
    std::hint::black_box(());
}

/// Two values of r, each with eight of s.
type LinePair<T> = [[T; LANES]; 2];

#[inline(always)]
fn in_pairs<T>(core: &[T]) -> &[LinePair<T>] {
    core.as_chunks().0.as_chunks().0
}

#[inline(always)]
fn fetch<T>(lines: &LinePair<T>, bytes_ahead: usize) {
    for offset in (0..size_of_val(lines)).step_by(64) {
        prefetch(lines.as_ptr().wrapping_byte_add(bytes_ahead).wrapping_byte_add(offset).cast());
    }
}

#[cfg(test)]
mod tests {
    use super::super::lanes::tests::on_every_path;
    use super::*;

    fn random<T: Real>(rng: &mut fastrand::Rng, len: usize) -> Vec<Across<T>> {
        (0..len).map(|_| std::array::from_fn(|_| T::rounded(rng.f64()))).collect()
    }

    fn of_point<T: Real>(values: &[Across<T>], point: usize) -> Vec<T> {
        values.iter().map(|across| across[point]).collect()
    }

    fn check<T: Real + PartialEq>(rng: &mut fastrand::Rng, rounding: f64) {
        let lengths: [u16; 6] = std::array::from_fn(|_| 2 * rng.u16(0..=3));
        let rows = rng.usize(1..=11);
        let [values, left, right] = [176, 11, 16].map(|len| random::<T>(rng, len));
        let values = values.as_flattened();
        let staircase = Staircase { core: values, lengths: &lengths, next: &[] };
        let (mut amounts, mut functions) = ([[0.0; BATCH]; 3], [[T::default(); BATCH]; 16]);
        staircase.across([&left, &right], &mut amounts);
        GridFunctions(values).across([&left[..rows], &right], &mut functions);
        for point in 0..BATCH {
            let (left, right) = (of_point(&left, point), of_point(&right, point));
            let term = |n: usize, i: usize, j: usize| -> f64 {
                [values[n], left[i], right[j]].into_iter().map(Into::<f64>::into).product()
            };
            let (mut found, mut expected, mut next) = ([f64::NAN; LANES], [0.0; 3], 0..);
            let unit_shapes: [_; 24] = std::array::from_fn(|n| f64::from(n / LANES == n % LANES));
            staircase.at([&left, &right], &unit_shapes, &mut found);
            for (group, length) in lengths.into_iter().enumerate() {
                for (n, at) in (0..8 * usize::from(length)).zip(&mut next) {
                    expected[group / 2] += term(at, n / 8, 8 * (group % 2) + n % 8);
                }
            }
            assert!((0..3).all(|m| (found[m] - expected[m]).abs() <= rounding * expected[m]));
            assert_eq!(of_point(&amounts, point), found[..3]);

            let mut found = [T::default(); 16];
            GridFunctions(values).at([&left[..rows], &right], &mut found);
            for (r, &found) in found.iter().enumerate() {
                let node = |n: usize| term((r / 8 * rows * 16 + n) * 8 + r % 8, n / 16, n % 16);
                assert!(
                    (found.into() / (0..rows * 16).map(node).sum::<f64>() - 1.0).abs() < rounding
                );
            }
            assert!(of_point(&functions, point) == found);
        }
    }

    #[test]
    fn one_point_and_a_batch_agree_in_every_bit_and_with_the_plain_sums() {
        let mut rng = fastrand::Rng::with_seed(6);
        on_every_path(|| {
            for _ in 0..12 {
                check::<f32>(&mut rng, 1e-6);
                check::<f64>(&mut rng, 1e-14);
            }
        });
    }
}
