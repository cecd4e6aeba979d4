//! Perturbative QCD: flavours, the coupling and all kernels. Knows nothing of grids.

pub mod kernels;
mod labels;

pub use labels::{Order, Parton, Polarization};
