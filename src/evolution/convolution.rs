//! Mellin convolutions as matrices (section 3.3 of arXiv:2305.04845).
//!
//! For values x f(x) on the grid, and with z = exp(-v),
//!
//! x (K ⊗ f)(x) = ∫ dv z { K_R(z) xf(x/z) + K_A [xf(x/z) - xf(x)]/(1 - z) } + [K_A ln(1 - x) + K_B] xf(x)
//!
//! A user's K_A may be a polynomial in ln(1 - z). Its term ln^k then gives ln^(k+1)(1 - x)/(k + 1).

use std::f64::consts::PI;

use crate::chebyshev::{Axis, Basis, Ends, Grid, Subgrid};
use crate::compute::{
    CollectVec, LANES, Matrix, MatrixProduct, Triangular, check_interrupt, require_memory,
};
use crate::error::{Result, ensure};
use crate::qcd::kernels::{Fraction, Kernel};

/// Enough for N³LO. Higher powers of the logarithm would magnify rounding errors too much.
const MAX_PLUS: usize = 6;

/// A kernel K(z) = regular(z) + plus [1/(1 - z)]₊ + delta δ(1 - z), ready to convolve functions
/// on one x grid: (K ⊗ f)(x) = ∫ dz/z K(z) f(x/z).
#[derive(Clone)]
pub struct Convolution {
    pub(crate) grid: Grid,
    pub(crate) matrix: Matrix,
}

impl Convolution {
    /// `regular` gets z and 1 - z, of which only the second keeps its digits near z = 1. It may
    /// have logarithmic singularities there, and any at z = 0.
    pub fn new(
        grid: &Grid,
        regular: impl FnMut(f64, f64) -> Result<f64>,
        plus: f64,
        delta: f64,
    ) -> Result<Self> {
        Self::with_logs(grid, regular, &[plus], delta)
    }

    /// As [`Convolution::new`], with `plus[k]` the coefficient of [ln^k(1 - z)/(1 - z)]₊, which
    /// hard-scattering coefficients have from NLO on. k goes up to 5.
    pub fn with_logs(
        grid: &Grid,
        mut regular: impl FnMut(f64, f64) -> Result<f64>,
        plus: &[f64],
        delta: f64,
    ) -> Result<Self> {
        Self::integrated(grid, &mut regular, plus, delta)
    }

    fn integrated(
        grid: &Grid,
        regular: &mut dyn FnMut(f64, f64) -> Result<f64>,
        plus: &[f64],
        delta: f64,
    ) -> Result<Self> {
        grid.require(Axis::X, "the grid")?;
        let count = plus.len();
        ensure!(
            count <= MAX_PLUS,
            Argument,
            "{count} plus distributions: allowed are at most {MAX_PLUS}"
        );
        ensure!(
            plus.iter().all(|c| c.is_finite()) && delta.is_finite(),
            Argument,
            "plus = {plus:?} and delta = {delta:?} must be finite"
        );
        let mut matrices = integrate(grid, &[(plus, delta)], &mut |z, out| {
            // Just below 1, so that a kernel written in z alone stays finite.
            let value = regular(z.x.min(1.0 - f64::EPSILON / 2.0), z.xb)?;
            ensure!(
                value.is_finite(),
                Callback,
                "the kernel is {value:?} at z = {:?}, 1 - z = {:?}",
                z.x,
                z.xb
            );
            out[0] = value;
            Ok(())
        })?;
        Ok(Self { grid: grid.clone(), matrix: matrices.remove(0) })
    }
}

/// The matrices of some of our own kernels, which share the work at each point of the integrals.
pub fn kernel_matrices(grid: &Grid, kernels: &[&Kernel]) -> Result<Vec<Triangular>> {
    let _memory = require_memory(8 * kernels.len() * grid.len().pow(2))?;
    let present = kernels.iter().filter(|kernel| !kernel.vanishes).collect_vec();
    let singular = present.iter().map(|kernel| (std::slice::from_ref(&kernel.plus), kernel.delta));
    let mut matrices = integrate(grid, &singular.collect_vec(), &mut |z, out| {
        out.iter_mut().zip(&present).for_each(|(out, kernel)| *out = (kernel.regular)(z));
        Ok(())
    })?;
    let blocks = grid.blocks();
    let matrix = |kernel: &&Kernel| {
        if kernel.vanishes {
            Triangular::zeros(&blocks)
        } else {
            Triangular::of(&matrices.remove(0), &blocks)
        }
    };
    Ok(kernels.iter().map(matrix).collect_vec())
}

