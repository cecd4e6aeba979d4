use std::path::PathBuf;

use clap::Args;

use crate::cli::evaluate::note_integrals;
use crate::cli::input::{Input, require_y_grid};
use crate::cli::output::{Cell, Format, note, require_plot_file, rounded, tell, write_file};
use crate::cli::points::Column::{Mu1, Mu2, X1};
use crate::cli::points::flags::{LISTS, List, positive, steps};
use crate::cli::require_at_most;
use crate::cli::svg::{self, Chart, Curve, Label, MAX_CURVES};
use crate::compute::{CollectVec, MapEach};
use crate::dpd::Dpd;
use crate::error::{Result, ensure};
use crate::qcd::Parton;
use crate::study::{RuleMiss, format_1, sum_rule_misses};

/// Both sides of the momentum and number sum rules
#[derive(Args)]
#[command(after_help = format!("\
For each first parton and x1, the MSbar DPD is integrated over x2 and compared with what the
PDF demands (arXiv:0910.4347). The miss is their difference in units of f(x1), or for momentum
of (1 - x1) f(x1). Only model.intrinsic = \"sum_rules\" is built to satisfy the rules.

{LISTS}

Examples:
  chebdpd sumrules
  chebdpd sumrules dpd.toml -p u --x1 1e-3:0.5:10 --mu 100 --csv
  chebdpd sumrules dpd.toml -p g,u,d,ubar --plot rules.svg"))]
pub struct CheckSumRules {
    #[command(flatten)]
    input: Input,
    /// The first parton, by name or PDG id; several with commas between them
    #[arg(short, long, value_delimiter = ',', default_value = "g,u,d", allow_hyphen_values = true)]
    partons: Vec<Parton>,
    /// Its momentum fraction [default: 0.001,0.01,0.1, and 1e-3:0.7:25 for a plot]
    #[arg(long, value_name = "LIST")]
    x1: Option<List>,
    /// The scale of both partons, in GeV
    #[arg(long, value_name = "LIST", default_value = "10")]
    mu: List,
    /// The cutoff scale: the integral over y starts at 1.123/nu [default: mu]
    #[arg(long, value_parser = positive)]
    nu: Option<f64>,
    /// Also draw the misses against x1, as SVG
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,
    #[command(flatten)]
    format: Format,
}

/// The quark that each rule counts, its name and its title.
const RULES: [(Option<Parton>, &str, &str); 3] = [
    (None, "momentum", "momentum"),
    (Some(Parton::Up), "number_u", "number of $u$ quarks"),
    (Some(Parton::Down), "number_d", "number of $d$ quarks"),
];
const MAX_POINTS: usize = 100_000;

impl CheckSumRules {
    pub fn run(&self) -> Result<()> {
        let fractions = self.fractions()?;
        let table = self.input.open()?.table;
        require_y_grid(table.setup())?;
        if format_1::lacks_splitting(&table.dpd()) {
            note("this DPD has no splitting, but gets its matching term");
        }
        let pdf = self.input.pdf_of(&table)?;
        let rows = sum_rule_misses(&table, &pdf, &self.partons, &fractions, &self.mu.0, self.nu)?;
        note_integrals(&[&table], &rows.iter().map(|row| row.integral).collect_vec());
        self.format.print_named(rows.len(), &|i| {
            let RuleMiss { quark, parton, x1, mu, integral, expected, miss } = rows[i];
            let (_, name, _) = RULES.iter().find(|rule| rule.0 == quark).expect("a known rule");
            let ratio = if expected == 0.0 { f64::NAN } else { integral.value / expected };
            vec![
                ("rule", Cell::text(name)),
                ("parton1", Cell::text(parton)),
                ("x1", Cell::Plain(x1)),
                ("mu", Cell::Plain(mu)),
                ("nu", Cell::Plain(self.nu.unwrap_or(mu))),
                ("integral", Cell::Value(integral.value)),
                ("error", Cell::Error(integral.error)),
                ("expected", Cell::Value(expected)),
                ("ratio", Cell::Plain(ratio)),
                ("miss", Cell::Width(miss)),
            ]
        })?;
        for (quark, name, _) in RULES {
            let own = rows.iter().filter(|row| row.quark == quark && row.miss.is_finite());
            if let Some(row) = own.max_by(|a, b| a.miss.abs().total_cmp(&b.miss.abs())) {
                let [percent, x1, mu] =
                    [100.0 * row.miss, row.x1, row.mu].map_each(|n| rounded(n, 3));
                tell(format_args!(
                    "worst miss of {name}: {percent:+}% of the PDF, for {} at x1 = {x1} and mu = {mu}",
                    row.parton
                ));
            }
        }
        let Some(path) = &self.plot else { return Ok(()) };
        write_file(path, &self.draw(&table.dpd(), &fractions, &rows))
    }

    fn fractions(&self) -> Result<Vec<f64>> {
        let fractions = match (&self.x1, &self.plot) {
            (Some(List(given)), _) => given.clone(),
            (None, Some(_)) => steps([1e-3, 0.7], 25),
            (None, None) => vec![0.001, 0.01, 0.1],
        };
        let curves = self.mu.0.len() * self.partons.len();
        require_at_most(MAX_POINTS, curves.saturating_mul(fractions.len()), "points")?;
        if let Some(path) = &self.plot {
            require_at_most(MAX_CURVES, curves, "curves")?;
            let ascend = fractions.len() > 1 && fractions.is_sorted_by(|a, b| a < b);
            ensure!(ascend, Argument, "--plot needs two or more x1, in ascending order");
            require_plot_file(path)?;
        }
        Ok(fractions)
    }

    fn draw(&self, dpd: &Dpd, fractions: &[f64], rows: &[RuleMiss]) -> String {
        let scale = |row: &RuleMiss| svg::setting(&[Mu1, Mu2], row.mu);
        let has_scales = self.mu.0.len() > 1;
        let curve = |rows: &[RuleMiss]| {
            let mut names = vec![svg::parton(rows[0].parton)];
            names.extend(has_scales.then(|| scale(&rows[0])));
            Curve::new(Label::list(names), rows.iter().map(|row| row.miss).collect_vec())
        };
        let series = || rows.chunks(fractions.len());
        let charts = RULES.map_each(|(quark, _, title)| Chart {
            caption: vec![Label::math(title)],
            x_label: svg::axis_name(&[X1]),
            y_label: Label::plain("miss in units of the PDF"),
            along: fractions.into(),
            curves: series().filter(|rows| rows[0].quark == quark).map(curve).collect_vec(),
            linear: true,
            ..Chart::default()
        });
        let order = dpd.setup().theory.order().to_string();
        let mut title = ["sum rules", &dpd.origin().pdf, &order].map_each(Label::plain).to_vec();
        title.extend((self.partons.len() == 1).then(|| svg::parton(self.partons[0])));
        title.extend((!has_scales).then(|| scale(&rows[0])));
        Chart::page(Some(Label::list(title)), &charts)
    }
}
