//! Opening a file that may be a run card or a saved DPD, table or collision.

use std::path::Path;

use super::{Card, default_mu_range};
use crate::collision::Collision;
use crate::dpd::Dpd;
use crate::error::Result;
use crate::file::Saved;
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
        if !Saved::recognizes(&path) {
            return Card::open(path)?.table();
        }
        match Saved::load(path)? {
            Saved::Table(table) => Ok(table),
            Saved::Dpd(dpd) => Self::new(&dpd, default_mu_range(&dpd.setup().theory, None), None),
        }
    }
}

impl Collision {
    /// The collision of a run card, or that of a saved table or DPD with itself.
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
        if Saved::recognizes(&path) {
            Table::open(path).and_then(|table| Self::new(&table, &table))
        } else {
            Card::open(path)?.collision()
        }
    }
}
