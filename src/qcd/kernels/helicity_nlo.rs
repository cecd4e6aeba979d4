//! Helicity splitting functions at NLO: Mertig and van Neerven, hep-ph/9506451; Vogelsang,
//! hep-ph/9603366.

use super::polylog::{ZETA2, s2};
use super::unpolarized_nlo::cusp;
use super::{CA, CF, Fraction, Kernel, SplittingKernels, TF, unpolarized_nlo};

/// The two non-singlet kernels are the unpolarised ones with their places traded.
pub(super) fn splitting(nf: f64) -> SplittingKernels {
    SplittingKernels {
        nsp: unpolarized_nlo::ns(nf, -1.0),
        nsm: unpolarized_nlo::ns(nf, 1.0),
        nss: Kernel::default(),
        ps: ps(nf),
        qg: qg(nf),
        gq: gq(nf),
        gg: gg(nf),
    }
}

/// ΔP_ps^(1).
#[rustfmt::skip]
fn ps(nf: f64) -> Kernel {
    Kernel::ordinary(move |f| {
        let Fraction { x, xb, l0, .. } = *f;
        8.0*CF*TF*nf*(xb + (3.0*x - 1.0)*l0 - (1.0 + x)*l0.powi(2))
    })
}

/// ΔP_qg^(1).
#[rustfmt::skip]
fn qg(nf: f64) -> Kernel {
    Kernel::ordinary(move |f| {
        let Fraction { x, xb, l0, l1 } = *f;
        4.0*CF*TF*nf*(
            27.0*x - 22.0 - 9.0*l0 + 8.0*xb*l1
            + (2.0*x - 1.0)*(l0.powi(2) - 4.0*l0*l1 + 2.0*l1.powi(2) - 4.0*ZETA2)
        )
        + 4.0*CA*TF*nf*(
            24.0 - 22.0*x + (2.0 + 16.0*x)*l0 - 8.0*xb*l1 + 2.0*(2.0*x - 1.0)*(ZETA2 - l1.powi(2))
            + (2.0*x + 1.0)*(2.0*s2(f) - 3.0*l0.powi(2))
        )
    })
}

/// ΔP_gq^(1).
#[rustfmt::skip]
fn gq(nf: f64) -> Kernel {
    Kernel::ordinary(move |f| {
        let Fraction { x, l0, l1, .. } = *f;
        4.0*CF*CF*(
            -1.0/2.0 + (x/2.0 - 2.0)*l0 - (2.0 + x)*l1
            + (2.0 - x)*(l0.powi(2)/2.0 - l1.powi(2) - 4.0)
        )
        + 4.0*CF*CA*(
            (41.0 + 35.0*x)/9.0 + (4.0 - 13.0*x)*l0 + (10.0 + x)/3.0*l1
            + (2.0 + x)*(3.0/2.0*l0.powi(2) - s2(f)) + (2.0 - x)*(l1.powi(2) - 2.0*l0*l1 - ZETA2)
        )
        - 16.0/9.0*CF*TF*nf*(4.0 + x + 3.0*(2.0 - x)*l1)
    })
}

/// ΔP_gg^(1), whose terms at x = 1 are the unpolarised ones.
#[rustfmt::skip]
fn gg(nf: f64) -> Kernel {
    unpolarized_nlo::gg(nf).with_regular(move |f| {
        let Fraction { x, xb, l0, l1 } = *f;
        -8.0*CF*TF*nf*(5.0*xb + (5.0 - x)*l0 + (1.0 + x)*l0.powi(2))
        - 16.0*CA*TF*nf*(xb + (1.0 + x)/3.0*l0)
        + 4.0*CA*CA*(
            -19.0/2.0*xb + (29.0 - 67.0*x)/3.0*l0 + 4.0*(1.0 + x)*l0.powi(2)
            - 2.0*(1.0/(1.0 + x) + 1.0 + 2.0*x)*s2(f) + (l0 - 4.0*l1)*l0*(1.0/xb + 1.0 - 2.0*x)
        )
        + 8.0*CA*cusp(nf)*(1.0 - 2.0*x)
    })
}
