//! The forms of the intrinsic part, against sum rules and closed forms.

use std::f64::consts::{PI, SQRT_2};

use chebdpd::Parton::{self, AntiDown, AntiStrange, AntiUp, Down, Gluon, Strange, Up};
use chebdpd::{Card, Dpd, Grid, Hadron, Parts, Pdf, Polarization, Scale, Subprocess};

const X_GRID: &str = "grid.x = { bounds = [1e-6, 5e-3, 0.2, 0.7, 1], points = [12, 10, 12, 18] }";
const ONE_Y: &str = "order = 'LO'\ngrid.y = 2";

fn card(form: &str, text: &str) -> Card {
    let mut card: Card = text.parse().unwrap();
    card.model.intrinsic = form.parse().unwrap();
    card
}

fn at(dpd: &Dpd, mu: f64) -> Dpd {
    dpd.evolve([dpd.setup().theory.scale(mu); 2]).unwrap()
}

#[track_caller]
fn assert_close(found: f64, expected: f64, tolerance: f64) {
    assert!((found / expected - 1.0).abs() < tolerance, "{found} is not {expected}");
}

/// The worst misses of the momentum rule and of the u and d number rules, in units of the PDF.
/// The right sides are written out here, for a hadron with these numbers of u and d quarks.
fn misses(dpd: &Dpd, [n_u, n_d]: [f64; 2], firsts: &[Parton], xs: &[f64]) -> [f64; 2] {
    let (pdf, mu, mut worst) = (dpd.pdf().unwrap(), dpd.scales()[0].mu, [0.0_f64; 2]);
    for (&a, &x) in firsts.iter().flat_map(|a| xs.iter().map(move |x| (a, x))) {
        let f = pdf.xf(dpd.hadron().in_proton(a), x, mu, None).unwrap() / x;
        let momentum = dpd.momentum_sum_rule(&pdf, a, x, mu).unwrap().integral.value;
        worst[0] = worst[0].max((momentum / ((1.0 - x) * f) - 1.0).abs());
        for (q, n) in [(Up, n_u), (Down, n_d)] {
            let number = dpd.number_sum_rule(&pdf, a, q, x, mu).unwrap().integral.value;
            let expected = n + f64::from(a == q.anti()) - f64::from(a == q);
            worst[1] = worst[1].max((number / f - expected).abs());
        }
    }
    worst
}

const FIRSTS: [Parton; 6] = [Gluon, Up, Down, Strange, AntiUp, AntiDown];
const PROTON: [f64; 2] = [2.0, 1.0];

#[test]
fn the_solved_form_obeys_the_sum_rules_in_proton_and_neutron() {
    let start = card("sum_rules", &format!("order = 'LO'\n{X_GRID}")).dpd().unwrap();
    assert_close(start.source().unwrap().mu0().unwrap(), 4.0 * (-0.5772156649_f64).exp(), 1e-9);
    for mu in [10.0, 100.0] {
        let proton = at(&start, mu);
        let neutron = proton.in_hadron(Hadron::Neutron);
        for found in [
            misses(&proton, PROTON, &FIRSTS, &[1e-3, 0.03, 0.3]),
            misses(&proton, PROTON, &[Up, Down], &[0.85]),
            misses(&neutron, [1.0, 2.0], &FIRSTS, &[0.1]),
        ] {
            assert!(found[0] < 0.03 && found[1] < 0.05, "{found:?} at {mu} GeV");
        }
        let xxf = |dpd: &Dpd, pair| dpd.xxf(pair, 0.1, 0.2, 1.0).unwrap();
        assert_eq!(xxf(&neutron, [Down, AntiUp]), xxf(&proton, [Up, AntiDown]));
        assert_eq!(xxf(&neutron, [Up, Strange]), xxf(&proton, [Down, Strange]));
        let pdf = proton.pdf().unwrap();
        let strange = proton.number_sum_rule(&pdf, AntiStrange, Strange, 0.05, mu).unwrap();
        assert_close(0.05 * strange.integral.value, pdf.xf(Strange, 0.05, mu, None).unwrap(), 0.05);
    }
}

