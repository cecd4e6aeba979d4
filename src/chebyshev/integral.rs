//! Integrals of interpolated functions, with error estimates (section 6.4 of arXiv:2305.04845).

use super::{Ends, Subgrid};
use crate::compute::MapEach;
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
    pub magnitude: f64,
}

impl Integral {
    /// Adds ∫ dz f over `piece`. `f(i, z)` gives the integrand at node i twice: interpolated with
    /// and without end points. Returns f dz/du at the nodes, which is taken as 0 at infinity.
    pub fn add(&mut self, piece: &Subgrid, mut f: impl FnMut(usize, f64) -> [f64; 2]) -> Vec<f64> {
        let half_width = 0.5 * (piece.u_high - piece.u_low);
        let weights = [Ends::With, Ends::Without].map_each(|ends| piece.rule.quadrature(ends));
        let (mut sums, mut magnitude, mut mapped) = ([0.0; 2], 0.0, vec![0.0; piece.points()]);
        for (i, mapped) in mapped.iter_mut().enumerate() {
            let z = piece.node(i);
            if z.is_finite() {
                let values = f(i, z).map_each(|f| f * piece.map.jacobian(z, piece.node_u(i)));
                sums = [0, 1].map_each(|n| sums[n] + half_width * weights[n][i] * values[n]);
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

/// [`unresolved_tail`], unless that is too much beside the integral of the integrand's modulus.
#[inline]
pub fn checked_tail(piece: &Subgrid, mapped: &[f64], magnitude: f64) -> Result<f64> {
    let (mut tail, mut allowed) = (unresolved_tail(piece, mapped), 0.01);
    if tail > 0.0 && piece.high.is_infinite() && has_late_zero(piece, mapped) {
        // Beside a zero the last nodes tell no power. Suppose that f dz/du keeps its size up to
        // infinity, which is several times too much for a tail that the map suits.
        let last = piece.points() - 2;
        tail = mapped[last].abs().max(mapped[last - 1].abs()) * piece.node_u(last).abs();
        allowed = 0.05;
    }
    ensure!(
        tail <= allowed * magnitude,
        Range,
        "the y grid cannot integrate this tail: the integrand has not died out at y = {:.3}; \
         take a finer grid.y, which ends at infinity and has a map that reaches far enough",
        piece.node(piece.points() - 1 - usize::from(piece.high.is_infinite()))
    );
    Ok(tail)
}

/// Whether the integrand has a zero among its last nodes before infinity, as a DPD does whose
/// terms differ in sign and width. A square or a modulus only dips there.
fn has_late_zero(piece: &Subgrid, mapped: &[f64]) -> bool {
    let last = piece.points() - 2;
    let Some(&[a, b, c, d]) = mapped[..=last].last_chunk() else { return false };
    let falls_overall = (d / b).abs() < piece.node_u(last) / piece.node_u(last - 2);
    [a, b, c].iter().any(|value| value.signum() == -d.signum() && *value != 0.0)
        || c.abs() < d.abs() && falls_overall
}

/// What may lie beyond the last finite node, where the quadrature assumes that nothing is left.
fn unresolved_tail(piece: &Subgrid, mapped: &[f64]) -> f64 {
    let last = piece.points() - 1 - usize::from(piece.high.is_infinite());
    let [(u0, g0), (u1, g1)] = [last - 1, last].map_each(|i| (piece.node_u(i), mapped[i].abs()));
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
    let [y0, y1] = [last - 1, last].map_each(|i| piece.node(i));
    let [f0, f1] = [g0 / piece.map.jacobian(y0, u0), g1 / piece.map.jacobian(y1, u1)];
    let power = (f0 / f1).ln() / (y1 / y0).ln();
    (1.0 - s).min(1.0) * y1 * f1 / (power - 1.0).max(0.01)
}
