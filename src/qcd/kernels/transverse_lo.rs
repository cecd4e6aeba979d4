//! Splitting functions of quark transversity and linear gluon polarisation at LO: Vogelsang,
//! hep-ph/9706511 and hep-ph/9805295.

use super::{CA, CF, Splitting, unpolarized_lo};

/// Nothing mixes, and the terms at x = 1 are the unpolarised ones.
pub(super) fn splitting(nf: f64) -> Splitting {
    let unpolarized = unpolarized_lo::splitting(nf);
    Splitting {
        nsp: unpolarized.nsp.with_regular(|_| -4.0 * CF),
        nsm: unpolarized.nsm.with_regular(|_| -4.0 * CF),
        gg: unpolarized.gg.with_regular(|_| -4.0 * CA),
        ..Splitting::zero()
    }
}
