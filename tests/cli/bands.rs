//! Uncertainties from members, scales and mu0.

use std::f64::consts::SQRT_2;

use chebdpd::{BandKind, Card, ErrorKind, Parton, Study, Term};

use crate::plots::assert_well_formed;
use crate::{Folder, MULTIPLES, TINY, assert_close, assert_has, tiny_with_y};

fn with_members() -> Folder {
    let folder =
        Folder::new(&format!("pdf = 'sets/Toy'\nmodel.parts = 'intrinsic'\n{}", tiny_with_y()));
    folder.write_set("Toy");
    folder
}

#[test]
fn members_count_once_for_each_pdf_in_a_quantity() {
    let folder = with_members();
    folder.output("build dpd.toml -o saved");
    for (command, column, power) in [
        ("eval dpd.toml -y 1", "xxf", 2),
        ("eval dpd.toml --integrated", "integrated_f", 2),
        ("lumi dpd.toml", "luminosity", 4),
        ("lumi dpd.toml --other dpd.toml", "luminosity", 4),
        ("lumi dpd.toml --other saved", "luminosity", 2),
    ] {
        let line = format!("{command} --x1 0.01,0.1 --x2 0.02 --mu 10 --members --on-grid");
        let found = folder.columns(&line);
        let shift = |member: usize| {
            found[column]
                .iter()
                .map(|v| v * (MULTIPLES[member].powi(power) - 1.0).abs())
                .collect::<Vec<_>>()
        };
        assert_close(&found["pdf_plus"], &shift(1), 1e-6);
        assert_close(&found["pdf_minus"], &shift(2), 1e-6);
        assert_eq!(folder.notes(&line).contains("first beam only"), command.ends_with("saved"));
    }
    let line = "eval dpd.toml -y 1 --x1 0.1 --x2 0.1 --mu 10 --members";
    std::fs::remove_file(folder.0.path().join("sets/Toy/Toy_0002.dat")).unwrap();
    assert_has(&folder.failure(line), "Toy_0002.dat");
}

#[test]
fn the_scale_band_is_the_envelope_of_seven_points_at_one_y_min() {
    let folder = Folder::new(&tiny_with_y());
    let line = "lumi dpd.toml -p u,g,dbar,g --x1 0.003 --x2 0.2 --on-grid";
    let found = folder.columns(&format!("{line} --mu1 20 --mu2 80 --vary-scales"));
    let y_min = found["y_min"][0];
    let nine = folder.columns(&format!("{line} --mu1 10,20,40 --mu2 40,80,160 --y-min {y_min}"));
    let shifts = [0, 1, 3, 4, 5, 7, 8].map(|i| nine["luminosity"][i] - nine["luminosity"][4]);
    assert_close(&found["scale_plus"], &[shifts.into_iter().fold(0.0, f64::max)], 1e-12);
    assert_close(&found["scale_minus"], &[-shifts.into_iter().fold(0.0, f64::min)], 1e-12);
}

#[test]
fn a_band_is_drawn_where_the_members_lie() {
    let svg =
        with_members().output("plot dpd.toml --range 0.01:0.1 --members --ratio --on-grid -o -");
    assert_well_formed(&svg);
    let polygons: Vec<_> = svg.split("<polygon points=\"").skip(1).collect();
    assert_eq!(polygons.len(), 2);
    let numbers = polygons[1].split('"').next().unwrap().split(' ');
    let heights: Vec<f64> = numbers.skip(1).step_by(2).map(|y| y.parse().unwrap()).collect();
    // The ratio's own curve is drawn in a frame of its own.
    let top =
        svg.rsplit_once("<svg x=").unwrap().1.split('"').nth(3).unwrap().parse::<f64>().unwrap();
    let one = top + crate::plots::curves(&svg)[1][0][1];
    let (below, above) = (heights[0] - one, one - heights[heights.len() - 1]);
    assert_close(&[above / below], &[(1.1 * 1.1 - 1.0) / (1.0 - 0.95 * 0.95)], 0.01);
    assert_well_formed(&Folder::new(TINY).output(
        "plot dpd.toml -p b,b --mu 3 --vary-scales --ratio --on-grid --range 0.01:0.1 -o -",
    ));
}

