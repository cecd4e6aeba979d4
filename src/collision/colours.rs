//! Two scatterings with colourless final states, to which DPDs of every colour contribute:
//!
//! L = Σ eta(R1) eta(R2) L^(R1 R2),    eta = -1 for gA and the decuplet, and 1 otherwise
//!
//! The hard cross sections stay the usual ones, which are averaged over colour.

use super::Collision;
use crate::error::{Result, ensure};
use crate::process::is_same_energy;
use crate::qcd::{Colour, Parton, Slot};

impl Collision {
    /// Whether it adds the DPDs of all colours, as `collision.colourless` in a card asks for.
    pub fn is_colourless(&self) -> bool {
        self.companion_tables().any(|[a, _]| !a.setup().colour.is_singlet())
    }

    /// Its energy in GeV, if its card has stated one.
    pub fn sqrt_s(&self) -> Option<f64> {
        self.settings.sqrt_s
    }

    /// Colour DPDs hold only at the energy for which zeta zeta' = s².
    pub(crate) fn require_energy(&self, what: &str, sqrt_s: f64) -> Result<()> {
        let mut all = self.all_tables();
        let Some([a, b]) = all.find(|[a, _]| !a.setup().colour.is_singlet()) else { return Ok(()) };
        let own = (a.setup().zeta * b.setup().zeta).sqrt().sqrt();
        ensure!(
            is_same_energy(sqrt_s, own),
            Argument,
            "{what} has sqrt_s = {sqrt_s} GeV, but the colour DPDs are made for {own:.1} GeV: set collision.sqrt_s"
        );
        Ok(())
    }

    /// Beams that are an octet themselves have one gluon at a time, but a cross section needs both.
    #[inline]
    pub(super) fn require_all_gluons(
        &self,
        partons: impl IntoIterator<Item = Parton>,
    ) -> Result<()> {
        ensure!(
            self.beams[0].setup().colour != Colour::Octet
                || partons.into_iter().all(|parton| parton != Parton::Gluon),
            Argument,
            "octet beams give gluons only luminosities: for the octet's share of a cross section, leave out colour, and set collision.colourless and collision.family"
        );
        Ok(())
    }

    /// For the incoming partons of some scatterings.
    #[inline]
    pub(super) fn require_colourless(
        &self,
        scatterings: impl IntoIterator<Item = [Parton; 2]>,
    ) -> Result<()> {
        if !self.is_colourless() {
            return Ok(());
        }
        for [a, b] in scatterings {
            ensure!(
                Slot::from(a).quark_number() == -Slot::from(b).quark_number(),
                Argument,
                "{a} on {b} cannot give a colourless final state: collision.colourless allows only a quark on an antiquark, and a gluon on a gluon"
            );
        }
        Ok(())
    }
}
