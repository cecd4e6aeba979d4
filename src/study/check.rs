//! A DPD's grids and its table against direct values.

use super::evaluate::Method;
use super::query::{Queries, Query};
use super::sweep::table_for;
use crate::compute::{CollectVec, MapEach};
use crate::dpd::Boundary;
use crate::error::{Result, ensure};
use crate::qcd::{B0, Parton};
use crate::table::{Table, TablePoint};

const SUMS: [f64; 8] = [0.0, 0.1, 0.3, 0.5, 0.7, 0.8, 0.9, GridCheck::LARGEST_SUM];
/// Places among six logarithmic steps through the range. Each pair of scales costs an evolution.
const SCALES: [[u8; 2]; 9] =
    [[0, 0], [1, 1], [2, 2], [3, 3], [5, 5], [0, 2], [1, 3], [4, 1], [4, 5]];
/// The share of a range's points that must keep the tolerance.
const MOST: f64 = 0.95;

/// A comparison with direct values at random points, which are the same on every run.
#[derive(Clone, Debug)]
pub struct GridCheck {
    /// The flavours to draw from; if empty, all that are active.
    pub pairs: Vec<[Parton; 2]>,
    /// The scales to try; by default the table's, from 2 GeV on.
    pub mu_range: Option<[f64; 2]>,
    /// The relative error to accept.
    pub tolerance: f64,
    /// How many points to try.
    pub samples: usize,
}

/// The relative errors within one range of a variable. Each pair is for the grid and the table.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CheckedRange {
    /// `x1+x2`, or `x`, `y` or `mu` for the smaller x, the distance and the smaller scale.
    pub variable: &'static str,
    /// Its lower and upper end.
    pub range: [f64; 2],
    /// The points in it.
    pub count: usize,
    /// The median, the error that 95% keep, and the worst. A compact table has NaN for the grid.
    pub errors: [[f64; 3]; 2],
    /// Whether 95% of the points keep the tolerance.
    pub is_trusted: [bool; 2],
}

/// A point with the relative errors of the grid and of the table.
type Comparison = (Query, [f64; 2]);

/// What the direct value at a point tells.
#[derive(Clone, Default)]
enum Verdict {
    #[default]
    Zero,
    /// Its own error is too large to judge by.
    Uncertain,
    /// The relative errors of the grid and of the table.
    Errors([f64; 2]),
}

impl GridCheck {
    /// No point has a larger x1 + x2.
    pub const LARGEST_SUM: f64 = 0.97;

    /// The ranges that hold points, those of x1 + x2 first, and the number of points that were
    /// left out because their direct values are too uncertain.
    pub fn run(&self, table: &Table) -> Result<(Vec<CheckedRange>, usize)> {
        table.source().map_err(|why| why.within("there are no direct values to compare with"))?;
        let table = &table.with_boundary(Boundary::Grid)?;
        let points = self.draw(table)?;
        let queries = &Queries::new(points.len(), |i| points[i]);
        let covering = table_for(table, queries, None)?.expect("the points give no nf");
        let value =
            |q: &Query| Ok((TablePoint::new(&covering, [q.x[0], q.x[1]], q.mu)?, q.partons(), q.y));
        covering.prepare_values(&points.iter().map(value).try_collect_vec()?)?;
        let tabled = queries.answer(|q| covering.xxf(q.partons(), q.x[0], q.x[1], q.y, q.mu))?;
        let exact = Method { on_grid: true, exact: true, ..Method::default() };
        let evolved = (!table.is_compact()).then(|| exact.xxf(table, queries)).transpose()?;

        // At the highest scales, this solves the evolution for values and for errors side by side.
        let last @ &Query { x: [x1, x2, ..], y, .. } = &points[points.len() - 1];
        table.header.xxf_direct(last.partons(), [x1, x2], y, last.scales(table))?;
        let verdicts = queries.answer_on_threads(|i, point| {
            let on_grid = evolved.as_ref().map_or(f64::NAN, |all| all[i].value);
            self.compare(table, point, [on_grid, tabled[i]])
        })?;

        let (mut compared, mut uncertain) = (Vec::new(), 0);
        for (&point, verdict) in points.iter().zip(verdicts) {
            match verdict {
                Verdict::Zero => {}
                Verdict::Uncertain => uncertain += 1,
                Verdict::Errors(errors) => compared.push((point, errors)),
            }
        }
        ensure!(
            !compared.is_empty(),
            Argument,
            "the DPD is 0 at all points that were tried, as it is for flavours that are not active"
        );
        let mut ranges = self.ranges("x1+x2", &SUMS, &compared, |q| q.x[0] + q.x[1]);
        // The large errors near x1 + x2 = 1 would hide how the others depend on x, y and mu.
        compared.retain(|(q, _)| table.grid_is_reliable(q.x[0], q.x[1]));
        let decades = (-15..=15).flat_map(|power| format!("1e{power}").parse()).collect_vec();
        ranges.extend(self.ranges("x", &decades, &compared, |q| q.x[0].min(q.x[1])));
        ranges.extend(self.ranges("y", &decades, &compared, |q| q.y));
        ranges.extend(self.ranges("mu", &decades, &compared, |q| q.mu[0].min(q.mu[1])));
        Ok((ranges, uncertain))
    }

