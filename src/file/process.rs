//! Saved processes.

use std::path::Path;

use serde::{Deserialize, Serialize};

use super::header::{WRITTEN_BY, from_toml};
use crate::compute::CollectVec;
use crate::error::{Result, error};
use crate::process::{Process, StoredProcess};

/// The first format that holds processes.
const VERSION: u32 = 3;

#[derive(Serialize, Deserialize)]
struct ProcessHeader {
    written_by: String,
    process: Option<StoredProcess>,
}

impl Process {
    /// Writes a checked file, as safely as [`Dpd::save`](crate::Dpd::save).
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        save(path.as_ref(), self)
    }

    /// A saved process.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        load(path.as_ref())
    }
}

fn save(path: &Path, process: &Process) -> Result<()> {
    let (stored, mut arrays) = process.to_stored();
    let header = ProcessHeader { written_by: WRITTEN_BY.into(), process: Some(stored) };
    super::save(path, VERSION, &header, |write| arrays.try_for_each(|array| write(&array)))
}

fn load(path: &Path) -> Result<Process> {
    super::load(path, |_, text, arrays| {
        let header: ProcessHeader =
            from_toml(text).map_err(|e| error!(Format, "bad header: {}", e.message()))?;
        let stored =
            header.process.ok_or_else(|| error!(Format, "it holds a DPD, not a process"))?;
        Process::from_stored(stored, &arrays.try_collect_vec()?)
    })
}
