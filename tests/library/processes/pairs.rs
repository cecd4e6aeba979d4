use chebdpd::Parton::{AntiUp, Bottom, Gluon, Up};
use chebdpd::study::DoubleScattering;
use chebdpd::{
    BandKind, Boson, Card, Collision, Dpd, Fill, GEV2_MB, Grid, Hadron, LeptonCuts, Pdf,
    Polarization, Process, ProcessInfo, Scale, Study, Table, Term,
};

use super::{SMALL, assert_all_close, collision, events, filled, running, singles};
use crate::physics::assert_refused;

/// The sum over all pairs of events, from one luminosity for each.
pub fn all_pairs(
    bins: [usize; 2],
    events: [&[Fill]; 2],
    luminosity: impl Fn(&Fill, &Fill) -> f64,
) -> Vec<Vec<f64>> {
    let mut sums = vec![vec![0.0; bins[1]]; bins[0]];
    for (a, b) in events[0].iter().flat_map(|a| events[1].iter().map(move |b| (a, b))) {
        let x_product = a.x[0] * a.x[1] * b.x[0] * b.x[1];
        sums[a.bin][b.bin] += a.weight * b.weight * x_product * luminosity(a, b) / (1e9 * GEV2_MB);
    }
    sums
}

pub fn paired<T: Copy>(a: [T; 2], b: [T; 2]) -> [T; 4] {
    [a[0], b[0], a[1], b[1]]
}

fn compare(pp: &Collision, term: Term, events: [&[Fill]; 2], tolerance: f64) {
    let luminosity = |a: &Fill, b: &Fill| {
        pp.luminosity(term, paired(a.partons, b.partons), paired(a.x, b.x), [a.mu, b.mu]).unwrap()
    };
    let found = pp.cross_section(term, &filled(3, events[0]), Some(&filled(2, events[1]))).unwrap();
    assert_all_close(&found.double, &all_pairs([3, 2], events, luminosity), tolerance);
}

#[test]
fn a_few_fixed_scales_are_exact_in_every_term() {
    let pp = collision("collision.second_beam = 'antiproton'\ncollision.nu_factor = 0.7");
    let first = events(&pp, 1, 40, 3, |u| if u < 0.5 { 80.4 } else { 20.0 });
    let second = events(&pp, 2, 40, 2, |u| if u < 0.5 { 91.2 } else { 20.0 });
    for &term in Term::ALL {
        compare(&pp, term, [&first, &second], 2e-4);
    }
}

#[test]
fn running_scales_give_the_sum_over_all_pairs() {
    let mut pp = collision("");
    let [first, second] =
        [(3, 3), (4, 2)].map(|(seed, bins)| events(&pp, seed, 200, bins, running));
    let fixed = events(&pp, 5, 100, 2, |_| 30.0);
    for term in [Term::All, Term::Subtraction] {
        compare(&pp, term, [&first, &second], 5e-3);
        compare(&pp, term, [&first, &fixed], 1e-2);
    }
    pp.set("y_min", 0.3).unwrap();
    compare(&pp, Term::All, [&first, &second], 1e-4);
}

/// Z pairs, of which the subtraction takes nine tenths.
fn quark_events(scales: impl Iterator<Item = f64>) -> Vec<Fill> {
    let event = |mu| [[Up, AntiUp], [AntiUp, Up]].map(|q| Fill::new(0, q, [0.007; 2], mu, 1.0));
    scales.flat_map(event).collect()
}

#[test]
fn a_narrow_spread_of_scales_keeps_what_the_subtraction_leaves() {
    let pp = collision("");
    for width in [1e-6, 0.03, 0.15] {
        let events = quark_events((-6..=6).map(|n| 91.2 * (1.0 + width * f64::from(n) / 6.0)));
        let process = filled(1, &events);
        let [all, overlap] = [Term::All, Term::Subtraction].map(|term| {
            let luminosity = |a: &Fill, b: &Fill| {
                pp.luminosity(term, paired(a.partons, b.partons), [0.007; 4], [a.mu, b.mu]).unwrap()
            };
            let found = pp.cross_section(term, &process, Some(&process)).unwrap().total().value;
            [found, all_pairs([1, 1], [&events; 2], luminosity)[0][0]]
        });
        let ratios = [all[0] / all[1], (all[0] - overlap[0]) / (all[1] - overlap[1])];
        assert!((ratios[0] - 1.0).abs() < 0.06 && (ratios[1] - 1.0).abs() < 0.02, "{ratios:?}");
    }
}

