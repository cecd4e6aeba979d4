//! What a set's numbers say that it is.

use super::Pdf;
use crate::error::{Result, ensure};
use crate::qcd::Parton;

impl Pdf {
    /// Refuses a set that does not hold the unpolarised PDFs of a hadron.
    pub(crate) fn require_hadron_pdf(&self) -> Result<()> {
        let Ok(set) = self.published() else { return Ok(()) };
        ensure!(
            Parton::ALL.iter().any(|parton| set.member.has(parton.pid())),
            Argument,
            "{} has no quarks or gluons",
            set.name
        );
        Ok(())
    }
}
