//! Flavour matching at first order, for every polarisation: a single logarithm and no constant
//! (arXiv:2305.04845). The unpolarised A_Hg and A_gg,H are eqs. (B.2) and (B.6) of hep-ph/9612398.

use super::unpolarized_lo::pqg;
use super::{Kernel, MatchingKernels, TF};
use crate::qcd::Polarization;

pub(super) fn matching(polarization: Polarization, lm: f64) -> MatchingKernels {
    let hg = match polarization {
        Polarization::Unpolarized => Kernel::ordinary(move |f| 4.0 * TF * pqg(f) * lm),
        Polarization::Longitudinal => Kernel::ordinary(move |f| 4.0 * TF * (2.0 * f.x - 1.0) * lm),
        Polarization::Transverse => Kernel::default(),
    };
    let gg = Kernel::new(|_| 0.0, 0.0, -4.0 / 3.0 * TF * lm);
    MatchingKernels { gg, hg, ..Default::default() }
}
