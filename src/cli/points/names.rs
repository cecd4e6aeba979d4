//! The names in the header of a points file, with their units and powers.

use super::Column::{self, Mu1, Mu2, Nf1, Nf2, Parton1, Parton2, X1, X1b, X2, X2b, Y, YMin};
use super::fields::readings;
use crate::compute::CollectVec;
use crate::error::{Error, error};
use crate::text::parse_number;

pub const UNITS: &str = "scales must be in GeV, y in 1/GeV and x plain, with no power or factor";

/// What a header may call the columns, in lower case and without punctuation. The second names are
/// those of other authors, and count only if nothing else gives their column.
const SPELLINGS: [(&[Column], &str, &str); 14] = [
    (&[Parton1], "parton1 pid1 id1 pdg1 pdgid1 flavor1 flavour1 a1", ""),
    (&[Parton2], "parton2 pid2 id2 pdg2 pdgid2 flavor2 flavour2 a2", ""),
    (&[X1], "x1 x1a", ""),
    (&[X2], "x2 x2a", ""),
    (&[X1b], "x1b x1bar", ""),
    (&[X2b], "x2b x2bar", ""),
    (&[Y], "y", "b bt yt bperp yperp distance"),
    (&[YMin], "ymin", "bmin ycut"),
    (&[Mu1], "mu1", "q1 scale1 muf1"),
    (&[Mu2], "mu2", "q2 scale2 muf2"),
    (&[Mu1, Mu2], "mu", "q scale muf"),
    (&[Nf1], "nf1", ""),
    (&[Nf2], "nf2", ""),
    (&[Nf1, Nf2], "nf", ""),
];
const FOREIGN_UNITS: [&str; 6] = ["fm", "fermi", "MeV", "TeV", "keV", "mb"];
/// Where the symbol ends in a name such as `mu_GeV`.
const SUFFIXES: [&str; 12] =
    ["ingev", "invgev", "pergev", "1/gev", "gev", "mev", "tev", "kev", "infm", "fm", "sq", "over"];

#[derive(Clone)]
pub struct Name {
    pub text: String,
    /// Those that its symbol stands for; none if we do not know it.
    pub columns: &'static [Column],
    pub is_alias: bool,
    pub has_our_unit: bool,
}

impl Name {
    fn new(text: &str) -> Self {
        let plain = simplified(text);
        let suffixes = SUFFIXES.iter().filter_map(|suffix| plain.find(suffix));
        let end = suffixes.chain(plain.find(['[', '(', '/', '^', '*', '%'])).min();
        let (symbol, unit) = plain.split_at(end.unwrap_or(plain.len()));
        let symbol: String = symbol.chars().filter(|c| c.is_alphanumeric()).collect();
        let has = |names: &str| names.split_whitespace().any(|name| name == symbol);
        let known = SPELLINGS.iter().find(|(_, names, aliases)| has(names) || has(aliases));
        let (columns, _, aliases) = known.copied().unwrap_or_default();
        let has_our_unit = columns.first().is_some_and(|&column| is_unit_of(column, unit));
        Self { text: text.into(), columns, is_alias: has(aliases), has_our_unit }
    }

    /// Whether it is one of our own names, with our unit or none.
    pub fn is_ours(&self) -> bool {
        self.has_our_unit && !self.is_alias
    }

    pub fn is_known(&self) -> bool {
        !self.columns.is_empty()
    }

    pub fn wrong_unit(&self) -> Error {
        let text = &self.text;
        match foreign_unit(text) {
            Some(unit) => error!(Argument, "the header says {unit} in {text:?}, but {UNITS}"),
            None => {
                error!(Argument, "the column {text:?} has another unit or a power, but {UNITS}")
            }
        }
    }
}

/// In lower case and ASCII, without blanks and the marks of LaTeX.
fn simplified(text: &str) -> String {
    let mut text = text.to_lowercase();
    for (from, to) in [("**", "^"), ("\\mathrm", ""), ("\\text", ""), ("\\rm", "")] {
        text = text.replace(from, to);
    }
    let mut plain = String::new();
    for c in text.chars().filter(|&c| !c.is_whitespace() && !"$\\{}_.~".contains(c)) {
        match c {
            'μ' | 'µ' => plain += "mu",
            '₁' | '¹' => plain += "1",
            '₂' => plain += "2",
            '²' => plain += "^2",
            '⁻' => plain += "^-",
            '−' | '–' => plain += "-",
            _ => plain.push(c),
        }
    }
    plain
}

/// Whether this unit, or its absence, leaves a column's numbers as we read them.
pub fn is_unit_of(column: Column, unit: &str) -> bool {
    let unit = simplified(unit).replace(['[', ']', '(', ')', '^'], "");
    let ours = match column {
        Mu1 | Mu2 => "gev /gev ingev",
        Y | YMin => "gev-1 /gev-1 1/gev /1/gev ingev-1 invgev pergev *gev",
        Parton1 | Parton2 => "pdg pdgid id name",
        _ => "1",
    };
    ["", "-", "none", "dimensionless"].into_iter().chain(ours.split(' ')).any(|ours| ours == unit)
}

/// Whether a word is a unit of energy or length, to any power.
pub fn is_unit(word: &str) -> bool {
    let letters: String = simplified(word).chars().filter(|c| c.is_alphabetic()).collect();
    let letters = letters.trim_start_matches("inv");
    let is_value = word.starts_with(|c: char| c.is_ascii_digit()) && !word.starts_with("1/");
    !is_value && FOREIGN_UNITS.iter().chain(&["GeV"]).any(|unit| unit.eq_ignore_ascii_case(letters))
}

pub fn foreign_unit(text: &str) -> Option<&'static str> {
    let words = text.split(|c: char| !c.is_ascii_alphabetic()).collect_vec();
    FOREIGN_UNITS.into_iter().find(|unit| words.iter().any(|word| word.eq_ignore_ascii_case(unit)))
}

/// A line's names, in the reading that makes sense of the most.
pub fn best_names(line: &str) -> Vec<Name> {
    let known = |names: &Vec<Name>| names.iter().filter(|name| name.is_known()).count();
    let all = readings(line).map(|fields| with_their_units(&fields));
    all.min_by_key(|names| std::cmp::Reverse(known(names))).unwrap_or_default()
}

/// The names of a line that has one of ours, and no number.
pub fn header_names(line: &str) -> Option<Vec<Name>> {
    let names = best_names(line);
    let has_numbers = names.iter().any(|name| parse_number(&name.text).is_some());
    (!has_numbers && names.iter().any(|name| name.is_known() && !name.is_alias)).then_some(names)
}

/// A unit or a power that stands apart belongs to the name before it.
fn with_their_units(fields: &[&str]) -> Vec<Name> {
    let mut names: Vec<String> = Vec::new();
    for (i, &field) in fields.iter().enumerate() {
        let leads_to_unit = field == "in" && fields.get(i + 1).is_some_and(|next| is_unit(next));
        let is_suffix = field.starts_with(['(', '[', '/', '^', '*'])
            || is_unit(field)
            || leads_to_unit
            || field.eq_ignore_ascii_case("squared");
        match names.last_mut() {
            Some(name) if is_suffix || name.ends_with(['/', '^', '*']) => name.extend([" ", field]),
            _ => names.push(field.into()),
        }
    }
    names.iter().map(|name| Name::new(name)).collect_vec()
}
