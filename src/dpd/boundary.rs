//! Where a DPD's values come from near x1 + x2 = 1.

use serde::{Deserialize, Serialize};

use super::{Dpd, Header};
use crate::chebyshev::{Grid, PerNode, Subgrid};
use crate::compute::{CollectVec, MapEach, dot};
use crate::error::Result;
use crate::text::named;

/// What values, luminosities and sum rules do near x1 + x2 = 1, where the grid is unreliable.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Boundary {
    /// They stay on the grid, which is fast.
    #[default]
    Grid,
    /// They use direct values, which take milliseconds each.
    Direct,
}

named!(Boundary, "boundary", { Grid: "grid", Direct: "direct" });

impl Dpd {
    /// What it does near x1 + x2 = 1.
    pub fn boundary(&self) -> Boundary {
        self.header.boundary
    }

    /// The same DPD with another way near x1 + x2 = 1. Direct values need a [`Dpd::source`], and a
    /// DPD that loses its source goes back to the grid.
    pub fn with_boundary(&self, boundary: Boundary) -> Result<Self> {
        Ok(self.with_header(self.header.with_boundary(boundary)?))
    }

    /// Whether the grids resolve the fall towards x1 + x2 = 1 at this point, to about a per
    /// mille if the PDF is smooth. Where they do not, [`Boundary::Direct`] takes over. A point off
    /// the grids counts as reliable.
    pub fn grid_is_reliable(&self, x1: f64, x2: f64) -> bool {
        self.header.grid_is_reliable([x1, x2])
    }
}

impl Header {
    #[inline]
    pub fn boundary(&self) -> Boundary {
        self.boundary
    }

    pub fn with_boundary(&self, boundary: Boundary) -> Result<Self> {
        if boundary == Boundary::Direct {
            self.source()?;
        }
        let mut header = self.clone();
        header.boundary = boundary;
        Ok(header)
    }

    #[inline]
    pub fn grid_is_reliable(&self, [x1, x2]: [f64; 2]) -> bool {
        let region = self.reliable.get_or_init(|| ReliableRegion::new(&self.setup.x));
        let sum = x1 + x2;
        if sum <= region.everywhere || sum >= 1.0 {
            return true;
        }
        let [grid1, grid2] = &self.setup.x;
        let (Ok(i), Ok(j)) = (grid1.locate("x1", x1), grid2.locate("x2", x2)) else { return true };
        sum <= region.by_subgrids[i][j]
    }
}

/// Up to which x1 + x2 a pair of grids interpolates (1 - x1 - x2)^POWER within TOLERANCE. The
/// numbers are chosen with direct values of the model; docs/accuracy.md has the outcome.
pub struct ReliableRegion {
    everywhere: f64,
    by_subgrids: Vec<Vec<f64>>,
}

const POWER: i32 = 7;
const TOLERANCE: f64 = 1e-3;
/// Beyond this, sea quarks fall too steeply for any grid.
const FURTHEST: f64 = 0.8;

impl ReliableRegion {
    fn new([grid1, grid2]: &[Grid; 2]) -> Self {
        let row = |a| grid2.subgrids().iter().map(|b| Self::of_subgrids([a, b])).collect_vec();
        let by_subgrids = grid1.subgrids().iter().map(row).collect_vec();
        Self { everywhere: by_subgrids.iter().flatten().fold(1.0, |a, &b| a.min(b)), by_subgrids }
    }

    fn of_subgrids(subgrids @ [a, b]: [&Subgrid; 2]) -> f64 {
        let nodes = subgrids.map_each(|s| (0..s.points()).map(|i| s.node(i)).collect::<PerNode>());
        let fall = |sum: f64| (1.0 - sum).max(0.0).powi(POWER);
        let fails = |sum: f64, share: f64| {
            let (low, high) = (a.low.max(sum - b.high), a.high.min(sum - b.low));
            let x = [low + share * (high - low), sum - low - share * (high - low)];
            (0..2).any(|n| {
                let values: PerNode = nodes[n].iter().map(|node| fall(node + x[1 - n])).collect();
                (dot(subgrids[n].basis(x[n]).weights(), &values) / fall(sum) - 1.0).abs()
                    > TOLERANCE
            })
        };
        let (low, high) = (a.low + b.low, (a.high + b.high).min(FURTHEST));
        let mut sums =
            (1..=100).map(|n| 0.01 * f64::from(n) - 0.005).filter(|sum| (low..high).contains(sum));
        let failure =
            sums.find(|&sum| [0.07, 0.31, 0.5, 0.69, 0.93].into_iter().any(|s| fails(sum, s)));
        failure.map_or(FURTHEST, |sum| sum - 0.005)
    }
}
