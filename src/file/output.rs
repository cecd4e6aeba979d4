//! What a user names as an output: which files it may replace, and how it is opened.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, Write};
use std::os::unix::fs::MetadataExt;
use std::path::Path;

use super::replacement::Replacement;
use crate::error::{Error, Result, error};

/// A file that takes its name only when it is complete, or a stream.
pub enum Destination {
    File(Replacement),
    Stream(Box<dyn Write + Send>),
}

impl Destination {
    /// `-` is standard output.
    pub fn open(path: &Path) -> Result<Self> {
        // Opened anew, a redirected file would have two places for writing.
        let opened = if path == Path::new("-") || is_same_file(path, Path::new("/dev/stdout")) {
            Ok(Self::Stream(Box::new(io::stdout())))
        } else if is_same_file(path, Path::new("/dev/stderr")) {
            Ok(Self::Stream(Box::new(io::stderr())))
        } else if is_stream(path) {
            File::options().append(true).open(path).map(|file| Self::Stream(Box::new(file)))
        } else {
            Replacement::create(path).map(Self::File)
        };
        opened.map_err(|cause| unwritable(path, cause))
    }

    /// Puts a file in its place.
    pub fn finish(self) -> io::Result<()> {
        match self {
            Self::File(file) => file.commit(),
            Self::Stream(mut stream) => stream.flush(),
        }
    }

    fn writer(&mut self) -> &mut dyn Write {
        match self {
            Self::File(file) => &mut file.draft,
            Self::Stream(stream) => stream,
        }
    }
}

impl Write for Destination {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer().flush()
    }
}

/// Standard output, a device, a pipe, or a file that the shell has opened for us.
pub fn is_stream(path: &Path) -> bool {
    path == Path::new("-")
        || path.exists() && !path.is_file() && !path.is_dir()
        || path.starts_with("/dev/fd")
        || ["/dev/stdout", "/dev/stderr"].iter().any(|own| is_same_file(path, Path::new(own)))
}

/// Whether both name one regular file, or will once it is written.
pub fn is_same_file(a: &Path, b: &Path) -> bool {
    let identity = |path: &Path| path.metadata().ok().map(|file| (file.dev(), file.ino()));
    let place = |path: &Path| {
        Some((identity(Path::new(".").join(path).parent()?)?, path.file_name()?.to_owned()))
    };
    if a.exists() {
        a.is_file() && identity(a) == identity(b)
    } else {
        place(a).is_some_and(|own| place(b) == Some(own))
    }
}

/// Refuses an output that is one of the job's other files. Among those, `-` is standard input.
pub fn require_apart<'a>(path: &Path, others: impl IntoIterator<Item = &'a Path>) -> Result<()> {
    let or_device = |path: &'_ Path, device: &str| {
        if path == Path::new("-") { device.into() } else { path.to_owned() }
    };
    let target = or_device(path, "/dev/stdout");
    if others.into_iter().any(|other| is_same_file(&target, &or_device(other, "/dev/stdin"))) {
        return Err(unwritable(path, "it is an input or another output, so choose another name"));
    }
    Ok(())
}

/// Refuses, before the work is done, a path that cannot be written, and a file that is neither
/// empty nor of this `kind`.
pub fn require_replaceable(path: &Path, kind: &str, is_ours: fn(&Path) -> bool) -> Result<()> {
    if is_stream(path) {
        return Ok(());
    }
    if !Path::new(".").join(path).parent().is_some_and(Path::is_dir) {
        return Err(unwritable(path, "its folder does not exist"));
    }
    if path.metadata().is_ok_and(|file| file.is_file() && file.len() > 0) && !is_ours(path) {
        let cause = format!("it exists, and is not {kind}: remove it, or choose another name");
        return Err(unwritable(path, cause));
    }
    Destination::open(path).map(drop)
}

pub fn unwritable(path: &Path, cause: impl Display) -> Error {
    error!(Io, "cannot write {}: {cause}", path.display())
}
