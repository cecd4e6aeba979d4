//! Values and luminosities at many points, which are grouped by their patches.

use std::collections::BTreeSet;

use arrayvec::ArrayVec;

use super::Table;
use super::batch::{Batch, pairs};
use super::lookup::Point;
use crate::chebyshev::{Basis, Ends, Estimate, Grid};
use crate::compute::{BATCH, dot, for_each, require_memory};
use crate::dpd::{Beam, Subprocess, luminosity};
use crate::error::{Error, Result};
use crate::qcd::{Parton, Scale};

/// So many points are sorted at a time, which keeps them in the cache.
const SORTED: usize = 1 << 14;

/// A point's group, its number in the call, and the place for its result.
pub type Entry<'a, G, T> = (G, usize, &'a mut T);

/// Finds each point's `group`, lets `prepare` make each group's cells for one of its points, and
/// then has `evaluate` work on batches of a group: `per_task` of them are worth a thread's while.
pub fn in_batches<G: Ord + Copy + Send, T: Send>(
    out: &mut [T],
    per_task: usize,
    group: impl Fn(usize) -> Result<G>,
    prepare: impl Fn(G, usize) -> Result<()>,
    evaluate: impl Fn(&mut [Entry<G, T>]) -> Result<()> + Sync,
) -> Result<()> {
    for (chunk, out) in out.chunks_mut(SORTED).enumerate() {
        let _memory = (out.len() > 1024).then(|| require_memory(out.len() * 128)).transpose()?;
        let mut entries = Vec::with_capacity(out.len());
        for (i, out) in (chunk * SORTED..).zip(out) {
            entries.push((group(i).map_err(at_point(i))?, i, out));
        }
        entries.sort_by_key(|entry| entry.0);
        let mut batches = Vec::new();
        for entries in entries.chunk_by_mut(|a, b| a.0 == b.0) {
            prepare(entries[0].0, entries[0].1).map_err(at_point(entries[0].1))?;
            batches.extend(entries.chunks_mut(BATCH));
        }
        for_each(batches.chunks_mut(per_task), |batches| {
            batches.iter_mut().try_for_each(|batch| evaluate(batch))
        })?;
    }
    Ok(())
}

pub fn at_point(i: usize) -> impl Fn(Error) -> Error {
    move |error| error.at_point(i)
}

impl Point<'_> {
    pub fn xxf_all(&self, y: f64) -> Result<[[f64; 13]; 13]> {
        let mut all = [[0.0; 13]; 13];
        values(&[*self], &[y], &pairs(&Parton::ALL, &Parton::ALL), |_, pair, value| {
            all[pair / 13][pair % 13] = value;
        })?;
        Ok(all)
    }

    /// Makes the cells of some pairs from a y subgrid on.
    pub(super) fn prepare(&self, pairs: &[[Parton; 2]], first: usize) -> Result<()> {
        self.table.require_cells(self.cells(pairs, first..self.y_grid().subgrids().len()))
    }
}

/// Hands over the number of a point, that of a pair and the value, for points of one group whose
/// `y` are in one subgrid.
fn values(
    points: &[Point],
    y: &[f64],
    pairs: &[[Parton; 2]],
    mut take: impl FnMut(usize, usize, f64),
) -> Result<()> {
    let (grid, mut basis) = (points[0].y_grid(), Basis::empty());
    let number = grid.locate("y", y[0])?;
    let (subgrid, count) = (&grid.subgrids()[number], points.len());
    let len = pairs.len() * subgrid.width();
    points[0].table.store.scratch.with([Batch::room(count), count * len], |[room, profiles]| {
        Batch::new(points, pairs, number..number + 1, room)?.profiles(number, profiles)?;
        for (p, (&y, profiles)) in y.iter().zip(profiles.chunks(len)).enumerate() {
            basis.set(subgrid, y, Ends::With);
            for (pair, profile) in profiles.chunks(subgrid.width()).enumerate() {
                take(p, pair, dot(&profile[..subgrid.points()], basis.weights()));
            }
        }
        Ok(())
    })
}

impl Table {
    /// [`Table::xxf_many`] on the grid, for arrays of equal length.
    pub(super) fn grid_xxf_many(
        &self,
        pair: [Parton; 2],
        points: [&[f64]; 5],
        out: &mut [f64],
    ) -> Result<()> {
        self.values_many(&[pair], points, out, |out, _, value| *out = value)
    }

    /// [`Table::xxf_all_many`] on the grid, for arrays of equal length.
    pub(super) fn grid_xxf_all_many(
        &self,
        points: [&[f64]; 5],
        out: &mut [[[f64; 13]; 13]],
    ) -> Result<()> {
        self.values_many(&pairs(&Parton::ALL, &Parton::ALL), points, out, |out, pair, value| {
            out[pair / 13][pair % 13] = value;
        })
    }

