//! No command destroys a file that is not its own, and `build` keeps all that a card says.

use std::fs;
use std::os::unix::fs::symlink;

use crate::{Folder, TINY, assert_close, assert_has, tiny_with_y};

const PLOT: &str = "plot dpd.toml --on-grid --range 0.01:0.1 -o";

impl Folder {
    fn bytes(&self, name: &str) -> Vec<u8> {
        fs::read(self.0.path().join(name)).unwrap()
    }
}

#[test]
fn a_foreign_file_is_safe_from_every_command() {
    let folder = Folder::new(&tiny_with_y());
    let drawing = br#"<svg xmlns="http://www.w3.org/2000/svg" width="640" height="480"></svg>"#;
    let archives = [&b"\x1f\x8b\x08\0\0\0\0\0"[..], b"PK\x03\x04", &[0; 600]];
    for content in archives.into_iter().chain([&drawing[..], b"<LesHouchesEvents>"]) {
        folder.write("scales.svg", content);
        for command in [
            &format!("{PLOT} scales.svg"),
            "figures dpd.toml -o .",
            "sumrules dpd.toml --plot scales.svg",
            "build dpd.toml -o scales.svg",
            "init --force scales.svg",
        ] {
            assert_has(&folder.failure(command), "it exists, and is not");
            assert_eq!(folder.bytes("scales.svg"), content, "{command}");
        }
    }
    assert_eq!(fs::read_dir(&folder.0).unwrap().count(), 2);
}

#[test]
fn our_own_plots_are_replaced_through_a_link_and_devices_are_written_to() {
    let folder = Folder::new(TINY);
    let released = include_str!("../../docs/images/orders.svg");
    folder.write("old.svg", released);
    for (target, link) in [("old.svg", "a.svg"), ("/dev/stdout", "b.svg"), ("/dev/null", "c.svg")] {
        symlink(target, folder.0.path().join(link)).unwrap();
    }
    for link in ["a.svg", "a.svg", "c.svg"] {
        folder.output(&format!("{PLOT} {link}"));
    }
    assert_eq!(folder.output(&format!("{PLOT} b.svg")), folder.read("old.svg"));

    // As in (chebdpd plot -o /dev/stdout; echo end) > log
    let mut log = fs::File::create(folder.0.path().join("log")).unwrap();
    let mut command = folder.command(&format!("{PLOT} b.svg"));
    assert!(command.stdout(log.try_clone().unwrap()).output().unwrap().status.success());
    std::io::Write::write_all(&mut log, b"end").unwrap();
    assert_eq!(folder.read("log"), folder.read("old.svg") + "end");
    assert_eq!(folder.output("init /dev/stdout"), folder.output("init -"));
}

#[test]
fn a_saved_file_is_not_lost_to_init_or_to_its_own_build() {
    let folder = Folder::new(&tiny_with_y());
    folder.write("cut.cdpd", "\n");
    folder.output("build dpd.toml -o cut.cdpd");
    folder.output("build dpd.toml -o saved");
    folder.write("two.toml", tiny_with_y() + "[collision]\nsecond_card = 'saved'");
    let before = folder.bytes("saved");
    assert_has(&folder.failure("init --force saved"), "not a run card");
    assert_has(&folder.failure("build two.toml -o ./saved"), "it is an input");
    assert_has(&folder.failure("build dpd.toml -o -"), "needs a regular file");
    assert_eq!(folder.bytes("saved"), before);
    assert_has(&folder.notes("build saved --compact --prepare u -o saved"), "compact table");
}

#[test]
fn init_replaces_a_broken_card_but_no_other_text() {
    let folder = Folder::new("pdf: CT18\nOrder = NLO\n[model\nh_qq = 3,5\n");
    folder.output("init --force dpd.toml");
    folder.output("init --force dpd.toml");
    for text in [
        "import chebdpd\npdf = 1\nprint(pdf)\n",
        "x1,x2\n0.1,0.2\n",
        "[package]\nname = 'a'",
        "x = [1]\ny = [2]\nplot(x, y)\n",
        "# Notes\n## To do\n",
    ] {
        folder.write("work", text);
        assert_has(&folder.failure("init --force work"), "not a run card");
    }
}

