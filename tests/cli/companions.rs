//! Colours and helicities where they meet grids, second beams, notes and saved files.

use crate::{Folder, assert_close, assert_has, tiny_with_y};

const POINT: &str = "--x1 0.02 --x2 0.03 --on-grid";

/// A small card with some more keys.
fn card(keys: &str) -> String {
    format!("{keys}\n{}", tiny_with_y())
}

/// Splitting makes all quarks alike, and the colour cuts the first y subgrid at about 0.0052.
#[test]
fn a_colour_starts_with_the_flavours_of_its_singlet() {
    let folder =
        Folder::new(&card("colour = 'octet'\nmodel = { max_nf = 6, parts = 'splitting' }"));
    folder.output("build dpd.toml -o saved");
    for input in ["dpd.toml --on-grid", "saved --on-grid", "saved --direct"] {
        let xxf = |pair: &str| {
            let point = "--x1 0.02 --x2 0.03 --mu 210 -y 0.005,0.0055";
            folder.columns(&format!("eval {input} -p {pair} {point}")).remove("xxf").unwrap()
        };
        assert_close(&xxf("t,tbar"), &xxf("b,bbar"), 0.05);
    }
}

#[test]
fn a_second_beam_beside_a_saved_one_must_fit_the_energy() {
    let folder = Folder::new(&card("colour = 'octet'\nzeta = 1e6\ncollision.sqrt_s = 13000"));
    folder.output("build dpd.toml -o saved");
    let failure = folder.failure(&format!("lumi saved --other saved -p u,u,d,d --mu 80 {POINT}"));
    assert_has(&failure, "the colour DPDs are made for 1000.0 GeV");
}

#[test]
fn correlations_that_do_not_count_as_they_seem_get_a_note() {
    let notes = |keys: &str| {
        let folder = Folder::new(&card(keys));
        folder.write("other.toml", card("colour = 'octet'\nalphas = 0.13"));
        folder.notes(&format!("lumi dpd.toml -p u,u,dbar,dbar --mu 80 {POINT}"))
    };
    assert_has(&notes("model.colour_correlation = 1"), "needs collision.colourless = true");
    assert_has(&notes("colour = 'octet'\ncollision.second_card = 'other.toml'"), "depend on zeta");
    assert!(!notes("colour = 'octet'\nmodel.colour_correlation = 1").contains("colourless"));
    let spin = "model = { longitudinal_pdf = 'les_houches', intrinsic = 'sum_rules' }";
    let found = notes(&format!("collision.helicities = true\n{spin}"));
    assert_eq!(found.matches("polarised partons have no sum rules").count(), 1);
}

#[test]
fn one_family_is_judged_as_a_colour_and_not_as_the_singlet() {
    let collision = "collision = { colourless = true, sqrt_s = 13000, family = 'octet' }";
    let folder = Folder::new(&card(&format!(
        "{collision}\nmodel = {{ parts = 'intrinsic', colour_correlation = 1 }}"
    )));
    let lumi = |partons: &str, mu: f64| format!("lumi dpd.toml -p {partons} --mu {mu} {POINT}");
    assert_has(&folder.notes(&lumi("u,u,dbar,dbar", 1.5)), "below 2.25 GeV");
    // The intrinsic and the splitting part of u ubar have opposite signs.
    folder.write("dpd.toml", card(&format!("{collision}\nmodel.colour_correlation = 1")));
    let line = "lumi dpd.toml -p u,ubar,dbar,d --x1 0.28 --x2 0.01 --x1b 0.01 --x2b 0.01 --mu 10";
    assert!(folder.columns(line)["luminosity"][0] < 0.0);
    assert!(!folder.notes(line).contains("negative"));
}

#[test]
fn another_second_beam_says_which_hadron_it_replaces() {
    let folder = Folder::new(&card("collision.second_beam = 'antiproton'"));
    folder.write("plain.toml", card(""));
    folder.output("build dpd.toml -o saved");
    for file in ["dpd.toml", "saved"] {
        let lumi = format!("lumi {file} --mu 80 {POINT}");
        assert_has(&folder.notes(&format!("{lumi} --other plain.toml")), "not the antiproton");
        assert!(!folder.notes(&lumi).contains("--other"));
    }
}

