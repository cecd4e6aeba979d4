//! The C interface: checks arguments, calls Rust and maps errors.
//!
//! Every function here is unsafe for the same reason, which is C's usual contract: a pointer is
//! NULL or points to as much as the header says, and a handle has not been freed. All raw access
//! is in `pointers.rs`; all entries pass through `call.rs`.
#![allow(
    non_camel_case_types,
    unsafe_op_in_unsafe_fn,
    clippy::missing_safety_doc,
    clippy::too_many_arguments
)]

mod call;
mod card;
mod collision;
mod collision_events;
mod collision_processes;
mod constants;
mod convolution;
mod direct;
mod dpd;
mod dpd_integrals;
mod dpd_new;
/// cbindgen:ignore
mod f77;
mod general;
mod grid;
mod model;
mod pdf;
mod pointers;
mod process;
mod source;
mod study;
mod table;
mod table_integrals;
mod theory;
