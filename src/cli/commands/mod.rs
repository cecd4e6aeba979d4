//! One module for each subcommand.

pub mod build;
pub mod check;
pub mod eval;
pub mod figures;
pub mod info;
pub mod init;
pub mod lumi;
pub mod merge;
pub mod plot;
pub mod predict;
pub mod reweight;
pub mod sumrules;
