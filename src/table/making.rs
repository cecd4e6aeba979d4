//! Making factors and cells: many together, on the library's threads.
//!
//! The cells of a row share the pass over the DPD that projects it on their first factor. So a
//! missing cell brings along those of its row whose flavours and patches are already in demand.

use std::ops::Range;
use std::sync::PoisonError;
use std::sync::atomic::{AtomicU32, AtomicUsize, Ordering::Relaxed};

use super::Table;
use super::cell::{Projection, TableCell};
use super::factor::Factor;
use super::lookup::TablePoint;
use super::smallest::Probes;
use super::store::{Key, Store};
use crate::compute::{CollectVec, MapEach, Once, Scratch, for_each, report};
use crate::error::{Result, ensure};
use crate::evolution::Operator;
use crate::qcd::Parton;

/// A program that has asked for more flavours than this is expected to want all.
const FEW_FLAVORS: u32 = 4;
const PREPARING: &str = "preparing a table";

/// The regions, x subgrids and flavours that have been asked for, as bits.
#[derive(Default)]
pub struct Demand([AtomicU32; 3]);

impl Demand {
    fn bits(key: Key) -> [u32; 3] {
        [key.region, key.subgrid, key.slot.index()].map_each(|number| 1 << number)
    }

    fn add(&self, key: Key) {
        for (known, bit) in self.0.iter().zip(Self::bits(key)) {
            known.fetch_or(bit, Relaxed);
        }
    }

    fn holds(&self, key: Key) -> bool {
        let (known, bits) = (self.0.refs().map_each(|known| known.load(Relaxed)), Self::bits(key));
        let asked = |n: usize| known[n] & bits[n] != 0;
        asked(0) && asked(1) && (asked(2) || known[2].count_ones() > FEW_FLAVORS)
    }
}

/// A cell that is missing. In their order, those that share a pass over the DPD are neighbours.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Wanted {
    first: Key,
    y: usize,
    second: Key,
    /// Whether it has not been asked for yet, and is only likely to be.
    later: bool,
}

impl TablePoint<'_> {
    /// [`TablePoint::require_cells`] from a y subgrid on.
    pub fn prepare(&self, pairs: &[[Parton; 2]], first: usize) -> Result<()> {
        self.require_cells(pairs, first..self.y_grid().subgrids().len())
    }

    /// Makes the missing cells of some pairs in some y subgrids, as far as the budget allows.
    pub(super) fn require_cells(
        &self,
        pairs: &[[Parton; 2]],
        subgrids: Range<usize>,
    ) -> Result<()> {
        let mut missing = Vec::new();
        for (keys, _) in pairs.iter().filter_map(|&pair| self.keys(pair)) {
            self.table.add_missing(keys, subgrids.clone(), &mut missing)?;
        }
        let store = &self.table.store;
        if missing.is_empty() || store.is_full() {
            return Ok(());
        }
        store.make(&store.with_likely(missing), &|_| Ok(()))
    }
}

impl Table {
    /// Does now all the work that pairs of these partons will need, on the library's threads.
    /// If they do not fit the budget this fails, and the table is still usable.
    pub fn prepare(&self, partons: [&[Parton]; 2]) -> Result<()> {
        let (store, subgrids) = (&self.store, self.setup().y.subgrids().len());
        let [firsts, seconds] = [0, 1].map_each(|side| {
            let mut keys = store.keys(side);
            keys.retain(|key| partons[side].contains(&self.hadron().in_proton(key.slot.parton())));
            keys
        });
        let (mut missing, mut all) = (Vec::new(), 0);
        for &first in &firsts {
            for &second in seconds.iter().filter(|&&second| store.is_inside([first, second])) {
                self.add_missing(store.canonical([first, second]).0, 0..subgrids, &mut missing)?;
                all += subgrids;
            }
        }
        let (distinct, done) = (in_order(missing.clone()), AtomicUsize::new(0));
        let total = distinct.len();
        store.make(&distinct, &|more| report(PREPARING, done.fetch_add(more, Relaxed), total))?;
        missing.retain(|cell| store.ready(([cell.first, cell.second], cell.y)).is_none());
        ensure!(
            missing.is_empty(),
            Memory,
            "only {}% of these flavours fit the table's budget of {} bytes",
            100 * (all - missing.len()) / all,
            self.budget()
        );
        report(PREPARING, 1, 1)
    }

