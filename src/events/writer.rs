//! Where events go: a file that takes its name only when it is complete, or a pipe.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

use flate2::Compression;
use flate2::write::GzEncoder;

use super::unpack::is_event_file;
use crate::error::{Error, Result, error};
use crate::file::Replacement;

enum Destination {
    File(Replacement),
    Pipe(Box<dyn Write + Send>),
}

/// Writes an event file. If it is dropped before [`EventWriter::finish`], no file appears.
pub struct EventWriter {
    path: PathBuf,
    destination: BufWriter<Destination>,
    /// For a gzipped file. What it has packed waits in its vector.
    encoder: Option<GzEncoder<Vec<u8>>>,
    is_unheard: bool,
}

impl EventWriter {
    /// Writes to standard output for `-`, and gzips if the name ends in `.gz`. It refuses to
    /// replace one of the `inputs`, or anything that is not an event file.
    pub fn create(path: impl AsRef<Path>, inputs: &[PathBuf]) -> Result<Self> {
        let path = path.as_ref();
        let target = or_device(path, "/dev/stdout");
        if inputs.iter().any(|input| is_same_file(or_device(input, "/dev/stdin"), target)) {
            return Err(unwritable(path, "it is an input, so choose another name"));
        }
        let destination = match path.metadata() {
            _ if path == Path::new("-") => Ok(Destination::Pipe(Box::new(io::stdout()))),
            Ok(old) if !old.is_file() => {
                File::create(path).map(|it| Destination::Pipe(Box::new(it)))
            }
            Ok(old) if old.len() > 0 && !is_event_file(path) => {
                Err(io::Error::other("it exists, and is not an event file"))
            }
            _ => Replacement::create(path).map(Destination::File),
        };
        let destination = destination.map_err(|cause| unwritable(path, cause))?;
        let is_gzipped = path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("gz"));
        Ok(Self {
            path: path.into(),
            destination: BufWriter::with_capacity(1 << 16, destination),
            encoder: is_gzipped.then(|| GzEncoder::new(Vec::new(), Compression::new(3))),
            is_unheard: false,
        })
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
    pub fn is_unheard(&self) -> bool {
        self.is_unheard
    }

    /// Writes the rest, and puts a file in its place.
    pub fn finish(mut self) -> Result<()> {
        let rest = self.encoder.take().map_or(Ok(Vec::new()), GzEncoder::finish);
        let outcome = rest.and_then(|rest| self.destination.write_all(&rest));
        let outcome = outcome.and_then(|()| self.destination.flush());
        self.judge(outcome)?;
        match self.destination.into_parts().0 {
            Destination::File(file) => file.commit().map_err(|cause| unwritable(&self.path, cause)),
            Destination::Pipe(_) => Ok(()),
        }
    }

    fn judge(&mut self, outcome: io::Result<()>) -> Result<()> {
        match outcome {
            Err(cause) if cause.kind() == io::ErrorKind::BrokenPipe => self.is_unheard = true,
            Err(cause) => return Err(unwritable(&self.path, cause)),
            Ok(()) => {}
        }
        Ok(())
    }
}

impl Destination {
    fn stream(&mut self) -> &mut dyn Write {
        match self {
            Self::File(file) => file,
            Self::Pipe(pipe) => pipe,
        }
    }
}

impl Write for Destination {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.stream().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.stream().flush()
    }
}

fn or_device<'a>(path: &'a Path, device: &'static str) -> &'a Path {
    if path == Path::new("-") { Path::new(device) } else { path }
}

fn is_same_file(a: &Path, b: &Path) -> bool {
    let identity = |path: &Path| path.metadata().ok().map(|file| (file.dev(), file.ino()));
    a.is_file() && identity(a) == identity(b)
}

fn unwritable(path: &Path, cause: impl Display) -> Error {
    error!(Io, "cannot write {}: {cause}", path.display())
}
