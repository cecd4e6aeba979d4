//! Processes from event files.

use chebdpd::{Collision, EventBinning, Hadron, Observable, Process, Term};

use super::files::{Scattering, grouped, pythia, scatterings, w_and_jet, weighted};
use super::{Job, collision, expected, read};

pub fn process(text: &str, pdfs: &Collision, options: &EventBinning) -> chebdpd::Result<Process> {
    Process::from_events(Job::new(&[text]).0.path().join("a.lhe"), pdfs, options)
}

#[track_caller]
fn assert_near(found: f64, expected: f64, tolerance: f64) {
    assert!((found / expected - 1.0).abs() < tolerance, "{found} is not {expected}");
}

#[test]
fn each_strategy_has_its_normalization() {
    let pp = collision(Hadron::Proton);
    // The process 1 has the weights 2, 4 and -3, and the process 2 has 5.
    let text = weighted(&scatterings(1, 4), &[2.0, 4.0, -3.0, 5.0]).replace(" 3 1 5e0", " 3 2 5e0");
    let file = |strategy: i32, [a, b]: [f64; 2]| {
        let init = format!("{strategy} 2\n{a} 0 1 1\n{b} 0 1 2\n");
        text.replace("-4 1\n 1.1e+04 2.0e+01 1.1e+04 1\n", &init)
    };
    for (strategy, stated, expected, note) in [
        (1, [-1.0, -1.0], 6.0, ""),
        (2, [30.0, 7.0], 37.0, ""),
        (3, [30.0, 7.0], 37.0, ""),
        (3, [-1.0, 7.0], 2.0, "states no cross section"),
        (4, [1.5, 0.4], 2.0, ""),
        (4, [0.0, 0.0], 2.0, ""),
        (4, [60.0, 40.0], 100.0, "XSECUP is taken"),
    ] {
        for strategy in [strategy, -strategy] {
            let process = process(&file(strategy, stated), &pp, &EventBinning::default()).unwrap();
            assert_near(pp.single_cross_section(&process).unwrap()[0].value, expected, 1e-3);
            let notes = process.info().notes.concat();
            assert!(notes.contains(note) && notes.is_empty() == note.is_empty(), "{notes}");
        }
    }
    let unknown = weighted(&scatterings(1, 2), &[1.0; 2]).replace("-4 1\n 1.1e+04", "3 1\n -1");
    let error = process(&unknown, &pp, &EventBinning::default()).err().unwrap();
    assert!(error.to_string().contains("neither XSECUP nor"), "{error}");
}

#[test]
fn two_files_give_the_sum_over_all_pairs() {
    let mut ppbar = collision(Hadron::Antiproton);
    ppbar.set("y_min", 0.03).unwrap();
    let (a, b) = (scatterings(1, 4), scatterings(2, 3));
    let (own, partners) = ([2.0, 4.0, -1.0, 5.0], [1.0, 3.0, 2.0]);
    // The file names its beams, whatever those of the collision that lends the PDFs.
    let [first, second] = [weighted(&a, &own), weighted(&b, &partners)].map(|text| {
        let text = text.replace("2212 2212", "2212 -2212").replace(" 1.1e+04 2.0", " -1 2.0");
        process(&text, &collision(Hadron::Proton), &EventBinning::default()).unwrap()
    });
    assert_eq!(first.info().sqrt_s, Some(13000.0));
    assert_eq!(first.info().beams, Some([Hadron::Proton, Hadron::Antiproton]));
    let mut sum = 0.0;
    for (event, own) in a.iter().zip(own) {
        let weights = expected(&ppbar, &[*event; 3], &b);
        sum += own * weights.iter().zip(partners).map(|(w, partner)| w * partner).sum::<f64>();
    }
    let found = ppbar.cross_section(Term::All, &first, Some(&second)).unwrap().total().value;
    assert_near(found, sum / 12.0 / 0.389_379_372e9, 3e-3);
}

#[test]
fn a_group_is_one_draw_and_what_is_left_out_is_noted() {
    let pp = collision(Hadron::Proton);
    let at = |x, pid| Scattering { pids: [2, pid], x, mu: 80.0 };
    let text = grouped(&[
        vec![(at([0.02, 0.01], -1), 11.0), (at([0.021, 0.01], 21), -8.0)],
        vec![(at([0.03, 0.01], -1), 4.0)],
        vec![(at([0.01, 0.02], -1), 2.0)],
        vec![(at([0.2, 0.002], -1), 5.0)],
        vec![(at([0.02, 0.01], 22), 4.0), (at([0.02, 0.01], 6), 6.0)],
    ]);
    let mut options = EventBinning::default();
    options.edges = vec![-1.0, 0.0, 1.0];
    let made = process(&text, &pp, &options).unwrap();
    let single = pp.single_cross_section(&made).unwrap();
    // The weights' sum is nearer to XSECUP than their mean.
    let unit = 1.1e4 / 24.0;
    assert_near(single[0].value, 2.0 * unit, 1e-3);
    assert_near(single[1].value, 7.0 * unit, 1e-3);
    assert_near(single[1].error, 5.0 * unit, 0.03);
    let notes = made.info().notes.concat();
    for part in ["12.50% of its weight, lie outside", "10.00% of its weight, start", "15.00%"] {
        assert!(notes.contains(part), "{notes}");
    }

    let double = pythia(&scatterings(1, 1), &scatterings(2, 1), 1.0);
    assert!(process(&double, &pp, &options).err().unwrap().to_string().contains("double scat"));
    options.edges.reverse();
    assert!(process(&text, &pp, &options).err().unwrap().to_string().contains("ascend"));
}

