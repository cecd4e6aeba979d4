use std::path::{Path, PathBuf};

use clap::Args;

use crate::cli::input::{Beam, Input};
use crate::cli::output::{Cell, Format, require_svg, rounded, tell, write_file};
use crate::cli::points::Column::{Mu1, Mu2, X1};
use crate::cli::points::flags::{LISTS, List, positive, steps};
use crate::cli::progress;
use crate::cli::svg::{self, Chart, Curve, Label, MAX_CURVES};
use crate::error::{Result, error};
use crate::luminosity::SumRule;
use crate::qcd::Parton;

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
pub struct SumRules {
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

const COLUMNS: [&str; 10] =
    ["rule", "parton1", "x1", "mu", "nu", "integral", "error", "expected", "ratio", "miss"];
const RULES: [(&str, Option<Parton>); 3] =
    [("momentum", None), ("number_u", Some(Parton::Up)), ("number_d", Some(Parton::Down))];
const MAX_POINTS: usize = 100_000;

struct Row {
    name: &'static str,
    parton: Parton,
    x1: f64,
    mu: f64,
    rule: SumRule,
    /// In units of the PDF; NaN where that vanishes.
    miss: f64,
}

impl SumRules {
    pub fn run(&self) -> Result<()> {
        let fractions = self.fractions()?;
        let beam = self.input.open()?;
        beam.require_y_grid()?;
        beam.require_whole()?;
        if beam.lacks_splitting() {
            tell(format_args!("note: this DPD has no splitting, but gets its matching term"));
        }
        let rows = self.rows(&beam, &fractions)?;
        self.format.print(&COLUMNS, rows.len(), |i| {
            let Row { name, parton, x1, mu, rule: SumRule { integral, expected, .. }, miss } =
                rows[i];
            let mut row = vec![Cell::text(name), Cell::text(parton)];
            row.extend([x1, mu, self.nu.unwrap_or(mu)].map(Cell::Plain));
            row.extend([
                Cell::Value(integral.value),
                Cell::Error(integral.error),
                Cell::Value(expected),
            ]);
            let ratio = if expected == 0.0 { f64::NAN } else { integral.value / expected };
            row.extend([Cell::Plain(ratio), Cell::Width(miss)]);
            row
        })?;
        for (name, _) in RULES {
            let own = rows.iter().filter(|row| row.name == name && row.miss.is_finite());
            if let Some(row) = own.max_by(|a, b| a.miss.abs().total_cmp(&b.miss.abs())) {
                let [percent, x1, mu] = [100.0 * row.miss, row.x1, row.mu].map(|n| rounded(n, 3));
                tell(format_args!(
                    "worst miss of {name}: {percent:+}% of the PDF, for {} at x1 = {x1} and mu = {mu}",
                    row.parton
                ));
            }
        }
        self.plot
            .as_ref()
            .map_or(Ok(()), |path| write_file(path, &self.draw(&beam, &fractions, &rows)))
    }

    fn fractions(&self) -> Result<Vec<f64>> {
        let fractions = match (&self.x1, &self.plot) {
            (Some(List(given)), _) => given.clone(),
            (None, Some(_)) => steps([1e-3, 0.7], 25),
            (None, None) => vec![0.001, 0.01, 0.1],
        };
        let curves = self.mu.0.len() * self.partons.len();
        let count = curves.saturating_mul(fractions.len());
        if count > MAX_POINTS {
            return Err(error!(Argument, "these are {count} points; the limit is {MAX_POINTS}"));
        }
        match &self.plot {
            Some(path) if path == Path::new("-") => {
                Err(error!(Argument, "--plot needs a file: the table goes to standard output"))
            }
            Some(_) if curves > MAX_CURVES => {
                Err(error!(Argument, "these are {curves} curves; the limit is {MAX_CURVES}"))
            }
            Some(_) if fractions.len() < 2 || !fractions.is_sorted_by(|a, b| a < b) => {
                Err(error!(Argument, "--plot needs two or more x1, in ascending order"))
            }
            Some(path) => require_svg(path).map(|()| fractions),
            None => Ok(fractions),
        }
    }

    /// By scale, rule, parton and x1.
    fn rows(&self, beam: &Beam, fractions: &[f64]) -> Result<Vec<Row>> {
        let (pdf, mut rows) = (beam.pdf()?, Vec::new());
        let points: Vec<_> =
            self.partons.iter().flat_map(|&a| fractions.iter().map(move |&x1| (a, x1))).collect();
        let count = self.mu.0.len() * RULES.len() * points.len();
        for &mu in &self.mu.0 {
            let (scale, nu) = (beam.scale(mu, None), self.nu.unwrap_or(mu));
            let evolve = || beam.dpd.evolve_selected([scale; 2], [&self.partons, &Parton::ALL]);
            let dpd = progress::step("integrating", rows.len(), count, evolve)?;
            for (name, quark) in RULES {
                for &(parton, x1) in &points {
                    let rule = progress::step("integrating", rows.len(), count, || match quark {
                        None => dpd.momentum_sum_rule(&pdf, parton, x1, nu),
                        Some(quark) => dpd.number_sum_rule(&pdf, parton, quark, x1, nu),
                    })?;
                    let f = pdf.xf(dpd.hadron().in_proton(parton), x1, mu, Some(scale.nf))? / x1;
                    let unit = if quark.is_none() { (1.0 - x1) * f } else { f };
                    let miss = if unit == 0.0 {
                        f64::NAN
                    } else {
                        (rule.integral.value - rule.expected) / unit
                    };
                    rows.push(Row { name, parton, x1, mu, rule, miss });
                }
            }
        }
        Ok(rows)
    }

    fn draw(&self, beam: &Beam, fractions: &[f64], rows: &[Row]) -> String {
        let scale = |row: &Row| svg::setting(&[Mu1, Mu2], row.mu);
        let has_scales = self.mu.0.len() > 1;
        let curve = |rows: &[Row]| Curve {
            label: Label::list(
                [svg::parton(rows[0].parton)]
                    .into_iter()
                    .chain(has_scales.then(|| scale(&rows[0]))),
            ),
            values: rows.iter().map(|row| row.miss).collect(),
            band: Vec::new(),
        };
        let titles = ["momentum", "number of $u$ quarks", "number of $d$ quarks"];
        let charts = RULES.iter().zip(titles).map(|(&(name, _), title)| Chart {
            caption: vec![Label::math(title)],
            x_label: svg::axis_name(&[X1]),
            y_label: Label::plain("miss in units of the PDF"),
            along: fractions.into(),
            curves: rows
                .chunks(fractions.len())
                .filter(|rows| rows[0].name == name)
                .map(curve)
                .collect(),
            ratio: None,
            linear: true,
        });
        let words =
            ["sum rules", &beam.dpd.origin().pdf, &beam.dpd.setup().theory.order().to_string()]
                .map(Label::plain);
        let only_parton = (self.partons.len() == 1).then(|| svg::parton(self.partons[0]));
        let title =
            words.into_iter().chain(only_parton).chain((!has_scales).then(|| scale(&rows[0])));
        svg::page(Some(Label::list(title)), &Chart::draw_all(&charts.collect::<Vec<_>>()))
    }
}
