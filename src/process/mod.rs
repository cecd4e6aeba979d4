//! One hard scattering as weights on nodes, with its PDFs divided out. It knows no DPD.
//!
//! sigma_m = Σ W_m[a, x; b, x'; mu] xf_a(x, mu) xf_b(x', mu)

mod bosons;
mod info;
mod lattice;
mod matrices;
mod sheet;
mod stored;
mod weights;

use std::sync::Arc;

pub use bosons::{Boson, LeptonCuts};
pub use info::ProcessInfo;

pub(crate) use info::{is_same_energy, may_be_one_process};
pub(crate) use lattice::{MU_STEP, nodes_around, smooth_step};
pub(crate) use matrices::{Matrices, NodeList};
pub(crate) use stored::StoredProcess;

use crate::compute::{CollectVec, MapEach};
use crate::error::{Result, ensure, error};
use crate::qcd::{Parton, Scale, checked_helicities};
use weights::NodeWeights;

/// The most bins that a process may have.
pub const MAX_BINS: usize = 1000;

/// One scattering in bins of an observable, with the PDFs divided out. A
/// [`Collision`](crate::Collision) turns it into single and double cross sections.
///
/// Its size does not grow with the number of fills. Clones share their weights until one changes.
#[derive(Clone)]
pub struct Process {
    bins: usize,
    info: ProcessInfo,
    weights: Arc<NodeWeights>,
    /// Multiplies the scales of PDFs and DPDs, but not that in y_min.
    scale_factor: f64,
    /// The weights for other scale factors, where they are known.
    variations: Vec<(f64, Arc<NodeWeights>)>,
}

/// What one event adds to a bin: weight xf(partons\[0\], x\[0\], mu) xf(partons\[1\], x\[1\], mu), in pb.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Fill {
    /// Counting from 0.
    pub bin: usize,
    /// That of the first beam, then that of the second.
    pub partons: [Parton; 2],
    /// Their momentum fractions.
    pub x: [f64; 2],
    /// The factorisation scale in GeV.
    pub mu: f64,
    /// In pb.
    pub weight: f64,
    /// Its square for a random event, and 0 for a node of a quadrature.
    pub variance: f64,
    /// Each +1 or -1, or 0 if the weight is averaged over it.
    pub helicities: [i8; 2],
}

impl Fill {
    /// A random event with no helicities.
    pub fn new(bin: usize, partons: [Parton; 2], x: [f64; 2], mu: f64, weight: f64) -> Self {
        Self { bin, partons, x, mu, weight, variance: weight * weight, helicities: [0; 2] }
    }

    /// Fails if a process of so many bins would refuse it.
    #[inline]
    pub fn check(&self, bins: usize) -> Result<()> {
        let Self { bin, x, mu, weight, variance, helicities, .. } = *self;
        check_bin(bin, bins)?;
        ensure!(
            x.iter().all(|&x| x > 0.0 && x <= 1.0),
            Argument,
            "x = {x:?}, but both must be above 0 and at most 1"
        );
        Scale::new(mu, 3).check()?;
        ensure!(weight.is_finite(), Argument, "the weight is {weight:?}, but must be finite");
        ensure!(
            variance >= 0.0 && variance.is_finite(),
            Argument,
            "the weight's variance is {variance:?}, but must be finite and not negative"
        );
        checked_helicities(helicities.map_each(i32::from)).map(drop)
    }
}

impl Process {
    /// An empty one, to [`Process::fill`].
    pub fn new(bins: usize) -> Result<Self> {
        ensure!(
            (1..=MAX_BINS).contains(&bins),
            Argument,
            "bins = {bins}: allowed are 1 to {MAX_BINS}"
        );
        let weights = Arc::new(NodeWeights::new());
        Ok(Self {
            bins,
            info: ProcessInfo::default(),
            weights,
            scale_factor: 1.0,
            variations: Vec::new(),
        })
    }

    /// The number of its bins.
    pub fn bins(&self) -> usize {
        self.bins
    }

    /// Its name, bin edges, energy and beams, as far as they are known.
    pub fn info(&self) -> &ProcessInfo {
        &self.info
    }

    /// Replaces those, if they fit its bins.
    pub fn set_info(&mut self, info: ProcessInfo) -> Result<()> {
        info.check(self.bins).map(|()| self.info = info)
    }

    /// The lower and upper edge of a bin in the first observable.
    pub(crate) fn edges(&self, bin: usize) -> Result<[f64; 2]> {
        check_bin(bin, self.bins)?;
        let edges = self.info.edges.get(bin).and_then(|edges| edges.first().copied());
        edges.ok_or_else(|| error!(Argument, "the bins of the process have no edges"))
    }

    /// Adds one event. One that is refused changes nothing.
    pub fn fill(&mut self, fill: &Fill) -> Result<()> {
        fill.check(self.bins)?;
        ensure!(
            self.scale_factor == 1.0 && self.variations.is_empty(),
            Argument,
            "a process whose scales are varied cannot be filled: fill it first, and vary it then"
        );
        if fill.weight == 0.0 && fill.variance == 0.0 {
            return Ok(());
        }
        Arc::make_mut(&mut self.weights).fill(fill)
    }

