//! One module for each subcommand.

pub mod build;
pub mod eval;
pub mod figures;
pub mod info;
pub mod init;
pub mod lumi;
pub mod plot;
pub mod reweight;
pub mod sumrules;

/// 2 exp(-gamma_E): a distance y goes with the scale b0/y.
const B0: f64 = 1.1229189671337703;
