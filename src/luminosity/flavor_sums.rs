//! Sums over all flavours of two tables, as products of small matrices at each y.

use arrayvec::ArrayVec;

use super::plane::PlaneSum;
use super::{Channels, Overlap};
use crate::chebyshev::MAX_POINTS;
use crate::compute::{BATCH, MapEach, MatrixProduct, StackArray, column_products, prefetch_start};
use crate::error::{Error, Result};
use crate::qcd::Parton;
use crate::table::{Batch, PairList, TablePoint, pairs};

/// The partons that take part in a sum, as bits by slot: for each beam, its partons 1 and 2.
type Involved = [[u16; 2]; 2];

/// One point of a sum over flavours.
pub struct SumPoint<'a> {
    pub points: [TablePoint<'a>; 2],
    pub channels: [&'a Channels; 2],
    pub y_min: f64,
}

impl SumPoint<'_> {
    /// The active partons that have a cross section with an active partner.
    pub fn involved(&self) -> Involved {
        let mut involved = [[0; 2]; 2];
        for (n, channels) in self.channels.into_iter().enumerate() {
            let [nf_a, nf_b] = self.points.refs().map_each(|point| point.scales[n].nf);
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

pub fn involved_pairs(beam: [u16; 2]) -> PairList {
    pairs(&partons(beam[0]), &partons(beam[1]))
}

/// The sums for points of one group. `blame` is told which point an error belongs to.
pub fn flavor_sums(
    points: &[SumPoint],
    involved: Involved,
    blame: impl Fn(usize, Error) -> Error,
) -> Result<ArrayVec<Overlap, BATCH>> {
    let count = points.len();
    let grids = points[0].points.refs().map_each(TablePoint::y_grid);
    let mut sums = ArrayVec::<_, BATCH>::new();
    for (p, point) in points.iter().enumerate() {
        let along_y = point.points.refs().map_each(TablePoint::along_y);
        sums.push(PlaneSum::new(along_y, point.y_min).map_err(|error| blame(p, error))?);
    }
    let partons = involved.map_each(|beam| beam.map_each(partons));
    let pairs = partons.refs().map_each(|[firsts, seconds]| pairs(firsts, seconds));
    if pairs[0].is_empty() {
        return Ok(points.iter().map(|_| Overlap::default()).collect());
    }
    let beams = [0, 1]
        .map_each(|n| points.iter().map(|point| point.points[n]).collect::<ArrayVec<_, BATCH>>());
    let room = Batch::room(count);
    let widest = grids[0].width().max(grids[1].width());
    let [len_a, len_b] = [0, 1].map_each(|n| count * pairs[n].len() * widest);
    let one = 169 * widest;
    let lengths = [room, room, len_a, len_b, one, one, 2 * one, widest * widest];
    let scratch = beams[0][0].scratch();
    scratch.with(lengths, |[room_a, room_b, all_a, all_b, moved_a, moved_b, work, transfer]| {
        let subgrids = |n: usize| sums[0].piece.holders[n]..grids[n].subgrids().len();
        let batch = |n: usize, room| Batch::new(&beams[n], &pairs[n], subgrids(n), room);
        let mut batches = [batch(0, room_a)?, batch(1, room_b)?];
        let all = [all_a, all_b];
        let mut moved = [moved_a, moved_b];
        let mut held = [usize::MAX; 2];
        // The points of a group go through the same subgrids.
        while !sums[0].is_done {
            for n in 0..2 {
                if held[n] != sums[0].piece.holders[n] {
                    held[n] = sums[0].piece.holders[n];
                    batches[n].profiles(held[n], all[n])?;
                }
            }
            for (p, (point, sum)) in points.iter().zip(&mut sums).enumerate() {
                // Sorting has scattered the points over the caller's arrays.
                for channels in points[(p + 1) % count].channels {
                    prefetch_start(channels, usize::MAX);
                }
                let mut values = [&[][..]; 2];
                let width = sum.piece.span.width();
                for (n, moved) in moved.iter_mut().enumerate() {
                    let (holder, rows) = (&grids[n].subgrids()[held[n]], pairs[n].len());
                    values[n] = &all[n][p * rows * holder.width()..];
                    if sum.set_transfer(n, transfer) {
                        let a = (values[n], [holder.width(), 1]);
                        MatrixProduct {
                            shape: [rows, holder.points(), width],
                            a,
                            b: (transfer, width),
                        }
                        .write(moved, width);
                        values[n] = moved;
                    }
                }
                let mut integrand = StackArray::<f64, MAX_POINTS>::new();
                let integrand = integrand.filled(width, 0.0);
                trace(values, point.channels, &partons, work, integrand);
                sum.add(integrand).map_err(|error| blame(p, error))?;
            }
        }
        Ok(())
    })?;
    let x = |SumPoint { points: [a, b], .. }: &SumPoint| a.x[0] * a.x[1] * b.x[0] * b.x[1];
    Ok(points.iter().zip(&sums).map(|(point, sum)| sum.total.over(x(point))).collect())
}

/// tr(Fᵀ W1 F' W2ᵀ) at each y, for `values` F and F' by parton 1, parton 2 and y.
fn trace(
    values: [&[f64]; 2],
    channels: [&Channels; 2],
    partons: &[[ArrayVec<Parton, 13>; 2]; 2],
    work: &mut [f64],
    out: &mut [f64],
) {
    let [[a1, a2], [b1, b2]] = partons.refs().map_each(|beam| beam.refs().map_each(ArrayVec::len));
    let width = out.len();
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
    MatrixProduct { shape: [b1, a1, row], a: (first, [1, 13]), b: (values[0], row) }
        .write(left, row);
    for (out, values) in right.chunks_mut(row).zip(values[1].chunks(b2 * width)) {
        MatrixProduct { shape: [a2, b2, width], a: (second, [13, 1]), b: (values, width) }
            .write(out, width);
    }
    column_products(left, right, out);
}
