//! Sums over flavours: of the whole luminosity, of one term, or of the subtraction.

use std::borrow::Cow;
use std::f64::consts::PI;

use super::beam::Beam;
use super::{Collision, Term};
use crate::chebyshev::Estimate;
use crate::compute::{MapEach, dot, fill_with};
use crate::error::{Result, ensure, require_lengths};
use crate::luminosity::{
    Channels, Integrand, Overlap, PhasePoint, Subprocess, TablePair, open_channels, sigma_eff,
};
use crate::qcd::Parton;
use crate::source::Parts::{self, Intrinsic, Splitting};
use crate::table::Table;

/// What a term is computed from.
pub enum TermFactors<'a> {
    Tables([Cow<'a, Table>; 2]),
    FixedOrder,
    /// A beam lacks the part that the term needs.
    Zero,
}

impl<'a> TermFactors<'a> {
    #[inline]
    pub fn of(term: Term, [a, b]: [&'a Beam; 2]) -> Result<Self> {
        let [of_a, of_b]: [Parts; 2] = match term {
            Term::All => {
                return Ok(Self::Tables([a, b].map_each(|beam| Cow::Borrowed(&beam.table))));
            }
            Term::SplittingSplitting | Term::Subtraction => [Splitting, Splitting],
            Term::SplittingIntrinsic => [Splitting, Intrinsic],
            Term::IntrinsicSplitting => [Intrinsic, Splitting],
            Term::IntrinsicIntrinsic => [Intrinsic, Intrinsic],
        };
        Ok(match term {
            _ if a.lacks(of_a) || b.lacks(of_b) => Self::Zero,
            Term::Subtraction => Self::FixedOrder,
            _ => Self::Tables([a.part(of_a)?, b.part(of_b)?].map_each(Cow::Owned)),
        })
    }
}

/// It goes like 1/y_min².
fn fixed_order_overlap(value: f64) -> Overlap {
    Overlap { value, error: 0.0, at_cut: 2.0 * value }
}

impl Collision {
    /// One channel's luminosity in GeV², with no factors of x.
    ///
    /// The tables for 1v1, 1v2, 2v1 and 2v2 are built when one of these is first asked for. A
    /// term is 0 if a beam lacks its part, and so is the subtraction without splitting.
    pub fn luminosity(
        &self,
        term: Term,
        partons: [Parton; 4],
        x: [f64; 4],
        mu: [f64; 2],
    ) -> Result<f64> {
        let Some(point) = self.admit(x, mu)? else { return Ok(0.0) };
        let found = self.channel(term, partons, [0; 4], &point)?;
        self.count_doubts(found, || self.is_ordinary());
        Ok(found.value)
    }

    /// The effective cross section of a sum of channels in GeV⁻², with each beam's own PDF or
    /// those of [`Collision::set_pdfs`].
    pub fn sigma_eff(&self, subprocesses: &[Subprocess], x: [f64; 4], mu: [f64; 2]) -> Result<f64> {
        let colour = self.beams[0].setup().colour;
        ensure!(colour.is_singlet(), Argument, "the {colour} alone has no sigma_eff");
        let pdfs = |mu| Ok([self.beams[0].pdf_at(mu)?, self.beams[1].pdf_at(mu)?]);
        let (point, luminosity) = match self.admit(x, mu)? {
            Some(point) => {
                subprocesses
                    .iter()
                    .try_for_each(|term| self.require_both_colourless(term.partons))?;
                let mut found = Overlap::default();
                for component in self.unpolarized_components() {
                    let tables = TablePair(component.beams.map_each(|beam| &beam.table));
                    found.add(component.colour_sign(), tables.luminosity(subprocesses, &point)?);
                }
                let is_positive = subprocesses.iter().all(|term| term.weight >= 0.0);
                self.count_doubts(found, || is_positive && self.is_ordinary());
                (point, found.estimate())
            }
            None => (self.limits.empty_point(), Estimate::default()),
        };
        Ok(sigma_eff(&pdfs(point.mu)?, subprocesses, point.x, luminosity)?.value)
    }

    /// `Σ first[a1][b1] second[a2][b2] L(a1, a2, b1, b2)` over all flavours. It has no symmetry
    /// factor, and no tensor factor for polarised beams.
    pub fn sum(
        &self,
        term: Term,
        first: &Channels,
        second: &Channels,
        x: [f64; 4],
        mu: [f64; 2],
    ) -> Result<f64> {
        self.check_channels(first, second)?;
        let Some(point) = self.admit(x, mu)? else { return Ok(0.0) };
        let mut found = Overlap::default();
        for component in self.unpolarized_components() {
            let part = match TermFactors::of(term, component.beams)? {
                TermFactors::Tables([a, b]) => {
                    TablePair([&a, &b]).flavor_sum([first, second], &point)?
                }
                TermFactors::FixedOrder => {
                    let [a, b] = &self.fixed_order(component.beams, &point)?;
                    let with_b = |a1: usize, a2: usize| -> f64 {
                        (0..13).map(|b1| first[a1][b1] * dot(&second[a2], &b[b1])).sum()
                    };
                    fixed_order_overlap(
                        open_channels(a).map(|(a1, a2, f)| f * with_b(a1, a2)).sum(),
                    )
                }
                TermFactors::Zero => continue,
            };
            found.add(component.colour_sign(), part);
        }
        self.count_doubts(found, || self.gives_a_density([first, second]));
        Ok(found.value)
    }

    /// [`Collision::sum`] at many points, each with its own matrices, on the library's threads.
    /// For many channels this is much faster than one point at a time.
    pub fn sum_many(
        &self,
        term: Term,
        first: &[Channels],
        second: &[Channels],
        x: &[[f64; 4]],
        [mu1, mu2]: [&[f64]; 2],
        out: &mut [f64],
    ) -> Result<()> {
        let lengths = [first.len(), second.len(), x.len(), mu1.len(), mu2.len()];
        require_lengths(&lengths, out.len())?;
        let factors = TermFactors::of(term, self.beams.refs())?;
        let (TermFactors::Tables([a, b]), false) = (factors, self.is_colourless()) else {
            let sum = |i: usize| self.sum(term, &first[i], &second[i], x[i], [mu1[i], mu2[i]]);
            return fill_with(out, 256, sum);
        };
        let empty = self.limits.empty_point();
        let mut points = vec![empty; out.len()];
        fill_with(&mut points, 4096, |i| {
            self.check_channels(&first[i], &second[i])?;
            Ok(self.admit(x[i], [mu1[i], mu2[i]])?.unwrap_or(empty))
        })?;
        TablePair([&a, &b]).flavor_sum_many([first, second], &points, out, &|i, found| {
            self.count_doubts(found, || self.gives_a_density([&first[i], &second[i]]));
            found.value
        })
    }

    /// Every channel's part of [`Collision::sum`], as `out[a1][b1][a2][b2]`. With matrices of
    /// ones, these are all the luminosities.
    pub fn shares(
        &self,
        term: Term,
        first: &Channels,
        second: &Channels,
        x: [f64; 4],
        mu: [f64; 2],
        out: &mut [[Channels; 13]; 13],
    ) -> Result<()> {
        self.check_channels(first, second)?;
        out.as_flattened_mut().fill([[0.0; 13]; 13]);
        let Some(point) = self.admit(x, mu)? else { return Ok(()) };
        let mut total = Overlap::default();
        let mut fill = |sign: f64, luminosity: &dyn Fn([usize; 4]) -> f64| {
            for (a1, b1, u) in open_channels(first) {
                for (a2, b2, v) in open_channels(second) {
                    let share = sign * u * v * luminosity([a1, a2, b1, b2]);
                    out[a1][b1][a2][b2] += share;
                    total.value += share;
                }
            }
        };
        for component in self.unpolarized_components() {
            match TermFactors::of(term, component.beams)? {
                TermFactors::Tables([a, b]) => {
                    let integrand = Integrand::new(TablePair([&a, &b]), [first, second], &point)?;
                    let [a, b] = integrand.at_nodes();
                    fill(component.colour_sign(), &|[a1, a2, b1, b2]| {
                        dot(a.pair(a1, a2), b.pair(b1, b2))
                    });
                }
                TermFactors::FixedOrder => {
                    let [a, b] = &self.fixed_order(component.beams, &point)?;
                    fill(component.colour_sign(), &|[a1, a2, b1, b2]| a[a1][a2] * b[b1][b2]);
                }
                TermFactors::Zero => {}
            }
        }
        self.count_doubts(total, || self.gives_a_density([first, second]));
        Ok(())
    }

    /// One channel's term, summed over the components that its helicities call for.
    #[inline]
    pub(super) fn channel(
        &self,
        term: Term,
        partons: [Parton; 4],
        helicities: [i8; 4],
        point: &PhasePoint,
    ) -> Result<Overlap> {
        self.require_both_colourless(partons)?;
        let mut sum = Overlap::default();
        for component in self.components().filter(|component| component.sign(helicities) != 0.0) {
            if !(0..2).all(|n| component.has_any(n, &[partons[n]])) {
                continue;
            }
            let found = match TermFactors::of(term, component.beams)? {
                TermFactors::Tables([a, b]) => TablePair([&a, &b]).channel(partons, point)?,
                TermFactors::FixedOrder => {
                    let [a, b] = &self.fixed_order(component.beams, point)?;
                    let [a1, a2, b1, b2] = partons.map_each(Parton::slot);
                    fixed_order_overlap(a[a1][a2] * b[b1][b2])
                }
                TermFactors::Zero => continue,
            };
            sum.add(component.sign(helicities), found);
        }
        Ok(sum)
    }

    pub(super) fn check_channels(&self, first: &Channels, second: &Channels) -> Result<()> {
        for (name, matrix) in [("first", first), ("second", second)] {
            // Without an early exit, this test is vectorised.
            if matrix.as_flattened().iter().fold(true, |all, value| all & value.is_finite()) {
                continue;
            }
            for (a, b, value) in open_channels(matrix) {
                let [a, b] = [a, b].map_each(|slot| Parton::ALL[slot]);
                ensure!(
                    value.is_finite(),
                    Argument,
                    "the {name} scattering's cross section for ({a}, {b}) is {value:?}"
                );
            }
        }
        let partons = |(a, b, _): (usize, usize, f64)| [Parton::ALL[a], Parton::ALL[b]];
        self.require_channels(open_channels(first).map(partons))?;
        self.require_channels(open_channels(second).map(partons))
    }

    #[inline]
    fn require_both_colourless(&self, [a1, a2, b1, b2]: [Parton; 4]) -> Result<()> {
        self.require_colourless([a1, b1])?;
        self.require_colourless([a2, b2])
    }

    /// Whether a sum with these cross sections must not be negative.
    pub(super) fn gives_a_density(&self, channels: [&Channels; 2]) -> bool {
        let is_positive = |matrix: &&Channels| matrix.as_flattened().iter().all(|&v| v >= 0.0);
        self.is_ordinary() && channels.iter().all(is_positive)
    }

    /// The two beams' fixed-order forms, such that L = a[a1][a2] b[b1][b2].
    ///
    /// Each form goes like 1/(π y²), and ∫ d²y 1/(π y²)² = 1/(π y_min²).
    fn fixed_order(&self, beams: [&Beam; 2], point: &PhasePoint) -> Result<[[[f64; 13]; 13]; 2]> {
        let mu = self.settings.subtraction_scale.unwrap_or(point.mu[0].min(point.mu[1]));
        let form = |n: usize| beams[n].splitting_form(point.x_of(n), mu);
        let integral = 1.0 / (PI * point.y_min * point.y_min);
        Ok([form(0)?.map_each(|row| row.map_each(|f| f * integral)), form(1)?])
    }
}
