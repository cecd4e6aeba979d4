//! A DPD at any scales.

use std::path::PathBuf;

use chebdpd::bindings::{fill_with, summed};
use chebdpd::{Boundary, Card, Parts};
use pyo3::prelude::*;

use crate::batch::{Batch, MEDIUM, SLOW, alike, by_pair, estimates, fours, numbers};
use crate::call::{call, exception};
use crate::dpd::Dpd;
use crate::pdf::Pdf;
use crate::plain::{Input, Plain, Terms, selection, viewed, whole};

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
        call(py, || self.0.save(path))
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

    fn xxf(&self, batch: Batch<'_>) -> PyResult<()> {
        batch.run(|[a, b, x1, x2, y, mu1, mu2], out| {
            by_pair(&self.0, [a, b], [x1, x2, y, mu1, mu2], out, chebdpd::Table::xxf_many)
        })
    }

    fn xxf_all(&self, batch: Batch<'_>) -> PyResult<()> {
        batch.run(|at, out| self.0.xxf_all_many(at, out.as_chunks_mut().0.as_chunks_mut().0))
    }

    fn xxf_direct(&self, batch: Batch<'_>) -> PyResult<()> {
        batch.map(SLOW, |[a, b, x1, x2, y, mu1, mu2]| {
            let (view, pair) = viewed(&self.0, [a, b])?;
            view.xxf_direct(pair, x1, x2, y, [mu1, mu2]).map(numbers)
        })
    }

    fn luminosity(&self, other: &Self, batch: Batch<'_>) -> PyResult<()> {
        batch.run(|[pids, x, mu1, mu2, y_min], out| {
            let (pids, x) = (fours(pids), fours(x));
            let channel = |i: usize| summed([&self.0, &other.0], &[whole(pids[i])], None);
            estimates(out, |out| {
                if alike(pids) {
                    let ([a, b], terms) = channel(0)?;
                    return a.luminosity_many(&b, &terms, x, [mu1, mu2, y_min], out);
                }
                let one = |i| {
                    let ([a, b], terms) = channel(i)?;
                    a.luminosity(&b, &terms, x[i], [mu1[i], mu2[i]], y_min[i])
                };
                fill_with(out, MEDIUM, one)
            })
        })
    }

    fn luminosity_sum(&self, other: &Self, terms: Terms, batch: Batch<'_>) -> PyResult<()> {
        let ([a, b], terms) = terms.summed([&self.0, &other.0])?;
        batch.run(|[x, mu1, mu2, y_min], out| {
            let scales = [mu1, mu2, y_min];
            estimates(out, |out| a.luminosity_many(&b, &terms, fours(x), scales, out))
        })
    }

    fn luminosity_estimate(&self, other: &Self, batch: Batch<'_>) -> PyResult<()> {
        batch.each(SLOW, |[pids, x, mu1, mu2, y_min], i| {
            let ([a, b], terms) = summed([&self.0, &other.0], &[whole(fours(pids)[i])], None)?;
            let mu = [mu1[i], mu2[i]];
            a.luminosity_estimate(&b, &terms, fours(x)[i], mu, y_min[i]).map(numbers)
        })
    }

    fn sigma_eff(&self, other: &Self, pdf: &Pdf, terms: Terms, batch: Batch<'_>) -> PyResult<()> {
        let ([a, b], terms) = terms.summed([&self.0, &other.0])?;
        batch.each(MEDIUM, |[x, mu1, mu2, y_min], i| {
            let mu = [mu1[i], mu2[i]];
            a.sigma_eff(&b, &pdf.0, &terms, fours(x)[i], mu, y_min[i]).map(numbers)
        })
    }

    fn integrated_f(&self, batch: Batch<'_>) -> PyResult<()> {
        batch.map(MEDIUM, |[a, b, x1, x2, mu1, mu2, y_min]| {
            let (view, pair) = viewed(&self.0, [a, b])?;
            view.integrated_f(pair, x1, x2, [mu1, mu2], y_min).map(numbers)
        })
    }
}
