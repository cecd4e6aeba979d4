//! Opening a file that may be a run card or a saved DPD, table or collision.

use std::path::Path;

use super::{Card, default_mu_range};
use crate::collision::Collision;
use crate::dpd::Dpd;
use crate::error::Result;
use crate::file::{Contents, Saved};
use crate::table::Table;

impl Dpd {
    /// The DPD of a run card, a saved DPD or a saved table, whichever the file is.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        if Saved::recognizes(&path) { Self::load(path) } else { Card::open(path)?.dpd() }
    }
}

impl Table {
    /// The table of a run card, a saved table or a saved DPD, whichever the file is. A saved DPD
    /// gets a card's default range of scales.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        if Saved::recognizes(&path) {
            Saved::load(path)?.into_table()
        } else {
            Card::open(path)?.table()
        }
    }
}

impl Collision {
    /// The collision of a run card, a [saved](Collision::save) one, or that of a saved table or DPD
    /// with itself.
    ///
    /// ```no_run
    /// use chebdpd::{Collision, Parton::{AntiDown, Up}};
    ///
    /// let pp = Collision::open("dpd.toml")?;
    /// let weight = pp.weight([Up, Up, AntiDown, AntiDown], [0.01, 0.03, 0.004, 0.001], [80.4; 2])?;
    /// println!("sigma_eff = {} mb\n{}", chebdpd::GEV2_MB / weight, pp.counts());
    /// # Ok::<(), chebdpd::Error>(())
    /// ```
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        if !Saved::recognizes(&path) {
            return Card::open(path)?.collision();
        }
        let Contents { first, collision } = Contents::load(path.as_ref())?;
        let table = first.into_table()?;
        collision.map_or_else(|| Self::new(&table, &table), Ok)
    }
}

impl Saved {
    /// A DPD gets the table of a card with no `[table]` section.
    pub(crate) fn into_table(self) -> Result<Table> {
        match self {
            Self::Table(table) => Ok(table),
            Self::Dpd(dpd) => Table::new(&dpd, default_mu_range(&dpd.setup().theory, None), None),
        }
    }
}
