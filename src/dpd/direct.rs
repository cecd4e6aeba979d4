//! Values straight from a DPD's source.

use std::cell::{OnceCell, RefCell};

use super::assemble::distances;
use super::{Dpd, Header};
use crate::chebyshev::{Estimate, Subgrid};
use crate::compute::{CollectVec, MapEach, for_each};
use crate::error::{Result, ensure};
use crate::qcd::{Parton, SLOTS, Scale, Slot};
use crate::source::{Distance, Request};

/// x1 x2 F for each first parton that was asked for, by the second one's slot.
type PairValues = Vec<[f64; 13]>;

impl Dpd {
    /// x1 x2 F straight from the source, with no grid in (x1, x2, y) and so with no trouble near
    /// x1 + x2 = 1. It takes milliseconds. y may lie off the DPD's grid.
    pub fn xxf_direct(&self, pair: [Parton; 2], x1: f64, x2: f64, y: f64) -> Result<Estimate> {
        self.xxf_direct_at(pair, x1, x2, y, self.scales())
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
        self.header.xxf_direct(pair, [x1, x2], y, scales)
    }
}

impl Header {
    /// Level 0 gives the value, and its difference from the coarser level 1 is the error. A value
    /// without its error saves a third of the time.
    pub fn xxf_direct_on(
        &self,
        level: usize,
        pair: [Parton; 2],
        x: [f64; 2],
        y: f64,
        scales: [Scale; 2],
    ) -> Result<f64> {
        Direct { level, ..Direct::new(self, x, scales)? }.xxf(pair, y)
    }

    pub fn xxf_direct(
        &self,
        pair: [Parton; 2],
        x: [f64; 2],
        y: f64,
        scales: [Scale; 2],
    ) -> Result<Estimate> {
        let mut values = [0.0; 2];
        for_each(values.iter_mut().enumerate(), |(level, value)| {
            self.xxf_direct_on(level, pair, x, y, scales).map(|xxf| *value = xxf)
        })?;
        let [value, rough] = values;
        Ok(Estimate { value, error: (value - rough).abs() })
    }
}

/// A source at given momentum fractions and scales.
pub struct Direct<'a> {
    header: &'a Header,
    x: [f64; 2],
    scales: [Scale; 2],
    level: usize,
    /// The first partons that will be asked for. They are much cheaper to compute together.
    expected: RefCell<Vec<Parton>>,
    /// For each first parton and first y subgrid so far, the values by y node and second parton.
    computed: RefCell<Vec<((Parton, usize), PairValues)>>,
    rough: OnceCell<Box<Direct<'a>>>,
}

impl<'a> Direct<'a> {
    pub fn new(header: &'a Header, x: [f64; 2], scales: [Scale; 2]) -> Result<Self> {
        header.source()?;
        for n in 0..2 {
            header.setup.x[n].locate(["x1", "x2"][n], x[n])?;
            header.setup.theory.alphas(scales[n])?;
        }
        let (expected, computed, rough) = Default::default();
        Ok(Self { header, x, scales, level: 0, expected, computed, rough })
    }

    fn on_coarser_grid(&self) -> Self {
        let (computed, rough) = Default::default();
        Self { level: 1, expected: self.expected.clone(), computed, rough, ..*self }
    }

    pub fn expect(&self, firsts: &[Parton]) {
        let active = Parton::active(self.scales[0].nf).iter().copied();
        self.expected.replace(active.filter(|parton| firsts.contains(parton)).collect_vec());
    }

    pub fn xxf(&self, [a, b]: [Parton; 2], y: f64) -> Result<f64> {
        Ok(self.at(&[a], y)?[0][b.slot()])
    }

    pub fn xxf_all(&self, y: f64) -> Result<[[f64; 13]; 13]> {
        Ok(self.at(&Parton::ALL, y)?.try_into().expect("13 partons"))
    }

    pub fn at_nodes(&self, [a, b]: [Parton; 2], subgrid: usize) -> Result<Vec<f64>> {
        if a.flavor() > self.scales[0].nf {
            return Ok(vec![0.0; self.header.setup.y.len()]);
        }
        let place = || self.computed.borrow().iter().position(|known| known.0 == (a, subgrid));
        if place().is_none() {
            self.compute(a, subgrid)?;
        }
        let (_, profile) = &self.computed.borrow()[place().expect("just computed")];
        Ok(profile.iter().map(|values| values[b.slot()]).collect_vec())
    }

    /// How far [`Direct::at_nodes`] lies from the same on a coarser grid.
    pub fn errors_at_nodes(&self, pair: [Parton; 2], subgrid: usize) -> Result<Vec<f64>> {
        let rough =
            self.rough.get_or_init(|| Box::new(self.on_coarser_grid())).at_nodes(pair, subgrid)?;
        Ok(self
            .at_nodes(pair, subgrid)?
            .iter()
            .zip(rough)
            .map(|(a, b)| (a - b).abs())
            .collect_vec())
    }

    fn at(&self, firsts: &[Parton], y: f64) -> Result<PairValues> {
        ensure!(y >= 0.0, Range, "y = {y:?}, but must not be negative");
        let middle = self.header.setup.y.subgrid("y", y).map_or(y, Subgrid::middle_for_flavors);
        let finite = [Distance { y, middle }];
        let values = self.values(firsts, &finite[..usize::from(y.is_finite())]);
        let mut values = values.map_err(|error| error.within(format_args!("at y = {y:?}")))?;
        Ok(values.pop().unwrap_or_else(|| vec![[0.0; 13]; firsts.len()]))
    }

    fn values(&self, firsts: &[Parton], distances: &[Distance]) -> Result<Vec<PairValues>> {
        let Self { header, x, scales, level, .. } = *self;
        if x[0] + x[1] >= 1.0 {
            return Ok(vec![vec![[0.0; 13]; firsts.len()]; distances.len()]);
        }
        let slots = firsts.iter().filter_map(|&first| header.slot(0, first)).collect_vec();
        let request = Request { firsts: &slots, x, scales };
        let in_view = |values: Vec<[f64; SLOTS]>| {
            let finite = values.as_flattened().iter().all(|value| value.is_finite());
            ensure!(finite, Range, "the DPD has no finite value");
            let value = |pair @ [a, b]: [Parton; 2]| {
                let row = slots.iter().position(|&slot| Some(slot) == header.slot(0, a))?;
                Some(header.pair_sign(pair) * values[row][header.slot(1, b).map(Slot::index)?])
            };
            Ok(firsts
                .iter()
                .map(|&a| Parton::ALL.map_each(|b| value([a, b]).unwrap_or(0.0)))
                .collect_vec())
        };
        header
            .source()?
            .direct(level, request, distances)?
            .into_iter()
            .map(in_view)
            .try_collect_vec()
    }

    fn compute(&self, first: Parton, subgrid: usize) -> Result<()> {
        let grid = &self.header.setup.y;
        let expected = self.expected.borrow();
        let firsts = if expected.contains(&first) { &expected[..] } else { &[first] };
        let (nodes, distances): (Vec<_>, Vec<_>) =
            distances(grid).filter(|&(k, _)| k >= grid.subgrids()[subgrid].first).unzip();
        let values = self.values(firsts, &distances)?;
        for (n, &first) in firsts.iter().enumerate() {
            let mut profile = vec![[0.0; 13]; grid.len()];
            nodes.iter().zip(&values).for_each(|(&k, values)| profile[k] = values[n]);
            self.computed.borrow_mut().push(((first, subgrid), profile));
        }
        Ok(())
    }
}
