//! Luminosities against incomplete gamma functions, and the effective cross section.

use std::f64::consts::{PI, SQRT_2};

use chebdpd::Parton::{AntiDown, AntiUp, Charm, Down, Gluon, Up};
use chebdpd::Polarization::{Longitudinal, Unpolarized};
use chebdpd::{Dpd, Estimate, Grid, Map, Order, Parton, Scale, Subprocess, Theory};

use super::{assert_close, assert_refused, les_houches_pdf, log_uniform};
use crate::support::inputs::START;
use crate::support::profiles::{GG, M, Profile, X, dpd_of_y, luminosity, paper_y};
use crate::support::{UNPOLARIZED, named_x, setup};

/// Checks the intrinsic and splitting shapes in all combinations, and the estimate with them.
#[track_caller]
fn assert_luminosities(grids: [&Grid; 2], power: i32, y_min: &[f64], tolerance: f64) {
    for kappas in [[0, 0], [0, 1], [1, 0], [1, 1]] {
        let [first, second] = kappas.map(|kappa| Profile { kappa, m: M, power });
        let dpds = [first.dpd(grids[0]), second.dpd(grids[1])];
        for &y_min in y_min {
            let found = luminosity(&dpds[0], &dpds[1], y_min).unwrap();
            let exact = first.times(second).integral(y_min);
            let context =
                format!("{kappas:?} from {y_min} on {}: {found:?}, not {exact}", grids[0]);
            assert!((found.value - exact).abs() <= tolerance * exact, "{context}");
            assert!(found.error <= 300.0 * tolerance * exact, "{context}");
        }
    }
}

#[test]
fn every_map_integrates_its_tail_on_and_off_the_bounds() {
    let (bounds, y_min) = (
        [1e-3, 0.2, 1.0, f64::INFINITY],
        [1e-3, 0.013, 0.2, 0.2 + 1e-12, 0.7, 1.0 - 1e-12, 1.0, 1.5],
    );
    for (inner, tail, power) in [
        (Map::Power(0.2), Map::Gaussian(M), 2),
        (Map::Log, Map::Exponential(2.0 * M), 2),
        (Map::Power(0.1), Map::Exponential(M), 1),
        (Map::Log, Map::ExpSqrt(M), 1),
    ] {
        let grid = Grid::y(&bounds, &[24, 16, 40], &[inner, inner, tail]).unwrap();
        assert_luminosities([&grid; 2], power, &y_min, 1e-6);
    }
}

#[test]
fn the_power_map_integrates_a_power_law_to_infinity() {
    let grid = Grid::y(&[0.01, f64::INFINITY], &[16], &[Map::Power(1.0)]).unwrap();
    let dpd = dpd_of_y(&grid, |_, y| y.powi(-2));
    for y_min in [0.01, 0.3, 7.0] {
        assert_close(luminosity(&dpd, &dpd, y_min).unwrap().value, PI / (y_min * y_min), 1e-9);
    }
}

#[test]
fn the_grids_of_the_two_beams_may_differ() {
    let (paper, default, fine) =
        (paper_y([24, 12, 24]), Grid::named_y("default").unwrap(), Grid::named_y("fine").unwrap());
    let y_min = [1.0 / 7000.0, 0.01, 1.0 / 4.5, 0.27, 0.5, 1.0 / SQRT_2];
    for grids in [[&paper, &fine], [&fine, &paper], [&default, &fine]] {
        assert_luminosities(grids, 2, &y_min, 1e-4);
    }
}

#[test]
fn the_default_grid_integrates_one_dpd_or_two_from_any_cutoff() {
    let (mut rng, grid) = (fastrand::Rng::with_seed(3), Grid::named_y("default").unwrap());
    for _ in 0..100 {
        // The widths of the default model, and some room on both sides
        let profiles = [(); 2].map(|()| Profile {
            kappa: rng.i32(0..=1),
            m: 0.17 + 0.1 * rng.f64(),
            power: 2,
        });
        let ([first, second], y_min) =
            (profiles.map(|p| p.dpd(&grid)), log_uniform(&mut rng, 1e-4, 1.0));
        assert_close(
            first.integrated_f(GG, X, X, y_min).unwrap().value,
            profiles[0].integral(y_min),
            1e-4,
        );
        let exact = profiles[0].times(profiles[1]).integral(y_min);
        assert_close(luminosity(&first, &second, y_min).unwrap().value, exact, 1e-4);
    }
}

#[test]
fn sums_weigh_each_flavour_of_protons_and_antiprotons() {
    let (mut rng, profile) = (fastrand::Rng::with_seed(4), Profile::gaussian(1));
    let size = |[a, b]: [Parton; 2]| {
        if a == Charm || b == Charm { 0.0 } else { (13 * a.slot() + b.slot()) as f64 }
    };
    let proton = dpd_of_y(&Grid::named_y("fine").unwrap(), |pair, y| size(pair) * profile.at(y));
    for _ in 0..20 {
        let term = |_| Subprocess {
            partons: [(); 4].map(|()| Parton::ALL[rng.usize(3..=10)]),
            weight: rng.f64(),
        };
        let terms: Vec<_> = (0..30).map(term).collect();
        let (anti, y_min) = ([rng.bool(), rng.bool()], log_uniform(&mut rng, 1e-3, 1.0));
        let [first, second] =
            anti.map(|anti| if anti { proton.conjugate() } else { proton.clone() });
        let in_beam = |anti: bool, pair: [Parton; 2]| {
            if pair.contains(&Charm) {
                0.0
            } else {
                size(if anti { pair.map(Parton::anti) } else { pair })
            }
        };
        let weight = |&Subprocess { partons: [a1, a2, b1, b2], weight }| {
            weight * in_beam(anti[0], [a1, a2]) * in_beam(anti[1], [b1, b2])
        };
        let exact = terms.iter().map(weight).sum::<f64>() * profile.times(profile).integral(y_min);
        assert_close(first.luminosity(&second, &terms, [X; 4], y_min).unwrap().value, exact, 1e-7);
    }
}

