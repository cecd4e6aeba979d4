//! The routines of a table.

use std::ffi::{c_char, c_int};

use super::arguments::{self, finish, pdg_ids, read};
use super::handles::{Object, open, table};
use crate::bindings::summed;
use crate::capi::call::{estimate, number};
use crate::capi::constants::to_pair;
use crate::capi::pointers::fixed;
use crate::table::Table;

#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_open_(
    path: *const c_char,
    handle: *mut c_int,
    status: *mut c_int,
    length: c_int,
) {
    open(handle, status, &|| Table::open(arguments::path(path, length)?).map(Object::Table));
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_open_text_(
    card: *const c_char,
    handle: *mut c_int,
    status: *mut c_int,
    length: c_int,
) {
    open(handle, status, &|| arguments::card(card, length)?.table().map(Object::Table));
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_xxf_(
    handle: *const c_int,
    pid1: *const c_int,
    pid2: *const c_int,
    x1: *const f64,
    x2: *const f64,
    y: *const f64,
    mu1: *const f64,
    mu2: *const f64,
    value: *mut f64,
    status: *mut c_int,
) {
    let xxf = || {
        let (pids, mu) = ([read(pid1)?, read(pid2)?], [read(mu1)?, read(mu2)?]);
        let pair = to_pair(pids[0], pids[1])?;
        table(handle)?.for_pids([pids])?.xxf(pair, read(x1)?, read(x2)?, read(y)?, mu)
    };
    finish(status, number(value, &xxf));
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_xxf_direct_(
    handle: *const c_int,
    pid1: *const c_int,
    pid2: *const c_int,
    x1: *const f64,
    x2: *const f64,
    y: *const f64,
    mu1: *const f64,
    mu2: *const f64,
    value: *mut f64,
    error: *mut f64,
    status: *mut c_int,
) {
    let direct = || {
        let (pids, mu) = ([read(pid1)?, read(pid2)?], [read(mu1)?, read(mu2)?]);
        let pair = to_pair(pids[0], pids[1])?;
        table(handle)?.for_pids([pids])?.xxf_direct(pair, read(x1)?, read(x2)?, read(y)?, mu)
    };
    finish(status, estimate(value, error, &direct));
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_integrated_f_(
    handle: *const c_int,
    pid1: *const c_int,
    pid2: *const c_int,
    x1: *const f64,
    x2: *const f64,
    mu1: *const f64,
    mu2: *const f64,
    y_min: *const f64,
    value: *mut f64,
    status: *mut c_int,
) {
    let integral = || {
        let (pids, mu) = ([read(pid1)?, read(pid2)?], [read(mu1)?, read(mu2)?]);
        let pair = to_pair(pids[0], pids[1])?;
        let (x1, x2) = (read(x1)?, read(x2)?);
        Ok(table(handle)?.for_pids([pids])?.integrated_f(pair, x1, x2, mu, read(y_min)?)?.value)
    };
    finish(status, number(value, &integral));
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_luminosity_(
    a: *const c_int,
    b: *const c_int,
    pids: *const c_int,
    x: *const f64,
    mu1: *const f64,
    mu2: *const f64,
    y_min: *const f64,
    value: *mut f64,
    status: *mut c_int,
) {
    let luminosity = || {
        let pids = pdg_ids(pids, &[a, b, status])?;
        let beams = [table(a)?, table(b)?];
        let ([a, b], term) = summed(beams.each_ref(), &[pids], None)?;
        let mu = [read(mu1)?, read(mu2)?];
        Ok(a.luminosity(&b, &term, fixed("x", x)?, mu, read(y_min)?)?.value)
    };
    finish(status, number(value, &luminosity));
}
