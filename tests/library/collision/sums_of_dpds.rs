//! What follows a DPD's terms when it is scaled, added or changed.

use chebdpd::Parton::{AntiUp, Gluon, Up};
use chebdpd::{
    Boundary, Collision, Convolution, Dpd, Grid, Model, Order, Pdf, Polarization, Scale, Setup,
    Table, Term, Theory,
};

use super::{MU, X, assert_close, assert_fails, card};

fn luminosity(a: &Dpd, b: &Dpd, term: Term) -> f64 {
    let [a, b] = [a, b].map(|dpd| Table::new(dpd, [40.0, 160.0], None).unwrap());
    Collision::new(&a, &b).unwrap().luminosity(term, [Up, AntiUp, AntiUp, Up], X, MU).unwrap()
}

#[test]
fn the_subtraction_is_linear_in_each_beams_splitting_terms() {
    let at_100 = |keys| card(keys).dpd().unwrap().evolve([Scale::new(100.0, 5); 2]).unwrap();
    let whole = at_100("");
    let intrinsic = at_100("model.parts = 'intrinsic'");
    let one = luminosity(&whole, &whole, Term::Subtraction);
    let mut random = fastrand::Rng::with_seed(3);
    let [u, v, w] = [(); 3].map(|()| 3.0 * random.f64());
    let times = |dpd: &Dpd, factor| dpd.multiply(factor).unwrap();
    let sum = times(&whole, u).add(&times(&intrinsic, v)).unwrap().add(&times(&whole, w)).unwrap();
    assert_close(luminosity(&sum, &whole, Term::Subtraction), (u + w) * one, 1e-12);
    assert_close(luminosity(&sum, &sum, Term::Subtraction), (u + w) * (u + w) * one, 1e-12);

    let pdf = whole.pdf().unwrap();
    let product = Dpd::from_product(whole.setup(), [&pdf; 2], Scale::new(2.0, 4), 2.0, Some(5.0));
    for dpd in [times(&intrinsic, v), product.unwrap()] {
        assert_eq!(luminosity(&dpd, &whole, Term::Subtraction), 0.0);
        assert_eq!(luminosity(&whole, &dpd, Term::SplittingSplitting), 0.0);
    }

    let msbar = |dpd: &Dpd| dpd.msbar_f(&pdf, [Up, AntiUp], 0.01, 0.02, 30.0).unwrap().value;
    assert_close(msbar(&times(&whole, u)), u * msbar(&whole), 1e-12);
}

#[test]
fn every_sigma_eff_takes_each_beams_own_pdf() {
    let [a, b] = ["", "alphas = 0.13"].map(|keys| card(keys).table().unwrap());
    let partons = [Up, Gluon, AntiUp, Gluon];
    let sum = [partons.into()];
    let collision = Collision::new(&a, &b).unwrap();
    let y_min = collision.y_min(MU);
    let f = |n: usize| {
        [&a, &b][n / 2].pdf().unwrap().xf(partons[n], X[n], MU[n % 2], None).unwrap() / X[n]
    };
    let expected =
        (0..4).map(f).product::<f64>() / a.luminosity(&b, &sum, X, MU, y_min).unwrap().value;
    assert_close(collision.sigma_eff(&sum, X, MU).unwrap(), expected, 1e-10);
    assert_close(collision.weight(partons, X, MU).unwrap().recip(), expected, 1e-10);
    let [first, second] =
        [&a, &b].map(|table| table.dpd().evolve(MU.map(|mu| Scale::new(mu, 5))).unwrap());
    for pdf in [a.pdf().unwrap(), card("alphas = 0.13").evolved_pdf().unwrap()] {
        assert_close(a.sigma_eff(&b, &pdf, &sum, X, MU, y_min).unwrap().value, expected, 1e-10);
        assert_close(first.sigma_eff(&second, &pdf, &sum, X, y_min).unwrap().value, expected, 1e-4);
    }
}

#[test]
fn a_direct_boundary_goes_with_the_source() {
    let dpd = card("boundary = 'direct'\ngrid.y = 0.5").dpd().unwrap();
    let on_grid = dpd.with_boundary(Boundary::Grid).unwrap();
    let at_rim = |dpd: &Dpd| dpd.xxf([Gluon; 2], 0.45, 0.45, 0.5).unwrap();
    let identity = Convolution::new(&dpd.setup().x[0], |_, _| Ok(0.0), 0.0, 1.0).unwrap();
    let mut overwritten = dpd.clone();
    overwritten.set_node_values([Up, Up], &vec![0.0; dpd.node_count()]).unwrap();
    let zero = Dpd::zero(dpd.setup(), dpd.scales()).unwrap();
    for changed in
        [dpd.convolve([Some(&identity), None]).unwrap(), overwritten, dpd.add(&zero).unwrap()]
    {
        assert_eq!(changed.boundary(), Boundary::Grid);
        assert_close(at_rim(&changed), at_rim(&on_grid), 1e-9);
    }
}

#[test]
fn a_pdf_that_shares_the_toy_inputs_name_and_scale_is_not_its_formula() {
    let grid = Grid::named_x("pdf").unwrap();
    let theory = Theory::les_houches(Order::Nlo);
    let start = Scale::new(2_f64.sqrt(), 3);
    let spin = Polarization::Unpolarized;
    let toy = Pdf::les_houches(&Theory::les_houches(Order::Lo), &grid, spin).unwrap();
    let high = toy.resample(&theory, &grid, spin, Scale::new(100.0, 5)).unwrap();
    let pdf = high.resample(&theory, &grid, spin, start).unwrap();
    let mut setup = Setup::new(&theory);
    setup.y = Grid::single_y(0.5).unwrap();
    let dpd = Dpd::from_product(&setup, [&pdf; 2], start, 0.0, None).unwrap();
    let xf = |parton, x| pdf.xf(parton, x, start.mu, Some(3)).unwrap();
    let direct = dpd.xxf_direct([Gluon, Up], 0.01, 0.02, 0.5).unwrap().value;
    assert_close(direct, xf(Gluon, 0.01) * xf(Up, 0.02), 1e-5);
}

#[test]
fn widths_that_overrule_each_other_are_refused() {
    for parameters in
        [[("h_gg", 3.0), ("sigma_eff_mb", 15.0)], [("sigma_eff_mb", 15.0), ("H_qq", 3.0)]]
    {
        assert_fails(Model::default().set_all(&parameters), "give only one");
    }
    Model::default().set_all(&[("h_gg", 3.0), ("sigma_eff_mb", 0.0)]).unwrap();
}
