//! Running and decoupling of a = alpha_s/(4 pi).

use std::f64::consts::PI;

use super::Order;

/// Beyond this alpha_s the Landau pole is near and the perturbative series means nothing.
pub const MAX_ALPHAS: f64 = 2.0;
const MAX_A: f64 = MAX_ALPHAS / (4.0 * PI);

/// da/d ln mu² = -(beta0 a² + beta1 a³ + beta2 a⁴), with zeros beyond the order.
#[derive(Clone, Copy)]
pub struct Beta(pub [f64; 3]);

impl Beta {
    pub fn new(order: Order, nf: usize) -> Self {
        let nf = nf as f64;
        let mut beta = [
            11.0 - 2.0 / 3.0 * nf,
            102.0 - 38.0 / 3.0 * nf,
            2857.0 / 2.0 - 5033.0 / 18.0 * nf + 325.0 / 54.0 * nf * nf,
        ];
        beta[order as usize + 1..].fill(0.0);
        Self(beta)
    }

    /// ln(mu²/Lambda²) at which the coupling is a: the integral of the equation above.
    pub fn log_scale(self, a: f64) -> f64 {
        let [beta0, beta1, beta2] = self.0;
        if beta1 == 0.0 {
            return 1.0 / (beta0 * a);
        }
        let (b1, b2) = (beta1 / beta0, beta2 / beta0);
        let discriminant = b1 * b1 - 4.0 * b2;
        let s = discriminant.abs().sqrt();
        let w = s * a / (2.0 + b1 * a);
        // The integral of 1/(1 + b1 a + b2 a²) from 0 to a
        let arc = 2.0 / s * if discriminant > 0.0 { w.atanh() } else { w.atan() };
        let log = (a * a / (1.0 + a * (b1 + a * b2))).ln();
        (1.0 / a + 0.5 * b1 * log + (b2 - 0.5 * b1 * b1) * arc) / beta0
    }

    /// The coupling at ln(mu²/Lambda²), unless it is past [`MAX_ALPHAS`].
    pub fn coupling(self, log_scale: f64) -> Option<f64> {
        let [beta0, beta1, beta2] = self.0;
        // The margin lets a coupling that was given at the limit be found again.
        let lowest = 1.0 / (MAX_A * (1.0 + 1e-9));
        // Newton's method in 1/a, in which the scale is nearly linear.
        let mut inverse = (beta0 * log_scale).max(lowest);
        for _ in 0..50 {
            let a = 1.0 / inverse;
            let step = (log_scale - self.log_scale(a)) * (beta0 + a * (beta1 + a * beta2));
            if step.abs() < 1e-9 * inverse {
                return Some(1.0 / (inverse + step));
            }
            inverse = (inverse + step).max(lowest);
        }
        None
    }
}

/// a^(nf+1) from a^(nf) at lm = ln(mu²/m²), for a quark of pole mass m.
pub fn couple_up(order: Order, a: f64, lm: f64) -> f64 {
    let [up1, up2] = decoupling(order, lm);
    a * (1.0 + a * (up1 + a * up2))
}

/// The exact inverse of [`couple_up`], so that a round trip changes nothing.
pub fn couple_down(order: Order, upper: f64, lm: f64) -> Option<f64> {
    let [up1, up2] = decoupling(order, lm);
    let mut a = upper;
    for _ in 0..50 {
        let step = (couple_up(order, a, lm) - upper) / (1.0 + a * (2.0 * up1 + 3.0 * a * up2));
        a -= step;
        if step.abs() < 1e-10 * a {
            return Some(a);
        }
    }
    None
}

fn decoupling(order: Order, lm: f64) -> [f64; 2] {
    let mut up = [2.0 / 3.0 * lm, 14.0 / 3.0 + 38.0 / 3.0 * lm + 4.0 / 9.0 * lm * lm];
    up[order as usize..].fill(0.0);
    up
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_coupling_obeys_its_equation_and_decouples_both_ways() {
        let mut rng = fastrand::Rng::with_seed(4);
        for _ in 0..300 {
            let order = Order::ALL[rng.usize(..3)];
            let beta = Beta::new(order, rng.usize(3..=6));
            let a = MAX_A * 0.95 * 0.02_f64.powf(rng.f64());
            let at = |shift: f64| beta.coupling(beta.log_scale(a) + shift).unwrap();
            assert!((at(0.0) / a - 1.0).abs() < 1e-14);
            let slope = (at(1e-5) - at(-1e-5)) / 2e-5;
            let [b0, b1, b2] = beta.0;
            assert!((slope / (a * a * (b0 + b1 * a + b2 * a * a)) + 1.0).abs() < 1e-7);
            assert_eq!(beta.coupling(beta.log_scale(MAX_A) - 1e-3 - 9.0 * rng.f64()), None);
            let lm = 3.0 * rng.f64() - 1.5;
            let back = couple_down(order, couple_up(order, a, lm), lm).unwrap();
            assert!((back / a - 1.0).abs() < 1e-14);
        }
    }
}
