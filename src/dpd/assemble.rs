//! Building a DPD from slices in (x1, x2) that start at different scales.

use super::{Dpd, Origin, Setup};
use crate::chebyshev::Grid;
use crate::compute::{for_each, report};
use crate::error::{Result, ensure};
use crate::qcd::{Parton, Scale};

/// Slices are added in batches, which for neighbouring y fill whole cache lines.
const BATCH: usize = 8;

/// x1 x2 F at one point by slots.
pub type Pairs = [[f64; 13]; 13];

/// A function of x1 and x2 at its own starting scale, times a function of y.
pub struct Slice<T> {
    pub start: Scale,
    /// The y nodes where the second factor does not vanish, and its values there.
    pub profile: Vec<(usize, f64)>,
    /// Tells the slices apart.
    pub label: T,
}

/// The y nodes that a starting condition is asked about. At infinity every DPD vanishes.
pub fn finite_nodes(y: &Grid) -> impl Iterator<Item = (usize, f64)> {
    y.nodes().iter().copied().enumerate().filter(|(_, y)| y.is_finite())
}

/// The sum of the slices, evolved to one scale. That has the most flavours of any start, since
/// matching upwards loses nothing, and the lowest mu at which a slice starts with them.
///
/// `source` is called on this thread, to [`Dpd::fill`] each slice in turn.
pub fn assemble<T: Sync>(
    setup: &Setup,
    slices: &[Slice<T>],
    symmetric: bool,
    origin: Origin,
    mut source: impl FnMut(&Slice<T>, &mut Dpd) -> Result<()>,
) -> Result<Dpd> {
    let starts = || slices.iter().map(|slice| slice.start);
    starts().try_for_each(|start| setup.theory.alphas(start).map(drop))?;
    let common =
        starts().min_by(|a, b| b.nf.cmp(&a.nf).then(a.mu.total_cmp(&b.mu))).expect("a slice");
    let symmetric = symmetric && setup.is_symmetric();
    let mut dpd = Dpd { symmetric, origin, ..Dpd::zero(setup, [common; 2])? };
    let flat = Setup { y: Grid::single_y(1.0)?, ..setup.clone() };
    for (number, batch) in slices.chunks(BATCH).enumerate() {
        report("building a DPD", number * BATCH, slices.len())?;
        let mut parts = Vec::new();
        for slice in batch {
            let mut part = Dpd { symmetric, ..Dpd::zero(&flat, [slice.start; 2])? };
            source(slice, &mut part)?;
            parts.push(part);
        }
        for_each(parts.iter_mut(), |part| {
            if part.scales[0] != common {
                *part = part.evolve([common; 2])?;
            }
            Ok(())
        })?;
        dpd.add_slices(batch, &parts)?;
    }
    report("building a DPD", 1, 1)?;
    Ok(dpd)
}

impl Dpd {
    /// Sets a DPD at a single y from a function of the node numbers and of x1 and x2, which is
    /// asked only inside the kinematic boundary.
    pub(super) fn fill(
        &mut self,
        mut fill: impl FnMut([usize; 2], [f64; 2], &mut Pairs) -> Result<()>,
    ) -> Result<()> {
        let ([x1, x2], partons) = (self.setup.x.clone(), Parton::active(self.scales[0].nf));
        let (plane_len, values) = (x1.len() * x2.len(), self.values_mut()?);
        for (i, &x1) in x1.nodes().iter().enumerate() {
            for (j, &x) in x2.nodes().iter().enumerate().filter(|(_, x2)| x1 + **x2 < 1.0) {
                let mut pairs = [[0.0; 13]; 13];
                fill([i, j], [x1, x], &mut pairs)?;
                let mut planes = values.chunks_exact_mut(plane_len);
                for a in partons {
                    for (b, plane) in partons.iter().zip(&mut planes) {
                        plane[i * x2.len() + j] = pairs[a.slot()][b.slot()];
                    }
                }
            }
        }
        Ok(())
    }

    fn add_slices<T: Sync>(&mut self, slices: &[Slice<T>], parts: &[Self]) -> Result<()> {
        let [n1, n2, ny] = self.setup.shape();
        for_each(self.values_mut()?.chunks_exact_mut(n1 * n2 * ny).enumerate(), |(pair, plane)| {
            let sources: Vec<_> =
                parts.iter().map(|part| &part.values[pair * n1 * n2..][..n1 * n2]).collect();
            let mut finite = true;
            for (point, along_y) in plane.chunks_exact_mut(ny).enumerate() {
                for (slice, source) in slices.iter().zip(&sources) {
                    for &(k, weight) in &slice.profile {
                        along_y[k] += weight * source[point];
                        finite &= along_y[k].is_finite();
                    }
                }
            }
            ensure!(finite, Range, "the starting condition overflows on this grid");
            Ok(())
        })
    }
}
