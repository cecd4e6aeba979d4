//! The seven matrices that act on the channels at a fixed number of flavours.

use std::sync::Arc;

use ndarray::{Axis, concatenate, s};

use super::channel::{GLUON, SIGMA, VALENCE, minus, plus};
use super::convolution::kernel_matrices;
use super::operator::Operator;
use crate::chebyshev::Grid;
use crate::compute::{Matrix, combine, inverse, triangular_product};
use crate::error::Result;
use crate::qcd::kernels::Splitting;

const NS_PLUS: usize = 0;
const NS_MINUS: usize = 1;
const V: usize = 2;
const QQ: usize = 3;
const QG: usize = 4;
const GQ: usize = 5;
const GG: usize = 6;

/// Matrices for T^+, T^-, V, and the four that mix Σ and the gluon.
#[derive(Clone)]
pub struct FixedFlavor([Arc<Matrix>; 7]);

impl FixedFlavor {
    pub fn new(non_singlet: [Matrix; 3], [[qq, qg], [gq, gg]]: [[Matrix; 2]; 2]) -> Self {
        let [ns_plus, ns_minus, v] = non_singlet;
        Self([ns_plus, ns_minus, v, qq, qg, gq, gg].map(Arc::new))
    }

    pub fn identity(n: usize) -> Self {
        let (one, zero) = (|| Matrix::eye(n), || Matrix::zeros((n, n)));
        Self::new([one(), one(), one()], [[one(), zero()], [zero(), one()]])
    }

    pub fn splitting(grid: &Grid, p: &Splitting) -> Result<Self> {
        let [nsp, nsm, nss, ps, qg, gq, gg] =
            kernel_matrices(grid, [&p.nsp, &p.nsm, &p.nss, &p.ps, &p.qg, &p.gq, &p.gg])?;
        let (v, qq) = (nss + &nsm, ps + &nsp);
        Ok(Self::new([nsp, nsm, v], [[qq, qg], [gq, gg]]))
    }

    /// Σ weight × term, for each list of weights.
    pub fn combine<const N: usize>(weights: [&[f64]; N], terms: &[Self]) -> [Self; N] {
        let sums =
            |m: usize| combine(weights, &terms.iter().map(|term| &*term.0[m]).collect::<Vec<_>>());
        let sums: [_; 7] = std::array::from_fn(|m| sums(m).map(Arc::new));
        std::array::from_fn(|n| Self(sums.each_ref().map(|sum| Arc::clone(&sum[n]))))
    }

    /// Σ left × right, over as many as both lists have.
    pub fn sum_of_products(left: &[Self], right: &[Self], blocks: &[usize]) -> Self {
        let factors: [&[(usize, usize)]; 7] = [
            &[(NS_PLUS, NS_PLUS)],
            &[(NS_MINUS, NS_MINUS)],
            &[(V, V)],
            &[(QQ, QQ), (QG, GQ)],
            &[(QQ, QG), (QG, GG)],
            &[(GQ, QQ), (GG, GQ)],
            &[(GQ, QG), (GG, GG)],
        ];
        Self(factors.map(|factors| {
            let pairs = left
                .iter()
                .zip(right)
                .flat_map(|(a, b)| factors.iter().map(|&(l, r)| [&*a.0[l], &*b.0[r]]));
            Arc::new(triangular_product(&pairs.collect::<Vec<_>>(), blocks))
        }))
    }

    pub fn inverse(&self) -> Result<Self> {
        let m = &self.0;
        let join = |axis, a: &Matrix, b: &Matrix| concatenate![Axis(axis), *a, *b];
        let singlet = inverse(&join(0, &join(1, &m[QQ], &m[QG]), &join(1, &m[GQ], &m[GG])))?;
        let n = m[QQ].nrows();
        let quarter = |i: usize, j: usize| {
            singlet.slice(s![i * n..(i + 1) * n, j * n..(j + 1) * n]).to_owned()
        };
        let non_singlet = [inverse(&m[NS_PLUS])?, inverse(&m[NS_MINUS])?, inverse(&m[V])?];
        Ok(Self::new(non_singlet, [0, 1].map(|i| [0, 1].map(|j| quarter(i, j)))))
    }

    pub fn is_below(&self, bound: f64) -> bool {
        self.0.iter().all(|matrix| matrix.iter().all(|element| element.abs() < bound))
    }

    pub fn operator(&self, nf: usize) -> Operator {
        let mut operator = Operator::empty(nf, nf);
        let mut set = |to, from, m: usize| operator.set(to, from, Arc::clone(&self.0[m]));
        for k in 2..=nf {
            set(plus(k), plus(k), NS_PLUS);
            set(minus(k), minus(k), NS_MINUS);
        }
        set(VALENCE, VALENCE, V);
        set(SIGMA, SIGMA, QQ);
        set(SIGMA, GLUON, QG);
        set(GLUON, SIGMA, GQ);
        set(GLUON, GLUON, GG);
        operator
    }
}
