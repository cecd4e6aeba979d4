//! Interpolation, the coupling and the theory settings.

use super::*;
use crate::error::ErrorKind::{Format, Range};
use crate::qcd::Order;

const NEVER: f64 = f64::INFINITY;

fn with_interpolator(name: &str, text: &str) -> Member {
    load(format!("{INFO}Interpolator: {name}"), text).unwrap()
}

#[test]
fn each_interpolator_is_exact_for_a_bilinear_function_of_its_variables() {
    let bilinear: fn(f64, f64) -> f64 = |x, q| (1.0 + x) * (2.0 + q * q);
    let mut rng = fastrand::Rng::with_seed(2);
    for (names, f) in [(["linear", "cubic"], bilinear), (["log", "LogCubic"], log_bilinear)] {
        let text = member_text(&[1e-4, 3e-3, 0.01, 0.6, 1.0], &Q, f);
        for member in names.map(|name| with_interpolator(name, &text)) {
            for _ in 0..300 {
                let (x, q) = (1e-4_f64.powf(rng.f64()), 128_f64.powf(rng.f64()));
                let gluon = f(x, q) + f64::from(q >= 8.0);
                for (pid, factor) in [(21, 1.0), (0, 1.0), (-1, -1.0), (2, 2.0), (5, 0.0)] {
                    assert_close(member.xf(pid, x, q).unwrap(), factor * gluon);
                }
            }
        }
    }
}

#[test]
fn cubics_are_exact_for_parabolas_between_even_inner_knots() {
    let f = |x: f64, q: f64| (x.ln() * q.ln()).powi(2);
    let member = with_interpolator("logcubic", &member_text(&X, &Q, f));
    assert_close(member.xf(21, 0.003, 2.5).unwrap(), f(0.003, 2.5));

    let f = |x: f64, q: f64| (x * q * q).powi(2);
    let text = member_text(&[0.25, 0.5, 0.75, 1.0], &[&[1.0, 2.0, 3.0, 4.0].map(f64::sqrt)], f);
    assert_close(with_interpolator("cubic", &text).xf(21, 0.6, 1.5).unwrap(), f(0.6, 1.5));
    // The chords of x² and Q⁴.
    let chords = (1.25 * 0.6 - 0.375) * (5.0 * 2.25 - 6.0);
    assert_close(with_interpolator("linear", &text).xf(21, 0.6, 1.5).unwrap(), chords);
}

#[test]
fn slopes_are_plain_means_of_secants_and_two_q_knots_are_linear() {
    // u² at u = 0, 1, 3, 4 has the secants 1, 4, 7. Midway in an interval, the cubic is the
    // mean of the values plus the width times the drop in slope over 8.
    let x_at = |u: f64| (u - 4.0).exp();
    let blocks: [&[f64]; 2] = [&[1.0, 2.0, 3.0], &[3.0, 4.0]];
    let text = member_text(&[0.0, 1.0, 3.0, 4.0].map(x_at), &blocks, |x, _| (x.ln() + 4.0).powi(2));
    let (cubic, linear) = (with_interpolator("logcubic", &text), with_interpolator("log", &text));
    for (u, mean, drop) in
        [(0.5, 0.5, 1.0 - 2.5), (2.0, 5.0, 2.0 * (2.5 - 5.5)), (3.5, 12.5, 5.5 - 7.0)]
    {
        assert_close(cubic.xf(21, x_at(u), 1.5).unwrap(), mean + drop / 8.0);
        assert_close(cubic.xf(21, x_at(u), 3.5).unwrap(), mean + 1.0);
        assert_close(linear.xf(21, x_at(u), 1.5).unwrap(), mean);
    }
}

#[test]
fn a_threshold_belongs_to_the_upper_block() {
    let member = toy("").unwrap();
    assert_close(member.xf(21, 0.5, 8.0).unwrap(), log_bilinear(0.5, 8.0) + 1.0);
    assert_close(member.xf(21, 0.5, 8_f64.next_down()).unwrap(), log_bilinear(0.5, 8.0));
}

#[test]
fn force_positive_spares_absent_flavors() {
    for (setting, floor) in [(1, 0.0), (2, 1e-10)] {
        let member = toy(&format!("ForcePositive: {setting}")).unwrap();
        let values = [-1, 5, 21].map(|pid| member.xf(pid, 1.0, 1.0).unwrap());
        assert_eq!(values, [floor, 0.0, 2.0]);
    }
}

#[test]
fn only_rounded_limits_reach_beyond_the_knots() {
    let member = toy("XMin: 9.99e-5\nQMin: 0.5\nQMax: 128.1").unwrap();
    assert_eq!((member.x_range(), member.q_range()), ([1e-4, 1.0], [1.0, 128.0]));
    assert_close(member.xf(21, 9.99e-5, 128.1).unwrap(), log_bilinear(1e-4, 128.0) + 1.0);
    for x in [9.98e-5, 0.0, -0.1, 1.0001, f64::NAN] {
        assert_fails(member.xf(5, x, 2.0), Range, &format!("x = {x:?} is outside"));
    }
    for q in [0.999, 128.2, -2.0, f64::INFINITY, f64::NAN] {
        assert_fails(member.xf(21, 0.1, q), Range, "covers 1.0 to 128.0");
    }
}