/// The pocket formula: F = G(y) f f has sigma_eff = 1/∫ d²y G G' = 4 pi (h + h') without a cutoff.
#[test]
fn factorised_dpds_have_the_effective_cross_section_of_their_widths() {
    let theory = Theory::les_houches(Order::Nlo);
    let (pdf, y) = (les_houches_pdf(&theory, Unpolarized), Grid::named_y("default").unwrap());
    let other_x = Grid::x(&[1e-4, 0.01, 0.4, 1.0], &[14, 16, 10]).unwrap();
    let scales = [Scale::new(9.0, 3), Scale::new(80.4, 5)];
    // At small x the kinematic limit, which breaks the factorisation, hardly matters.
    let (x, y_min) = ([2e-4, 3e-3, 1e-3, 5e-4], 0.1);
    let beam = |x: &Grid, h| {
        let dpd = Dpd::from_product(
            &setup(&theory, x, &y, UNPOLARIZED),
            [&pdf; 2],
            Scale::new(9.0, 3),
            0.0,
            Some(h),
        );
        dpd.unwrap()
    };
    let (first, second) = (beam(&named_x("default"), 4.0), beam(&other_x, 7.0));
    let exact = 4.0 * PI * 11.0 * (y_min * y_min * (1.0 / 16.0 + 1.0 / 28.0_f64)).exp();
    let terms = [[Up, Gluon, AntiDown, Up], [Down, AntiUp, Up, Gluon]].map(Subprocess::from);
    for second in [second.clone(), second.conjugate()] {
        let found = first.sigma_eff(&second, &pdf, &terms, x, y_min).unwrap();
        assert_close(found.value, exact, 1e-5);
        assert!(
            (found.value - exact).abs() < found.error + 1e-6 * exact && found.error < 1e-3 * exact
        );
    }
    let evolved = [&first, &second].map(|dpd| dpd.evolve(scales).unwrap());
    assert_close(
        evolved[0].sigma_eff(&evolved[1], &pdf, &terms, x, y_min).unwrap().value,
        exact,
        1e-2,
    );

    let helicity = les_houches_pdf(&theory, Longitudinal);
    assert_refused(first.sigma_eff(&second, &helicity, &terms, x, y_min), "must be unpolarized");
    assert_refused(first.sigma_eff(&second, &pdf, &terms, [0.6; 4], y_min), "the luminosity is 0");
}

#[test]
fn arrays_of_points_follow_the_dependence_on_x() {
    let (mut rng, profile) = (fastrand::Rng::with_seed(5), Profile::gaussian(0));
    let shape = |x1: f64, x2: f64| x1.powf(-1.2) * x2.powf(-0.5) * (1.0 - x1 - x2).powi(6);
    let (x, y) = (Grid::x(&[1e-3, 0.3, 1.0], &[20, 6]).unwrap(), Grid::named_y("default").unwrap());
    let dpd = Dpd::from_fn(
        &setup(&Theory::les_houches(Order::Lo), &x, &y, UNPOLARIZED),
        START,
        |x1, x2, y, xxf| {
            xxf[Up.slot()][Gluon.slot()] = x1 * x2 * shape(x1, x2) * profile.at(y);
            Ok(())
        },
    );
    let (dpd, terms) = (dpd.unwrap(), [[Up, Gluon, Up, Gluon].into()]);
    let x: Vec<_> = (0..300).map(|_| [(); 4].map(|()| log_uniform(&mut rng, 1e-3, 0.29))).collect();
    let y_min: Vec<_> = (0..300).map(|_| log_uniform(&mut rng, 1e-3, 1.0)).collect();
    let mut found = vec![Estimate::default(); 300];
    dpd.luminosity_many(&dpd, &terms, &x, &y_min, &mut found).unwrap();
    for ((x, y_min), found) in x.iter().zip(y_min).zip(found) {
        let exact = shape(x[0], x[1]) * shape(x[2], x[3]) * profile.times(profile).integral(y_min);
        assert_close(found.value, exact, 1e-4);
    }
}

#[test]
fn a_cutoff_must_lie_on_both_grids() {
    let [wide, narrow, single] =
        [Grid::named_y("default").unwrap(), paper_y([8; 3]), Grid::single_y(1.0).unwrap()]
            .map(|grid| Profile::gaussian(0).dpd(&grid));
    assert_refused(luminosity(&wide, &narrow, 1.2e-4), "y_min = 0.00012 is off the grid");
    assert_refused(luminosity(&wide, &wide, f64::NAN), "y_min = NaN");
    assert_refused(luminosity(&wide, &wide, f64::INFINITY), "y_min = inf");
    assert_refused(luminosity(&wide, &single, 1.0), "a single y");
}
