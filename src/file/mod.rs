//! Saved DPDs and tables. docs/files.md describes the format.

mod container;
mod replacement;

use std::path::Path;

use serde::{Deserialize, Serialize};

use crate::dpd::{Description, Dpd};
use crate::error::{Error, ErrorKind, Result, error};
use crate::table::{Layout, Table};
pub use replacement::Replacement;

#[derive(Serialize, Deserialize)]
struct Header {
    written_by: String,
    dpd: Description,
    table: Option<Layout>,
}

/// What a file holds.
#[non_exhaustive]
#[allow(clippy::large_enum_variant)]
pub enum Saved {
    /// A DPD at one pair of scales.
    Dpd(Dpd),
    /// A table, with all that it had prepared.
    Table(Table),
}

impl Saved {
    /// Whether the file starts like one of ours.
    pub fn recognizes(path: impl AsRef<Path>) -> bool {
        container::has_magic(path.as_ref())
    }

    /// Checks the whole file and maps it into memory, where other processes share it. The file
    /// must not be changed in place while it is in use; saving over it is safe.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let (text, mut arrays) =
            container::open(path).map_err(|error| error.within(path.display()))?;
        let mut read = || {
            let header: Header =
                toml::from_str(&text).map_err(|e| error!(Format, "bad header: {}", e.message()))?;
            let values = arrays.next().ok_or_else(|| error!(Format, "it holds no values"))??;
            let dpd = Dpd::from_stored(header.dpd, values)?;
            header.table.map_or(Ok(Self::Dpd(dpd.clone())), |layout| {
                Table::from_records(&dpd, &layout, &mut arrays).map(Self::Table)
            })
        };
        read().map_err(|error| {
            Error::new(ErrorKind::Format, error.to_string()).within(path.display())
        })
    }
}

impl Dpd {
    /// Replaces the file in one step: on any failure, an old one stays whole.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        save(path.as_ref(), self, None)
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
        save(path.as_ref(), &self.dpd(), Some(self))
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

fn save(path: &Path, dpd: &Dpd, table: Option<&Table>) -> Result<()> {
    let (description, values) = dpd.to_stored();
    let written_by = concat!("chebdpd ", env!("CARGO_PKG_VERSION")).into();
    let header = Header { written_by, dpd: description, table: table.map(Table::layout) };
    let text = toml::to_string(&header).map_err(|error| error!(Internal, "{error}"))?;
    let saved = container::replace(path, &text, |write| {
        write(values)?;
        table.map_or(Ok(()), |table| table.write_records(write))
    });
    saved.map_err(|error| error.within(format_args!("cannot save {}", path.display())))
}
