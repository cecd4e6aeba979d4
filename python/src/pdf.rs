//! Single PDFs, and convolutions.

use chebdpd::bindings::batch::of_pdf;
use chebdpd::bindings::{pdf_from_nodes, pdf_from_text, pdf_to_text, smallest_x};
use chebdpd::{Card, Grid, Polarization, Theory};
use pyo3::prelude::*;

use crate::call::{Batch, call, call_back, exception, floats};
use crate::plain::{At, Input, Plain};

#[pyclass(frozen, module = "chebdpd._core")]
pub struct Pdf(pub chebdpd::Pdf);

/// What a PDF evolves with.
type Evolution = (Plain<Theory>, Plain<Grid>, Plain<Polarization>);

#[pymethods]
impl Pdf {
    #[staticmethod]
    fn open(py: Python<'_>, input: Input) -> PyResult<Self> {
        call(py, || input.open(|path| Card::open(path)?.evolved_pdf(), Card::evolved_pdf)).map(Self)
    }

    #[staticmethod]
    fn from_lhapdf(py: Python<'_>, name: &str, member: usize) -> PyResult<Self> {
        call(py, || chebdpd::Pdf::from_lhapdf(name, member)).map(Self)
    }

    #[staticmethod]
    fn les_houches(py: Python<'_>, evolution: Evolution) -> PyResult<Self> {
        let (Plain(theory), Plain(grid), Plain(polarization)) = evolution;
        call(py, || chebdpd::Pdf::les_houches(&theory, &grid, polarization)).map(Self)
    }

    #[staticmethod]
    fn from_nodes(
        py: Python<'_>,
        evolution: Evolution,
        start: At,
        xf: Vec<[f64; 13]>,
    ) -> PyResult<Self> {
        let (Plain(theory), Plain(grid), Plain(polarization)) = evolution;
        let start = start.scale(&theory);
        call(py, || pdf_from_nodes((&theory, &grid, polarization), start, &xf)).map(Self)
    }

    #[staticmethod]
    fn from_text(py: Python<'_>, text: &str) -> PyResult<Self> {
        call(py, || pdf_from_text(text)).map(Self)
    }

    fn to_text(&self, py: Python<'_>) -> PyResult<String> {
        call(py, || pdf_to_text(&self.0))
    }

    fn is_set(&self) -> bool {
        self.0.is_set()
    }

    fn resample(&self, py: Python<'_>, evolution: Evolution, start: At) -> PyResult<Self> {
        let (Plain(theory), Plain(grid), Plain(polarization)) = evolution;
        call(py, || self.0.resample(&theory, &grid, polarization, start.scale(&theory))).map(Self)
    }

    fn evaluate(
        &self,
        call: &str,
        kernel: Option<&Convolution>,
        nf: Option<usize>,
        batch: Batch<'_>,
    ) -> PyResult<()> {
        batch.run(&|batch| of_pdf(call, &self.0, kernel.map(|kernel| &kernel.0), nf, batch))
    }

    fn theory(&self) -> PyResult<Plain<Theory>> {
        self.0.theory().map(Plain).map_err(exception)
    }

    fn name(&self) -> &str {
        self.0.name()
    }

    fn smallest_x(&self) -> f64 {
        smallest_x(&self.0)
    }

    fn starting_scale(&self) -> f64 {
        self.0.starting_scale()
    }

    fn metadata(&self, key: &str) -> PyResult<&str> {
        self.0.metadata(key).map_err(exception)
    }

    fn members(&self) -> PyResult<usize> {
        self.0.members().map_err(exception)
    }

    fn member(&self, py: Python<'_>, member: usize) -> PyResult<Self> {
        call(py, || self.0.member(member)).map(Self)
    }

    fn evolution_deviation(&self, py: Python<'_>, mu: f64, x: [f64; 2]) -> PyResult<[f64; 13]> {
        call(py, || self.0.evolution_deviation(mu, x))
    }
}

#[pyclass(frozen, module = "chebdpd._core")]
pub struct Convolution(pub chebdpd::Convolution);

#[pymethods]
impl Convolution {
    /// `regular` gets the lists of all z and 1 - z at once, which a first pass finds.
    #[staticmethod]
    fn of_kernel(
        py: Python<'_>,
        grid: Plain<Grid>,
        regular: Py<PyAny>,
        plus: Vec<f64>,
        delta: f64,
    ) -> PyResult<Self> {
        call(py, || {
            let mut points = (Vec::new(), Vec::new());
            let note = |z, zb| {
                points.0.push(z);
                points.1.push(zb);
                Ok(0.0)
            };
            chebdpd::Convolution::with_logs(&grid.0, note, &plus, delta)?;
            let mut values = call_back(|py| floats(regular.bind(py).call1(points)?))?.into_iter();
            let next = |_, _| Ok(values.next().expect("the same points again"));
            chebdpd::Convolution::with_logs(&grid.0, next, &plus, delta).map(Self)
        })
    }
}
