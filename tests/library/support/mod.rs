//! Inputs and independent answers, shared by the tests and the accuracy studies.

pub mod inputs;
pub mod math;
pub mod profiles;
pub mod reference;
pub mod valence;

use chebdpd::{Grid, Polarization, Setup, Theory};

/// 2 exp(-gamma_E)
pub const B0: f64 = 1.1229189671337703;
/// The distance of the DPDs that have only one.
pub const Y: f64 = 1.0;
pub const UNPOLARIZED: [Polarization; 2] = [Polarization::Unpolarized; 2];

pub fn setup(theory: &Theory, x: &Grid, y: &Grid, polarizations: [Polarization; 2]) -> Setup {
    let mut setup = Setup::new(theory);
    (setup.x, setup.y, setup.polarizations) = ([x.clone(), x.clone()], y.clone(), polarizations);
    setup
}

pub fn single_y(theory: &Theory, x: &Grid, polarizations: [Polarization; 2]) -> Setup {
    setup(theory, x, &Grid::single_y(Y).unwrap(), polarizations)
}

pub fn named_x(name: &str) -> Grid {
    Grid::named_x(name).unwrap()
}

/// |found/expected - 1|: 0 if they are equal, and infinite in place of NaN.
pub fn relative(found: f64, expected: f64) -> f64 {
    if found == expected { 0.0 } else { (found / expected - 1.0).abs().min(f64::INFINITY) }
}

/// The median and the largest.
pub fn summary(errors: impl IntoIterator<Item = f64>) -> [f64; 2] {
    let mut errors: Vec<f64> = errors.into_iter().collect();
    errors.sort_by(f64::total_cmp);
    [errors[errors.len() / 2], errors[errors.len() - 1]]
}
