//! One interval with its map and its Chebyshev points.

use std::f64::consts::TAU;
use std::ops::Range;

use super::map::Map;
use super::rule::{Ends, PerNode, Rule};
use crate::compute::{LANES, Matrix, dot};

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
    /// In x, what is interpolated is x^power times the function.
    pub power: f64,
    /// For a piece that a colour has cut from a wider y subgrid, the middle of that one.
    pub whole_middle: Option<f64>,
}

/// The weights that turn values at one subgrid's nodes into the value at a point.
#[derive(Clone)]
pub struct Basis {
    pub first: usize,
    weights: PerNode,
}

impl Basis {
    /// For hot paths to fill in place, since a basis is too large to return cheaply.
    #[inline]
    pub fn empty() -> Self {
        Self { first: 0, weights: PerNode::new() }
    }

    #[inline]
    pub fn set(&mut self, subgrid: &Subgrid, z: f64, ends: Ends) {
        self.set_at_u(subgrid, subgrid.map.forward(z), ends);
    }

    #[inline]
    pub fn set_at_u(&mut self, subgrid: &Subgrid, u: f64, ends: Ends) {
        self.first = subgrid.first;
        subgrid.rule.basis(subgrid.t_at(u), ends, &mut self.weights);
        if subgrid.power != 0.0 {
            self.scale(|i| subgrid.fall(i, u));
        }
    }

    /// Multiplies each weight by a function of its place in the subgrid.
    #[cold]
    pub fn scale(&mut self, factor: impl Fn(usize) -> f64) {
        self.weights.iter_mut().enumerate().for_each(|(i, weight)| *weight *= factor(i));
    }

    /// At node i of `piece`, which lies within `subgrid`. Its own nodes need no interpolation.
    #[inline]
    pub fn set_at_node(&mut self, subgrid: &Subgrid, piece: &Subgrid, i: usize, ends: Ends) {
        if subgrid.map != piece.map {
            self.set(subgrid, piece.node(i), ends);
        } else if !subgrid.has_nodes_of(piece) {
            self.set_at_u(subgrid, piece.node_u(i), ends);
        } else {
            self.first = subgrid.first + i;
            self.weights.clear();
            self.weights.push(1.0);
        }
    }

    pub fn weights(&self) -> &[f64] {
        &self.weights
    }

    pub fn nodes(&self) -> Range<usize> {
        self.first..self.first + self.weights.len()
    }

    /// Interpolates values that are given on the whole grid.
    pub fn interpolate(&self, values: &[f64]) -> f64 {
        dot(self.weights(), &values[self.nodes()])
    }
}

impl Subgrid {
    pub fn new(map: Map, [low, high]: [f64; 2], points: usize, first: usize) -> Self {
        let (u_low, u_high) = (map.forward(low), map.forward(high));
        let rule = Rule::get(points);
        Self { map, low, high, first, u_low, u_high, rule, power: 0.0, whole_middle: None }
    }

    /// Another interval with the same map.
    #[inline]
    pub fn part(&self, [low, high]: [f64; 2], points: usize) -> Self {
        let u_low = if low == self.low { self.u_low } else { self.map.forward(low) };
        let u_high = if high == self.high { self.u_high } else { self.map.forward(high) };
        Self { low, high, first: 0, u_low, u_high, rule: Rule::get(points), ..*self }
    }

    #[inline]
    pub fn has_nodes_of(&self, other: &Self) -> bool {
        let extent = |s: &Self| (s.low, s.high, s.points(), s.map);
        extent(self) == extent(other)
    }

    /// The weight of a node in ∫ du.
    pub fn weight(&self, i: usize, ends: Ends) -> f64 {
        0.5 * (self.u_high - self.u_low) * self.rule.quadrature(ends)[i]
    }

    /// d²y/du at a node, which is taken as 0 at infinity.
    #[inline]
    pub fn area(&self, i: usize) -> f64 {
        let y = self.node(i);
        if y.is_finite() { TAU * y * self.map.jacobian(y, self.node_u(i)) } else { 0.0 }
    }

    /// Multiplies values at the nodes by [`Subgrid::area`].
    #[inline]
    pub fn times_areas(&self, values: &mut [f64]) {
        match self.map {
            // 2π |u|^(-2/alpha - 1)/alpha, where the usual maps have a whole power that is cheap.
            Map::Power(alpha)
                if self.high.is_finite()
                    && alpha >= 0.01
                    && (2.0 / alpha) == f64::from((2.0 / alpha) as i32) =>
            {
                let (power, factor) = (-1 - (2.0 / alpha) as i32, TAU / alpha);
                for (i, value) in values.iter_mut().enumerate() {
                    *value *= factor * (-self.node_u(i)).powi(power);
                }
            }
            _ => values.iter_mut().enumerate().for_each(|(i, value)| *value *= self.area(i)),
        }
    }

    pub fn points(&self) -> usize {
        self.rule.nodes.len()
    }

    /// The points, padded to whole vectors.
    #[inline]
    pub fn width(&self) -> usize {
        self.points().next_multiple_of(LANES)
    }

    pub fn nodes(&self) -> Range<usize> {
        self.first..self.first + self.points()
    }

    /// u at the standard coordinate t in [-1, 1].
    pub fn u_at(&self, t: f64) -> f64 {
        0.5 * (self.u_low * (1.0 - t) + self.u_high * (1.0 + t))
    }

    #[inline]
    pub fn t_at(&self, u: f64) -> f64 {
        let Self { u_low, u_high, .. } = *self;
        if self.points() == 1 {
            return 0.0;
        }
        (((u - u_low) - (u_high - u)) / (u_high - u_low)).clamp(-1.0, 1.0)
    }

    /// How much interpolation without the ends can differ at z, given the values at the nodes.
    /// The difference itself also vanishes by accident, where its two terms cancel.
    pub fn interpolation_error(&self, values: &[f64], z: f64) -> f64 {
        let (degree, theta) = (self.points() - 1, self.t_at(self.map.forward(z)).acos());
        if degree == 0 {
            return 0.0;
        }
        2.0 * self.rule.unresolved(values) * (degree as f64 * theta).sin().abs()
    }

    /// The factor by which x^(-power) changes from node i to u = ln x.
    pub fn fall(&self, i: usize, u: f64) -> f64 {
        (self.power * (self.node_u(i) - u)).exp()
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
        let mut basis = PerNode::new();
        for (n, mut row) in rows.rows_mut().into_iter().enumerate() {
            let t = self.rule.nodes[n / 2].midpoint(self.rule.nodes[n.div_ceil(2)]);
            self.rule.basis(t, Ends::With, &mut basis);
            row.assign(&ndarray::aview1(&basis));
            if self.power != 0.0 {
                row.indexed_iter_mut()
                    .for_each(|(i, weight)| *weight *= self.fall(i, self.u_at(t)));
            }
        }
        rows
    }

    /// The point halfway in u.
    pub fn middle(&self) -> f64 {
        if self.points() == 1 { self.low } else { self.map.inverse(self.u_at(0.0)) }
    }

    /// The y that decides with how many flavours all of it starts. A colour has its singlet's.
    pub fn middle_for_flavors(&self) -> f64 {
        self.whole_middle.unwrap_or_else(|| self.middle())
    }

    #[inline]
    pub fn basis(&self, z: f64) -> Basis {
        let mut basis = Basis::empty();
        basis.set(self, z, Ends::With);
        basis
    }
}
