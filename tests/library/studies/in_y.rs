//! Interpolation and integration in y (section 6), and the named grids with the evolved model.

use std::f64::consts::FRAC_1_SQRT_2;

use chebdpd::Parton::{AntiDown, AntiUp, Bottom, Gluon, Up};
use chebdpd::{Dpd, Grid, Map, Model, Order, Parts, Pdf, Polarization, Scale, Theory};

use crate::support::profiles::{GG, Profile, X, dpd_of_y, luminosity, paper_y};
use crate::support::{B0, UNPOLARIZED, named_x, relative, setup, summary};
use crate::{heading, largest, log_spaced, median_and_largest, percent, row};

const NAMES: [&str; 3] = ["coarse", "default", "fine"];

fn grids() -> impl Iterator<Item = (String, Grid)> {
    let paper =
        [[12, 6, 12], [16, 8, 16], [24, 12, 24]].map(|p| (format!("paper {p:?}"), paper_y(p)));
    paper.into_iter().chain(NAMES.map(|name| (name.into(), Grid::named_y(name).unwrap())))
}

pub fn interpolation() {
    heading(&["y grid", "y < 0.22", "0.22 to 0.71", "0.71 to 4", "4 to 8", "Zero crossing, y < 4"]);
    for (label, grid) in grids() {
        let errors = |f: &dyn Fn(f64) -> f64, [low, high]: [f64; 2]| {
            let dpd = dpd_of_y(&grid, |_, y| f(y));
            let error = |y| relative(dpd.xxf(GG, X, X, y).unwrap(), X * X * f(y));
            log_spaced(low, high, 400).map(error).collect::<Vec<_>>()
        };
        let shapes = [1.0 / 7000.0, 1.0 / 4.5, FRAC_1_SQRT_2, 4.0, 8.0].windows(2).map(|range| {
            let each = |kappa| errors(&|y| Profile::gaussian(kappa).at(y), [range[0], range[1]]);
            largest([0, 1].into_iter().flat_map(each))
        });
        let crossing = errors(&|y| (y - 1e-3) * Profile::gaussian(0).at(y), [1.0 / 7000.0, 4.0]);
        row(&label, shapes.chain([median_and_largest(crossing)]));
    }
}

pub fn integration() {
    heading(&[
        "y grid",
        "y_min < 1",
        "1 to 4",
        "Refused",
        "Within estimate",
        "Median estimate/error",
    ]);
    for (label, grid) in grids() {
        let profiles = [0, 1].map(Profile::gaussian);
        let dpds = profiles.map(|profile| profile.dpd(&grid));
        let both = [(1.0 / 7000.0, 1.0), (1.0, 4.0)].map(|(low, high)| {
            let each = log_spaced(low, high, 60).flat_map(|y| [(0, 0, y), (0, 1, y), (1, 1, y)]);
            each.filter_map(|(k1, k2, y_min)| {
                let found = luminosity(&dpds[k1], &dpds[k2], y_min).ok()?;
                let exact = profiles[k1].times(profiles[k2]).integral(y_min);
                Some([relative(found.value, exact), found.error / exact])
            })
            .collect::<Vec<_>>()
        });
        let errors = both.iter().map(|results| median_and_largest(results.iter().map(|r| r[0])));
        let ratios: Vec<_> =
            both.concat().iter().map(|[error, estimate]| estimate / error).collect();
        let refused = percent(360 - ratios.len(), 360);
        let covered = percent(ratios.iter().filter(|&&ratio| ratio >= 1.0).count(), ratios.len());
        row(&label, errors.chain([refused, covered, format!("{:.0}", summary(ratios)[0])]));
    }
}

/// The default model at NNLO and 80 GeV, against the same on 140 y nodes.
pub fn model() {
    let theory = Theory::les_houches(Order::Nnlo);
    let pdf = Pdf::les_houches(&theory, &named_x("pdf"), Polarization::Unpolarized).unwrap();
    let evolved = |y: &Grid| {
        let setup = setup(&theory, &named_x("coarse"), y, UNPOLARIZED);
        let start = Dpd::from_model(&setup, &Model::default(), Parts::Both, &pdf).unwrap();
        start.evolve([Scale::new(80.0, 5); 2]).unwrap()
    };
    let mut maps = [Map::Log; 7];
    maps[6] = Map::Exponential(0.4);
    let bounds = [1e-4, 5e-3, 0.27, 1.5, 4.0, 8.0, 14.0, f64::INFINITY];
    let dense = evolved(&Grid::y(&bounds, &[20; 7], &maps).unwrap());
    let pairs = [GG, [Up, AntiUp], [Up, AntiDown], [Up, Up], [Bottom, Gluon]];
    let cases =
        pairs.map(|pair| [(pair, 1e-4, 1e-4), (pair, 1e-3, 0.02), (pair, 0.1, 0.2)]).concat();

    heading(&["y grid", "y = 1/80 to 0.27", "0.27 to 3", "3 to 8", "Luminosity", "MSbar DPD"]);
    for name in NAMES {
        let dpd = evolved(&Grid::named_y(name).unwrap());
        let errors = |[low, high]: [f64; 2], f: &dyn Fn(&Dpd, _, f64) -> f64| {
            let points = log_spaced(low, high, 40).flat_map(|y| cases.iter().map(move |&c| (c, y)));
            median_and_largest(points.map(|(c, y)| relative(f(&dpd, c, y), f(&dense, c, y))))
        };
        let values = [[1.0 / 80.0, 0.27], [0.27, 3.0], [3.0, 8.0]].map(|range| {
            errors(range, &|dpd, (pair, x1, x2), y| dpd.xxf(pair, x1, x2, y).unwrap())
        });
        let luminosities = errors([1.0 / 160.0, 0.5], &|dpd, ([a, b], x1, x2), y_min| {
            dpd.luminosity(dpd, &[[a, b, a, b].into()], [x1, x2, x1, x2], y_min).unwrap().value
        });
        let msbar = errors([B0 / 160.0, B0 / 40.0], &|dpd, (pair, x1, x2), y_min| {
            dpd.msbar_f(&pdf, pair, x1, x2, B0 / y_min).unwrap().value
        });
        row(name, values.into_iter().chain([luminosities, msbar]));
    }
}
