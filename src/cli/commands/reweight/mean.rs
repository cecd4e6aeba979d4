//! The effective cross section of a sample.

use crate::qcd::GEV2_MB;

/// The mean of the weights w, where each event counts with a share s.
#[derive(Default)]
pub struct Mean {
    pub count: usize,
    /// Σ s and Σ s w
    sums: [f64; 2],
    /// Σ s², Σ s² w and Σ s² w²
    squares: [f64; 3],
}

impl Mean {
    pub fn add(&mut self, w: f64, s: f64) {
        let ([a, b], [c, d, e]) = (self.sums, self.squares);
        self.count += 1;
        self.sums = [a + s, b + s * w];
        self.squares = [c + s * s, d + s * s * w, e + (s * w).powi(2)];
    }

    pub fn sigma_eff(&self) -> Option<String> {
        let ([total, sum], [c, d, e]) = (self.sums, self.squares);
        let mean = sum / total;
        let error = ((e - 2.0 * mean * d + mean * mean * c).max(0.0).sqrt() / sum).abs();
        let sigma_eff = GEV2_MB / mean;
        mean.is_normal().then(|| {
            format!(
                "mean weight = {mean:.6e} GeV^2, so sigma_eff = {sigma_eff:.3} +- {:.3} mb",
                (sigma_eff * error).abs()
            )
        })
    }
}
