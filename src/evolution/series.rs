//! The evolution equation solved by Taylor series in t = -ln alpha_s.
//!
//! dU/dt = Σ_k c_k(t) P_k U,    c_k = a^k/(beta0 + beta1 a + beta2 a² + beta3 a³),    a = exp(-t)/(4 pi)
//!
//! The series is summed until its terms are negligible. So the order of the method adapts itself,
//! and U is known throughout the step, not only at its end.

use std::f64::consts::PI;
use std::sync::Arc;

use super::fixed_flavor::FixedFlavor;
use crate::compute::{CollectVec, MapEach, Triangular, check_interrupt, require_memory};
use crate::error::{Result, error};
use crate::qcd::Beta;

const TOLERANCE: f64 = 1e-11;
const MAX_TERMS: usize = 120;

/// U(t) = Σ_n terms_n s^n for t = centre + s × half_width and |s| ≤ 1, with U = 1 at the centre.
pub struct Series {
    pub terms: Vec<FixedFlavor>,
}

impl Series {
    /// `kernels` are the matrices P_0, P_1, ... on a grid of so many nodes.
    pub fn solve(
        kernels: &[FixedFlavor],
        nodes: usize,
        beta: Beta,
        centre: f64,
        half_width: f64,
    ) -> Result<Self> {
        let _memory = require_memory(32 * 7 * 8 * nodes * nodes)?;
        let c = coefficients(beta, centre, half_width);
        let mut terms = vec![kernels[0].unit()];
        for n in 1..MAX_TERMS {
            check_interrupt()?;
            // n U_n = half_width Σ_k P_k Σ_m c_(k, n-1-m) U_m
            let weights = |k: usize| -> Vec<f64> {
                c[k][..n].iter().rev().map(|c| c * half_width / n as f64).collect_vec()
            };
            let term = match kernels.len() {
                1 => next_term::<1>(kernels, weights, &terms),
                2 => next_term::<2>(kernels, weights, &terms),
                3 => next_term::<3>(kernels, weights, &terms),
                _ => next_term::<4>(kernels, weights, &terms),
            };
            if term.is_below(TOLERANCE) {
                return Ok(Self { terms: FixedFlavor::shortened(terms, economise) });
            }
            terms.push(term);
        }
        Err(error!(
            Range,
            "evolution does not converge near alpha_s = {:.2}: take a smaller step",
            (-centre).exp()
        ))
    }

    /// U from the node `first` on.
    pub fn at(&self, s: f64, first: usize) -> FixedFlavor {
        let [sum] = FixedFlavor::combine([&powers(s, self.terms.len())], &self.terms, first);
        sum
    }
}

/// Σ_k P_k Σ_m weights(k)_m U_m for N kernels, in one pass over the U_m.
fn next_term<const N: usize>(
    kernels: &[FixedFlavor],
    weights: impl Fn(usize) -> Vec<f64>,
    terms: &[FixedFlavor],
) -> FixedFlavor {
    let weights: [_; N] = std::array::from_fn(weights);
    let sums = FixedFlavor::combine(weights.each_ref().map(Vec::as_slice), terms, 0);
    FixedFlavor::sum_of_products(kernels, &sums)
}

/// Takes terms off a polynomial, and leaves it nearly the same. For |s| ≤ 1, the Chebyshev
/// polynomial T_n(s)/2^(n - 1) = s^n - (n/4) s^(n - 2) + ... is tiny, so s^n can give way to its
/// lower powers. This is done for (U - 1)/s, which keeps U = 1 at the centre.
fn economise(terms: &mut Vec<Arc<Triangular>>) {
    while let [_, _, .., last] = &terms[..]
        && let n = terms.len() - 2
        && let bound = TOLERANCE * 2_f64.powi(n as i32 - 1)
        && last.all(|element| element.abs() < bound)
    {
        let (last, mut weight) = (terms.remove(n + 1), -1.0);
        for j in 1..=n / 2 {
            let power = n - 2 * j;
            weight *= -(((power + 2) * (power + 1)) as f64) / (4 * j * (n - j)) as f64;
            Arc::make_mut(&mut terms[power + 1]).add_scaled(weight, &last);
        }
    }
}

/// 1, s, s², ...
fn powers(s: f64, count: usize) -> Vec<f64> {
    std::iter::successors(Some(1.0), |power| Some(power * s)).take(count).collect_vec()
}

/// The Taylor coefficients in s of c_0 to c_3.
fn coefficients(beta: Beta, centre: f64, half_width: f64) -> [Vec<f64>; 4] {
    let (beta, a) = (beta.coefficients, (-centre).exp() / (4.0 * PI));
    let powers_of_a = [0, 1, 2, 3].map_each(|k| {
        let mut series = vec![a.powi(k)];
        for n in 1..MAX_TERMS {
            series.push(series[n - 1] * -f64::from(k) * half_width / n as f64);
        }
        series
    });
    let denominator: Vec<f64> =
        (0..MAX_TERMS).map(|n| (0..4).map(|k| beta[k] * powers_of_a[k][n]).sum()).collect_vec();
    // Long division of one series by another
    powers_of_a.map_each(|mut c| {
        for n in 0..MAX_TERMS {
            c[n] = (c[n] - (0..n).map(|m| c[m] * denominator[n - m]).sum::<f64>()) / denominator[0];
        }
        c
    })
}
