//! Collisions: weights, sums over flavours and draws.

use std::ffi::c_int;

use super::call::{number, outputs};
use super::collision::cdpd_collision;
use super::constants::to_term;
use super::pointers::{array, channels, fill, fixed, get};
use crate::compute::MapEach;
use crate::qcd::Parton;

/// L/(f f f f) in GeV^2, which replaces 1/sigma_eff for one event. pids[4] and x[4] are those of a
/// luminosity: partons 1 and 2 of beam a, then of beam b. The two partons 1 scatter at mu1. Here and
/// below, an id that is no parton, such as a photon's, makes an event that is off the grid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_collision_weight(
    collision: *const cdpd_collision,
    pids: *const c_int,
    x: *const f64,
    mu1: f64,
    mu2: f64,
    out: *mut f64,
) -> c_int {
    cdpd_collision_weight_with_helicities(collision, pids, [0; 4].as_ptr(), x, mu1, mu2, out)
}

/// cdpd_collision_weight of pids[4] at x[4], with the generator's own x f(x) in xf[4].
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_collision_weight_with_xf(
    collision: *const cdpd_collision,
    pids: *const c_int,
    x: *const f64,
    mu1: f64,
    mu2: f64,
    xf: *const f64,
    out: *mut f64,
) -> c_int {
    let zeros = [0; 4].as_ptr();
    cdpd_collision_weight_with_helicities_and_xf(collision, pids, zeros, x, mu1, mu2, xf, out)
}

/// cdpd_collision_weight of pids[4] at x[4] with helicities[4]: each is +1, -1, or 0 if it is
/// averaged over. They count only if the card has collision.helicities = true.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_collision_weight_with_helicities(
    collision: *const cdpd_collision,
    pids: *const c_int,
    helicities: *const c_int,
    x: *const f64,
    mu1: f64,
    mu2: f64,
    out: *mut f64,
) -> c_int {
    number(out, &|| {
        let (pids, helicities) = (fixed("pids", pids)?, fixed("helicities", helicities)?);
        let (collision, x) = (get("collision", collision)?, fixed("x", x)?);
        collision.weight_with_helicities(pids, helicities, x, [mu1, mu2], None)
    })
}

/// cdpd_collision_weight_with_helicities of pids[4] and helicities[4] at x[4], with the generator's
/// own x f(x) in xf[4].
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_collision_weight_with_helicities_and_xf(
    collision: *const cdpd_collision,
    pids: *const c_int,
    helicities: *const c_int,
    x: *const f64,
    mu1: f64,
    mu2: f64,
    xf: *const f64,
    out: *mut f64,
) -> c_int {
    number(out, &|| {
        let (pids, helicities) = (fixed("pids", pids)?, fixed("helicities", helicities)?);
        let (collision, x, xf) = (get("collision", collision)?, fixed("x", x)?, fixed("xf", xf)?);
        collision.weight_with_helicities(pids, helicities, x, [mu1, mu2], Some(xf))
    })
}

/// The weights of n events, on the library's threads: pids[4 n], x[4 n], mu1[n], mu2[n] and out[n].
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_collision_weight_many(
    collision: *const cdpd_collision,
    n: usize,
    pids: *const c_int,
    x: *const f64,
    mu1: *const f64,
    mu2: *const f64,
    out: *mut f64,
) -> c_int {
    outputs(out, n, f64::NAN, &|out| {
        let (x, mu) = (array("x", x.cast(), n)?, [array("mu1", mu1, n)?, array("mu2", mu2, n)?]);
        let pids = array("pids", pids.cast(), n)?;
        get("collision", collision)?.weight_many_by_pids(pids, x, mu, None, out)
    })
}

/// Likewise for pids[4 n], x[4 n], mu1[n] and mu2[n] with the generator's xf[4 n], in out[n].
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_collision_weight_many_with_xf(
    collision: *const cdpd_collision,
    n: usize,
    pids: *const c_int,
    x: *const f64,
    mu1: *const f64,
    mu2: *const f64,
    xf: *const f64,
    out: *mut f64,
) -> c_int {
    outputs(out, n, f64::NAN, &|out| {
        let (x, mu) = (array("x", x.cast(), n)?, [array("mu1", mu1, n)?, array("mu2", mu2, n)?]);
        let xf = Some(array("xf", xf.cast(), n)?);
        let pids = array("pids", pids.cast(), n)?;
        get("collision", collision)?.weight_many_by_pids(pids, x, mu, xf, out)
    })
}