#[test]
fn observables_are_those_of_the_boson_the_lepton_and_the_jet() {
    let event = &read(w_and_jet(1.0)).unwrap()[0];
    let rapidity = |pz: f64, energy: f64| 0.5 * ((energy + pz) / (energy - pz)).ln();
    for (name, expected) in [
        ("rapidity", rapidity(20.0, 100.0)),
        ("pt", 30.0),
        ("mass", 8700_f64.sqrt()),
        ("lepton_rapidity", rapidity(36.0, 60.0)),
        ("lepton_pt", 48.0),
        ("jet_rapidity", rapidity(40.0, 50.0)),
        ("jet_pt", 30.0),
    ] {
        assert_near(name.parse::<Observable>().unwrap().of(event).unwrap(), expected, 1e-12);
    }
    assert_eq!(Observable::JetPt.of(&read(weighted(&scatterings(1, 1), &[1.0])).unwrap()[0]), None);
}

#[test]
fn each_generators_way_to_state_the_cross_section_gives_it() {
    let pp = collision(Hadron::Proton);
    let text = weighted(&scatterings(1, 4), &[3.0; 4]);
    let stated = |line: &str| text.replace("-4 1\n 1.1e+04 2.0e+01 1.1e+04 1\n", line);
    let run_card = "<MGRunCard>\n 1 = ickkw ! MLM\n</MGRunCard>\n<init>";
    for (text, expected, note) in [
        (stated("1 1\n 0.6 0 1 1\n").replace("<event>", "<event trials='5'>"), 0.6, ""),
        (stated("1 1\n -1 0 1 1\n").replace("<event>", "<event trials='5'>"), 0.6, ""),
        (stated("4 1\n 3 0 1 1\n").replace("<event>", "<event ntries='5'>"), 3.0, ""),
        (stated("-4 1\n 12 5 1 1\n"), 12.0, "XSECUP is taken"),
        (stated("3 1 ! the beams\n 7 0 1 1 ! the process\n"), 7.0, ""),
        (stated("3 2 99\n 7 0 1 1 99\n 1 0 1 2 99\n"), 8.0, ""),
        (stated("3 1 7 0 1 1\n"), 7.0, ""),
        (stated("3 1\n 7 0 1 1\n").replace("<init>", run_card), 7.0, "before the veto"),
    ] {
        let process = process(&text, &pp, &EventBinning::default()).unwrap();
        assert_near(pp.single_cross_section(&process).unwrap()[0].value, expected, 1e-3);
        let notes = process.info().notes.concat();
        assert!(notes.contains(note) && notes.is_empty() == note.is_empty(), "{notes}");
    }
}

/// The bottom quark sets in at 4.5 GeV.
#[test]
fn events_just_above_a_threshold_keep_their_cross_section() {
    let card = format!("model.parts = 'intrinsic'\n{}", crate::tiny_with_y());
    let pp = card.parse::<chebdpd::Card>().unwrap().collision().unwrap();
    let predict = |count: u32| {
        let event =
            |n| Scattering { pids: [5, -5], x: [0.01, 0.02], mu: 4.52 + 0.1 * f64::from(n) };
        let events: Vec<_> = (0..count).map(event).collect();
        let text = weighted(&events, &vec![3.0; events.len()]).replace(" 1.1e+04 2.0", " -1 2.0");
        let process = process(&text, &pp, &EventBinning::default()).unwrap();
        let other = self::process(
            &weighted(&scatterings(1, 2), &[1.1e4; 2]),
            &pp,
            &EventBinning::default(),
        );
        pp.cross_section(Term::All, &process, Some(&other.unwrap())).unwrap()
    };
    let [exact, on_nodes] = [8, 9].map(predict);
    assert_near(exact.single[0][0].value, 3.0, 1e-3);
    assert_near(on_nodes.single[0][0].value, 3.0, 1e-3);
    assert_near(on_nodes.total().value, exact.total().value, 0.01);
    assert!(!exact.notes.concat().contains("threshold"));
    assert!(on_nodes.notes.concat().contains("the first process lies just above the threshold"));
}
