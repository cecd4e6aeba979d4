//! A PDF that we evolve from its values at one scale.

use std::sync::Arc;

use ndarray::{Array3, s};

use super::check_input;
use super::curves::Curves;
use super::sampled::Sampled;
use crate::chebyshev::{Axis, Basis, Ends, Grid, PerNode};
use crate::compute::{MapEach, Matrix, Memo, Rows, dot, weighted_sum};
use crate::error::Result;
use crate::evolution::{Evolver, Operator, Time, to_flavor};
use crate::qcd::{Parton, Polarization, Scale, Species, Theory};

/// Sums a parton's series at some nodes, from a first one on.
type SeriesSum<'a> = dyn Fn(Parton, usize, &mut [f64]) + 'a;

pub struct Evolved {
    pub input: Sampled,
    evolver: Arc<Evolver>,
    /// In each cell of t, x f as a power series: indexed by slot, power and node.
    expansions: Memo<Time, Array3<f64>>,
}

impl Evolved {
    pub fn new(
        theory: &Theory,
        grid: &Grid,
        polarization: Polarization,
        start: Scale,
        name: &str,
        input: &mut dyn FnMut(f64) -> Result<[f64; 13]>,
    ) -> Result<Self> {
        grid.require(Axis::X, "a PDF's grid")?;
        theory.alphas(start)?;
        let evolver = Evolver::shared(theory, grid, Species::of_pdf(polarization))?;
        let curves = Curves::sample(grid, |x| {
            let xf = input(x)?;
            check_input(&xf, Some(start.nf), |parton| format!("{parton} at x = {x:?}"))?;
            Ok(xf)
        })?;
        let input = Sampled::new(theory, polarization, start, name, curves);
        Ok(Self { input, evolver, expansions: Memo::new(32) })
    }

    pub fn grid(&self) -> &Grid {
        self.input.curves.grid()
    }

    pub fn scale(&self, mu: f64, nf: Option<usize>) -> Scale {
        self.input.theory.scale_with(mu, nf)
    }

    pub fn xf<const N: usize>(
        &self,
        partons: &[Parton; N],
        x: f64,
        scale: Scale,
    ) -> Result<[f64; N]> {
        let mut basis = Basis::empty();
        basis.set(self.grid().subgrid("x", x)?, x, Ends::With);
        self.with_series(scale, |sum| partons.map(|parton| interpolate(sum, parton, &basis)))
    }

    /// Two values at one scale, for little more than the cost of one.
    pub fn two_xf(&self, points: [(Parton, f64); 2], scale: Scale) -> Result<[f64; 2]> {
        self.with_series(scale, |sum| {
            let xf = |(parton, x): (Parton, f64)| {
                let mut basis = Basis::empty();
                basis.set(self.grid().subgrid("x", x)?, x, Ends::With);
                Ok(interpolate(sum, parton, &basis))
            };
            Ok([xf(points[0])?, xf(points[1])?])
        })?
    }

    pub fn curves(&self, scale: Scale) -> Result<Curves> {
        let grid = self.grid();
        let mut by_slot = Matrix::zeros((13, grid.len()));
        self.with_series(scale, |sum| {
            for (parton, row) in Parton::ALL.into_iter().zip(by_slot.rows_mut()) {
                sum(parton, 0, row.into_slice().expect("row-major"));
            }
        })?;
        Curves::of_rows(grid, by_slot.t())
    }

    fn with_series<T>(&self, scale: Scale, task: impl FnOnce(&SeriesSum) -> T) -> Result<T> {
        let time = Time::of(&self.input.theory, scale)?;
        let expansion = self.expansions.get(time.centre(), || self.expand(time.centre()))?;
        let (_, terms, nodes) = expansion.dim();
        let mut powers = PerNode::new();
        powers.extend(std::iter::successors(Some(1.0), |power| Some(power * time.s)).take(terms));
        let values = expansion.as_slice().expect("row-major");
        Ok(task(&|parton, first, out| {
            let series = &values[parton.slot() * terms * nodes + first..];
            weighted_sum(series, Rows::ONE, Rows { weights: &powers, stride: nodes }, out);
        }))
    }

    fn expand(&self, centre: Time) -> Result<Array3<f64>> {
        let Sampled { theory, start, curves, .. } = &self.input;
        let input = Operator::input(curves.values(), start.nf);
        let path = self.evolver.factors_to(theory, *start, centre, 0)?;
        let channels = path.iter().fold(input, |f, factor| factor.apply(&f));
        let rotation =
            Matrix::from(Parton::ALL.map_each(|parton| to_flavor(parton, centre.nf)).to_vec());
        let terms = self.evolver.expansion(centre)?;
        let mut expansion = Array3::zeros((13, terms.len(), self.grid().len()));
        for (power, term) in terms.iter().enumerate() {
            let flavors = rotation.dot(&term.apply(&channels));
            expansion.slice_mut(s![.., power, ..]).assign(&flavors);
        }
        Ok(expansion)
    }
}

#[inline]
fn interpolate(sum: &SeriesSum, parton: Parton, basis: &Basis) -> f64 {
    let mut at_nodes = PerNode::new();
    at_nodes.extend(basis.nodes().map(|_| 0.0));
    sum(parton, basis.first, &mut at_nodes);
    dot(&at_nodes, basis.weights())
}
