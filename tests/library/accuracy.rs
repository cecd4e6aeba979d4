//! The accuracy studies of arXiv:2305.04845, sections 4 to 7, and those of our named grids.
//! docs/accuracy.md discusses the tables that this prints. Arguments choose studies by name.

mod studies {
    pub mod direct;
    pub mod evolution;
    pub mod in_x;
    pub mod in_y;
    pub mod named;
    pub mod sum_rules;
}
#[allow(dead_code, reason = "the tests use the rest")]
mod support;

use std::process::ExitCode;

use studies::{direct, evolution, in_x, in_y, named, sum_rules};

const STUDIES: [(&str, fn()); 14] = [
    ("x-interpolation", in_x::interpolation),
    ("reference", in_x::reference),
    ("direct", direct::reference),
    ("estimates", direct::estimates),
    ("paths", evolution::paths),
    ("discretization", evolution::discretization),
    ("round-trip", evolution::round_trip),
    ("y-interpolation", in_y::interpolation),
    ("y-integration", in_y::integration),
    ("model", in_y::model),
    ("wide-x", named::wide_x),
    ("wide-y", named::wide_y),
    ("widths", named::widths),
    ("sum-rules", sum_rules::study),
];

fn main() -> ExitCode {
    let wanted: Vec<_> = std::env::args_os().skip(1).collect();
    let names = STUDIES.map(|(name, _)| name);
    if let Some(unknown) = wanted.iter().find(|word| !names.iter().any(|name| word == name)) {
        eprintln!("no study is called {}: the names are {}", unknown.display(), names.join(", "));
        return ExitCode::FAILURE;
    }
    println!("Relative errors. Where a cell has two, they are the median and the largest.");
    for (name, study) in STUDIES {
        if wanted.is_empty() || wanted.iter().any(|word| word == name) {
            println!("\n## {name}");
            study();
        }
    }
    ExitCode::SUCCESS
}

/// Starts a Markdown table.
fn heading(columns: &[&str]) {
    println!("\n| {} |\n|{}", columns.join(" | "), "---|".repeat(columns.len()));
}

fn row(label: &str, cells: impl IntoIterator<Item = String>) {
    println!("| {label} | {} |", cells.into_iter().collect::<Vec<_>>().join(" | "));
}

fn median_and_largest(errors: impl IntoIterator<Item = f64>) -> String {
    let [median, largest] = support::summary(errors);
    format!("{median:.0e}, {largest:.0e}")
}

fn largest(errors: impl IntoIterator<Item = f64>) -> String {
    format!("{:.0e}", support::summary(errors)[1])
}

/// Points that are evenly spaced in the logarithm, and avoid the two ends.
fn log_spaced(low: f64, high: f64, count: u32) -> impl Iterator<Item = f64> + Clone {
    (0..count).map(move |i| low * (high / low).powf((f64::from(i) + 0.5) / f64::from(count)))
}

fn percent(part: usize, whole: usize) -> String {
    format!("{:.0}%", 100.0 * part as f64 / whole as f64)
}
