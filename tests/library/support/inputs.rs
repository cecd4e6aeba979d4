//! The starting conditions of section 4 of arXiv:2305.04845, written out apart from the library's.

use std::f64::consts::SQRT_2;

use chebdpd::Parton::Gluon;
use chebdpd::Polarization::{self, Longitudinal, Transverse, Unpolarized};
use chebdpd::{Dpd, Parton, Scale, Setup};

pub const START: Scale = Scale::new(SQRT_2, 3);
pub const CA: f64 = 3.0;
pub const CF: f64 = 4.0 / 3.0;
pub const TF: f64 = 0.5;

/// x1 x2 F by slots.
pub type Pairs = [[f64; 13]; 13];

pub fn pairs(nf: [usize; 2]) -> impl Iterator<Item = [Parton; 2]> + Clone {
    let [first, second] = nf.map(Parton::active);
    first.iter().flat_map(move |&a| second.iter().map(move |&b| [a, b]))
}

/// x f of the unpolarised Les Houches input (hep-ph/0204316), by slot.
pub fn les_houches(x: f64) -> [f64; 13] {
    let dbar = 0.1939875 * x.powf(-0.1) * (1.0 - x).powi(6);
    let ubar = (1.0 - x) * dbar;
    Parton::ALL.map(|parton| match parton {
        Gluon => 1.7 * x.powf(-0.1) * (1.0 - x).powi(5),
        Parton::Up => ubar + 5.1072 * x.powf(0.8) * (1.0 - x).powi(3),
        Parton::Down => dbar + 3.06432 * x.powf(0.8) * (1.0 - x).powi(4),
        Parton::AntiUp => ubar,
        Parton::AntiDown => dbar,
        Parton::Strange | Parton::AntiStrange => 0.2 * (ubar + dbar),
        _ => 0.0,
    })
}

pub fn product(xf: [[f64; 13]; 2], r: i32, x1: f64, x2: f64) -> Pairs {
    let rho = ((1.0 - x1 - x2) / ((1.0 - x1) * (1.0 - x2))).powi(r);
    xf[0].map(|first| xf[1].map(|second| rho * first * second))
}

/// x1 x2 V(z) f(x)/x, from the parents' x f at x = x1 + x2.
pub fn splitting(xf: [f64; 13], spins: [Polarization; 2], nf: usize, x1: f64, x2: f64) -> Pairs {
    let (z, w) = (x1 / (x1 + x2), x2 / (x1 + x2));
    let [gg, qq, qg, gq] = match spins {
        [Unpolarized, Unpolarized] => {
            [z / w + w / z + z * w, z * z + w * w, (1.0 + z * z) / w, (1.0 + w * w) / z]
        }
        [Longitudinal, Longitudinal] => [2.0 - z * w, -z * z - w * w, 1.0 + z, 1.0 + w],
        [Transverse, Transverse] => [z * w, -2.0 * z * w, 0.0, 0.0],
        [Unpolarized, Transverse] => [z / w, 0.0, 2.0 * z / w, 0.0],
        [Transverse, Unpolarized] => [w / z, 0.0, 0.0, 2.0 * w / z],
        _ => [0.0; 4],
    };
    let (g, mut xxf) = (Gluon.slot(), [[0.0; 13]; 13]);
    xxf[g][g] = z * w * 2.0 * CA * gg * xf[g];
    for quark in Parton::active(nf).iter().filter(|&&parton| parton != Gluon) {
        let q = quark.slot();
        xxf[q][quark.anti().slot()] = z * w * TF * qq * xf[g];
        xxf[q][g] = z * w * CF * qg * xf[q];
        xxf[g][q] = z * w * CF * gq * xf[q];
    }
    xxf
}

/// W(z) f(x)/x of the MSbar matching term, from the parents' x f at x = x1 + x2.
pub fn epsilon_term(xf: [f64; 13], pair: [Parton; 2], x1: f64, x2: f64) -> f64 {
    let (x, z) = (x1 + x2, x1 / (x1 + x2));
    let w = match pair {
        [Gluon, Gluon] => 0.0,
        [q, Gluon] => -CF * (1.0 - z) * xf[q.slot()],
        [Gluon, q] => -CF * z * xf[q.slot()],
        [q, other] if other == q.anti() => -2.0 * TF * z * (1.0 - z) * xf[Gluon.slot()],
        _ => 0.0,
    };
    w / (x * x)
}

/// The two forms with the Les Houches input and no dependence on y.
#[derive(Clone, Copy, Debug)]
pub enum Form {
    Product { r: i32 },
    Splitting,
}

impl Form {
    pub fn xxf(self, spins: [Polarization; 2], x1: f64, x2: f64) -> Pairs {
        match self {
            Self::Product { r } => product([x1, x2].map(les_houches), r, x1, x2),
            Self::Splitting => splitting(les_houches(x1 + x2), spins, 3, x1, x2),
        }
    }

    pub fn dpd(self, setup: &Setup) -> Dpd {
        let dpd = Dpd::from_fn(setup, START, |x1, x2, _, xxf| {
            *xxf = self.xxf(setup.polarizations, x1, x2);
            Ok(())
        });
        dpd.unwrap()
    }
}
