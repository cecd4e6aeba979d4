//! Splitting functions of quark transversity and linear gluon polarisation at NLO.

use super::polylog::s2;
use super::unpolarized_nlo::cusp;
use super::{CA, CF, Fraction, Kernel, SplittingKernels, TF, unpolarized_nlo};

/// Nothing mixes, and the terms at x = 1 are the unpolarised ones.
pub(super) fn splitting(nf: f64) -> SplittingKernels {
    SplittingKernels { nsp: ns(nf, 1.0), nsm: ns(nf, -1.0), gg: gg(nf), ..Default::default() }
}

/// δP_ns^(1)± = δP_qq ± δP_qq̄, with `sign` = ±1: Vogelsang, hep-ph/9706511.
fn ns(nf: f64, sign: f64) -> Kernel {
    unpolarized_nlo::ns(nf, sign).with_regular(move |f| qq(f, nf) + sign * qqbar(f))
}

/// The regular part of δP_qq^(1).
#[rustfmt::skip]
fn qq(f: &Fraction, nf: f64) -> f64 {
    let Fraction { xb, l0, l1, .. } = *f;
    4.0*CF*CF*(xb - (3.0/2.0 + 2.0*l1)*direct(f))
    + 2.0*CF*CA*((11.0/3.0 + l0)*direct(f) - xb)
    - 8.0/3.0*CF*TF*nf*direct(f)
    - 8.0*CF*cusp(nf)
}

/// δP_qq̄^(1).
#[rustfmt::skip]
fn qqbar(f: &Fraction) -> f64 {
    4.0*CF*(CF - CA/2.0)*(2.0*crossed(f) - f.xb)
}

/// δP_gg^(1): Vogelsang, hep-ph/9805295.
#[rustfmt::skip]
fn gg(nf: f64) -> Kernel {
    unpolarized_nlo::gg(nf).with_regular(move |f| {
        let Fraction { x, l0, l1, .. } = *f;
        4.0*CA*CA*((l0/2.0 - 2.0*l1)*direct(f) + crossed(f))
        - 8.0*CA*cusp(nf) + 2.0/3.0*(CA*CA + 2.0*(CA - 2.0*CF)*TF*nf)*(1.0 - x.powi(3))/x
    })
}

/// δp(x) ln x, with the LO shape δp(x) = 2x/(1 - x).
fn direct(f: &Fraction) -> f64 {
    2.0 * f.x / f.xb * f.l0
}

/// δp(-x) S₂(x).
fn crossed(f: &Fraction) -> f64 {
    -2.0 * f.x / (1.0 + f.x) * s2(f)
}
