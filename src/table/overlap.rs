//! Two tables against each other, on their grids: the integrals over y that collisions need.

use arrayvec::ArrayVec;

use super::Table;
use super::batch::{Batch, pairs};
use super::lookup::Point;
use super::many::{at_point, groups, in_batches, whole_profiles};
use crate::chebyshev::{MAX_NODES, MAX_POINTS, PlaneSum};
use crate::compute::{BATCH, LANES, Product, StackArray, column_products};
use crate::dpd::Beam;
use crate::error::{Error, Result};
use crate::qcd::Parton;

/// One scattering's cross sections, by the slots of its partons in the two beams.
pub type Channels = [[f64; 13]; 13];

/// The partons that take part in a sum, as bits by slot: for each beam, its partons 1 and 2.
type Involved = [[u16; 2]; 2];

/// One point of a sum over flavours.
struct Event<'a> {
    points: [Point<'a>; 2],
    channels: [&'a Channels; 2],
    y_min: f64,
}

impl Table {
    /// One luminosity, without its error.
    pub(super) fn grid_overlap(
        &self,
        other: &Self,
        [a1, a2, b1, b2]: [Parton; 4],
        x: [f64; 4],
        mu: [f64; 2],
        y_min: f64,
    ) -> Result<f64> {
        let points = self.points(other, x, mu)?;
        let grids = points.each_ref().map(Point::y_grid);
        let mut sum = PlaneSum::new(grids, y_min)?;
        let mut rooms = (
            StackArray::<f64, { MAX_NODES + LANES }>::new(),
            StackArray::<f64, { MAX_NODES + LANES }>::new(),
        );
        let mut profiles = [
            rooms.0.filled(grids[0].len() + LANES, 0.0),
            rooms.1.filled(grids[1].len() + LANES, 0.0),
        ];
        for (n, (profile, pair)) in profiles.iter_mut().zip([[a1, a2], [b1, b2]]).enumerate() {
            let (subgrids, first) = (grids[n].subgrids(), sum.holders()[n]);
            points[n].fill_profile(
                pair,
                first..subgrids.len(),
                &mut profile[subgrids[first].first..],
            )?;
        }
        while !sum.is_done() {
            let values = |n: usize| &profiles[n][sum.holder(n).nodes()];
            sum.add_product([values(0), values(1)])?;
        }
        Ok(sum.value() / x.iter().product::<f64>())
    }

    /// Σ first[a1][b1] second[a2][b2] L(a1, a2, b1, b2)
    pub(super) fn grid_flavor_sum(
        &self,
        other: &Self,
        first: &Channels,
        second: &Channels,
        x: [f64; 4],
        mu: [f64; 2],
        y_min: f64,
    ) -> Result<f64> {
        let event = Event { points: self.points(other, x, mu)?, channels: [first, second], y_min };
        let involved = event.involved();
        flavor_sums(&[event], involved, |_, error| error).map(|sums| sums[0])
    }

    /// [`Table::grid_flavor_sum`] at many points, on the library's threads.
    pub(super) fn grid_flavor_sum_many(
        &self,
        other: &Self,
        first: &[Channels],
        second: &[Channels],
        x: &[[f64; 4]],
        [mu1, mu2, y_min]: [&[f64]; 3],
        out: &mut [f64],
    ) -> Result<()> {
        let event = |i: usize| {
            let points = self.points(other, x[i], [mu1[i], mu2[i]])?;
            Ok(Event { points, channels: [&first[i], &second[i]], y_min: y_min[i] })
        };
        in_batches(
            out,
            1,
            |i| {
                let event = event(i)?;
                Ok((groups(&event.points, event.y_min)?, event.involved()))
            },
            |(groups, involved), i| {
                let points = event(i)?.points;
                (0..2).try_for_each(|n| {
                    let [firsts, seconds] = involved[n].map(partons);
                    points[n].prepare(&pairs(&firsts, &seconds), groups[n].1)
                })
            },
            |batch| {
                let events = batch
                    .iter()
                    .map(|entry| event(entry.1))
                    .collect::<Result<ArrayVec<_, BATCH>>>()?;
                let sums =
                    flavor_sums(&events, batch[0].0.1, |p, error| at_point(batch[p].1)(error))?;
                batch.iter_mut().zip(sums).for_each(|(entry, sum)| *entry.2 = sum);
                Ok(())
            },
        )
    }

    /// x1 x2 F by slot, slot and y node, from a y subgrid on; 0 for partons that are not wanted.
    pub(super) fn grid_profiles(
        &self,
        wanted: [[bool; 13]; 2],
        x: [f64; 2],
        mu: [f64; 2],
        subgrid: usize,
        out: &mut [f64],
    ) -> Result<()> {
        let [firsts, seconds] =
            wanted.map(|wanted| partons((0..13).map(|slot| u16::from(wanted[slot]) << slot).sum()));
        let pairs = pairs(&firsts, &seconds);
        let place = |_, pair: usize| 13 * pairs[pair][0].slot() + pairs[pair][1].slot();
        out.fill(0.0);
        whole_profiles(&[Point::new(self, x, mu)?], &pairs, subgrid, place, out)
    }
}

impl Event<'_> {
    /// The active partons that have a cross section with an active partner.
    fn involved(&self) -> Involved {
        let mut involved = [[0; 2]; 2];
        for (n, channels) in self.channels.into_iter().enumerate() {
            let [nf_a, nf_b] = self.points.each_ref().map(|point| point.scales[n].nf);
            for (a, row) in channels.iter().enumerate().take(7 + nf_a).skip(6 - nf_a) {
                let partners: u16 =
                    (6 - nf_b..=6 + nf_b).map(|b| u16::from(row[b] != 0.0) << b).sum();
                involved[0][n] |= u16::from(partners != 0) << a;
                involved[1][n] |= partners;
            }
        }
        involved
    }
}

