//! The splitting form at leading order (section 2.1 of arXiv:2305.04845):
//!
//! F = G(y) alpha_s/(2 pi² y²) V(x1/x) f(x)/x,    x = x1 + x2,    G = exp(-y²/(4h))

use std::f64::consts::{PI, TAU};
use std::fmt;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::direct::sampling_grid;
use super::form::{
    Distance, Form, Sampling, Shape, SmallY, SplittingForm, gaussian, kind, pairs_of, sums,
};
use super::setup::Setup;
use crate::compute::{CollectVec, MapEach, Matrix, Once};
use crate::error::{Result, ensure};
use crate::pdf::sampled::Sampled;
use crate::pdf::{Pdf, SnapshotAlong};
use crate::qcd::kernels::{PairKernel, parent};
use crate::qcd::{B0, Parton, Polarization, Scale, Species, Theory};

/// Where the splitting form holds.
#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Start {
    Fixed(Scale),
    /// mu_y = factor × b0 sqrt(1/y² + 1/y_max²), with at most `max_nf` flavours.
    Natural {
        factor: f64,
        y_max: f64,
        max_nf: usize,
    },
}

impl Start {
    pub fn at(self, theory: &Theory, Distance { y, middle }: Distance) -> Scale {
        match self {
            Self::Fixed(scale) => scale,
            Self::Natural { factor, y_max, .. } => {
                let mu = |y: f64| factor * B0 * (y.powi(-2) + y_max.powi(-2)).sqrt();
                Scale::new(mu(y), theory.scale(mu(middle)).nf.min(self.max_nf(theory)))
            }
        }
    }

    /// The y at which mu_y is `mu`. A fixed start has none.
    pub fn distance_of(self, mu: f64) -> Option<f64> {
        let Self::Natural { factor, y_max, .. } = self else { return None };
        let inverse = mu / (factor * B0);
        Some((inverse * inverse - y_max.powi(-2)).sqrt().recip())
    }

    /// Whether mu_y has fallen below the top threshold at `y`. A subgrid boundary that is meant to
    /// lie on the threshold has not, however it was rounded.
    pub fn is_past_top(self, theory: &Theory, y: f64) -> bool {
        self.at(theory, Distance { y, middle: y }).mu * (1.0 + 1e-12) < theory.threshold(6).0
    }

    pub fn max_nf(self, theory: &Theory) -> usize {
        match self {
            Self::Fixed(scale) => scale.nf,
            // Quarks that are always active stay so, whatever max_nf says.
            Self::Natural { max_nf, .. } => max_nf.max(theory.scale(0.0).nf),
        }
    }
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Splitting {
    pub(super) start: Start,
    /// By the number of gluons. Without them, G = 1.
    widths: Option<[f64; 3]>,
    polarizations: [Polarization; 2],
    pub(super) theory: Theory,
    /// The PDF that splits, as the grid has it and in more detail for direct values.
    parent: Sampled,
    detailed: Sampled,
    #[serde(skip)]
    direct: Arc<[Once<Pdf>; 2]>,
    /// Whether other forms make c cbar, b bbar and t tbar.
    #[serde(skip)]
    pub(super) lacks_heavy_pairs: bool,
}

impl Splitting {
    /// An LHAPDF set is sampled at `sampled_at`. `parent` is `pdf` as the grid is to have it.
    pub fn new(
        setup: &Setup,
        [pdf, parent]: [&Pdf; 2],
        sampled_at: Scale,
        start: Start,
        widths: Option<[f64; 3]>,
    ) -> Result<Self> {
        ensure!(
            setup.y.range()[0] > 0.0,
            Argument,
            "splitting goes like 1/y², so its y grid must start above 0"
        );
        let (theory, x_min) = (&setup.theory, setup.smallest_x().max(pdf.smallest_x()));
        let grid = sampling_grid(x_min)?;
        Ok(Self {
            start,
            widths,
            polarizations: setup.polarizations,
            theory: *theory,
            parent: Sampled::of(parent, theory, sampled_at, x_min)?,
            detailed: Sampled::on(&grid, pdf, theory, Polarization::Unpolarized, sampled_at)?,
            direct: Arc::default(),
            lacks_heavy_pairs: false,
        })
    }

    pub fn massless_kernel(&self) -> PairKernel {
        PairKernel(self.polarizations.map_each(Species::of_pdf))
    }

