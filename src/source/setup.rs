//! What stays the same while a DPD evolves.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::is_default;
use super::rapidity::CollinsSoper;
use crate::chebyshev::{Axis, Grid, Subgrid};
use crate::compute::{CollectVec, MapEach, Support};
use crate::error::{Result, require_positive};
use crate::evolution::{Evolver, Operator};
use crate::qcd::{Colour, DEFAULT_SQRT_S, Polarization, Scale, Species, Theory};

/// A DPD's theory, grids, polarisations and colour. Start from [`Setup::new`] and change what you need.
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
    /// Its family of representations. [`Setup::in_colour`] also adapts the grids to it.
    #[serde(default, skip_serializing_if = "Colour::is_singlet")]
    pub colour: Colour,
    /// The rapidity parameter in GeV², by default (13 TeV)². The product of those of two beams is
    /// s². It has no effect on a singlet.
    #[serde(default = "default_zeta", skip_serializing_if = "is_default_zeta")]
    pub zeta: f64,
    /// It has no effect on a singlet either.
    #[serde(default, skip_serializing_if = "is_default")]
    pub collins_soper: CollinsSoper,
}

fn default_zeta() -> f64 {
    DEFAULT_SQRT_S * DEFAULT_SQRT_S
}

#[allow(clippy::trivially_copy_pass_by_ref)] // For serde.
fn is_default_zeta(zeta: &f64) -> bool {
    *zeta == default_zeta()
}

impl Setup {
    /// Unpolarised partons on the default grids.
    pub fn new(theory: &Theory) -> Self {
        let [x, y] = [Grid::named_x, Grid::named_y]
            .map_each(|named| named("default").expect("a known name"));
        Self {
            polarizations: [Polarization::Unpolarized; 2],
            theory: *theory,
            x: [x.clone(), x],
            y,
            colour: Colour::Singlet,
            zeta: default_zeta(),
            collins_soper: CollinsSoper::default(),
        }
    }

    /// The same in a colour, with its wide subgrids cut up. The Sudakov factor is kept out of the
    /// interpolation, but its power of x changes with y and the scales, and that does not commute
    /// with the evolution.
    pub fn in_colour(&self, colour: Colour) -> Result<Self> {
        // Gluons alone have the steeper factors, and take little memory.
        let (in_x, in_y, share) = match colour {
            Colour::Singlet => return Ok(self.singlet()),
            Colour::Octet => (600.0, 60.0, 0.75),
            _ => (11.0, 3.5, 1.0),
        };
        let x = |n: usize| self.x[n].cut_up(in_x, 1.0).map(|x| x.with_power(colour.power_of_x()));
        Ok(Self { x: [x(0)?, x(1)?], y: self.y.cut_up(in_y, share)?, colour, ..self.clone() })
    }

    /// The singlet on the same nodes.
    pub(crate) fn singlet(&self) -> Self {
        let x = self.x.refs().map_each(|x| x.with_power(0.0));
        Self { x, colour: Colour::Singlet, ..self.clone() }
    }

    /// The bytes that the values of a DPD with these flavour numbers will take.
    pub fn memory(&self, nf: [usize; 2]) -> Result<usize> {
        let singlet = memory([&self.x[0], &self.x[1], &self.y], nf)?;
        let pairs = |colour: Colour| colour.slots(nf[0]).len() * colour.slots(nf[1]).len();
        Ok((singlet / pairs(Colour::Singlet)).saturating_mul(pairs(self.colour)))
    }

    /// Its fields are public, so they may hold anything.
    pub(crate) fn check_rapidity(&self) -> Result<()> {
        require_positive("zeta", self.zeta)?;
        self.collins_soper.check()
    }

    /// Whether it is the DPD of usual cross sections, for which PDFs and sum rules have a meaning.
    pub fn is_ordinary(&self) -> bool {
        self.species() == [Species::ORDINARY; 2]
    }

    pub(crate) fn species(&self) -> [Species; 2] {
        self.polarizations.map_each(|polarization| Species { polarization, colour: self.colour })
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
            let live_beside = |other: &Subgrid| {
                let beyond = own.subgrids().iter().find(|subgrid| subgrid.low + other.low >= 1.0);
                beyond.map_or(own.len() - 1, |subgrid| subgrid.first)
            };
            partner.subgrids().iter().map(live_beside).collect_vec()
        };
        Support {
            blocks: self.x.refs().map_each(Grid::blocks),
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

    /// An evolver's operator with the Sudakov factor that it leaves out.
    pub(crate) fn with_sudakov(
        &self,
        operator: Operator,
        from: Scale,
        to: Scale,
    ) -> Result<Operator> {
        if self.colour.is_singlet() {
            return Ok(operator);
        }
        Ok(operator.times(self.sudakov(from, to)?))
    }
}

pub fn memory([x1, x2, y]: [&Grid; 3], nf: [usize; 2]) -> Result<usize> {
    x1.require(Axis::X, "the x1 grid")?;
    x2.require(Axis::X, "the x2 grid")?;
    y.require(Axis::Y, "the y grid")?;
    nf.iter().try_for_each(|&nf| Scale::new(1.0, nf).check())?;
    Ok((8 * (2 * nf[0] + 1) * (2 * nf[1] + 1)).saturating_mul(x1.len() * x2.len() * y.len()))
}
