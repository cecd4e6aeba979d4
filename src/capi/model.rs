//! The parameters of the model.

use std::ffi::{c_char, c_int};

use super::call::{call, free, handle, number, output};
use super::constants::{to_intrinsic, to_polarization};
use super::pdf::cdpd_pdf;
use super::pointers::{Handle, get, get_mut, optional, string};
use crate::error::error;
use crate::qcd::Polarization;
use crate::source::Model;

/// The parameters of the intrinsic-plus-splitting model.
pub struct cdpd_model;

impl Handle for cdpd_model {
    type Inner = Model;
    const KIND: u64 = 3;
}

/// The default parameters.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_model_new(out: *mut *mut cdpd_model) -> c_int {
    handle(out, &|| Ok(Model::default()))
}

/// Sets a parameter: the widths "h_gg", "h_qg" and "h_qq" (4.66, 5.86 and 7.06 / GeV^2), "y_max"
/// (0.5 / GeV), the phase-space power "r" (2), "mu0" (0, which means 1 GeV or an LHAPDF set's
/// lowest scale if that is higher), the splitting part's "max_nf" (5) and "splitting_scale_factor"
/// (1), or "sigma_eff_mb", which sets all three widths so that 8 pi h is that many millibarn.
/// "splitting" is 0 for massless heavy quarks, the default, or 1 for massive ones.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_model_set(
    model: *mut cdpd_model,
    name: *const c_char,
    value: f64,
) -> c_int {
    call(&|| get_mut("model", model)?.set(string("name", name)?, value))
}

/// A parameter by the same names.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_model_get(
    model: *const cdpd_model,
    name: *const c_char,
    out: *mut f64,
) -> c_int {
    number(out, &|| get("model", model)?.get(string("name", name)?))
}

/// The form of the intrinsic part, by default CDPD_INTRINSIC_PRODUCT. With the sum rules, an
/// automatic mu0 is at least b0/y_max.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_model_set_intrinsic(model: *mut cdpd_model, form: c_int) -> c_int {
    call(&|| {
        get_mut("model", model)?.intrinsic = to_intrinsic(form)?;
        Ok(())
    })
}

/// The form of the intrinsic part.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_model_intrinsic(model: *const cdpd_model, out: *mut c_int) -> c_int {
    output(out, -1, &|| Ok(get("model", model)?.intrinsic as c_int))
}

/// The PDF in the intrinsic part for partons of this polarisation. Without one, or after NULL, that
/// part is zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_model_set_polarized_pdf(
    model: *mut cdpd_model,
    polarization: c_int,
    pdf: *const cdpd_pdf,
) -> c_int {
    call(&|| {
        let (model, pdf) = (get_mut("model", model)?, optional("pdf", pdf)?);
        let polarization = to_polarization(polarization)?;
        pdf.as_ref().map(|pdf| pdf.require(polarization)).transpose()?;
        *match polarization {
            Polarization::Longitudinal => &mut model.longitudinal_pdf,
            Polarization::Transverse => &mut model.transverse_pdf,
            Polarization::Unpolarized => {
                return Err(error!(Argument, "the unpolarised PDF goes to cdpd_dpd_from_model"));
            }
        } = pdf.as_deref().cloned();
        Ok(())
    })
}

/// NULL is fine.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_model_free(model: *mut cdpd_model) {
    free(model);
}
