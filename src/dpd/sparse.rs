//! Slices that have only a few pairs of flavours, such as Q Qbar of a heavy quark. Evolving these
//! pairs alone takes a fraction of the time that all pairs would.

use ndarray::aview1;

use super::Dpd;
use super::assemble::sample_shape;
use crate::compute::{CollectVec, LANES, MapEach, Matrix, add_scaled};
use crate::error::Result;
use crate::qcd::{Parton, Scale, Slot};
use crate::source::{Colouring, Setup, Shape};

/// Pairs of a quark and an antiquark at one y node.
pub struct SparseSlice {
    pub start: Scale,
    pub node: usize,
    /// By x2 and padded x1.
    planes: Vec<([Parton; 2], Matrix)>,
}

impl SparseSlice {
    /// The shape is symmetric if the setup is.
    pub fn new(
        setup: &Setup,
        start: Scale,
        node: usize,
        shape: &dyn Shape,
        colouring: Option<Colouring>,
    ) -> Result<Self> {
        let [n1, n2, _] = setup.shape();
        let power = colouring.map_or(0.0, |colouring| colouring.power);
        let [x1, x2] = setup.x.refs().map_each(|grid| aview1(grid.nodes()).powf(power));
        let weight = |pair: &[Parton; 2]| {
            colouring.map_or(1.0, |colouring| colouring.weight(pair.map_each(Into::into)))
        };
        let weights = shape.pairs().iter().map(weight).collect_vec();
        let zeros = |&pair| (pair, Matrix::zeros((n2, n1.next_multiple_of(LANES))));
        let mut planes = shape.pairs().iter().map(zeros).collect_vec();
        sample_shape(&setup.x, shape, setup.is_symmetric(), |pair, [i, j], xxf| {
            planes[pair].1[[j, i]] = weights[pair] * x1[i] * x2[j] * xxf;
        })?;
        Ok(Self { start, node, planes })
    }

    /// On the way to `nf` flavours, evolution treats all quarks alike that the slice lacks and that
    /// are active throughout. So one of them stands for all, and so does one antiquark.
    fn stand_in(&self, slot: Slot, nf: usize) -> Slot {
        let parton = slot.parton();
        let is_alike = |a: Parton| {
            (1..=self.start.nf.min(nf)).contains(&a.flavor())
                && self.planes.iter().all(|([c, _], _)| c.flavor() != a.flavor())
        };
        let same_sign =
            Parton::ALL.into_iter().filter(|&a| (a < Parton::Gluon) == (parton < Parton::Gluon));
        same_sign.filter(|_| is_alike(parton)).find(|&a| is_alike(a)).map_or(slot, Slot::from)
    }
}

impl Dpd {
    /// F_ab += Σ_cd U_ac slice_cd (U_bd)ᵀ, for a DPD at a single y.
    pub(super) fn add_evolved(&mut self, slice: &SparseSlice) -> Result<()> {
        let ([n1, n2, _], nf) = (self.setup().shape(), self.scales()[0].nf);
        let slots = self.setup().colour.slots(nf);
        let stand_ins = slots.iter().map(|&a| slice.stand_in(a, nf)).collect_vec();
        let kinds = slots.iter().copied().filter(|a| stand_ins.contains(a)).collect_vec();
        let (evolved, width) = self.evolve_sparse(slice, &kinds)?;

        let block = |a: usize, b: usize| &evolved[a * n1 * width + b * n2..];
        let is_mirrored = self.header.symmetric;
        let (values, mut plane) = (self.values_mut()?, vec![0.0; n1 * n2]);
        for (a, b) in (0..kinds.len().pow(2)).map(|n| (n / kinds.len(), n % kinds.len())) {
            for (i, row) in plane.chunks_exact_mut(n2).enumerate() {
                row.copy_from_slice(&block(a, b)[i * width..][..n2]);
                if is_mirrored {
                    let column = block(b, a)[i..].chunks(width);
                    row.iter_mut().zip(column).for_each(|(xxf, mirror)| *xxf += mirror[0]);
                }
            }
            for (n, sum) in values.chunks_exact_mut(n1 * n2).enumerate() {
                if [stand_ins[n / slots.len()], stand_ins[n % slots.len()]] == [kinds[a], kinds[b]]
                {
                    add_scaled(sum, 1.0, &plane);
                }
            }
        }
        Ok(())
    }

    /// The slice at this DPD's scales, and the length of its rows. A row is a kind of parton 1 and
    /// an x1. A symmetric DPD gets only Q Qbar, since Qbar Q gives its mirror image.
    fn evolve_sparse(&self, slice: &SparseSlice, kinds: &[Slot]) -> Result<(Vec<f64>, usize)> {
        let (setup, scales) = (self.setup(), self.scales());
        let [n1, n2, _] = setup.shape();
        let operator = |n: usize| {
            let found = self.header.evolvers[n].operator(&setup.theory, slice.start, scales[n])?;
            setup.with_sudakov(found, slice.start, scales[n])
        };
        let first = operator(0)?;
        let second = if setup.is_symmetric() { first.clone() } else { operator(1)? };
        let width = (kinds.len() * n2).next_multiple_of(LANES);
        let mut evolved = vec![0.0; kinds.len() * n1 * width];
        let planes = slice.planes.iter().filter(|([c, d], _)| !self.header.symmetric || c > d);
        for &([c, d], ref plane) in planes {
            let (numbers, stride) = (plane.as_slice().expect("row-major"), plane.ncols());
            // By x1, the kind of parton 2 and x2
            let mut half = vec![0.0; n1 * width];
            for (place, &b) in kinds.iter().enumerate() {
                let Some((_, matrix)) = second.leading_to(b, &[d]).pop() else { continue };
                let mut product = vec![0.0; plane.len()];
                matrix.add_times_rows(numbers, stride, &mut product);
                for (i, row) in half.chunks_mut(width).enumerate() {
                    let column = product[i..].iter().step_by(stride);
                    row[place * n2..].iter_mut().zip(column).for_each(|(to, from)| *to = *from);
                }
            }
            for (&a, evolved) in kinds.iter().zip(evolved.chunks_mut(n1 * width)) {
                let Some((_, matrix)) = first.leading_to(a, &[c]).pop() else { continue };
                matrix.add_times_rows(&half, width, evolved);
            }
        }
        Ok((evolved, width))
    }
}
