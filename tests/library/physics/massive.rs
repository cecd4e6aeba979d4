//! The splitting into massive quarks.

use std::f64::consts::PI;

use chebdpd::OctetGluon::{Antisymmetric, Symmetric};
use chebdpd::Parton::{AntiBottom, AntiCharm, AntiTop, Bottom, Charm, Gluon, Top};
use chebdpd::{Card, Dpd, Parts, Scale, SplittingScheme};

use super::{assert_close, assert_refused};
use crate::support::B0;
use crate::support::reference::rows;

const X: [f64; 2] = [0.02, 0.01];
const TEN: [Scale; 2] = [Scale::new(10.0, 5); 2];

fn splitting_part(scheme: &str, keys: &str) -> Dpd {
    let card = format!("model.parts = 'splitting'\nmodel.splitting = '{scheme}'\n{keys}");
    card.parse::<Card>().unwrap().dpd().unwrap()
}

/// At LO and on a coarse grid in x.
fn rough(scheme: &str, keys: &str) -> Dpd {
    splitting_part(scheme, &format!("order = 'LO'\ngrid.x = 'coarse'\n{keys}"))
}

#[test]
fn it_has_the_reference_values() {
    let rows = rows(include_str!("../../data/massive.csv"));
    let settings = ["order", "polarization", "y", "mu1"];
    for rows in rows.chunk_by(|a, b| settings.iter().all(|key| a.text(key) == b.text(key))) {
        let [order, spin, y, _] = settings.map(|key| rows[0].text(key));
        let keys = format!(
            "order = '{order}'\npolarizations = '{spin}'\ngrid = {{ x = 'fine', y = {y} }}"
        );
        let scales = ["mu1", "mu2"].map(|mu| Scale::new(rows[0].number(mu), 5));
        let dpd = splitting_part("massive", &keys).evolve(scales).unwrap();
        for row in rows {
            let [x1, x2, y] = ["x1", "x2", "y"].map(|key| row.number(key));
            let found = dpd.xxf([row.parton("a1"), row.parton("a2")], x1, x2, y).unwrap();
            let expected = row.number("value");
            // Some values lie near a zero.
            let is_close = (found - expected).abs() < 2e-3 * expected.abs().max(1e-6);
            assert!(is_close, "{found}, not {expected}, at {keys}");
        }
    }
}

#[test]
fn masses_do_not_matter_at_small_distances() {
    for spin in ["unpolarized", "longitudinal", "transverse"] {
        let keys = format!("polarizations = '{spin}'\ngrid.y = 1e-6\nmodel.max_nf = 6");
        let [massless, massive] = ["massless", "massive"]
            .map(|scheme| rough(scheme, &keys).evolve([Scale::new(2e6, 6); 2]).unwrap());
        for pair in [[Charm, AntiCharm], [AntiBottom, Bottom], [Top, AntiTop], [Gluon, Gluon]] {
            let xxf = |dpd: &Dpd| dpd.xxf(pair, X[0], X[1], 1e-6).unwrap();
            assert_close(xxf(&massive), xxf(&massless), 1e-5);
        }
    }
}

#[test]
fn bottom_pairs_do_not_jump_where_bottom_becomes_active() {
    let jump = |scheme: &str| {
        let dpd = rough(scheme, "grid.y = 'coarse'").evolve(TEN).unwrap();
        let xxf = |y: f64| dpd.xxf([Bottom, AntiBottom], X[0], X[1], y).unwrap();
        xxf(0.27 - 1e-9) / xxf(0.27 + 1e-9)
    };
    assert!(jump("massless") > 10.0);
    assert_close(jump("massive"), 1.0, 0.005);
}

/// With a coupling so small that one order is all, and Gaussians so wide that they are 1, the
/// MSbar DPD of Q Qbar is the integrand of the quark's own PDF.
#[test]
fn a_heavy_quark_has_one_antiquark() {
    let keys = "order = 'LO'\nalphas = 0.001\nmodel.h_qq = 1e6";
    let dpd = splitting_part("massive", keys).evolve([Scale::new(500.0, 5); 2]).unwrap();
    let pdf = dpd.pdf().unwrap();
    for quark in [Charm, Bottom] {
        for nu in [500.0, 2000.0] {
            let rule = dpd.number_sum_rule(&pdf, quark, quark, 0.01, nu).unwrap();
            assert_close(rule.integral.value, rule.expected, 5e-3);
        }
    }
}

