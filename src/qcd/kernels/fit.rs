//! Kernels that are fitted in the terms x^i ln^j x and (1 - x)^i ln^j(1 - x).
//!
//! The terms cancel among each other, so no single coefficient has a meaning.

use super::{Fraction, Kernel};

/// A kernel, with each part listed by powers of nf.
pub struct Fit {
    pub regular: &'static [&'static [FitTerm]],
    pub plus: &'static [f64],
    pub delta: &'static [f64],
}

pub struct FitTerm {
    coefficient: f64,
    in_xb: bool,
    /// Counted from the lowest, which is -1 for x and 0 for 1 - x.
    power: usize,
    logs: usize,
}

/// c x^i ln^j x
pub const fn x(c: f64, i: isize, j: usize) -> FitTerm {
    FitTerm { coefficient: c, in_xb: false, power: (i + 1) as usize, logs: j }
}

/// c (1 - x)^i ln^j(1 - x)
pub const fn xb(c: f64, i: usize, j: usize) -> FitTerm {
    FitTerm { coefficient: c, in_xb: true, power: i, logs: j }
}

impl Fit {
    pub fn kernel(self, nf: f64) -> Kernel {
        sum_logarithms(&[self], nf, 0.0)
    }
}

/// Σ_k lm^k `fits[k]`. Like terms are collected first, so the sum costs no more than one fit.
pub fn sum_logarithms(fits: &[Fit], nf: f64, lm: f64) -> Kernel {
    let (mut in_x, mut in_xb) = ([[0.0; 7]; 9], [[0.0; 7]; 4]);
    let (mut plus, mut delta) = (0.0, 0.0);
    for (k, fit) in (0..).zip(fits) {
        for (n, terms) in (0..).zip(fit.regular) {
            for term in *terms {
                let sums = if term.in_xb { &mut in_xb[..] } else { &mut in_x[..] };
                sums[term.power][term.logs] += lm.powi(k) * nf.powi(n) * term.coefficient;
            }
        }
        plus += lm.powi(k) * polynomial(fit.plus, nf);
        delta += lm.powi(k) * polynomial(fit.delta, nf);
    }
    let regular = move |f: &Fraction| {
        polynomial(&in_x.map(|c| polynomial(&c, f.l0)), f.x) / f.x
            + polynomial(&in_xb.map(|c| polynomial(&c, f.l1)), f.xb)
    };
    Kernel::new(regular, plus, delta)
}

/// The ordinary function (1 - x) K(x).
pub fn times_xb(kernel: Kernel) -> Kernel {
    Kernel::ordinary(move |f| f.xb * (kernel.regular)(f))
}

fn polynomial(coefficients: &[f64], z: f64) -> f64 {
    coefficients.iter().rfold(0.0, |rest, c| c + z * rest)
}
