//! lumi against closed forms.

use std::f64::consts::{PI, SQRT_2};

use crate::values::{H, gluon, product};
use crate::{Folder, assert_close, assert_has, tiny_with_y};

#[test]
fn luminosities_name_their_partons_and_never_read_back_as_gluons() {
    let (folder, partons) = (Folder::new(&tiny_with_y()), "-p u,u,d,d -p g,u,dbar,g --on-grid");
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
        folder.columns(&format!("lumi dpd.toml --x1 0.1 --x2 0.2 --on-grid {flags}"))["luminosity"]
            [0]
    };
    let quarks = lumi("--mu 10 -p u,u,d,d");
    let sum = quarks + lumi("--mu 10 -p u,u,dbar,dbar");
    assert_close(&[lumi("--mu 10 -p 2,2,1,1 -p 2,2,-1,-1")], &[sum], 1e-12);
    for flags in ["10 --antiproton", "10 --other anti.toml", "10:20:101 --antiproton"] {
        assert_close(&[lumi(&format!("-p u,u,dbar,dbar --mu {flags}"))], &[quarks], 1e-4);
    }
}

#[test]
fn a_cards_collision_gives_the_defaults() {
    let folder = Folder::new(&tiny_with_y());
    let keys = "[collision]\nsecond_beam = 'antiproton'\nnu_factor = 2";
    folder.write("anti.toml", format!("{}{keys}", tiny_with_y()));
    let lumi =
        |flags: &str| folder.columns(&format!("lumi {flags} --x1 0.1 --x2 0.2 --mu 10 --on-grid"));
    let found = lumi("anti.toml -p u,u,dbar,dbar");
    assert_close(&found["y_min"], &[1.122919 / 20.0], 1e-6);
    let expected = lumi(&format!("dpd.toml -p u,u,d,d --y-min {}", found["y_min"][0]));
    assert_close(&found["sigma_eff_mb"], &expected["sigma_eff_mb"], 1e-12);
}

#[test]
fn the_terms_add_up_and_the_subtraction_is_the_fixed_order_form() {
    let folder = Folder::new(&tiny_with_y());
    let line = format!(
        "lumi dpd.toml --x1 0.02 --x2 0.02 --x1b 0.1 --x2b 0.1 --mu {SQRT_2} --nf 3 --on-grid --y-min 0.5"
    );
    let found = folder.columns(&format!("{line} --terms"));
    let sum =
        ["1v1", "1v2", "2v1", "2v2"].iter().map(|term| found[&format!("term_{term}")][0]).sum();
    assert_close(&found["luminosity"], &[sum], 1e-5);
    folder.write("first.toml", format!("model.parts = 'splitting'\n{}", tiny_with_y()));
    folder.write("second.toml", format!("model.parts = 'intrinsic'\n{}", tiny_with_y()));
    let mixed = folder.columns(&line.replace("dpd.toml", "first.toml --other second.toml"));
    assert_close(&found["term_1v2"], &mixed["luminosity"], 1e-5);

    let splitting = |x: f64| 0.35 / (2.0 * PI) * 6.0 * 2.25 * gluon(x) / x;
    let overlap = splitting(0.04) * splitting(0.2) / (PI * 0.5 * 0.5);
    assert_close(&found["subtraction"], &[overlap], 1e-5);
    let subtracted = folder.columns(&format!("{line} --subtract"));
    assert_close(&subtracted["luminosity"], &[found["luminosity"][0] - overlap], 1e-4);
}

#[test]
fn the_width_that_is_found_gives_the_wanted_sigma_eff() {
    let gaussian = product(0.0, "x = { bounds = [1e-3, 0.3, 1], points = [20, 6] }\ny = 'default'");
    let point = format!("--x1 0.01 --x2 0.02 --mu {SQRT_2} --on-grid --y-min 0.5");
    let s = gaussian.columns(&format!("lumi dpd.toml {point} --find-sigma-eff 5"))["model_sigma_eff_mb"]
        [0];
    let h = s / 0.389379 / (8.0 * PI);
    assert_close(&[s * (0.25 / (2.0 * h)).exp()], &[5.0], 1e-4);

    let (folder, point) =
        (Folder::new(&tiny_with_y()), "-p u,u,dbar,dbar --x1 0.01 --x2 0.01 --mu 80 --on-grid");
    let s = folder.columns(&format!("lumi dpd.toml {point} --find-sigma-eff 10.6"))["model_sigma_eff_mb"]
        [0];
    folder.write("tuned.toml", format!("model.sigma_eff_mb = {s}\n{}", tiny_with_y()));
    assert_close(
        &folder.columns(&format!("lumi tuned.toml {point}"))["sigma_eff_mb"],
        &[10.6],
        1e-5,
    );
    let hopeless =
        "lumi dpd.toml -p u,ubar,ubar,u --x1 0.01 --x2 0.01 --mu 80 --on-grid --find-sigma-eff 20";
    assert_has(&folder.failure(hopeless), "splitting alone");
}
