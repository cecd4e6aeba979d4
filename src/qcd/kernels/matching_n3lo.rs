//! Unpolarised flavour matching at third order, for a pole mass: arXiv:2510.02175 and its
//! references, and arXiv:2512.13508 for H - H̄.
//!
//! The exact functions are long, and A_Hg is no polylogarithm. The regular parts here are our own
//! fits to their values from libome. The terms at x = 1 are exact constants, evaluated.

use super::MatchingKernels;
use super::coefficients::{matching_gluon, matching_heavy, matching_quark};
use super::fit::{Fit, sum_logarithms, times_xb};

/// `nf` counts the light flavours.
pub(super) fn matching(nf: f64, lm: f64) -> MatchingKernels {
    let kernel = |fits: &[Fit]| sum_logarithms(fits, nf, lm);
    MatchingKernels {
        nsp: kernel(&matching_quark::NSP),
        nsm: kernel(&matching_quark::NSM),
        ps: times_xb(kernel(&matching_quark::PS)),
        qg: kernel(&matching_quark::QG),
        gq: kernel(&matching_gluon::GQ),
        gg: kernel(&matching_gluon::GG),
        hq: times_xb(kernel(&matching_heavy::HQ)),
        hg: kernel(&matching_heavy::HG),
        hv: times_xb(kernel(&matching_heavy::HV)),
    }
}
