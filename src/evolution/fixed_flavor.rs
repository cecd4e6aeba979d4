//! The matrices that act on the channels at a fixed number of flavours.

use std::sync::Arc;

use super::channel::{ANTISYMMETRIC, GLUON, SIGMA, VALENCE, minus, plus};
use super::convolution::kernel_matrices;
use super::operator::Operator;
use crate::chebyshev::Grid;
use crate::compute::{CollectVec, MapEach, Triangular};
use crate::error::Result;
use crate::qcd::Colour;
use crate::qcd::kernels::SplittingKernels;

const NS_PLUS: usize = 0;
const NS_MINUS: usize = 1;
const V: usize = 2;
const QQ: usize = 3;
const QG: usize = 4;
const GQ: usize = 5;
const GG: usize = 6;
const VA: usize = 7;
const AV: usize = 8;
const AA: usize = 9;

/// Matrices for T^+, T^-, V, and the four that mix Σ and the gluon. An octet has three more,
/// since V mixes with its gluon gA.
#[derive(Clone)]
pub struct FixedFlavor(Vec<Arc<Triangular>>);

impl FixedFlavor {
    pub fn new(non_singlet: [Triangular; 3], [[qq, qg], [gq, gg]]: [[Triangular; 2]; 2]) -> Self {
        let [ns_plus, ns_minus, v] = non_singlet;
        Self([ns_plus, ns_minus, v, qq, qg, gq, gg].map_each(Arc::new).into())
    }

    fn with_antisymmetric(mut self, [va, av, aa]: [Triangular; 3]) -> Self {
        self.0.extend([va, av, aa].map_each(Arc::new));
        self
    }

    fn is_octet(&self) -> bool {
        self.0.len() > AA
    }

    /// The identity with as many matrices as this has.
    pub fn unit(&self) -> Self {
        let [zero, one] = [0.0, 1.0].map_each(|value| Arc::new(self.0[0].diagonal(|_| value)));
        let unit = |m: usize| Arc::clone(if [QG, GQ, VA, AV].contains(&m) { &zero } else { &one });
        Self((0..self.0.len()).map(unit).collect_vec())
    }

    /// A list that `shorten` has cut for each matrix apart. One matrix of zeros fills all gaps.
    pub fn shortened(terms: Vec<Self>, shorten: fn(&mut Vec<Arc<Triangular>>)) -> Vec<Self> {
        let mut lists = vec![Vec::new(); terms[0].0.len()];
        let zero = Arc::new(terms[0].0[0].zeros_from(0));
        for term in terms {
            lists.iter_mut().zip(term.0).for_each(|(list, matrix)| list.push(matrix));
        }
        lists.iter_mut().for_each(shorten);
        let term = |n: usize| {
            Self(lists.iter().map(|list| list.get(n).unwrap_or(&zero).clone()).collect_vec())
        };
        (0..lists.iter().map(Vec::len).fold(0, usize::max)).map(term).collect_vec()
    }

    /// The matrices of each order.
    pub fn splitting(grid: &Grid, orders: &[SplittingKernels]) -> Result<Vec<Self>> {
        let kernels = orders.iter().map(|p| [&p.nsp, &p.nsm, &p.nss, &p.ps, &p.qg, &p.gq, &p.gg]);
        let mut matrices = kernel_matrices(grid, kernels.collect_vec().as_flattened())?.into_iter();
        let next_order = |_| {
            let [nsp, nsm, nss, ps, qg, gq, gg] =
                std::array::from_fn(|_| matrices.next().expect("seven"));
            let [v, qq] = [[&nss, &nsm], [&ps, &nsp]]
                .map_each(|[a, b]| Triangular::sum(&[(1.0, a), (1.0, b)]));
            Self::new([nsp, nsm, v], [[qq, qg], [gq, gg]])
        };
        Ok(orders.iter().map(next_order).collect_vec())
    }

