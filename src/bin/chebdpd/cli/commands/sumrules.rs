use chebdpd::{Parton, Result};
use clap::Args;

use crate::cli::input::Input;
use crate::cli::output::{Cell, Format, tell};
use crate::cli::points::flags::{LISTS, List, positive};
use crate::cli::progress;

/// Both sides of the momentum and number sum rules
#[derive(Args)]
#[command(after_help = format!("\
For each first parton and x1, the MSbar DPD is integrated over x2 and compared with what the
PDF demands (arXiv:0910.4347). The model is not built to satisfy these rules: the ratio
tells how far it is from them.

{LISTS}

Examples:
  chebdpd sumrules
  chebdpd sumrules dpd.toml -p u --x1 1e-3:0.5:10 --mu 100 --csv"))]
pub struct SumRules {
    #[command(flatten)]
    input: Input,
    /// The first parton, by name or PDG id; several with commas between them
    #[arg(short, long, value_delimiter = ',', default_value = "g,u,d", allow_hyphen_values = true)]
    partons: Vec<Parton>,
    /// Its momentum fraction
    #[arg(long, value_name = "LIST", default_value = "0.001,0.01,0.1")]
    x1: List,
    /// The scale of both partons, in GeV
    #[arg(long, value_name = "LIST", default_value = "10")]
    mu: List,
    /// The cutoff scale: the integral over y starts at 1.123/nu [default: mu]
    #[arg(long, value_parser = positive)]
    nu: Option<f64>,
    #[command(flatten)]
    format: Format,
}

const COLUMNS: [&str; 9] =
    ["rule", "parton1", "x1", "mu", "nu", "integral", "error", "expected", "ratio"];
const RULES: [(&str, Option<Parton>); 3] =
    [("momentum", None), ("number_u", Some(Parton::Up)), ("number_d", Some(Parton::Down))];
const MAX_POINTS: usize = 100_000;

impl SumRules {
    pub fn run(&self) -> Result<()> {
        let (List(fractions), List(scales)) = (&self.x1, &self.mu);
        let count = scales.len() * self.partons.len() * fractions.len();
        if count > MAX_POINTS {
            return Err(mistake!("these are {count} points; the limit is {MAX_POINTS}"));
        }
        let beam = self.input.open()?;
        beam.require_y_grid()?;
        if beam.dpd.origin().model.starts_with("intrinsic:") {
            tell(format_args!("note: this DPD has no splitting, but gets its matching term"));
        }
        let (pdf, mut rows) = (beam.pdf()?, Vec::new());
        for &mu in scales {
            let (scale, nu) = (beam.scale(mu, None), self.nu.unwrap_or(mu));
            let dpd = beam.dpd.evolve_selected([scale; 2], [&self.partons, &Parton::ALL])?;
            for (name, quark) in RULES {
                for (&a, &x1) in
                    self.partons.iter().flat_map(|a| fractions.iter().map(move |x| (a, x)))
                {
                    progress::show("integrating", rows.len() as f64 / (RULES.len() * count) as f64);
                    let rule = match quark {
                        None => dpd.momentum_sum_rule(&pdf, a, x1, nu),
                        Some(quark) => dpd.number_sum_rule(&pdf, a, quark, x1, nu),
                    };
                    rows.push((name, a, [x1, mu, nu], rule?));
                }
            }
        }
        self.format.print(&COLUMNS, rows.len(), |i| {
            let (name, parton, given, rule) = rows[i];
            let (integral, expected) = (rule.integral, rule.expected);
            let mut row = vec![Cell::text(name), Cell::text(parton)];
            row.extend(given.map(Cell::Plain));
            row.extend([
                Cell::Value(integral.value),
                Cell::Error(integral.error),
                Cell::Value(expected),
            ]);
            row.push(if expected == 0.0 {
                Cell::Missing
            } else {
                Cell::Plain(integral.value / expected)
            });
            row
        })
    }
}
