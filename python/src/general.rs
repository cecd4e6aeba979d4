//! Calls that belong to no object. Theories and grids live in Python as plain data.

use std::ffi::OsString;
use std::io::Write;

use chebdpd::bindings::batch;
use chebdpd::{Grid, Order, PartonId, Polarization, Setup, Theory};
use numpy::{IntoPyArray, PyArray1};
use pyo3::prelude::*;

use crate::call::{Batch, call, exception, mistake};
use crate::plain::{At, Plain};

#[pyfunction]
pub fn command(py: Python<'_>, line: Vec<OsString>) -> u8 {
    let status = py.detach(|| chebdpd::cli::run(line));
    // Python, unlike Rust's own `main`, would not.
    let _ = std::io::stdout().flush();
    status
}

#[pyfunction]
pub fn set_threads(threads: usize) -> PyResult<()> {
    chebdpd::set_threads(threads).map_err(exception)
}

#[pyfunction]
pub fn threads() -> usize {
    chebdpd::threads()
}

#[pyfunction]
pub fn pid(name: &str) -> PyResult<i32> {
    name.parse().map(PartonId::pid).map_err(exception)
}

#[pyfunction]
pub fn card_text(keys: Plain<toml::Table>) -> String {
    keys.0.to_string()
}

#[pyfunction]
pub fn les_houches_theory(order: Plain<Order>) -> Plain<Theory> {
    Plain(Theory::les_houches(order.0))
}

#[pyfunction]
pub fn checked_theory(theory: Plain<Theory>) -> Plain<Theory> {
    theory
}

/// A theory that has been read once, for the calls that take less time than that.
#[pyclass(frozen, module = "chebdpd._core")]
pub struct Coupling(Theory);

#[pymethods]
impl Coupling {
    #[new]
    fn new(theory: Plain<Theory>) -> Self {
        Self(theory.0)
    }

    fn alphas(&self, nf: Option<usize>, batch: Batch<'_>) -> PyResult<()> {
        batch.run(&|batch| batch::alphas(&self.0, nf, batch))
    }

    fn nf(&self, mu: f64) -> PyResult<usize> {
        if mu > 0.0 {
            Ok(self.0.scale(mu).nf)
        } else {
            Err(exception(mistake(format!("mu = {mu:?}, but must be above 0"))))
        }
    }
}

#[pyfunction]
pub fn named_grid(axis: &str, name: &str, width: Option<f64>) -> PyResult<Plain<Grid>> {
    let grid = match (axis, width) {
        ("x", _) => Grid::named_x(name),
        (_, None) => Grid::named_y(name),
        (_, Some(h)) => Grid::named_y_for_width(name, h),
    };
    grid.map(Plain).map_err(exception)
}

#[pyfunction]
pub fn single_y(y: f64) -> PyResult<Plain<Grid>> {
    Grid::single_y(y).map(Plain).map_err(exception)
}

#[pyfunction]
pub fn checked_grid(grid: Plain<Grid>) -> Plain<Grid> {
    grid
}

#[pyfunction]
pub fn checked_setup(setup: Plain<Setup>) -> PyResult<Plain<Setup>> {
    setup.0.in_colour(setup.0.colour).map(Plain).map_err(exception)
}

#[pyfunction]
pub fn memory(setup: Plain<Setup>, nf: [usize; 2]) -> PyResult<usize> {
    setup.0.memory(nf).map_err(exception)
}

#[pyfunction]
pub fn evolution_matrix(
    py: Python<'_>,
    theory: Plain<Theory>,
    grid: Plain<Grid>,
    polarization: Plain<Polarization>,
    path: [At; 2],
) -> PyResult<Bound<'_, PyArray1<f64>>> {
    let [from, to] = path.map(|at| at.scale(&theory.0));
    let matrix =
        call(py, || chebdpd::evolution_matrix(&theory.0, &grid.0, polarization.0, from, to))?;
    Ok(matrix.into_pyarray(py))
}
