//! The keys of a YAML document, each with its value as text.

use std::str::Chars;

use yaml_rust2::parser::{Event, Parser};

use super::MAX_METADATA_BYTES;
use super::set_file::SetFile;
use crate::compute::CollectVec;
use crate::error::{Error, Result, ensure, error};

const MAX_DEPTH: usize = 16;
/// The most text that anchors and aliases may copy, in bytes.
const MAX_COPIED: usize = 1 << 20;

pub struct YamlEntry {
    pub key: String,
    pub value: String,
    pub line: usize,
}

/// Parses `text`, which is the start of `file` or all of it.
pub fn parse(file: &SetFile, text: &str) -> Result<Vec<YamlEntry>> {
    ensure!(
        text.len() as u64 <= MAX_METADATA_BYTES,
        Memory,
        "{}: the metadata is larger than the limit of {MAX_METADATA_BYTES} bytes",
        file.name
    );
    // The parser would take this for the end of the file.
    if let Some(line) = text.lines().position(|line| line.contains('\0')) {
        return Err(file.error(line + 1, "the file is damaged or not text: it has a zero byte"));
    }
    Reader::entries(file, text)
        .or_else(|error| Reader::entries(file, &reindented(text)).map_err(|_| error))
}

/// The same lines with keys at the margin and all else indented, by spaces. LHAPDF accepts files
/// whose blanks are not valid YAML.
fn reindented(text: &str) -> String {
    let mut result = String::new();
    for line in text.lines() {
        let line = line.replace(['\t', '\u{a0}'], " ");
        let line = line.trim();
        let has_key = line.split_once(':').is_some_and(|(key, value)| {
            key.trim_end().chars().all(|c| c.is_alphanumeric() || c == '_')
                && (value.is_empty() || value.starts_with(' '))
        });
        let at_margin = has_key || line == "---" || line == "...";
        result.extend([if at_margin { "" } else { "  " }, line, "\n"]);
    }
    result
}

struct Reader<'a> {
    file: &'a SetFile,
    parser: Parser<Chars<'a>>,
    line: usize,
    /// By the numbers that the parser counts up.
    anchors: Vec<Option<String>>,
    copied: usize,
}

impl<'a> Reader<'a> {
    fn entries(file: &'a SetFile, text: &'a str) -> Result<Vec<YamlEntry>> {
        let parser = Parser::new_from_str(text);
        let mut reader = Self { file, parser, line: 1, anchors: Vec::new(), copied: 0 };
        let mut entries = Vec::new();
        loop {
            match reader.event()? {
                Event::StreamEnd => return Ok(entries),
                Event::StreamStart | Event::DocumentStart | Event::DocumentEnd => {}
                Event::Scalar(text, ..) if text.is_empty() => {}
                Event::MappingStart(..) => {
                    while let Some(key) = reader.node(0)? {
                        let line = reader.line;
                        let value = reader.node(0)?.unwrap_or_default();
                        entries.push(YamlEntry { key, value, line });
                    }
                }
                _ => return Err(file.error(reader.line, "expected `Key: value`")),
            }
        }
    }

    fn event(&mut self) -> Result<Event> {
        let (event, marker) = self.parser.next_token().map_err(|error| {
            self.file.error(error.marker().line(), format!("invalid YAML: {}", error.info()))
        })?;
        self.line = marker.line();
        Ok(event)
    }

    /// The next value as text, or `None` at the end of its list or mapping.
    fn node(&mut self, depth: usize) -> Result<Option<String>> {
        let (text, anchor) = match self.event()? {
            Event::Scalar(text, _, anchor, _) => (text, anchor),
            Event::SequenceStart(anchor, _) => {
                (format!("[{}]", self.children(depth)?.join(", ")), anchor)
            }
            Event::MappingStart(anchor, _) => {
                let pairs = self.children(depth)?.chunks(2).map(|p| p.join(": ")).collect_vec();
                (format!("{{{}}}", pairs.join(", ")), anchor)
            }
            Event::Alias(anchor) => {
                let Some(text) = self.anchors.get(anchor).cloned().flatten() else {
                    return Err(self.file.error(self.line, "an alias refers to itself"));
                };
                self.count_copy(&text)?;
                (text, 0)
            }
            _ => return Ok(None),
        };
        if anchor != 0 {
            self.count_copy(&text)?;
            self.anchors.resize(self.anchors.len().max(anchor + 1), None);
            self.anchors[anchor] = Some(text.clone());
        }
        Ok(Some(text))
    }

    fn children(&mut self, depth: usize) -> Result<Vec<String>> {
        if depth == MAX_DEPTH {
            return Err(self.past_limit("values are nested deeper", MAX_DEPTH, "levels"));
        }
        std::iter::from_fn(|| self.node(depth + 1).transpose()).try_collect_vec()
    }

    fn count_copy(&mut self, text: &str) -> Result<()> {
        self.copied += text.len();
        if self.copied > MAX_COPIED {
            return Err(self.past_limit("aliases copy more", MAX_COPIED, "bytes"));
        }
        Ok(())
    }

    fn past_limit(&self, what: &str, limit: usize, unit: &str) -> Error {
        error!(Memory, "{}: {what} than the limit of {limit} {unit}", self.file.place(self.line))
    }
}
