//! The routines of a process. Bins count from 1, and ids are single numbers, so that the size of
//! an INTEGER does not matter.

use std::ffi::{c_char, c_int};
use std::sync::{Arc, Mutex};

use super::arguments::{self, finish, read, trimmed};
use super::handles::{NO_PROCESS, Object, collision, open_or, with_process};
use crate::bindings::boson;
use crate::capi::call::{call, outputs};
use crate::capi::constants::{to_count, to_term};
use crate::capi::pointers::array;
use crate::capi::process::to_fill;
use crate::error::{Result, ensure};
use crate::process::Process;

unsafe fn open(handle: *mut c_int, status: *mut c_int, make: &dyn Fn() -> Result<Process>) {
    open_or(NO_PROCESS, handle, status, &|| Ok(Object::Process(Arc::new(Mutex::new(make()?)))));
}

unsafe fn copy_of(handle: *const c_int) -> Result<Process> {
    with_process(handle, |process| Ok(process.clone()))
}

/// A routine that fills an array, if the caller has stated its length rightly.
unsafe fn give(
    n: *const c_int,
    out: *mut f64,
    status: *mut c_int,
    values: &dyn Fn() -> Result<Vec<f64>>,
) {
    let length = read(n).map_or(0, |n| n.max(0) as usize);
    let code = outputs(out, length, f64::NAN, &|out| {
        let (values, n) = (values()?, read(n)?);
        ensure!(values.len() == length, Argument, "N = {n}, but there are {} values", values.len());
        out.copy_from_slice(&values);
        Ok(())
    });
    finish(status, code);
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_new_process_(
    bins: *const c_int,
    handle: *mut c_int,
    status: *mut c_int,
) {
    open(handle, status, &|| Process::new(to_count("bins", read(bins)?)?));
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_boson_(
    name: *const c_char,
    sqrt_s: *const f64,
    pt_min: *const f64,
    n: *const c_int,
    edges: *const f64,
    handle: *mut c_int,
    status: *mut c_int,
    length: c_int,
) {
    open(handle, status, &|| {
        let name = String::from_utf8_lossy(trimmed("name", name, length)?);
        let edges = array("edges", edges, to_count("n", read(n)?)?)?;
        boson(&name, read(sqrt_s)?, read(pt_min)?, edges)
    });
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_open_process_(
    path: *const c_char,
    handle: *mut c_int,
    status: *mut c_int,
    length: c_int,
) {
    open(handle, status, &|| Process::open(arguments::path(path, length)?));
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_save_process_(
    handle: *const c_int,
    path: *const c_char,
    status: *mut c_int,
    length: c_int,
) {
    finish(status, call(&|| copy_of(handle)?.save(arguments::path(path, length)?)));
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_fill_(
    handle: *const c_int,
    bin: *const c_int,
    pid_a: *const c_int,
    pid_b: *const c_int,
    x_a: *const f64,
    x_b: *const f64,
    mu: *const f64,
    weight: *const f64,
    status: *mut c_int,
) {
    cdpd_fill_with_helicities_(handle, bin, pid_a, pid_b, &0, &0, x_a, x_b, mu, weight, status);
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_fill_with_helicities_(
    handle: *const c_int,
    bin: *const c_int,
    pid_a: *const c_int,
    pid_b: *const c_int,
    helicity_a: *const c_int,
    helicity_b: *const c_int,
    x_a: *const f64,
    x_b: *const f64,
    mu: *const f64,
    weight: *const f64,
    status: *mut c_int,
) {
    let fill = |process: &mut Process| {
        let (bin, bins) = (read(bin)?, process.bins() as c_int);
        ensure!(
            (1..=bins).contains(&bin),
            Argument,
            "bin = {bin}, but the process has the bins 1 to {bins}"
        );
        let pids = [read(pid_a)?, read(pid_b)?];
        let helicities = [read(helicity_a)?, read(helicity_b)?];
        let x = [read(x_a)?, read(x_b)?];
        process.fill(&to_fill(bin as usize - 1, pids, helicities, x, read(mu)?, read(weight)?)?)
    };
    finish(status, call(&|| with_process(handle, fill)));
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_add_(handle: *const c_int, other: *const c_int, status: *mut c_int) {
    let add = || {
        let other = copy_of(other)?;
        with_process(handle, |process| process.add(&other))
    };
    finish(status, call(&add));
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_single_cross_section_(
    handle: *const c_int,
    process: *const c_int,
    n: *const c_int,
    out: *mut f64,
    status: *mut c_int,
) {
    give(n, out, status, &|| {
        let found = collision(handle)?.single_cross_section(&copy_of(process)?)?;
        Ok(found.iter().map(|single| single.value).collect())
    });
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_cross_section_(
    handle: *const c_int,
    term: *const c_int,
    first: *const c_int,
    second: *const c_int,
    n: *const c_int,
    out: *mut f64,
    status: *mut c_int,
) {
    give(n, out, status, &|| {
        let second = (read(second)? != 0).then(|| copy_of(second)).transpose()?;
        let term = to_term(read(term)?)?;
        let rows =
            collision(handle)?.cross_section(term, &copy_of(first)?, second.as_ref())?.double;
        // Fortran stores a matrix by columns.
        Ok((0..rows[0].len()).flat_map(|n| rows.iter().map(move |row| row[n])).collect())
    });
}
