//! Luminosities at any scales.

use std::ffi::c_int;

use super::call::{estimate, estimates};
use super::constants::to_pair;
use super::pdf::cdpd_pdf;
use super::pointers::{array, fixed, get, summed};
use super::table::cdpd_table;

/// cdpd_dpd_luminosity of pids[4] at x[4], with the first scattering at mu1 and the second at mu2.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_table_luminosity(
    a: *const cdpd_table,
    b: *const cdpd_table,
    pids: *const c_int,
    x: *const f64,
    mu1: f64,
    mu2: f64,
    y_min: f64,
    value: *mut f64,
    error: *mut f64,
) -> c_int {
    cdpd_table_luminosity_sum(a, b, 1, pids, std::ptr::null(), x, mu1, mu2, y_min, value, error)
}

/// cdpd_table_luminosity of pids[4] at x[4], with an error that includes the interpolation in x and
/// the table's own. It evolves the DPDs, and so takes tens of milliseconds.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_table_luminosity_estimate(
    a: *const cdpd_table,
    b: *const cdpd_table,
    pids: *const c_int,
    x: *const f64,
    mu1: f64,
    mu2: f64,
    y_min: f64,
    value: *mut f64,
    error: *mut f64,
) -> c_int {
    estimate(value, error, &|| {
        let beams = [&*get("a", a)?, &*get("b", b)?];
        let ([a, b], term) = &summed(beams, 1, pids, std::ptr::null())?;
        a.luminosity_estimate(b, term, fixed("x", x)?, [mu1, mu2], y_min)
    })
}

/// cdpd_dpd_luminosity_sum at any scales.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_table_luminosity_sum(
    a: *const cdpd_table,
    b: *const cdpd_table,
    terms: usize,
    pids: *const c_int,
    weights: *const f64,
    x: *const f64,
    mu1: f64,
    mu2: f64,
    y_min: f64,
    value: *mut f64,
    error: *mut f64,
) -> c_int {
    estimate(value, error, &|| {
        let beams = [&*get("a", a)?, &*get("b", b)?];
        let ([a, b], sum) = &summed(beams, terms, pids, weights)?;
        a.luminosity(b, sum, fixed("x", x)?, [mu1, mu2], y_min)
    })
}

/// cdpd_dpd_luminosity_many with scales for each point, in values[n] and errors[n].
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_table_luminosity_many(
    a: *const cdpd_table,
    b: *const cdpd_table,
    terms: usize,
    pids: *const c_int,
    weights: *const f64,
    n: usize,
    x: *const f64,
    mu1: *const f64,
    mu2: *const f64,
    y_min: *const f64,
    values: *mut f64,
    errors: *mut f64,
) -> c_int {
    estimates(n, values, errors, &|out| {
        let beams = [&*get("a", a)?, &*get("b", b)?];
        let ([a, b], sum) = &summed(beams, terms, pids, weights)?;
        let scales = [array("mu1", mu1, n)?, array("mu2", mu2, n)?, array("y_min", y_min, n)?];
        a.luminosity_many(b, sum, array("x", x.cast(), n)?, scales, out)
    })
}

/// cdpd_dpd_sigma_eff at any scales.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_table_sigma_eff(
    a: *const cdpd_table,
    b: *const cdpd_table,
    pdf: *const cdpd_pdf,
    terms: usize,
    pids: *const c_int,
    weights: *const f64,
    x: *const f64,
    mu1: f64,
    mu2: f64,
    y_min: f64,
    value: *mut f64,
    error: *mut f64,
) -> c_int {
    estimate(value, error, &|| {
        let beams = [&*get("a", a)?, &*get("b", b)?];
        let ([a, b], sum) = &summed(beams, terms, pids, weights)?;
        a.sigma_eff(b, &*get("pdf", pdf)?, sum, fixed("x", x)?, [mu1, mu2], y_min)
    })
}

/// cdpd_dpd_integrated_f at any scales.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_table_integrated_f(
    table: *const cdpd_table,
    pid1: c_int,
    pid2: c_int,
    x1: f64,
    x2: f64,
    mu1: f64,
    mu2: f64,
    y_min: f64,
    value: *mut f64,
    error: *mut f64,
) -> c_int {
    estimate(value, error, &|| {
        let pair = to_pair(pid1, pid2)?;
        get("table", table)?.for_pids([[pid1, pid2]])?.integrated_f(pair, x1, x2, [mu1, mu2], y_min)
    })
}