/// `singular` holds K_A, by powers of ln(1 - z), and K_B of each kernel; `regular` fills in every K_R.
fn integrate(
    grid: &Grid,
    singular: &[(&[f64], f64)],
    regular: &mut dyn FnMut(&Fraction, &mut [f64]) -> Result<()>,
) -> Result<Vec<Matrix>> {
    let (n, count) = (grid.len(), singular.len());
    let _memory = require_memory(8 * count * n * n)?;
    let mut matrices = vec![Matrix::zeros((n, n)); count];
    for subgrid in grid.subgrids() {
        let (rule, mut at) = (tanh_sinh(subgrid), Basis::empty());
        // By the point of the rule, and by the kernel or the node
        let width = subgrid.points().next_multiple_of(LANES);
        let (mut weighted, mut basis) =
            (vec![0.0; rule.len() * count], vec![0.0; rule.len() * width]);
        let mut rows = vec![0.0; count * width];
        for (i, x) in grid.nodes()[..subgrid.nodes().end - 1].iter().enumerate() {
            check_interrupt()?;
            let u = x.ln();
            let (v_low, v_high) = ((subgrid.u_low - u).max(0.0), subgrid.u_high - u);
            let mut subtractions = vec![0.0; count];
            for (point, &(position, weight)) in rule.iter().enumerate() {
                let v = v_low + (v_high - v_low) * position;
                let z = Fraction::from_log(-v);
                let dz = (v_high - v_low) * weight * z.x;
                // Closer to z = 1, the two terms of the plus part differ by rounding alone.
                let pole = if v > 1e-14 { dz / z.xb } else { 0.0 };
                let kernels = &mut weighted[point * count..][..count];
                regular(&z, kernels)?;
                for ((k, (plus, _)), sum) in kernels.iter_mut().zip(singular).zip(&mut subtractions)
                {
                    let plus = pole * plus.iter().rfold(0.0, |rest, c| c + z.l1 * rest);
                    *k = *k * dz + plus;
                    *sum += plus;
                }
                // Later rows start above this subgrid's low end; earlier ones all cover the whole.
                if i == 0 || i > subgrid.first {
                    at.set_at_u(subgrid, u + v, Ends::With);
                    basis[point * width..][..subgrid.points()].copy_from_slice(at.weights());
                }
            }
            let shape = [count, rule.len(), width];
            MatrixProduct { shape, a: (&weighted, [1, count]), b: (&basis, width) }
                .write(&mut rows, width);
            for ((matrix, row), subtraction) in
                matrices.iter_mut().zip(rows.chunks(width)).zip(subtractions)
            {
                subgrid.nodes().zip(row).for_each(|(j, integral)| matrix[[i, j]] += integral);
                matrix[[i, i]] -= subtraction;
            }
        }
    }
    // Every distribution vanishes at x = 1, so the last row stays empty.
    for (matrix, (plus, delta)) in matrices.iter_mut().zip(singular) {
        for (i, x) in grid.nodes()[..n - 1].iter().enumerate() {
            let below_x = (1..).zip(*plus).map(|(k, c)| c * (-x).ln_1p().powi(k) / f64::from(k));
            matrix[[i, i]] += below_x.sum::<f64>() + delta;
        }
    }
    Ok(matrices)
}

/// Points and weights on (0, 1) that resolve the subgrid's polynomials and, by crowding towards
/// the ends, powers of ln(1 - z).
fn tanh_sinh(subgrid: &Subgrid) -> Vec<(f64, f64)> {
    let step = 1.0 / (6.0 + 0.4 * subgrid.points() as f64 + 0.5 * (subgrid.u_high - subgrid.u_low));
    let point = |n: i32| {
        let t = step * f64::from(n);
        let e = (-PI * t.sinh()).exp();
        (1.0 / (1.0 + e), step * PI * t.cosh() * e / (1.0 + e).powi(2))
    };
    // From 1e-20 to 1 - 1e-15
    ((-3.4 / step) as i32..=(3.1 / step) as i32).map(point).collect_vec()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn convolutions_equal_their_closed_forms() {
        let grid = Grid::x(&[1e-5, 1e-2, 0.4, 1.0], &[32, 24, 16]).unwrap();
        let check = |regular: fn(f64, f64) -> Result<f64>, plus, delta, exact: fn(f64) -> f64| {
            let matrix = Convolution::new(&grid, regular, plus, delta).unwrap().matrix;
            // x f = x (1 - x)
            let found = matrix.dot(&ndarray::aview1(grid.nodes()).mapv(|x| x * (1.0 - x)));
            for (&x, found) in grid.nodes().iter().zip(found).take(grid.len() - 1) {
                assert!((found - exact(x)).abs() < 2e-12, "{x}: {found} {}", exact(x));
            }
        };
        check(|_, _| Ok(1.0), 0.0, 2.0, |x| x * (1.0 - x - x.ln()));
        check(|_, _| Ok(0.0), 1.0, 0.0, |x| x * (1.0 - x) * ((1.0 / x - 1.0).ln() - 1.0));
        // ∫ dz (z - x) ln⁴(1 - z), with w = 1 - x and l = ln w
        check(
            |z, zb| Ok(z * z * zb.ln().powi(4)),
            0.0,
            0.0,
            |x| {
                let (w, l) = (1.0 - x, (-x).ln_1p());
                x * w * w * (0.5 * l.powi(4) - 3.0 * l.powi(3) + 10.5 * l * l - 22.5 * l + 23.25)
            },
        );
    }
}
