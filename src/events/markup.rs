//! Finds XML tags in a stream and keeps every byte. Event files are seldom valid XML, since their
//! headers hold generators' cards as they were typed, so an XML parser would refuse them.

use std::io::{BufRead, Read};
use std::ops::Range;

use super::unpack::unreadable;
use crate::error::{Result, ensure};

/// For a header, an event or an event group.
pub const MAX_BYTES: usize = 64 << 20;
/// Beyond this length, an open quote is a stray one.
const MAX_TAG_BYTES: usize = 4096;
/// Within these brackets, tags mean nothing.
const INERT: [(&[u8], &[u8], MarkKind); 3] = [
    (b"<!--", b"-->", MarkKind::Comment),
    (b"<?", b"?>", MarkKind::Comment),
    (b"<![CDATA[", b"]]>", MarkKind::Verbatim),
];

#[derive(Clone, Copy, PartialEq)]
enum MarkKind {
    Start,
    End,
    /// As in `<header/>`.
    Empty,
    Comment,
    Verbatim,
}

struct Mark {
    kind: MarkKind,
    span: Range<usize>,
    /// A tag's name, or what stands between the brackets of the other kinds.
    core: Range<usize>,
}

/// A stretch of a file, and where its markup stands.
#[derive(Default)]
pub struct Block {
    pub bytes: Vec<u8>,
    marks: Vec<Mark>,
}

impl Block {
    /// Appends all up to the next end tag of one of these names, and tells whether there was one.
    pub fn read_to(&mut self, stream: &mut dyn BufRead, names: &[&str]) -> Result<bool> {
        // The start of a tag whose last `>` stood within an attribute's quotes.
        let mut unfinished = None;
        loop {
            let start = self.bytes.len();
            if !self.read_piece(stream)? {
                return Ok(false);
            }
            if self.read_inert(stream, start)? {
                unfinished = None;
                continue;
            }
            let opening = self.bytes[start..].iter().rposition(|&byte| byte == b'<');
            let Some(at) = opening.map(|at| start + at).or(unfinished) else { continue };
            let tag = &self.bytes[at..];
            unfinished = (tag.len() < MAX_TAG_BYTES && ends_in_quotes(tag)).then_some(at);
            if unfinished.is_none()
                && let Some(tag) = self.tag_at(at)
            {
                let is_last = names.iter().any(|name| self.is(&tag, MarkKind::End, name));
                self.marks.push(tag);
                if is_last {
                    return Ok(true);
                }
            }
        }
    }

    /// Appends all up to the next `>`, and tells whether there was one.
    fn read_piece(&mut self, stream: &mut dyn BufRead) -> Result<bool> {
        let room = (MAX_BYTES + 1 - self.bytes.len()) as u64;
        let count = stream.take(room).read_until(b'>', &mut self.bytes).map_err(unreadable)?;
        ensure!(
            self.bytes.len() <= MAX_BYTES,
            Memory,
            "a header, an event or an event group may have at most {} MiB",
            MAX_BYTES >> 20
        );
        Ok(count > 0 && self.bytes.ends_with(b">"))
    }

    /// If a comment or the like opens after `start`, reads on to its end.
    fn read_inert(&mut self, stream: &mut dyn BufRead, start: usize) -> Result<bool> {
        let mut openings = (start..self.bytes.len()).filter(|&at| self.bytes[at] == b'<');
        let Some((at, (open, close, kind))) = openings.find_map(|at| {
            Some((at, INERT.into_iter().find(|(open, ..)| self.bytes[at..].starts_with(open))?))
        }) else {
            return Ok(false);
        };
        let inside = at + open.len();
        while !self.bytes[inside..].ends_with(close) {
            if !self.read_piece(stream)? {
                return Ok(true);
            }
        }
        let end = self.bytes.len();
        self.marks.push(Mark { kind, span: at..end, core: inside..end - close.len() });
        Ok(true)
    }

    /// The tag from `at` to the last byte, unless this `<` is a card's "less than".
    fn tag_at(&self, at: usize) -> Option<Mark> {
        let (kind, start) = match &self.bytes[at..] {
            [_, b'/', ..] => (MarkKind::End, at + 2),
            [.., b'/', _] => (MarkKind::Empty, at + 1),
            _ => (MarkKind::Start, at + 1),
        };
        let ends_name = |byte: &u8| byte.is_ascii_whitespace() || b"/>".contains(byte);
        let name = self.bytes[start..].split(ends_name).next().filter(|name| !name.is_empty())?;
        let namespace = name.iter().position(|&byte| byte == b':').map_or(0, |colon| colon + 1);
        Some(Mark { kind, span: at..self.bytes.len(), core: start + namespace..start + name.len() })
    }

    fn is(&self, mark: &Mark, kind: MarkKind, name: &str) -> bool {
        mark.kind == kind && self.bytes[mark.core.clone()] == *name.as_bytes()
    }

    pub fn count_ends(&self, name: &str) -> usize {
        self.marks.iter().filter(|mark| self.is(mark, MarkKind::End, name)).count()
    }