#[test]
fn the_subtracted_cross_section_is_that_of_the_subtracted_luminosities() {
    let pp = collision("");
    let events = quark_events([40.0].into_iter());
    let luminosity = |a: &Fill, b: &Fill| {
        let partons = paired(a.partons, b.partons);
        let term = |term| pp.luminosity(term, partons, [0.007; 4], [40.0; 2]).unwrap();
        0.5 * (term(Term::All) - term(Term::Subtraction))
    };
    let found = pp.subtracted_cross_section(&filled(1, &events), None, [1.0; 2]).unwrap();
    assert_all_close(&found.double, &all_pairs([1, 1], [&events; 2], luminosity), 1e-3);
}

#[test]
fn the_subtraction_takes_the_smaller_of_two_varied_scales() {
    let pp = collision("");
    let events = quark_events([40.0].into_iter());
    let process = filled(1, &events);
    let mut fixed_cut = pp.clone();
    fixed_cut.set("y_min", pp.y_min([40.0; 2])).unwrap();
    for factors in [[2.0, 1.0], [0.5, 1.0], [1.0, 0.5]] {
        let luminosity = |a: &Fill, b: &Fill| {
            let (partons, mu) = (paired(a.partons, b.partons), factors.map(|k| 40.0 * k));
            fixed_cut.luminosity(Term::Subtraction, partons, [0.007; 4], mu).unwrap()
        };
        let found = pp.varied_cross_section(Term::Subtraction, &process, Some(&process), factors);
        assert_all_close(
            &found.unwrap().double,
            &all_pairs([1, 1], [&events; 2], luminosity),
            2e-4,
        );
    }
}

#[test]
fn pdfs_that_end_above_the_grid_lose_only_what_lies_below_them() {
    let mut pp = collision("");
    let theory = pp.tables()[0].setup().theory;
    let grid = Grid::x(&[1e-3, 0.3, 1.0], &[20, 16]).unwrap();
    let pdf = Pdf::les_houches(&theory, &grid, Polarization::Unpolarized).unwrap();
    pp.set_pdfs([&pdf; 2]).unwrap();
    let events =
        [(0, 0.01), (1, 1.1e-3)].map(|(bin, x)| Fill::new(bin, [Gluon; 2], [x; 2], 50.0, 1.0));
    let expected = events.map(|event| pdf.xf(Gluon, event.x[0], 50.0, None).unwrap().powi(2));
    assert_all_close(&[singles(&pp, &filled(2, &events))], &[expected.into()], 1e-3);
}

#[test]
fn the_two_partons_may_have_different_grids_and_the_beams_different_tables() {
    let a = collision("grid.x2 = 'coarse'");
    let b = collision("grid.y = 'coarse'\nalphas = 0.125\nbeam = 'neutron'");
    let mixed = Collision::new(a.tables()[0], b.tables()[0]).unwrap();
    let first = events(&mixed, 6, 40, 3, |_| 50.0);
    compare(&mixed, Term::All, [&first, &events(&mixed, 7, 40, 2, |_| 10.0)], 1e-3);
    let process = filled(3, &first);
    let twice =
        mixed.cross_section(Term::All, &process.multiply(0.5).unwrap(), Some(&process)).unwrap();
    assert_all_close(
        &mixed.cross_section(Term::All, &process, None).unwrap().double,
        &twice.double,
        1e-6,
    );
}

#[test]
fn events_of_one_picobarn_count_with_poisson_errors() {
    let pp = collision("");
    let events = events(&pp, 8, 400, 2, running);
    let prediction = pp.cross_section(Term::All, &filled(2, &events), None).unwrap();
    for (bin, single) in prediction.single[0].iter().enumerate() {
        let count = events.iter().filter(|event| event.bin == bin).count() as f64;
        assert!((single.value / count - 1.0).abs() < 1e-4, "{single:?}");
        assert!((single.error / count.sqrt() - 1.0).abs() < 0.05, "{single:?}");
    }
    for (m, n) in [(0, 0), (0, 1)] {
        let [a, b] = [m, n].map(|bin| prediction.single[0][bin].value);
        let expected = if m == n { 2.0 / a.sqrt() } else { (1.0 / a + 1.0 / b).sqrt() };
        let found = prediction.errors()[m][n] / prediction.double[m][n];
        assert!((found / expected - 1.0).abs() < 0.05, "{found} {expected}");
    }
    // The same 400 events stand for both scatterings.
    let total = prediction.total();
    assert!((total.error / total.value / (2.0 / 20.0) - 1.0).abs() < 0.05, "{total:?}");
    assert!(prediction.notes.iter().all(|note| !note.contains("does not hold")));
    // So they do if they are given twice, but other events are independent.
    let others = super::events(&pp, 9, 400, 2, running);
    for (second, expected) in [(&events, 2.0 / 20.0), (&others, 2_f64.sqrt() / 20.0)] {
        let both = pp.cross_section(Term::All, &filled(2, &events), Some(&filled(2, second)));
        let total = both.unwrap().total();
        assert!((total.error / total.value / expected - 1.0).abs() < 0.05, "{total:?}");
    }
}

