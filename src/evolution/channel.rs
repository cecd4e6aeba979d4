//! The flavour basis in which evolution is nearly diagonal.
//!
//! With q^± = q ± qbar, the channels are the gluon, the sums Σ = Σ_i q_i^+ and V = Σ_i q_i^-, and
//! T_k^± = q_1^± + ... + q_(k-1)^± - (k - 1) q_k^± for k = 2 to nf.

use crate::compute::Matrix;
use crate::qcd::Parton;

pub const GLUON: usize = 0;
pub const SIGMA: usize = 1;
pub const VALENCE: usize = 7;

/// T_k^+
pub const fn plus(k: usize) -> usize {
    k
}

/// T_k^-
pub const fn minus(k: usize) -> usize {
    6 + k
}

/// Values on an x grid, one row for each of the 13 channels.
pub type ByChannel = Matrix;

/// How much of `parton` each channel holds.
pub fn to_channels(parton: Parton, nf: usize) -> [f64; 13] {
    let (i, mut weights) = (parton.flavor(), [0.0; 13]);
    if parton == Parton::Gluon {
        weights[GLUON] = 1.0;
    } else if i <= nf {
        for k in [1].into_iter().chain(i.max(2)..=nf) {
            weights[plus(k)] = if k == i && k > 1 { 1.0 - k as f64 } else { 1.0 };
            weights[minus(k)] = weights[plus(k)] * f64::from(parton.pid().signum());
        }
    }
    weights
}

/// The sum of channels that is `parton`. The channels are orthogonal, so this is
/// [`to_channels`] divided by each channel's squared length.
pub fn to_flavor(parton: Parton, nf: usize) -> [f64; 13] {
    let mut sum = to_channels(parton, nf);
    for k in 1..=nf {
        let squared_length = 2 * if k == 1 { nf } else { k * (k - 1) };
        for channel in [plus(k), minus(k)] {
            sum[channel] /= squared_length as f64;
        }
    }
    sum
}
