//! The mean weight of a sample, and its statistical error.

use crate::chebyshev::Estimate;

/// The ratio Σ t/Σ s over independent draws, each with its own weight s and its reweighted one t.
#[derive(Default)]
pub struct Mean {
    own: f64,
    reweighted: f64,
    own_squares: f64,
    products: f64,
    reweighted_squares: f64,
}

impl Mean {
    pub fn add(&mut self, own: f64, reweighted: f64) {
        self.own += own;
        self.reweighted += reweighted;
        self.own_squares += own * own;
        self.products += own * reweighted;
        self.reweighted_squares += reweighted * reweighted;
    }

    /// `None` if either sum vanishes.
    pub fn estimate(&self) -> Option<Estimate> {
        let value = self.reweighted / self.own;
        let variance = self.reweighted_squares - 2.0 * value * self.products
            + value * value * self.own_squares;
        value
            .is_normal()
            .then(|| Estimate { value, error: variance.max(0.0).sqrt() / self.own.abs() })
    }
}
