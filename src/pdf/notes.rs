//! What a user should know about a set that goes into the model.

use super::Pdf;
use crate::qcd::Theory;

impl Pdf {
    /// One line for each way in which the model's PDF may not be what its user expects.
    #[allow(dead_code)]
    pub(crate) fn notes_for_model(&self, _theory: &Theory, _x_min: f64, _mu0: f64) -> Vec<String> {
        let particle = self.metadata("Particle").ok().filter(|id| id.trim() != "2212");
        particle
            .map(|id| format!("{} is for particle {id}, not a proton", self.name()))
            .into_iter()
            .collect()
    }
}
