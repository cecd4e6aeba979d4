//! Uncertainty bands and tuning, of quantities that Python computes.

use pyo3::prelude::*;

use crate::call::{call, call_back, floats};
use crate::collision::Collision;
use crate::plain::Input;

/// Boxed, as a collision is.
#[pyclass(frozen, module = "chebdpd._core")]
pub struct Study(Box<chebdpd::Study>);

#[pymethods]
impl Study {
    #[staticmethod]
    fn open(py: Python<'_>, input: Input) -> PyResult<Self> {
        call(py, || input.open(chebdpd::Study::open, chebdpd::Study::new)).map(Box::new).map(Self)
    }

    fn collision(&self) -> Collision {
        self.0.collision().into()
    }

    fn notes(&self) -> Vec<String> {
        self.0.notes()
    }

    /// The central value and the two widths of each number.
    fn band(&self, py: Python<'_>, kind: &str, quantity: Py<PyAny>) -> PyResult<Vec<[f64; 3]>> {
        let quantity = |varied: &chebdpd::Collision, [k1, k2]: [f64; 2]| {
            call_back(|py| floats(quantity.bind(py).call1((Collision::from(varied), k1, k2))?))
        };
        let band = call(py, || self.0.band(kind.parse()?, quantity))?;
        Ok(band.iter().map(|found| [found.central, found.plus, found.minus]).collect())
    }

    fn tune(&self, py: Python<'_>, wanted: f64, sigma_eff: Py<PyAny>) -> PyResult<(f64, Self)> {
        let sigma_eff = |trial: &chebdpd::Collision| {
            call_back(|py| sigma_eff.bind(py).call1((Collision::from(trial),))?.extract())
        };
        let (width, tuned) = call(py, || self.0.tune(wanted, sigma_eff))?;
        Ok((width, Self(Box::new(tuned))))
    }
}
