//! A file of points, as physicists save them.

use std::path::Path;

use super::Column::{self, Nf1, Nf2, Parton1, Parton2};
use super::fields::{has_decimal_comma, may_group, readings};
use super::header::{self, ColumnNames};
use super::lines::{Line, Lines};
use super::names::{foreign_unit, header_names};
use super::{FileRows, MAX_POINTS, Wanted};
use crate::cli::output::note_once;
use crate::compute::CollectVec;
use crate::error::{Result, ensure, error};
use crate::qcd::PartonId;
use crate::text::parse_number;

/// The most lines of text above the first row.
const MAX_HEAD: usize = 100_000;
/// The rows that tell whether a file has decimal commas.
const SAMPLE: usize = 100;

pub fn name(path: &Path) -> String {
    if path == Path::new("-") { "standard input".into() } else { path.display().to_string() }
}

pub fn read(path: &Path, wanted: &Wanted) -> Result<FileRows> {
    parse(Lines::open(path)?, wanted).map_err(|error| error.within(name(path)))
}

/// The lines above the first row, and those from it on that had to be read to find it.
fn head(lines: &mut Lines) -> Result<[Vec<Line>; 2]> {
    let mut above = Vec::new();
    for line in lines {
        let line = line?;
        if is_row(line.content()) {
            return Ok([above, vec![line]]);
        }
        if above.len() == MAX_HEAD {
            return Err(line.blame(error!(Argument, "still no row of numbers")));
        }
        above.push(line);
    }
    // Every row may have a label that starts like a comment.
    let rows =
        above.split_off(above.iter().position(|l| is_row(l.comment())).unwrap_or(above.len()));
    match above.iter().find(|line| line.is_filled() && header_names(line.content()).is_none()) {
        Some(line) if rows.is_empty() => {
            Err(line.blame(error!(Argument, "expected a header or a row of numbers")))
        }
        _ => Ok([above, rows]),
    }
}

fn parse(mut lines: Lines, wanted: &Wanted) -> Result<FileRows> {
    let [above, from_first] = head(&mut lines)?;
    let Some(first) = from_first.first() else { return Ok(FileRows::default()) };
    let width = likeliest(first.body()).len();
    let (header, below) = header::find(above, first, width, wanted)?;
    let count = below.len() + 1 + SAMPLE;
    let lines = below.into_iter().chain(from_first).map(Ok).chain(lines);
    let mut lines = lines.map(|line| line.map(|line| with_labels(line, &header)));
    let sample = lines.by_ref().take(count).try_collect_vec()?;
    let decimal_commas = (sample.iter().flat_map(|line| cells(line, &header)).flatten())
        .any(|(_, field)| has_decimal_comma(field) && !may_group(field, ','));

    let mut rows = FileRows { columns: header.fields.concat(), ..FileRows::default() };
    for line in sample.into_iter().map(Ok).chain(lines) {
        let line = line?;
        // Files that were joined repeat their header.
        let read = if line.is_filled() && !header.is_repeated_by(&line) {
            add_row(&mut rows, &line, &header, decimal_commas)
        } else {
            header.check_later_comment(&line, width, wanted)
        };
        read.map_err(|error| line.blame(error))?;
    }
    Ok(rows)
}

/// A comment mark belongs to a label if only that makes the line a row, and no blank follows it.
fn with_labels(line: Line, header: &ColumnNames) -> Line {
    let reads =
        |(c, field): (Column, &str)| value(c, field, false).or(value(c, field, true)).is_ok();
    let is_complete = |line: &Line| cells(line, header).is_ok_and(|mut all| all.all(reads));
    if line.comment().is_empty() || is_complete(&line) {
        return line;
    }
    let longer = std::iter::successors(line.without_mark(), Line::without_mark);
    let labels = header.fields.iter().filter(|columns| columns.is_empty()).count();
    let Some(row) = longer.take(labels).find(is_complete) else { return line };
    if line.comment().starts_with(char::is_whitespace) {
        note_once("skipping rows that are commented out; quote a label such as \"# 1\"");
        return line;
    }
    note_once("reading a label that starts like a comment; a blank after the mark makes it one");
    row
}

