//! Chebyshev points on [-1, 1] with their interpolation and quadrature weights
//! (section 3.1 of arXiv:2305.04845).

use std::f64::consts::{FRAC_PI_2, PI};
use std::sync::OnceLock;

use arrayvec::ArrayVec;

use crate::compute::{CollectVec, Interpolation, LANES, MapEach, barycentric};

/// The most points that one subgrid may have.
pub const MAX_POINTS: usize = 128;

/// A number for each node of a subgrid, on the stack.
pub type PerNode = ArrayVec<f64, MAX_POINTS>;

/// Whether a formula uses the two end points. The difference estimates its error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ends {
    With,
    Without,
}

#[derive(Debug, PartialEq)]
pub struct Rule {
    /// Ascending, from -1 to 1.
    pub nodes: Vec<f64>,
    /// The nodes and their weights, padded to whole vectors with distant nodes of weight 0.
    padded_nodes: Vec<f64>,
    barycentric: [Vec<f64>; 2],
    quadrature: [Vec<f64>; 2],
}

impl Rule {
    /// The rule with 1 to [`MAX_POINTS`] points.
    pub fn get(points: usize) -> &'static Self {
        static RULES: [OnceLock<Rule>; MAX_POINTS] = [const { OnceLock::new() }; MAX_POINTS];
        RULES[points - 1].get_or_init(|| Self::new(points - 1))
    }

    fn new(degree: usize) -> Self {
        let padded = |mut list: Vec<f64>, filler: f64| {
            list.resize(list.len().next_multiple_of(LANES), filler);
            list
        };
        let rule = |nodes: Vec<f64>, barycentric: [Vec<f64>; 2], quadrature| Self {
            padded_nodes: padded(nodes.clone(), 2.0),
            barycentric: barycentric.map_each(|weights| padded(weights, 0.0)),
            nodes,
            quadrature,
        };
        if degree == 0 {
            return rule(vec![0.0], [vec![1.0], vec![1.0]], [vec![2.0], vec![2.0]]);
        }
        let n = degree as f64;
        let each = |f: &dyn Fn(usize) -> f64| (0..=degree).map(f).collect_vec();
        let theta = |i: usize| PI * i as f64 / n;
        let sign = |i: usize| if i.is_multiple_of(2) { 1.0 } else { -1.0 };
        let beta = |i: usize| if i == 0 || i == degree { 0.5 } else { 1.0 };
        let sine = |i: usize| if i == 0 || i == degree { 0.0 } else { theta(i).sin() };

        let clenshaw_curtis = |i: usize| {
            let term = |j: usize| beta(j) * (j as f64 * theta(i)).cos() / (1.0 - (j * j) as f64);
            4.0 * beta(i) / n * (0..=degree).step_by(2).map(term).sum::<f64>()
        };
        let fejer = |i: usize| {
            let term = |j: usize| (j as f64 * theta(i)).sin() / j as f64;
            4.0 * sine(i) / n * (1..degree).step_by(2).map(term).sum::<f64>()
        };
        rule(
            // As a sine, -cos(theta) is exactly symmetric.
            each(&|i| (FRAC_PI_2 * (2.0 * i as f64 - n) / n).sin()),
            [each(&|i| sign(i) * beta(i)), each(&|i| sign(i) * sine(i).powi(2))],
            [each(&clenshaw_curtis), each(&fejer)],
        )
    }

    /// Clenshaw-Curtis weights or, without the ends, those of Fejér's second rule.
    pub fn quadrature(&self, ends: Ends) -> &[f64] {
        &self.quadrature[ends as usize]
    }

    /// The size of the two highest Chebyshev coefficients of the values at the nodes: the terms
    /// that interpolation without the ends gives up.
    pub fn unresolved(&self, values: &[f64]) -> f64 {
        let terms = || self.barycentric[0].iter().zip(values).map(|(weight, f)| weight * f);
        let last: f64 = terms().sum();
        let before: f64 = terms().zip(&self.nodes).map(|(term, t)| 2.0 * t * term).sum();
        (last.abs() + before.abs()) / (self.nodes.len() - 1) as f64
    }

    /// With the ends, for many places at once.
    #[inline]
    pub fn interpolation(&self) -> Interpolation<'_> {
        Interpolation { nodes: &self.nodes, weights: &self.barycentric[Ends::With as usize] }
    }

    /// The barycentric basis functions b_i(t), one for each node.
    #[inline]
    pub fn basis(&self, t: f64, ends: Ends, out: &mut PerNode) {
        out.clear();
        let sum = barycentric(t, &self.padded_nodes, &self.barycentric[ends as usize], out);
        out.truncate(self.nodes.len());
        if !sum.is_finite() {
            self.basis_on_node(t, ends, out);
        }
    }

    #[cold]
    fn basis_on_node(&self, t: f64, ends: Ends, out: &mut PerNode) {
        let weights = &self.barycentric[ends as usize];
        let hit = self.nodes.partition_point(|&node| node < t - 1e-100);
        if weights[hit] == 0.0 {
            // The node is left out, so the formula holds without it.
            let mut nodes = self.padded_nodes.clone();
            nodes[hit] = 2.0;
            out.clear();
            barycentric(t, &nodes, weights, out);
            out.truncate(self.nodes.len());
        } else {
            out.fill(0.0);
            out[hit] = 1.0;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn polynomials_are_interpolated_and_integrated_exactly() {
        let mut rng = fastrand::Rng::with_seed(1);
        for points in 3..40 {
            for (ends, degree) in [(Ends::With, points - 1), (Ends::Without, points - 3)] {
                let rule = Rule::get(points);
                let c: Vec<f64> = (0..=degree).map(|_| rng.f64() - 0.5).collect();
                let f = |t: f64| c.iter().rev().fold(0.0, |sum, c| sum * t + c);
                let sum =
                    |w: &[f64]| w.iter().zip(&rule.nodes).map(|(w, &t)| w * f(t)).sum::<f64>();
                let exact: f64 = (0..=degree).step_by(2).map(|k| 2.0 * c[k] / (k + 1) as f64).sum();
                assert!((sum(rule.quadrature(ends)) - exact).abs() < 1e-13);
                let mut basis = PerNode::new();
                for t in [2.0 * rng.f64() - 1.0, -1.0, 1.0, rule.nodes[1]] {
                    rule.basis(t, ends, &mut basis);
                    assert!((sum(&basis) - f(t)).abs() < 1e-11, "{points} {ends:?} {t}");
                }
            }
        }
    }
}
