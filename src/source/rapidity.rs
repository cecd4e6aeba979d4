//! What a colour DPD owes to its rapidity parameter zeta. With a = alpha_s/(4 pi),
//!
//! dF/d ln mu1² = a [M - C_R ln(zeta/mu1²)] F,    dF/d ln zeta = J(y; mu1, mu2) F/2
//!
//! The operators of `evolution` solve for M, which depends on neither zeta nor y. What remains is a
//! number, the Sudakov factor.

use std::f64::consts::PI;

use serde::{Deserialize, Serialize};

use super::setup::Setup;
use crate::chebyshev::{Ends, Map, Subgrid};
use crate::compute::MapEach;
use crate::error::{Result, ensure};
use crate::qcd::kernels::CF;
use crate::qcd::{B0, Scale, Theory};

/// Enough for ten digits of the integrals over the coupling.
const POINTS: usize = 40;

/// The quark's Collins-Soper kernel at large y: D = y y* [c0 + c1 ln(y*/b)], with
/// y* = y/sqrt(1 + y²/b²). Other representations scale it by their Casimir invariants.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct CollinsSoper {
    /// In GeV⁻¹. The coupling must exist down to the scale b0/b.
    pub b: f64,
    /// In GeV².
    pub c0: f64,
    /// In GeV².
    pub c1: f64,
}

impl CollinsSoper {
    /// The mean of the fit of arXiv:2305.07473. It is the default.
    pub const ART23: Self = Self { b: 1.56142, c0: 0.0369174, c1: 0.0581734 };
    /// The mean of the NNLO fit of arXiv:1912.06532.
    pub const SV19: Self = Self { b: 1.92819, c0: 0.0390534, c1: 0.0 };

    pub(crate) fn check(self) -> Result<()> {
        let Self { b, c0, c1 } = self;
        ensure!(
            b > 0.0 && [b, c0, c1].iter().all(|number| number.is_finite()),
            Argument,
            "the Collins-Soper kernel has b = {b:?}, c0 = {c0:?} and c1 = {c1:?}, but they must be finite, and b above 0"
        );
        Ok(())
    }
}

impl Default for CollinsSoper {
    fn default() -> Self {
        Self::ART23
    }
}

impl Setup {
    /// Only two such beams give a luminosity, which depends on the product of their zeta alone.
    pub(crate) fn require_colour_of(&self, other: &Self) -> Result<()> {
        let (a, b) = (self.colour, other.colour);
        ensure!(
            a == b,
            Argument,
            "one beam has the colour {a} and the other {b}, but both must have the same"
        );
        ensure!(
            a.is_singlet() || self.collins_soper == other.collins_soper,
            Argument,
            "both beams must have the same Collins-Soper kernel"
        );
        Ok(())
    }

    /// `None` for a singlet.
    pub(crate) fn colour_in_words(&self) -> Option<String> {
        let Self { colour, zeta, collins_soper: CollinsSoper { b, c0, c1 }, .. } = self;
        let kernel = format!("Collins-Soper kernel with b = {b:?}, c0 = {c0:?}, c1 = {c1:?}");
        (!colour.is_singlet()).then(|| format!("{colour} at zeta = {zeta:?} GeV^2, {kernel}"))
    }

    /// The Collins-Soper kernel J(y; mu, mu) of its colour, at LO.
    pub(crate) fn collins_soper_at(&self, y: f64, scale: Scale) -> Result<f64> {
        let CollinsSoper { b, c0, c1 } = self.collins_soper;
        let y_star = y / (1.0 + (y / b).powi(2)).sqrt();
        let tau = integral(&self.theory, self.theory.scale(B0 / y_star), scale, |_| 1.0)
            .map_err(|error| error.within(format_args!("the Collins-Soper kernel at y = {y:?}")))?;
        let at_large_y = y * y_star * (c0 + c1 * (y_star / b).ln());
        Ok(-self.colour.casimir() * (4.0 * tau + 2.0 * at_large_y / CF))
    }

    /// What one parton's evolution multiplies its operator by.
    pub(crate) fn sudakov(&self, from: Scale, to: Scale) -> Result<f64> {
        let log = |mu: f64| (self.zeta / (mu * mu)).ln();
        Ok((-self.colour.casimir() * integral(&self.theory, from, to, log)?).exp())
    }

    /// a and b in ln S = a + b ln(x1 x2), for all that the Sudakov factor S makes of a DPD that
    /// starts at `from` and x1 x2 zeta = from², when both partons evolve to `to`.
    pub(crate) fn logs_of_sudakov(&self, y: f64, from: Scale, to: Scale) -> Result<[f64; 2]> {
        let power = 0.5 * self.collins_soper_at(y, from)?;
        let a = power * (self.zeta / (from.mu * from.mu)).ln() + 2.0 * self.sudakov(from, to)?.ln();
        Ok([a, power - self.power_of_evolution(from, to)?])
    }

    /// The y at which the Collins-Soper kernel starts from a matching scale.
    pub(crate) fn kinks_in_y(&self) -> impl Iterator<Item = f64> {
        let inverse_square = |mu: f64| (mu / B0).powi(2) - self.collins_soper.b.powi(-2);
        let squares = self.theory.matching_scales().map_each(inverse_square).into_iter();
        squares.filter(|&square| square > 0.0).map(|square| square.sqrt().recip())
    }

    /// The k of the power x^(-k) that one parton's operator holds besides a convolution.
    pub(crate) fn power_of_evolution(&self, from: Scale, to: Scale) -> Result<f64> {
        Ok(2.0 * self.colour.casimir() * integral(&self.theory, from, to, |_| 1.0)?)
    }
}

/// ∫ d ln mu² a(mu) f(mu), along the path that evolution takes through the matching scales.
fn integral(theory: &Theory, from: Scale, to: Scale, f: impl Fn(f64) -> f64) -> Result<f64> {
    theory.alphas(from)?;
    theory.alphas(to)?;
    let (mut here, mut sum) = (from, 0.0);
    loop {
        let next = if to.nf > here.nf { here.nf + 1 } else { here.nf - 1 };
        let end = if here.nf == to.nf { to.mu } else { theory.threshold(here.nf.max(next)).0 };
        let stretch = Subgrid::new(Map::Log, [here.mu, end], POINTS, 0);
        for i in 0..POINTS {
            let (mu, weight) = (stretch.node(i), stretch.weight(i, Ends::With));
            let a = theory.alphas(Scale::new(mu, here.nf))? / (4.0 * PI);
            sum += 2.0 * weight * a * f(mu);
        }
        if here.nf == to.nf {
            return Ok(sum);
        }
        here = Scale::new(end, next);
    }
}
