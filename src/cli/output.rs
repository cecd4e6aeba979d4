//! Results on standard output, as a table, CSV or JSON, and remarks on standard error.

use std::cell::RefCell;
use std::collections::HashSet;
use std::fmt::Display;
use std::io::{self, BufWriter, Write};
use std::iter::Map;
use std::ops::Range;
use std::path::Path;

use clap::Args;

use crate::cli::{progress, svg};
use crate::compute::CollectVec;
use crate::error::{Result, ensure, error};
use crate::file::first_bytes;
use crate::file::output::{Destination, is_stream, require_replaceable, unwritable};

#[derive(Args)]
#[command(next_help_heading = "Output")]
pub struct Format {
    /// Comma-separated values, with all digits
    #[arg(long, conflicts_with = "json")]
    csv: bool,
    /// A JSON list with an object for each row
    #[arg(long)]
    json: bool,
}

/// NaN shows as missing.
#[derive(Clone)]
pub enum Cell {
    Text(String),
    /// A number of ordinary size, shown without an exponent if it can be.
    Plain(f64),
    Value(f64),
    /// An error estimate, of which two digits are enough.
    Error(f64),
    /// The width of a band, with three digits.
    Width(f64),
}

/// A cell with the name of its column.
pub type NamedCell = (&'static str, Cell);

impl Cell {
    pub fn text(text: impl Display) -> Self {
        Self::Text(text.to_string())
    }

    fn readable(&self) -> String {
        match *self {
            Self::Text(ref text) => text.replace(char::is_control, " "),
            _ if self.number().is_nan() => "-".into(),
            Self::Plain(number) => shortest(rounded(number, 6)),
            Self::Value(number) => scientific(number, 6),
            Self::Error(number) => scientific(number, 1),
            Self::Width(number) => scientific(number, 2),
        }
    }

    fn csv(&self) -> String {
        match self {
            // A spreadsheet would run such text as a formula.
            Self::Text(text) if text.starts_with(['=', '+', '-', '@', '\t', '\r']) => {
                format!("'{text}")
            }
            Self::Text(text) => text.clone(),
            _ if self.number().is_finite() => shortest(self.number()),
            _ => String::new(),
        }
    }

    fn json(&self) -> String {
        match self {
            Self::Text(text) => json_string(text),
            _ if self.number().is_finite() => shortest(self.number() + 0.0),
            _ => "null".into(),
        }
    }

    fn number(&self) -> f64 {
        match *self {
            Self::Plain(n) | Self::Value(n) | Self::Error(n) | Self::Width(n) => n,
            Self::Text(_) => f64::NAN,
        }
    }
}

pub fn rounded(number: f64, digits: usize) -> f64 {
    format!("{number:.*e}", digits - 1).parse().unwrap_or(number)
}

/// With a signed exponent of two digits, so that columns line up.
fn scientific(number: f64, decimals: usize) -> String {
    let text = format!("{number:.decimals$e}");
    let Some((mantissa, exponent)) = text.split_once('e') else { return text };
    format!("{mantissa}e{:+03}", exponent.parse::<i32>().unwrap_or_default())
}

/// The fewest digits that read back as the same number.
fn shortest(number: f64) -> String {
    format!("{number:?}").trim_end_matches(".0").into()
}

impl Format {
    /// As [`Format::print`], for one or more rows that name their own columns.
    pub fn print_named<Name: AsRef<str>>(
        &self,
        count: usize,
        row: &dyn Fn(usize) -> Vec<(Name, Cell)>,
    ) -> Result<()> {
        let first = row(0);
        let names = first.iter().map(|(name, _)| name.as_ref()).collect_vec();
        self.print(&names, count, &|i| row(i).into_iter().map(|(_, cell)| cell).collect_vec())
    }

    pub fn is_table(&self) -> bool {
        !self.csv && !self.json
    }

    /// `row` gives the cells of each of `count` rows.
    pub fn print(&self, names: &[&str], count: usize, row: MakeRow) -> Result<()> {
        let write = match self {
            Self { csv: true, .. } => write_csv,
            Self { json: true, .. } => write_json,
            _ => write_table,
        };
        print(&|out| write(out, names, (0..count).map(row)))
    }
}

type MakeRow<'a> = &'a dyn Fn(usize) -> Vec<Cell>;
/// Each is made when it is asked for, so that millions take no memory.
type Rows<'a> = Map<Range<usize>, MakeRow<'a>>;

/// As RFC 4180 has it, but with plain ends of lines.
fn write_csv(out: &mut dyn Write, names: &[&str], rows: Rows) -> io::Result<()> {
    let quoted = |field: String| {
        let is_plain = !field.contains([',', '"', '\r', '\n']);
        if is_plain { field } else { format!("\"{}\"", field.replace('"', "\"\"")) }
    };
    writeln!(out, "{}", names.join(","))?;
    for row in rows {
        writeln!(out, "{}", row.iter().map(Cell::csv).map(quoted).collect_vec().join(","))?;
    }
    Ok(())
}

fn json_string(text: &str) -> String {
    let escaped = |letter: char| match letter {
        '"' | '\\' => format!("\\{letter}"),
        ..' ' => format!("\\u{:04x}", u32::from(letter)),
        _ => letter.into(),
    };
    format!("\"{}\"", text.chars().map(escaped).collect::<String>())
}

/// With each row on a line of its own.
fn write_json(out: &mut dyn Write, names: &[&str], rows: Rows) -> io::Result<()> {
    write!(out, "[")?;
    for (i, row) in rows.enumerate() {
        write!(out, "{}\n  {{", if i == 0 { "" } else { "," })?;
        for (n, (name, cell)) in names.iter().zip(row).enumerate() {
            write!(out, "{}\"{name}\": {}", if n == 0 { "" } else { ", " }, cell.json())?;
        }
        write!(out, "}}")?;
    }
    writeln!(out, "\n]")
}

/// Goes through the rows twice, so as not to hold them.
fn write_table(out: &mut dyn Write, names: &[&str], mut rows: Rows) -> io::Result<()> {
    let header = names.iter().map(ToString::to_string).collect_vec();
    let texts = rows.clone().map(|row| row.iter().map(Cell::readable).collect_vec());
    let mut lines = [header].into_iter().chain(texts);
    let mut widths = vec![0; names.len()];
    for line in lines.clone() {
        for (width, cell) in widths.iter_mut().zip(line) {
            *width = cell.chars().count().max(*width);
        }
    }
    let first = rows.next().unwrap_or_default();
    lines.try_for_each(|line| {
        let cells = line.iter().zip(&widths).enumerate().map(|(i, (cell, &width))| {
            let left = matches!(first.get(i), Some(Cell::Text(_)));
            if left { format!("{cell:<width$}") } else { format!("{cell:>width$}") }
        });
        writeln!(out, "{}", cells.collect_vec().join("  ").trim_end())
    })
}

/// A reader that stops early, such as `head`, is no error.
pub fn print(write: &dyn Fn(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    progress::clear();
    let mut out = BufWriter::new(io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => {
            Err(error!(Io, "cannot write the output: {cause}"))
        }
        _ => Ok(()),
    }
}

/// Writes a file, or to standard output for `-`.
pub fn write_file(path: &Path, text: &str) -> Result<()> {
    if path == Path::new("-") {
        return print(&|out| out.write_all(text.as_bytes()));
    }
    let mut file = Destination::open(path)?;
    let written = file.write_all(text.as_bytes()).and_then(|()| file.finish());
    written.map_err(|cause| unwritable(path, cause))?;
    tell(format_args!("wrote {}", path.display()));
    Ok(())
}

/// A line on standard error.
pub fn tell(message: impl Display) {
    progress::interrupt(|| drop(writeln!(io::stderr(), "{message}")));
}

thread_local! {
    static TOLD: RefCell<HashSet<String>> = RefCell::default();
}

pub fn note(text: impl Display) {
    tell(format_args!("note: {text}"));
}

/// For a note that several beams or members may share.
pub fn note_once(text: impl Display) {
    if TOLD.with_borrow_mut(|told| told.insert(text.to_string())) {
        note(text);
    }
}

/// So that the next command in this process tells them again.
pub fn forget_notes() {
    TOLD.take();
}

/// For a plot besides a table.
pub fn require_plot_file(path: &Path) -> Result<()> {
    let is_file = path != Path::new("-");
    ensure!(is_file, Argument, "--plot needs a file: the table goes to standard output");
    require_svg(path)
}

pub fn require_svg(path: &Path) -> Result<()> {
    let is_svg = path.extension().is_some_and(|end| end.eq_ignore_ascii_case("svg"));
    ensure!(
        is_svg || path == Path::new("-"),
        Argument,
        "{} must end in .svg; rsvg-convert turns that into PDF or PNG",
        path.display()
    );
    let is_ours = |path: &Path| first_bytes(path).is_some_and(|start| svg::is_ours(&start));
    require_replaceable(path, "a plot by chebdpd", is_ours)
}

/// [`require_replaceable`] for a saved file, which is not written from start to end.
pub fn require_savable(path: &Path, kind: &str, is_ours: fn(&Path) -> bool) -> Result<()> {
    if is_stream(path) {
        return Err(unwritable(path, format_args!("{kind} needs a regular file")));
    }
    require_replaceable(path, kind, is_ours)
}
