//! Running and decoupling of a = alpha_s/(4 pi).

use std::f64::consts::{LN_2, PI};

use super::Order;
use super::kernels::{ZETA2, ZETA3};
use crate::compute::MapEach;

/// Beyond this alpha_s the Landau pole is near and the perturbative series means nothing.
pub const MAX_ALPHAS: f64 = 2.0;
const MAX_A: f64 = MAX_ALPHAS / (4.0 * PI);

/// da/d ln mu² = -(beta0 a² + beta1 a³ + beta2 a⁴ + beta3 a⁵), with zeros beyond the order.
#[derive(Clone, Copy)]
pub struct Beta {
    pub coefficients: [f64; 4],
    /// With b_k = beta_k/beta0, 1 + b1 a + b2 a² + b3 a³ has the factor 1 + r a.
    r: f64,
}

impl Beta {
    /// beta3 is from hep-ph/9701390.
    pub fn new(order: Order, nf: usize) -> Self {
        let nf = nf as f64;
        let mut beta = [
            11.0 - 2.0 / 3.0 * nf,
            102.0 - 38.0 / 3.0 * nf,
            2857.0 / 2.0 - 5033.0 / 18.0 * nf + 325.0 / 54.0 * nf * nf,
            149753.0 / 6.0 + 3564.0 * ZETA3 - (1078361.0 / 162.0 + 6508.0 / 27.0 * ZETA3) * nf
                + (50065.0 / 162.0 + 6472.0 / 81.0 * ZETA3 + 1093.0 / 729.0 * nf) * nf * nf,
        ];
        beta[order as usize + 1..].fill(0.0);
        let r = if beta[3] == 0.0 { 0.0 } else { real_root(beta.map_each(|b| b / beta[0])) };
        Self { coefficients: beta, r }
    }

    /// ln(mu²/Lambda²) at which the coupling is a: the integral of the equation above, by partial
    /// fractions in 1 + r a and the remaining factor 1 + p a + q a².
    pub fn log_scale(self, a: f64) -> f64 {
        let Self { coefficients: [beta0, beta1, beta2, _], r } = self;
        if beta1 == 0.0 {
            return 1.0 / (beta0 * a);
        }
        let (b1, b2) = (beta1 / beta0, beta2 / beta0);
        let (p, q) = (b1 - r, b2 - r * (b1 - r));
        let quadratic = 1.0 + a * (p + a * q);
        let discriminant = p * p - 4.0 * q;
        let s = discriminant.abs().sqrt();
        let w = s * a / (2.0 + p * a);
        // The integral of 1/quadratic from 0 to a
        let arc = 2.0 / s * if discriminant > 0.0 { w.atanh() } else { w.atan() };
        let mut sum = 1.0 / a + 0.5 * b1 * (a * a / quadratic).ln() + (b2 - 0.5 * b1 * b1) * arc;
        if r != 0.0 {
            let residue = r.powi(3) / (r * r - p * r + q);
            let log = (quadratic / (1.0 + r * a).powi(2)).ln();
            sum += residue * (0.5 * log + (r - 0.5 * p) * arc) - 0.5 * b1 * r * arc;
        }
        sum / beta0
    }

    /// The coupling at ln(mu²/Lambda²), unless it is past [`MAX_ALPHAS`].
    pub fn coupling(self, log_scale: f64) -> Option<f64> {
        let [beta0, beta1, beta2, beta3] = self.coefficients;
        // The margin lets a coupling that was given at the limit be found again.
        let lowest = 1.0 / (MAX_A * (1.0 + 1e-9));
        // Halley's method in 1/a, which is nearly beta0 ln(mu²/Lambda²) + b1 ln(1/a).
        let leading = beta0 * log_scale;
        let mut inverse = (leading + beta1 / beta0 * leading.max(lowest).ln()).max(lowest);
        for _ in 0..50 {
            let a = 1.0 / inverse;
            let slope = beta0 + a * (beta1 + a * (beta2 + a * beta3));
            let bend = a * a * (beta1 + a * (2.0 * beta2 + 3.0 * a * beta3));
            let missing = log_scale - self.log_scale(a);
            let step = missing * slope / (1.0 + 0.5 * missing * bend).max(0.5);
            // The error that is left goes as the cube of the step.
            if step.abs() < 3e-6 * inverse {
                return Some(1.0 / (inverse + step)).filter(|_| inverse + step >= lowest);
            }
            inverse = (inverse + step).max(lowest);
        }
        None
    }
}

