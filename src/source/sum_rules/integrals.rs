//! Integrals over the partner's x2 at each node x1, as matrices that act on values at the nodes.

use ndarray::{aview1, s};

use crate::chebyshev::{Ends, Grid, Map, Subgrid};
use crate::compute::Matrix;

/// The nodes z and weights of ∫ dz over a piece. Its ends are left out, as they may be singular.
pub fn quadrature(piece: &Subgrid) -> impl Iterator<Item = (f64, f64)> {
    (1..piece.points() - 1).map(move |i| {
        let z = piece.node(i);
        (z, piece.weight(i, Ends::Without) * piece.map.jacobian(z, piece.node_u(i)))
    })
}

/// ∫ dx/x kernel(x1, x) g(x) over the part of `range(x1)` that lies on the grid.
pub fn over_grid(
    grid: &Grid,
    range: impl Fn(f64) -> [f64; 2],
    kernel: impl Fn(f64, f64) -> f64,
) -> Matrix {
    let mut matrix = Matrix::zeros((grid.len(), grid.len()));
    for (&x1, mut row) in grid.nodes().iter().zip(matrix.rows_mut()) {
        let [low, high] = range(x1);
        for subgrid in grid.subgrids() {
            let bounds = [low.max(subgrid.low), high.min(subgrid.high)];
            if bounds[0] * (1.0 + 1e-12) >= bounds[1] {
                continue;
            }
            let mut weights = row.slice_mut(s![subgrid.nodes()]);
            for (x, dx) in quadrature(&Subgrid::new(Map::Log, bounds, subgrid.points() + 8, 0)) {
                weights.scaled_add(dx / x * kernel(x1, x), &aview1(subgrid.basis(x).weights()));
            }
        }
    }
    matrix
}

/// x1 ∫ dx2 x2^power F for x1 x2 F = z (1 - z) V(z, 1 - z) g(x), with x = x1 + x2 and z = x1/x.
pub fn of_splitting(grid: &Grid, power: i32, v: impl Fn(f64, f64) -> f64) -> Matrix {
    over_grid(grid, |x1| [x1, 1.0], |x1, x| (x - x1).powi(power) * x1 / x * v(x1 / x, (x - x1) / x))
}
