//! `chebdpd merge`.

use chebdpd::{Card, Event, EventBinning, Hadron, Observable, Term};

use super::files::{Scattering, grouped, madgraph, powheg, scatterings, w_and_jet, weighted};
use super::processes::process;
use super::{CARD, Job, assert_close, collision, expected, numbers_after, read, weights};

const GEV2_PB: f64 = 0.389_379_372e9;

/// XSECUP and XERRUP.
pub fn cross_section(output: &str) -> [f64; 2] {
    let mut numbers = output.split(" -4 1\n").nth(1).unwrap().split_whitespace();
    [(); 2].map(|()| numbers.next().unwrap().parse().unwrap())
}

fn mean_weight(output: &str) -> f64 {
    let events = read(output).unwrap();
    events.iter().map(|event| event.weight).sum::<f64>() / events.len() as f64
}

/// Mothers come first and have the momentum of their daughters, and the scatterings share no colour.
pub fn assert_is_sound(event: &Event) {
    let record = &event.particles;
    let mut scattering = Vec::new();
    for (n, particle) in record.iter().enumerate() {
        let mother = particle.mothers[0] as usize;
        assert!(mother <= n, "{event:?}");
        scattering.push(if mother == 0 { n > 1 } else { scattering[mother - 1] });
        let daughters: Vec<_> = record.iter().filter(|p| p.mothers[0] == n as i32 + 1).collect();
        let Some(daughter) = daughters.first() else { continue };
        let mothers = daughter.mothers.iter().filter(|&&m| m > 0).map(|&m| record[m as usize - 1]);
        for k in 0..4 {
            let before: f64 = mothers.clone().map(|p| p.momentum[k]).sum();
            let after: f64 = daughters.iter().map(|p| p.momentum[k]).sum();
            assert!((before - after).abs() < 1e-3, "{event:?}");
        }
    }
    let lines = |which: bool| {
        let own = record.iter().zip(&scattering).filter(move |(_, is_second)| **is_second == which);
        own.flat_map(|(particle, _)| particle.colors).filter(|&line| line != 0)
    };
    assert!(lines(false).all(|line| lines(true).all(|other| other != line)), "{event:?}");
}

#[test]
fn the_total_is_that_of_the_two_processes() {
    let (a, b) = (scatterings(1, 400), scatterings(2, 300));
    let texts = [madgraph(&a), madgraph(&b)];
    let job = Job::merging(&[&texts[0], &texts[1]]);
    let (output, said) = job.run("a.lhe b.lhe -o -").unwrap();
    assert!(said.contains("a.lhe has more events") && said.contains("300 points"), "{said}");
    let pp = collision(Hadron::Proton);
    let weights: Vec<_> = expected(&pp, &a, &b).iter().map(|w| w * 1.21e8 / GEV2_PB).collect();
    assert_close(&read(&output).unwrap().iter().map(|e| e.weight).collect::<Vec<_>>(), &weights);
    let [sigma, error] = cross_section(&output);
    assert_close(&[mean_weight(&output), numbers_after("sigma =", &said)[0]], &[sigma; 2]);

    let [first, second] = texts.map(|text| process(&text, &pp, &EventBinning::default()).unwrap());
    let all_pairs = pp.cross_section(Term::All, &first, Some(&second)).unwrap().total().value;
    assert!((sigma - all_pairs).abs() < 3.0 * error && error < 0.1 * sigma, "{said}{all_pairs}");

    assert!(Job::new(&[&output]).run("a.lhe -o -").unwrap().1.contains("merged with a DPD"));
    let halved = job.run("a.lhe b.lhe -o - --identical").unwrap().0;
    assert_close(&[cross_section(&halved)[0], mean_weight(&halved)], &[sigma / 2.0; 2]);
}