#[test]
fn it_is_solved_for_the_orders_and_parameters_that_are_given() {
    for (lines, limit) in [
        ("order = 'NNLO'", 0.15),
        ("order = 'LO'\nmodel.sigma_eff_mb = 3", 0.05),
        ("order = 'LO'\nmodel = { sigma_eff_mb = 100, r = 1, mu0 = 3, y_max = 0.4 }", 0.05),
    ] {
        let dpd = card("sum_rules", &format!("{lines}\n{X_GRID}")).dpd().unwrap();
        let found = misses(&at(&dpd, 50.0), PROTON, &FIRSTS, &[0.01, 0.3]);
        assert!(found[0] < 0.03 && found[1] < limit, "{found:?} for {lines}");
    }
}

#[test]
fn valence_counting_has_its_closed_form() {
    let text =
        format!("{ONE_Y}\ngrid.x = 'fine'\nmodel = {{ parts = 'intrinsic', mu0 = {SQRT_2} }}");
    let mut card = card("valence", &text);
    card.model.mu0 = Some(SQRT_2.next_down());
    let (dpd, mut random) = (card.dpd().unwrap(), fastrand::Rng::with_seed(1));
    let u_v = |x: f64| 5.1072 * x.powf(0.8) * (1.0 - x).powi(3);
    let d_v = |x: f64| 3.06432 * x.powf(0.8) * (1.0 - x).powi(4);
    let dbar = |x: f64| 0.1939875 * x.powf(-0.1) * (1.0 - x).powi(6);
    let (u, d) = (|x| u_v(x) + (1.0 - x) * dbar(x), |x| d_v(x) + dbar(x));
    for _ in 0..20 {
        let [x1, x2] = [(); 2].map(|()| 0.4 * 1e-3_f64.powf(random.f64()));
        let rho = ((1.0 - x1 - x2) / ((1.0 - x1) * (1.0 - x2))).powi(2);
        let factor = rho * (-1.0 / 7.06_f64).exp() / (4.0 * PI * 7.06);
        for (pair, expected) in [
            ([Up, Up], u(x1) * u(x2) - u_v(x1) * u_v(x2) / 2.0),
            ([Down, Down], d(x1) * d(x2) - d_v(x1) * d_v(x2)),
            ([Up, Down], u(x1) * d(x2)),
            ([Down, AntiDown], d(x1) * dbar(x2)),
        ] {
            assert_close(dpd.xxf(pair, x1, x2, 2.0).unwrap(), factor * expected, 1e-6);
        }
    }
}

#[test]
fn sigma_eff_mb_is_that_of_independent_partons() {
    for wanted in [3.0, 15.0, 100.0] {
        let model =
            format!("model = {{ parts = 'intrinsic', r = 0, mu0 = 10, sigma_eff_mb = {wanted} }}");
        let card = card("product", &format!("order = 'LO'\ngrid.x = 'coarse'\n{model}"));
        assert_close(8.0 * PI * card.model.h_qg * 0.3893793721, wanted, 1e-12);
        let (dpd, pdf) = (card.dpd().unwrap(), card.evolved_pdf().unwrap());
        let partons = [Gluon, Up, Gluon, Gluon];
        let f: f64 = partons.iter().map(|&a| pdf.xf(a, 1e-3, 10.0, None).unwrap() / 1e-3).product();
        let luminosity = dpd
            .luminosity(&dpd, &[Subprocess { partons, weight: 1.0 }], [1e-3; 4], 1e-4)
            .unwrap()
            .value;
        assert_close(0.3893793721 * f / luminosity, wanted, 1e-3);
    }
}

