//! What a table knows from its DPD's source: direct values, PDFs, notes and parts.

use super::Table;
use crate::chebyshev::Estimate;
use crate::dpd::{Boundary, Direct};
use crate::error::Result;
use crate::pdf::Pdf;
use crate::qcd::{Parton, Scale};
use crate::source::{Parts, Source};

impl Table {
    /// [`Dpd::xxf_direct`](crate::Dpd::xxf_direct) at any scales of the table.
    pub fn xxf_direct(
        &self,
        pair: [Parton; 2],
        x1: f64,
        x2: f64,
        y: f64,
        mu: [f64; 2],
    ) -> Result<Estimate> {
        self.dpd().xxf_direct_at(pair, x1, x2, y, self.scales(mu)?)
    }

    /// [`Table::xxf_direct`] without its error, which saves a third of the time.
    pub(crate) fn xxf_direct_value(
        &self,
        pair: [Parton; 2],
        x: [f64; 2],
        y: f64,
        mu: [f64; 2],
    ) -> Result<f64> {
        Direct::new(&self.dpd(), x, self.scales(mu)?)?.xxf(pair, y)
    }

    /// See [`Dpd::grid_is_reliable`](crate::Dpd::grid_is_reliable).
    #[inline]
    pub fn grid_is_reliable(&self, x1: f64, x2: f64) -> bool {
        self.store.dpd.grid_is_reliable(x1, x2)
    }

    /// What it does near x1 + x2 = 1.
    pub fn boundary(&self) -> Boundary {
        self.boundary
    }

    /// The same table with another way near x1 + x2 = 1, sharing all memory with this one.
    pub fn with_boundary(&self, boundary: Boundary) -> Result<Self> {
        Ok(Self { boundary: self.store.dpd.with_boundary(boundary)?.boundary(), ..self.clone() })
    }

    /// What its DPD started from, or why that is not known.
    pub fn source(&self) -> Result<&Source> {
        self.store.dpd.source()
    }

    /// See [`Dpd::pdf`](crate::Dpd::pdf).
    pub fn pdf(&self) -> Result<Pdf> {
        self.store.dpd.pdf()
    }

    /// What to know before trusting it, one line each.
    pub fn notes(&self) -> Vec<String> {
        self.store.dpd.notes()
    }

    /// A table of one part of the model alone, with the same settings. It is built anew.
    pub fn part(&self, parts: Parts) -> Result<Self> {
        Self::with_spans(&self.dpd().part(parts)?, &self.spans(), self.budget(), self.tolerance())
    }

    pub(super) fn scales(&self, [mu1, mu2]: [f64; 2]) -> Result<[Scale; 2]> {
        let scale =
            |name, mu| Ok(Scale::new(mu, self.store.regions[self.region(name, mu)?].span.nf));
        Ok([scale("mu1", mu1)?, scale("mu2", mu2)?])
    }

    #[inline]
    pub(super) fn goes_direct(&self, [x1, x2]: [f64; 2]) -> bool {
        self.boundary == Boundary::Direct && !self.grid_is_reliable(x1, x2)
    }

    #[inline]
    pub(super) fn either_goes_direct(&self, other: &Self, x: [f64; 4]) -> bool {
        self.goes_direct([x[0], x[1]]) || other.goes_direct([x[2], x[3]])
    }
}
