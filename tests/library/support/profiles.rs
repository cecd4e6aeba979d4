//! DPDs whose integrals over y are known (section 6 of arXiv:2305.04845).

use std::f64::consts::{PI, SQRT_2, TAU};

use chebdpd::{Dpd, Estimate, Grid, Map, Order, Parton, Result, Theory};

use super::inputs::START;
use super::math::gamma;
use super::{UNPOLARIZED, setup};

/// The paper's mass scale in GeV.
pub const M: f64 = 0.21;
/// A node of the x grid, at which there is nothing to interpolate.
pub const X: f64 = 0.01;
pub const GG: [Parton; 2] = [Parton::Gluon; 2];

/// The paper's y grid.
pub fn paper_y(points: [usize; 3]) -> Grid {
    let maps = [Map::Power(0.2), Map::Power(0.2), Map::Gaussian(2.0 * M)];
    Grid::y(&[1.0 / 7000.0, 1.0 / 4.5, 1.0 / SQRT_2, f64::INFINITY], &points, &maps).unwrap()
}

/// A DPD with F(X, X, y) = `f(pair, y)`.
pub fn dpd_of_y(y: &Grid, f: impl Fn([Parton; 2], f64) -> f64) -> Dpd {
    let x = Grid::x(&[X, 1.0], &[3]).unwrap();
    let setup = setup(&Theory::les_houches(Order::Lo), &x, y, UNPOLARIZED);
    let dpd = Dpd::from_fn(&setup, START, |x1, x2, y, xxf| {
        for pair @ [a, b] in super::inputs::pairs([3, 3]) {
            xxf[a.slot()][b.slot()] = x1 * x2 * f(pair, y);
        }
        Ok(())
    });
    dpd.unwrap()
}

/// y^(-2 kappa) exp(-(m y)^power), for a power of 1 or 2.
#[derive(Clone, Copy, Debug)]
pub struct Profile {
    pub kappa: i32,
    pub m: f64,
    pub power: i32,
}

impl Profile {
    pub fn gaussian(kappa: i32) -> Self {
        Self { kappa, m: M, power: 2 }
    }

    pub fn at(self, y: f64) -> f64 {
        y.powi(-2 * self.kappa) * (-(self.m * y).powi(self.power)).exp()
    }

    pub fn dpd(self, y: &Grid) -> Dpd {
        dpd_of_y(y, |_, y| self.at(y))
    }

    /// The product with a profile of the same power.
    pub fn times(self, other: Self) -> Self {
        let m = if self.power == 2 {
            (self.m.powi(2) + other.m.powi(2)).sqrt()
        } else {
            self.m + other.m
        };
        Self { kappa: self.kappa + other.kappa, m, ..self }
    }

    /// ∫ d²y over y > `y_min`
    pub fn integral(self, y_min: f64) -> f64 {
        let Self { kappa, m, power } = self;
        m.powi(2 * kappa - 2)
            * match power {
                2 => PI * gamma(1 - kappa, (m * y_min).powi(2)),
                _ => TAU * gamma(2 - 2 * kappa, m * y_min),
            }
    }
}

/// The luminosity of four gluons at X.
pub fn luminosity(first: &Dpd, second: &Dpd, y_min: f64) -> Result<Estimate> {
    first.luminosity(second, &[[Parton::Gluon; 4].into()], [X; 4], y_min)
}
