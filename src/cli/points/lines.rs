//! The lines of a points file, read piece by piece so that its text is never held whole.

use std::fs::File;
use std::io::{Read, stdin};
use std::path::Path;

use super::fields::{is_unfinished, split_comment};
use crate::error::{Error, Result, ensure, error};
use crate::text::Encoding;

const MAX_BYTES: u64 = 1 << 29;
/// The bytes read at a time, which are also the most in a line.
const PIECE: usize = 1 << 20;
/// The most lines in a quoted field.
const MAX_QUOTED: usize = 1000;

/// One that is not blank, with the further lines of its quoted fields.
pub struct Line {
    pub number: u32,
    text: String,
    /// Where its content ends, and where the text of its comment starts.
    cut: [usize; 2],
}

impl Line {
    /// A comment may start at `from` or later.
    fn new(number: u32, text: String, from: usize) -> Self {
        let (content, comment) = split_comment(&text[from..]);
        Self { number, cut: [from + content.len(), text.len() - comment.len()], text }
    }

    /// The same line, if the mark of its comment belongs to a label such as `#1`.
    pub fn without_mark(&self) -> Option<Self> {
        (!self.comment().is_empty()).then(|| Self::new(self.number, self.text.clone(), self.cut[1]))
    }

    pub fn content(&self) -> &str {
        &self.text[..self.cut[0]]
    }

    pub fn comment(&self) -> &str {
        &self.text[self.cut[1]..]
    }

    /// Its content, or else its comment.
    pub fn body(&self) -> &str {
        if self.is_filled() { self.content() } else { self.comment() }
    }

    pub fn is_filled(&self) -> bool {
        self.content().contains(char::is_alphanumeric)
    }

    pub fn blame(&self, error: Error) -> Error {
        error.at_line(self.number as usize)
    }
}

#[derive(Default)]
pub struct Lines {
    /// None after its end, since a terminal would wait for a second one.
    input: Option<Box<dyn Read>>,
    encoding: Option<Encoding>,
    /// The bytes after the last whole line.
    rest: Vec<u8>,
    text: String,
    position: usize,
    bytes: u64,
    number: u32,
}

impl Lines {
    /// `-` is standard input.
    pub fn open(path: &Path) -> Result<Self> {
        if path == Path::new("-") {
            return Ok(Self { input: Some(Box::new(stdin())), ..Self::default() });
        }
        let name = path.display();
        let file = File::open(path).map_err(|cause| error!(Io, "cannot read {name}: {cause}"))?;
        check_size(file.metadata().map_or(0, |file| file.len())).map_err(|e| e.within(name))?;
        Ok(Self { input: Some(Box::new(file)), ..Self::default() })
    }

    fn refill(&mut self) -> Result<()> {
        let Some(input) = &mut self.input else { return Ok(()) };
        let read = input.take(PIECE as u64).read_to_end(&mut self.rest);
        let read = read.map_err(|cause| error!(Io, "cannot read it: {cause}"))?;
        self.bytes += read as u64;
        check_size(self.bytes)?;
        let encoding = *self.encoding.get_or_insert_with(|| Encoding::of(&self.rest));
        let whole = if read < PIECE {
            self.input = None;
            self.rest.len()
        } else {
            encoding.whole_lines(&self.rest)
        };
        let next = self.number + 1;
        ensure!(whole > 0 || read == 0, Argument, "line {next} is longer than the limit of 1 MiB");
        self.text = encoding.decode(&self.rest[..whole]);
        self.position = 0;
        self.rest.drain(..whole);
        Ok(())
    }

    fn physical(&mut self) -> Result<Option<&str>> {
        if self.position == self.text.len() {
            self.refill()?;
        }
        let line = self.text[self.position..].split_inclusive('\n').next();
        self.position += line.map_or(0, str::len);
        self.number += 1;
        Ok(line.map(|line| line.trim_end_matches('\n')))
    }

    fn logical(&mut self) -> Result<Option<Line>> {
        let mut text = loop {
            match self.physical()? {
                Some(text) if text.trim().is_empty() => {}
                Some(text) => break text.to_owned(),
                None => return Ok(None),
            }
        };
        let number = self.number;
        while is_unfinished(&text) {
            let is_short = text.len() < PIECE && ((self.number - number) as usize) < MAX_QUOTED;
            let unclosed = || error!(Argument, "a quote opens here, and is never closed");
            let more = self.physical()?.filter(|_| is_short);
            let more = more.ok_or_else(|| unclosed().at_line(number as usize))?;
            text.extend(["\n", more]);
        }
        Ok(Some(Line::new(number, text, 0)))
    }
}

impl Iterator for Lines {
    type Item = Result<Line>;

    fn next(&mut self) -> Option<Result<Line>> {
        self.logical().transpose()
    }
}

fn check_size(bytes: u64) -> Result<()> {
    ensure!(bytes <= MAX_BYTES, Memory, "it is larger than the limit of {MAX_BYTES} bytes");
    Ok(())
}
