use clap::Args;

use crate::cli::evaluate::{Method, Value};
use crate::cli::input::{Beam, Input};
use crate::cli::output::{Cell, Format, rounded, tell};
use crate::cli::points::Column::{Mu1, Mu2, Parton1, Parton2, X1, X2, Y};
use crate::cli::points::flags::{partons, positive, range, steps};
use crate::cli::points::{Point, Points};
use crate::cli::sweep;
use crate::dpd::Boundary;
use crate::error::{Result, error};
use crate::qcd::{B0, Parton};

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
    #[arg(short, long, value_name = "A,B", value_parser = partons::<2>, allow_hyphen_values = true)]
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
const SUMS: [f64; 8] = [0.0, 0.1, 0.3, 0.5, 0.7, 0.8, 0.9, 0.97];
/// Among six steps through the range. Each new pair of scales costs an evolution.
const SCALES: [[usize; 2]; 9] =
    [[0, 0], [1, 1], [2, 2], [3, 3], [5, 5], [0, 2], [1, 3], [4, 1], [4, 5]];
/// The share of a range's points that must keep the tolerance.
const MOST: f64 = 0.95;

/// A point with the relative errors of the grid and of the table.
type Sample = (Point, [f64; 2]);

type Variable = fn(&Point) -> f64;

struct Row {
    variable: &'static str,
    range: [f64; 2],
    count: usize,
    /// The median, 95% and worst, for the grid and the table.
    errors: [[f64; 3]; 2],
}

impl Check {
    pub fn run(&self) -> Result<()> {
        let beam = self.input.open()?.with_boundary(Boundary::Grid)?;
        beam.dpd
            .source()
            .map_err(|why| why.within("there are no direct values to compare with"))?;
        let samples = self.compare(&beam, &Points::of(&self.draw(&beam)?))?;
        let mut rows = Row::all("x1+x2", &SUMS, &samples, |p| p[X1] + p[X2]);
        if rows.is_empty() {
            return Err(error!(Argument, "the DPD is 0 at all points that were tried"));
        }
        let reach = [0, 1].map(|n| {
            rows.iter().take_while(|row| self.trusts(row)[n]).last().map(|row| row.range[1])
        });
        // The rim would drown what the other variables do.
        let inner: Vec<_> =
            samples.into_iter().filter(|(p, _)| beam.dpd.grid_is_reliable(p[X1], p[X2])).collect();
        let variables: [(_, Variable); 3] =
            [("x", |p| p[X1].min(p[X2])), ("y", |p| p[Y]), ("mu", |p| p[Mu1].min(p[Mu2]))];
        let decades: Vec<_> = (-15..=15).map(|power| rounded(10_f64.powi(power), 1)).collect();
        for (name, of) in variables {
            rows.extend(Row::all(name, &decades, &inner, of));
        }
        self.format.print(&COLUMNS, rows.len(), |i| {
            let Row { variable, range: [from, to], count, errors } = rows[i];
            let mut cells = vec![Cell::text(variable)];
            cells.extend([from, to, count as f64].map(Cell::Plain));
            cells.extend(errors.as_flattened().iter().copied().map(Cell::Error));
            let [grid, table] = self.trusts(&rows[i]).map(usize::from);
            cells.push(Cell::text([["neither", "table"], ["grid", "both"]][grid][table]));
            cells
        })?;
        self.sum_up(reach, &rows);
        Ok(())
    }

    fn trusts(&self, row: &Row) -> [bool; 2] {
        row.errors.map(|[_, most, _]| most <= self.tolerance)
    }

    fn sum_up(&self, reach: [Option<f64>; 2], rows: &[Row]) {
        let percent = rounded(100.0 * self.tolerance, 6);
        for (n, name) in ["grid", "table"].into_iter().enumerate() {
            if rows.iter().all(|row| row.errors[n][0].is_nan()) {
                continue;
            }
            let weak = rows.iter().filter(|row| row.variable != "x1+x2" && !self.trusts(row)[n]);
            let weak: Vec<_> = weak
                .map(|row| format!("{} from {} to {}", row.variable, row.range[0], row.range[1]))
                .collect();
            let but = if weak.is_empty() {
                String::new()
            } else {
                format!(", but not for {}", weak.join(", "))
            };
            match reach[n] {
                Some(sum) => {
                    tell(format_args!("the {name} keeps {percent}% up to x1 + x2 = {sum}{but}"));
                }
                None => tell(format_args!("the {name} misses {percent}% already at small x1 + x2")),
            }
        }
        if reach[1] != SUMS.last().copied() {
            tell(
                "for more, give the card boundary = \"direct\", finer grids or a smaller table.tolerance",
            );
        }
    }

