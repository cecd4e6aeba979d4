//! Values, luminosities and sum rules near x1 + x2 = 1.

use chebdpd::Parton::{AntiDown, AntiUp, Down, Gluon, Up};
use chebdpd::{Boundary, Card, Dpd, Parton, Scale, Subprocess, Table};

use super::{assert_close, log_uniform};
use crate::support::reference::rows;
use crate::support::{B0, relative};

const MU: f64 = 80.4;

fn model(card: &str) -> (Dpd, Table) {
    let table = card.parse::<Card>().unwrap().table().unwrap();
    (table.dpd().evolve([Scale::new(MU, 5); 2]).unwrap(), table)
}

#[test]
fn values_leave_the_grid_where_it_fails_and_only_there() {
    let ((dpd, table), mut rng) =
        (model("grid.y = 0.5\nboundary = 'direct'"), fastrand::Rng::with_seed(1));
    let (grid, mut switched) = (dpd.with_boundary(Boundary::Grid).unwrap(), 0);
    for n in 0..150 {
        let (sum, share) = (0.3 + 0.68 * rng.f64(), log_uniform(&mut rng, 1e-3, 1.0) * 0.99);
        let (x1, x2, pair) =
            (sum * share, sum * (1.0 - share), [[Gluon; 2], [Up, AntiUp], [Down, Up]][n % 3]);
        let [found, on_grid] = [&dpd, &grid].map(|dpd| dpd.xxf(pair, x1, x2, 0.5).unwrap());
        let direct = dpd.xxf_direct(pair, x1, x2, 0.5).unwrap().value;
        assert_eq!(found, if dpd.grid_is_reliable(x1, x2) { on_grid } else { direct });
        assert_close(found, direct, 5e-3);
        assert_close(table.xxf(pair, x1, x2, 0.5, [MU; 2]).unwrap(), direct, 5e-3);
        assert_eq!(dpd.xxf_estimate(pair, x1, x2, 0.5).unwrap().value, found);
        switched += usize::from(found != on_grid);
    }
    assert!((15..75).contains(&switched), "{switched}");
    let all = table.conjugate().xxf_all(0.5, 0.45, 0.5, [MU; 2]).unwrap();
    let direct = dpd.xxf_direct([Up, AntiDown], 0.5, 0.45, 0.5).unwrap().value;
    assert_close(all[AntiUp.slot()][Down.slot()], direct, 1e-12);
}

#[test]
fn luminosity_errors_include_x() {
    let (dpd, table) = model("");
    for row in rows(include_str!("../../data/model-luminosity.csv")) {
        let term: [Subprocess; 1] = [["a1", "a2", "b1", "b2"].map(|c| row.parton(c)).into()];
        let x = ["x1", "x2", "x1b", "x2b"].map(|c| row.number(c));
        let on_dpd = dpd.luminosity_estimate(&dpd, &term, x, B0 / MU);
        for found in [on_dpd, table.luminosity_estimate(&table, &term, x, [MU; 2], B0 / MU)] {
            let (found, expected) = (found.unwrap(), row.number("value"));
            assert!(
                relative(found.value, expected) < found.error / expected + 2e-7,
                "{found:?} {expected}"
            );
            assert!(found.error < 0.05 * expected, "{found:?}");
        }
    }

    // Near the boundary, against Simpson's rule in ln y over direct values
    let (term, x) = ([[Up, Gluon, Up, Gluon].into()], [0.5, 0.45, 0.01, 0.02]);
    let xxf = |x1, x2, y| dpd.xxf_direct([Up, Gluon], x1, x2, y).unwrap().value;
    let step = (12.0_f64 / 0.3).ln() / 40.0;
    let simpson = (0..=40).map(|i| {
        let (y, weight) =
            (0.3 * (step * f64::from(i)).exp(), if i % 40 == 0 { 1 } else { 2 + 2 * (i % 2) });
        f64::from(weight) * step / 3.0
            * std::f64::consts::TAU
            * y
            * y
            * xxf(x[0], x[1], y)
            * xxf(x[2], x[3], y)
    });
    let expected = simpson.sum::<f64>() / x.iter().product::<f64>();
    let on_grid = dpd.luminosity_estimate(&dpd, &term, x, 0.3).unwrap();
    assert!(
        (0.01 * expected..on_grid.error).contains(&(on_grid.value - expected).abs()),
        "{on_grid:?}"
    );
    let (dpd, table) = (
        dpd.with_boundary(Boundary::Direct).unwrap(),
        table.with_boundary(Boundary::Direct).unwrap(),
    );
    let found = dpd.luminosity_estimate(&dpd, &term, x, 0.3).unwrap();
    assert_close(found.value, expected, 1e-4);
    assert!(found.error < 1e-3 * expected, "{found:?}");
    assert_close(table.luminosity(&table, &term, x, [MU; 2], 0.3).unwrap().value, expected, 1e-4);
}

#[test]
fn sum_rules_at_large_x1_equal_those_of_a_grid_made_for_them() {
    let card = "order = 'LO'\nmodel.parts = 'intrinsic'\nmodel.sigma_eff_mb = 40\ngrid.x = 'coarse'\ngrid.y = 'coarse'";
    let start =
        card.parse::<Card>().unwrap().dpd().unwrap().evolve([Scale::new(3.0, 4); 2]).unwrap();
    let fine = card.replace(
        "x = 'coarse'",
        "x = { bounds = [1e-5, 5e-3, 0.05, 0.2, 0.8, 1], points = [16, 16, 32, 12, 32] }",
    );
    let fine = fine.parse::<Card>().unwrap().dpd().unwrap().evolve(start.scales()).unwrap();
    let rule = |dpd: &Dpd| {
        dpd.momentum_sum_rule(&dpd.pdf().unwrap(), Parton::Up, 0.85, 3.0).unwrap().integral.value
    };
    assert!(relative(rule(&start), rule(&fine)) > 0.01, "{} {}", rule(&start), rule(&fine));
    assert_close(rule(&start.with_boundary(Boundary::Direct).unwrap()), rule(&fine), 2e-3);
}
