//! LHAPDF's interpolation in one dimension.

use super::ends;
use crate::compute::CollectVec;

/// The variable u in which the interpolation is a polynomial.
#[derive(Clone, Copy, Debug)]
pub enum Spacing {
    Linear,
    Logarithmic,
}

impl Spacing {
    fn u(self, point: f64) -> f64 {
        match self {
            Self::Linear => point,
            Self::Logarithmic => point.ln(),
        }
    }
}

/// Two or more ascending knots. A repeated knot separates two pieces that know nothing of each
/// other, and belongs to the upper one.
#[derive(Clone, Debug)]
pub struct KnotAxis {
    knots: Vec<f64>,
    u: Vec<f64>,
    spacing: Spacing,
}

/// A point at the fraction `t` of the interval from knot `i` to knot `i + 1`.
pub struct Position {
    i: usize,
    t: f64,
    /// The interval's width over that of its neighbour, if the piece goes on to that side.
    below: Option<f64>,
    above: Option<f64>,
}

/// An interpolated value, as a weighted sum over knots.
pub struct KnotWeights {
    knots: [usize; 4],
    weights: [f64; 4],
}

impl KnotAxis {
    pub fn new(knots: Vec<f64>, spacing: Spacing) -> Self {
        Self { u: knots.iter().map(|&knot| spacing.u(knot)).collect_vec(), knots, spacing }
    }

    /// Finds the point, or the nearer end if it lies outside.
    pub fn locate(&self, point: f64) -> Position {
        let [first, last] = ends(&self.knots);
        let point = point.clamp(first, last);
        let intervals = self.knots.len() - 1;
        let i = self.knots[1..intervals].partition_point(|&knot| knot <= point);
        let width =
            |i: usize| (i < intervals).then(|| self.u[i + 1] - self.u[i]).filter(|&w| w > 0.0);
        let Some(own) = width(i) else { return Position { i, t: 1.0, below: None, above: None } };
        Position {
            i,
            t: (self.spacing.u(point) - self.u[i]) / own,
            below: i.checked_sub(1).and_then(width).map(|other| own / other),
            above: width(i + 1).map(|other| own / other),
        }
    }
}

impl Position {
    /// Whether the piece has no other interval.
    pub fn is_whole_piece(&self) -> bool {
        self.below.is_none() && self.above.is_none()
    }

    pub fn linear(&self) -> KnotWeights {
        let Self { i, t, .. } = *self;
        KnotWeights { knots: [i, i, i + 1, i + 1], weights: [0.0, 1.0 - t, t, 0.0] }
    }

    /// The cubic Hermite polynomial whose slope at a knot is the plain mean of the secants on
    /// both sides, or the only secant at the end of a piece.
    pub fn cubic(&self) -> KnotWeights {
        let Self { i, t, below, above } = *self;
        let s = 1.0 - t;
        // The weights of the two values, and of the two slopes in t.
        let (low, high) = (s * s * (1.0 + 2.0 * t), t * t * (1.0 + 2.0 * s));
        let (low_slope, high_slope) = (t * s * s, -t * t * s);
        // Each slope's weight goes to the steps in value over the outer and the inner interval.
        let share = |slope: f64, ratio: Option<f64>| {
            ratio.map_or((0.0, slope), |ratio| (0.5 * slope * ratio, 0.5 * slope))
        };
        let (step_below, inner_low) = share(low_slope, below);
        let (step_above, inner_high) = share(high_slope, above);
        let step = inner_low + inner_high;
        let (first, last) =
            (i - usize::from(below.is_some()), i + 1 + usize::from(above.is_some()));
        KnotWeights {
            knots: [first, i, i + 1, last],
            weights: [-step_below, low + step_below - step, high + step - step_above, step_above],
        }
    }
}

impl KnotWeights {
    pub fn apply(&self, value_at_knot: impl Fn(usize) -> f64) -> f64 {
        self.knots.iter().zip(self.weights).map(|(&i, weight)| weight * value_at_knot(i)).sum()
    }
}
