//! eval and sumrules against HOPPET and closed forms.

use std::f64::consts::{PI, SQRT_2};
use std::fmt::Write;

use crate::{Folder, TINY, assert_close, assert_has};

pub const H: f64 = 5.0;

/// The product form of the reference values, times a Gaussian of width [`H`].
pub fn product(r: f64, grids: &str) -> Folder {
    Folder::new(&format!(
        "order = 'LO'\n[model]\nparts = 'intrinsic'\nmu0 = {SQRT_2}\nr = {r}\n\
         h_gg = {H}\nh_qg = {H}\nh_qq = {H}\n[grid]\n{grids}"
    ))
}

/// The Les Houches gluon at its starting scale.
pub fn gluon(x: f64) -> f64 {
    1.7 * x.powf(-1.1) * (1.0 - x).powi(5)
}

#[test]
fn values_are_those_of_hoppet() {
    let (mut points, mut expected) = ("mu1 nf1 mu2 nf2 pid1 pid2 x1 x2\n".to_owned(), Vec::new());
    let reference = include_str!("../data/dpd-evolution.csv").lines();
    for row in reference.map(|row| row.split(',').collect::<Vec<_>>()) {
        let number = |i: usize| row[i].parse::<f64>().unwrap();
        if row[0] == "product-lo" && number(11) + number(12) < 0.4 {
            writeln!(points, "{}", row[5..13].join(" ")).unwrap();
            expected.push(number(13) * (-1.0 / (4.0 * H)).exp() / (4.0 * PI * H));
        }
    }
    let folder = product(2.0, "y = 1");
    folder.write("points", points);
    assert_close(&folder.columns("eval dpd.toml --points points")["xxf"], &expected, 1e-4);
}

#[test]
fn many_scales_come_from_a_table_that_agrees_with_evolution() {
    let (folder, line) =
        (Folder::new(TINY), "eval dpd.toml -p u,g --x1 0.01 --x2 0.1 --mu1 9 --on-grid");
    for scales in ["--mu2 2:2e4:101", "--mu2 2:50:101 --nf 4"] {
        let table = folder.columns(&format!("{line} {scales}"));
        let exact = folder.columns(&format!("{line} {scales} --exact"));
        assert_close(&table["xxf"], &exact["xxf"], 1e-4);
        assert!(table["error"][0].is_nan() && exact["error"][0] > 0.0);
    }
}

#[test]
fn doubtful_values_are_flagged() {
    let text = product(2.0, "y = 1")
        .output("eval dpd.toml --x1 0.1,0.84,0.985,0.999 --x2 0.01 --mu 9 --on-grid --csv");
    let warnings: Vec<_> = text.lines().map(|row| row.rsplit(',').next().unwrap()).collect();
    assert_eq!(warnings, ["warning", "", "large_x", "unreliable", ""]);
    assert_has(
        &Folder::new(TINY).output("eval dpd.toml -p g,b --x1 .1 --x2 .1 --mu 3"),
        "inactive",
    );
}

#[test]
fn regions_where_the_model_fails_are_flagged() {
    let folder = Folder::new(&TINY.replace("y = 0.5", "y = 0.001"));
    let line = "eval dpd.toml --x1 0.002 --x2 0.002 --on-grid --mu";
    assert_has(&folder.output(&format!("{line} 5")), "negative");
    assert!(!folder.output(&format!("{line} 1200")).contains("negative"));
    let notes =
        |mu: f64| String::from_utf8(folder.run(&format!("{line} {mu}"), b"").stderr).unwrap();
    assert_has(&notes(0.9), "below mu0 = 1 GeV");
    assert_eq!(notes(1.0), "");
}

