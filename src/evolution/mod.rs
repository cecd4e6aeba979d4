//! Evolution and matching as matrices on an x grid (sections 3.3 and 3.4 of arXiv:2305.04845).

mod channel;
mod convolution;
mod evolver;
mod fixed_flavor;
mod matching;
mod operator;
mod series;

pub use convolution::Convolution;
pub use evolver::evolution_matrix;

pub(crate) use channel::to_flavor;
pub(crate) use evolver::{Evolver, Time};
pub(crate) use operator::Operator;
