//! Finds tags in a stream and keeps every byte. Event files are seldom valid XML, since their
//! headers hold generators' cards as they were typed, so an XML parser would refuse them.

use std::io::{BufRead, Read};
use std::ops::Range;

use crate::error::{Error, ErrorKind, Result, error};
use crate::text::parse_number;

/// For a header or one event.
const MAX_BYTES: usize = 64 << 20;
/// Comments and quoted text, in which tags mean nothing.
const INERT: [[&[u8]; 2]; 2] = [[b"<!--", b"-->"], [b"<![CDATA[", b"]]>"]];

/// A stretch of a file, and where its tags stand.
#[derive(Default)]
pub struct Block {
    pub bytes: Vec<u8>,
    tags: Vec<Range<usize>>,
}

impl Block {
    /// Reads up to and including the tag `last`, or else to the end of the stream.
    pub fn read(stream: &mut dyn BufRead, last: &str) -> Result<Self> {
        let mut block = Self::default();
        loop {
            let start = block.bytes.len();
            if !block.read_piece(stream)? {
                return Ok(block);
            }
            let opened = |[open, close]: [&'static [u8]; 2]| {
                Some((start + find(&block.bytes[start..], open)? + open.len(), close))
            };
            if let Some((inside, close)) = INERT.into_iter().filter_map(opened).min() {
                while !block.bytes[inside..].ends_with(close) && block.read_piece(stream)? {}
            } else if let Some(at) = block.bytes[start..].iter().rposition(|&byte| byte == b'<') {
                block.tags.push(start + at..block.bytes.len());
                if is_named(&block.bytes[start + at..], last) {
                    return Ok(block);
                }
            }
        }
    }

    /// Appends all up to the next `>`, and tells whether there was one.
    fn read_piece(&mut self, stream: &mut dyn BufRead) -> Result<bool> {
        let room = (MAX_BYTES + 1 - self.bytes.len()) as u64;
        let count = stream.take(room).read_until(b'>', &mut self.bytes);
        let count = count.map_err(|e| Error::new(ErrorKind::Io, format!("cannot read on: {e}")))?;
        if self.bytes.len() > MAX_BYTES {
            return Err(error!(
                Argument,
                "a header or an event may have at most {} MiB",
                MAX_BYTES >> 20
            ));
        }
        Ok(count > 0 && self.bytes.ends_with(b">"))
    }

    /// All tags of a name, such as `event` or `/event`.
    pub fn tags(&self, name: &str) -> impl DoubleEndedIterator<Item = Range<usize>> {
        self.tags.iter().filter(move |&tag| is_named(&self.bytes[tag.clone()], name)).cloned()
    }

    pub fn tag(&self, name: &str) -> Option<Range<usize>> {
        self.tags(name).next_back()
    }

    pub fn attribute(&self, tag: Range<usize>, name: &str) -> Option<&str> {
        let text = str::from_utf8(&self.bytes[tag]).ok()?;
        text.match_indices(name).find_map(|(at, _)| {
            let value = text[at + name.len()..].trim_start().strip_prefix('=')?.trim_start();
            let value = value.trim_start_matches(['"', '\'']).split(['"', '\'', '>']).next()?;
            text[..at].ends_with(char::is_whitespace).then_some(value.trim())
        })
    }

    /// The block with some lines put in before the tag that starts at `at`.
    pub fn with_lines(&self, at: usize, lines: &[&str]) -> Vec<u8> {
        let (before, bytes) = (&self.bytes[..at], &self.bytes);
        let ending = ["\r\n", "\n", "\r"].into_iter().find(|e| find(bytes, e.as_bytes()).is_some());
        let ending = ending.unwrap_or("\n");
        // An indented tag keeps its indentation.
        let indent = before.iter().rev().take_while(|byte| b" \t".contains(byte)).count();
        let starts_line = before[..at - indent].last().is_some_and(|byte| b"\r\n".contains(byte));
        let (at, lead) = if starts_line { (at - indent, "") } else { (at, ending) };
        let added = [lead, &lines.join(ending), ending].concat();
        [&bytes[..at], added.as_bytes(), &bytes[at..]].concat()
    }
}

fn is_named(tag: &[u8], name: &str) -> bool {
    let rest = tag[1..].strip_prefix(name.as_bytes());
    rest.is_some_and(|rest| rest == b">" || rest[0].is_ascii_whitespace())
}

pub fn find(bytes: &[u8], wanted: &[u8]) -> Option<usize> {
    let mut starts = bytes.iter().enumerate().filter(|(_, byte)| **byte == wanted[0]);
    starts.find(|(at, _)| bytes[*at..].starts_with(wanted)).map(|(at, _)| at)
}

/// The numbers of a text, however they are spread over its lines.
pub struct Numbers<'a>(Box<dyn Iterator<Item = &'a str> + 'a>);

impl<'a> Numbers<'a> {
    /// A `#` starts a comment.
    pub fn new(text: &'a str) -> Self {
        let lines = text.split(['\n', '\r']).filter_map(|line| line.split('#').next());
        Self(Box::new(lines.flat_map(str::split_whitespace)))
    }

    /// `name` is the number's name in the standard.
    fn word(&mut self, name: &str) -> Result<&'a str> {
        let word = self.0.next().filter(|word| !word.starts_with('<'));
        word.ok_or_else(|| error!(Argument, "the numbers end before {name}"))
    }

    pub fn skip(&mut self, names: &[&str]) -> Result<()> {
        names.iter().try_for_each(|name| self.word(name).map(drop))
    }

    pub fn real(&mut self, name: &str) -> Result<f64> {
        // The last number may touch the next tag.
        let word = self.word(name)?.split('<').next().unwrap_or_default();
        parse_number(word).ok_or_else(|| unfit(name, word, "a number"))
    }

    pub fn whole(&mut self, name: &str) -> Result<i32> {
        let word = self.word(name)?;
        word.parse().map_err(|_| unfit(name, word, "a whole number"))
    }
}

fn unfit(name: &str, word: &str, wanted: &str) -> Error {
    error!(
        Argument,
        "{name} is {:?}, but must be {wanted}",
        word.chars().take(40).collect::<String>()
    )
}
