//! The lines of a points file, read piece by piece so that its text is never held whole.

use std::fs::File;
use std::io::{Read, stdin};
use std::path::Path;

use super::fields::{is_unfinished, split_comment};
use crate::error::{Error, ErrorKind, Result, error};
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
    pub fn content(&self) -> &str {
        &self.text[..self.cut[0]]
    }

    pub fn comment(&self) -> &str {
        &self.text[self.cut[1]..]
    }

    pub fn is_filled(&self) -> bool {
        self.content().contains(char::is_alphanumeric)
    }

    pub fn blame(&self, error: Error) -> Error {
        error.within(format_args!("line {}", self.number))
    }
}

pub struct Lines {
    input: Box<dyn Read>,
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
        let input: Box<dyn Read> = if path == Path::new("-") {
            Box::new(stdin())
        } else {
            let name = path.display();
            let file = File::open(path).map_err(|cause| unreadable(&name, &cause))?;
            if file.metadata().is_ok_and(|file| file.len() > MAX_BYTES) {
                return Err(too_large().within(name));
            }
            Box::new(file)
        };
        let (rest, text) = Default::default();
        Ok(Self { input, encoding: None, rest, text, position: 0, bytes: 0, number: 0 })
    }

    fn refill(&mut self) -> Result<()> {
        let read = self.input.by_ref().take(PIECE as u64).read_to_end(&mut self.rest);
        let read = read.map_err(|cause| unreadable("it", &cause))?;
        self.bytes += read as u64;
        if self.bytes > MAX_BYTES {
            return Err(too_large());
        }
        let encoding = *self.encoding.get_or_insert_with(|| Encoding::of(&self.rest));
        let whole = if read < PIECE { self.rest.len() } else { encoding.whole_lines(&self.rest) };
        if whole == 0 && read > 0 {
            return Err(error!(
                Argument,
                "line {} is longer than the limit of 1 MiB",
                self.number + 1
            ));
        }
        if read < PIECE {
            // A terminal would wait for a second end of input.
            self.input = Box::new(std::io::empty());
        }
        (self.text, self.position) = (encoding.decode(&self.rest[..whole]), 0);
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
            let Some(more) = self.physical()?.filter(|_| is_short) else {
                return Err(error!(
                    Argument,
                    "line {number}: a quote opens here, and is never closed"
                ));
            };
            text.extend(["\n", more]);
        }
        let (content, comment) = split_comment(&text);
        let cut = [content.len(), text.len() - comment.len()];
        Ok(Some(Line { number, text, cut }))
    }
}

impl Iterator for Lines {
    type Item = Result<Line>;

    fn next(&mut self) -> Option<Result<Line>> {
        self.logical().transpose()
    }
}

fn unreadable(name: impl std::fmt::Display, cause: &std::io::Error) -> Error {
    Error::new(ErrorKind::Io, format!("cannot read {name}: {cause}"))
}

fn too_large() -> Error {
    Error::new(ErrorKind::Memory, format!("it is larger than the limit of {MAX_BYTES} bytes"))
}
