//! From the bytes of a file to its text, whatever its packing and encoding.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, Read};
use std::path::Path;

use flate2::bufread::GzDecoder;

use super::markup::{Block, MAX_BYTES};
use crate::error::{Error, Result, error};
use crate::text::Encoding;

const GZIP: &[u8] = b"\x1f\x8b";
const OTHER_PACKINGS: [(&[u8], &str); 4] = [
    (b"BZh", "packed with bzip2"),
    (b"\xfd7zXZ", "packed with xz"),
    (b"\x28\xb5\x2f\xfd", "packed with zstd"),
    (b"PK\x03\x04", "a zip archive"),
];
const BUFFER_BYTES: usize = 1 << 16;

pub type TextStream = Box<dyn BufRead + Send>;

/// The text as UTF-8, and whether it was gzipped.
pub fn unpack(source: impl Read + Send + 'static) -> Result<(TextStream, bool)> {
    let (mut stream, mut start) = peek(source)?;
    let is_gzipped = start.starts_with(GZIP);
    // Files that were gzipped twice are common enough.
    for _ in 0..2 {
        if start.starts_with(GZIP) {
            (stream, start) = peek(GzipMembers(Some(GzDecoder::new(stream))))?;
        }
    }
    if let Some(packing) = other_packing(&start) {
        return Err(error!(Argument, "it is {packing}: make it plain or gzipped text"));
    }
    let encoding = Encoding::of(&start);
    if encoding.is_wide() {
        let wide = WideText { stream, encoding, undecoded: Vec::new(), decoded: Cursor::default() };
        stream = Box::new(BufReader::new(wide));
    }
    Ok((stream, is_gzipped))
}

fn other_packing(start: &[u8]) -> Option<&'static str> {
    OTHER_PACKINGS.iter().find(|(mark, _)| start.starts_with(mark)).map(|&(_, packing)| packing)
}

/// The stream as it was, and its first bytes.
fn peek(mut source: impl Read + Send + 'static) -> Result<(TextStream, Vec<u8>)> {
    let mut start = Vec::new();
    source.by_ref().take(64).read_to_end(&mut start).map_err(unreadable)?;
    let whole = Cursor::new(start.clone()).chain(source);
    Ok((Box::new(BufReader::with_capacity(BUFFER_BYTES, whole)), start))
}

#[allow(clippy::needless_pass_by_value)]
pub fn unreadable(cause: io::Error) -> Error {
    error!(Io, "cannot read on: {cause}")
}

/// Whether a file, plain or gzipped, begins as a Les Houches event file must.
pub fn is_event_file(path: impl AsRef<Path>) -> bool {
    let Some((stream, _)) = File::open(path).ok().and_then(|file| unpack(file).ok()) else {
        return false;
    };
    let mut start = Block::default();
    // The start of a damaged file still tells what it is.
    let _ = start.read_to(&mut stream.take(BUFFER_BYTES as u64), &["init"]);
    start.root().is_some_and(|root| root.is_named("LesHouchesEvents"))
}

/// Tells what is meant as an event file from a card or a saved file. A pipe cannot be looked into
/// and is taken for events.
#[cfg(feature = "cli")]
pub fn may_hold_events(path: &Path) -> bool {
    if !path.is_file() {
        return path == Path::new("-") || (path.exists() && !path.is_dir());
    }
    let start = crate::file::first_bytes(path).unwrap_or_default();
    let has_tag = |line: &str| line.trim_start().starts_with('<');
    // What a job has left empty would otherwise pass for an empty card.
    start.trim_ascii().is_empty() && crate::file::has_ending(path, &["lhe", "lhef", "gz"])
        || start.starts_with(GZIP)
        || other_packing(&start).is_some()
        || crate::text::decode(&start).lines().any(has_tag) && !crate::file::Saved::recognizes(path)
}

/// Reads one member after the other and, as gzip does, ignores any padding after the last.
struct GzipMembers(Option<GzDecoder<TextStream>>);

impl Read for GzipMembers {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let damaged = |cause| io::Error::other(format!("the gzip data are damaged ({cause})"));
        while let Some(mut member) = self.0.take() {
            let count = member.read(out).map_err(damaged)?;
            if count > 0 || out.is_empty() {
                self.0 = Some(member);
                return Ok(count);
            }
            let mut rest = member.into_inner();
            while rest.fill_buf()?.first() == Some(&0) {
                rest.consume(1);
            }
            if rest.fill_buf()?.first() == GZIP.first() {
                self.0 = Some(GzDecoder::new(rest));
            }
        }
        Ok(0)
    }
}

/// UTF-16 or UTF-32, as Windows redirects a program's output, decoded some lines at a time.
struct WideText {
    stream: TextStream,
    encoding: Encoding,
    undecoded: Vec<u8>,
    decoded: Cursor<String>,
}

impl Read for WideText {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        while self.decoded.fill_buf()?.is_empty() {
            if self.undecoded.len() > MAX_BYTES {
                return Err(io::Error::other(format!("a line has over {} MiB", MAX_BYTES >> 20)));
            }
            let wanted = self.undecoded.len().max(BUFFER_BYTES) as u64;
            let count = self.stream.by_ref().take(wanted).read_to_end(&mut self.undecoded)?;
            let lines = self.encoding.whole_lines(&self.undecoded);
            let end = if count == 0 { self.undecoded.len() } else { lines };
            self.decoded =
                Cursor::new(self.encoding.decode(self.undecoded.drain(..end).as_slice()));
            if count == 0 {
                break;
            }
        }
        self.decoded.read(out)
    }
}
