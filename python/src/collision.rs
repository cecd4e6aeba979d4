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
use crate::table::Table;

/// Boxed, since its counters need more alignment than Python gives its objects.
#[pyclass(frozen, module = "chebdpd._core")]
pub struct Collision(Box<chebdpd::Collision>);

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

    fn notes(&self, py: Python<'_>) -> PyResult<Vec<String>> {
        call(py, || Ok(self.0.notes()))
    }

    fn counts(&self) -> Counts {
        Counts(self.0.counts())
    }

    fn reset_counts(&self) {
        self.0.reset_counts();
    }

    fn weight(&self, batch: Batch<'_>) -> PyResult<()> {
        batch.run(|at, out| self.weigh(at, None, out))
    }

    fn weight_with_xf(&self, batch: Batch<'_>) -> PyResult<()> {
        batch.run(|[pids, x, mu1, mu2, xf], out| self.weigh([pids, x, mu1, mu2], Some(xf), out))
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

impl Collision {
    fn weigh(
        &self,
        [pids, x, mu1, mu2]: [&[f64]; 4],
        xf: Option<&[f64]>,
        out: &mut [f64],
    ) -> chebdpd::Result<()> {
        let pids: Vec<_> = fours(pids).iter().copied().map(whole).collect();
        self.0.weight_many_by_pids(&pids, fours(x), [mu1, mu2], xf.map(fours), out)
    }
}

// Python aligns its objects to 16 bytes.
const _: () = assert!(align_of::<(Collision, Pdf, Table, crate::dpd::Dpd)>() <= 16);
