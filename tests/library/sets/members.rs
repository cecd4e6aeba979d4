//! Uncertainties, on sets whose members are known multiples of one.

use chebdpd::Parton::Gluon;
use chebdpd::Polarization::Unpolarized;
use chebdpd::Uncertainty;

use super::*;

/// The 95% quantile of the normal distribution.
const Z_90: f64 = 1.6448536269514722;

fn multiples(keys: &str, factors: &[f64]) -> Toy {
    let pdf = les_houches(Order::Lo, Unpolarized);
    let toy = Toy::new(&format!("OrderQCD: 0\nNumMembers: {}\n{keys}", factors.len()));
    for (member, factor) in factors.iter().enumerate() {
        toy.write(member, "", 1e-4, &SCALES[..2], |x, at| {
            pdf.xf_all(x, at.mu, Some(at.nf)).unwrap().map(|xf| factor * xf)
        });
    }
    toy
}

#[test]
fn members_combine_by_the_error_type() {
    let factors = [1.0, 1.03, 0.98, 1.04, 1.01, 0.88, 1.05];
    let toy = multiples("", &factors);
    let pdf = toy.pdf();
    let gluon = |n| pdf.member(n).unwrap().xf(Gluon, 0.1, 5.0, None).unwrap();
    let values: Vec<_> = (0..pdf.members().unwrap()).map(|n| gluon(n) / gluon(0)).collect();
    // The squares of the two errors, in per cent.
    for (keys, central, plus, minus) in [
        ("hessian", 1.0, 9.0 + 16.0 + 25.0, 4.0 + 144.0),
        ("hessian\nErrorConfLevel: 90", 1.0, 50.0 / Z_90.powi(2), 148.0 / Z_90.powi(2)),
        ("hessian+as\nErrorConfLevel: 95.4499736104", 1.0, 50.0 / 4.0, 148.0 / 4.0),
        ("symmHessian", 1.0, 199.0, 199.0),
        ("symmhessian+as", 1.0, 30.0 + 25.0, 30.0 + 144.0),
        ("symmhessian+as+mc", 1.0, 13.0 + 16.0 + 25.0, 13.0 + 144.0),
        ("symmhessian+as*mc", 1.0, 13.0 + 25.0, 13.0 + 144.0),
        ("symmhessian+$a+#b", 1.0, 30.0 + 144.0 + 25.0, 30.0 + 144.0),
        (
            "replicas\nErrorConfLevel: 90",
            5.99 / 6.0,
            (199.0 - 1.0 / 6.0) / 5.0,
            (199.0 - 1.0 / 6.0) / 5.0,
        ),
        ("replicas+as", 1.015, 7.0 + 3.5 * 3.5, 7.0 + 13.5 * 13.5),
    ] {
        toy.set_keys(&format!("NumMembers: 7\nErrorType: {keys}"));
        let found: Uncertainty = toy.pdf().uncertainty(&values).unwrap();
        assert_close(found.central, central, 1e-12);
        assert_close(found.plus, 0.01 * f64::sqrt(plus), 1e-9);
        assert_close(found.minus, 0.01 * f64::sqrt(minus), 1e-9);
    }
}

#[test]
fn uncertainties_scale_and_shift_with_the_values() {
    let (toy, mut rng) = (multiples("", &[1.0]), fastrand::Rng::with_seed(5));
    for kind in ["hessian+as", "symmhessian+$as", "replicas+as*mc"] {
        toy.set_keys(&format!("NumMembers: 21\nErrorType: {kind}"));
        let pdf = toy.pdf();
        for _ in 0..50 {
            let values: Vec<_> = (0..21).map(|_| rng.f64()).collect();
            let factor = -(10_f64.powi(rng.i32(-200..200)));
            let mapped: Vec<_> = values.iter().map(|value| factor * (value + 1e3)).collect();
            let [a, b] = [values, mapped].map(|values| pdf.uncertainty(&values).unwrap());
            assert_close(b.central, factor * (a.central + 1e3), 1e-12);
            assert_close(b.plus, -factor * a.minus, 1e-8);
        }
    }
}

