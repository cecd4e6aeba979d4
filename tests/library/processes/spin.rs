use chebdpd::Parton::{AntiDown, AntiUp, Down, Gluon, Up};
use chebdpd::{Card, Collision, Dpd, Fill, Parton, Scale, Term};

use super::pairs::{all_pairs, paired};
use super::{SMALL, assert_all_close, collision, events, filled};
use crate::physics::assert_refused;

const SIGNS: &str = "model.spin_correlation = { qq = -1, qqbar = 1, qg = 0.5, gg = -0.25 }\n";
const HELICITIES: &str = "collision.helicities = true\n";
const X: [f64; 4] = [0.01, 0.03, 0.02, 0.005];
const MU: [f64; 2] = [80.4, 20.0];

#[test]
fn every_intrinsic_form_starts_as_that_multiple_and_keeps_it_in_a_file() {
    let path = tempfile::NamedTempFile::new().unwrap().into_temp_path();
    for form in ["product", "valence", "sum_rules"] {
        let keys = format!(
            "{SMALL}{SIGNS}grid.y = 1\nmodel.parts = 'intrinsic'\nmodel.mu0 = 3\nmodel.intrinsic = '{form}'\n"
        );
        let [plain, spin] = ["", "polarizations = 'longitudinal'"]
            .map(|more| (keys.clone() + more).parse::<Card>().unwrap().dpd().unwrap());
        assert_eq!(spin.scales(), [Scale::new(3.0, 4); 2]);
        spin.save(&path).unwrap();
        assert_eq!(std::fs::read(&path).unwrap()[8], 3);
        let spin = Dpd::load(&path).unwrap();
        for (pair, factor) in [
            ([Up, Up], -1.0),
            ([AntiUp, AntiDown], -1.0),
            ([Down, AntiUp], 1.0),
            ([Gluon, AntiUp], 0.5),
            ([Gluon; 2], -0.25),
        ] {
            let values = |dpd: &Dpd| {
                [
                    dpd.xxf(pair, 0.01, 0.1, 1.0).unwrap(),
                    dpd.xxf_direct(pair, 0.01, 0.1, 1.0).unwrap().value,
                ]
            };
            assert_all_close(
                &[values(&spin).into()],
                &[values(&plain).map(|value| factor * value).into()],
                1e-10,
            );
        }
    }
}

#[test]
fn a_weight_is_the_sum_of_four_collisions_also_from_a_file() {
    let beams = ["", "polarizations = 'longitudinal'"]
        .map(|more| collision(&format!("{SIGNS}{more}")).tables()[0].clone());
    let ppbar = collision(&format!("{SIGNS}{HELICITIES}collision.second_beam = 'antiproton'"));
    let path = tempfile::NamedTempFile::new().unwrap().into_temp_path();
    ppbar.save(&path).unwrap();
    let saved = Collision::open(&path).unwrap();
    let pids = [2, -2, 2, -2];
    let [[uu, ul], [lu, ll]] = beams.each_ref().map(|a| {
        beams.each_ref().map(|b| {
            let pair = Collision::new(a, &b.conjugate()).unwrap();
            let subtracted = pair.subtracted_weight(pids, [0; 4], X, MU).unwrap();
            [pair.weight_by_pids(pids, X, MU, None).unwrap(), subtracted]
        })
    });
    for helicities @ [a1, a2, b1, b2] in
        [[1, 1, 1, 1], [1, -1, 1, 1], [-1, -1, -1, 1], [-1, 1, 1, -1], [1, 0, 1, -1], [0; 4]]
    {
        let [a, b] = [a1 * a2, b1 * b2].map(f64::from);
        let expected = [0, 1].map(|n| uu[n] + a * lu[n] + b * ul[n] + a * b * ll[n]);
        for ppbar in [&ppbar, &saved] {
            let weight = ppbar.weight_with_helicities(pids, helicities, X, MU, None).unwrap();
            let subtracted = ppbar.subtracted_weight(pids, helicities, X, MU).unwrap();
            assert_all_close(&[vec![weight, subtracted]], &[expected.into()], 1e-10);
        }
    }
    assert_refused(ppbar.weight_with_helicities(pids, [9, 1, 1, 1], X, MU, None), "-1, 0 or 1");
}

#[test]
fn processes_with_helicities_give_the_sum_over_all_pairs_of_weights() {
    let pp = collision(&format!("{SIGNS}{HELICITIES}"));
    let pdf = pp.tables()[0].pdf().unwrap();
    let mut random = fastrand::Rng::with_seed(1);
    let mut events = events(&pp, 1, 12, 2, |_| 10.0);
    let unpolarized = pp.cross_section(Term::All, &filled(2, &events), None).unwrap();
    assert!(unpolarized.notes[0].contains("no helicities"));
    for event in &mut events {
        event.helicities = [random.i8(-1..=1), random.i8(-1..=1)];
    }
    let luminosity = |a: &Fill, b: &Fill| {
        let (partons, x) = (paired(a.partons, b.partons), paired(a.x, b.x));
        let helicities = paired(a.helicities, b.helicities).map(i32::from);
        let weight =
            pp.weight_with_helicities(partons.map(Parton::pid), helicities, x, [10.0; 2], None);
        0.5 * weight.unwrap()
            * (0..4).map(|n| pdf.xf(partons[n], x[n], 10.0, None).unwrap() / x[n]).product::<f64>()
    };
    let found = pp.cross_section(Term::All, &filled(2, &events), None).unwrap();
    assert_all_close(&found.double, &all_pairs([2; 2], [&events; 2], luminosity), 2e-4);
    assert!((found.double[0][0] / unpolarized.double[0][0] - 1.0).abs() > 2e-3);
}

#[test]
fn keys_that_contradict_each_other_are_refused() {
    for (keys, cause) in [
        ("model.spin_correlation = 1.5", "from -1 to 1"),
        ("model.spin_correlation = { gq = 1 }", "unknown key"),
        (
            "model.spin_correlation = 1\nmodel.longitudinal_pdf = 'les_houches'\ncollision.helicities = true",
            "only one",
        ),
        (
            "polarizations = 'transverse'\ncollision.helicities = true",
            "leave the beams unpolarised",
        ),
        ("order = 'N3LO'\ncollision.helicities = true", "highest_available"),
    ] {
        assert_refused(keys.parse::<Card>(), cause);
    }
}
