//! The settings that fix evolution: order, coupling, masses and matching scales.

use std::f64::consts::PI;
use std::fmt;

use serde::{Deserialize, Serialize};

use super::coupling::{Beta, Decoupling, MAX_ALPHAS};
use super::{Approximation, Order, Species};
use crate::compute::MapEach;
use crate::error::{Error, Result, ensure, error};

/// The highest scale in GeV.
const MAX_MU: f64 = 1e19;
const HEAVY_QUARKS: [&str; 3] = ["charm", "bottom", "top"];

/// A factorisation scale with its number of active flavours.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Scale {
    /// In GeV.
    pub mu: f64,
    /// 3 to 6.
    pub nf: usize,
}

impl Scale {
    /// Any flavour number goes with any scale; [`Theory::scale`] picks the usual one.
    pub const fn new(mu: f64, nf: usize) -> Self {
        Self { mu, nf }
    }

    pub(crate) fn check(self) -> Result<()> {
        let Self { mu, nf } = self;
        ensure!(
            mu > 0.0 && mu <= MAX_MU,
            Argument,
            "mu = {mu:?}: a scale must be above 0 and at most {MAX_MU:?} GeV"
        );
        ensure!((3..=6).contains(&nf), Argument, "nf = {nf}: allowed are 3 to 6 flavours");
        Ok(())
    }
}

impl fmt::Display for Scale {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} GeV with {} flavours", self.mu, self.nf)
    }
}

/// Everything that DGLAP evolution and flavour matching depend on.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(into = "Settings", try_from = "Settings")]
pub struct Theory {
    settings: Settings,
    /// ln Lambda² for 3 to 6 flavours, where matching reaches that number.
    log_lambda: [Option<f64>; 4],
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
struct Settings {
    order: Order,
    alphas: f64,
    reference: Scale,
    masses: [f64; 3],
    matching_scales: [f64; 3],
    highest_available: bool,
    step: f64,
    /// Files of format 1 have none.
    #[serde(default)]
    approximation: Approximation,
}

impl Theory {
    /// `alphas` is the coupling at `reference`. `masses` are the pole masses of c, b and t, and
    /// also the matching scales; a quark of infinite mass is never active.
    pub fn new(order: Order, alphas: f64, reference: Scale, masses: [f64; 3]) -> Result<Self> {
        Self::with_matching_scales(order, alphas, reference, masses, masses)
    }

    /// As [`Theory::new`], with matching scales of their own. At 0 a quark is always active.
    pub fn with_matching_scales(
        order: Order,
        alphas: f64,
        reference: Scale,
        masses: [f64; 3],
        matching_scales: [f64; 3],
    ) -> Result<Self> {
        Settings {
            order,
            alphas,
            reference,
            masses,
            matching_scales,
            highest_available: false,
            step: 0.5,
            approximation: Approximation::Mean,
        }
        .try_into()
    }

    /// A quark of infinite mass is never active, whatever its matching scale says.
    pub(crate) fn reachable(matching_scales: [f64; 3], masses: [f64; 3]) -> [f64; 3] {
        [0, 1, 2]
            .map_each(|n| if masses[n].is_finite() { matching_scales[n] } else { f64::INFINITY })
    }

    /// The settings of the Les Houches benchmarks (hep-ph/0204316): alpha_s = 0.35 at √2 GeV with
    /// 3 flavours, and masses of √2, 4.5 and 175 GeV.
    pub fn les_houches(order: Order) -> Self {
        let mu0 = std::f64::consts::SQRT_2;
        Self::new(order, 0.35, Scale::new(mu0, 3), [mu0, 4.5, 175.0]).expect("valid settings")
    }

    /// The same coupling at the same reference scale, at another order.
    pub fn with_order(&self, order: Order) -> Result<Self> {
        Settings { order, ..self.settings }.try_into()
    }

    /// Whether a polarisation that lacks this order uses its highest one, or is an error.
    pub fn with_highest_available(mut self, allowed: bool) -> Self {
        self.settings.highest_available = allowed;
        self
    }

    /// Chooses the four-loop singlet splitting functions. It has no effect below N3LO.
    pub fn with_approximation(mut self, approximation: Approximation) -> Self {
        self.settings.approximation = approximation;
        self
    }

    /// The integrator's step in t = -ln alpha_s, 0.5 by default. Results hardly depend on it.
    pub fn with_step(&self, step: f64) -> Result<Self> {
        Settings { step, ..self.settings }.try_into()
    }

    /// The order of the coupling, the kernels and the matching.
    pub fn order(&self) -> Order {
        self.settings.order
    }

    /// The choice of four-loop singlet splitting functions.
    pub fn approximation(&self) -> Approximation {
        self.settings.approximation
    }

    /// The coupling that was given, and its scale.
    pub fn reference(&self) -> (f64, Scale) {
        (self.settings.alphas, self.settings.reference)
    }

    /// The pole masses of c, b and t.
    pub fn masses(&self) -> [f64; 3] {
        self.settings.masses
    }

    /// Where c, b and t become active.
    pub fn matching_scales(&self) -> [f64; 3] {
        self.settings.matching_scales
    }

    pub(crate) fn step(&self) -> f64 {
        self.settings.step
    }

    /// `mu` with the flavours that are active there; on a matching scale, the upper number.
    pub fn scale(&self, mu: f64) -> Scale {
        Scale::new(mu, active_flavors(self.matching_scales(), mu))
    }

