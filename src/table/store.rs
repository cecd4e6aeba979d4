//! A table's factors and cells, kept within the memory budget.
//!
//! Each depends on nothing but its key, so the order of calls changes no bit. Nothing is ever
//! evicted: once the budget is spent, what is missing is computed from the DPD's values.

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use super::accuracy::Accuracy;
use super::cell::TableCell;
use super::factor::Factor;
use super::making::Demand;
use super::regions::{Region, Span, join};
use crate::chebyshev::Subgrid;
use crate::compute::{MapEach, Matrix, Once, Scratch};
use crate::dpd::{Dpd, Header, NodeValues};
use crate::error::{Error, Result, ensure};
use crate::qcd::{SLOTS, Slot};

/// What the allocator and the structures around the numbers of a part take.
const OVERHEAD: usize = 320;

type Slots<T> = Box<[Once<T>]>;

/// Names a factor. Where the partons can trade places, both use those of side 0.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Key {
    pub side: usize,
    pub region: usize,
    pub subgrid: usize,
    pub slot: Slot,
}

/// Names a cell by its factors, in [`Store::canonical`] order, and its y subgrid.
pub type CellKey = ([Key; 2], usize);

/// The cells of one first factor and y subgrid, by their second factor.
pub struct Row {
    /// Most are never made, so each has an allocation of its own.
    pub cells: Slots<Box<TableCell>>,
    /// Held while some are being made, since they share most of the work.
    pub making: Mutex<()>,
}

pub struct Store {
    /// Its hadron, gluons and boundary are not used: the cells are those of the proton's grid.
    pub header: Header,
    /// A compact table has none.
    pub values: Option<NodeValues>,
    pub fixed_nf: Option<usize>,
    pub regions: Vec<Region>,
    pub accuracy: Accuracy,
    pub sketches: [Once<Matrix>; 2],
    /// By the side of the keys.
    pub demand: [Demand; 2],
    pub scratch: Scratch,
    factors: [Slots<Factor>; 2],
    /// By y subgrid and first factor.
    rows: Slots<Row>,
    budget: AtomicUsize,
    used: AtomicUsize,
    full: AtomicBool,
}

impl Store {
    pub fn new(
        dpd: Dpd,
        spans: &[Span],
        fixed_nf: Option<usize>,
        budget: usize,
        accuracy: Accuracy,
    ) -> Result<Self> {
        let setup = dpd.setup();
        let regions = join(setup, spans)?;
        let counts = [0, 1].map_each(|side| SLOTS * regions.len() * setup.x[side].subgrids().len());
        Ok(Self {
            sketches: Default::default(),
            demand: Default::default(),
            scratch: Scratch::default(),
            factors: counts.map_each(slots),
            rows: slots(setup.y.subgrids().len() * counts[0]),
            budget: budget.into(),
            used: 0.into(),
            full: false.into(),
            regions,
            accuracy,
            fixed_nf,
            header: *dpd.header,
            values: dpd.values,
        })
    }

