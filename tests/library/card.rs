//! Run cards mean what the same calls of the library mean, and mistakes get their line.

use std::fmt::Write;
use std::fs;
use std::path::Path;

use chebdpd::Parton::{AntiUp, Gluon, Up};
use chebdpd::Polarization::{Longitudinal, Transverse, Unpolarized};
use chebdpd::{
    Boundary, Card, Dpd, Grid, Hadron, Map, Model, Order, Parts, Pdf, Scale, Setup, Table, Theory,
};

const SMALL: &str = "[grid]\nx = { bounds = [1e-3, 0.3, 1], points = [8, 8] }\ny = 0.5\n";

fn card(text: &str) -> Card {
    text.parse().unwrap()
}

fn failure(text: &str) -> String {
    text.parse::<Card>().err().expect(text).to_string()
}

/// An NLO set with five flavours, whose charm threshold is twice the mass.
fn write_set(folder: &Path) {
    fs::create_dir_all(folder).unwrap();
    let info = "Format: lhagrid1\nOrderQCD: 1\nNumFlavors: 5\nMCharm: 1.5\nThresholdCharm: 3.0\n\
                MBottom: 5.0\nMZ: 91.1876\nAlphaS_MZ: 0.12\n";
    fs::write(folder.join("Toy.info"), info).unwrap();
    let mut member = "---\n1e-6 1e-3 0.1 0.5 1\n1.2 10 100 1e4\n21\n".to_owned();
    for x in [1e-6, 1e-3, 0.1, 0.5, 1.0] {
        (0..4).for_each(|_| writeln!(member, "{}", 1.0 - x).unwrap());
    }
    fs::write(folder.join("Toy_0002.dat"), member + "---\n").unwrap();
}

#[test]
fn an_empty_card_has_the_defaults_of_the_library() {
    let card = card("");
    assert_eq!(card.setup, Setup::new(&Theory::les_houches(Order::Nnlo)));
    assert_eq!((card.pdf.name(), card.parts, card.antiproton), ("Les Houches", Parts::Both, false));
    assert_eq!((card.mu_range, card.nf, card.budget), ([1.0, 1e4], None, Table::DEFAULT_BUDGET));
}

#[test]
fn every_key_arrives() {
    let card = card(
        r#"
        PDF = "Les Houches"
        order = "nnlo"
        highest_available = true
        alphas = 0.2
        alphas_scale = 10
        alphas_nf = 4
        masses = [1.5, 5, inf]
        matching_scales = [3, 6, inf]
        polarizations = ["Longitudinal", "TRANSVERSE"]
        beam = "Antiproton"
        boundary = "Direct"
        [model]
        parts = "Intrinsic"
        intrinsic = "Valence"
        h_gg = 1
        h_qg = 2
        h_qq = 3
        y_max = 4
        r = 5
        mu0 = 6
        max_nf = 4.0
        transverse_pdf = "les_houches"
        [grid]
        x = "Fine"
        x2 = { bounds = [1e-3, 1], points = [9] }
        [grid.y]
        bounds = [0.1, 1, inf]
        points = [5, 6]
        maps = ["LOG", { Exp_sqrt = 2 }]
        [table]
        mu_range = [2, 1_000]
        nf = 4
        budget = 2e6
        tolerance = 1e-3
        "#,
    );
    let inf = f64::INFINITY;
    let (masses, matching) = ([1.5, 5.0, inf], [3.0, 6.0, inf]);
    let theory =
        Theory::with_matching_scales(Order::Nnlo, 0.2, Scale::new(10.0, 4), masses, matching);
    let mut setup = Setup::new(&theory.unwrap().with_highest_available(true));
    setup.polarizations = [Longitudinal, Transverse];
    setup.x = [Grid::named_x("fine").unwrap(), Grid::x(&[1e-3, 1.0], &[9]).unwrap()];
    setup.y = Grid::y(&[0.1, 1.0, inf], &[5, 6], &[Map::Log, Map::ExpSqrt(2.0)]).unwrap();
    assert_eq!(card.setup, setup);
    let values: Vec<_> =
        Model::PARAMETERS[..7].iter().map(|p| card.model.get(p).unwrap()).collect();
    assert_eq!(values, [1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 4.0]);
    assert!(card.model.transverse_pdf.is_some() && card.model.longitudinal_pdf.is_none());
    assert_eq!((card.parts, card.antiproton), (Parts::Intrinsic, true));
    assert_eq!((card.mu_range, card.nf, card.budget), ([2.0, 1e3], Some(4), 2_000_000));
    assert_eq!(card.model.intrinsic.to_string(), "valence");
    assert_eq!((card.boundary, card.tolerance), (Boundary::Direct, 1e-3));
}