    /// M = c P_real + B - 2 C_R ln x, from the singlet's LO kernels P = P_real + B δ(1 - x).
    pub fn in_colour(grid: &Grid, p: &SplittingKernels, colour: Colour) -> Result<Self> {
        let matrices = kernel_matrices(grid, &[&p.nsp, &p.qg, &p.gq, &p.gg])?;
        let [qq, qg, gq, gg] = [0, 1, 2, 3].map_each(|n| &matrices[n]);
        let diagonal = |singlet: &Triangular, delta: f64, c: f64| {
            // Every distribution vanishes at x = 1, so the last row stays empty.
            let local = singlet.diagonal(|i| match grid.nodes()[i] {
                1.0 => 0.0,
                x => (1.0 - c) * delta - 2.0 * colour.casimir() * x.ln(),
            });
            Triangular::sum(&[(c, singlet), (1.0, &local)])
        };
        let [of_quarks, of_gluons] = colour.diagonal_factors();
        let gg = diagonal(gg, p.gg.delta, of_gluons);
        if !colour.has_quarks() {
            let zero = || qq.zeros_from(0);
            return Ok(Self::new([zero(), zero(), zero()], [[zero(), zero()], [zero(), gg]]));
        }
        let qq = diagonal(qq, p.nsp.delta, of_quarks);
        let (symmetric, antisymmetric) = (5_f64.sqrt() / 4.0, 0.75);
        let odd = [qg.times(antisymmetric), gq.times(antisymmetric), gg.clone()];
        let non_singlet = [qq.clone(), qq.clone(), qq.clone()];
        Ok(Self::new(non_singlet, [[qq, qg.times(symmetric)], [gq.times(symmetric), gg]])
            .with_antisymmetric(odd))
    }

    /// Σ weight × term, for each list of weights, from the node `first` on.
    pub fn combine<const N: usize>(
        weights: [&[f64]; N],
        terms: &[Self],
        first: usize,
    ) -> [Self; N] {
        let sums = |m: usize| {
            Triangular::sums(weights, &terms.iter().map(|term| &*term.0[m]).collect_vec(), first)
        };
        let sums = (0..terms[0].0.len()).map(|m| sums(m).map(Arc::new)).collect_vec();
        std::array::from_fn(|n| Self(sums.iter().map(|sum| Arc::clone(&sum[n])).collect_vec()))
    }

    /// Σ left × right, over as many as both lists have.
    pub fn sum_of_products(left: &[Self], right: &[Self]) -> Self {
        let factors: [&[(usize, usize)]; 10] = [
            &[(NS_PLUS, NS_PLUS)],
            &[(NS_MINUS, NS_MINUS)],
            if left[0].is_octet() { &[(V, V), (VA, AV)] } else { &[(V, V)] },
            &[(QQ, QQ), (QG, GQ)],
            &[(QQ, QG), (QG, GG)],
            &[(GQ, QQ), (GG, GQ)],
            &[(GQ, QG), (GG, GG)],
            &[(V, VA), (VA, AA)],
            &[(AV, V), (AA, AV)],
            &[(AV, VA), (AA, AA)],
        ];
        let sums = factors[..left[0].0.len()].iter().map(|factors| {
            let pairs = left
                .iter()
                .zip(right)
                .flat_map(|(a, b)| factors.iter().map(|&(l, r)| [&*a.0[l], &*b.0[r]]));
            Arc::new(Triangular::sum_of_products(&pairs.collect_vec()))
        });
        Self(sums.collect_vec())
    }

    pub fn inverse(&self) -> Result<Self> {
        let alone = |m: usize| Triangular::inverse([[&self.0[m]]]).map(|[[inverse]]| inverse);
        let mixing = |four: [[usize; 2]; 2]| {
            Triangular::inverse(four.map_each(|row| row.map_each(|m| &*self.0[m])))
        };
        let (plus, minus, singlet) =
            (alone(NS_PLUS)?, alone(NS_MINUS)?, mixing([[QQ, QG], [GQ, GG]])?);
        if !self.is_octet() {
            return Ok(Self::new([plus, minus, alone(V)?], singlet));
        }
        let [[v, va], [av, aa]] = mixing([[V, VA], [AV, AA]])?;
        Ok(Self::new([plus, minus, v], singlet).with_antisymmetric([va, av, aa]))
    }

    pub fn is_below(&self, bound: f64) -> bool {
        self.0.iter().all(|matrix| matrix.all(|element| element.abs() < bound))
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
        if self.is_octet() {
            set(VALENCE, ANTISYMMETRIC, VA);
            set(ANTISYMMETRIC, VALENCE, AV);
            set(ANTISYMMETRIC, ANTISYMMETRIC, AA);
        }
        operator
    }
}
