//! Polylogarithms at 1 - x and -x, from their Bernoulli series in u = -ln(1 - w).

use std::f64::consts::PI;

use super::Fraction;

pub const ZETA2: f64 = PI * PI / 6.0;
pub const ZETA3: f64 = 1.2020569031595942;

/// Enough for double precision at |u| ≤ ln 2.
const TERMS: usize = 20;

/// The Bernoulli numbers B_n.
#[rustfmt::skip]
const BERNOULLI: [f64; TERMS] = [
    1.0, -1.0/2.0, 1.0/6.0, 0.0, -1.0/30.0, 0.0, 1.0/42.0, 0.0, -1.0/30.0, 0.0, 5.0/66.0, 0.0,
    -691.0/2730.0, 0.0, 7.0/6.0, 0.0, -3617.0/510.0, 0.0, 43867.0/798.0, 0.0,
];

/// The coefficients of uⁿ in Li₂/u, Li₃/u and S₁₂/u².
const SERIES: [Polylogs; TERMS] = {
    let mut series = [Polylogs::ZERO; TERMS];
    let mut b = BERNOULLI;
    let (mut n, mut factorial) = (0, 1.0);
    while n < TERMS {
        b[n] /= factorial;
        let (mut k, mut c) = (0, 0.0);
        while k <= n {
            c += b[k] * b[n - k] / (k + 1) as f64;
            k += 1;
        }
        let next = (n + 1) as f64;
        series[n] = Polylogs { li2: b[n] / next, li3: c / next, s12: b[n] / (2.0 * (next + 1.0)) };
        factorial *= next;
        n += 1;
    }
    series
};

/// Li₂(w), Li₃(w) and Nielsen's S₁₂(w) at one argument w.
pub(super) struct Polylogs {
    pub li2: f64,
    pub li3: f64,
    pub s12: f64,
}

impl Polylogs {
    const ZERO: Self = Self { li2: 0.0, li3: 0.0, s12: 0.0 };

    /// At w = -x.
    pub fn at_minus_x(f: &Fraction) -> Self {
        Self::series(-f.x.ln_1p())
    }

    /// At w = 1 - x, by reflection from w = x where that is the smaller.
    pub fn at_xb(f: &Fraction) -> Self {
        let Fraction { xb, l0, l1, .. } = *f;
        if xb <= 0.5 {
            return Self::series(-l0);
        }
        let at_x = Self::series(-l1);
        let li2 = ZETA2 - l0 * l1 - at_x.li2;
        Self {
            li2,
            li3: ZETA3 - at_x.s12 + l1 * li2 + l0 * l1 * l1 / 2.0,
            s12: ZETA3 - at_x.li3 + l0 * at_x.li2 + l1 * l0 * l0 / 2.0,
        }
    }

    /// At w = 1 - exp(-u), for |u| ≤ ln 2.
    #[inline]
    fn series(u: f64) -> Self {
        let step = |sum: &Self, factor: f64, c: &Self| Self {
            li2: sum.li2 * factor + c.li2,
            li3: sum.li3 * factor + c.li3,
            s12: sum.s12 * factor + c.s12,
        };
        // Horner's rule in u² has half as many steps that wait for each other.
        let pairs = SERIES.as_chunks().0.iter();
        let sum =
            pairs.rfold(Self::ZERO, |sum, [even, odd]| step(&sum, u * u, &step(odd, u, even)));
        Self { li2: u * sum.li2, li3: u * sum.li3, s12: u * u * sum.s12 }
    }
}

/// The function S₂(x) of the two-loop splitting functions.
pub(super) fn s2(f: &Fraction) -> f64 {
    let lp = f.x.ln_1p();
    -2.0 * Polylogs::series(-lp).li2 + f.l0 * f.l0 / 2.0 - 2.0 * f.l0 * lp - ZETA2
}

#[cfg(test)]
mod tests {
    use std::f64::consts::LN_2;

    use super::*;

    #[track_caller]
    fn assert_values(found: &Polylogs, expected: [f64; 3], tolerance: f64) {
        for (found, expected) in [found.li2, found.li3, found.s12].into_iter().zip(expected) {
            assert!((found / expected - 1.0).abs() < tolerance, "{found} is not {expected}");
        }
    }

    /// Li_k = Σ wⁿ/n^k and S₁₂ = Σ H_(n-1) wⁿ/n².
    fn power_series(w: f64) -> [f64; 3] {
        let (mut sums, mut harmonic) = ([0.0; 3], 0.0);
        for power in 1..1000 {
            let n = f64::from(power);
            let term = w.powi(power) / (n * n);
            sums = [sums[0] + term, sums[1] + term / n, sums[2] + term * harmonic];
            harmonic += 1.0 / n;
        }
        sums
    }

    #[test]
    fn special_values() {
        let [zero, one] = [-60.0, -1e-30].map(Fraction::from_log);
        let at_minus_one = [-ZETA2 / 2.0, -0.75 * ZETA3, ZETA3 / 8.0];
        let at_half = [
            (ZETA2 - LN_2.powi(2)) / 2.0,
            7.0 / 8.0 * ZETA3 - ZETA2 * LN_2 / 2.0 + LN_2.powi(3) / 6.0,
            ZETA3 / 8.0 - LN_2.powi(3) / 6.0,
        ];
        assert_values(&Polylogs::at_minus_x(&one), at_minus_one, 1e-15);
        assert_values(&Polylogs::at_xb(&Fraction::new(0.5)), at_half, 1e-15);
        assert_values(&Polylogs::at_xb(&zero), [ZETA2, ZETA3, ZETA3], 1e-15);
        assert_values(&Polylogs::at_xb(&one), [1e-30, 1e-30, 0.25e-60], 1e-15);
        assert!(s2(&one).abs() < 1e-15);
    }

    #[test]
    fn agree_with_their_power_series() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..200 {
            let f = Fraction::new(0.05 + 0.9 * rng.f64());
            assert_values(&Polylogs::at_xb(&f), power_series(f.xb), 1e-14);
            assert_values(&Polylogs::at_minus_x(&f), power_series(-f.x), 1e-14);
        }
    }
}
