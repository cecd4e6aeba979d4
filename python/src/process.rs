//! One scattering with its PDFs divided out.

use std::path::PathBuf;
use std::sync::{Mutex, MutexGuard, PoisonError};

use chebdpd::bindings::{batch, boson};
use chebdpd::{EventBinning, ProcessInfo, Result};
use pyo3::prelude::*;

use crate::call::{Batch, call, exception};
use crate::collision::Collision;
use crate::plain::Plain;

/// Threads may fill it together.
#[pyclass(frozen, module = "chebdpd._core")]
pub struct Process(Mutex<chebdpd::Process>);

impl Process {
    fn made(py: Python<'_>, make: impl Fn() -> Result<chebdpd::Process> + Send) -> PyResult<Self> {
        call(py, make).map(Mutex::new).map(Self)
    }

    fn lock(&self) -> MutexGuard<'_, chebdpd::Process> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// It as it is now. The two share their weights until one changes.
    pub fn copy(&self) -> chebdpd::Process {
        self.lock().clone()
    }
}

#[pymethods]
impl Process {
    #[staticmethod]
    fn empty(py: Python<'_>, bins: usize) -> PyResult<Self> {
        Self::made(py, || chebdpd::Process::new(bins))
    }

    #[staticmethod]
    fn open(py: Python<'_>, path: PathBuf) -> PyResult<Self> {
        Self::made(py, || chebdpd::Process::open(&path))
    }

    #[staticmethod]
    fn boson(
        py: Python<'_>,
        name: &str,
        sqrt_s: f64,
        pt_min: f64,
        edges: Vec<f64>,
    ) -> PyResult<Self> {
        Self::made(py, || boson(name, sqrt_s, pt_min, &edges))
    }

    #[staticmethod]
    fn from_events(
        py: Python<'_>,
        path: PathBuf,
        pdfs: &Collision,
        scale: Option<f64>,
        observable: &str,
        edges: Vec<f64>,
    ) -> PyResult<Self> {
        let mut binning = EventBinning::default();
        binning.scale = scale;
        binning.observable = observable.parse().map_err(exception)?;
        binning.edges = edges;
        Self::made(py, || chebdpd::Process::from_events(&path, &pdfs.0, &binning))
    }

    fn save(&self, py: Python<'_>, path: PathBuf) -> PyResult<()> {
        call(py, || self.copy().save(&path))
    }

    fn bins(&self) -> usize {
        self.lock().bins()
    }

    fn info(&self) -> Plain<ProcessInfo> {
        Plain(self.lock().info().clone())
    }

    fn set_info(&self, info: Plain<ProcessInfo>) -> PyResult<()> {
        let outcome = self.lock().set_info(info.0);
        outcome.map_err(exception)
    }

    fn fill(&self, batch: Batch<'_>) -> PyResult<()> {
        batch.run(&|batch| batch::fill(&mut self.lock(), batch))
    }

    fn plus(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        let mut sum = self.copy();
        call(py, || sum.add(&other.copy()))?;
        Ok(Self(Mutex::new(sum)))
    }

    fn multiply(&self, py: Python<'_>, factor: f64) -> PyResult<Self> {
        Self::made(py, || self.copy().multiply(factor))
    }

    fn with_scale_factor(&self, py: Python<'_>, factor: f64) -> PyResult<Self> {
        Self::made(py, || self.copy().with_scale_factor(factor))
    }

    fn set_variation(&self, factor: f64, varied: &Self) -> PyResult<()> {
        let varied = varied.copy();
        let outcome = self.lock().set_variation(factor, &varied);
        outcome.map_err(exception)
    }

    fn variations(&self) -> Vec<f64> {
        self.lock().variations()
    }
}
