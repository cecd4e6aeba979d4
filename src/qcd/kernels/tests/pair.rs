//! Symmetries and bounds of the 1 → 2 kernels.

use super::*;
use crate::qcd::Parton::{self, AntiDown, AntiUp, Gluon, Up};

/// Every pair of partons, each at several random z.
fn samples() -> impl Iterator<Item = ([Parton; 2], f64, f64)> {
    let mut rng = fastrand::Rng::with_seed(4);
    let pairs = Parton::ALL.into_iter().flat_map(|a| Parton::ALL.map(|b| [a, b]));
    pairs.flat_map(|pair| [pair; 10]).map(move |pair| {
        let z = 1e-3 + 0.998 * rng.f64();
        (pair, z, 1.0 - z)
    })
}

#[test]
fn parents_conserve_flavor() {
    assert_eq!(parent([Gluon, Gluon]), Some(Gluon));
    assert_eq!(parent([AntiUp, Up]), Some(Gluon));
    assert_eq!(parent([Up, Gluon]), Some(Up));
    assert_eq!(parent([Gluon, AntiDown]), Some(AntiDown));
    assert_eq!(parent([Up, Up]), None);
    assert_eq!(parent([Up, AntiDown]), None);
}

#[test]
fn swaps_and_charge_conjugation_change_nothing() {
    for ([a, b], z, zb) in samples() {
        let (what, conjugate) = (format!("{a} {b} at {z}"), [a.anti(), b.anti()]);
        let w = pair_splitting_epsilon([a, b], z, zb);
        assert_close(pair_splitting_epsilon([b, a], zb, z), w, 1e-15, &what);
        assert_eq!(pair_splitting_epsilon(conjugate, z, zb), w, "{what}");
        assert!(parent([a, b]).is_some() || w == 0.0, "{what}");
        for [p, q] in POLARIZATIONS.into_iter().flat_map(|p| POLARIZATIONS.map(|q| [p, q])) {
            let v = pair_splitting([a, b], [p, q], z, zb);
            assert_close(pair_splitting([b, a], [q, p], zb, z), v, 1e-15, &what);
            assert_eq!(pair_splitting(conjugate, [p, q], z, zb), v, "{what}");
            assert!(parent([a, b]).is_some() || v == 0.0, "{what}");
        }
    }
}

/// The spin density matrix of the pair has no negative eigenvalue, and one that is zero.
#[allow(clippy::disallowed_methods)] // Tests are not installed.
#[test]
fn kernels_saturate_positivity() {
    for (pair, z, zb) in samples().filter(|&(pair, ..)| parent(pair).is_some()) {
        let v = |first, second| pair_splitting(pair, [first, second], z, zb);
        let [uu, ll, tt] = POLARIZATIONS.map(|p| v(p, p));
        let (ut, tu) = (v(Unpolarized, Transverse), v(Transverse, Unpolarized));
        let lowest = [1.0, -1.0].map(|s: f64| uu + s * tt - (ut + s * tu).hypot(ll - s * tt));
        assert!(uu > 0.0);
        assert_close(lowest[0].min(lowest[1]) / uu, 0.0, 1e-14, &format!("{pair:?} at {z}"));
    }
}