    /// The first element, if only blanks, comments and a document type stand before it.
    pub fn root(&self) -> Option<Element<'_>> {
        let mut end = 0;
        for (n, mark) in self.marks.iter().enumerate() {
            let gap = str::from_utf8(&self.bytes[end..mark.span.start]).ok()?;
            if !gap.chars().all(|c| c.is_whitespace() || c == '\u{feff}') {
                return None;
            }
            if mark.kind == MarkKind::Start && !self.is(mark, MarkKind::Start, "!DOCTYPE") {
                return Some(Element::new(self, &self.marks[n..]));
            }
            end = mark.span.end;
        }
        None
    }

    pub fn elements(&self, name: &str) -> impl DoubleEndedIterator<Item = Element<'_>> {
        self.elements_among(&self.marks, name)
    }

    fn elements_among<'a>(
        &'a self,
        marks: &'a [Mark],
        name: &str,
    ) -> impl DoubleEndedIterator<Item = Element<'a>> {
        let opens = move |mark| {
            self.is(mark, MarkKind::Start, name) || self.is(mark, MarkKind::Empty, name)
        };
        (0..marks.len()).filter(move |&n| opens(&marks[n])).map(|n| Element::new(self, &marks[n..]))
    }
}

fn ends_in_quotes(tag: &[u8]) -> bool {
    let mut quote = None;
    for &byte in tag {
        if quote == Some(byte) {
            quote = None;
        } else if quote.is_none() && b"'\"".contains(&byte) {
            quote = Some(byte);
        }
    }
    quote.is_some()
}

/// A start tag and all up to its end tag. One that is never closed counts as empty.
#[derive(Clone, Copy)]
pub struct Element<'a> {
    block: &'a Block,
    marks: &'a [Mark],
}

impl<'a> Element<'a> {
    /// The element that the first mark opens.
    fn new(block: &'a Block, marks: &'a [Mark]) -> Self {
        let core = |mark: &Mark| &block.bytes[mark.core.clone()];
        let is_namesake = |mark: &Mark| core(mark) == core(&marks[0]);
        let within = if marks[0].kind == MarkKind::Start { marks.len() } else { 1 };
        let end = (1..within).find(|&n| is_namesake(&marks[n]));
        let end = end.filter(|&n| marks[n].kind == MarkKind::End);
        Self { block, marks: &marks[..=end.unwrap_or(0)] }
    }

    pub fn is_named(self, name: &str) -> bool {
        self.block.is(&self.marks[0], self.marks[0].kind, name)
    }

    pub fn start_tag(self) -> Range<usize> {
        self.marks[0].span.clone()
    }

    pub fn end_tag(self) -> Option<Range<usize>> {
        self.marks[1..].last().map(|mark| mark.span.clone())
    }

    pub fn closes_itself(self) -> bool {
        self.marks[0].kind == MarkKind::Empty
    }

    /// Those within it, at any depth.
    pub fn elements(self, name: &str) -> impl DoubleEndedIterator<Item = Element<'a>> {
        self.block.elements_among(&self.marks[1..], name)
    }

    pub fn attribute(self, name: &str) -> Option<&'a str> {
        let mut rest = str::from_utf8(&self.block.bytes[self.start_tag()]).ok()?;
        loop {
            let (before, after) = rest.split_once('=')?;
            let after = after.trim_start();
            let (value, after) = match after.chars().next()? {
                quote @ ('"' | '\'') => after[1..].split_once(quote)?,
                _ => after.split_once(|c: char| c.is_whitespace() || "/>".contains(c))?,
            };
            if before.split_whitespace().next_back() == Some(name) {
                return Some(value.trim());
            }
            rest = after;
        }
    }

    /// Its own text, without comments and inner elements.
    pub fn text(self) -> String {
        let bytes = |range: Range<usize>| String::from_utf8_lossy(&self.block.bytes[range]);
        let mut text = String::new();
        let mut n = 1;
        while let Some(mark) = self.marks.get(n) {
            push_unescaped(&mut text, &bytes(self.marks[n - 1].span.end..mark.span.start));
            match mark.kind {
                MarkKind::Verbatim => text += &bytes(mark.core.clone()),
                MarkKind::Comment => text.push(' '),
                _ => text.push('\n'),
            }
            n += Self::new(self.block, &self.marks[n..]).marks.len();
        }
        text
    }
}

/// Resolves references such as `&#13;`, which XML libraries write for line ends.
fn push_unescaped(text: &mut String, escaped: &str) {
    let reference = |part: &str| {
        let (code, rest) = part.strip_prefix('#')?.split_once(';')?;
        let code = code.strip_prefix('x').map_or(code.parse(), |hex| u32::from_str_radix(hex, 16));
        Some(format!("{}{rest}", char::from_u32(code.ok()?)?))
    };
    let mut parts = escaped.split('&');
    text.extend(parts.next());
    text.extend(parts.map(|part| reference(part).unwrap_or_else(|| format!("&{part}"))));
}
