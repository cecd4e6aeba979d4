//! How well the error estimates of values cover their true errors.

use chebdpd::{Dpd, Grid, Order, Parton, Theory};

use super::log_uniform;
use super::reference::{ON_DEFAULT_GRID, ON_FINE_GRID};
use crate::support::inputs::{Form, START};
use crate::support::profiles::{GG, Profile, X};
use crate::support::reference::Comparison;
use crate::support::{UNPOLARIZED, Y, named_x, setup, single_y};

/// Nine in ten errors lie within their estimate, and 99 in 100 within ten times that. Nor is the
/// estimate a mere bound.
#[track_caller]
fn assert_covered(error_over_estimate: impl Iterator<Item = f64>) {
    let mut ratios: Vec<_> = error_over_estimate.collect();
    ratios.sort_by(f64::total_cmp);
    let found = [90, 99].map(|percent| ratios[ratios.len() * percent / 100]);
    assert!(found[0] <= 1.0 && (0.03..10.0).contains(&found[1]), "{found:?}");
}

#[test]
fn estimates_cover_the_distance_to_hoppet() {
    for region in [0.0..0.8, 0.8..1.0] {
        assert_covered(
            ON_DEFAULT_GRID
                .iter()
                .filter(|c| region.contains(&c.x))
                .map(Comparison::error_over_estimate),
        );
    }
    // On the fine grid, evolution smooths some errors out of the estimate's sight, but only small ones.
    for c in ON_FINE_GRID.iter() {
        assert!(c.error_over_estimate() < 10.0 || c.relative_error() < 1e-4, "{c:?}");
    }
}

#[test]
fn values_that_fail_near_the_kinematic_limit_say_so() {
    let failed: Vec<_> = ON_DEFAULT_GRID.iter().filter(|c| c.relative_error() > 0.1).collect();
    assert!(failed.len() > 10);
    for comparison in failed {
        let found = comparison.found;
        assert!(comparison.x > 0.8 && found.error > 0.05 * found.value.abs(), "{comparison:?}");
    }
}

#[test]
fn estimates_cover_interpolation_in_x() {
    let mut rng = fastrand::Rng::with_seed(1);
    let setup = single_y(&Theory::les_houches(Order::Lo), &named_x("default"), UNPOLARIZED);
    for form in
        [Form::Product { r: 0 }, Form::Product { r: 1 }, Form::Product { r: 2 }, Form::Splitting]
    {
        let dpd = form.dpd(&setup);
        assert_covered((0..1000).map(|n| {
            let x1 =
                if n % 2 == 0 { log_uniform(&mut rng, 1e-5, 0.9) } else { 0.01 + 0.9 * rng.f64() };
            let x2 = if n % 4 < 2 {
                log_uniform(&mut rng, 1e-5, 1.0 - x1)
            } else {
                (1.0 - x1) * (0.5 + 0.5 * rng.f64())
            };
            let pair @ [a, b] =
                [GG, [Parton::Up, Parton::AntiUp], [Parton::Down, Parton::Gluon]][n % 3];
            let found = dpd.xxf_estimate(pair, x1, x2, Y).unwrap();
            assert_eq!(found.value, dpd.xxf(pair, x1, x2, Y).unwrap());
            (found.value - form.xxf(UNPOLARIZED, x1, x2)[a.slot()][b.slot()]).abs() / found.error
        }));
    }
}

#[test]
fn estimates_cover_interpolation_in_y() {
    let mut rng = fastrand::Rng::with_seed(2);
    for (name, kappa) in [("coarse", 0), ("coarse", 1), ("default", 0), ("default", 1)] {
        let (profile, x) = (Profile::gaussian(kappa), Grid::x(&[X, 1.0], &[40]).unwrap());
        let setup =
            setup(&Theory::les_houches(Order::Lo), &x, &Grid::named_y(name).unwrap(), UNPOLARIZED);
        // So smooth in x that the error in y is all there is
        let dpd = Dpd::from_fn(&setup, START, |x1, x2, y, xxf| {
            xxf[6][6] = (1.0 - x1 - x2).powi(12) * profile.at(y);
            Ok(())
        });
        let dpd = dpd.unwrap();
        assert_covered((0..500).map(|_| {
            let y = log_uniform(&mut rng, 0.01, 10.0);
            let found = dpd.xxf_estimate(GG, X, X, y).unwrap();
            (found.value - (1.0 - 2.0 * X).powi(12) * profile.at(y)).abs() / found.error
        }));
    }
}
