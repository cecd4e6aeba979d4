//! The discrete labels of a distribution: order, polarisation and parton.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::{Colour, OctetGluon};
use crate::error::{Error, Result, ensure, error};
use crate::text::named;

/// Each is +1, -1, or 0 for a parton whose helicity is averaged over.
#[inline]
pub fn checked_helicities<const N: usize>(helicities: [i32; N]) -> Result<[i8; N]> {
    ensure!(
        helicities.iter().all(|h| (-1..=1).contains(h)),
        Argument,
        "the helicities are {helicities:?}, but must be -1, 0 or 1"
    );
    Ok(helicities.map(|h| h as i8))
}

/// The perturbative order of evolution, matching and the running coupling.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "UPPERCASE")]
#[non_exhaustive]
pub enum Order {
    /// Leading order.
    Lo,
    /// Next-to-leading order.
    Nlo,
    /// Next-to-next-to-leading order.
    Nnlo,
    /// One order more, for unpolarised partons. It is approximate: see [`Approximation`].
    N3lo,
}

impl Order {
    /// This order and those below it.
    pub(crate) fn and_below(self) -> &'static [Self] {
        &Self::ALL[..=self as usize]
    }
}

named!(Order, "order", { Lo: "LO", Nlo: "NLO", Nnlo: "NNLO", N3lo: "N3LO" });

/// The four-loop singlet splitting functions are known in part, and two approximations bracket the
/// rest. Their spread shows that uncertainty. Orders below N3LO do not depend on the choice.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Approximation {
    /// The mean of the two.
    #[default]
    #[serde(rename = "mean")]
    Mean,
    /// The authors' first approximation.
    A,
    /// Their second.
    B,
}

impl Approximation {
    /// A quantity in this approximation, from its values in A and B.
    pub(crate) fn of(self, [a, b]: [f64; 2]) -> f64 {
        match self {
            Self::Mean => a.midpoint(b),
            Self::A => a,
            Self::B => b,
        }
    }
}

named!(Approximation, "approximation", { Mean: "mean", A: "A", B: "B" });

/// The polarisation of one parton.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Polarization {
    /// Summed over spin.
    Unpolarized,
    /// Helicity: Δq and Δg.
    Longitudinal,
    /// Transversity δq for quarks, linear polarisation δg for gluons.
    Transverse,
}

impl Polarization {
    /// The highest order to which the evolution kernels are known.
    pub fn highest_order(self) -> Order {
        match self {
            Self::Unpolarized => Order::N3lo,
            Self::Longitudinal => Order::Nnlo,
            Self::Transverse => Order::Nlo,
        }
    }
}

named!(Polarization, "polarization", {
    Unpolarized: "unpolarized",
    Longitudinal: "longitudinal",
    Transverse: "transverse",
});

/// All that kernels and evolution need to know of a parton besides its flavour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Species {
    pub polarization: Polarization,
    pub colour: Colour,
}

impl Species {
    /// That of a usual PDF.
    pub const ORDINARY: Self = Self::of_pdf(Polarization::Unpolarized);

    pub const fn of_pdf(polarization: Polarization) -> Self {
        Self { polarization, colour: Colour::Singlet }
    }

    /// The highest order to which its kernels are built in.
    pub fn highest_order(self) -> Order {
        if self.colour.is_singlet() { self.polarization.highest_order() } else { Order::Lo }
    }
}

/// Names what limits its order.
impl fmt::Display for Species {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.colour {
            Colour::Singlet => self.polarization.fmt(f),
            colour => write!(f, "colour {colour}"),
        }
    }
}

/// A quark, antiquark or gluon. The discriminant is the PDG id, with 0 for the gluon.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[allow(missing_docs)]
pub enum Parton {
    AntiTop = -6,
    AntiBottom,
    AntiCharm,
    AntiStrange,
    AntiUp,
    AntiDown,
    Gluon,
    Down,
    Up,
    Strange,
    Charm,
    Bottom,
    Top,
}

const NAMES: [&str; 13] =
    ["tbar", "bbar", "cbar", "sbar", "ubar", "dbar", "g", "d", "u", "s", "c", "b", "t"];

impl Parton {
    /// Every parton, in the order of [`Parton::slot`].
    pub const ALL: [Self; 13] = [
        Self::AntiTop,
        Self::AntiBottom,
        Self::AntiCharm,
        Self::AntiStrange,
        Self::AntiUp,
        Self::AntiDown,
        Self::Gluon,
        Self::Down,
        Self::Up,
        Self::Strange,
        Self::Charm,
        Self::Bottom,
        Self::Top,
    ];

    /// The parton with this PDG id; the gluon is 21 or 0.
    pub fn from_pid(pid: i32) -> Result<Self> {
        match pid {
            21 => Ok(Self::Gluon),
            -6..=6 => Ok(Self::ALL[(pid + 6) as usize]),
            _ => Err(error!(Argument, "{pid} is no parton: PDG ids are -6 to 6 and 21 (gluon)")),
        }
    }

    /// [`Parton::from_pid`] for each.
    #[inline]
    pub fn from_pids<const N: usize>(pids: [i32; N]) -> Result<[Self; N]> {
        let mut partons = [Self::Gluon; N];
        for (parton, pid) in partons.iter_mut().zip(pids) {
            *parton = Self::from_pid(pid)?;
        }
        Ok(partons)
    }

    /// As [`Parton::from_pids`], where the ids of [`OctetGluon`] give the gluon too.
    #[inline]
    pub fn from_colour_pids<const N: usize>(pids: [i32; N]) -> Result<[Self; N]> {
        Self::from_pids(pids.map(|pid| OctetGluon::from_pid(pid).map_or(pid, |_| 21)))
    }

    /// The PDG id; 21 for the gluon.
    pub fn pid(self) -> i32 {
        if self == Self::Gluon { 21 } else { self as i32 }
    }

    /// The place in arrays of 13 flavours: PDG id + 6, with the gluon in slot 6.
    pub fn slot(self) -> usize {
        (self as i32 + 6) as usize
    }

    /// The antiparticle.
    pub fn anti(self) -> Self {
        Self::ALL[12 - self.slot()]
    }

    /// 1 to 6 for d, u, s, c, b, t and their antiquarks; 0 for the gluon.
    pub fn flavor(self) -> usize {
        self.slot().abs_diff(6)
    }

    /// The gluon and the `nf` lightest quarks and antiquarks, in slot order.
    pub fn active(nf: usize) -> &'static [Self] {
        let nf = nf.min(6);
        &Self::ALL[6 - nf..=6 + nf]
    }
}

impl fmt::Display for Parton {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(NAMES[self.slot()])
    }
}

/// Reads a PDG id or a name such as `g`, `u` or `dbar`, in any letter case.
impl FromStr for Parton {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let name = text.trim();
        if let Ok(pid) = name.parse() {
            return Self::from_pid(pid);
        }
        let slot = NAMES.iter().position(|known| known.eq_ignore_ascii_case(name));
        slot.map(|slot| Self::ALL[slot]).ok_or_else(|| {
            error!(Argument, "{name:?} is no parton: give a PDG id or one of {}", NAMES.join(", "))
        })
    }
}
