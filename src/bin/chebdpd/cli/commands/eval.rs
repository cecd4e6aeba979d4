use std::path::PathBuf;

use chebdpd::Result;
use clap::Args;

use crate::cli::evaluate::{self, Value};
use crate::cli::input::Input;
use crate::cli::output::{Cell, Format, tell};
use crate::cli::points::Column::{X1, X2, Y};
use crate::cli::points::flags::{Coordinates, LISTS};
use crate::cli::points::{VALUES, gather};
use crate::cli::sweep::MAX_EXACT;

/// Values of x1 x2 F(x1, x2, y; mu1, mu2) in GeV^2, with error estimates
#[derive(Args)]
#[command(after_help = format!("\
The points are all combinations of the flags' values and the rows of a file. The last column
warns of an error above 1% (unreliable), of x1 + x2 > 0.8 (large_x), of a flavour that is
not active at its scale (inactive) and of an unpolarised value below 0 (negative).

{LISTS}
A file of points names its columns in a header, or else has [parton1 parton2] x1 x2 y mu1
[mu2], less those that flags give.

Examples:
  chebdpd eval -p u,dbar --x1 0.01 --x2 0.02 -y 0.5 --mu 80.4
  chebdpd eval dpd.toml -p g,g -p 2,21 --x1 1e-4:0.5:20 --x2 0.01 -y 0.5 --mu1 9 --mu2 80.4 --csv
  echo '0.01 0.02 0.5 10 100' | chebdpd eval proton.cdpd --json"))]
pub struct Eval {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    coordinates: Coordinates,
    /// A file of points, or - for standard input
    #[arg(long, value_name = "FILE")]
    points: Option<PathBuf>,
    /// Give error estimates however many pairs of scales there are
    #[arg(long)]
    exact: bool,
    #[command(flatten)]
    format: Format,
}

const COLUMNS: [&str; 12] =
    ["parton1", "parton2", "x1", "x2", "y", "mu1", "mu2", "nf1", "nf2", "xxf", "error", "warning"];

impl Eval {
    pub fn run(&self) -> Result<()> {
        let beam = self.input.open()?;
        let [y, y_max] = beam.dpd.setup().y.range();
        let scans = self.coordinates.scans();
        let points = gather(&VALUES, &scans, self.points.as_deref(), (y == y_max).then_some(y))?;
        let values = evaluate::xxf(&beam, &points, self.exact)?;
        if values[0].error.is_none() {
            tell(format_args!(
                "note: with more than {MAX_EXACT} pairs of scales, values come from a table and \
                 have no error estimate; --exact gives one"
            ));
        }
        evaluate::note_extrapolation(&beam, &points);
        if beam.is_polarized() && values.iter().all(|found| found.value == 0.0) {
            tell(format_args!(
                "note: all values are 0; without polarised PDFs, the model has only the spin \
                 correlations that splitting makes"
            ));
        }
        self.format.print(&COLUMNS, points.count(), |i| {
            let (point, found @ Value { value, error }) = (points.get(i), values[i]);
            let [first, second] = beam.scales(&point);
            let scales = [first.mu, second.mu, first.nf as f64, second.nf as f64];
            let mut row = Vec::from(point.pair().map(Cell::text));
            row.extend([point[X1], point[X2], point[Y]].into_iter().chain(scales).map(Cell::Plain));
            row.extend([Cell::Value(value), error.map_or(Cell::Missing, Cell::Error)]);
            let [a, b] = point.pair();
            let active = a.flavor() <= first.nf && b.flavor() <= second.nf;
            let warning = match found.warning(point[X1] + point[X2]) {
                _ if !active => "inactive",
                _ if value + error.unwrap_or(0.0) < 0.0 && !beam.is_polarized() => "negative",
                warning => warning,
            };
            row.push(Cell::text(warning));
            row
        })
    }
}
