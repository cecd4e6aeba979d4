use clap::Args;

use crate::cli::input::{Input, Opened};
use crate::cli::output::{Cell, Format, note, rounded, tell};
use crate::cli::points::flags::{partons, positive, range};
use crate::compute::{CollectVec, MapEach};
use crate::dpd::Boundary;
use crate::error::{Error, Result};
use crate::qcd::Parton;
use crate::study::{CheckedRange, GridCheck};
use crate::table::Table;

/// Compare the grids and the table with direct values, and tell where to trust them
#[derive(Args)]
#[command(after_help = "\
Random points are evaluated on the grid, in the table, and straight from the starting
condition. Each row gives the relative errors in one range of x1 + x2, of the smaller x, of y
or of the smaller scale. A range is trusted if 95% of its points keep the tolerance.

Examples:
  chebdpd check dpd.toml
  chebdpd check proton.cdpd -p u,u -p u,dbar --mu-range 40:160 --tolerance 1e-2")]
pub struct Check {
    #[command(flatten)]
    input: Input,
    /// Names or PDG ids, as in u,dbar; may be repeated [default: all active pairs]
    #[arg(short, long, value_name = "A,B", value_parser = partons::<Parton, 2>, allow_hyphen_values = true)]
    partons: Vec<[Parton; 2]>,
    /// The scales to try [default: the table's, from 2 GeV on]
    #[arg(long, value_name = "FROM:TO", value_parser = range)]
    mu_range: Option<[f64; 2]>,
    /// The relative error to accept
    #[arg(long, value_parser = positive, default_value = "0.01")]
    tolerance: f64,
    /// How many points to try
    #[arg(long, value_name = "N", default_value = "400", value_parser = 20..=100_000)]
    samples: i64,
    #[command(flatten)]
    format: Format,
}

#[rustfmt::skip]
const COLUMNS: [&str; 11] = [
    "variable", "from", "to", "points", "grid_median", "grid_95", "grid_worst", "table_median",
    "table_95", "table_worst", "trusted",
];

impl Check {
    pub fn run(&self) -> Result<()> {
        let check = GridCheck {
            pairs: self.partons.clone(),
            mu_range: self.mu_range,
            tolerance: self.tolerance,
            samples: self.samples as usize,
        };
        let Opened { table, card, saved_collision, .. } = self.input.open()?;
        let is_further = |other: &Table| !other.is_alike(&table);
        if card.is_some_and(|card| card.has_further_dpds())
            || saved_collision.is_some_and(|saved| saved.all_tables().flatten().any(is_further))
        {
            note(
                "this checks only the first beam's own DPD: check a second beam, a colour or a \
                 polarisation with a card of its own",
            );
        }
        if table.is_compact() && self.partons.is_empty() {
            note("a compact table has only the pairs that were prepared; -p names those to check");
        }
        let (rows, uncertain) = check.run(&table).map_err(Error::without_point)?;
        if uncertain > 0 {
            note(format_args!(
                "leaving out {uncertain} points whose direct values are too uncertain"
            ));
        }
        self.format.print(&COLUMNS, rows.len(), &|i| {
            let CheckedRange { variable, range: [from, to], count, errors, is_trusted } = rows[i];
            let mut cells = vec![Cell::text(variable)];
            cells.extend([from, to, count as f64].map_each(Cell::Plain));
            cells.extend(errors.as_flattened().iter().copied().map(Cell::Error));
            cells.push(Cell::text(match is_trusted {
                [true, true] => "both",
                [true, false] => "grid",
                [false, true] => "table",
                [false, false] => "neither",
            }));
            cells
        })?;
        self.sum_up(&rows, table.boundary());
        Ok(())
    }

    fn sum_up(&self, rows: &[CheckedRange], boundary: Boundary) {
        let percent = rounded(100.0 * self.tolerance, 6);
        let (by_sum, others): (Vec<_>, Vec<_>) =
            rows.iter().partition(|row| row.variable == "x1+x2");
        let reach = |n: usize| by_sum.iter().take_while(|row| row.is_trusted[n]).last();
        for (n, name) in ["grid", "table"].into_iter().enumerate() {
            if rows.iter().all(|row| row.errors[n][0].is_nan()) {
                continue;
            }
            let Some(CheckedRange { range: [_, sum], .. }) = reach(n) else {
                tell(format_args!("the {name} misses {percent}% already at small x1 + x2"));
                continue;
            };
            let weak = others.iter().filter(|row| !row.is_trusted[n]);
            let weak = weak
                .map(|row| format!("{} from {} to {}", row.variable, row.range[0], row.range[1]))
                .collect_vec();
            let but = if weak.is_empty() { "" } else { ", but not for " };
            let weak = weak.join(", ");
            tell(format_args!("the {name} keeps {percent}% up to x1 + x2 = {sum}{but}{weak}"));
        }
        if reach(1).is_none_or(|row| row.range[1] < GridCheck::LARGEST_SUM) {
            let direct = if boundary == Boundary::Grid { "boundary = \"direct\", " } else { "" };
            tell(format_args!(
                "for more, give the card {direct}finer grids or a smaller table.tolerance"
            ));
        }
    }
}