#[test]
fn the_record_has_pythias_order() {
    let second = w_and_jet(-1.1e4).replace(" 80 ", " 60 ");
    let job = Job::merging(&[&w_and_jet(1.1e4), &second.replace("1.1e+04 2.0e+01", "-1 0")]);
    let output = job.run("a.lhe b.lhe -o - --mu1 100").unwrap().0;
    let event = &read(&output).unwrap()[0];
    assert_is_sound(event);
    let pids: Vec<_> = event.particles.iter().map(|particle| particle.pid).collect();
    assert_eq!(pids, [2, 21, 24, 1, 2, 21, 24, 1, -13, 14, -13, 14]);
    assert_eq!([6, 8, 11].map(|n| event.particles[n].mothers), [[5, 6], [3, 0], [7, 0]]);
    assert_eq!(event.scatterings[1].helicities(), [-1, 1]);
    assert!(event.weight < 0.0 && output.contains("#scaleShowers 8e1 6e1\n"));

    job.put("b.lhe", second.replace("24 2 1 2", "24 2 3 3").as_bytes());
    job.refuses("a.lhe b.lhe -o out.lhe", "b.lhe: event 1 (line 6): the mothers");
    job.put("b.lhe", second.replace("48 0 36", "*** 0 36").as_bytes());
    job.refuses("a.lhe b.lhe -o out.lhe", "not a number");
    job.refuses("a.lhe -o out.lhe", "two event files");
    job.refuses("b.lhe - -o out.lhe", "no pipes");
    job.refuses("a.lhe b.lhe -o b.lhe", "it is an input");
}

#[test]
fn the_mean_weight_survives_groups_and_pairs_that_are_left_out() {
    let (mut a, mut b) = (scatterings(3, 4), scatterings(4, 3));
    // The first pair has x1 + x2 > 1, and the second has that only after POWHEG's emission.
    [a[2].x[0], b[1].x[0], a[3].x[0], b[2].x[0]] = [0.7, 0.4, 0.4, 0.45];
    let first = grouped(&[vec![(a[0], 11.0), (a[1], -10.0)], vec![(a[2], 2.0)], vec![(a[3], 3.0)]]);
    let job = Job::merging(&[&first.replace("1.1e+04 2.0e+01", "-1 0"), &powheg(&b)]);
    let (output, said) = job.run("a.lhe b.lhe -o -").unwrap();
    let w = expected(&collision(Hadron::Proton), &a[..2], &[b[0]; 2]);
    let sigma = (11.0 * w[0] - 10.0 * w[1]) * 1.1e4 / 3.0 / GEV2_PB;
    assert_close(&[cross_section(&output)[0], mean_weight(&output)], &[sigma; 2]);
    assert_eq!(read(&output).unwrap().len(), 2);
    assert!(said.contains("1 pairs leave no room") && said.contains("event groups"), "{said}");
}

#[test]
fn unequal_beams_come_out_in_one_frame() {
    let [a, b] = [1, 2].map(|seed| scatterings(seed, 1)[0]);
    // These momenta are those of beams with 13000 and 3250 GeV, as the line #pdf tells.
    let boosted = madgraph(&[Scattering { x: [2.0 * a.x[0], a.x[1] / 2.0], ..a }]);
    let line = format!("#pdf {} {} {} {} {}\n<mgrwt>", a.pids[0], a.pids[1], a.x[0], a.x[1], a.mu);
    let job = Job::merging(&[&boosted.replace("<mgrwt>", &line), &madgraph(&[b])]);
    let output = job.run("a.lhe b.lhe -o -").unwrap().0;
    assert_close(&numbers_after("2212 2212", &output), &[13000.0]);
    let event = &read(&output).unwrap()[0];
    assert_is_sound(event);
    assert_close(&[0, 1].map(|n| event.scatterings[n].x).concat(), &[a.x, b.x].concat());
}

#[test]
fn helicities_count_in_weights_merged_events_and_processes() {
    let card = format!("{CARD}model.spin_correlation = 1\ncollision.helicities = true\n");
    let pp = card.parse::<Card>().unwrap().collision().unwrap();
    let texts = [
        w_and_jet(1.1e4),
        w_and_jet(1.1e4).replace(" 80 ", " 60 ").replace("0 0 1\n2 ", "0 0 9\n2 "),
    ];
    let x = [105.0, 105.0, 45.0, 45.0].map(|energy| energy / 6500.0);
    let weight = |spins| pp.weight_with_helicities([2, 2, 21, 21], spins, x, [80.0, 60.0], None);
    let polarized = weight([-1, -1, 1, 0]).unwrap();
    assert!((polarized / weight([0; 4]).unwrap() - 1.0).abs() > 0.02);

    let mut job = Job::new(&[&texts[0], &texts[1]]);
    job.put("dpd.toml", card.as_bytes());
    assert_close(&weights("chebdpd", &job.run("a.lhe b.lhe -o -").unwrap().0), &[polarized]);
    job.1 = "merge";
    let sigma = polarized * 1.21e8 / GEV2_PB;
    assert_close(&cross_section(&job.run("a.lhe b.lhe -o -").unwrap().0)[..1], &[sigma]);
    let [first, second] = texts.map(|text| process(&text, &pp, &EventBinning::default()).unwrap());
    let found = pp.cross_section(Term::All, &first, Some(&second)).unwrap().total().value;
    assert!((found / sigma - 1.0).abs() < 3e-3, "{found} is not {sigma}");
}

