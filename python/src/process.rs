//! One scattering with its PDFs divided out.

use std::path::PathBuf;
use std::sync::{Mutex, MutexGuard, PoisonError};

use chebdpd::{EventBinning, Fill, LeptonCuts, ProcessInfo, Result};
use pyo3::prelude::*;

use crate::batch::Batch;
use crate::call::{call, exception};
use crate::collision::Collision;
use crate::plain::{Plain, partons, whole};

/// Threads may fill it together.
#[pyclass(frozen, module = "chebdpd._core")]
pub struct Process(Mutex<chebdpd::Process>);

impl Process {
    fn made(
        py: Python<'_>,
        make: impl FnOnce() -> Result<chebdpd::Process> + Send,
    ) -> PyResult<Self> {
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
        Self::made(py, || chebdpd::Process::open(path))
    }

    #[staticmethod]
    fn boson(
        py: Python<'_>,
        name: &str,
        sqrt_s: f64,
        pt_min: f64,
        edges: Vec<f64>,
    ) -> PyResult<Self> {
        let mut cuts = LeptonCuts::default();
        cuts.pt_min = pt_min;
        cuts.edges = edges;
        Self::made(py, || chebdpd::Process::boson(name.parse()?, sqrt_s, &cuts))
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
        Self::made(py, || chebdpd::Process::from_events(path, &pdfs.0, &binning))
    }

    fn save(&self, py: Python<'_>, path: PathBuf) -> PyResult<()> {
        call(py, || self.copy().save(path))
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

    /// Adds all events or none.
    fn fill(&self, batch: Batch<'_>) -> PyResult<()> {
        batch.run(|[bin, pids, helicities, x, mu, weight, variance], _| {
            let [pids, helicities, x] = [pids, helicities, x].map(|flat| flat.as_chunks().0);
            let event = |i: usize| {
                let mut fill =
                    Fill::new(bin[i] as usize, partons(pids[i])?, x[i], mu[i], weight[i]);
                fill.helicities = whole(helicities[i]).map(|h| h as i8);
                fill.variance = variance[i];
                Ok(fill)
            };
            let mut process = self.lock();
            for i in 0..bin.len() {
                let checked = event(i).and_then(|fill| fill.check(process.bins()));
                checked.map_err(|error| error.at_point(i))?;
            }
            (0..bin.len()).try_for_each(|i| process.fill(&event(i)?))
        })
    }

    fn plus(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        let mut sum = self.copy();
        Self::made(py, || sum.add(&other.copy()).map(|()| sum))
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
