//! Saved DPDs, tables and collisions. docs/files.md describes the format.

mod container;
mod header;
pub mod output;
mod process;
mod replacement;

use std::path::Path;

#[cfg(feature = "cli")]
pub use container::{first_bytes, has_ending, holds_dpd, holds_process};

pub use header::{from_toml, to_toml};

use serde::Serialize;

use crate::collision::Collision;
use crate::compute::Buffer;
use crate::dpd::{Description, Dpd};
use crate::error::{Error, ErrorKind, Result, ensure, error};
use crate::table::{Layout, Table};
use container::{Arrays, WriteArray};
use header::{CollisionHeader, FileHeader, FurtherTable};

/// The array between those of two tables. No other one is a single negative number.
const NEXT_TABLE: [f64; 1] = [-1.0];

/// What a file holds. Of a saved collision, this is the first beam.
#[non_exhaustive]
#[allow(clippy::large_enum_variant)]
pub enum Saved {
    /// A DPD at one pair of scales.
    Dpd(Dpd),
    /// A table, with all that it had prepared.
    Table(Table),
}

impl Saved {
    /// Whether the file is one of ours and so no run card, even if it is cut short or zeroed. An
    /// empty one is ours if its name ends in `.cdpd`, `.dpd`, `.table` or `.process`.
    pub fn recognizes(path: impl AsRef<Path>) -> bool {
        container::is_saved(path.as_ref())
    }

    /// Checks the whole file and maps it into memory, where other processes share it. The file
    /// must not be changed in place while it is in use; saving over it is safe.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        Ok(Contents::load(path.as_ref())?.first)
    }
}

/// All that a file holds.
pub struct Contents {
    pub first: Saved,
    /// Unless it is that of the first beam with itself.
    pub collision: Option<Collision>,
}

impl Contents {
    pub fn load(path: &Path) -> Result<Self> {
        load(path, |version, text, arrays| {
            let header = FileHeader::parse(text, version)?;
            let dpd = read_dpd(header.dpd, arrays)?;
            let Some(layout) = header.table else {
                ensure!(header.collision.is_none(), Format, "its collision has no table");
                return Ok(Self { first: Saved::Dpd(dpd), collision: None });
            };
            let first = read_table(&dpd, &layout, arrays)?;
            let next =
                |FurtherTable { dpd, table }| read_table(&read_dpd(dpd, arrays)?, &table, arrays);
            let collision = header.collision.map(|beams| beams.collision(&first, next));
            Ok(Self { first: Saved::Table(first), collision: collision.transpose()? })
        })
    }
}

fn read_dpd(description: Description, arrays: &mut Arrays) -> Result<Dpd> {
    let values = arrays.next().ok_or_else(|| error!(Format, "it holds no values"))??;
    Dpd::from_stored(description, values)
}

fn read_table(dpd: &Dpd, layout: &Layout, arrays: &mut Arrays) -> Result<Table> {
    let is_own = |array: &Result<Buffer>| !array.as_deref().is_ok_and(|a| a == NEXT_TABLE);
    Table::from_records(dpd, layout, arrays.take_while(is_own))
}

impl Dpd {
    /// Replaces the file in one step: on any failure, an old one stays whole.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        save_dpd(path.as_ref(), self)
    }

    /// A saved DPD, or the one that a saved table was made from. See [`Saved::load`].
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        Ok(match Saved::load(path)? {
            Saved::Dpd(dpd) => dpd,
            Saved::Table(table) => table.dpd(),
        })
    }
}

impl Table {
    /// Saves its DPD and all that it has prepared, as safely as [`Dpd::save`].
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        save_tables(path.as_ref(), &[self], None)
    }

    /// A saved table. See [`Saved::load`].
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        match Saved::load(&path)? {
            Saved::Table(table) => Ok(table),
            Saved::Dpd(_) => Err(error!(
                Format,
                "{}: it holds a DPD, not a table: load it as a DPD and make a table from that",
                path.as_ref().display()
            )),
        }
    }
}

impl Collision {
    /// Saves all its tables and the settings for [`Collision::open`], as safely as [`Dpd::save`]. All
    /// other calls find the first beam in the file. PDFs from `set_pdfs` cannot be saved.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        ensure!(
            !self.has_users_pdfs(),
            Argument,
            "a file cannot hold the PDFs of set_pdfs: save the collision before they are set"
        );
        let header = (!self.is_plain()).then(|| CollisionHeader::new(self)).transpose()?;
        let mut tables = Vec::new();
        for [a, b] in self.all_tables() {
            tables.push(a);
            tables.extend((!a.is_alike(b)).then_some(b));
        }
        save_tables(path.as_ref(), &tables, header)
    }
}

fn save_dpd(path: &Path, dpd: &Dpd) -> Result<()> {
    let header = FileHeader::new(dpd, None, None);
    save(path, header.version(), &header, |write| write(dpd.to_stored().1))
}

fn save_tables(path: &Path, tables: &[&Table], collision: Option<CollisionHeader>) -> Result<()> {
    let header = FileHeader::new(&tables[0].dpd(), Some(tables[0].layout()), collision);
    save(path, header.version(), &header, |write| {
        for (n, table) in tables.iter().enumerate() {
            if n > 0 {
                write(&NEXT_TABLE)?;
            }
            write(table.dpd().to_stored().1)?;
            table.write_records(&mut *write)?;
        }
        Ok(())
    })
}

/// `read` gets the version, the text and the arrays. Whatever it refuses is the file's fault.
fn load<T>(path: &Path, read: impl FnOnce(u32, &str, &mut Arrays) -> Result<T>) -> Result<T> {
    let contents = container::open(path).and_then(|(version, text, mut arrays)| {
        let contents = read(version, &text, &mut arrays);
        contents.map_err(|error| Error::new(ErrorKind::Format, error.to_string()))
    });
    contents.map_err(|error| error.within(path.display()))
}

fn save(
    path: &Path,
    version: u32,
    header: &impl Serialize,
    mut arrays: impl FnMut(&mut WriteArray) -> Result<()>,
) -> Result<()> {
    let text = to_toml(header)?;
    let saved = container::replace(path, version, &text, &mut arrays);
    saved.map_err(|error| error.within(format_args!("cannot save {}", path.display())))
}
