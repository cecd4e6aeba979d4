//! The y-integrated MSbar DPD and the sum rules of Gaunt and Stirling, arXiv:0910.4347
//! (section 7 of arXiv:2305.04845).
//!
//! F_MSbar = ∫ d²y θ(y - b0/nu) F + alpha_s/(2 pi) [V(z) ln(mu²/nu²) + W(z)] f(x1 + x2)/(x1 + x2)

use std::f64::consts::TAU;

use super::forwards::counted;
use super::{Overlap, integrated_estimate};
use crate::chebyshev::{Estimate, Integral, Map, Subgrid};
use crate::compute::CollectVec;
use crate::dpd::{Dpd, DpdPoint, Profile};
use crate::error::{Result, ensure, require_positive};
use crate::pdf::{Pdf, Snapshot};
use crate::qcd::kernels::parent;
use crate::qcd::{B0, Parton};
use crate::source::{SmallY, VALENCE};

/// The two sides of a sum rule.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct SumRule {
    /// The integral over x2 from the grid's lowest point. Its error includes what lies below.
    pub integral: Estimate,
    /// What the rule says that it should be.
    pub expected: f64,
}

impl Dpd {
    /// The MSbar DPD of unpolarised partons at equal scales, with no factors of x. It depends on
    /// the cutoff scale `nu` only through higher orders and powers of 1/nu². The error is that of
    /// the integral over y and of the interpolation in x.
    ///
    /// `pdf` gives the matching term, and so must be the one in the splitting part. An LHAPDF set
    /// is sampled and evolved as the DPD's model does.
    pub fn msbar_f(
        &self,
        pdf: &Pdf,
        pair: [Parton; 2],
        x1: f64,
        x2: f64,
        nu: f64,
    ) -> Result<Estimate> {
        self.with_msbar(pdf, nu, |msbar| msbar.f(&self.profile([x1, x2])?, pair))
    }

    /// Σ_b ∫ dx2 x2 F_ab(x1, x2) = (1 - x1) f_a(x1), for [`Dpd::msbar_f`].
    pub fn momentum_sum_rule(
        &self,
        pdf: &Pdf,
        parton: Parton,
        x1: f64,
        nu: f64,
    ) -> Result<SumRule> {
        let partners =
            Parton::active(self.header.scales[1].nf).iter().map(|&b| (b, 1.0)).collect_vec();
        self.with_msbar(pdf, nu, |msbar| msbar.sum_rule(parton, &partners, 1, x1, 1.0 - x1))
    }

    /// ∫ dx2 (F_aq - F_aqbar) = (N_q + δ_a,qbar - δ_a,q) f_a(x1), for [`Dpd::msbar_f`], with
    /// the valence numbers N_u = 2 and N_d = 1 of the proton.
    pub fn number_sum_rule(
        &self,
        pdf: &Pdf,
        parton: Parton,
        quark: Parton,
        x1: f64,
        nu: f64,
    ) -> Result<SumRule> {
        ensure!(
            quark != Parton::Gluon,
            Argument,
            "the number sum rule counts a quark, not the gluon"
        );
        let valence = |q| {
            let found = VALENCE.iter().find(|(quark, _)| *quark == self.hadron().in_proton(q));
            found.map_or(0.0, |&(_, number)| number)
        };
        let left = |q| valence(q) - f64::from(parton == q);
        let (partners, number) =
            ([(quark, 1.0), (quark.anti(), -1.0)], left(quark) - left(quark.anti()));
        self.with_msbar(pdf, nu, |msbar| msbar.sum_rule(parton, &partners, 0, x1, number))
    }

    fn with_msbar<T>(
        &self,
        pdf: &Pdf,
        nu: f64,
        task: impl FnOnce(&Msbar) -> Result<T>,
    ) -> Result<T> {
        let ([first, second], setup) = (self.header.scales, &self.header.setup);
        ensure!(
            setup.is_ordinary(),
            Argument,
            "the MSbar DPD is defined here for unpolarised partons in a colour singlet only"
        );
        ensure!(
            first == second,
            Argument,
            "the MSbar DPD needs equal scales, not {first} and {second}"
        );
        require_positive("nu", nu)?;
        setup.y.locate("b0/nu", B0 / nu)?;
        let own = self.pdf().map(|own| own.starting_scale()).ok();
        let mu0 =
            own.filter(|&mu0| mu0 >= pdf.starting_scale()).unwrap_or_else(|| pdf.default_mu0());
        let pdf = pdf.for_model(&setup.theory, setup.smallest_x(), mu0)?;
        let coupling = setup.theory.alphas(first)? / TAU;
        let mut splittings = self.header.at_small_y();
        if splittings.is_empty() {
            // An intrinsic part alone is completed as any whole DPD would be.
            splittings.push(self.header.usual_small_y());
        }
        let result =
            task(&Msbar { dpd: self, xf: pdf.snapshot(first)?, splittings, coupling, nu })?;
        // Its sign and its dependence on nu are the matching term's business.
        counted(&[self.beam()], &[], Overlap::default());
        Ok(result)
    }
}

