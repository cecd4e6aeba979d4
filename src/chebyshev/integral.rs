//! Integrals of interpolated functions, with error estimates (section 6.4 of arXiv:2305.04845).

use std::f64::consts::TAU;

use super::{Basis, Ends, Grid, Map, Subgrid};
use crate::error::{Result, ensure};

/// A result with an estimate of its absolute error.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Estimate {
    /// The result.
    pub value: f64,
    /// How far off it may be; never negative.
    pub error: f64,
}

impl Estimate {
    pub(crate) fn times(self, factor: f64) -> Self {
        Self { value: self.value * factor, error: self.error * factor.abs() }
    }

    pub(crate) fn plus(self, other: Self) -> Self {
        Self { value: self.value + other.value, error: self.error + other.error }
    }
}

/// A sum of Clenshaw-Curtis integrals, each compared with Fejér's second rule.
#[derive(Default)]
pub struct Integral {
    pub total: Estimate,
    /// The integral of the integrand's modulus.
    magnitude: f64,
}

impl Integral {
    /// Adds ∫ dz f over `piece`. `f(i, z)` gives the integrand at node i twice: interpolated with
    /// and without end points. Returns f dz/du at the nodes, which is taken as 0 at infinity.
    pub fn add(&mut self, piece: &Subgrid, mut f: impl FnMut(usize, f64) -> [f64; 2]) -> Vec<f64> {
        let half_width = 0.5 * (piece.u_high - piece.u_low);
        let weights = [Ends::With, Ends::Without].map(|ends| piece.rule.quadrature(ends));
        let (mut sums, mut magnitude, mut mapped) = ([0.0; 2], 0.0, vec![0.0; piece.points()]);
        for (i, mapped) in mapped.iter_mut().enumerate() {
            let z = piece.node(i);
            if z.is_finite() {
                let values = f(i, z).map(|f| f * piece.map.jacobian(z, piece.node_u(i)));
                sums = [0, 1].map(|n| sums[n] + half_width * weights[n][i] * values[n]);
                magnitude += half_width * weights[0][i] * values[0].abs();
                *mapped = values[0];
            }
        }
        self.total.value += sums[0];
        self.magnitude += magnitude;
        // The two rules can agree by chance, even on a peak that falls between the nodes. They both
        // miss the coefficients of twice the degree, extrapolated here from the highest known ones.
        let highest = half_width * piece.rule.unresolved(&mapped);
        let missed = highest * (30.0 * highest / magnitude).min(2.0);
        self.total.error += (sums[0] - sums[1]).abs() + missed;
        mapped
    }
}

/// ∫ d²y over y > `y_min` of a function of N interpolated factors, each on its own y grid.
///
/// `profiles[n]` holds one or more functions on the nodes of `grids[n]`, one after the other; the
/// integrand is the sum over them of the product over n.
pub fn integrate_over_plane<const N: usize>(
    grids: [&Grid; N],
    profiles: [&[f64]; N],
    y_min: f64,
) -> Result<Estimate> {
    let end = end_of_plane(grids, y_min)?;
    let (mut integral, mut low) = (Integral::default(), y_min);
    loop {
        let (piece, numbers) = piece_from(grids, low)?;
        let holders: [_; N] = std::array::from_fn(|n| &grids[n].subgrids()[numbers[n]]);
        let (terms, mut bases) =
            (profiles[0].len() / grids[0].len(), holders.map(|_| Basis::empty()));
        let mapped = integral.add(&piece, |i, y| {
            let mut integrand = [0.0; 2];
            for (f, ends) in integrand.iter_mut().zip([Ends::With, Ends::Without]) {
                for (basis, holder) in bases.iter_mut().zip(holders) {
                    basis.set_at_node(holder, &piece, i, ends);
                }
                let factor = |term: usize, n: usize| {
                    bases[n].interpolate(&profiles[n][term * grids[n].len()..])
                };
                let product = |term| (0..N).map(|n| factor(term, n)).product::<f64>();
                *f = TAU * y * (0..terms).map(product).sum::<f64>();
            }
            integrand
        });
        if piece.high == end {
            integral.total.error += checked_tail(&piece, &mapped, integral.magnitude)?;
            return Ok(integral.total);
        }
        low = piece.high;
    }
}

