//! Slices that have only a few pairs of flavours, such as Q Qbar of a heavy quark. Evolving these
//! pairs alone takes a fraction of the time that all pairs would.

use std::collections::{BTreeMap, BTreeSet};

use ndarray::{Axis, aview1, s};

use super::Dpd;
use super::assemble::planes;
use crate::compute::{LANES, Matrix};
use crate::error::Result;
use crate::qcd::{Parton, Scale, Slot};
use crate::source::{Setup, Shape};

/// Pairs of a quark and an antiquark at one y node.
pub struct SparseSlice {
    pub start: Scale,
    pub node: usize,
    /// That of x1 x2, by which a colour multiplies each shape.
    power: f64,
    /// By x2 and padded x1.
    planes: BTreeMap<[Parton; 2], Matrix>,
}

impl SparseSlice {
    pub fn zero(start: Scale, node: usize, power: f64) -> Self {
        Self { start, node, power, planes: BTreeMap::new() }
    }

    /// Adds a shape that is symmetric if the setup is, with a factor for each pair.
    pub fn add_shape(
        &mut self,
        setup: &Setup,
        shape: &dyn Shape,
        factor: impl Fn([Parton; 2]) -> f64,
    ) -> Result<()> {
        let [n1, n2, _] = setup.shape();
        let [x1, x2] = setup.x.each_ref().map(|grid| aview1(grid.nodes()).powf(self.power));
        let powers = x2.insert_axis(Axis(1)) * x1;
        for (&pair, plane) in
            shape.pairs().iter().zip(planes(&setup.x, shape, setup.is_symmetric())?)
        {
            let zeros = || Matrix::zeros((n2, n1.next_multiple_of(LANES)));
            let sum = self.planes.entry(pair).or_insert_with(zeros);
            sum.slice_mut(s![.., ..n1]).scaled_add(factor(pair), &(plane * &powers));
        }
        Ok(())
    }

    /// On the way to `nf` flavours, evolution treats all quarks alike that the slice lacks and that
    /// are active throughout. So one of them stands for all, and so does one antiquark.
    fn stand_in(&self, slot: Slot, nf: usize) -> Slot {
        let parton = slot.parton();
        let is_alike = |a: Parton| {
            (1..=self.start.nf.min(nf)).contains(&a.flavor())
                && self.planes.keys().flatten().all(|c| c.flavor() != a.flavor())
        };
        let same_sign =
            Parton::ALL.into_iter().filter(|&a| (a < Parton::Gluon) == (parton < Parton::Gluon));
        same_sign.filter(|_| is_alike(parton)).find(|&a| is_alike(a)).map_or(slot, Slot::from)
    }
}

impl Dpd {
    /// F_ab += Σ_cd U_ac slice_cd (U_bd)ᵀ, for a DPD at a single y.
    pub(super) fn add_evolved(&mut self, slice: &SparseSlice) -> Result<()> {
        let (setup, scales) = (self.setup(), self.scales());
        let [n1, n2, _] = setup.shape();
        let operator = |n: usize| {
            let found = self.header.evolvers[n].operator(&setup.theory, slice.start, scales[n])?;
            setup.with_sudakov(found, slice.start, scales[n])
        };
        let first = operator(0)?;
        let second = if setup.is_symmetric() { first.clone() } else { operator(1)? };

        let slots = setup.colour.slots(scales[0].nf);
        let stand_ins: Vec<_> = slots.iter().map(|&a| slice.stand_in(a, scales[0].nf)).collect();
        let kinds = Vec::from_iter(stand_ins.iter().copied().collect::<BTreeSet<_>>());

        // By the kind of parton 1, x1, the kind of parton 2 and x2. `half` lacks the first of these.
        let width = (kinds.len() * n2).next_multiple_of(LANES);
        let mut evolved = vec![0.0; kinds.len() * n1 * width];
        // In a symmetric DPD, Qbar Q gives the mirror image of what Q Qbar gives.
        let is_mirrored = self.header.symmetric;
        for (&[c, d], plane) in slice.planes.iter().filter(|([c, d], _)| !is_mirrored || c > d) {
            let mut half = vec![0.0; n1 * width];
            for (place, &b) in kinds.iter().enumerate() {
                let Some((_, matrix)) = second.leading_to(b, &[d]).pop() else { continue };
                let mut product = vec![0.0; plane.len()];
                matrix.add_times_rows(
                    plane.as_slice().expect("row-major"),
                    plane.ncols(),
                    &mut product,
                );
                for (i, row) in half.chunks_mut(width).enumerate() {
                    let column = product[i..].iter().step_by(plane.ncols());
                    row[place * n2..].iter_mut().zip(column).for_each(|(to, from)| *to = *from);
                }
            }
            for (&a, evolved) in kinds.iter().zip(evolved.chunks_mut(n1 * width)) {
                let Some((_, matrix)) = first.leading_to(a, &[c]).pop() else { continue };
                matrix.add_times_rows(&half, width, evolved);
            }
        }

        if is_mirrored {
            for i in 0..kinds.len() * n1 {
                for j in 0..=i {
                    let sum = evolved[i * width + j] + evolved[j * width + i];
                    (evolved[i * width + j], evolved[j * width + i]) = (sum, sum);
                }
            }
        }

        let places: Vec<_> =
            stand_ins.iter().map(|a| kinds.partition_point(|kind| kind < a)).collect();
        let mut rows = self.values_mut()?.chunks_exact_mut(n2);
        for a in &places {
            for b in &places {
                for (evolved, row) in
                    evolved[a * n1 * width..].chunks(width).take(n1).zip(&mut rows)
                {
                    row.iter_mut().zip(&evolved[b * n2..]).for_each(|(sum, xxf)| *sum += xxf);
                }
            }
        }
        Ok(())
    }
}
