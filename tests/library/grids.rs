//! The wide grids and the y grids for other widths, against closed forms and HOPPET.

use std::f64::consts::PI;

use crate::support::inputs::Form;
use crate::support::profiles::{GG, Profile, X, luminosity};
use crate::support::reference::{PDFS, rows};
use crate::support::{B0, UNPOLARIZED, Y, named_x, relative, single_y};
use chebdpd::{Grid, Order, Parton, Pdf, Polarization, Scale, Theory};
use fastrand::Rng;

fn log_uniform(rng: &mut Rng, low: f64, high: f64) -> f64 {
    low * (high / low).powf(rng.f64())
}

/// The errors of a value at y and of a luminosity from `y_min`, for exp(-y²/4h) with and without 1/y².
fn gaussian_errors(grid: &Grid, h: f64, y: f64, y_min: f64) -> [f64; 2] {
    let [plain, steep] = [0, 1].map(|kappa| {
        let profile = Profile { kappa, m: 0.5 / h.sqrt(), power: 2 };
        let (dpd, exact) = (profile.dpd(grid), profile.times(profile).integral(y_min));
        [
            relative(dpd.xxf(GG, X, X, y).unwrap(), X * X * profile.at(y)),
            relative(luminosity(&dpd, &dpd, y_min).unwrap().value, exact),
        ]
    });
    [0, 1].map(|n| plain[n].max(steep[n]))
}

#[test]
fn wide_x_grids_interpolate_both_forms() {
    let (mut rng, theory) = (Rng::with_seed(1), Theory::les_houches(Order::Lo));
    for (name, low) in [("wide", 1e-6), ("wider", 1e-8)] {
        assert_eq!(named_x(name).range(), [low, 1.0]);
        assert!(named_x(name).nodes().ends_with(named_x("default").nodes()));
        for (form, limit) in [(Form::Product { r: 2 }, 2e-7), (Form::Splitting, 2e-4)] {
            let dpd = form.dpd(&single_y(&theory, &named_x(name), UNPOLARIZED));
            for _ in 0..300 {
                let [x1, x2] = [1e-5, 0.5].map(|high| log_uniform(&mut rng, low, high));
                let exact =
                    form.xxf(UNPOLARIZED, x1, x2)[Parton::Gluon.slot()][Parton::Gluon.slot()];
                let error = relative(dpd.xxf(GG, x1, x2, Y).unwrap(), exact);
                assert!(error < limit, "{name}, {form:?}, x = {x1}, {x2}: {error:e}");
            }
        }
    }
}

#[test]
fn wide_x_grids_evolve_as_hoppet_does() {
    let theory = Theory::les_houches(Order::Nnlo);
    for grid in ["wide", "wider"].map(named_x) {
        let pdf = Pdf::les_houches(&theory, &grid, Polarization::Unpolarized).unwrap();
        let mut rows = rows(PDFS);
        rows.retain(|row| {
            row.case() == "unpol-nnlo-vfn" && (grid.range()[0]..=1e-5).contains(&row.number("x"))
        });
        assert!(!rows.is_empty());
        for row in rows {
            let (Scale { mu, nf }, x) = (row.scale("mu", "nf"), row.number("x"));
            let found = pdf.xf(row.parton("a"), x, mu, Some(nf)).unwrap();
            assert!(relative(found, row.number("value")) < 1e-8, "{grid}, x = {x}");
        }
    }
}

#[test]
fn the_wide_y_grid_serves_scales_beyond_100_tev() {
    let (mut rng, grid) = (Rng::with_seed(2), Grid::named_y("wide").unwrap());
    assert!(grid.range()[0] < 0.5 * B0 / 1e5);
    assert!(grid.nodes().ends_with(Grid::named_y("default").unwrap().nodes()));
    for _ in 0..40 {
        let y = log_uniform(&mut rng, 1e-6, 0.5);
        let errors = gaussian_errors(&grid, 5.86, y, y);
        assert!(errors.iter().all(|&error| error < 1e-6), "y = {y}: {errors:?}");
    }
}

#[test]
fn scaled_y_grids_are_accurate_from_3_to_100_mb() {
    let mut rng = Rng::with_seed(3);
    let between: Vec<_> = (0..40).map(|_| log_uniform(&mut rng, 3.0, 100.0)).collect();
    for sigma_eff in [3.0, 100.0].into_iter().chain(between) {
        let h = 2.568 * sigma_eff / (8.0 * PI);
        for (name, limits) in [
            ("coarse", [4e-2, 3e-4]),
            ("default", [2e-5, 1e-6]),
            ("wide", [2e-5, 1e-6]),
            ("fine", [1e-8, 2e-10]),
        ] {
            let grid = Grid::named_y_for_width(name, h).unwrap();
            let (y, y_min) = (0.01 + 3.3 * h.sqrt() * rng.f64(), log_uniform(&mut rng, 6e-3, 0.5));
            let errors = gaussian_errors(&grid, h, y, y_min);
            assert!(
                errors[0] < limits[0] && errors[1] < limits[1],
                "{name}, {sigma_eff} mb: {errors:?}"
            );
        }
    }
}

#[test]
fn a_width_must_be_positive_and_finite() {
    for h in [0.0, -1.0, f64::NAN, f64::INFINITY] {
        let message = Grid::named_y_for_width("default", h).unwrap_err().to_string();
        assert!(message.starts_with("h = "), "{message}");
    }
}