#[test]
fn the_table_has_the_beam_boundary_and_tolerance_of_its_card() {
    let keys = "order = 'LO'\nbeam = 'antineutron'\nboundary = 'direct'\ntable.tolerance = 1e-3";
    let mut card = card(&format!("{keys}\n{SMALL}"));
    let table = card.table().unwrap();
    let found = (table.hadron(), table.boundary(), table.tolerance());
    assert_eq!(found, (Hadron::Antineutron, Boundary::Direct, 1e-3));
    card.antiproton = false;
    assert_eq!(card.dpd().unwrap().hadron(), Hadron::Neutron);
}

#[test]
fn sigma_eff_sets_the_widths_and_stretches_named_y_grids() {
    for (key, name) in [("", "default"), ("grid.y = 'fine'", "fine")] {
        let card =
            card(&format!("model.sigma_eff_mb = 15\nmodel.splitting_scale_factor = 2\n{key}"));
        // 15 mb are 38.523 GeV⁻².
        assert!((card.model.h_qq * 8.0 * std::f64::consts::PI - 38.523).abs() < 1e-3);
        assert_eq!(card.setup.y, Grid::named_y_for_width(name, card.model.h_qq).unwrap());
        assert_eq!(card.model.splitting_scale_factor, 2.0);
    }
    assert!(failure("[model]\nsigma_eff_mb = 15\nh_qg = 3").contains("line 3 (model.h_qg)"));
}

#[test]
fn a_card_and_the_files_made_from_it_give_the_values_of_the_model() {
    let theory = Theory::les_houches(Order::Lo);
    let mut setup = Setup::new(&theory);
    setup.x.fill(Grid::x(&[1e-3, 0.3, 1.0], &[8, 8]).unwrap());
    setup.y = Grid::single_y(0.5).unwrap();
    let pdf = Pdf::les_houches(&theory, &Grid::named_x("pdf").unwrap(), Unpolarized).unwrap();
    let dpd = Dpd::from_model(&setup, &Model::default(), Parts::Both, &pdf).unwrap();
    let dpd = dpd.evolve([theory.scale(3.0), theory.scale(80.0)]).unwrap();
    let expected = dpd.xxf([Up, Gluon], 0.01, 0.1, 0.5).unwrap();

    let folder = tempfile::tempdir().unwrap();
    let paths = ["card", "dpd", "table"].map(|name| folder.path().join(name));
    fs::write(&paths[0], format!("order = 'LO'\nbeam = 'antiproton'\n{SMALL}")).unwrap();
    Dpd::open(&paths[0]).unwrap().save(&paths[1]).unwrap();
    Table::open(&paths[0]).unwrap().save(&paths[2]).unwrap();
    for path in &paths {
        let found = Table::open(path).unwrap().xxf([AntiUp, Gluon], 0.01, 0.1, 0.5, [3.0, 80.0]);
        assert!((found.unwrap() / expected - 1.0).abs() < 1e-5, "{path:?}");
        assert!(Dpd::open(path).unwrap().is_antiproton());
    }
    assert!(Card::open(&paths[1]).err().unwrap().to_string().contains("not a run card"));
}

