//! Adds weights to the text of a header and of events, and leaves every other byte as it is.

use std::ops::Range;

use super::markup::{Block, Element};
use crate::compute::{CollectVec, MapEach};
use crate::error::{Result, ensure, error};

/// New text in place of some bytes of a block.
type Edit = (Range<usize>, String);

/// The weights that a file gains.
pub struct WeightTags {
    /// Each with its id and its description.
    weights: Vec<(String, String)>,
    /// Whether the header declares weights already, whose order a bare list follows.
    extends_lists: bool,
}

impl WeightTags {
    pub fn new(header: &Block, weights: Vec<(String, String)>) -> Result<Self> {
        for (id, _) in &weights {
            let is_plain = |c: char| c.is_ascii_alphanumeric() || "_-.=".contains(c);
            ensure!(
                !id.is_empty() && id.chars().all(is_plain),
                Argument,
                "the id is {id:?}, but may have only letters, digits and _ - . ="
            );
            ensure!(
                !header.elements("weight").any(|weight| weight.attribute("id") == Some(id)),
                Argument,
                "the file has a weight {id:?} already: choose another name with `id`"
            );
        }
        let extends_lists = header.elements("initrwgt").any(|list| list.end_tag().is_some());
        Ok(Self { weights, extends_lists })
    }

    /// The header with the weights declared after all others.
    pub fn declared(&self, header: &Block, as_version_3: bool) -> Result<Vec<u8>> {
        let mut edits = Vec::new();
        if as_version_3 {
            let root = header.elements("LesHouchesEvents").next();
            let root =
                root.ok_or_else(|| error!(Argument, "there is no <LesHouchesEvents> to mark"))?;
            edits.push((root.start_tag(), "<LesHouchesEvents version=\"3.0\">".into()));
        }
        let mut lines = vec![format!("<weightgroup name='{}' combine='none'>", self.weights[0].0)];
        let version = env!("CARGO_PKG_VERSION");
        for (id, description) in &self.weights {
            lines.push(format!("<weight id='{id}'> {description}; chebdpd {version} </weight>"));
        }
        lines.push("</weightgroup>".into());
        // The elements around the group are added as far as the file lacks them.
        let declaration = ["initrwgt", "header"].into_iter().find_map(|name| {
            let edit = append_to_last(header, header.elements(name), name, &lines);
            lines = wrapped(name, &lines);
            edit
        });
        let init = header.elements("init").next_back().expect("a header has <init>");
        edits.push(declaration.unwrap_or_else(|| insert(header, init.start_tag().start, &lines)));
        Ok(edited(header, &edits))
    }

    /// The text of a group, whose events get these values in the form of their other weights.
    pub fn attached(&self, block: &Block, values: &[[f64; 2]]) -> Vec<u8> {
        let edit = |(event, values): (Element, &[f64; 2])| {
            let numbers = values.map_each(|value| format!("{value:.8e}"));
            let tag =
                |((id, _), number): (&(String, _), _)| format!("<wgt id='{id}'> {number} </wgt>");
            let tags = self.weights.iter().zip(&numbers).map(tag).collect_vec();
            let lists = event.elements("weights").filter(|_| self.extends_lists);
            let end = event.end_tag().expect("a whole event").start;
            append_to_last(block, event.elements("rwgt"), "rwgt", &tags)
                .or_else(|| append_to_last(block, lists, "weights", &numbers[..tags.len()]))
                .unwrap_or_else(|| insert(block, end, &wrapped("rwgt", &tags)))
        };
        edited(block, &block.elements("event").zip(values).map(edit).collect_vec())
    }
}

fn wrapped(name: &str, lines: &[String]) -> Vec<String> {
    [&[format!("<{name}>")], lines, &[format!("</{name}>")]].concat()
}

/// Puts lines at the end of the last of these elements, if there is one.
fn append_to_last<'a>(
    block: &Block,
    mut elements: impl DoubleEndedIterator<Item = Element<'a>>,
    name: &str,
    lines: &[String],
) -> Option<Edit> {
    let element = elements.next_back()?;
    if !element.closes_itself() {
        return Some(insert(block, element.end_tag()?.start, lines));
    }
    let ending = line_ending(block);
    let end = element.start_tag().end;
    Some((end - "/>".len()..end, format!(">{ending}{}{ending}</{name}>", lines.join(ending))))
}

/// Puts lines before the tag that starts at `at`, which keeps its indentation.
fn insert(block: &Block, at: usize, lines: &[String]) -> Edit {
    let ending = line_ending(block);
    let text = lines.join(ending) + ending;
    match block.bytes[..at].iter().rposition(|byte| !b" \t".contains(byte)) {
        Some(last) if b"\r\n".contains(&block.bytes[last]) => (last + 1..last + 1, text),
        _ => (at..at, format!("{ending}{text}")),
    }
}

fn line_ending(block: &Block) -> &'static str {
    let first = block.bytes.iter().position(|byte| b"\r\n".contains(byte));
    match first.map(|at| &block.bytes[at..]) {
        Some([b'\r', b'\n', ..]) => "\r\n",
        Some([b'\r', ..]) => "\r",
        _ => "\n",
    }
}

fn edited(block: &Block, edits: &[Edit]) -> Vec<u8> {
    let mut bytes = block.bytes.clone();
    for (range, text) in edits.iter().rev() {
        bytes.splice(range.clone(), text.bytes());
    }
    bytes
}
