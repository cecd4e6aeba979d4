//! A card's TOML as a flat list of known keys, each with its line.

use std::fmt::Display;
use std::str::FromStr;

use toml::de::{DeTable, DeValue};

use crate::compute::{CollectVec, MapEach};
use crate::error::{Error, ErrorKind, Result, error};
use crate::source::Model;
use crate::text::parse_number;

/// A key that is a prefix of others, such as `grid.x`, takes either a value or a table. The model's
/// parameters are keys as well.
#[rustfmt::skip]
const KEYS: &[&str] = &[
    "pdf", "order", "approximation", "highest_available", "alphas", "alphas_scale", "alphas_nf",
    "masses", "matching_scales", "polarizations", "beam", "boundary",
    "colour", "zeta", "collins_soper", "collins_soper.b", "collins_soper.c0", "collins_soper.c1",
    "model", "model.parts", "model.intrinsic", "model.longitudinal_pdf", "model.transverse_pdf",
    "grid", "grid.x", "grid.x.bounds", "grid.x.points", "grid.x1", "grid.x1.bounds",
    "grid.x1.points", "grid.x2", "grid.x2.bounds", "grid.x2.points",
    "grid.y", "grid.y.bounds", "grid.y.points", "grid.y.maps",
    "table", "table.mu_range", "table.nf", "table.budget", "table.tolerance",
    "collision", "collision.nu_factor", "collision.y_min", "collision.subtraction_scale",
    "collision.odd_events", "collision.second_beam", "collision.second_polarizations",
    "collision.second_card", "collision.helicities", "collision.colourless", "collision.sqrt_s",
    "collision.family",
];
const SECTIONS: [&str; 4] = ["model", "grid", "table", "collision"];

fn keys() -> impl Iterator<Item = String> {
    let parameters = Model::PARAMETERS.iter().map(|name| format!("model.{name}"));
    KEYS.iter().map(|&key| key.to_owned()).chain(parameters)
}

/// Whether a line starts with a card's key or section, or with the last part of such a key.
#[cfg(feature = "cli")]
pub fn starts_with_key(line: &str) -> bool {
    let name = line.trim_start_matches('[').split(['=', ']', ':']).next().unwrap_or_default();
    let name = name.trim().to_lowercase();
    // A script may well assign to x and y.
    keys().any(|key| key == name || name.len() > 2 && key.ends_with(&format!(".{name}")))
}

/// Each key with its line and its value.
pub struct Entries<'a>(Vec<(String, usize, Entry<'a>)>);

/// One value of a card. [`Entries::read`] adds the key and the line to its errors.
pub struct Entry<'a>(DeValue<'a>);

impl<'a> Entries<'a> {
    pub fn parse(text: &'a str) -> Result<Self> {
        let table = DeTable::parse(text).map_err(|error| {
            let line = line_at(text, error.span().map_or(0, |span| span.start));
            let source = text.lines().nth(line - 1).unwrap_or_default();
            let cause = remedy(source).unwrap_or_else(|| error.message().into());
            error!(Format, "{cause} in {:?}", shortened(source.trim())).at_line(line)
        })?;
        let mut entries = Self(Vec::new());
        entries.add(text, "", table.get_ref())?;
        Ok(entries)
    }

    fn add(&mut self, text: &str, prefix: &str, table: &DeTable<'a>) -> Result<()> {
        let mut items = table.iter().collect_vec();
        items.sort_by_key(|(name, _)| name.span().start);
        for (name, value) in items {
            let line = line_at(text, name.span().start);
            let name = name.get_ref();
            let key = format!("{prefix}{}", name.to_lowercase());
            if !keys().any(|known| known == key) {
                let hint = suggestion(prefix, &name.to_lowercase());
                let name = shortened(name);
                return Err(error!(Format, "unknown key {name:?}; {hint}").at_line(line));
            }
            let entry = Entry(value.get_ref().clone());
            let inner = format!("{key}.");
            match &entry.0 {
                DeValue::Table(table) if keys().any(|key| key.starts_with(&inner)) => {
                    self.add(text, &inner, table)?;
                }
                _ if SECTIONS.contains(&key.as_str()) => {
                    let error = entry.expected(format!("a section that starts with [{key}]"));
                    return Err(error.at_keys(vec![(line, key)]));
                }
                _ => {}
            }
            if let Some((first, _)) = self.find(&key) {
                return Err(error!(Format, "{key} was given in line {first}").at_line(line));
            }
            self.0.push((key, line, entry));
        }
        Ok(())
    }

