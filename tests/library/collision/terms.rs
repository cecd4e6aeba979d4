use std::f64::consts::{PI, TAU};

use chebdpd::{Channels, Collision, Dpd, Parton, Scale, Subprocess, Table, Term};

use super::{
    B0, MU, X, assert_close, assert_fails, card, collision, matrix, partons, random_point,
};

pub fn listed(first: &Channels, second: &Channels) -> Vec<Subprocess> {
    let slots = (0..13_usize.pow(4)).map(|n| [n / 2197, n / 169 % 13, n / 13 % 13, n % 13]);
    let all = slots.map(|slots @ [a1, a2, b1, b2]| Subprocess {
        partons: slots.map(|slot| Parton::ALL[slot]),
        weight: first[a1][b1] * second[a2][b2],
    });
    all.filter(|subprocess| subprocess.weight != 0.0).collect()
}

#[test]
fn each_term_is_the_luminosity_of_two_parts() {
    let ppbar = collision("[collision]\nnu_factor = 0.5\nsecond_beam = 'antiproton'");
    let [both, one, two] = ["both", "splitting", "intrinsic"]
        .map(|parts| card(&format!("model.parts = '{parts}'")).table().unwrap());
    let beams = [(&both, &both), (&one, &one), (&one, &two), (&two, &one), (&two, &two)];
    let mut rng = fastrand::Rng::with_seed(1);
    for (&term, (a, b)) in Term::ALL.iter().zip(beams) {
        let (first, second, x, mu) = random_point(&mut rng);
        let y_min = 2.0 * B0 / mu[0].min(mu[1]);
        let expected = a.luminosity(&b.conjugate(), &listed(&first, &second), x, mu, y_min);
        assert_close(
            ppbar.sum(term, &first, &second, x, mu).unwrap(),
            expected.unwrap().value,
            1e-6,
        );
    }
}

#[test]
fn a_term_is_zero_if_a_beam_lacks_its_part() {
    let (pp, four) = (collision("model.parts = 'intrinsic'"), partons([2, -2, -2, 2]));
    let terms: Vec<_> =
        Term::ALL.iter().map(|&term| pp.luminosity(term, four, X, MU).unwrap()).collect();
    assert!(terms[0] > 0.0);
    assert_eq!(terms, [terms[0], 0.0, 0.0, 0.0, terms[0], 0.0]);
}

#[test]
fn sums_shares_and_single_channels_agree() {
    let [a, b] = ["", "grid.y = 'fine'"].map(|grid| card(grid).table().unwrap());
    let mut rng = fastrand::Rng::with_seed(2);
    let points: Vec<_> = (0..5).map(|_| random_point(&mut rng)).collect();
    let (first, second): (Vec<_>, Vec<_>) = points.iter().map(|p| (p.0, p.1)).unzip();
    let x: Vec<_> = points.iter().map(|p| p.2).collect();
    let (mu1, mu2): (Vec<_>, Vec<_>) = points.iter().map(|p| (p.3[0], p.3[1])).unzip();
    let mut ones = vec![[[1.0; 13]; 13]; 169];
    let shares: &mut [[Channels; 13]; 13] = ones.as_chunks_mut().0.try_into().unwrap();
    let pp = Collision::new(&a, &b).unwrap();
    for term in [Term::All, Term::SplittingIntrinsic, Term::Subtraction] {
        let mut sums = [0.0; 5];
        pp.sum_many(term, &first, &second, &x, [&mu1, &mu2], &mut sums).unwrap();
        for (&(first, second, x, mu), sum) in points.iter().zip(sums) {
            assert_close(pp.sum(term, &first, &second, x, mu).unwrap(), sum, 1e-6);
            pp.shares(term, &first, &second, x, mu, shares).unwrap();
            assert_close(
                shares.as_flattened().as_flattened().as_flattened().iter().sum(),
                sum,
                1e-6,
            );
            let one = pp.luminosity(term, partons([2, 21, -2, 2]), x, mu).unwrap();
            let share = shares[8][4][6][8] - first[8][4] * second[6][8] * one;
            assert!(share.abs() <= 1e-6 * one.abs(), "{term}");
            let one = pp.luminosity(term, partons([2, 21, 21, 1]), x, mu).unwrap();
            assert_close(shares[8][6][6][7], first[8][6] * second[6][7] * one, 1e-6);
        }
    }
    let broken = matrix(&[(2, -1, f64::NAN)]);
    assert_fails(
        pp.sum(Term::All, &first[0], &broken, X, MU),
        "second scattering's cross section for (u, dbar)",
    );
}

