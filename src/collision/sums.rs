//! Sums over flavours: of the whole luminosity, of one term, or of the subtraction.

use std::borrow::Cow;
use std::f64::consts::PI;

use super::integrand::Integrand;
use super::site::Site;
use super::{Channels, Collision, Term};
use crate::compute::{dot, fill_with};
use crate::error::{Result, ensure};
use crate::qcd::Parton;
use crate::source::Parts::{self, Intrinsic, Splitting};
use crate::table::Table;

/// What a term is computed from.
enum Factors<'a> {
    Tables([Cow<'a, Table>; 2]),
    FixedOrder,
    /// A beam lacks the part that the term needs.
    Zero,
}

/// The two beams' fixed-order forms, such that L = a[a1][a2] b[b1][b2].
struct FixedOrder([[[f64; 13]; 13]; 2]);

impl FixedOrder {
    fn luminosity(&self, [a1, a2, b1, b2]: [usize; 4]) -> f64 {
        self.0[0][a1][a2] * self.0[1][b1][b2]
    }

    fn sum(&self, first: &Channels, second: &Channels) -> f64 {
        let Self([a, b]) = self;
        let pairs = (0..13).flat_map(|a1| (0..13).map(move |a2| (a1, a2)));
        let terms = pairs.filter(|&(a1, a2)| a[a1][a2] != 0.0).map(|(a1, a2)| {
            a[a1][a2] * (0..13).map(|b1| first[a1][b1] * dot(&second[a2], &b[b1])).sum::<f64>()
        });
        terms.sum()
    }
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
        let Some(site) = self.site(x, mu)? else { return Ok(0.0) };
        match self.factors(term)? {
            Factors::Tables([a, b]) => a.overlap(&b, partons, site.x, site.mu, site.y_min),
            Factors::FixedOrder => {
                Ok(self.fixed_order(&site)?.luminosity(partons.map(Parton::slot)))
            }
            Factors::Zero => Ok(0.0),
        }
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
        require_finite(first, second)?;
        let Some(site) = self.site(x, mu)? else { return Ok(0.0) };
        match self.factors(term)? {
            Factors::Tables([a, b]) => a.flavor_sum(&b, first, second, site.x, site.mu, site.y_min),
            Factors::FixedOrder => Ok(self.fixed_order(&site)?.sum(first, second)),
            Factors::Zero => Ok(0.0),
        }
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
        ensure!(lengths == [out.len(); 5], Argument, "the arrays differ in length");
        let Factors::Tables([a, b]) = self.factors(term)? else {
            let sum = |i: usize| self.sum(term, &first[i], &second[i], x[i], [mu1[i], mu2[i]]);
            return fill_with(out, 256, sum);
        };
        let empty = self.limits.empty_site();
        let mut sites = vec![empty; out.len()];
        fill_with(&mut sites, 4096, |i| {
            require_finite(&first[i], &second[i])?;
            Ok(self.site(x[i], [mu1[i], mu2[i]])?.unwrap_or(empty))
        })?;
        let column = |of: fn(&Site) -> f64| sites.iter().map(of).collect::<Vec<_>>();
        let scales = [column(|s| s.mu[0]), column(|s| s.mu[1]), column(|s| s.y_min)];
        let x: Vec<_> = sites.iter().map(|site| site.x).collect();
        a.flavor_sum_many(&b, first, second, &x, scales.each_ref().map(Vec::as_slice), out)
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
        require_finite(first, second)?;
        out.as_flattened_mut().fill([[0.0; 13]; 13]);
        let Some(site) = self.site(x, mu)? else { return Ok(()) };
        let mut fill = |luminosity: &dyn Fn([usize; 4]) -> f64| {
            for (a1, b1, u) in entries(first) {
                for (a2, b2, v) in entries(second) {
                    out[a1][b1][a2][b2] = u * v * luminosity([a1, a2, b1, b2]);
                }
            }
        };
        match self.factors(term)? {
            Factors::Tables([a, b]) => {
                let integrand = Integrand::new([&a, &b], self.y_grids(), first, second, &site)?;
                let [a, b] = integrand.at_nodes();
                fill(&|[a1, a2, b1, b2]| dot(a.pair(a1, a2), b.pair(b1, b2)));
            }
            Factors::FixedOrder => {
                let forms = self.fixed_order(&site)?;
                fill(&|slots| forms.luminosity(slots));
            }
            Factors::Zero => {}
        }
        Ok(())
    }

    fn factors(&self, term: Term) -> Result<Factors<'_>> {
        let [a, b] = &self.beams;
        let [of_a, of_b]: [Parts; 2] = match term {
            Term::All => return Ok(Factors::Tables(self.tables().map(Cow::Borrowed))),
            Term::SplittingSplitting | Term::Subtraction => [Splitting, Splitting],
            Term::SplittingIntrinsic => [Splitting, Intrinsic],
            Term::IntrinsicSplitting => [Intrinsic, Splitting],
            Term::IntrinsicIntrinsic => [Intrinsic, Intrinsic],
        };
        Ok(match term {
            _ if a.lacks(of_a) || b.lacks(of_b) => Factors::Zero,
            Term::Subtraction => Factors::FixedOrder,
            _ => Factors::Tables([a.part(of_a)?, b.part(of_b)?].map(Cow::Owned)),
        })
    }

    /// Each form goes like 1/(π y²), and ∫ d²y 1/(π y²)² = 1/(π y_min²).
    fn fixed_order(&self, site: &Site) -> Result<FixedOrder> {
        let mu = self.settings.subtraction_scale.unwrap_or(site.mu[0].min(site.mu[1]));
        let form = |n: usize| self.beams[n].splitting_form(site.x_of(n), mu);
        let integral = 1.0 / (PI * site.y_min * site.y_min);
        Ok(FixedOrder([form(0)?.map(|row| row.map(|f| f * integral)), form(1)?]))
    }
}

/// The slots and cross sections of a scattering's open channels.
pub fn entries(matrix: &Channels) -> impl Iterator<Item = (usize, usize, f64)> {
    let all = matrix.as_flattened().iter().enumerate();
    all.filter(|(_, value)| **value != 0.0).map(|(n, &value)| (n / 13, n % 13, value))
}

pub fn require_finite(first: &Channels, second: &Channels) -> Result<()> {
    for (name, matrix) in [("first", first), ("second", second)] {
        // Without an early exit, this test is vectorised.
        if matrix.as_flattened().iter().fold(true, |all, value| all & value.is_finite()) {
            continue;
        }
        for (a, b, value) in entries(matrix) {
            let [a, b] = [a, b].map(|slot| Parton::ALL[slot]);
            ensure!(
                value.is_finite(),
                Argument,
                "the {name} scattering's cross section for ({a}, {b}) is {value:?}"
            );
        }
    }
    Ok(())
}
