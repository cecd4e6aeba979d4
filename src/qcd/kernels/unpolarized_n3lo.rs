//! Unpolarised splitting functions at approximate N3LO.
//!
//! The non-singlet ones are fits to the exact result of arXiv:2604.09534. Each singlet one, by
//! Falcioni, Herzog, Moch, Pelloni and Vogt, is a known part made of the leading logarithms at both
//! ends, plus either of two approximations to the rest that reproduce the known moments.

use super::coefficients::{non_singlet, singlet};
use super::fit::times_xb;
use super::{Fraction, Kernel, SplittingKernels};
use crate::qcd::Approximation;

pub(super) fn splitting(nf: f64, approximation: Approximation) -> SplittingKernels {
    SplittingKernels {
        nsp: non_singlet::NSP.kernel(nf),
        nsm: non_singlet::NSM.kernel(nf),
        nss: times_xb(non_singlet::NSS.kernel(nf)),
        ps: ps(nf, approximation),
        qg: qg(nf, approximation),
        gq: gq(nf, approximation),
        gg: gg(nf, approximation),
    }
}

/// P_ps^(3), arXiv:2302.07593.
#[rustfmt::skip]
fn ps(nf: f64, approximation: Approximation) -> Kernel {
    Kernel::ordinary(move |f| {
        let Fraction { x, xb, l0, l1 } = *f;
        nf*(
            1749.2273*l0.powi(2)/x + (-854.8001 + 77.366255*nf - 0.19753086*nf*nf)*l0.powi(4)
            + (28.549794 + 3.7925926*nf)*l0.powi(5) + (-7.5061728 + 0.79012346*nf)*l0.powi(6)
            + xb*xb*l1.powi(3)*(-199.11111 + 13.695473*nf - 13.168724*l1)
        )
        - soft(nf, f) + approximation.of(singlet::ps(nf as usize, f))
    })
}

/// P_qg^(3), arXiv:2307.04158.
#[rustfmt::skip]
fn qg(nf: f64, approximation: Approximation) -> Kernel {
    Kernel::ordinary(move |f| {
        let Fraction { x, xb, l0, l1 } = *f;
        nf*(
            3935.7613*l0.powi(2)/x + (-2866.7643 + 301.22403*nf + 4.1316872*nf*nf)*l0.powi(4)
            + (21.573663 + 17.244444*nf)*l0.powi(5) + (-19.588477 + 2.7654321*nf)*l0.powi(6)
            + (35.687794 - 3.5116598*nf - 0.082304527*nf*nf)*l1.powi(4)
            + (1.8518519 - 0.41152263*nf)*l1.powi(5)
            + xb*(-40.511391 + 5.5418381*nf + 0.16460905*nf*nf)*l1.powi(4)
            + xb*(2.8806584 + 0.82304527*nf)*l1.powi(5)
        )
        + approximation.of(singlet::qg(nf as usize, f))
    })
}

/// P_gq^(3), arXiv:2404.09701 as revised in arXiv:2512.10783.
#[rustfmt::skip]
fn gq(nf: f64, approximation: Approximation) -> Kernel {
    Kernel::ordinary(move |f| {
        let Fraction { x, xb, l0, l1 } = *f;
        4.0/9.0*(BFKL3*l0.powi(3) + bfkl2(nf)*(l0.powi(2) + approximation.of([3.5, 7.0])*l0))/x
        + (7310.6077 - 378.87135*nf - 32.438957*nf*nf)*l0.powi(4)
        + (-292.21399 + 1.8436214*nf)*l0.powi(5) + (52.23594 - 7.3744856*nf)*l0.powi(6)
        + (375.39831 - 34.494742*nf + 0.87791495*nf*nf)*l1.powi(4)
        + (13.443073 - 0.54869684*nf)*l1.powi(5)
        + xb*(662.42163 - 47.992684*nf + 0.87791495*nf*nf)*l1.powi(4)
        + xb*(22.222222 - 0.54869684*nf)*l1.powi(5)
        + approximation.of(singlet::gq(nf as usize, f))
    })
}

/// P_gg^(3), arXiv:2410.08089.
#[rustfmt::skip]
fn gg(nf: f64, approximation: Approximation) -> Kernel {
    let plus = 40880.33 - 11714.246*nf + 440.04876*nf*nf + 7.362775*nf.powi(3);
    let delta = 68587.64 - 18143.983*nf + 423.81135*nf*nf + 0.90672154*nf.powi(3)
        + approximation.of([-0.2, 0.2]);
    let regular = move |f: &Fraction| {
        let Fraction { x, l0, l1, .. } = *f;
        (BFKL3*l0.powi(3) + bfkl2(nf)*l0.powi(2))/x
        + (26165.784 - 3344.7551*nf + 91.522635*nf*nf - 0.19753086*nf.powi(3))*l0.powi(4)
        + (-144.0 - 162.08066*nf + 14.380247*nf*nf)*l0.powi(5)
        + (144.0 - 27.786008*nf + 0.79012346*nf*nf)*l0.powi(6)
        + (85814.12 - 13880.515*nf + 135.11111*nf*nf)*l1
        + 54482.808 - 4341.1337*nf - 21.333333*nf*nf - plus
        + soft(nf, f) + approximation.of(singlet::gg(nf as usize, f))
    };
    Kernel::new(regular, plus, delta)
}

/// The coefficient of ln³(x)/x in P_gg.
const BFKL3: f64 = -8308.6173;

/// The coefficient of ln²(x)/x in P_gg.
fn bfkl2(nf: f64) -> f64 {
    -106911.99 - 996.38304 * nf
}

/// The large-x logarithms that P_gg and P_ps share, with opposite signs.
#[rustfmt::skip]
fn soft(nf: f64, f: &Fraction) -> f64 {
    let Fraction { xb, l1, .. } = *f;
    xb*l1.powi(3)*nf*(247.55054 - 40.559671*nf + 1.5802469*nf*nf + (56.460905 - 3.6213992*nf)*l1)
}