struct Msbar<'a> {
    dpd: &'a Dpd,
    xf: Snapshot<'a>,
    splittings: Vec<(f64, SmallY<'a>)>,
    /// alpha_s/(2 pi)
    coupling: f64,
    nu: f64,
}

impl Msbar<'_> {
    fn f(&self, profile: &Profile<DpdPoint>, pair: [Parton; 2]) -> Result<Estimate> {
        let [x1, x2] = profile.x;
        let (dpd, x) = (self.dpd, x1 + x2);
        let mut f = integrated_estimate(profile, pair, B0 / self.nu)?.estimate();
        let heaviest = pair[0].flavor().max(pair[1].flavor());
        let active = heaviest <= dpd.header.scales[0].nf;
        if let Some(parent) = parent(pair).filter(|_| active && x < 1.0) {
            let (z, zb, log) = (x1 / x, x2 / x, 2.0 * (dpd.header.scales[0].mu / self.nu).ln());
            let term = |&(factor, SmallY { kernel, .. }): &(f64, SmallY)| {
                factor * (kernel.v(pair, z, zb) * log + kernel.w(pair, z, zb))
            };
            // A pair that the DPD never makes has no logarithm of nu to cancel.
            let makes_it = |(_, form): &&(f64, SmallY)| heaviest <= form.max_nf;
            let kernel: f64 = self.splittings.iter().filter(makes_it).map(term).sum();
            f.value +=
                self.coupling * kernel * (self.xf)(x)?[dpd.header.hadron.in_proton(parent).slot()]
                    / (x * x);
        }
        Ok(f)
    }

    /// Σ_b sign_b ∫ dx2 x2^power F_ab, against `share` × f_a(x1).
    fn sum_rule(
        &self,
        a: Parton,
        partners: &[(Parton, f64)],
        power: i32,
        x1: f64,
        share: f64,
    ) -> Result<SumRule> {
        let [grid1, grid2] = &self.dpd.header.setup.x;
        grid1.locate("x1", x1)?;
        let (x_min, x_max) = (grid2.range()[0], 1.0 - x1);
        ensure!(
            x_min < x_max,
            Range,
            "x1 = {x1:?} leaves no room for x2, whose grid starts at {x_min:?}"
        );
        let integrand = |x2: f64| {
            let profile = self.dpd.profile([x1, x2])?;
            partners.iter().try_fold(Estimate::default(), |sum, &(b, sign)| {
                Ok(sum.plus(self.f(&profile, [a, b])?.times(sign * x2.powi(power))))
            })
        };
        let (mut integral, mut inner_errors) = (Integral::default(), Integral::default());
        for subgrid in grid2.subgrids().iter().filter(|subgrid| subgrid.low < x_max) {
            let piece =
                Subgrid::new(Map::Log, [subgrid.low, subgrid.high.min(x_max)], subgrid.points(), 0);
            let values = (0..piece.points()).map(|i| integrand(piece.node(i))).try_collect_vec()?;
            integral.add(&piece, |i, _| [values[i].value; 2]);
            inner_errors.add(&piece, |i, _| [values[i].error; 2]);
        }
        // Below the grid, continue the integrand with the power of x2 that it has there.
        let (edge, inside) =
            (integrand(x_min)?.value.abs(), integrand(x_max.min(1.5 * x_min))?.value.abs());
        let slope =
            if edge > 0.0 && inside > 0.0 { (inside / edge).ln() / 1.5_f64.ln() } else { 0.0 };
        let error = inner_errors.total.value + x_min * edge / (1.0 + slope).max(0.1);
        let expected = share * (self.xf)(x1)?[self.dpd.header.hadron.in_proton(a).slot()] / x1;
        Ok(SumRule { integral: integral.total.plus(Estimate { value: 0.0, error }), expected })
    }
}
