use std::fs;
use std::path::PathBuf;

use chebdpd::Parton::{AntiDown, Down, Gluon, Up};
use chebdpd::{Dpd, Grid, Map, Order, Saved, Scale, Setup, Table, Theory};

use super::message;

const MU0: f64 = 2.0;

/// A polynomial in the logarithms, which interpolation reproduces exactly.
fn closed_form(x1: f64, x2: f64, y: f64) -> f64 {
    (1.0 + x1.ln().powi(2)) * (2.0 - x2.ln()) * (3.0 + y.ln())
}

/// What tests/data/format-1.dpd was made from, by saving this table.
fn small_table() -> Table {
    let mut setup = Setup::new(&Theory::les_houches(Order::Lo));
    setup.x = [1e-2, 1e-3].map(|low| Grid::x(&[low, 0.2, 1.0], &[3, 3]).unwrap());
    setup.y = Grid::y(&[0.5, 2.0], &[3], &[Map::Log]).unwrap();
    let dpd = Dpd::from_fn(&setup, Scale::new(MU0, 3), |x1, x2, y, xxf| {
        xxf[Up.slot()][AntiDown.slot()] = closed_form(x1, x2, y);
        Ok(())
    });
    let table = Table::new(&dpd.unwrap(), [MU0, 2.5], Some(3)).unwrap();
    table.xxf([Up, AntiDown], 0.1, 0.1, 1.0, [MU0; 2]).unwrap();
    table
}

pub fn stored(format: u8) -> PathBuf {
    format!("{}/tests/data/format-{format}.dpd", env!("CARGO_MANIFEST_DIR")).into()
}

#[test]
fn a_file_of_format_1_keeps_opening() {
    let (dpd, table) = (Dpd::load(stored(1)).unwrap(), Table::load(stored(1)).unwrap());
    let expected = closed_form(0.05, 0.02, 0.7);
    assert!((dpd.xxf([Up, AntiDown], 0.05, 0.02, 0.7).unwrap() / expected - 1.0).abs() < 1e-13);
    assert!(
        (table.xxf([Up, AntiDown], 0.05, 0.02, 0.7, [MU0; 2]).unwrap() / expected - 1.0).abs()
            < 1e-6
    );
    assert_eq!(table.memory(), 0, "the cell came from the file");
    assert_eq!(dpd.setup().theory, Theory::les_houches(Order::Lo));
    let evolved = dpd.evolve([Scale::new(2.2, 3), Scale::new(2.4, 3)]).unwrap();
    for pair in [[Up, AntiDown], [Up, Gluon]] {
        let found = table.xxf(pair, 0.05, 0.02, 0.7, [2.2, 2.4]).unwrap();
        assert!((found / evolved.xxf(pair, 0.05, 0.02, 0.7).unwrap() - 1.0).abs() < 1e-5);
    }
}

#[test]
fn what_is_saved_comes_back_bit_for_bit() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("données \"1\".dpd");
    let dpd = super::model(Order::Lo, [chebdpd::Polarization::Unpolarized; 2]).conjugate();
    let table = Table::new(&dpd, [5.0, 50.0], None).unwrap();
    table.prepare([&[Up], &[Up, Gluon]]).unwrap();
    table.save(&path).unwrap();
    let loaded = Table::load(&path).unwrap();
    let value = |table: &Table, pair| table.xxf(pair, 0.01, 0.2, 0.3, [7.0, 40.0]).unwrap();
    assert_eq!(value(&loaded, [Up, Gluon]), value(&table, [Up, Gluon]));
    assert_eq!(loaded.memory(), 0);
    assert_eq!(loaded.dpd().to_string(), dpd.to_string());

    // Saving over a file leaves those who use it undisturbed.
    let part = dpd.evolve_selected([Scale::new(9.0, 4); 2], [&[Up], &[Down, Gluon]]).unwrap();
    part.save(&path).unwrap();
    assert_eq!(value(&loaded, [Down, Down]), value(&table, [Down, Down]));
    let mut loaded = Dpd::load(&path).unwrap();
    assert_eq!(loaded.xxf([Up, Down], 0.1, 0.2, 1.0), part.xxf([Up, Down], 0.1, 0.2, 1.0));
    assert!(message(Table::load(&path)).contains("holds a DPD"));
    loaded.set_node_values([Up, Down], &vec![0.0; loaded.node_count()]).unwrap();
    assert_eq!(loaded.xxf([Up, Down], 0.1, 0.2, 1.0), Ok(0.0));
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn saving_keeps_links_and_refuses_what_is_no_file() {
    let (folder, dpd) = (tempfile::tempdir().unwrap(), small_table().dpd());
    let [file, link] = ["file", "link"].map(|name| folder.path().join(name));
    fs::write(&file, "old").unwrap();
    std::os::unix::fs::symlink(&file, &link).unwrap();
    dpd.save(&link).unwrap();
    assert!(link.is_symlink() && Saved::recognizes(&file));
    assert!(message(dpd.save(folder.path())).contains("other than a regular file"));
    assert!(message(dpd.save(folder.path().join("no/such"))).contains("there is no folder"));
}

