//! Both partons' operators applied to a whole DPD, in two passes over memory.

use std::ptr::null_mut;
use std::sync::{Mutex, PoisonError};

use super::buffer::Buffer;
use super::lanes::LANES;
use super::lines::Lines;
use super::memory::require_memory;
use super::short_array::MapEach;
use super::strip::Panel;
use super::threads::for_each;
use super::tiles::{CHANNELS, Stencil, Tiles};
use crate::error::Result;

/// The columns that a thread takes at a time: some tenths of a millisecond of work.
const PANEL_COLUMNS: usize = 1024;

/// Which flavour slots each parton has, ascending. An array holds one plane [x1][x2][y] for each
/// pair of them, with the second parton running faster.
pub type Planes = [Vec<usize>; 2];

/// The start of each plane by slots; null where there is none.
#[derive(Clone, Copy)]
struct PlaneStarts([[*mut f64; CHANNELS]; CHANNELS]);

// SAFETY: the panels of one pass write to disjoint parts of the planes.
unsafe impl Sync for PlaneStarts {}

impl PlaneStarts {
    fn new(start: *mut f64, len: usize, planes: &Planes, plane_len: usize) -> Self {
        assert_eq!(len, planes[0].len() * planes[1].len() * plane_len);
        let mut table = [[null_mut(); CHANNELS]; CHANNELS];
        for (number, (a, b)) in pairs(planes).enumerate() {
            table[a][b] = start.wrapping_add(number * plane_len);
        }
        Self(table)
    }

    /// Each plane from its y node `first` on.
    fn shifted(&self, first: usize) -> Self {
        Self(
            self.0.map_each(|row| {
                row.map_each(|p| if p.is_null() { p } else { p.wrapping_add(first) })
            }),
        )
    }

    /// The planes in which `parton` has any flavour and its partner the slot `other`.
    fn along(&self, parton: usize, other: usize) -> [*mut f64; CHANNELS] {
        if parton == 0 { self.0.map_each(|row| row[other]) } else { self.0[other] }
    }
}

fn pairs(planes: &Planes) -> impl Iterator<Item = (usize, usize)> {
    planes[0].iter().flat_map(|&a| planes[1].iter().map(move |&b| (a, b)))
}

/// The nodes of a plane, and where its values can differ from zero.
pub struct Support {
    /// For x1 and x2: the first node of each triangular block, then the number of nodes.
    pub blocks: [Vec<usize>; 2],
    /// For each parton and each block of its partner, the first node from which all is zero.
    /// All is zero at the partner's last node too.
    pub live: [Vec<usize>; 2],
    pub y_nodes: usize,
}

impl Support {
    fn nodes(&self, parton: usize) -> usize {
        self.blocks[parton][self.blocks[parton].len() - 1]
    }
}

/// output = (stencil 1 ⊗ stencil 2) input, where `None` leaves a parton alone. The output must be
/// zero outside the support already. `symmetric` promises F_ab(x1, x2) = F_ba(x2, x1) before and
/// after, so that the blocks with x1 below x2 are copied and not computed.
pub fn transform(
    support: &Support,
    (input, input_planes): (&[f64], &Planes),
    stencils: [Option<&Stencil>; 2],
    symmetric: bool,
    (output, output_planes): (&mut [f64], &Planes),
) -> Result<()> {
    let plane_len = support.nodes(0) * support.nodes(1) * support.y_nodes;
    // The input is only ever read through this table.
    let from = PlaneStarts::new(input.as_ptr().cast_mut(), input.len(), input_planes, plane_len);
    let to = PlaneStarts::new(output.as_mut_ptr(), output.len(), output_planes, plane_len);
    let ny = support.y_nodes;
    match stencils {
        [None, None] => {
            for ((a, b), plane) in pairs(output_planes).zip(output.chunks_exact_mut(plane_len)) {
                let number = pairs(input_planes).position(|pair| pair == (a, b)).expect("a plane");
                plane.copy_from_slice(&input[number * plane_len..][..plane_len]);
            }
            Ok(())
        }
        [Some(first), None] => {
            Pass::new(support, 0, first, false)?.run(ny, [&from, &to], &output_planes[1])
        }
        [None, Some(second)] => {
            Pass::new(support, 1, second, false)?.run(ny, [&from, &to], &output_planes[0])
        }
        [Some(first), Some(second)] => {
            assert!(
                !symmetric
                    || (first.blocks == second.blocks && output_planes[0] == output_planes[1])
            );
            // Both are made first, so that a lack of memory leaves the output as it was.
            let passes = [
                Pass::new(support, 0, first, symmetric)?,
                Pass::new(support, 1, second, symmetric)?,
            ];
            // The half-evolved DPD lives in the output, save for the flavours that this lacks. The
            // parton for which those are fewer goes first.
            let spare_planes = |leader: usize| {
                let mut planes = input_planes.clone();
                planes[leader].clone_from(&output_planes[leader]);
                planes[1 - leader].retain(|slot| !output_planes[1 - leader].contains(slot));
                planes
            };
            let count = |leader: usize| pairs(&spare_planes(leader)).count();
            let leader = usize::from(symmetric || count(1) <= count(0));
            // Spare planes hold one band of y at a time, so that several share the room of one.
            let band = if count(leader) == 0 { ny } else { narrow_band(ny) };
            let share = ny / band;
            let mut spare = Buffer::zeros(count(leader).div_ceil(share) * plane_len)?;
            let (start, follower) = (spare.values_mut().as_mut_ptr(), 1 - leader);
            for first_y in (0..ny).step_by(band) {
                let (from, to) = (from.shifted(first_y), to.shifted(first_y));
                let mut half = to;
                for (n, (a, b)) in pairs(&spare_planes(leader)).enumerate() {
                    half.0[a][b] = start.wrapping_add(n / share * plane_len + n % share * band);
                }
                let width = band.min(ny - first_y);
                passes[leader].run(width, [&from, &half], &input_planes[follower])?;
                passes[follower].run(width, [&half, &to], &output_planes[leader])?;
            }
            Ok(())
        }
    }
}