#[test]
fn either_of_two_identical_scatterings_is_reported_at_a_low_scale() {
    let process = filled(1, &[Fill::new(0, [Gluon; 2], [0.01, 0.02], 3.0, 1.0)]);
    for (factors, which) in [([0.5, 1.0], "first scattering"), ([1.0, 0.5], "second scattering")] {
        let found = collision("").varied_cross_section(Term::All, &process, None, factors);
        let notes = found.unwrap().notes.join("\n");
        assert!(notes.contains(&format!("100.0% of the {which} lies below mu = 2.246")), "{notes}");
    }
}

#[test]
fn quarks_that_the_dpd_lacks_are_reported() {
    for (keys, mu, weight, is_lost) in [
        ("", 80.0, 1.0, false),
        ("table.nf = 4", 80.0, 1.0, true),
        ("", 4.0, 1.0, true),
        ("", 4.0, 1e-3, false),
    ] {
        let fill = |a, mu, weight| Fill::new(0, [Gluon, a], [0.01, 0.02], mu, weight);
        let fills = [fill(Bottom, mu, weight), fill(Gluon, 80.0, 1.0)];
        let found = collision(keys).cross_section(Term::All, &filled(1, &fills), None).unwrap();
        assert_eq!(found.notes.join("").contains("not active in the DPD"), is_lost, "{keys} {mu}");
    }
}

#[test]
fn a_band_reports_a_quark_that_it_takes_below_its_threshold() {
    let fills = [Fill::new(0, [Gluon, Bottom], [0.01, 0.02], 7.0, 1.0)];
    let study = Study::from(collision(""));
    for (kind, is_lost) in [(BandKind::YMin, false), (BandKind::Scales, true)] {
        let mut pairs = DoubleScattering::new(filled(1, &fills), None);
        pairs.bands = vec![kind];
        let notes = pairs.forecast(&study).unwrap().notes.join("\n");
        assert_eq!(notes.contains("below their threshold"), is_lost, "{notes}");
    }
}

#[test]
fn a_subtraction_that_exceeds_the_whole_is_reported() {
    let fills = [[Up, AntiUp], [AntiUp, Up]].map(|pair| Fill::new(0, pair, [0.007; 2], 91.0, 1.0));
    let signs = [0.25, 8.0].map(|nu_factor| {
        let pp = collision(&format!("collision.nu_factor = {nu_factor}"));
        let found = pp.subtracted_cross_section(&filled(1, &fills), None, [1.0; 2]).unwrap();
        let is_told = |notes: &[String]| notes.join("").contains("negative in total");
        let is_negative = found.total().value < 0.0;
        assert_eq!([is_told(&found.notes), is_told(&pp.notes())], [is_negative; 2]);
        is_negative
    });
    assert_eq!(signs, [false, true]);
}

#[test]
fn a_collision_without_pdfs_says_why_it_has_no_sigma_eff() {
    let setup = SMALL.parse::<Card>().unwrap().setup;
    let gaussian = |x1: f64, x2: f64, y: f64, xxf: &mut [[f64; 13]; 13]| {
        xxf[Gluon.slot()][Gluon.slot()] = (1.0 - x1 - x2).powi(4) * (-y * y / 16.0).exp();
        Ok(())
    };
    let dpd = Dpd::from_fn(&setup, Scale::new(5.0, 5), gaussian).unwrap();
    let table = Table::new(&dpd, [5.0, 20.0], None).unwrap();
    let process = filled(1, &[Fill::new(0, [Gluon; 2], [0.01, 0.02], 10.0, 1.0)]);
    let found = Collision::new(&table, &table).unwrap().cross_section(Term::All, &process, None);
    let found = found.unwrap();
    assert!(found.total().value > 0.0 && found.sigma_eff_mb([&[0], &[0]]).is_nan());
    assert!(found.notes.iter().any(|note| note.contains("has no PDFs")), "{:?}", found.notes);
}

