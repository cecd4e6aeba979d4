//! The rules for pointers from C: handles, arrays and strings.

use std::borrow::Cow;
use std::cell::Cell;
use std::ffi::{CStr, OsStr, c_char, c_int};
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

use crate::bindings::{self, Distribution, Summed};
use crate::error::{Error, Result, ensure, error};
use crate::luminosity::Channels;
use crate::qcd::Parton;

/// An opaque C type, whose pointers really point to a `Tagged<Inner>`.
pub trait Handle {
    type Inner: Clone;
    /// Its place in `KINDS`.
    const KIND: u64;
}

const KINDS: [&str; 10] = [
    "grid",
    "theory",
    "pdf",
    "model",
    "dpd",
    "table",
    "convolution",
    "collision",
    "study",
    "process",
];
const FIRST_TAG: u64 = 0x6368_6562_6470_6400;

/// Fortran passes all handles as one type, so each says what it is.
#[repr(C)]
struct Tagged<T> {
    tag: u64,
    inner: T,
}

pub fn new_handle<H: Handle>(inner: H::Inner) -> *mut H {
    Box::into_raw(Box::new(Tagged { tag: FIRST_TAG + H::KIND, inner })).cast()
}

#[inline]
unsafe fn checked<H: Handle>(name: &str, handle: *const H) -> Result<*mut Tagged<H::Inner>> {
    let kind =
        (!handle.is_null()).then(|| handle.cast::<u64>().read_unaligned().wrapping_sub(FIRST_TAG));
    if kind == Some(H::KIND) {
        Ok(handle.cast_mut().cast())
    } else {
        Err(wrong_handle(name, kind, H::KIND))
    }
}

#[cold]
#[inline(never)]
fn wrong_handle(name: &str, kind: Option<u64>, wanted: u64) -> Error {
    let found = match kind.map(|kind| KINDS.get(kind as usize)) {
        None => "NULL".into(),
        Some(None) => "no live handle".into(),
        Some(Some(found)) => format!("a cdpd_{found}"),
    };
    error!(Argument, "`{name}` is {found}, but must be a cdpd_{}", KINDS[wanted as usize])
}

thread_local!(pub static HAS_PROGRESS_CALLBACK: Cell<bool> = const { Cell::new(false) });

/// A callback may free or change any handle, so a call that might run one works on a clone. Other
/// calls borrow, since threads that count references on one object slow each other.
#[inline]
pub unsafe fn get<'a, H: Handle>(name: &str, handle: *const H) -> Result<Cow<'a, H::Inner>> {
    let inner = &(*checked(name, handle)?).inner;
    Ok(if HAS_PROGRESS_CALLBACK.get() { cloned(inner) } else { Cow::Borrowed(inner) })
}

/// Every call would otherwise hold a copy of this code.
#[cold]
#[inline(never)]
fn cloned<'a, T: Clone>(inner: &T) -> Cow<'a, T> {
    Cow::Owned(inner.clone())
}

/// A clone, for a call that takes a callback, which may free the handle.
pub unsafe fn keep<H: Handle>(name: &str, handle: *const H) -> Result<H::Inner> {
    get(name, handle).map(Cow::into_owned)
}

pub unsafe fn get_mut<'a, H: Handle>(name: &str, handle: *mut H) -> Result<&'a mut H::Inner> {
    Ok(&mut (*checked(name, handle)?).inner)
}

pub unsafe fn optional<'a, H: Handle>(
    name: &str,
    handle: *const H,
) -> Result<Option<Cow<'a, H::Inner>>> {
    (!handle.is_null()).then(|| get(name, handle)).transpose()
}

pub unsafe fn free_handle<H: Handle>(handle: *mut H) -> Result<()> {
    if !handle.is_null() {
        let tagged = checked("the handle to free", handle)?;
        // Until the memory is reused, a second use is then an error and not a crash.
        (&raw mut (*tagged).tag).write_volatile(0);
        drop(Box::from_raw(tagged));
    }
    Ok(())
}

#[inline]
fn check_array<T>(name: &str, start: *const T, n: usize) -> Result<()> {
    let is_fine = !start.is_null() && start.is_aligned() && n <= (1 << 46) / size_of::<T>();
    if is_fine { Ok(()) } else { Err(wrong_array(name, start.is_null(), start.is_aligned(), n)) }
}

#[cold]
#[inline(never)]
fn wrong_array(name: &str, is_null: bool, is_aligned: bool, n: usize) -> Error {
    match (is_null, is_aligned) {
        (true, _) => error!(Argument, "{name} is NULL"),
        (_, false) => error!(Argument, "{name} is not aligned"),
        _ => error!(Argument, "{name} cannot have {} elements", n as isize),
    }
}

/// An empty array may be NULL.
pub unsafe fn array<'a, T>(name: &str, start: *const T, n: usize) -> Result<&'a [T]> {
    if n == 0 {
        return Ok(&[]);
    }
    check_array(name, start, n).map(|()| std::slice::from_raw_parts(start, n))
}

#[inline]
pub unsafe fn array_mut<'a, T>(name: &str, start: *mut T, n: usize) -> Result<&'a mut [T]> {
    if n == 0 {
        return Ok(&mut []);
    }
    check_array(name, start, n).map(|()| std::slice::from_raw_parts_mut(start, n))
}

pub unsafe fn fixed<T: Copy, const N: usize>(name: &str, start: *const T) -> Result<[T; N]> {
    Ok(array(name, start.cast(), 1)?[0])
}

/// Fills an output, unless it is NULL.
#[inline]
pub unsafe fn fill<T: Copy>(start: *mut T, n: usize, value: T) {
    if !start.is_null() {
        array_mut("", start, n).unwrap_or_default().fill(value);
    }
}

pub unsafe fn bytes<'a>(name: &str, start: *const c_char) -> Result<&'a [u8]> {
    check_array(name, start, 1).map(|()| CStr::from_ptr(start).to_bytes())
}

pub unsafe fn string<'a>(name: &str, start: *const c_char) -> Result<&'a str> {
    let bytes = bytes(name, start)?;
    str::from_utf8(bytes)
        .map_err(|_| error!(Argument, "{name} = \"{}\" is not UTF-8", bytes.escape_ascii()))
}

pub unsafe fn path<'a>(start: *const c_char) -> Result<&'a Path> {
    to_path(bytes("path", start)?)
}

pub fn to_path(bytes: &[u8]) -> Result<&Path> {
    ensure!(!bytes.is_empty(), Argument, "the path is empty");
    Ok(Path::new(OsStr::from_bytes(bytes)))
}

pub unsafe fn partons(name: &str, pids: *const c_int, n: usize) -> Result<Vec<Parton>> {
    bindings::selection(array(name, pids, n)?)
}

pub unsafe fn channels<'a>(first: *const f64, second: *const f64) -> Result<[&'a Channels; 2]> {
    Ok([&array("first", first.cast(), 1)?[0], &array("second", second.cast(), 1)?[0]])
}

/// [`bindings::summed`] for n terms. The weights may be NULL.
pub unsafe fn summed<T: Distribution>(
    beams: [&T; 2],
    n: usize,
    pids: *const c_int,
    weights: *const f64,
) -> Result<Summed<'_, T>> {
    let pids = array("pids", pids.cast(), n)?;
    let weights = (!weights.is_null()).then(|| array("weights", weights, n)).transpose()?;
    bindings::summed(beams, pids, weights)
}
