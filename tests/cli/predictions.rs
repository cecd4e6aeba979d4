//! predict, against the pocket formula and against luminosities.

use chebdpd::{Fill, GEV2_MB, Parton::Gluon, Process};

use crate::plots::assert_well_formed;
use crate::{Folder, MULTIPLES, assert_close, assert_has, tiny_with_y};

/// Two PDFs times one Gaussian at the W mass, so that sigma_eff is 15 mb in every bin.
const POCKET: &str = "model = { parts = 'intrinsic', r = 0, mu0 = 80.4, sigma_eff_mb = 15 }";
/// Every x lies on the tiny grid, and below 0.5.
const CUTS: &str = "--sqrt-s 2000 --pt-min 30 --eta-max 0.8";

/// One event, in which two gluons at x = 0.02 and 0.05 scatter at 20 GeV.
const EVENTS: &str = "<LesHouchesEvents version=\"1.0\">\n<init>
2212 -2212 1000 1000 0 0 0 0 3 1\n500 0 1 1\n</init>\n<event>\n4 1 1 20 0 0.1
21 -1 0 0 501 502 0 0 20 20 0 0 9\n21 -1 0 0 502 503 0 0 -50 50 0 0 9
21 1 1 2 501 504 31.6227766 0 -15 35 0 0 9\n21 1 1 2 504 503 -31.6227766 0 -15 35 0 0 9
</event>\n</LesHouchesEvents>\n";

fn pocket(lines: &str) -> Folder {
    Folder::new(&format!("{lines}\n{POCKET}\n{}", tiny_with_y()))
}

#[test]
fn uncorrelated_partons_give_the_pocket_formula() {
    let folder = pocket("");
    for (processes, symmetry, rows) in [("W+", 0.5, 3), ("w+ W-", 1.0, 5), ("W- --pairs", 0.5, 5)] {
        let found = folder.columns(&format!("predict dpd.toml {processes} {CUTS}"));
        let singles = found["single1_pb"].iter().zip(&found["single2_pb"]);
        let expected: Vec<_> = singles.map(|(a, b)| symmetry * a * b / 15e9).collect();
        assert_close(&found["sigma_pb"], &expected, 5e-3);
        assert_close(&found["sigma_eff_mb"], &vec![15.0; rows], 5e-3);
        assert!(found["asymmetry"][0].abs() < 1e-3 && found["asymmetry"][1].is_nan());
        assert_eq!([found["low1"][1], found["high1"][1], found["error"][0]], [-0.8, 0.0, 0.0]);
    }
    assert_has(&folder.notes(&format!("predict dpd.toml W+ W+ {CUTS}")), "no factor 1/2");
}

#[test]
fn members_move_the_cross_section_but_cancel_in_sigma_eff() {
    let folder = pocket("pdf = 'sets/Toy'");
    folder.write_set("Toy");
    let mut gluons = Process::new(2).unwrap();
    gluons.fill(&Fill::new(0, [Gluon; 2], [0.02, 0.05], 80.4, 1.0)).unwrap();
    gluons.save(folder.0.path().join("gg")).unwrap();
    let found = folder.columns("predict dpd.toml gg --members");
    let widths = ["pdf_plus", "pdf_minus"].map(|side| found[side][0] / found["sigma_pb"][0]);
    assert_close(&widths, &[MULTIPLES[1].powi(4) - 1.0, 1.0 - MULTIPLES[2].powi(4)], 1e-4);
    assert!(found["sigma_eff_pdf_plus"][0] < 1e-3);
    // The second bin is empty.
    assert!(found["pdf_plus"][2] == 0.0 && found["sigma_eff_pdf_plus"][2].is_nan());

    std::fs::remove_file(folder.0.path().join("sets/Toy/Toy_0002.dat")).unwrap();
    assert_has(&folder.failure("predict dpd.toml gg --members"), "Toy_0002.dat");
    let output = folder.run("predict dpd.toml gg --bands --json", b"");
    assert_has(&String::from_utf8_lossy(&output.stderr), "note: no band for the members");
    assert_has(&crate::succeeded(output), "\"sigma_eff_mu0_minus\"");
}

#[test]
fn one_event_gives_the_luminosity_at_its_point_with_its_terms_and_bands() {
    let folder = Folder::new(&tiny_with_y().replace("[8, 8]", "[16, 12]"));
    folder.write("gg.lhe", EVENTS);
    let flags = "--terms --subtract --vary-y-min --vary-mu0";
    let found = folder.columns(&format!("predict dpd.toml gg.lhe {flags} --save gg.process"));
    let point = "--x1 0.02 --x2 0.02 --x1b 0.05 --x2b 0.05 --mu 20 --antiproton";
    let lumi = folder.columns(&format!("lumi dpd.toml {point} {flags}"));
    let sigma = 0.5 * 500.0 * 500.0 / (1e9 * lumi["sigma_eff_mb"][0]);
    assert_close(&found["single1_pb"], &[500.0], 1e-3);
    assert_close(&found["sigma_pb"], &[sigma], 3e-3);
    // The one event is both scatterings. Variances are interpolated only linearly.
    assert_close(&found["error"], &[2.0 * sigma], 3e-2);
    for column in
        ["term_1v1", "term_1v2", "term_2v2", "subtraction", "y_min_plus", "y_min_minus", "mu0_plus"]
    {
        let share = found[column][0] / found["sigma_pb"][0];
        let expected = lumi[column][0] / lumi["luminosity"][0];
        assert!((share - expected).abs() < 3e-3, "{column}: {share}, not {expected}");
    }
    assert_eq!(
        folder.columns("predict dpd.toml gg.process --subtract")["sigma_pb"],
        found["sigma_pb"]
    );

    let pdfs = lumi["sigma_eff_mb"][0] * lumi["luminosity"][0] / GEV2_MB;
    let scales = folder.columns("predict dpd.toml gg.lhe --vary-scales");
    let varied = folder.columns(&format!("lumi dpd.toml {point} --vary-scales"));
    let per_luminosity = 0.5 * 500.0 * 500.0 / (1e9 * GEV2_MB * pdfs);
    for side in ["scale_plus", "scale_minus"] {
        assert_close(&scales[side], &[per_luminosity * varied[side][0]], 1e-2);
    }
}

