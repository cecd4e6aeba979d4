//! Fitting the one width to the measurements, and the model beside all of them.

use chebdpd::study::{Banded, DoubleScattering};
use chebdpd::{BandKind, Hadron, Result, Study, Term};

use crate::Cards;
use crate::data::{Measurement, measurements};

/// In mb.
const TRIAL_WIDTHS: [f64; 3] = [14.0, 18.0, 24.0];

fn in_beams_of(measurement: &Measurement, study: &Study) -> Result<Study> {
    study.clone().with_beams([Hadron::Proton, measurement.second_beam])
}

/// 1/sigma_eff without and with the subtraction.
fn rates(measurement: &Measurement, study: &Study) -> Result<[f64; 2]> {
    let study = in_beams_of(measurement, study)?;
    let [first, second] = &measurement.processes;
    let term = |term| study.collision().cross_section(term, first, Some(second));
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
        trials.push(fitted.iter().map(|one| rates(one, &study)).collect::<Result<Vec<_>>>()?);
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

/// Prints sigma_eff for the card's own widths without and with the subtraction, each with its band
/// of y_min and its pull, and returns the figure.
pub fn compare(cards: Cards) -> Result<String> {
    let study = Study::new(&cards("sum_rules", "")?)?;
    let mut rows = Vec::new();
    for measurement in measurements()? {
        let [first, second] = measurement.processes.clone();
        let mut wanted = DoubleScattering::new(first, Some(second));
        wanted.bands = vec![BandKind::YMin];
        let Measurement { name, sigma_eff, plus, minus, .. } = &measurement;
        print!("| {name} | {sigma_eff} +{plus} -{minus} |");
        let mut models: Vec<Banded> = Vec::new();
        for subtract in [false, true] {
            wanted.subtract = subtract;
            let model =
                wanted.forecast(&in_beams_of(&measurement, &study)?)?.rows.remove(0).sigma_eff_mb;
            let band = model.bands[0];
            print!(
                " {:.1} +{:.1} -{:.1} | {:+.1} |",
                model.value,
                band.plus,
                band.minus,
                measurement.pull(model.value)
            );
            models.push(model);
        }
        println!();
        rows.push((measurement, models));
    }
    Ok(crate::figure::draw(&rows))
}
