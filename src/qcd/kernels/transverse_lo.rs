//! Splitting functions of quark transversity and linear gluon polarisation at LO: Vogelsang,
//! hep-ph/9706511 and hep-ph/9805295.

use super::{CA, CF, SplittingKernels, unpolarized_lo};

/// Nothing mixes, and the terms at x = 1 are the unpolarised ones.
pub(super) fn splitting(nf: f64) -> SplittingKernels {
    let unpolarized = unpolarized_lo::splitting(nf);
    SplittingKernels {
        nsp: unpolarized.nsp.with_regular(|_| -4.0 * CF),
        nsm: unpolarized.nsm.with_regular(|_| -4.0 * CF),
        gg: unpolarized.gg.with_regular(|_| -4.0 * CA),
        ..Default::default()
    }
}