    fn find(&self, key: &str) -> Option<(usize, &Entry<'a>)> {
        debug_assert!(keys().any(|known| known == key), "{key}");
        self.0.iter().find(|(own, ..)| own == key).map(|(_, line, entry)| (*line, entry))
    }

    pub fn get(&self, key: &str) -> Option<&Entry<'a>> {
        self.find(key).map(|(_, entry)| entry)
    }

    /// The value of a key, if the card has it. The key gets the blame for any error of `read`.
    pub fn read<T>(
        &self,
        key: &str,
        read: impl FnOnce(&Entry<'a>) -> Result<T>,
    ) -> Result<Option<T>> {
        self.get(key).map(read).transpose().map_err(|error| self.blame(&[key], error))
    }

    /// Whether the card sets a key to true.
    pub fn is_on(&self, key: &str) -> Result<bool> {
        Ok(self.read(key, Entry::flag)? == Some(true))
    }

    pub fn is_table_with(&self, key: &str, parts: &[&str]) -> bool {
        let has = |part: &&str| self.get(&format!("{key}.{part}")).is_some();
        self.get(key).is_some_and(Entry::is_table) && parts.iter().all(has)
    }

    /// Names those of the keys that the card has as the cause of an error.
    pub fn blame(&self, keys: &[&str], error: Error) -> Error {
        let place = |&key: &&str| self.find(key).map(|(line, _)| (line, key.into()));
        error.at_keys(keys.iter().filter_map(place).collect_vec())
    }

    /// For keys that must agree with each other.
    pub fn require(&self, holds: bool, keys: &[&str], cause: &str) -> Result<()> {
        if holds { Ok(()) } else { Err(self.blame(keys, error!(Format, "{cause}"))) }
    }
}

impl Entry<'_> {
    pub fn expected(&self, wanted: impl Display) -> Error {
        let found = match &self.0 {
            DeValue::String(text) => format!("{:?}", shortened(text)),
            DeValue::Integer(number) => shortened(&number.to_string()),
            DeValue::Float(number) => shortened(number.as_str()),
            DeValue::Boolean(flag) => flag.to_string(),
            DeValue::Array(list) => format!("a list of {}", list.len()),
            other => format!("a {}", other.type_str()),
        };
        error!(Format, "expected {wanted}, but found {found}")
    }

    pub fn is_table(&self) -> bool {
        self.0.is_table()
    }

    pub fn text(&self) -> Option<&str> {
        self.0.as_str().map(str::trim)
    }

    pub fn number(&self) -> Result<f64> {
        let number = match &self.0 {
            DeValue::Integer(n) => {
                i64::from_str_radix(n.as_str(), n.radix()).ok().map(|n| n as f64)
            }
            DeValue::Float(number) => number.as_str().parse().ok(),
            DeValue::String(text) => parse_number(text),
            _ => None,
        };
        number.filter(|number| !number.is_nan()).ok_or_else(|| self.expected("a number"))
    }

    pub fn count(&self) -> Result<usize> {
        let whole = self.number().ok().filter(|&number| number >= 0.0 && number.fract() == 0.0);
        whole.map(|n| n as usize).ok_or_else(|| self.expected("a whole number, not negative"))
    }

    pub fn flag(&self) -> Result<bool> {
        self.0.as_bool().ok_or_else(|| self.expected("true or false"))
    }

    /// A choice that knows its own names.
    pub fn named<T: FromStr<Err = Error>>(&self) -> Result<T> {
        let name = self.text().ok_or_else(|| self.expected("a name between quotes"))?;
        name.parse().map_err(|error: Error| Error::new(ErrorKind::Format, error.cause()))
    }

    /// One of some words, in any letter case.
    pub fn choice<T: Copy>(&self, choices: &[(&str, T)]) -> Result<T> {
        let word = self.text().unwrap_or_default();
        let found = choices.iter().find(|(name, _)| name.eq_ignore_ascii_case(word));
        found.map(|&(_, value)| value).ok_or_else(|| {
            let names = choices.iter().map(|(name, _)| format!("{name:?}")).collect_vec();
            self.expected(format!("one of {}", names.join(", ")))
        })
    }

    pub fn list<T>(&self, read: impl Fn(&Self) -> Result<T>) -> Result<Vec<T>> {
        let items = self.0.as_array().ok_or_else(|| self.expected("a list in [ ]"))?;
        items.iter().map(|item| read(&Self(item.get_ref().clone()))).try_collect_vec()
    }

    pub fn array<T, const N: usize>(&self, read: impl Fn(&Self) -> Result<T>) -> Result<[T; N]> {
        self.list(read)?.try_into().map_err(|_| self.expected(format!("a list of {N}")))
    }

    /// The two sides of `{ name = value }`.
    pub fn named_value(&self) -> Option<[Self; 2]> {
        let (name, value) = self.0.as_table().filter(|t| t.len() == 1)?.iter().next()?;
        Some([DeValue::String(name.get_ref().clone()), value.get_ref().clone()].map_each(Self))
    }
}

