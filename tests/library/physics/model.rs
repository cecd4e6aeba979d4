//! The built-in starting conditions against their formulas, for every polarisation.

use std::f64::consts::PI;

use chebdpd::Polarization::{self, Longitudinal, Transverse, Unpolarized};
use chebdpd::{Dpd, Grid, Map, Model, Order, Parton, Parts, Scale, Theory};

use super::{assert_refused, les_houches_pdf};
use crate::support::inputs::{Pairs, START, les_houches, product, splitting};
use crate::support::{B0, Y, setup, single_y};

/// Nodes of the grid, so that nothing is interpolated.
const X: [f64; 2] = [0.02, 0.3];

fn grid() -> Grid {
    Grid::x(&[X[0], X[1], 1.0], &[8, 8]).unwrap()
}

fn all_spins() -> impl Iterator<Item = [Polarization; 2]> {
    let spins = [Unpolarized, Longitudinal, Transverse];
    spins.into_iter().flat_map(move |first| spins.map(|second| [first, second]))
}

fn unusual_model() -> Model {
    let mut model = Model::default();
    (model.h_gg, model.h_qg, model.h_qq) = (3.0, 4.0, 6.0);
    (model.y_max, model.r, model.mu0) = (0.8, 3.0, Some(1.2));
    model
}

/// `factor` gets the pair's width in [`unusual_model`].
#[track_caller]
fn assert_values(dpd: &Dpd, y: f64, expected: &Pairs, factor: impl Fn(f64) -> f64) {
    let found = dpd.xxf_all(X[0], X[1], y).unwrap();
    for (a, b) in (0..169).map(|n| (n / 13, n % 13)) {
        let gluons = [a, b].iter().filter(|&&slot| slot == Parton::Gluon.slot()).count();
        let (found, expected) = (found[a][b], expected[a][b] * factor([6.0, 4.0, 3.0][gluons]));
        assert!(
            (found - expected).abs() <= 1e-8 * expected.abs() + 1e-12,
            "slots {a}, {b}: {found}, not {expected}, in\n{dpd}"
        );
    }
}

#[test]
fn the_splitting_form_has_every_kernel() {
    let theory = Theory::les_houches(Order::Lo);
    let pdf = les_houches_pdf(&theory, Unpolarized);
    for spins in all_spins() {
        let dpd = Dpd::from_splitting(&single_y(&theory, &grid(), spins), &pdf, START).unwrap();
        let expected = splitting(les_houches(X[0] + X[1]), spins, 3, X[0], X[1]);
        assert_values(&dpd, Y, &expected, |_| 0.35 / (2.0 * (PI * Y).powi(2)));
    }
}

#[test]
fn the_splitting_part_starts_at_its_own_scale_for_each_y() {
    let theory = Theory::les_houches(Order::Nlo);
    let pdf = les_houches_pdf(&theory, Unpolarized);
    let y = Grid::y(&[1e-3, 0.3, 2.0], &[4, 4], &[Map::Log; 2]).unwrap();
    for spins in [[Unpolarized; 2], [Longitudinal; 2], [Transverse, Unpolarized]] {
        let setup = setup(&theory, &grid(), &y, spins);
        let dpd = Dpd::from_model(&setup, &unusual_model(), Parts::Splitting, &pdf).unwrap();
        // Top stays out, though the scale at the smallest y is 1.1 TeV.
        for (y, nf) in [(1e-3, 5), (0.3, 4), (2.0, 4)] {
            let start = Scale::new(B0 * (1.0 + (y / 0.8_f64).powi(2)).sqrt() / y, nf);
            let parents = pdf.xf_all(X[0] + X[1], start.mu, Some(nf)).unwrap();
            let factor = theory.alphas(start).unwrap() / (2.0 * (PI * y).powi(2));
            let expected = splitting(parents.map(|xf| factor * xf), spins, nf, X[0], X[1]);
            let at_start = dpd.evolve([start; 2]).unwrap().multiply(y * y).unwrap();
            assert_values(&at_start, y, &expected, |h| y * y * (-y * y / (4.0 * h)).exp());
        }
    }
}

#[test]
fn the_intrinsic_part_of_a_polarised_parton_is_zero_without_its_pdf() {
    let theory = Theory::les_houches(Order::Lo);
    let pdfs = [Unpolarized, Longitudinal, Transverse].map(|spin| les_houches_pdf(&theory, spin));
    let (bare, mut supplied) = (unusual_model(), unusual_model());
    (supplied.longitudinal_pdf, supplied.transverse_pdf) =
        (Some(pdfs[1].clone()), Some(pdfs[2].clone()));
    for spins in all_spins() {
        let setup = single_y(&theory, &grid(), spins);
        let xf = [0, 1].map(|n| pdfs[spins[n] as usize].xf_all(X[n], 1.2, None).unwrap());
        for (model, present) in [(&supplied, true), (&bare, spins == [Unpolarized; 2])] {
            let dpd = Dpd::from_model(&setup, model, Parts::Intrinsic, &pdfs[0]).unwrap();
            let factor = |h: f64| f64::from(present) * (-Y * Y / (4.0 * h)).exp() / (4.0 * PI * h);
            assert_values(&dpd, Y, &product(xf, 3, X[0], X[1]), factor);
        }
    }
    supplied.longitudinal_pdf = Some(pdfs[2].clone());
    let setup = single_y(&theory, &grid(), [Longitudinal; 2]);
    assert_refused(
        Dpd::from_model(&setup, &supplied, Parts::Both, &pdfs[0]),
        "must be longitudinal",
    );
}

#[test]
fn both_parts_are_the_sum_of_each() {
    let (theory, mut model) = (Theory::les_houches(Order::Nlo), unusual_model());
    let pdf = les_houches_pdf(&theory, Unpolarized);
    model.longitudinal_pdf = Some(les_houches_pdf(&theory, Longitudinal));
    for spin in [Unpolarized, Longitudinal] {
        let [intrinsic, splitting, both] =
            [Parts::Intrinsic, Parts::Splitting, Parts::Both].map(|parts| {
                let start =
                    Dpd::from_model(&single_y(&theory, &grid(), [spin; 2]), &model, parts, &pdf);
                start.unwrap().evolve([Scale::new(9.0, 4), Scale::new(80.0, 5)]).unwrap()
            });
        let sum = intrinsic.add(&splitting).unwrap().xxf_all(X[0], X[1], Y).unwrap();
        assert_values(&both, Y, &sum, |_| 1.0);
    }
}
