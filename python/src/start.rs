//! Starting conditions of DPDs.

use chebdpd::bindings::dpd_from_planes;
use chebdpd::{Model, Parts, Scale, Setup};
use pyo3::prelude::*;

use crate::call::{call, call_back, floats};
use crate::dpd::Dpd;
use crate::pdf::Pdf;
use crate::plain::{At, Plain};

#[pyfunction]
pub fn zero(py: Python<'_>, setup: Plain<Setup>, scales: [At; 2]) -> PyResult<Dpd> {
    call(py, || chebdpd::Dpd::zero(&setup.0, scales.map(|at| at.scale(&setup.0.theory)))).map(Dpd)
}

/// `polarized` are the longitudinal and the transverse PDF.
#[pyfunction]
pub fn from_model(
    setup: Plain<Setup>,
    pdf: &Bound<'_, Pdf>,
    polarized: [Option<Py<Pdf>>; 2],
    parts: Plain<Parts>,
    intrinsic: &str,
    splitting: &str,
    parameters: Vec<(String, f64)>,
) -> PyResult<Dpd> {
    let (py, pdf, mut model) = (pdf.py(), pdf.get(), Model::default());
    [model.longitudinal_pdf, model.transverse_pdf] =
        polarized.map(|pdf| pdf.map(|pdf| pdf.get().0.clone()));
    call(py, || {
        model.intrinsic = intrinsic.parse()?;
        model.splitting = splitting.parse()?;
        let given: Vec<_> = parameters.iter().map(|(name, value)| (&name[..], *value)).collect();
        model.set_all(&given)?;
        chebdpd::Dpd::from_model(&setup.0, &model, parts.0, &pdf.0).map(Dpd)
    })
}

#[pyfunction]
pub fn from_product(
    py: Python<'_>,
    setup: Plain<Setup>,
    pdfs: [Py<Pdf>; 2],
    start: At,
    r: f64,
    width: Option<f64>,
) -> PyResult<Dpd> {
    let (pdfs, start) = (pdfs.each_ref().map(|pdf| &pdf.get().0), start.scale(&setup.0.theory));
    call(py, || chebdpd::Dpd::from_product(&setup.0, pdfs, start, r, width)).map(Dpd)
}

#[pyfunction]
pub fn from_splitting(py: Python<'_>, setup: Plain<Setup>, pdf: &Pdf, start: At) -> PyResult<Dpd> {
    let start = start.scale(&setup.0.theory);
    call(py, || chebdpd::Dpd::from_splitting(&setup.0, &pdf.0, start)).map(Dpd)
}

/// `start(y, y_middle)` gives mu0 and nf0, and `plane(y, mu0, nf0)` all values at that y.
#[pyfunction]
pub fn from_function(
    py: Python<'_>,
    setup: Plain<Setup>,
    start: Py<PyAny>,
    plane: Py<PyAny>,
) -> PyResult<Dpd> {
    let theory = &setup.0.theory;
    let start = |y: f64, middle: f64| {
        call_back(|py| Ok(start.bind(py).call1((y, middle))?.extract::<At>()?.scale(theory)))
    };
    let plane =
        |y: f64, Scale { mu, nf }| call_back(|py| floats(plane.bind(py).call1((y, mu, nf))?));
    call(py, || dpd_from_planes(&setup.0, &start, &plane)).map(Dpd)
}
