//! Two scatterings with colourless final states, to which DPDs of every colour contribute:
//!
//! L = Σ eta(R1) eta(R2) L^(R1 R2),    eta = -1 for gA and the decuplet, and 1 otherwise
//!
//! The hard cross sections stay the usual ones, which are averaged over colour.

use super::Collision;
use crate::error::{Result, ensure};
use crate::luminosity::{Channels, open_channels};
use crate::qcd::{Parton, Slot};

/// Two energies that differ by less are the same, but for rounding in a file.
const SAME_ENERGY: f64 = 1e-3;

impl Collision {
    /// Whether it adds the DPDs of all colours, as `collision.colourless` in a card asks for.
    pub fn is_colourless(&self) -> bool {
        self.sqrt_s().is_some()
    }

    /// The energy in GeV that a colourless collision is made for.
    pub fn sqrt_s(&self) -> Option<f64> {
        let [a, b] = self.companion_tables().find(|[a, _]| !a.setup().colour.is_singlet())?;
        Some((a.setup().zeta * b.setup().zeta).sqrt().sqrt())
    }

    pub(crate) fn require_energy(&self, what: &str, sqrt_s: f64) -> Result<()> {
        let Some(own) = self.sqrt_s() else { return Ok(()) };
        ensure!(
            (sqrt_s / own - 1.0).abs() < SAME_ENERGY,
            Argument,
            "{what} has sqrt_s = {sqrt_s} GeV, but the colour DPDs are made for {own:.1} GeV: set collision.sqrt_s"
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

    /// The same for all open channels.
    pub(super) fn require_colourless_channels(&self, channels: [&Channels; 2]) -> Result<()> {
        let open = channels.into_iter().flat_map(open_channels);
        self.require_colourless(open.map(|(a, b, _)| [Parton::ALL[a], Parton::ALL[b]]))
    }
}
