use std::path::{Path, PathBuf};

use chebdpd::Result;
use clap::{Args, ValueEnum};

use crate::cli::evaluate::{self, Value};
use crate::cli::input::{Beam, ORDERS};
use crate::cli::output::{tell, write_file};
use crate::cli::points::Column::{self, Mu1, Mu2, Parton1, X1, X2, Y};
use crate::cli::points::flags::{Coordinates, LISTS, positive, steps};
use crate::cli::points::{Point, Points, Scan, is_scanned};
use crate::cli::svg::{self, Chart, Curve, HeatMap, Label};
use crate::cli::sweep::MAX_EXACT;

const MAX_CURVES: usize = 14;
const CURVE_POINTS: usize = 3 * MAX_EXACT;
const MAP_CELLS: usize = 120;
/// The relative error from which a plot would visibly mislead.
const VISIBLE_ERROR: f64 = 0.1;

/// Draw x1 x2 F as an SVG file: curves, or a heat map
#[derive(Args)]
#[command(after_help = format!("\
There is a curve for each file or order, and for each combination of the flags' values. What
is not given is x1 = x2 = 0.01, y = 0.5/GeV and mu = 100 GeV.

{LISTS}

Examples:
  chebdpd plot --order LO,NLO,NNLO --ratio -o orders.svg
  chebdpd plot dpd.toml --against y -p g,g -p u,ubar
  chebdpd plot a.toml b.toml --against mu --range 5:1000 --ratio
  chebdpd plot dpd.toml --heat-map -p u,dbar --mu 80.4"))]
pub struct Plot {
    /// Run cards, or saved DPDs or tables [default: the built-in input]
    files: Vec<PathBuf>,
    /// LHAPDF sets with commas between them, in place of cards
    #[arg(long, value_name = "SETS", value_delimiter = ',')]
    pdf: Vec<String>,
    /// Orders with commas between them, in place of cards
    #[arg(long, value_name = "ORDERS", value_delimiter = ',')]
    #[arg(value_parser = ORDERS, ignore_case = true)]
    order: Vec<String>,
    /// The SVG file to write, or - for standard output
    #[arg(short, long, value_name = "FILE", default_value = "dpd.svg")]
    output: PathBuf,
    /// The horizontal axis; x is x1 = x2, and mu is mu1 = mu2
    #[arg(long, value_name = "VARIABLE", default_value = "x1", ignore_case = true)]
    against: Variable,
    /// The range of the horizontal axis, or of both axes of a heat map
    #[arg(long, value_name = "FROM:TO", value_parser = range)]
    range: Option<[f64; 2]>,
    /// Add a panel with the ratios to the first curve
    #[arg(long)]
    ratio: bool,
    /// Draw the (x1, x2) plane in colours
    #[arg(long, conflicts_with_all = ["against", "ratio", "x1", "x2"])]
    heat_map: bool,
    /// Keep the vertical axis or the colour scale linear
    #[arg(long)]
    linear: bool,
    /// A line of text above the plot
    #[arg(long)]
    title: Option<String>,
    #[command(flatten)]
    coordinates: Coordinates,
}

#[derive(Clone, Copy, ValueEnum)]
enum Variable {
    X1,
    X2,
    X,
    Y,
    Mu,
    Mu1,
    Mu2,
}

impl Variable {
    fn columns(self) -> &'static [Column] {
        let all: [&[Column]; 7] = [&[X1], &[X2], &[X1, X2], &[Y], &[Mu1, Mu2], &[Mu1], &[Mu2]];
        all[self as usize]
    }
}

fn range(text: &str) -> Result<[f64; 2]> {
    match text.split([':', ',']).map(positive).collect::<Result<Vec<_>>>()?[..] {
        [from, to] if from * 1.001 < to => Ok([from, to]),
        _ => Err(mistake!("give FROM:TO, with TO at least 0.1% above FROM")),
    }
}

/// A DPD, and its name in the legend.
struct Named {
    name: Label,
    beam: Beam,
}

