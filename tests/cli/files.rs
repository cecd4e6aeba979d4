//! init, info and build.

use chebdpd::{Card, Model};

use crate::{Folder, TINY, assert_close, assert_has, tiny_with_y};

#[test]
fn every_key_in_a_new_card_works_and_the_model_has_its_defaults() {
    let text = Folder::new("").output("init -");
    // These exclude other keys.
    let alone = ["sigma_eff_mb", "second_card", "y_min"];
    let is_key = |line: &&str| {
        line.split(' ').nth(1) == Some("=") && !alone.iter().any(|key| line.starts_with(key))
    };
    for key in alone {
        text.replace(&format!("# {key} ="), &format!("{key} =")).parse::<Card>().unwrap();
    }
    let lines = text.lines().map(|line| line.strip_prefix("# ").filter(is_key).unwrap_or(line));
    let [fresh, edited] = [text.clone(), lines.collect::<Vec<_>>().join("\n")]
        .map(|text| text.parse::<Card>().unwrap());
    assert_eq!((fresh.nf, edited.nf), (None, Some(5)));
    assert_eq!((fresh.mu_range, fresh.budget), (edited.mu_range, edited.budget));
    assert_eq!((fresh.tolerance, fresh.collision_settings.nu_factor), (edited.tolerance, 1.0));
    assert_eq!(fresh.model.intrinsic, chebdpd::Intrinsic::SumRules);
    assert_close(&[fresh.model.get("sigma_eff_mb").unwrap()], &[18.1], 1e-12);
    for name in Model::PARAMETERS.iter().filter(|&&name| name != "mu0") {
        assert_eq!(fresh.model.get(name), edited.model.get(name), "{name}");
    }
}

#[test]
fn a_new_card_finds_its_set_from_another_folder() {
    let folder = Folder::new("");
    folder.write_set("Toy");
    folder.output("init sets/new.toml --pdf sets/Toy --order nlo");
    let card = Card::open(folder.0.path().join("sets/new.toml")).unwrap();
    assert_eq!((card.pdf.name(), card.setup.theory.order()), ("Toy/0", chebdpd::Order::Nlo));
    let typo = folder.run("init - --pdf sets/Tyo", b"");
    assert!(typo.status.success() && typo.stderr.starts_with(b"note: cannot find"), "{typo:?}");
    assert_has(&folder.failure("info sets/Toy"), "write --pdf sets/Toy");
}

#[test]
fn no_command_overwrites_a_card_unasked() {
    let folder = Folder::new(TINY);
    assert_has(&folder.failure("init"), "--force");
    assert_has(&folder.failure("build dpd.toml -o dpd.toml"), "not a saved DPD");
    assert_has(&folder.failure("plot dpd.toml -o dpd.toml"), "must end in .svg");
    assert_eq!(folder.read("dpd.toml"), TINY);
    folder.output("init --force");
    assert_has(&folder.read("dpd.toml"), "# A run card");
}

#[test]
fn saved_files_answer_as_their_card_does() {
    let folder = Folder::new(TINY);
    let xxf = |file: &str| {
        folder.columns(&format!("eval {file} -p u,g --x1 0.01 --x2 0.1 --mu 50 --on-grid"))["xxf"]
            .clone()
    };
    for (keys, flags, kind) in [
        ("", "", "DPD"),
        ("", "--table", "table"),
        ("nf = 4", "", "table"),
        ("tolerance = 1e-3", "", "table"),
        ("mu_range = [2, 100]", "", "table"),
        ("nf = 4\nmu_range = [2, 100]", "--prepare u,g", "table"),
    ] {
        folder.write("dpd.toml", format!("{TINY}[table]\n{keys}"));
        folder.output(&format!("build dpd.toml -o saved {flags}"));
        assert_has(&folder.output("info saved --csv"), &format!("source,a saved {kind}\n"));
        assert_close(&xxf("saved"), &xxf("dpd.toml"), 1e-12);
    }
}

#[test]
fn a_saved_file_needs_no_set_and_takes_no_other() {
    let folder = Folder::new(&format!("pdf = 'sets/Toy'\nmodel.mu0 = 2\n{}", tiny_with_y()));
    folder.write_set("Toy");
    folder.output("build dpd.toml -o saved");
    let answers = |file: &str| {
        let lumi = folder.columns(&format!("lumi {file} --x1 0.01 --x2 0.01,0.9 --mu 10"));
        let rules = folder.columns(&format!("sumrules {file} -p u --x1 0.1"));
        [&lumi["sigma_eff_mb"][..], &rules["miss"]].concat()
    };
    let expected = answers("dpd.toml");
    folder.output("info saved --pdf sets/Toy");
    std::fs::remove_dir_all(folder.0.path().join("sets")).unwrap();
    assert_close(&answers("saved"), &expected, 1e-10);
    assert_has(&folder.failure("info saved --pdf les_houches"), "built with \"Toy/0\"");
    assert_has(&folder.failure("info saved --order NLO"), "built with \"LO\"");
    assert_has(
        &folder.failure("eval saved --x1 .1 --x2 .1 -y 1 --mu 9 --members"),
        "needs the card",
    );
}

