//! Tables that have left their DPD behind.

use super::Table;
use super::cell::TableCell;
use super::factor::Factor;
use super::store::Key;
use crate::compute::{Buffer, LANES, MapEach};
use crate::dpd::Dpd;
use crate::error::{Error, Result, ensure, error};

impl Table {
    /// A copy that holds what this table has [prepared](Table::prepare) or used so far, and its
    /// PDFs, but not the DPD's values. It gives the same bits from far less memory, and an error
    /// for anything else.
    pub fn compact(&self) -> Result<Self> {
        let (factors, cells) = self.store.contents();
        // The colours of gluons alone have nothing to prepare for a collision of quarks.
        ensure!(
            !cells.is_empty() || !self.setup().colour.has_quarks(),
            Argument,
            "a compact table keeps only what is ready, and nothing is: prepare some flavours first"
        );
        let table = self.alike(Dpd { values: None, ..self.dpd() })?;
        table.set_budget(usize::MAX)?;
        let store = &table.store;
        for (key, factor) in factors {
            let needs = cells.iter().flat_map(|((keys, _), cell)| keys.iter().zip(cell.ranks));
            let ranks = needs.filter_map(|(&own, rank)| (own == key).then_some(rank));
            let Some(rank) = ranks.max() else { continue };
            let functions = &factor.functions[..factor.functions.len() * rank / factor.rank];
            let factor = Factor {
                rank,
                functions: Buffer::copy_of(functions)?,
                projector: Buffer::zeros(0)?,
            };
            let bytes = factor.bytes();
            store.keep(store.factor_slot(key), || Ok((factor, bytes)))?;
        }
        for (([first, second], y), cell) in cells {
            let arrays = [Buffer::copy_of(cell.core())?, Buffer::copy_of(&cell.shapes)?];
            let subgrid = &self.header.setup.y.subgrids()[y];
            let precision = store.accuracy.precision;
            let copy = TableCell::stored(
                cell.ranks[1] / LANES,
                cell.lengths.clone(),
                arrays,
                subgrid,
                precision,
            )?;
            let row = store.row(first, y)?.expect("there is no budget yet");
            store.keep(&row.cells[store.number(second)], || Ok((Box::new(copy), cell.bytes())))?;
        }
        table.set_budget(self.budget().max(table.memory()))?;
        Ok(table)
    }

    /// Whether it has left its DPD behind; see [`Table::compact`].
    pub fn is_compact(&self) -> bool {
        self.store.values.is_none()
    }

    /// Why a compact table has no answer.
    pub(super) fn lacks(&self, keys: [Key; 2]) -> Error {
        let [first, second] = keys.map_each(|key| {
            let (x, [low, high]) =
                (self.store.x_subgrid(key), self.store.regions[key.region].span.mu);
            let parton = self.hadron().in_proton(key.slot.parton());
            format!("{parton} (x from {:?} to {:?}, mu from {low:.4} to {high:.4})", x.low, x.high)
        });
        error!(
            Argument,
            "this compact table lacks the pair of {first} and {second} in the {}: prepare these partons before making it compact",
            self.hadron()
        )
    }
}
