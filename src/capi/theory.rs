//! Theories.

use std::ffi::c_int;

use super::call::{call, free, handle, number, output};
use super::constants::{to_approximation, to_nf, to_order, to_scale};
use super::dpd::cdpd_dpd;
use super::pdf::cdpd_pdf;
use super::pointers::{Handle, fixed, get, get_mut};
use crate::error::Result;
use crate::qcd::{Scale, Theory};

/// Order, coupling, masses and matching scales. What is made from a theory keeps a copy of it.
pub struct cdpd_theory;

impl Handle for cdpd_theory {
    type Inner = Theory;
    const KIND: u64 = 1;
}

unsafe fn change(theory: *mut cdpd_theory, new: &dyn Fn(&Theory) -> Result<Theory>) -> c_int {
    call(&|| {
        let theory = get_mut("theory", theory)?;
        *theory = new(theory)?;
        Ok(())
    })
}

/// alphas is the nf-flavour coupling at mu. masses are the pole masses of c, b and t; INFINITY
/// means never active. matching_scales are three values, or NULL for the masses; 0 means always
/// active.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_theory_new(
    order: c_int,
    alphas: f64,
    mu: f64,
    nf: c_int,
    masses: *const f64,
    matching_scales: *const f64,
    out: *mut *mut cdpd_theory,
) -> c_int {
    handle(out, &|| {
        let masses = fixed("masses", masses)?;
        let scales = if matching_scales.is_null() {
            masses
        } else {
            fixed("matching_scales", matching_scales)?
        };
        let active = (0..3).filter(|&q| scales[q] <= mu && masses[q].is_finite()).count();
        let reference = Scale::new(mu, to_nf(nf)?.unwrap_or(3 + active));
        Theory::with_matching_scales(to_order(order)?, alphas, reference, masses, scales)
    })
}

/// The Les Houches benchmark: alpha_s = 0.35 at sqrt(2) GeV with 3 flavours, and masses of sqrt(2),
/// 4.5 and 175 GeV.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_theory_new_les_houches(
    order: c_int,
    out: *mut *mut cdpd_theory,
) -> c_int {
    handle(out, &|| Ok(Theory::les_houches(to_order(order)?)))
}

/// The order, coupling, masses and thresholds that the PDF was made with.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_theory_from_pdf(
    pdf: *const cdpd_pdf,
    out: *mut *mut cdpd_theory,
) -> c_int {
    handle(out, &|| get("pdf", pdf)?.theory())
}

/// The theory with which a DPD evolves.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_theory_from_dpd(
    dpd: *const cdpd_dpd,
    out: *mut *mut cdpd_theory,
) -> c_int {
    handle(out, &|| Ok(get("dpd", dpd)?.setup().theory))
}

/// Changes the order, keeping the coupling at its reference scale.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_theory_set_order(theory: *mut cdpd_theory, order: c_int) -> c_int {
    change(theory, &|theory| theory.with_order(to_order(order)?))
}

/// Unless `allowed` is 0, a polarisation that lacks the order (transverse at NNLO) uses its highest
/// one. By default that is an error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_theory_set_highest_available(
    theory: *mut cdpd_theory,
    allowed: c_int,
) -> c_int {
    change(theory, &|theory| Ok(theory.with_highest_available(allowed != 0)))
}

/// Which approximation to the N3LO kernels is used: A and B bracket their uncertainty. It has no
/// effect at lower orders.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_theory_set_approximation(
    theory: *mut cdpd_theory,
    approximation: c_int,
) -> c_int {
    change(theory, &|theory| Ok(theory.with_approximation(to_approximation(approximation)?)))
}

/// CDPD_APPROXIMATION_MEAN, unless another was set.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_theory_approximation(
    theory: *const cdpd_theory,
    out: *mut c_int,
) -> c_int {
    output(out, -1, &|| Ok(get("theory", theory)?.approximation() as c_int))
}

/// The integrator's step in t = -ln alpha_s: 0.005 to 1, by default 0.5.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_theory_set_step(theory: *mut cdpd_theory, step: f64) -> c_int {
    change(theory, &|theory| theory.with_step(step))
}

/// CDPD_LO to CDPD_N3LO.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_theory_order(theory: *const cdpd_theory, out: *mut c_int) -> c_int {
    output(out, -1, &|| Ok(get("theory", theory)?.order() as c_int))
}

/// The three pole masses, in out[3].
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_theory_masses(theory: *const cdpd_theory, out: *mut f64) -> c_int {
    output(out.cast(), [f64::NAN; 3], &|| Ok(get("theory", theory)?.masses()))
}

/// The three matching scales, in out[3].
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_theory_matching_scales(
    theory: *const cdpd_theory,
    out: *mut f64,
) -> c_int {
    output(out.cast(), [f64::NAN; 3], &|| Ok(get("theory", theory)?.matching_scales()))
}

/// What CDPD_NF_AUTO stands for at mu.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_theory_nf(
    theory: *const cdpd_theory,
    mu: f64,
    out: *mut c_int,
) -> c_int {
    output(out, -1, &|| {
        let scale = get("theory", theory)?.scale(mu);
        scale.check().map(|()| scale.nf as c_int)
    })
}

/// The strong coupling.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_theory_alphas(
    theory: *const cdpd_theory,
    mu: f64,
    nf: c_int,
    out: *mut f64,
) -> c_int {
    number(out, &|| {
        let theory = &*get("theory", theory)?;
        theory.alphas(to_scale(theory, mu, nf)?)
    })
}

/// NULL is fine.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_theory_free(theory: *mut cdpd_theory) {
    free(theory);
}
