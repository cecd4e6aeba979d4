//! Tables: a DPD at any scales.

use std::ffi::{c_char, c_int};

use super::call::{call, free, handle, number, output, outputs};
use super::constants::{to_hadron, to_nf, to_pair};
use super::dpd::cdpd_dpd;
use super::pointers::{Handle, array, get, partons};
use crate::error::Result;
use crate::table::Table;

/// A DPD at every pair of scales in a range.
pub struct cdpd_table;

impl Handle for cdpd_table {
    type Inner = Table;
    const KIND: u64 = 5;
}

unsafe fn points<'a>([x1, x2, y, mu1, mu2]: [*const f64; 5], n: usize) -> Result<[&'a [f64]; 5]> {
    Ok([
        array("x1", x1, n)?,
        array("x2", x2, n)?,
        array("y", y, n)?,
        array("mu1", mu1, n)?,
        array("mu2", mu2, n)?,
    ])
}

/// Each parton has the flavours that are active at its scale. The table shares the DPD's values,
/// and does its work when a value is first asked for.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_table_new(
    dpd: *const cdpd_dpd,
    mu_min: f64,
    mu_max: f64,
    out: *mut *mut cdpd_table,
) -> c_int {
    handle(out, &|| Table::new(&*get("dpd", dpd)?, [mu_min, mu_max], None))
}

/// As cdpd_table_new, with nf flavours at all scales.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_table_new_fixed_nf(
    dpd: *const cdpd_dpd,
    mu_min: f64,
    mu_max: f64,
    nf: c_int,
    out: *mut *mut cdpd_table,
) -> c_int {
    handle(out, &|| Table::new(&*get("dpd", dpd)?, [mu_min, mu_max], to_nf(nf)?))
}

/// The antiproton's table from the proton's, or back. The two share all memory and one budget.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_table_conjugate(
    table: *const cdpd_table,
    out: *mut *mut cdpd_table,
) -> c_int {
    handle(out, &|| Ok(get("table", table)?.conjugate()))
}

/// As cdpd_dpd_in_hadron. The two share all memory and one budget.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_table_in_hadron(
    table: *const cdpd_table,
    hadron: c_int,
    out: *mut *mut cdpd_table,
) -> c_int {
    handle(out, &|| Ok(get("table", table)?.in_hadron(to_hadron(hadron)?)))
}

/// CDPD_PROTON, or whichever hadron it is.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_table_hadron(table: *const cdpd_table, out: *mut c_int) -> c_int {
    output(out, -1, &|| Ok(get("table", table)?.hadron() as c_int))
}

/// A table of the same DPD that starts empty. `tolerance` is the relative error that 99% of its
/// values keep: 1e-6 to 0.1, by default 1e-5. A looser one is faster and smaller.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_table_with_tolerance(
    table: *const cdpd_table,
    tolerance: f64,
    out: *mut *mut cdpd_table,
) -> c_int {
    handle(out, &|| get("table", table)?.with_tolerance(tolerance))
}

/// The relative error that 99% of its values keep.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_table_tolerance(table: *const cdpd_table, out: *mut f64) -> c_int {
    number(out, &|| Ok(get("table", table)?.tolerance()))
}

/// The DPD that the table was made from. Copies no values.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_table_dpd(
    table: *const cdpd_table,
    out: *mut *mut cdpd_dpd,
) -> c_int {
    handle(out, &|| Ok(get("table", table)?.dpd()))
}

/// The lowest and the highest scale, in out[2].
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_table_mu_range(table: *const cdpd_table, out: *mut f64) -> c_int {
    output(out.cast(), [f64::NAN; 2], &|| Ok(get("table", table)?.mu_range()))
}

/// The number of flavours that the table uses at mu.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_table_nf(
    table: *const cdpd_table,
    mu: f64,
    out: *mut c_int,
) -> c_int {
    output(out, -1, &|| Ok(get("table", table)?.nf(mu)? as c_int))
}

/// Limits cdpd_table_memory; the default is 10^9 bytes. What does not fit takes milliseconds per
/// value.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_table_set_budget(table: *mut cdpd_table, bytes: usize) -> c_int {
    call(&|| get("table", table)?.set_budget(bytes))
}

