//! An event file, plain or gzipped, one event at a time.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Seek};
use std::path::Path;

use flate2::bufread::MultiGzDecoder;

use super::event::Event;
use super::header::Header;
use super::markup::Block;
use super::utf16::FromUtf16;
use crate::error::{Error, ErrorKind, Result, error};

const GZIP: &[u8] = b"\x1f\x8b";
/// How files begin that are no plain text to us.
const FOREIGN: [(&[u8], &str); 7] = [
    (b"BZh", "packed with bzip2"),
    (b"\xfd7zXZ", "packed with xz"),
    (b"\x28\xb5\x2f\xfd", "packed with zstd"),
    (b"PK\x03\x04", "a zip archive"),
    (b"\xff\xfe\0\0", "in UTF-32"),
    (b"<\0", "in UTF-16 or UTF-32"),
    (b"\0", "in UTF-16 or UTF-32, or binary"),
];

/// Tells an event file from a card or a saved file. A pipe cannot be looked into and is taken
/// for events.
pub fn holds_events(path: &Path) -> bool {
    if !path.is_file() {
        return path == Path::new("-") || (path.exists() && !path.is_dir());
    }
    let mut start = Vec::new();
    let _ = File::open(path).and_then(|file| file.take(4096).read_to_end(&mut start));
    let text = crate::text::decode(&start);
    start.starts_with(GZIP)
        || text.trim_start().starts_with('<')
        || text.contains("<LesHouchesEvents")
        || FOREIGN[..4].iter().any(|(mark, _)| start.starts_with(mark))
}

/// An event with all the text since the one before it.
pub struct Record {
    pub block: Block,
    pub event: Event,
    pub place: Place,
}

#[derive(Clone, Copy)]
pub struct Place {
    pub number: usize,
    line: usize,
}

pub struct Reader {
    pub name: String,
    pub header: Header,
    /// What follows the last event, once that has been read.
    pub tail: Block,
    stream: Box<dyn BufRead>,
    /// Shares its position with the stream.
    file: Option<File>,
    events: usize,
    lines: usize,
}

impl Reader {
    pub fn open(path: &Path) -> Result<Self> {
        let piped = path == Path::new("-");
        let name = if piped { "standard input".into() } else { path.display().to_string() };
        let unreadable =
            |e: io::Error| Error::new(ErrorKind::Io, format!("cannot read {name}: {e}"));
        let file = (!piped).then(|| File::open(path)).transpose().map_err(unreadable)?;
        let source: Box<dyn Read> = match &file {
            Some(file) => Box::new(file.try_clone().map_err(unreadable)?),
            None => Box::new(io::stdin()),
        };
        let (mut stream, mut start) = peek(source).map_err(unreadable)?;
        // Files that were gzipped twice are common enough.
        for _ in 0..2 {
            if start.starts_with(GZIP) {
                (stream, start) = peek(MultiGzDecoder::new(stream)).map_err(unreadable)?;
            }
        }
        if let Some((_, form)) = FOREIGN.iter().find(|(mark, _)| start.starts_with(mark)) {
            return Err(error!(
                Argument,
                "{name} is {form}: make it ASCII or UTF-8 text, plain or gzipped"
            ));
        }
        if let [0xff, 0xfe, ..] | [0xfe, 0xff, ..] = start[..] {
            stream = Box::new(BufReader::new(FromUtf16::new(stream, start[0] == 0xfe)));
        }
        let header = Block::read(&mut stream, "/init").and_then(Header::new);
        let header = header.map_err(|error| error.within(&name))?;
        let lines = count_lines(header.bytes());
        Ok(Self { name, header, tail: Block::default(), stream, file, events: 0, lines })
    }

    /// `None` after the last event.
    pub fn next(&mut self) -> Result<Option<Record>> {
        let mut place = Place { number: self.events + 1, line: self.lines + 1 };
        let block = Block::read(&mut self.stream, "/event").map_err(|e| self.blame(place, e))?;
        let starts: Vec<_> = block.tags("event").collect();
        place.line += starts.first().map_or(0, |tag| count_lines(&block.bytes[..tag.start]));
        let event = match (&starts[..], block.tag("/event")) {
            _ if block.tag("init").is_some() => {
                Err(error!(Argument, "another file begins here: reweight joined files one by one"))
            }
            ([], None) => {
                self.tail = block;
                return Ok(None);
            }
            ([start], Some(_)) => Event::new(&block, start.end, &self.header),
            ([], Some(_)) => Err(error!(Argument, "it has no <event> tag")),
            ([_], None) => Err(error!(Argument, "the file ends inside it, so it was cut short")),
            _ => Err(error!(Argument, "it has no </event> tag")),
        };
        let event = event.map_err(|error| self.blame(place, error))?;
        self.events += 1;
        self.lines += count_lines(&block.bytes);
        Ok(Some(Record { block, event, place }))
    }

    pub fn blame(&self, Place { number, line }: Place, error: Error) -> Error {
        error.within(format_args!("{}: event {number} (line {line})", self.name))
    }

    /// How much of the file has been read, if that can be told.
    pub fn fraction(&self) -> Option<f64> {
        let mut file = self.file.as_ref()?;
        Some(file.stream_position().ok()? as f64 / file.metadata().ok()?.len().max(1) as f64)
    }
}

/// The stream as it was, and its first bytes.
fn peek(mut source: impl Read + 'static) -> io::Result<(Box<dyn BufRead>, Vec<u8>)> {
    let mut start = Vec::new();
    source.by_ref().take(8).read_to_end(&mut start)?;
    let whole = io::Cursor::new(start.clone()).chain(source);
    Ok((Box::new(BufReader::with_capacity(1 << 16, whole)), start))
}

fn count_lines(bytes: &[u8]) -> usize {
    bytes.iter().map(|&byte| usize::from(byte == b'\n')).sum()
}
