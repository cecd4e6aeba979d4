//! Files that generators wrote, from the folder that `CHEBDPD_TEST_EVENTS` names.

use std::fs;
use std::path::PathBuf;

use chebdpd::{Card, Event, EventBinning, EventReader, GEV2_MB, Parton, Process, Term};

use super::merge::{assert_is_sound, cross_section};
use super::{Job, added, assert_close, numbers_after, read};

const CARD: &str = "order = 'LO'\ngrid.x = 'coarse'\ngrid.y = 'coarse'\ntable.mu_range = [5, 2000]\n\
    table.tolerance = 1e-3\ncollision.odd_events = 'edge'\n";

/// The same sample with its first event last, so that no event meets itself.
fn rotated(text: &str) -> String {
    let start = text.rfind("</init>").unwrap() + "</init>".len();
    let [middle, end] =
        [text.find("</event>"), text.rfind("</event>")].map(|at| at.unwrap() + "</event>".len());
    [&text[..start], &text[middle..end], &text[start..middle], &text[end..]].concat()
}

fn real_files() -> Vec<PathBuf> {
    let folder = std::env::var("CHEBDPD_TEST_EVENTS").expect("CHEBDPD_TEST_EVENTS");
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let paths: Vec<_> = paths.filter(|path| path.extension().is_some_and(|e| e == "lhe")).collect();
    assert!(!paths.is_empty());
    paths
}

#[test]
#[ignore = "needs real event files in the folder CHEBDPD_TEST_EVENTS"]
fn real_files_give_their_cross_sections_alone_and_merged() {
    let pp = CARD.parse::<Card>().unwrap().collision().unwrap();
    let mut options = EventBinning::default();
    options.scale = Some(90.0);
    for path in real_files() {
        let input = fs::read_to_string(&path).unwrap();
        let reader = EventReader::open(&path).unwrap();
        let header = reader.header();
        let collision = header.with_its_beams(&pp).unwrap();
        let process = Process::from_events(&path, &pp, &options).unwrap();
        let single = collision.single_cross_section(&process).unwrap()[0];
        let stated: f64 = header.processes.iter().map(|process| process.cross_section).sum();
        println!("{}: {single:?} for {stated}, {:?}", path.display(), process.info().notes);

        let events = read(&input).unwrap();
        let mean = events.iter().map(|event| event.weight).sum::<f64>() / events.len() as f64;
        let exact = if header.weight_strategy == 3 { stated } else { mean };
        assert!((single.value / exact - 1.0).abs() < 2e-3, "{single:?} is not {exact}");
        assert!(stated == -1.0 || (single.value - stated).abs() < 2.0 * single.error);

        // A few pairs with heavy quarks may rule so small a sample, so the sums are compared exactly.
        let unit = exact / mean;
        let pair = |(one, two): (&Event, &Event)| {
            let (a, b) = (one.scatterings[0], two.scatterings[0]);
            let pids = [a.pids[0], b.pids[0], a.pids[1], b.pids[1]];
            let x = [a.x[0], b.x[0], a.x[1], b.x[1]];
            let weight = collision.weight_by_pids(pids, x, [90.0; 2], None).unwrap();
            unit * one.weight * unit * two.weight * weight / (1e9 * GEV2_MB)
        };
        let count = events.len() as f64;
        let all = events.iter().flat_map(|one| events.iter().map(move |two| (one, two)));
        let all_pairs = all.map(pair).sum::<f64>() / (count * count);
        let double = collision.cross_section(Term::All, &process, Some(&process)).unwrap().total();
        assert!((double.value / all_pairs - 1.0).abs() < 0.01, "{double:?} is not {all_pairs}");

        let job = Job::merging(&[&input, &rotated(&input)]);
        job.put("dpd.toml", CARD.as_bytes());
        let (output, _) = job.run("a.lhe b.lhe -o - --mu1 90 --mu2 90").unwrap();
        let neighbors = events.iter().zip(events.iter().cycle().skip(1));
        assert_close(&cross_section(&output)[..1], &[neighbors.map(pair).sum::<f64>() / count]);
        read(&output).unwrap().iter().for_each(assert_is_sound);
    }
}

#[test]
#[ignore = "needs real event files in the folder CHEBDPD_TEST_EVENTS"]
fn real_files_get_the_weights_of_their_partons() {
    let pp = CARD.parse::<Card>().unwrap().collision().unwrap();
    for path in real_files() {
        println!("{}", path.display());
        let input = fs::read_to_string(&path).unwrap();
        let events = read(&input).unwrap();
        assert_eq!(events.len(), input.matches("</event>").count());
        let reader = EventReader::open(&path).unwrap();
        let header = reader.header();
        assert!((1..=4).contains(&header.weight_strategy.abs()) && !header.processes.is_empty());

        // x1 x2 s is the squared mass of all that goes out, up to the partons' own masses.
        let s = 4.0 * header.beams[0].energy * header.beams[1].energy;
        for event in &events {
            let outgoing = || event.particles.iter().filter(|particle| particle.status == 1);
            let [z, energy] = [2, 3].map(|n| outgoing().map(|p| p.momentum[n]).sum::<f64>());
            let [xa, xb] = event.scatterings[0].x;
            assert!((xa * xb * s / (energy * energy - z * z) - 1.0).abs() < 0.02, "{event:?}");
        }

        let job = Job::new(&[&input, &rotated(&input)]);
        job.put("dpd.toml", CARD.as_bytes());
        let (output, said) = job.run("a.lhe b.lhe -o - --mu1 90 --mu2 90").unwrap();
        assert_eq!(read(&output).unwrap(), events);
        let collision = header.with_its_beams(&pp).unwrap();
        let mut expected = Vec::new();
        let (mut own, mut reweighted) = (0.0, 0.0);
        for (event, partner) in events.iter().zip(events.iter().cycle().skip(1)) {
            let (a, b) = (event.scatterings[0], partner.scatterings[0]);
            let pids = [a.pids[0], b.pids[0], a.pids[1], b.pids[1]];
            let partons = pids.map(|pid| Parton::from_pid(pid).unwrap());
            let weight =
                collision.weight(partons, [a.x[0], b.x[0], a.x[1], b.x[1]], [90.0; 2]).unwrap();
            expected.push(weight);
            expected.extend(output.contains("chebdpd_partner").then_some(partner.weight));
            own += event.weight * partner.weight;
            reweighted += event.weight * partner.weight * weight;
        }
        let number =
            |line: &&str| line.split_whitespace().find_map(|word| word.parse::<f64>().ok());
        assert_close(
            &added(&input, &output).iter().filter_map(number).collect::<Vec<_>>(),
            &expected,
        );
        assert_close(&numbers_after("mean weight =", &said), &[reweighted / own]);
        assert!((0.1..200.0).contains(&(GEV2_MB * own / reweighted)), "{said}");

        // With the events' own scales too.
        let (_, said) = job.run("a.lhe b.lhe -o -").unwrap();
        assert!(said.contains(&format!("{} points", events.len())), "{said}");
        assert_eq!(
            said.contains("SCALUP"),
            header.is_matched_nlo() && events[0].scatterings[0].mu.is_none()
        );
    }
}
