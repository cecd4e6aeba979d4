//! DPDs: evolution, values, nodes and files.

use std::ffi::{c_char, c_int};

use super::call::{call, estimate, free, handle, node_outputs, number, output, outputs};
use super::constants::{to_hadron, to_pair, to_scale};
use super::pointers::{Handle, array, fill, get, get_mut, keep, partons};
use crate::compute::MapEach;
use crate::dpd::Dpd;
use crate::error::Result;
use crate::qcd::Scale;

/// A DPD of all flavour pairs, with each parton at its own scale.
pub struct cdpd_dpd;

impl Handle for cdpd_dpd {
    type Inner = Dpd;
    const KIND: u64 = 4;
}

pub fn scales(dpd: &Dpd, mu: [f64; 2], nf: [c_int; 2]) -> Result<[Scale; 2]> {
    let theory = &dpd.setup().theory;
    Ok([to_scale(theory, mu[0], nf[0])?, to_scale(theory, mu[1], nf[1])?])
}

/// Evolves each parton up or down in scale and flavour number, matching at the theory's matching
/// scales.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_dpd_evolve(
    dpd: *const cdpd_dpd,
    mu1: f64,
    nf1: c_int,
    mu2: f64,
    nf2: c_int,
    out: *mut *mut cdpd_dpd,
) -> c_int {
    handle(out, &|| {
        let dpd = &*get("dpd", dpd)?;
        dpd.evolve(scales(dpd, [mu1, mu2], [nf1, nf2])?)
    })
}

/// As cdpd_dpd_evolve, replacing an existing DPD and reusing its memory if the size is the same.
/// After a failure `result` is as it was.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_dpd_evolve_into(
    dpd: *const cdpd_dpd,
    mu1: f64,
    nf1: c_int,
    mu2: f64,
    nf2: c_int,
    result: *mut cdpd_dpd,
) -> c_int {
    call(&|| {
        // A clone, since the two may be one handle.
        let dpd = keep("dpd", dpd)?;
        dpd.evolve_into(scales(&dpd, [mu1, mu2], [nf1, nf2])?, get_mut("result", result)?)
    })
}

/// As cdpd_dpd_evolve, but only for the n1 x n2 pairs of the listed partons. The result cannot
/// evolve any further.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_dpd_evolve_selected(
    dpd: *const cdpd_dpd,
    mu1: f64,
    nf1: c_int,
    mu2: f64,
    nf2: c_int,
    n1: usize,
    pids1: *const c_int,
    n2: usize,
    pids2: *const c_int,
    out: *mut *mut cdpd_dpd,
) -> c_int {
    handle(out, &|| {
        let dpd = &*get("dpd", dpd)?;
        let wanted = [partons("pids1", pids1, n1)?, partons("pids2", pids2, n2)?];
        dpd.evolve_selected(scales(dpd, [mu1, mu2], [nf1, nf2])?, [&wanted[0], &wanted[1]])
    })
}

/// The sum of two DPDs with the same theory, grids, polarisations and scales.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_dpd_add(
    a: *const cdpd_dpd,
    b: *const cdpd_dpd,
    out: *mut *mut cdpd_dpd,
) -> c_int {
    handle(out, &|| get("a", a)?.add(&*get("b", b)?))
}

/// The DPD times a number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_dpd_multiply(
    dpd: *const cdpd_dpd,
    factor: f64,
    out: *mut *mut cdpd_dpd,
) -> c_int {
    handle(out, &|| get("dpd", dpd)?.multiply(factor))
}

/// The antiproton's DPD from the proton's, or back. Copies no values.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_dpd_conjugate(
    dpd: *const cdpd_dpd,
    out: *mut *mut cdpd_dpd,
) -> c_int {
    handle(out, &|| Ok(get("dpd", dpd)?.conjugate()))
}

/// The DPD of a proton, a neutron or their antiparticles, from any of them. Copies no values.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_dpd_in_hadron(
    dpd: *const cdpd_dpd,
    hadron: c_int,
    out: *mut *mut cdpd_dpd,
) -> c_int {
    handle(out, &|| Ok(get("dpd", dpd)?.in_hadron(to_hadron(hadron)?)))
}

/// CDPD_PROTON, or whichever hadron it is.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_dpd_hadron(dpd: *const cdpd_dpd, out: *mut c_int) -> c_int {
    output(out, -1, &|| Ok(get("dpd", dpd)?.hadron() as c_int))
}

/// The scales mu[2] and flavour numbers nf[2] of the two partons. nf may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_dpd_scales(
    dpd: *const cdpd_dpd,
    mu: *mut f64,
    nf: *mut c_int,
) -> c_int {
    fill(nf, 2, -1);
    output(mu.cast(), [f64::NAN; 2], &|| {
        let scales = get("dpd", dpd)?.scales();
        fill(nf.cast(), 1, scales.map_each(|scale| scale.nf as c_int));
        Ok(scales.map_each(|scale| scale.mu))
    })
}

