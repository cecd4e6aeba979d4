//! What the fields of a points file mean. Whatever looks like a header is obeyed or refused, and
//! never passed over.

use super::Column::{self, Mu1, Mu2, Parton1, Parton2, X1b, X2b};
use super::comments::{self, check_order, check_units};
use super::fields::readings;
use super::lines::Line;
use super::names::{Name, UNITS, header_names, is_unit, is_unit_of};
use super::{PointLayout, Scan, flag_names, is_scanned};
use crate::cli::output::tell;
use crate::error::{Result, ensure, error};

/// The columns that each field of a row fills.
type Fields = Vec<Vec<Column>>;

pub struct ColumnNames {
    pub fields: Fields,
    /// Its own lines.
    lines: Vec<String>,
}

pub struct Wanted<'a> {
    pub layout: &'a PointLayout,
    pub scans: &'a [Scan],
    /// The required columns that no flag gives.
    pub lacking: &'a [Column],
    /// Those of them that have no default either.
    pub needed: &'a [Column],
}

/// The header among the lines above the first row, which has `width` fields, and the rows that
/// stand between the two. A header is a line of its own, or else a comment. A title may precede it.
pub fn find(
    mut above: Vec<Line>,
    first: &Line,
    width: usize,
    wanted: &Wanted,
) -> Result<(ColumnNames, Vec<Line>)> {
    let upwards = || above.iter().enumerate().rev();
    let plain = upwards().find_map(|(i, line)| Some((i, header_names(line.content())?)));
    let commented =
        || upwards().find_map(|(i, line)| Some((i, comments::names(line.comment(), width)?)));
    let is_plain = plain.is_some();
    let Some((place, names)) = plain.or_else(commented) else {
        if let Some(line) = above.iter().find(|line| line.is_filled()) {
            let known = listed(wanted.all());
            let cause = error!(Argument, "expected numbers, or a header with names among {known}");
            return Err(line.blame(cause));
        }
        above.iter().try_for_each(|line| check_units(line.comment()).map_err(|e| line.blame(e)))?;
        let fields = wanted.unnamed(width).map_err(|error| first.blame(error))?;
        check_order(&above, &fields)?;
        return Ok((ColumnNames { fields, lines: Vec::new() }, Vec::new()));
    };

    let (below, own) = (above.split_off(place + 1), &above[place]);
    let (fields, notes) = wanted.named(&names).map_err(|error| own.blame(error))?;
    let titles =
        above[..place].iter().flat_map(|line| [(line, line.content()), (line, line.comment())]);
    for (line, text) in titles.chain(is_plain.then(|| (own, own.comment()))) {
        check_units(text).map_err(|error| line.blame(error))?;
    }
    let mut header = ColumnNames { fields, lines: vec![own.content().trim().into()] };
    let mut rows = Vec::new();
    for line in below {
        let text = if line.is_filled() { line.content() } else { line.comment() };
        if header.is_row_of_units(text, &names).map_err(|error| line.blame(error))? {
            header.lines.push(line.content().trim().into());
        } else {
            rows.push(line);
        }
    }
    for note in notes {
        tell(format_args!("note: {note}"));
    }
    Ok((header, rows))
}

impl ColumnNames {
    pub fn is_repeated_by(&self, line: &Line) -> bool {
        self.lines.iter().any(|own| own == line.content().trim())
    }

    /// A comment between the rows must not give them another meaning.
    pub fn check_later_comment(&self, line: &Line, width: usize, wanted: &Wanted) -> Result<()> {
        let Some(names) = comments::names(line.comment(), width) else {
            return check_units(line.comment());
        };
        let is_whole = names.len() == self.fields.len();
        let agrees = !is_whole || wanted.named(&names)?.0 == self.fields;
        ensure!(agrees, Argument, "this header differs from the columns above it: split the file");
        Ok(())
    }

    /// Fails if the units are not ours.
    fn is_row_of_units(&self, text: &str, names: &[Name]) -> Result<bool> {
        let has_units = |cells: &Vec<&str>| cells.iter().any(|cell| is_unit(cell));
        let is_blank = |cell: &&str| is_unit_of(Column::X1, cell);
        let all: Vec<_> = readings(text).filter(has_units).collect();
        let refuse =
            |what: &str, unit: &str| Err(error!(Argument, "{what} is in {unit:?}, but {UNITS}"));
        let mostly = |cells: &&Vec<&str>| {
            2 * cells.iter().filter(|cell| is_unit(cell) || is_blank(cell)).count() > cells.len()
        };
        let Some(cells) = all.iter().find(mostly) else { return Ok(false) };
        let in_columns = text.contains([',', ';']) || cells.len() == names.len();
        for (i, cell) in cells.iter().enumerate().filter(|(_, cell)| !is_blank(cell)) {
            match self.fields.get(i).filter(|_| in_columns).map(Vec::as_slice) {
                Some(&[column, ..]) if !is_unit_of(column, cell) => {
                    return refuse(&names[i].text, cell);
                }
                None if !is_unit_of(Mu1, cell) && !is_unit_of(Column::Y, cell) => {
                    return refuse("a column", cell);
                }
                _ => {}
            }
        }
        Ok(true)
    }
}