/// The relative shifts of a quantity with this power of a toy set's PDF, up and down.
fn shifts(power: i32) -> [f64; 2] {
    [MULTIPLES[1].powi(power) - 1.0, 1.0 - MULTIPLES[2].powi(power)]
}

fn relative_band(folder: &Folder, command: &str, column: &str) -> [f64; 2] {
    let found =
        folder.columns(&format!("{command} --x1 0.1 --x2 0.02 --mu 10 --members --on-grid"));
    ["pdf_plus", "pdf_minus"].map(|side| found[side][0] / found[column][0])
}

#[test]
fn a_second_card_follows_the_members_of_its_own_set_alone() {
    let folder = with_members();
    folder.write_set("Other");
    let card = folder.read("dpd.toml");
    folder.write("pair.toml", format!("collision.second_card = 'second.toml'\n{card}"));
    for (set, power) in [("Toy", 4), ("Other", 2)] {
        folder.write("second.toml", card.replace("Toy", set));
        assert_close(&relative_band(&folder, "lumi pair.toml", "luminosity"), &shifts(power), 1e-6);
        let notes = folder.notes("lumi pair.toml --x1 0.1 --x2 0.1 --mu 10 --members --on-grid");
        assert_eq!(notes.contains("first beam only"), set == "Other");

        let pair = Card::open(folder.0.path().join("pair.toml")).unwrap();
        let gluons = |member| {
            let collision = pair.with_member(member).unwrap().collision().unwrap();
            collision.luminosity(Term::All, [Parton::Gluon; 4], [0.1; 4], [10.0; 2]).unwrap()
        };
        assert_close(&[gluons(1) / gluons(0)], &[MULTIPLES[1].powi(power)], 1e-4);
    }
}

#[test]
fn each_set_of_a_polarized_card_adds_its_own_band() {
    let folder = with_members();
    folder.write_set("Spin");
    let card = format!("model.longitudinal_pdf = 'sets/Spin'\n{}", folder.read("dpd.toml"));
    folder.write("both.toml", format!("polarizations = 'longitudinal'\n{card}"));
    folder.write("one.toml", format!("polarizations = ['longitudinal', 'unpolarized']\n{card}"));
    folder.write("alone.toml", folder.read("both.toml").replace("pdf = 'sets/Toy'", ""));
    for card in ["both", "alone"] {
        assert_close(
            &relative_band(&folder, &format!("eval {card}.toml -y 1"), "xxf"),
            &shifts(2),
            1e-6,
        );
    }
    let in_quadrature = shifts(1).map(|shift| SQRT_2 * shift);
    assert_close(&relative_band(&folder, "eval one.toml -y 1", "xxf"), &in_quadrature, 1e-6);

    // With one symmetric error member, the polarised set has fewer members than the other.
    let info = folder.read("sets/Spin/Spin.info").replace("3\nErrorType: ", "2\nErrorType: symm");
    folder.write("sets/Spin/Spin.info", info);
    let expected = shifts(1).map(|shift| (shift.powi(2) + shifts(1)[0].powi(2)).sqrt());
    assert_close(&relative_band(&folder, "eval one.toml -y 1", "xxf"), &expected, 1e-6);
    let one = Card::open(folder.0.path().join("one.toml")).unwrap();
    for (member, names) in [(1, ["Toy/1", "Spin/0"]), (2, ["Toy/2", "Spin/0"])] {
        let card = one.with_member(member).unwrap();
        assert_eq!([card.pdf.name(), card.model.longitudinal_pdf.unwrap().name()], names);
    }
    assert!(one.with_member(3).is_err());
}

