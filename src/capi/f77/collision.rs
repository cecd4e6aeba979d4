//! The routines of a collision.

use std::array::from_fn;
use std::ffi::{c_char, c_int};
use std::sync::Arc;

use super::arguments::{
    self, finish, four_integers, give_text, pdg_ids, read, require_integer_bytes, trimmed,
    write_integers,
};
use super::handles::{Object, change, collision, open, table};
use crate::capi::call::{call, number};
use crate::capi::constants::to_term;
use crate::capi::pointers::{channels, fill, fixed};
use crate::collision::Collision;
use crate::compute::MapEach;
use crate::error::Result;
use crate::luminosity::Channels;
use crate::qcd::Parton;

fn object(collision: Collision) -> Object {
    Object::Collision(Arc::new(collision))
}

/// Fortran stores a matrix by columns, and the library by rows.
unsafe fn matrices(first: *const f64, second: *const f64) -> Result<[Channels; 2]> {
    Ok(channels(first, second)?.map_each(|matrix| from_fn(|a| from_fn(|b| matrix[b][a]))))
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_open_collision_(
    path: *const c_char,
    handle: *mut c_int,
    status: *mut c_int,
    length: c_int,
) {
    open(handle, status, &|| Collision::open(arguments::path(path, length)?).map(object));
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_open_collision_text_(
    card: *const c_char,
    handle: *mut c_int,
    status: *mut c_int,
    length: c_int,
) {
    open(handle, status, &|| arguments::card(card, length)?.collision().map(object));
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_collide_(
    a: *const c_int,
    b: *const c_int,
    handle: *mut c_int,
    status: *mut c_int,
) {
    open(handle, status, &|| Collision::new(&table(a)?, &table(b)?).map(object));
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_set_(
    handle: *const c_int,
    name: *const c_char,
    value: *const f64,
    status: *mut c_int,
    length: c_int,
) {
    let set = || {
        let (name, value) = (String::from_utf8_lossy(trimmed("name", name, length)?), read(value)?);
        change(handle, |collision| collision.set(&name, value))
    };
    finish(status, call(&set));
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_weight_(
    handle: *const c_int,
    pids: *const c_int,
    x: *const f64,
    mu1: *const f64,
    mu2: *const f64,
    value: *mut f64,
    status: *mut c_int,
) {
    let weight = || {
        let (collision, mu) = (collision(handle)?, [read(mu1)?, read(mu2)?]);
        collision.weight_by_pids(pdg_ids(pids, &[handle, status])?, fixed("x", x)?, mu, None)
    };
    finish(status, number(value, &weight));
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_weight_with_xf_(
    handle: *const c_int,
    pids: *const c_int,
    x: *const f64,
    mu1: *const f64,
    mu2: *const f64,
    xf: *const f64,
    value: *mut f64,
    status: *mut c_int,
) {
    let weight = || {
        let (collision, mu) = (collision(handle)?, [read(mu1)?, read(mu2)?]);
        let pids = pdg_ids(pids, &[handle, status])?;
        collision.weight_by_pids(pids, fixed("x", x)?, mu, Some(fixed("xf", xf)?))
    };
    finish(status, number(value, &weight));
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_weight_with_helicities_(
    handle: *const c_int,
    pids: *const c_int,
    helicities: *const c_int,
    x: *const f64,
    mu1: *const f64,
    mu2: *const f64,
    value: *mut f64,
    status: *mut c_int,
) {
    let weight = || {
        let (collision, mu) = (collision(handle)?, [read(mu1)?, read(mu2)?]);
        let pids = pdg_ids(pids, &[handle, helicities, status])?;
        let helicities = four_integers("helicities", helicities)?;
        collision.weight_with_helicities(pids, helicities, fixed("x", x)?, mu, None)
    };
    finish(status, number(value, &weight));
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_sum_(
    handle: *const c_int,
    term: *const c_int,
    first: *const f64,
    second: *const f64,
    x: *const f64,
    mu1: *const f64,
    mu2: *const f64,
    value: *mut f64,
    status: *mut c_int,
) {
    let sum = || {
        let ([first, second], mu) = (matrices(first, second)?, [read(mu1)?, read(mu2)?]);
        collision(handle)?.sum(to_term(read(term)?)?, &first, &second, fixed("x", x)?, mu)
    };
    finish(status, number(value, &sum));
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_sample_(
    handle: *const c_int,
    first: *const f64,
    second: *const f64,
    x: *const f64,
    mu1: *const f64,
    mu2: *const f64,
    random: *const f64,
    pids: *mut c_int,
    y: *mut f64,
    weight: *mut f64,
    status: *mut c_int,
) {
    fill(y, 1, f64::NAN);
    let sample = || {
        require_integer_bytes()?;
        let ([first, second], mu) = (matrices(first, second)?, [read(mu1)?, read(mu2)?]);
        let (x, random) = (fixed("x", x)?, fixed("random", random)?);
        let drawn = collision(handle)?.sample(&first, &second, x, mu, random)?;
        write_integers(pids, drawn.partons.map_each(Parton::pid));
        fill(y, 1, drawn.y);
        Ok(drawn.weight)
    };
    finish(status, number(weight, &sample));
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_summary_(
    handle: *const c_int,
    text: *mut c_char,
    status: *mut c_int,
    length: c_int,
) {
    give_text(text, length, status, &|| Ok(collision(handle)?.counts().to_string()));
}
