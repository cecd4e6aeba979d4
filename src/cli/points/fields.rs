//! The fields of one line of a points file.

use crate::compute::CollectVec;

/// Cells that look like comments, in the commonest languages. To skip them would drop their rows.
const SPREADSHEET_ERRORS: &str = "#N/A #DIV/0! #VALUE! #REF! #NAME? #NUM! #NULL! #SPILL! #CALC! \
    #ERROR! #NV #WERT! #BEZUG! #ZAHL! #VALEUR! #NOM? #NOMBRE! #N/D #VALORE! #RIF! #NOME? #¡ #¿";

/// A line's content and its comment.
pub fn split_comment(line: &str) -> (&str, &str) {
    let (mut quoted, mut cell_end) = (false, 0);
    let start = line.char_indices().find(|&(i, c)| {
        quoted ^= c == '"';
        let mark = matches!(c, '#' | '!' | '%') || line[i..].starts_with("//");
        if quoted || !mark || i < cell_end {
            return false;
        }
        cell_end = i + spreadsheet_error(&line[i..]);
        // A mark inside a field, as in 5% or run#2, starts no comment, unless it is # after a number.
        let before = line[..i].chars().next_back();
        let after_number = before.is_some_and(|c| c.is_ascii_digit()) && matches!(c, '#' | '!');
        cell_end == i && (before.is_none_or(char::is_whitespace) || after_number)
    });
    let (content, comment) = line.split_at(start.map_or(line.len(), |(i, _)| i));
    (content, comment.trim_start_matches(['#', '!', '%', '/']))
}

/// The length of the error that the text starts with, or 0.
fn spreadsheet_error(text: &str) -> usize {
    let rest = text.trim_start_matches('#');
    let hashes = text.len() - rest.len();
    let too_narrow = hashes > 2 && rest.starts_with([',', ';']) && rest.contains(char::is_numeric);
    let named = SPREADSHEET_ERRORS.split(' ').any(|error| text.starts_with(error));
    if too_narrow || named { text.find([',', ';', ' ', '\t']).unwrap_or(text.len()) } else { 0 }
}

/// Whether a line ends inside a quoted field, and so goes on in the next (RFC 4180).
pub fn is_unfinished(line: &str) -> bool {
    if !line.contains('"') {
        return false;
    }
    let (mut quoted, mut may_open) = (false, true);
    for c in split_comment(line).0.chars() {
        if c == '"' && (quoted || may_open) {
            (quoted, may_open) = (!quoted, true);
        } else if c != ' ' {
            may_open = matches!(c, ',' | ';' | '\t');
        }
    }
    quoted
}

/// Every way to read a line as fields, the likeliest first.
pub fn readings(line: &str) -> impl Iterator<Item = Vec<&str>> {
    let words = move || split(line, char::is_whitespace, false);
    // Numbers with decimal commas have blanks between them, and no comma at either end.
    let decimal_commas = !line.contains('.') && {
        let words = words();
        words.len() > 1 && words.iter().all(|word| !word.contains(',') || has_decimal_comma(word))
    };
    let tabs = line.trim().contains('\t') && !line.contains(",\t");
    let separators = [(';', true), (',', !decimal_commas && !tabs)];
    let separated =
        separators.into_iter().filter(move |&(mark, likely)| likely && line.contains(mark));
    let by = move |mark: char| split(line, |c| c == mark, true);
    let likely = separated.map(move |(mark, _)| by(mark)).filter(|fields| fields.len() > 1);
    likely.chain(std::iter::once_with(words)).chain(['\t', ',', ';'].into_iter().map(by))
}

/// Splits outside quotes and brackets, and drops the quotes.
fn split(line: &str, separates: impl Fn(char) -> bool, keep_empty: bool) -> Vec<&str> {
    let (mut quoted, mut depth, mut before) = (false, 0, ' ');
    let at_separator = |c: char| {
        // A quote after a letter or digit, as in 5", opens nothing.
        quoted ^= c == '"' && (quoted || !before.is_alphanumeric());
        before = c;
        if !quoted {
            depth += i32::from(matches!(c, '(' | '[')) - i32::from(matches!(c, ')' | ']'));
        }
        !quoted && depth <= 0 && separates(c)
    };
    let padding = |c: char| c.is_whitespace() || matches!(c, '"' | '\'' | '\u{200b}' | '\u{1a}');
    let mut fields = line.split(at_separator).map(|f| f.trim_matches(padding)).collect_vec();
    fields.retain(|field| keep_empty || !field.is_empty());
    while fields.last().is_some_and(|field| field.is_empty()) {
        fields.pop();
    }
    fields
}

pub fn has_decimal_comma(field: &str) -> bool {
    let parts = field.split_once(',').filter(|(whole, rest)| !whole.is_empty() && !rest.is_empty());
    parts.is_some() && crate::text::parse_number(&field.replace(',', ".")).is_some()
}

/// Whether the mark may group thousands, as in 1,000.
pub fn may_group(field: &str, mark: char) -> bool {
    field.split_once(mark).is_some_and(|(head, tail)| {
        let digits = head.bytes().chain(tail.bytes()).all(|byte| byte.is_ascii_digit());
        digits && (1..=3).contains(&head.len()) && !head.starts_with('0') && tail.len() == 3
    })
}
