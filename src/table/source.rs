//! What a table knows from its DPD's source: direct values, PDFs, notes and parts.

use super::Table;
use crate::chebyshev::Estimate;
use crate::dpd::{Boundary, Counts};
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
        self.header.xxf_direct(pair, [x1, x2], y, self.scales(mu)?)
    }

    /// See [`Dpd::grid_is_reliable`](crate::Dpd::grid_is_reliable).
    #[inline]
    pub fn grid_is_reliable(&self, x1: f64, x2: f64) -> bool {
        self.header.grid_is_reliable([x1, x2])
    }

    /// What it does near x1 + x2 = 1.
    pub fn boundary(&self) -> Boundary {
        self.header.boundary()
    }

    /// The same table with another way near x1 + x2 = 1, sharing all memory with this one.
    pub fn with_boundary(&self, boundary: Boundary) -> Result<Self> {
        Ok(self.with_header(self.header.with_boundary(boundary)?))
    }

    /// What its DPD started from, or why that is not known.
    pub fn source(&self) -> Result<&Source> {
        self.header.source()
    }

    /// See [`Dpd::pdf`](crate::Dpd::pdf).
    pub fn pdf(&self) -> Result<Pdf> {
        self.source()?.pdf()
    }

    /// What to know before trusting it, one line each.
    pub fn notes(&self) -> Vec<String> {
        self.header.notes()
    }

    /// See [`Dpd::counts`](crate::Dpd::counts).
    pub fn counts(&self) -> Counts {
        self.header.counters.read()
    }

    /// A table of one part of the model alone, with the same settings. It is built anew.
    pub fn part(&self, parts: Parts) -> Result<Self> {
        self.alike(self.dpd().part(parts)?)
    }

    pub(crate) fn scales(&self, [mu1, mu2]: [f64; 2]) -> Result<[Scale; 2]> {
        let scale =
            |name, mu| Ok(Scale::new(mu, self.store.regions[self.region(name, mu)?].span.nf));
        Ok([scale("mu1", mu1)?, scale("mu2", mu2)?])
    }
}
