//! Chebyshev interpolation and quadrature on composite grids. Knows no physics.

mod grid;
mod integral;
mod map;
mod named;
mod rule;
mod subgrid;

pub use grid::{Grid, MAX_NODES, MAX_SUBGRIDS};
pub use integral::Estimate;
pub use map::Map;
pub use rule::MAX_POINTS;

pub(crate) use grid::Axis;
pub(crate) use integral::{Integral, checked_tail};
pub(crate) use rule::{Ends, PerNode};
pub(crate) use subgrid::{Basis, Subgrid};
