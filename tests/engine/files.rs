use std::fs;
use std::path::Path;

use chebdpd::Parton::{AntiDown, Down, Gluon, Up};
use chebdpd::{Dpd, ErrorKind, Grid, Map, Order, Saved, Scale, Setup, Table, Theory};

use crate::message;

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

fn stored() -> &'static Path {
    Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/format-1.dpd"))
}

#[test]
fn a_file_of_format_1_keeps_opening() {
    let (dpd, table) = (Dpd::load(stored()).unwrap(), Table::load(stored()).unwrap());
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
    let dpd = crate::model(Order::Lo, [chebdpd::Polarization::Unpolarized; 2]).conjugate();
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
    let (folder, good) = (tempfile::tempdir().unwrap(), fs::read(stored()).unwrap());
    let changed = |at: usize| [&good[..at], &[good[at] ^ 2], &good[at + 1..]].concat();
    for (content, cause) in [
        (Vec::new(), "empty"),
        (good[..5].to_vec(), "cut short"),
        (good[..good.len() - 1].to_vec(), "cut short"),
        ([&good[..], b"\n"].concat(), "altered"),
        (changed(good.len() / 2), "altered"),
        (changed(8), "version 3 is newer"),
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
fn no_mutation_passes_unnoticed_or_panics() {
    let (folder, good) = (tempfile::tempdir().unwrap(), fs::read(stored()).unwrap());
    let (path, mut rng, mut refused) =
        (folder.path().join("mutant"), fastrand::Rng::with_seed(31), 0);
    let text_len = usize::from_le_bytes(good[24..32].try_into().unwrap());
    // Sizes and names are small integers or whole doubles, and damage matters most there.
    let is_whole = |value: f64| value > 0.0 && (value.fract() == 0.0 || value.is_subnormal());
    let words: Vec<_> = (0..good.len() / 8)
        .filter(|n| is_whole(f64::from_le_bytes(good[8 * n..][..8].try_into().unwrap())))
        .collect();
    for round in 0..1500 {
        let mut bytes = good.clone();
        match round % 3 {
            0 => {
                bytes[rng.usize(..if round % 2 == 0 { 32 } else { good.len() })] ^=
                    1 << rng.u8(..8);
            }
            1 => bytes[32 + rng.usize(..text_len)] = *rng.choice(b"0123456789-e.,").unwrap(),
            _ => {
                let word =
                    [0.0, 1.0, 3.0, 22.0, 1e18, -1.0, f64::NAN, f64::from_bits(rng.u64(..300))]
                        [rng.usize(..8)];
                bytes[8 * rng.choice(&words).unwrap()..][..8].copy_from_slice(&word.to_le_bytes());
            }
        }
        fs::write(&path, &bytes).unwrap();
        assert!(bytes == good || Saved::load(&path).is_err(), "round {round}");

        // With its checksum mended, it must still be refused or be safe to use.
        let checksum = crc32fast::hash(&bytes[32..]);
        bytes[12..16].copy_from_slice(&checksum.to_le_bytes());
        fs::write(&path, &bytes).unwrap();
        match Table::load(&path) {
            Ok(table) => drop(table.xxf([Up, AntiDown], 0.05, 0.02, 0.7, [2.2; 2])),
            Err(error) => refused += usize::from(error.kind() == ErrorKind::Format),
        }
    }
    assert!(refused > 500, "{refused}");
}
