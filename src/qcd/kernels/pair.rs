//! The LO splitting of an unpolarised parton into an observed colour-singlet pair: Diehl,
//! Ostermeier and Schäfer, arXiv:1111.0910. These kernels multiply αs/(2π).

use super::{CA, CF, TF};
use crate::compute::MapEach;
use crate::qcd::Parton::{self, Gluon};
use crate::qcd::Polarization::{self, Longitudinal, Transverse, Unpolarized};
use crate::qcd::Species;

/// The parton that splits into this pair at LO, if any.
pub fn parent(pair: [Parton; 2]) -> Option<Parton> {
    match pair {
        [parton, Gluon] | [Gluon, parton] => Some(parton),
        [first, second] => (first == second.anti()).then_some(Gluon),
    }
}

/// The kernels for two daughters of given species. z is the share of the first, and `zb` = 1 - z.
#[derive(Clone, Copy)]
pub struct PairKernel(pub [Species; 2]);

impl PairKernel {
    /// V_{a1 a2}(z). A gluon's linear polarisation counts as positive along the distance y.
    pub fn v(self, pair: [Parton; 2], z: f64, zb: f64) -> f64 {
        let [first, second] = self.0.map_each(|species| species.polarization);
        match pair {
            [Gluon, Gluon] => gluon_gluon([first, second], z, zb),
            [_, Gluon] => quark_gluon([first, second], z, zb),
            [Gluon, _] => quark_gluon([second, first], zb, z),
            _ if parent(pair).is_some() => quark_antiquark([first, second], z, zb),
            _ => 0.0,
        }
    }

    /// W_{a1 a2}(z), the coefficient of ε in 4 - 2ε dimensions. It is known for ordinary partons.
    pub fn w(self, pair: [Parton; 2], z: f64, zb: f64) -> f64 {
        assert_eq!(self.0, [Species::ORDINARY; 2]);
        match pair {
            [Gluon, Gluon] => 0.0,
            [_, Gluon] => -CF * zb,
            [Gluon, _] => -CF * z,
            _ if parent(pair).is_some() => -2.0 * TF * z * zb,
            _ => 0.0,
        }
    }
}

fn quark_antiquark(polarizations: [Polarization; 2], z: f64, zb: f64) -> f64 {
    match polarizations {
        [Unpolarized, Unpolarized] => TF * (z * z + zb * zb),
        [Longitudinal, Longitudinal] => -TF * (z * z + zb * zb),
        [Transverse, Transverse] => -2.0 * TF * z * zb,
        _ => 0.0,
    }
}

fn quark_gluon(polarizations: [Polarization; 2], z: f64, zb: f64) -> f64 {
    match polarizations {
        [Unpolarized, Unpolarized] => CF * (1.0 + z * z) / zb,
        [Longitudinal, Longitudinal] => CF * (1.0 + z),
        [Unpolarized, Transverse] => 2.0 * CF * z / zb,
        _ => 0.0,
    }
}

fn gluon_gluon(polarizations: [Polarization; 2], z: f64, zb: f64) -> f64 {
    match polarizations {
        [Unpolarized, Unpolarized] => 2.0 * CA * (z / zb + zb / z + z * zb),
        [Longitudinal, Longitudinal] => 2.0 * CA * (2.0 - z * zb),
        [Transverse, Transverse] => 2.0 * CA * z * zb,
        [Unpolarized, Transverse] => 2.0 * CA * z / zb,
        [Transverse, Unpolarized] => 2.0 * CA * zb / z,
        _ => 0.0,
    }
}
