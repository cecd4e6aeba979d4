//! Luminosities and sum rules of DPDs.

use std::ffi::c_int;

use super::call::{estimate, estimates, numbers};
use super::constants::to_pair;
use super::dpd::cdpd_dpd;
use super::pdf::cdpd_pdf;
use super::pointers::{array, fixed, get, summed};
use crate::error::Result;
use crate::qcd::Parton;

unsafe fn sum_rule(
    out: [*mut f64; 3],
    body: &dyn Fn() -> Result<crate::luminosity::SumRule>,
) -> c_int {
    numbers(out, &|| body().map(|rule| [rule.integral.value, rule.integral.error, rule.expected]))
}

/// The integral of F_a F_b over d^2y, y > y_min, in GeV^2 and with no factors of x. pids[4] and
/// x[4] are those of partons 1 and 2 of a, then of b. The error is that of the integral over y.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_dpd_luminosity(
    a: *const cdpd_dpd,
    b: *const cdpd_dpd,
    pids: *const c_int,
    x: *const f64,
    y_min: f64,
    value: *mut f64,
    error: *mut f64,
) -> c_int {
    cdpd_dpd_luminosity_sum(a, b, 1, pids, std::ptr::null(), x, y_min, value, error)
}

/// cdpd_dpd_luminosity of pids[4] at x[4], with an error that includes the interpolation in x. It
/// takes some ten times as long.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_dpd_luminosity_estimate(
    a: *const cdpd_dpd,
    b: *const cdpd_dpd,
    pids: *const c_int,
    x: *const f64,
    y_min: f64,
    value: *mut f64,
    error: *mut f64,
) -> c_int {
    estimate(value, error, &|| {
        let beams = [&*get("a", a)?, &*get("b", b)?];
        let ([a, b], term) = &summed(beams, 1, pids, std::ptr::null())?;
        a.luminosity_estimate(b, term, fixed("x", x)?, y_min)
    })
}

/// A weighted sum of luminosities, with four pids for each of the terms. NULL weights are all 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_dpd_luminosity_sum(
    a: *const cdpd_dpd,
    b: *const cdpd_dpd,
    terms: usize,
    pids: *const c_int,
    weights: *const f64,
    x: *const f64,
    y_min: f64,
    value: *mut f64,
    error: *mut f64,
) -> c_int {
    estimate(value, error, &|| {
        let beams = [&*get("a", a)?, &*get("b", b)?];
        let ([a, b], sum) = &summed(beams, terms, pids, weights)?;
        a.luminosity(b, sum, fixed("x", x)?, y_min)
    })
}

/// cdpd_dpd_luminosity_sum at n points, with four x for each, in values[n] and errors[n], on the
/// library's threads.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_dpd_luminosity_many(
    a: *const cdpd_dpd,
    b: *const cdpd_dpd,
    terms: usize,
    pids: *const c_int,
    weights: *const f64,
    n: usize,
    x: *const f64,
    y_min: *const f64,
    values: *mut f64,
    errors: *mut f64,
) -> c_int {
    estimates(n, values, errors, &|out| {
        let beams = [&*get("a", a)?, &*get("b", b)?];
        let ([a, b], sum) = &summed(beams, terms, pids, weights)?;
        a.luminosity_many(b, sum, array("x", x.cast(), n)?, array("y_min", y_min, n)?, out)
    })
}

/// The effective cross section in 1/GeV^2 (CDPD_GEV2_MB): the weighted sum over products of four of
/// the proton's PDFs, divided by cdpd_dpd_luminosity_sum.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_dpd_sigma_eff(
    a: *const cdpd_dpd,
    b: *const cdpd_dpd,
    pdf: *const cdpd_pdf,
    terms: usize,
    pids: *const c_int,
    weights: *const f64,
    x: *const f64,
    y_min: f64,
    value: *mut f64,
    error: *mut f64,
) -> c_int {
    estimate(value, error, &|| {
        let beams = [&*get("a", a)?, &*get("b", b)?];
        let ([a, b], sum) = &summed(beams, terms, pids, weights)?;
        a.sigma_eff(b, &*get("pdf", pdf)?, sum, fixed("x", x)?, y_min)
    })
}

/// The integral of F over d^2y, y > y_min.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_dpd_integrated_f(
    dpd: *const cdpd_dpd,
    pid1: c_int,
    pid2: c_int,
    x1: f64,
    x2: f64,
    y_min: f64,
    value: *mut f64,
    error: *mut f64,
) -> c_int {
    estimate(value, error, &|| {
        get("dpd", dpd)?.for_pids([[pid1, pid2]])?.integrated_f(to_pair(pid1, pid2)?, x1, x2, y_min)
    })
}

/// cdpd_dpd_integrated_f with an error that includes the interpolation in x.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_dpd_integrated_f_estimate(
    dpd: *const cdpd_dpd,
    pid1: c_int,
    pid2: c_int,
    x1: f64,
    x2: f64,
    y_min: f64,
    value: *mut f64,
    error: *mut f64,
) -> c_int {
    estimate(value, error, &|| {
        let pair = to_pair(pid1, pid2)?;
        get("dpd", dpd)?.for_pids([[pid1, pid2]])?.integrated_f_estimate(pair, x1, x2, y_min)
    })
}

/// The MSbar DPD of unpolarised partons at equal scales: the integral over y > b0/nu plus the
/// matching term, for which `pdf` must be that of the splitting part.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_dpd_msbar_f(
    dpd: *const cdpd_dpd,
    pdf: *const cdpd_pdf,
    pid1: c_int,
    pid2: c_int,
    x1: f64,
    x2: f64,
    nu: f64,
    value: *mut f64,
    error: *mut f64,
) -> c_int {
    estimate(value, error, &|| {
        get("dpd", dpd)?.msbar_f(&*get("pdf", pdf)?, Parton::from_pids([pid1, pid2])?, x1, x2, nu)
    })
}

/// The momentum of all second partons in the MSbar DPD, and the (1 - x1) f(x1) that is expected
/// (may be NULL). The error includes what lies below the x2 grid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_dpd_momentum_sum_rule(
    dpd: *const cdpd_dpd,
    pdf: *const cdpd_pdf,
    pid1: c_int,
    x1: f64,
    nu: f64,
    value: *mut f64,
    error: *mut f64,
    expected: *mut f64,
) -> c_int {
    sum_rule([value, error, expected], &|| {
        get("dpd", dpd)?.momentum_sum_rule(&*get("pdf", pdf)?, Parton::from_pid(pid1)?, x1, nu)
    })
}

/// Likewise for the number of second partons `quark` minus that of their antiquarks.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_dpd_number_sum_rule(
    dpd: *const cdpd_dpd,
    pdf: *const cdpd_pdf,
    pid1: c_int,
    quark: c_int,
    x1: f64,
    nu: f64,
    value: *mut f64,
    error: *mut f64,
    expected: *mut f64,
) -> c_int {
    sum_rule([value, error, expected], &|| {
        let [parton, quark] = Parton::from_pids([pid1, quark])?;
        get("dpd", dpd)?.number_sum_rule(&*get("pdf", pdf)?, parton, quark, x1, nu)
    })
}