#[test]
fn sum_rules_have_both_sides_of_a_closed_form() {
    let folder = product(2.0, "x = { bounds = [1e-4, 0.3, 1], points = [16, 12] }\ny = 'coarse'");
    let found = folder.columns(&format!("sumrules dpd.toml -p g --x1 0.1 --mu {SQRT_2}"));
    assert_close(&found["expected"], &[0.9, 2.0, 1.0].map(|share| share * gluon(0.1)), 1e-6);
    let ratios: Vec<_> = (0..3).map(|i| found["integral"][i] / found["expected"][i]).collect();
    assert_close(&found["ratio"], &ratios, 1e-12);
    let misses = [0, 1, 2].map(|i| (ratios[i] - 1.0) * [1.0, 2.0, 1.0][i]);
    assert_close(&found["miss"], &misses, 1e-5);

    // At nu = mu, the matching term of a gluon and a quark is -alpha_s/(2 pi) C_F x1 f(x)/x².
    let valence = |x: f64| 5.1072 * x.powf(-0.2) * (1.0 - x).powi(3);
    let beyond_cutoff = (-(1.122919 / SQRT_2).powi(2) / (4.0 * H)).exp();
    let integrand = |x2: f64| {
        let (x, phase_space) = (0.1 + x2, (0.9 - x2) / (0.9 * (1.0 - x2)));
        let matching = -0.35 / (2.0 * PI) * 4.0 / 3.0 * 0.1 * valence(x) / (x * x);
        beyond_cutoff * gluon(0.1) * valence(x2) * phase_space.powi(2) + matching
    };
    let step = (0.9 - 1e-4) / 1e5;
    let sum: f64 = (0..100_000).map(|i| integrand(1e-4 + step * (f64::from(i) + 0.5))).sum();
    assert_close(&found["integral"][1..2], &[step * sum], 1e-3);
}

#[test]
fn a_rule_whose_right_side_is_0_has_a_miss_too() {
    let folder = product(2.0, "x = 'coarse'\ny = 'coarse'");
    let line = "sumrules dpd.toml -p g,d --x1 0.01,0.3 --plot rules.svg";
    let found = folder.columns(line);
    // The product form finds a second d valence quark.
    let miss = found["miss"][11];
    assert!(found["expected"][11] == 0.0 && found["ratio"][11].is_nan() && miss > 0.5);
    let summary =
        format!("number_d: {:+.0}% of the PDF, for d at x1 = 0.01", 100.0 * found["miss"][10]);
    assert_has(&folder.notes(line), &summary);
    assert_eq!(crate::plots::curves(&folder.read("rules.svg")).len(), 6);
}

#[test]
fn the_integral_over_y_is_that_of_a_gaussian() {
    let folder = product(0.0, "x = { bounds = [1e-3, 0.3, 1], points = [20, 6] }\ny = 'default'");
    folder.write("points", format!("0.01 0.02 {SQRT_2}"));
    let found = folder.columns("eval dpd.toml --integrated --points points --y-min 2 --vary-y-min");
    let beyond = |y: f64| gluon(0.01) * gluon(0.02) * (-y * y / (4.0 * H)).exp();
    assert_close(&found["integrated_f"], &[beyond(2.0)], 1e-4);
    assert_close(&found["y_min_plus"], &[beyond(1.0) - beyond(2.0)], 1e-4);
    assert_close(&found["y_min_minus"], &[beyond(2.0) - beyond(4.0)], 1e-4);
}

#[test]
fn the_three_formats_hold_the_same_row() {
    let folder = Folder::new(TINY);
    let line = "eval dpd.toml -p -2,21 --x1 0.01 --x2 0.02 --mu1 3 --mu2 80.4";
    let xxf = folder.columns(line)["xxf"][0];
    let table = folder.output(line);
    let cells: Vec<_> = table.lines().nth(1).unwrap().split_whitespace().collect();
    assert_eq!(cells[..9].join(" "), "ubar g 0.01 0.02 0.5 3 80.4 4 5");
    assert_close(&[cells[9].parse().unwrap()], &[xxf], 1e-6);
    let json = folder.output(&format!("{line} --json"));
    assert_has(&json, "[\n  {\"parton1\": \"ubar\", \"parton2\": \"g\", \"x1\": 0.01, ");
    assert_has(&json, &format!("\"xxf\": {xxf:?}, "));
}

#[test]
fn an_octet_has_two_gluons_in_flags_points_and_plots() {
    let folder = Folder::new(&format!("colour = 'octet'\n{TINY}"));
    folder.write("points.txt", "parton1 parton2\ngS gS\n82 ga\n");
    let at = "--x1 0.02 --x2 0.03 --mu 2.5";
    let flags = folder.columns(&format!("eval dpd.toml -p g,g -p gA,gA {at}"));
    let points = folder.columns(&format!("eval dpd.toml --points points.txt {at}"));
    assert_eq!(flags["xxf"], points["xxf"]);
    assert!(flags["xxf"][0] > 0.0 && flags["xxf"][1] < 0.0);
    assert_has(&folder.output(&format!("eval dpd.toml -p u,82 {at}")), "gA");
    folder.output("plot dpd.toml -p gS,gS -p gA,gA --x2 0.03 --mu 10 -o octet.svg");
    assert_has(&folder.read("octet.svg"), ">A<");
    assert_has(&Folder::new(TINY).failure(&format!("eval dpd.toml -p u,gA {at}")), "of an octet");
}