#[test]
fn a_generators_sample_is_not_replaced_and_a_sorted_one_is_not_cut_short() {
    let [a, b] = [1, 2].map(|seed| weighted(&scatterings(seed, 80), &[5.0; 80]));
    let sorted = |text: &str| text.replacen(" 3 1 5e0", " 3 2 5e0", 40);
    let job = Job::merging(&[&sorted(&a), &b]);
    let with_path = a.replacen("<init>", "<!-- output studies/chebdpd/jj -->\n<init>", 1);
    job.put("sample.lhe", with_path.as_bytes());
    job.refuses("a.lhe b.lhe -o sample.lhe", "not a file that chebdpd wrote");
    for _ in 0..2 {
        let (_, said) = job.run("a.lhe b.lhe -o out.lhe").unwrap();
        assert!(said.contains("lacks a factor 1/2"), "{said}");
    }
    assert!(!job.run("a.lhe b.lhe -o out.lhe --identical").unwrap().1.contains("lacks a factor"));
    for partners in [sorted(&b), weighted(&scatterings(2, 40), &[5.0; 40])] {
        job.put("b.lhe", partners.as_bytes());
        job.refuses("a.lhe b.lhe -o out.lhe", "a.lhe are sorted by process");
    }
    job.put("a.lhe", a.replacen(" 3 1 5e0", " 3 2 5e0", 76).as_bytes());
    job.refuses("a.lhe b.lhe -o out.lhe", "a.lhe are sorted by process");
}

#[test]
fn lines_that_add_no_particle_change_nothing() {
    let beams = ["2212 -9 0 0 0 0 0 0 6500 6500 0 0 9", "2103 1 7 0 0 0 0 0 6395 6395 0 0 9"];
    let plain = w_and_jet(1.1e4);
    let with = |lines: &[&str], mothers: &str| {
        let text = plain.replace("</event>", &format!("{}\n</event>", lines.join("\n")));
        let count = format!("<event>\n{} ", 6 + lines.len());
        text.replace("<event>\n6 ", &count).replace("24 2 1 2", mothers)
    };
    let partner = plain.replace(" 80 ", " 60 ");
    let merged = |text: &str| Job::merging(&[text, &partner]).run("a.lhe b.lhe -o -").unwrap().0;
    let mass = |text: &str| Observable::Mass.of(&read(text).unwrap()[0]);
    for (lines, mothers) in [
        (&["24 3 1 2 0 0 30 0 20 100 93 0 9"][..], "24 2 1 2"),
        (&["23 2 1 2 0 0 30 0 20 100 93 0 9"], "24 2 1 2"),
        (&["1 -2 1 0 0 0 30 0 20 10 -34 0 9"], "24 2 7 2"),
        (&beams, "24 2 1 2"),
    ] {
        let text = with(lines, mothers);
        assert_eq!(read(&text).unwrap()[0].particles.len(), 6 + lines.len());
        assert_eq!(mass(&text), mass(&plain));
        assert_eq!(merged(&text), merged(&plain));
    }

    // These lines look as if they added nothing, but carry the event's energy.
    let from_beams = with(&beams[..1], "24 2 7 7").replace("\n1 1 1 2", "\n1 1 7 7");
    assert_eq!(merged(&from_beams), merged(&plain));
    let undecayed = plain.replace(" 1 5 5 ", " 3 0 0 ");
    assert_eq!(mass(&undecayed), mass(&plain));
}