impl Wanted<'_> {
    fn all(&self) -> impl Iterator<Item = &Column> {
        self.layout.required.iter().chain(self.layout.optional)
    }

    fn ours(&self, columns: &[Column]) -> Vec<Column> {
        columns.iter().copied().filter(|column| self.all().any(|ours| ours == column)).collect()
    }

    /// What a header's names mean, and the notes that this calls for.
    fn named(&self, names: &[Name]) -> Result<(Fields, Vec<String>)> {
        let (mut fields, mut notes) = (Fields::new(), Vec::new());
        for name in names {
            let text = &name.text;
            let names_partons =
                text.eq_ignore_ascii_case("partons") || matches!(name.columns, [Parton1 | Parton2]);
            let misleads = names_partons && self.layout.assumes_gluons;
            ensure!(
                !misleads,
                Argument,
                "the column {text:?} is not read: give the partons with -p"
            );
            let ours = if name.is_ours() { self.ours(name.columns) } else { Vec::new() };
            for &column in &ours {
                let name = column.name();
                ensure!(!fields.concat().contains(&column), Argument, "two columns give {name}");
                let has_flag = is_scanned(self.scans, column);
                ensure!(!has_flag, Argument, "both a column and a flag give {name}");
            }
            fields.push(ours);
        }

        // A name in doubt matters only if nothing else gives its column.
        let has_q1 = names.iter().any(|name| name.columns == [Mu1] && name.is_alias);
        for (i, name) in names.iter().enumerate().filter(|(_, name)| !name.is_ours()) {
            let (ours, text) = (self.ours(name.columns), &name.text);
            let is_given = |c: &Column| fields.concat().contains(c) || is_scanned(self.scans, *c);
            if ours.is_empty() || ours.iter().any(is_given) {
                continue;
            }
            if !name.has_our_unit {
                return Err(name.wrong_unit());
            }
            let is_plain = ours != [Mu2] || has_q1;
            ensure!(
                is_plain,
                Argument,
                "the column {text:?} may be a squared scale: give mu in GeV"
            );
            if names.iter().filter(|other| other.columns == name.columns).count() == 1 {
                notes.push(format!("reading the column {text:?} as {}", field_name(&ours)));
                fields[i] = ours;
            }
        }

        let unread = names.iter().zip(&fields).filter(|(n, f)| f.is_empty() && !n.text.is_empty());
        let unread: Vec<_> = unread.map(|(name, _)| format!("{:?}", name.text)).collect();
        self.check_complete(&fields.concat(), &unread)?;
        notes.extend(
            (!unread.is_empty()).then(|| format!("ignoring the columns {}", unread.join(", "))),
        );
        Ok((fields, notes))
    }

    fn check_complete(&self, given: &[Column], unread: &[String]) -> Result<()> {
        let partons = [Parton1, Parton2].map(|column| given.contains(&column));
        let [has, lacks] = if partons[0] { [1, 2] } else { [2, 1] };
        let is_even = partons[0] == partons[1];
        ensure!(is_even, Argument, "the header has parton{has}, but not parton{lacks}");
        let absent: Vec<_> = self.needed.iter().copied().filter(|c| !given.contains(c)).collect();
        if absent.is_empty() {
            return Ok(());
        }
        let flags = flag_names(&absent);
        let names = listed(&absent);
        let cure = match unread {
            [] => "extend it".into(),
            _ => format!("it has the unknown {}; rename or add columns", unread.join(", ")),
        };
        Err(error!(Argument, "the header lacks {names}: {cure}, or give {flags}"))
    }

    /// Without a header, the number of fields must tell what they are.
    fn unnamed(&self, width: usize) -> Result<Fields> {
        let apart: Fields = self.lacking.iter().map(|&column| vec![column]).collect();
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
            let forms = forms.iter().map(|form| format!("{:?}", form_name(form)));
            let forms = forms.collect::<Vec<_>>().join(" or ");
            error!(Argument, "found {width} fields: name them in a header, or give {forms}")
        })
    }
}

fn listed<'a>(columns: impl IntoIterator<Item = &'a Column>) -> String {
    columns.into_iter().map(|column| column.name()).collect::<Vec<_>>().join(", ")
}

/// The header that would name these fields.
pub fn form_name(fields: &[Vec<Column>]) -> String {
    fields.iter().map(|field| field_name(field)).collect::<Vec<_>>().join(" ")
}

fn field_name(columns: &[Column]) -> &'static str {
    if let [column] = columns { column.name() } else { "mu" }
}