/// F = alpha_s/(2π² y²) V(z) f(x)/x, with V = ±(z² + (1 - z)²)/2 for g → q qbar.
#[test]
fn the_subtraction_has_its_closed_form() {
    let (pdf, four) = (card("").evolved_pdf().unwrap(), partons([2, -2, -2, 2]));
    let closed_form = |mu: f64, y_min: f64| {
        let form = |x1: f64, x2: f64| {
            let (x, z) = (x1 + x2, x1 / (x1 + x2));
            let gluon = pdf.xf(Parton::Gluon, x, mu, None).unwrap() / x;
            pdf.alphas(mu).unwrap() / TAU * f64::midpoint(z * z, (1.0 - z).powi(2)) * gluon / x
        };
        form(X[0], X[1]) * form(X[2], X[3]) / (PI * y_min * y_min)
    };
    for (keys, expected) in [
        ("", closed_form(60.0, B0 / 60.0)),
        ("subtraction_scale = 20\nnu_factor = 2", closed_form(20.0, B0 / 120.0)),
        ("y_min = 0.1", closed_form(60.0, 0.1)),
        ("second_polarizations = 'longitudinal'", -closed_form(60.0, B0 / 60.0)),
    ] {
        let pp = collision(&format!("[collision]\n{keys}"));
        assert_close(pp.luminosity(Term::Subtraction, four, X, MU).unwrap(), expected, 1e-9);
        assert_eq!(pp.luminosity(Term::Subtraction, partons([2, 2, -1, -1]), X, MU), Ok(0.0));
    }
}

/// The splitting form on a grid, integrated numerically, for all channels and an antiproton.
#[test]
fn the_subtraction_is_the_luminosity_of_the_splitting_form() {
    let mut card = card("collision.second_beam = 'antiproton'");
    card.setup.x.fill(chebdpd::Grid::x(&[4e-3, 0.04, 0.3, 1.0], &[14, 12, 6]).unwrap());
    card.setup.y =
        chebdpd::Grid::y(&[1e-3, f64::INFINITY], &[12], &[chebdpd::Map::Power(1.0)]).unwrap();
    let form = Dpd::from_splitting(&card.setup, &card.evolved_pdf().unwrap(), Scale::new(60.0, 5))
        .unwrap();
    let (first, second, ..) = random_point(&mut fastrand::Rng::with_seed(3));
    let expected =
        form.luminosity(&form.conjugate(), &listed(&first, &second), X, B0 / 60.0).unwrap();
    let table = Table::new(&form, [50.0, 100.0], None).unwrap();
    let mut ppbar = Collision::new(&table, &table.conjugate()).unwrap();
    ppbar.set_pdfs([&card.evolved_pdf().unwrap(); 2]).unwrap();
    assert_close(
        ppbar.sum(Term::Subtraction, &first, &second, X, MU).unwrap(),
        expected.value,
        1e-5,
    );
}

#[test]
fn the_subtraction_removes_the_power_of_y_min() {
    let (mut pp, four) = (collision(""), partons([2, -2, -2, 2]));
    let [(before_wide, after_wide), (before_narrow, after_narrow)] = [0.5, 2.0].map(|nu_factor| {
        pp.set("nu_factor", nu_factor).unwrap();
        let term = |term| pp.luminosity(term, four, X, [80.0; 2]).unwrap();
        (term(Term::All), term(Term::All) - term(Term::Subtraction))
    });
    assert!(before_narrow > 8.0 * before_wide);
    assert!((after_narrow - after_wide).abs() < 0.1 * (before_narrow - before_wide));
}
