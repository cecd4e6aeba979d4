//! What stays the same while a DPD evolves.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::chebyshev::{Axis, Grid};
use crate::compute::Support;
use crate::error::Result;
use crate::evolution::Evolver;
use crate::qcd::{Polarization, Scale, Species, Theory};

/// A DPD's theory, grids and polarisations. Start from [`Setup::new`] and change what you need.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Setup {
    /// Of parton 1 and parton 2.
    pub polarizations: [Polarization; 2],
    /// How it evolves.
    pub theory: Theory,
    /// The grids of x1 and x2.
    pub x: [Grid; 2],
    /// The grid of y.
    pub y: Grid,
}

impl Setup {
    /// Unpolarised partons on the default grids.
    pub fn new(theory: &Theory) -> Self {
        let [x, y] =
            [Grid::named_x, Grid::named_y].map(|named| named("default").expect("a known name"));
        Self {
            polarizations: [Polarization::Unpolarized; 2],
            theory: *theory,
            x: [x.clone(), x],
            y,
        }
    }

    /// The bytes that the values of a DPD with these flavour numbers will take.
    pub fn memory(&self, nf: [usize; 2]) -> Result<usize> {
        memory([&self.x[0], &self.x[1], &self.y], nf)
    }

    /// Whether it is the DPD of usual cross sections, for which PDFs and sum rules have a meaning.
    pub fn is_ordinary(&self) -> bool {
        self.species() == [Species::ORDINARY; 2]
    }

    pub(crate) fn species(&self) -> [Species; 2] {
        self.polarizations.map(Species::of_pdf)
    }

    #[inline]
    pub(crate) fn shape(&self) -> [usize; 3] {
        [self.x[0].len(), self.x[1].len(), self.y.len()]
    }

    #[inline]
    pub(crate) fn plane_len(&self) -> usize {
        self.shape().iter().product()
    }

    /// A DPD is exactly zero at x = 1, and in a pair of subgrids that lies wholly beyond
    /// x1 + x2 = 1. Evolution keeps it so.
    pub(crate) fn support(&self) -> Support {
        let live = |parton: usize| {
            let (own, partner) = (&self.x[parton], &self.x[1 - parton]);
            let first_beyond =
                |x: f64| own.subgrids().iter().find(|subgrid| subgrid.low + x >= 1.0);
            partner
                .subgrids()
                .iter()
                .map(|other| first_beyond(other.low).map_or(own.len() - 1, |subgrid| subgrid.first))
                .collect()
        };
        Support {
            blocks: self.x.each_ref().map(Grid::blocks),
            live: [live(0), live(1)],
            y_nodes: self.y.len(),
        }
    }

    pub(crate) fn smallest_x(&self) -> f64 {
        self.x[0].range()[0].min(self.x[1].range()[0])
    }

    /// Whether the two partons can trade places.
    pub(crate) fn is_symmetric(&self) -> bool {
        self.x[0] == self.x[1] && self.polarizations[0] == self.polarizations[1]
    }

    pub(crate) fn evolvers(&self) -> Result<[Arc<Evolver>; 2]> {
        let evolver = |n: usize| Evolver::shared(&self.theory, &self.x[n], self.species()[n]);
        Ok([evolver(0)?, evolver(1)?])
    }
}

pub fn memory([x1, x2, y]: [&Grid; 3], nf: [usize; 2]) -> Result<usize> {
    x1.require(Axis::X, "the x1 grid")?;
    x2.require(Axis::X, "the x2 grid")?;
    y.require(Axis::Y, "the y grid")?;
    nf.iter().try_for_each(|&nf| Scale::new(1.0, nf).check())?;
    Ok((8 * (2 * nf[0] + 1) * (2 * nf[1] + 1)).saturating_mul(x1.len() * x2.len() * y.len()))
}