    /// Whether both hold the same events, as when one file is opened twice.
    pub(crate) fn has_fills_of(&self, other: &Self) -> bool {
        self.bins == other.bins && self.holds_at(1.0) && self.weights == other.weights
    }

    pub(crate) fn has_exact_scales(&self) -> bool {
        self.weights.exact_scales.is_some()
    }

    pub(crate) fn move_to_nodes(&mut self) -> Result<()> {
        Arc::make_mut(&mut self.weights).move_to_nodes()
    }

    /// Adds the fills of another job, or another contribution to the same bins. The sum has the
    /// variations that hold for both.
    pub fn add(&mut self, other: &Self) -> Result<()> {
        ensure!(
            self.bins == other.bins,
            Argument,
            "processes with {} and {} bins cannot be added",
            self.bins,
            other.bins
        );
        ensure!(
            self.scale_factor == other.scale_factor,
            Argument,
            "processes with different scale factors cannot be added"
        );
        let info = self.info.joined(&other.info)?;
        let both_hold = |factor: f64| self.holds_at(factor) && other.holds_at(factor);
        let sum = |factor: f64| {
            NodeWeights::sum(&[(1.0, self.weights_for(factor)), (1.0, other.weights_for(factor))])
        };
        let mut variations: Vec<(f64, _)> = Vec::new();
        for factor in [self.variations(), other.variations()].concat() {
            if both_hold(factor) && variations.iter().all(|known| known.0 != factor) {
                variations.push((factor, sum(factor)?));
            }
        }
        ensure!(
            !variations.is_empty() || self.variations.is_empty() && other.variations.is_empty(),
            Argument,
            "processes with weights for the scale factors {:?} and {:?} cannot be added",
            self.variations(),
            other.variations()
        );
        let weights = if both_hold(1.0) { sum(1.0)? } else { Arc::new(NodeWeights::new()) };
        *self = Self { info, weights, variations, ..*self };
        Ok(())
    }

    /// The process times a number, such as a branching ratio, or 1/n for the mean of n jobs.
    pub fn multiply(&self, factor: f64) -> Result<Self> {
        ensure!(factor.is_finite(), Argument, "the factor is {factor:?}, but must be finite");
        let mut multiple = self.clone();
        let variations = multiple.variations.iter_mut().map(|(_, weights)| weights);
        for weights in variations.chain([&mut multiple.weights]) {
            *weights = NodeWeights::sum(&[(factor, weights)])?;
        }
        Ok(multiple)
    }

    /// The process with its PDFs and DPDs taken at this multiple of each scale. y_min does not
    /// follow. The weights stay as they are, unless [`Process::set_variation`] has given others.
    /// Then only the factors of those are allowed.
    pub fn with_scale_factor(&self, factor: f64) -> Result<Self> {
        let (scale_factor, known) = (self.scale_factor * factor, self.variations());
        check_scale_factor(scale_factor)?;
        ensure!(
            factor == 1.0 || self.holds_at(scale_factor),
            Argument,
            "the process has weights for the scale factors {known:?}, but not for {scale_factor:?}: \
             make it anew at that scale, as with the fac_factor of from_pineappl"
        );
        Ok(Self { scale_factor, ..self.clone() })
    }

    /// Gives the weights that hold at a scale factor, as the logarithms and couplings of a
    /// higher-order calculation change them. `varied` is filled at the central scales.
    pub fn set_variation(&mut self, factor: f64, varied: &Self) -> Result<()> {
        check_scale_factor(factor)?;
        ensure!(factor != 1.0, Argument, "the scale factor of a variation must not be 1");
        ensure!(
            self.bins == varied.bins,
            Argument,
            "the process has {} bins, but its variation {}",
            self.bins,
            varied.bins
        );
        self.variations.retain(|variation| variation.0 != factor);
        self.variations.push((factor, varied.weights.clone()));
        Ok(())
    }

    /// The scale factors for which it has weights of their own.
    pub fn variations(&self) -> Vec<f64> {
        self.variations.iter().map(|&(factor, _)| factor).collect_vec()
    }

    /// A process with variations has empty weights of its own if it lacks those for the factor 1.
    fn holds_at(&self, factor: f64) -> bool {
        let is_empty = |weights: &NodeWeights| weights.channels.is_empty();
        let lacks_own =
            is_empty(&self.weights) && !self.variations.iter().all(|(_, other)| is_empty(other));
        self.variations.is_empty()
            || self.variations().contains(&factor)
            || factor == 1.0 && !lacks_own
    }

    fn weights_for(&self, factor: f64) -> &NodeWeights {
        let found = self.variations.iter().find(|variation| variation.0 == factor);
        found.map_or(&self.weights, |(_, weights)| weights)
    }
}

#[inline]
fn check_bin(bin: usize, bins: usize) -> Result<()> {
    ensure!(bin < bins, Argument, "bin = {bin}, but the process has the bins 0 to {}", bins - 1);
    Ok(())
}

fn check_scale_factor(factor: f64) -> Result<()> {
    ensure!(
        (0.01..=100.0).contains(&factor),
        Argument,
        "the scale factor is {factor:?}: allowed is 0.01 to 100"
    );
    Ok(())
}
