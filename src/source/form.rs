//! What every starting condition has in common: it is a function of x1 and x2 at some scale, times
//! a function of y.

use std::fmt;

use super::massive::HeavyPair;
use super::model::Parts;
use crate::compute::{CollectVec, Matrix};
use crate::error::Result;
use crate::pdf::sampled::Sampled;
use crate::qcd::kernels::PairKernel;
use crate::qcd::{Parton, Scale, Theory};

/// A place in y. A subgrid starts with the flavours of its middle throughout, since a jump within
/// it would spoil the interpolation.
#[derive(Clone, Copy)]
pub struct Distance {
    pub y: f64,
    pub middle: f64,
}

/// Where a form's values are needed.
#[derive(Clone, Copy)]
pub enum Sampling<'a> {
    /// For the DPD's grid.
    AtNodes,
    /// For direct values. What must evolve on the way should do so on this level's grid.
    Anywhere(&'a super::direct::Level),
}

/// F → alpha_s/(2 pi) V(z) f(x)/x / (pi y²), with x = x1 + x2 and z = x1/x. The subtraction, the
/// MSbar DPD and the solver of the sum rules all take their kernel from here.
#[derive(Clone, Copy)]
pub struct SmallY<'a> {
    pub kernel: PairKernel,
    /// It makes no heavier quark.
    pub max_nf: usize,
    /// The PDF f that splits, if that is known.
    pub parent: Option<&'a Sampled>,
}

/// One term of a starting condition: x1 x2 F = profile(y) × shape(x1, x2) at start(y).
pub trait Form: fmt::Display {
    /// Its leading behaviour for y → 0, if it belongs to the splitting part. The forms of the
    /// intrinsic part are finite there.
    fn at_small_y(&self) -> Option<SmallY<'_>>;

    /// The part of the model that it belongs to.
    fn part(&self) -> Parts {
        if self.at_small_y().is_some() { Parts::Splitting } else { Parts::Intrinsic }
    }

    /// Below this scale it is evolved downwards at every y.
    fn lowest_scale(&self, theory: &Theory) -> f64 {
        let far = Distance { y: f64::INFINITY, middle: f64::INFINITY };
        self.start(theory, far).mu.max(self.colour_start(theory, far).mu)
    }

    fn start(&self, theory: &Theory, distance: Distance) -> Scale;

    /// Whether that is the same at every y.
    fn has_one_start(&self) -> bool;

    /// Where a DPD that is no colour singlet branches off from it.
    fn colour_start(&self, theory: &Theory, distance: Distance) -> Scale {
        self.start(theory, distance)
    }

    /// Itself, if it makes nothing but a heavy quark and its antiquark.
    fn as_heavy_pair(&self) -> Option<&HeavyPair> {
        None
    }

    /// Whether it is left out at this y.
    fn is_negligible_at(&self, _y: f64) -> bool {
        false
    }

    /// For pairs with no, one and two gluons.
    fn profile(&self, y: f64) -> [f64; 3];

    fn shape<'a>(&'a self, start: Scale, sampling: Sampling<'a>) -> Result<Box<dyn Shape + 'a>>;

    /// Whether F_ab(x1, x2) = F_ba(x2, x1), if the partons have the same grid and polarisation.
    fn is_symmetric(&self) -> bool;
}

/// A form whose shape is alpha_s/(2 pi) z (1 - z) V(z) x f(x), with the parent's PDF f.
pub trait SplittingForm: Form + Sync {
    /// V, which is 0 for the pairs that it does not make.
    fn kernel(&self, pair: [Parton; 2], z: f64, zb: f64) -> f64;

    /// What masses add to the integral of its profile over y < `y_min`. The MSbar term stands for
    /// that region, but is massless.
    fn effect_of_mass_within(&self, _y_min: f64) -> f64 {
        0.0
    }
}

/// A function of x1 and x2 for each of some pairs.
pub trait Shape {
    /// All other pairs vanish.
    fn pairs(&self) -> &[[Parton; 2]];

    /// Fills in the start of each pair's row with its values at these x1, which are below 1 - x2.
    fn along_x1(&self, x1: &[f64], x2: f64, rows: &mut Matrix) -> Result<()>;
}

/// The parent's x1 + x2 along a row.
pub fn sums(x1: &[f64], x2: f64) -> Vec<f64> {
    x1.iter().map(|x1| (x1 + x2).min(1.0)).collect_vec()
}

pub fn gluons(pair: [Parton; 2]) -> usize {
    pair.into_iter().filter(|&parton| parton == Parton::Gluon).count()
}

pub fn active_pairs(nf: usize) -> Vec<[Parton; 2]> {
    let active = Parton::active(nf);
    let mut pairs = Vec::with_capacity(active.len().pow(2));
    for &a in active {
        pairs.extend(active.iter().map(|&b| [a, b]));
    }
    pairs
}

/// Those of the active pairs that a splitting kernel makes.
pub fn pairs_of(kernel: &dyn Fn([Parton; 2], f64, f64) -> f64, nf: usize) -> Vec<[Parton; 2]> {
    let mut pairs = active_pairs(nf);
    // No kernel has a zero between z = 0 and 1.
    pairs.retain(|&pair| kernel(pair, 0.5, 0.5) != 0.0);
    pairs
}

/// 0 to 3, by which partons are gluons. A splitting form has one kernel for all pairs of a kind.
pub fn kind([a, b]: [Parton; 2]) -> usize {
    2 * usize::from(a == Parton::Gluon) + usize::from(b == Parton::Gluon)
}

/// exp(-y²/(4h))
pub fn gaussian(y: f64, h: f64) -> f64 {
    (-y * y / (4.0 * h)).exp()
}
