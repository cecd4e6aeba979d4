//! Values at points: from the grid, and straight from the source where the grid is unreliable.

use super::query::{Queries, Query};
use super::sweep::{AtScales, sweep};
use crate::chebyshev::Estimate;
use crate::dpd::{Boundary, Counts};
use crate::error::Result;
use crate::qcd::Parton;
use crate::table::Table;

/// Beyond this x1 + x2, the accuracy of most grids falls quickly.
const LARGE_X: f64 = 0.8;
/// The relative error from which a result is unreliable.
const TOLERANCE: f64 = 0.01;

/// Why not to rely on a value. The gravest comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Warning {
    /// A flavour is not active at its scale, so the value is 0.
    Inactive,
    /// An unpolarised value is below 0 by more than its error.
    Negative,
    /// The error estimate exceeds 1% of the value.
    Unreliable,
    /// The value is from the grid, near x1 + x2 = 1.
    LargeX,
    /// An integral over y is at a scale at which the model does not hold.
    LowScale,
    /// An integral over y depends strongly on y_min.
    CutoffSensitive,
    /// A luminosity of colour DPDs is at a scale far above the mass of its scattering.
    HighScale,
}

/// A value, with what is known of its quality.
#[derive(Clone, Copy, Debug, Default)]
pub struct Evaluation {
    /// The value.
    pub value: f64,
    /// Its absolute error; NaN if there is no estimate.
    pub error: f64,
    /// Whether it came straight from the source.
    pub is_direct: bool,
    /// A bit for each [`Warning`].
    warnings: u8,
}

impl Evaluation {
    /// Whether this warning applies.
    pub fn has(self, warning: Warning) -> bool {
        self.warnings & (1 << warning as u8) != 0
    }

    /// Whether its relative error is known to exceed this.
    pub fn is_worse_than(self, tolerance: f64) -> bool {
        self.error > tolerance * self.value.abs()
    }

    pub(super) fn warn_if(&mut self, applies: bool, warning: Warning) {
        self.warnings |= u8::from(applies) << warning as u8;
    }

    /// An integral over y, with the counts of a beam that has done no other.
    pub(super) fn of_integral(estimate: Estimate, counts: Counts) -> Self {
        let mut found = Self::from(estimate);
        found.warn_if(counts.low_scale > 0, Warning::LowScale);
        found.warn_if(counts.cutoff_sensitive > 0, Warning::CutoffSensitive);
        found
    }

    /// Adds the warnings that follow from the final value and error.
    pub(super) fn judge(&mut self, must_be_positive: bool) {
        self.warn_if(must_be_positive && self.value + self.error.max(0.0) < 0.0, Warning::Negative);
        self.warn_if(self.is_worse_than(TOLERANCE), Warning::Unreliable);
    }

    fn judged_for(mut self, table: &Table, query: &Query) -> Self {
        for (parton, scale) in query.partons().into_iter().zip(query.scales(table)) {
            self.warn_if(parton.flavor() > scale.nf, Warning::Inactive);
        }
        self.judge(table.setup().is_ordinary());
        self
    }
}

impl From<Estimate> for Evaluation {
    fn from(Estimate { value, error }: Estimate) -> Self {
        Self { value, error, ..Self::default() }
    }
}

/// How values at many points are found. By default the DPD is evolved to each pair of scales, or
/// read from a table if there are more than 100, and direct values replace unreliable ones.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Method {
    /// Whether to stay on the grid where it is unreliable.
    pub on_grid: bool,
    /// Whether [`Method::xxf`] takes direct values everywhere.
    pub all_direct: bool,
    /// Whether to evolve however many pairs of scales there are, which gives error estimates.
    pub exact: bool,
    /// [`Method::xxf`] replaces a value with a larger relative error by a direct one.
    pub tolerance: f64,
}

impl Default for Method {
    fn default() -> Self {
        Self { on_grid: false, all_direct: false, exact: false, tolerance: TOLERANCE }
    }
}

