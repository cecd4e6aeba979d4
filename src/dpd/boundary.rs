//! Where a DPD's values come from near x1 + x2 = 1.

use serde::{Deserialize, Serialize};

use super::{Dpd, Hadron};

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

impl Dpd {
    /// What it does near x1 + x2 = 1.
    pub fn boundary(&self) -> Boundary {
        self.boundary
    }

    pub(crate) fn on_grid(&self) -> Self {
        self.seen_as(self.hadron, Boundary::Grid)
    }

    pub(crate) fn seen_as(&self, hadron: Hadron, boundary: Boundary) -> Self {
        Self { hadron, boundary, ..self.clone() }
    }
}
