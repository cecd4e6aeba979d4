//! A DPD at any pair of scales, in microseconds.
//!
//! Each parton's (x, mu) plane is cut into patches. In a patch, a flavour is spanned by a few
//! dozen functions (`factor.rs`), and a flavour pair is a small tensor in these and in y
//! (`cell.rs`). Both are made when first needed (`making.rs`) and kept (`store.rs`). They are
//! evaluated at one point (`lookup.rs`) or at a batch of points in the same patches (`batch.rs`).

mod accuracy;
mod batch;
mod cell;
mod compact;
mod exact;
mod factor;
mod lookup;
mod making;
mod many;
mod project;
mod queries;
mod records;
mod reduced;
mod regions;
mod smallest;
mod source;
mod store;

use std::borrow::Cow;
use std::sync::Arc;

pub(crate) use batch::{Batch, PairList, pairs};
pub(crate) use lookup::TablePoint;
pub(crate) use many::{in_batches, whole_profiles};
pub(crate) use records::Layout;
pub(crate) use reduced::{Demanded, PointRows};

use crate::compute::CollectVec;
use crate::dpd::{Dpd, Header};
use crate::error::{Result, ensure};
use crate::qcd::{Hadron, OctetGluon};
use crate::source::Setup;
use accuracy::Accuracy;
use regions::Span;
use store::Store;

/// A DPD at every pair of scales in a range. Clones share all their memory, and so do threads.
#[derive(Clone)]
pub struct Table {
    store: Arc<Store>,
    /// That of its DPD. Tables that share a store differ in hadron, gluons and boundary alone.
    pub(crate) header: Arc<Header>,
}

impl Table {
    /// The bytes that a table may use unless told otherwise.
    pub const DEFAULT_BUDGET: usize = 1_000_000_000;
    /// The relative error that 99% of values keep unless told otherwise.
    pub const DEFAULT_TOLERANCE: f64 = 1e-5;

    /// Covers both scales in `mu_range`, with `nf` flavours or else with those active at each
    /// scale. It shares the DPD's values and does its work when a value is first asked for.
    pub fn new(dpd: &Dpd, mu_range: [f64; 2], nf: Option<usize>) -> Result<Self> {
        let accuracy = Accuracy::new(dpd.setup(), Self::DEFAULT_TOLERANCE);
        let spans = regions::cut(&dpd.setup().theory, mu_range, nf, accuracy.digits)?;
        dpd.all_flavors()?;
        Self::empty(dpd.clone(), &spans, nf, Self::DEFAULT_BUDGET, accuracy)
    }

    fn empty(
        dpd: Dpd,
        spans: &[Span],
        fixed_nf: Option<usize>,
        budget: usize,
        accuracy: Accuracy,
    ) -> Result<Self> {
        let header = Arc::new(dpd.header.uncounted());
        Ok(Self { store: Arc::new(Store::new(dpd, spans, fixed_nf, budget, accuracy)?), header })
    }

    /// An empty table of another DPD, with the same settings.
    fn alike(&self, dpd: Dpd) -> Result<Self> {
        Self::empty(dpd, &self.spans(), self.fixed_nf(), self.budget(), self.store.accuracy)
    }

    /// A table of the same DPD, range and budget in which 99% of values keep this relative error,
    /// from 1e-6 to 0.1. It starts empty. A larger tolerance is faster and takes less memory.
    pub fn with_tolerance(&self, tolerance: f64) -> Result<Self> {
        Self::check_tolerance(tolerance)?;
        ensure!(
            !self.is_compact(),
            Argument,
            "a compact table has left its DPD behind, so its tolerance stays {:?}",
            self.tolerance()
        );
        let setup = &self.header.setup;
        let accuracy = Accuracy::new(setup, tolerance);
        let refined = |span: Span| Span::new(&setup.theory, span.mu, span.nf, accuracy.digits);
        let spans = self.spans().into_iter().map(refined).try_collect_vec()?;
        Self::empty(self.dpd(), &spans, self.fixed_nf(), self.budget(), accuracy)
    }

    /// The relative error that 99% of its values keep, of those with y above about 1/mu.
    pub fn tolerance(&self) -> f64 {
        self.store.accuracy.tolerance
    }

    pub(crate) fn check_tolerance(tolerance: f64) -> Result<()> {
        ensure!(
            (1e-6..=0.1).contains(&tolerance),
            Argument,
            "tolerance = {tolerance:?}, but must be from 1e-6 to 0.1"
        );
        Ok(())
    }

    /// The DPD that it was made from. That of a compact table has no values on its grid.
    pub fn dpd(&self) -> Dpd {
        Dpd { header: Box::new(Header::clone(&self.header)), values: self.store.values.clone() }
    }

    /// The same table in the antiparticle, sharing all memory with this one.
    pub fn conjugate(&self) -> Self {
        self.in_hadron(self.hadron().anti())
    }

    /// The same table in another hadron, sharing all memory with this one.
    pub fn in_hadron(&self, hadron: Hadron) -> Self {
        if hadron == self.hadron() {
            return self.clone();
        }
        self.with_header(self.header.in_hadron(hadron))
    }

    /// See [`Dpd::with_gluons`]. It shares all memory with this one.
    pub fn with_gluons(&self, gluons: [OctetGluon; 2]) -> Result<Self> {
        Ok(self.with_header(self.header.with_gluons(gluons)?))
    }

    /// See [`Dpd::for_pids`].
    #[inline]
    pub fn for_pids(&self, pairs: impl IntoIterator<Item = [i32; 2]>) -> Result<Cow<'_, Self>> {
        let gluons = self.header.gluons_for(pairs)?;
        gluons.map_or(Ok(Cow::Borrowed(self)), |gluons| self.with_gluons(gluons).map(Cow::Owned))
    }

    pub(crate) fn uncounted(&self) -> Self {
        self.with_header(self.header.uncounted())
    }

    pub(crate) fn with_header(&self, header: Header) -> Self {
        Self { header: Arc::new(header), store: self.store.clone() }
    }

    /// The theory, grids and polarisations of its DPD.
    pub fn setup(&self) -> &Setup {
        &self.header.setup
    }

    /// The hadron that it describes.
    #[inline]
    pub fn hadron(&self) -> Hadron {
        self.header.hadron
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

    /// The number of flavours, if it was made with one for all scales.
    pub fn fixed_nf(&self) -> Option<usize> {
        self.store.fixed_nf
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

    fn spans(&self) -> Vec<Span> {
        self.store.regions.iter().map(|region| region.span).collect_vec()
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

    /// Whether the two differ at most in their hadron.
    pub(crate) fn is_alike(&self, other: &Self) -> bool {
        self.shares_cells_with(other)
            && self.boundary() == other.boundary()
            && self.header.gluons == other.header.gluons
    }

    /// Whether the two were made as one, and differ at most in hadron and boundary.
    pub(crate) fn shares_cells_with(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.store, &other.store)
    }
}
