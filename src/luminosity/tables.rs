//! The luminosities of two tables. Where both beams stay on their grids, these are the tuned paths.

use arrayvec::ArrayVec;

use super::cut::Tail;
use super::flavor_sums::{SumPoint, flavor_sums, involved_pairs};
use super::plane::PlaneSum;
use super::{Channels, Overlap, PhasePoint, Subprocess, integrate_sum, luminosity};
use crate::chebyshev::MAX_NODES;
use crate::compute::{BATCH, CollectVec, LANES, MapEach, StackArray};
use crate::dpd::Profile;
use crate::error::Result;
use crate::qcd::Parton;
use crate::table::{Table, TablePoint, in_batches, whole_profiles};

/// Each beam's group of patches, and the first of its y subgrids that counts.
type Groups = [([u8; 5], usize); 2];

/// Turns the integral at a point of a call into what is stored for it.
type Finish<'a, T> = dyn Fn(usize, Overlap) -> T + Sync + 'a;

#[derive(Clone, Copy)]
pub struct TablePair<'a>(pub [&'a Table; 2]);

impl<'a> TablePair<'a> {
    #[inline]
    pub(super) fn profiles(self, point: &PhasePoint) -> Result<[Profile<'a, TablePoint<'a>>; 2]> {
        let Self([a, b]) = self;
        Ok([a.profile(point.x_of(0), point.mu)?, b.profile(point.x_of(1), point.mu)?])
    }

    /// `None` if either beam has direct values.
    #[inline]
    fn on_grids(self, point: &PhasePoint) -> Result<Option<[TablePoint<'a>; 2]>> {
        let [a, b] = &self.profiles(point)?;
        Ok(a.on_grid().zip(b.on_grid()).map(|(a, b)| [*a, *b]))
    }

    /// Σ weight L, with the error of its quadrature.
    pub fn luminosity(self, sum: &[Subprocess], point: &PhasePoint) -> Result<Overlap> {
        luminosity(&self.profiles(point)?, sum, point.y_min)
    }

    /// One channel's L. Nothing here allocates.
    pub fn channel(self, partons: [Parton; 4], point: &PhasePoint) -> Result<Overlap> {
        let channel = Subprocess::from(partons);
        let Some(points) = self.on_grids(point)? else { return self.luminosity(&[channel], point) };
        let grids = points.refs().map_each(TablePoint::y_grid);
        let mut sum = PlaneSum::new(points.refs().map_each(TablePoint::along_y), point.y_min)?;
        let subgrids = [0, 1].map_each(|n| sum.piece.holders[n]..grids[n].subgrids().len());
        (0..2).for_each(|n| points[n].prefetch(channel.pair(n), subgrids[n].clone()));
        let mut first = StackArray::<f64, { MAX_NODES + LANES }>::new();
        let mut second = StackArray::<f64, { MAX_NODES + LANES }>::new();
        let mut profiles =
            [first.filled(grids[0].len() + LANES, 0.0), second.filled(grids[1].len() + LANES, 0.0)];
        for (n, profile) in profiles.iter_mut().enumerate() {
            let out = &mut profile[sum.piece.holder(n).first..];
            points[n].fill_profile(channel.pair(n), subgrids[n].clone(), out)?;
        }
        while !sum.is_done {
            let values = |n: usize| &profiles[n][sum.piece.holder(n).nodes()];
            sum.add_product([values(0), values(1)])?;
        }
        Ok(sum.total.over(point.x_product()))
    }

    /// Σ first[a1][b1] second[a2][b2] L(a1, a2, b1, b2)
    pub fn flavor_sum(self, channels: [&Channels; 2], point: &PhasePoint) -> Result<Overlap> {
        let Some(points) = self.on_grids(point)? else {
            return self.luminosity(&Subprocess::list(channels), point);
        };
        let point = SumPoint { points, channels, y_min: point.y_min };
        let involved = point.involved();
        flavor_sums(&[point], involved, |_, error| error).map(|sums| sums[0])
    }