impl Plot {
    pub fn run(&self) -> Result<()> {
        let is_svg = self.output.extension().is_some_and(|end| end.eq_ignore_ascii_case("svg"));
        if !is_svg && self.output != Path::new("-") {
            return Err(mistake!(
                "{} must end in .svg; rsvg-convert turns that into PDF or PNG",
                self.output.display()
            ));
        }
        let swept = if self.heat_map { &[X1, X2] } else { self.against.columns() };
        let mut scans = self.coordinates.scans();
        if let Some(column) = swept.iter().find(|&&column| is_scanned(&scans, column)) {
            return Err(mistake!(
                "{} is on the axis: set its --range, or plot --against another variable",
                column.name()
            ));
        }
        let files = self.files.len().max(self.pdf.len().max(1) * self.order.len().max(1));
        let count = scans.iter().fold(files, |n, scan| n.saturating_mul(scan.values.len()));
        match count {
            2.. if self.heat_map => return Err(mistake!("a heat map shows one DPD, not {count}")),
            1 if self.ratio => return Err(mistake!("a ratio needs at least two curves")),
            ..=MAX_CURVES => {}
            _ => return Err(mistake!("these are {count} curves; the limit is {MAX_CURVES}")),
        }

        let beams = self.beams()?;
        let [low, high] = beams[0].beam.dpd.setup().y.range();
        if swept == [Y] {
            beams.iter().try_for_each(|named| named.beam.require_y_grid())?;
        }
        let defaults: [(&[Column], f64); 6] = [
            (&[X1], 0.01),
            (&[X2], 0.01),
            (&[Y], 0.5_f64.clamp(low, high)),
            (&[Mu1, Mu2], 100.0),
            (&[Mu1], 100.0),
            (&[Mu2], 100.0),
        ];
        for (columns, value) in defaults {
            if columns.iter().all(|&c| !is_scanned(&scans, c) && !swept.contains(&c)) {
                scans.push(Scan::new(columns, &[value]));
            }
        }
        scans.sort_by_key(|scan| scan.columns[0] as usize);
        let panels = if self.heat_map {
            self.map(&beams[0], &scans).map(|map| vec![map.draw()])
        } else {
            self.curves(&beams, &scans).map(|chart| Chart::draw_all(&[chart]))
        };
        write_file(&self.output, &svg::page(self.title.as_deref().map(Label::plain), &panels?))
    }

    fn beams(&self) -> Result<Vec<Named>> {
        if !self.files.is_empty() && self.pdf.len() + self.order.len() > 0 {
            return Err(mistake!(
                "--pdf and --order stand in for cards: give either them or files"
            ));
        }
        let mut beams = Vec::new();
        for file in &self.files {
            let namesakes = self.files.iter().filter(|other| other.file_stem() == file.file_stem());
            let name =
                file.file_stem().filter(|_| namesakes.count() == 1).unwrap_or(file.as_os_str());
            let beam = Beam::open(Some(file), None, None)?;
            beams.push(Named { name: Label::plain(&name.to_string_lossy()), beam });
        }
        let each = |list: &[String]| match list {
            [] => vec![None],
            _ => list.iter().cloned().map(Some).collect(),
        };
        for set in each(&self.pdf).iter().filter(|_| self.files.is_empty()) {
            for order in each(&self.order) {
                let beam = Beam::open(None, set.as_deref(), order.as_deref())?;
                let set = Label::plain(&beam.dpd.origin().pdf);
                let order = Label::plain(&beam.dpd.setup().theory.order().to_string());
                let parts = [(set, self.pdf.len() > 1), (order, self.order.len() > 1)];
                let name = Label::list(parts.into_iter().filter(|part| part.1).map(|part| part.0));
                beams.push(Named { name, beam });
            }
        }
        Ok(beams)
    }

    fn curves(&self, beams: &[Named], scans: &[Scan]) -> Result<Chart> {
        let (swept, fixed) = (self.against.columns(), Vec::from_iter(Points::new(scans)?.iter()));
        let range = self.range.unwrap_or_else(|| default_range(self.against, beams, &fixed));
        let along = steps(range, CURVE_POINTS);
        let points = Points::new(&[scans, &[Scan::new(swept, &along)]].concat())?;
        let spins = |named: &Named| named.beam.dpd.setup().polarizations;
        let pairs_vary = fixed.iter().any(|point| point.pair() != fixed[0].pair())
            || beams.iter().any(|named| spins(named) != spins(&beams[0]));

        let (mut curves, mut doubtful) = (Vec::new(), 0);
        for named in beams {
            let values = evaluate::xxf(&named.beam, &points, false)?;
            doubtful += values.iter().filter(|value| value.is_worse_than(VISIBLE_ERROR)).count();
            for (point, values) in fixed.iter().zip(values.chunks(along.len())) {
                let name = (beams.len() > 1).then(|| named.name.clone());
                let pair = pairs_vary.then(|| svg::pair(point.pair(), spins(named)));
                let varying = settings(scans, point, |scan| scan.values.len() > 1);
                let label = Label::list(name.into_iter().chain(pair).chain(varying));
                curves.push(Curve { label, values: values.iter().map(|v| v.value).collect() });
            }
        }
        if doubtful > 0 {
            let all = curves.len() * along.len();
            tell(format_args!(
                "note: {doubtful} of the {all} points have errors above 10%; eval shows which"
            ));
        }
        let pair = (!pairs_vary).then(|| svg::pair(fixed[0].pair(), spins(&beams[0])));
        let named_ratio = Label::plain("ratio to ").and(curves[0].label.clone());
        let ratio = if named_ratio.width(1.0) < 9.5 { named_ratio } else { Label::plain("ratio") };
        Ok(Chart {
            caption: caption(beams, scans, &fixed[0]),
            x_label: svg::axis_name(swept),
            y_label: svg::xxf(pair),
            along,
            curves,
            ratio: self.ratio.then_some(ratio),
            linear: self.linear,
        })
    }

