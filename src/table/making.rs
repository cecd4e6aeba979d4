//! Making factors and cells: many together, on the library's threads.
//!
//! The cells of a row share the pass over the DPD that projects it on their first factor. So a
//! missing cell brings along those of its row whose flavours and patches are already in demand.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::PoisonError;
use std::sync::atomic::{AtomicU32, AtomicUsize, Ordering::Relaxed};

use super::Table;
use super::cell::{Projection, TableCell};
use super::factor::Factor;
use super::lookup::TablePoint;
use super::smallest::Probes;
use super::store::{CellKey, Key, Store};
use crate::compute::{Once, Scratch, for_each, report};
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
        [key.region, key.subgrid, key.slot.index()].map(|number| 1 << number)
    }

    fn add(&self, key: Key) {
        for (known, bit) in self.0.iter().zip(Self::bits(key)) {
            known.fetch_or(bit, Relaxed);
        }
    }

    fn holds(&self, key: Key) -> bool {
        let (known, bits) = (self.0.each_ref().map(|known| known.load(Relaxed)), Self::bits(key));
        let asked = |n: usize| known[n] & bits[n] != 0;
        asked(0) && asked(1) && (asked(2) || known[2].count_ones() > FEW_FLAVORS)
    }
}

/// Missing cells: by first factor and y subgrid, the second factors.
type FactorRows = BTreeMap<(Key, usize), BTreeSet<Key>>;

/// A cell among those of one first factor.
struct Wanted {
    second: Key,
    y: usize,
    /// Whether it has been asked for, and is not only likely to be.
    now: bool,
}

impl Table {
    /// Makes those of the cells that are missing, as far as the budget allows.
    #[inline]
    pub(super) fn require_cells(&self, cells: impl Iterator<Item = CellKey> + Clone) -> Result<()> {
        if cells.clone().all(|key| self.store.ready(key).is_some()) {
            Ok(())
        } else {
            self.make_cells(cells)
        }
    }

    #[cold]
    fn make_cells(&self, cells: impl Iterator<Item = CellKey>) -> Result<()> {
        let store = &self.store;
        if store.is_full() && !self.is_compact() {
            return Ok(());
        }
        let needed = self.missing(cells)?;
        for (&(first, _), seconds) in &needed {
            seconds.iter().chain([&first]).for_each(|&key| store.demand[key.side].add(key));
        }
        let likely = |first: Key, y: usize| {
            store.keys(store.second_side()).filter(move |&second| {
                store.demand[second.side].holds(second)
                    && store.is_inside([first, second])
                    && !store.canonical([first, second]).1
                    && store.ready(([first, second], y)).is_none()
            })
        };
        let extra = needed.keys().map(|&(first, y)| ((first, y), likely(first, y).collect()));
        store.make(&needed, &extra.collect(), |_| Ok(()))
    }

    /// Makes these cells and no others, or fails.
    pub(super) fn prepare_cells(&self, cells: impl Iterator<Item = CellKey> + Clone) -> Result<()> {
        let (needed, done) = (self.missing(cells.clone())?, AtomicUsize::new(0));
        let total = needed.values().map(BTreeSet::len).sum();
        self.store.make(&needed, &FactorRows::new(), |more| {
            report(PREPARING, done.fetch_add(more, Relaxed), total)
        })?;
        let (all, ready) =
            (cells.clone().count(), cells.filter_map(|key| self.store.ready(key)).count());
        ensure!(
            ready == all,
            Memory,
            "only {}% of these flavours fit the table's budget of {} bytes",
            100 * ready / all,
            self.budget()
        );
        report(PREPARING, 1, 1)
    }