#[test]
fn a_built_in_process_takes_the_energy_and_beams_of_the_other() {
    let folder = pocket("");
    folder.write("gg.lhe", EVENTS);
    let cuts = "--pt-min 30 --eta-max 0.8";
    let mixed = folder.columns(&format!("predict dpd.toml W+ gg.lhe {cuts} --mu2 80.4"));
    let alone = folder.columns(&format!("predict dpd.toml W+ {CUTS} --antiproton"));
    assert_close(&mixed["single1_pb"], &alone["single1_pb"], 1e-9);
    assert_close(&mixed["sigma_eff_mb"], &[15.0; 3], 1e-2);
    assert_has(&folder.failure("predict dpd.toml W+ gg.lhe --sqrt-s 7000"), "same collision");

    let of_card = pocket("collision = { sqrt_s = 2000, second_beam = 'antiproton' }");
    of_card.output("build dpd.toml -o saved");
    for input in ["dpd.toml", "saved"] {
        let found = of_card.columns(&format!("predict {input} W+ {cuts}"));
        assert_close(&found["sigma_pb"], &alone["sigma_pb"], 1e-12);
    }
}

#[test]
fn a_band_that_leaves_the_grids_or_the_model_gets_a_note() {
    let folder = Folder::new(&tiny_with_y());
    folder.write("gg.lhe", EVENTS);
    for (flags, place) in [
        ("--mu1 3 --vary-scales", "at scales where the model does not hold"),
        ("--mu1 9000 --vary-y-min", "off the grids"),
    ] {
        let notes = folder.notes(&format!("predict dpd.toml gg.lhe {flags}"));
        assert_has(&notes, &format!("within a band, 100.0% of the result lies {place}"));
    }
    assert!(!folder.notes("predict dpd.toml gg.lhe --bands").contains("within a band"));
    folder.write("gg.lhe", EVENTS.replace("<init>", "<!-- POWHEG -->\n<init>"));
    assert_has(&folder.notes("predict dpd.toml W+ gg.lhe"), "factorisation scale with --mu2");
}

#[test]
fn a_result_that_y_min_sets_gets_a_note_and_the_plot_has_a_band() {
    let folder = Folder::new(&tiny_with_y());
    let notes = |processes: &str| folder.notes(&format!("predict dpd.toml {processes} {CUTS}"));
    assert_has(&notes("Z --vary-y-min --plot z.svg"), "y_min sets the result");
    assert_has(&folder.notes("predict dpd.toml W+ --bins 20,30"), "in the lepton's rapidity");
    assert!(!notes("W+").contains("y_min sets"));
    assert_well_formed(&folder.read("z.svg"));
    assert_has(&folder.read("z.svg"), "band: y_min");
}

#[test]
fn mistakes_name_their_cause_and_lose_no_file() {
    let folder = pocket("");
    folder.write("gg.lhe", EVENTS);
    folder.output("build dpd.toml -o saved");
    for (line, message) in [
        ("dpd.toml W", "W does not exist"),
        ("dpd.toml", "dpd.toml is no process"),
        ("saved", "not a process"),
        ("W+ W- Z", "the card first"),
        ("gg.lhe --pt-min 20", "--pt-min is only for W+, W- and Z"),
        ("gg.lhe --bins 0,1", "--bins without --observable"),
        ("W+ --mu1 20", "--mu1 is only for an event file"),
        ("W+ --bins 1,-1", "ascend"),
        ("W+ --bins 0:1:1001", "1000 bins"),
        ("W+ --bins 0,1 --eta-max 2", "leave out --eta-max"),
        ("saved W+ --save saved", "not a saved process"),
        ("gg.lhe --save gg.lhe", "not a saved process"),
    ] {
        assert_has(&folder.failure(&format!("predict {line}")), message);
    }
}

#[test]
fn unequal_beam_energies_get_a_note_on_the_frame() {
    let folder = pocket("");
    folder.write("equal.lhe", EVENTS);
    folder.write("unequal.lhe", EVENTS.replace("1000 1000", "2000 500"));
    assert_has(
        &folder.notes("predict dpd.toml unequal.lhe"),
        "which the built-in bosons use, by 0.693",
    );
    assert!(!folder.notes("predict dpd.toml equal.lhe").contains("frame"));
}

#[test]
fn a_cutoff_at_the_edge_of_the_grid_loses_only_its_band() {
    let notes =
        pocket("collision.y_min = 1.5e-4").notes(&format!("predict dpd.toml Z {CUTS} --bands"));
    assert_has(&notes, "no band for y_min");
    assert_has(&notes, "y_min may set the result");
}

#[test]
fn one_family_of_colours_is_only_one_term() {
    let folder = pocket("collision = { colourless = true, sqrt_s = 2000, family = 'octet' }");
    assert_has(&folder.notes(&format!("predict dpd.toml W+ {CUTS}")), "only one term");
}
