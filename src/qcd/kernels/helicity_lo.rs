//! Helicity splitting functions at LO: Altarelli and Parisi, Nucl. Phys. B126 (1977) 298.

use super::{CA, CF, Kernel, SplittingKernels, TF, unpolarized_lo};

/// The non-singlet kernels and the terms at x = 1 are the unpolarised ones.
pub(super) fn splitting(nf: f64) -> SplittingKernels {
    let unpolarized = unpolarized_lo::splitting(nf);
    SplittingKernels {
        qg: Kernel::ordinary(move |f| 4.0 * TF * nf * (2.0 * f.x - 1.0)),
        gq: Kernel::ordinary(|f| 2.0 * CF * (2.0 - f.x)),
        gg: unpolarized.gg.with_regular(|f| 4.0 * CA * (1.0 - 2.0 * f.x)),
        ..unpolarized
    }
}
