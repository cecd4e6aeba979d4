//! Finding the model's `sigma_eff_mb` that gives a process a wanted effective cross section.

use super::{Study, require_card};
use crate::compute::{report, step};
use crate::error::{Result, ensure, error};
use crate::evolution::Evolver;

const TASK: &str = "tuning the width";
/// The range of `model.sigma_eff_mb` in which to look.
const NARROWEST: f64 = 1.0;
const WIDEST: f64 = 1000.0;
const TOLERANCE: f64 = 1e-6;
const USUAL_TRIALS: usize = 6;
const MAX_TRIALS: usize = 30;

/// The rate 1/sigma_eff is nearly linear in 1/width: the intrinsic parts give the slope, and
/// splitting the offset. So secants in these variables converge in a few steps.
///
/// `excess` is the cause to name if even the widest model gives too large a rate.
pub fn search(
    study: &Study,
    wanted: f64,
    excess: &str,
    sigma_eff: &mut dyn FnMut(&Study) -> Result<f64>,
) -> Result<(f64, Study)> {
    let is_positive = wanted > 0.0 && wanted.is_finite();
    ensure!(is_positive, Argument, "sigma_eff = {wanted:?} mb, but must be finite and above 0");
    let card = require_card(study.card(), TASK)?;
    let _kernels = Evolver::keep_all();
    let mut width = wanted.clamp(NARROWEST, WIDEST);
    let mut last_trial = None;
    for done in 0..MAX_TRIALS {
        let (found, trial) = step(TASK, done, USUAL_TRIALS.max(done + 2), || {
            let trial = study.rebuilt(Some(&card.with_sigma_eff(width)?))?;
            Ok((sigma_eff(&trial)?, trial))
        })?;
        let rate = found.recip();
        ensure!(
            found.is_finite() && rate.is_finite(),
            Argument,
            "sigma_eff is {found:?} here, so there is none to find: is the luminosity 0?"
        );
        if (found / wanted - 1.0).abs() < TOLERANCE {
            return report(TASK, 1, 1).map(|()| (width, trial));
        }
        // At first assume no offset. A narrower model has a larger rate, also if this is negative.
        let slope = last_trial.map_or(rate.abs() * width, |(last_width, last_rate): (f64, f64)| {
            (rate - last_rate) / (width.recip() - last_width.recip())
        });
        let inverse = width.recip() + (wanted.recip() - rate) / slope;
        let next = inverse.max(WIDEST.recip()).recip().clamp(NARROWEST, WIDEST);
        if next == width {
            let cause = if rate < 0.0 {
                "the rate is negative"
            } else if found > wanted {
                "the intrinsic part gives too small a rate"
            } else {
                excess
            };
            return Err(error!(
                Argument,
                "no model.sigma_eff_mb from {NARROWEST} to {WIDEST} gives sigma_eff = {wanted} mb \
                 here: {width} gives {found:.3} mb; {cause}"
            ));
        }
        last_trial = Some((width, rate));
        width = next;
    }
    let advice = "try a finer grid in y, and the same random numbers in each trial";
    Err(error!(Argument, "the search for sigma_eff = {wanted} mb does not settle: {advice}"))
}
