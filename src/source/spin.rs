//! The model's intrinsic correlation of two helicities.

use serde::{Deserialize, Serialize};

use crate::qcd::Parton::{self, Gluon};

/// The intrinsic longitudinal DPD as a multiple of the unpolarised one at mu0, by the kind of pair.
/// 1 means that the two helicities are always equal, and -1 that they are always opposite.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct SpinCorrelation {
    /// Two quarks, or two antiquarks.
    pub qq: f64,
    /// A quark and an antiquark, of any flavours.
    pub qqbar: f64,
    /// A quark or antiquark, and a gluon.
    pub qg: f64,
    /// Two gluons.
    pub gg: f64,
}

impl SpinCorrelation {
    /// The same for all pairs.
    pub fn uniform(value: f64) -> Self {
        Self { qq: value, qqbar: value, qg: value, gg: value }
    }

    /// That of a pair.
    pub fn of(&self, pair: [Parton; 2]) -> f64 {
        match pair {
            [Gluon, Gluon] => self.gg,
            [Gluon, _] | [_, Gluon] => self.qg,
            [a, b] if a.pid().signum() == b.pid().signum() => self.qq,
            _ => self.qqbar,
        }
    }

    pub(crate) fn is_zero(&self) -> bool {
        *self == Self::default()
    }
}
