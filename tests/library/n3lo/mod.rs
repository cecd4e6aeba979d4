//! Evolution and matching at approximate N3LO.

mod dpds;

use std::f64::consts::SQRT_2;

use crate::support::inputs::les_houches;
use crate::support::reference::{Row, cases, rows};
use crate::support::{named_x, relative};
use chebdpd::Parton::{AntiCharm, Charm, Gluon};
use chebdpd::Polarization::{Longitudinal, Transverse, Unpolarized};
use chebdpd::{Approximation, Grid, Order, Parton, Pdf, Scale, Theory, evolution_matrix};

const HOPPET: &str = include_str!("../../data/n3lo-pdf-evolution.csv");
const MASSES: [f64; 3] = [SQRT_2, 4.5, 175.0];

fn theory(order: Order, nf0: usize, ratio: f64) -> Theory {
    let (start, scales) = (Scale::new(SQRT_2, nf0), MASSES.map(|mass| ratio * mass));
    Theory::with_matching_scales(order, 0.35, start, MASSES, scales).unwrap()
}

fn pdf(theory: &Theory, grid: &Grid) -> Pdf {
    let input = |x: f64, xf: &mut [f64; 13]| {
        *xf = les_houches(x);
        Ok(())
    };
    Pdf::from_fn(theory, grid, Unpolarized, theory.reference().1, input).unwrap()
}

/// Cases without "exactns" used older non-singlet kernels, which move them by up to 1e-4.
#[test]
fn pdfs_and_the_coupling_agree_with_hoppet() {
    let bounds = [1e-7, 1e-3, 0.1, 0.5, 0.8, 0.94, 0.985, 1.0];
    let grid = Grid::x(&bounds, &[32, 24, 24, 18, 16, 16, 16]).unwrap();
    // The PDFs are kept alive, so that later cases reuse their operators.
    let (all, mut pdfs) = (rows(HOPPET), Vec::new());
    for rows in cases(&all) {
        let (case, end) = (&rows[0], rows[0].scale("mu", "nf"));
        let theory = theory(case.order(), case.number("nf0") as usize, case.number("match_ratio"));
        let coupling = relative(theory.alphas(end).unwrap(), case.number("alphas"));
        assert!(coupling < 1e-8, "{}: {coupling:e}", case.case());
        let pdf = pdf(&theory, &grid);
        let error = |row: &Row| {
            let [x, expected] = ["x", "value"].map(|column| row.number(column));
            let at_x = rows.iter().filter(|row| row.number("x") == x);
            let largest = at_x.map(|row| row.number("value").abs()).fold(0.0, f64::max);
            let found = pdf.xf(row.parton("a"), x, end.mu, Some(end.nf)).unwrap();
            (found - expected).abs() / expected.abs().max(1e-3 * largest)
        };
        let [_, worst] = crate::support::summary(rows.iter().map(error));
        let limit = if case.case().ends_with("exactns") { 1e-5 } else { 3e-4 };
        println!("{}: alpha_s {coupling:.0e}, x f {worst:.0e}", case.case());
        assert!(worst < limit, "{}: {worst:e}", case.case());
        pdfs.push(pdf);
    }
    assert_eq!(pdfs.len(), 6);
}

#[test]
fn a_round_trip_through_the_thresholds_changes_nothing() {
    let (mut rng, grid) = (fastrand::Rng::with_seed(1), named_x("coarse"));
    for &approximation in Approximation::ALL {
        let theory = theory(Order::N3lo, 3, 1.0 + rng.f64()).with_approximation(approximation);
        let (start, end) = (theory.reference().1, Scale::new(400.0 + 1e3 * rng.f64(), 6));
        let up = pdf(&theory, &grid);
        // The coupling is given at the upper end too, so it is matched downwards as well.
        let (alphas, scales) = (theory.alphas(end).unwrap(), theory.matching_scales());
        let above = Theory::with_matching_scales(Order::N3lo, alphas, end, MASSES, scales).unwrap();
        assert!(relative(above.alphas(start).unwrap(), 0.35) < 1e-12);
        let input = |x: f64, xf: &mut [f64; 13]| {
            *xf = up.xf_all(x, end.mu, Some(end.nf))?;
            Ok(())
        };
        let above = above.with_approximation(approximation);
        let down = Pdf::from_fn(&above, &grid, Unpolarized, end, input).unwrap();
        for &x in grid.nodes().iter().filter(|&&x| x < 0.8) {
            let found = down.xf_all(x, start.mu, Some(start.nf)).unwrap();
            for (found, expected) in found.into_iter().zip(les_houches(x)) {
                let error = (found - expected).abs() / les_houches(x)[Gluon.slot()];
                assert!(error < 1e-7, "{approximation}, x = {x}: {error:e}");
            }
        }
    }
}

