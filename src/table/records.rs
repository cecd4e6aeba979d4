//! A table's factors and cells as records for a file (docs/files.md).

use serde::{Deserialize, Serialize};

use super::Table;
use super::accuracy::{Accuracy, Precision};
use super::cell::TableCell;
use super::factor::Factor;
use super::regions::Span;
use super::store::Key;
use crate::chebyshev::Subgrid;
use crate::compute::{Buffer, CollectVec, MapEach};
use crate::dpd::Dpd;
use crate::error::{Result, ensure, error};
use crate::qcd::Theory;

// What a record holds. Its name is an array of doubles like all others, and starts with one of these.
const FACTOR: f64 = 1.0;
/// In format 1, core and shapes shared an array.
const JOINED_CELL: f64 = 2.0;
const CELL: f64 = 3.0;

/// What a file's header says of a table.
#[derive(Serialize, Deserialize)]
pub struct Layout {
    budget: i64,
    tolerance: Option<f64>,
    #[serde(default)]
    precision: Precision,
    /// At all scales.
    nf: Option<usize>,
    regions: Vec<Span>,
}

impl Layout {
    /// Older files do not say whether it was fixed, but their regions may show it.
    fn fixed_nf(&self, theory: &Theory) -> Option<usize> {
        let is_unusual = |span: &&Span| {
            let [low, high] = span.mu;
            [low, high.next_down().max(low)].iter().any(|&mu| theory.scale(mu).nf != span.nf)
        };
        self.nf.or_else(|| self.regions.iter().find(is_unusual).map(|span| span.nf))
    }
}

impl Table {
    pub(crate) fn layout(&self) -> Layout {
        Layout {
            budget: self.budget().try_into().unwrap_or(i64::MAX),
            tolerance: Some(self.tolerance()),
            precision: self.store.accuracy.precision,
            nf: self.fixed_nf(),
            regions: self.spans(),
        }
    }

    /// Hands over all that is ready: for each part an array that names it, then its arrays.
    pub(crate) fn write_records(&self, mut write: impl FnMut(&[f64]) -> Result<()>) -> Result<()> {
        let (factors, cells) = self.store.contents();
        for (key, factor) in factors {
            write(&[&[FACTOR][..], &name_of(key)].concat())?;
            write(&factor.functions)?;
            write(&factor.projector)?;
        }
        for (([first, second], y), cell) in cells {
            let numbers = [y as f64, (cell.ranks[1] / 8) as f64];
            write(&[&[CELL][..], &name_of(first), &name_of(second), &numbers].concat())?;
            write(&cell.lengths.iter().copied().map(f64::from).collect_vec())?;
            write(cell.core())?;
            write(&cell.shapes)?;
        }
        Ok(())
    }

    pub(crate) fn from_records(
        dpd: &Dpd,
        layout: &Layout,
        mut arrays: impl Iterator<Item = Result<Buffer>>,
    ) -> Result<Self> {
        let (tolerance, precision) =
            (layout.tolerance.unwrap_or(Self::DEFAULT_TOLERANCE), layout.precision);
        Self::check_tolerance(tolerance)?;
        if dpd.values.is_some() {
            dpd.all_flavors()?;
        }
        let accuracy = Accuracy { precision, ..Accuracy::new(dpd.setup(), tolerance) };
        let nf = layout.fixed_nf(&dpd.setup().theory);
        let budget = layout.budget.try_into().unwrap_or(0);
        let table = Self::empty(dpd.clone(), &layout.regions, nf, budget, accuracy)?;
        let (store, bad) =
            (&table.store, || error!(Format, "a record does not belong to this table"));
        let keys = [store.keys(0), store.keys(1)].concat();
        let key =
            |name: &[f64]| keys.iter().copied().find(|&key| name_of(key) == name).ok_or_else(bad);
        while let Some(name) = arrays.next().transpose()? {
            let mut next = || arrays.next().ok_or_else(bad)?;
            match *name {
                [FACTOR, side, region, subgrid, slot] => {
                    let key = key(&[side, region, subgrid, slot])?;
                    let nodes =
                        store.regions[key.region].span.points * store.x_subgrid(key).points();
                    let inputs = if table.is_compact() { 0 } else { store.inputs(key.side) };
                    let factor = Factor::stored(next()?, next()?, nodes, inputs, precision)?;
                    store.factor_slot(key).set(factor).map_err(|_| bad())?;
                }
                [kind @ (CELL | JOINED_CELL), ref factors @ .., y, groups]
                    if factors.len() == 8 =>
                {
                    let keys = [key(&factors[..4])?, key(&factors[4..])?];
                    let subgrid = dpd.setup().y.subgrids().get(y as usize).ok_or_else(bad)?;
                    let lengths = next()?.iter().map(|&length| length as u16).collect_vec();
                    let (groups, core) = (groups as usize, next()?);
                    let shapes = if kind == CELL {
                        next()?
                    } else {
                        joined_shapes(&core, &lengths, subgrid)?
                    };
                    let cell =
                        TableCell::stored(groups, lengths, [core, shapes], subgrid, precision)?;
                    let fits = |n: usize| {
                        store.factor_slot(keys[n]).get().is_some_and(|f| cell.ranks[n] <= f.rank)
                    };
                    ensure!(
                        keys.map_each(|key| key.side) == [0, store.second_side()]
                            && fits(0)
                            && fits(1),
                        Format,
                        "a cell of the table lacks its factors"
                    );
                    store.restore((keys, y as usize), cell);
                }
                _ => return Err(bad()),
            }
        }
        Ok(table)
    }
}

fn name_of(key: Key) -> [f64; 4] {
    [key.side, key.region, key.subgrid, key.slot.index()].map_each(|n| n as f64)
}

/// In format 1 the shapes follow the core, by y node and m.
fn joined_shapes(values: &[f64], lengths: &[u16], y: &Subgrid) -> Result<Buffer> {
    let core: usize = lengths.iter().map(|&length| 8 * usize::from(length)).sum();
    let joined = values.get(core..).unwrap_or_default();
    let count = joined.len() / y.points();
    let mut shapes = Buffer::zeros(count * y.width())?;
    for (n, value) in joined[..count * y.points()].iter().enumerate() {
        shapes.values_mut()[n % count * y.width() + n / count] = *value;
    }
    Ok(shapes)
}
