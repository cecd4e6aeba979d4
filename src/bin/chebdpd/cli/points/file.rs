//! A file of points, as physicists save them.

use std::io::Read;
use std::path::Path;

use chebdpd::text::{self, parse_number};
use chebdpd::{Error, ErrorKind, Parton, Result};

use super::Column::{self, Mu1, Mu2, Nf1, Nf2, Parton1, Parton2, X1b, X2b};
use super::fields::{columns, foreign_unit, has_decimal_comma, may_group, readings, split_comment};
use super::{Layout, MAX_POINTS, Point, Scan, flag_names, is_scanned};
use crate::cli::output::tell;

const MAX_BYTES: u64 = 1 << 29;

/// The columns that each field of a row fills.
type Header = Vec<Vec<Column>>;

pub struct Wanted<'a> {
    pub layout: &'a Layout,
    pub scans: &'a [Scan],
    /// The required columns that no flag gives.
    pub lacking: &'a [Column],
    /// Those of them that have no default either.
    pub needed: &'a [Column],
}

pub fn name(path: &Path) -> String {
    if path == Path::new("-") { "standard input".into() } else { path.display().to_string() }
}

pub fn read(path: &Path, wanted: &Wanted) -> Result<Vec<Point>> {
    let text =
        if path == Path::new("-") { standard_input()? } else { text::read(path, MAX_BYTES)? };
    parse(&text, wanted).map_err(|error| error.within(name(path)))
}

fn standard_input() -> Result<String> {
    let mut bytes = Vec::new();
    let read = std::io::stdin().take(MAX_BYTES + 1).read_to_end(&mut bytes);
    read.map_err(|cause| Error::new(ErrorKind::Io, format!("standard input: {cause}")))?;
    if bytes.len() as u64 > MAX_BYTES {
        return Err(mistake!("standard input is larger than the limit of {MAX_BYTES} bytes"));
    }
    Ok(text::decode(&bytes))
}

fn parse(text: &str, wanted: &Wanted) -> Result<Vec<Point>> {
    let at = |line: u32| move |error: Error| error.within(format_args!("line {line}"));
    let lines = (1..).zip(text.lines().map(split_comment));
    let filled = lines.clone().map(|(number, (content, _))| (number, content));
    let filled = filled.filter(|(_, content)| content.contains(char::is_alphanumeric));
    let Some((start, first)) = filled.clone().find(|(_, content)| is_row(content)) else {
        return match filled.clone().find(|(_, content)| names(content).is_none()) {
            Some((line, _)) => Err(at(line)(mistake!("expected a header or a row of numbers"))),
            None => Ok(Vec::new()),
        };
    };

    // A header is a line of its own, or else a comment. Above it, a title may stand.
    let above: Vec<_> = lines.take(start as usize - 1).collect();
    let width = readings(first).next().unwrap_or_default().len();
    let plain = above.iter().rev().find_map(|&(n, (line, _))| Some((n, line, names(line)?)));
    let commented = above.iter().rev().find_map(|&(n, (_, comment))| {
        let line = comment.split_once(':').map_or(comment, |(_, after)| after);
        let names = names(line).filter(|names| !names.iter().any(|name| name.contains('=')))?;
        let known = names.iter().filter(|name| !columns(name).is_empty()).count();
        (known == names.len() && known > 1 || names.len() == width && 2 * known > width)
            .then_some((n, line, names))
    });
    let named = plain.or(commented);
    let stray = filled.clone().find(|&(n, _)| n > named.as_ref().map_or(0, |named| named.0));
    let header = match &named {
        Some((line, text, names)) => wanted.named(text, names).map_err(at(*line))?,
        None if stray.is_some_and(|(line, _)| line < start) => {
            let (line, known) = (stray.map_or(0, |stray| stray.0), wanted.known());
            return Err(at(line)(mistake!(
                "expected numbers, or a header with names among {known}"
            )));
        }
        None => wanted.unnamed(width).map_err(at(start))?,
    };

    let first_row = stray.map_or(start, |(line, _)| line);
    let rows = filled.filter(|&(line, content)| {
        // Files that were joined repeat their header, and some have a row of units below it.
        let repeated = named.as_ref().is_some_and(|named| named.1.trim() == content.trim());
        let units = line < start && content.to_lowercase().contains("gev");
        line >= first_row && !repeated && !units
    });
    if rows.clone().nth(MAX_POINTS).is_some() {
        return Err(mistake!("the limit is {MAX_POINTS} points"));
    }
    let decimal_commas = rows.clone().take(100).any(|(_, content)| {
        let fields = fields(content, &header).unwrap_or_default();
        fields.iter().any(|field| has_decimal_comma(field) && !may_group(field, ','))
    });
    let point = |line: u32, content: &str| {
        let mut point = Point { line: Some(line), ..Point::EMPTY };
        for (field, columns) in fields(content, &header)?.into_iter().zip(&header) {
            for &column in columns {
                point[column] = value(column, field, decimal_commas)?;
            }
        }
        Ok(point)
    };
    rows.map(|(line, content)| point(line, content).map_err(at(line))).collect()
}

/// Whether a line has numbers, and is no header or prose.
fn is_row(line: &str) -> bool {
    let is_number = |field: &&&str| parse_number(field).is_some() || has_decimal_comma(field);
    let fields = readings(line).next().unwrap_or_default();
    let numbers = fields.iter().filter(is_number).count();
    let partons = fields.iter().filter(|field| field.parse::<Parton>().is_ok()).count();
    numbers > 0 && 2 * (numbers + partons) >= fields.len() && names(line).is_none()
}

