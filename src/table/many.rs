//! Many points at once, grouped by their patches.

use arrayvec::ArrayVec;

use super::Table;
use super::batch::Batch;
use super::lookup::TablePoint;
use crate::chebyshev::Basis;
use crate::compute::{BATCH, CollectVec, MapEach, dot, fill_with, for_each, require_memory};
use crate::dpd::Profile;
use crate::error::{Error, Result, require_lengths};
use crate::qcd::Parton;

/// So many points are sorted at a time, which keeps them in the cache.
const SORTED: usize = 1 << 14;
/// For costly points it matters more that few batches are only partly filled.
const SORTED_IF_COSTLY: usize = 1 << 17;

/// A point of a call, in its group and with the place for its result.
pub struct Job<'a, G, T> {
    pub group: G,
    pub point: usize,
    pub out: &'a mut T,
}

/// Finds each point's `group`, lets `prepare` make each group's cells for one of its points, and
/// then has `evaluate` work on batches of a group: `per_task` of them are worth a thread's while.
/// A point with direct values has no group, and is evaluated `alone`.
pub fn in_batches<G: Ord + Copy + Send, T: Clone + Send>(
    out: &mut [T],
    per_task: usize,
    group: impl Fn(usize) -> Result<Option<G>>,
    prepare: impl Fn(G, usize) -> Result<()>,
    evaluate: impl Fn(&mut [Job<G, T>]) -> Result<()> + Sync,
    alone: impl Fn(usize) -> Result<T> + Sync,
) -> Result<()> {
    let mut direct = Vec::new();
    let sorted = if per_task == 1 { SORTED_IF_COSTLY } else { SORTED };
    for (chunk, out) in out.chunks_mut(sorted).enumerate() {
        let _memory = (out.len() > 1024).then(|| require_memory(out.len() * 128)).transpose()?;
        let mut jobs = Vec::with_capacity(out.len());
        for (point, out) in (chunk * sorted..).zip(out) {
            match group(point).map_err(|error| error.at_point(point))? {
                Some(group) => jobs.push(Job { group, point, out }),
                None => direct.push(point),
            }
        }
        jobs.sort_by_key(|job| job.group);
        let mut batches = Vec::new();
        for jobs in jobs.chunk_by_mut(|a, b| a.group == b.group) {
            let Job { group, point, .. } = jobs[0];
            prepare(group, point).map_err(|error| error.at_point(point))?;
            batches.extend(jobs.chunks_mut(BATCH));
        }
        for_each(batches.chunks_mut(per_task), |batches| {
            batches.iter_mut().try_for_each(|batch| evaluate(batch))
        })?;
    }
    let mut values = direct.iter().map(|&point| out[point].clone()).collect_vec();
    let renumbered = |error: Error| match error.point() {
        Some(n) => error.at_point(direct[n]),
        None => error,
    };
    fill_with(&mut values, 1, |n| alone(direct[n])).map_err(renumbered)?;
    direct.iter().zip(values).for_each(|(&point, value)| out[point] = value);
    Ok(())
}

/// Hands over the number of a point, that of a pair and the value, for points of one group whose
/// `y` are in one subgrid.
pub(super) fn values(
    points: &[TablePoint],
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
            points[p].along_y().set(&mut basis, subgrid, y);
            for (pair, profile) in profiles.chunks(subgrid.width()).enumerate() {
                take(p, pair, dot(&profile[..subgrid.points()], basis.weights()));
            }
        }
        Ok(())
    })
}

impl Table {
    /// `set` stores the value of one of the `pairs`, and `alone` gives all of one point.
    pub(super) fn values_many<T: Clone + Send>(
        &self,
        pairs: &[[Parton; 2]],
        arrays @ [x1, x2, y, mu1, mu2]: [&[f64]; 5],
        out: &mut [T],
        set: impl Fn(&mut T, usize, f64) + Sync,
        alone: impl Fn(&Profile<TablePoint>, f64) -> Result<T> + Sync,
    ) -> Result<()> {
        require_lengths(&arrays.map_each(<[f64]>::len), out.len())?;
        let profile = |i: usize| self.profile([x1[i], x2[i]], [mu1[i], mu2[i]]);
        let point = |i: usize| TablePoint::new(self, [x1[i], x2[i]], [mu1[i], mu2[i]]);
        in_batches(
            out,
            64_usize.div_ceil(pairs.len()),
            |i| {
                let group = profile(i)?.on_grid().map(TablePoint::group);
                Ok(group.zip(Some(self.header.setup.y.locate("y", y[i])?)))
            },
            |(_, y), i| point(i)?.require_cells(pairs, y..y + 1),
            |batch| {
                let points = batch.iter().map(|job| point(job.point));
                let points = points.collect::<Result<ArrayVec<_, BATCH>>>()?;
                let y: ArrayVec<_, BATCH> = batch.iter().map(|job| y[job.point]).collect();
                values(&points, &y, pairs, |p, pair, value| set(batch[p].out, pair, value))
            },
            |i| alone(&profile(i)?, y[i]),
        )
    }
}

/// Sets the nodes from a y subgrid on, in rows over the whole grid. `place` gives the row for the
/// number of a point and that of a pair.
pub fn whole_profiles(
    points: &[TablePoint],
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
