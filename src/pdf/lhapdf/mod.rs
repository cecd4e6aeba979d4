//! LHAPDF sets.
