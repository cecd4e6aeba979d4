//! Two beams.

use std::path::PathBuf;

use chebdpd::bindings::batch::{Notes, of_collision};
use chebdpd::{Card, CollisionSettings, Counts, Estimate, Policy};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::call::{Batch, call, exception};
use crate::pdf::Pdf;
use crate::plain::Input;
use crate::process::Process;
use crate::table::Table;

/// Boxed, since its counters need more alignment than Python gives its objects.
#[pyclass(frozen, module = "chebdpd._core")]
pub struct Collision(pub Box<chebdpd::Collision>);

impl From<&chebdpd::Collision> for Collision {
    fn from(collision: &chebdpd::Collision) -> Self {
        Self(Box::new(collision.clone()))
    }
}

#[pymethods]
impl Collision {
    #[staticmethod]
    fn open(py: Python<'_>, input: Input) -> PyResult<Self> {
        call(py, || input.open(chebdpd::Collision::open, Card::collision)).map(Box::new).map(Self)
    }

    #[staticmethod]
    fn of_tables(py: Python<'_>, a: &Table, b: &Table) -> PyResult<Self> {
        call(py, || chebdpd::Collision::new(&a.0, &b.0)).map(Box::new).map(Self)
    }

    fn save(&self, py: Python<'_>, path: PathBuf) -> PyResult<()> {
        call(py, || self.0.save(&path))
    }

    fn tables(&self) -> [Table; 2] {
        self.0.tables().map(|table| Table(table.clone()))
    }

    fn companion_tables(&self) -> Vec<Table> {
        self.0.companion_tables().flatten().map(|table| Table(table.clone())).collect()
    }

    /// The numbers by name, and the policy for odd events.
    fn settings(&self) -> (Vec<(&'static str, f64)>, String) {
        let settings = self.0.settings();
        let numbers = CollisionSettings::NAMES.iter();
        let numbers = numbers.filter_map(|&name| Some((name, settings.get(name).ok()?)));
        (numbers.collect(), settings.odd_events.to_string())
    }

    fn with_settings(&self, numbers: Vec<(String, f64)>, odd_events: &str) -> PyResult<Self> {
        let mut settings = self.0.settings();
        let mut change = || {
            settings.odd_events = odd_events.parse::<Policy>()?;
            numbers.iter().try_for_each(|(name, value)| settings.set(name, *value))?;
            self.0.with_settings(settings)
        };
        change().map(Box::new).map(Self).map_err(exception)
    }

    fn with_pdfs(&self, a: &Pdf, b: &Pdf) -> PyResult<Self> {
        let mut collision = self.0.clone();
        collision.set_pdfs([&a.0, &b.0]).map_err(exception)?;
        Ok(Self(collision))
    }

    /// For the tables of beams a and b.
    fn with_boundaries(&self, py: Python<'_>, names: [String; 2]) -> PyResult<Self> {
        let change = |[a, b]: [&chebdpd::Table; 2]| {
            Ok([a.with_boundary(names[0].parse()?)?, b.with_boundary(names[1].parse()?)?])
        };
        call(py, || self.0.with_tables(change)).map(Box::new).map(Self)
    }

    fn notes(&self, py: Python<'_>) -> PyResult<Vec<String>> {
        call(py, || Ok(self.0.notes()))
    }

    fn counts(&self) -> Vec<(&'static str, u64)> {
        let counts = self.0.counts();
        Counts::NAMES.iter().filter_map(|&name| Some((name, counts.get(name).ok()?))).collect()
    }

    fn summary(&self) -> String {
        self.0.counts().to_string()
    }

    fn reset_counts(&self) {
        self.0.reset_counts();
    }

    fn evaluate(&self, call: &str, term: &str, batch: Batch<'_>) -> PyResult<Notes> {
        batch.run(&|batch| of_collision(call, &self.0, term.parse()?, batch))
    }

    /// The value of each bin, and the notes that arose.
    fn single_cross_section(
        &self,
        py: Python<'_>,
        process: &Process,
    ) -> PyResult<(Vec<f64>, Vec<String>)> {
        call(py, || {
            // A clone has no notes from earlier calls.
            let fresh = self.0.clone();
            let known = fresh.notes();
            let found = fresh.single_cross_section(&process.copy())?;
            let notes = fresh.notes().into_iter().filter(|note| !known.contains(note));
            Ok((found.iter().map(|bin| bin.value).collect(), notes.collect()))
        })
    }

    /// The fields of Python's `Prediction`, and the notes. Without a term, this gives the
    /// subtracted cross section.
    fn predict<'py>(
        &self,
        py: Python<'py>,
        term: Option<&str>,
        first: &Process,
        second: Option<&Process>,
        factors: [f64; 2],
    ) -> PyResult<Bound<'py, PyDict>> {
        let (first, second) = py.detach(|| (first.copy(), second.map(Process::copy)));
        let second = second.as_ref();
        let found = call(py, || match term {
            Some(term) => self.0.varied_cross_section(term.parse()?, &first, second, factors),
            None => self.0.subtracted_cross_section(&first, second, factors),
        })?;
        let numbers = |estimate: Estimate| [estimate.value, estimate.error];
        let ([rows, columns], shares) = (found.all_bins(), found.shares);
        let fields = PyDict::new(py);
        fields.set_item("errors", found.errors())?;
        fields.set_item("total", numbers(found.total()))?;
        fields.set_item("sigma_eff_mb", found.sigma_eff_mb([&rows, &columns]))?;
        fields
            .set_item("asymmetry", found.hemisphere_asymmetry(&first, second.unwrap_or(&first)))?;
        fields.set_item("shares", [shares.off_grid, shares.low_scale, shares.near_boundary])?;
        let single = found.single.map(|bins| bins.into_iter().map(numbers).collect::<Vec<_>>());
        fields.set_item("single", single)?;
        fields.set_item("values", found.double)?;
        fields.set_item("notes", found.notes)?;
        Ok(fields)
    }
}

// Python aligns its objects to 16 bytes.
const _: () = assert!(align_of::<(Collision, Pdf, Table, crate::dpd::Dpd)>() <= 16);
