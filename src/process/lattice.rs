//! The nodes in x and mu on which every process keeps its weights. They are evenly spaced, so a
//! fill touches only its neighbours, and any two processes can be added.

use crate::compute::MapEach;

use std::f64::consts::LN_2;

/// The nodes in x are even in u = -ln x + STRETCH (1 - x), which is denser where PDFs fall steeply.
const STRETCH: f64 = 5.0;
const X_STEP: f64 = 1.0 / 3.0;
/// They reach below the smallest x of any grid.
pub const X_NODES: usize = 128;
/// Each fill is spread over so many nodes of each x.
pub const X_POINTS: usize = 6;

/// In ln mu. Four steps make a factor of 2, so scale variations lead from node to node.
pub const MU_STEP: f64 = LN_2 / 4.0;
const LOWEST_MU: f64 = 0.125;
/// They reach beyond the highest scale of any theory.
pub const MU_NODES: usize = 272;
pub const MU_POINTS: usize = 4;

/// The weights of Lagrange interpolation on N nodes from `first` on.
#[derive(Clone, Copy)]
pub struct Spread<const N: usize> {
    pub first: usize,
    pub weights: [f64; N],
}

impl<const N: usize> Spread<N> {
    /// At a place that counts in nodes, of which there are `count`. A place beyond them goes to the
    /// nearest end.
    #[inline]
    pub fn at(place: f64, count: usize) -> Self {
        let place = place.clamp(0.0, (count - 1) as f64);
        let first = ((place + 1.0 - 0.5 * N as f64) as usize).min(count - N);
        let t = place - first as f64;
        let weights = std::array::from_fn(|i| {
            let others = (0..N).filter(|&j| j != i);
            let denominator: f64 = others.clone().map(|j| i as f64 - j as f64).product();
            others.map(|j| t - j as f64).product::<f64>() * denominator.recip()
        });
        Self { first, weights }
    }
}

/// Where x lies, counted in nodes from x = 1.
#[inline]
pub fn x_place(x: f64) -> f64 {
    (STRETCH * (1.0 - x) - x.ln()) / X_STEP
}

pub fn x_node(node: usize) -> f64 {
    // Newton's method in ln x, which converges from above.
    let u = X_STEP * node as f64;
    let step =
        |log: f64| log + (STRETCH * (1.0 - log.exp()) - log - u) / (1.0 + STRETCH * log.exp());
    (0..12).fold(0.0, |log, _| step(log)).exp()
}

#[inline]
pub fn mu_place(mu: f64) -> f64 {
    (mu / LOWEST_MU).ln() / MU_STEP
}

pub fn mu_node(node: usize) -> f64 {
    LOWEST_MU * (0.25 * node as f64).exp2()
}

/// The lowest node that a fill at this scale reaches, and the next one above the scale.
pub fn nodes_around(mu: f64) -> [f64; 2] {
    let first = Spread::<MU_POINTS>::at(mu_place(mu), MU_NODES).first;
    [first, first + MU_POINTS / 2].map_each(mu_node)
}

/// The step function θ(t) as the nodes in mu see it, with t = ln(mu/mu').
///
/// A node stands for the fills around it, so a sharp step would cut them off in lumps. This is the
/// integral of the weight that cubic interpolation gives to a node, and keeps its order.
pub fn smooth_step(t: f64) -> f64 {
    let s = (t.abs() / MU_STEP).min(2.0);
    let area = if s < 1.0 {
        s - s.powi(2) / 4.0 - s.powi(3) / 3.0 + s.powi(4) / 8.0
    } else {
        s - 11.0 * s.powi(2) / 12.0 + s.powi(3) / 3.0 - s.powi(4) / 24.0 + 1.0 / 6.0
    };
    0.5 + area.copysign(t)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn nodes_lie_at_their_places_and_reach_beyond_every_grid_and_theory() {
        assert!((0..X_NODES).all(|node| (x_place(x_node(node)) - node as f64).abs() < 1e-12));
        assert!((0..MU_NODES).all(|node| (mu_place(mu_node(node)) - node as f64).abs() < 1e-12));
        assert!(x_node(X_NODES - X_POINTS) < 1e-15 && mu_node(MU_NODES - MU_POINTS) > 1e19);
    }

    #[test]
    fn the_smooth_step_is_the_integral_of_a_nodes_weight() {
        let (node, steps) = (10, 4000);
        let mut area = 0.0;
        for step in 0..steps {
            let place = 8.0 + 4.0 * (f64::from(step) + 0.5) / f64::from(steps);
            let spread = Spread::<MU_POINTS>::at(place, MU_NODES);
            area += spread.weights[node - spread.first] * 4.0 / f64::from(steps);
            let t = MU_STEP * (4.0 * f64::from(step + 1) / f64::from(steps) - 2.0);
            assert!((smooth_step(t) - area).abs() < 1e-6, "{t}");
        }
    }
}