/// The bytes that the table has taken so far, beyond those of its DPD and of a mapped file.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_table_memory(table: *const cdpd_table, out: *mut usize) -> c_int {
    output(out, 0, &|| Ok(get("table", table)?.memory()))
}

/// Does now all the work for the n1 x n2 pairs of the listed partons, as is best before forking or
/// saving. If they do not fit the budget this fails, and the table is still usable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_table_prepare(
    table: *const cdpd_table,
    n1: usize,
    pids1: *const c_int,
    n2: usize,
    pids2: *const c_int,
) -> c_int {
    call(&|| {
        get("table", table)?.prepare([&partons("pids1", pids1, n1)?, &partons("pids2", pids2, n2)?])
    })
}

/// A copy that holds what the table has prepared or used so far, and its PDFs, but not the DPD's
/// values. It gives the same bits from far less memory, and an error for anything else.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_table_compact(
    table: *const cdpd_table,
    out: *mut *mut cdpd_table,
) -> c_int {
    handle(out, &|| get("table", table)?.compact())
}

/// 1 if it has left its DPD's values behind, and else 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_table_is_compact(table: *const cdpd_table, out: *mut c_int) -> c_int {
    output(out, -1, &|| Ok(get("table", table)?.is_compact().into()))
}

/// x1 x2 F(x1, x2, y; mu1, mu2) in GeV^2.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_table_xxf(
    table: *const cdpd_table,
    pid1: c_int,
    pid2: c_int,
    x1: f64,
    x2: f64,
    y: f64,
    mu1: f64,
    mu2: f64,
    out: *mut f64,
) -> c_int {
    number(out, &|| {
        let pair = to_pair(pid1, pid2)?;
        get("table", table)?.for_pids([[pid1, pid2]])?.xxf(pair, x1, x2, y, [mu1, mu2])
    })
}

/// cdpd_table_xxf of all pairs, in out[169].
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_table_xxf_all(
    table: *const cdpd_table,
    x1: f64,
    x2: f64,
    y: f64,
    mu1: f64,
    mu2: f64,
    out: *mut f64,
) -> c_int {
    output(out.cast(), [[f64::NAN; 13]; 13], &|| {
        get("table", table)?.xxf_all(x1, x2, y, [mu1, mu2])
    })
}

/// cdpd_table_xxf at x1[n], x2[n], y[n], mu1[n] and mu2[n], in out[n], on the library's threads.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_table_xxf_many(
    table: *const cdpd_table,
    pid1: c_int,
    pid2: c_int,
    n: usize,
    x1: *const f64,
    x2: *const f64,
    y: *const f64,
    mu1: *const f64,
    mu2: *const f64,
    out: *mut f64,
) -> c_int {
    outputs(out, n, f64::NAN, &|out| {
        let points = points([x1, x2, y, mu1, mu2], n)?;
        get("table", table)?.for_pids([[pid1, pid2]])?.xxf_many(to_pair(pid1, pid2)?, points, out)
    })
}

/// cdpd_table_xxf_all at x1[n], x2[n], y[n], mu1[n] and mu2[n], in out[169 n], on the library's
/// threads.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_table_xxf_all_many(
    table: *const cdpd_table,
    n: usize,
    x1: *const f64,
    x2: *const f64,
    y: *const f64,
    mu1: *const f64,
    mu2: *const f64,
    out: *mut f64,
) -> c_int {
    outputs(out.cast(), n, [[f64::NAN; 13]; 13], &|out| {
        get("table", table)?.xxf_all_many(points([x1, x2, y, mu1, mu2], n)?, out)
    })
}

/// Saves its DPD and all that it has prepared, as safely as cdpd_dpd_save.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_table_save(table: *const cdpd_table, path: *const c_char) -> c_int {
    call(&|| get("table", table)?.save(super::pointers::path(path)?))
}

/// Maps a saved table into memory, as cdpd_dpd_load does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_table_load(path: *const c_char, out: *mut *mut cdpd_table) -> c_int {
    handle(out, &|| Table::load(super::pointers::path(path)?))
}

/// NULL is fine.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_table_free(table: *mut cdpd_table) {
    free(table);
}
