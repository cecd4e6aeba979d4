//! A PDF that we evolve from its values at one scale.

use std::sync::Arc;

use ndarray::{Array3, aview1, s};

use super::{Snapshot, check_input};
use crate::chebyshev::{Axis, Grid};
use crate::compute::{Matrix, Memo, Rows, weighted_sum};
use crate::error::Result;
use crate::evolution::{Channels, Evolver, Time, powers, to_channels, to_flavor};
use crate::qcd::{Parton, Polarization, Scale, Theory};

pub struct Evolved {
    pub theory: Theory,
    pub polarization: Polarization,
    pub start: Scale,
    pub name: String,
    grid: Grid,
    evolver: Arc<Evolver>,
    input: Channels,
    /// In each cell of t, x f as a power series: indexed by power, node and slot.
    expansions: Memo<Time, Array3<f64>>,
}

impl Evolved {
    pub fn new(
        theory: &Theory,
        grid: &Grid,
        polarization: Polarization,
        start: Scale,
        name: String,
        mut input: impl FnMut(f64, &mut [f64; 13]) -> Result<()>,
    ) -> Result<Self> {
        grid.require(Axis::X, "a PDF's grid")?;
        theory.alphas(start)?;
        let evolver = Evolver::shared(theory, grid, polarization)?;
        let mut flavors = Matrix::zeros((13, grid.len()));
        for (i, &x) in grid.nodes().iter().enumerate().filter(|(_, x)| **x < 1.0) {
            let mut xf = [0.0; 13];
            input(x, &mut xf)?;
            check_input(&xf, Some(start.nf), |parton| format!("{parton} at x = {x:?}"))?;
            flavors.column_mut(i).assign(&aview1(&xf));
        }
        let rotation =
            Matrix::from(Parton::ALL.map(|parton| to_channels(parton, start.nf)).to_vec());
        let input = rotation.t().dot(&flavors).as_standard_layout().into_owned();
        let (theory, grid, expansions) = (*theory, grid.clone(), Memo::new(32));
        Ok(Self { theory, polarization, start, name, grid, evolver, input, expansions })
    }

    pub fn xf<const N: usize>(
        &self,
        partons: &[Parton; N],
        x: f64,
        scale: Scale,
    ) -> Result<[f64; N]> {
        let basis = self.grid.basis("x", x)?;
        let (expansion, powers) = self.expansion(scale)?;
        let mut xf = [0.0; 13];
        let outer = Rows { weights: &powers, stride: 13 * self.grid.len() };
        let values = &expansion.as_slice().expect("row-major")[13 * basis.first..];
        weighted_sum(values, outer, Rows { weights: basis.weights(), stride: 13 }, &mut xf);
        Ok(partons.map(|parton| xf[parton.slot()]))
    }

    pub fn snapshot(&self, scale: Scale) -> Result<Snapshot<'_>> {
        let (expansion, powers) = self.expansion(scale)?;
        let mut values = vec![0.0; 13 * self.grid.len()];
        let powers = Rows { weights: &powers, stride: values.len() };
        weighted_sum(expansion.as_slice().expect("row-major"), Rows::ONE, powers, &mut values);
        Ok(Box::new(move |x| {
            let (basis, mut xf) = (self.grid.basis("the PDF's x", x)?, [0.0; 13]);
            let nodes = Rows { weights: basis.weights(), stride: 13 };
            weighted_sum(&values[13 * basis.first..], Rows::ONE, nodes, &mut xf);
            Ok(xf)
        }))
    }

    /// The series that holds the scale, and the powers to sum it with.
    fn expansion(&self, scale: Scale) -> Result<(Arc<Array3<f64>>, Vec<f64>)> {
        let time = Time::of(&self.theory, scale)?;
        let expansion = self.expansions.get(time.centre(), || self.expand(time.centre()))?;
        let powers = powers(time.s, expansion.dim().0);
        Ok((expansion, powers))
    }

    fn expand(&self, centre: Time) -> Result<Array3<f64>> {
        let (mut channels, blocks) = (self.input.clone(), self.evolver.blocks());
        self.evolver.walk(&self.theory, self.start, centre, |leg| {
            channels = leg.apply(&channels, blocks);
        })?;
        let rotation =
            Matrix::from(Parton::ALL.map(|parton| to_flavor(parton, centre.nf)).to_vec());
        let terms = self.evolver.expansion(centre)?;
        let mut expansion = Array3::zeros((terms.len(), self.grid.len(), 13));
        for (power, term) in terms.iter().enumerate() {
            let flavors = rotation.dot(&term.apply(&channels, blocks));
            expansion.slice_mut(s![power, .., ..]).assign(&flavors.t());
        }
        Ok(expansion)
    }
}