#[test]
fn direct_values_agree_with_the_grid_and_survive_a_file() {
    let keys = "order = 'NLO'\ngrid.y = 0.3\nmatching_scales = [2, 9, 175]\n\
                model.splitting_scale_factor = 0.7";
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("massive.dpd");
    splitting_part("massive", keys).save(&path).unwrap();
    let opened = Dpd::load(&path).unwrap();
    assert_eq!(opened.source().unwrap().model().unwrap().splitting, SplittingScheme::Massive);
    let rebuilt = opened.part(Parts::Splitting).unwrap();
    for scales in [TEN, [Scale::new(3.0, 4), Scale::new(30.0, 5)]] {
        for pair in [[Charm, AntiCharm], [Gluon, Bottom], [Gluon, Gluon]] {
            let direct = opened.xxf_direct_at(pair, X[0], X[1], 0.3, scales).unwrap();
            for dpd in [&opened, &rebuilt] {
                let on_grid = dpd.evolve(scales).unwrap().xxf(pair, X[0], X[1], 0.3).unwrap();
                assert_close(on_grid, direct.value, 1e-4);
            }
        }
    }
}

#[test]
fn it_starts_at_the_scale_of_the_quark() {
    // K0(1) and K1(1), at y = 1/m.
    let (k0, k1, y) = (0.421_024_438_f64, 0.601_907_230_f64, 1.0 / 4.5_f64);
    let dpd = rough("massive", &format!("grid.y = {y}\nmodel.splitting_scale_factor = 2"));
    let start = Scale::new(2.0 * (B0 * B0 * (4.5 * 4.5 + 4.0) + 4.5 * 4.5).sqrt(), 5);
    let (x, z) = (X[0] + X[1], X[0] / (X[0] + X[1]));
    let kernel = 0.5 * (k0 * k0 + (z * z + (1.0 - z).powi(2)) * k1 * k1);
    let gluon = dpd.pdf().unwrap().xf(Gluon, x, start.mu, Some(5)).unwrap();
    let coupling = dpd.setup().theory.alphas(start).unwrap() / (2.0 * PI);
    let profile = (-y * y / (4.0 * 7.06)).exp() / (PI * y * y);
    let found = dpd.xxf_direct_at([Bottom, AntiBottom], X[0], X[1], y, [start; 2]).unwrap();
    // The light partons have evolved a little from mu_y, and add to it.
    assert_close(found.value, profile * coupling * kernel * z * (1.0 - z) * gluon, 0.01);
}

#[test]
fn quarks_that_the_splitting_never_makes_get_no_term() {
    let values = |scheme: &str, keys: &str| {
        let dpd = rough(scheme, &format!("grid.y = 0.2\n{keys}"));
        dpd.evolve([Scale::new(10.0, 3); 2]).unwrap().xxf_all(X[0], X[1], 0.2).unwrap()
    };
    for keys in ["model.max_nf = 3", "masses = [inf, inf, inf]"] {
        assert_eq!(values("massive", keys), values("massless", keys), "{keys}");
    }
}

#[test]
fn it_is_one_term_and_holds_as_far_down_as_the_massless_one() {
    let [massless, massive] =
        ["massless", "massive"].map(|scheme| rough(scheme, "grid.y = 50\nmodel.max_nf = 6"));
    assert_eq!(massive.source().unwrap().lowest_scale(), massless.source().unwrap().lowest_scale());
    let sum = (1..16).fold(massive.clone(), |sum, _| sum.add(&massive).unwrap());
    assert_eq!(sum.source().unwrap().to_string().matches("massive").count(), 16);
    assert_refused("model.splitting = 'heavy'".parse::<Card>(), "massive");
}

/// At NNLO the top PDF starts with a step, and so does t → t g where mu_y passes the threshold.
#[test]
fn a_top_quark_and_a_gluon_follow_their_direct_values_across_the_threshold() {
    for factor in [1.0, 1.3] {
        let keys = format!(
            "grid.x = {{ bounds = [5e-3, 0.3, 1], points = [14, 10] }}\nmodel.max_nf = 6\n\
             model.splitting_scale_factor = {factor}"
        );
        let dpd = splitting_part("massive", &keys);
        let dpd = dpd.evolve_selected([Scale::new(300.0, 6); 2], [&[Top], &[Gluon]]).unwrap();
        for y in [0.006, 0.0064, 0.00643, 0.007].map(|y| factor * y) {
            let direct = dpd.xxf_direct([Top, Gluon], X[0], X[1], y).unwrap();
            assert_close(dpd.xxf([Top, Gluon], X[0], X[1], y).unwrap(), direct.value, 2e-3);
        }
    }
}

