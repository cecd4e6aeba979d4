//! Every integral over y counts the points at which the model does not hold.

use chebdpd::Parton::{AntiDown, AntiUp, Bottom, Charm, Gluon, Up};
use chebdpd::{BandKind, Collision, Counts, Estimate, Fill, Process, Scale, Study, Table, Term};

use super::{B0, MU, X, assert_close, card, collision, matrix};

/// Below b0/y_max = 2.25 GeV.
const LOW: [f64; 2] = [2.0, 80.0];

#[test]
fn every_call_of_a_collision_counts_a_scale_below_the_model() {
    let pp = collision("");
    let gg = matrix(&[(0, 0, 1.0)]);
    let mut shares = vec![gg; 169];
    for (mu, expected) in [(MU, 0), (LOW, 8)] {
        pp.weight([Gluon; 4], X, mu).unwrap();
        pp.subtracted_weight([21; 4], [0; 4], X, mu).unwrap();
        pp.luminosity(Term::All, [Gluon; 4], X, mu).unwrap();
        pp.sigma_eff(&[[Gluon; 4].into()], X, mu).unwrap();
        pp.sum(Term::All, &gg, &gg, X, mu).unwrap();
        pp.sum_many(Term::All, &[gg], &[gg], &[X], [&[mu[0]], &[mu[1]]], &mut [0.0]).unwrap();
        pp.shares(Term::All, &gg, &gg, X, mu, shares.as_chunks_mut().0.try_into().unwrap())
            .unwrap();
        pp.sample(&gg, &gg, X, mu, [0.5; 2]).unwrap();
        assert_eq!(pp.counts().low_scale, expected);
        assert_eq!(pp.notes().join("").contains("does not hold"), expected > 0);
    }
    assert!(pp.counts().to_string().contains("8 at scales where the model does not hold"));
}

#[test]
fn so_does_every_integral_of_a_table_and_of_a_dpd() {
    let table = card("").table().unwrap();
    let pdf = table.pdf().unwrap();
    let sum = [[Gluon; 4].into()];
    assert_close(table.source().unwrap().lowest_scale(), B0 / 0.5, 1e-12);
    for (mu, expected) in [(80.0, [0, 0]), (2.0, [4, 5])] {
        let dpd = table.dpd().evolve([Scale::new(mu, table.nf(mu).unwrap()); 2]).unwrap();
        let mut out = [Estimate::default()];
        table.luminosity(&table, &sum, X, [mu; 2], 0.6).unwrap();
        table.luminosity_many(&table, &sum, &[X], [&[mu], &[mu], &[0.6]], &mut out).unwrap();
        table.sigma_eff(&table, &pdf, &sum, X, [mu; 2], 0.6).unwrap();
        table.integrated_f([Gluon; 2], 0.01, 0.02, [mu; 2], 0.6).unwrap();
        dpd.luminosity(&dpd, &sum, X, 0.6).unwrap();
        dpd.luminosity_estimate(&dpd, &sum, X, 0.6).unwrap();
        dpd.sigma_eff(&dpd, &pdf, &sum, X, 0.6).unwrap();
        dpd.integrated_f([Gluon; 2], 0.01, 0.02, 0.6).unwrap();
        dpd.msbar_f(&pdf, [Gluon; 2], 0.01, 0.02, 2.0).unwrap();
        assert_eq!([table.counts().low_scale, dpd.counts().low_scale], expected);
        assert_eq!(dpd.notes().is_empty(), expected[1] == 0);
        assert!(dpd.evolve([Scale::new(80.0, 5); 2]).unwrap().notes().is_empty());
    }
}

#[test]
fn a_negative_result_warns_unless_spin_or_the_users_signs_explain_it() {
    let negated = card("").dpd().unwrap().multiply(-1.0).unwrap();
    negated.integrated_f([Up, Up], 0.01, 0.02, 0.5).unwrap();
    assert_eq!(negated.counts().negative, 1);
    assert!(negated.notes()[0].contains("negative"));

    let pp = collision("");
    let [plus, minus] = [1.0, -1.0].map(|sign| matrix(&[(0, 0, sign)]));
    assert!(pp.sum(Term::All, &plus, &minus, X, MU).unwrap() < 0.0);
    let polarized = collision("polarizations = 'longitudinal'");
    assert!(polarized.weight([Up, Gluon, AntiUp, Gluon], X, MU).unwrap() != 0.0);
    assert!(polarized.weight([Up, Gluon, AntiUp, Up], X, MU).unwrap() < 0.0);
    for collision in [pp, polarized] {
        assert!(collision.counts().warnings_since(&Counts::default()).is_empty());
    }
}

