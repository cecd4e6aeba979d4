use std::path::PathBuf;

use clap::Args;

use crate::cli::bands::{self, Variations};
use crate::cli::evaluate::{Method, OnGrid, Value, note_extrapolation};
use crate::cli::input::{Beam, Input};
use crate::cli::output::{Cell, Format, tell};
use crate::cli::points::Column::{X1, X2, Y, YMin};
use crate::cli::points::flags::{Coordinates, LISTS, List, scans};
use crate::cli::points::{INTEGRALS, Point, Points, VALUES, gather};
use crate::cli::sweep::MAX_EXACT;
use crate::error::Result;

/// Values of x1 x2 F(x1, x2, y; mu1, mu2) in GeV^2, with error estimates
#[derive(Args)]
#[command(after_help = format!("\
The points are all combinations of the flags' values and the rows of a file. Where the grid is
unreliable, values come straight from the starting condition. The column warning tells of an
error above 1% (unreliable), of a grid value near x1 + x2 = 1 (large_x), of a flavour that is
not active at its scale (inactive) and of an unpolarised value below 0 (negative).

{LISTS}
A file of points names its columns in a header, or else has [parton1 parton2] x1 x2 y mu1
[mu2], less those that flags give.

Examples:
  chebdpd eval -p u,dbar --x1 0.01 --x2 0.02 -y 0.5 --mu 80.4
  chebdpd eval dpd.toml -p g,g -p 2,21 --x1 1e-4:0.5:20 --x2 0.01 -y 0.5 --mu1 9 --mu2 80.4 --csv
  chebdpd eval dpd.toml --integrated --x1 0.01 --x2 0.02 --mu 80.4 --members --vary-scales
  echo '0.01 0.02 0.5 10 100' | chebdpd eval proton.cdpd --json"))]
#[allow(clippy::struct_excessive_bools)]
pub struct Eval {
    #[command(flatten)]
    input: Input,
    /// Give the integral of F over d^2y from y_min on, with no factors of x
    #[arg(long, conflicts_with = "y")]
    integrated: bool,
    #[command(flatten)]
    coordinates: Coordinates,
    /// Where that integral starts, in 1/GeV [default: 1.123/min(mu1, mu2)]
    #[arg(long, value_name = "LIST", requires = "integrated")]
    y_min: Option<List>,
    /// A file of points, or - for standard input
    #[arg(long, value_name = "FILE")]
    points: Option<PathBuf>,
    #[command(flatten)]
    variations: Variations,
    /// The envelope of halving and doubling y_min
    #[arg(long, requires = "integrated")]
    vary_y_min: bool,
    #[command(flatten)]
    on_grid: OnGrid,
    /// Use direct values everywhere, at milliseconds each
    #[arg(long, conflicts_with_all = ["on_grid", "integrated"])]
    direct: bool,
    /// Give error estimates however many pairs of scales there are
    #[arg(long)]
    exact: bool,
    #[command(flatten)]
    format: Format,
}

impl Eval {
    pub fn run(&self) -> Result<()> {
        let beam = self.input.open()?;
        let points = self.points(&beam)?;
        let method = Method { exact: self.exact, all_direct: self.direct, ..self.on_grid.method() };
        let evaluate = |beam: &Beam, points: &Points| {
            if self.integrated {
                method.integrated_f(beam, points)
            } else {
                method.xxf(beam, points)
            }
        };
        let values = evaluate(&beam, &points)?;
        method.note_routes(&[&beam], &values);
        note_on_values(&beam, &values);
        note_extrapolation(&beam, &points);
        let varied = |member, points: &Points| evaluate(&beam.member(member)?, points);
        let bands = self.variations.bands(self.vary_y_min, &beam, &points, &values, varied)?;

        let (y, quantity) = if self.integrated { (YMin, "integrated_f") } else { (Y, "xxf") };
        let mut names =
            vec!["parton1", "parton2", "x1", "x2", y.name(), "mu1", "mu2", "nf1", "nf2"];
        names.extend([quantity, "error", "warning"].into_iter().chain(bands::names(&bands)));
        self.format.print(&names, points.count(), |i| {
            let (point, found) = (points.get(i), values[i]);
            let [first, second] = beam.scales(&point);
            let scales = [first.mu, second.mu, first.nf as f64, second.nf as f64];
            let mut row = Vec::from(point.pair().map(Cell::text));
            row.extend([point[X1], point[X2], point[y]].into_iter().chain(scales).map(Cell::Plain));
            row.extend([Cell::Value(found.value), Cell::Error(found.error)]);
            row.push(Cell::text(warning(&beam, &point, found)));
            row.extend(bands::cells(&bands, i));
            row
        })
    }

    fn points(&self, beam: &Beam) -> Result<Points> {
        let (mut all, file) = (self.coordinates.scans(), self.points.as_deref());
        if self.integrated {
            beam.require_y_grid()?;
            all.extend(scans([(&[YMin], &self.y_min)]));
            return Ok(gather(&INTEGRALS, &all, file, None)?.with_cutoff(beam.collision_settings()));
        }
        let [y, y_max] = beam.dpd.setup().y.range();
        gather(&VALUES, &all, file, (y == y_max).then_some(y))
    }
}

fn note_on_values(beam: &Beam, values: &[Value]) {
    let lacks_errors = values.iter().any(|found| found.error.is_nan());
    if lacks_errors && beam.table.is_compact() {
        let tolerance = beam.table.tolerance();
        tell(format_args!(
            "note: a compact table gives no error estimates; its tolerance is {tolerance:e}"
        ));
    } else if lacks_errors {
        tell(format_args!(
            "note: with more than {MAX_EXACT} pairs of scales, values come from a table and have \
             no error estimate; --exact gives one"
        ));
    }
    if beam.is_polarized() && values.iter().all(|found| found.value == 0.0) {
        tell(format_args!(
            "note: all values are 0; without polarised PDFs, the model has only the spin \
             correlations that splitting makes"
        ));
    }
}

fn warning(beam: &Beam, point: &Point, found: Value) -> &'static str {
    let mut partons = point.pair().into_iter().zip(beam.scales(point));
    if partons.any(|(parton, scale)| parton.flavor() > scale.nf) {
        "inactive"
    } else if found.value + found.error.max(0.0) < 0.0 && !beam.is_polarized() {
        "negative"
    } else {
        found.warning()
    }
}
