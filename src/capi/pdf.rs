//! Single parton distributions.

use std::ffi::{c_char, c_int, c_void};

use super::call::{call_back, callback, free, handle, number, numbers, output};
use super::constants::{to_count, to_nf, to_polarization, to_scale};
use super::grid::cdpd_grid;
use super::pointers::{Handle, array, get, keep, string};
use super::theory::cdpd_theory;
use crate::pdf::Pdf;

/// A parton distribution at any scale.
pub struct cdpd_pdf;

impl Handle for cdpd_pdf {
    type Inner = Pdf;
    const KIND: u64 = 2;
}

/// Fills the zeroed xf[13] with x f(x), for x < 1.
pub type cdpd_pdf_fn =
    Option<unsafe extern "C" fn(x: f64, xf: *mut f64, user: *mut c_void) -> c_int>;

/// The PDF that evolves from `input` at mu0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_pdf_from_callback(
    theory: *const cdpd_theory,
    x: *const cdpd_grid,
    polarization: c_int,
    mu0: f64,
    nf0: c_int,
    input: cdpd_pdf_fn,
    user: *mut c_void,
    out: *mut *mut cdpd_pdf,
) -> c_int {
    handle(out, &|| {
        let (theory, input) = (&keep("theory", theory)?, callback("input", input)?);
        let (polarization, start) = (to_polarization(polarization)?, to_scale(theory, mu0, nf0)?);
        Pdf::from_fn(theory, &keep("x", x)?, polarization, start, |x, xf| {
            call_back(|| input(x, xf.as_mut_ptr(), user), || format!("x = {x:?}"))
        })
    })
}

/// The PDF that evolves from the Les Houches toy input at sqrt(2) GeV with 3 flavours.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_pdf_from_les_houches(
    theory: *const cdpd_theory,
    x: *const cdpd_grid,
    polarization: c_int,
    out: *mut *mut cdpd_pdf,
) -> c_int {
    handle(out, &|| {
        Pdf::les_houches(&*get("theory", theory)?, &*get("x", x)?, to_polarization(polarization)?)
    })
}

/// set is a name on the LHAPDF search path, a folder, "Set/member" or an LHAPDF id. Values come
/// from the set's own grid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_pdf_from_lhapdf(
    set: *const c_char,
    member: c_int,
    out: *mut *mut cdpd_pdf,
) -> c_int {
    handle(out, &|| Pdf::from_lhapdf(string("set", set)?, to_count("member", member)?))
}

/// Samples a PDF's gluon and nf0 lightest quarks at mu0, and evolves them from there with `theory`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_pdf_resample(
    pdf: *const cdpd_pdf,
    theory: *const cdpd_theory,
    x: *const cdpd_grid,
    polarization: c_int,
    mu0: f64,
    nf0: c_int,
    out: *mut *mut cdpd_pdf,
) -> c_int {
    handle(out, &|| {
        let theory = &*get("theory", theory)?;
        let start = to_scale(theory, mu0, nf0)?;
        get("pdf", pdf)?.resample(theory, &*get("x", x)?, to_polarization(polarization)?, start)
    })
}

/// x f(x, mu). An LHAPDF set has only the nf that is active at mu, and may have a photon (22).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_pdf_xf(
    pdf: *const cdpd_pdf,
    pid: c_int,
    x: f64,
    mu: f64,
    nf: c_int,
    out: *mut f64,
) -> c_int {
    number(out, &|| get("pdf", pdf)?.xf_by_pid(pid, x, mu, to_nf(nf)?))
}

/// x f(x, mu) of all flavours, in out[13].
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_pdf_xf_all(
    pdf: *const cdpd_pdf,
    x: f64,
    mu: f64,
    nf: c_int,
    out: *mut f64,
) -> c_int {
    output(out.cast(), [f64::NAN; 13], &|| get("pdf", pdf)?.xf_all(x, mu, to_nf(nf)?))
}

/// The coupling that goes with the PDF: a set's own table if it has one, else our running.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_pdf_alphas(pdf: *const cdpd_pdf, mu: f64, out: *mut f64) -> c_int {
    number(out, &|| get("pdf", pdf)?.alphas(mu))
}

/// The lowest scale of an LHAPDF set, or the scale from which a PDF evolves.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_pdf_starting_scale(pdf: *const cdpd_pdf, out: *mut f64) -> c_int {
    number(out, &|| Ok(get("pdf", pdf)?.starting_scale()))
}

/// An LHAPDF set's metadata by key, such as "NumMembers", as text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_pdf_metadata(
    pdf: *const cdpd_pdf,
    key: *const c_char,
    size: usize,
    text: *mut c_char,
    length: *mut usize,
) -> c_int {
    super::call::text(size, text, length, &|| {
        get("pdf", pdf)?.metadata(string("key", key)?).map(String::from)
    })
}

/// Evolves an unpolarised LHAPDF set from its lowest scale to mu with its own theory. out[13] is
/// each flavour's largest relative deviation at the set's x knots between x_min and x_max. A
/// flavour below 1% of the largest one is compared with that 1%.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_pdf_evolution_deviation(
    pdf: *const cdpd_pdf,
    mu: f64,
    x_min: f64,
    x_max: f64,
    out: *mut f64,
) -> c_int {
    output(out.cast(), [f64::NAN; 13], &|| get("pdf", pdf)?.evolution_deviation(mu, [x_min, x_max]))
}

/// How many members an LHAPDF set has, the central one included.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_pdf_members(pdf: *const cdpd_pdf, out: *mut c_int) -> c_int {
    output(out, -1, &|| Ok(get("pdf", pdf)?.members()? as c_int))
}

/// Another member of the same LHAPDF set, counting from 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_pdf_member(
    pdf: *const cdpd_pdf,
    member: c_int,
    out: *mut *mut cdpd_pdf,
) -> c_int {
    handle(out, &|| get("pdf", pdf)?.member(to_count("member", member)?))
}

/// Combines a quantity's values[n], one for each member, by the set's ErrorType. The band reaches
/// from central - minus to central + plus, at 68%. `plus` and `minus` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_pdf_uncertainty(
    pdf: *const cdpd_pdf,
    n: usize,
    values: *const f64,
    central: *mut f64,
    plus: *mut f64,
    minus: *mut f64,
) -> c_int {
    numbers([central, plus, minus], &|| {
        let band = get("pdf", pdf)?.uncertainty(array("values", values, n)?)?;
        Ok([band.central, band.plus, band.minus])
    })
}

/// NULL is fine.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_pdf_free(pdf: *mut cdpd_pdf) {
    free(pdf);
}