#[test]
fn a_product_of_pdfs_gives_its_geometric_sigma_eff() {
    let pp = collision(
        "model = { parts = 'intrinsic', r = 0, mu0 = 50, sigma_eff_mb = 15 }\ncollision.y_min = 1e-4",
    );
    let mut events = events(&pp, 9, 30, 2, |_| 50.0);
    // Far from the step at x1 + x2 = 1.
    events.retain(|event| event.x.iter().all(|&x| x < 0.01));
    let prediction = pp.cross_section(Term::All, &filled(2, &events), None).unwrap();
    assert!((prediction.sigma_eff_mb([&[0, 1], &[1]]) / 15.0 - 1.0).abs() < 1e-4);
}

#[test]
fn a_scale_factor_moves_the_pdfs_but_not_y_min_and_takes_its_variation() {
    let pp = collision("");
    let central = events(&pp, 10, 20, 1, |_| 40.0);
    let mut process = filled(1, &central);
    let mut fixed_cut = pp.clone();
    fixed_cut.set("y_min", pp.y_min([40.0; 2])).unwrap();
    let moved: Vec<_> =
        central.iter().map(|e| Fill::new(0, e.partons, e.x, 80.0, e.weight)).collect();
    let expected = fixed_cut
        .cross_section(Term::All, &filled(1, &moved), Some(&process.multiply(0.5).unwrap()))
        .unwrap();
    let found = pp.varied_cross_section(Term::All, &process, None, [2.0, 1.0]).unwrap();
    assert_all_close(&found.double, &expected.double, 1e-6);

    let before = singles(&pp, &process.with_scale_factor(2.0).unwrap())[0];
    process.set_variation(2.0, &process.multiply(3.0).unwrap()).unwrap();
    process.add(&filled(1, &central)).unwrap();
    assert_all_close(
        &[singles(&pp, &process.with_scale_factor(2.0).unwrap())],
        &[vec![4.0 * before]],
        1e-12,
    );
    assert_refused(process.with_scale_factor(1.5), "[2.0], but not for 1.5");

    let mut both_ways = process.clone();
    both_ways.set_variation(0.5, &process).unwrap();
    both_ways.add(&process).unwrap();
    assert_eq!(both_ways.variations(), [2.0]);

    let mut halved = filled(1, &central);
    halved.set_variation(0.5, &process).unwrap();
    assert_refused(halved.add(&process), "[0.5] and [2.0]");

    let mut varied_alone = Process::new(1).unwrap();
    varied_alone.set_variation(2.0, &process).unwrap();
    let mut doubled = varied_alone.with_scale_factor(2.0).unwrap();
    doubled.add(&process.with_scale_factor(2.0).unwrap()).unwrap();
    assert_refused(doubled.with_scale_factor(0.5), "not for 1.0");
    let far = filled(1, &central).with_scale_factor(50.0).unwrap();
    assert_refused(far.with_scale_factor(50.0), "0.01 to 100");
    assert_refused(far.multiply(1e200), "overflow");
}

#[test]
fn weight_off_the_grid_at_low_scales_or_near_the_boundary_is_reported() {
    let pp = collision("");
    let pdf = pp.tables()[0].pdf().unwrap();
    let shares = |x: f64, mu: f64| {
        let event = |bin, x: f64, mu: f64, pb: f64| {
            let xf = |x: f64| pdf.xf(Gluon, x.max(1e-4), mu.max(1.0), None).unwrap();
            Fill::new(bin, [Gluon; 2], [x, 0.01], mu, pb / (xf(x) * xf(0.01)))
        };
        let odd = filled(2, &[event(0, 0.01, 50.0, 3.0), event(1, x, mu, 1.0)]);
        let found = pp
            .cross_section(Term::All, &odd, Some(&filled(1, &[event(0, 0.4, 50.0, 1.0)])))
            .unwrap();
        assert!(found.notes.iter().all(|note| pp.notes().contains(note)));
        let kept = pp.notes();
        pp.cross_section(Term::All, &filled(1, &[event(0, 0.01, 50.0, 1.0)]), None).unwrap();
        assert_eq!(pp.notes(), kept);
        pp.reset_counts();
        assert!(found.notes.iter().all(|note| !pp.notes().contains(note)));
        (found.shares, found.notes.join("\n"))
    };
    let (sound, notes) = shares(0.01, 50.0);
    assert_eq!((sound.off_grid, sound.low_scale, notes.as_str()), (0.0, 0.0, ""));
    let (small_x, notes) = shares(1e-7, 50.0);
    assert!(
        (small_x.off_grid - 0.25).abs() < 1e-3
            && notes.contains("100.0% of its bin 1, lies off the grids"),
        "{notes}"
    );
    let (low, notes) = shares(0.01, 2.0);
    assert!((low.low_scale - 0.25).abs() < 1e-3 && notes.contains("does not hold"), "{notes}");
    assert!(shares(0.01, 0.15).0.off_grid > 0.01);
    let (rim, notes) = shares(0.5, 50.0);
    assert!(rim.near_boundary > 0.1 && notes.contains("x1 + x2 = 1"), "{notes}");
}

