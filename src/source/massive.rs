//! The splitting part with the masses of c, b and t. Each Q Qbar leaves the massless form, and has
//!
//! F = G(y) alpha_s/(2 pi² y²) V(x1/x, m y) f_g(x)/x,    mu_Q² = mu_y² + (factor × m)²
//!
//! at every y. That makes two forms for each quark, one for each term of V.

use std::fmt;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::form::{Distance, Form, Sampling, Shape, SmallY, SplittingForm};
use super::model::{Model, Parts, SplittingScheme};
use super::setup::Setup;
use super::splitting::{Splitting, Start};
use crate::chebyshev::{Grid, Subgrid};
use crate::compute::MapEach;
use crate::error::Result;
use crate::qcd::kernels::MassiveTerm;
use crate::qcd::{Parton, Scale, Theory};

/// From this m y on, V is below 1e-9 of the massless kernel.
const REACH: f64 = 12.0;

impl Model {
    /// The subgrid boundaries in y that t tbar needs, if there is a term for it. That falls to
    /// nothing between m y = 0.5 and 12, where the named grids have only a few nodes. One more is
    /// where mu_y passes the threshold, since t → t g sets in there.
    fn top_bounds(&self, theory: &Theory) -> Option<Vec<f64>> {
        let (threshold, _) = theory.threshold(6);
        if self.splitting != SplittingScheme::Massive || self.max_nf != 6 || threshold.is_infinite()
        {
            return None;
        }
        let mut bounds = [0.5, 2.5, REACH].map_each(|u| u / theory.masses()[2]).to_vec();
        bounds.extend(self.mu_y().distance_of(threshold));
        bounds.sort_by(f64::total_cmp);
        bounds.dedup();
        Some(bounds)
    }

    /// A named y grid with those boundaries.
    pub(crate) fn suited(&self, named: &Grid, theory: &Theory) -> Result<Grid> {
        self.top_bounds(theory).map_or_else(|| Ok(named.clone()), |bounds| named.cut_at(&bounds))
    }

    /// A warning if the top quark sets in within a subgrid. A boundary may be rounded down by 1%,
    /// since the subgrid after it then has five flavours throughout.
    pub(super) fn note_on_grid(&self, Setup { theory, y, .. }: &Setup) -> Option<String> {
        let bounds = self.top_bounds(theory)?;
        let is_past_top = |y| self.mu_y().is_past_top(theory, y);
        let spans_it = |s: &Subgrid| !is_past_top(1.01 * s.low) && is_past_top(s.high);
        y.subgrids().iter().any(spans_it).then(|| {
            format!(
                "the y grid has no subgrid boundary where massive splitting gains the top quark, so \
                 DPDs with a top quark may be far off: give it the boundaries {bounds:?}, or name a \
                 ready-made grid in a card"
            )
        })
    }
}

/// One term of a source, whose forms share their PDFs. A file holds only the light one.
#[derive(Clone, Serialize, Deserialize)]
#[serde(from = "Splitting", into = "Splitting")]
pub struct MassiveSplitting {
    pub(super) light: Arc<Splitting>,
    heavy: Vec<HeavyPair>,
}

impl MassiveSplitting {
    pub fn forms(&self) -> Vec<&dyn SplittingForm> {
        let mut forms: Vec<&dyn SplittingForm> = vec![&*self.light];
        forms.extend(self.heavy.iter().map(|form| form as &dyn SplittingForm));
        forms
    }
}

impl From<Splitting> for MassiveSplitting {
    fn from(mut light: Splitting) -> Self {
        light.lacks_heavy_pairs = true;
        let (light, mut heavy) = (Arc::new(light), Vec::new());
        let Splitting { start, theory, .. } = &*light;
        for (flavor, mass) in (4..=start.max_nf(theory)).zip(theory.masses()) {
            if theory.threshold(flavor).0.is_finite() {
                let form = |term| HeavyPair { light: Arc::clone(&light), flavor, mass, term };
                heavy.extend(MassiveTerm::ALL.map_each(form));
            }
        }
        Self { light, heavy }
    }
}

impl From<MassiveSplitting> for Splitting {
    fn from(massive: MassiveSplitting) -> Self {
        Arc::unwrap_or_clone(massive.light)
    }
}

/// One term of V for one quark.
#[derive(Clone)]
pub struct HeavyPair {
    light: Arc<Splitting>,
    flavor: usize,
    mass: f64,
    term: MassiveTerm,
}

impl HeavyPair {
    /// Whether the two differ only in their term of V.
    pub fn belongs_with(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.light, &other.light) && self.flavor == other.flavor
    }

    /// Σ factor × shape for terms that belong together. Their PDF is then interpolated only once.
    pub fn shape_of_sum<'a>(terms: &'a [(f64, &Self)], start: Scale) -> Result<impl Shape + 'a> {
        terms[0].1.light.shape_of(terms, start, Sampling::AtNodes)
    }
}

impl SplittingForm for HeavyPair {
    fn kernel(&self, [a, b]: [Parton; 2], z: f64, zb: f64) -> f64 {
        if a.flavor() == self.flavor && b == a.anti() {
            self.term.of_share(self.light.massless_kernel(), z, zb)
        } else {
            0.0
        }
    }

    fn effect_of_mass_within(&self, y_min: f64) -> f64 {
        self.term.beyond_massless(self.mass * y_min)
    }
}

impl Form for HeavyPair {
    /// The light form answers for all pairs, since masses do not matter there.
    fn at_small_y(&self) -> Option<SmallY<'_>> {
        None
    }

    fn part(&self) -> Parts {
        Parts::Splitting
    }

    /// It starts little above the quark's mass, and below that the quark is gone.
    fn lowest_scale(&self, theory: &Theory) -> f64 {
        self.light.lowest_scale(theory)
    }

    fn start(&self, theory: &Theory, distance: Distance) -> Scale {
        let Scale { mu, nf } = self.light.start(theory, distance);
        let mass = match self.light.start {
            Start::Fixed(_) => self.mass,
            Start::Natural { factor, .. } => factor * self.mass,
        };
        Scale::new((mu * mu + mass * mass).sqrt(), nf.max(self.flavor))
    }

    fn has_one_start(&self) -> bool {
        false
    }

    fn as_heavy_pair(&self) -> Option<&HeavyPair> {
        Some(self)
    }

    fn is_negligible_at(&self, y: f64) -> bool {
        self.mass * y > REACH
    }

    fn profile(&self, y: f64) -> [f64; 3] {
        [self.light.profile(y)[0] * self.term.of_distance(self.mass * y), 0.0, 0.0]
    }

    fn shape<'a>(&'a self, start: Scale, sampling: Sampling<'a>) -> Result<Box<dyn Shape + 'a>> {
        Ok(Box::new(self.light.shape_of([(1.0, self)], start, sampling)?))
    }

    fn is_symmetric(&self) -> bool {
        true
    }
}

impl fmt::Display for HeavyPair {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "splitting into quarks of {:?} GeV", self.mass)
    }
}