#[test]
fn what_cannot_be_combined_says_why() {
    let toy = multiples("", &[1.0]);
    for (keys, values, words) in [
        ("NumMembers: 1", &[1.0][..], "no error members"),
        ("NumMembers: 2.5", &[1.0], "whole number"),
        ("NumMembers: 2", &[1.0; 2], "ErrorType is missing"),
        ("NumMembers: 2\nErrorType: scan", &[1.0; 2], "supported: hessian"),
        ("NumMembers: 4\nErrorType: hessian", &[1.0; 4], "does not fit the set's 4 members"),
        ("NumMembers: 2\nErrorType: replicas+as", &[1.0; 2], "does not fit"),
        ("NumMembers: 3\nErrorType: hessian\nErrorConfLevel: 0.9", &[1.0; 3], "in per cent"),
        ("NumMembers: 3\nErrorType: hessian", &[1.0; 2], "3 members, but 2 values"),
        ("NumMembers: 3\nErrorType: hessian", &[1.0, f64::NAN, 1.0], "member 1 is NaN"),
    ] {
        toy.set_keys(keys);
        assert_fails(toy.pdf().uncertainty(values), words);
    }
    assert_fails(toy.pdf().member(2), "member 2 of Toy is missing");
    assert_fails(Card::with_member(&"".parse().unwrap(), 1), "needs an LHAPDF set");
}

#[test]
fn a_card_takes_a_member_with_its_coupling() {
    let toy = multiples("", &[1.0, 1.1, 1.0]);
    for (parts, expected) in [("intrinsic", 1.21), ("splitting", 1.1)] {
        let card = toy.card(&format!("model.parts = '{parts}'")).unwrap();
        let gg = |n| card.with_member(n).unwrap().dpd().unwrap().xxf([Gluon; 2], 0.01, 0.1, 0.5);
        assert_close(gg(1).unwrap() / gg(0).unwrap(), expected, 1e-10);
    }
    let file = toy.path().join("Toy_0002.dat");
    fs::write(&file, "AlphaS_Reference: 0.36\n".to_owned() + &fs::read_to_string(&file).unwrap())
        .unwrap();
    for (keys, order, alphas) in
        [("order = 'NLO'", Order::Nlo, 0.36), ("alphas = 0.13", Order::Lo, 0.13)]
    {
        let theory = toy.card(keys).unwrap().with_member(2).unwrap().setup.theory;
        assert_eq!((theory.order(), theory.reference().0), (order, alphas));
    }
    let mut card = toy.card("").unwrap();
    card.setup.theory = Theory::les_houches(Order::Nnlo);
    assert_eq!(card.with_member(2).unwrap().setup, card.setup);
}

#[test]
fn a_copy_of_a_set_follows_its_members_but_a_namesake_does_not() {
    let toy = multiples("", &[1.0, 1.1, 0.9]);
    let copy = multiples("", &[1.0, 1.1, 0.9]);
    let namesake = multiples("", &[0.5, 0.7, 0.3]);
    let longer = multiples("", &[1.0, 1.1, 0.9, 1.2, 0.8]);
    for (other, member, expected) in [
        (&toy, 0, "Toy/1"),
        (&copy, 0, "Toy/1"),
        (&copy, 2, "Toy/1"),
        (&namesake, 0, "Toy/0"),
        (&namesake, 2, "Toy/2"),
        (&longer, 0, "Toy/0"),
    ] {
        let mut card = toy.card("").unwrap();
        card.model.longitudinal_pdf = Some(other.pdf().member(member).unwrap());
        let varied = card.with_member(1).unwrap();
        assert_eq!(varied.pdf.name(), "Toy/1");
        assert_eq!(varied.model.longitudinal_pdf.unwrap().name(), expected);
    }
}

#[test]
fn a_sum_names_each_of_its_members_once() {
    let toy = multiples("", &[1.0; 11]);
    let card = toy.card("model.parts = 'intrinsic'").unwrap();
    let dpd = |member| card.with_member(member).unwrap().dpd().unwrap();
    let sum = dpd(10).add(&dpd(1)).unwrap().add(&dpd(10)).unwrap();
    assert_eq!(sum.origin().pdf, "Toy/10 Toy/1");
}

#[test]
fn a_multiple_samples_a_set_where_its_model_did() {
    let toy = multiples("", &[1.0]);
    let mut card = toy.card("").unwrap();
    card.model.mu0 = Some(5.0);
    card.setup.y = Grid::named_y("coarse").unwrap();
    let scale = card.setup.theory.scale(50.0);
    let dpd = card.dpd().unwrap().evolve([scale; 2]).unwrap();
    let expected = 0.9 * dpd.pdf().unwrap().xf(Gluon, 0.1, 50.0, None).unwrap() / 0.1;
    for dpd in [dpd.multiply(1.0).unwrap(), dpd] {
        let rule = dpd.momentum_sum_rule(&toy.pdf(), Gluon, 0.1, 50.0).unwrap();
        assert!((rule.expected / expected - 1.0).abs() < 1e-9);
    }
}
