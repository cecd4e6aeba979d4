//! What the fields of a points file mean. Whatever looks like a header is obeyed or refused, and
//! never passed over.

use super::Column::{self, Mu1, Mu2, Parton1, Parton2, X1, X1b, X2b, Y};
use super::comments::{self, check_order, check_units};
use super::fields::readings;
use super::lines::Line;
use super::names::{Name, UNITS, header_names, is_unit, is_unit_of};
use super::{Wanted, flag_names, is_scanned};
use crate::cli::output::note;
use crate::compute::{CollectVec, MapEach};
use crate::error::{Result, ensure, error};

/// The columns that a field of a row fills: one, two as for `mu`, or none if it is not read.
pub type Field = &'static [Column];

pub struct ColumnNames {
    pub fields: Vec<Field>,
    /// Its own lines.
    lines: Vec<String>,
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
        if header.is_row_of_units(line.body(), &names).map_err(|error| line.blame(error))? {
            header.lines.push(line.content().trim().into());
        } else {
            rows.push(line);
        }
    }
    notes.into_iter().for_each(note);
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
        let is_blank = |cell: &&str| is_unit_of(X1, cell);
        let are_units = |cells: &Vec<&str>| {
            let units = cells.iter().filter(|cell| is_unit(cell) || is_blank(cell)).count();
            cells.iter().any(|cell| is_unit(cell)) && 2 * units > cells.len()
        };
        let Some(cells) = readings(text).find(are_units) else { return Ok(false) };
        let in_columns = text.contains([',', ';']) || cells.len() == names.len();
        for (i, cell) in cells.iter().enumerate().filter(|(_, cell)| !is_blank(cell)) {
            let (what, is_ours) = match self.fields.get(i).filter(|_| in_columns) {
                Some(field) => (&*names[i].text, field.iter().all(|&c| is_unit_of(c, cell))),
                None => ("a column", is_unit_of(Mu1, cell) || is_unit_of(Y, cell)),
            };
            ensure!(is_ours, Argument, "{what} is in {cell:?}, but {UNITS}");
        }
        Ok(true)
    }
}

impl Wanted {
    fn all(&self) -> impl Iterator<Item = &Column> {
        self.required.iter().chain(self.optional)
    }

    /// The required columns that no flag gives.
    fn lacking(&self) -> impl Iterator<Item = &'static Column> {
        self.required.iter().filter(|&&column| !is_scanned(&self.scans, column))
    }

    /// Those of them that have no default either.
    pub fn needed(&self) -> Vec<Column> {
        self.lacking().copied().filter(|&column| column != Y || self.only_y.is_none()).collect_vec()
    }

    /// Whether the command has a use for what a name stands for.
    fn reads(&self, name: &Name) -> bool {
        self.all().any(|column| name.columns.contains(column))
    }

    /// What a header's names mean, and the notes that this calls for.
    fn named(&self, names: &[Name]) -> Result<(Vec<Field>, Vec<String>)> {
        let mut fields: Vec<Field> = Vec::new();
        for name in names {
            let text = &name.text;
            let names_partons =
                text.eq_ignore_ascii_case("partons") || matches!(name.columns, [Parton1 | Parton2]);
            let misleads = names_partons && self.assumes_gluons;
            let cure = "give the partons with -p";
            ensure!(!misleads, Argument, "the column {text:?} is not read: {cure}");
            let field = if name.is_ours() && self.reads(name) { name.columns } else { &[] };
            for &column in field {
                let name = column.name();
                ensure!(!fields.concat().contains(&column), Argument, "two columns give {name}");
                let has_flag = is_scanned(&self.scans, column);
                ensure!(!has_flag, Argument, "both a column and a flag give {name}");
            }
            fields.push(field);
        }

        // A name in doubt matters only if nothing else gives its column.
        let has_q1 = names.iter().any(|name| name.columns == [Mu1] && name.is_alias);
        let mut notes = Vec::new();
        for (i, name) in names.iter().enumerate().filter(|(_, name)| !name.is_ours()) {
            let Name { text, columns, .. } = name;
            let is_given = |c: &Column| fields.concat().contains(c) || is_scanned(&self.scans, *c);
            if !self.reads(name) || columns.iter().any(is_given) {
                continue;
            }
            if !name.has_our_unit {
                return Err(name.wrong_unit());
            }
            let doubt = "may be a squared scale: give mu in GeV";
            ensure!(name.columns != [Mu2] || has_q1, Argument, "the column {text:?} {doubt}");
            if names.iter().filter(|other| other.columns == name.columns).count() == 1 {
                notes.push(format!("reading the column {text:?} as {}", field_name(columns)));
                fields[i] = columns;
            }
        }

        let unread = names.iter().zip(&fields).filter(|(n, f)| f.is_empty() && !n.text.is_empty());
        let unread = unread.map(|(name, _)| format!("{:?}", name.text)).collect_vec();
        self.check_complete(&fields.concat(), &unread)?;
        if !unread.is_empty() {
            notes.push(format!("ignoring the columns {}", unread.join(", ")));
        }
        Ok((fields, notes))
    }

    fn check_complete(&self, given: &[Column], unread: &[String]) -> Result<()> {
        let partons = [Parton1, Parton2].map_each(|column| given.contains(&column));
        let [has, lacks] = if partons[0] { [1, 2] } else { [2, 1] };
        let is_even = partons[0] == partons[1];
        ensure!(is_even, Argument, "the header has parton{has}, but not parton{lacks}");
        let absent = self.needed().into_iter().filter(|c| !given.contains(c)).collect_vec();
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
    fn unnamed(&self, width: usize) -> Result<Vec<Field>> {
        let apart: Vec<Field> = self.lacking().map(std::slice::from_ref).collect_vec();
        let mut forms = vec![apart.clone()];
        if let [before @ .., [Mu1], [Mu2]] = &apart[..] {
            forms.push([before, &[&[Mu1, Mu2]]].concat());
        }
        for (pair, place) in [(&[Parton1, Parton2], 0), (&[X1b, X2b], 2)] {
            let open = |c: &Column| self.optional.contains(c) && !is_scanned(&self.scans, *c);
            if pair.iter().all(open) {
                for mut form in forms.clone().into_iter().filter(|form| form.len() >= place) {
                    form.splice(place..place, pair.chunks(1));
                    forms.push(form);
                }
            }
        }
        forms.iter().find(|form| form.len() == width).cloned().ok_or_else(|| {
            let forms = forms.iter().map(|form| format!("{:?}", form_name(form)));
            let forms = forms.collect_vec().join(" or ");
            error!(Argument, "found {width} fields: name them in a header, or give {forms}")
        })
    }
}

fn listed<'a>(columns: impl IntoIterator<Item = &'a Column>) -> String {
    columns.into_iter().map(|column| column.name()).collect_vec().join(", ")
}

/// The header that would name these fields.
pub fn form_name(fields: &[Field]) -> String {
    fields.iter().map(|field| field_name(field)).collect_vec().join(" ")
}

fn field_name(columns: &[Column]) -> &'static str {
    if let [column] = columns { column.name() } else { "mu" }
}
