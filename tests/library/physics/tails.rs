//! A y map that does not suit the tail (table 2 of arXiv:2305.04845) never gives a confident wrong
//! number.

use std::f64::consts::TAU;

use chebdpd::Parton::{Down, Gluon, Up};
use chebdpd::{Card, Estimate, Grid, Map, Result, Scale};

use super::{assert_close, assert_refused, log_uniform};
use crate::support::profiles::{GG, M, Profile, X, dpd_of_y, luminosity};

/// Counts the refusals, the results that are off by more than 0.1%, and the good ones.
#[derive(Debug, Default)]
struct Outcomes {
    refused: usize,
    poor: usize,
    good: usize,
    hidden: Vec<String>,
}

impl Outcomes {
    fn add(&mut self, result: Result<Estimate>, exact: f64, context: &str) {
        let Ok(Estimate { value, error }) = result else {
            assert_refused(result, "the y grid cannot");
            self.refused += 1;
            return;
        };
        if (value - exact).abs() <= 1e-3 * exact {
            self.good += 1;
            return;
        }
        self.poor += 1;
        let shown = (value - exact).abs() < 5.0 * error || error > 0.1 * value.abs();
        if !shown {
            self.hidden.push(format!("{context}: {value} ± {error}, not {exact}"));
        }
    }

    #[track_caller]
    fn assert_honest(&self) {
        assert!(self.hidden.is_empty(), "{self:#?}");
        assert!(self.refused > 20 && self.poor > 20 && self.good > 20, "{self:?}");
    }
}

fn random_grid(rng: &mut fastrand::Rng) -> Grid {
    let m = M * log_uniform(rng, 0.03, 30.0);
    let maps = [
        Map::Gaussian(m),
        Map::Exponential(m),
        Map::ExpSqrt(m),
        Map::Power(log_uniform(rng, 0.1, 5.0)),
    ];
    let (tail, end) = if rng.u8(..8) == 0 {
        (Map::Log, log_uniform(rng, 3.0, 100.0))
    } else {
        (maps[rng.usize(..4)], f64::INFINITY)
    };
    let bounds = [0.01, log_uniform(rng, 0.3, 1.5), end];
    Grid::y(&bounds, &[20, rng.usize(6..=32)], &[Map::Log, tail]).unwrap()
}

#[test]
fn gaussian_and_exponential_tails_on_any_map() {
    let (mut rng, mut outcomes) = (fastrand::Rng::with_seed(6), Outcomes::default());
    for _ in 0..3000 {
        let (grid, y_min) = (random_grid(&mut rng), log_uniform(&mut rng, 0.01, 2.5));
        let profile = Profile { kappa: rng.i32(0..=1), m: M, power: rng.i32(1..=2) };
        let (dpd, context) = (profile.dpd(&grid), format!("{profile:?} from {y_min} on {grid}"));
        outcomes.add(dpd.integrated_f(GG, X, X, y_min), profile.integral(y_min), &context);
        outcomes.add(
            luminosity(&dpd, &dpd, y_min),
            profile.times(profile).integral(y_min),
            &format!("squared {context}"),
        );
    }
    outcomes.assert_honest();
}

#[test]
fn power_law_tails_on_any_map() {
    let (mut rng, mut outcomes) = (fastrand::Rng::with_seed(7), Outcomes::default());
    for _ in 0..3000 {
        let (grid, y_min) = (random_grid(&mut rng), log_uniform(&mut rng, 0.01, 2.5));
        let beta = 2.0 + log_uniform(&mut rng, 0.1, 4.0);
        let found = dpd_of_y(&grid, |_, y| y.powf(-beta)).integrated_f(GG, X, X, y_min);
        let exact = TAU * y_min.powf(2.0 - beta) / (beta - 2.0);
        outcomes.add(found, exact, &format!("y^-{beta} from {y_min} on {grid}"));
    }
    outcomes.assert_honest();
}

/// Terms of different sign and width cancel somewhere in y, which may be beside the last node.
#[test]
fn a_zero_in_the_tail_is_no_reason_to_refuse() {
    let grid = Grid::named_y("coarse").unwrap();
    let (h1, h2, y_min) = (4.66, 7.06, 0.5_f64);
    let gaussian = |y: f64, h: f64| (-y * y / (4.0 * h)).exp();
    let integral = |h: f64| 2.0 * TAU * h * gaussian(y_min, h);
    for step in 0..200 {
        let zero = 5.0 + 0.05 * f64::from(step);
        let c = gaussian(zero, h1) / gaussian(zero, h2);
        let dpd = dpd_of_y(&grid, |_, y| gaussian(y, h1) - c * gaussian(y, h2));
        assert!(dpd.integrated_f_estimate(GG, X, X, y_min).is_ok());
        let found = dpd.integrated_f(GG, X, X, y_min).unwrap();
        let miss = (found.value - integral(h1) + c * integral(h2)).abs();
        assert!(miss < found.error && found.error < 0.1 * integral(h1), "{zero}: {found:?}");
        let square = integral(h1 / 2.0) - 2.0 * c * integral(h1 * h2 / (h1 + h2))
            + c * c * integral(h2 / 2.0);
        assert_close(luminosity(&dpd, &dpd, y_min).unwrap().value, square, 1e-2);

        // Past a later zero too few nodes are left to show that an integral diverges.
        if zero < 7.5 {
            let divergent = dpd_of_y(&grid, |_, y| (zero - y) / y.powi(2));
            assert_refused(divergent.integrated_f(GG, X, X, y_min), "cannot integrate this tail");
        }
    }
}

#[test]
fn sum_rules_hold_on_the_coarse_grids() {
    let card: Card = "grid = { x = 'coarse', y = 'coarse' }".parse().unwrap();
    let dpd = card.dpd().unwrap().evolve([Scale::new(80.4, 5); 2]).unwrap();
    for parton in [Gluon, Up, Down] {
        for x1 in [0.01, 0.1] {
            let rule = dpd.momentum_sum_rule(&dpd.pdf().unwrap(), parton, x1, 80.4).unwrap();
            assert_close(rule.integral.value, rule.expected, 0.04);
        }
    }
}

#[test]
fn a_divergent_integral_is_refused() {
    for name in ["coarse", "default", "fine"] {
        for power in [0, -1, -2] {
            let dpd = dpd_of_y(&Grid::named_y(name).unwrap(), |_, y| y.powi(power));
            for y_min in [1e-4, 0.1, 5.0] {
                assert_refused(dpd.integrated_f(GG, X, X, y_min), "cannot integrate this tail");
            }
        }
    }
}
