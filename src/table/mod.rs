//! A DPD at any pair of scales, in microseconds.
//!
//! Each parton's (x, mu) plane is cut into patches. In a patch, a flavour is spanned by a few
//! dozen functions (`factor.rs`), and a flavour pair is a small tensor in these and in y
//! (`cell.rs`). Both are made when first needed (`store.rs`).

mod cell;
mod factor;
mod lookup;
mod records;
mod regions;
mod store;

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

pub(crate) use records::Layout;

use crate::chebyshev::Estimate;
use crate::compute::{fill_with, for_each, report};
use crate::dpd::{Dpd, Subprocess, integrated, luminosity, sigma_eff};
use crate::error::{Result, ensure};
use crate::pdf::Pdf;
use crate::qcd::{Parton, Polarization};
use lookup::Point;
use store::Store;

/// A DPD at every pair of scales in a range. Clones share all their memory, and so do threads.
#[derive(Clone)]
pub struct Table {
    store: Arc<Store>,
    antiproton: bool,
}

impl Table {
    /// The bytes that a table may use unless told otherwise.
    pub const DEFAULT_BUDGET: usize = 1_000_000_000;

    /// Covers both scales in `mu_range`, with `nf` flavours or else with those active at each
    /// scale. It shares the DPD's values and does its work when a value is first asked for.
    pub fn new(dpd: &Dpd, mu_range: [f64; 2], nf: Option<usize>) -> Result<Self> {
        Self::with_spans(
            dpd,
            &regions::cut(&dpd.setup().theory, mu_range, nf)?,
            Self::DEFAULT_BUDGET,
        )
    }

    fn with_spans(dpd: &Dpd, spans: &[regions::Span], budget: usize) -> Result<Self> {
        dpd.require_all_flavors()?;
        let antiproton = dpd.is_antiproton();
        let proton = if antiproton { dpd.conjugate() } else { dpd.clone() };
        Ok(Self { store: Arc::new(Store::new(proton, spans, budget)?), antiproton })
    }

    /// The DPD that it was made from.
    pub fn dpd(&self) -> Dpd {
        if self.antiproton { self.store.dpd.conjugate() } else { self.store.dpd.clone() }
    }

    /// The same table in the antiparticle, sharing all memory with this one.
    pub fn conjugate(&self) -> Self {
        Self { store: Arc::clone(&self.store), antiproton: !self.antiproton }
    }

    /// The lowest and highest scale.
    pub fn mu_range(&self) -> [f64; 2] {
        let regions = &self.store.regions;
        [regions[0].span.mu[0], regions[regions.len() - 1].span.mu[1]]
    }

    /// The number of flavours that it uses at a scale.
    pub fn nf(&self, mu: f64) -> Result<usize> {
        Ok(self.store.regions[self.region("mu", mu)?].span.nf)
    }

    /// The bytes that it has taken so far, beyond those of its DPD and of a mapped file.
    pub fn memory(&self) -> usize {
        self.store.used()
    }

    /// The limit on [`Table::memory`].
    pub fn budget(&self) -> usize {
        self.store.budget()
    }

    /// Sets the limit on [`Table::memory`]. What does not fit takes milliseconds per value.
    pub fn set_budget(&self, bytes: usize) -> Result<()> {
        self.store.set_budget(bytes)
    }

    /// Does now all the work that pairs of these partons will need, on the library's threads.
    /// If they do not fit the budget this fails, and the table is still usable.
    pub fn prepare(&self, partons: [&[Parton]; 2]) -> Result<()> {
        let store = &self.store;
        let keys = |side: usize| {
            store.keys(side).filter(move |key| partons[side].contains(&self.stored_as(key.parton)))
        };
        let mut rows: BTreeMap<_, BTreeSet<_>> = BTreeMap::new();
        for pair in keys(0).flat_map(|first| keys(1).map(move |second| [first, second])) {
            if pair.map(|key| store.x_subgrid(key).low).iter().sum::<f64>() < 1.0 {
                let ([first, second], _) = store.canonical(pair);
                for y in 0..store.dpd.setup().y.subgrids().len() {
                    rows.entry((y, first)).or_default().insert(second);
                }
            }
        }
        let (total, done) = (rows.values().map(BTreeSet::len).sum(), AtomicUsize::new(0));
        for_each(rows.into_iter(), |((y, first), seconds)| {
            report("preparing a table", done.load(Relaxed), total)?;
            let fits = store.make_cells(first, &Vec::from_iter(seconds.clone()), y)?;
            let percent = 100 * done.fetch_add(seconds.len(), Relaxed) / total;
            ensure!(
                fits,
                Memory,
                "only {percent}% of these flavours fit the table's budget of {} bytes",
                self.budget()
            );
            Ok(())
        })?;
        report("preparing a table", 1, 1)
    }

