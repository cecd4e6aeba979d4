//! From the partons that a user names to those that are stored, which are the proton's and include
//! both gluons of an octet.

use std::borrow::Cow;

use super::{Dpd, Header};
use crate::compute::MapEach;
use crate::error::{Result, ensure};
use crate::qcd::OctetGluon::{self, Antisymmetric};
use crate::qcd::{Colour, Parton, Slot};

const MIXED: &str = "one sum cannot have both gS and gA for the same parton: make a call for each";

impl Dpd {
    /// The same octet DPD, in which [`Parton::Gluon`] stands for these gluons as parton 1 and as
    /// parton 2. At first both are gS. Copies nothing.
    pub fn with_gluons(&self, gluons: [OctetGluon; 2]) -> Result<Self> {
        Ok(self.with_header(self.header.with_gluons(gluons)?))
    }

    /// [`Dpd::with_gluons`] for pairs of PDG ids, among which may be those of [`OctetGluon`].
    /// [`Parton::from_colour_pids`] gives the partons to ask it for.
    #[inline]
    pub fn for_pids(&self, pairs: impl IntoIterator<Item = [i32; 2]>) -> Result<Cow<'_, Self>> {
        let gluons = self.header.gluons_for(pairs)?;
        gluons.map_or(Ok(Cow::Borrowed(self)), |gluons| self.with_gluons(gluons).map(Cow::Owned))
    }

    pub(crate) fn uncounted(&self) -> Self {
        self.with_header(self.header.uncounted())
    }

    pub(super) fn with_header(&self, header: Header) -> Self {
        Self { header: Box::new(header), values: self.values.clone() }
    }

    /// [`Dpd::set_node_values`] for a pair of such ids.
    pub fn set_node_values_by_pids(&mut self, pids: [i32; 2], values: &[f64]) -> Result<()> {
        let (pair, own) = (Parton::from_colour_pids(pids)?, self.header.gluons);
        let gluons = self.for_pids([pids])?.header.gluons;
        self.header.gluons = gluons;
        let result = self.set_node_values(pair, values);
        self.header.gluons = own;
        result
    }
}

impl Header {
    pub fn with_gluons(&self, gluons: [OctetGluon; 2]) -> Result<Self> {
        let colour = self.setup.colour;
        ensure!(
            colour == Colour::Octet,
            Argument,
            "gS and gA (ids 81 and 82) are the gluons of an octet, but this DPD's colour is {colour}: ask for g"
        );
        let mut header = self.clone();
        header.gluons = gluons;
        Ok(header)
    }

    /// The gluons that these pairs name, if they name any as gS or gA.
    #[inline]
    pub fn gluons_for(
        &self,
        pairs: impl IntoIterator<Item = [i32; 2]>,
    ) -> Result<Option<[OctetGluon; 2]>> {
        let (mut named, mut has_plain) = ([None; 2], [false; 2]);
        for pair in pairs {
            for n in 0..2 {
                has_plain[n] |= matches!(pair[n], 0 | 21);
                let Some(gluon) = OctetGluon::from_pid(pair[n]) else { continue };
                let earlier = named[n].replace(gluon);
                ensure!(earlier.is_none_or(|earlier| earlier == gluon), Argument, "{MIXED}");
            }
        }
        let is_mixed = |n: usize| has_plain[n] && named[n].is_some_and(|g| g != self.gluons[n]);
        ensure!(!is_mixed(0) && !is_mixed(1), Argument, "{MIXED}");
        Ok((named != [None; 2]).then(|| [0, 1].map_each(|n| named[n].unwrap_or(self.gluons[n]))))
    }

    /// Where parton `n` is stored; `None` for a quark that vanishes in this colour or view.
    #[inline]
    pub fn slot(&self, n: usize, parton: Parton) -> Option<Slot> {
        let is_antisymmetric = self.gluons[n] == Antisymmetric;
        if parton == Parton::Gluon {
            return Some(if is_antisymmetric { Slot::ANTISYMMETRIC } else { Slot::GLUON });
        }
        let has_quarks = self.setup.colour.has_quarks() && !(is_antisymmetric && self.hides_quarks);
        has_quarks.then(|| self.hadron.in_proton(parton).into())
    }

    /// What its stored values are to be multiplied by.
    #[inline]
    pub fn sign(&self, n: usize, parton: Parton) -> f64 {
        let is_odd = self.gluons[n] == Antisymmetric && parton == Parton::Gluon;
        if is_odd && self.hadron.is_anti() { -1.0 } else { 1.0 }
    }

    /// The same for a pair.
    #[inline]
    pub fn pair_sign(&self, [a, b]: [Parton; 2]) -> f64 {
        self.sign(0, a) * self.sign(1, b)
    }

    /// Turns a pair's stored values into those of this view, or the other way round.
    #[inline]
    pub fn apply_sign(&self, pair: [Parton; 2], values: &mut [f64]) {
        if self.pair_sign(pair) < 0.0 {
            for value in values {
                *value = -*value;
            }
        }
    }
}
