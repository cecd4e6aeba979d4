//! Values straight from a DPD's source.

use std::cell::RefCell;

use super::assemble::distances;
use super::{Beam, Dpd};
use crate::chebyshev::{Estimate, Grid, Subgrid};
use crate::compute::for_each;
use crate::error::{Result, ensure};
use crate::qcd::{Parton, Scale};
use crate::source::{Distance, Request, Values};

impl Dpd {
    /// x1 x2 F straight from the source, with no grid in (x1, x2, y) and so with no trouble near
    /// x1 + x2 = 1. It takes milliseconds. y may lie off the DPD's grid.
    pub fn xxf_direct(&self, pair: [Parton; 2], x1: f64, x2: f64, y: f64) -> Result<Estimate> {
        self.xxf_direct_at(pair, x1, x2, y, self.scales)
    }

    /// [`Dpd::xxf_direct`] at other scales, without evolving the grid.
    pub fn xxf_direct_at(
        &self,
        pair: [Parton; 2],
        x1: f64,
        x2: f64,
        y: f64,
        scales: [Scale; 2],
    ) -> Result<Estimate> {
        let (direct, mut values) = (Direct::new(self, [x1, x2], scales)?, [0.0; 2]);
        let rough = direct.rough();
        for_each([direct, rough].into_iter().zip(&mut values), |(direct, value)| {
            direct.xxf(pair, y).map(|xxf| *value = xxf)
        })?;
        let [value, rough] = values;
        Ok(Estimate { value, error: (value - rough).abs() })
    }

    /// [`Dpd::xxf_direct`] without its error, which saves a third of the time.
    pub(crate) fn xxf_direct_value(&self, pair: [Parton; 2], x: [f64; 2], y: f64) -> Result<f64> {
        Direct::new(self, x, self.scales)?.xxf(pair, y)
    }
}

/// A source at given momentum fractions and scales.
pub struct Direct<'a> {
    dpd: &'a Dpd,
    x: [f64; 2],
    scales: [Scale; 2],
    level: usize,
    /// The first partons that will be asked for. They are much cheaper to compute together.
    expected: Vec<Parton>,
    /// For each first parton and first y subgrid so far, the values by y node and second parton.
    known: RefCell<Vec<(Parton, usize, Values)>>,
}

impl<'a> Direct<'a> {
    pub fn new(dpd: &'a Dpd, x: [f64; 2], scales: [Scale; 2]) -> Result<Self> {
        dpd.source()?;
        for n in 0..2 {
            dpd.setup.x[n].locate(["x1", "x2"][n], x[n])?;
            dpd.setup.theory.alphas(scales[n])?;
        }
        Ok(Self { dpd, x, scales, level: 0, expected: Vec::new(), known: RefCell::default() })
    }

    /// The same on a coarser grid, to compare with.
    pub fn rough(&self) -> Self {
        Self { level: 1, expected: self.expected.clone(), known: RefCell::default(), ..*self }
    }

    pub fn expecting(mut self, firsts: impl IntoIterator<Item = Parton>) -> Self {
        let active = firsts.into_iter().filter(|first| first.flavor() <= self.scales[0].nf);
        self.expected = active.collect();
        self.expected.sort();
        self.expected.dedup();
        self
    }

    pub fn xxf(&self, [a, b]: [Parton; 2], y: f64) -> Result<f64> {
        Ok(self.at(&[a], y)?[0][b.slot()])
    }

    pub fn xxf_all(&self, y: f64) -> Result<[[f64; 13]; 13]> {
        Ok(self.at(&Parton::ALL, y)?.try_into().expect("13 partons"))
    }

    fn at(&self, firsts: &[Parton], y: f64) -> Result<Values> {
        ensure!(y >= 0.0, Range, "y = {y:?}, but must not be negative");
        let middle = self.dpd.setup.y.subgrid("y", y).map_or(y, Subgrid::middle);
        let finite = [Distance { y, middle }];
        let values = self.values(firsts, &finite[..usize::from(y.is_finite())]);
        let mut values = values.map_err(|error| error.within(format_args!("at y = {y:?}")))?;
        Ok(values.pop().unwrap_or_else(|| vec![[0.0; 13]; firsts.len()]))
    }

    fn values(&self, firsts: &[Parton], distances: &[Distance]) -> Result<Vec<Values>> {
        let Self { dpd, x, scales, level, .. } = *self;
        if x[0] + x[1] >= 1.0 {
            return Ok(vec![vec![[0.0; 13]; firsts.len()]; distances.len()]);
        }
        let firsts: Vec<_> = firsts.iter().map(|&first| dpd.stored_as(first)).collect();
        let mut values =
            dpd.source()?.direct(level, Request { firsts: &firsts, x, scales }, distances)?;
        for values in &mut values {
            let finite = values.as_flattened().iter().all(|value| value.is_finite());
            ensure!(finite, Range, "the DPD has no finite value");
            for row in values {
                *row = Parton::ALL.map(|second| row[dpd.stored_as(second).slot()]);
            }
        }
        Ok(values)
    }

    fn learn(&self, first: Parton, subgrid: usize) -> Result<()> {
        let grid = self.y_grid();
        let firsts = if self.expected.contains(&first) { &self.expected[..] } else { &[first] };
        let (nodes, distances): (Vec<_>, Vec<_>) =
            distances(grid).filter(|&(k, _)| k >= grid.subgrids()[subgrid].first).unzip();
        let values = self.values(firsts, &distances)?;
        for (n, &first) in firsts.iter().enumerate() {
            let mut profile = vec![[0.0; 13]; grid.len()];
            nodes.iter().zip(&values).for_each(|(&k, values)| profile[k] = values[n]);
            self.known.borrow_mut().push((first, subgrid, profile));
        }
        Ok(())
    }
}

impl Beam for Direct<'_> {
    fn y_grid(&self) -> &Grid {
        &self.dpd.setup.y
    }

    fn x(&self) -> [f64; 2] {
        self.x
    }

    fn profile(&self, [a, b]: [Parton; 2], subgrid: usize) -> Result<Vec<f64>> {
        if a.flavor() > self.scales[0].nf {
            return Ok(vec![0.0; self.y_grid().len()]);
        }
        let find =
            || self.known.borrow().iter().position(|known| (known.0, known.1) == (a, subgrid));
        if find().is_none() {
            self.learn(a, subgrid)?;
        }
        let known = self.known.borrow();
        Ok(known[find().expect("learnt")].2.iter().map(|values| values[b.slot()]).collect())
    }

    fn in_proton(&self, pair: [Parton; 2]) -> [(Parton, Scale); 2] {
        [0, 1].map(|n| (self.dpd.stored_as(pair[n]), self.scales[n]))
    }
}