/// The file and the number are from version 0.1.0, for the set `To;y` and mu0 = 2.
#[test]
fn a_file_of_format_1_finds_its_set_and_stays_on_the_grid() {
    let folder = Folder::new("");
    folder.write("old", include_bytes!("format-1-model.dpd"));
    folder.write_set("To;y");
    let lumi = "lumi old --x1 0.01 --x2 0.01 --mu 10 --y-min 0.5";
    assert_close(
        &folder.columns(&format!("{lumi} --pdf sets/To;y"))["sigma_eff_mb"],
        &[4.909000476503676],
        1e-5,
    );
    assert!(folder.columns(lumi)["sigma_eff_mb"][0].is_nan());
    assert_has(&folder.failure("sumrules old"), "--pdf");
    let eval = "eval old --x1 0.45 --x2 0.45 -y 1 --mu 1.5";
    assert_has(&folder.notes(eval), "no direct values for 1 of 1 points");
    assert_has(&folder.notes(eval), "below mu0 = 2 GeV");
    assert_has(&folder.failure("check old"), "no direct values");
}

#[test]
fn each_file_of_format_1_has_its_set_sampled_at_its_own_mu0() {
    let folder = Folder::new("");
    let mut bytes = include_bytes!("format-1-model.dpd").to_vec();
    folder.write("two", &bytes);
    let mu0 = bytes.windows(9).position(|words| words == b"mu0 = 2.0").unwrap();
    bytes[mu0 + 6] = b'3';
    let checksum = crc32fast::hash(&bytes[32..]);
    bytes[12..16].copy_from_slice(&checksum.to_le_bytes());
    folder.write("three", &bytes);
    folder.write_set("To;y");
    let sigma_eff = |a: &str, b: &str| {
        let point = "--x1 0.01 --x2 0.01 --mu 10 --y-min 0.5 --pdf sets/To;y";
        folder.columns(&format!("lumi {a} --other {b} {point}"))["sigma_eff_mb"][0]
    };
    let [two, three] = ["two", "three"].map(|file| sigma_eff(file, file));
    assert!((two / three - 1.0).abs() > 0.01);
    assert_close(&[sigma_eff("two", "three")], &[(two * three).sqrt()], 1e-9);
}

#[test]
fn any_name_of_a_set_stays_whole_in_info() {
    let name = "a;b\nmodel  c";
    let folder = Folder::new(&format!("pdf = {:?}\n{TINY}", format!("sets/{name}")));
    folder.write_set(name);
    folder.output("build dpd.toml -o saved");
    for file in ["dpd.toml", "saved"] {
        let rows: Vec<serde_json::Value> =
            serde_json::from_str(&folder.output(&format!("info {file} --json"))).unwrap();
        let pdf = rows.iter().find(|row| row["setting"] == "PDF").unwrap();
        assert_eq!(pdf["value"], format!("{name}/0"));
        assert_eq!(rows.iter().filter(|row| row["setting"] == "model").count(), 1);
        assert_eq!(folder.output(&format!("info {file}")).lines().count(), 1 + rows.len());
        // This set does not follow the evolution equation, which the file remembers.
        assert_eq!(folder.notes(&format!("info {file}")).matches("note: ").count(), 1);
    }
}

#[test]
fn any_text_stays_whole_in_csv_and_json() {
    let mut rng = fastrand::Rng::with_seed(3);
    let letters = ['"', ',', '\n', '\r', '\\', '\t', '\u{1}', ' ', '\'', 'é', '𝜇', 'a'];
    for special in &letters[..4] {
        let middle: String = (0..12).filter_map(|_| rng.choice(letters)).collect();
        let name = format!("a{special}{middle}z");
        let path = serde_json::to_string(&format!("sets/{name}")).unwrap();
        let folder = Folder::new(&format!("pdf = {path}\n{TINY}"));
        folder.write_set(&name);
        let json: Vec<serde_json::Value> =
            serde_json::from_str(&folder.output("info dpd.toml --json")).unwrap();
        let pdf = json.iter().find(|row| row["setting"] == "PDF").unwrap();
        assert_eq!(pdf["value"], format!("{name}/0"));
        // RFC 4180 puts such a field in quotes, and doubles those within it.
        let row = format!("\nPDF,\"{}/0\"\n", name.replace('"', "\"\""));
        assert_has(&folder.output("info dpd.toml --csv"), &row);
    }
}

#[test]
fn a_compact_table_is_small_and_says_what_it_lacks() {
    let folder = Folder::new(&tiny_with_y());
    folder.output("build dpd.toml -o whole");
    folder.output(
        "build dpd.toml --compact --prepare u,dbar --mu-range 40:160 --tolerance 1e-3 -o small",
    );
    let size = |name: &str| folder.0.path().join(name).metadata().unwrap().len();
    assert!(3 * size("small") < size("whole"));
    for (command, column) in
        [("eval -p u,dbar -y 1", "xxf"), ("lumi -p u,u,dbar,dbar", "sigma_eff_mb")]
    {
        let [small, whole] = ["small", "whole"].map(|file| {
            folder.columns(&format!("{command} {file} --x1 0.01 --x2 0.02 --mu 80 --on-grid"))
        });
        assert_close(&small[column], &whole[column], 1e-3);
    }
    assert_has(&folder.output("info small"), "compact table");
    let eval = "eval small --x1 0.01 --x2 0.02 -y 1";
    assert_has(&folder.failure(&format!("{eval} --mu 80")), "compact table lacks");
    assert_has(&folder.failure(&format!("{eval} -p u,u --mu 10")), "outside the table's range");
    assert_has(&folder.failure("sumrules small"), "compact");
    assert_has(&folder.failure("build dpd.toml --compact -o small"), "--prepare");
}

#[test]
fn info_tells_what_a_polarized_card_leaves_out() {
    let card = TINY.replace("order = 'LO'", "polarizations = 'transverse'");
    let text = Folder::new(&card).output("info dpd.toml");
    assert_has(&text, "transverse partons evolve at NLO");
    assert_has(&text, "no intrinsic part without transverse_pdf");
}
