//! The physics against independent answers: HOPPET's values, closed forms and sum rules.

mod boundary;
mod convolutions;
mod direct;
mod estimates;
mod luminosities;
mod massive;
mod model;
mod moments;
mod msbar;
mod published;
mod reference;
mod sources;
mod tails;

use chebdpd::{Grid, Pdf, Polarization, Result, Theory};

#[track_caller]
fn assert_close(found: f64, expected: f64, tolerance: f64) {
    let error = crate::support::relative(found, expected);
    assert!(error <= tolerance, "{found:e} is off {expected:e} by a relative {error:.1e}");
}

#[track_caller]
pub fn assert_refused<T>(result: Result<T>, cause: &str) {
    let message = result.err().expect("an error").to_string();
    assert!(message.contains(cause), "{message}");
}

fn log_uniform(rng: &mut fastrand::Rng, low: f64, high: f64) -> f64 {
    low * (high / low).powf(rng.f64())
}

fn les_houches_pdf(theory: &Theory, polarization: Polarization) -> Pdf {
    Pdf::les_houches(theory, &Grid::named_x("pdf").unwrap(), polarization).unwrap()
}
