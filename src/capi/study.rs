//! Studies: uncertainty bands of any quantity, and tuning the model's width.

use std::ffi::{c_char, c_int, c_void};
use std::sync::Arc;

use super::call::{call_back, callback, free, handle, outputs};
use super::card::parse;
use super::collision::cdpd_collision;
use super::pointers::{self, Handle, array_mut, get, keep, string};
use crate::collision::Collision;
use crate::compute::require_memory;
use crate::error::Result;
use crate::study::Study;

/// A collision together with its card, so that it can be built again with other inputs.
pub struct cdpd_study;

impl Handle for cdpd_study {
    type Inner = Arc<Study>;
    const KIND: u64 = 8;
}

/// Sets values[n] to a quantity of this collision, with mu1 and mu2 multiplied by the two factors.
/// The collision is only lent: do not free it, and use cdpd_collision_copy to keep it.
pub type cdpd_quantity_fn = Option<
    unsafe extern "C" fn(
        collision: *const cdpd_collision,
        factor1: f64,
        factor2: f64,
        n: usize,
        values: *mut f64,
        user: *mut c_void,
    ) -> c_int,
>;

/// The callback as a Rust function. A value that it does not set stays NaN, and so is an error.
unsafe fn to_quantity(
    quantity: cdpd_quantity_fn,
    user: *mut c_void,
    n: usize,
) -> Result<impl Fn(&Collision, [f64; 2]) -> Result<Vec<f64>>> {
    let quantity = callback("quantity", quantity)?;
    Ok(move |collision: &Collision, [k1, k2]: [f64; 2]| {
        let mut values = require_memory(n * size_of::<f64>()).map(|_memory| vec![f64::NAN; n])?;
        let lent = pointers::new_handle::<cdpd_collision>(Arc::new(collision.clone()));
        let run = || quantity(lent, k1, k2, n, values.as_mut_ptr(), user);
        let outcome = call_back(run, || format!("the scale factors {k1} and {k2}"));
        pointers::free_handle(lent)?;
        outcome.map(|()| values)
    })
}

/// The study of a run card or a saved file. Without a card, only the scales and y_min can vary.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_study_open(path: *const c_char, out: *mut *mut cdpd_study) -> c_int {
    handle(out, &|| Study::open(pointers::path(path)?).map(Arc::new))
}

/// The study of a run card given as text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_study_open_text(
    card: *const c_char,
    out: *mut *mut cdpd_study,
) -> c_int {
    handle(out, &|| Study::new(&parse(card)?).map(Arc::new))
}

/// Its collision with nothing varied. The two handles share the tables.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_study_collision(
    study: *const cdpd_study,
    out: *mut *mut cdpd_collision,
) -> c_int {
    handle(out, &|| Ok(Arc::new(get("study", study)?.collision().clone())))
}

/// The band of a quantity of n numbers: central[n], and how far it reaches above and below that in
/// plus[n] and minus[n]. The kind is "members" (68%, around the mean for replicas), or the envelope
/// of halving and doubling the "scales" (at fixed y_min), "y_min" or "mu0".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_study_band(
    study: *const cdpd_study,
    kind: *const c_char,
    quantity: cdpd_quantity_fn,
    user: *mut c_void,
    n: usize,
    central: *mut f64,
    plus: *mut f64,
    minus: *mut f64,
) -> c_int {
    pointers::fill(plus, n, f64::NAN);
    pointers::fill(minus, n, f64::NAN);
    outputs(central, n, f64::NAN, &|central| {
        let study = keep("study", study)?;
        let plus = array_mut("plus", plus, n)?;
        let minus = array_mut("minus", minus, n)?;
        let band = study.band(string("kind", kind)?.parse()?, to_quantity(quantity, user, n)?)?;
        for (i, found) in band.iter().enumerate() {
            central[i] = found.central;
            plus[i] = found.plus;
            minus[i] = found.minus;
        }
        Ok(())
    })
}

/// The study with the model.sigma_eff_mb, from 1 to 1000, at which a process has the wanted
/// sigma_eff. The quantity is that sigma_eff, as one number in mb. `model_sigma_eff_mb` receives
/// the key's value, and may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_study_tune(
    study: *const cdpd_study,
    wanted_mb: f64,
    quantity: cdpd_quantity_fn,
    user: *mut c_void,
    model_sigma_eff_mb: *mut f64,
    out: *mut *mut cdpd_study,
) -> c_int {
    pointers::fill(model_sigma_eff_mb, 1, f64::NAN);
    handle(out, &|| {
        let study = keep("study", study)?;
        let quantity = to_quantity(quantity, user, 1)?;
        let (width, tuned) = study.tune(wanted_mb, |trial| Ok(quantity(trial, [1.0; 2])?[0]))?;
        pointers::fill(model_sigma_eff_mb, 1, width);
        Ok(Arc::new(tuned))
    })
}

/// Which inputs stay as they are when members, mu0 or the width change, and then what was doubtful
/// in its bands so far or in its tuning, one line each. Ask again after cdpd_study_band.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_study_notes(
    study: *const cdpd_study,
    size: usize,
    text: *mut c_char,
    length: *mut usize,
) -> c_int {
    super::call::text(size, text, length, &|| Ok(get("study", study)?.notes().join("\n")))
}

/// NULL is fine.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cdpd_study_free(study: *mut cdpd_study) {
    free(study);
}
