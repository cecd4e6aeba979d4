//! The one way in from C: no panic, trap or half-written output gets past it.
//!
//! Bodies come as `&dyn Fn`, so that all this is compiled once, and not into each of the calls.

use std::cell::{Cell, RefCell};
use std::ffi::{CString, c_char, c_int};
use std::panic::set_hook;
use std::sync::Once;

use super::constants::{CDPD_OK, status};
use super::pointers::{self, Handle};
use crate::bindings::catch_panic;
use crate::chebyshev::Estimate;
use crate::compute::FloatMode;
use crate::error::{Error, Result, ensure, error};

thread_local!(static LAST_ERROR: RefCell<CString> = RefCell::default());

pub fn last_error() -> *const c_char {
    LAST_ERROR.try_with(|message| message.borrow().as_ptr()).unwrap_or(c"".as_ptr())
}

#[inline(never)]
pub fn call(body: &dyn Fn() -> Result<()>) -> c_int {
    static SILENCE: Once = Once::new();
    // A panic's message goes to the caller, not to the host's terminal.
    SILENCE.call_once(|| set_hook(Box::new(|_| ())));
    let _host = FloatMode::standard();
    catch_panic(body).map_or_else(|error| fail(&error), |()| CDPD_OK)
}

#[cold]
fn fail(error: &Error) -> c_int {
    let message = CString::new(error.to_string().replace('\0', "\\0")).unwrap_or_default();
    let _ = LAST_ERROR.try_with(|last| last.replace(message));
    status(error.kind())
}

/// A call with one output, which is `failed` after a failure.
#[inline(never)]
pub unsafe fn output<T: Copy>(out: *mut T, failed: T, body: &dyn Fn() -> Result<T>) -> c_int {
    filling(out, 1, failed, |out| body().map(|value| out[0] = value))
}

/// A call that fills an array.
#[inline(never)]
pub unsafe fn outputs<T: Copy>(
    out: *mut T,
    n: usize,
    failed: T,
    body: &dyn Fn(&mut [T]) -> Result<()>,
) -> c_int {
    filling(out, n, failed, body)
}

#[inline]
unsafe fn filling<T: Copy>(
    out: *mut T,
    n: usize,
    failed: T,
    body: impl Fn(&mut [T]) -> Result<()>,
) -> c_int {
    let status = call(&|| body(pointers::array_mut("the output", out, n)?));
    if status != CDPD_OK {
        pointers::fill(out, n, failed);
    }
    status
}

/// A call whose array has one entry for each of a handle's nodes. If `check` finds their number
/// wrong, the array's length is unknown, and nothing is written.
pub unsafe fn node_outputs<H: Handle, T: Copy>(
    nodes: *const H,
    check: &dyn Fn(&H::Inner) -> Result<()>,
    (out, n, failed): (*mut T, usize, T),
    body: &dyn Fn(&mut [T]) -> Result<()>,
) -> c_int {
    match call(&|| pointers::get("", nodes).map_or(Ok(()), |nodes| check(&nodes))) {
        CDPD_OK => outputs(out, n, failed, body),
        status => status,
    }
}

pub unsafe fn number(out: *mut f64, body: &dyn Fn() -> Result<f64>) -> c_int {
    output(out, f64::NAN, body)
}

pub unsafe fn handle<H: Handle>(out: *mut *mut H, body: &dyn Fn() -> Result<H::Inner>) -> c_int {
    output(out, std::ptr::null_mut(), &|| body().map(pointers::new_handle))
}

/// A call with several numbers as outputs. All but the first may be NULL.
pub unsafe fn numbers<const N: usize>(
    out: [*mut f64; N],
    body: &dyn Fn() -> Result<[f64; N]>,
) -> c_int {
    let found = Cell::new([f64::NAN; N]);
    let status = number(out[0], &|| {
        found.set(body()?);
        Ok(found.get()[0])
    });
    out.into_iter().zip(found.get()).for_each(|(out, value)| pointers::fill(out, 1, value));
    status
}

pub unsafe fn estimate(
    value: *mut f64,
    error: *mut f64,
    body: &dyn Fn() -> Result<Estimate>,
) -> c_int {
    numbers([value, error], &|| body().map(|found| [found.value, found.error]))
}

pub unsafe fn estimates(
    n: usize,
    values: *mut f64,
    errors: *mut f64,
    body: &dyn Fn(&mut [Estimate]) -> Result<()>,
) -> c_int {
    pointers::fill(errors, n, f64::NAN);
    outputs(values, n, f64::NAN, &|values| {
        let mut found = Vec::new();
        found.try_reserve_exact(n).map_err(|_| error!(Memory, "out of memory for {n} results"))?;
        found.resize(n, Estimate::default());
        body(&mut found)?;
        values.iter_mut().zip(&found).for_each(|(to, from)| *to = from.value);
        if !errors.is_null() {
            let errors = pointers::array_mut("errors", errors, n)?;
            errors.iter_mut().zip(&found).for_each(|(to, from)| *to = from.error);
        }
        Ok(())
    })
}

pub unsafe fn text(
    size: usize,
    text: *mut c_char,
    length: *mut usize,
    body: &dyn Fn() -> Result<String>,
) -> c_int {
    pointers::fill(text, size.min(1), 0);
    pointers::fill(length, 1, 0);
    call(&|| {
        let found = body()?.replace('\0', "\\0");
        pointers::fill(length, 1, found.len());
        if !text.is_null() {
            ensure!(
                found.len() < size,
                Argument,
                "size = {size}, but the text needs {} bytes",
                found.len() + 1
            );
            let out = pointers::array_mut("text", text.cast::<u8>(), found.len() + 1)?;
            out.copy_from_slice(&[found.as_bytes(), &[0]].concat());
        }
        Ok(())
    })
}

pub unsafe fn free<H: Handle>(handle: *mut H) {
    call(&|| pointers::free_handle(handle));
}

pub fn callback<F>(name: &str, function: Option<F>) -> Result<F> {
    function.ok_or_else(|| error!(Argument, "the callback `{name}` is NULL"))
}

/// Runs a callback; `place` says where, should it fail.
pub fn call_back(run: impl FnOnce() -> c_int, place: impl FnOnce() -> String) -> Result<()> {
    let status = FloatMode::around(run);
    ensure!(status == 0, Callback, "the callback returned {status} at {}", place());
    Ok(())
}
