//! Direct values near x1 + x2 = 1, and check.

use std::f64::consts::{PI, SQRT_2};

use crate::values::{H, gluon, product};
use crate::{Folder, TINY, assert_close, assert_has};

#[test]
fn values_near_the_boundary_are_those_of_hoppet_unless_told_to_stay_on_the_grid() {
    let folder = product(2.0, "y = 1");
    let line = "eval dpd.toml -p u,g --x1 0.5 --x2 0.47 --mu";
    let expected = 5.242061923e-08 * (-1.0 / (4.0 * H)).exp() / (4.0 * PI * H);
    for scales in ["100", "100 --direct"] {
        assert_close(&folder.columns(&format!("{line} {scales}"))["xxf"][..1], &[expected], 1e-5);
    }
    let scan = (0..101).map(|i| format!("0.01 0.01 {}", 101 + i)).collect::<Vec<_>>().join("\n");
    folder.write("points", format!("x1 x2 mu\n0.5 0.47 100\n{scan}"));
    let from_table = folder.columns("eval dpd.toml -p u,g --points points");
    assert_close(&from_table["xxf"][..1], &[expected], 1e-5);
    assert!(from_table["error"][0] > 0.0 && from_table["error"][1].is_nan());
    assert_has(&folder.notes(&format!("{line} 100")), "direct values replace the grid at 1 of 1");

    folder.write("dpd.toml", format!("boundary = 'direct'\n{}", folder.read("dpd.toml")));
    for scales in ["100", "100:200:101"] {
        let on_grid = folder.columns(&format!("{line} {scales} --on-grid"))["xxf"][0];
        assert!((on_grid / expected - 1.0).abs() > 1e-3);
    }
}

#[test]
fn a_luminosity_near_the_boundary_is_right_or_has_an_error_that_covers_it() {
    let folder = product(2.0, "x = 'coarse'\ny = 'default'");
    let line =
        format!("lumi dpd.toml --x1 0.5 --x2 0.45 --x1b 0.01 --x2b 0.01 --mu {SQRT_2} --y-min 2");
    let f = |x1: f64, x2: f64| {
        gluon(x1) * gluon(x2) * ((1.0 - x1 - x2) / ((1.0 - x1) * (1.0 - x2))).powi(2)
    };
    let expected = f(0.5, 0.45) * f(0.01, 0.01) * (-4.0 / (2.0 * H)).exp() / (8.0 * PI * H);
    assert_close(&folder.columns(&line)["luminosity"], &[expected], 1e-3);
    assert_has(&folder.notes(&line), "direct values");
    let on_grid = folder.columns(&format!("{line} --on-grid"));
    let miss = (on_grid["luminosity"][0] - expected).abs();
    assert!(1e-3 * expected < miss && miss < on_grid["error"][0], "{on_grid:?}");

    // So it does when the values come from a table.
    let line = "lumi dpd.toml --x1 0.5 --x2 0.45 --x1b 0.01 --x2b 0.01 --mu";
    let from_table = folder.columns(&format!("{line} 50:100:101 --on-grid"));
    let miss = from_table["luminosity"][0] - folder.columns(&format!("{line} 50"))["luminosity"][0];
    assert!(1e-3 * from_table["luminosity"][0] < miss.abs() && miss.abs() < from_table["error"][0]);
}

#[test]
fn a_heat_map_has_no_grey_rim() {
    let folder = product(2.0, "y = 1");
    let is_grey = |flags: &str| {
        folder.output(&format!("plot dpd.toml --heat-map -o - {flags}")).contains("#bbbbbb")
    };
    assert!(is_grey("--on-grid") && !is_grey(""));
}

#[test]
fn check_tells_a_good_grid_from_a_poor_one() {
    let good = Folder::new("order = 'LO'\ngrid.y = 0.5");
    let line = "check dpd.toml --samples 60 --mu-range 10:100 -p u,g";
    let found = good.columns(line);
    let rim = found["from"].iter().position(|&from| from == 0.9).unwrap();
    assert!(
        found["grid_worst"][0] < 1e-3
            && found["table_worst"][0] < 1e-3
            && found["grid_worst"][rim] > 0.01
    );
    assert_has(&good.notes(line), "the grid keeps 1% up to x1 + x2 = 0.");
    assert_has(
        &Folder::new(TINY).notes(&format!("{line} --tolerance 1e-4")),
        "the grid misses 0.01%",
    );
}
