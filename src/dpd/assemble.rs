//! Building a DPD from slices in (x1, x2) that start at different scales.

use super::Dpd;
use super::sparse::SparseSlice;
use crate::chebyshev::Grid;
use crate::compute::{CollectVec, LANES, Matrix, add_outer_products, for_each, report, threads};
use crate::error::{Result, ensure};
use crate::qcd::{Parton, Scale, Slot};
use crate::source::{Distance, Setup, Shape};

/// Slices are added in batches, which for neighbouring y fill whole cache lines.
const BATCH: usize = 8;

/// A function of x1 and x2 at its own starting scale, times a function of y.
pub struct Slice<T> {
    pub start: Scale,
    /// The y nodes where the second factor does not vanish, and its values there.
    pub profile: Vec<(usize, f64)>,
    /// Tells the slices apart.
    pub label: T,
}

impl<T> Slice<T> {
    /// Whether it is the value at this y node alone.
    pub fn is_at(&self, node: usize) -> bool {
        self.profile == [(node, 1.0)]
    }
}

/// The y nodes that a starting condition is asked about. At infinity every DPD vanishes.
pub fn distances(y: &Grid) -> impl Iterator<Item = (usize, Distance)> {
    let nodes = y.subgrids().iter().flat_map(|subgrid| subgrid.nodes().map(move |k| (k, subgrid)));
    let distances = nodes.map(|(k, subgrid)| {
        (k, Distance { y: y.nodes()[k], middle: subgrid.middle_for_flavors() })
    });
    distances.filter(|(_, distance)| distance.y.is_finite())
}

/// The sum of the slices, evolved to one scale. That has the most flavours of any start, since
/// matching upwards loses nothing, and the lowest mu at which a slice starts with them.
///
/// `source` is called on this thread, to [`Dpd::fill`] each slice in turn. Each `sparse` slice is
/// added to the first slice that [`Slice::is_at`] its node.
pub fn assemble<T>(
    setup: &Setup,
    slices: &[Slice<T>],
    sparse: &[SparseSlice],
    symmetric: bool,
    source: &mut dyn FnMut(&Slice<T>, &mut Dpd) -> Result<()>,
) -> Result<Dpd> {
    let starts =
        || slices.iter().map(|slice| slice.start).chain(sparse.iter().map(|slice| slice.start));
    starts().try_for_each(|start| setup.theory.alphas(start).map(drop))?;
    let common =
        starts().min_by(|a, b| b.nf.cmp(&a.nf).then(a.mu.total_cmp(&b.mu))).expect("a slice");
    let symmetric = symmetric && setup.is_symmetric();
    let mut dpd = Dpd::zero(setup, [common; 2])?;
    dpd.header.symmetric = symmetric;
    let flat = Setup { y: Grid::single_y(1.0)?, ..setup.clone() };
    let alike = slices.chunk_by(|a, b| a.profile.len() == b.profile.len());
    let batches = alike.flat_map(|slices| slices.chunks(BATCH)).collect_vec();
    // Each place in a batch keeps its memory.
    let mut parts = Vec::new();
    for _ in 0..slices.len().min(BATCH) {
        parts.push(Dpd::zero(&flat, [common; 2])?);
    }
    let is_host = |host: &Slice<T>, node: usize| {
        slices.iter().find(|slice| slice.is_at(node)).is_some_and(|first| std::ptr::eq(first, host))
    };
    let at_once = threads();
    for (number, batch) in batches.iter().enumerate() {
        report("building a DPD", number, batches.len())?;
        // One input for each thread, so that it is evolved while still in cache.
        for (slices, parts) in batch.chunks(at_once).zip(parts.chunks_mut(at_once)) {
            let mut inputs = Vec::new();
            for slice in slices {
                let mut input = Dpd::zero(&flat, [slice.start; 2])?;
                input.header.symmetric = symmetric;
                source(slice, &mut input)?;
                let guests = sparse.iter().filter(|guest| is_host(slice, guest.node));
                inputs.push((input, guests.collect_vec()));
            }
            for_each(inputs.iter().zip(parts), |((input, guests), part)| {
                input.evolve_into([common; 2], part)?;
                guests.iter().try_for_each(|guest| part.add_evolved(guest))
            })?;
        }
        dpd.add_slices(batch, &parts)?;
    }
    report("building a DPD", 1, 1)?;
    Ok(dpd)
}

