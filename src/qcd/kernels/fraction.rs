//! The argument of a kernel.

/// A momentum fraction with 1 - x and both logarithms, each to full precision.
#[derive(Clone, Copy, Debug)]
pub struct Fraction {
    /// The fraction itself, which may have rounded to 1.
    pub x: f64,
    /// 1 - x.
    pub xb: f64,
    /// ln x.
    pub l0: f64,
    /// ln(1 - x).
    pub l1: f64,
}

impl Fraction {
    /// For 0 < x < 1.
    #[cfg(test)]
    pub fn new(x: f64) -> Self {
        Self { x, xb: 1.0 - x, l0: x.ln(), l1: (-x).ln_1p() }
    }

    /// From `l0` = ln x < 0, which reaches closer to x = 1 than x itself can.
    pub fn from_log(l0: f64) -> Self {
        let (x, xb) = (l0.exp(), -l0.exp_m1());
        let l1 = if x < 0.5 { (-x).ln_1p() } else { xb.ln() };
        Self { x, xb, l0, l1 }
    }
}