/// The TOML for a line whose value is a bare word, or a number such as `1d-3` or `.5`.
fn remedy(line: &str) -> Option<String> {
    let value = line.split('#').next()?.split_once('=')?.1.trim();
    if value.is_empty() || DeValue::parse(value).is_ok() {
        return None;
    }
    if let Some(number) = parse_number(value) {
        return Some(format!("write the number as {number:?}"));
    }
    if ["true", "false"].contains(&value.to_lowercase().trim_matches('.')) {
        return Some("write true or false".into());
    }
    let is_word = !value.starts_with(|c: char| c.is_ascii_digit())
        && value.chars().all(|c| c.is_alphanumeric() || "_-./".contains(c));
    is_word.then(|| format!("put {} between quotes", shortened(value)))
}

fn line_at(text: &str, offset: usize) -> usize {
    1 + text.bytes().take(offset).filter(|&byte| byte == b'\n').count()
}

fn shortened(text: &str) -> String {
    text.char_indices().nth(60).map_or_else(|| text.into(), |(end, _)| format!("{}…", &text[..end]))
}

/// The nearest key, preferring the section in which the wrong one stands.
fn suggestion(prefix: &str, name: &str) -> String {
    let name = shortened(name);
    let keys = keys().collect_vec();
    let places = keys.iter().map(|key| key.split_at(key.rfind('.').map_or(0, |dot| dot + 1)));
    let nearest = places.min_by_key(|&(section, known)| {
        // Users cut names short, or add to them, as often as they mistype them.
        let related =
            name.len().min(known.len()) > 2 && (known.contains(&name) || name.contains(known));
        let distance = distance(&name, known);
        (if related { distance.min(2) } else { distance }, section != prefix, distance)
    });
    match nearest.expect("there are keys") {
        (section, known) if section == prefix => format!("did you mean {known:?}?"),
        ("", known) => format!("did you mean {known:?}, above the first [section]?"),
        (section, known) => {
            format!("did you mean {known:?} in [{}]?", section.trim_end_matches('.'))
        }
    }
}

/// How many letters must be added, dropped or changed.
fn distance(from: &str, to: &str) -> usize {
    let mut row = (0..=to.len()).collect_vec();
    for a in from.chars() {
        let mut diagonal = row[0];
        row[0] += 1;
        for (j, b) in to.chars().enumerate() {
            let best = (diagonal + usize::from(a != b)).min(row[j] + 1).min(row[j + 1] + 1);
            diagonal = std::mem::replace(&mut row[j + 1], best);
        }
    }
    row[to.len()]
}