#[test]
fn a_set_beside_the_card_gives_what_the_card_leaves_out() {
    let folder = tempfile::tempdir().unwrap();
    write_set(&folder.path().join("sets/Toy"));
    let open = |text: &str| {
        let path = folder.path().join("card.toml");
        fs::write(&path, format!("pdf = 'sets/Toy/2'\n{text}")).unwrap();
        Card::open(path).unwrap()
    };
    let inf = f64::INFINITY;
    let (masses, matching) = ([1.5, 5.0, inf], [3.0, 5.0, inf]);
    for (text, order, alphas, nf, masses, matching) in [
        ("", Order::Nlo, 0.12, 5, masses, matching),
        ("order = 'LO'", Order::Lo, 0.12, 5, masses, matching),
        ("alphas = 0.11", Order::Nlo, 0.11, 5, masses, matching),
        ("masses = [1, 4, 170]", Order::Nlo, 0.12, 5, [1.0, 4.0, 170.0], [2.0, 4.0, 170.0]),
        ("masses = [1.5, inf, inf]", Order::Nlo, 0.12, 4, [1.5, inf, inf], [3.0, inf, inf]),
    ] {
        let reference = Scale::new(91.1876, nf);
        let expected = Theory::with_matching_scales(order, alphas, reference, masses, matching);
        assert_eq!(open(text).setup.theory, expected.unwrap(), "{text}");
    }
    let card = open("order = 'LO'\nmodel.mu0 = 2");
    let pdf = card.evolved_pdf().unwrap();
    assert_eq!((pdf.name(), pdf.starting_scale()), ("Toy/2", 2.0));
    assert_eq!(pdf.theory().unwrap(), card.setup.theory);

    let keys =
        "polarizations = 'longitudinal'\nmodel.longitudinal_pdf = 'LHAPDF6:sets/Toy.LHgrid/2'";
    fs::write(folder.path().join("card.toml"), keys).unwrap();
    let card = Card::open(folder.path().join("card.toml")).unwrap();
    assert_eq!(card.model.longitudinal_pdf.unwrap().name(), "Toy/2");
}

#[test]
fn keys_that_reach_beyond_the_set_are_named() {
    let folder = tempfile::tempdir().unwrap();
    write_set(&folder.path().join("Toy"));
    let path = folder.path().join("card.toml");
    for (key, value) in [("model.mu0", "1"), ("grid.x2", "{ bounds = [1e-7, 1], points = [9] }")] {
        fs::write(&path, format!("pdf = 'Toy/2'\n{key} = {value}")).unwrap();
        let message = Card::open(&path).err().unwrap().to_string();
        assert!(message.contains(&format!("line 2 ({key})")), "{message}");
    }
}

#[test]
fn only_an_order_that_was_asked_for_can_be_too_high() {
    assert!(card(&format!("polarizations = 'transverse'\n{SMALL}")).dpd().is_ok());
    assert!(failure("order = 'NNLO'\npolarizations = 'transverse'").contains("highest_available"));
}