#[test]
fn a_process_is_replaced_only_by_another_that_is_no_input() {
    let folder = Folder::new(&tiny_with_y());
    folder.output("predict dpd.toml W+ --save w");
    folder.output("predict dpd.toml W- --save w");
    let before = folder.bytes("w");
    for (command, cause) in [
        ("build dpd.toml -o w", "not a saved DPD"),
        ("predict dpd.toml W+ w --save ./w", "an input or another output"),
        ("predict dpd.toml W+ W- --save a --save ./a", "an input or another output"),
        ("predict dpd.toml W+ --save a.svg --plot a.svg", "an input or another output"),
    ] {
        assert_has(&folder.failure(command), cause);
    }
    assert_eq!(folder.bytes("w"), before);
    assert_eq!(fs::read_dir(&folder.0).unwrap().count(), 2);
}

#[test]
fn cards_that_name_each_others_files_can_be_built() {
    let folder = Folder::new(&format!("{}[collision]\nsecond_card = 'b.cdpd'", tiny_with_y()));
    assert_has(&folder.notes("build dpd.toml -o a.cdpd"), "saves the first beam alone");
}

#[test]
fn a_colourless_collision_of_quarks_is_made_compact() {
    let keys = "[collision]\ncolourless = true\nsqrt_s = 2000\n[table]\nmu_range = [70, 90]";
    let folder = Folder::new(&format!("{}{keys}", tiny_with_y()));
    folder.output("build dpd.toml --compact --prepare u,dbar -o small");
    let info = folder.output("info small");
    assert_has(&info, "all families");
    assert_has(&info, "2000 GeV");
    let [whole, compact] = ["dpd.toml", "small"].map(|file| {
        let line = format!("lumi {file} -p u,u,dbar,dbar --x1 0.1 --x2 0.2 --mu 80 --on-grid");
        folder.columns(&line)["luminosity"].clone()
    });
    assert_close(&compact, &whole, 1e-10);
}

#[test]
fn what_is_left_of_a_saved_file_is_no_card() {
    let folder = Folder::new("");
    for (name, content, cause) in [
        ("a.cdpd", &b""[..], "empty"),
        ("a.DPD", b"\n", "empty"),
        ("a.table", b"", "empty"),
        ("a", b"CHE", "cut short"),
        ("a", &[0; 5000], "zeros"),
    ] {
        folder.write(name, content);
        for command in ["info", "build -o new", "lumi --x1 .1 --x2 .1 --mu 9", "plot", "figures"] {
            assert_has(&folder.failure(&format!("{command} {name}")), cause);
        }
    }
}

#[test]
fn what_is_left_of_a_process_or_of_events_is_no_card() {
    let folder = Folder::new("");
    for (name, cause) in
        [("a.process", "empty"), ("a.lhe", "no whole <init>"), ("a.lhe.gz", "no whole <init>")]
    {
        folder.write(name, "");
        assert_has(&folder.failure(&format!("predict {name} W+")), cause);
    }
    folder.write("a.out", "");
    assert_has(&folder.notes("info a.out"), "is taken for a card");
}

#[test]
fn a_built_file_keeps_the_cards_collision() {
    let folder = Folder::new("");
    folder.write("other.toml", format!("beam = 'neutron'\nalphas = 0.125\n{}", tiny_with_y()));
    let luminosity = |file: &str| {
        let line = format!("lumi {file} -p u,u,u,dbar --x1 0.1 --x2 0.2 --mu 80 --on-grid");
        folder.columns(&line)["luminosity"].clone()
    };
    for (keys, version) in [
        ("", 2),
        ("second_beam = 'proton'", 2),
        ("second_beam = 'antiproton'", 3),
        ("nu_factor = 0.1", 3),
        ("second_card = 'other.toml'\ny_min = 0.5", 3),
    ] {
        folder.write("dpd.toml", format!("{}[collision]\n{keys}", tiny_with_y()));
        let expected = luminosity("dpd.toml");
        folder.output("build dpd.toml -o whole");
        assert_eq!(folder.bytes("whole")[8], version, "{keys}");
        assert_close(&luminosity("whole"), &expected, 1e-10);
        let flags = "--compact --prepare u,dbar --mu-range 70:90 --tolerance 1e-4";
        folder.output(&format!("build whole {flags} -o small"));
        assert_close(&luminosity("small"), &expected, 1e-3);
    }
}
