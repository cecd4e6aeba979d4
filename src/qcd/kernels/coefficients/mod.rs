//! The long lists of numbers in the N3LO kernels.

pub mod matching_gluon;
pub mod matching_heavy;
pub mod matching_quark;
pub mod non_singlet;
pub mod singlet;
