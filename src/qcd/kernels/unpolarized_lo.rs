//! Unpolarised splitting functions at LO: Altarelli and Parisi, Nucl. Phys. B126 (1977) 298. The
//! normalisation is that of section 4 of hep-ph/0403192 and of hep-ph/0404111.

use super::{CA, CF, Fraction, Kernel, SplittingKernels, TF};

pub(super) fn splitting(nf: f64) -> SplittingKernels {
    SplittingKernels {
        nsp: ns(),
        nsm: ns(),
        qg: qg(nf),
        gq: gq(),
        gg: gg(nf),
        ..SplittingKernels::zero()
    }
}

/// P_ns^(0).
#[rustfmt::skip]
fn ns() -> Kernel {
    let regular = |f: &Fraction| {
        let Fraction { x, .. } = *f;
        -2.0*CF*(1.0 + x)
    };
    let plus = 4.0*CF;
    let delta = 3.0*CF;
    Kernel::new(regular, plus, delta)
}

/// P_qg^(0).
#[rustfmt::skip]
fn qg(nf: f64) -> Kernel {
    Kernel::ordinary(move |f| {
        4.0*TF*nf*pqg(f)
    })
}

/// P_gq^(0).
#[rustfmt::skip]
fn gq() -> Kernel {
    Kernel::ordinary(|f| {
        2.0*CF*pgq(f)
    })
}

/// P_gg^(0).
#[rustfmt::skip]
fn gg(nf: f64) -> Kernel {
    let regular = |f: &Fraction| {
        4.0*CA*rgg(f)
    };
    let plus = 4.0*CA;
    let delta = 11.0/3.0*CA - 4.0/3.0*TF*nf;
    Kernel::new(regular, plus, delta)
}

/// p_qq(x). This shape and those below recur at higher orders.
pub(super) fn pqq(f: &Fraction) -> f64 {
    2.0 / f.xb - 1.0 - f.x
}

/// p_qg(x).
pub(super) fn pqg(f: &Fraction) -> f64 {
    f.x.powi(2) + f.xb.powi(2)
}

/// p_qg(-x).
pub(super) fn pqg_crossed(f: &Fraction) -> f64 {
    f.x.powi(2) + (1.0 + f.x).powi(2)
}

/// p_gq(x).
pub(super) fn pgq(f: &Fraction) -> f64 {
    (1.0 + f.xb.powi(2)) / f.x
}

/// p_gg(x) without its pole 1/(1 - x).
pub(super) fn rgg(f: &Fraction) -> f64 {
    1.0 / f.x - 2.0 + f.x * f.xb
}
