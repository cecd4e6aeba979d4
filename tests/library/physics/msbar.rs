//! The MSbar DPD and the sum rules.

use std::f64::consts::TAU;

use chebdpd::Parton::{self, AntiDown, AntiUp, Charm, Down, Gluon, Strange, Up};
use chebdpd::Polarization::{Longitudinal, Unpolarized};
use chebdpd::{Dpd, Grid, Model, Order, Parts, Scale, Theory};

use super::{assert_close, assert_refused, les_houches_pdf};
use crate::support::inputs::{START, epsilon_term, les_houches, pairs, splitting};
use crate::support::math::EULER_GAMMA;
use crate::support::valence::{Valence, deep_x};
use crate::support::{B0, UNPOLARIZED, named_x, setup, single_y};

/// For G(y) times splitting at one scale, the integral over y is Γ(0, t) with t = b0²/(4 h nu²).
/// Its logarithm cancels that of the matching term, and leaves the power correction t.
#[test]
fn nu_drops_out_up_to_its_power_correction() {
    let (theory, h, [x1, x2]) = (Theory::les_houches(Order::Lo), 5.0, [0.01, 0.2]);
    let (x, pdf) =
        (Grid::x(&[x1, x2, 1.0], &[3, 3]).unwrap(), les_houches_pdf(&theory, Unpolarized));
    let (coupling, parents) = (0.35 / TAU, les_houches(x1 + x2));
    let setup = setup(&theory, &x, &Grid::named_y("fine").unwrap(), UNPOLARIZED);
    let dpd = Dpd::from_fn(&setup, START, |x1, x2, y, xxf| {
        let factor = coupling * (-y * y / (4.0 * h)).exp() / (0.5 * TAU * y * y);
        *xxf = splitting(les_houches(x1 + x2).map(|xf| factor * xf), UNPOLARIZED, 3, x1, x2);
        Ok(())
    });
    let dpd = dpd.unwrap();
    let log = (4.0 * h * (START.mu / B0).powi(2)).ln() - EULER_GAMMA;
    for pair @ [a, b] in pairs([3, 3]) {
        let v = splitting(parents, UNPOLARIZED, 3, x1, x2)[a.slot()][b.slot()] / (x1 * x2);
        for nu in [10.0, 80.0, 5000.0] {
            let t = (B0 / nu).powi(2) / (4.0 * h);
            let exact = coupling * (v * (log + t) + epsilon_term(parents, pair, x1, x2));
            assert_close(dpd.msbar_f(&pdf, pair, x1, x2, nu).unwrap().value, exact, 1e-6);
            let mirrored = dpd.conjugate().msbar_f(&pdf, pair.map(Parton::anti), x1, x2, nu);
            assert_close(mirrored.unwrap().value, exact, 1e-6);
        }
    }
    assert_eq!(dpd.msbar_f(&pdf, [Charm, Charm.anti()], x1, x2, 10.0).unwrap().value, 0.0);
    assert_eq!(dpd.msbar_f(&pdf, [Gluon; 2], 0.6, 0.4, 10.0).unwrap().value, 0.0);
}

#[test]
fn in_the_evolved_model_nu_is_left_only_at_higher_order() {
    let (theory, mu) = (Theory::les_houches(Order::Nlo), 100.0);
    let pdf = les_houches_pdf(&theory, Unpolarized);
    let setup = setup(&theory, &named_x("coarse"), &Grid::named_y("default").unwrap(), UNPOLARIZED);
    let start = Dpd::from_model(&setup, &Model::default(), Parts::Splitting, &pdf).unwrap();
    let dpd = start.evolve([Scale::new(mu, 5); 2]).unwrap();
    for pair in [[Gluon, Gluon], [Up, AntiUp], [Down, Gluon], [Gluon, Charm]] {
        let [low, high] = [mu / 1.2, mu * 1.2].map(|nu| {
            let matched = dpd.msbar_f(&pdf, pair, 0.02, 0.05, nu).unwrap().value;
            [matched, dpd.integrated_f(pair, 0.02, 0.05, B0 / nu).unwrap().value]
        });
        let left = (high[0] - low[0]) / (high[1] - low[1]);
        assert!(left.abs() < 5e-3, "{pair:?}: {left}");
    }
}

