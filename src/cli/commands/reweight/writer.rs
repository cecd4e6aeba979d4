//! The output, which takes its name only when it is complete.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use flate2::Compression;
use flate2::write::GzEncoder;
use tempfile::TempPath;

use super::reader::holds_events;
use crate::cli::output::unwritable;
use crate::error::Result;

type Sink = BufWriter<Box<dyn Write>>;

enum Stream {
    Plain(Sink),
    Gzipped(GzEncoder<Sink>),
}

pub struct Writer {
    path: PathBuf,
    stream: Stream,
    /// A device or a pipe has none.
    draft: Option<TempPath>,
}

impl Writer {
    pub fn create(path: &Path, inputs: &[PathBuf]) -> Result<Self> {
        let piped = path == Path::new("-");
        let target = if piped { Path::new("/dev/stdout") } else { path };
        for input in inputs {
            let input = if input == Path::new("-") { Path::new("/dev/stdin") } else { input };
            if is_same_file(input, target) {
                return Err(unwritable(path, "it is an input, so choose another name"));
            }
        }
        let is_filled = path.metadata().is_ok_and(|file| file.is_file() && file.len() > 0);
        if !piped && is_filled && !holds_events(path) {
            return Err(unwritable(path, "it exists, and is not an event file"));
        }
        let (sink, draft): (Box<dyn Write>, _) = if piped {
            (Box::new(io::stdout()), None)
        } else if path.exists() && !path.is_file() {
            (Box::new(File::create(path).map_err(|error| unwritable(path, error))?), None)
        } else {
            let (file, draft) = draft(path).map_err(|error| unwritable(path, error))?;
            (Box::new(file), Some(draft))
        };
        let sink = BufWriter::with_capacity(1 << 16, sink);
        let stream = if path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("gz")) {
            Stream::Gzipped(GzEncoder::new(sink, Compression::new(3)))
        } else {
            Stream::Plain(sink)
        };
        Ok(Self { path: path.into(), stream, draft })
    }

    pub fn write(&mut self, bytes: &[u8]) -> Result<()> {
        match &mut self.stream {
            Stream::Plain(sink) => sink.write_all(bytes),
            Stream::Gzipped(encoder) => encoder.write_all(bytes),
        }
        .map_err(|error| unwritable(&self.path, error))
    }

    pub fn finish(self) -> Result<()> {
        let Self { path, stream, draft } = self;
        let sink = match stream {
            Stream::Plain(sink) => Ok(sink),
            Stream::Gzipped(encoder) => encoder.finish(),
        };
        let rename = |draft: TempPath| draft.persist(resolved(&path)).map_err(|e| e.error);
        let outcome =
            sink.and_then(|mut sink| sink.flush()).and_then(|()| draft.map_or(Ok(()), rename));
        outcome.map_err(|error| unwritable(&path, error))
    }
}

/// A hidden file beside the output, with the permissions of any new file.
fn draft(path: &Path) -> io::Result<(File, TempPath)> {
    let path = Path::new(".").join(resolved(path));
    let folder = path.parent().filter(|folder| folder.is_dir());
    let folder = folder.ok_or_else(|| io::Error::other("its folder does not exist"))?;
    let draft =
        tempfile::Builder::new().prefix(".reweight").make_in(folder, |p| File::create_new(p));
    Ok(draft?.into_parts())
}

/// Writing to a link writes to what it points at.
fn resolved(path: &Path) -> PathBuf {
    fs::canonicalize(path).unwrap_or_else(|_| path.into())
}

pub fn is_same_file(a: &Path, b: &Path) -> bool {
    a.is_file() && resolved(a) == resolved(b)
}