#[test]
fn a_y_grid_without_the_top_threshold_gets_a_note() {
    let is_noted = |scheme: &str, max_nf: usize, grid: &str| {
        let keys = format!(
            "order = 'LO'\ngrid.x = {{ bounds = [0.01, 1], points = [8] }}\ngrid.y = {grid}\n\
             model.max_nf = {max_nf}"
        );
        let notes = splitting_part(scheme, &keys).notes();
        notes.iter().any(|note| note.contains("gains the top quark") && note.contains("0.006417"))
    };
    let cut_at =
        |y: f64| format!("{{ bounds = [1e-3, {y}, 0.1], points = [4, 4], maps = ['log', 'log'] }}");
    let threshold = ((175.0 / B0).powi(2) - 4.0).powf(-0.5);
    for (y, lacks_it) in [(0.005, true), (0.0064, false), (threshold, false), (0.00642, true)] {
        assert_eq!(is_noted("massive", 6, &cut_at(y)), lacks_it, "{y}");
    }
    assert!(!is_noted("massive", 5, &cut_at(0.005)) && !is_noted("massless", 6, &cut_at(0.005)));
    assert!(!is_noted("massive", 6, "'coarse'") && !is_noted("massive", 6, "0.005"));
}

#[test]
fn top_pairs_follow_their_direct_values_and_leave_the_light_partons_alone() {
    let scales = [Scale::new(600.0, 6); 2];
    let [five, six] = [5, 6].map(|nf| {
        let keys = "grid.x = { bounds = [5e-3, 0.3, 1], points = [14, 10] }";
        let dpd = splitting_part("massive", &format!("order = 'LO'\n{keys}\nmodel.max_nf = {nf}"));
        dpd.evolve_selected(scales, [&[Top, AntiTop, Gluon]; 2]).unwrap()
    });
    let xxf = |dpd: &Dpd, pair, y| dpd.xxf(pair, X[0], X[1], y).unwrap();
    for y in [0.002, 0.005, 0.01, 0.02, 0.04, 0.06, 0.2] {
        let direct = six.xxf_direct([Top, AntiTop], X[0], X[1], y).unwrap();
        assert_close(xxf(&six, [Top, AntiTop], y), direct.value, 2e-3);
    }
    // So far out, a top pair adds nothing.
    for pair in [[Top, AntiTop], [Top, Gluon], [Gluon, Gluon]] {
        assert_close(xxf(&six, pair, 0.2), xxf(&five, pair, 0.2), 2e-3);
    }
}

#[test]
fn a_colour_has_the_heavy_pairs_of_its_direct_values() {
    for spin in ["unpolarized", "longitudinal"] {
        let keys =
            format!("order = 'LO'\ncolour = 'octet'\npolarizations = '{spin}'\ngrid.y = 0.3");
        let dpd = splitting_part("massive", &keys).evolve(TEN).unwrap();
        let with_antisymmetric = dpd.with_gluons([Antisymmetric, Symmetric]).unwrap();
        for pair in [[Charm, AntiCharm], [AntiBottom, Bottom], [Gluon, AntiBottom], [Gluon; 2]] {
            for dpd in [&dpd, &with_antisymmetric] {
                let direct = dpd.xxf_direct(pair, X[0], X[1], 0.3).unwrap();
                assert_close(dpd.xxf(pair, X[0], X[1], 0.3).unwrap(), direct.value, 1e-3);
            }
        }
    }
}

#[test]
fn the_sum_rule_form_counts_charm_as_well_as_without_masses() {
    let miss = |scheme: &str, x1: f64| {
        let card = format!(
            "order = 'LO'\ngrid.x = 'coarse'\nmodel.mu0 = 1.5\nmodel.intrinsic = 'sum_rules'\nmodel.splitting = '{scheme}'"
        );
        let dpd = card.parse::<Card>().unwrap().dpd().unwrap();
        let dpd = dpd.evolve([Scale::new(100.0, 5); 2]).unwrap();
        let rule = dpd.number_sum_rule(&dpd.pdf().unwrap(), Charm, Charm, x1, 100.0).unwrap();
        rule.integral.value / rule.expected - 1.0
    };
    let [massless, massive] = ["massless", "massive"].map(|scheme| miss(scheme, 0.01));
    assert!((massive - massless).abs() < 0.005, "{massive}, but {massless} without masses");
}