    fn values_many<T: Send>(
        &self,
        pairs: &[[Parton; 2]],
        [x1, x2, y, mu1, mu2]: [&[f64]; 5],
        out: &mut [T],
        set: impl Fn(&mut T, usize, f64) + Sync,
    ) -> Result<()> {
        let point = |i: usize| Point::new(self, [x1[i], x2[i]], [mu1[i], mu2[i]]);
        in_batches(
            out,
            64_usize.div_ceil(pairs.len()),
            |i| Ok((point(i)?.group(), self.store.dpd.setup().y.locate("y", y[i])?)),
            |(_, y), i| self.require_cells(point(i)?.cells(pairs, y..y + 1)),
            |batch| {
                let points = batch
                    .iter()
                    .map(|entry| point(entry.1))
                    .collect::<Result<ArrayVec<_, BATCH>>>()?;
                let y: ArrayVec<_, BATCH> = batch.iter().map(|entry| y[entry.1]).collect();
                values(&points, &y, pairs, |p, pair, value| set(batch[p].2, pair, value))
            },
        )
    }

    /// [`Table::luminosity_many`] on the grid, for arrays of equal length.
    pub(super) fn grid_luminosity_many(
        &self,
        other: &Self,
        subprocesses: &[Subprocess],
        x: &[[f64; 4]],
        [mu1, mu2, y_min]: [&[f64]; 3],
        out: &mut [Estimate],
    ) -> Result<()> {
        let pairs = [0, 2].map(|n| {
            let each = subprocesses.iter().map(|term| [term.partons[n], term.partons[n + 1]]);
            Vec::from_iter(each.collect::<BTreeSet<_>>())
        });
        let points = |i: usize| self.points(other, x[i], [mu1[i], mu2[i]]);
        in_batches(
            out,
            8_usize.div_ceil(pairs[0].len().max(1)),
            |i| groups(&points(i)?, y_min[i]),
            |groups, i| {
                let points = points(i)?;
                (0..2).try_for_each(|n| points[n].prepare(&pairs[n], groups[n].1))
            },
            |batch| {
                let points =
                    batch.iter().map(|entry| points(entry.1)).collect::<Result<Vec<_>>>()?;
                let profiles = |n: usize| {
                    let points: ArrayVec<_, BATCH> = points.iter().map(|both| both[n]).collect();
                    let mut values =
                        vec![0.0; points.len() * pairs[n].len() * points[0].y_grid().len()];
                    let place = |p: usize, pair: usize| p * pairs[n].len() + pair;
                    whole_profiles(&points, &pairs[n], batch[0].0[n].1, place, &mut values)
                        .map(|()| values)
                };
                let profiles = [profiles(0)?, profiles(1)?];
                for (p, (_, i, out)) in batch.iter_mut().enumerate() {
                    let [a, b] = [0, 1].map(|n| {
                        let profiles = &profiles[n][p * profiles[n].len() / points.len()..];
                        Known { point: points[p][n], pairs: &pairs[n], profiles }
                    });
                    **out = luminosity([&a, &b], subprocesses, y_min[*i]).map_err(at_point(*i))?;
                }
                Ok(())
            },
        )
    }

    /// Both beams of a luminosity.
    #[inline]
    pub(super) fn points<'a>(
        &'a self,
        other: &'a Self,
        x: [f64; 4],
        mu: [f64; 2],
    ) -> Result<[Point<'a>; 2]> {
        Ok([Point::new(self, [x[0], x[1]], mu)?, Point::new(other, [x[2], x[3]], mu)?])
    }
}

/// Each beam's group, and the first of its y subgrids that counts.
pub fn groups(points: &[Point; 2], y_min: f64) -> Result<[([u8; 5], usize); 2]> {
    let group = |point: &Point| Ok((point.group(), point.y_grid().locate("y_min", y_min)?));
    Ok([group(&points[0])?, group(&points[1])?])
}

/// Sets the nodes from a y subgrid on, in rows over the whole grid. `place` gives the row for the
/// number of a point and that of a pair.
pub fn whole_profiles(
    points: &[Point],
    pairs: &[[Parton; 2]],
    first: usize,
    place: impl Fn(usize, usize) -> usize,
    out: &mut [f64],
) -> Result<()> {
    let (grid, rows) = (points[0].y_grid(), points.len() * pairs.len());
    let lengths = [Batch::room(points.len()), rows * grid.width()];
    points[0].table.store.scratch.with(lengths, |[room, profiles]| {
        let mut batch = Batch::new(points, pairs, first..grid.subgrids().len(), room)?;
        for (number, y) in grid.subgrids().iter().enumerate().skip(first) {
            batch.profiles(number, profiles)?;
            for (n, profile) in profiles.chunks(y.width()).take(rows).enumerate() {
                let row = place(n / pairs.len(), n % pairs.len());
                out[row * grid.len()..][y.nodes()].copy_from_slice(&profile[..y.points()]);
            }
        }
        Ok(())
    })
}

/// A point whose profiles have been worked out, for pairs in ascending order.
struct Known<'a> {
    point: Point<'a>,
    pairs: &'a [[Parton; 2]],
    profiles: &'a [f64],
}

impl Beam for Known<'_> {
    fn y_grid(&self) -> &Grid {
        self.point.y_grid()
    }

    fn x(&self) -> [f64; 2] {
        self.point.x
    }

    fn profile(&self, pair: [Parton; 2], _: usize) -> Result<Vec<f64>> {
        let (row, len) = (self.pairs.partition_point(|known| *known < pair), self.y_grid().len());
        Ok(self.profiles[row * len..][..len].to_vec())
    }

    fn in_proton(&self, pair: [Parton; 2]) -> [(Parton, Scale); 2] {
        self.point.in_proton(pair)
    }
}
