//! Finding the model's `sigma_eff_mb` that gives a process a wanted effective cross section.

use crate::card::Card;
use crate::chebyshev::Grid;
use crate::cli::output::rounded;
use crate::error::{Result, error};

/// The values of `model.sigma_eff_mb` among which we look.
const RANGE: [f64; 2] = [1.0, 1000.0];
const TOLERANCE: f64 = 1e-6;
const MAX_STEPS: usize = 30;

/// The card as it would be with this `model.sigma_eff_mb`, which a named y grid follows.
pub fn with_width(card: &Card, millibarn: f64) -> Result<Card> {
    let mut new = card.clone();
    new.model.set("sigma_eff_mb", millibarn)?;
    for name in ["coarse", "default", "fine", "wide"] {
        let named = [Grid::named_y(name), Grid::named_y_for_width(name, card.model.h_gg)];
        if named.iter().flatten().any(|grid| *grid == card.setup.y) {
            new.setup.y = Grid::named_y_for_width(name, new.model.h_gg)?;
        }
    }
    Ok(new)
}

/// The S at which `trial` gives the wanted sigma_eff, and what else it gave there.
///
/// 1/sigma_eff is nearly linear in 1/S: the intrinsic parts give the slope, and splitting the
/// offset. So secants in these variables converge in a few steps.
pub fn solve<T>(wanted: f64, mut trial: impl FnMut(f64) -> Result<(f64, T)>) -> Result<(f64, T)> {
    let (mut s, mut last) = (wanted.clamp(RANGE[0], RANGE[1]), [0.0; 2]);
    for _ in 0..MAX_STEPS {
        let (sigma_eff, rest) = trial(s)?;
        if !sigma_eff.is_finite() {
            return Err(error!(
                Argument,
                "the luminosity is 0 here, so there is no sigma_eff to find"
            ));
        }
        if (sigma_eff / wanted - 1.0).abs() < TOLERANCE {
            return Ok((s, rest));
        }
        let now = [s.recip(), sigma_eff.recip()];
        let inverse = now[0] + (wanted.recip() - now[1]) * (now[0] - last[0]) / (now[1] - last[1]);
        let next = inverse.max(RANGE[1].recip()).recip().clamp(RANGE[0], RANGE[1]);
        if next == s {
            let cause = if s == RANGE[1] && sigma_eff < wanted {
                "; splitting alone gives more luminosity than that, so try --subtract or a larger --y-min"
            } else {
                ""
            };
            return Err(error!(
                Argument,
                "no model.sigma_eff_mb from {} to {} gives sigma_eff = {wanted} mb here: {s} gives {} mb{cause}",
                RANGE[0],
                RANGE[1],
                rounded(sigma_eff, 4)
            ));
        }
        (s, last) = (next, now);
    }
    Err(error!(
        Argument,
        "the search for sigma_eff = {wanted} mb does not settle: try a finer grid in y"
    ))
}