    /// x1 x2 F(x1, x2, y; mu1, mu2) in GeV².
    pub fn xxf(&self, pair: [Parton; 2], x1: f64, x2: f64, y: f64, mu: [f64; 2]) -> Result<f64> {
        Point::new(self, [x1, x2], mu)?.xxf(pair, y)
    }

    /// [`Table::xxf`] for all pairs, by [`Parton::slot`].
    pub fn xxf_all(&self, x1: f64, x2: f64, y: f64, mu: [f64; 2]) -> Result<[[f64; 13]; 13]> {
        Point::new(self, [x1, x2], mu)?.xxf_all(y)
    }

    /// [`Table::xxf`] at many points, given as arrays of x1, x2, y, mu1 and mu2, on the library's
    /// threads.
    pub fn xxf_many(
        &self,
        pair: [Parton; 2],
        points @ [x1, x2, y, mu1, mu2]: [&[f64]; 5],
        out: &mut [f64],
    ) -> Result<()> {
        ensure!(
            points.iter().all(|a| a.len() == out.len()),
            Argument,
            "the arrays differ in length"
        );
        fill_with(out, 256, |i| self.xxf(pair, x1[i], x2[i], y[i], [mu1[i], mu2[i]]))
    }

    /// [`Table::xxf_all`] at many points, as [`Table::xxf_many`].
    pub fn xxf_all_many(
        &self,
        points @ [x1, x2, y, mu1, mu2]: [&[f64]; 5],
        out: &mut [[[f64; 13]; 13]],
    ) -> Result<()> {
        ensure!(
            points.iter().all(|a| a.len() == out.len()),
            Argument,
            "the arrays differ in length"
        );
        fill_with(out, 4, |i| self.xxf_all(x1[i], x2[i], y[i], [mu1[i], mu2[i]]))
    }

    /// [`Dpd::luminosity`] with the first scattering at `mu[0]` and the second at `mu[1]`.
    pub fn luminosity(
        &self,
        other: &Self,
        subprocesses: &[Subprocess],
        x: [f64; 4],
        mu: [f64; 2],
        y_min: f64,
    ) -> Result<Estimate> {
        let [a, b] = self.beams(other, x, mu)?;
        luminosity([&a, &b], subprocesses, y_min)
    }

    /// [`Table::luminosity`] at many points, with arrays of mu1, mu2 and y_min, on the library's
    /// threads.
    pub fn luminosity_many(
        &self,
        other: &Self,
        subprocesses: &[Subprocess],
        x: &[[f64; 4]],
        scales @ [mu1, mu2, y_min]: [&[f64]; 3],
        out: &mut [Estimate],
    ) -> Result<()> {
        ensure!(
            x.len() == out.len() && scales.iter().all(|a| a.len() == out.len()),
            Argument,
            "the arrays differ in length"
        );
        fill_with(out, 32, |i| {
            self.luminosity(other, subprocesses, x[i], [mu1[i], mu2[i]], y_min[i])
        })
    }

    /// [`Dpd::sigma_eff`] at any scales.
    pub fn sigma_eff(
        &self,
        other: &Self,
        pdf: &Pdf,
        subprocesses: &[Subprocess],
        x: [f64; 4],
        mu: [f64; 2],
        y_min: f64,
    ) -> Result<Estimate> {
        let [a, b] = self.beams(other, x, mu)?;
        sigma_eff([&a, &b], pdf, subprocesses, y_min)
    }

    /// [`Dpd::integrated_f`] at any scales.
    pub fn integrated_f(
        &self,
        pair: [Parton; 2],
        x1: f64,
        x2: f64,
        mu: [f64; 2],
        y_min: f64,
    ) -> Result<Estimate> {
        integrated(&Point::new(self, [x1, x2], mu)?, pair, y_min)
    }

    fn beams<'a>(&'a self, other: &'a Self, x: [f64; 4], mu: [f64; 2]) -> Result<[Point<'a>; 2]> {
        Ok([Point::new(self, [x[0], x[1]], mu)?, Point::new(other, [x[2], x[3]], mu)?])
    }

    /// On a matching scale, the upper one.
    #[inline]
    fn region(&self, name: &str, mu: f64) -> Result<usize> {
        let [low, high] = self.mu_range();
        ensure!(
            low <= mu && mu <= high,
            Range,
            "{name} = {mu:?} is outside the table's range [{low:?}, {high:?}]"
        );
        Ok(self.store.regions[1..].iter().filter(|region| region.span.mu[0] <= mu).count())
    }

    fn stored_as(&self, parton: Parton) -> Parton {
        if self.antiproton { parton.anti() } else { parton }
    }
}

/// What a cell may leave out, relative to its largest values. Polarised DPDs change sign and fall
/// steeply with x1/x2, so more of their values lie far below those.
fn tolerance(dpd: &Dpd) -> f64 {
    if dpd.setup().polarizations == [Polarization::Unpolarized; 2] { 1e-8 } else { 1e-10 }
}
