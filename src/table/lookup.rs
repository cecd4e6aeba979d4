//! One flavour pair at one point. Nothing here allocates, once its cells are made.

use std::ops::Range;

use arrayvec::ArrayVec;

use super::Table;
use super::accuracy::in_precision;
use super::batch::pairs;
use super::cell::TableCell;
use super::factor::{MAX_RANK, Weights};
use super::many::values;
use super::store::Key;
use crate::chebyshev::{Basis, Grid, MAX_POINTS, MAX_SUBGRIDS, Subgrid};
use crate::compute::{LANES, MapEach, Real, Scratch, StackArray, dot, prefetch_start};
use crate::dpd::{AlongY, Interpolated};
use crate::error::Result;
use crate::qcd::{Parton, Scale, Slot};

/// A table at given momentum fractions and scales.
#[derive(Clone, Copy)]
pub struct TablePoint<'a> {
    pub(super) table: &'a Table,
    pub x: [f64; 2],
    pub scales: [Scale; 2],
    /// Each parton's patch; the flavour is filled in later.
    pub(super) patches: [Key; 2],
}

impl<'a> TablePoint<'a> {
    #[inline]
    pub fn new(table: &'a Table, x: [f64; 2], mu: [f64; 2]) -> Result<Self> {
        let (store, slot) = (&table.store, Slot::GLUON);
        let [first, second] = &store.header.setup.x;
        let patches = [
            Key {
                side: 0,
                subgrid: first.locate("x1", x[0])?,
                region: table.region("mu1", mu[0])?,
                slot,
            },
            Key {
                side: 1,
                subgrid: second.locate("x2", x[1])?,
                region: table.region("mu2", mu[1])?,
                slot,
            },
        ];
        let scale = |n: usize| Scale::new(mu[n], store.regions[patches[n].region].span.nf);
        let scales = [scale(0), scale(1)];
        Ok(Self { table, x, scales, patches })
    }