/// Hands `take` the number of a pair, the nodes of x1 and x2, and the shape's value there. If it is
/// `symmetric`, the values with x1 below x2 are copied.
pub fn sample_shape(
    [grid1, grid2]: &[Grid; 2],
    shape: &dyn Shape,
    symmetric: bool,
    mut take: impl FnMut(usize, [usize; 2], f64),
) -> Result<()> {
    let pairs = shape.pairs();
    let mirror = |&[a, b]: &[Parton; 2]| pairs.iter().position(|&pair| pair == [b, a]);
    let mirrors: Option<Vec<_>> = pairs.iter().map(mirror).collect();
    let mirrors = mirrors.filter(|_| symmetric);
    let mut rows = Matrix::zeros((pairs.len(), grid1.len()));
    for (j, &x2) in grid2.nodes().iter().enumerate() {
        let first = if mirrors.is_some() { j } else { 0 };
        let nodes = first..grid1.nodes().partition_point(|x1| x1 + x2 < 1.0);
        if nodes.is_empty() {
            break;
        }
        shape.along_x1(&grid1.nodes()[nodes.clone()], x2, &mut rows)?;
        for (number, row) in rows.as_slice().expect("row-major").chunks(grid1.len()).enumerate() {
            for (i, &xxf) in nodes.clone().zip(row) {
                take(number, [i, j], xxf);
                if let Some(mirrors) = &mirrors {
                    take(mirrors[number], [j, i], xxf);
                }
            }
        }
    }
    Ok(())
}

impl Dpd {
    /// Sets a DPD at a single y, which is 0 so far, from a function of x1 and x2, which is asked
    /// only inside the kinematic boundary.
    pub(super) fn fill<const N: usize>(
        &mut self,
        mut fill: impl FnMut([f64; 2], &mut [[f64; N]; N]) -> Result<()>,
    ) -> Result<()> {
        let [x1, x2] = self.header.setup.x.clone();
        let slots = self.setup().colour.slots(self.header.scales[0].nf);
        let slots = slots.into_iter().map(Slot::index).collect_vec();
        let (plane_len, values) = (x1.len() * x2.len(), self.values_mut()?);
        for (i, &x1) in x1.nodes().iter().enumerate() {
            for (j, &x) in x2.nodes().iter().enumerate().filter(|(_, x2)| x1 + **x2 < 1.0) {
                let mut pairs = [[0.0; N]; N];
                fill([x1, x], &mut pairs)?;
                let mut planes = values.chunks_exact_mut(plane_len);
                for &a in &slots {
                    for (&b, plane) in slots.iter().zip(&mut planes) {
                        // Most pairs of a splitting vanish, and each store would miss the cache.
                        if pairs[a][b] != 0.0 {
                            plane[i * x2.len() + j] = pairs[a][b];
                        }
                    }
                }
            }
        }
        Ok(())
    }

    /// Sets a DPD at a single y, which is 0 so far, from a shape with a factor for each pair.
    pub(super) fn fill_shape(
        &mut self,
        shape: &dyn Shape,
        factor: impl Fn([Parton; 2]) -> f64,
    ) -> Result<()> {
        let plane = |&pair| Ok((self.plane_start(pair)?.expect("active"), factor(pair)));
        let planes = shape.pairs().iter().map(plane).try_collect_vec()?;
        let (grids, symmetric) = (self.header.setup.x.clone(), self.header.symmetric);
        let (n2, values) = (grids[1].len(), self.values_mut()?);
        sample_shape(&grids, shape, symmetric, |pair, [i, j], xxf| {
            let (start, factor) = planes[pair];
            if factor != 0.0 {
                values[start + i * n2 + j] = factor * xxf;
            }
        })
    }

    /// values(x1, x2, y) += Σ part(x1, x2) profile(y)
    fn add_slices<T>(&mut self, slices: &[Slice<T>], parts: &[Self]) -> Result<()> {
        let [n1, n2, ny] = self.header.setup.shape();
        let parts = parts.iter().map(Self::values).try_collect_vec()?;
        let nodes = || slices.iter().flat_map(|slice| &slice.profile).map(|&(k, _)| k);
        // Whole vectors are faster than the few nodes that are left over.
        let (first, last) = (nodes().min().unwrap_or(0), nodes().max().unwrap_or(0));
        let touched = first / LANES * LANES..(last + 1).next_multiple_of(LANES).min(ny);
        let mut profiles = vec![vec![0.0; touched.len()]; slices.len()];
        for (profile, slice) in profiles.iter_mut().zip(slices) {
            slice.profile.iter().for_each(|&(k, weight)| profile[k - touched.start] = weight);
        }
        for_each(self.values_mut()?.chunks_exact_mut(n1 * n2 * ny).enumerate(), |(pair, plane)| {
            let terms = parts.iter().zip(&profiles);
            let terms = terms
                .map(|(part, p)| (&part.xxf[pair * n1 * n2..][..n1 * n2], &p[..]))
                .collect_vec();
            let squares = add_outer_products(&mut plane[touched.start..], ny, &terms);
            ensure!(
                squares.is_finite(),
                Range,
                "the starting condition exceeds 1e150 on this grid"
            );
            Ok(())
        })
    }
}