    /// The same points on every run: half of them logarithmic in x, and half even in x1 + x2.
    fn draw(&self, beam: &Beam) -> Result<Vec<Point>> {
        let (setup, mut rng) = (beam.dpd.setup(), fastrand::Rng::with_seed(1));
        let [low, high] = beam.table.mu_range();
        let steps = steps(self.mu_range.unwrap_or([low.max(2.0).min(high), high]), 6);
        let scales = SCALES.map(|pair| pair.map(|step| steps[step]));
        let ([x1, x2], [y_low, y_high]) =
            (setup.x.each_ref().map(crate::chebyshev::Grid::range), setup.y.range());
        // There the DPD has fallen by e^-4, and its square by e^-8.
        let model = beam.dpd.source()?.model().unwrap_or_default();
        let y_far = (4.0 * model.h_gg.min(model.h_qg).min(model.h_qq).sqrt()).clamp(y_low, y_high);
        let mut points = Vec::new();
        for attempt in 0..100 * self.samples {
            let mut between =
                |[low, high]: [f64; 2]| (low * (high / low).powf(rng.f64())).clamp(low, high);
            let mut point = Point::EMPTY;
            [point[Mu1], point[Mu2]] = scales[attempt as usize / 2 % scales.len()];
            point[Y] = between([(B0 / point[Mu1].min(point[Mu2])).clamp(y_low, y_far), y_far]);
            (point[X1], point[X2]) = (between(x1), between(x2));
            if attempt % 2 == 1 {
                let (sum, share) = (0.1 + 0.87 * rng.f64(), rng.f64().powi(2) / 2.0);
                let share = if rng.bool() { share } else { 1.0 - share };
                (point[X1], point[X2]) = (share * sum, (1.0 - share) * sum);
            }
            let any = beam.scales(&point).map(|scale| Parton::active(scale.nf));
            let any = any.map(|active| active[rng.usize(..active.len())]);
            let pair = rng.choice(&self.partons).copied().unwrap_or(any);
            [point[Parton1], point[Parton2]] = pair.map(|parton| parton.pid().into());
            if point[X1] >= x1[0] && point[X2] >= x2[0] && point[X1] + point[X2] < 0.97 {
                points.push(point);
            }
        }
        points.truncate(self.samples as usize);
        if points.is_empty() {
            Err(error!(Argument, "the grids start above x1 + x2 = 0.97"))
        } else {
            Ok(points)
        }
    }

    fn compare(&self, beam: &Beam, points: &Points) -> Result<Vec<Sample>> {
        let on_grid = Method { on_grid: true, all_direct: false, exact: true, tolerance: 0.0 };
        let table = sweep::table_for(beam, points)?.expect("the points give no nf");
        let tabled = points.map(|p| table.xxf(p.pair(), p[X1], p[X2], p[Y], p.mu()))?;
        let absent = Value { value: f64::NAN, ..Value::default() };
        let evolved =
            if table.is_compact() { points.filled(absent) } else { on_grid.xxf(beam, points) }?;
        let direct = Method { all_direct: true, ..on_grid }.xxf(beam, points)?;
        let judges =
            |truth: Value| truth.value != 0.0 && !truth.is_worse_than(0.1 * self.tolerance);
        let unsure = direct.iter().filter(|truth| truth.value != 0.0 && !judges(**truth)).count();
        if unsure > 0 {
            tell(format_args!(
                "note: leaving out {unsure} points whose direct values are too uncertain"
            ));
        }
        let sample = |i: usize| {
            let errors = [evolved[i].value, tabled[i]].map(|v| (v / direct[i].value - 1.0).abs());
            (points.get(i), errors)
        };
        Ok((0..points.count()).filter(|&i| judges(direct[i])).map(sample).collect())
    }
}

impl Row {
    /// One for each range between the edges that has samples.
    fn all(variable: &'static str, edges: &[f64], samples: &[Sample], of: Variable) -> Vec<Self> {
        let row = |edges: &[f64]| {
            let inside = || {
                samples.iter().filter(|(point, _)| edges[0] < of(point) && of(point) <= edges[1])
            };
            let count = Some(inside().count()).filter(|&count| count > 0)?;
            let errors = [0, 1].map(|n| {
                let mut errors: Vec<_> = inside().map(|(_, errors)| errors[n]).collect();
                errors.sort_by(f64::total_cmp);
                [0.5, MOST, 1.0].map(|share| errors[(share * count as f64).ceil() as usize - 1])
            });
            Some(Self { variable, range: [edges[0], edges[1]], count, errors })
        };
        edges.windows(2).filter_map(row).collect()
    }
}
