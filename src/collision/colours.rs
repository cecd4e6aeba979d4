//! Two scatterings with colourless final states, to which DPDs of every colour contribute:
//!
//! L = Σ eta(R1) eta(R2) L^(R1 R2),    eta = -1 for gA and the decuplet, and 1 otherwise
//!
//! The hard cross sections stay the usual ones, which are averaged over colour.

use super::Collision;
use crate::error::{Result, ensure};
use crate::process::is_same_energy;
use crate::qcd::{Colour, Parton, Slot};

/// The largest mu/sqrt(x x' s) that passes, which leaves room for a scale band.
const HIGHEST_SCALE: f64 = 3.0;

impl Collision {
    /// Whether it adds the DPDs of all colours, as `collision.colourless` in a card asks for.
    pub fn is_colourless(&self) -> bool {
        self.companion_tables().any(|[a, _]| !a.setup().colour.is_singlet())
    }

    /// Its energy in GeV, if its card has stated one.
    pub fn sqrt_s(&self) -> Option<f64> {
        self.settings.sqrt_s
    }

    /// `what` has stated this energy.
    pub(crate) fn require_energy(&self, what: &str, sqrt_s: f64) -> Result<()> {
        let Some(own) = self.limits.energy_of_colours else { return Ok(()) };
        ensure!(
            is_same_energy(sqrt_s, own),
            Argument,
            "{what} has sqrt_s = {sqrt_s} GeV, but the colour DPDs are made for {own:.1} GeV: set collision.sqrt_s"
        );
        Ok(())
    }

    /// Whether colour DPDs are asked at a scale far above the mass of its scattering. Their Sudakov
    /// factor then grows without bound.
    #[inline]
    pub(crate) fn is_above_its_mass(&self, x: [f64; 4], mu: [f64; 2]) -> bool {
        let Some(sqrt_s) = self.limits.energy_of_colours else { return false };
        (0..2).any(|n| mu[n] > HIGHEST_SCALE * sqrt_s * (x[n] * x[n + 2]).sqrt())
            && self.settings.family != Some(Colour::Singlet)
    }

    /// Beams that are an octet themselves have one gluon at a time, but a cross section needs both.
    #[inline]
    pub(super) fn require_all_gluons(&self, partons: &[Parton]) -> Result<()> {
        ensure!(
            self.beams[0].setup().colour != Colour::Octet || !partons.contains(&Parton::Gluon),
            Argument,
            "octet beams give gluons only luminosities: for the octet's share of a cross section, leave out colour, and set collision.colourless and collision.family"
        );
        Ok(())
    }

    /// For the incoming partons of a scattering.
    #[inline]
    pub(super) fn require_colourless(&self, [a, b]: [Parton; 2]) -> Result<()> {
        ensure!(
            !self.is_colourless() || Slot::from(a).quark_number() == -Slot::from(b).quark_number(),
            Argument,
            "{a} on {b} cannot give a colourless final state: collision.colourless allows only a quark on an antiquark, and a gluon on a gluon"
        );
        Ok(())
    }

    /// Both checks, for all channels of a scattering.
    pub(super) fn require_channels(
        &self,
        channels: impl Iterator<Item = [Parton; 2]>,
    ) -> Result<()> {
        if self.limits.energy_of_colours.is_some() {
            for partons in channels {
                self.require_all_gluons(&partons)?;
                self.require_colourless(partons)?;
            }
        }
        Ok(())
    }
}
