//! Starting conditions of DPDs.

use std::ffi::{c_char, c_int, c_void};

use super::call::{call_back, callback, handle, output};
use super::card::parse;
use super::constants::{to_count, to_nf, to_parts, to_polarization, to_scale};
use super::dpd::cdpd_dpd;
use super::grid::cdpd_grid;
use super::model::cdpd_model;
use super::pdf::cdpd_pdf;
use super::pointers::{get, keep};
use super::theory::cdpd_theory;
use crate::dpd::Dpd;
use crate::error::Result;
use crate::qcd::{Scale, Theory};
use crate::source::Setup;

/// Fills the zeroed xxf[169] with x1 x2 F, for x1 + x2 < 1 and finite y.
pub type cdpd_dpd_fn = Option<
    unsafe extern "C" fn(x1: f64, x2: f64, y: f64, xxf: *mut f64, user: *mut c_void) -> c_int,
>;

/// Sets the starting scale *mu0 at y. *nf0 should depend only on y_middle, the middle of y's
/// subgrid; left at CDPD_NF_AUTO, it is the number active at the starting scale there.
pub type cdpd_start_fn = Option<
    unsafe extern "C" fn(
        y: f64,
        y_middle: f64,
        mu0: *mut f64,
        nf0: *mut c_int,
        user: *mut c_void,
    ) -> c_int,
>;

/// As cdpd_dpd_fn, and told the starting scale and flavour number at this y.
pub type cdpd_dpd_at_start_fn = Option<
    unsafe extern "C" fn(
        x1: f64,
        x2: f64,
        y: f64,
        mu0: f64,
        nf0: c_int,
        xxf: *mut f64,
        user: *mut c_void,
    ) -> c_int,
>;

/// As cdpd_dpd_at_start_fn, but fills xxf[196], with 14 places for each parton: the usual 13, in
/// which an octet's gluon is gS, and then its gA.
pub type cdpd_colour_dpd_fn = Option<
    unsafe extern "C" fn(
        x1: f64,
        x2: f64,
        y: f64,
        mu0: f64,
        nf0: c_int,
        xxf: *mut f64,
        user: *mut c_void,
    ) -> c_int,
>;

unsafe fn setup(
    theory: *const cdpd_theory,
    [x1, x2, y]: [*const cdpd_grid; 3],
    polarizations: [c_int; 2],
) -> Result<Setup> {
    let theory = keep("theory", theory)?;
    Ok(Setup {
        x: [keep("x1", x1)?, keep("x2", x2)?],
        y: keep("y", y)?,
        polarizations: [to_polarization(polarizations[0])?, to_polarization(polarizations[1])?],
        ..Setup::new(&theory)
    })
}

fn place(x1: f64, x2: f64, y: f64) -> String {
    format!("x1 = {x1:?}, x2 = {x2:?}, y = {y:?}")
}

/// The bytes that the values of a DPD will take. One that exceeds the machine's memory, or 256 GiB,
/// is refused at once.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_dpd_memory_needed(
    x1: *const cdpd_grid,
    x2: *const cdpd_grid,
    y: *const cdpd_grid,
    nf1: c_int,
    nf2: c_int,
    out: *mut usize,
) -> c_int {
    output(out, 0, &|| {
        let nf = [to_count("nf1", nf1)?, to_count("nf2", nf2)?];
        crate::source::memory([&*get("x1", x1)?, &*get("x2", x2)?, &*get("y", y)?], nf)
    })
}

/// The intrinsic-plus-splitting model for an unpolarised PDF. An LHAPDF set is sampled at the
/// model's mu0 and evolved from there with `theory`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_dpd_from_model(
    theory: *const cdpd_theory,
    x1: *const cdpd_grid,
    x2: *const cdpd_grid,
    y: *const cdpd_grid,
    polarization1: c_int,
    polarization2: c_int,
    model: *const cdpd_model,
    parts: c_int,
    pdf: *const cdpd_pdf,
    out: *mut *mut cdpd_dpd,
) -> c_int {
    handle(out, &|| {
        let setup = setup(theory, [x1, x2, y], [polarization1, polarization2])?;
        Dpd::from_model(&setup, &*get("model", model)?, to_parts(parts)?, &*get("pdf", pdf)?)
    })
}

/// F = G(y) f1(x1) f2(x2) [(1 - x1 - x2)/((1 - x1)(1 - x2))]^r at mu0, with G = exp(-y^2/(4h))/(4
/// pi h), or G = 1 for h = 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_dpd_from_product(
    theory: *const cdpd_theory,
    x1: *const cdpd_grid,
    x2: *const cdpd_grid,
    y: *const cdpd_grid,
    polarization1: c_int,
    polarization2: c_int,
    pdf1: *const cdpd_pdf,
    pdf2: *const cdpd_pdf,
    mu0: f64,
    nf0: c_int,
    r: f64,
    h: f64,
    out: *mut *mut cdpd_dpd,
) -> c_int {
    handle(out, &|| {
        let setup = setup(theory, [x1, x2, y], [polarization1, polarization2])?;
        let pdfs = [&*get("pdf1", pdf1)?, &*get("pdf2", pdf2)?];
        let start = to_scale(&setup.theory, mu0, nf0)?;
        Dpd::from_product(&setup, pdfs, start, r, (h != 0.0).then_some(h))
    })
}