#[test]
fn the_band_of_mu0_stops_at_the_lowest_scale_of_the_polarised_set() {
    let keys = "collision.helicities = true\nmodel = { longitudinal_pdf = 'sets/Toy', mu0 = 2 }";
    let folder = Folder::new(&card(keys));
    folder.write_set("Toy");
    let lumi = |flag: &str| folder.columns(&format!("lumi dpd.toml --mu 80 {POINT} {flag}"));
    let found = lumi("--vary-mu0");
    let [a, b] = ["1.2", "4"].map(|mu0| {
        folder.write("dpd.toml", card(&keys.replace("mu0 = 2", &format!("mu0 = {mu0}"))));
        lumi("")["luminosity"][0] - found["luminosity"][0]
    });
    assert_close(&[found["mu0_plus"][0], found["mu0_minus"][0]], &[a.max(b), -a.min(b)], 1e-9);
}

#[test]
fn info_tells_of_the_colour_and_of_an_intrinsic_spin_correlation() {
    let info = |keys: &str| Folder::new(&card(keys)).output("info dpd.toml");
    assert_has(&info("colour = 'octet'\nzeta = 1e6"), "octet at zeta = 1000000.0 GeV^2");
    let (longitudinal, lack) = ("polarizations = 'longitudinal'", "no intrinsic part");
    assert_has(&info(longitudinal), lack);
    assert!(!info(&format!("{longitudinal}\nmodel.spin_correlation = 1")).contains(lack));
}

#[test]
fn results_that_would_mislead_get_a_note() {
    let colours = "collision = { colourless = true, sqrt_s = 1000 }";
    let lumi = format!("lumi dpd.toml {POINT}");
    let check = "check dpd.toml -p g,g --mu-range 50:60 --samples 20";
    // These x give scatterings of 20 and 30 GeV, and the model holds from 2.25 GeV on.
    for (keys, line, note, applies) in [
        (colours, format!("{lumi} --mu 59"), "far above sqrt(x x' s)", false),
        (colours, format!("{lumi} --mu 61"), "far above sqrt(x x' s)", true),
        (colours, format!("{lumi} --mu 40 --vary-scales"), "within a band", true),
        ("", format!("{lumi} --mu 4.6 --vary-scales"), "within a band", false),
        ("", format!("{lumi} --mu 4.4 --vary-scales"), "within a band", true),
        (
            &colours.replace('}', ", family = 'octet' }"),
            format!("{lumi} --mu 20"),
            "no sigma_eff",
            true,
        ),
        ("collision.helicities = true", format!("{lumi} --mu 20"), "summed over helicities", true),
        (
            "colour = 'octet'\nzeta = 1e4",
            format!("{lumi} --mu 20"),
            "without collision.sqrt_s",
            true,
        ),
        ("colour = 'octet'", format!("{lumi} --mu 20"), "without collision.sqrt_s", false),
        (colours, check.into(), "only the first beam's own DPD", true),
        ("collision.nu_factor = 2", check.into(), "only the first beam's own DPD", false),
    ] {
        let notes = Folder::new(&card(keys)).notes(&line);
        assert_eq!(notes.contains(note), applies, "{keys}; {line}: {notes}");
    }
}

#[test]
fn errors_name_the_second_beam_and_its_own_x() {
    let folder = Folder::new(&card("collision.helicities = true"));
    folder.write("plain.toml", card(""));
    let lumi = format!("lumi dpd.toml --mu 80 {POINT}");
    assert_has(&folder.failure(&format!("{lumi} --x2b 1e-6")), "x2b = 1e-6 is off the grid");
    assert_has(&folder.failure(&format!("{lumi} --other plain.toml")), "second beam, plain.toml,");
}
