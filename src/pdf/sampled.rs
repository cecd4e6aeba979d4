//! A PDF as its values at one scale, which is how sources and files keep it.

use std::sync::OnceLock;

use serde::{Deserialize, Serialize};

use super::curves::Curves;
use super::evolved::Evolved;
use super::{Pdf, Provenance, les_houches};
use crate::chebyshev::{Grid, PerNode};
use crate::error::Result;
use crate::qcd::{Parton, Polarization, Scale, Theory};

/// All that a PDF evolves from.
#[derive(Clone, Serialize, Deserialize)]
pub struct Sampled {
    name: String,
    polarization: Polarization,
    start: Scale,
    theory: Theory,
    #[serde(default)]
    is_formula: bool,
    #[serde(flatten)]
    curves: Curves,
    #[serde(skip)]
    original: Option<Pdf>,
    #[serde(skip)]
    evolved: OnceLock<Pdf>,
}

impl PartialEq for Sampled {
    fn eq(&self, other: &Self) -> bool {
        (self.theory, self.start, &self.curves) == (other.theory, other.start, &other.curves)
    }
}

impl Sampled {
    /// Keeps `pdf` itself for as long as this lives. In a file, an LHAPDF set gives way to its
    /// values at `start`, from `x_min` on, which evolve with `theory`.
    pub fn of(pdf: &Pdf, theory: &Theory, start: Scale, x_min: f64) -> Result<Self> {
        let grid = match &pdf.0 {
            Provenance::Evolved(pdf) => pdf.input.grid().clone(),
            Provenance::Published(_) => Grid::for_pdf(x_min.max(pdf.smallest_x()))?,
        };
        let sampled = Self::on(&grid, pdf, theory, Polarization::Unpolarized, start)?;
        Ok(Self { original: Some(pdf.clone()), ..sampled })
    }

    /// The input of `pdf` on another grid. An LHAPDF set has none, and is taken at `start`.
    pub fn on(
        grid: &Grid,
        pdf: &Pdf,
        theory: &Theory,
        polarization: Polarization,
        start: Scale,
    ) -> Result<Self> {
        let (theory, polarization, start, is_formula) = match &pdf.0 {
            Provenance::Evolved(pdf) => (pdf.theory, pdf.polarization, pdf.start, pdf.is_formula),
            Provenance::Published(_) => (*theory, polarization, start, false),
        };
        let curves = match &pdf.0 {
            // Interpolation would lose the relative accuracy of its formula near x = 1.
            Provenance::Evolved(pdf) if is_formula && grid != pdf.input.grid() => {
                Curves::sample(grid, |x| Ok(les_houches::input(x, polarization)))
            }
            Provenance::Evolved(pdf) => Curves::sample(grid, |x| Ok(pdf.input.at_node(x))),
            Provenance::Published(set) => Curves::sample(grid, set.snapshot(start)?),
        }?;
        Ok(Self {
            name: pdf.name().into(),
            polarization,
            start,
            theory,
            is_formula,
            curves,
            original: None,
            evolved: OnceLock::new(),
        })
    }

    /// The PDF that was sampled, for as long as it is known.
    pub fn pdf(&self) -> Result<&Pdf> {
        self.original.as_ref().map_or_else(|| self.evolved(), Ok)
    }

    /// The same, except that an LHAPDF set gives way to the evolution of its samples.
    pub fn evolved(&self) -> Result<&Pdf> {
        let original = self.original.as_ref().filter(|pdf| !pdf.is_set());
        if let Some(pdf) = original.or(self.evolved.get()) {
            return Ok(pdf);
        }
        let pdf = self.evolving_on(self.curves.grid())?;
        Ok(self.evolved.get_or_init(|| pdf))
    }

    pub fn evolving_on(&self, grid: &Grid) -> Result<Pdf> {
        let input = |x| Ok(self.curves.at_node(x));
        Evolved::new(&self.theory, grid, self.polarization, self.start, self.name.clone(), input)
            .map(|pdf| Pdf::evolved(pdf.of_formula(self.is_formula)))
    }

    /// Its values at a scale, on its own grid.
    pub fn curves(&self, scale: Scale) -> Result<Curves> {
        if scale == self.start {
            return Ok(self.curves.clone());
        }
        let grid = self.curves.grid();
        Curves::sample(grid, self.evolving_on(grid)?.snapshot(scale)?)
    }
}

impl Pdf {
    /// The lowest x at which it has values of its own.
    pub(crate) fn smallest_x(&self) -> f64 {
        match &self.0 {
            Provenance::Evolved(pdf) => pdf.input.grid().range()[0],
            Provenance::Published(set) => set.member.x_knots()[0],
        }
    }

    /// How much of the input its grid leaves unresolved around x = 0.1, relative to its size and
    /// in the mean of the light flavours.
    pub(crate) fn roughness(&self) -> f64 {
        let Provenance::Evolved(pdf) = &self.0 else { return 0.0 };
        let (grid, xf) = (pdf.input.grid(), pdf.input.values());
        let Ok(subgrid) = grid.subgrid("x", grid.range()[0].max(0.1)) else { return 0.0 };
        let of = |parton: &Parton| {
            let values: PerNode = xf[subgrid.nodes()].iter().map(|xf| xf[parton.slot()]).collect();
            subgrid.rule.unresolved(&values)
                / values.iter().fold(f64::MIN_POSITIVE, |a, b| a.max(b.abs()))
        };
        Parton::active(3).iter().map(of).sum::<f64>() / 7.0
    }

    pub(crate) fn is_same_as(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Provenance::Evolved(a), Provenance::Evolved(b)) => {
                (a.theory, a.start, &a.input) == (b.theory, b.start, &b.input)
            }
            (Provenance::Published(a), Provenance::Published(b)) => a.member.is_same_as(&b.member),
            _ => false,
        }
    }
}
