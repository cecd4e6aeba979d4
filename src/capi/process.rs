//! Processes: making one, filling it and saving it.

use std::ffi::{c_char, c_int};

use super::call::{call, free, handle, output};
use super::collision::cdpd_collision;
use super::constants::to_hadron;
use super::pointers::{self, Handle, array, fixed, get, get_mut, keep, string};
use crate::bindings::boson;
use crate::error::{Result, ensure};
use crate::events::EventBinning;
use crate::process::{Fill, Process, ProcessInfo};
use crate::qcd::{Parton, checked_helicities};

/// One scattering in bins of an observable, with the PDFs divided out. It knows no DPD.
pub struct cdpd_process;

impl Handle for cdpd_process {
    type Inner = Process;
    const KIND: u64 = 9;
}

pub fn to_fill(
    bin: usize,
    pids: [c_int; 2],
    helicities: [c_int; 2],
    x: [f64; 2],
    mu: f64,
    weight: f64,
) -> Result<Fill> {
    let helicities = checked_helicities(helicities)?;
    Ok(Fill { helicities, ..Fill::new(bin, Parton::from_pids(pids)?, x, mu, weight) })
}

/// An empty process with 1 to 1000 bins, which count from 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_process_new(bins: usize, out: *mut *mut cdpd_process) -> c_int {
    handle(out, &|| Process::new(bins))
}

/// The production of a "W+", "W-" or "Z" at leading order, with its decay to one family of leptons
/// above pt_min. The n - 1 bins lie between edges[n] in the charged lepton's rapidity; with n = 0,
/// one bin holds all rapidities.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_process_boson(
    name: *const c_char,
    sqrt_s: f64,
    pt_min: f64,
    n: usize,
    edges: *const f64,
    out: *mut *mut cdpd_process,
) -> c_int {
    handle(out, &|| boson(string("name", name)?, sqrt_s, pt_min, array("edges", edges, n)?))
}

/// The single scatterings of a Les Houches file, with the collision's PDFs divided out. The n - 1
/// bins lie between edges[n] in the "rapidity", "pt" or "mass" of what is made, or in
/// "lepton_rapidity", "lepton_pt", "jet_rapidity" or "jet_pt"; with n = 0, one bin holds all events.
/// A scale other than 0 replaces each event's own.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_process_from_events(
    path: *const c_char,
    collision: *const cdpd_collision,
    scale: f64,
    observable: *const c_char,
    n: usize,
    edges: *const f64,
    out: *mut *mut cdpd_process,
) -> c_int {
    handle(out, &|| {
        let binning = EventBinning {
            scale: (scale != 0.0).then_some(scale),
            observable: string("observable", observable)?.parse()?,
            edges: array("edges", edges, n)?.into(),
        };
        Process::from_events(pointers::path(path)?, get("collision", collision)?.as_ref(), &binning)
    })
}

/// What a user should know about it, such as which events were left out, one line each.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_process_notes(
    process: *const cdpd_process,
    size: usize,
    text: *mut c_char,
    length: *mut usize,
) -> c_int {
    super::call::text(size, text, length, &|| Ok(get("process", process)?.info().notes.join("\n")))
}

/// A saved process.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_process_open(
    path: *const c_char,
    out: *mut *mut cdpd_process,
) -> c_int {
    handle(out, &|| Process::open(pointers::path(path)?))
}

/// Writes a small checked file, as safely as cdpd_dpd_save.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_process_save(
    process: *const cdpd_process,
    path: *const c_char,
) -> c_int {
    call(&|| get("process", process)?.save(pointers::path(path)?))
}

/// Adds to a bin the weight times x f(x) of both pids[2] at x[2] and mu, in pb. The first parton is
/// beam a's. A fill that fails changes nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_process_fill(
    process: *mut cdpd_process,
    bin: usize,
    pids: *const c_int,
    x: *const f64,
    mu: f64,
    weight: f64,
) -> c_int {
    cdpd_process_fill_with_helicities(process, bin, pids, [0; 2].as_ptr(), x, mu, weight)
}

/// cdpd_process_fill of pids[2] at x[2] with helicities[2]: each is +1, -1, or 0 if the weight is
/// averaged over it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_process_fill_with_helicities(
    process: *mut cdpd_process,
    bin: usize,
    pids: *const c_int,
    helicities: *const c_int,
    x: *const f64,
    mu: f64,
    weight: f64,
) -> c_int {
    call(&|| {
        let (pids, helicities) = (fixed("pids", pids)?, fixed("helicities", helicities)?);
        let fill = to_fill(bin, pids, helicities, fixed("x", x)?, mu, weight)?;
        get_mut("process", process)?.fill(&fill)
    })
}

/// Adds the fills of another job, or another contribution to the same bins.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_process_add(
    process: *mut cdpd_process,
    other: *const cdpd_process,
) -> c_int {
    call(&|| {
        // A clone, since both may be the same handle.
        let other = keep("other", other)?;
        get_mut("process", process)?.add(&other)
    })
}

/// The process times a number, such as a branching ratio, or 1/n for the mean of n jobs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_process_multiply(
    process: *const cdpd_process,
    factor: f64,
    out: *mut *mut cdpd_process,
) -> c_int {
    handle(out, &|| get("process", process)?.multiply(factor))
}

/// The process with its PDFs and DPDs taken at this multiple of each scale. y_min does not follow.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_process_with_scale_factor(
    process: *const cdpd_process,
    factor: f64,
    out: *mut *mut cdpd_process,
) -> c_int {
    handle(out, &|| get("process", process)?.with_scale_factor(factor))
}

/// States the energy of its collision, so that it is never combined with a process of another.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_process_set_sqrt_s(process: *mut cdpd_process, sqrt_s: f64) -> c_int {
    call(&|| {
        let process = get_mut("process", process)?;
        process.set_info(ProcessInfo { sqrt_s: Some(sqrt_s), ..process.info().clone() })
    })
}

/// States its two beams, such as CDPD_PROTON and CDPD_ANTIPROTON, so that a collision of others
/// refuses it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_process_set_beams(
    process: *mut cdpd_process,
    first: c_int,
    second: c_int,
) -> c_int {
    call(&|| {
        let process = get_mut("process", process)?;
        let beams = Some([to_hadron(first)?, to_hadron(second)?]);
        process.set_info(ProcessInfo { beams, ..process.info().clone() })
    })
}

/// Names its observable and the edges[n] of its n - 1 bins, for tables and plots.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_process_set_edges(
    process: *mut cdpd_process,
    observable: *const c_char,
    n: usize,
    edges: *const f64,
) -> c_int {
    call(&|| {
        let process = get_mut("process", process)?;
        let bins = process.bins();
        ensure!(n == bins + 1, Argument, "n = {n}, but {bins} bins have {} edges", bins + 1);
        let mut info = process.info().clone();
        info.set_bins(string("observable", observable)?, array("edges", edges, n)?);
        process.set_info(info)
    })
}

/// The lower and upper edge of a bin in the process's first observable, in out[2].
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_process_edges(
    process: *const cdpd_process,
    bin: usize,
    out: *mut f64,
) -> c_int {
    output(out.cast(), [f64::NAN; 2], &|| get("process", process)?.edges(bin))
}

/// The number of its bins.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_process_bins(process: *const cdpd_process, out: *mut usize) -> c_int {
    output(out, 0, &|| Ok(get("process", process)?.bins()))
}

/// NULL is fine.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_process_free(process: *mut cdpd_process) {
    free(process);
}
