//! Unpolarised splitting functions at LO: Altarelli and Parisi, Nucl. Phys. B126 (1977) 298. The
//! normalisation is that of section 4 of hep-ph/0403192 and of hep-ph/0404111. Their moments are
//! eq. (3.4) of the former and eq. (3.5) of the latter.

use super::{CA, CF, Fraction, Kernel, SplittingKernels, TF};

pub(super) fn splitting(nf: f64) -> SplittingKernels {
    let ns = || Kernel::new(|f| -2.0 * CF * (1.0 + f.x), 4.0 * CF, 3.0 * CF);
    SplittingKernels {
        nsp: ns(),
        nsm: ns(),
        qg: Kernel::ordinary(move |f| 4.0 * TF * nf * pqg(f)),
        gq: Kernel::ordinary(|f| 2.0 * CF * pgq(f)),
        gg: Kernel::new(|f| 4.0 * CA * rgg(f), 4.0 * CA, 11.0 / 3.0 * CA - 4.0 / 3.0 * TF * nf),
        ..Default::default()
    }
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
