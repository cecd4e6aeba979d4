//! The fast paths against plain ones: evolution against its matrix, tables against evolution, and
//! files against what was saved.

mod collisions;
mod events;
mod evolution;
mod files;
mod mutations;
mod properties;
mod tables;

use chebdpd::{Dpd, Grid, Map, Model, Order, Parts, Pdf, Polarization, Setup, Theory};

/// The model on small grids.
fn model(order: Order, polarizations: [Polarization; 2]) -> Dpd {
    let mut setup = Setup::new(&Theory::les_houches(order));
    let x = Grid::x(&[1e-4, 0.02, 0.5, 1.0], &[10, 10, 6]).unwrap();
    let maps = [Map::Power(0.2), Map::Exponential(0.7)];
    setup.y = Grid::y(&[1e-3, 0.25, f64::INFINITY], &[10, 14], &maps).unwrap();
    let pdf = Pdf::les_houches(&setup.theory, &x, Polarization::Unpolarized).unwrap();
    (setup.x, setup.polarizations) = ([x.clone(), x], polarizations);
    Dpd::from_model(&setup, &Model::default(), Parts::Both, &pdf).unwrap()
}

fn log_uniform(rng: &mut fastrand::Rng, low: f64, high: f64) -> f64 {
    low * (high / low).powf(rng.f64())
}

fn message<T>(result: chebdpd::Result<T>) -> String {
    result.err().expect("an error").to_string()
}