    /// Whether a part has failed to fit the budget.
    pub fn is_full(&self) -> bool {
        self.full.load(Relaxed)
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
    pub fn keys(&self, side: usize) -> Vec<Key> {
        let (setup, mut keys) = (&self.header.setup, Vec::new());
        for (region, Region { span, .. }) in self.regions.iter().enumerate() {
            let slots = setup.colour.slots(span.nf);
            for subgrid in 0..setup.x[side].subgrids().len() {
                keys.extend(slots.iter().map(|&slot| Key { side, region, subgrid, slot }));
            }
        }
        keys
    }

    /// The keys under which a pair's cell is kept, and whether they have traded places.
    #[inline]
    pub fn canonical(&self, [first, mut second]: [Key; 2]) -> ([Key; 2], bool) {
        second.side = self.second_side();
        if second < first { ([second, first], true) } else { ([first, second], false) }
    }

    pub fn second_side(&self) -> usize {
        usize::from(!self.header.symmetric)
    }

    /// Whether two patches reach below x1 + x2 = 1.
    pub fn is_inside(&self, [first, second]: [Key; 2]) -> bool {
        self.x_subgrid(first).low + self.x_subgrid(second).low < 1.0
    }

    #[inline]
    pub fn x_subgrid(&self, key: Key) -> &Subgrid {
        &self.header.setup.x[key.side].subgrids()[key.subgrid]
    }

    #[inline]
    pub fn number(&self, key: Key) -> usize {
        (key.subgrid * self.regions.len() + key.region) * SLOTS + key.slot.index()
    }

    #[inline]
    pub fn factor_slot(&self, key: Key) -> &Once<Factor> {
        &self.factors[key.side][self.number(key)]
    }

    #[inline]
    fn row_slot(&self, first: Key, y: usize) -> &Once<Row> {
        &self.rows[y * self.factors[0].len() + self.number(first)]
    }

    /// The factor of a cell that is ready.
    #[inline]
    pub fn factor(&self, key: Key) -> &Factor {
        self.factor_slot(key).get().expect("made before its cells")
    }

    /// The cell, if it has been made.
    #[inline]
    pub fn ready(&self, ([first, second], y): CellKey) -> Option<&TableCell> {
        self.row_slot(first, y).get()?.cells[self.number(second)].get().map(Box::as_ref)
    }

    /// All that is ready. Other threads may be adding parts, but each cell listed has its factors.
    #[allow(clippy::type_complexity)]
    pub fn contents(&self) -> (Vec<(Key, &Factor)>, Vec<(CellKey, &TableCell)>) {
        let (mut factors, mut cells) = (Vec::new(), Vec::new());
        for key in [self.keys(0), self.keys(1)].concat() {
            factors.extend(self.factor_slot(key).get().map(|factor| (key, factor)));
        }
        let of_side = |side| factors.iter().map(|part| part.0).filter(move |key| key.side == side);
        for first in of_side(0) {
            for second in of_side(self.second_side()) {
                let keys = (0..self.header.setup.y.subgrids().len()).map(|y| ([first, second], y));
                cells.extend(keys.filter_map(|key| Some((key, self.ready(key)?))));
            }
        }
        (factors, cells)
    }

    /// Puts in a cell from a file, which costs none of the budget.
    pub fn restore(&self, ([first, second], y): CellKey, cell: TableCell) {
        let row = self.row_slot(first, y).get_or_init(|| self.empty_row());
        let _ = row.cells[self.number(second)].set(Box::new(cell));
    }

    /// `None` if it does not fit the budget.
    pub fn row(&self, first: Key, y: usize) -> Result<Option<&Row>> {
        let bytes = self.factors[1].len() * size_of::<Once<Box<TableCell>>>();
        self.keep(self.row_slot(first, y), || Ok((self.empty_row(), bytes)))
    }

    fn empty_row(&self) -> Row {
        Row { cells: slots(self.factors[1].len()), making: Mutex::default() }
    }

    /// What is in the slot, or else what `make` gives together with its size, if that fits.
    pub fn keep<'a, T>(
        &self,
        slot: &'a Once<T>,
        make: impl FnOnce() -> Result<(T, usize)>,
    ) -> Result<Option<&'a T>> {
        let kept = slot.get_or_make(|| {
            if self.is_full() {
                return Err(NotKept::OverBudget);
            }
            let (part, bytes) = make().map_err(NotKept::Failed)?;
            let charge =
                |used: usize| Some(used + bytes + OVERHEAD).filter(|&used| used <= self.budget());
            if self.used.fetch_update(Relaxed, Relaxed, charge).is_err() {
                self.full.store(true, Relaxed);
                return Err(NotKept::OverBudget);
            }
            Ok(part)
        });
        match kept {
            Ok(part) => Ok(Some(part)),
            Err(NotKept::OverBudget) => Ok(None),
            Err(NotKept::Failed(error)) => Err(error),
        }
    }
}

enum NotKept {
    OverBudget,
    Failed(Error),
}

fn slots<T>(count: usize) -> Slots<T> {
    (0..count).map(|_| Once::default()).collect()
}
