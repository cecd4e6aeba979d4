//! The double cross section and sigma_eff, bin by bin.

use crate::cli::bands::band_name;
use crate::cli::svg::{Chart, Curve, Label};
use crate::compute::{CollectVec, MapEach};
use crate::process::Process;
use crate::study::{Banded, DoubleScattering, Forecast, ForecastRow, Study, band};

/// Two charts for each process that has bins, or else for the total.
pub fn distributions(wanted: &DoubleScattering, forecast: &Forecast, study: &Study) -> String {
    let mut charts = Vec::new();
    for (n, process) in wanted.processes().into_iter().enumerate() {
        let rows = forecast.rows.iter().filter(|row| row.bins[n].is_some()).collect_vec();
        if !rows.is_empty() {
            charts.extend(histograms(wanted, process, &rows));
        }
    }
    if charts.is_empty() {
        charts.extend(histograms(wanted, &wanted.first, &[&forecast.rows[0]]));
    }
    let [first, second] = wanted.processes().map_each(|process| process.info().name.as_str());
    let energy = wanted.processes().into_iter().find_map(|process| process.info().sqrt_s);
    let names = (!first.is_empty() && !second.is_empty()).then(|| format!("{first} and {second}"));
    let title = [
        names.map(Label::plain),
        energy.map(|energy| {
            Label::math("√$s$ = ").and(Label::number(energy, false)).and(Label::plain(" GeV"))
        }),
        Some(Label::plain(&study.collision().tables()[0].dpd().origin().pdf)),
        wanted.subtract.then(|| Label::plain("subtracted")),
    ];
    Chart::page(Some(Label::list(title.into_iter().flatten())), &charts)
}

fn histograms(wanted: &DoubleScattering, process: &Process, rows: &[&ForecastRow]) -> [Chart; 2] {
    let (observable, edges) = match axis(process) {
        Some((name, edges)) => (Some(name), edges),
        None => {
            (None, (0..rows.len()).map(|bin| [bin as f64 - 0.5, bin as f64 + 0.5]).collect_vec())
        }
    };
    let mut sigma = Curve::default();
    let mut sigma_eff = Curve::default();
    for (row, [low, high]) in rows.iter().zip(&edges) {
        add_step(&mut sigma, &row.sigma_pb, row.error_pb, high - low);
        add_step(&mut sigma_eff, &row.sigma_eff_mb, 0.0, 1.0);
    }
    let chart = |curve: Curve, y_label: &str, has_errors: bool| Chart {
        caption: Vec::from_iter(band_name(&wanted.bands, has_errors)),
        x_label: Label::plain(observable.unwrap_or("bin")),
        y_label: Label::math(y_label),
        along: edges.concat(),
        linear_along: true,
        curves: vec![curve],
        ..Chart::default()
    };
    let name = if observable.is_some() { "$σ$ / bin width [pb]" } else { "$σ$ [pb]" };
    let has_errors = rows.iter().any(|row| row.error_pb > 0.0);
    [chart(sigma, name, has_errors), chart(sigma_eff, "$σ$_{eff} [mb]", false)]
}

/// Both ends of a bin, for a number and its statistical error, divided by `width`.
fn add_step(curve: &mut Curve, found: &Banded, error: f64, width: f64) {
    let central = found.bands.first().map_or(found.value, |band| band.central);
    curve.values.extend([found.value / width; 2]);
    curve.band.extend([band::edges(central, &found.bands, error).map_each(|edge| edge / width); 2]);
}

/// Its observable and edges, if its bins are finite and in a row.
fn axis(process: &Process) -> Option<(&str, Vec<[f64; 2]>)> {
    let info = process.info();
    let [observable] = &info.observables[..] else { return None };
    let edges = info.edges.concat();
    let have_widths = edges.iter().all(|[low, high]| (high - low).is_normal());
    (!edges.is_empty() && have_widths && edges.concat().is_sorted()).then_some((observable, edges))
}
