//! A table's factors and cells as records for a file (docs/files.md).

use serde::{Deserialize, Serialize};

use super::Table;
use super::cell::Cell;
use super::factor::Factor;
use super::regions::Span;
use super::store::Key;
use crate::compute::Buffer;
use crate::dpd::Dpd;
use crate::error::{Result, ensure, error};

const FACTOR: f64 = 1.0;
const CELL: f64 = 2.0;

/// What a file's header says of a table.
#[derive(Serialize, Deserialize)]
pub struct Layout {
    budget: i64,
    tolerance: Option<f64>,
    regions: Vec<Span>,
}

impl Table {
    pub(crate) fn layout(&self) -> Layout {
        let regions = self.store.regions.iter().map(|region| region.span).collect();
        Layout {
            budget: self.budget().try_into().unwrap_or(i64::MAX),
            tolerance: Some(self.tolerance()),
            regions,
        }
    }

    /// Hands over all that is ready: for each part an array that names it, then its arrays.
    pub(crate) fn write_records(&self, mut write: impl FnMut(&[f64]) -> Result<()>) -> Result<()> {
        let store = &self.store;
        let name =
            |key: Key| [key.side, key.region, key.subgrid, key.parton.slot()].map(|n| n as f64);
        // Other threads may be adding parts; a cell is only written after both its factors.
        let keys = store.keys(0).chain(store.keys(1));
        let factors: Vec<_> =
            keys.filter_map(|key| Some((key, store.factor_slot(key).get()?))).collect();
        for (key, factor) in &factors {
            write(&[&[FACTOR][..], &name(*key)].concat())?;
            write(&factor.functions)?;
            write(&factor.projector)?;
        }
        for y in 0..store.dpd.setup().y.subgrids().len() {
            for &(first, _) in factors.iter().filter(|(key, _)| key.side == 0) {
                for &(second, _) in
                    factors.iter().filter(|(key, _)| key.side == store.second_side())
                {
                    let Some(cell) = store.ready([first, second], y) else { continue };
                    write(
                        &[
                            &[CELL][..],
                            &name(first),
                            &name(second),
                            &[y as f64, (cell.ranks[1] / 8) as f64],
                        ]
                        .concat(),
                    )?;
                    write(&cell.lengths.iter().copied().map(f64::from).collect::<Vec<_>>())?;
                    write(&cell.values)?;
                }
            }
        }
        Ok(())
    }

    pub(crate) fn from_records(
        dpd: &Dpd,
        layout: &Layout,
        mut arrays: impl Iterator<Item = Result<Buffer>>,
    ) -> Result<Self> {
        let table = Self::with_spans(
            dpd,
            &layout.regions,
            layout.budget.try_into().unwrap_or(0),
            layout.tolerance.unwrap_or(Self::DEFAULT_TOLERANCE),
        )?;
        let (store, bad) =
            (&table.store, || error!(Format, "a record does not belong to this table"));
        let key = |name: &[f64]| {
            let side = usize::from(name[0] == 1.0);
            let named = |key: &Key| {
                [key.side, key.region, key.subgrid, key.parton.slot()].map(|n| n as f64) == name
            };
            store.keys(side).find(named).ok_or_else(bad)
        };
        while let Some(name) = arrays.next().transpose()? {
            let mut next = || arrays.next().ok_or_else(bad)?;
            match *name {
                [FACTOR, _, _, _, _] => {
                    let key = key(&name[1..])?;
                    let nodes =
                        store.regions[key.region].span.points * store.x_subgrid(key).points();
                    let factor = Factor::stored(next()?, next()?, nodes, dpd.inputs(key.side))?;
                    store.factor_slot(key).set(Box::new(factor)).map_err(|_| bad())?;
                }
                [CELL, _, _, _, _, _, _, _, _, y, groups] => {
                    let keys = [key(&name[1..5])?, key(&name[5..9])?];
                    let points = dpd.setup().y.subgrids().get(y as usize).ok_or_else(bad)?.points();
                    let lengths = next()?.iter().map(|&length| length as u16).collect();
                    let cell = Cell::stored(groups as usize, lengths, next()?, points)?;
                    let fits = |n: usize| {
                        store.factor_slot(keys[n]).get().is_some_and(|f| cell.ranks[n] <= f.rank)
                    };
                    ensure!(
                        keys.map(|key| key.side) == [0, store.second_side()] && fits(0) && fits(1),
                        Format,
                        "a cell of the table lacks its factors"
                    );
                    store.restore(keys, y as usize, cell);
                }
                _ => return Err(bad()),
            }
        }
        Ok(table)
    }
}
