//! Fortran passes arguments by address, and the length of a string by value after them.
//!
//! That length is an `int` or a `size_t`, depending on the compiler, and an INTEGER has 4 or 8
//! bytes, depending on its flags. Reading an `int` suits all single numbers. Only arrays and
//! outputs need the true size.

use std::ffi::{CStr, c_char, c_int};
use std::path::Path;
use std::sync::atomic::{AtomicBool, AtomicI32, Ordering::Relaxed};

use crate::capi::call::call;
use crate::capi::constants::to_count;
use crate::capi::pointers::{array, array_mut, fill, fixed, to_path};
use crate::card::Card;
use crate::compute::MapEach;
use crate::error::{Result, ensure};
use crate::qcd::Parton;
use crate::text;

const UNKNOWN: c_int = 0;
/// The size of the program's INTEGER, once it has told us.
static INTEGER_BYTES: AtomicI32 = AtomicI32::new(UNKNOWN);
/// Whether it has passed four partons that no array of 8-byte INTEGERs could have given.
static HAS_PASSED_SHORT_IDS: AtomicBool = AtomicBool::new(false);

pub fn set_integer_bytes(bytes: c_int) -> Result<()> {
    ensure!(bytes == 4 || bytes == 8, Argument, "bytes = {bytes}: an INTEGER has 4 or 8");
    INTEGER_BYTES.store(bytes, Relaxed);
    Ok(())
}

pub unsafe fn read<T: Copy>(argument: *const T) -> Result<T> {
    Ok(array("an argument", argument, 1)?[0])
}

pub unsafe fn write_integers<const N: usize>(out: *mut c_int, values: [c_int; N]) {
    match INTEGER_BYTES.load(Relaxed) {
        8 if !out.is_null() => out.cast::<[i64; N]>().write_unaligned(values.map(i64::from)),
        _ => fill(out.cast(), 1, values),
    }
}

pub unsafe fn finish(status: *mut c_int, code: c_int) {
    write_integers(status, [code]);
}

/// They count as 4-byte ones until the program has told us otherwise.
pub unsafe fn four_integers(name: &str, start: *const c_int) -> Result<[c_int; 4]> {
    if INTEGER_BYTES.load(Relaxed) != 8 {
        return fixed(name, start);
    }
    let long: [[u8; 8]; 4] = fixed(name, start.cast())?;
    Ok(long.map_each(|bytes| i64::from_ne_bytes(bytes).try_into().unwrap_or(c_int::MAX)))
}

/// The four PDG ids of a call that has these other INTEGER arguments.
///
/// Until the program has told us the size, only 16 bytes may be read. Those of the 8-byte
/// (2, 2, -1, -1) are the 4-byte (2, 0, 2, 0), so ids that could be such a first half are refused.
/// Four gluons are not, since many 4-byte programs ask for nothing else.
pub unsafe fn pdg_ids(pids: *const c_int, others: &[*const c_int]) -> Result<[c_int; 4]> {
    let bytes = INTEGER_BYTES.load(Relaxed);
    let ids = four_integers("pids", pids)?;
    if bytes == 8 {
        return Ok(ids);
    }
    // The upper half of a small 8-byte number is its sign: 0 or -1.
    let is_one_number = |lower: c_int, upper: c_int| upper == if lower < 0 { -1 } else { 0 };
    // Compilers place 8-byte numbers at multiples of 8.
    let has_long_alignment = |integer: &*const c_int| integer.addr().is_multiple_of(8);
    let may_be_long = is_one_number(ids[0], ids[1])
        && is_one_number(ids[2], ids[3])
        && others.iter().chain([&pids]).all(has_long_alignment);
    if !may_be_long && Parton::from_pids(ids).is_ok() {
        HAS_PASSED_SHORT_IDS.store(true, Relaxed);
    }
    ensure!(
        bytes == 4 || HAS_PASSED_SHORT_IDS.load(Relaxed) || !may_be_long || ids == [0; 4],
        Argument,
        "PIDS = {ids:?} may be half of an array of 8-byte INTEGERs: first CALL \
         CDPD_INTEGER_BYTES(8, STATUS) under -fdefault-integer-8 or -i8, or else with 4"
    );
    Ok(ids)
}

/// An array of INTEGERs cannot be filled without their size.
pub fn require_integer_bytes() -> Result<()> {
    ensure!(
        INTEGER_BYTES.load(Relaxed) != UNKNOWN,
        Argument,
        "to receive PIDS, first CALL CDPD_INTEGER_BYTES(4, STATUS), or with 8 under \
         -fdefault-integer-8 or -i8"
    );
    Ok(())
}

/// Without the blanks that pad it. As in the module, a NUL ends it too.
pub unsafe fn trimmed<'a>(name: &str, start: *const c_char, length: c_int) -> Result<&'a [u8]> {
    let padded = array(name, start.cast(), to_count("a string's length", length)?)?;
    Ok(CStr::from_bytes_until_nul(padded).map_or(padded.trim_ascii_end(), CStr::to_bytes))
}

pub unsafe fn path<'a>(start: *const c_char, length: c_int) -> Result<&'a Path> {
    to_path(trimmed("path", start, length)?)
}

pub unsafe fn card(start: *const c_char, length: c_int) -> Result<Card> {
    text::decode(trimmed("card", start, length)?).parse()
}

/// A routine that yields a text, which is blank after a failure.
pub unsafe fn give_text(
    text: *mut c_char,
    length: c_int,
    status: *mut c_int,
    body: &dyn Fn() -> Result<String>,
) {
    assign_text(text, length, b"");
    finish(status, call(&|| body().map(|found| assign_text(text, length, found.as_bytes()))));
}

/// Cut or padded with blanks, like any Fortran assignment.
pub unsafe fn assign_text(text: *mut c_char, length: c_int, value: &[u8]) {
    let text = array_mut("text", text.cast::<u8>(), length.max(0) as usize).unwrap_or_default();
    text.fill(b' ');
    text.iter_mut().zip(value).for_each(|(to, from)| *to = *from);
}
