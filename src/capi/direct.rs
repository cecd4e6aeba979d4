//! Values without the grid, and what happens near x1 + x2 = 1.

use std::ffi::c_int;

use super::call::{estimate, handle, output};
use super::constants::{to_boundary, to_pair};
use super::dpd::{cdpd_dpd, scales};
use super::pointers::get;
use super::table::cdpd_table;
use crate::chebyshev::Estimate;

fn without_error(value: f64) -> Estimate {
    Estimate { value, error: f64::NAN }
}

/// x1 x2 F straight from the starting condition, with no grid in (x1, x2, y), and so right up to
/// x1 + x2 = 1. It takes milliseconds, fewer without `error`, and needs a cdpd_dpd_source.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_dpd_xxf_direct(
    dpd: *const cdpd_dpd,
    pid1: c_int,
    pid2: c_int,
    x1: f64,
    x2: f64,
    y: f64,
    value: *mut f64,
    error: *mut f64,
) -> c_int {
    estimate(value, error, &|| {
        let dpd = get("dpd", dpd)?;
        let (dpd, pair) = (dpd.for_pids([[pid1, pid2]])?, to_pair(pid1, pid2)?);
        if error.is_null() {
            return dpd.header.xxf_direct_on(0, pair, [x1, x2], y, dpd.scales()).map(without_error);
        }
        dpd.xxf_direct(pair, x1, x2, y)
    })
}

/// cdpd_dpd_xxf_direct at other scales, without evolving the grid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_dpd_xxf_direct_at(
    dpd: *const cdpd_dpd,
    pid1: c_int,
    pid2: c_int,
    x1: f64,
    x2: f64,
    y: f64,
    mu1: f64,
    nf1: c_int,
    mu2: f64,
    nf2: c_int,
    value: *mut f64,
    error: *mut f64,
) -> c_int {
    estimate(value, error, &|| {
        let dpd = get("dpd", dpd)?;
        let scales = scales(&dpd, [mu1, mu2], [nf1, nf2])?;
        dpd.for_pids([[pid1, pid2]])?.xxf_direct_at(to_pair(pid1, pid2)?, x1, x2, y, scales)
    })
}

/// cdpd_dpd_xxf_direct at any scales of the table.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_table_xxf_direct(
    table: *const cdpd_table,
    pid1: c_int,
    pid2: c_int,
    x1: f64,
    x2: f64,
    y: f64,
    mu1: f64,
    mu2: f64,
    value: *mut f64,
    error: *mut f64,
) -> c_int {
    estimate(value, error, &|| {
        let table = get("table", table)?;
        let (table, pair) = (table.for_pids([[pid1, pid2]])?, to_pair(pid1, pid2)?);
        if error.is_null() {
            let scales = table.scales([mu1, mu2])?;
            return table.header.xxf_direct_on(0, pair, [x1, x2], y, scales).map(without_error);
        }
        table.xxf_direct(pair, x1, x2, y, [mu1, mu2])
    })
}

/// 1 if the grid resolves the fall towards x1 + x2 = 1 at this point, and else 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_dpd_grid_is_reliable(
    dpd: *const cdpd_dpd,
    x1: f64,
    x2: f64,
    out: *mut c_int,
) -> c_int {
    output(out, -1, &|| Ok(get("dpd", dpd)?.grid_is_reliable(x1, x2).into()))
}

/// The same DPD with another way where its grid is unreliable. The two share all memory.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_dpd_with_boundary(
    dpd: *const cdpd_dpd,
    boundary: c_int,
    out: *mut *mut cdpd_dpd,
) -> c_int {
    handle(out, &|| get("dpd", dpd)?.with_boundary(to_boundary(boundary)?))
}

/// CDPD_BOUNDARY_GRID or CDPD_BOUNDARY_DIRECT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_dpd_boundary(dpd: *const cdpd_dpd, out: *mut c_int) -> c_int {
    output(out, -1, &|| Ok(get("dpd", dpd)?.boundary() as c_int))
}

/// As cdpd_dpd_grid_is_reliable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_table_grid_is_reliable(
    table: *const cdpd_table,
    x1: f64,
    x2: f64,
    out: *mut c_int,
) -> c_int {
    output(out, -1, &|| Ok(get("table", table)?.grid_is_reliable(x1, x2).into()))
}

/// As cdpd_dpd_with_boundary.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_table_with_boundary(
    table: *const cdpd_table,
    boundary: c_int,
    out: *mut *mut cdpd_table,
) -> c_int {
    handle(out, &|| get("table", table)?.with_boundary(to_boundary(boundary)?))
}

/// CDPD_BOUNDARY_GRID or CDPD_BOUNDARY_DIRECT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_table_boundary(table: *const cdpd_table, out: *mut c_int) -> c_int {
    output(out, -1, &|| Ok(get("table", table)?.boundary() as c_int))
}
