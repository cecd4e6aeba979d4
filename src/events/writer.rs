//! Where events go: a plain or gzipped file, or a pipe.

use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use flate2::Compression;
use flate2::write::GzEncoder;

use super::reader::EventReader;
use super::unpack::is_event_file;
use crate::error::Result;
use crate::file::output::{Destination, require_apart, require_replaceable, unwritable};

/// Writes an event file. If it is dropped before [`EventWriter::finish`], no file appears.
pub struct EventWriter {
    path: PathBuf,
    destination: BufWriter<Destination>,
    /// For a gzipped file. What it has packed waits in its vector.
    encoder: Option<GzEncoder<Vec<u8>>>,
    is_broken_pipe: bool,
}

impl EventWriter {
    /// Writes to standard output for `-`, and gzips if the name ends in `.gz`. It refuses to
    /// replace one of the `inputs`, or anything that is not an event file.
    pub fn create(path: impl AsRef<Path>, inputs: &[PathBuf]) -> Result<Self> {
        let path = path.as_ref();
        require_apart(path, inputs.iter().map(PathBuf::as_path))?;
        require_replaceable(path, "an event file", |path| is_event_file(path))?;
        let is_gzipped = path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("gz"));
        Ok(Self {
            path: path.into(),
            destination: BufWriter::with_capacity(1 << 16, Destination::open(path)?),
            encoder: is_gzipped.then(|| GzEncoder::new(Vec::new(), Compression::new(3))),
            is_broken_pipe: false,
        })
    }

    /// Refuses to replace a generator's sample as well.
    pub(super) fn require_own_file(&self) -> Result<()> {
        let is_ours = |path: &Path| EventReader::open(path).is_ok_and(|old| old.header().is_ours());
        require_replaceable(&self.path, "a file that chebdpd wrote", is_ours)
    }

    /// Appends text. A pipe whose reader has stopped, as `head` does, is no error.
    pub fn write(&mut self, text: &[u8]) -> Result<()> {
        let outcome = match &mut self.encoder {
            None => self.destination.write_all(text),
            Some(encoder) => encoder
                .write_all(text)
                .and_then(|()| self.destination.write_all(&std::mem::take(encoder.get_mut()))),
        };
        self.judge(outcome)
    }

    /// Whether this is a pipe whose reader has stopped, so that further work is in vain.
    pub fn is_broken_pipe(&self) -> bool {
        self.is_broken_pipe
    }

    /// Writes the rest, and puts a file in its place.
    pub fn finish(mut self) -> Result<()> {
        let rest = self.encoder.take().map_or(Ok(Vec::new()), GzEncoder::finish);
        let outcome = rest.and_then(|rest| self.destination.write_all(&rest));
        let outcome = outcome.and_then(|()| self.destination.flush());
        self.judge(outcome)?;
        if self.is_broken_pipe {
            return Ok(());
        }
        self.destination.into_parts().0.finish().map_err(|cause| unwritable(&self.path, cause))
    }

    fn judge(&mut self, outcome: io::Result<()>) -> Result<()> {
        match outcome {
            Err(cause) if cause.kind() == io::ErrorKind::BrokenPipe => self.is_broken_pipe = true,
            Err(cause) => return Err(unwritable(&self.path, cause)),
            Ok(()) => {}
        }
        Ok(())
    }
}