fn add_row(
    rows: &mut FileRows,
    line: &Line,
    header: &ColumnNames,
    decimal_commas: bool,
) -> Result<()> {
    ensure!(rows.lines.len() < MAX_POINTS, Argument, "the limit is {MAX_POINTS} points");
    let swallows = |part: &str| is_row(part) && fields(part, header).is_ok();
    let is_closed = !line.content().split('\n').skip(1).any(swallows);
    ensure!(is_closed, Argument, "a quote opens here, and takes in the rows below: close it");
    rows.start(line.number)?;
    for (column, field) in cells(line, header)? {
        rows.values.push(value(column, field, decimal_commas)?);
    }
    Ok(())
}

/// Each column that a row fills, with its text.
fn cells<'a>(
    line: &'a Line,
    header: &ColumnNames,
) -> Result<impl Iterator<Item = (Column, &'a str)>> {
    let all = fields(line.content(), header)?.into_iter().zip(&header.fields);
    Ok(all.flat_map(|(field, columns)| columns.iter().map(move |&column| (column, field))))
}

/// Whether a line has numbers, and is no header or prose.
fn is_row(line: &str) -> bool {
    let is_number = |field: &&&str| parse_number(field).is_some() || has_decimal_comma(field);
    let fields = likeliest(line);
    let numbers = fields.iter().filter(is_number).count();
    let partons = fields.iter().filter(|field| field.parse::<PartonId>().is_ok()).count();
    // Labels may outnumber the numbers, but prose has few numbers with a fraction.
    let fractions = fields.iter().filter(is_number).filter(|field| field.contains(['.', ',', '-']));
    let separated = line.contains([',', ';', '\t']) && fractions.count() >= 2;
    numbers > 0
        && (2 * (numbers + partons) >= fields.len() || separated && !line.contains('='))
        && header_names(line).is_none()
}

/// Every way to read a row. Between blanks, a remark in brackets is no field.
fn row_readings(line: &str) -> impl Iterator<Item = Vec<&str>> {
    let is_remark = |field: &str| {
        field.starts_with(['(', '['])
            && foreign_unit(field).is_none()
            && !field.contains(['^', '²'])
    };
    readings(line).map(move |mut fields| {
        if !line.contains([',', ';']) {
            fields.retain(|field| !is_remark(field));
        }
        fields
    })
}

fn likeliest(line: &str) -> Vec<&str> {
    row_readings(line).next().unwrap_or_default()
}

fn fields<'a>(line: &'a str, header: &ColumnNames) -> Result<Vec<&'a str>> {
    let expected = header.fields.len();
    if let Some(fields) = row_readings(line).find(|fields| fields.len() == expected) {
        return Ok(fields);
    }
    // Columns at the end that we do not read may be empty, and an empty cell is named later.
    let mut fields = likeliest(line);
    let found = fields.len();
    let unread = header.fields.get(found..).is_some_and(|rest| rest.concat().is_empty());
    if unread || found < expected && line.trim_end().ends_with([',', ';']) {
        fields.resize(expected, "");
        return Ok(fields);
    }
    let start = format!("{line:.80}");
    Err(error!(Argument, "expected {expected} fields, but found {found} in {start:?}"))
}

fn value(column: Column, field: &str, decimal_commas: bool) -> Result<f64> {
    let field = if field.is_ascii() { field } else { &field.replace(['−', '–'], "-") };
    let name = column.name();
    let wrong = |why: &str| error!(Argument, "{name} = {:?} {why}", format!("{field:.40}"));
    if may_group(field, if decimal_commas { '.' } else { ',' }) {
        return Err(wrong("is ambiguous: write numbers with a decimal point and no grouping"));
    }
    let number =
        if decimal_commas { parse_number(&field.replace(',', ".")) } else { parse_number(field) };
    let whole = number.filter(|number| number.fract() == 0.0);
    match column {
        Parton1 | Parton2 => {
            let parton = whole.map_or_else(|| field.parse(), |pid| PartonId::from_pid(pid as i32));
            Ok(parton?.pid().into())
        }
        Nf1 | Nf2 => {
            whole.filter(|nf| (3.0..=6.0).contains(nf)).ok_or_else(|| wrong("is not 3, 4, 5 or 6"))
        }
        _ if field.contains(',') => {
            number.ok_or_else(|| wrong("needs a decimal point and no grouping"))
        }
        _ => number.ok_or_else(|| wrong("is not a number")),
    }
}