/// A header's names, in the reading that makes sense of the most.
fn names(line: &str) -> Option<Vec<&str>> {
    let known = |names: &Vec<&str>| names.iter().filter(|name| !columns(name).is_empty()).count();
    let best = readings(line).min_by_key(|names| std::cmp::Reverse(known(names)))?;
    let numbers = best.iter().any(|name| parse_number(name).is_some());
    (known(&best) > 0 && !numbers).then_some(best)
}

fn fields<'a>(line: &'a str, header: &Header) -> Result<Vec<&'a str>> {
    let mut likeliest = readings(line).next().unwrap_or_default();
    let found = likeliest.len();
    if found == header.len() {
        return Ok(likeliest);
    }
    readings(line).find(|fields| fields.len() == header.len()).map_or_else(
        || {
            // Columns at the end that we do not read may be empty.
            let enough = header.get(found..).is_some_and(|rest| rest.iter().all(Vec::is_empty));
            likeliest.resize(header.len(), "");
            let wrong = || {
                mistake!(
                    "expected {} fields, but found {found} in {:?}",
                    header.len(),
                    format!("{line:.80}")
                )
            };
            enough.then_some(likeliest).ok_or_else(wrong)
        },
        Ok,
    )
}

fn value(column: Column, field: &str, decimal_commas: bool) -> Result<f64> {
    let (name, field) = (column.name(), field.replace(['−', '–'], "-"));
    let wrong = |why: &str| mistake!("{name} = {:?} {why}", format!("{field:.40}"));
    if may_group(&field, if decimal_commas { '.' } else { ',' }) {
        return Err(wrong("is ambiguous: write numbers with a decimal point and no grouping"));
    }
    let number =
        parse_number(&if decimal_commas { field.replace(',', ".") } else { field.clone() });
    let whole = number.filter(|number| number.fract() == 0.0);
    match column {
        Parton1 | Parton2 => {
            let parton = whole.map_or_else(|| field.parse(), |pid| Parton::from_pid(pid as i32));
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

impl Wanted<'_> {
    fn all(&self) -> impl Iterator<Item = &Column> {
        self.layout.required.iter().chain(self.layout.optional)
    }

    fn known(&self) -> String {
        self.all().map(|column| column.name()).collect::<Vec<_>>().join(", ")
    }

    fn named(&self, line: &str, names: &[&str]) -> Result<Header> {
        if let Some(unit) = foreign_unit(line) {
            return Err(mistake!(
                "the header says {unit}, but scales must be in GeV and y in 1/GeV"
            ));
        }
        let (mut header, mut ignored) = (Header::new(), Vec::new());
        for &name in names {
            let names_partons = name.eq_ignore_ascii_case("partons")
                || matches!(columns(name), [Parton1 | Parton2]);
            if names_partons && self.layout.assumes_gluons {
                return Err(mistake!("the column {name:?} is not read: give the partons with -p"));
            }
            let ours = columns(name).iter().filter(|&column| self.all().any(|c| c == column));
            let ours: Vec<_> = ours.copied().collect();
            for &column in &ours {
                if header.iter().flatten().any(|&earlier| earlier == column) {
                    return Err(mistake!("two columns give {}", column.name()));
                }
                if is_scanned(self.scans, column) {
                    return Err(mistake!("both a column and a flag give {}", column.name()));
                }
            }
            ignored.extend((ours.is_empty() && !name.is_empty()).then(|| format!("{name:?}")));
            header.push(ours);
        }
        let has = |column: &Column| header.iter().flatten().any(|given| given == column);
        let absent: Vec<_> = self.needed.iter().copied().filter(|c| !has(c)).collect();
        if let Some(lone) =
            [Parton1, Parton2].iter().position(has).filter(|_| has(&Parton1) != has(&Parton2))
        {
            return Err(mistake!("the header has parton{}, but not parton{}", 1 + lone, 2 - lone));
        }
        if !ignored.is_empty() {
            tell(format_args!("note: ignoring the columns {}", ignored.join(", ")));
        }
        if absent.is_empty() {
            return Ok(header);
        }
        let flags = flag_names(&absent);
        let names: Vec<_> = absent.into_iter().map(Column::name).collect();
        Err(mistake!("the header lacks {}: extend it, or give {flags}", names.join(", ")))
    }

    /// Without a header, the number of fields must tell what they are.
    fn unnamed(&self, width: usize) -> Result<Header> {
        let apart: Header = self.lacking.iter().map(|&column| vec![column]).collect();
        let mut forms = vec![apart.clone()];
        if let Some(before) = apart.strip_suffix(&[vec![Mu1], vec![Mu2]]) {
            forms.push([before, &[vec![Mu1, Mu2]]].concat());
        }
        for (pair, place) in [([Parton1, Parton2], 0), ([X1b, X2b], 2)] {
            let open = |c: &Column| self.layout.optional.contains(c) && !is_scanned(self.scans, *c);
            if pair.iter().all(open) {
                for mut form in forms.clone().into_iter().filter(|form| form.len() >= place) {
                    form.splice(place..place, pair.map(|column| vec![column]));
                    forms.push(form);
                }
            }
        }
        forms.iter().find(|form| form.len() == width).cloned().ok_or_else(|| {
            let name = |field: &Vec<Column>| if field.len() == 1 { field[0].name() } else { "mu" };
            let line = |form: &Header| form.iter().map(name).collect::<Vec<_>>().join(" ");
            let forms: Vec<_> = forms.iter().map(|form| format!("\"{}\"", line(form))).collect();
            mistake!("found {width} fields: name them in a header, or give {}", forms.join(" or "))
        })
    }
}
