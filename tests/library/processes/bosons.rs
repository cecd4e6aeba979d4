use std::f64::consts::{PI, SQRT_2};

use chebdpd::Parton::{self, AntiDown, AntiStrange, Charm, Up};
use chebdpd::{Boson, Card, GEV2_MB, LeptonCuts, Pdf, Process, Term};

use super::{assert_all_close, collision, singles};
use crate::physics::assert_refused;

const SQRT_S: f64 = 5000.0;

/// Parton of the first beam, of the second, the squared coupling, and the weight of (1 + cos θ)².
fn channels(boson: Boson) -> Vec<(Parton, Parton, f64, f64)> {
    let w = [
        (Up, AntiDown, 0.95),
        (Charm, AntiStrange, 0.95),
        (Up, AntiStrange, 0.05),
        (Charm, AntiDown, 0.05),
    ];
    let z = |pid: i32| {
        // Vector and axial couplings, and A_f = 2 v a/(v² + a²).
        let couplings = |t3: f64, charge: f64| (t3 - 2.0 * charge * 0.2315, t3);
        let asymmetry = |(v, a): (f64, f64)| 2.0 * v * a / (v * v + a * a);
        let own @ (v, a) =
            if pid % 2 == 0 { couplings(0.5, 2.0 / 3.0) } else { couplings(-0.5, -1.0 / 3.0) };
        let quark = Parton::from_pid(pid).unwrap();
        (
            quark,
            quark.anti(),
            v * v + a * a,
            0.5 * (1.0 + asymmetry(own) * asymmetry(couplings(-0.5, -1.0))),
        )
    };
    let quark_first: Vec<_> = match boson {
        Boson::WPlus => w.map(|(up, down, c)| (up, down, c, 0.0)).into(),
        Boson::WMinus => w.map(|(up, down, c)| (down.anti(), up.anti(), c, 1.0)).into(),
        _ => (1..=5).map(z).collect(),
    };
    quark_first
        .iter()
        .flat_map(|&(q, qbar, c, f)| [(q, qbar, c, f), (qbar, q, c, 1.0 - f)])
        .collect()
}

/// By the midpoint rule in Y and cos θ, with the cuts applied to each lepton's momentum.
fn summed(boson: Boson, pdf: &Pdf, cuts: &LeptonCuts) -> Vec<f64> {
    let (mass, ratio): (f64, f64) =
        if boson == Boson::Z { (91.1876, 0.03366) } else { (80.4, 0.1086) };
    let (steps, limit) = (1500, (SQRT_S / mass).ln());
    let middle = |n: i32| (2.0 * f64::from(n) + 1.0) / f64::from(steps) - 1.0;
    let bin = |eta: f64| cuts.edges.windows(2).position(|ends| ends[0] < eta && eta < ends[1]);
    let mut sigma = vec![0.0; cuts.edges.len() - 1];
    for rapidity in (0..steps).map(|n| limit * middle(n)) {
        let [a, b] =
            [rapidity, -rapidity].map(|y| pdf.xf_all(mass / SQRT_S * y.exp(), mass, None).unwrap());
        let mut rates = [0.0; 2];
        for (first, second, coupling, forward) in channels(boson) {
            rates[0] += coupling * a[first.slot()] * b[second.slot()] * forward;
            rates[1] += coupling * a[first.slot()] * b[second.slot()] * (1.0 - forward);
        }
        for cos in
            (0..steps).map(middle).filter(|cos| mass / 2.0 * (1.0 - cos * cos).sqrt() > cuts.pt_min)
        {
            if let Some(bin) = bin(rapidity + cos.atanh())
                .filter(|_| boson != Boson::Z || bin(rapidity - cos.atanh()).is_some())
            {
                sigma[bin] +=
                    0.375 * (rates[0] * (1.0 + cos).powi(2) + rates[1] * (1.0 - cos).powi(2));
            }
        }
    }
    let factor = PI / 3.0 * SQRT_2 * 1.1663788e-5 * ratio * 1e9 * GEV2_MB * 4.0 * limit
        / f64::from(steps * steps);
    sigma.iter().map(|sum| factor * sum).collect()
}

fn cuts(pt_min: f64, edges: &[f64]) -> LeptonCuts {
    let mut cuts = LeptonCuts::default();
    cuts.pt_min = pt_min;
    cuts.edges = edges.into();
    cuts
}

#[test]
fn each_boson_equals_a_plain_sum_over_its_decays() {
    let pp = collision("");
    let pdf = pp.tables()[0].pdf().unwrap();
    for &boson in Boson::ALL {
        for (cuts, tolerance) in
            [(LeptonCuts::default(), 2e-5), (cuts(20.0, &[-2.4, -1.0, 0.0, 2.0, 3.0]), 2e-3)]
        {
            let process = Process::boson(boson, SQRT_S, &cuts).unwrap();
            assert_all_close(&[singles(&pp, &process)], &[summed(boson, &pdf, &cuts)], tolerance);
        }
    }
    assert_refused(Process::boson(Boson::Z, 13.0, &LeptonCuts::default()), "13.0 GeV");
    assert_refused(Process::boson(Boson::WPlus, SQRT_S, &cuts(45.0, &[0.0, 1.0])), "0 to 40.2 GeV");
    assert_refused(Process::boson(Boson::WPlus, SQRT_S, &cuts(0.0, &[1.0, 0.0])), "ascend");
}

/// The figures come from a Monte Carlo that is independent of processes.
#[test]
#[ignore = "needs CHEBDPD_TEST_SETS: a folder with the LHAPDF sets"]
fn same_sign_w_pairs_have_the_known_rate_and_asymmetry() {
    let folder = std::env::var("CHEBDPD_TEST_SETS").unwrap();
    let pp =
        format!("pdf = '{folder}/MSHT20qed_nnlo'").parse::<Card>().unwrap().collision().unwrap();
    let w = Process::boson(Boson::WPlus, 13e3, &cuts(20.0, &[-2.4, 0.0, 2.4])).unwrap();
    let prediction = pp.cross_section(Term::All, &w, None).unwrap();
    let fb = 1e3 * prediction.total().value;
    let asymmetry = prediction.hemisphere_asymmetry(&w, &w).unwrap();
    assert!((fb - 0.297).abs() < 1e-3 && (asymmetry - 0.029).abs() < 1e-3, "{fb} {asymmetry}");
}

#[test]
fn a_w_needs_its_sign() {
    assert_eq!(
        [" w-", "W+"].map(|name| name.parse().ok()),
        [Boson::WMinus, Boson::WPlus].map(Some)
    );
    assert_refused("W".parse::<Boson>(), "\"W+\", \"W-\"");
}
