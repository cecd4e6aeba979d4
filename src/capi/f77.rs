//! Entries for Fortran alone, which are not in the C header: the FORTRAN 77 routines of
//! docs/fortran.md, and one that the module needs.
//!
//! Fortran passes arguments by address, and the length of a string by value after them. That length
//! is an `int` or a `size_t`, depending on the compiler: reading an `int` suits both.

use std::ffi::{CStr, OsStr, c_char, c_int};
use std::os::unix::ffi::OsStrExt;
use std::sync::{PoisonError, RwLock};

use super::boundary::{call, last_error, number, output};
use super::constants::{to_count, to_pair};
use super::pointers::{array, array_mut, fill, fixed, string, subprocesses};
use crate::error::{Result, ensure, error};
use crate::{Card, Table, text};

/// Handle n is entry n - 1. None is used twice, so that a closed one stays an error.
static TABLES: RwLock<Vec<Option<Table>>> = RwLock::new(Vec::new());

fn register(table: Table) -> Result<c_int> {
    let mut tables = TABLES.write().unwrap_or_else(PoisonError::into_inner);
    let handle = c_int::try_from(tables.len() + 1);
    let handle = handle.map_err(|_| error!(Memory, "all integer handles have been used"))?;
    tables.push(Some(table));
    Ok(handle)
}

/// A copy, which stays valid even if another thread closes the handle.
fn look_up(handle: c_int) -> Result<Table> {
    let tables = TABLES.read().unwrap_or_else(PoisonError::into_inner);
    match tables.get((handle as usize).wrapping_sub(1)) {
        Some(Some(table)) => Ok(table.clone()),
        Some(None) => Err(error!(Argument, "handle = {handle} has been closed")),
        None => Err(error!(Argument, "handle = {handle} does not come from CDPD_OPEN")),
    }
}

unsafe fn read<T: Copy>(argument: *const T) -> Result<T> {
    Ok(array("an argument", argument, 1)?[0])
}

/// Without the blanks that pad it. As in the module, a NUL ends it too.
unsafe fn trimmed<'a>(name: &str, start: *const c_char, length: c_int) -> Result<&'a [u8]> {
    let padded = array(name, start.cast(), to_count("a string's length", length)?)?;
    Ok(CStr::from_bytes_until_nul(padded).map_or(padded.trim_ascii_end(), CStr::to_bytes))
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_open_(
    path: *const c_char,
    handle: *mut c_int,
    status: *mut c_int,
    length: c_int,
) {
    let open = || {
        let path = trimmed("path", path, length)?;
        ensure!(!path.is_empty(), Argument, "the path is empty");
        register(Table::open(OsStr::from_bytes(path))?)
    };
    fill(status, 1, output(handle, 0, open));
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_open_text_(
    card: *const c_char,
    handle: *mut c_int,
    status: *mut c_int,
    length: c_int,
) {
    let open = || register(text::decode(trimmed("card", card, length)?).parse::<Card>()?.table()?);
    fill(status, 1, output(handle, 0, open));
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_xxf_(
    handle: *const c_int,
    pid1: *const c_int,
    pid2: *const c_int,
    x1: *const f64,
    x2: *const f64,
    y: *const f64,
    mu1: *const f64,
    mu2: *const f64,
    value: *mut f64,
    status: *mut c_int,
) {
    let xxf = || {
        let (pair, mu) = (to_pair(read(pid1)?, read(pid2)?)?, [read(mu1)?, read(mu2)?]);
        look_up(read(handle)?)?.xxf(pair, read(x1)?, read(x2)?, read(y)?, mu)
    };
    fill(status, 1, number(value, xxf));
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_integrated_f_(
    handle: *const c_int,
    pid1: *const c_int,
    pid2: *const c_int,
    x1: *const f64,
    x2: *const f64,
    mu1: *const f64,
    mu2: *const f64,
    y_min: *const f64,
    value: *mut f64,
    status: *mut c_int,
) {
    let integral = || {
        let (pair, mu) = (to_pair(read(pid1)?, read(pid2)?)?, [read(mu1)?, read(mu2)?]);
        Ok(look_up(read(handle)?)?
            .integrated_f(pair, read(x1)?, read(x2)?, mu, read(y_min)?)?
            .value)
    };
    fill(status, 1, number(value, integral));
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_luminosity_(
    a: *const c_int,
    b: *const c_int,
    pids: *const c_int,
    x: *const f64,
    mu1: *const f64,
    mu2: *const f64,
    y_min: *const f64,
    value: *mut f64,
    status: *mut c_int,
) {
    let luminosity = || {
        let (a, b) = (look_up(read(a)?)?, look_up(read(b)?)?);
        let (term, mu) = (subprocesses(1, pids, std::ptr::null())?, [read(mu1)?, read(mu2)?]);
        Ok(a.luminosity(&b, &term, fixed("x", x)?, mu, read(y_min)?)?.value)
    };
    fill(status, 1, number(value, luminosity));
}

/// Handle 0, which a failed open leaves, is fine.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_close_(handle: *const c_int, status: *mut c_int) {
    let close = || {
        let handle = read(handle)?;
        if handle != 0 {
            // With this copy alive, the memory is released outside the lock.
            let _table = look_up(handle)?;
            TABLES.write().unwrap_or_else(PoisonError::into_inner)[handle as usize - 1] = None;
        }
        Ok(())
    };
    fill(status, 1, call(close));
}

/// Cut or padded with blanks, like any Fortran assignment.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_error_message_(text: *mut c_char, length: c_int) {
    let message = CStr::from_ptr(last_error()).to_bytes();
    let text = array_mut("text", text.cast::<u8>(), length.max(0) as usize).unwrap_or_default();
    text.fill(b' ');
    text.iter_mut().zip(message).for_each(|(to, from)| *to = *from);
}

/// How the module leaves the message of one of its own checks.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_module_refuse_(message: *const c_char) -> c_int {
    call(|| Err(error!(Argument, "{}", string("message", message)?)))
}
