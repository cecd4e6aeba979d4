//! Many flavour pairs at up to [`BATCH`] points that share their patches.

use std::ops::Range;

use arrayvec::ArrayVec;

use super::accuracy::in_precision;
use super::cell::TableCell;
use super::factor::{MAX_RANK, Weights};
use super::lookup::TablePoint;
use super::regions::MAX_SCALES;
use super::store::Key;
use crate::chebyshev::MAX_POINTS;
use crate::compute::{Across, BATCH, MapEach, Real, prefetch_start};
use crate::error::Result;
use crate::qcd::{Parton, SLOTS};

/// Fewer points than this are faster one by one.
const WORTH_A_PRODUCT: usize = 4;
/// For each parton of a point: its weights in mu and in x, then the functions of each flavour.
const PER_PARTON: usize = MAX_SCALES + MAX_POINTS + SLOTS * MAX_RANK;

pub type PairList = ArrayVec<[Parton; 2], 169>;

/// Each of `firsts` with each of `seconds`.
pub fn pairs(firsts: &[Parton], seconds: &[Parton]) -> PairList {
    firsts.iter().flat_map(|&a| seconds.iter().map(move |&b| [a, b])).collect()
}

pub struct Batch<'a> {
    points: &'a [TablePoint<'a>],
    pairs: &'a [[Parton; 2]],
    amounts: &'a mut [Across<f64>],
    /// [`PER_PARTON`] numbers for each parton: by point, or else across the points.
    numbers: &'a mut [f64],
    /// The functions that have been evaluated, by parton and slot.
    known: [[usize; SLOTS]; 2],
}

impl<'a> Batch<'a> {
    /// The doubles of scratch space that so many points need.
    pub fn room(points: usize) -> usize {
        BATCH * MAX_POINTS + 2 * PER_PARTON * if points < WORTH_A_PRODUCT { points } else { BATCH }
    }

    /// Makes what is missing in the y subgrids that will be asked for. There may be 169 pairs.
    pub fn new(
        points: &'a [TablePoint<'a>],
        pairs: &'a [[Parton; 2]],
        subgrids: Range<usize>,
        scratch: &'a mut [f64],
    ) -> Result<Self> {
        let table = points[0].table;
        points[0].require_cells(pairs, subgrids)?;
        let (amounts, numbers) = scratch.split_at_mut(BATCH * MAX_POINTS);
        let mut batch = Self {
            points,
            pairs,
            amounts: amounts.as_chunks_mut().0,
            numbers,
            known: [[0; SLOTS]; 2],
        };
        in_precision!(table.store.accuracy.precision, T => batch.set_weights::<T>());
        Ok(batch)
    }

    /// The values in one y subgrid, by point, pair and padded node.
    pub fn profiles(&mut self, y: usize, out: &mut [f64]) -> Result<()> {
        let (first, mut cells) = (self.points[0], ArrayVec::<_, 169>::new());
        let (store, subgrid) = (&first.table.store, &first.y_grid().subgrids()[y]);
        let (width, stride) = (subgrid.width(), self.pairs.len() * subgrid.width());
        for &pair in self.pairs {
            let Some((keys, traded)) = first.keys(pair) else {
                cells.push(None);
                continue;
            };
            let Some(cell) = store.ready((keys, y)) else {
                let mut each = self.points.iter().zip(out.chunks_mut(stride));
                return each
                    .try_for_each(|(point, out)| point.exact_profiles(self.pairs, subgrid, out));
            };
            prefetch_start(std::slice::from_ref(cell), usize::MAX);
            cells.push(Some((cell, keys, traded)));
        }
        for (n, &found) in cells.iter().enumerate() {
            let out = &mut out[n * width..];
            let Some((cell, keys, traded)) = found else {
                (0..self.points.len()).for_each(|p| out[p * stride..][..width].fill(0.0));
                continue;
            };
            let next = cells[n + 1..].iter().flatten().next().map_or(cell, |found| found.0);
            next.prefetch();
            in_precision!(store.accuracy.precision, T => {
                let first = self.functions::<T>(traded.into(), keys[0], cell.ranks[0]);
                let second = self.functions::<T>((!traded).into(), keys[1], cell.ranks[1]);
                self.evaluate::<T>([cell, next], [first, second], width, (out, stride));
            });
            if first.table.header.pair_sign(self.pairs[n]) < 0.0 {
                for row in out.chunks_mut(stride).take(self.points.len()) {
                    first.table.header.apply_sign(self.pairs[n], &mut row[..width]);
                }
            }
        }
        Ok(())
    }

    fn is_product(&self) -> bool {
        self.points.len() >= WORTH_A_PRODUCT
    }

    fn set_weights<T: Real>(&mut self) {
        let (is_product, mut weights) = (self.is_product(), Weights::<T>::new());
        let numbers = T::within_mut(self.numbers);
        for p in 0..if is_product { BATCH } else { self.points.len() } {
            let (start, step) = if is_product { (p, BATCH) } else { (2 * PER_PARTON * p, 1) };
            // The last point also fills the places that are left.
            let point = &self.points[p.min(self.points.len() - 1)];
            for parton in 0..2 {
                let [mu, x] = point.weights(parton, &mut weights);
                for (first, weights) in [(0, mu), (MAX_SCALES, x)] {
                    for (place, &weight) in (parton * PER_PARTON + first..).zip(weights) {
                        numbers[start + step * place] = weight;
                    }
                }
            }
        }
    }

    /// Evaluates a factor's functions up to `rank`, and returns their place among a point's numbers.
    #[inline]
    fn functions<T: Real>(&mut self, parton: usize, key: Key, rank: usize) -> usize {
        let (start, slot) = (parton * PER_PARTON, key.slot.index());
        let (first, known) = (MAX_SCALES + MAX_POINTS + slot * MAX_RANK, self.known[parton][slot]);
        if known < rank {
            let store = &self.points[0].table.store;
            let (functions, is_product) =
                (store.factor(key).functions_from::<T>(known), self.is_product());
            let mu = ..store.regions[key.region].span.points;
            let x = MAX_SCALES..MAX_SCALES + store.x_subgrid(key).points();
            let numbers = T::within_mut(self.numbers);
            if is_product {
                let (weights, out) = numbers.as_chunks_mut().0[start..].split_at_mut(first);
                functions.across([&weights[mu], &weights[x]], &mut out[known..rank]);
            } else {
                for numbers in numbers.chunks_mut(2 * PER_PARTON).take(self.points.len()) {
                    let (weights, out) = numbers[start..].split_at_mut(first);
                    functions.at([&weights[mu], &weights[x.clone()]], &mut out[known..rank]);
                }
            }
            self.known[parton][slot] = rank;
        }
        start + first
    }

    #[inline]
    fn evaluate<T: Real>(
        &mut self,
        [cell, next]: [&TableCell; 2],
        places: [usize; 2],
        width: usize,
        (out, stride): (&mut [f64], usize),
    ) {
        let (numbers, count) = (T::within(self.numbers), self.points.len());
        if self.is_product() {
            let functions = places.map_each(|place| &numbers.as_chunks().0[place..]);
            cell.profiles(functions, next, self.amounts, [count, width], (out, stride));
        } else {
            for p in 0..count {
                let functions = places.map_each(|place| &numbers[2 * PER_PARTON * p + place..]);
                cell.profile(functions, next, &mut out[p * stride..][..width]);
            }
        }
    }
}
