//! Mellin convolutions with a user's kernel, and the evolution operator.

use std::ffi::{c_int, c_void};

use super::call::{call_back, free, handle, node_outputs, number};
use super::constants::{to_nf, to_polarization, to_scale};
use super::dpd::cdpd_dpd;
use super::grid::{cdpd_grid, require_node_count};
use super::pdf::cdpd_pdf;
use super::pointers::{Handle, array, get, keep, optional};
use super::theory::cdpd_theory;
use crate::compute::MapEach;
use crate::evolution::{Convolution, evolution_matrix};
use crate::qcd::Parton;

/// A kernel K(z) = regular(z) + plus [1/(1 - z)]_+ + delta delta(1 - z) on one x grid.
pub struct cdpd_convolution;

impl Handle for cdpd_convolution {
    type Inner = Convolution;
    const KIND: u64 = 6;
}

/// Sets *value to the regular part of a kernel at 0 < z < 1. zb is 1 - z with all its digits.
pub type cdpd_kernel_fn =
    Option<unsafe extern "C" fn(z: f64, zb: f64, value: *mut f64, user: *mut c_void) -> c_int>;

/// Prepares (K * f)(x) = integral of dz/z K(z) f(x/z). A NULL `regular` is zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_convolution_new(
    x: *const cdpd_grid,
    regular: cdpd_kernel_fn,
    user: *mut c_void,
    plus: f64,
    delta: f64,
    out: *mut *mut cdpd_convolution,
) -> c_int {
    cdpd_convolution_new_with_logs(x, regular, user, 1, &raw const plus, delta, out)
}

/// As cdpd_convolution_new, with plus[k] the coefficient of [ln^k(1 - z)/(1 - z)]_+ for k < n <= 6.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_convolution_new_with_logs(
    x: *const cdpd_grid,
    regular: cdpd_kernel_fn,
    user: *mut c_void,
    n: usize,
    plus: *const f64,
    delta: f64,
    out: *mut *mut cdpd_convolution,
) -> c_int {
    handle(out, &|| {
        let regular = |z, zb| {
            let mut value = 0.0;
            let run = || regular.map_or(0, |regular| regular(z, zb, &raw mut value, user));
            call_back(run, || format!("z = {z:?}")).map(|()| value)
        };
        Convolution::with_logs(&keep("x", x)?, regular, array("plus", plus, n)?, delta)
    })
}

/// NULL is fine.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_convolution_free(convolution: *mut cdpd_convolution) {
    free(convolution);
}

/// x (K * f)(x, mu), computed on the kernel's grid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_pdf_convolved_xf(
    pdf: *const cdpd_pdf,
    kernel: *const cdpd_convolution,
    pid: c_int,
    x: f64,
    mu: f64,
    nf: c_int,
    out: *mut f64,
) -> c_int {
    number(out, &|| {
        let (pdf, kernel) = (get("pdf", pdf)?, get("kernel", kernel)?);
        pdf.convolved_xf(&kernel, Parton::from_pid(pid)?, x, mu, to_nf(nf)?)
    })
}

/// Convolves every flavour in x1 and in x2, with kernels on the DPD's grids. NULL leaves a parton
/// as it is.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_dpd_convolve(
    dpd: *const cdpd_dpd,
    kernel1: *const cdpd_convolution,
    kernel2: *const cdpd_convolution,
    out: *mut *mut cdpd_dpd,
) -> c_int {
    handle(out, &|| {
        let kernels = [optional("kernel1", kernel1)?, optional("kernel2", kernel2)?];
        get("dpd", dpd)?.convolve(kernels.each_ref().map_each(Option::as_deref))
    })
}

/// The evolution operator on a grid of n nodes, matching included. out[(a * n + i) * 13 * n + b * n
/// + j] is the weight of x f of slot b at node j and mu0 in x f of slot a at node i and mu.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_evolution_matrix(
    theory: *const cdpd_theory,
    x: *const cdpd_grid,
    polarization: c_int,
    mu0: f64,
    nf0: c_int,
    mu: f64,
    nf: c_int,
    n: usize,
    out: *mut f64,
) -> c_int {
    let out = (out, n.saturating_mul(n).saturating_mul(169), f64::NAN);
    let check = |grid: &_| require_node_count(grid, n);
    node_outputs(x, &check, out, &|out| {
        let (theory, grid) = (&*get("theory", theory)?, &*get("x", x)?);
        let (from, to) = (to_scale(theory, mu0, nf0)?, to_scale(theory, mu, nf)?);
        let matrix = evolution_matrix(theory, grid, to_polarization(polarization)?, from, to)?;
        out.copy_from_slice(&matrix);
        Ok(())
    })
}
