//! Pairing two files, and what the output and the summary tell of it.

use chebdpd::{Hadron, Parton, Term};

use super::files::{Scattering, grouped, madgraph, scatterings, weighted};
use super::{Job, assert_close, collision, expected, numbers_after, pack, weights};

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

#[test]
fn an_event_group_has_one_partner_and_is_one() {
    let (a, b) = (scatterings(1, 3), scatterings(2, 3));
    let first = grouped(&[vec![(a[0], 11.0), (a[1], -10.0)], vec![(a[2], 2.0)]]);
    let second = grouped(&[vec![(b[0], 3.0)], vec![], vec![(b[1], 5.0), (b[2], -1.0)]]);
    let job = Job::new(&[&first, &second]);
    let (output, said) = job.run("a.lhe b.lhe -o -").unwrap();
    let pp = collision(Hadron::Proton);
    let w = expected(&pp, &[a[0], a[1], a[2], a[2]], &[b[0], b[0], b[1], b[2]]);
    assert_close(&weights("chebdpd", &output), &[w[0], w[1], (5.0 * w[2] - w[3]) / 4.0]);
    assert_close(&weights("chebdpd_partner", &output), &[3.0, 3.0, 4.0]);
    let mean = dot(&w, &[33.0, -30.0, 10.0, -2.0]) / 11.0;
    assert_close(&numbers_after("mean weight =", &said), &[mean]);

    job.put("a.lhe", first.split("</eventgroup>").next().unwrap().as_bytes());
    job.refuses("a.lhe b.lhe -o out.lhe", "no </eventgroup>");
}

#[test]
fn the_output_alone_gives_the_mean() {
    let (a, b) = (scatterings(3, 3), scatterings(4, 3));
    let bare = expected(&collision(Hadron::Proton), &a, &b);
    let own = [2.0, 3.0, -1.0];
    for partners in [[7.0; 3], [7.0, -7.0, 7.0], [1.0, 20.0, 3.0]] {
        let job = Job::new(&[&weighted(&a, &own), &weighted(&b, &partners)]);
        let shares = [0, 1, 2].map(|n| own[n] * partners[n]);
        let total: f64 = shares.iter().sum();

        let (output, said) = job.run("a.lhe b.lhe -o -").unwrap();
        assert_close(&weights("chebdpd", &output), &bare);
        let differ = partners != [7.0; 3];
        assert_close(&weights("chebdpd_partner", &output), if differ { &partners } else { &[] });
        assert_close(&numbers_after("mean weight =", &said), &[dot(&shares, &bare) / total]);
        assert!(said.contains("--whole-weight"), "{said}");

        // The weights of the pairs add up to those of the first file, but for the sign.
        let (output, said) = job.run("a.lhe b.lhe -o - --whole-weight").unwrap();
        let pairs = shares.map(|share| share * 4.0 / total.abs());
        assert_close(&weights("chebdpd", &output), &[0, 1, 2].map(|n| pairs[n] * bare[n]));
        assert_close(&weights("chebdpd_partner", &output), if differ { &pairs } else { &[] });
        assert!(!said.contains("--whole-weight"), "{said}");

        assert_close(&weights("chebdpd_partner", &job.run("b.lhe - -o -").unwrap().0), &own);
        job.refuses("b.lhe - -o - --whole-weight", "no pipes");
    }
}

#[test]
fn a_copy_of_the_same_events_is_refused() {
    let events = scatterings(1, 5);
    let text = madgraph(&events[..4]);
    let job = Job::new(&[&text]);
    let longer = madgraph(&events).replace('\n', "\r\n");
    for copy in [text.clone().into_bytes(), pack(text.as_bytes()), longer.into_bytes()] {
        job.put("b.lhe", &copy);
        job.refuses("a.lhe b.lhe -o out.lhe", "with itself");
    }
    job.refuses("a.lhe - -o out.lhe", "with itself");
    job.put("b.lhe", madgraph(&[&events[..1], &scatterings(2, 3)].concat()).as_bytes());
    assert!(job.run("a.lhe b.lhe -o -").unwrap().1.contains("same particles"));
}

#[test]
fn a_note_tells_when_y_min_sets_the_result_and_the_overlap_can_be_subtracted() {
    let boson = |pids| [Scattering { pids, x: [0.01, 0.005], mu: 90.0 }];
    let (a, b) = (boson([2, -2]), boson([-2, 2]));
    let job = Job::new(&[&madgraph(&a), &madgraph(&b)]);
    let mut pp = collision(Hadron::Proton);
    let usual = expected(&pp, &a, &b)[0];

    let partons = [2, -2, -2, 2].map(|pid| Parton::from_pid(pid).unwrap());
    let term = |term| pp.luminosity(term, partons, [0.01, 0.01, 0.005, 0.005], [90.0; 2]).unwrap();
    let subtracted = usual * (1.0 - term(Term::Subtraction) / term(Term::All));
    let (output, _) = job.run("a.lhe b.lhe -o - --subtract").unwrap();
    assert!((weights("chebdpd", &output)[0] - subtracted).abs() < 1e-4 * usual);

    pp.set("nu_factor", 0.5).unwrap();
    let change = 100.0 * (expected(&pp, &a, &b)[0] / usual - 1.0);
    let (_, said) = job.run("a.lhe b.lhe -o -").unwrap();
    assert!(said.contains(&format!("by {change:.0}%")) && said.contains("--subtract"), "{said}");

    let job = Job::new(&[&madgraph(&boson([2, -1])), &madgraph(&boson([2, -3]))]);
    assert!(!job.run("a.lhe b.lhe -o -").unwrap().1.contains("y_min"));
}
