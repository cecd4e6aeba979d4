use std::path::PathBuf;

use clap::Args;

use crate::cli::bands::{Bands, Variations};
use crate::cli::evaluate::{self, MANY_INTEGRALS, MANY_VALUES, OnGrid};
use crate::cli::input::{Input, require_y_grid};
use crate::cli::output::{Cell, Format, note};
use crate::cli::points::Column::{Mu1, Mu2, Nf1, Nf2, Parton1, Parton2, X1, X2, Y, YMin};
use crate::cli::points::flags::{self, Coordinates, LISTS, List};
use crate::cli::points::{Points, Wanted};
use crate::error::Result;
use crate::source::Setup;
use crate::study::sweep::MAX_EXACT;
use crate::study::{Evaluation, Method, Queries};
use crate::table::Table;

/// Values of x1 x2 F(x1, x2, y; mu1, mu2) in GeV^2, with error estimates
#[derive(Args)]
#[command(after_help = format!("\
The points are all combinations of the flags' values and the rows of a file. Where the grid is
unreliable, values come straight from the starting condition. The column warning tells of an
error above 1% (unreliable), of a grid value near x1 + x2 = 1 (large_x), of a flavour that is
not active at its scale (inactive), of an unpolarised value below 0 (negative) and of an
integral at a scale too low for the model (low_scale).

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
    #[arg(long, value_name = "LIST", requires = "integrated", conflicts_with = "y")]
    y_min: Option<List>,
    /// A file of points, or - for standard input
    #[arg(long, value_name = "FILE")]
    points: Option<PathBuf>,
    #[command(flatten)]
    variations: Variations,
    /// The envelope of halving and doubling y_min
    #[arg(long, requires = "integrated", conflicts_with_all = ["y", "direct"])]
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
        let opened = self.input.open()?;
        let table = &opened.table;
        let points = self.points(table.setup())?;
        let queries = points.queries(self.integrated.then(|| opened.collision_settings()));
        let method = Method { exact: self.exact, all_direct: self.direct, ..self.on_grid.method() };
        let values_of = |table: &Table, queries: &Queries| {
            let find = if self.integrated { Method::integrated_f } else { Method::xxf };
            find(method, table, queries).map_err(|error| points.blame(error))
        };
        let many = if self.integrated { MANY_INTEGRALS } else { MANY_VALUES };
        evaluate::note_if_slow(method, table, &queries, many);
        let values = values_of(table, &queries)?;
        evaluate::note_routes(method, &[table], &values);
        note_on_values(table, &values);
        evaluate::note_extrapolation(table, &queries);
        if self.integrated {
            evaluate::note_integrals(&[table], &values);
        }
        let kinds = self.variations.kinds(self.vary_y_min);
        let bands = Bands::around(&values, kinds, opened.card.as_ref(), &|variant| {
            values_of(&opened.table_of(variant)?, &queries.varied(variant))
        })?;

        let [y, quantity] = if self.integrated { ["y_min", "integrated_f"] } else { ["y", "xxf"] };
        self.format.print_named(points.count(), &|i| {
            let query = queries.get(i);
            let [first, second] = query.scales(table);
            let mut row = vec![
                ("parton1", Cell::text(query.pair[0])),
                ("parton2", Cell::text(query.pair[1])),
                ("x1", Cell::Plain(query.x[0])),
                ("x2", Cell::Plain(query.x[1])),
                (y, Cell::Plain(query.y)),
                ("mu1", Cell::Plain(first.mu)),
                ("mu2", Cell::Plain(second.mu)),
                ("nf1", Cell::Plain(first.nf as f64)),
                ("nf2", Cell::Plain(second.nf as f64)),
                (quantity, Cell::Value(values[i].value)),
                ("error", Cell::Error(values[i].error)),
                ("warning", evaluate::warning(values[i])),
            ];
            row.extend(bands.widths(i));
            row.extend(bands.mean(i));
            row
        })
    }

    fn points(&self, setup: &Setup) -> Result<Points> {
        let mut scans = self.coordinates.scans();
        let (required, optional): (&[_], &[_]) = if self.integrated {
            require_y_grid(setup)?;
            scans.extend(flags::scans(&[(&[YMin], &self.y_min)]));
            (&[X1, X2, Mu1, Mu2], &[Parton1, Parton2, YMin, Nf1, Nf2])
        } else {
            (&[X1, X2, Y, Mu1, Mu2], &[Parton1, Parton2, Nf1, Nf2])
        };
        let [y, y_max] = setup.y.range();
        let only_y = (y == y_max).then_some(y);
        let wanted = Wanted { required, optional, scans, only_y, assumes_gluons: false };
        wanted.gather(self.points.as_deref())
    }
}

fn note_on_values(table: &Table, values: &[Evaluation]) {
    let lacks_errors = values.iter().any(|found| found.error.is_nan());
    if lacks_errors && table.is_compact() {
        let tolerance = table.tolerance();
        note(format_args!(
            "a compact table gives no error estimates; its tolerance is {tolerance:e}"
        ));
    } else if lacks_errors {
        note(format_args!(
            "with more than {MAX_EXACT} pairs of scales, values come from a table and have \
             no error estimate; --exact gives one"
        ));
    }
    if !table.setup().is_ordinary()
        && table.setup().colour.is_singlet()
        && values.iter().all(|found| found.value == 0.0)
    {
        note(
            "all values are 0; without polarised PDFs, the model has only the spin \
             correlations that splitting makes",
        );
    }
}