    /// Makes the cells of these values and no others, as far as the budget allows. For scattered
    /// points that is much less work than asking for one after the other.
    pub(crate) fn prepare_values(&self, values: &[(TablePoint, [Parton; 2], f64)]) -> Result<()> {
        let mut missing = Vec::new();
        for &(point, pair, y) in values {
            let subgrid = point.y_grid().locate("y", y)?;
            if let Some((keys, _)) = point.keys(pair) {
                self.add_missing(keys, subgrid..subgrid + 1, &mut missing)?;
            }
        }
        self.store.make(&in_order(missing), &|_| Ok(()))
    }

    #[inline]
    fn add_missing(&self, keys: [Key; 2], ys: Range<usize>, to: &mut Vec<Wanted>) -> Result<()> {
        for y in ys.filter(|&y| self.store.ready((keys, y)).is_none()) {
            if self.is_compact() {
                return Err(self.lacks(keys));
            }
            to.push(Wanted { first: keys[0], y, second: keys[1], later: false });
        }
        Ok(())
    }
}

/// Each cell once. One that is wanted both now and later is wanted now.
fn in_order(mut cells: Vec<Wanted>) -> Vec<Wanted> {
    cells.sort_unstable();
    cells.dedup_by_key(|cell| (cell.first, cell.y, cell.second));
    cells
}

fn share_row(a: &Wanted, b: &Wanted) -> bool {
    (a.first, a.y) == (b.first, b.y)
}

impl Store {
    /// These cells and the others of their rows that are in demand, in order.
    #[cold]
    fn with_likely(&self, needed: Vec<Wanted>) -> Vec<Wanted> {
        let needed = in_order(needed);
        for Wanted { first, second, .. } in &needed {
            self.demand[first.side].add(*first);
            self.demand[second.side].add(*second);
        }
        let (mut cells, mut seconds) = (needed.clone(), self.keys(self.second_side()));
        seconds.retain(|&second| self.demand[second.side].holds(second));
        for row in needed.chunk_by(share_row) {
            let Wanted { first, y, .. } = row[0];
            for &second in &seconds {
                let keys = [first, second];
                if self.is_inside(keys)
                    && !self.canonical(keys).1
                    && self.ready((keys, y)).is_none()
                {
                    cells.push(Wanted { first, y, second, later: true });
                }
            }
        }
        in_order(cells)
    }

    /// Makes cells that are in order. `progress` is told how many of those that are needed now are
    /// about to be made.
    fn make(
        &self,
        cells: &[Wanted],
        progress: &(dyn Fn(usize) -> Result<()> + Sync),
    ) -> Result<()> {
        self.make_factors(&self.lacking_factors(cells, false), &|| progress(0).map(|()| true))?;
        self.make_factors(&self.lacking_factors(cells, true), &|| Ok(self.has_room_to_spare()))?;
        let mut passes = Vec::new();
        for rows in cells.chunk_by(|a, b| a.first == b.first && b.y <= a.y + 1) {
            let at_once = self.rows_in_a_pass(rows[0].first);
            let pass = move |cell: &Wanted| (cell.y - rows[0].y) / at_once;
            passes.extend(rows.chunk_by(|a, b| pass(a) == pass(b)));
        }
        for_each(passes.into_iter(), |cells| {
            progress(cells.iter().filter(|cell| !cell.later).count())?;
            self.make_rows(cells[0].first, cells)
        })
    }

    /// The missing factors of the cells that are wanted `later`, or of the others, in order.
    fn lacking_factors(&self, cells: &[Wanted], later: bool) -> Vec<Key> {
        let mut keys = Vec::new();
        for cell in cells.iter().filter(|cell| cell.later == later) {
            for key in [cell.first, cell.second] {
                if let (None, Err(place)) = (self.factor_slot(key).get(), keys.binary_search(&key))
                {
                    keys.insert(place, key);
                }
            }
        }
        keys
    }

    /// As many y subgrids as fit the scratch space that is kept between passes.
    fn rows_in_a_pass(&self, first: Key) -> usize {
        let rank = self.factor_slot(first).get().map_or(0, |factor| factor.rank);
        let ys = self.header.setup.y.subgrids();
        let fits = |count: &usize| {
            ys.windows(*count).all(|ys| self.projected_len(rank, ys) <= Scratch::MOST_KEPT)
        };
        (2..=ys.len()).take_while(fits).last().unwrap_or(1)
    }

