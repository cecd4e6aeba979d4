//! Fitting the one width to the measurements, and the model beside all of them.

use chebdpd::{Hadron, Result, Study, Term};

use crate::Cards;
use crate::data::{Measurement, measurements};

/// In mb.
const TRIAL_WIDTHS: [f64; 3] = [14.0, 18.0, 24.0];

/// 1/sigma_eff without and with the subtraction, for y_min = b0/(nu_factor min(mu1, mu2)).
fn rates(measurement: &Measurement, study: &Study, nu_factor: f64) -> Result<[f64; 2]> {
    let mut collision =
        study.clone().with_beams([Hadron::Proton, measurement.second_beam])?.collision().clone();
    collision.set("nu_factor", nu_factor)?;
    let [first, second] = &measurement.processes;
    let term = |term| collision.cross_section(term, first, Some(second));
    let all = term(Term::All)?;
    let subtracted = all.clone().less(&term(Term::Subtraction)?);
    Ok([all, subtracted].map(|found| found.sigma_eff_mb([&[0], &[0]]).recip()))
}

/// A rate is nearly linear in 1/width, so a parabola through the trials gives it at any width.
fn rate_at(width: f64, rates: [f64; 3]) -> f64 {
    let u = TRIAL_WIDTHS.map(f64::recip);
    let basis = |i: usize| -> f64 {
        (0..3).filter(|&j| j != i).map(|j| (width.recip() - u[j]) / (u[i] - u[j])).product()
    };
    (0..3).map(|i| rates[i] * basis(i)).sum()
}

/// Prints the best `model.sigma_eff_mb`, and the range in which chi² is higher by less than 1.
pub fn fit(cards: Cards) -> Result<()> {
    let mut fitted = measurements()?;
    fitted.retain(|measurement| measurement.is_fitted);
    let mut trials = Vec::new();
    for width in TRIAL_WIDTHS {
        let study = Study::new(&cards("sum_rules", "")?.with_sigma_eff(width)?)?;
        trials.push(fitted.iter().map(|one| rates(one, &study, 1.0)).collect::<Result<Vec<_>>>()?);
    }
    for (n, name) in ["nothing subtracted", "subtracted"].into_iter().enumerate() {
        let chi2 = |width: f64| -> f64 {
            let model =
                |i: usize| rate_at(width, [0, 1, 2].map(|trial| trials[trial][i][n])).recip();
            fitted.iter().enumerate().map(|(i, one)| one.pull(model(i)).powi(2)).sum()
        };
        let widths = (100..300).map(|tenths| f64::from(tenths) / 10.0);
        let best =
            widths.clone().min_by(|&a, &b| chi2(a).total_cmp(&chi2(b))).expect("some widths");
        let near: Vec<_> = widths.filter(|&width| chi2(width) < chi2(best) + 1.0).collect();
        let [low, high] = [near[0], near[near.len() - 1]];
        println!(
            "{name}: {best} mb ({low} to {high}), chi² = {:.1} for {} points",
            chi2(best),
            fitted.len()
        );
    }
    Ok(())
}

/// Prints sigma_eff for the card's own widths without and with the subtraction, each with its range
/// for y_min halved and doubled and its pull, and returns the figure.
pub fn compare(cards: Cards) -> Result<String> {
    let study = Study::new(&cards("sum_rules", "")?)?;
    let mut rows = Vec::new();
    for measurement in measurements()? {
        let Measurement { name, sigma_eff, plus, minus, .. } = &measurement;
        print!("| {name} | {sigma_eff} +{plus} -{minus} |");
        let at = |nu_factor| rates(&measurement, &study, nu_factor);
        let (central, halved, doubled) = (at(1.0)?, at(2.0)?, at(0.5)?);
        let models = [0, 1].map(|n| {
            let highest = central[n].max(halved[n]).max(doubled[n]);
            let lowest = central[n].min(halved[n]).min(doubled[n]).max(0.0);
            [highest, central[n], lowest].map(f64::recip)
        });
        for [low, value, high] in models {
            print!(" {value:.1} ({low:.1} to {high:.1}) | {:+.1} |", measurement.pull(value));
        }
        println!();
        rows.push((measurement, models));
    }
    Ok(crate::figure::draw(&rows))
}
