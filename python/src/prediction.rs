//! What a collision makes of processes, as dicts and lists.

use chebdpd::Process;
use pyo3::prelude::*;

use crate::batch::numbers;

#[derive(IntoPyObject)]
pub struct Prediction {
    values: Vec<Vec<f64>>,
    errors: Vec<Vec<f64>>,
    total: [f64; 2],
    sigma_eff_mb: f64,
    /// A value and its error for each bin of each process.
    single: [Vec<[f64; 2]>; 2],
    shares: [(&'static str, f64); 3],
    asymmetry: Option<f64>,
    notes: Vec<String>,
}

impl Prediction {
    pub fn new(found: chebdpd::Prediction, first: &Process, second: &Process) -> Self {
        let [rows, columns] = found.all_bins();
        Self {
            errors: found.errors(),
            total: numbers(found.total()),
            sigma_eff_mb: found.sigma_eff_mb([&rows, &columns]),
            asymmetry: found.hemisphere_asymmetry(first, second),
            shares: [
                ("off_grid", found.shares.off_grid),
                ("low_scale", found.shares.low_scale),
                ("near_boundary", found.shares.near_boundary),
            ],
            single: found.single.map(|bins| bins.into_iter().map(numbers).collect()),
            values: found.double,
            notes: found.notes,
        }
    }
}
