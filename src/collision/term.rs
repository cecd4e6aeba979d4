//! The parts into which a luminosity falls.

use std::fmt;
use std::str::FromStr;

use super::settings::position;
use crate::error::{Error, Result};

/// A part of a luminosity, named by the part of each beam's DPD, the first beam's first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Term {
    /// The sum of the next four, with nothing subtracted.
    #[default]
    All,
    /// 1v1.
    SplittingSplitting,
    /// 1v2.
    SplittingIntrinsic,
    /// 2v1.
    IntrinsicSplitting,
    /// 2v2.
    IntrinsicIntrinsic,
    /// The overlap with single scattering, which is to be subtracted (arXiv:1702.06486): 1v1 with
    /// both DPDs replaced by the fixed-order splitting form of their polarisations.
    Subtraction,
}

impl Term {
    /// Every term, in the order of its number in C.
    pub const ALL: &[Self] = &[
        Self::All,
        Self::SplittingSplitting,
        Self::SplittingIntrinsic,
        Self::IntrinsicSplitting,
        Self::IntrinsicIntrinsic,
        Self::Subtraction,
    ];
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(["all", "1v1", "1v2", "2v1", "2v2", "subtraction"][*self as usize])
    }
}

impl FromStr for Term {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        Ok(Self::ALL[position("term", Self::ALL, name)?])
    }
}
