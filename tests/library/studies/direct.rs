//! Direct values against HOPPET, and the grids and their error estimates against direct values.

use chebdpd::{Card, Dpd, Parton};

use crate::support::reference::{Comparison, compare_direct};
use crate::support::relative;
use crate::{heading, median_and_largest, percent, row};

pub fn reference() {
    let comparisons = compare_direct(1);
    heading(&["x1 + x2", "Error", "Estimate", "Within the estimate"]);
    for (label, range) in [("below 0.8", 0.0..0.85), ("0.9", 0.85..0.95), ("0.97", 0.95..1.0)] {
        let here = || comparisons.iter().filter(|c| range.contains(&c.x));
        let estimates = median_and_largest(here().map(|c| c.found.error / c.expected.abs()));
        let covered =
            percent(here().filter(|c| c.error_over_estimate() <= 1.0).count(), here().count());
        row(
            label,
            [median_and_largest(here().map(Comparison::relative_error)), estimates, covered],
        );
    }
}

struct Point {
    reliable: bool,
    relative_error: f64,
    error_over_estimate: f64,
}

/// The model at random points, scales and flavours, for the built-in input and for the PDF sets
/// that `CHEBDPD_STUDY_SETS` lists with colons between them.
pub fn estimates() {
    const GRIDS: [&str; 3] = ["coarse", "default", "fine"];
    let sets = std::env::var("CHEBDPD_STUDY_SETS").unwrap_or_default();
    let mut rng = fastrand::Rng::with_seed(2);
    let mut log_uniform = |low: f64, high: f64| low * (high / low).powf(rng.f64());
    heading(&[
        "PDF, x grid",
        "Reliable points: median error, 99%",
        "Others",
        "Within the estimate",
        "Within 10 estimates",
        "Estimate over error",
    ]);
    for set in ["les_houches"].into_iter().chain(sets.split(':').filter(|set| !set.is_empty())) {
        let (mut points, mut _operators) = (GRIDS.map(|_| Vec::new()), None);
        for _ in 0..10 {
            let mu = [log_uniform(5.0, 500.0), log_uniform(5.0, 500.0)];
            let y = log_uniform(1.5 / mu[0].min(mu[1]), 5.0);
            let dpds = GRIDS.map(|grid| {
                evolved(&format!("pdf = '{set}'\ngrid.x = '{grid}'\ngrid.y = {y:?}"), mu)
            });
            for n in 0..120 {
                // Half of the points at any x, and half at large x1 + x2
                let sum = if n % 2 == 0 { log_uniform(1e-4, 0.9) } else { log_uniform(0.3, 0.97) };
                let small = log_uniform(1e-5_f64.max(1e-3 * sum), sum / 2.0);
                let [x1, x2] = if n % 4 < 2 { [small, sum - small] } else { [sum - small, small] };
                let pair = [n % 7, n / 7 % 7].map(|slot| Parton::active(3)[slot]);
                let direct = dpds[0].xxf_direct(pair, x1, x2, y).unwrap().value;
                for (dpd, points) in dpds.iter().zip(&mut points) {
                    let found = dpd.xxf_estimate(pair, x1, x2, y).unwrap();
                    points.push(Point {
                        reliable: dpd.grid_is_reliable(x1, x2),
                        relative_error: relative(found.value, direct),
                        error_over_estimate: (found.value - direct).abs() / found.error,
                    });
                }
            }
            _operators = Some(dpds);
        }
        for (grid, points) in GRIDS.iter().zip(points) {
            let errors = |reliable: bool| {
                let errors =
                    || points.iter().filter(|p| p.reliable == reliable).map(|p| p.relative_error);
                format!("{:.0e}, {:.0e}", percentile(errors(), 50), percentile(errors(), 99))
            };
            let ratios = || points.iter().map(|p| p.error_over_estimate);
            let within =
                |n: f64| percent(ratios().filter(|&ratio| ratio <= n).count(), points.len());
            let margin = format!("{:.0}", percentile(ratios(), 50).recip());
            let name = set.rsplit('/').next().unwrap_or(set);
            row(
                &format!("{name}, `{grid}`"),
                [errors(true), errors(false), within(1.0), within(10.0), margin],
            );
        }
    }
}

fn evolved(card: &str, mu: [f64; 2]) -> Dpd {
    let dpd = card.parse::<Card>().unwrap().dpd().unwrap();
    dpd.evolve(mu.map(|mu| dpd.setup().theory.scale(mu))).unwrap()
}

fn percentile(values: impl Iterator<Item = f64>, percent: usize) -> f64 {
    let mut values: Vec<_> = values.collect();
    values.sort_by(f64::total_cmp);
    values[values.len() * percent / 100]
}