    /// The shape of Σ factor × form, for forms that have this one's PDF and coupling. The first
    /// must make every pair that the others do.
    pub fn shape_of<'a, F: SplittingForm + 'a>(
        &'a self,
        terms: impl AsRef<[(f64, &'a F)]> + 'a,
        start: Scale,
        sampling: Sampling<'a>,
    ) -> Result<Splittings<'a>> {
        let pdf = match sampling {
            Sampling::AtNodes => self.parent.pdf()?,
            Sampling::Anywhere(level) => self.direct[level.number].get_or_make(|| {
                self.detailed.evolving_on(&level.grid.with_power(0.0)).map(Pdf::evolved)
            })?,
        };
        Ok(Splittings {
            pairs: pairs_of(&|pair, z, zb| terms.as_ref()[0].1.kernel(pair, z, zb), start.nf),
            kernel: Box::new(move |pair, z, zb| {
                terms.as_ref().iter().map(|(factor, form)| factor * form.kernel(pair, z, zb)).sum()
            }),
            coupling: self.theory.alphas(start)? / TAU,
            xf: pdf.snapshot_along(start)?,
        })
    }
}

impl SplittingForm for Splitting {
    fn kernel(&self, pair: [Parton; 2], z: f64, zb: f64) -> f64 {
        let is_left_out = self.lacks_heavy_pairs && pair.iter().all(|parton| parton.flavor() > 3);
        if is_left_out { 0.0 } else { self.massless_kernel().v(pair, z, zb) }
    }
}

impl Form for Splitting {
    fn at_small_y(&self) -> Option<SmallY<'_>> {
        Some(SmallY {
            kernel: self.massless_kernel(),
            max_nf: self.start.max_nf(&self.theory),
            parent: Some(&self.parent),
        })
    }

    fn start(&self, theory: &Theory, distance: Distance) -> Scale {
        let start = self.start.at(theory, distance);
        // A subgrid's middle may lie above the top mass and its end near 5 GeV. Without t tbar,
        // only little jumps when the top quark sets in within it.
        let lacks_top = self.lacks_heavy_pairs && self.start.is_past_top(theory, distance.y);
        if lacks_top { Scale::new(start.mu, start.nf.min(5)) } else { start }
    }

    fn has_one_start(&self) -> bool {
        matches!(self.start, Start::Fixed(_))
    }

    fn profile(&self, y: f64) -> [f64; 3] {
        self.widths
            .map_or([1.0; 3], |h| h.map_each(|h| gaussian(y, h)))
            .map_each(|g| g / (PI * y * y))
    }

    fn shape<'a>(&'a self, start: Scale, sampling: Sampling<'a>) -> Result<Box<dyn Shape + 'a>> {
        Ok(Box::new(self.shape_of([(1.0, self)], start, sampling)?))
    }

    fn is_symmetric(&self) -> bool {
        true
    }
}

/// The shape of a [`SplittingForm`].
pub struct Splittings<'a> {
    pairs: Vec<[Parton; 2]>,
    kernel: Box<dyn Fn([Parton; 2], f64, f64) -> f64 + 'a>,
    /// alpha_s/(2 pi)
    coupling: f64,
    xf: SnapshotAlong<'a>,
}

impl Shape for Splittings<'_> {
    fn pairs(&self) -> &[[Parton; 2]] {
        &self.pairs
    }

    /// alpha_s/(2 pi) z (1 - z) V(z) x f(x), with z = x1/x.
    fn along_x1(&self, x1: &[f64], x2: f64, rows: &mut Matrix) -> Result<()> {
        let examples = [0, 1, 2, 3].map_each(|n| self.pairs.iter().find(|&&pair| kind(pair) == n));
        let kernels = |&x1: &f64| {
            let (z, zb) = (x1 / (x1 + x2), x2 / (x1 + x2));
            let kernel = |&pair| self.coupling * (z * zb) * (self.kernel)(pair, z, zb);
            examples.map_each(|pair| pair.map_or(0.0, kernel))
        };
        let kernels = x1.iter().map(kernels).collect_vec();
        let xf = (self.xf)(&sums(x1, x2))?;
        for (&pair, row) in self.pairs.iter().zip(rows.rows_mut()) {
            let kind = kind(pair);
            let parent = parent(pair).expect("it splits").slot();
            let row = row.into_slice().expect("row-major");
            for ((xxf, kernels), xf) in row.iter_mut().zip(&kernels).zip(&xf) {
                *xxf = kernels[kind] * xf[parent];
            }
        }
        Ok(())
    }
}

impl fmt::Display for Splitting {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.start {
            Start::Fixed(scale) => write!(f, "splitting form at {scale}"),
            Start::Natural { .. } if self.lacks_heavy_pairs => {
                f.write_str("massive splitting form at mu_y")
            }
            Start::Natural { .. } => f.write_str("splitting form at mu_y"),
        }
    }
}