    /// The last quarter of the budget is kept for what is really asked for.
    fn has_room_to_spare(&self) -> bool {
        self.used() < self.budget() / 4 * 3
    }

    fn make_factors(&self, keys: &[Key], go_on: &(dyn Fn() -> Result<bool> + Sync)) -> Result<()> {
        for keys in keys.chunk_by(|a, b| (a.side, a.region) == (b.side, b.region)) {
            let (side, region, operators) =
                (keys[0].side, &self.regions[keys[0].region], Once::default());
            let evolve = || -> Result<Vec<Operator>> {
                (0..region.span.points)
                    .map(|node| self.operator(side, region.node(node)))
                    .try_collect_vec()
            };
            let sketch = || {
                let sketch = self.sketch(side)?;
                let bytes = 8 * sketch.len();
                Ok((sketch, bytes))
            };
            for_each(keys.iter(), |&key| {
                if go_on()?
                    && let Some(sketch) = self.keep(&self.sketches[side], sketch)?
                {
                    self.keep(self.factor_slot(key), || {
                        let (operators, subgrid) =
                            (operators.get_or_make(evolve)?, self.x_subgrid(key));
                        let factor = Factor::new(
                            operators,
                            sketch,
                            key.slot,
                            &self.slots(side),
                            subgrid,
                            self.accuracy,
                        )?;
                        let bytes = factor.bytes();
                        Ok((factor, bytes))
                    })?;
                }
                Ok(())
            })?;
        }
        Ok(())
    }

    /// Makes cells of one first factor, which ascend in y, from one pass over the DPD.
    fn make_rows(&self, first: Key, cells: &[Wanted]) -> Result<()> {
        let (mut missing, mut locks) = (Vec::new(), Vec::new());
        let has_factor = |key| self.factor_slot(key).get().is_some();
        for cells in cells.chunk_by(|a, b| a.y == b.y) {
            let Some(row) = self.row(first, cells[0].y)? else { break };
            locks.push(row.making.lock().unwrap_or_else(PoisonError::into_inner));
            let slots = cells.iter().map(|cell| (cell, &row.cells[self.number(cell.second)]));
            missing.extend(
                slots.filter(|(cell, slot)| has_factor(cell.second) && slot.get().is_none()),
            );
        }
        if self.is_full() || !has_factor(first) || missing.iter().all(|(cell, _)| cell.later) {
            return Ok(());
        }
        let lowest = missing[0].0.y;
        let ys = &self.header.setup.y.subgrids()[lowest..=missing[missing.len() - 1].0.y];
        // If the budget runs out, it should not be for the cells that have been asked for.
        let (now, later): (Vec<_>, Vec<_>) = missing.into_iter().partition(|(cell, _)| !cell.later);
        let missing = [now, later].concat();
        let from = missing.iter().map(|(cell, _)| self.x_subgrid(cell.second).first).min();
        let projector_of = |parton: usize, key: Key| {
            // Evolution treats all other quarks alike that are active all the way.
            let light = self.regions[key.region].span.nf;
            let alike = |flavor| flavor <= light && flavor != key.slot.parton().flavor();
            self.projector(parton, self.factor(key).projector(), self.x_subgrid(key).first, alike)
        };
        let probes = |key| self.accuracy.cutoff_at_smallest.map(|_| Probes::new(self, key));
        let (projector, first_probes) = (projector_of(0, first), probes(first));
        self.project_first(&projector, from.unwrap_or(0), ys, &mut |half| {
            let make = |second: Key, n: usize| {
                let (other, second_probes) = (projector_of(1, second), probes(second));
                let (ranks, y) = ([projector.rank, other.rank], &ys[n]);
                self.scratch.with([ranks[0] * ranks[1] * y.width()], |[values]| {
                    half.project_second(&other, n, values);
                    let probes = first_probes.as_ref().zip(second_probes.as_ref()).map(Into::into);
                    let x = [first, second].map_each(|key| self.x_subgrid(key).middle());
                    let full = Projection { values, ranks, y, along_y: self.header.along_y(x) };
                    let cell = TableCell::new(&full, self.accuracy, probes)?;
                    let bytes = cell.bytes();
                    Ok((Box::new(cell), bytes))
                })
            };
            for_each(missing.iter(), |(cell, slot)| {
                if !cell.later || self.has_room_to_spare() {
                    self.keep(slot, || make(cell.second, cell.y - lowest))?;
                }
                Ok(())
            })
        })
    }
}
