//! The LO splitting of a gluon into a quark and its antiquark of mass m, at the distance y. The
//! kernel is the sum of two terms, each a function of u = m y times a function of z. Diehl, Nagar
//! and Plößl study it in arXiv:2212.07736.

use super::{PairKernel, TF};
use crate::compute::MapEach;
use crate::qcd::B0;
use crate::qcd::Parton::{AntiUp, Up};
use crate::qcd::Polarization::{Longitudinal, Unpolarized};

/// The two terms, by the helicities of the quark and the antiquark.
#[derive(Clone, Copy)]
pub enum MassiveTerm {
    /// It becomes the massless kernel for u → 0.
    Opposite,
    /// Only the mass allows it.
    Equal,
}

impl MassiveTerm {
    pub const ALL: [Self; 2] = [Self::Opposite, Self::Equal];

    /// u² K1(u)² and u² K0(u)².
    pub fn of_distance(self, u: f64) -> f64 {
        let order = match self {
            Self::Opposite => 1.0,
            Self::Equal => 0.0,
        };
        // Both have long reached their limits there.
        let u = u.clamp(1e-100, 1e3);
        (u * bessel_k(order, u)).powi(2)
    }

    /// ∫_0^u d²u/(π u²) of [`MassiveTerm::of_distance`], less that of its value at u = 0.
    pub fn beyond_massless(self, u: f64) -> f64 {
        let [k0, k1] = [0.0, 1.0].map_each(|order| bessel_k(order, u.clamp(1e-100, 1e3)));
        let equal = 1.0 - u * u * (k1 * k1 - k0 * k0);
        match self {
            Self::Opposite => -equal - 2.0 * u * k0 * k1 - 2.0 * (u / B0).ln(),
            Self::Equal => equal,
        }
    }

    /// The function of z, for the daughters of a massless kernel.
    pub fn of_share(self, massless: PairKernel, z: f64, zb: f64) -> f64 {
        match (self, massless.0.map_each(|species| species.polarization)) {
            (Self::Opposite, _) => massless.v([Up, AntiUp], z, zb),
            (Self::Equal, [Unpolarized, Unpolarized] | [Longitudinal, Longitudinal]) => TF,
            (Self::Equal, _) => 0.0,
        }
    }
}

/// K_n(u) = ∫_0^∞ dt exp(-u cosh t) cosh(n t), for which the trapezoidal rule converges
/// exponentially. The step follows the width of the peak at t = 0.
fn bessel_k(order: f64, u: f64) -> f64 {
    let step = 0.2 / (1.0 + u).sqrt();
    let end = (1.0 + 40.0 / u).acosh();
    let integrand = |t: f64| (-u * t.cosh()).exp() * (order * t).cosh();
    let inner: f64 = (1..=(end / step) as usize).map(|n| integrand(n as f64 * step)).sum();
    step * (0.5 * integrand(0.0) + inner)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_bessel_functions_have_their_tabulated_values() {
        let table = [
            (0.1, [2.427_069_024_702_017, 9.853_844_780_870_606]),
            (1.0, [0.421_024_438_240_708_3, 0.601_907_230_197_234_6]),
            (2.0, [0.113_893_872_749_533_4, 0.139_865_881_816_522_4]),
            (10.0, [1.778_006_231_616_765e-5, 1.864_877_345_382_558e-5]),
        ];
        for (u, expected) in table {
            for (order, expected) in [0.0, 1.0].into_iter().zip(expected) {
                assert!((bessel_k(order, u) / expected - 1.0).abs() < 1e-14, "K{order}({u})");
            }
        }
    }

    #[test]
    fn what_the_mass_adds_is_the_integral_of_the_terms() {
        let steps = 4000;
        for (term, end) in MassiveTerm::ALL.into_iter().flat_map(|t| [(t, 0.3), (t, 2.0)]) {
            let step = end / f64::from(steps);
            let nodes = (0..steps).map(|n| step * (f64::from(n) + 0.5));
            let integrand = |u: f64| 2.0 * (term.of_distance(u) - term.of_distance(0.0)) / u;
            let sum = step * nodes.map(integrand).sum::<f64>();
            assert!((term.beyond_massless(end) - sum).abs() < 1e-5, "u = {end}");
        }
    }

    #[test]
    fn the_terms_have_their_limits() {
        for (u, limits) in [(0.0, [1.0, 0.0]), (1e-9, [1.0, 0.0]), (f64::INFINITY, [0.0, 0.0])] {
            for (term, limit) in MassiveTerm::ALL.into_iter().zip(limits) {
                assert!((term.of_distance(u) - limit).abs() < 1e-12, "u = {u}");
            }
        }
    }
}
