//! Values at points: by exact evolution with an error estimate, or from a table without one.

use chebdpd::{Estimate, Result};

use crate::cli::input::Beam;
use crate::cli::output::tell;
use crate::cli::points::Column::{X1, X2, Y};
use crate::cli::points::Points;
use crate::cli::sweep::{Ready, Sweep};

/// Beyond this x1 + x2, accuracy falls quickly.
const LARGE_X: f64 = 0.8;
/// The relative error from which a result is flagged.
const TOLERANCE: f64 = 0.01;

#[derive(Clone, Copy, Default)]
pub struct Value {
    pub value: f64,
    pub error: Option<f64>,
}

impl From<Estimate> for Value {
    fn from(Estimate { value, error }: Estimate) -> Self {
        Self { value, error: Some(error) }
    }
}

impl Value {
    pub fn is_worse_than(self, tolerance: f64) -> bool {
        self.error.is_some_and(|error| error > tolerance * self.value.abs())
    }

    /// Why not to rely on it, if its momentum fractions add up to `x`.
    pub fn warning(self, x: f64) -> &'static str {
        if self.is_worse_than(TOLERANCE) {
            "unreliable"
        } else if x > LARGE_X && x < 1.0 {
            "large_x"
        } else {
            ""
        }
    }
}

pub fn note_extrapolation(beam: &Beam, points: &Points) {
    let lowest = points.iter().flat_map(|point| point.mu()).fold(f64::INFINITY, f64::min);
    if let Some(mu0) = beam.mu0().filter(|&mu0| lowest < mu0) {
        tell(format_args!(
            "note: below mu0 = {mu0} GeV the input is evolved backwards, out of the range of its fit"
        ));
    }
}

/// x1 x2 F
pub fn xxf(beam: &Beam, points: &Points, exact: bool) -> Result<Vec<Value>> {
    Sweep { beams: [beam], points, exact }.each(
        |p, _| [p.pair()],
        |ready, p| match ready {
            Ready::Evolved([dpd]) => Ok(dpd.xxf_estimate(p.pair(), p[X1], p[X2], p[Y])?.into()),
            Ready::Tables([table]) => {
                Ok(Value { value: table.xxf(p.pair(), p[X1], p[X2], p[Y], p.mu())?, error: None })
            }
        },
    )
}