#[test]
fn the_coupling_table_jumps_freezes_and_continues_as_a_power() {
    let table = "AlphaS_Qs: [1, 2, 4, 4, 16]\nAlphaS_Vals: [0.4, 0.3, 0.2, 0.25, 0.15]\n";
    let member = toy(&format!("{table}AlphaS_Type: ipol")).unwrap();
    let points = [(0.5, 0.4 / 0.75), (8_f64.sqrt(), 0.25), (4.0, 0.25), (8.0, 0.2), (1e3, 0.15)];
    for (q, alphas) in points {
        assert_close(member.tabulated_alphas(q).unwrap().unwrap(), alphas);
    }
    for (mz, point) in [(8.0, (0.2, 8.0)), (91.0, (0.15, 16.0))] {
        let coupling = toy(&format!("{table}MZ: {mz}")).unwrap().physics().coupling.unwrap();
        assert_close(coupling.alphas, point.0);
        assert_eq!(coupling.mu, point.1);
    }
    assert_eq!(toy(&format!("{table}AlphaS_Type: ode")).unwrap().tabulated_alphas(2.0), Ok(None));
    assert_eq!(toy("AlphaS_Type: ipol").unwrap().tabulated_alphas(2.0), Ok(None));
}

#[test]
fn without_a_table_the_coupling_comes_from_a_point_or_lambda() {
    let point =
        |keys: &str| toy(keys).unwrap().physics().coupling.map(|c| (c.alphas, c.mu)).unwrap();
    assert_eq!(point(""), (0.118, 91.1876));
    assert_eq!(point("AlphaS_Reference: 0.35\nAlphaS_MassReference: 1.4"), (0.35, 1.4));
    // CTEQ6L1, CTEQ6M (hep-ph/0201195) and the four-loop world average of 2009 (arXiv:0908.1135).
    for (order, lambda, alphas, digit) in
        [(0, 0.165, 0.129783, 1e-6), (1, 0.226, 0.118, 1e-4), (2, 0.213, 0.1184, 1e-4)]
    {
        let (found, _) = point(&format!("AlphaS_MZ:\nOrderQCD: {order}\nAlphaS_Lambda5: {lambda}"));
        assert!((found - alphas).abs() < digit, "{found}");
    }
}

#[test]
fn the_flavor_scheme_sets_the_thresholds() {
    for (keys, masses, thresholds) in [
        ("MTop: 172", [1.5, 8.0, NEVER], [1.5, 8.0, NEVER]),
        ("NumFlavors: 6\nThresholdCharm: 3", [1.5, 8.0, 172.9], [3.0, 8.0, 172.9]),
        ("NumFlavors: 4\nFlavorScheme: FIXED", [1.5, NEVER, NEVER], [0.0, NEVER, NEVER]),
        ("NumFlavors: 3\nMCharm: 0\nOrderQCD:\nOrderQcd: 2", [NEVER; 3], [NEVER; 3]),
    ] {
        let physics = toy(keys).unwrap().physics();
        assert_eq!(
            (physics.order, physics.masses, physics.thresholds),
            (Ok(Order::Nnlo), Ok(masses), Ok(thresholds))
        );
    }
}

#[test]
fn bad_theory_keys_fail_only_when_needed() {
    for (keys, words) in [
        ("OrderQCD: 4", "line 11: OrderQCD is \"4\"; supported: 0, 1, 2, 3"),
        ("FlavorScheme: mixed", "FlavorScheme is \"mixed\""),
        ("MCharm: heavy", "MCharm has \"heavy\""),
        ("ThresholdBottom: 1", "ThresholdBottom is 1.0, below the 1.5"),
        ("AlphaS_MZ:", "AlphaS_MZ is missing"),
        ("AlphaS_Reference: 0.3", "Toy.info: AlphaS_MassReference is missing"),
        ("AlphaS_MZ:\nAlphaS_Lambda5: 226", "AlphaS_Lambda5 must lie far below"),
    ] {
        assert_fails(toy(keys).unwrap().physics().theory(), Format, words);
    }
    for (keys, words) in [
        ("AlphaS_Qs: [1, 2]\nAlphaS_Vals: [0.3]", "line 12: AlphaS_Vals has 1 entries"),
        ("AlphaS_Qs: [1, 3, 2]\nAlphaS_Vals: [3, 2, 1]", "line 11: AlphaS_Qs must be"),
        ("AlphaS_Type: spline", "line 11: AlphaS_Type is"),
    ] {
        let member = toy(keys).unwrap();
        assert_fails(member.tabulated_alphas(2.0), Format, words);
        assert_eq!(member.physics().theory().unwrap().reference().0, 0.118);
    }
}
