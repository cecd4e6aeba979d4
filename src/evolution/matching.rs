//! Flavour matching between nf and nf + 1 (hep-ph/9612398), in powers of the upper coupling.
//!
//! q' = (1 + A_ns) q for each light quark and antiquark,
//! g' = g + A_gq Σ + A_gg g,    H' + Hbar' = A_Hq Σ + A_Hg g,    H' - Hbar' = 0.

use std::sync::Arc;

use super::channel::{GLUON, SIGMA, VALENCE, minus, plus};
use super::convolution::kernel_matrices;
use super::fixed_flavor::FixedFlavor;
use super::operator::Operator;
use crate::chebyshev::Grid;
use crate::compute::Matrix;
use crate::error::Result;
use crate::qcd::{Order, Polarization, kernels};

/// A_ns, A_Hq, A_Hg, A_gq and A_gg for each power of the coupling, from the first on.
pub struct Matching {
    nodes: usize,
    powers: Vec<[Matrix; 5]>,
}

impl Matching {
    /// lm = ln(mu²/m²). Polarised kernels end at the first power.
    pub fn new(grid: &Grid, polarization: Polarization, order: Order, lm: f64) -> Result<Self> {
        let known = order
            .and_below()
            .iter()
            .filter_map(|&order| kernels::matching(polarization, order, lm));
        let powers = known.map(|a| kernel_matrices(grid, [&a.ns, &a.hq, &a.hg, &a.gq, &a.gg]));
        Ok(Self { nodes: grid.len(), powers: powers.collect::<Result<_>>()? })
    }

    /// The light flavours and the gluon among themselves; then 1 + A_ns, A_Hq and A_Hg.
    fn at(&self, a: f64) -> (FixedFlavor, [Matrix; 3]) {
        let (one, zero) = (Matrix::eye(self.nodes), Matrix::zeros((self.nodes, self.nodes)));
        let mut sums = [&one, &zero, &zero, &zero, &one].map(Matrix::clone);
        for (power, matrices) in (1..).zip(&self.powers) {
            sums.iter_mut()
                .zip(matrices)
                .for_each(|(sum, matrix)| sum.scaled_add(a.powi(power), matrix));
        }
        let [ns, hq, hg, gq, gg] = sums;
        let light = FixedFlavor::new([&ns; 3].map(Matrix::clone), [[ns.clone(), zero], [gq, gg]]);
        (light, [ns, hq, hg])
    }

    /// From nf flavours to nf + 1, at the upper coupling a.
    pub fn up(&self, nf: usize, a: f64) -> Operator {
        let (light, [ns, hq, hg]) = self.at(a);
        let (mut operator, n) = (light.operator(nf), nf as f64);
        operator.nf_out = nf + 1;
        // Σ' = light sum + heavy, and T_(nf+1) = light sum - nf × heavy
        operator.set(plus(nf + 1), SIGMA, Arc::new(&ns - n * &hq));
        operator.set(plus(nf + 1), GLUON, Arc::new(-n * &hg));
        operator.set(SIGMA, SIGMA, Arc::new(hq + &ns));
        operator.set(SIGMA, GLUON, Arc::new(hg));
        operator.set(minus(nf + 1), VALENCE, Arc::new(ns));
        operator
    }

    /// From nf + 1 flavours to nf: drops the heavy quark and inverts the rest exactly.
    pub fn down(&self, nf: usize, a: f64, blocks: &[usize]) -> Result<Operator> {
        let mut without_heavy = FixedFlavor::identity(self.nodes).operator(nf);
        without_heavy.nf_in = nf + 1;
        // light sum = (nf × whole sum + T_(nf+1))/(nf + 1)
        let share =
            |weight: usize| Arc::new(Matrix::eye(self.nodes) * (weight as f64 / (nf + 1) as f64));
        for (sum, heavy) in [(SIGMA, plus(nf + 1)), (VALENCE, minus(nf + 1))] {
            without_heavy.set(sum, sum, share(nf));
            without_heavy.set(sum, heavy, share(1));
        }
        Ok(without_heavy.then(&self.at(a).0.inverse()?.operator(nf), blocks))
    }
}
