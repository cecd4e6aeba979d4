//! A proton that obeys the sum rules exactly, at LO with three flavours.
//!
//! At MU0 it is three quarks with the density 5040 (x1 x2 x3)². Splitting starts at the scale b0/y
//! wherever that exceeds MU0. Its integral over y > b0/mu is then the inhomogeneous term of the
//! evolution equation, which conserves the sum rules. The MSbar DPD has the term W on top.

use std::f64::consts::{PI, TAU};

use chebdpd::Parton::{Down, Up};
use chebdpd::{Dpd, Grid, Map, Order, Parton, Pdf, Polarization, Scale, SumRule, Theory};

use super::inputs::{epsilon_term, splitting};
use super::math::integrate;
use super::{B0, UNPOLARIZED, named_x, setup};

const MU0: f64 = 1.0;
/// The scale of the paper's section 7.
const MU: f64 = 144.6;
/// In GeV⁻², of the three quarks.
const WIDTH: f64 = 4.66;

/// An x2 grid below which next to nothing of a sum rule lies.
pub fn deep_x() -> Grid {
    Grid::x(&[1e-9, 1e-5, 5e-3, 0.1, 0.5, 1.0], &[12, 20, 16, 24, 24]).unwrap()
}

pub struct Valence {
    dpd: Dpd,
    pdf: Pdf,
}

impl Valence {
    /// The y grid has the paper's bounds and maps.
    pub fn new(x: [Grid; 2], y_points: [usize; 2]) -> Self {
        let (theory, start) = (Theory::les_houches(Order::Lo), Scale::new(MU0, 3));
        let pdf =
            Pdf::from_fn(&theory, &named_x("pdf"), Polarization::Unpolarized, start, |x, xf| {
                xf[Down.slot()] = 168.0 * x.powi(3) * (1.0 - x).powi(5);
                xf[Up.slot()] = 2.0 * xf[Down.slot()];
                Ok(())
            })
            .unwrap();
        // A hair below b0/MU0, so that the start tells the two nodes on this bound apart.
        let edge = (1.0 - 1e-12) * B0 / MU0;
        let maps = [Map::Power(0.2), Map::Gaussian(0.23)];
        let y = Grid::y(&[B0 / 170.0, edge, f64::INFINITY], &y_points, &maps).unwrap();
        let mut setup = setup(&theory, &x[0], &y, UNPOLARIZED);
        setup.x = x;
        let starts = |y, middle| Ok(if middle < edge { Scale::new(B0 / y, 3) } else { start });
        let dpd = Dpd::from_fn_with_starts(&setup, starts, |x1, x2, y, start, xxf| {
            if start.mu > MU0 {
                let factor = theory.alphas(start)? / (TAU * PI * y * y);
                let parents = pdf.xf_all(x1 + x2, start.mu, Some(3))?.map(|xf| factor * xf);
                *xxf = splitting(parents, UNPOLARIZED, 3, x1, x2);
            } else {
                let profile = ((edge * edge - y * y) / (4.0 * WIDTH)).exp() / (4.0 * PI * WIDTH);
                let density = 5040.0 * (x1 * x2 * (1.0 - x1 - x2)).powi(2);
                for [a, b] in [[Up, Up], [Up, Down], [Down, Up]] {
                    xxf[a.slot()][b.slot()] = 2.0 * x1 * x2 * density * profile;
                }
            }
            Ok(())
        });
        Self { dpd: dpd.unwrap().evolve([Scale::new(MU, 3); 2]).unwrap(), pdf }
    }

    pub fn f(&self, a: Parton, x: f64) -> f64 {
        self.pdf.xf(a, x, MU, Some(3)).unwrap() / x
    }

    /// The momentum sum rule, and what its integral must be.
    pub fn momentum(&self, a: Parton, x1: f64) -> (SumRule, f64) {
        let rule = self.dpd.momentum_sum_rule(&self.pdf, a, x1, MU).unwrap();
        let w: f64 = Parton::active(3).iter().map(|&b| self.w_term([a, b], x1, 1)).sum();
        (rule, rule.expected + w)
    }

    /// The number sum rule, and what its integral must be.
    pub fn number(&self, a: Parton, q: Parton, x1: f64) -> (SumRule, f64) {
        let rule = self.dpd.number_sum_rule(&self.pdf, a, q, x1, MU).unwrap();
        (rule, rule.expected + self.w_term([a, q], x1, 0) - self.w_term([a, q.anti()], x1, 0))
    }

    /// ∫ dx2 x2^power alpha_s/(2 pi) W(z) f(x)/x
    fn w_term(&self, pair: [Parton; 2], x1: f64, power: i32) -> f64 {
        let integral = integrate(x1, 1.0, |x| {
            let parents = self.pdf.xf_all(x, MU, Some(3)).unwrap();
            (x - x1).powi(power) * epsilon_term(parents, pair, x1, x - x1)
        });
        self.dpd.setup().theory.alphas(Scale::new(MU, 3)).unwrap() / TAU * integral
    }
}
