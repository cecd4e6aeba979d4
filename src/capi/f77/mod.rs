//! Entries for Fortran alone, which are not in the C header: the FORTRAN 77 routines of
//! docs/fortran.md, and one that the module needs.
//!
//! No routine has the name of a C call, or `-fno-underscoring` would link it to that call.

mod arguments;
mod collision;
mod handles;
mod process;
mod table;

use std::ffi::{CStr, c_char, c_int};

use super::call::{call, last_error};
use super::pointers::string;
use crate::error::error;
use arguments::{assign_text, finish, give_text, read, set_integer_bytes};
use handles::{Object, with_process};

/// The handle that a failed open leaves is fine.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_close_(handle: *const c_int, status: *mut c_int) {
    finish(status, call(&|| handles::close(read(handle)?)));
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_notes_(
    handle: *const c_int,
    text: *mut c_char,
    status: *mut c_int,
    length: c_int,
) {
    give_text(text, length, status, &|| {
        let notes = match handles::look_up(read(handle)?)? {
            Object::Table(table) => table.notes(),
            Object::Collision(collision) => collision.notes(),
            Object::Process(_) => with_process(handle, |process| Ok(process.info().notes.clone()))?,
        };
        Ok(notes.join("\n"))
    });
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_integer_bytes_(bytes: *const c_int, status: *mut c_int) {
    finish(status, call(&|| set_integer_bytes(read(bytes)?)));
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_error_message_(text: *mut c_char, length: c_int) {
    assign_text(text, length, CStr::from_ptr(last_error()).to_bytes());
}

/// How the module leaves the message of one of its own checks.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_module_refuse_(message: *const c_char) -> c_int {
    call(&|| Err(error!(Argument, "{}", string("message", message)?)))
}
