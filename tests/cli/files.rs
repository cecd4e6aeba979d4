//! init, info and build.

use chebdpd::{Card, Model};

use crate::{Folder, TINY, assert_close, assert_has, tiny_with_y};

/// Writes a set that holds only gluons into the folder `sets/Toy`.
fn write_set(folder: &Folder) {
    let info = "Format: lhagrid1\nOrderQCD: 0\nNumFlavors: 5\nMCharm: 1.5\nMBottom: 5.0\n\
                MZ: 91.1876\nAlphaS_MZ: 0.12\n";
    folder.write("sets/Toy/Toy.info", info);
    let values = ["1\n", "0.9\n", "0.5\n", "0.1\n", "0\n"].map(|xf| xf.repeat(4)).concat();
    let member = format!("---\n1e-6 1e-3 0.1 0.5 1\n1.2 10 100 1e4\n21\n{values}---\n");
    folder.write("sets/Toy/Toy_0000.dat", member);
}

#[test]
fn every_key_in_a_new_card_works_and_the_model_has_its_defaults() {
    let text = Folder::new("").output("init -");
    let is_key = |line: &&str| line.split(' ').nth(1) == Some("=");
    let lines = text.lines().map(|line| line.strip_prefix("# ").filter(is_key).unwrap_or(line));
    let [fresh, edited] = [text.clone(), lines.collect::<Vec<_>>().join("\n")]
        .map(|text| text.parse::<Card>().unwrap());
    assert_eq!((fresh.nf, edited.nf), (None, Some(5)));
    assert_eq!((fresh.mu_range, fresh.budget), (edited.mu_range, edited.budget));
    for name in Model::PARAMETERS.iter().filter(|&&name| name != "mu0") {
        assert_eq!(fresh.model.get(name), edited.model.get(name), "{name}");
    }
}

#[test]
fn a_new_card_finds_its_set_from_another_folder() {
    let folder = Folder::new("");
    write_set(&folder);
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
        folder.columns(&format!("eval {file} -p u,g --x1 0.01 --x2 0.1 --mu 50"))["xxf"].clone()
    };
    for (keys, flags, kind) in [
        ("", "", "DPD"),
        ("", "--table", "table"),
        ("nf = 4", "", "table"),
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
fn a_saved_file_gets_its_pdf_back_and_no_other() {
    let folder = Folder::new(&format!("pdf = 'sets/Toy'\nmodel.mu0 = 2\n{}", tiny_with_y()));
    write_set(&folder);
    folder.output("build dpd.toml -o saved");
    let sigma_eff = |source: &str| {
        folder.columns(&format!("lumi {source} --x1 0.01 --x2 0.01 --mu 10"))["sigma_eff_mb"][0]
    };
    assert_close(&[sigma_eff("saved --pdf sets/Toy")], &[sigma_eff("dpd.toml")], 1e-12);
    assert!(sigma_eff("saved").is_nan());
    assert_has(&folder.failure("sumrules saved"), "--pdf");
    assert_has(&folder.failure("info saved --pdf les_houches"), "built with \"Toy/0\"");
    assert_has(&folder.failure("info saved --order NLO"), "built with \"LO\"");
}

#[test]
fn info_tells_what_a_polarized_card_leaves_out() {
    let card = TINY.replace("order = 'LO'", "polarizations = 'transverse'");
    let text = Folder::new(&card).output("info dpd.toml");
    assert_has(&text, "transverse partons evolve at NLO");
    assert_has(&text, "no intrinsic part without transverse_pdf");
}
