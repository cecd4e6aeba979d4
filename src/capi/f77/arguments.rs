//! Fortran passes arguments by address, and the length of a string by value after them.
//!
//! That length is an `int` or a `size_t`, depending on the compiler, and an INTEGER has 4 or 8
//! bytes, depending on its flags. Reading an `int` suits all single numbers. Only arrays and
//! outputs need the true size.

use std::ffi::{CStr, OsStr, c_char, c_int};
use std::os::unix::ffi::OsStrExt;
use std::sync::atomic::{AtomicI32, Ordering::Relaxed};

use crate::capi::constants::to_count;
use crate::capi::pointers::{array, array_mut, fill, fixed, four_partons};
use crate::card::Card;
use crate::error::{Result, ensure};
use crate::qcd::Parton;
use crate::text;

const UNKNOWN: c_int = 0;
/// An argument has shown that they cannot have 8 bytes.
const SHORT: c_int = 1;
/// The size of the program's INTEGER if it has told us, or else one of the above.
static INTEGER_BYTES: AtomicI32 = AtomicI32::new(UNKNOWN);

pub fn set_integer_bytes(bytes: c_int) -> Result<()> {
    ensure!(bytes == 4 || bytes == 8, Argument, "bytes = {bytes}: an INTEGER has 4 or 8");
    INTEGER_BYTES.store(bytes, Relaxed);
    Ok(())
}

fn learn_that_integers_are_short() {
    if INTEGER_BYTES.load(Relaxed) == UNKNOWN {
        let _ = INTEGER_BYTES.compare_exchange(UNKNOWN, SHORT, Relaxed, Relaxed);
    }
}

pub unsafe fn read<T: Copy>(argument: *const T) -> Result<T> {
    Ok(array("an argument", argument, 1)?[0])
}

pub unsafe fn write_integers<const N: usize>(out: *mut c_int, values: [c_int; N]) {
    if !out.addr().is_multiple_of(8) {
        learn_that_integers_are_short();
    }
    match INTEGER_BYTES.load(Relaxed) {
        8 if !out.is_null() => out.cast::<[i64; N]>().write_unaligned(values.map(i64::from)),
        _ => fill(out.cast(), 1, values),
    }
}

pub unsafe fn finish(status: *mut c_int, code: c_int) {
    write_integers(status, [code]);
}

/// As 4-byte INTEGERs, the 8-byte (2, 2, -1, -1) is (2, 0, 2, 0), which are partons too. While the
/// size is unknown, an array that names different partons in the two readings is refused.
pub unsafe fn partons(pids: *const c_int) -> Result<[Parton; 4]> {
    let short: [c_int; 4] = fixed("pids", pids)?;
    let long = || {
        #[allow(clippy::cast_ptr_alignment)] // The next line checks it.
        let long = pids.cast::<[i64; 4]>();
        let long = if long.is_aligned() { long.read_volatile() } else { long.read_unaligned() };
        four_partons(long.map(|pid| pid.try_into().unwrap_or(c_int::MAX)))
    };
    match INTEGER_BYTES.load(Relaxed) {
        8 => return long(),
        4 | SHORT => return four_partons(short),
        _ => {}
    }
    let partons = four_partons(short)?;
    let may_be_long =
        pids.addr().is_multiple_of(8) && [short[1], short[3]] == [short[0] >> 31, short[2] >> 31];
    // The second half may lie beyond the array, so look at it only within the same page.
    let can_look = pids.addr() % 4096 + 32 <= 4096;
    match may_be_long.then(|| can_look.then(long)) {
        None | Some(Some(Err(_))) => learn_that_integers_are_short(),
        Some(other) => {
            ensure!(
                other == Some(Ok(partons)),
                Argument,
                "PIDS seems to hold 8-byte INTEGERs, as with -fdefault-integer-8 or -i8: first CALL \
             CDPD_INTEGER_BYTES(8, STATUS), or with 4 if it does not"
            );
        }
    }
    Ok(partons)
}

/// To fill an array of INTEGERs. What we have learnt does not count: it changes with the stack.
pub fn require_integer_bytes() -> Result<()> {
    ensure!(
        INTEGER_BYTES.load(Relaxed) >= 4,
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

pub unsafe fn path<'a>(start: *const c_char, length: c_int) -> Result<&'a OsStr> {
    let path = trimmed("path", start, length)?;
    ensure!(!path.is_empty(), Argument, "the path is empty");
    Ok(OsStr::from_bytes(path))
}

pub unsafe fn card(start: *const c_char, length: c_int) -> Result<Card> {
    text::decode(trimmed("card", start, length)?).parse()
}

/// Cut or padded with blanks, like any Fortran assignment.
pub unsafe fn assign_text(text: *mut c_char, length: c_int, value: &[u8]) {
    let text = array_mut("text", text.cast::<u8>(), length.max(0) as usize).unwrap_or_default();
    text.fill(b' ');
    text.iter_mut().zip(value).for_each(|(to, from)| *to = *from);
}
