//! Notes: an ordinary set gets none.

use chebdpd::Parton::{Down, Gluon, Up};
use chebdpd::Polarization::Unpolarized;

use super::*;

#[track_caller]
fn assert_notes(toy: &Toy, keys: &str, expected: &[&str]) {
    let notes = toy.card(keys).unwrap().dpd().unwrap().notes();
    assert_eq!(notes.len(), expected.len(), "{notes:?}");
    for (note, words) in notes.iter().zip(expected) {
        assert!(words.split('…').all(|part| note.contains(part)), "{note}");
    }
}

#[test]
fn a_pdf_that_strays_is_named_with_its_cure() {
    let exact = les_houches(Order::Lo, Unpolarized);
    let toy = Toy::of(&exact, "OrderQCD: 0", |xf| xf);
    assert_notes(&toy, "", &[]);
    assert_notes(&toy, "order = 'NLO'", &["strays…not the set's", "the coupling differs"]);

    // Evolution is linear, so a start that is too high stays so by the same factor.
    for (factor, expected) in [(1.019, &[][..]), (1.03, &["by 3.0% for…model.mu0 = 10 brings"])] {
        toy.write(0, "", 1e-4, &SCALES, |x, at| {
            let factor = if at.nf == 3 { factor } else { 1.0 };
            exact.xf_all(x, at.mu, Some(at.nf)).unwrap().map(|xf| factor * xf)
        });
        assert_notes(&toy, "", expected);
        assert_notes(&toy, "model.mu0 = 10", &[]);
    }
    toy.write(0, "", 1e-4, &SCALES, |x, at| {
        let mut xf = exact.xf_all(x, at.mu, Some(at.nf)).unwrap();
        xf[Gluon.slot()] /= if at.mu > 50.0 && (0.099..0.105).contains(&x) { 1.1 } else { 1.0 };
        xf
    });
    assert_notes(&toy, "", &["by 10.0% for g at x = 1.0e-1 and 100 GeV…check the set's"]);
}

#[test]
fn what_is_not_a_proton_is_named() {
    let exact = les_houches(Order::Lo, Unpolarized);
    let toy = Toy::of(&exact, "", |xf| xf);
    for (key, expected) in [
        ("Particle: 2212", &[][..]),
        ("SetDesc: a fit of the nucleon with nuclear corrections", &[]),
        ("Particle: 1000822080", &["its Particle is 1000822080…per nucleon"]),
        ("SetDesc: a proton in the nucleus (208, 82)", &["names a nucleus"]),
    ] {
        toy.set_keys(&format!("OrderQCD: 0\n{key}"));
        assert_notes(&toy, "", expected);
    }
    let neutron = Toy::of(&exact, "OrderQCD: 0\nParticle: 2212", |mut xf| {
        xf.swap(Up.slot(), Down.slot());
        xf.swap(Up.anti().slot(), Down.anti().slot());
        xf
    });
    assert_notes(&neutron, "", &["1.0 u and 2.0 d valence quarks"]);
}

#[test]
fn a_coupling_that_is_not_the_set_s_is_named() {
    let exact = les_houches(Order::Lo, Unpolarized);
    let toy = Toy::of(&exact, "", |xf| xf);
    let [low, high] = [10.0, 100.0].map(|mu| exact.alphas(mu).unwrap());
    let table = |low: f64| format!("MZ: 100\nAlphaS_Qs: [10, 100]\nAlphaS_Vals: [{low}, {high}]");
    for (keys, expected) in [
        (table(low), &[][..]),
        (table(1.02 * low), &["differs from the set's table…at 10.00 GeV"]),
        ("AlphaS_OrderQCD: 0".into(), &[]),
        ("AlphaS_OrderQCD: 1".into(), &["does not follow AlphaS_OrderQCD = 1"]),
        ("AlphaS_NumFlavors: 4".into(), &["differs from the set's own running"]),
        ("AlphaS_Qs: [1, 2]\nAlphaS_Vals: [0.3]".into(), &["not used…AlphaS_Vals has 1 entries"]),
    ] {
        toy.set_keys(&format!("OrderQCD: 0\n{keys}"));
        assert_notes(&toy, "", expected);
    }
}

#[test]
fn msbar_masses_are_named_where_they_matter() {
    let exact = les_houches(Order::Nnlo, Unpolarized);
    let toy = Toy::of(&exact, "", |xf| xf);
    let [at_mass, high] = [4.5, 100.0].map(|mu| exact.alphas(mu).unwrap());
    let table = |step: f64| {
        let below = at_mass / (1.0 + step * (at_mass / std::f64::consts::PI).powi(2));
        let low = exact.alphas(10.0).unwrap();
        format!(
            "MZ: 100\nAlphaS_Qs: [4.5, 4.5, 10, 100]\nAlphaS_Vals: [{below}, {at_mass}, {low}, {high}]"
        )
    };
    for (keys, expected) in [
        (table(7.0 / 24.0), &[][..]),
        (table(-11.0 / 72.0), &["MSbar"]),
        ("MassScheme: MSbar".into(), &["MSbar"]),
    ] {
        toy.set_keys(&format!("OrderQCD: 2\n{keys}"));
        assert_notes(&toy, "", expected);
    }
}