/// Every rule is met within its estimate, and within `tolerance` × f(x1).
fn assert_sum_rules(proton: &Valence, x1: f64, tolerance: f64) {
    for a in [Gluon, Up, Down, AntiUp, Strange] {
        let numbers = [Up, Down, Strange, AntiDown].map(|q| proton.number(a, q, x1));
        for (n, (rule, exact)) in [proton.momentum(a, x1)].into_iter().chain(numbers).enumerate() {
            let (error, size) = ((rule.integral.value - exact).abs(), proton.f(a, x1));
            let limit = (tolerance * size).min(rule.integral.error + 1e-9 * size);
            assert!(error <= limit, "rule {n} for {a} at {x1}: {rule:?}, not {exact}; f = {size}");
        }
    }
}

#[test]
fn a_proton_that_obeys_the_sum_rules_is_found_to() {
    let proton = Valence::new([named_x("default"), deep_x()], [16, 16]);
    for x1 in [1e-3, 0.01, 0.1] {
        assert_sum_rules(&proton, x1, 1e-4);
    }
}

/// Here the partons below the grid are missing, and the kinematic limit is poorly resolved.
#[test]
fn the_error_of_a_sum_rule_shows_what_the_default_grid_misses() {
    let proton = Valence::new([named_x("default"), named_x("default")], [16, 16]);
    for (x1, tolerance) in [(0.01, 1e-2), (0.3, 1e-2), (0.9, f64::INFINITY)] {
        assert_sum_rules(&proton, x1, tolerance);
    }
}

#[test]
fn an_antiproton_has_the_opposite_valence() {
    let theory = Theory::les_houches(Order::Lo);
    let (pdf, x) = (les_houches_pdf(&theory, Unpolarized), Grid::x(&[1e-3, 1.0], &[12]).unwrap());
    let setup = setup(&theory, &x, &Grid::named_y("default").unwrap(), UNPOLARIZED);
    let proton = Dpd::from_product(&setup, [&pdf; 2], START, 2.0, Some(5.0)).unwrap();
    let rule = |dpd: &Dpd, a, q| dpd.number_sum_rule(&pdf, a, q, 0.1, 10.0).unwrap();
    for (a, q, number) in
        [(Gluon, Up, 2.0), (Up, Up, 1.0), (AntiDown, Down, 2.0), (Strange, Strange, -1.0)]
    {
        assert_close(rule(&proton, a, q).expected, number * les_houches(0.1)[a.slot()] / 0.1, 1e-8);
        assert_eq!(rule(&proton.conjugate(), a.anti(), q.anti()), rule(&proton, a, q));
    }
    assert_refused(proton.number_sum_rule(&pdf, Up, Gluon, 0.1, 10.0), "counts a quark");
    assert_refused(proton.momentum_sum_rule(&pdf, Up, 0.9995, 10.0), "no room for x2");
    assert_refused(proton.msbar_f(&pdf, [Up; 2], 0.1, 0.1, 1e5), "b0/nu");
}

#[test]
fn it_needs_unpolarised_partons_at_one_scale() {
    let theory = Theory::les_houches(Order::Lo);
    let pdf = les_houches_pdf(&theory, Unpolarized);
    for (spin, mu2, cause) in
        [(Longitudinal, 5.0, "unpolarised"), (Unpolarized, 6.0, "equal scales")]
    {
        let scales = [5.0, mu2].map(|mu| Scale::new(mu, 4));
        let dpd = Dpd::zero(&single_y(&theory, &named_x("coarse"), [spin; 2]), scales).unwrap();
        assert_refused(dpd.msbar_f(&pdf, [Gluon; 2], 0.1, 0.1, B0), cause);
    }
}

/// Without the logarithm from splitting, that of the matching term would change b bbar by half.
#[test]
fn nu_drops_out_for_a_pair_that_splitting_never_makes() {
    let card =
        "order = 'LO'\ngrid.x = 'coarse'\nmodel.max_nf = 4".parse::<chebdpd::Card>().unwrap();
    let dpd = card.dpd().unwrap().evolve([Scale::new(80.0, 5); 2]).unwrap();
    let pair = [Parton::Bottom, Parton::AntiBottom];
    let [low, high] = [40.0, 160.0].map(|nu| dpd.msbar_f(&card.pdf, pair, 0.01, 0.02, nu).unwrap());
    assert_close(low.value, high.value, 0.02);
}