impl Method {
    /// x1 x2 F of a table's DPD, at any scales.
    pub fn xxf(self, table: &Table, queries: &Queries) -> Result<Vec<Evaluation>> {
        let dpd = table.dpd();
        let direct = |query: &Query| {
            let Query { x: [x1, x2, ..], y, .. } = *query;
            let dpd = dpd.for_pids(query.pids())?;
            let found = dpd.xxf_direct_at(query.partons(), x1, x2, y, query.scales(table))?;
            Ok(Evaluation { is_direct: true, ..found.into() }.judged_for(table, query))
        };
        if self.all_direct {
            return queries.answer_on_threads(|_, query| direct(query));
        }
        let value = |at: &AtScales, query: &Query| {
            let Query { x: [x1, x2, ..], y, mu, .. } = *query;
            // The grid is read even for a direct value, so that a point off it is always an error.
            let mut found = Evaluation::from(match at {
                AtScales::Evolved(dpds) => {
                    dpds[0].for_pids(query.pids())?.xxf_estimate(query.partons(), x1, x2, y)?
                }
                AtScales::Tabled(tables) => Estimate {
                    value: tables[0].for_pids(query.pids())?.xxf(query.partons(), x1, x2, y, mu)?,
                    error: f64::NAN,
                },
            });
            self.mark(&mut found, table, x1, x2);
            let is_poor = self.may_go_direct(table) && found.is_worse_than(self.tolerance);
            if found.is_direct || is_poor {
                direct(query)
            } else {
                Ok(found.judged_for(table, query))
            }
        };
        sweep(&[table.with_boundary(Boundary::Grid)?], queries, self.exact, &own_pair, &value)
    }

    /// ∫ d²y F from each point's y on, with no factors of x.
    pub fn integrated_f(self, table: &Table, queries: &Queries) -> Result<Vec<Evaluation>> {
        let value = |at: &AtScales, query: &Query| {
            let Query { x: [x1, x2, ..], y, mu, .. } = *query;
            let mut found = match at {
                AtScales::Evolved(dpds) => {
                    let dpd = dpds[0].for_pids(query.pids())?.uncounted();
                    let found = dpd.integrated_f_estimate(query.partons(), x1, x2, y)?;
                    Evaluation::of_integral(found, dpd.counts())
                }
                AtScales::Tabled(tables) => {
                    let table = tables[0].for_pids(query.pids())?.uncounted();
                    let found = table.integrated_f(query.partons(), x1, x2, mu, y)?;
                    Evaluation::of_integral(without_error(found), table.counts())
                }
            };
            self.mark(&mut found, table, x1, x2);
            Ok(found.judged_for(table, query))
        };
        sweep(&[self.applied_to(table)?], queries, self.exact, &own_pair, &value)
    }

    /// Whether a point takes direct values, whatever its error.
    pub(crate) fn goes_direct(self, table: &Table, x1: f64, x2: f64) -> bool {
        self.may_go_direct(table) && !table.grid_is_reliable(x1, x2)
    }

    fn may_go_direct(self, table: &Table) -> bool {
        !self.on_grid && table.source().is_ok()
    }

    /// Records where a beam's values come from.
    pub(super) fn mark(self, found: &mut Evaluation, table: &Table, x1: f64, x2: f64) {
        let is_large = !table.grid_is_reliable(x1, x2) || (LARGE_X < x1 + x2 && x1 + x2 < 1.0);
        found.is_direct |= self.goes_direct(table, x1, x2);
        found.warn_if(is_large && !self.may_go_direct(table), Warning::LargeX);
    }

    /// The table whose integrals follow this method.
    pub(super) fn applied_to(self, table: &Table) -> Result<Table> {
        let boundary = if self.may_go_direct(table) { Boundary::Direct } else { Boundary::Grid };
        table.with_boundary(boundary)
    }
}

fn own_pair(query: &Query, _beam: usize) -> Vec<[Parton; 2]> {
    vec![query.partons()]
}

/// A table's own estimate would mislead, since it leaves out the interpolation in x.
pub fn without_error(estimate: Estimate) -> Estimate {
    Estimate { error: f64::NAN, ..estimate }
}