#[test]
fn a_fill_that_the_nodes_near_x_1_get_wrong_comes_with_a_note() {
    let pp = collision("");
    let pdf = pp.tables()[0].pdf().unwrap();
    let event = |bin, x: [f64; 2]| {
        let xf = x.map(|x| pdf.xf(Gluon, x, 50.0, None).unwrap());
        Fill::new(bin, [Gluon; 2], x, 50.0, 1.0 / (xf[0] * xf[1]))
    };
    let is_told = |notes: Vec<String>| notes.join("").contains("close to x = 1");
    for (x, expected) in [(0.5, false), (0.8, false), (0.9, true), (0.95, true), (0.99, true)] {
        for x in [[x, 0.01], [0.01, x]] {
            let process = filled(2, &[event(0, [0.01; 2]), event(1, x)]);
            pp.reset_counts();
            let single = singles(&pp, &process)[1];
            assert_eq!(is_told(pp.notes()), expected, "{x:?}");
            assert!(expected || (single - 1.0).abs() < 0.02, "{x:?} gives {single}");
            let both = pp.cross_section(Term::All, &process, None).unwrap();
            assert_eq!(is_told(both.notes), expected, "{x:?}");
        }
    }
    // Its weights reach x = 1, but hardly any of its cross section does.
    let w = Process::boson(Boson::WPlus, 13e3, &LeptonCuts::default()).unwrap();
    pp.reset_counts();
    singles(&pp, &w);
    assert!(!is_told(pp.notes()));
}

#[test]
fn what_cannot_be_is_refused_with_its_cause() {
    let pp = collision("");
    let mut process = Process::new(2).unwrap();
    for (fill, cause) in [
        (Fill::new(2, [Up; 2], [0.1; 2], 10.0, 1.0), "bins 0 to 1"),
        (Fill::new(0, [Up; 2], [0.1, 1.5], 10.0, 1.0), "at most 1"),
        (Fill::new(0, [Up; 2], [f64::NAN, 0.1], 10.0, 1.0), "above 0"),
        (Fill::new(0, [Up; 2], [0.1; 2], -1.0, 1.0), "mu = -1.0"),
        (Fill::new(0, [Up; 2], [0.1; 2], 10.0, f64::INFINITY), "weight is inf"),
    ] {
        assert_refused(process.fill(&fill), cause);
    }
    assert_eq!(pp.cross_section(Term::All, &process, None).unwrap().double, [[0.0; 2]; 2]);
    assert_refused(Process::new(0), "1 to 1000");
    assert_refused(process.add(&Process::new(3).unwrap()), "2 and 3 bins");

    process.fill(&Fill::new(0, [Up; 2], [0.1; 2], 10.0, 1.0)).unwrap();
    let described = |sqrt_s, second| {
        let mut info = ProcessInfo::default();
        info.sqrt_s = Some(sqrt_s);
        info.beams = Some([Hadron::Proton, second]);
        let mut process = process.clone();
        process.set_info(info).map(|()| process).unwrap()
    };
    let [lhc, other, tevatron] = [
        described(13e3, Hadron::Proton),
        described(7e3, Hadron::Proton),
        described(1960.0, Hadron::Antiproton),
    ];
    assert_refused(pp.cross_section(Term::All, &lhc, Some(&other)), "7000 GeV");
    assert_refused(lhc.clone().add(&other), "7000 GeV");
    assert_refused(pp.cross_section(Term::All, &tevatron, None), "collision.second_beam");

    let table = pp.tables()[0];
    table.xxf([Up; 2], 0.1, 0.1, 1.0, [10.0; 2]).unwrap();
    let compact = table.compact().unwrap();
    assert_refused(
        Collision::new(&compact, &compact).unwrap().cross_section(Term::All, &process, None),
        "compact",
    );
}
