//! Stretches of mu in which evolution is smooth enough to interpolate.

use serde::{Deserialize, Serialize};

use crate::chebyshev::{Basis, Ends, Map, Subgrid};
use crate::compute::{CollectVec, dot};
use crate::error::{Result, ensure};
use crate::qcd::{Scale, Theory};
use crate::source::Setup;

/// More than the widest range of couplings needs.
const MAX_REGIONS: usize = 24;
/// The most nodes in a region.
pub const MAX_SCALES: usize = 32;
/// The widest region in t = -ln alpha_s.
const MAX_WIDTH: f64 = 1.0;
/// The lowest of several regions is at least this wide. From the bottom mass it then reaches past
/// the electroweak scales, so that most events need one region only.
const FIRST_WIDTH: f64 = 0.75;

/// A region as it is stored.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Span {
    pub mu: [f64; 2],
    pub nf: usize,
    pub points: usize,
}

impl Span {
    /// With the points that it needs for so many digits.
    pub fn new(theory: &Theory, mu: [f64; 2], nf: usize, digits: f64) -> Result<Self> {
        let coupling = theory.alphas(Scale::new(mu[0], nf))?;
        let width = (coupling / theory.alphas(Scale::new(mu[1], nf))?).ln();
        // Each digit takes as many more. Higher orders bend U(t) the more, the larger the coupling.
        let points = 4.0 + (digits - 2.0) / 3.0 * (7.5 + 6.0 * coupling) * width.sqrt();
        Ok(Self {
            mu,
            nf,
            points: if width < 1e-12 { 1 } else { (points as usize).clamp(4, MAX_SCALES) },
        })
    }
}

/// Interpolates in ln s, where s is linear in ln mu and equals 1/alpha_s at both ends. That is
/// nearly t, and needs no running coupling.
pub struct Region {
    pub span: Span,
    subgrid: Subgrid,
    slope: f64,
    /// A colour's Sudakov factor is steep, and is kept out of the interpolation. These are a and k
    /// at the nodes, for ln S = a - k ln x.
    sudakov: Option<[Vec<f64>; 2]>,
}

impl Region {
    pub fn new(setup: &Setup, span: Span) -> Result<Self> {
        let (theory, Span { mu: [low, high], nf, points }) = (&setup.theory, span);
        let s =
            [1.0 / theory.alphas(Scale::new(low, nf))?, 1.0 / theory.alphas(Scale::new(high, nf))?];
        let sound =
            low <= high && (points == 1 || ((3..=MAX_SCALES).contains(&points) && s[0] < s[1]));
        ensure!(sound, Argument, "{points} points cannot interpolate from {low:?} to {high:?} GeV");
        let slope = if points == 1 { 1.0 } else { (s[1] - s[0]) / (high / low).ln() };
        let subgrid = Subgrid::new(Map::Log, s, points, 0);
        let mut region = Self { span, subgrid, slope, sudakov: None };
        if !setup.colour.is_singlet() {
            let (from, nodes) = (region.node(0), || (0..points).map(|i| region.node(i)));
            region.sudakov = Some([
                nodes().map(|to| setup.sudakov(from, to).map(f64::ln)).try_collect_vec()?,
                nodes().map(|to| setup.power_of_evolution(from, to)).try_collect_vec()?,
            ]);
        }
        Ok(region)
    }

    pub fn node(&self, i: usize) -> Scale {
        let [low, high] = self.span.mu;
        let mu = low * ((self.subgrid.node(i) - self.subgrid.low) / self.slope).exp();
        Scale::new(mu.min(high), self.span.nf)
    }

    #[inline]
    pub fn set_basis(&self, mu: f64, x: f64, basis: &mut Basis) {
        let s = self.subgrid.low + self.slope * (mu / self.span.mu[0]).ln();
        basis.set(&self.subgrid, s, Ends::With);
        if let Some([a, k]) = &self.sudakov {
            let log_x = x.ln();
            let log = dot(basis.weights(), a) - dot(basis.weights(), k) * log_x;
            basis.scale(|i| (log - a[i] + k[i] * log_x).exp());
        }
    }
}

/// Cuts the range at each matching scale, unless `nf` is fixed, and where it is too wide.
pub fn cut(
    theory: &Theory,
    [mu_min, mu_max]: [f64; 2],
    nf: Option<usize>,
    digits: f64,
) -> Result<Vec<Span>> {
    for mu in [mu_min, mu_max] {
        theory.alphas(theory.scale_with(mu, nf))?;
    }
    ensure!(mu_min <= mu_max, Argument, "mu_min = {mu_min:?} is above mu_max = {mu_max:?}");
    let mut starts = vec![mu_min];
    starts.extend(
        theory
            .matching_scales()
            .into_iter()
            .filter(|&mu| nf.is_none() && mu_min < mu && mu <= mu_max),
    );
    starts.dedup();
    let ends = starts[1..].iter().copied().chain([mu_max]);
    let mut spans = Vec::new();
    for (&low, high) in starts.iter().zip(ends) {
        let nf = theory.scale_with(low, nf).nf;
        let width =
            (theory.alphas(Scale::new(low, nf))? / theory.alphas(Scale::new(high, nf))?).ln();
        let pieces = (width / MAX_WIDTH).ceil().max(1.0);
        let first = FIRST_WIDTH.max(width / pieces);
        // Steps in t, to the extent that 1/alpha_s is linear in ln mu
        let bound = |piece: f64| {
            let t = first + (width - first) * (piece - 1.0) / (pieces - 1.0);
            low * (high / low).powf(t.exp_m1() / width.exp_m1())
        };
        let inner = (1..pieces as usize).map(|piece| bound(piece as f64));
        let bounds = [low].into_iter().chain(inner).chain([high]).collect_vec();
        for mu in bounds.windows(2) {
            spans.push(Span::new(theory, [mu[0], mu[1]], nf, digits)?);
        }
    }
    Ok(spans)
}

/// The regions of spans that must follow each other without gaps.
pub fn join(setup: &Setup, spans: &[Span]) -> Result<Vec<Region>> {
    let joined = (1..=MAX_REGIONS).contains(&spans.len())
        && spans.windows(2).all(|w| w[0].mu[1] == w[1].mu[0]);
    ensure!(
        joined,
        Argument,
        "a table needs 1 to {MAX_REGIONS} ranges of mu with no gaps between them"
    );
    spans.iter().map(|&span| Region::new(setup, span)).try_collect_vec()
}