fn partons(slots: u16) -> ArrayVec<Parton, 13> {
    Parton::ALL.into_iter().filter(|parton| slots & (1 << parton.slot()) != 0).collect()
}

/// The sums for events of one group. `blame` is told which event an error belongs to.
fn flavor_sums(
    events: &[Event],
    involved: Involved,
    blame: impl Fn(usize, Error) -> Error,
) -> Result<ArrayVec<f64, BATCH>> {
    let (count, grids) = (events.len(), events[0].points.each_ref().map(Point::y_grid));
    let mut sums = ArrayVec::<_, BATCH>::new();
    for (p, event) in events.iter().enumerate() {
        sums.push(PlaneSum::new(grids, event.y_min).map_err(|error| blame(p, error))?);
    }
    let partons = involved.map(|beam| beam.map(partons));
    let pairs = partons.each_ref().map(|[firsts, seconds]| pairs(firsts, seconds));
    if pairs[0].is_empty() {
        return Ok(events.iter().map(|_| 0.0).collect());
    }
    let points =
        [0, 1].map(|n| events.iter().map(|event| event.points[n]).collect::<ArrayVec<_, BATCH>>());
    let (room, widest) = (Batch::room(count), grids[0].width().max(grids[1].width()));
    let [len_a, len_b] = [0, 1].map(|n| count * pairs[n].len() * widest);
    let one = 169 * widest;
    let lengths = [room, room, len_a, len_b, one, one, 2 * one, widest * widest];
    let scratch = &points[0][0].table.store.scratch;
    scratch.with(lengths, |[room_a, room_b, all_a, all_b, moved_a, moved_b, work, transfer]| {
        let subgrids = |n: usize| sums[0].holders()[n]..grids[n].subgrids().len();
        let batch = |n: usize, room| Batch::new(&points[n], &pairs[n], subgrids(n), room);
        let mut batches = [batch(0, room_a)?, batch(1, room_b)?];
        let (all, mut moved, mut held) = ([all_a, all_b], [moved_a, moved_b], [usize::MAX; 2]);
        // The events of a group go through the same subgrids.
        while !sums[0].is_done() {
            for n in 0..2 {
                if held[n] != sums[0].holders()[n] {
                    held[n] = sums[0].holders()[n];
                    batches[n].profiles(held[n], all[n])?;
                }
            }
            for (p, (event, sum)) in events.iter().zip(&mut sums).enumerate() {
                let (mut values, width) = ([&[][..]; 2], sum.width());
                for (n, moved) in moved.iter_mut().enumerate() {
                    let (holder, rows) = (&grids[n].subgrids()[held[n]], pairs[n].len());
                    values[n] = &all[n][p * rows * holder.width()..];
                    if sum.set_transfer(n, transfer) {
                        let a = (values[n], [holder.width(), 1]);
                        Product { shape: [rows, holder.points(), width], a, b: (transfer, width) }
                            .write(moved, width);
                        values[n] = moved;
                    }
                }
                let mut integrand = StackArray::<f64, MAX_POINTS>::new();
                let integrand = integrand.filled(width, 0.0);
                trace(values, event.channels, &partons, work, integrand);
                sum.add(integrand).map_err(|error| blame(p, error))?;
            }
        }
        Ok(())
    })?;
    let x = |event: &Event| event.points.iter().flat_map(|point| point.x).product::<f64>();
    Ok(events.iter().zip(&sums).map(|(event, sum)| sum.value() / x(event)).collect())
}

/// tr(Fᵀ W1 F' W2ᵀ) at each y, for `values` F and F' by parton 1, parton 2 and y.
fn trace(
    values: [&[f64]; 2],
    channels: [&Channels; 2],
    partons: &[[ArrayVec<Parton, 13>; 2]; 2],
    work: &mut [f64],
    out: &mut [f64],
) {
    let ([[a1, a2], [b1, b2]], width) =
        (partons.each_ref().map(|beam| beam.each_ref().map(ArrayVec::len)), out.len());
    let mut weights = [[0.0; 169]; 2];
    for (n, weights) in weights.iter_mut().enumerate() {
        for (row, a) in weights.chunks_mut(13).zip(&partons[0][n]) {
            row.iter_mut()
                .zip(&partons[1][n])
                .for_each(|(to, b)| *to = channels[n][a.slot()][b.slot()]);
        }
    }
    let [first, second] = &weights;
    // W1ᵀ F and F' W2ᵀ are both by b1, a2 and y.
    let row = a2 * width;
    let (left, right) = work[..2 * b1 * row].split_at_mut(b1 * row);
    Product { shape: [b1, a1, row], a: (first, [1, 13]), b: (values[0], row) }.write(left, row);
    for (out, values) in right.chunks_mut(row).zip(values[1].chunks(b2 * width)) {
        Product { shape: [a2, b2, width], a: (second, [13, 1]), b: (values, width) }
            .write(out, width);
    }
    column_products(left, right, out);
}
