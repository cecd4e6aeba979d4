//! A file of a set, and errors that point into it.

use std::fmt::Display;
use std::path::Path;

use crate::error::{Error, Result, error};
use crate::text;

/// The line that closes a member's header and each of its blocks.
pub const SEPARATOR: &str = "---";

pub struct SetFile {
    pub name: String,
    pub text: String,
}

impl SetFile {
    pub fn read(path: &Path, max_bytes: u64) -> Result<Self> {
        let file = Self { name: path.display().to_string(), text: text::read(path, max_bytes)? };
        if file.text.starts_with("version https://git-lfs") {
            let cause = "this is a git-LFS pointer, not the file itself; run `git lfs pull`";
            return Err(file.error(1, cause));
        }
        if file.text.trim_start().is_empty() {
            return Err(file.error(1, "the file is empty"));
        }
        Ok(file)
    }

    pub fn place(&self, line: usize) -> String {
        format!("{}, line {line}", self.name)
    }

    pub fn error(&self, line: usize, cause: impl Display) -> Error {
        error!(Format, "{}: {cause}", self.place(line))
    }

    pub fn lines(&self) -> SetLines<'_> {
        SetLines { file: self, rest: &self.text, number: 0 }
    }
}

/// The trimmed lines of a file, without comments and empty lines.
#[derive(Clone)]
pub struct SetLines<'a> {
    file: &'a SetFile,
    rest: &'a str,
    number: usize,
}

impl<'a> Iterator for SetLines<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        while !self.rest.is_empty() {
            let line;
            (line, self.rest) = self.rest.split_once('\n').unwrap_or((self.rest, ""));
            self.number += 1;
            let content = line.split_once('#').map_or(line, |(content, _)| content).trim();
            if !content.is_empty() {
                return Some(content);
            }
        }
        None
    }
}

impl<'a> SetLines<'a> {
    /// An error at the line read last.
    pub fn error(&self, cause: impl Display) -> Error {
        self.file.error(self.number, cause)
    }

    /// The next line, which must exist.
    pub fn expect(&mut self, what: &str) -> Result<&'a str> {
        self.next().ok_or_else(|| self.error(format!("the file ends before {what}")))
    }

    /// Takes a member's header and the separator after it, and returns the header as written.
    pub fn header(&mut self) -> Result<&'a str> {
        // YAML writers may open the header with a separator too.
        let mut ahead = self.clone();
        if ahead.next() == Some(SEPARATOR) && ahead.next().is_some_and(|line| line.contains(':')) {
            self.next();
        }
        loop {
            let text = &self.file.text;
            let header = &text[..text.len() - self.rest.len()];
            if self.expect("the --- that closes its header")? == SEPARATOR {
                return Ok(header);
            }
        }
    }
}

/// The start of a text from a file, quoted for a message.
pub fn quoted(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("{:?}...", &text[..end]),
        None => format!("{text:?}"),
    }
}
