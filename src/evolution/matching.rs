//! Flavour matching between nf and nf + 1 (hep-ph/9612398, arXiv:2510.02175), in powers of the
//! upper coupling. With q^± = q ± qbar, and Σ and V summed over the nf light flavours,
//!
//! q^+' = (1 + A_nsp) q^+ + (A_ps Σ + A_qg g)/nf,    q^-' = (1 + A_nsm) q^-,
//! g' = g + A_gq Σ + A_gg g,    H^+' = A_Hq Σ + A_Hg g,    H^-' = A_Hv V.
//!
//! Below N3LO, A_nsp = A_nsm and A_ps = A_qg = A_Hv = 0.

use std::sync::Arc;

use super::channel::{GLUON, SIGMA, VALENCE, minus, plus};
use super::convolution::kernel_matrices;
use super::fixed_flavor::FixedFlavor;
use super::operator::Operator;
use crate::chebyshev::Grid;
use crate::compute::Triangular;
use crate::error::Result;
use crate::qcd::kernels;

/// The matrices of one power of the coupling.
pub struct MatchingTerm(Vec<Triangular>);

impl MatchingTerm {
    pub fn new(grid: &Grid, a: &kernels::MatchingKernels) -> Result<Self> {
        let kernels = [&a.nsp, &a.nsm, &a.ps, &a.qg, &a.gq, &a.gg, &a.hq, &a.hg, &a.hv];
        Ok(Self(kernel_matrices(grid, &kernels)?))
    }
}

/// The matching at one value of the coupling.
pub struct Matching {
    /// The light flavours and the gluon among themselves.
    light: FixedFlavor,
    /// For each of Σ, g and V: how it feeds the sum over light quarks, and the heavy quark.
    sources: [[Triangular; 2]; 3],
}

impl Matching {
    /// `terms` go with the powers of the upper coupling a, from the first on.
    pub fn new(terms: &[Arc<MatchingTerm>], a: f64, grid: &Grid) -> Self {
        let zero = &Triangular::zeros(&grid.blocks());
        let one = &zero.diagonal(|_| 1.0);
        let at_lowest_order = [one, one, zero, zero, zero, one, zero, zero, zero];
        let [nsp, nsm, ps, qg, gq, gg, hq, hg, hv] = std::array::from_fn(|m| {
            let mut sum = vec![(1.0, at_lowest_order[m])];
            sum.extend((1..).zip(terms).map(|(power, term)| (a.powi(power), &term.0[m])));
            Triangular::sum(&sum)
        });
        let qq = Triangular::sum(&[(1.0, &ps), (1.0, &nsp)]);
        let sources = [[qq.clone(), hq], [qg.clone(), hg], [nsm.clone(), hv]];
        Self { light: FixedFlavor::new([nsp, nsm.clone(), nsm], [[qq, qg], [gq, gg]]), sources }
    }

    /// From nf flavours to nf + 1.
    pub fn up(self, nf: usize) -> Operator {
        let mut operator = self.light.operator(nf);
        operator.nf_out = nf + 1;
        let channels = [
            (SIGMA, SIGMA, plus(nf + 1)),
            (GLUON, SIGMA, plus(nf + 1)),
            (VALENCE, VALENCE, minus(nf + 1)),
        ];
        // whole sum = light sum + heavy, and T_(nf+1) = light sum - nf × heavy
        for ((from, sum, t), [light, heavy]) in channels.into_iter().zip(self.sources) {
            for (to, weight) in [(sum, 1.0), (t, -(nf as f64))] {
                operator.set(
                    to,
                    from,
                    Arc::new(Triangular::sum(&[(1.0, &light), (weight, &heavy)])),
                );
            }
        }
        operator
    }

    /// From nf + 1 flavours to nf: drops the heavy quark and inverts the rest exactly.
    pub fn down(&self, nf: usize) -> Result<Operator> {
        let mut without_heavy = self.light.unit().operator(nf);
        without_heavy.nf_in = nf + 1;
        // light sum = (nf × whole sum + T_(nf+1))/(nf + 1)
        let share = |weight: usize| {
            Arc::new(self.sources[0][0].diagonal(|_| weight as f64 / (nf + 1) as f64))
        };
        for (sum, heavy) in [(SIGMA, plus(nf + 1)), (VALENCE, minus(nf + 1))] {
            without_heavy.set(sum, sum, share(nf));
            without_heavy.set(sum, heavy, share(1));
        }
        Ok(without_heavy.then(&self.light.inverse()?.operator(nf)))
    }
}
