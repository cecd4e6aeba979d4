//! What the commands that evaluate points share: their method, and notes on values.

use clap::Args;

use crate::cli::output::{Cell, note, note_once, rounded};
use crate::source::Source;
use crate::study::{Evaluation, Method, Queries, Warning, format_1};
use crate::table::Table;

/// So many direct values, or integrals over them, take ten seconds or more.
pub const MANY_VALUES: usize = 5000;
pub const MANY_INTEGRALS: usize = 100;

#[derive(Args, Clone, Copy)]
#[command(next_help_heading = "Method")]
pub struct OnGrid {
    /// Stay on the grid where it is unreliable, and use no direct values
    #[arg(long)]
    on_grid: bool,
}

impl OnGrid {
    pub fn method(self) -> Method {
        Method { on_grid: self.on_grid, ..Method::default() }
    }
}

/// The gravest warning.
pub fn warning(found: Evaluation) -> Cell {
    let words = [
        (Warning::Inactive, "inactive"),
        (Warning::Negative, "negative"),
        (Warning::Unreliable, "unreliable"),
        (Warning::LargeX, "large_x"),
        (Warning::LowScale, "low_scale"),
        (Warning::HighScale, "high_scale"),
    ];
    Cell::text(words.iter().find(|(warning, _)| found.has(*warning)).map_or("", |(_, word)| word))
}

/// "3 of 10 points", if any has this warning.
pub fn share_with(warning: Warning, values: &[Evaluation]) -> Option<String> {
    let count = values.iter().filter(|found| found.has(warning)).count();
    (count > 0).then(|| format!("{count} of {} points", values.len()))
}

/// Before a long wait, tells how to avoid it.
pub fn note_if_slow(method: Method, table: &Table, queries: &Queries, many: usize) {
    let count = queries.iter().filter(|at| method.goes_direct(table, at.x[0], at.x[1])).count();
    if count >= many && !method.all_direct {
        note_once(format!(
            "{count} points need direct values, which are slow; --on-grid does without"
        ));
    }
}

/// Says where the values did not come from the grid, or should not have.
pub fn note_routes(method: Method, tables: &[&Table], values: &[Evaluation]) {
    let direct = values.iter().filter(|found| found.is_direct).count();
    if direct > 0 && !method.all_direct {
        note(format_args!(
            "direct values replace the grid at {direct} of {} points, where it is \
             unreliable; --on-grid stays on it",
            values.len()
        ));
    }
    if let Some(why) = tables.iter().find_map(|table| table.source().err())
        && let Some(share) = share_with(Warning::LargeX, values)
        && !method.on_grid
    {
        note(format_args!("no direct values for {share} at large x: {why}"));
    }
}

/// Says where integrals over y have left the range in which the model holds.
pub fn note_integrals(tables: &[&Table], values: &[Evaluation]) {
    if let Some(share) = share_with(Warning::LowScale, values) {
        let sources = tables.iter().filter_map(|table| table.source().ok());
        let lowest = sources.map(Source::lowest_scale).reduce(f64::max);
        let limit = lowest.map(|mu| format!(", below {} GeV", rounded(mu, 3))).unwrap_or_default();
        note(format_args!("at {share} a scale is too low for the model to hold{limit}"));
    }
    if let Some(share) = share_with(Warning::HighScale, values) {
        note(format_args!(
            "at {share} a scale lies far above sqrt(x x' s), where colour can make the result far too large"
        ));
    }
    if let Some(share) = share_with(Warning::Negative, values) {
        note(format_args!("at {share} the result is negative, and so no prediction"));
    }
}

pub fn note_extrapolation(table: &Table, queries: &Queries) {
    let lowest = queries.iter().flat_map(|query| query.mu).fold(f64::INFINITY, f64::min);
    if let Some(mu0) = format_1::mu0(&table.dpd()).filter(|&mu0| lowest < mu0) {
        let mu0 = rounded(mu0, 6);
        note(format_args!(
            "below mu0 = {mu0} GeV the input is evolved backwards, out of the range of its fit"
        ));
    }
}
