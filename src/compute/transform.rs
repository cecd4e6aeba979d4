//! Both partons' operators applied to a whole DPD, in two passes over memory.

use std::ops::Range;
use std::ptr::null_mut;

use super::buffer::Buffer;
use super::strip::{Panel, Stencil};
use super::threads::for_each;
use crate::error::Result;

/// The columns that a thread takes at a time: some tenths of a millisecond of work.
const PANEL_COLUMNS: usize = 1024;

/// Which flavour slots each parton has, ascending. An array holds one plane [x1][x2][y] for each
/// pair of them, with the second parton running faster.
pub type Planes = [Vec<usize>; 2];

/// The start of each plane by slots; null where there is none.
#[derive(Clone, Copy)]
struct Table([[*mut f64; 13]; 13]);

// SAFETY: the panels of one pass write to disjoint parts of the planes.
unsafe impl Sync for Table {}

impl Table {
    fn new(start: *mut f64, len: usize, planes: &Planes, plane_len: usize) -> Self {
        assert_eq!(len, planes[0].len() * planes[1].len() * plane_len);
        let mut table = [[null_mut(); 13]; 13];
        for (number, (a, b)) in pairs(planes).enumerate() {
            table[a][b] = start.wrapping_add(number * plane_len);
        }
        Self(table)
    }

    /// The planes in which `parton` has any flavour and its partner the slot `other`.
    fn along(&self, parton: usize, other: usize) -> [*mut f64; 13] {
        if parton == 0 { self.0.map(|row| row[other]) } else { self.0[other] }
    }
}

fn pairs(planes: &Planes) -> impl Iterator<Item = (usize, usize)> {
    planes[0].iter().flat_map(|&a| planes[1].iter().map(move |&b| (a, b)))
}

/// output = (stencil 1 ⊗ stencil 2) input, for planes of the given shape. `None` leaves a parton
/// alone. `symmetric` promises F_ab(x1, x2) = F_ba(x2, x1) before and after, so that the blocks
/// with x1 below x2 are copied and not computed.
pub fn transform(
    shape: [usize; 3],
    (input, input_planes): (&[f64], &Planes),
    stencils: [Option<&Stencil>; 2],
    symmetric: bool,
    (output, output_planes): (&mut [f64], &Planes),
) -> Result<()> {
    let plane_len = shape.iter().product();
    // The input is only ever read through this table.
    let from = Table::new(input.as_ptr().cast_mut(), input.len(), input_planes, plane_len);
    let to = Table::new(output.as_mut_ptr(), output.len(), output_planes, plane_len);
    match stencils {
        [None, None] => {
            for ((a, b), plane) in pairs(output_planes).zip(output.chunks_exact_mut(plane_len)) {
                let number = pairs(input_planes).position(|pair| pair == (a, b)).expect("a plane");
                plane.copy_from_slice(&input[number * plane_len..][..plane_len]);
            }
            Ok(())
        }
        [Some(first), None] => pass(shape, 0, first, &from, &to, &output_planes[1], false),
        [None, Some(second)] => pass(shape, 1, second, &from, &to, &output_planes[0], false),
        [Some(first), Some(second)] => {
            assert!(
                !symmetric
                    || (first.blocks == second.blocks && output_planes[0] == output_planes[1])
            );
            // The half-evolved DPD lives in the output, save for the flavours that this lacks.
            let lacking = input_planes[0].iter().filter(|slot| !output_planes[0].contains(slot));
            let spare_planes = [lacking.copied().collect(), output_planes[1].clone()];
            let mut spare = Buffer::zeros(pairs(&spare_planes).count() * plane_len)?;
            let len = spare.len();
            let mut half =
                Table::new(spare.values_mut().as_mut_ptr(), len, &spare_planes, plane_len);
            for &slot in &output_planes[0] {
                half.0[slot] = to.0[slot];
            }
            pass(shape, 1, second, &from, &half, &input_planes[0], symmetric)?;
            pass(shape, 0, first, &half, &to, &output_planes[1], symmetric)
        }
    }
}

/// Applies one parton's stencil, for each of its partner's slots.
fn pass(
    [n1, n2, ny]: [usize; 3],
    parton: usize,
    stencil: &Stencil,
    from: &Table,
    to: &Table,
    others: &[usize],
    symmetric: bool,
) -> Result<()> {
    let (nodes, other_nodes, run) = if parton == 0 { (n1, n2, n2 * ny) } else { (n2, n1, ny) };
    assert!(stencil.nodes() == nodes && stencil.blocks.is_sorted());
    let count = stencil.blocks.len() - 1;
    // A column is a node of the partner and a node in y. In the symmetric case parton 2 computes
    // its blocks up to that of parton 1, which is all that parton 1 needs from there upwards.
    let stretches: Vec<(Range<usize>, Range<usize>)> = if symmetric {
        let blocks = |b: usize| if parton == 0 { b..count } else { 0..b + 1 };
        (0..count)
            .map(|b| (stencil.blocks[b] * ny..stencil.blocks[b + 1] * ny, blocks(b)))
            .collect()
    } else {
        vec![(0..other_nodes * ny, 0..count)]
    };
    let mut jobs = Vec::new();
    for &other in others {
        let sources = from.along(parton, other);
        assert!(
            sources[6 - stencil.nf_in..=6 + stencil.nf_in].iter().all(|plane| !plane.is_null())
        );
        for (columns, blocks) in &stretches {
            for first in columns.clone().step_by(PANEL_COLUMNS) {
                jobs.push((other, first..columns.end.min(first + PANEL_COLUMNS), blocks.clone()));
            }
        }
    }
    for_each(jobs.into_iter(), |(other, columns, blocks)| {
        let panel = Panel {
            stencil,
            from: from.along(parton, other).map(<*mut f64>::cast_const),
            to: to.along(parton, other),
            run,
            columns,
            blocks,
            mirror: (symmetric && parton == 0).then(|| (to.along(1, other), ny)),
        };
        // SAFETY: the tables' planes have this shape and the sources were checked. Jobs differ in
        // their slot or columns, and the mirror fills only blocks that no job reads or computes.
        unsafe { panel.apply() };
        Ok(())
    })
}
