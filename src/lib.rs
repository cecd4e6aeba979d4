//! Double parton distributions on Chebyshev grids.

mod error;
pub mod pdf;
pub mod qcd;

pub use error::{Error, ErrorKind, Result};