    /// Judges the `values` of the grid and of the table at one point.
    fn compare(&self, table: &Table, point: &Query, values: [f64; 2]) -> Result<Verdict> {
        let (x, scales) = ([point.x[0], point.x[1]], point.scales(table));
        let header = &table.for_pids(point.pids())?.header;
        let direct = |level| header.xxf_direct_on(level, point.partons(), x, point.y, scales);
        let truth = direct(0)?;
        if truth == 0.0 {
            return Ok(Verdict::Zero);
        }
        let error = |value: f64| (value / truth - 1.0).abs();
        let confirms = |value: f64| error(value) <= 0.1 * self.tolerance;
        // Only if neither confirms the direct value does it need its own error estimate.
        let is_certain = values.into_iter().any(confirms) || confirms(direct(1)?);
        Ok(if is_certain { Verdict::Errors(values.map_each(error)) } else { Verdict::Uncertain })
    }

    /// Half of the points are logarithmic in x, and half are even in x1 + x2.
    fn draw(&self, table: &Table) -> Result<Vec<Query>> {
        let mut rng = fastrand::Rng::with_seed(1);
        let [low, high] = table.mu_range();
        let mu_range = self.mu_range.unwrap_or([low.max(2.0).min(high), high]);
        let x_ranges = table.setup().x.refs().map_each(crate::chebyshev::Grid::range);
        let [y_low, y_high] = table.setup().y.range();
        // At y_far the DPD has fallen by e^-4, and its square by e^-8.
        let model = table.source()?.model().unwrap_or_default();
        let y_far = (4.0 * model.h_gg.min(model.h_qg).min(model.h_qq).sqrt()).clamp(y_low, y_high);
        let mut points = Vec::new();
        for attempt in 0..100 * self.samples {
            let places = SCALES[attempt / 2 % SCALES.len()];
            let mu = places.map_each(|place| between(mu_range, f64::from(place) / 5.0));
            let y = between([(B0 / mu[0].min(mu[1])).clamp(y_low, y_far), y_far], rng.f64());
            let [mut x1, mut x2] = x_ranges.map_each(|range| between(range, rng.f64()));
            if attempt % 2 == 1 {
                let sum = 0.1 + (Self::LARGEST_SUM - 0.1) * rng.f64();
                let smaller_share = rng.f64().powi(2) / 2.0;
                let share = if rng.bool() { smaller_share } else { 1.0 - smaller_share };
                [x1, x2] = [share * sum, (1.0 - share) * sum];
            }
            let pair = [Parton::Gluon.into(); 2];
            let mut point = Query { pair, x: [x1, x2, x1, x2], y, mu, nf: [None; 2] };
            let active = point.scales(table).map_each(|scale| Parton::active(scale.nf));
            let any = active.map_each(|active| active[rng.usize(..active.len())]);
            point.pair = rng.choice(&self.pairs).copied().unwrap_or(any).map_each(Into::into);
            if x1 >= x_ranges[0][0] && x2 >= x_ranges[1][0] && x1 + x2 < Self::LARGEST_SUM {
                points.push(point);
            }
            if points.len() == self.samples {
                break;
            }
        }
        ensure!(!points.is_empty(), Argument, "the grids start above x1 + x2 = {}", SUMS[7]);
        // Direct values at the same scales share operators, the more so if their x are close.
        points.sort_by_key(|point| [point.mu[0], point.mu[1], point.x[0]].map_each(f64::to_bits));
        Ok(points)
    }

    /// Each range between two edges that holds points.
    fn ranges(
        &self,
        variable: &'static str,
        edges: &[f64],
        compared: &[Comparison],
        value: fn(&Query) -> f64,
    ) -> Vec<CheckedRange> {
        let checked = |edges: &[f64]| {
            let range = [edges[0], edges[1]];
            let inside =
                compared.iter().filter(|(q, _)| range[0] < value(q) && value(q) <= range[1]);
            let count = Some(inside.clone().count()).filter(|&count| count > 0)?;
            let errors = [0, 1].map_each(|n| {
                let mut errors = inside.clone().map(|(_, errors)| errors[n]).collect_vec();
                errors.sort_by(f64::total_cmp);
                [0.5, MOST, 1.0]
                    .map_each(|share| errors[(share * count as f64).ceil() as usize - 1])
            });
            let is_trusted = errors.map_each(|[_, most, _]| most <= self.tolerance);
            Some(CheckedRange { variable, range, count, errors, is_trusted })
        };
        edges.windows(2).filter_map(checked).collect_vec()
    }
}

/// The point that lies at this share of a range on a logarithmic axis.
fn between([low, high]: [f64; 2], share: f64) -> f64 {
    if share == 1.0 { high } else { (low * (high / low).powf(share)).max(low).min(high) }
}
