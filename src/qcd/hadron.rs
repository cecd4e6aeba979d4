//! The hadrons whose DPDs are the proton's with the partons renamed.

use serde::{Deserialize, Serialize};

use super::Parton;
use crate::text::named;

/// What a beam is made of.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Hadron {
    /// The hadron of the input PDFs.
    #[default]
    Proton,
    /// Quarks and antiquarks trade places.
    Antiproton,
    /// By isospin: u and d trade places, and so do their antiquarks.
    Neutron,
    /// Both of these.
    Antineutron,
}

impl Hadron {
    /// The proton's parton that stands for this hadron's, and the other way round.
    #[inline]
    pub fn in_proton(self, parton: Parton) -> Parton {
        let parton = if self.is_anti() { parton.anti() } else { parton };
        match parton {
            _ if !self.is_neutral() => parton,
            Parton::Up => Parton::Down,
            Parton::Down => Parton::Up,
            Parton::AntiUp => Parton::AntiDown,
            Parton::AntiDown => Parton::AntiUp,
            _ => parton,
        }
    }

    /// The antiparticle.
    pub fn anti(self) -> Self {
        Self::new(!self.is_anti(), self.is_neutral())
    }

    pub(crate) fn new(anti: bool, neutral: bool) -> Self {
        [[Self::Proton, Self::Antiproton], [Self::Neutron, Self::Antineutron]][usize::from(neutral)]
            [usize::from(anti)]
    }

    #[inline]
    pub(crate) fn is_anti(self) -> bool {
        matches!(self, Self::Antiproton | Self::Antineutron)
    }

    #[inline]
    pub(crate) fn is_neutral(self) -> bool {
        matches!(self, Self::Neutron | Self::Antineutron)
    }
}

named!(Hadron, "hadron", {
    Proton: "proton",
    Antiproton: "antiproton",
    Neutron: "neutron",
    Antineutron: "antineutron",
});
