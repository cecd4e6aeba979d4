//! From a set's keys to a theory, and from its lowest scale upwards.

use chebdpd::Parton::{Charm, Gluon};
use chebdpd::Polarization::Unpolarized;
use chebdpd::{Approximation, Dpd, Parts};

use super::*;

const NEVER: f64 = f64::INFINITY;

#[test]
fn the_number_of_flavors_is_inferred_when_it_is_missing_or_nonsense() {
    let toy = Toy::of(&les_houches(Order::Lo, Unpolarized), "", |xf| xf);
    for (key, top) in
        [("", NEVER), ("0", NEVER), ("11", NEVER), ("five", NEVER), ("4", NEVER), ("6", 172.9)]
    {
        toy.set_keys(&format!("OrderQCD: 0\nNumFlavors: {key}"));
        assert_eq!(toy.pdf().theory().unwrap().masses()[1..], [4.5, top], "{key}");
    }
}

#[test]
fn a_card_overrides_keys_before_they_are_judged() {
    let toy = Toy::of(&les_houches(Order::Lo, Unpolarized), "OrderQCD: 0", |xf| xf);
    let sound = toy.card("").unwrap().setup.theory;
    for (broken, key, value) in [
        ("OrderQCD: 7", "order", "'LO'"),
        ("OrderQCD:", "order", "'LO'"),
        ("MBottom: 1", "masses", "[1.4142135623730951, 4.5, inf]"),
        ("MCharm: 0", "masses", "[1.4142135623730951, 4.5, inf]"),
        ("ThresholdCharm: none", "matching_scales", "[1.4142135623730951, 4.5, inf]"),
        ("AlphaS_Reference: -1", "alphas", "0.35\nalphas_scale = 1.414213562"),
    ] {
        toy.set_keys(&format!("OrderQCD: 0\n{broken}"));
        assert_fails(toy.card(""), &format!("or give {key} in the card"));
        let card = toy.card(&format!("{key} = {value}")).unwrap();
        assert_eq!(card.setup.theory, sound, "{broken}");
        assert!(card.dpd().is_ok());
    }
    toy.set_keys("OrderQCD: 3");
    let theory = toy.card("approximation = 'b'").unwrap().setup.theory;
    assert_eq!((theory.order(), theory.approximation()), (Order::N3lo, Approximation::B));
    assert_fails(toy.card("order = 'NNLO'\napproximation = 'A'"), "but the order is NNLO");
}

#[test]
fn the_coupling_follows_its_own_masses_and_flavors() {
    let toy = Toy::of(&les_houches(Order::Lo, Unpolarized), "", |xf| xf);
    let all_six = "AlphaS_MUp: 0\nAlphaS_MDown: 0\nAlphaS_MStrange: 0\nAlphaS_MCharm: 2\n\
                   AlphaS_MBottom: 8\nAlphaS_MTop: 170";
    let root = 2_f64.sqrt();
    for (keys, [c, b]) in [
        ("", [root, 4.5]),
        ("AlphaS_MBottom: 8", [root, 4.5]),
        ("AlphaS_MBottom: 8\nMBottom:", [root, 8.0]),
        ("AlphaS_NumFlavors: 4", [root, 100.0]),
        (all_six, [2.0, 8.0]),
    ] {
        toy.set_keys(&format!("OrderQCD: 0\n{keys}"));
        // One loop: 1/alpha_s grows by (33 - 2 nf)/(6 pi) for each unit of ln mu.
        let logs = 27.0 * (c / root).ln() + 25.0 * (b / c).ln() + 23.0 * (100.0 / b).ln();
        let expected = 1.0 / (1.0 / 0.35 + logs / (6.0 * std::f64::consts::PI));
        assert_close(toy.pdf().alphas(100.0).unwrap(), expected, 1e-8);
    }
}

#[test]
fn a_set_that_starts_on_a_threshold_is_matched_from_the_side_that_it_holds() {
    let exact = les_houches(Order::Nnlo, Unpolarized);
    let root = 2_f64.sqrt();
    // Its first knot is the threshold, rounded either way.
    for (start, nf) in [(root, 3), (root + 4e-6, 3), (root, 4), (root - 4e-6, 4), (root - 4e-6, 3)]
    {
        let toy = Toy::new("OrderQCD: 2");
        let scales = [Scale::new(start, nf), SCALES[1], SCALES[2]];
        toy.write(0, "", 1e-4, &scales, |x, at| exact.xf_all(x, at.mu, Some(at.nf)).unwrap());
        let card = toy.card("").unwrap();
        let (evolved, theory) = (card.evolved_pdf().unwrap(), card.setup.theory);
        let [from_set, expected] = [&card.pdf, &exact].map(|pdf| {
            let mut model = card.model.clone();
            model.mu0 = Some(start);
            let dpd = Dpd::from_model(&card.setup, &model, Parts::Intrinsic, pdf).unwrap();
            dpd.evolve([theory.scale(3.0); 2]).unwrap()
        });
        for parton in [Charm, Gluon] {
            let xf = |pdf: &Pdf| pdf.xf(parton, 0.01, 3.0, None).unwrap();
            assert_close(xf(&evolved), xf(&exact), 1e-3);
            let xxf = |dpd: &Dpd| dpd.xxf([parton; 2], 0.01, 0.003, 0.5).unwrap();
            assert_close(xxf(&from_set), xxf(&expected), 2e-3);
        }
    }
}

#[test]
fn a_polarized_set_that_starts_higher_moves_the_start_of_the_card_s_pdf() {
    let toy = Toy::of(&les_houches(Order::Lo, Unpolarized), "OrderQCD: 0", |xf| xf);
    let (helicity, later) = (les_houches(Order::Lo, Polarization::Longitudinal), Toy::new(""));
    later.write(0, "", 1e-4, &SCALES[1..], |x, at| helicity.xf_all(x, at.mu, None).unwrap());
    let keys = format!(
        "polarizations = 'longitudinal'\nmodel.longitudinal_pdf = '{}'",
        later.path().display()
    );
    for (parts, mu0) in [("both", 10.0), ("splitting", SCALES[0].mu)] {
        let card = toy.card(&format!("{keys}\nmodel.parts = '{parts}'")).unwrap();
        let pdfs = [card.evolved_pdf().unwrap(), card.dpd().unwrap().pdf().unwrap()];
        assert_eq!(pdfs.map(|pdf| pdf.starting_scale()), [mu0; 2]);
    }
}

#[test]
fn a_zero_crossing_does_not_read_as_a_large_deviation() {
    let exact = les_houches(Order::Lo, Unpolarized);
    let toy = Toy::new("OrderQCD: 0");
    // The grid's bottom quark is nearly zero where the true one is below 0.2% of the up quark.
    toy.write(0, "", 1e-4, &SCALES, |x, at| {
        let mut xf = exact.xf_all(x, at.mu, Some(at.nf)).unwrap();
        let [bottom, up] = [Parton::Bottom, Parton::Up].map(Parton::slot);
        if xf[bottom] < 0.002 * xf[up] {
            xf[bottom] *= 1e-6;
        }
        xf
    });
    let deviations = toy.pdf().evolution_deviation(100.0, [1e-3, 0.6]).unwrap();
    assert!((0.1..0.21).contains(&deviations[Parton::Bottom.slot()]), "{deviations:?}");
    assert!(deviations[Gluon.slot()] < 1e-3);
}