    fn map(&self, named: &Named, scans: &[Scan]) -> Result<HeatMap> {
        let setup = named.beam.dpd.setup();
        let ranges = setup.x.each_ref().map(|grid| self.range.unwrap_or(grid.range()));
        let [x1, x2] = ranges.map(|range| {
            steps(range, 2 * MAP_CELLS + 1).into_iter().skip(1).step_by(2).collect::<Vec<_>>()
        });
        let plane = [Scan::new(&[X2], &x2), Scan::new(&[X1], &x1)];
        let points = Points::new(&[scans, &plane].concat())?;
        let values = evaluate::xxf(&named.beam, &points, false)?;
        let cell = |(point, found): (Point, &Value)| {
            let value = if found.is_worse_than(VISIBLE_ERROR) { f64::NAN } else { found.value };
            (point[X1] + point[X2] < 1.0).then_some(value)
        };
        Ok(HeatMap {
            caption: caption(std::slice::from_ref(named), scans, &points.get(0)),
            labels: [svg::axis_name(&[X1]), svg::axis_name(&[X2])],
            quantity: svg::xxf(Some(svg::pair(points.get(0).pair(), setup.polarizations))),
            ranges,
            cells: points.iter().zip(&values).map(cell).collect(),
            linear: self.linear,
        })
    }
}

/// What all DPDs cover, as far as the values are reliable and of interest.
fn default_range(variable: Variable, beams: &[Named], fixed: &[Point]) -> [f64; 2] {
    let room = |other: Column| {
        let largest = fixed.iter().map(|point| point[other]).fold(0.0, f64::max);
        f64::max(0.8 - largest, 0.5 * (1.0 - largest))
    };
    let wish = match variable {
        Variable::X1 => [0.0, room(X2)],
        Variable::X2 => [0.0, room(X1)],
        Variable::X => [0.0, 0.4],
        Variable::Y => [0.01, 10.0],
        Variable::Mu | Variable::Mu1 | Variable::Mu2 => [2.0, 1e4],
    };
    let ranges = beams.iter().flat_map(|Named { beam, .. }| {
        variable.columns().iter().map(|column| match column {
            X1 => beam.dpd.setup().x[0].range(),
            X2 => beam.dpd.setup().x[1].range(),
            Y => beam.dpd.setup().y.range(),
            _ => beam.table.mu_range(),
        })
    });
    let [low, high] = ranges.fold([0.0, f64::INFINITY], |[low, high]: [f64; 2], range| {
        [low.max(range[0]), high.min(range[1])]
    });
    let both = [low.max(wish[0]), high.min(wish[1])];
    if both[0] < both[1] { both } else { [low, high.min(1e3 * low).max(1.01 * low)] }
}

/// "name = value" for some of the scans at a point.
fn settings(scans: &[Scan], point: &Point, wanted: impl Fn(&Scan) -> bool) -> Vec<Label> {
    let scans = scans.iter().filter(|scan| scan.columns[0] != Parton1 && wanted(scan));
    scans.map(|scan| svg::setting(scan.columns, point[scan.columns[0]])).collect()
}

/// What all curves have in common.
fn caption(beams: &[Named], scans: &[Scan], point: &Point) -> Vec<Label> {
    let common = |of: fn(&Beam) -> String| {
        let first = of(&beams[0].beam);
        let shared = !first.is_empty() && beams.iter().all(|named| of(&named.beam) == first);
        shared.then(|| Label::plain(&first))
    };
    let set = common(|beam| beam.dpd.origin().pdf.clone());
    let order = common(|beam| beam.dpd.setup().theory.order().to_string());
    let beam = common(|beam| if beam.dpd.is_antiproton() { "antiproton" } else { "" }.into());
    let fixed = settings(scans, point, |scan| scan.values.len() == 1);
    set.into_iter().chain(order).chain(beam).chain(fixed).collect()
}