/// Its theory, grids, scales, input PDF and model, as lines of text for a log.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_dpd_describe(
    dpd: *const cdpd_dpd,
    size: usize,
    text: *mut c_char,
    length: *mut usize,
) -> c_int {
    super::call::text(size, text, length, &|| Ok(get("dpd", dpd)?.to_string()))
}

/// x1 x2 F(x1, x2, y) in GeV^2. It is 0 for x1 + x2 >= 1 and for a flavour that is not active; off
/// the grid it is an error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_dpd_xxf(
    dpd: *const cdpd_dpd,
    pid1: c_int,
    pid2: c_int,
    x1: f64,
    x2: f64,
    y: f64,
    out: *mut f64,
) -> c_int {
    number(out, &|| get("dpd", dpd)?.for_pids([[pid1, pid2]])?.xxf(to_pair(pid1, pid2)?, x1, x2, y))
}

/// cdpd_dpd_xxf with an estimate of its error. Check it above x1 + x2 = 0.8, or use
/// cdpd_dpd_xxf_direct there.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_dpd_xxf_estimate(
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
        get("dpd", dpd)?.for_pids([[pid1, pid2]])?.xxf_estimate(to_pair(pid1, pid2)?, x1, x2, y)
    })
}

/// cdpd_dpd_xxf of all pairs, in out[169].
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_dpd_xxf_all(
    dpd: *const cdpd_dpd,
    x1: f64,
    x2: f64,
    y: f64,
    out: *mut f64,
) -> c_int {
    output(out.cast(), [[f64::NAN; 13]; 13], &|| get("dpd", dpd)?.xxf_all(x1, x2, y))
}

/// cdpd_dpd_xxf at x1[n], x2[n] and y[n], in out[n], on the library's threads.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_dpd_xxf_many(
    dpd: *const cdpd_dpd,
    pid1: c_int,
    pid2: c_int,
    n: usize,
    x1: *const f64,
    x2: *const f64,
    y: *const f64,
    out: *mut f64,
) -> c_int {
    outputs(out, n, f64::NAN, &|out| {
        let points = [array("x1", x1, n)?, array("x2", x2, n)?, array("y", y, n)?];
        get("dpd", dpd)?.for_pids([[pid1, pid2]])?.xxf_many(to_pair(pid1, pid2)?, points, out)
    })
}

/// The number of nodes of each flavour pair.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_dpd_node_count(dpd: *const cdpd_dpd, out: *mut usize) -> c_int {
    output(out, 0, &|| Ok(get("dpd", dpd)?.node_count()))
}

/// x1, x2 and y of each of the n nodes, in out[3 n]. Rely on this list, not on a pattern in it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_dpd_nodes(dpd: *const cdpd_dpd, n: usize, out: *mut f64) -> c_int {
    let nodes = |out: &mut [[f64; 3]]| {
        out.iter_mut().zip(get("dpd", dpd)?.nodes()).for_each(|(out, node)| *out = node);
        Ok(())
    };
    node_outputs(dpd, &|dpd| dpd.require_node_count(n), (out.cast(), n, [f64::NAN; 3]), &nodes)
}

/// x1 x2 F at the n nodes, in out[n].
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_dpd_node_values(
    dpd: *const cdpd_dpd,
    pid1: c_int,
    pid2: c_int,
    n: usize,
    out: *mut f64,
) -> c_int {
    let values = |out: &mut _| {
        get("dpd", dpd)?.for_pids([[pid1, pid2]])?.node_values(to_pair(pid1, pid2)?, out)
    };
    node_outputs(dpd, &|dpd| dpd.require_node_count(n), (out, n, f64::NAN), &values)
}

/// Sets x1 x2 F at the n nodes to values[n]. Give 0 beyond x1 + x2 = 1 and at infinite y. What was
/// made from the DPD before does not change.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_dpd_set_node_values(
    dpd: *mut cdpd_dpd,
    pid1: c_int,
    pid2: c_int,
    n: usize,
    values: *const f64,
) -> c_int {
    call(&|| {
        get_mut("dpd", dpd)?.set_node_values_by_pids([pid1, pid2], array("values", values, n)?)
    })
}

/// Replaces the file in one step: after any failure an old one is still whole.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_dpd_save(dpd: *const cdpd_dpd, path: *const c_char) -> c_int {
    call(&|| get("dpd", dpd)?.save(super::pointers::path(path)?))
}

/// Maps a saved DPD, or that of a saved table, into memory that processes share. Do not change the
/// file in place while it is in use.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_dpd_load(path: *const c_char, out: *mut *mut cdpd_dpd) -> c_int {
    handle(out, &|| Dpd::load(super::pointers::path(path)?))
}

/// NULL is fine.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_dpd_free(dpd: *mut cdpd_dpd) {
    free(dpd);
}