#[test]
fn mistakes_get_their_line_and_a_remedy() {
    for (text, message) in [
        ("\nordre = 'LO'", r#"line 2: unknown key "ordre"; did you mean "order"?"#),
        ("polarisation = 1", r#"did you mean "polarizations"?"#),
        ("pdf_set = 'x'", r#"did you mean "pdf"?"#),
        ("alpha_s = 0.1", r#"did you mean "alphas"?"#),
        ("[grids]\nx = 'fine'", r#"line 1: unknown key "grids"; did you mean "grid"?"#),
        ("h_gg = 1", r#"did you mean "h_gg" in [model]?"#),
        ("[grid]\norder = 'LO'", r#""order", above the first [section]"#),
        ("order = 'LO'\nOrder = 'NLO'", "line 2: order was given in line 1"),
        ("#\n\norder = NLO", "line 3: put NLO between quotes"),
        ("alphas = 1.18d-1 # PDG", "line 1: write the number as 0.118"),
        ("highest_available = .TRUE.", "line 1: write true or false"),
        ("order = 'LO'\norder = 'NLO'", "line 2: duplicate key"),
        (
            "order = 'N4LO'",
            r#"line 1 (order): expected one of "LO", "NLO", "NNLO", "N3LO", "aN3LO", but found "N4LO""#,
        ),
        ("masses = [1, 2]", "expected a list of 3, but found a list of 2"),
        ("\nmasses = [5, 2, 100]", "line 2 (masses): the masses"),
        ("alphas = nan", "expected a number"),
        ("alphas_scale = 2", "needs the key alphas"),
        ("grid = 'fine'", "a section that starts with [grid]"),
        ("[grid]\nx = { bounds = [0.1, 1] }", "line 2 (grid.x): expected"),
        ("[model]\n\nh_qq = -1", "line 3 (model.h_qq): h_qq = -1.0"),
        ("table.tolerance = 1", "line 1 (table.tolerance): tolerance = 1.0"),
        ("model.intrinsic = 'gs09'", "line 1 (model.intrinsic): \"gs09\" is no intrinsic form"),
        ("table.nf = 7", "line 1 (table.nf): nf = 7"),
        ("table.mu_range = [10, 5]", "must ascend"),
        ("pdf = 'NoSuchSet'", "line 1 (pdf): cannot find the PDF set"),
    ] {
        let found = failure(text);
        assert!(found.contains(message), "{found}");
    }
}

#[test]
fn a_card_reads_the_same_however_it_was_saved() {
    let text = format!("# Schäfer\norder = \"lo\"\n{SMALL}");
    let (folder, windows) = (tempfile::tempdir().unwrap(), text.replace('\n', "\r\n"));
    let marked = format!("\u{feff}{windows}");
    for bytes in [
        marked.clone().into_bytes(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        text.replace('\n', "\r").chars().map(|c| c as u8).collect(),
    ] {
        fs::write(folder.path().join("card"), bytes).unwrap();
        assert_eq!(Card::open(folder.path().join("card")).unwrap().setup, card(&text).setup);
    }
    let pasted = text.replace("= \"lo\"", "=\u{a0}“lo”").replace("1e-3", "1e−3");
    for other in [marked, pasted, text.replace("0.5", "'5d-1'")] {
        assert_eq!(card(&other).setup, card(&text).setup, "{other}");
    }
}

#[test]
fn no_card_panics() {
    let keys = "order alphas alphas_scale alphas_nf masses matching_scales polarizations model.mu0 \
                grid.x grid.y grid.y.maps grid.x1.points table.mu_range table.nf table.budget é";
    let values =
        "0|-1|3|0.2|1e300|inf|nan|'lo'|''|[]|[0,0,0]|[2,inf]|[1,inf,inf]|{}|true|[{a=1}]|'";
    let (keys, values): (Vec<_>, Vec<_>) = (keys.split(' ').collect(), values.split('|').collect());
    let mut rng = fastrand::Rng::with_seed(7);
    let mut line =
        || format!("{} = {}\n", rng.choice(&keys).unwrap(), rng.choice(&values).unwrap());
    for _ in 0..3000 {
        let text = line() + &line();
        if let Err(error) = text.parse::<Card>() {
            assert!(error.to_string().contains("line "), "{text}: {error}");
        }
    }
}

#[test]
fn another_width_gives_the_grid_of_a_card_with_that_width() {
    for key in ["", "grid.y = 'fine'", "grid.y = 'Wide'", "grid.y = 0.5", "grid.y = '0.5'"] {
        let [plain, narrow, wide] = ["", "model.sigma_eff_mb = 5", "model.sigma_eff_mb = 60"]
            .map(|width| card(&format!("{width}\n{key}")));
        for start in [&plain, &narrow, &plain.with_sigma_eff(9.0).unwrap()] {
            let changed = start.with_sigma_eff(60.0).unwrap();
            assert_eq!((&changed.setup, changed.model.h_qq), (&wide.setup, wide.model.h_qq));
        }
    }
    let mut replaced = card("");
    replaced.setup.y = chebdpd::Grid::named_y("coarse").unwrap();
    assert_eq!(replaced.with_sigma_eff(60.0).unwrap().setup, replaced.setup);
}

#[test]
fn a_quark_of_infinite_mass_is_not_active_at_the_scale_of_the_coupling() {
    let coupling = "alphas = 0.118\nalphas_scale = 91.1876\nmasses = [1.5, inf, inf]";
    let theory = card(&format!("{coupling}\nmatching_scales = [1.5, 4.5, 175]")).setup.theory;
    assert_eq!(theory.reference(), (0.118, Scale::new(91.1876, 4)));
}
