//! The integral over y for two sums over scales. The cut factorises, as
//! θ(y - y_min(mu1, mu2)) = θ(y - y_min(mu1)) θ(y - y_min(mu2)), so each scale has a step of its own.

use std::f64::consts::PI;

use super::cut::Piece;
use crate::chebyshev::{Basis, Ends, Grid, Subgrid, checked_tail};
use crate::compute::{CollectVec, MapEach, Matrix, in_order};
use crate::dpd::AlongY;
use crate::error::Result;
use crate::process::{MU_STEP, smooth_step};

/// Where one scale sets in.
#[derive(Clone, Copy)]
pub struct Onset {
    pub y_min: f64,
    /// Whether the scale stands for a spread of scales with different y_min.
    pub is_smooth: bool,
}

impl Onset {
    fn bounds(self) -> impl Iterator<Item = f64> {
        let reach = if self.is_smooth { 2 } else { 0 };
        (-reach..=reach).map(move |n| self.y_min * (MU_STEP * f64::from(n)).exp())
    }

    fn share_at(self, y: f64) -> f64 {
        if self.is_smooth { smooth_step((y / self.y_min).ln()) } else { f64::from(y > self.y_min) }
    }
}

/// ∫ d²y 1/(π y²)² from two scales on. Sharp steps give 1/(π y_min²) with the larger y_min.
pub fn integral_of_fixed_order([a, b]: [Onset; 2]) -> f64 {
    let mut bounds = bounds(&[a, b]);
    let start = lowest_y(&[a]).max(lowest_y(&[b]));
    bounds.retain(|&bound| bound >= start);
    let nodes = bounds.windows(2).flat_map(|ends| gauss_rule(ends[0], ends[1]));
    let steps = nodes.map(|(y, area)| area * a.share_at(y) * b.share_at(y) / (PI * y * y).powi(2));
    steps.sum::<f64>() + 1.0 / (PI * bounds[bounds.len() - 1].powi(2))
}

/// Where any of these steps has a kink, ascending.
fn bounds(onsets: &[Onset]) -> Vec<f64> {
    let mut bounds = Vec::new();
    for onset in onsets {
        bounds.extend(onset.bounds());
    }
    bounds.sort_by(f64::total_cmp);
    bounds
}

fn lowest_y(onsets: &[Onset]) -> f64 {
    onsets.iter().filter_map(|onset| onset.bounds().next()).fold(f64::INFINITY, f64::min)
}

/// A node of the quadrature.
pub struct PlaneNode<'a> {
    y: f64,
    weight: f64,
    /// The stretch that it belongs to, within which no sharp step lies.
    span: &'a Subgrid,
    piece: &'a Piece<'a, 2>,
}

impl PlaneNode<'_> {
    /// How much of a scale counts here.
    pub fn share(&self, onset: Onset) -> f64 {
        onset.share_at(if onset.is_smooth { self.y } else { self.span.middle() })
    }

    /// The interpolation on one beam's y grid.
    pub fn basis(&self, beam: usize, along_y: AlongY) -> Basis {
        let holder = self.piece.holder(beam);
        let mut basis = Basis::empty();
        // On a node, even rounding must not let in the others, which may be far larger.
        match along_y.grid.nodes()[holder.nodes()].iter().position(|&y| y == self.y) {
            Some(i) => basis.set_at_node(holder, holder, i, Ends::With),
            None => along_y.set(&mut basis, holder, self.y),
        }
        basis
    }
}

/// The lowest y at which both sums have a term, as far as the grids reach.
pub fn start(grids: [&Grid; 2], onsets: [&[Onset]; 2]) -> f64 {
    [lowest_y(onsets[0]), lowest_y(onsets[1]), grids[0].range()[0], grids[1].range()[0]]
        .into_iter()
        .fold(0.0, f64::max)
}

/// ∫ d²y of a matrix of this shape, on the library's threads.
pub fn integrate(
    grids: [&Grid; 2],
    onsets: [&[Onset]; 2],
    shape: (usize, usize),
    integrand: &(dyn Fn(&PlaneNode) -> Result<Matrix> + Sync),
) -> Result<Matrix> {
    let bounds = bounds(&onsets.concat());
    let pieces = Piece::all(grids, start(grids, onsets))?;
    let mut spans = Vec::new();
    for piece in &pieces {
        spans.extend(split(&piece.span, &bounds).into_iter().map(|span| (piece, span)));
    }
    let mut nodes = Vec::new();
    for (piece, span) in &spans {
        let node = |(y, weight)| PlaneNode { y, weight, span, piece };
        nodes.extend(quadrature(span).into_iter().map(node));
    }
    let (_, last) = &spans[spans.len() - 1];
    let (mut sum, mut magnitude, mut mapped) = (Matrix::zeros(shape), 0.0, Vec::new());
    in_order(nodes.len(), 8 * sum.len(), &|n| integrand(&nodes[n]), |n, value| {
        sum.scaled_add(nodes[n].weight, value);
        magnitude += nodes[n].weight * value.sum().abs();
        if std::ptr::eq(nodes[n].span, last) {
            mapped.push(value.sum() * last.area(mapped.len()));
        }
    })?;
    mapped.resize(last.points(), 0.0);
    checked_tail(last, &mapped, magnitude)?;
    Ok(sum)
}

/// Cuts a span at ascending bounds, of which those that differ by rounding count once.
fn split(span: &Subgrid, bounds: &[f64]) -> Vec<Subgrid> {
    const APART: f64 = 1.0 + 1e-9;
    let mut spans = Vec::new();
    let mut low = span.low;
    for &bound in bounds {
        if low * APART < bound && bound * APART < span.high {
            spans.push(span.part([low, bound], span.points()));
            low = bound;
        }
    }
    spans.push(span.part([low, span.high], span.points()));
    spans
}

/// Two nodes and their weights in ∫ d²y, which suffice between two nodes in mu.
fn gauss_rule(low: f64, high: f64) -> [(f64, f64); 2] {
    let length = (high / low).ln();
    let y = [-1.0, 1.0].map_each(|side| low * (0.5 * length * (1.0 + side / 3_f64.sqrt())).exp());
    y.map_each(|y| (y, PI * y * y * length))
}

/// The finite nodes and their weights in ∫ d²y.
fn quadrature(span: &Subgrid) -> Vec<(f64, f64)> {
    if (span.high / span.low).ln() < 1.01 * MU_STEP {
        return gauss_rule(span.low, span.high).into();
    }
    let nodes =
        (0..span.points()).map(|i| (span.node(i), span.weight(i, Ends::With) * span.area(i)));
    nodes.filter(|(y, _)| y.is_finite()).collect_vec()
}
