//! Two beams.

use std::path::PathBuf;

use chebdpd::bindings::for_each;
use chebdpd::{Card, Channels, CollisionSettings, Policy, Term};
use pyo3::prelude::*;

use crate::batch::{Batch, MEDIUM, SLOW, fours, matrices};
use crate::call::{call, exception};
use crate::counts::Counts;
use crate::pdf::Pdf;
use crate::plain::{Input, whole};
use crate::prediction::Prediction;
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
        call(py, || self.0.save(path))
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

    fn counts(&self) -> Counts {
        Counts(self.0.counts())
    }

    fn reset_counts(&self) {
        self.0.reset_counts();
    }

    /// The batch ends in the generator's x f(x) if it `has_xf`, and else in a placeholder.
    fn weight(&self, has_xf: bool, batch: Batch<'_>) -> PyResult<()> {
        batch.each(4 * MEDIUM, |[pids, x, mu1, mu2, helicities, xf], i| {
            let [pids, helicities] = [pids, helicities].map(|flat| whole(fours(flat)[i]));
            let (mu, xf) = ([mu1[i], mu2[i]], has_xf.then(|| fours(xf)[i]));
            Ok([self.0.weight_with_helicities(pids, helicities, fours(x)[i], mu, xf)?])
        })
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

    /// Without a term, this gives the subtracted cross section.
    fn predict(
        &self,
        py: Python<'_>,
        term: Option<&str>,
        first: &Process,
        second: Option<&Process>,
        factors: [f64; 2],
    ) -> PyResult<Prediction> {
        call(py, || {
            let (first, second) = (first.copy(), second.map(Process::copy));
            let second = second.as_ref();
            let found = match term {
                Some(term) => self.0.varied_cross_section(term.parse()?, &first, second, factors),
                None => self.0.subtracted_cross_section(&first, second, factors),
            }?;
            Ok(Prediction::new(found, &first, second.unwrap_or(&first)))
        })
    }

    fn luminosity(&self, term: &str, batch: Batch<'_>) -> PyResult<()> {
        let term: Term = term.parse().map_err(exception)?;
        batch.each(MEDIUM, |[pids, x, mu1, mu2], i| {
            let pids = whole(fours(pids)[i]);
            Ok([self.0.luminosity_by_pids(term, pids, fours(x)[i], [mu1[i], mu2[i]])?])
        })
    }

    fn sum(&self, term: &str, batch: Batch<'_>) -> PyResult<()> {
        batch.run(|[first, second, x, mu1, mu2], out| {
            let [first, second] = [first, second].map(matrices);
            self.0.sum_many(term.parse()?, first, second, fours(x), [mu1, mu2], out)
        })
    }

    fn shares(&self, term: &str, batch: Batch<'_>) -> PyResult<()> {
        batch.run(|[first, second, x, mu1, mu2], out| {
            let ([first, second], term) = ([first, second].map(matrices), term.parse()?);
            let out: &mut [Channels] = out.as_chunks_mut().0.as_chunks_mut().0;
            let out: &mut [[[Channels; 13]; 13]] = out.as_chunks_mut().0.as_chunks_mut().0;
            for_each(out.iter_mut().enumerate(), |(i, out)| {
                let mu = [mu1[i], mu2[i]];
                let outcome = self.0.shares(term, &first[i], &second[i], fours(x)[i], mu, out);
                outcome.map_err(|error| error.at_point(i))
            })
        })
    }

    /// Gives four ids, y and the weight.
    fn sample(&self, batch: Batch<'_>) -> PyResult<()> {
        batch.each(SLOW, |[first, second, x, mu1, mu2, random], i| {
            let [first, second] = [first, second].map(|flat| &matrices(flat)[i]);
            let (mu, random) = ([mu1[i], mu2[i]], random.as_chunks().0[i]);
            let drawn = self.0.sample(first, second, fours(x)[i], mu, random)?;
            let [a1, a2, b1, b2] = drawn.partons.map(|parton| parton.pid().into());
            Ok([a1, a2, b1, b2, drawn.y, drawn.weight])
        })
    }
}

// Python aligns its objects to 16 bytes.
const _: () = assert!(align_of::<(Collision, Pdf, Table, crate::dpd::Dpd)>() <= 16);
