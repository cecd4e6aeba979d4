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
    pub(super) name: String,
    pub(super) polarization: Polarization,
    pub(super) start: Scale,
    pub(super) theory: Theory,
    /// Whether it is the Les Houches formula, which is known between the nodes too.
    #[serde(default)]
    pub(super) is_formula: bool,
    #[serde(flatten)]
    pub(super) curves: Curves,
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
    pub(super) fn new(
        theory: &Theory,
        polarization: Polarization,
        start: Scale,
        name: &str,
        curves: Curves,
    ) -> Self {
        let (name, theory, evolved) = (name.into(), *theory, OnceLock::new());
        Self {
            name,
            polarization,
            start,
            theory,
            is_formula: false,
            curves,
            original: None,
            evolved,
        }
    }

    /// Keeps `pdf` itself for as long as this lives. In a file, an LHAPDF set gives way to its
    /// values at `start`, from `x_min` on, which evolve with `theory`.
    pub fn of(pdf: &Pdf, theory: &Theory, start: Scale, x_min: f64) -> Result<Self> {
        let grid = match &pdf.0 {
            Provenance::Evolved(pdf) => pdf.grid().clone(),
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
        let Provenance::Evolved(pdf) = &pdf.0 else {
            let curves = Curves::sample(grid, pdf.snapshot(start)?)?;
            return Ok(Self::new(theory, polarization, start, pdf.name(), curves));
        };
        let own = &pdf.input;
        // Interpolation would lose the relative accuracy of its formula near x = 1.
        let curves = if own.is_formula && grid != pdf.grid() {
            Curves::sample(grid, |x| Ok(les_houches::input(x, own.polarization)))?
        } else {
            Curves::sample(grid, |x| Ok(own.curves.at_node(x)))?
        };
        Ok(Self { curves, ..own.clone() })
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
        Ok(self.evolved.get_or_init(|| Pdf::evolved(pdf)))
    }

    pub fn evolving_on(&self, grid: &Grid) -> Result<Evolved> {
        let Self { theory, polarization, start, name, curves, .. } = self;
        let input = &mut |x| Ok(curves.at_node(x));
        let mut pdf = Evolved::new(theory, grid, *polarization, *start, name, input)?;
        pdf.input.is_formula = self.is_formula;
        Ok(pdf)
    }

    /// Its values at a scale, on its own grid.
    pub fn curves(&self, scale: Scale) -> Result<Curves> {
        if scale == self.start {
            return Ok(self.curves.clone());
        }
        self.evolving_on(self.curves.grid())?.curves(scale)
    }
}

impl Pdf {
    /// The lowest x at which it has values of its own.
    pub(crate) fn smallest_x(&self) -> f64 {
        match &self.0 {
            Provenance::Evolved(pdf) => pdf.grid().range()[0],
            Provenance::Published(set) => set.member.x_knots()[0],
        }
    }

    /// How much of the input its grid leaves unresolved around x = 0.1, relative to its size and
    /// in the mean of the light flavours.
    pub(crate) fn roughness(&self) -> f64 {
        let Provenance::Evolved(pdf) = &self.0 else { return 0.0 };
        let (grid, xf) = (pdf.grid(), pdf.input.curves.values());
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
            (Provenance::Evolved(a), Provenance::Evolved(b)) => a.input == b.input,
            (Provenance::Published(a), Provenance::Published(b)) => a.member.is_same_as(&b.member),
            _ => false,
        }
    }
}
