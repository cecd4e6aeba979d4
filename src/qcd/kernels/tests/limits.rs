//! The ends of the range in x, and of the orders on offer.

use super::*;

#[test]
fn fractions_keep_their_precision_at_both_ends() {
    let near_one = Fraction::from_log(-1e-30);
    assert_close(near_one.xb / 1e-30, 1.0, 1e-15, "1 - x");
    assert_close(near_one.l1, 1e-30_f64.ln(), 1e-15, "ln(1 - x)");
    for near_zero in [Fraction::from_log(-40.0), Fraction::new(1e-18)] {
        assert_close(near_zero.l1 / near_zero.x, -1.0, 1e-15, "ln(1 - x)/x");
    }
}

#[test]
fn kernels_grow_no_faster_than_their_logarithms() {
    let mut kernels = Vec::new();
    for polarization in POLARIZATIONS {
        for &order in Nnlo.and_below() {
            kernels.extend(
                splitting(Species::of_pdf(polarization), order, 6, Mean)
                    .into_iter()
                    .flat_map(splitting_channels),
            );
            kernels.extend(
                matching(Species::of_pdf(polarization), order, 4, 1.5)
                    .into_iter()
                    .flat_map(matching_channels),
            );
        }
    }
    let mut rng = fastrand::Rng::with_seed(3);
    let between = (0..500).map(|_| -40.0 * 10_f64.powf(-31.0 * rng.f64()));
    for f in between.chain([-40.0, -1e-30]).map(Fraction::from_log) {
        let bound = 1e5 * (1.0 - f.l0) / f.x + 1e2 * f.l1.powi(4);
        for (channel, kernel) in &kernels {
            let value = (kernel.regular)(&f);
            assert!(value.abs() < bound, "{channel} is {value} at {f:?}");
        }
    }
}

#[test]
fn two_loop_kernels_reach_their_analytic_limits() {
    let nf = 4.0;
    let [p, transverse] =
        [Unpolarized, Transverse].map(|pol| splitting(Species::of_pdf(pol), Nlo, 4, Mean).unwrap());

    let f = Fraction::from_log(-40.0);
    let bfkl = 4.0 * TF * nf * (12.0 * CF - 46.0 * CA) / 9.0;
    assert_close(f.x * (p.gg.regular)(&f), bfkl, 1e-11, "gg");
    let spin_two = 2.0 / 3.0 * (CA * CA + nf / CA);
    assert_close(f.x * (transverse.gg.regular)(&f), spin_two, 1e-11, "linear gg");

    // The coefficient of ln(1 - x) is the square of the one-loop cusp term.
    let [near, nearer] = [-1e-20, -1e-30].map(Fraction::from_log);
    for (kernel, casimir) in
        [(&p.nsp, CF), (&p.gg, CA), (&transverse.nsm, CF), (&transverse.gg, CA)]
    {
        let slope = ((kernel.regular)(&nearer) - (kernel.regular)(&near)) / (nearer.l1 - near.l1);
        assert_close(slope, (4.0 * casimir).powi(2), 1e-12, "ln(1 - x)");
    }
}

#[test]
fn only_the_missing_orders_are_none() {
    for polarization in POLARIZATIONS {
        for &order in Order::ALL {
            let evolves = order <= polarization.highest_order();
            let matches = order == Nlo || (order >= Nnlo && polarization == Unpolarized);
            assert_eq!(splitting(Species::of_pdf(polarization), order, 4, Mean).is_some(), evolves);
            assert_eq!(matching(Species::of_pdf(polarization), order, 4, 1.0).is_some(), matches);
        }
    }
}