/// The matching scale is unphysical, so its effect must fade as the order rises. This holds the
/// logarithms of the matching against the splitting functions, at every flavour number.
#[test]
fn the_matching_scale_matters_less_than_at_nnlo() {
    let grid = named_x("default");
    let [nnlo, n3lo] = [Order::Nnlo, Order::N3lo].map(|order| {
        // At a small coupling the orders lie far apart.
        let [at_mass, above] = [1.0, 2.0].map(|ratio| {
            let (start, scales) = (Scale::new(SQRT_2, 3), MASSES.map(|mass| ratio * mass));
            pdf(&Theory::with_matching_scales(order, 0.03, start, MASSES, scales).unwrap(), &grid)
        });
        let shift = |parton: Parton, x: f64| {
            let xf = |pdf: &Pdf| pdf.xf(parton, x, 1e3, None).unwrap();
            (xf(&above) - xf(&at_mass)).abs()
        };
        Parton::ALL
            .map(|parton| [1e-3, 0.01, 0.1, 0.3].map(|x| shift(parton, x)).iter().sum::<f64>())
    });
    for (parton, (nnlo, n3lo)) in Parton::ALL.into_iter().zip(nnlo.into_iter().zip(n3lo)) {
        assert!(n3lo < 0.2 * nnlo, "{parton}: {n3lo:e} beside {nnlo:e}");
    }
}

#[test]
fn matching_makes_a_heavy_quark_differ_from_its_antiquark_without_net_charm() {
    let grid = Grid::x(&[1e-12, 1e-7, 1e-2, 0.5, 1.0], &[16, 20, 16, 16]).unwrap();
    let pdf = pdf(&Theory::les_houches(Order::N3lo), &grid);
    let difference = |x: f64| {
        let xf = pdf.xf_all(x, SQRT_2, Some(4)).unwrap();
        xf[Charm.slot()] - xf[AntiCharm.slot()]
    };
    let values = (0..2700).map(|i| difference((-0.01 * (f64::from(i) + 0.5)).exp()));
    let [net, modulus] = values.fold([0.0; 2], |[n, m], v| [n + 0.01 * v, m + 0.01 * v.abs()]);
    assert!(modulus > 1e-5 && net.abs() < 1e-3 * modulus, "{net:e} of {modulus:e}");
}

#[test]
fn the_approximations_bracket_their_mean_and_leave_lower_orders_alone() {
    let grid = named_x("coarse");
    // All three live at once, so that none may borrow another's operators.
    let gluons = |order| {
        let pdfs = [Approximation::Mean, Approximation::A, Approximation::B]
            .map(|choice| pdf(&Theory::les_houches(order).with_approximation(choice), &grid));
        pdfs.each_ref().map(|pdf| pdf.xf(Gluon, 1e-5, 100.0, None).unwrap())
    };
    let [mean, a, b] = gluons(Order::N3lo);
    assert!(relative(a, b) > 1e-3 && (a.midpoint(b) - mean).abs() < 0.05 * (a - b).abs());
    let [mean, a, b] = gluons(Order::Nnlo);
    assert_eq!([a, b], [mean; 2]);
}

#[test]
fn polarized_partons_need_the_highest_available_order() {
    let (theory, grid) = (Theory::les_houches(Order::N3lo), named_x("coarse"));
    let (from, to) = (Scale::new(50.0, 5), Scale::new(100.0, 5));
    for (polarization, highest) in [(Longitudinal, Order::Nnlo), (Transverse, Order::Nlo)] {
        assert_eq!(polarization.highest_order(), highest);
        let matrix = |theory: &Theory| evolution_matrix(theory, &grid, polarization, from, to);
        let message = matrix(&theory).unwrap_err().to_string();
        assert!(message.contains(&format!("known to {highest}, not N3LO")), "{message}");
        // With the same coupling at the start, only its running differs from the lower order.
        let lower = Theory::new(highest, theory.alphas(from).unwrap(), from, MASSES).unwrap();
        let [found, expected] =
            [theory.with_highest_available(true), lower].map(|theory| matrix(&theory).unwrap());
        let pairs = found.iter().zip(expected);
        let [_, worst] =
            crate::support::summary(pairs.map(|(found, expected)| (found - expected).abs()));
        assert!(worst < 1e-4, "{polarization}: {worst:e}");
    }
}
