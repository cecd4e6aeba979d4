//! The splitting form at leading order (section 2.1 of arXiv:2305.04845):
//!
//! F = G(y) alpha_s/(2 pi² y²) V(x1/x) f(x)/x,    x = x1 + x2,    G = exp(-y²/(4h))

use std::f64::consts::{PI, TAU};
use std::fmt;

use serde::{Deserialize, Serialize};

use super::direct::sampling_grid;
use super::form::{Distance, Form, Sampling, Shape, SmallY, active_pairs, gaussian};
use super::setup::Setup;
use crate::compute::{Matrix, Once};
use crate::error::{Result, ensure};
use crate::pdf::sampled::Sampled;
use crate::pdf::{Pdf, Snapshot};
use crate::qcd::Parton::{self, AntiUp, Gluon, Up};
use crate::qcd::kernels::{PairKernel, parent};
use crate::qcd::{B0, Polarization, Scale, Species, Theory};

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

#[derive(Serialize, Deserialize)]
pub struct Splitting {
    start: Start,
    /// By the number of gluons. Without them, G = 1.
    widths: Option<[f64; 3]>,
    polarizations: [Polarization; 2],
    theory: Theory,
    /// The PDF that splits, as the grid has it and in more detail for direct values.
    parent: Sampled,
    detailed: Sampled,
    #[serde(skip)]
    direct: [Once<Pdf>; 2],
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
            direct: Default::default(),
        })
    }

    fn kernel(&self) -> PairKernel {
        PairKernel(self.polarizations.map(Species::of_pdf))
    }
}

impl Form for Splitting {
    fn at_small_y(&self) -> Option<SmallY<'_>> {
        let max_nf = match self.start {
            Start::Fixed(scale) => scale.nf,
            Start::Natural { max_nf, .. } => max_nf.max(self.theory.scale(0.0).nf),
        };
        Some(SmallY { kernel: self.kernel(), max_nf, parent: Some(&self.parent) })
    }

    fn start(&self, theory: &Theory, Distance { y, middle }: Distance) -> Scale {
        match self.start {
            Start::Fixed(scale) => scale,
            Start::Natural { factor, y_max, max_nf } => {
                let mu = |y: f64| factor * B0 * (y.powi(-2) + y_max.powi(-2)).sqrt();
                // Quarks that are always active stay so, whatever max_nf says.
                let most = max_nf.max(theory.scale(0.0).nf);
                Scale::new(mu(y), theory.scale(mu(middle)).nf.min(most))
            }
        }
    }

    fn has_one_start(&self) -> bool {
        matches!(self.start, Start::Fixed(_))
    }

    fn profile(&self, y: f64) -> [f64; 3] {
        self.widths.map_or([1.0; 3], |h| h.map(|h| gaussian(y, h))).map(|g| g / (PI * y * y))
    }

    fn shape<'a>(&'a self, start: Scale, sampling: Sampling<'a>) -> Result<Box<dyn Shape + 'a>> {
        let pdf = match sampling {
            Sampling::AtNodes => self.parent.pdf()?,
            Sampling::Anywhere(level) => {
                self.direct[level.number].get_or_make(|| self.detailed.evolving_on(&level.grid))?
            }
        };
        let kernel = self.kernel();
        Ok(Box::new(Splittings {
            pairs: active_pairs(start.nf).filter(|&pair| kernel.makes(pair)).collect(),
            kernel,
            coupling: self.theory.alphas(start)? / TAU,
            xf: pdf.snapshot(start)?,
        }))
    }

    fn is_symmetric(&self) -> bool {
        true
    }
}

struct Splittings<'a> {
    pairs: Vec<[Parton; 2]>,
    kernel: PairKernel,
    /// alpha_s/(2 pi)
    coupling: f64,
    xf: Snapshot<'a>,
}

impl Shape for Splittings<'_> {
    fn pairs(&self) -> &[[Parton; 2]] {
        &self.pairs
    }

    /// alpha_s/(2 pi) z (1 - z) V(z) x f(x), with z = x1/x.
    fn along_x1(&self, x1: &[f64], x2: f64, rows: &mut Matrix) -> Result<()> {
        // All quarks have the same kernels.
        const KINDS: [[Parton; 2]; 4] = [[Up, AntiUp], [Up, Gluon], [Gluon, Up], [Gluon, Gluon]];
        let point = |&x1: &f64| {
            let (z, zb) = (x1 / (x1 + x2), x2 / (x1 + x2));

            let kernels = KINDS.map(|pair| self.coupling * (z * zb) * self.kernel.v(pair, z, zb));
            Ok((kernels, (self.xf)((x1 + x2).min(1.0))?))
        };
        let points = x1.iter().map(point).collect::<Result<Vec<_>>>()?;
        for (&pair @ [a, b], row) in self.pairs.iter().zip(rows.rows_mut()) {
            let kind = 2 * usize::from(a == Gluon) + usize::from(b == Gluon);
            let parent = parent(pair).expect("it splits").slot();
            for (xxf, (kernels, xf)) in row.into_slice().expect("row-major").iter_mut().zip(&points)
            {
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
            Start::Natural { .. } => f.write_str("splitting form at mu_y"),
        }
    }
}
