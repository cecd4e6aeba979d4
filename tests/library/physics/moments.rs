//! What LO evolution does in closed form: it multiplies double Mellin moments, and keeps densities
//! positive.

use std::f64::consts::{PI, SQRT_2};

use chebdpd::Polarization::{self, Longitudinal, Transverse, Unpolarized};
use chebdpd::{Dpd, Grid, Order, Parton, Scale, Theory};
use ndarray::Array2;

use super::log_uniform;
use crate::support::inputs::{CA, CF, Form, START, TF, pairs};
use crate::support::math::gauss;
use crate::support::{Y, named_x, single_y};

/// The n-th moments of the splitting functions that multiply alpha_s/(2 pi), by slots.
fn anomalous_dimensions(spin: Polarization, n: i32, nf: usize) -> Array2<f64> {
    let (harmonic, n) = ((1..=n).map(|k| 1.0 / f64::from(k)).sum::<f64>(), f64::from(n));
    let (pole, next) = (1.0 / (n * (n + 1.0)), 1.0 / ((n + 1.0) * (n + 2.0)));
    let [qq, qg, gq, gg] = match spin {
        Unpolarized => {
            let top = n * n + n + 2.0;
            [pole, top * next / n, top * pole / (n - 1.0), 1.0 / (n * (n - 1.0)) + next]
        }
        Longitudinal => [pole, (n - 1.0) * pole, (n + 2.0) * pole, 2.0 * pole],
        Transverse => [0.0; 4],
    };
    let (g, mut gamma) = (Parton::Gluon.slot(), Array2::zeros((13, 13)));
    for q in Parton::active(nf).iter().map(|parton| parton.slot()).filter(|&q| q != g) {
        gamma[[q, q]] = CF * (1.5 + qq - 2.0 * harmonic);
        gamma[[q, g]] = TF * qg;
        gamma[[g, q]] = CF * gq;
    }
    gamma[[g, g]] = 2.0 * CA * (gg - harmonic) + beta0(nf) / 2.0;
    gamma
}

fn beta0(nf: usize) -> f64 {
    11.0 - 2.0 / 3.0 * nf as f64
}

/// The product of exp(2/beta0 ln(alpha_s/alpha_s') gamma) over the flavour regions.
fn moment_operator(spin: Polarization, n: i32, end: Scale) -> Array2<f64> {
    let (mut operator, mut inverse_coupling, mut mu) = (Array2::eye(13), 1.0 / 0.35, SQRT_2);
    for nf in 3..=end.nf {
        let next = if nf == end.nf { end.mu } else { [SQRT_2, 4.5, 175.0][nf - 3] };
        let growth = beta0(nf) / (2.0 * PI) * (next / mu).ln();
        let exponent = anomalous_dimensions(spin, n, nf)
            * (2.0 / beta0(nf) * (growth / inverse_coupling).ln_1p());
        operator = (1..60)
            .rev()
            .fold(operator.clone(), |sum, k| &operator + exponent.dot(&sum) / f64::from(k));
        (inverse_coupling, mu) = (inverse_coupling + growth, next);
    }
    operator
}

#[test]
fn double_moments_evolve_by_their_anomalous_dimensions() {
    let (mut rng, theory) = (fastrand::Rng::with_seed(8), Theory::les_houches(Order::Lo));
    let grid = Grid::x(&[1e-4, 0.05, 0.5, 1.0], &[14, 20, 20]).unwrap();
    let points: Vec<_> = [1e-4_f64, 0.05, 0.5, 1.0]
        .windows(2)
        .flat_map(|z| gauss(z[0].ln(), z[1].ln(), 14))
        .collect();
    let (spins, mut kept) = ([Unpolarized, Longitudinal, Transverse], Vec::new());
    for spins in spins.into_iter().flat_map(|first| spins.map(|second| [first, second])) {
        let (n, mut sizes) = ([(); 2].map(|()| rng.i32(3..=5)), Array2::zeros((13, 13)));
        pairs([3, 3]).for_each(|[a, b]| sizes[[a.slot(), b.slot()]] = rng.f64());
        let start = Dpd::from_fn(&single_y(&theory, &grid, spins), START, |x1, x2, _, xxf| {
            for ((a, b), size) in sizes.indexed_iter() {
                xxf[a][b] = size * (x1 * x2).powi(2) * (1.0 - x1 - x2).powi(6);
            }
            Ok(())
        });
        kept.push(start.unwrap());
        let end =
            [(); 2].map(|()| Scale::new(log_uniform(&mut rng, 2.0, 1000.0), rng.usize(3..=6)));
        let dpd = kept[kept.len() - 1].evolve(end).unwrap();

        let factorial = |k: i32| (1..=k).map(f64::from).product::<f64>();
        let dirichlet =
            factorial(n[0]) * factorial(n[1]) * factorial(6) / factorial(n[0] + n[1] + 8);
        let [u1, u2] = [0, 1].map(|i| moment_operator(spins[i], n[i], end[i]));
        let exact = u1.dot(&sizes).dot(&u2.t()) * dirichlet;
        let mut found = Array2::zeros((13, 13));
        for (&(u1, w1), &(u2, w2)) in points.iter().flat_map(|p| points.iter().map(move |q| (p, q)))
        {
            let weight = w1 * w2 * (f64::from(n[0] - 1) * u1 + f64::from(n[1] - 1) * u2).exp();
            found.scaled_add(weight, &ndarray::arr2(&dpd.xxf_all(u1.exp(), u2.exp(), Y).unwrap()));
        }
        let largest =
            |m: Array2<f64>| m.iter().map(|value| value.abs()).max_by(f64::total_cmp).unwrap();
        let error = largest(found - &exact) / largest(exact);
        assert!(error < 1e-5, "{spins:?}, moments {n:?} at {end:?}: {error:.1e}");
    }
}

/// Splitting saturates |F_ΔaΔb| <= F_ab for a quark and its antiquark.
#[test]
fn polarised_dpds_stay_below_the_unpolarised_one() {
    let (mut rng, theory) = (fastrand::Rng::with_seed(9), Theory::les_houches(Order::Lo));
    let spins = [[Unpolarized; 2], [Longitudinal; 2], [Transverse; 2], [Unpolarized, Transverse]];
    let starts =
        spins.map(|spins| Form::Splitting.dpd(&single_y(&theory, &named_x("fine"), spins)));
    let mut closest = 0.0_f64;
    for mu in [[1.6, 1.5], [3.0, 40.0], [500.0, 500.0]] {
        let scales = mu.map(|mu| theory.scale(mu));
        let dpds = starts.each_ref().map(|start| start.evolve(scales).unwrap());
        for _ in 0..100 {
            let [x1, x2] = [(); 2].map(|()| log_uniform(&mut rng, 1e-4, 0.35));
            let [bound, polarized @ ..] =
                dpds.each_ref().map(|dpd| dpd.xxf_all(x1, x2, Y).unwrap());
            for [a, b] in pairs(scales.map(|scale| scale.nf)).map(|pair| pair.map(Parton::slot)) {
                for xxf in &polarized {
                    assert!(xxf[a][b].abs() <= bound[a][b], "slots {a}, {b} at {x1}, {x2}, {mu:?}");
                    closest = closest.max(xxf[a][b].abs() / bound[a][b]);
                }
            }
        }
    }
    assert!(closest > 0.95);
}
