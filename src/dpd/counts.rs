//! The tally of integrals over y whose result is in doubt, for the end of a run.

use std::fmt;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use crate::compute::CollectVec;
use crate::error::Result;
use crate::text::choose_name;

const LOW_SCALE: &str = "at some scales the model does not hold, and results may be far off: below \
    mu0 or b0/y_max a part of it is evolved downwards at every y. Raise the scale or model.y_max, \
    or lower model.mu0";
const UNPHYSICAL: &str = "some unpolarised results are negative, which no cross section is: the \
    model does not hold there. The usual causes are a low scale, a y_min below b0/mu, a heavy quark \
    near its threshold and x1 + x2 near 1";
const INACTIVE: &str = "some weights are 0 because an incoming quark is not active in the DPD at its \
    scale: see table.nf and the quark's threshold";
const HIGH_SCALE: &str = "at some points a scale lies far above the mass of its scattering, \
    sqrt(x x' s), where the colour DPDs' Sudakov factor can make results far too large";

/// What a collision, a table or a DPD has integrated. It prints as a summary for the end of a run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counts {
    /// All weights, luminosities, sums and draws.
    pub points: u64,
    /// Those with an x, a scale or y_min outside the tables or the PDFs.
    pub off_grid: u64,
    /// Weights for which a PDF vanished or was not finite.
    pub zero_pdf: u64,
    /// Weights below zero, of events and of draws, and unpolarised luminosities below zero.
    pub negative: u64,
    /// Points so close to x1 + x2 = 1 that the grid's value may be far off.
    pub unreliable: u64,
    /// Points with a scale below [`Source::lowest_scale`](crate::Source::lowest_scale).
    pub low_scale: u64,
    /// Results that change by more than 0.5% when y_min changes by 1%.
    pub cutoff_sensitive: u64,
    /// The negative results that neither spin nor the user's own signs explain.
    unphysical: u64,
    /// Weights of a flavour that the PDFs have, and the DPD lacks.
    inactive: u64,
    /// Points of colour DPDs with a scale far above the mass of its scattering.
    high_scale: u64,
}

impl Counts {
    /// The warning for those that are `unreliable`.
    pub(crate) const UNRELIABLE: &str = "some points lie so close to x1 + x2 = 1 that the grid's \
        values may be far off: grid_is_reliable tells which, and the boundary 'direct' gives good \
        values there";

    /// The names that [`Counts::get`] knows.
    pub const NAMES: &[&str] = &[
        "points",
        "off_grid",
        "zero_pdf",
        "negative",
        "unreliable",
        "low_scale",
        "cutoff_sensitive",
    ];

    /// A count by name.
    pub fn get(&self, name: &str) -> Result<u64> {
        Ok(match choose_name("there is no count", Self::NAMES, name)? {
            "points" => self.points,
            "off_grid" => self.off_grid,
            "zero_pdf" => self.zero_pdf,
            "negative" => self.negative,
            "unreliable" => self.unreliable,
            "low_scale" => self.low_scale,
            _ => self.cutoff_sensitive,
        })
    }

    /// A sentence for each way in which the model has failed to hold since an earlier reading.
    pub fn warnings_since(&self, earlier: &Self) -> Vec<&'static str> {
        let all = [
            (self.low_scale > earlier.low_scale, LOW_SCALE),
            (self.unphysical > earlier.unphysical, UNPHYSICAL),
            (self.inactive > earlier.inactive, INACTIVE),
            (self.high_scale > earlier.high_scale, HIGH_SCALE),
        ];
        all.into_iter().filter_map(|(applies, warning)| applies.then_some(warning)).collect_vec()
    }

    /// The same since the start.
    pub fn warnings(&self) -> Vec<String> {
        self.warnings_since(&Self::default()).into_iter().map(Into::into).collect_vec()
    }
}

impl fmt::Display for Counts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { points, off_grid, zero_pdf, negative, unreliable, .. } = self;
        write!(
            f,
            "{points} point{}: {off_grid} off the grid, {zero_pdf} with a vanishing PDF, {negative} \
             with a negative weight, {unreliable} unreliable near x1 + x2 = 1",
            if *points == 1 { "" } else { "s" }
        )?;
        let rarer = [
            (self.low_scale + self.high_scale, "at scales where the model does not hold"),
            (self.inactive, "with a quark that is not active in the DPD"),
            (self.cutoff_sensitive, "with a strong dependence on y_min"),
        ];
        let mut occurred = rarer.into_iter().filter(|&(count, _)| count > 0);
        occurred.try_for_each(|(count, what)| write!(f, ", {count} {what}"))
    }
}

#[derive(Clone, Copy)]
pub enum Count {
    Point,
    OffGrid,
    ZeroPdf,
    Negative,
    Unreliable,
    LowScale,
    CutoffSensitive,
    Unphysical,
    Inactive,
    HighScale,
}

/// On cache lines of their own, so that counting does not slow other threads' reading.
#[derive(Default)]
#[repr(align(64))]
pub struct Counters([AtomicU64; 10]);

impl Counters {
    #[inline]
    pub fn add(&self, count: Count) {
        self.0[count as usize].fetch_add(1, Relaxed);
    }

    pub fn read(&self) -> Counts {
        let read = |count: Count| self.0[count as usize].load(Relaxed);
        Counts {
            points: read(Count::Point),
            off_grid: read(Count::OffGrid),
            zero_pdf: read(Count::ZeroPdf),
            negative: read(Count::Negative),
            unreliable: read(Count::Unreliable),
            low_scale: read(Count::LowScale),
            cutoff_sensitive: read(Count::CutoffSensitive),
            unphysical: read(Count::Unphysical),
            inactive: read(Count::Inactive),
            high_scale: read(Count::HighScale),
        }
    }

    pub fn reset(&self) {
        for counter in &self.0 {
            counter.store(0, Relaxed);
        }
    }
}
