//! What a table's tolerance asks of its factors and cells. The constants are fitted to the errors
//! that `benches/run table-accuracy` measures.

use serde::{Deserialize, Serialize};

use super::Table;
use crate::compute::{Buffer, Real};
use crate::error::Result;
use crate::qcd::Polarization::{Transverse, Unpolarized};
use crate::source::Setup;

/// [`Accuracy::digits`] at the default tolerance.
const DEFAULT_DIGITS: f64 = 5.0;

#[derive(Clone, Copy)]
pub struct Accuracy {
    /// The relative error that 99% of values keep.
    pub tolerance: f64,
    /// What a cell may always leave out, relative to its largest values.
    pub cutoff: f64,
    /// What a factor may leave out, likewise.
    pub factor_cutoff: f64,
    /// What a cell may leave out, relative to its smallest values. Only tables that are rougher
    /// than the default look for those.
    pub cutoff_at_smallest: Option<f64>,
    /// Of the interpolation in mu.
    pub digits: f64,
    pub precision: Precision,
}

/// Of the functions and cores, and of the sums over them. All that depends on y is in doubles,
/// since a subgrid spans too many orders of magnitude.
#[derive(Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Precision {
    Single,
    #[default]
    Double,
}

impl Accuracy {
    pub fn new(setup: &Setup, tolerance: f64) -> Self {
        let is_rough = tolerance > Table::DEFAULT_TOLERANCE;
        // Polarised and colour DPDs change sign and fall steeply with x1/x2, so more of their values lie far
        // below the largest.
        let (cell, factor, at_smallest, spare_digits) = match setup.polarizations {
            _ if !setup.colour.is_singlet() => (1e-6, 1e-8, 0.04, 1.0),
            [Unpolarized, Unpolarized] => (1e-3, if is_rough { 1e-3 } else { 1e-5 }, 0.09, 0.15),
            [Transverse, _] | [_, Transverse] => (1e-6, 1e-7, 0.04, 1.0),
            _ => (1e-5, 1e-7, 0.04, 1.0),
        };
        let digits = DEFAULT_DIGITS - (tolerance / Table::DEFAULT_TOLERANCE).log10();
        // The more elements a cell has, the more small ones add up.
        let at_smallest = at_smallest * if tolerance < 5e-4 { 0.75 } else { 1.0 };
        let digits =
            if is_rough { (digits + spare_digits).clamp(3.0, DEFAULT_DIGITS) } else { digits };
        Self {
            tolerance,
            cutoff: cell * tolerance,
            factor_cutoff: factor * tolerance,
            cutoff_at_smallest: is_rough.then_some(at_smallest * tolerance),
            // What the Sudakov factor leaves of a colour bends a little more in mu.
            digits: digits + setup.colour.casimir() / 8.0,
            precision: if cell * tolerance > 3e-7 { Precision::Single } else { Precision::Double },
        }
    }
}

impl Precision {
    /// The numbers in the room of one double.
    pub fn per_double(self) -> usize {
        if self == Self::Single { 2 } else { 1 }
    }

    /// An even count of numbers, rounded.
    pub fn store(self, values: &[f64]) -> Result<Buffer> {
        if self == Self::Double {
            return Buffer::copy_of(values);
        }
        let mut buffer = Buffer::zeros(values.len() / 2)?;
        for (to, from) in f32::within_mut(buffer.values_mut()).iter_mut().zip(values) {
            *to = *from as f32;
        }
        Ok(buffer)
    }
}

/// Evaluates an expression with `$real` as the type of a precision's numbers.
macro_rules! in_precision {
    ($precision:expr, $real:ident => $value:expr) => {
        match $precision {
            $crate::table::accuracy::Precision::Single => {
                type $real = f32;
                $value
            }
            $crate::table::accuracy::Precision::Double => {
                type $real = f64;
                $value
            }
        }
    };
}

pub(super) use in_precision;
