//! What a DPD or table knows of its starting condition.

use std::ffi::{c_char, c_int};

use super::call::{self, handle};
use super::constants::to_parts;
use super::dpd::cdpd_dpd;
use super::pdf::cdpd_pdf;
use super::pointers::get;
use super::table::cdpd_table;

/// What a user should know before trusting it, one line each; empty if there is nothing. After
/// integrals over y, it also says if their scale was too low for the model, or a result negative.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_dpd_notes(
    dpd: *const cdpd_dpd,
    size: usize,
    text: *mut c_char,
    length: *mut usize,
) -> c_int {
    call::text(size, text, length, &|| Ok(get("dpd", dpd)?.notes().join("\n")))
}

/// Its starting condition in words. This fails, and says why, for a DPD that has no source, such as
/// one from a callback, from node values or from a file of format 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_dpd_source(
    dpd: *const cdpd_dpd,
    size: usize,
    text: *mut c_char,
    length: *mut usize,
) -> c_int {
    call::text(size, text, length, &|| Ok(get("dpd", dpd)?.source()?.to_string()))
}

/// The proton's unpolarised PDF as the source uses it, which is the one for effective cross
/// sections and sum rules. A saved file keeps it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_dpd_pdf(dpd: *const cdpd_dpd, out: *mut *mut cdpd_pdf) -> c_int {
    handle(out, &|| get("dpd", dpd)?.pdf())
}

/// One part of the model alone, built anew from the source. It stands at scales of its own.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_dpd_part(
    dpd: *const cdpd_dpd,
    parts: c_int,
    out: *mut *mut cdpd_dpd,
) -> c_int {
    handle(out, &|| get("dpd", dpd)?.part(to_parts(parts)?))
}

/// As cdpd_dpd_notes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_table_notes(
    table: *const cdpd_table,
    size: usize,
    text: *mut c_char,
    length: *mut usize,
) -> c_int {
    call::text(size, text, length, &|| Ok(get("table", table)?.notes().join("\n")))
}

/// As cdpd_dpd_source.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_table_source(
    table: *const cdpd_table,
    size: usize,
    text: *mut c_char,
    length: *mut usize,
) -> c_int {
    call::text(size, text, length, &|| Ok(get("table", table)?.source()?.to_string()))
}

/// As cdpd_dpd_pdf.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_table_pdf(
    table: *const cdpd_table,
    out: *mut *mut cdpd_pdf,
) -> c_int {
    handle(out, &|| get("table", table)?.pdf())
}

/// A table of one part of the model alone, with the same settings.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_table_part(
    table: *const cdpd_table,
    parts: c_int,
    out: *mut *mut cdpd_table,
) -> c_int {
    handle(out, &|| get("table", table)?.part(to_parts(parts)?))
}