    #[inline]
    pub fn y_grid(&self) -> &'a Grid {
        &self.table.header.setup.y
    }

    #[inline]
    pub fn along_y(&self) -> AlongY<'a> {
        self.table.header.along_y(self.x)
    }

    pub fn scratch(&self) -> &'a Scratch {
        &self.table.store.scratch
    }

    /// Tells apart the points that need different cells.
    #[inline]
    pub fn group(&self) -> [u8; 5] {
        let [a, b] = self.patches;
        [a.region, b.region, a.subgrid, b.subgrid, self.is_inside().into()].map_each(|n| n as u8)
    }

    #[inline]
    fn is_inside(&self) -> bool {
        self.x[0] + self.x[1] < 1.0
    }

    /// The factors of a pair's cells, and whether the partons have traded places for them. `None`
    /// where the DPD is zero.
    #[inline]
    pub(super) fn keys(&self, pair: [Parton; 2]) -> Option<([Key; 2], bool)> {
        let active = (0..2).all(|n| pair[n].flavor() <= self.scales[n].nf);
        let key =
            |n: usize| Some(Key { slot: self.table.header.slot(n, pair[n])?, ..self.patches[n] });
        let keys = [key(0)?, key(1)?];
        (active && self.is_inside()).then(|| self.table.store.canonical(keys))
    }

    #[inline]
    pub(super) fn weights<'w, T: Real>(
        &self,
        parton: usize,
        room: &'w mut Weights<T>,
    ) -> [&'w [T]; 2] {
        let (store, patch) = (&self.table.store, self.patches[parton]);
        let region = &store.regions[patch.region];
        room.at((region, self.scales[parton].mu), (store.x_subgrid(patch), self.x[parton]))
    }

    /// Asks for the cells that [`TablePoint::fill_profile`] will soon need, but not for their numbers.
    #[inline]
    pub fn prefetch(&self, pair: [Parton; 2], subgrids: Range<usize>) {
        let Some((keys, _)) = self.keys(pair) else { return };
        for cell in subgrids.filter_map(|y| self.table.store.ready((keys, y))) {
            prefetch_start(std::slice::from_ref(cell), usize::MAX);
        }
    }

    /// The values at the nodes of some y subgrids, one after the other. `out` must hold zeros, and
    /// have room for the padding of the last.
    #[inline]
    pub fn fill_profile(
        &self,
        pair: [Parton; 2],
        subgrids: Range<usize>,
        out: &mut [f64],
    ) -> Result<()> {
        let Some((keys, traded)) = self.keys(pair) else { return Ok(()) };
        let (store, mut cells) = (&self.table.store, ArrayVec::<_, MAX_SUBGRIDS>::new());
        for y in subgrids.clone() {
            if store.ready((keys, y)).is_none() {
                self.require_cells(&[pair], subgrids.clone())?;
            }
            let Some(cell) = store.ready((keys, y)) else { break };
            cells.push(cell);
        }
        let subgrids = &self.y_grid().subgrids()[subgrids];
        if !cells.is_empty() {
            in_precision!(store.accuracy.precision, T => {
                self.evaluate::<T>((keys, traded), &cells, subgrids, out);
            });
            self.table.header.apply_sign(pair, out);
        }
        for beyond_budget in &subgrids[cells.len()..] {
            let out = &mut out[beyond_budget.first - subgrids[0].first..];
            self.exact_profiles(&[pair], beyond_budget, out)?;
        }
        Ok(())
    }

    #[inline]
    fn evaluate<T: Real>(
        &self,
        (keys, traded): ([Key; 2], bool),
        cells: &[&TableCell],
        subgrids: &[Subgrid],
        out: &mut [f64],
    ) {
        // For a single value, this burst of requests takes longer than it saves.
        if cells.len() > 1 {
            cells[0].prefetch_core();
        }
        cells[0].prefetch();
        let mut rooms = (Weights::new(), Weights::new());
        let (mut first, mut second) =
            (StackArray::<T, MAX_RANK>::new(), StackArray::<T, MAX_RANK>::new());
        let weights = [
            self.weights(usize::from(traded), &mut rooms.0),
            self.weights(usize::from(!traded), &mut rooms.1),
        ];
        let rank = |n: usize| cells.iter().map(|cell| cell.ranks[n]).fold(0, usize::max);
        let first = first.filled(rank(0), T::default());
        let second = second.filled(rank(1), T::default());
        self.table.store.factor(keys[0]).functions_from(0).at(weights[0], first);
        self.table.store.factor(keys[1]).functions_from(0).at(weights[1], second);
        for (n, (cell, y)) in cells.iter().zip(subgrids).enumerate() {
            let next = cells.get(n + 1).inspect(|next| next.prefetch()).unwrap_or(cell);
            cell.profile(
                [first, second],
                next,
                &mut out[y.first - subgrids[0].first..][..y.width()],
            );
        }
    }
}

impl Interpolated for TablePoint<'_> {
    #[inline]
    fn xxf(&self, pair: [Parton; 2], y: f64) -> Result<f64> {
        let (number, mut basis) = (self.y_grid().locate("y", y)?, Basis::empty());
        let (subgrid, mut profile) =
            (&self.y_grid().subgrids()[number], StackArray::<f64, MAX_POINTS>::new());
        self.along_y().set(&mut basis, subgrid, y);
        let profile = profile.filled(subgrid.width(), 0.0);
        self.fill_profile(pair, number..number + 1, profile)?;
        Ok(dot(&profile[..subgrid.points()], basis.weights()))
    }

    fn xxf_all(&self, y: f64) -> Result<[[f64; 13]; 13]> {
        let mut all = [[0.0; 13]; 13];
        let set = |_, pair: usize, value| all[pair / 13][pair % 13] = value;
        values(&[*self], &[y], &pairs(&Parton::ALL, &Parton::ALL), set)?;
        Ok(all)
    }

    fn at_nodes(&self, pair: [Parton; 2], first: usize) -> Result<Vec<f64>> {
        let (subgrids, len) = (self.y_grid().subgrids(), self.y_grid().len());
        let mut profile = vec![0.0; len + LANES];
        self.fill_profile(pair, first..subgrids.len(), &mut profile[subgrids[first].first..])?;
        profile.truncate(len);
        Ok(profile)
    }
}
