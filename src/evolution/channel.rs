//! The flavour basis in which evolution is nearly diagonal.
//!
//! With q^± = q ± qbar, the channels are the gluon, the sums Σ = Σ_i q_i^+ and V = Σ_i q_i^-, and
//! T_k^± = q_1^± + ... + q_(k-1)^± - (k - 1) q_k^± for k = 2 to nf. An octet's gA comes last.

use crate::compute::Matrix;
use crate::qcd::{SLOTS, Slot};

pub const GLUON: usize = 0;
pub const SIGMA: usize = 1;
pub const VALENCE: usize = 7;
pub const ANTISYMMETRIC: usize = 13;

/// T_k^+
pub const fn plus(k: usize) -> usize {
    k
}

/// T_k^-
pub const fn minus(k: usize) -> usize {
    6 + k
}

/// Values on an x grid, one row for each channel.
pub type ByChannel = Matrix;

/// How much of a parton each channel holds.
pub fn to_channels(slot: impl Into<Slot>, nf: usize) -> [f64; SLOTS] {
    let slot: Slot = slot.into();
    let (i, mut weights) = (slot.parton().flavor(), [0.0; SLOTS]);
    if slot == Slot::ANTISYMMETRIC {
        weights[ANTISYMMETRIC] = 1.0;
    } else if slot == Slot::GLUON {
        weights[GLUON] = 1.0;
    } else if i <= nf {
        for k in [1].into_iter().chain(i.max(2)..=nf) {
            weights[plus(k)] = if k == i && k > 1 { 1.0 - k as f64 } else { 1.0 };
            weights[minus(k)] = weights[plus(k)] * slot.quark_number();
        }
    }
    weights
}

/// The sum of channels that is a parton. The channels are orthogonal, so this is
/// [`to_channels`] divided by each channel's squared length.
pub fn to_flavor(slot: impl Into<Slot>, nf: usize) -> [f64; SLOTS] {
    let mut sum = to_channels(slot, nf);
    for k in 1..=nf {
        let squared_length = 2 * if k == 1 { nf } else { k * (k - 1) };
        for channel in [plus(k), minus(k)] {
            sum[channel] /= squared_length as f64;
        }
    }
    sum
}
