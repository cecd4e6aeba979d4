//! The colour representations of a DPD. docs/colour.md gives the conventions.

use serde::{Deserialize, Serialize};

use super::Parton;
use super::kernels::{CA, CF};
use crate::compute::{CollectVec, MapEach};
use crate::text::named;

/// The family of representations to which each parton's colour in the amplitude couples with that
/// in its conjugate. Evolution never leaves a family.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Colour {
    /// The usual DPD, summed over colour.
    #[default]
    Singlet,
    /// Quarks, and the two gluons of [`OctetGluon`].
    Octet,
    /// 10 and its conjugate together, for gluons alone.
    Decuplet,
    /// For gluons alone.
    #[serde(rename = "27")]
    TwentySeven,
}

named!(Colour, "colour", {
    Singlet: "singlet",
    Octet: "octet",
    Decuplet: "decuplet",
    TwentySeven: "27",
});

/// The two ways in which a gluon couples to an octet.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum OctetGluon {
    /// gS, through d^abc.
    #[default]
    Symmetric = 81,
    /// gA, through f^abc. It changes sign under charge conjugation.
    Antisymmetric = 82,
}

named!(OctetGluon, "octet gluon", { Symmetric: "gS", Antisymmetric: "gA" });

impl OctetGluon {
    /// The id that stands for it among PDG ids: 81 or 82, which the PDG leaves to programs.
    pub fn pid(self) -> i32 {
        self as i32
    }

    /// The one with this id, if any.
    #[inline]
    pub fn from_pid(pid: i32) -> Option<Self> {
        Self::ALL.iter().copied().find(|gluon| gluon.pid() == pid)
    }
}

/// The number of [`Slot`]s.
pub const SLOTS: usize = 14;

/// What a DPD stores of a parton: one of [`Parton::slot`], or after those the octet's gA.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Slot(u8);

impl Slot {
    /// In an octet this is gS.
    pub const GLUON: Self = Self(6);
    pub const ANTISYMMETRIC: Self = Self(13);

    pub fn all() -> [Self; SLOTS] {
        std::array::from_fn(|index| Self(index as u8))
    }

    #[inline]
    pub fn index(self) -> usize {
        self.0.into()
    }

    #[inline]
    pub fn parton(self) -> Parton {
        Parton::ALL.get(self.index()).copied().unwrap_or(Parton::Gluon)
    }

    pub fn pid(self) -> i32 {
        match self {
            Self::ANTISYMMETRIC => OctetGluon::Antisymmetric.pid(),
            _ => self.parton().pid(),
        }
    }

    /// 1 for quarks, -1 for antiquarks and 0 for gluons.
    pub fn quark_number(self) -> f64 {
        f64::from((self.parton() as i32).signum())
    }
}

impl From<Parton> for Slot {
    #[inline]
    fn from(parton: Parton) -> Self {
        Self(parton.slot() as u8)
    }
}

/// The colour state of the pair itself.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Multiplet {
    /// 3bar for two quarks, 3 for a quark and a gluon, and 1 for the others.
    Lowest,
    /// That of the parton that has split into the pair.
    OfParent,
}

impl Colour {
    /// C_R
    pub(crate) fn casimir(self) -> f64 {
        [0.0, CA, 6.0, 8.0][self as usize]
    }

    /// The Sudakov factor goes like x^(-p), with p from 0 to about 0.8 C_R as y and mu grow. This is
    /// the p that is kept out of the interpolation in x.
    pub(crate) fn power_of_x(self) -> f64 {
        0.35 * self.casimir()
    }

    #[allow(clippy::trivially_copy_pass_by_ref)] // For serde.
    pub(crate) fn is_singlet(&self) -> bool {
        *self == Self::Singlet
    }

    #[inline]
    pub(crate) fn has_quarks(self) -> bool {
        matches!(self, Self::Singlet | Self::Octet)
    }

    /// How many of `nf` quark flavours it has.
    pub(crate) fn quarks(self, nf: usize) -> usize {
        if self.has_quarks() { nf } else { 0 }
    }

    /// What it stores of a parton with `nf` flavours, ascending.
    pub(crate) fn slots(self, nf: usize) -> Vec<Slot> {
        let partons = Parton::active(self.quarks(nf)).iter().map(|&parton| parton.into());
        partons.chain((self == Self::Octet).then_some(Slot::ANTISYMMETRIC)).collect_vec()
    }

    /// The ratio to the singlet DPD, for a pair that lies wholly in one multiplet.
    pub(crate) fn weight(self, [a, b]: [Slot; 2], multiplet: Multiplet) -> f64 {
        let root = |lowest: f64, of_parent: f64| {
            let square = if multiplet == Multiplet::Lowest { lowest } else { of_parent };
            square.abs().sqrt().copysign(square)
        };
        let (first, second) = (a.quark_number(), b.quark_number());
        let has_antisymmetric = a == Slot::ANTISYMMETRIC || b == Slot::ANTISYMMETRIC;
        match (self, first.abs() + second.abs()) {
            (Self::Singlet, _) => 1.0,
            (Self::Octet, 2.0) if first == second => root(-2.0, 0.0),
            (Self::Octet, 2.0) => root(8.0, -0.125),
            (Self::Octet, 1.0) if has_antisymmetric => (first + second) * root(-4.5, -4.5),
            (Self::Octet, 1.0) => root(2.5, 2.5),
            (Self::Octet, _) if a != b => 0.0,
            (Self::Octet, _) if has_antisymmetric => root(-8.0, -2.0),
            (Self::Octet, _) => root(8.0, 2.0),
            (Self::Decuplet, 0.0) => root(-20.0, 0.0),
            (Self::TwentySeven, 0.0) => root(27.0, -3.0),
            _ => 0.0,
        }
    }

    /// The factor of the real emission from a quark and from a gluon: 2 C (1 - c) = C_R.
    pub(crate) fn diagonal_factors(self) -> [f64; 2] {
        [CF, CA].map_each(|casimir| 1.0 - 0.5 * self.casimir() / casimir)
    }
}
