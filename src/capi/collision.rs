//! Collisions: making one, its settings and its tally.

use std::ffi::{c_char, c_int};
use std::sync::Arc;

use super::call::{call, free, handle, number, output};
use super::card::{open_member, parse};
use super::pdf::cdpd_pdf;
use super::pointers::{self, Handle, get, get_mut, string};
use super::table::cdpd_table;
use crate::collision::Collision;
use crate::error::ensure;

/// Two beams, their PDFs and the rule for y_min.
pub struct cdpd_collision;

impl Handle for cdpd_collision {
    // A call that keeps a collision must count in it, which a clone would not.
    type Inner = Arc<Collision>;
    const KIND: u64 = 7;
}

/// The beams may differ in everything. Their tables are shared, not copied.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_collision_new(
    a: *const cdpd_table,
    b: *const cdpd_table,
    out: *mut *mut cdpd_collision,
) -> c_int {
    handle(out, &|| Collision::new(&*get("a", a)?, &*get("b", b)?).map(Arc::new))
}

/// The collision of a run card, a saved collision, or that of a saved DPD or table with itself.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_collision_open(
    path: *const c_char,
    out: *mut *mut cdpd_collision,
) -> c_int {
    handle(out, &|| Collision::open(pointers::path(path)?).map(Arc::new))
}

/// The collision of a run card given as text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_collision_open_text(
    card: *const c_char,
    out: *mut *mut cdpd_collision,
) -> c_int {
    handle(out, &|| parse(card)?.collision().map(Arc::new))
}

/// The collision of a run card, with this member of its unpolarised PDF set.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_collision_open_member(
    path: *const c_char,
    member: c_int,
    out: *mut *mut cdpd_collision,
) -> c_int {
    handle(out, &|| open_member(path, member)?.collision().map(Arc::new))
}

/// A collision with settings and counts of its own, as for varying y_min. It shares the tables, and
/// counts from zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_collision_copy(
    collision: *const cdpd_collision,
    out: *mut *mut cdpd_collision,
) -> c_int {
    handle(out, &|| Ok(Arc::new(Collision::clone(&*get("collision", collision)?))))
}

/// Saves both tables and the settings for cdpd_collision_open, as safely as cdpd_dpd_save. A
/// collision with PDFs from cdpd_collision_set_pdfs is refused, since a file cannot hold them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_collision_save(
    collision: *const cdpd_collision,
    path: *const c_char,
) -> c_int {
    call(&|| get("collision", collision)?.save(pointers::path(path)?))
}

/// The table of beam 1 or 2. The two handles share all memory.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_collision_table(
    collision: *const cdpd_collision,
    beam: c_int,
    out: *mut *mut cdpd_table,
) -> c_int {
    handle(out, &|| {
        ensure!(beam == 1 || beam == 2, Argument, "beam = {beam}: allowed are 1 and 2");
        Ok(get("collision", collision)?.tables()[beam as usize - 1].clone())
    })
}

/// Sets "nu_factor" (1), in y_min = b0/(nu_factor min(mu1, mu2)); a fixed "y_min" (0, which means
/// that rule); the "subtraction_scale" (0, which means the smaller scale); or what becomes of
/// "odd_events" (CDPD_POLICY_ERROR). A colourless collision gives one colour alone with a "family"
/// of 1, 8, 10 or 27 (0: all).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_collision_set(
    collision: *mut cdpd_collision,
    name: *const c_char,
    value: f64,
) -> c_int {
    call(&|| Arc::make_mut(get_mut("collision", collision)?).set(string("name", name)?, value))
}

/// A setting by the same names.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_collision_get(
    collision: *const cdpd_collision,
    name: *const c_char,
    out: *mut f64,
) -> c_int {
    number(out, &|| get("collision", collision)?.get(string("name", name)?))
}

/// Makes weights divide by these unpolarised PDFs in place of the model's. They are the proton's,
/// whatever the beams are.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_collision_set_pdfs(
    collision: *mut cdpd_collision,
    a: *const cdpd_pdf,
    b: *const cdpd_pdf,
) -> c_int {
    call(&|| {
        Arc::make_mut(get_mut("collision", collision)?).set_pdfs([&*get("a", a)?, &*get("b", b)?])
    })
}

/// What a user should know about the beams before trusting them, one line each; empty if there is
/// nothing. Ask again at the end of a run, to learn whether the model held at your points.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_collision_notes(
    collision: *const cdpd_collision,
    size: usize,
    text: *mut c_char,
    length: *mut usize,
) -> c_int {
    super::call::text(size, text, length, &|| Ok(get("collision", collision)?.notes().join("\n")))
}

/// How many "points" all threads have asked for, and how many of them were "off_grid", had a
/// "zero_pdf", gave a "negative" weight, were "unreliable" near x1 + x2 = 1, had a "low_scale" at
/// which the model does not hold, or were "cutoff_sensitive": strongly dependent on y_min.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_collision_count(
    collision: *const cdpd_collision,
    name: *const c_char,
    out: *mut usize,
) -> c_int {
    output(out, 0, &|| {
        let counts = get("collision", collision)?.counts();
        Ok(counts.get(string("name", name)?)? as usize)
    })
}

/// These counts as a line for the end of a run.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_collision_summary(
    collision: *const cdpd_collision,
    size: usize,
    text: *mut c_char,
    length: *mut usize,
) -> c_int {
    super::call::text(size, text, length, &|| Ok(get("collision", collision)?.counts().to_string()))
}

/// Counts from zero again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_collision_reset_counts(collision: *mut cdpd_collision) -> c_int {
    call(&|| get("collision", collision).map(|collision| collision.reset_counts()))
}

/// NULL is fine.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_collision_free(collision: *mut cdpd_collision) {
    free(collision);
}
