//! From values to curves and heat maps.

use super::{Named, Plot, Variable};
use crate::cli::bands::{Bands, band_name};
use crate::cli::evaluate::{self, MANY_VALUES};
use crate::cli::input::Opened;
use crate::cli::output::note;
use crate::cli::points::Column::{self, Parton1, X1, X2, Y};
use crate::cli::points::flags::steps;
use crate::cli::points::{Point, Points, Scan};
use crate::cli::svg::{self, Chart, Curve, HeatMap, Label};
use crate::compute::{CollectVec, MapEach};
use crate::dpd::Dpd;
use crate::error::{Error, Result};
use crate::qcd::Hadron;
use crate::study::sweep::MAX_EXACT;
use crate::study::{Evaluation, Method};

const CURVE_POINTS: usize = 3 * MAX_EXACT;
const MAP_CELLS: usize = 120;
/// The relative error from which a plot would visibly mislead.
const VISIBLE_ERROR: f64 = 0.1;

impl Plot {
    /// The values, and the edges of their band if there is one.
    fn values(
        &self,
        method: Method,
        opened: &Opened,
        points: &Points,
    ) -> Result<(Vec<Evaluation>, Vec<[f64; 2]>)> {
        let queries = points.queries(None);
        evaluate::note_if_slow(method, &opened.table, &queries, MANY_VALUES);
        let values = method.xxf(&opened.table, &queries).map_err(Error::without_point)?;
        let kinds = self.variations.kinds(false);
        let bands = Bands::around(&values, kinds, opened.card.as_ref(), &|variant| {
            let found = method.xxf(&opened.table_of(variant)?, &queries.varied(variant));
            found.map_err(Error::without_point)
        })?;
        let edges = (0..values.len()).filter_map(|i| bands.edges(i)).collect_vec();
        Ok((values, edges))
    }

    pub(super) fn curves(&self, beams: &[Named], scans: &[Scan]) -> Result<Chart> {
        let method = self.on_grid.method();
        let swept = self.against.columns();
        let fixed = Points::new(scans)?.iter().collect_vec();
        let range = self.range.unwrap_or_else(|| default_range(self.against, beams, &fixed));
        let along = steps(range, CURVE_POINTS);
        let points = Points::new(&[scans, &[Scan::new(swept, &along)]].concat())?;
        let spins = |named: &Named| named.opened.table.setup().polarizations;
        let pairs_vary = fixed.iter().any(|point| point.pair() != fixed[0].pair())
            || beams.iter().any(|named| spins(named) != spins(&beams[0]));

        let mut curves = Vec::new();
        let mut all = Vec::new();
        for named in beams {
            let (values, edges) = self.values(method, &named.opened, &points)?;
            let mut edges = edges.chunks(along.len());
            for (point, values) in fixed.iter().zip(values.chunks(along.len())) {
                let name = (beams.len() > 1).then(|| named.name.clone());
                let pair = pairs_vary.then(|| svg::pair(point.pair(), spins(named)));
                let varying = settings(scans, point, |scan| scan.values.len() > 1);
                let label = Label::list(name.into_iter().chain(pair).chain(varying));
                let band = edges.next().unwrap_or_default().into();
                let values = values.iter().map(|found| found.value).collect_vec();
                curves.push(Curve { label, values, band });
            }
            all.extend(values);
        }
        let tables = beams.iter().map(|named| &named.opened.table).collect_vec();
        evaluate::note_routes(method, &tables, &all);
        let doubtful = all.iter().filter(|value| value.is_worse_than(VISIBLE_ERROR)).count();
        if doubtful > 0 {
            let all = all.len();
            note(format_args!(
                "{doubtful} of the {all} points have errors above 10%; eval shows which"
            ));
        }
        let pair = (!pairs_vary).then(|| svg::pair(fixed[0].pair(), spins(&beams[0])));
        let named_ratio = Label::plain("ratio to ").and(curves[0].label.clone());
        let ratio = if curves.len() > 1 && named_ratio.width(1.0) < 9.5 {
            named_ratio
        } else {
            Label::plain("ratio")
        };
        let mut caption = caption(beams, scans, &fixed[0]);
        caption.extend(band_name(&self.variations.kinds(false), false));
        Ok(Chart {
            caption,
            x_label: svg::axis_name(swept),
            y_label: svg::xxf(pair),
            along,
            linear_along: false,
            curves,
            ratio: self.ratio.then_some(ratio),
            linear: self.linear,
        })
    }

    pub(super) fn map(&self, named: &Named, scans: &[Scan]) -> Result<HeatMap> {
        let setup = named.opened.table.setup();
        let ranges = setup.x.refs().map_each(|grid| self.range.unwrap_or(grid.range()));
        let [x1, x2] = ranges.map_each(|range| {
            steps(range, 2 * MAP_CELLS + 1).into_iter().skip(1).step_by(2).collect_vec()
        });
        let plane = [Scan::new(&[X2], &x2), Scan::new(&[X1], &x1)];
        let points = Points::new(&[scans, &plane].concat())?;
        let method = Method { tolerance: VISIBLE_ERROR, ..self.on_grid.method() };
        let (values, _) = self.values(method, &named.opened, &points)?;
        evaluate::note_routes(method, &[&named.opened.table], &values);
        let cell = |(point, found): (Point, &Evaluation)| {
            let value = if found.is_worse_than(VISIBLE_ERROR) { f64::NAN } else { found.value };
            (point[X1] + point[X2] < 1.0).then_some(value)
        };
        Ok(HeatMap {
            caption: caption(std::slice::from_ref(named), scans, &points.get(0)),
            labels: [svg::axis_name(&[X1]), svg::axis_name(&[X2])],
            quantity: svg::xxf(Some(svg::pair(points.get(0).pair(), setup.polarizations))),
            ranges,
            cells: points.iter().zip(&values).map(cell).collect_vec(),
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
    let ranges = beams.iter().flat_map(|Named { opened: Opened { table, .. }, .. }| {
        variable.columns().iter().map(|column| match column {
            X1 => table.setup().x[0].range(),
            X2 => table.setup().x[1].range(),
            Y => table.setup().y.range(),
            _ => table.mu_range(),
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
    scans.map(|scan| svg::setting(scan.columns, point[scan.columns[0]])).collect_vec()
}

/// What all curves have in common.
fn caption(beams: &[Named], scans: &[Scan], point: &Point) -> Vec<Label> {
    let dpds = beams.iter().map(|named| named.opened.table.dpd()).collect_vec();
    let common = |of: fn(&Dpd) -> String| {
        let first = of(&dpds[0]);
        let is_shared = !first.is_empty() && dpds.iter().all(|dpd| of(dpd) == first);
        is_shared.then(|| Label::plain(&first))
    };
    let set = common(|dpd| dpd.origin().pdf.clone());
    let order = common(|dpd| dpd.setup().theory.order().to_string());
    let beam =
        common(|dpd| dpd.hadron().to_string()).filter(|_| dpds[0].hadron() != Hadron::Proton);
    let fixed = settings(scans, point, |scan| scan.values.len() == 1);
    set.into_iter().chain(order).chain(beam).chain(fixed).collect_vec()
}
