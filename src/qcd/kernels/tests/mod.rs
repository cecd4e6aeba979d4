//! Checks of the kernels through the interface of the module.

mod limits;
mod n3lo;
mod pair;
mod reference;
mod sum_rules;

use super::*;
use crate::qcd::Approximation::Mean;
use crate::qcd::{Parton, Polarization, Species};

fn pair_splitting(pair: [Parton; 2], spins: [Polarization; 2], z: f64, zb: f64) -> f64 {
    super::PairKernel(spins.map(Species::of_pdf)).v(pair, z, zb)
}

fn pair_splitting_epsilon(pair: [Parton; 2], z: f64, zb: f64) -> f64 {
    super::PairKernel([Species::ORDINARY; 2]).w(pair, z, zb)
}

const POLARIZATIONS: [Polarization; 3] = [Unpolarized, Longitudinal, Transverse];

/// ∫ dx x^(n-1) K(x), by the trapezoidal rule in ln(-ln x), where both ends fall off fast.
fn moment(kernel: &Kernel, n: i32) -> f64 {
    const STEP: f64 = 0.125;
    let integrand = |i| {
        let f = Fraction::from_log(-(STEP * f64::from(i)).exp());
        -f.l0 * f.x.powi(n) * (kernel.regular)(&f)
    };
    let harmonic: f64 = (1..n).map(|k| 1.0 / f64::from(k)).sum();
    STEP * (-480..=36).map(integrand).sum::<f64>() - kernel.plus * harmonic + kernel.delta
}

/// The tolerance is relative above 1 and absolute below, as some kernels vanish by cancellation.
#[track_caller]
fn assert_close(found: f64, expected: f64, tolerance: f64, what: &str) {
    let error = (found - expected).abs() / expected.abs().max(1.0);
    assert!(error <= tolerance, "{what}: {found:?} is not {expected:?}");
}

fn splitting_channels(p: SplittingKernels) -> [(&'static str, Kernel); 7] {
    let SplittingKernels { nsp, nsm, nss, ps, qg, gq, gg } = p;
    [("nsp", nsp), ("nsm", nsm), ("nss", nss), ("ps", ps), ("qg", qg), ("gq", gq), ("gg", gg)]
}

fn matching_channels(a: MatchingKernels) -> [(&'static str, Kernel); 9] {
    let MatchingKernels { nsp, nsm, ps, qg, gq, gg, hq, hg, hv } = a;
    [
        ("nsp", nsp),
        ("nsm", nsm),
        ("ps", ps),
        ("qg", qg),
        ("gq", gq),
        ("gg", gg),
        ("Hq", hq),
        ("Hg", hg),
        ("Hv", hv),
    ]
}
