//! One interval with its map and its Chebyshev points.

use std::ops::Range;

use super::map::Map;
use super::rule::{Ends, MAX_POINTS, Rule};
use crate::compute::{Matrix, dot};

#[derive(Clone, Debug, PartialEq)]
pub struct Subgrid {
    pub map: Map,
    pub low: f64,
    pub high: f64,
    /// Where its first node stands among those of the whole grid.
    pub first: usize,
    pub u_low: f64,
    pub u_high: f64,
    pub rule: &'static Rule,
}

/// The weights that turn values at one subgrid's nodes into the value at a point.
#[derive(Clone)]
pub struct Basis {
    pub first: usize,
    len: usize,
    weights: [f64; MAX_POINTS],
}

impl Basis {
    pub fn weights(&self) -> &[f64] {
        &self.weights[..self.len]
    }

    pub fn nodes(&self) -> Range<usize> {
        self.first..self.first + self.len
    }

    /// Interpolates values that are given on the whole grid.
    pub fn interpolate(&self, values: &[f64]) -> f64 {
        dot(self.weights(), &values[self.nodes()])
    }
}

impl Subgrid {
    pub fn new(map: Map, [low, high]: [f64; 2], points: usize, first: usize) -> Self {
        let (u_low, u_high) = (map.forward(low), map.forward(high));
        Self { map, low, high, first, u_low, u_high, rule: Rule::get(points) }
    }

    pub fn points(&self) -> usize {
        self.rule.nodes.len()
    }

    pub fn nodes(&self) -> Range<usize> {
        self.first..self.first + self.points()
    }

    /// u at the standard coordinate t in [-1, 1].
    pub fn u_at(&self, t: f64) -> f64 {
        0.5 * (self.u_low * (1.0 - t) + self.u_high * (1.0 + t))
    }

    pub fn node_u(&self, i: usize) -> f64 {
        self.u_at(self.rule.nodes[i])
    }

    /// The bounds are nodes exactly, whatever the map's rounding.
    pub fn node(&self, i: usize) -> f64 {
        match i {
            0 => self.low,
            _ if i + 1 == self.points() => self.high,
            _ => self.map.inverse(self.node_u(i)),
        }
    }

    /// Interpolates to the nodes, in the even rows, and to the points halfway between them.
    pub fn sampling(&self) -> Matrix {
        let mut rows = Matrix::zeros((2 * self.points() - 1, self.points()));
        for (n, mut row) in rows.rows_mut().into_iter().enumerate() {
            let t = self.rule.nodes[n / 2].midpoint(self.rule.nodes[n.div_ceil(2)]);
            self.rule.basis(t, Ends::With, row.as_slice_mut().expect("row-major"));
        }
        rows
    }

    /// The point halfway in u.
    pub fn middle(&self) -> f64 {
        if self.points() == 1 { self.low } else { self.map.inverse(self.u_at(0.0)) }
    }

    #[inline]
    pub fn basis(&self, z: f64, ends: Ends) -> Basis {
        self.basis_at_u(self.map.forward(z), ends)
    }

    #[inline]
    pub fn basis_at_u(&self, u: f64, ends: Ends) -> Basis {
        let len = self.points();
        let mut basis = Basis { first: self.first, len, weights: [0.0; MAX_POINTS] };
        let t = match len {
            1 => 0.0,
            _ => ((u - self.u_low) - (self.u_high - u)) / (self.u_high - self.u_low),
        };
        self.rule.basis(t.clamp(-1.0, 1.0), ends, &mut basis.weights[..len]);
        basis
    }
}
