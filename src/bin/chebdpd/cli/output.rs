//! Results on standard output, as a table, CSV or JSON, and remarks on standard error.

use std::fmt::{Display, Write as _};
use std::io::{self, BufWriter, Write};
use std::path::Path;

use chebdpd::{Error, ErrorKind, Result};
use clap::Args;

use crate::cli::progress;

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

pub enum Cell {
    Text(String),
    /// A number of ordinary size, shown without an exponent if it can be.
    Plain(f64),
    Value(f64),
    /// An error estimate, of which two digits are enough.
    Error(f64),
    Missing,
}

impl Cell {
    pub fn text(text: impl Display) -> Self {
        Self::Text(text.to_string())
    }

    fn number(&self) -> Option<f64> {
        match *self {
            Self::Plain(n) | Self::Value(n) | Self::Error(n) => n.is_finite().then_some(n),
            Self::Text(_) | Self::Missing => None,
        }
    }

    fn readable(&self) -> String {
        match *self {
            Self::Text(ref text) => text.replace(char::is_control, " "),
            Self::Plain(number) => shortest(rounded(number, 6)),
            Self::Value(number) => scientific(number, 6),
            Self::Error(number) => scientific(number, 1),
            Self::Missing => "-".into(),
        }
    }

    fn csv(&self) -> String {
        let Self::Text(text) = self else { return self.number().map(shortest).unwrap_or_default() };
        // A spreadsheet would run such text as a formula.
        let guard = if text.starts_with(['=', '+', '-', '@']) { "'" } else { "" };
        if text.contains([',', '"', '\n', '\r']) {
            format!("\"{guard}{}\"", text.replace('"', "\"\""))
        } else {
            format!("{guard}{text}")
        }
    }

    fn json(&self) -> String {
        let Self::Text(text) = self else { return self.number().map_or("null".into(), shortest) };
        let mut quoted = String::from('"');
        for c in text.chars() {
            let _ = match c {
                '"' | '\\' => write!(quoted, "\\{c}"),
                ..' ' => write!(quoted, "\\u{:04x}", u32::from(c)),
                _ => write!(quoted, "{c}"),
            };
        }
        quoted + "\""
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
    /// `row` gives the cells of each of `count` rows.
    pub fn print(
        &self,
        names: &[&str],
        count: usize,
        row: impl Fn(usize) -> Vec<Cell>,
    ) -> Result<()> {
        let rows = |show: fn(&Cell) -> String| {
            let row = &row;
            (0..count).map(move |i| row(i).iter().map(show).collect::<Vec<_>>())
        };
        let with_names =
            |show| [names.iter().map(|&name| name.into()).collect()].into_iter().chain(rows(show));
        print(|out| {
            if self.csv {
                return with_names(Cell::csv)
                    .try_for_each(|row| writeln!(out, "{}", row.join(",")));
            }
            if self.json {
                write!(out, "[")?;
                for (i, row) in rows(Cell::json).enumerate() {
                    let fields = names.iter().zip(row).map(|(name, v)| format!("\"{name}\": {v}"));
                    let comma = if i == 0 { "" } else { "," };
                    write!(out, "{comma}\n  {{{}}}", fields.collect::<Vec<_>>().join(", "))?;
                }
                return writeln!(out, "\n]");
            }
            let mut widths = vec![0; names.len()];
            for row in with_names(Cell::readable) {
                for (width, cell) in widths.iter_mut().zip(row) {
                    *width = cell.chars().count().max(*width);
                }
            }
            let first = if count == 0 { Vec::new() } else { row(0) };
            with_names(Cell::readable).try_for_each(|row| {
                let cells = row.iter().zip(&widths).enumerate().map(|(i, (cell, &width))| {
                    let left = matches!(first.get(i), Some(Cell::Text(_)));
                    if left { format!("{cell:<width$}") } else { format!("{cell:>width$}") }
                });
                writeln!(out, "{}", cells.collect::<Vec<_>>().join("  ").trim_end())
            })
        })
    }
}

/// A reader that stops early, such as `head`, is no error.
pub fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    progress::clear();
    let mut out = BufWriter::new(io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::new(ErrorKind::Io, format!("cannot write the output: {cause}")))
        }
        _ => Ok(()),
    }
}

/// Writes a file, or to standard output for `-`.
pub fn write_file(path: &Path, text: &str) -> Result<()> {
    if path == Path::new("-") {
        return print(|out| out.write_all(text.as_bytes()));
    }
    std::fs::write(path, text).map_err(|cause| unwritable(path, cause))?;
    tell(format_args!("wrote {}", path.display()));
    Ok(())
}

pub fn unwritable(path: &Path, cause: impl Display) -> Error {
    Error::new(ErrorKind::Io, format!("cannot write {}: {cause}", path.display()))
}

/// A line on standard error.
pub fn tell(message: impl Display) {
    progress::clear();
    let _ = writeln!(io::stderr(), "{message}");
}