/// At most a third of the y nodes, in whole vectors if there are enough.
fn narrow_band(ny: usize) -> usize {
    if ny < 3 * LANES { (ny / 3).max(1) } else { ny / (3 * LANES) * LANES }
}

/// One parton's stencil, made ready for a pass over the DPD.
struct Pass<'a> {
    support: &'a Support,
    parton: usize,
    stencil: &'a Stencil<'a>,
    symmetric: bool,
    /// For each block of the partner in which there is something to compute.
    tiles: Vec<(usize, Tiles)>,
    /// The strips' buffers that no thread is using. A `Scratch` could fail halfway through the pass.
    buffers: Mutex<Vec<Lines>>,
}

impl<'a> Pass<'a> {
    fn new(
        support: &'a Support,
        parton: usize,
        stencil: &'a Stencil<'a>,
        symmetric: bool,
    ) -> Result<Self> {
        let (own, partner) = (&support.blocks[parton], &support.blocks[1 - parton]);
        assert!(stencil.blocks == *own && own.is_sorted() && partner.is_sorted());
        let mut tiles = Vec::new();
        for (block, &live) in support.live[parton].iter().enumerate() {
            // Parton 2 goes first. Its blocks up to that of parton 1 are all that parton 1 then
            // needs for the blocks from there upwards.
            let nodes = match (symmetric, parton) {
                (false, _) => 0..live,
                (true, 0) => own[block]..live,
                (true, _) => 0..own[block + 1].min(live),
            };
            if !nodes.is_empty() {
                assert!(live <= stencil.nodes());
                let _memory = require_memory(2 * 8 * stencil.terms.len() * nodes.len() * live)?;
                tiles.push((block, Tiles::new(stencil, nodes, live)));
            }
        }
        Ok(Self { support, parton, stencil, symmetric, tiles, buffers: Mutex::default() })
    }

    /// Applies it at the first `width` y nodes, for each of the partner's slots. It fails only if
    /// it is interrupted.
    fn run(&self, width: usize, [from, to]: [&PlaneStarts; 2], others: &[usize]) -> Result<()> {
        let Self { support, parton, stencil, .. } = *self;
        let (partner, ny) = (&support.blocks[1 - parton], support.y_nodes);
        let run = if parton == 0 { support.nodes(1) * ny } else { ny };
        let mut jobs = Vec::new();
        for &other in others {
            let sources = &from.along(parton, other)[6 - stencil.nf_in..=6 + stencil.nf_in];
            assert!(sources.iter().all(|plane| !plane.is_null()));
            for &(block, ref tiles) in &self.tiles {
                // A column is a node of the partner and a node in y.
                let end = partner[block + 1].min(support.nodes(1 - parton) - 1) * width;
                for first in (partner[block] * width..end).step_by(PANEL_COLUMNS) {
                    jobs.push((
                        other,
                        first..end.min(first + PANEL_COLUMNS),
                        tiles,
                        partner[block + 1],
                    ));
                }
            }
        }
        let buffers = || self.buffers.lock().unwrap_or_else(PoisonError::into_inner);
        for_each(jobs.into_iter(), |(other, columns, tiles, mirrored)| {
            let panel = Panel {
                stencil,
                from: from.along(parton, other).map_each(<*mut f64>::cast_const),
                to: to.along(parton, other),
                run,
                columns,
                band: [width, ny],
                tiles,
                mirror: (self.symmetric && parton == 0).then(|| (to.along(1, other), ny, mirrored)),
            };
            let kept = buffers().pop();
            let mut buffer = kept.unwrap_or_else(|| panel.new_buffer());
            // SAFETY: the tables' planes have this shape and the sources were checked. Jobs differ
            // in their slot or columns, and the mirror fills only blocks that no job reads or computes.
            unsafe { panel.apply(&mut buffer) };
            buffers().push(buffer);
            Ok(())
        })
    }
}
