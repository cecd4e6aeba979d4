//! Collisions: the cross sections of processes.

use std::ffi::c_int;

use super::call::{estimates, outputs};
use super::collision::cdpd_collision;
use super::constants::to_term;
use super::pointers::{array_mut, fill, get, optional};
use super::process::cdpd_process;
use crate::collision::{Collision, Prediction};
use crate::error::Result;
use crate::process::Process;

/// 0 for a bad handle, whose call then fails and leaves its arrays alone.
unsafe fn bins(process: *const cdpd_process) -> usize {
    get("", process).map_or(0, |process| process.bins())
}

unsafe fn pairs_of_bins(first: *const cdpd_process, second: *const cdpd_process) -> usize {
    bins(first) * bins(if second.is_null() { first } else { second })
}

/// A process as a single scattering with the collision's PDFs: out[bins], in pb.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_collision_single_cross_section(
    collision: *const cdpd_collision,
    process: *const cdpd_process,
    out: *mut f64,
) -> c_int {
    cdpd_collision_single_cross_section_estimate(collision, process, out, std::ptr::null_mut())
}

/// cdpd_collision_single_cross_section in out[bins], with the statistical errors[bins], which may
/// be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_collision_single_cross_section_estimate(
    collision: *const cdpd_collision,
    process: *const cdpd_process,
    out: *mut f64,
    errors: *mut f64,
) -> c_int {
    estimates(bins(process), out, errors, &|out| {
        let collision = get("collision", collision)?;
        out.copy_from_slice(&collision.single_cross_section(&*get("process", process)?)?);
        Ok(())
    })
}

/// One term of the double cross section: out[first's bins][second's bins], in pb. With
/// second = NULL both scatterings are the first process, and every entry has the symmetry factor
/// 1/2. Afterwards cdpd_collision_notes says which shares of the result are in doubt.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_collision_cross_section(
    collision: *const cdpd_collision,
    term: c_int,
    first: *const cdpd_process,
    second: *const cdpd_process,
    out: *mut f64,
) -> c_int {
    outputs(out, pairs_of_bins(first, second), f64::NAN, &|out| {
        let (first, second) = (get("first", first)?, optional("second", second)?);
        let collision = get("collision", collision)?;
        let found = collision.cross_section(to_term(term)?, &first, second.as_deref())?;
        out.copy_from_slice(&found.double.concat());
        Ok(())
    })
}

/// The same with the two scatterings' scales multiplied by factors, as cdpd_study_band gives them.
/// total[3] is the sum of all bins in pb, its statistical error, and its sigma_eff in mb. The
/// cross sections out[first's bins][second's bins] and their errors[likewise] may each be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_collision_predict(
    collision: *const cdpd_collision,
    term: c_int,
    first: *const cdpd_process,
    second: *const cdpd_process,
    factor1: f64,
    factor2: f64,
    total: *mut f64,
    out: *mut f64,
    errors: *mut f64,
) -> c_int {
    predicted(collision, [first, second], [total, out, errors], |collision, first, second| {
        collision.varied_cross_section(to_term(term)?, first, second, [factor1, factor2])
    })
}

/// cdpd_collision_predict for CDPD_TERM_ALL less CDPD_TERM_SUBTRACTION, with the statistical errors
/// and the sigma_eff of that difference. It fills total[3], and out[first's bins][second's bins]
/// and errors[likewise] unless they are NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_collision_predict_subtracted(
    collision: *const cdpd_collision,
    first: *const cdpd_process,
    second: *const cdpd_process,
    factor1: f64,
    factor2: f64,
    total: *mut f64,
    out: *mut f64,
    errors: *mut f64,
) -> c_int {
    predicted(collision, [first, second], [total, out, errors], |collision, first, second| {
        collision.subtracted_cross_section(first, second, [factor1, factor2])
    })
}

unsafe fn predicted(
    collision: *const cdpd_collision,
    [first, second]: [*const cdpd_process; 2],
    [total, out, errors]: [*mut f64; 3],
    predict: impl Fn(&Collision, &Process, Option<&Process>) -> Result<Prediction>,
) -> c_int {
    let n = pairs_of_bins(first, second);
    fill(out, n, f64::NAN);
    fill(errors, n, f64::NAN);
    outputs(total, 3, f64::NAN, &|total| {
        let (first, second) = (get("first", first)?, optional("second", second)?);
        let found = predict(&*get("collision", collision)?, &first, second.as_deref())?;
        let [rows, columns] = found.all_bins();
        let sum = found.total();
        total.copy_from_slice(&[sum.value, sum.error, found.sigma_eff_mb([&rows, &columns])]);
        if !out.is_null() {
            array_mut("out", out, n)?.copy_from_slice(&found.double.concat());
        }
        if !errors.is_null() {
            array_mut("errors", errors, n)?.copy_from_slice(&found.errors().concat());
        }
        Ok(())
    })
}