/// Where the first of the grids ends, if they can be integrated from `y_min`.
#[inline]
pub(super) fn end_of_plane<const N: usize>(grids: [&Grid; N], y_min: f64) -> Result<f64> {
    for grid in grids {
        ensure!(grid.len() > 1, Argument, "a DPD at a single y cannot be integrated over y");
        grid.locate("y_min", y_min)?;
    }
    let end = grids.iter().map(|grid| grid.range()[1]).fold(f64::INFINITY, f64::min);
    ensure!(y_min < end, Range, "y_min = {y_min:?} must lie below the y grid's end, {end:?}");
    Ok(end)
}

/// The stretch from `low` to the next bound of any grid, and the subgrid of each that holds it.
#[inline]
pub(super) fn piece_from<const N: usize>(
    grids: [&Grid; N],
    low: f64,
) -> Result<(Subgrid, [usize; N])> {
    let numbers = grids.map(|g| g.subgrids().iter().position(|s| s.high > low).expect("low < end"));
    let holders: [_; N] = std::array::from_fn(|n| &grids[n].subgrids()[numbers[n]]);
    let high = holders.iter().map(|subgrid| subgrid.high).fold(f64::INFINITY, f64::min);
    let points = holders.iter().map(|subgrid| subgrid.points()).fold(0, usize::max);
    // The subgrid that starts last has the map made for this stretch.
    let piece = holders
        .iter()
        .max_by(|a, b| a.low.total_cmp(&b.low))
        .expect("N > 0")
        .part([low, high], points);
    // All maps but the logarithm reach u = 0 only at infinity, or by underflow.
    ensure!(
        piece.u_low <= piece.u_high && (piece.u_low != 0.0 || piece.map == Map::Log),
        Range,
        "y = {low:?} is too far out for the map {:?}",
        piece.map
    );
    Ok((piece, numbers))
}

/// [`unresolved_tail`], unless that is too much beside the integral of the integrand's modulus.
#[inline]
pub(super) fn checked_tail(piece: &Subgrid, mapped: &[f64], magnitude: f64) -> Result<f64> {
    let tail = unresolved_tail(piece, mapped);
    ensure!(
        tail <= 0.01 * magnitude,
        Range,
        "the y grid cannot integrate this tail: the integrand has not died out at y = {:.3}; \
         end the grid at infinity, with more points or a map that reaches further out",
        piece.node(piece.points() - 1 - usize::from(piece.high.is_infinite()))
    );
    Ok(tail)
}

/// What may lie beyond the last finite node, where the quadrature assumes that nothing is left.
fn unresolved_tail(piece: &Subgrid, mapped: &[f64]) -> f64 {
    let last = piece.points() - 1 - usize::from(piece.high.is_infinite());
    let [(u0, g0), (u1, g1)] = [last - 1, last].map(|i| (piece.node_u(i), mapped[i].abs()));
    // The second is the most common case of s > 1 below, and needs no logarithms.
    if g1 == 0.0 || (piece.high.is_infinite() && g0 / g1 > u0 / u1) {
        return 0.0;
    }
    // Towards infinity the mapped integrand goes like |u|^s. Table 2 of the paper is the condition
    // s > 0, and from s = 1 on Fejér's rule sees all that is missing.
    let s = if piece.high.is_finite() { 0.0 } else { (g0 / g1).ln() / (u0 / u1).ln() };
    if s >= 1.0 {
        return 0.0;
    }
    // Continue the integrand with the power of y that it has there.
    let [y0, y1] = [last - 1, last].map(|i| piece.node(i));
    let [f0, f1] = [g0 / piece.map.jacobian(y0, u0), g1 / piece.map.jacobian(y1, u1)];
    let power = (f0 / f1).ln() / (y1 / y0).ln();
    (1.0 - s).min(1.0) * y1 * f1 / (power - 1.0).max(0.01)
}
