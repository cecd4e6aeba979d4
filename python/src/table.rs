//! A DPD at any scales.

use std::path::PathBuf;

use chebdpd::bindings::batch::{Notes, of_tables};
use chebdpd::{Boundary, Card, Parts};
use pyo3::prelude::*;

use crate::call::{Batch, call, exception};
use crate::dpd::Dpd;
use crate::pdf::Pdf;
use crate::plain::{Input, Plain, selection};

#[pyclass(frozen, module = "chebdpd._core")]
pub struct Table(pub chebdpd::Table);

#[pymethods]
impl Table {
    #[staticmethod]
    fn open(py: Python<'_>, input: Input) -> PyResult<Self> {
        call(py, || input.open(chebdpd::Table::open, Card::table)).map(Self)
    }

    #[staticmethod]
    fn of_dpd(py: Python<'_>, dpd: &Dpd, mu_range: [f64; 2], nf: Option<usize>) -> PyResult<Self> {
        call(py, || chebdpd::Table::new(&dpd.0, mu_range, nf)).map(Self)
    }

    fn save(&self, py: Python<'_>, path: PathBuf) -> PyResult<()> {
        call(py, || self.0.save(&path))
    }

    fn dpd(&self) -> Dpd {
        Dpd(self.0.dpd())
    }

    fn in_hadron(&self, name: &str) -> PyResult<Self> {
        Ok(Self(self.0.in_hadron(name.parse().map_err(exception)?)))
    }

    fn conjugate(&self) -> Self {
        Self(self.0.conjugate())
    }

    fn with_boundary(&self, boundary: Plain<Boundary>) -> PyResult<Self> {
        self.0.with_boundary(boundary.0).map(Self).map_err(exception)
    }

    fn part(&self, py: Python<'_>, parts: Plain<Parts>) -> PyResult<Self> {
        call(py, || self.0.part(parts.0)).map(Self)
    }

    fn with_tolerance(&self, py: Python<'_>, tolerance: f64) -> PyResult<Self> {
        call(py, || self.0.with_tolerance(tolerance)).map(Self)
    }

    fn tolerance(&self) -> f64 {
        self.0.tolerance()
    }

    fn mu_range(&self) -> (f64, f64) {
        self.0.mu_range().into()
    }

    fn nf(&self, mu: f64) -> PyResult<usize> {
        self.0.nf(mu).map_err(exception)
    }

    fn memory(&self) -> usize {
        self.0.memory()
    }

    fn budget(&self) -> usize {
        self.0.budget()
    }

    fn set_budget(&self, size: usize) -> PyResult<()> {
        self.0.set_budget(size).map_err(exception)
    }

    fn prepare(&self, py: Python<'_>, first: Vec<f64>, second: Vec<f64>) -> PyResult<()> {
        call(py, || self.0.prepare([&selection(&first)?, &selection(&second)?]))
    }

    fn compact(&self, py: Python<'_>) -> PyResult<Self> {
        call(py, || self.0.compact()).map(Self)
    }

    fn is_compact(&self) -> bool {
        self.0.is_compact()
    }

    #[pyo3(signature = (call, batch, other=None, pdf=None))]
    fn evaluate(
        &self,
        call: &str,
        batch: Batch<'_>,
        other: Option<&Self>,
        pdf: Option<&Pdf>,
    ) -> PyResult<Notes> {
        let beams = [&self.0, &other.unwrap_or(self).0];
        batch.run(&|batch| of_tables(call, beams, pdf.map(|pdf| &pdf.0), batch))
    }
}