    /// `mu` with the given flavours, or else with those of [`Theory::scale`].
    pub fn scale_with(&self, mu: f64, nf: Option<usize>) -> Scale {
        nf.map_or_else(|| self.scale(mu), |nf| Scale::new(mu, nf))
    }

    /// The strong coupling.
    pub fn alphas(&self, scale: Scale) -> Result<f64> {
        scale.check()?;
        let Some(log_lambda) = self.log_lambda[scale.nf - 3] else {
            return Err(self.unreachable(scale.nf));
        };
        let a = Beta::new(self.order(), scale.nf).coupling(2.0 * scale.mu.ln() - log_lambda);
        let too_low =
            || error!(Range, "the scale {scale} is too low: alpha_s exceeds {MAX_ALPHAS} there");
        Ok(4.0 * PI * a.ok_or_else(too_low)?)
    }

    /// The order of the splitting functions for a species.
    pub(crate) fn kernel_order(&self, species: Species) -> Result<Order> {
        let (order, highest) = (self.order(), species.highest_order());
        ensure!(
            order <= highest || self.settings.highest_available,
            Argument,
            "{species} evolution is known to {highest}, not {order}: lower the order, or ask \
             the theory for the highest available one"
        );
        Ok(order.min(highest))
    }

    /// The scale at which `nf` flavours meet `nf - 1`, and ln(mu²/m²) there.
    pub(crate) fn threshold(&self, nf: usize) -> (f64, f64) {
        let mu = self.matching_scales()[nf - 4];
        (mu, 2.0 * (mu / self.masses()[nf - 4]).ln())
    }

    /// ln Lambda² for `to` flavours, from that of the neighbouring number `from`.
    fn matched(&self, from: usize, to: usize) -> Option<f64> {
        let ((mu, lm), order) = (self.threshold(from.max(to)), self.order());
        let known = self.alphas(Scale::new(mu, from)).ok()? / (4.0 * PI);
        let decoupling = Decoupling::new(order, from.min(to), lm);
        let a = if to > from { decoupling.up(known) } else { decoupling.down(known)? };
        let perturbative = a > 0.0 && 4.0 * PI * a <= MAX_ALPHAS;
        perturbative.then(|| 2.0 * mu.ln() - Beta::new(order, to).log_scale(a))
    }

    fn unreachable(&self, nf: usize) -> Error {
        let quark = if nf > self.settings.reference.nf { nf - 4 } else { nf - 3 };
        let name = HEAVY_QUARKS[quark];
        let why = match self.matching_scales()[quark] {
            0.0 => format!("{name} is always active"),
            f64::INFINITY => format!("{name} is never active"),
            _ => format!("alpha_s exceeds {MAX_ALPHAS} on the way to the {name} matching scale"),
        };
        error!(Range, "nf = {nf} cannot be reached in this theory: {why}")
    }
}

/// On a threshold, the upper number.
pub fn active_flavors(thresholds: [f64; 3], mu: f64) -> usize {
    3 + thresholds.iter().filter(|&&at| at <= mu).count()
}

impl TryFrom<Settings> for Theory {
    type Error = Error;

    fn try_from(mut settings: Settings) -> Result<Self> {
        let Settings { order, alphas, reference, masses, step, .. } = settings;
        reference.check()?;
        ensure!(
            (1e-3..=MAX_ALPHAS).contains(&alphas),
            Argument,
            "alphas = {alphas:?}: allowed is 0.001 to {MAX_ALPHAS}"
        );
        ensure!((0.005..=1.0).contains(&step), Argument, "step = {step:?}: allowed is 0.005 to 1");
        ensure!(
            masses[0] > 0.0 && masses.is_sorted(),
            Argument,
            "the masses {masses:?} must be above 0 and ascend"
        );
        settings.matching_scales = Self::reachable(settings.matching_scales, masses);
        let scales = settings.matching_scales;
        ensure!(
            scales[0] >= 0.0 && scales.is_sorted(),
            Argument,
            "the matching scales {scales:?} must not be negative, and ascend"
        );
        let mut theory = Self { settings, log_lambda: [None; 4] };
        let Scale { mu, nf } = reference;
        theory.log_lambda[nf - 3] =
            Some(2.0 * mu.ln() - Beta::new(order, nf).log_scale(alphas / (4.0 * PI)));
        for (from, to) in (nf..6).map(|n| (n, n + 1)).chain((3..nf).rev().map(|n| (n + 1, n))) {
            theory.log_lambda[to - 3] = theory.matched(from, to);
        }
        ensure!(
            nf == theory.scale(mu).nf || theory.log_lambda[theory.scale(mu).nf - 3].is_some(),
            Argument,
            "alphas is given for nf = {nf}, which the matching scales {scales:?} do not connect to the flavours active at {mu:?} GeV"
        );
        Ok(theory)
    }
}

impl From<Theory> for Settings {
    fn from(theory: Theory) -> Self {
        theory.settings
    }
}

impl fmt::Display for Theory {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Settings { order, alphas, reference, masses, matching_scales, .. } = self.settings;
        write!(f, "{order}")?;
        if order == Order::N3lo {
            write!(f, " (approximation {})", self.approximation())?;
        }
        write!(f, ", alpha_s = {alphas:?} at {reference}, masses {masses:?} GeV")?;
        if matching_scales != masses {
            write!(f, ", matched at {matching_scales:?} GeV")?;
        }
        Ok(())
    }
}
