//! Entries for Fortran alone, which are not in the C header.

use std::ffi::{c_char, c_int};

use super::boundary::call;
use super::pointers::string;
use crate::error::error;

/// How the Fortran module leaves the message of one of its own checks.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_module_refuse_(message: *const c_char) -> c_int {
    call(|| Err(error!(Argument, "{}", string("message", message)?)))
}
