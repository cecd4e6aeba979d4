//! What the comments of a points file say about its columns.

use super::Column::{Mu1, Mu2, Y, YMin};
use super::header::{Field, form_name};
use super::lines::Line;
use super::names::{Name, UNITS, best_names, foreign_unit, is_unit};
use crate::compute::CollectVec;
use crate::error::{Result, error};
use crate::text::parse_number;

/// Words that make a comment a sentence.
const PROSE: &str = "and are at by each fixed for from in is of on over scan the to versus vs with";

/// The names in a comment that is a header for rows of `width` fields.
pub fn names(comment: &str, width: usize) -> Option<Vec<Name>> {
    let comment = comment.split_once(':').map_or(comment, |(_, after)| after);
    let mut names = best_names(comment);
    if names.first().is_some_and(|name| name.text.to_lowercase().starts_with("col"))
        && names.len() > width
    {
        names.remove(0);
    }
    let is_sentence = names.iter().any(|Name { text, .. }| {
        let is_prose = PROSE.split(' ').any(|word| word.eq_ignore_ascii_case(text));
        is_prose || text.contains('=') || parse_number(text).is_some()
    });
    let known = names.iter().filter(|name| name.is_known()).count();
    let all_ours = known > 1 && names.iter().all(Name::is_ours);
    let symbols = names.iter().filter(|name| is_symbol(name)).count();
    let fits = names.len() == width && (2 * symbols > width || known > 1);
    (!is_sentence && (all_ours || fits)).then_some(names)
}

/// Whether it names a quantity, be it none of ours: `xa`, `z2`, `log10(x1)`.
fn is_symbol(name: &Name) -> bool {
    let text = name.text.to_lowercase();
    let is_fraction = text.starts_with(['x', 'z']) && text.len() <= 3;
    let is_function = ["log", "ln", "sqrt", "1/"].iter().any(|start| text.starts_with(start));
    name.is_known() || is_fraction || is_function && text.contains(['x', 'y', 'q', 'u', 'b'])
}

/// The quantities that some text mentions, but does not set as in `mu = 10`.
fn mentions(text: &str) -> Vec<Name> {
    let text = text.replace('=', " = ").replace([',', ';', ':'], " ");
    let all = best_names(&text);
    let is_set = |i: usize| {
        let value = all.get(i + 2).is_some_and(|next| next.text.starts_with(char::is_numeric));
        value && all[i + 1].text == "="
    };
    let mentioned = (0..all.len()).filter(|&i| is_symbol(&all[i]) && !is_set(i));
    mentioned.map(|i| all[i].clone()).collect_vec()
}

/// Refuses a remark such as "y in fm", but not "at 13 TeV".
pub fn check_units(text: &str) -> Result<()> {
    let has_dimension = |name: &Name| matches!(name.columns, [Y | YMin | Mu1 | Mu2, ..]);
    let mentioned = mentions(text);
    let in_other_unit = |name: &&Name| {
        let has_unit = name.text.split([' ', '[', '(', '/']).any(is_unit);
        has_dimension(name) && !name.has_our_unit && has_unit
    };
    let lower = text.to_lowercase();
    let is_about_ours = mentioned.iter().any(has_dimension)
        || ["unit", "scales", "distances", "lengths", "energies"].iter().any(|w| lower.contains(w));
    let words = text.split([' ', '\t', '=', ',']).filter(|word| !word.is_empty()).collect_vec();
    let is_value = |word: &str| word.starts_with(char::is_numeric) && !word.starts_with("1/");
    let bare =
        (0..words.len()).filter(|&i| !words[i.saturating_sub(1)..=i].iter().any(|w| is_value(w)));
    let unit = bare
        .filter_map(|i| foreign_unit(words[i]))
        .find(|&unit| unit != "mb" && (is_about_ours || unit == "fm"));
    let squared =
        ["scales squared", "squared scale"].into_iter().find(|words| lower.contains(words));
    match mentioned.iter().find(in_other_unit).map(|name| &*name.text).or(unit).or(squared) {
        Some(what) => Err(error!(Argument, "this line says {what:?}, but {UNITS}")),
        None => Ok(()),
    }
}

/// Fields are read by their position only if the comments above do not speak against it.
pub fn check_order(above: &[Line], fields: &[Field]) -> Result<()> {
    let agrees = |names: &[Name]| {
        let mut rest = fields.iter();
        names.iter().all(|name| name.has_our_unit && rest.any(|&field| field == name.columns))
    };
    // A list with one column on each line counts as a whole.
    let mut all: Vec<Name> = Vec::new();
    for line in above {
        let (names, words) = (mentions(line.comment()), best_names(line.comment()).len());
        let is_list = names.len() > 1 && 2 * names.len() > words;
        let has_q1 = names.iter().chain(&all).any(|name| name.columns == [Mu1]);
        let is_squared = |name: &Name| {
            let is_q2 = name.is_alias && name.columns == [Mu2] && !has_q1;
            matches!(name.columns, [Mu1 | Mu2, ..])
                && (is_q2 || name.text.contains(['^', '²', '*']))
        };
        let line_differs = is_list && !agrees(&names) || names.iter().any(is_squared);
        for name in names {
            if all.len() < fields.len() && !all.iter().any(|seen| seen.columns == name.columns) {
                all.push(name);
            }
        }
        if line_differs || all.len() == fields.len() && all.len() > 1 && !agrees(&all) {
            let comment = format!("{:.80}", line.comment().trim());
            let doubt = format!("may describe the columns, and not as {:?}", form_name(fields));
            let error = error!(Argument, "{comment:?} {doubt}: put a header above the rows");
            return Err(line.blame(error));
        }
    }
    Ok(())
}
