//! Double parton distributions on Chebyshev grids.

mod error;
pub mod pdf;
pub mod qcd;
mod text;

pub use error::{Error, ErrorKind, Result};
