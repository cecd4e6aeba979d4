//! Single parton distributions.

pub mod lhapdf;