#[test]
fn saving_follows_dangling_links_and_refuses_a_circle() {
    let (folder, dpd) = (tempfile::tempdir().unwrap(), small_table().dpd());
    let [file, inner, outer, circle] =
        ["file", "inner", "outer", "circle"].map(|name| folder.path().join(name));
    for (target, link) in [("file", &inner), ("inner", &outer), ("circle", &circle)] {
        std::os::unix::fs::symlink(target, link).unwrap();
    }
    dpd.save(&outer).unwrap();
    assert!(outer.is_symlink() && inner.is_symlink() && Saved::recognizes(&file));
    assert!(message(dpd.save(&circle)).contains("circle") && circle.is_symlink());
}

#[test]
fn saving_keeps_a_files_access_and_spares_one_that_is_read_only() {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, chown};
    let (folder, dpd) = (tempfile::tempdir().unwrap(), small_table().dpd());
    let file = folder.path().join("file");
    fs::write(&file, "old").unwrap();
    fs::set_permissions(&file, fs::Permissions::from_mode(0o444)).unwrap();
    assert!(message(dpd.save(&file)).contains("read-only"));
    assert_eq!(fs::read(&file).unwrap(), b"old");

    // Root may give it to any group, and others to one of their own.
    let access = || fs::metadata(&file).map(|file| (file.uid(), file.gid(), file.mode())).unwrap();
    let own = access().1;
    let _ = (1..2000)
        .filter(|&group| group != own)
        .find(|&group| chown(&file, None, Some(group)).is_ok());
    fs::set_permissions(&file, fs::Permissions::from_mode(0o660)).unwrap();
    let before = access();
    dpd.save(&file).unwrap();
    assert!(access() == before && Saved::recognizes(&file));
}

#[test]
fn bad_files_are_refused_by_name() {
    let (folder, good) = (tempfile::tempdir().unwrap(), fs::read(stored(1)).unwrap());
    let changed = |at: usize| [&good[..at], &[good[at] ^ 2], &good[at + 1..]].concat();
    for (content, cause) in [
        (Vec::new(), "empty"),
        (good[..5].to_vec(), "cut short"),
        (good[..good.len() - 1].to_vec(), "cut short"),
        ([&good[..], b"\n"].concat(), "altered"),
        (changed(good.len() / 2), "altered"),
        (changed(8), "does not fit its format version 3"),
        ([&good[..8], &[4], &good[9..]].concat(), "version 4 is newer"),
        (vec![0; good.len()], "zeros"),
        (b"order = 'LO'".to_vec(), "not a saved DPD"),
        (b"version https://git-lfs.github.com/spec/v1\n".to_vec(), "git-LFS"),
    ] {
        let path = folder.path().join("bad.dpd");
        fs::write(&path, content).unwrap();
        let found = message(Saved::load(&path));
        assert!(found.contains("bad.dpd") && found.contains(cause), "{found}");
    }
}

#[test]
fn the_readme_of_the_data_names_every_file() {
    let folder = stored(1).with_file_name("");
    let readme = fs::read_to_string(folder.join("README.md")).unwrap();
    for file in fs::read_dir(folder).unwrap() {
        let name = file.unwrap().file_name().into_string().unwrap();
        assert!(name == "README.md" || readme.contains(&format!("| `{name}` |")), "{name}");
    }
}