#[test]
fn replicas_show_their_mean_in_the_last_column() {
    let folder = with_members();
    let line = "eval dpd.toml -y 1 --x1 0.1 --x2 0.1 --mu 10 --members --vary-scales --on-grid";
    assert!(!folder.output(line).contains("pdf_mean"));
    folder.write(
        "sets/Toy/Toy.info",
        folder.read("sets/Toy/Toy.info").replace("hessian", "replicas"),
    );
    assert_has(
        &folder.output(&format!("{line} --csv")),
        "pdf_minus,scale_plus,scale_minus,pdf_mean\n",
    );
    let found = folder.columns(line);
    let [a, b] = [1, 2].map(|member| MULTIPLES[member].powi(2) * found["xxf"][0]);
    assert_close(&found["pdf_mean"], &[f64::midpoint(a, b)], 1e-6);
    assert_close(&found["pdf_plus"], &[(a - b) / SQRT_2], 1e-6);
}

#[test]
fn the_band_of_mu0_is_that_of_other_cards_and_stops_at_the_lowest_scale_of_the_set() {
    let folder = with_members();
    let card = folder.read("dpd.toml");
    let lumi = |mu0: f64, flag: &str| {
        folder.write("moved.toml", format!("model.mu0 = {mu0}\n{card}"));
        folder.columns(&format!("lumi moved.toml --x1 0.1 --x2 0.2 --mu 10 --on-grid {flag}"))
    };
    for (mu0, others) in [(1.2, [1.2, 2.4]), (2.0, [1.2, 4.0]), (3.0, [1.5, 6.0])] {
        let found = lumi(mu0, "--vary-mu0");
        let [a, b] = others.map(|mu0| lumi(mu0, "")["luminosity"][0] - found["luminosity"][0]);
        assert_close(&found["mu0_plus"], &[a.max(b).max(0.0)], 1e-9);
        assert_close(&found["mu0_minus"], &[-a.min(b).min(0.0)], 1e-9);
    }
    // The sum-rule form starts at b0/y_max by default, but may start lower.
    let solved = |line: &str, flag: &str| {
        folder.write("solved.toml", format!("model.intrinsic = 'sum_rules'\n{line}\n{TINY}"));
        folder
            .columns(&format!("eval solved.toml -p u,u --x1 0.1 --x2 0.2 --mu 10 --on-grid {flag}"))
    };
    let found = solved("", "--vary-mu0");
    let [a, b] = [1.0, 4.0].map(|n| {
        solved(&format!("model.mu0 = {}", n * chebdpd::B0), "")["xxf"][0] - found["xxf"][0]
    });
    assert_close(&[found["mu0_plus"][0], found["mu0_minus"][0]], &[a.max(b), -a.min(b)], 1e-9);
    folder.output("build dpd.toml -o saved");
    assert_has(&folder.failure("lumi saved --x1 .1 --x2 .1 --mu 9 --vary-mu0"), "needs the card");
}

#[test]
fn a_band_reports_as_one_task_that_can_be_cancelled() {
    let folder = with_members();
    let study = Study::open(folder.0.path().join("dpd.toml")).unwrap();
    let (sender, reports) = std::sync::mpsc::channel();
    chebdpd::set_progress(Some(Box::new(move |task, fraction| {
        sender.send((task.to_owned(), fraction)).is_ok() && fraction < 0.5
    })));
    let cancelled = study.band(BandKind::Members, |_, _| Ok(vec![1.0])).unwrap_err();
    chebdpd::set_progress(None);
    assert_eq!(cancelled.kind(), ErrorKind::Cancelled);
    let mut reports: Vec<_> = reports.iter().collect();
    reports.dedup();
    assert_eq!(reports, [0.0, 1.0, 2.0].map(|done| ("varying the members".into(), done / 3.0)));
}

#[test]
fn a_hessian_band_beside_another_member_gets_a_note() {
    let folder = with_members();
    let lumi = "lumi dpd.toml --x1 0.1 --x2 0.1 --mu 10 --members --on-grid";
    assert!(!folder.notes(lumi).contains("member 0"));
    folder.write("dpd.toml", folder.read("dpd.toml").replace("Toy", "Toy/1"));
    assert_has(&folder.notes(lumi), "around member 0, and not around Toy/1");
}