/// F = alpha_s/(2 pi^2 y^2) V(x1/x) f(x)/x with x = x1 + x2, at mu0 for all y, from an unpolarised
/// PDF.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_dpd_from_splitting(
    theory: *const cdpd_theory,
    x1: *const cdpd_grid,
    x2: *const cdpd_grid,
    y: *const cdpd_grid,
    polarization1: c_int,
    polarization2: c_int,
    pdf: *const cdpd_pdf,
    mu0: f64,
    nf0: c_int,
    out: *mut *mut cdpd_dpd,
) -> c_int {
    handle(out, &|| {
        let setup = setup(theory, [x1, x2, y], [polarization1, polarization2])?;
        Dpd::from_splitting(&setup, &*get("pdf", pdf)?, to_scale(&setup.theory, mu0, nf0)?)
    })
}

/// The DPD that `input` gives with both partons at mu0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_dpd_from_callback(
    theory: *const cdpd_theory,
    x1: *const cdpd_grid,
    x2: *const cdpd_grid,
    y: *const cdpd_grid,
    polarization1: c_int,
    polarization2: c_int,
    mu0: f64,
    nf0: c_int,
    input: cdpd_dpd_fn,
    user: *mut c_void,
    out: *mut *mut cdpd_dpd,
) -> c_int {
    handle(out, &|| {
        let setup = setup(theory, [x1, x2, y], [polarization1, polarization2])?;
        let input = callback("input", input)?;
        Dpd::from_fn(&setup, to_scale(&setup.theory, mu0, nf0)?, |x1, x2, y, xxf| {
            call_back(|| input(x1, x2, y, xxf.as_mut_ptr().cast(), user), || place(x1, x2, y))
        })
    })
}

/// As cdpd_dpd_from_callback, with a starting scale and nf that depend on y. The result is evolved
/// to one common scale.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_dpd_from_callback_with_starts(
    theory: *const cdpd_theory,
    x1: *const cdpd_grid,
    x2: *const cdpd_grid,
    y: *const cdpd_grid,
    polarization1: c_int,
    polarization2: c_int,
    start: cdpd_start_fn,
    input: cdpd_dpd_at_start_fn,
    user: *mut c_void,
    out: *mut *mut cdpd_dpd,
) -> c_int {
    handle(out, &|| {
        let setup = setup(theory, [x1, x2, y], [polarization1, polarization2])?;
        let (start, input) = (starts(&setup.theory, start, user)?, at_starts(input, user)?);
        Dpd::from_fn_with_starts(&setup, start, input)
    })
}

/// As cdpd_dpd_from_callback_with_starts, with the theory, grids, polarisations and colour of a run
/// card given as text. Its other keys, such as `beam`, play no part. For any colour but the singlet,
/// `input` gives the DPD at x1 x2 zeta = mu0^2.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_dpd_from_colour_callback(
    card: *const c_char,
    start: cdpd_start_fn,
    input: cdpd_colour_dpd_fn,
    user: *mut c_void,
    out: *mut *mut cdpd_dpd,
) -> c_int {
    handle(out, &|| {
        let setup = parse(card)?.setup;
        Dpd::from_colour_fn(&setup, starts(&setup.theory, start, user)?, at_starts(input, user)?)
    })
}

unsafe fn starts(
    theory: &Theory,
    start: cdpd_start_fn,
    user: *mut c_void,
) -> Result<impl Fn(f64, f64) -> Result<Scale>> {
    let start = callback("start", start)?;
    let ask = move |y: f64, middle: f64| -> Result<_> {
        let (mut mu0, mut nf0) = (f64::NAN, 0);
        call_back(|| start(y, middle, &raw mut mu0, &raw mut nf0, user), || format!("y = {y:?}"))?;
        Ok((mu0, to_nf(nf0)?))
    };
    Ok(move |y: f64, middle: f64| {
        Ok(match ask(y, middle)? {
            (mu0, Some(nf0)) => Scale::new(mu0, nf0),
            (mu0, None) => Scale::new(mu0, theory.scale(ask(middle, middle)?.0).nf),
        })
    })
}

#[allow(clippy::type_complexity)]
unsafe fn at_starts<const N: usize>(
    input: cdpd_dpd_at_start_fn,
    user: *mut c_void,
) -> Result<impl Fn(f64, f64, f64, Scale, &mut [[f64; N]; N]) -> Result<()>> {
    let input = callback("input", input)?;
    Ok(move |x1, x2, y, Scale { mu, nf }, xxf: &mut [[f64; N]; N]| {
        let run = || input(x1, x2, y, mu, nf as c_int, xxf.as_mut_ptr().cast(), user);
        call_back(run, || place(x1, x2, y))
    })
}

/// A DPD that vanishes, to fill with cdpd_dpd_set_node_values.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_dpd_new_zero(
    theory: *const cdpd_theory,
    x1: *const cdpd_grid,
    x2: *const cdpd_grid,
    y: *const cdpd_grid,
    polarization1: c_int,
    polarization2: c_int,
    mu1: f64,
    nf1: c_int,
    mu2: f64,
    nf2: c_int,
    out: *mut *mut cdpd_dpd,
) -> c_int {
    handle(out, &|| {
        let setup = setup(theory, [x1, x2, y], [polarization1, polarization2])?;
        Dpd::zero(&setup, [to_scale(&setup.theory, mu1, nf1)?, to_scale(&setup.theory, mu2, nf2)?])
    })
}
