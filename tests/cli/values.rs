//! eval, lumi and sumrules against HOPPET and closed forms.

use std::f64::consts::{PI, SQRT_2};
use std::fmt::Write;

use crate::{Folder, TINY, assert_close, assert_has, tiny_with_y};

const H: f64 = 5.0;

/// The product form of the reference values, times a Gaussian of width [`H`].
fn product(r: f64, grids: &str) -> Folder {
    Folder::new(&format!(
        "order = 'LO'\n[model]\nparts = 'intrinsic'\nmu0 = {SQRT_2}\nr = {r}\n\
         h_gg = {H}\nh_qg = {H}\nh_qq = {H}\n[grid]\n{grids}"
    ))
}

/// The Les Houches gluon at its starting scale.
fn gluon(x: f64) -> f64 {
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
    let (folder, line) = (Folder::new(TINY), "eval dpd.toml -p u,g --x1 0.01 --x2 0.1 --mu1 9");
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
        .output("eval dpd.toml --x1 0.1,0.84,0.985,0.999 --x2 0.01 --mu 9 --csv");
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
    let line = "eval dpd.toml --x1 0.002 --x2 0.002 --mu";
    assert_has(&folder.output(&format!("{line} 5")), "negative");
    assert!(!folder.output(&format!("{line} 1200")).contains("negative"));
    let notes =
        |mu: f64| String::from_utf8(folder.run(&format!("{line} {mu}"), b"").stderr).unwrap();
    assert_has(&notes(0.9), "below mu0 = 1 GeV");
    assert_eq!(notes(1.0), "");
}

#[test]
fn luminosities_name_their_partons_and_never_read_back_as_gluons() {
    let (folder, partons) = (Folder::new(&tiny_with_y()), "-p u,u,d,d -p g,u,dbar,g");
    let first = folder.output(&format!("lumi dpd.toml {partons} --x1 0.1 --x2 0.2 --mu 10 --csv"));
    assert_has(&first, "\nu/u/d/d+g/u/dbar/g,0.1,");
    folder.write("back.csv", &first);
    folder.write("pairs.csv", "pid1,pid2,x1,x2,mu\n2,2,0.1,0.2,10\n");
    for file in ["back.csv", "pairs.csv"] {
        assert_has(&folder.failure(&format!("lumi dpd.toml --points {file}")), "with -p");
    }
    assert_eq!(folder.output(&format!("lumi dpd.toml {partons} --points back.csv --csv")), first);
}

#[test]
fn a_gaussian_product_has_the_effective_cross_section_8_pi_h() {
    let folder = product(0.0, "x = { bounds = [1e-3, 0.3, 1], points = [20, 6] }\ny = 'default'");
    let found = folder.columns(&format!(
        "lumi dpd.toml --x1 0.01 --x2 0.02 --x1b 0.03 --x2b 0.04 --mu {SQRT_2} --y-min 2"
    ));
    let sigma_eff = 8.0 * PI * H * (4.0 / (2.0 * H)).exp();
    let gluons: f64 = [0.01, 0.02, 0.03, 0.04].map(gluon).iter().product();
    assert_close(&found["luminosity"], &[gluons / sigma_eff], 1e-4);
    assert_close(&found["sigma_eff_mb"], &[0.389379 * sigma_eff], 1e-4);
}

#[test]
fn luminosities_add_and_know_their_second_beam() {
    let folder = Folder::new(&tiny_with_y());
    folder.write("anti.toml", format!("beam = 'antiproton'\n{}", tiny_with_y()));
    let lumi = |flags: &str| {
        folder.columns(&format!("lumi dpd.toml --x1 0.1 --x2 0.2 {flags}"))["luminosity"][0]
    };
    let quarks = lumi("--mu 10 -p u,u,d,d");
    let sum = quarks + lumi("--mu 10 -p u,u,dbar,dbar");
    assert_close(&[lumi("--mu 10 -p 2,2,1,1 -p 2,2,-1,-1")], &[sum], 1e-12);
    for flags in ["10 --antiproton", "10 --other anti.toml", "10:20:101 --antiproton"] {
        assert_close(&[lumi(&format!("-p u,u,dbar,dbar --mu {flags}"))], &[quarks], 1e-4);
    }
}

#[test]
fn sum_rules_have_both_sides_of_a_closed_form() {
    let folder = product(2.0, "x = { bounds = [1e-4, 0.3, 1], points = [16, 12] }\ny = 'coarse'");
    let found = folder.columns(&format!("sumrules dpd.toml -p g --x1 0.1 --mu {SQRT_2}"));
    assert_close(&found["expected"], &[0.9, 2.0, 1.0].map(|share| share * gluon(0.1)), 1e-6);
    let ratios: Vec<_> = (0..3).map(|i| found["integral"][i] / found["expected"][i]).collect();
    assert_close(&found["ratio"], &ratios, 1e-12);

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
