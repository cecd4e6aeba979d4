//! Splitting functions, flavour matching and the 1 → 2 splitting, in the MSbar scheme.
//!
//! The expansion parameter is a = αs/(4π), and df/d ln μ² = Σ_k a^(k+1) P^(k) ⊗ f. Each file holds
//! one polarisation and order. Long formulas opt out of rustfmt, to keep one colour factor or power
//! of nf to a block.

mod coefficients;
mod fit;
mod fraction;
mod helicity_lo;
mod helicity_nlo;
mod helicity_nnlo;
mod massive_pair;
mod matching_n3lo;
mod matching_nlo;
mod matching_nnlo;
mod pair;
mod polylog;
#[cfg(test)]
mod tests;
mod transverse_lo;
mod transverse_nlo;
mod unpolarized_lo;
mod unpolarized_n3lo;
mod unpolarized_nlo;
mod unpolarized_nnlo;

pub use fraction::Fraction;
pub use massive_pair::MassiveTerm;
pub use pair::{PairKernel, parent};
pub use polylog::{ZETA2, ZETA3};

use crate::qcd::Order::{self, Lo, N3lo, Nlo, Nnlo};
use crate::qcd::Polarization::{Longitudinal, Transverse, Unpolarized};
use crate::qcd::{Approximation, Species};

/// The Casimir invariant of quarks.
pub const CF: f64 = 4.0 / 3.0;
/// The Casimir invariant of gluons.
pub const CA: f64 = 3.0;
/// The normalisation of the colour generators.
pub const TF: f64 = 0.5;

/// The distribution K(x) = regular(x) + plus/(1 - x)₊ + delta δ(1 - x).
pub struct Kernel {
    /// Defined for 0 < x < 1. It grows at most like ln⁵(1 - x) and like ln³(x)/x.
    pub regular: Box<dyn Fn(&Fraction) -> f64 + Send + Sync>,
    /// The coefficient of 1/(1 - x)₊.
    pub plus: f64,
    /// The coefficient of δ(1 - x).
    pub delta: f64,
    /// It is the default, and needs no integration.
    pub vanishes: bool,
}

/// The kernel that vanishes everywhere.
impl Default for Kernel {
    fn default() -> Self {
        Self { vanishes: true, ..Self::ordinary(|_| 0.0) }
    }
}

impl Kernel {
    fn new(
        regular: impl Fn(&Fraction) -> f64 + Send + Sync + 'static,
        plus: f64,
        delta: f64,
    ) -> Self {
        Self { regular: Box::new(regular), plus, delta, vanishes: false }
    }

    /// An ordinary function, with no terms at x = 1.
    fn ordinary(regular: impl Fn(&Fraction) -> f64 + Send + Sync + 'static) -> Self {
        Self::new(regular, 0.0, 0.0)
    }

    /// The same terms at x = 1 with another regular part.
    fn with_regular(self, regular: impl Fn(&Fraction) -> f64 + Send + Sync + 'static) -> Self {
        Self::new(regular, self.plus, self.delta)
    }
}

/// The splitting functions of one order, for q± = q ± q̄, Σ = Σ_i q_i⁺ and V = Σ_i q_i⁻ or their
/// polarised counterparts.
#[derive(Default)]
pub struct SplittingKernels {
    /// Evolves q_i⁺ - q_j⁺.
    pub nsp: Kernel,
    /// Evolves q_i⁻ - q_j⁻.
    pub nsm: Kernel,
    /// V evolves with `nsm` + `nss`. Includes the factor nf.
    pub nss: Kernel,
    /// Σ feeds itself with `nsp` + `ps`. Includes the factor 2 nf.
    pub ps: Kernel,
    /// Σ from the gluon. Includes the factor 2 nf.
    pub qg: Kernel,
    /// The gluon from Σ.
    pub gq: Kernel,
    /// The gluon from itself.
    pub gg: Kernel,
}

/// The term of this order alone, without the lower ones: the coefficient of a at LO, a² at NLO and
/// so on. `None` above the polarisation's highest order. The colour factors are left out.
pub fn splitting(
    Species { polarization, .. }: Species,
    order: Order,
    nf: usize,
    approximation: Approximation,
) -> Option<SplittingKernels> {
    let nf = nf as f64;
    match (polarization, order) {
        (Unpolarized, Lo) => Some(unpolarized_lo::splitting(nf)),
        (Unpolarized, Nlo) => Some(unpolarized_nlo::splitting(nf)),
        (Unpolarized, Nnlo) => Some(unpolarized_nnlo::splitting(nf)),
        (Unpolarized, N3lo) => Some(unpolarized_n3lo::splitting(nf, approximation)),
        (Longitudinal, Lo) => Some(helicity_lo::splitting(nf)),
        (Longitudinal, Nlo) => Some(helicity_nlo::splitting(nf)),
        (Longitudinal, Nnlo) => Some(helicity_nnlo::splitting(nf)),
        (Transverse, Lo) => Some(transverse_lo::splitting(nf)),
        (Transverse, Nlo) => Some(transverse_nlo::splitting(nf)),
        (Longitudinal, N3lo) | (Transverse, Nnlo | N3lo) => None,
    }
}

/// What one order adds to the distributions when a heavy quark H becomes active. Σ and V sum over
/// the light flavours.
#[derive(Default)]
pub struct MatchingKernels {
    /// Each light q⁺ from itself.
    pub nsp: Kernel,
    /// Each light q⁻ from itself.
    pub nsm: Kernel,
    /// Σ feeds itself with `nsp` + `ps`.
    pub ps: Kernel,
    /// Σ from the gluon.
    pub qg: Kernel,
    /// The gluon from Σ.
    pub gq: Kernel,
    /// The gluon from itself.
    pub gg: Kernel,
    /// H + H̄ from Σ.
    pub hq: Kernel,
    /// H + H̄ from the gluon.
    pub hg: Kernel,
    /// H - H̄ from V.
    pub hv: Kernel,
}

/// The coefficient of a' at NLO, of a'² at NNLO and of a'³ at N3LO, where a' is the coupling with H
/// active and `lm` = ln(μ²/m²). Only the last depends on `nf`, the number of light flavours. `None`
/// at LO, which has no such term, and for polarised partons above NLO.
pub fn matching(
    Species { polarization, .. }: Species,
    order: Order,
    nf: usize,
    lm: f64,
) -> Option<MatchingKernels> {
    match (polarization, order) {
        (_, Nlo) => Some(matching_nlo::matching(polarization, lm)),
        (Unpolarized, Nnlo) => Some(matching_nnlo::matching(lm)),
        (Unpolarized, N3lo) => Some(matching_n3lo::matching(nf as f64, lm)),
        (_, Lo) | (Longitudinal | Transverse, Nnlo | N3lo) => None,
    }
}
