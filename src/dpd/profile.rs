//! The one way from a DPD or a table to a function of y. It alone chooses between the grid and
//! direct values. `along_y.rs` interpolates between the nodes.

use super::direct::Direct;
use super::{AlongY, Boundary, Header};
use crate::chebyshev::Grid;
use crate::error::Result;
use crate::qcd::{Parton, Scale};

/// x1 x2 F at fixed momentum fractions and scales, from the grid of a DPD or of a table.
pub trait Interpolated {
    fn xxf(&self, pair: [Parton; 2], y: f64) -> Result<f64>;

    /// For all pairs, by slot.
    fn xxf_all(&self, y: f64) -> Result<[[f64; 13]; 13]>;

    /// At the y nodes of the subgrids from `subgrid` on. It is left 0 at the others.
    fn at_nodes(&self, pair: [Parton; 2], subgrid: usize) -> Result<Vec<f64>>;
}

/// A DPD at fixed momentum fractions and scales.
pub struct Profile<'a, G> {
    pub header: &'a Header,
    pub x: [f64; 2],
    pub(super) grid: G,
    /// Where these replace the grid.
    pub(super) direct: Option<Box<Direct<'a>>>,
}

impl<'a, G: Interpolated> Profile<'a, G> {
    #[inline]
    pub fn new(header: &'a Header, x: [f64; 2], scales: [Scale; 2], grid: G) -> Result<Self> {
        let direct = match header.boundary() {
            Boundary::Grid => None,
            Boundary::Direct => where_unreliable(header, x, scales)?,
        };
        Ok(Self { header, x, grid, direct })
    }

    /// For the tuned paths, which work on grids alone. `None` if the values are direct.
    #[inline]
    pub fn on_grid(&self) -> Option<&G> {
        self.direct.is_none().then_some(&self.grid)
    }

    pub fn y_grid(&self) -> &'a Grid {
        &self.header.setup.y
    }

    #[inline]
    pub fn along_y(&self) -> AlongY<'a> {
        self.header.along_y(self.x)
    }

    /// Names the first partons that will be asked for, whose direct values are cheaper together.
    pub fn expect(&self, firsts: impl IntoIterator<Item = Parton>) {
        if let Some(direct) = &self.direct {
            direct.expect(&Vec::from_iter(firsts));
        }
    }

    #[inline]
    pub fn xxf(&self, pair: [Parton; 2], y: f64) -> Result<f64> {
        let Some(direct) = &self.direct else { return self.grid.xxf(pair, y) };
        self.y_grid().locate("y", y)?;
        direct.xxf(pair, y)
    }

    pub fn xxf_all(&self, y: f64) -> Result<[[f64; 13]; 13]> {
        let Some(direct) = &self.direct else { return self.grid.xxf_all(y) };
        self.y_grid().locate("y", y)?;
        direct.xxf_all(y)
    }

    /// See [`Interpolated::at_nodes`].
    pub fn at_nodes(&self, pair: [Parton; 2], subgrid: usize) -> Result<Vec<f64>> {
        match &self.direct {
            Some(direct) => direct.at_nodes(pair, subgrid),
            None => self.grid.at_nodes(pair, subgrid),
        }
    }
}

/// Kept apart, so that a profile on the grid is made in registers.
#[inline(never)]
fn where_unreliable(
    header: &Header,
    x: [f64; 2],
    scales: [Scale; 2],
) -> Result<Option<Box<Direct<'_>>>> {
    (!header.grid_is_reliable(x)).then(|| Direct::new(header, x, scales).map(Box::new)).transpose()
}
