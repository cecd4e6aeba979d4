//! The ways to name a set.

use super::*;
use crate::error::ErrorKind::{Argument, Io};
use crate::pdf::lhapdf::search::search_path;

#[test]
fn the_search_path_follows_the_environment() {
    let path = |variables: &[(&str, &str)]| {
        search_path(|name| variables.iter().find(|pair| pair.0 == name).map(|pair| pair.1.into()))
    };
    let both = path(&[("LHAPDF_DATA_PATH", "/a::/b::"), ("LHAPATH", "/c")]);
    assert_eq!(both, ["/a", "/b"].map(PathBuf::from));
    let conda = path(&[("LHAPATH", "/c"), ("CONDA_PREFIX", "/d")]);
    assert_eq!(conda[..3], ["/c", "/d/share/LHAPDF", "/usr/local/share/LHAPDF"].map(PathBuf::from));
}

#[test]
fn a_set_is_found_by_name_folder_or_id() {
    let root = tempfile::tempdir().unwrap();
    let path = ["absent", "first", "second"].map(|name| root.path().join(name));
    let (toy, renamed) = (path[1].join("Toy"), root.path().join("my set (1)"));
    for folder in [&toy, &renamed] {
        write_set(folder, INFO, toy_text());
        std::fs::write(folder.join("Toy_0007.dat"), member_text(&X, &Q, |_, _| 7.0)).unwrap();
        std::fs::write(folder.join("._Toy.info"), "").unwrap();
    }
    write_set(&path[2].join("Toy"), "", "");
    std::fs::write(toy.join("Backup.info"), "").unwrap();
    std::fs::write(path[2].join("pdfsets.index"), "900 Gone 1\r\n500 Toy 1\r\n").unwrap();

    let load = |set: &str, member| load_from(&path, set, member);
    let (toy, renamed) = (toy.display(), renamed.display());
    for (set, member, index) in [
        ("Toy", 0, 0),
        (" Toy\t", 7, 7),
        ("Toy/7", 0, 7),
        ("Toy/0007", 7, 7),
        ("500", 7, 7),
        ("507", 0, 7),
        (&format!("{toy}/"), 0, 0),
        (&format!("{toy}/."), 0, 0),
        (&format!("{renamed}"), 0, 0),
        (&format!("{renamed}/7"), 0, 7),
    ] {
        let member = load(set, member).unwrap();
        assert_eq!((member.name(), member.index()), ("Toy", index), "{set}");
        assert_eq!(member.xf(21, 1.0, 1.0).unwrap(), if index == 7 { 7.0 } else { 2.0 });
    }

    assert_fails(load(" ", 0), Argument, "is empty");
    assert_fails(load("Toy/7", 3), Argument, "names member 7, but member 3");
    assert_fails(load("Toy", 3), Io, "member 3 of Toy is missing");
    assert_fails(load("499", 0), Io, "cannot find the LHAPDF ID 499");
    assert_fails(load("901", 0), Io, "LHAPDF ID 901: cannot find the PDF set \"Gone\"");
    assert_fails(load(path[1].to_str().unwrap(), 0), Io, "exactly one .info file");
    for folder in &path {
        assert_fails(load("Gone/2", 0), Io, folder.join("Gone").to_str().unwrap());
    }
}

#[test]
fn names_from_other_programs_are_understood_and_archives_get_their_cure() {
    let root = tempfile::tempdir().unwrap();
    let path = [root.path().to_owned()];
    write_set(&path[0].join("Toy"), INFO, toy_text());
    std::fs::write(path[0].join("Toy/Toy_0007.dat"), toy_text()).unwrap();
    let load = |set: &str| load_from(&path, set, 0);
    for (set, index) in [
        ("Toy.LHgrid", 0),
        ("Toy.LHpdf/7", 7),
        ("LHAPDF6:Toy", 0),
        ("lhapdf6: Toy/7", 7),
        ("LHAPDF5:Toy.LHgrid/7", 7),
    ] {
        assert_eq!(load(set).unwrap().index(), index, "{set}");
    }
    let archive = path[0].join("Packed.tar.gz");
    std::fs::write(&archive, "").unwrap();
    for set in ["Packed", "Packed/1", "Packed.tar.gz", archive.to_str().unwrap()] {
        assert_fails(load(set), Io, &format!("unpack it with `tar xf {}`", archive.display()));
    }
    assert_fails(Member::load(Some(Path::new("./.")), "././a/./b", 0), Io, "looked in a/b.");
}

#[test]
fn lhapdf_conf_fills_in_what_a_set_leaves_out() {
    let root = tempfile::tempdir().unwrap();
    let path = [root.path().to_owned()];
    let table = "AlphaS_Qs: [1, 100]\nAlphaS_Vals: [0.4, 0.1]\n";
    write_set(&path[0].join("Toy"), format!("{INFO}{table}"), toy_text());
    let config = "ForcePositive: 1\nMCharm: 1.1\nThresholdCharm: 2\nAlphaS_Type: analytic\n";
    for (config, antidown, threshold) in [(config, 0.0, 2.0), ("", -2.0, 1.5)] {
        std::fs::write(path[0].join("lhapdf.conf"), config).unwrap();
        let member = load_from(&path, "Toy", 0).unwrap();
        assert_eq!(member.xf(-1, 1.0, 1.0), Ok(antidown));
        assert_eq!(member.physics().masses.unwrap()[0], 1.5);
        assert_eq!(member.physics().thresholds.unwrap()[0], threshold);
        assert_eq!(member.tabulated_alphas(1.0), Ok(Some(0.4)));
    }
}
