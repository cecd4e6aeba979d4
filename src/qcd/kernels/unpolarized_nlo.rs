//! Unpolarised splitting functions at NLO: Curci, Furmanski and Petronzio, Nucl. Phys. B175 (1980)
//! 27, for the non-singlet ones; Furmanski and Petronzio, Phys. Lett. B97 (1980) 437, for the rest.
//! The moments of ps, qg, gq and gg are eqs. (3.6) to (3.9) of hep-ph/0404111.

use super::polylog::{ZETA2, ZETA3, s2};
use super::unpolarized_lo::{pgq, pqg, pqg_crossed, pqq, rgg};
use super::{CA, CF, Fraction, Kernel, SplittingKernels, TF};

pub(super) fn splitting(nf: f64) -> SplittingKernels {
    SplittingKernels {
        nsp: ns(nf, 1.0),
        nsm: ns(nf, -1.0),
        nss: Kernel::default(),
        ps: ps(nf),
        qg: qg(nf),
        gq: gq(nf),
        gg: gg(nf),
    }
}

/// The two-loop cusp coefficient K.
pub(super) fn cusp(nf: f64) -> f64 {
    CA * (67.0 / 18.0 - ZETA2) - 10.0 / 9.0 * TF * nf
}

/// P_ns^(1)± = P_qq ± P_qq̄, with `sign` = ±1.
#[rustfmt::skip]
pub(super) fn ns(nf: f64, sign: f64) -> Kernel {
    let regular = move |f: &Fraction| qq(f, nf) + sign*qqbar(f);
    let plus = 8.0*CF*cusp(nf);
    let delta = CF*CF*(3.0/2.0 - 12.0*ZETA2 + 24.0*ZETA3)
        + CF*CA*(17.0/6.0 + 44.0/3.0*ZETA2 - 12.0*ZETA3)
        - CF*TF*nf*(2.0/3.0 + 16.0/3.0*ZETA2);
    Kernel::new(regular, plus, delta)
}

/// The regular part of the valence P_qq^(1).
#[rustfmt::skip]
fn qq(f: &Fraction, nf: f64) -> f64 {
    let Fraction { x, xb, l0, l1 } = *f;
    4.0*CF*CF*(
        -(2.0*l1 + 3.0/2.0)*l0*pqq(f) - 0.5*(3.0 + 7.0*x)*l0 - 0.5*(1.0 + x)*l0.powi(2) - 5.0*xb
    )
    + 4.0*CF*CA*((l0/2.0 + 11.0/6.0)*l0*pqq(f) + (1.0 + x)*l0 + 20.0/3.0*xb)
    - 8.0/3.0*CF*TF*nf*(l0*pqq(f) + 2.0*xb)
    - 4.0*CF*cusp(nf)*(1.0 + x)
}

/// The valence P_qq̄^(1).
#[rustfmt::skip]
fn qqbar(f: &Fraction) -> f64 {
    let Fraction { x, xb, l0, .. } = *f;
    8.0*CF*(CF - CA/2.0)*((1.0 + x.powi(2))/(1.0 + x)*s2(f) + (1.0 + x)*l0 + 2.0*xb)
}

/// P_ps^(1).
#[rustfmt::skip]
fn ps(nf: f64) -> Kernel {
    Kernel::ordinary(move |f| {
        let Fraction { x, l0, .. } = *f;
        8.0*CF*TF*nf*(
            20.0/(9.0*x) - 2.0 + 6.0*x - 56.0/9.0*x.powi(2) + (1.0 + 5.0*x + 8.0/3.0*x.powi(2))*l0
            - (1.0 + x)*l0.powi(2)
        )
    })
}

/// P_qg^(1).
#[rustfmt::skip]
fn qg(nf: f64) -> Kernel {
    Kernel::ordinary(move |f| {
        let Fraction { x, l0, l1, .. } = *f;
        4.0*CF*TF*nf*(
            4.0 - 9.0*x - (1.0 - 4.0*x)*l0 - (1.0 - 2.0*x)*l0.powi(2) + 4.0*l1
            + (2.0*(l1 - l0).powi(2) - 4.0*(l1 - l0) - 4.0*ZETA2 + 10.0)*pqg(f)
        )
        + 4.0*CA*TF*nf*(
            40.0/(9.0*x) + 182.0/9.0 + 14.0/9.0*x + (136.0*x - 38.0)/3.0*l0
            - (2.0 + 8.0*x)*l0.powi(2) - 4.0*l1 + 2.0*pqg_crossed(f)*s2(f)
            + (44.0/3.0*l0 - l0.powi(2) + 4.0*l1 - 2.0*l1.powi(2) + 2.0*ZETA2 - 218.0/9.0)*pqg(f)
        )
    })
}

/// P_gq^(1).
#[rustfmt::skip]
fn gq(nf: f64) -> Kernel {
    Kernel::ordinary(move |f| {
        let Fraction { x, l0, l1, .. } = *f;
        4.0*CF*CF*(
            -(5.0 + 7.0*x)/2.0 + (2.0 + 7.0/2.0*x)*l0 - (1.0 - x/2.0)*l0.powi(2) - 2.0*x*l1
            - (3.0 + l1)*l1*pgq(f)
        )
        + 4.0*CF*CA*(
            28.0/9.0 + 65.0/18.0*x + 44.0/9.0*x.powi(2) - (12.0 + 5.0*x + 8.0/3.0*x.powi(2))*l0
            + (4.0 + x)*l0.powi(2) + 2.0*x*l1 - (1.0 + (1.0 + x).powi(2))/x*s2(f)
            + (1.0/2.0 - ZETA2 + l0.powi(2)/2.0 - 2.0*l0*l1 + 11.0/3.0*l1 + l1.powi(2))*pgq(f)
        )
        - 16.0/3.0*CF*TF*nf*(x + (5.0/3.0 + l1)*pgq(f))
    })
}

/// P_gg^(1).
#[rustfmt::skip]
pub(super) fn gg(nf: f64) -> Kernel {
    let regular = move |f: &Fraction| {
        let Fraction { x, xb, l0, l1 } = *f;
        4.0*CF*TF*nf*(
            4.0/(3.0*x) - 16.0 + 8.0*x + 20.0/3.0*x.powi(2) - (6.0 + 10.0*x)*l0
            - 2.0*(1.0 + x)*l0.powi(2)
        )
        + 4.0*CA*TF*nf*(2.0*xb + 26.0/9.0*(x.powi(2) - 1.0/x) - 4.0/3.0*(1.0 + x)*l0)
        + 4.0*CA*CA*(
            27.0/2.0*xb + 67.0/9.0*(x.powi(2) - 1.0/x) - (25.0 - 11.0*x + 44.0*x.powi(2))/3.0*l0
            + 4.0*(1.0 + x)*l0.powi(2) + 2.0*(1.0/(1.0 + x) - 1.0/x - 2.0 - x - x.powi(2))*s2(f)
            + (l0 - 4.0*l1)*l0*(1.0/xb + rgg(f))
        )
        + 8.0*CA*cusp(nf)*rgg(f)
    };
    let plus = 8.0*CA*cusp(nf);
    let delta = CA*CA*(32.0/3.0 + 12.0*ZETA3) - 16.0/3.0*CA*TF*nf - 4.0*CF*TF*nf;
    Kernel::new(regular, plus, delta)
}
