use chebdpd::{Dpd, Process, ProcessInfo, Term};

use super::{assert_all_close, collision, events, filled, running, singles};
use crate::physics::assert_refused;

#[test]
fn jobs_add_up_to_the_whole_however_the_fills_are_shared_out() {
    let pp = collision("");
    let events = events(&pp, 1, 30, 2, running);
    let whole = pp.single_cross_section(&filled(2, &events)).unwrap();
    for size in [1, 5, 9, 29] {
        let mut sum = Process::new(2).unwrap();
        events.chunks(size).rev().for_each(|job| sum.add(&filled(2, job)).unwrap());
        for (found, whole) in pp.single_cross_section(&sum).unwrap().iter().zip(&whole) {
            assert_all_close(
                &[vec![found.value, found.error]],
                &[vec![whole.value, whole.error]],
                1e-12,
            );
        }
    }
}

#[test]
fn a_file_keeps_everything_and_does_not_grow_with_the_fills() {
    let pp = collision("");
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("process.cdpd");
    let events = events(&pp, 2, 30, 2, running);
    let mut process = filled(2, &events);
    process.save(&path).unwrap();
    let size = path.metadata().unwrap().len();
    events.iter().cycle().take(3000).for_each(|event| process.fill(event).unwrap());
    process.save(&path).unwrap();
    assert_eq!(path.metadata().unwrap().len(), size);

    let mut info = ProcessInfo::default();
    info.name = "jets\n\"= ü".into();
    info.sqrt_s = Some(13e3);
    info.set_bins("pT", &[0.0, 20.0, f64::INFINITY]);
    process.set_info(info).unwrap();
    process.set_variation(0.5, &filled(2, &events[..3])).unwrap();
    process.save(&path).unwrap();
    let opened = Process::open(&path).unwrap();
    assert_eq!(opened.info(), process.info());
    let predict = |process| pp.varied_cross_section(Term::All, process, None, [0.5, 1.0]).unwrap();
    assert_eq!(predict(&opened), predict(&process));

    assert_refused(Dpd::open(&path), "holds a process");
    pp.tables()[0].dpd().save(&path).unwrap();
    assert_refused(Process::open(&path), "holds a DPD");
}

#[test]
fn an_altered_file_is_refused_or_sound() {
    let pp = collision("");
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("process.cdpd");
    filled(2, &events(&pp, 3, 3, 2, running)).save(&path).unwrap();
    let bytes = std::fs::read(&path).unwrap();
    let mut random = fastrand::Rng::with_seed(4);
    let mut refusals = 0;
    for _ in 0..400 {
        let mut altered = bytes.clone();
        let place = 8 * random.usize(4..bytes.len() / 8);
        let number: f64 =
            random.choice([0.0, 1.0, -1.0, 7.0, 127.0, 300.0, 0.5, f64::NAN]).unwrap();
        altered[place..place + 8].copy_from_slice(&number.to_le_bytes());
        let checksum = crc32fast::hash(&altered[32..]);
        altered[12..16].copy_from_slice(&checksum.to_le_bytes());
        std::fs::write(&path, altered).unwrap();
        match Process::open(&path) {
            Ok(process) => assert!(singles(&pp, &process).iter().all(|single| single.is_finite())),
            Err(_) => refusals += 1,
        }
    }
    assert!(refusals > 50, "{refusals}");
}

/// It holds twelve events of 1 pb each, and three of them as a variation.
#[test]
fn a_process_of_format_3_keeps_opening() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/format-3.process");
    let (pp, process) = (collision(""), Process::open(path).unwrap());
    let bins = pp.single_cross_section(&process).unwrap();
    let (sum, variance) = bins
        .iter()
        .fold((0.0, 0.0), |(sum, variance), bin| (sum + bin.value, variance + bin.error.powi(2)));
    assert!((sum - 12.0).abs() < 0.01 && (variance - 12.0).abs() < 0.5, "{bins:?}");
    let info = process.info();
    assert_eq!((&info.name[..], info.sqrt_s), ("jets", Some(13e3)));
    assert_eq!(info.edges, [[[0.0, 20.0]], [[20.0, f64::INFINITY]]]);
    assert_eq!(process.variations(), [0.5]);
}
