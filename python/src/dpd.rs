//! A DPD at one pair of scales.

use std::borrow::Cow;
use std::path::PathBuf;

use chebdpd::bindings::batch::{Notes, of_dpds};
use chebdpd::bindings::node_values;
use chebdpd::{Boundary, Card, Model, Parts, Setup};
use numpy::ndarray::ArrayView1;
use numpy::{PyArray1, PyArrayMethods, PyReadonlyArray1};
use pyo3::prelude::*;

use crate::call::{Batch, call, exception};
use crate::pdf::{Convolution, Pdf};
use crate::plain::{At, Input, Plain, selection};

#[pyclass(frozen, module = "chebdpd._core")]
pub struct Dpd(pub chebdpd::Dpd);

/// The parts, the intrinsic form, the splitting scheme and the parameters.
type Description = (String, String, String, Vec<(&'static str, f64)>);

#[pymethods]
impl Dpd {
    #[staticmethod]
    fn open(py: Python<'_>, input: Input) -> PyResult<Self> {
        call(py, || input.open(chebdpd::Dpd::open, Card::dpd)).map(Self)
    }

    fn save(&self, py: Python<'_>, path: PathBuf) -> PyResult<()> {
        call(py, || self.0.save(&path))
    }

    fn describe(&self) -> String {
        self.0.to_string()
    }

    fn pdf_name(&self) -> &str {
        &self.0.origin().pdf
    }

    fn setup(&self) -> Plain<&Setup> {
        Plain(self.0.setup())
    }

    fn scales(&self) -> [(f64, usize); 2] {
        self.0.scales().map(|scale| (scale.mu, scale.nf))
    }

    fn memory(&self) -> usize {
        self.0.memory()
    }

    fn notes(&self, py: Python<'_>) -> PyResult<Vec<String>> {
        call(py, || Ok(self.0.notes()))
    }

    fn pdf(&self, py: Python<'_>) -> PyResult<Pdf> {
        call(py, || self.0.pdf()).map(Pdf)
    }

    fn source(&self) -> Option<String> {
        self.0.source().ok().map(ToString::to_string)
    }

    fn model(&self) -> Option<Description> {
        let source = self.0.source().ok()?;
        let model = source.model()?;
        let values = Model::PARAMETERS.iter().filter_map(|&n| Some((n, model.get(n).ok()?)));
        Some((
            source.parts()?.to_string(),
            model.intrinsic.to_string(),
            model.splitting.to_string(),
            values.collect(),
        ))
    }

    fn hadron(&self) -> String {
        self.0.hadron().to_string()
    }

    fn in_hadron(&self, name: &str) -> PyResult<Self> {
        Ok(Self(self.0.in_hadron(name.parse().map_err(exception)?)))
    }

    fn conjugate(&self) -> Self {
        Self(self.0.conjugate())
    }

    fn boundary(&self) -> String {
        self.0.boundary().to_string()
    }

    fn with_boundary(&self, boundary: Plain<Boundary>) -> PyResult<Self> {
        self.0.with_boundary(boundary.0).map(Self).map_err(exception)
    }

    fn part(&self, py: Python<'_>, parts: Plain<Parts>) -> PyResult<Self> {
        call(py, || self.0.part(parts.0)).map(Self)
    }

    fn evolve(&self, py: Python<'_>, to: [At; 2], only: Option<[Vec<f64>; 2]>) -> PyResult<Self> {
        let scales = to.map(|at| at.scale(&self.0.setup().theory));
        let evolved = call(py, || match &only {
            None => self.0.evolve(scales),
            Some([a, b]) => self.0.evolve_selected(scales, [&selection(a)?, &selection(b)?]),
        });
        evolved.map(Self)
    }

    fn convolve(&self, py: Python<'_>, kernels: [Option<Py<Convolution>>; 2]) -> PyResult<Self> {
        let kernels = kernels.each_ref().map(|kernel| kernel.as_ref().map(|k| &k.get().0));
        call(py, || self.0.convolve(kernels)).map(Self)
    }

    fn add(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        call(py, || self.0.add(&other.0)).map(Self)
    }

    fn multiply(&self, py: Python<'_>, factor: f64) -> PyResult<Self> {
        call(py, || self.0.multiply(factor)).map(Self)
    }

    /// A read-only view or a copy, or `None` for a pair that is not active.
    fn node_values<'py>(
        slf: &Bound<'py, Self>,
        pids: [i32; 2],
    ) -> PyResult<Option<Bound<'py, PyArray1<f64>>>> {
        Ok(node_values(&slf.get().0, pids).map_err(exception)?.map(|values| match values {
            Cow::Owned(values) => PyArray1::from_vec(slf.py(), values),
            Cow::Borrowed(values) => {
                // SAFETY: the array keeps this object alive, which is frozen and so keeps its values.
                let array = unsafe {
                    PyArray1::borrow_from_array(&ArrayView1::from(values), slf.clone().into_any())
                };
                array.readwrite().make_nonwriteable();
                array
            }
        }))
    }

    fn with_node_values(
        &self,
        py: Python<'_>,
        planes: Vec<([i32; 2], PyReadonlyArray1<'_, f64>)>,
    ) -> PyResult<Self> {
        let mut dpd = self.0.clone();
        for (pids, values) in planes {
            let values = values.as_slice()?;
            call(py, || dpd.set_node_values_by_pids(pids, values))?;
        }
        Ok(Self(dpd))
    }

    #[pyo3(signature = (call, batch, other=None, pdf=None, nf=[None; 2]))]
    fn evaluate(
        &self,
        call: &str,
        batch: Batch<'_>,
        other: Option<&Self>,
        pdf: Option<&Pdf>,
        nf: [Option<usize>; 2],
    ) -> PyResult<Notes> {
        let beams = [&self.0, &other.unwrap_or(self).0];
        batch.run(&|batch| of_dpds(call, beams, pdf.map(|pdf| &pdf.0), nf, batch))
    }
}
