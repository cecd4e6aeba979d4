//! Conservation laws and known first moments.

use super::*;

/// The NNLO parametrisations obey the sum rules only to the accuracy of their fits.
fn tolerance(order: Order) -> f64 {
    if order == Nnlo { 0.03 } else { 1e-11 }
}

#[test]
fn evolution_conserves_momentum_and_quark_number() {
    for nf in 3..=6 {
        for &order in Nnlo.and_below() {
            let p = splitting(Species::of_pdf(Unpolarized), order, nf, Mean).unwrap();
            for (law, sum) in [
                ("quark momentum", moment(&p.nsp, 2) + moment(&p.ps, 2) + moment(&p.gq, 2)),
                ("gluon momentum", moment(&p.qg, 2) + moment(&p.gg, 2)),
                ("flavour number", moment(&p.nsm, 1)),
                ("valence number", moment(&p.nss, 1)),
            ] {
                assert_close(sum, 0.0, tolerance(order), &format!("{law}, {order}, nf = {nf}"));
            }
        }
    }
}

#[test]
fn first_helicity_moments_follow_from_the_axial_anomaly() {
    for nf in 3..=6 {
        let n = nf as f64;
        let beta = [
            11.0 - 2.0 / 3.0 * n,
            102.0 - 38.0 / 3.0 * n,
            2857.0 / 2.0 - 5033.0 / 18.0 * n + 325.0 / 54.0 * n * n,
        ];
        let mut lower_gq = 0.0;
        for (&order, beta) in Order::ALL.iter().zip(beta) {
            let p = splitting(Species::of_pdf(Longitudinal), order, nf, Mean).unwrap();
            for (channel, sum) in [
                ("nsp", moment(&p.nsp, 1)),
                ("qg", moment(&p.qg, 1)),
                ("gg", moment(&p.gg, 1) - beta),
                ("ps", moment(&p.ps, 1) + 2.0 * n * lower_gq),
            ] {
                assert_close(sum, 0.0, tolerance(order), &format!("{channel}, {order}, nf = {nf}"));
            }
            lower_gq = moment(&p.gq, 1);
        }
    }
}

#[test]
fn the_tensor_charge_has_its_known_anomalous_dimension() {
    for nf in 3..=6 {
        for (order, expected) in [(Lo, -4.0 / 3.0), (Nlo, 52.0 / 27.0 * nf as f64 - 362.0 / 9.0)] {
            let p = splitting(Species::of_pdf(Transverse), order, nf, Mean).unwrap();
            assert_close(moment(&p.nsm, 1), expected, 1e-12, &format!("{order}, nf = {nf}"));
        }
    }
}

#[test]
fn matching_conserves_momentum_and_quark_number() {
    let mut rng = fastrand::Rng::with_seed(2);
    for _ in 0..10 {
        let lm = 8.0 * rng.f64() - 4.0;
        for order in [Nlo, Nnlo] {
            let a = matching(Species::of_pdf(Unpolarized), order, 4, lm).unwrap();
            for (law, sum) in [
                ("quark momentum", moment(&a.nsp, 2) + moment(&a.hq, 2) + moment(&a.gq, 2)),
                ("gluon momentum", moment(&a.hg, 2) + moment(&a.gg, 2)),
                ("quark number", moment(&a.nsm, 1)),
            ] {
                assert_close(sum, 0.0, 1e-11, &format!("{law}, {order}, lm = {lm}"));
            }
        }
    }
}
