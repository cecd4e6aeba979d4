//! Quadrature and special functions that owe nothing to the library.

use std::f64::consts::PI;

pub const EULER_GAMMA: f64 = 0.5772156649015329;

/// Gauss-Legendre points and weights.
pub fn gauss(low: f64, high: f64, count: u32) -> impl Iterator<Item = (f64, f64)> {
    let n = f64::from(count);
    (0..count).map(move |i| {
        let (mut t, mut slope) = ((PI * (f64::from(i) + 0.75) / (n + 0.5)).cos(), 0.0);
        for _ in 0..6 {
            let (below, p) = (1..count).map(f64::from).fold((1.0, t), |(below, p), k| {
                (p, ((2.0 * k + 1.0) * t * p - k * below) / (k + 1.0))
            });
            slope = n * (t * p - below) / (t * t - 1.0);
            t -= p / slope;
        }
        (low + 0.5 * (high - low) * (1.0 + t), (high - low) / ((1.0 - t * t) * slope * slope))
    })
}

/// ∫ dz f(z), by Gauss's rule in ln z.
pub fn integrate(low: f64, high: f64, f: impl Fn(f64) -> f64) -> f64 {
    gauss(low.ln(), high.ln(), 80).map(|(u, weight)| weight * u.exp() * f(u.exp())).sum()
}

/// The upper incomplete gamma function Γ(s, t).
pub fn gamma(s: i32, t: f64) -> f64 {
    let step = |s: i32| t.powi(s) * (-t).exp();
    match s {
        1.. => f64::from(s - 1) * gamma(s - 1, t) + step(s - 1),
        ..0 => (gamma(s + 1, t) - step(s)) / f64::from(s),
        0 if t < 2.0 => {
            let series = (1..40).rev().map(f64::from).fold(0.0, |sum, k| -t / k * (1.0 / k + sum));
            -EULER_GAMMA - t.ln() - series
        }
        0 => {
            let terms = (1..80).rev().map(f64::from);
            (-t).exp() / (t + terms.fold(0.0, |rest, k| k / (1.0 + k / (t + rest))))
        }
    }
}