#[test]
fn a_result_is_counted_when_a_finite_change_of_y_min_shows_that_it_sets_it() {
    for partons in [[Up, AntiUp, AntiUp, Up], [Gluon; 4], [Up, Up, AntiDown, AntiDown]] {
        let [pp, shifted] = ["", "collision.nu_factor = 1.01"].map(collision);
        let [usual, more] =
            [&pp, &shifted].map(|c| c.luminosity(Term::All, partons, X, MU).unwrap());
        assert_eq!(pp.counts().cutoff_sensitive, u64::from(more / usual > 1.005), "{partons:?}");
    }
}

#[test]
fn a_study_tells_what_was_odd_in_any_copy_of_its_varied_collisions() {
    let study = Study::new(&card("collision.odd_events = 'zero'")).unwrap();
    let notes_after = |mu: [f64; 2]| {
        let mut kept = Vec::new();
        let weight = |pp: &Collision, [k1, k2]: [f64; 2]| {
            let copy = pp.with_tables(|[a, b]| Ok([a.clone(), b.conjugate()]))?.clone();
            let weight = copy.weight([Gluon; 4], X, [k1 * mu[0], k2 * mu[1]])?;
            kept.push(copy);
            Ok(vec![weight])
        };
        study.band(BandKind::Scales, weight).unwrap();
        study.notes().join("\n")
    };
    assert_eq!(notes_after(MU), "");
    // The table does not reach twice the first scale.
    let notes = notes_after([100.0, 60.0]);
    assert!(notes.contains("lay off the grids") && !notes.contains("not hold"), "{notes}");
    assert!(notes_after([4.2, 60.0]).contains("the model does not hold"));
    assert_eq!(study.collision().counts().points, 0);
}

#[test]
fn a_collision_of_tables_tells_that_it_ignores_their_cards_collision() {
    let is_told = |pp: Collision| pp.notes().join("").contains("[collision] section is not used");
    for (keys, differs) in [
        ("", false),
        ("collision.second_beam = 'proton'", false),
        ("collision.second_beam = 'antiproton'", true),
        ("collision.nu_factor = 2", true),
        ("collision.helicities = true", true),
    ] {
        let table = card(keys).table().unwrap();
        assert_eq!(is_told(Collision::new(&table, &table.conjugate()).unwrap()), differs, "{keys}");
        let pp = collision(keys);
        let of_dpd = Table::new(&card(keys).dpd().unwrap(), [5.0, 50.0], None).unwrap();
        for table in [pp.tables()[0], &of_dpd] {
            assert_eq!(is_told(Collision::new(table, table).unwrap()), differs, "{keys}");
        }
        assert!(!is_told(pp.with_tables(|[a, b]| Ok([a.clone(), b.conjugate()])).unwrap()));
    }
}

#[test]
fn a_weight_tells_of_a_quark_that_the_dpd_lacks_and_of_a_scale_too_high_for_colour() {
    let four = collision("table.nf = 4");
    for (quark, expected) in [(Charm, false), (Bottom, true)] {
        let weight = four.weight_with_xf([Gluon, Gluon, Gluon, quark], X, MU, [1.0; 4]).unwrap();
        assert_eq!([weight == 0.0, four.warnings().join("").contains("table.nf")], [expected; 2]);
    }
    // The second scattering has a mass of 12.2 GeV.
    let colours = collision("collision = { colourless = true, sqrt_s = 1000 }");
    for (mu, expected) in [(36.0, false), (37.0, true)] {
        colours.weight([Gluon; 4], X, [14.0, mu]).unwrap();
        assert_eq!(colours.warnings().join("").contains("far above the mass"), expected);
    }
    for (mu, expected) in [(30.0, false), (45.0, true)] {
        let mut process = Process::new(2).unwrap();
        process.fill(&Fill::new(1, [Gluon; 2], [X[1], X[3]], 12.0, 1e-3)).unwrap();
        process.fill(&Fill::new(0, [Gluon; 2], [X[1], X[3]], mu, 1.0)).unwrap();
        let notes = colours.cross_section(Term::All, &process, None).unwrap().notes;
        assert_eq!(notes.join("").contains("far above the mass"), expected);
    }
    let singlet = collision("collision = { colourless = true, sqrt_s = 1000, family = 'singlet' }");
    singlet.weight([Gluon; 4], X, MU).unwrap();
    assert!(singlet.warnings().is_empty());
}
