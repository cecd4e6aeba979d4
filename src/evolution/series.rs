//! The evolution equation solved by Taylor series in t = -ln alpha_s.
//!
//! dU/dt = Σ_k c_k(t) P_k U,    c_k = a^k/(beta0 + beta1 a + beta2 a² + beta3 a³),    a = exp(-t)/(4 pi)
//!
//! The series is summed until its terms are negligible. So the order of the method adapts itself,
//! and U is known throughout the step, not only at its end.

use std::f64::consts::PI;

use super::fixed_flavor::FixedFlavor;
use crate::compute::{check_interrupt, require_memory};
use crate::error::{Result, error};
use crate::qcd::Beta;

const TOLERANCE: f64 = 1e-11;
const MAX_TERMS: usize = 120;

/// U(t) = Σ_n terms_n s^n for t = centre + s × half_width and |s| ≤ 1, with U = 1 at the centre.
pub struct Series {
    pub terms: Vec<FixedFlavor>,
}

impl Series {
    /// `kernels` are the matrices P_0, P_1, ... on a grid with the given triangular blocks.
    pub fn solve(
        kernels: &[FixedFlavor],
        blocks: &[usize],
        beta: Beta,
        centre: f64,
        half_width: f64,
    ) -> Result<Self> {
        let nodes = blocks[blocks.len() - 1];
        let _memory = require_memory(32 * 7 * 8 * nodes * nodes)?;
        let c = coefficients(beta, centre, half_width);
        let mut terms = vec![kernels[0].unit()];
        for n in 1..MAX_TERMS {
            check_interrupt()?;
            // n U_n = half_width Σ_k P_k Σ_m c_(k, n-1-m) U_m
            let weights = |k: usize| -> Vec<f64> {
                c[k][..n].iter().rev().map(|c| c * half_width / n as f64).collect()
            };
            let term = match kernels.len() {
                1 => next_term::<1>(kernels, weights, &terms, blocks),
                2 => next_term::<2>(kernels, weights, &terms, blocks),
                3 => next_term::<3>(kernels, weights, &terms, blocks),
                _ => next_term::<4>(kernels, weights, &terms, blocks),
            };
            if term.is_below(TOLERANCE) {
                return Ok(Self { terms });
            }
            terms.push(term);
        }
        Err(error!(
            Range,
            "evolution does not converge near alpha_s = {:.2}: take a smaller step",
            (-centre).exp()
        ))
    }

    pub fn at(&self, s: f64) -> FixedFlavor {
        let [sum] = FixedFlavor::combine([&powers(s, self.terms.len())], &self.terms);
        sum
    }
}

/// Σ_k P_k Σ_m weights(k)_m U_m for N kernels, in one pass over the U_m.
fn next_term<const N: usize>(
    kernels: &[FixedFlavor],
    weights: impl Fn(usize) -> Vec<f64>,
    terms: &[FixedFlavor],
    blocks: &[usize],
) -> FixedFlavor {
    let weights: [_; N] = std::array::from_fn(weights);
    let sums = FixedFlavor::combine(weights.each_ref().map(Vec::as_slice), terms);
    FixedFlavor::sum_of_products(kernels, &sums, blocks)
}

/// 1, s, s², ...
fn powers(s: f64, count: usize) -> Vec<f64> {
    std::iter::successors(Some(1.0), |power| Some(power * s)).take(count).collect()
}

/// The Taylor coefficients in s of c_0 to c_3.
fn coefficients(beta: Beta, centre: f64, half_width: f64) -> [Vec<f64>; 4] {
    let (beta, a) = (beta.coefficients, (-centre).exp() / (4.0 * PI));
    let powers_of_a = [0, 1, 2, 3].map(|k| {
        let mut series = vec![a.powi(k)];
        for n in 1..MAX_TERMS {
            series.push(series[n - 1] * -f64::from(k) * half_width / n as f64);
        }
        series
    });
    let denominator: Vec<f64> =
        (0..MAX_TERMS).map(|n| (0..4).map(|k| beta[k] * powers_of_a[k][n]).sum()).collect();
    // Long division of one series by another
    powers_of_a.map(|mut c| {
        for n in 0..MAX_TERMS {
            c[n] = (c[n] - (0..n).map(|m| c[m] * denominator[n - m]).sum::<f64>()) / denominator[0];
        }
        c
    })
}
