//! Node values in and out, for users with their own data.

use super::Dpd;
use crate::chebyshev::Grid;
use crate::compute::MapEach;
use crate::error::{Result, ensure, error};
use crate::qcd::Parton;

impl Dpd {
    /// The number of nodes of each flavour pair.
    pub fn node_count(&self) -> usize {
        self.header.setup.plane_len()
    }

    /// (x1, x2, y) of every node. Rely on this list, not on a pattern in it.
    pub fn nodes(&self) -> impl ExactSizeIterator<Item = [f64; 3]> {
        let [x1, x2] = self.setup().x.refs().map_each(Grid::nodes);
        let y = self.setup().y.nodes();
        (0..self.node_count())
            .map(|n| [x1[n / (y.len() * x2.len())], x2[n / y.len() % x2.len()], y[n % y.len()]])
    }

    /// x1 x2 F at the [`Dpd::nodes`]. After evolution, nodes beyond x1 + x2 = 1 hold the small
    /// ripples of the interpolation.
    pub fn node_values(&self, pair: [Parton; 2], out: &mut [f64]) -> Result<()> {
        self.require_node_count(out.len())?;
        match self.plane(pair)? {
            Some(plane) => out.copy_from_slice(plane),
            None => out.fill(0.0),
        }
        self.header.apply_sign(pair, out);
        Ok(())
    }

    /// Sets x1 x2 F at the [`Dpd::nodes`]. Give 0 at infinite y and beyond x1 + x2 = 1, where
    /// other values are accepted only at nodes that evolution fills with ripples.
    pub fn set_node_values(&mut self, pair @ [a, b]: [Parton; 2], values: &[f64]) -> Result<()> {
        self.require_node_count(values.len())?;
        let start = self.plane_start(pair)?.ok_or_else(|| {
            error!(Argument, "({a}, {b}) is not active at this DPD's scales and colour")
        })?;
        let [grid1, grid2] = &self.setup().x;
        for (node @ [x1, x2, y], value) in self.nodes().zip(values) {
            ensure!(
                value.is_finite(),
                Argument,
                "the value at (x1, x2, y) = {node:?} is {value:?}"
            );
            let corner = grid1.subgrid("x1", x1)?.low + grid2.subgrid("x2", x2)?.low;
            let at_edge = x1 == 1.0 || x2 == 1.0 || y.is_infinite() || corner >= 1.0;
            ensure!(
                !at_edge || *value == 0.0,
                Argument,
                "the value at (x1, x2, y) = {node:?} is {value:?}, but must be 0 there"
            );
        }
        let sign = self.header.pair_sign(pair);
        self.values_mut()?[start..].iter_mut().zip(values).for_each(|(to, xxf)| *to = sign * xxf);
        self.header.symmetric = false;
        self.header.set_source(None);
        self.header.origin.model = "a user's values".into();
        Ok(())
    }

    pub(crate) fn require_node_count(&self, given: usize) -> Result<()> {
        let count = self.node_count();
        ensure!(
            given == count,
            Argument,
            "the array has {given} places, but the DPD has {count} nodes"
        );
        Ok(())
    }
}
