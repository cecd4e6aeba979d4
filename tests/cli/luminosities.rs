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
    let subtracted =
        folder.failure(&format!("{hopeless}0 --subtract").replace("--mu 80", "--mu 20"));
    assert_has(&subtracted, "what the subtraction leaves");
    assert!(!subtracted.contains("try the subtraction"));
}

#[test]
fn both_beams_have_the_flavours_that_their_table_fixes() {
    let folder = Folder::new(&tiny_with_y());
    for (nf, mu) in [(5, 4), (4, 6)] {
        // Within its range, this table has the flavours that are active anyway.
        let range = if nf == 5 { "[10, 100]" } else { "[2, 4]" };
        let table = format!("table = {{ nf = {nf}, mu_range = {range} }}\n{}", tiny_with_y());
        folder.write("fixed.toml", table);
        folder.output("build fixed.toml -o saved");
        let lumi = |input: &str| {
            let line = format!("lumi {input} -p c,g,c,g -p b,g,b,g --x1 0.01 --x2 0.01 --mu {mu}");
            folder.columns(&format!("{line} --on-grid")).remove("luminosity").unwrap()
        };
        let expected = lumi(&format!("dpd.toml --nf {nf}"));
        for input in ["fixed.toml", "saved", "saved --other fixed.toml", "fixed.toml --other saved"]
        {
            assert_close(&lumi(input), &expected, 1e-10);
        }
    }
}

#[test]
fn every_integral_warns_at_scales_that_are_too_low_for_the_model() {
    // On a rougher grid, the column would say "unreliable".
    let folder = Folder::new(&tiny_with_y().replace("[8, 8]", "[18, 12]"));
    let point = "dpd.toml --x1 0.1 --x2 0.1 --on-grid";
    for command in ["lumi -p u,u,d,d", "eval --integrated -p u,u"] {
        let output = folder.output(&format!("{command} {point} --mu1 1.5,10 --mu2 20"));
        let warned: Vec<_> = output.lines().map(|row| row.ends_with("low_scale")).collect();
        assert_eq!(warned, [false, true, false], "{output}");
        for (scales, share) in [("1.5,10", "1 of 2"), ("1.5:2:101", "101 of 101")] {
            let notes = folder.notes(&format!("{command} {point} --mu {scales}"));
            assert_has(&notes, &format!("at {share} points a scale is too low"));
        }
    }
    let notes = folder.notes("sumrules dpd.toml -p u --x1 0.1 --mu 1.5,10");
    assert_has(&notes, "at 3 of 6 points a scale is too low");
}

#[test]
fn a_negative_result_and_one_that_y_min_sets_are_told() {
    let folder = Folder::new(&tiny_with_y());
    let point = "dpd.toml --x1 0.01 --x2 0.01 --on-grid --mu 80";
    assert_has(&folder.notes(&format!("lumi {point} -p u,ubar,ubar,u")), "y_min sets the result");
    assert_eq!(folder.notes(&format!("lumi {point} -p u,u,dbar,dbar")), "");
    for line in [
        "lumi -p u,ubar,ubar,u --subtract --x1 0.01 --x2 0.01 --mu 5",
        "eval --integrated --x1 0.002 --x2 0.002 --mu 1.5",
    ] {
        let line = format!("{line} dpd.toml --on-grid --y-min 1e-3");
        assert_has(&folder.output(&line), "negative");
        assert_has(&folder.notes(&line), "at 1 of 1 points the result is negative");
    }
}

#[test]
fn a_saved_collision_answers_as_its_card_does() {
    let keys = "[collision]\nsecond_beam = 'antiproton'\nnu_factor = 2";
    let folder = Folder::new(&format!("{}{keys}", tiny_with_y()));
    folder.output("build dpd.toml -o saved");
    for command in ["lumi -p u,u,dbar,dbar", "lumi -p u,u,d,d --antiproton", "eval --integrated"] {
        let [card, saved] = ["dpd.toml", "saved"].map(|file| {
            folder.output(&format!("{command} {file} --x1 0.1 --x2 0.2 --mu 10 --on-grid"))
        });
        assert_eq!(card, saved);
    }
    for file in ["dpd.toml", "saved"] {
        let info = folder.output(&format!("info {file} --csv"));
        assert_has(&info.replace('"', ""), "second beam,antiproton");
        assert_has(&info, "nu_factor = 2");
    }
}

#[test]
fn a_fixed_scale_of_the_subtraction_goes_with_fixed_flavours() {
    let card = format!("collision.subtraction_scale = 50\n{}", tiny_with_y());
    let folder = Folder::new(&card);
    folder.write("four.toml", format!("table.nf = 4\n{card}"));
    let [by_flag, by_key] = ["dpd.toml --nf 4", "four.toml"].map(|input| {
        folder.columns(&format!("lumi {input} --x1 0.02 --x2 0.03 --mu 80 --subtract --on-grid"))
    });
    assert_close(&by_flag["luminosity"], &by_key["luminosity"], 1e-9);
}

#[test]
fn fixed_flavours_survive_reading_the_output_back() {
    let folder = Folder::new(&tiny_with_y());
    let line = "lumi dpd.toml --x1 0.02 --x2 0.03 --mu 80 --on-grid --csv";
    let four = folder.output(&format!("{line} --nf 4"));
    folder.write("points.csv", &four);
    assert_eq!(folder.output("lumi dpd.toml -p g,g,g,g --points points.csv --on-grid --csv"), four);
    assert!(!folder.output(line).contains("nf1"));
}
