//! A parton as a user names it, which in a colour octet tells its two gluons apart.

use std::fmt;
use std::str::FromStr;

use super::{OctetGluon, Parton};
use crate::error::{Error, Result};

/// A [`Parton`] or an [`OctetGluon`], for reading and printing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PartonId {
    parton: Parton,
    gluon: Option<OctetGluon>,
}

impl PartonId {
    /// From a PDG id, or from that of an [`OctetGluon`].
    #[inline]
    pub fn from_pid(pid: i32) -> Result<Self> {
        let [parton] = Parton::from_colour_pids([pid])?;
        Ok(Self { parton, gluon: OctetGluon::from_pid(pid) })
    }

    /// The id that [`Dpd::for_pids`](crate::Dpd::for_pids) takes.
    pub fn pid(self) -> i32 {
        self.gluon.map_or(self.parton.pid(), OctetGluon::pid)
    }

    /// The gluon for gS and for gA.
    pub fn parton(self) -> Parton {
        self.parton
    }
}

impl From<Parton> for PartonId {
    fn from(parton: Parton) -> Self {
        Self { parton, gluon: None }
    }
}

impl fmt::Display for PartonId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.gluon {
            Some(gluon) => gluon.fmt(f),
            None => self.parton.fmt(f),
        }
    }
}

impl FromStr for PartonId {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match text.trim().parse().or_else(|_| text.parse().map(OctetGluon::pid)) {
            Ok(pid) => Self::from_pid(pid),
            Err(_) => text.parse::<Parton>().map(Self::from),
        }
    }
}
