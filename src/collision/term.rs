//! The parts into which a luminosity falls.

use crate::text::named;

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

named!(Term, "term", {
    All: "all",
    SplittingSplitting: "1v1",
    SplittingIntrinsic: "1v2",
    IntrinsicSplitting: "2v1",
    IntrinsicIntrinsic: "2v2",
    Subtraction: "subtraction",
});
