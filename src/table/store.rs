//! A table's factors and cells: made when first needed, and kept within the memory budget.
//!
//! Each depends on nothing but its key, so the order of calls changes no bit. Nothing is ever
//! evicted: once the budget is spent, what is missing is computed directly.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use super::cell::Cell;
use super::cutoff;
use super::factor::Factor;
use super::regions::{Region, Span, join};
use crate::chebyshev::Subgrid;
use crate::compute::{Matrix, Once};
use crate::dpd::Dpd;
use crate::error::{Error, Result, ensure};
use crate::qcd::Parton;

type Slots<T> = Box<[Once<Box<T>>]>;

/// Names a factor. Where the partons can trade places, both use those of side 0.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Key {
    pub side: usize,
    pub region: usize,
    pub subgrid: usize,
    pub parton: Parton,
}

/// Why a part was not made.
enum Missing {
    OverBudget,
    Failed(Error),
}

pub struct Store {
    /// In the proton.
    pub dpd: Dpd,
    pub regions: Vec<Region>,
    pub tolerance: f64,
    sketches: [Once<Box<Matrix>>; 2],
    factors: [Slots<Factor>; 2],
    /// By y subgrid and first factor, then by second factor.
    cells: Slots<Slots<Cell>>,
    budget: AtomicUsize,
    used: AtomicUsize,
    full: AtomicBool,
}

impl Store {
    pub fn new(dpd: Dpd, spans: &[Span], budget: usize, tolerance: f64) -> Result<Self> {
        let (setup, regions) = (dpd.setup(), join(&dpd.setup().theory, spans)?);
        let counts = [0, 1].map(|side| 13 * regions.len() * setup.x[side].subgrids().len());
        Ok(Self {
            sketches: Default::default(),
            factors: counts.map(slots),
            cells: slots(setup.y.subgrids().len() * counts[0]),
            budget: budget.into(),
            used: 0.into(),
            full: false.into(),
            regions,
            tolerance,
            dpd,
        })
    }

    pub fn budget(&self) -> usize {
        self.budget.load(Relaxed)
    }

    pub fn used(&self) -> usize {
        self.used.load(Relaxed)
    }

    pub fn set_budget(&self, bytes: usize) -> Result<()> {
        ensure!(
            bytes >= self.used(),
            Argument,
            "the budget of {bytes} bytes is below the {} in use: set it before using the table",
            self.used()
        );
        self.budget.store(bytes, Relaxed);
        self.full.store(false, Relaxed);
        Ok(())
    }

    /// Every key of one side whose parton is active.
    pub fn keys(&self, side: usize) -> impl Iterator<Item = Key> {
        let subgrids = self.dpd.setup().x[side].subgrids().len();
        self.regions.iter().enumerate().flat_map(move |(region, Region { span, .. })| {
            (0..subgrids).flat_map(move |subgrid| {
                Parton::active(span.nf).iter().map(move |&parton| Key {
                    side,
                    region,
                    subgrid,
                    parton,
                })
            })
        })
    }

    /// The keys under which a pair's cell is kept, and whether they have traded places.
    #[inline]
    pub fn canonical(&self, [first, mut second]: [Key; 2]) -> ([Key; 2], bool) {
        second.side = self.second_side();
        if second < first { ([second, first], true) } else { ([first, second], false) }
    }

    pub fn second_side(&self) -> usize {
        usize::from(!self.dpd.is_symmetric())
    }

    pub fn x_subgrid(&self, key: Key) -> &Subgrid {
        &self.dpd.setup().x[key.side].subgrids()[key.subgrid]
    }

    #[inline]
    fn number(&self, key: Key) -> usize {
        (key.subgrid * self.regions.len() + key.region) * 13 + key.parton.slot()
    }

    #[inline]
    pub fn factor_slot(&self, key: Key) -> &Once<Box<Factor>> {
        &self.factors[key.side][self.number(key)]
    }

