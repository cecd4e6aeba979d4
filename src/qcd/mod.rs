//! Perturbative QCD: flavours, the coupling and all kernels. Knows nothing of grids.

mod colour;
mod constants;
mod coupling;
mod hadron;
pub(crate) mod kernels;
mod labels;
mod parton_id;
mod theory;

pub use colour::{Colour, OctetGluon};
pub use constants::{B0, GEV2_MB};
pub use hadron::Hadron;
pub use labels::{Approximation, Order, Parton, Polarization};
pub use parton_id::PartonId;
pub use theory::{Scale, Theory};

pub(crate) use colour::{Multiplet, SLOTS, Slot};
pub(crate) use constants::{DEFAULT_SQRT_S, GEV2_PB, M_Z};
pub(crate) use coupling::Beta;
pub(crate) use labels::{Species, checked_helicities};
pub(crate) use theory::active_flavors;