/// The r with r³ - b1 r² + b2 r = b3, by Cardano's formula. For 3 to 6 flavours only one is real.
fn real_root([_, b1, b2, b3]: [f64; 4]) -> f64 {
    let p = b2 / 3.0 - b1 * b1 / 9.0;
    let q = b1.powi(3) / 27.0 - b1 * b2 / 6.0 + b3 / 2.0;
    let u = (q + (q * q + p.powi(3)).sqrt()).cbrt();
    b1 / 3.0 + u - p / u
}

/// a^(nf+1) = a (1 + up1 a + up2 a² + up3 a³) with a = a^(nf), and zeros beyond the order.
#[derive(Clone, Copy)]
pub struct Decoupling([f64; 3]);

impl Decoupling {
    /// At lm = ln(mu²/m²), for a quark of pole mass m above nf light ones (hep-ph/9706430).
    pub fn new(order: Order, nf: usize, lm: f64) -> Self {
        let nf = nf as f64;
        let constant =
            58933.0 / 1944.0 + 80507.0 / 432.0 * ZETA3 + 128.0 / 3.0 * ZETA2 * (1.0 + LN_2 / 3.0)
                - (2479.0 / 486.0 + 64.0 / 9.0 * ZETA2) * nf;
        let mut up = [
            2.0 / 3.0 * lm,
            14.0 / 3.0 + 38.0 / 3.0 * lm + 4.0 / 9.0 * lm * lm,
            constant + lm * ((8941.0 - 409.0 * nf) / 27.0 + lm * (511.0 / 9.0 + 8.0 / 27.0 * lm)),
        ];
        up[order as usize..].fill(0.0);
        Self(up)
    }

    pub fn up(self, a: f64) -> f64 {
        let [up1, up2, up3] = self.0;
        a * (1.0 + a * (up1 + a * (up2 + a * up3)))
    }

    /// The exact inverse of [`Decoupling::up`], so that a round trip changes nothing.
    pub fn down(self, upper: f64) -> Option<f64> {
        let [up1, up2, up3] = self.0;
        let mut a = upper;
        for _ in 0..50 {
            let slope = 1.0 + a * (2.0 * up1 + 3.0 * a * up2 + 4.0 * a * a * up3);
            let step = (self.up(a) - upper) / slope;
            a -= step;
            if step.abs() < 1e-10 * a {
                return Some(a);
            }
        }
        None
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_coupling_up_to_the_limit_is_found_again_from_its_scale() {
        for (order, nf) in Order::ALL.iter().flat_map(|&o| (3..=6).map(move |nf| (o, nf))) {
            let beta = Beta::new(order, nf);
            for a in (0..1000).map(|n| MAX_A * 0.99_f64.powi(n)) {
                let found = beta.coupling(beta.log_scale(a)).unwrap();
                assert!((found / a - 1.0).abs() < 1e-14, "{order} {nf} {a}");
            }
            assert_eq!(beta.coupling(beta.log_scale(1.000001 * MAX_A)), None);
        }
    }

    #[test]
    fn the_coupling_obeys_its_equation_and_decouples_both_ways() {
        let mut rng = fastrand::Rng::with_seed(4);
        for _ in 0..300 {
            let order = Order::ALL[rng.usize(..4)];
            let nf = rng.usize(3..=6);
            let beta = Beta::new(order, nf);
            let a = MAX_A * 0.95 * 0.02_f64.powf(rng.f64());
            let at = |shift: f64| beta.coupling(beta.log_scale(a) + shift).unwrap();
            assert!((at(0.0) / a - 1.0).abs() < 1e-14);
            let slope = (at(1e-5) - at(-1e-5)) / 2e-5;
            let [b0, b1, b2, b3] = beta.coefficients;
            assert!(
                (slope / (a * a * (b0 + b1 * a + b2 * a * a + b3 * a.powi(3))) + 1.0).abs() < 1e-7
            );
            assert_eq!(beta.coupling(beta.log_scale(MAX_A) - 1e-3 - 9.0 * rng.f64()), None);
            let lm = 3.0 * rng.f64() - 1.5;
            let decoupling = Decoupling::new(order, nf, lm);
            let back = decoupling.down(decoupling.up(a)).unwrap();
            assert!((back / a - 1.0).abs() < 1e-14);
        }
    }
}