    /// Makes the cells of these values and no others, as far as the budget allows. For scattered
    /// points that is much less work than asking for one after the other.
    pub(crate) fn prepare_values(&self, values: &[(TablePoint, [Parton; 2], f64)]) -> Result<()> {
        let mut cells = Vec::new();
        for &(point, pair, y) in values {
            let subgrid = point.y_grid().locate("y", y)?;
            cells.extend(point.cells(&[pair], subgrid..subgrid + 1));
        }
        self.store.make(&self.missing(cells.into_iter())?, &FactorRows::new(), |_| Ok(()))
    }

    fn missing(&self, cells: impl Iterator<Item = CellKey>) -> Result<FactorRows> {
        let mut rows = FactorRows::new();
        for ([first, second], y) in cells.filter(|&key| self.store.ready(key).is_none()) {
            if self.is_compact() {
                return Err(self.lacks([first, second]));
            }
            rows.entry((first, y)).or_default().insert(second);
        }
        Ok(rows)
    }
}

impl Store {
    /// `progress` is told how many of the needed cells are about to be made.
    fn make(
        &self,
        needed: &FactorRows,
        extra: &FactorRows,
        progress: impl Fn(usize) -> Result<()> + Sync,
    ) -> Result<()> {
        let keys = |rows: &FactorRows| {
            let all = rows.iter().flat_map(|((first, _), seconds)| seconds.iter().chain([first]));
            all.copied().filter(|&key| self.factor_slot(key).get().is_none()).collect()
        };
        self.make_factors(&keys(needed), || progress(0).map(|()| true))?;
        self.make_factors(&keys(extra), || Ok(self.has_room_to_spare()))?;
        let rows: Vec<_> = needed.keys().copied().collect();
        let mut passes = Vec::new();
        for rows in rows.chunk_by(|a, b| a.0 == b.0 && a.1 + 1 == b.1) {
            passes.extend(rows.chunks(self.rows_in_a_pass(rows[0].0)));
        }
        for_each(passes.into_iter(), |rows| {
            progress(rows.iter().map(|row| needed[row].len()).sum())?;
            let mut cells = Vec::new();
            for row @ &(_, y) in rows {
                let extra = extra.get(row).into_iter().flat_map(|all| all.difference(&needed[row]));
                cells.extend(needed[row].iter().map(|&second| Wanted { second, y, now: true }));
                cells.extend(extra.map(|&second| Wanted { second, y, now: false }));
            }
            self.make_rows(rows[0].0, &cells)
        })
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

    fn make_factors(
        &self,
        keys: &BTreeSet<Key>,
        go_on: impl Fn() -> Result<bool> + Sync,
    ) -> Result<()> {
        let keys = Vec::from_iter(keys);
        for keys in keys.chunk_by(|a, b| (a.side, a.region) == (b.side, b.region)) {
            let (side, region, operators) =
                (keys[0].side, &self.regions[keys[0].region], Once::default());
            let evolve = || -> Result<Vec<Operator>> {
                (0..region.span.points).map(|node| self.operator(side, region.node(node))).collect()
            };
            let sketch = || {
                let sketch = self.sketch(side)?;
                let bytes = 8 * sketch.len();
                Ok((sketch, bytes))
            };
            for_each(keys.iter(), |&&key| {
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
        if self.is_full() || !has_factor(first) || !missing.iter().any(|(cell, _)| cell.now) {
            return Ok(());
        }
        let lowest = missing[0].0.y;
        let ys = &self.header.setup.y.subgrids()[lowest..=missing[missing.len() - 1].0.y];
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
                    let x = [first, second].map(|key| self.x_subgrid(key).middle());
                    let full = Projection { values, ranks, y, along_y: self.header.along_y(x) };
                    let cell = TableCell::new(&full, self.accuracy, probes)?;
                    let bytes = cell.bytes();
                    Ok((Box::new(cell), bytes))
                })
            };
            for_each(missing.iter(), |(cell, slot)| {
                if cell.now || self.has_room_to_spare() {
                    self.keep(slot, || make(cell.second, cell.y - lowest))?;
                }
                Ok(())
            })
        })
    }
}
