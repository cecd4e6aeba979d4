use std::f64::consts::PI;

use chebdpd::{Card, Collision, Dpd, Parton, Scale, Table, Term};

use super::{B0, MU, X, assert_close, assert_fails, card, collision, partons, random_point};

#[test]
fn weights_times_pdfs_are_hoppets_luminosities() {
    let card: Card = "".parse().unwrap();
    let (pp, pdf) = (card.collision().unwrap(), card.evolved_pdf().unwrap());
    let rows: Vec<_> = include_str!("../../data/model-luminosity.csv").lines().skip(1).collect();
    assert_eq!(rows.len(), 12);
    for row in rows {
        let numbers: Vec<f64> = row.split(',').skip(1).map(|n| n.parse().unwrap()).collect();
        let (mu, y_min, expected) = ([numbers[0], numbers[2]], numbers[4], numbers[13]);
        let four = partons(std::array::from_fn(|n| numbers[5 + n] as i32));
        let x: [f64; 4] = numbers[9..13].try_into().unwrap();
        let f = |n: usize| pdf.xf(four[n], x[n], mu[n % 2], None).unwrap() / x[n];
        assert_close(pp.y_min(mu), y_min, 1e-10);
        assert_close(
            pp.weight(four, x, mu).unwrap() * (0..4).map(f).product::<f64>(),
            expected,
            5e-4,
        );
    }
}

/// For products of PDFs, the weight is ∫ d²y G_a G_b = exp(-y_min² (1/h_a + 1/h_b)/4)/(4π (h_a + h_b)).
#[test]
fn gaussians_give_their_overlap() {
    let width = |h: f64, more: &str| {
        let model =
            format!("parts = 'intrinsic'\nr = 0\nmu0 = 80.4\nh_gg = {h}\nh_qg = {h}\nh_qq = {h}");
        let grid = "grid.x = { bounds = [1e-3, 0.02, 0.4, 1], points = [14, 14, 10] }";
        let card: Card = format!("order = 'LO'\n{grid}\n{more}\n[model]\n{model}").parse().unwrap();
        card.table().unwrap()
    };
    let mut pp =
        Collision::new(&width(5.0, ""), &width(7.0, "beam = 'antiproton'\ngrid.y = 'fine'"))
            .unwrap();
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..20 {
        let nu_factor = 0.005 * 400_f64.powf(rng.f64());
        pp.set("nu_factor", nu_factor).unwrap();
        let four = partons([(); 4].map(|()| rng.i32(-3..=3)));
        let y_min = B0 / (nu_factor * 80.4);
        let expected = (-y_min * y_min * (1.0 / 5.0 + 1.0 / 7.0) / 4.0).exp() / (4.0 * PI * 12.0);
        assert_close(pp.weight(four, random_point(&mut rng).2, [80.4; 2]).unwrap(), expected, 2e-5);
    }
}

#[test]
fn many_weights_are_those_of_single_events() {
    let (pp, mut rng) = (collision(""), fastrand::Rng::with_seed(2));
    let (x, mu): (Vec<_>, Vec<_>) =
        (0..600).map(|_| random_point(&mut rng)).map(|p| (p.2, p.3)).unzip();
    let four: Vec<_> = x.iter().map(|_| partons([(); 4].map(|()| rng.i32(-1..=2)))).collect();
    let xf: Vec<_> = x.iter().map(|_| [(); 4].map(|()| 0.1 + rng.f64())).collect();
    let [mu1, mu2] = [0, 1].map(|n| mu.iter().map(|mu| mu[n]).collect::<Vec<_>>());
    let (mut own, mut given) = (vec![0.0; 600], vec![0.0; 600]);
    pp.weight_many(&four, &x, [&mu1, &mu2], None, &mut own).unwrap();
    pp.weight_many(&four, &x, [&mu1, &mu2], Some(&xf), &mut given).unwrap();
    assert_eq!(pp.counts().points, 1200);
    for i in 0..600 {
        assert_eq!(own[i], pp.weight(four[i], x[i], mu[i]).unwrap());
        let pdfs: f64 = (0..4).map(|n| xf[i][n] / x[i][n]).product();
        assert_close(
            given[i] * pdfs,
            pp.luminosity(Term::All, four[i], x[i], mu[i]).unwrap(),
            1e-12,
        );
    }
    assert_fails(pp.weight_many(&four, &x, [&mu1, &mu2], Some(&xf[1..]), &mut own), "length");
}

#[test]
fn a_table_without_a_source_needs_pdfs_from_its_user() {
    let (card, four) = (card(""), [Parton::Gluon; 4]);
    let dpd = Dpd::from_fn(&card.setup, Scale::new(10.0, 5), |x1, x2, y, xxf| {
        xxf[6][6] = (1.0 - x1 - x2).powi(4) * (-y * y / 20.0).exp();
        Ok(())
    });
    let table = Table::new(&dpd.unwrap(), card.mu_range, None).unwrap();
    let mut pp = Collision::new(&table, &table).unwrap();
    let luminosity = table.luminosity(&table, &[four.into()], X, MU, B0 / 60.0).unwrap().value;
    assert_close(pp.weight_with_xf(four, X, MU, X).unwrap(), luminosity, 1e-6);
    assert_fails(pp.weight(four, X, MU), "needs PDFs");
    assert_fails(pp.luminosity(Term::Subtraction, four, X, MU), "needs PDFs");
    assert_fails(pp.luminosity(Term::SplittingIntrinsic, four, X, MU), "the model's parts");

    let pdf = card.evolved_pdf().unwrap();
    pp.set_pdfs([&pdf; 2]).unwrap();
    let pdfs: f64 =
        (0..4).map(|n| pdf.xf(four[n], X[n], MU[n % 2], None).unwrap() / X[n]).product();
    assert_close(pp.weight(four, X, MU).unwrap() * pdfs, luminosity, 1e-6);
    let subtraction = |pp: &Collision| pp.luminosity(Term::Subtraction, four, X, MU).unwrap();
    assert_close(subtraction(&pp), subtraction(&collision("")), 1e-12);
}

#[test]
fn a_saved_table_gives_the_same_weights_and_terms() {
    let (pp, folder, four) = (collision(""), tempfile::tempdir().unwrap(), partons([2, -2, -2, 2]));
    let path = folder.path().join("proton.cdpd");
    pp.tables()[0].save(&path).unwrap();
    let saved = Collision::open(path).unwrap();
    assert_close(saved.weight(four, X, MU).unwrap(), pp.weight(four, X, MU).unwrap(), 1e-6);
    for &term in Term::ALL {
        let [found, expected] = [&saved, &pp].map(|pp| pp.luminosity(term, four, X, MU).unwrap());
        assert_close(found, expected, 1e-6);
    }
}
