//! The tally of odd events, for the end of a run.

use std::fmt;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::settings::position;
use crate::error::Result;

/// What a collision has been asked for. It prints as a summary for the end of a run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counts {
    /// All weights, luminosities, sums and draws.
    pub points: u64,
    /// Those with an x, a scale or y_min outside the tables or the PDFs.
    pub off_grid: u64,
    /// Weights for which a PDF vanished or was not finite.
    pub zero_pdf: u64,
    /// Weights below zero, of events and of draws.
    pub negative: u64,
    /// Points so close to x1 + x2 = 1 that the grid's value may be far off.
    pub unreliable: u64,
}

impl Counts {
    /// The names that [`Counts::get`] knows.
    pub const NAMES: &[&str] = &["points", "off_grid", "zero_pdf", "negative", "unreliable"];

    /// A count by name.
    pub fn get(&self, name: &str) -> Result<u64> {
        let Self { points, off_grid, zero_pdf, negative, unreliable } = *self;
        Ok([points, off_grid, zero_pdf, negative, unreliable]
            [position("count", Self::NAMES, name)?])
    }
}

impl fmt::Display for Counts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { points, off_grid, zero_pdf, negative, unreliable } = self;
        write!(
            f,
            "{points} point{}: {off_grid} off the grid, {zero_pdf} with a vanishing PDF, {negative} \
             with a negative weight, {unreliable} unreliable near x1 + x2 = 1",
            if *points == 1 { "" } else { "s" }
        )
    }
}

/// In the order of [`Counts`].
#[derive(Clone, Copy)]
pub enum Count {
    Point,
    OffGrid,
    ZeroPdf,
    Negative,
    Unreliable,
}

/// On a cache line of their own, so that counting does not slow other threads' reading.
#[derive(Default)]
#[repr(align(64))]
pub struct Counters([AtomicU64; 5]);

impl Counters {
    #[inline]
    pub fn add(&self, count: Count) {
        self.0[count as usize].fetch_add(1, Relaxed);
    }

    pub fn read(&self) -> Counts {
        let [points, off_grid, zero_pdf, negative, unreliable] =
            self.0.each_ref().map(|counter| counter.load(Relaxed));
        Counts { points, off_grid, zero_pdf, negative, unreliable }
    }

    pub fn reset(&self) {
        for counter in &self.0 {
            counter.store(0, Relaxed);
        }
    }
}