    #[inline]
    fn row_slot(&self, first: Key, y: usize) -> &Once<Box<Slots<Cell>>> {
        &self.cells[y * self.factors[0].len() + self.number(first)]
    }

    /// The cell, if it has been made.
    #[inline]
    pub fn ready(&self, [first, second]: [Key; 2], y: usize) -> Option<&Cell> {
        self.row_slot(first, y).get()?[self.number(second)].get().map(Box::as_ref)
    }

    /// Puts in a cell from a file, which costs none of the budget.
    pub fn restore(&self, [first, second]: [Key; 2], y: usize, cell: Cell) {
        let row = self.row_slot(first, y).get_or_init(|| Box::new(slots(self.factors[1].len())));
        let _ = row[self.number(second)].set(Box::new(cell));
    }

    /// Makes the cells of `first` with each of `seconds`, which share most of the work. Returns
    /// whether the budget allowed it.
    pub fn make_cells(&self, first: Key, seconds: &[Key], y: usize) -> Result<bool> {
        let (y_subgrid, projected) = (&self.dpd.setup().y.subgrids()[y], Once::default());
        let made = seconds.iter().try_for_each(|&second| {
            let factors = [self.factor(first)?, self.factor(second)?];
            let count = self.factors[1].len();
            let row = self.keep(self.row_slot(first, y), || {
                Ok((slots(count), count * size_of::<Once<Box<Cell>>>()))
            })?;
            self.keep(&row[self.number(second)], || {
                let project = || {
                    self.dpd.project_first(
                        factors[0].projector(),
                        self.x_subgrid(first).first,
                        y_subgrid,
                    )
                };
                let projected = projected.get_or_make(project)?;
                let cell =
                    Cell::new(projected, factors[1], y_subgrid, cutoff(&self.dpd, self.tolerance))?;
                let bytes = 8 * cell.values.len() + 2 * cell.lengths.len();
                Ok((cell, bytes))
            })
            .map(drop)
        });
        match made {
            Ok(()) => Ok(true),
            Err(Missing::OverBudget) => Ok(false),
            Err(Missing::Failed(error)) => Err(error),
        }
    }

    fn factor(&self, key: Key) -> std::result::Result<&Factor, Missing> {
        if let Some(factor) = self.factor_slot(key).get() {
            return Ok(factor);
        }
        let sketch = self.keep(&self.sketches[key.side], || {
            let sketch = self.dpd.sketch(key.side)?;
            let bytes = 8 * sketch.len();
            Ok((sketch, bytes))
        })?;
        self.keep(self.factor_slot(key), || {
            let factor = Factor::new(
                &self.dpd,
                key.side,
                sketch,
                key.parton,
                self.x_subgrid(key),
                &self.regions[key.region],
                cutoff(&self.dpd, self.tolerance),
            )?;
            let bytes = 8 * (factor.functions.len() + factor.projector.len());
            Ok((factor, bytes))
        })
    }

    /// What is in the slot, or else what `make` gives together with its size, if that fits.
    fn keep<'a, T>(
        &self,
        slot: &'a Once<Box<T>>,
        make: impl FnOnce() -> Result<(T, usize)>,
    ) -> std::result::Result<&'a T, Missing> {
        /// What the allocator and the structures around the numbers take.
        const OVERHEAD: usize = 320;
        let kept = slot.get_or_make(|| {
            if self.full.load(Relaxed) {
                return Err(Missing::OverBudget);
            }
            let (part, bytes) = make().map_err(Missing::Failed)?;
            let charge =
                |used: usize| Some(used + bytes + OVERHEAD).filter(|&used| used <= self.budget());
            if self.used.fetch_update(Relaxed, Relaxed, charge).is_err() {
                self.full.store(true, Relaxed);
                return Err(Missing::OverBudget);
            }
            Ok(Box::new(part))
        });
        kept.map(Box::as_ref)
    }
}

fn slots<T>(count: usize) -> Slots<T> {
    (0..count).map(|_| Once::default()).collect()
}
