//! A DPD at one pair of scales.

use std::borrow::Cow;
use std::path::PathBuf;

use chebdpd::bindings::{fill_with, node_values, summed};
use chebdpd::{Boundary, Card, Estimate, Model, Parton, Parts, Result, Setup, SumRule};
use numpy::ndarray::ArrayView1;
use numpy::{PyArray1, PyArrayMethods, PyReadonlyArray1};
use pyo3::prelude::*;

use crate::batch::{Batch, MEDIUM, QUICK, SLOW, by_pair, estimates, fours, numbers};
use crate::call::{call, exception};
use crate::counts::Counts;
use crate::pdf::{Convolution, Pdf};
use crate::plain::{At, Input, Plain, Terms, partons, selection, viewed, whole};

#[pyclass(frozen, module = "chebdpd._core")]
pub struct Dpd(pub chebdpd::Dpd);

/// The parts, the intrinsic form, the splitting scheme and the parameters.
type Description = (String, String, String, Vec<(&'static str, f64)>);

/// A call for a pair at x1, x2 and either y or y_min.
type PairCall = fn(&chebdpd::Dpd, [Parton; 2], f64, f64, f64) -> Result<Estimate>;

impl Dpd {
    fn estimate_each(&self, task: usize, estimate: PairCall, batch: Batch<'_>) -> PyResult<()> {
        batch.map(task, |[a, b, x1, x2, y]| {
            let (view, pair) = viewed(&self.0, [a, b])?;
            estimate(&view, pair, x1, x2, y).map(numbers)
        })
    }
}

#[pymethods]
impl Dpd {
    #[staticmethod]
    fn open(py: Python<'_>, input: Input) -> PyResult<Self> {
        call(py, || input.open(chebdpd::Dpd::open, Card::dpd)).map(Self)
    }

    fn save(&self, py: Python<'_>, path: PathBuf) -> PyResult<()> {
        call(py, || self.0.save(path))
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

    fn counts(&self) -> Counts {
        Counts(self.0.counts())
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
        let evolved = call(py, || match only {
            None => self.0.evolve(scales),
            Some([a, b]) => self.0.evolve_selected(scales, [&selection(&a)?, &selection(&b)?]),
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

    /// A read-only view, or `None` for a pair that is not active.
    fn node_values<'py>(
        slf: &Bound<'py, Self>,
        pids: [f64; 2],
    ) -> PyResult<Option<Bound<'py, PyArray1<f64>>>> {
        let own = &slf.get().0;
        let (view, pair) = viewed(own, pids).map_err(exception)?;
        if matches!(view, Cow::Owned(_)) {
            // gA may have another sign than is stored, so this is a copy.
            let mut values = vec![0.0; view.node_count()];
            view.node_values(pair, &mut values).map_err(exception)?;
            return Ok(Some(PyArray1::from_vec(slf.py(), values)));
        }
        Ok(node_values(own, pair).map_err(exception)?.map(|values| {
            // SAFETY: the array keeps this object alive, which is frozen and so keeps its values.
            let array = unsafe {
                PyArray1::borrow_from_array(&ArrayView1::from(values), slf.clone().into_any())
            };
            array.readwrite().make_nonwriteable();
            array
        }))
    }

    fn with_node_values(
        &self,
        py: Python<'_>,
        planes: Vec<([f64; 2], PyReadonlyArray1<'_, f64>)>,
    ) -> PyResult<Self> {
        let planes = planes.iter().map(|(pids, values)| Ok((*pids, values.as_slice()?)));
        let (planes, mut dpd) = (planes.collect::<PyResult<Vec<_>>>()?, self.0.clone());
        call(py, || {
            for (pids, values) in planes {
                dpd.set_node_values_by_pids(whole(pids), values)?;
            }
            Ok(Self(dpd))
        })
    }

    fn grid_is_reliable(&self, batch: Batch<'_>) -> PyResult<()> {
        batch.map(64 * QUICK, |[x1, x2]| Ok([self.0.grid_is_reliable(x1, x2).into()]))
    }

    /// Whether the grid gives the value at some point, though it is not reliable there.
    fn is_in_doubt(&self, x1: PyReadonlyArray1<'_, f64>, x2: PyReadonlyArray1<'_, f64>) -> bool {
        let (x1, x2) = (x1.as_array(), x2.as_array());
        self.0.boundary() == Boundary::Grid
            && x1.iter().zip(x2).any(|(&x1, &x2)| !self.0.grid_is_reliable(x1, x2))
    }

    fn xxf(&self, batch: Batch<'_>) -> PyResult<()> {
        batch.run(|[a, b, x1, x2, y], out| {
            by_pair(&self.0, [a, b], [x1, x2, y], out, chebdpd::Dpd::xxf_many)
        })
    }

    fn xxf_all(&self, batch: Batch<'_>) -> PyResult<()> {
        batch.run(|[x1, x2, y], out| {
            let out = out.as_chunks_mut().0.as_chunks_mut().0;
            fill_with(out, MEDIUM, |i| self.0.xxf_all(x1[i], x2[i], y[i]))
        })
    }

    fn xxf_estimate(&self, batch: Batch<'_>) -> PyResult<()> {
        self.estimate_each(MEDIUM, chebdpd::Dpd::xxf_estimate, batch)
    }

    fn xxf_direct_at(&self, nf: [Option<usize>; 2], batch: Batch<'_>) -> PyResult<()> {
        let theory = &self.0.setup().theory;
        batch.map(SLOW, |[a, b, x1, x2, y, mu1, mu2]| {
            let scales = [theory.scale_with(mu1, nf[0]), theory.scale_with(mu2, nf[1])];
            let (view, pair) = viewed(&self.0, [a, b])?;
            view.xxf_direct_at(pair, x1, x2, y, scales).map(numbers)
        })
    }

    fn luminosity(&self, other: &Self, batch: Batch<'_>) -> PyResult<()> {
        batch.each(MEDIUM, |[pids, x, y_min], i| {
            let ([a, b], terms) = summed([&self.0, &other.0], &[whole(fours(pids)[i])], None)?;
            a.luminosity(&b, &terms, fours(x)[i], y_min[i]).map(numbers)
        })
    }

    fn luminosity_sum(&self, other: &Self, terms: Terms, batch: Batch<'_>) -> PyResult<()> {
        let ([a, b], terms) = terms.summed([&self.0, &other.0])?;
        batch.run(|[x, y_min], out| {
            estimates(out, |out| a.luminosity_many(&b, &terms, fours(x), y_min, out))
        })
    }

    fn luminosity_estimate(&self, other: &Self, batch: Batch<'_>) -> PyResult<()> {
        batch.each(SLOW, |[pids, x, y_min], i| {
            let ([a, b], terms) = summed([&self.0, &other.0], &[whole(fours(pids)[i])], None)?;
            a.luminosity_estimate(&b, &terms, fours(x)[i], y_min[i]).map(numbers)
        })
    }

    fn sigma_eff(&self, other: &Self, pdf: &Pdf, terms: Terms, batch: Batch<'_>) -> PyResult<()> {
        let ([a, b], terms) = terms.summed([&self.0, &other.0])?;
        batch.each(MEDIUM, |[x, y_min], i| {
            a.sigma_eff(&b, &pdf.0, &terms, fours(x)[i], y_min[i]).map(numbers)
        })
    }

    fn integrated_f(&self, batch: Batch<'_>) -> PyResult<()> {
        self.estimate_each(MEDIUM, chebdpd::Dpd::integrated_f, batch)
    }

    fn integrated_f_estimate(&self, batch: Batch<'_>) -> PyResult<()> {
        self.estimate_each(SLOW, chebdpd::Dpd::integrated_f_estimate, batch)
    }

    fn msbar_f(&self, pdf: &Pdf, batch: Batch<'_>) -> PyResult<()> {
        batch.map(MEDIUM, |[a, b, x1, x2, nu]| {
            self.0.msbar_f(&pdf.0, partons([a, b])?, x1, x2, nu).map(numbers)
        })
    }

    fn momentum_sum_rule(&self, pdf: &Pdf, batch: Batch<'_>) -> PyResult<()> {
        batch.map(SLOW, |[a, x1, nu]| {
            self.0.momentum_sum_rule(&pdf.0, partons([a])?[0], x1, nu).map(sides)
        })
    }

    fn number_sum_rule(&self, pdf: &Pdf, batch: Batch<'_>) -> PyResult<()> {
        batch.map(SLOW, |[a, quark, x1, nu]| {
            let [a, quark] = partons([a, quark])?;
            self.0.number_sum_rule(&pdf.0, a, quark, x1, nu).map(sides)
        })
    }
}

fn sides(rule: SumRule) -> [f64; 3] {
    [rule.integral.value, rule.integral.error, rule.expected]
}