/// One term of the luminosity of pids[4] at x[4], in GeV^2 and with no factors of x. The tables of
/// 1V1, 1V2, 2V1 and 2V2 are built when one of them is first asked for.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_collision_luminosity(
    collision: *const cdpd_collision,
    term: c_int,
    pids: *const c_int,
    x: *const f64,
    mu1: f64,
    mu2: f64,
    out: *mut f64,
) -> c_int {
    number(out, &|| {
        let (pids, x) = (fixed("pids", pids)?, fixed("x", x)?);
        get("collision", collision)?.luminosity_by_pids(to_term(term)?, pids, x, [mu1, mu2])
    })
}

/// The sum of first(a1, b1) second(a2, b2) L(a1, a2, b1, b2) over all flavours, at x[4] and with no
/// symmetry factor. first[169] and second[169] each hold one scattering's cross sections, at
/// 13 * (slot in beam a) + (slot in beam b).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_collision_sum(
    collision: *const cdpd_collision,
    term: c_int,
    first: *const f64,
    second: *const f64,
    x: *const f64,
    mu1: f64,
    mu2: f64,
    out: *mut f64,
) -> c_int {
    number(out, &|| {
        let [first, second] = channels(first, second)?;
        get("collision", collision)?.sum(to_term(term)?, first, second, fixed("x", x)?, [mu1, mu2])
    })
}

/// cdpd_collision_sum at n points, each with its own matrices, on the library's threads:
/// first[169 n], second[169 n], x[4 n], mu1[n], mu2[n] and out[n].
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_collision_sum_many(
    collision: *const cdpd_collision,
    term: c_int,
    n: usize,
    first: *const f64,
    second: *const f64,
    x: *const f64,
    mu1: *const f64,
    mu2: *const f64,
    out: *mut f64,
) -> c_int {
    outputs(out, n, f64::NAN, &|out| {
        let (first, second) =
            (array("first", first.cast(), n)?, array("second", second.cast(), n)?);
        let (x, mu) = (array("x", x.cast(), n)?, [array("mu1", mu1, n)?, array("mu2", mu2, n)?]);
        get("collision", collision)?.sum_many(to_term(term)?, first, second, x, mu, out)
    })
}

/// Every channel's part of cdpd_collision_sum, in out[169 * 169] at 169 * (its place in `first`) +
/// (its place in `second`).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_collision_shares(
    collision: *const cdpd_collision,
    term: c_int,
    first: *const f64,
    second: *const f64,
    x: *const f64,
    mu1: f64,
    mu2: f64,
    out: *mut f64,
) -> c_int {
    // Filled in place: a copy would not fit on a small stack.
    outputs(out, 169 * 169, f64::NAN, &|out| {
        let ([first, second], x) = (channels(first, second)?, fixed("x", x)?);
        let out = &mut *out.as_mut_ptr().cast();
        get("collision", collision)?.shares(to_term(term)?, first, second, x, [mu1, mu2], out)
    })
}

/// Draws pids[4] and y from the terms of the sum for first[169], second[169] and x[4], given
/// random[2] uniform in [0, 1). The mean of `weight` times any function of pids and y is that
/// function's sum and integral.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_collision_sample(
    collision: *const cdpd_collision,
    first: *const f64,
    second: *const f64,
    x: *const f64,
    mu1: f64,
    mu2: f64,
    random: *const f64,
    pids: *mut c_int,
    y: *mut f64,
    weight: *mut f64,
) -> c_int {
    fill(pids, 4, 0);
    fill(y, 1, f64::NAN);
    number(weight, &|| {
        let ([first, second], x) = (channels(first, second)?, fixed("x", x)?);
        let random = fixed("random", random)?;
        let drawn = get("collision", collision)?.sample(first, second, x, [mu1, mu2], random)?;
        fill(pids.cast(), 1, drawn.partons.map_each(Parton::pid));
        fill(y, 1, drawn.y);
        Ok(drawn.weight)
    })
}
