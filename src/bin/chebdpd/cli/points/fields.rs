//! The fields of one line of a points file, and the names in its header.

use super::Column::{self, Mu1, Mu2, Nf1, Nf2, Parton1, Parton2, X1, X1b, X2, X2b, Y, YMin};

/// What a header may call the columns, in lower case and without punctuation.
const SPELLINGS: [(&[Column], &str); 14] = [
    (&[Parton1], "parton1 pid1 id1 pdg1 pdgid1 flavor1 flavour1 a1"),
    (&[Parton2], "parton2 pid2 id2 pdg2 pdgid2 flavor2 flavour2 a2"),
    (&[X1], "x1 x1a"),
    (&[X2], "x2 x2a"),
    (&[X1b], "x1b x1bar"),
    (&[X2b], "x2b x2bar"),
    (&[Y], "y"),
    (&[YMin], "ymin"),
    (&[Mu1], "mu1"),
    (&[Mu2], "mu2"),
    (&[Mu1, Mu2], "mu"),
    (&[Nf1], "nf1"),
    (&[Nf2], "nf2"),
    (&[Nf1, Nf2], "nf"),
];

/// Cells that look like comments. To skip them would drop their rows unnoticed.
const SPREADSHEET_ERRORS: [&str; 7] =
    ["#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!"];

/// A line's content and its comment.
pub fn split_comment(line: &str) -> (&str, &str) {
    let mut quoted = false;
    let start = line.char_indices().find(|&(i, c)| {
        quoted ^= c == '"';
        // A mark inside a field, as in 5% or run#2, starts no comment, unless it is # after a number.
        let before = line[..i].chars().next_back();
        let apart = before.is_none_or(char::is_whitespace);
        let after_number = before.is_some_and(|c| c.is_ascii_digit());
        let mark = matches!(c, '#' | '!' | '%') || line[i..].starts_with("//");
        let is_cell = || SPREADSHEET_ERRORS.iter().any(|error| line[i..].starts_with(error));
        !quoted && mark && !is_cell() && (apart || (after_number && matches!(c, '#' | '!')))
    });
    let (content, comment) = line.split_at(start.map_or(line.len(), |(i, _)| i));
    (content, comment.trim_start_matches(['#', '!', '%', '/']))
}

/// Every way to read a line as fields, the likeliest first.
pub fn readings(line: &str) -> impl Iterator<Item = Vec<&str>> {
    let words = split(line, char::is_whitespace, false);
    // Numbers with decimal commas have blanks between them, and no comma at either end.
    let decimal_commas = words.len() > 1
        && !line.contains('.')
        && words.iter().all(|word| !word.contains(',') || has_decimal_comma(word));
    let tabs = line.trim().contains('\t') && !line.contains(",\t");
    let separators = [(';', true), (',', !decimal_commas && !tabs)];
    let separated = separators.into_iter().filter(|&(mark, likely)| likely && line.contains(mark));
    let by = move |mark: char| split(line, |c| c == mark, true);
    let likely: Vec<_> = separated.map(|(mark, _)| by(mark)).filter(|f| f.len() > 1).collect();
    likely.into_iter().chain([words]).chain(['\t', ',', ';'].into_iter().map(by))
}

/// Splits outside quotes and brackets, and drops the quotes.
fn split(line: &str, separates: impl Fn(char) -> bool, keep_empty: bool) -> Vec<&str> {
    let (mut quoted, mut depth) = (false, 0);
    let at_separator = |c: char| {
        quoted ^= c == '"';
        depth += i32::from(matches!(c, '(' | '[')) - i32::from(matches!(c, ')' | ']'));
        !quoted && depth <= 0 && separates(c)
    };
    let padding = |c: char| c.is_whitespace() || matches!(c, '"' | '\'' | '\u{200b}' | '\u{1a}');
    let mut fields: Vec<_> = line.split(at_separator).map(|f| f.trim_matches(padding)).collect();
    // A unit that stands apart belongs to the name before it.
    fields.retain(|field| keep_empty || !(field.is_empty() || field.starts_with(['(', '['])));
    while fields.last().is_some_and(|field| field.is_empty()) {
        fields.pop();
    }
    fields
}

pub fn has_decimal_comma(field: &str) -> bool {
    let parts = field.split_once(',').filter(|(whole, rest)| !whole.is_empty() && !rest.is_empty());
    parts.is_some() && chebdpd::text::parse_number(&field.replace(',', ".")).is_some()
}

/// Whether the mark may group thousands, as in 1,000.
pub fn may_group(field: &str, mark: char) -> bool {
    field.split_once(mark).is_some_and(|(head, tail)| {
        let digits = head.bytes().chain(tail.bytes()).all(|byte| byte.is_ascii_digit());
        digits && (1..=3).contains(&head.len()) && !head.starts_with('0') && tail.len() == 3
    })
}

/// The columns that a name in a header stands for; none if it is not ours.
pub fn columns(name: &str) -> &'static [Column] {
    let name = name.split(['[', '(', '/']).next().unwrap_or_default().to_lowercase();
    let name = name.replace(['μ', 'µ'], "mu").replace('₁', "1").replace('₂', "2");
    let name: String = name.chars().filter(|&c| c.is_alphanumeric() || c == '^').collect();
    let name = name.trim_end_matches("gev");
    let known = SPELLINGS.iter().find(|(_, names)| names.split(' ').any(|known| known == name));
    known.map_or(&[], |&(columns, _)| columns)
}

/// A unit in a header that is not a power of GeV that we use.
pub fn foreign_unit(header: &str) -> Option<&'static str> {
    let header = header.to_lowercase();
    let words: Vec<_> = header.split(|c: char| !c.is_alphanumeric()).collect();
    ["fm", "MeV", "TeV"].into_iter().find(|unit| words.contains(&&*unit.to_lowercase()))
}