    /// [`TablePair::flavor_sum`] at many points, on the library's threads.
    pub fn flavor_sum_many(
        self,
        [first, second]: [&[Channels]; 2],
        at: &[PhasePoint],
        out: &mut [f64],
        finish: &Finish<f64>,
    ) -> Result<()> {
        let point = |i: usize| {
            let channels = [&first[i], &second[i]];
            Ok(self.on_grids(&at[i])?.map(|points| SumPoint {
                points,
                channels,
                y_min: at[i].y_min,
            }))
        };
        let grouped = |i: usize| point(i).map(|point| point.expect("it has a group"));
        in_batches(
            out,
            1,
            |i| point(i)?.map(|p| Ok((groups(&p.points, p.y_min)?, p.involved()))).transpose(),
            |(groups, involved), i| {
                let points = grouped(i)?.points;
                (0..2)
                    .try_for_each(|n| points[n].prepare(&involved_pairs(involved[n]), groups[n].1))
            },
            |batch| {
                let points = batch.iter().map(|job| grouped(job.point));
                let points = points.collect::<Result<ArrayVec<_, BATCH>>>()?;
                let (_, involved) = batch[0].group;
                let sums =
                    flavor_sums(&points, involved, |p, error| error.at_point(batch[p].point))?;
                batch.iter_mut().zip(sums).for_each(|(job, sum)| *job.out = finish(job.point, sum));
                Ok(())
            },
            |i| Ok(finish(i, self.flavor_sum([&first[i], &second[i]], &at[i])?)),
        )
    }

    /// [`TablePair::luminosity`] at many points, on the library's threads.
    pub(super) fn luminosity_many<T: Clone + Send>(
        self,
        sum: &[Subprocess],
        at: &(dyn Fn(usize) -> PhasePoint + Sync),
        out: &mut [T],
        finish: &Finish<T>,
    ) -> Result<()> {
        self.0[0].setup().require_colour_of(self.0[1].setup())?;
        let pairs = [0, 1].map_each(|n| Subprocess::pairs(sum, n));
        let grids = self.0.map_each(|table| &table.header.setup.y);
        let grouped =
            |i: usize| self.on_grids(&at(i)).map(|points| points.expect("it has a group"));
        in_batches(
            out,
            8_usize.div_ceil(pairs[0].len().max(1)),
            |i| self.on_grids(&at(i))?.map(|points| groups(&points, at(i).y_min)).transpose(),
            |groups, i| {
                let points = grouped(i)?;
                (0..2).try_for_each(|n| points[n].prepare(&pairs[n], groups[n].1))
            },
            |batch| {
                let both = batch.iter().map(|job| grouped(job.point)).try_collect_vec()?;
                let row = |n: usize, p: usize, pair: usize| p * pairs[n].len() + pair;
                let mut values =
                    [0, 1].map_each(|n| vec![0.0; row(n, both.len(), 0) * grids[n].len()]);
                for (n, values) in values.iter_mut().enumerate() {
                    let points: ArrayVec<_, BATCH> = both.iter().map(|both| both[n]).collect();
                    let (_, first) = batch[0].group[n];
                    whole_profiles(&points, &pairs[n], first, |p, pair| row(n, p, pair), values)?;
                }
                for (p, job) in batch.iter_mut().enumerate() {
                    let at_nodes = |n: usize, pair, _| {
                        let row = row(n, p, pairs[n].partition_point(|known| *known < pair));
                        Ok(values[n][row * grids[n].len()..][..grids[n].len()].to_vec())
                    };
                    let point = at(job.point);
                    let along_y = both[p].refs().map_each(TablePoint::along_y);
                    let integral =
                        integrate_sum(along_y, &at_nodes, sum, point.y_min, Tail::Checked);
                    let integral = integral.map_err(|error| error.at_point(job.point))?;
                    *job.out = finish(job.point, integral.over(point.x_product()));
                }
                Ok(())
            },
            |i| Ok(finish(i, self.luminosity(sum, &at(i))?)),
        )
    }
}

fn groups(points: &[TablePoint; 2], y_min: f64) -> Result<Groups> {
    let group = |point: &TablePoint| Ok((point.group(), point.y_grid().locate("y_min", y_min)?));
    Ok([group(&points[0])?, group(&points[1])?])
}
