//! A y map that does not suit the tail (table 2 of arXiv:2305.04845) never gives a confident wrong
//! number.

use std::f64::consts::TAU;

use chebdpd::{Estimate, Grid, Map, Result};

use crate::support::profiles::{GG, M, Profile, X, dpd_of_y, luminosity};
use crate::{assert_refused, log_uniform};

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