#[test]
fn the_parts_add_up_and_no_grid_changes_the_solution() {
    let whole = card("sum_rules", ONE_Y);
    let value =
        |card: &Card, pair| at(&card.dpd().unwrap(), 20.0).xxf(pair, 0.02, 0.1, 2.0).unwrap();
    let [intrinsic, splitting] = [Parts::Intrinsic, Parts::Splitting].map(|parts| {
        let mut card = whole.clone();
        card.parts = parts;
        value(&card, [Up, AntiUp])
    });
    assert_close(intrinsic + splitting, value(&whole, [Up, AntiUp]), 1e-7);
    let narrow = "order = 'LO'\ngrid.x = { bounds = [0.01, 0.4, 1], points = [20, 20] }";
    assert_close(intrinsic + splitting, value(&card("sum_rules", narrow), [Up, AntiUp]), 1e-3);
}

#[test]
fn direct_values_agree_with_the_grid_and_survive_a_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("saved.dpd");
    for form in ["valence", "sum_rules"] {
        let dpd = at(&card(form, ONE_Y).dpd().unwrap(), 80.0);
        dpd.save(&path).unwrap();
        let loaded = Dpd::load(&path).unwrap();
        assert_eq!(loaded.source().unwrap().model().unwrap().intrinsic.to_string(), form);
        assert!(loaded.origin().model.ends_with(&format!("intrinsic = {form}")));
        for (pair, x1, x2) in
            [([Down, Down], 0.2, 0.3), ([Up, AntiUp], 1e-4, 0.01), ([Gluon, Up], 0.03, 0.5)]
        {
            let direct = dpd.xxf_direct(pair, x1, x2, 2.0).unwrap().value;
            assert_close(dpd.xxf(pair, x1, x2, 2.0).unwrap(), direct, 1e-3);
            assert_close(loaded.xxf_direct(pair, x1, x2, 2.0).unwrap().value, direct, 1e-10);
        }
    }
}

#[test]
fn polarised_partons_get_valence_counting_and_a_note() {
    let text = format!(
        "{ONE_Y}\ngrid.x = 'coarse'\npolarizations = ['longitudinal', 'longitudinal']\n\
         model = {{ mu0 = 2, longitudinal_pdf = 'les_houches' }}"
    );
    let [solved, valence] = ["sum_rules", "valence"].map(|form| card(form, &text).dpd().unwrap());
    assert_eq!(solved.xxf_all(0.1, 0.2, 2.0), valence.xxf_all(0.1, 0.2, 2.0));
    assert!(solved.notes()[0].contains("no sum rules") && valence.notes().is_empty());
}

#[test]
fn a_pdf_that_is_not_a_protons_is_refused_with_its_sums() {
    let mut card = card("sum_rules", ONE_Y);
    let (proton, grid) = (card.pdf.clone(), Grid::named_x("pdf").unwrap());
    let neutron = |x: f64, xf: &mut [f64; 13]| {
        let own = proton.xf_all(x, 3.0, Some(4))?;
        *xf = Parton::ALL.map(|a| own[Hadron::Neutron.in_proton(a).slot()]);
        Ok(())
    };
    let (theory, start) = (card.setup.theory, Scale::new(3.0, 4));
    card.pdf = Pdf::from_fn(&theory, &grid, Polarization::Unpolarized, start, neutron).unwrap();
    let error = card.dpd().err().unwrap().to_string();
    assert!(error.contains("1.00 u and 2.00 d valence quarks"), "{error}");
}

#[test]
#[ignore = "needs LHAPDF sets"]
fn published_sets_obey_the_sum_rules() {
    let folder = std::env::var("CHEBDPD_TEST_SETS").unwrap();
    for (set, limit) in
        [("cteq6l1", 0.05), ("MSHT20qed_nnlo", 0.15), ("NNPDF40_nnlo_as_01180", 0.15)]
    {
        let dpd = card("sum_rules", &format!("pdf = '{folder}/{set}'\n{X_GRID}")).dpd().unwrap();
        let found = misses(&at(&dpd, 100.0), PROTON, &FIRSTS, &[0.01, 0.1, 0.3]);
        assert!(found[0] < 0.03 && found[1] < limit, "{found:?} for {set}");
    }
}
