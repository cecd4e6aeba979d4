//! The 27 has the steepest Sudakov factor, which every way of interpolating must keep out.

use std::f64::consts::TAU;
use std::sync::LazyLock;

use chebdpd::Parton::Gluon;
use chebdpd::{Card, Collision, Fill, GEV2_MB, Process, Table, Term};

use super::assert_close;

const MU: [f64; 2] = [80.0, 20.0];

static TABLE: LazyLock<Table> = LazyLock::new(|| {
    let card = "order = 'LO'\ncolour = 27\nmodel.colour_correlation = 1";
    card.parse::<Card>().unwrap().table().unwrap()
});

#[test]
fn values_and_tables_equal_direct_values_at_any_y() {
    let dpd = TABLE.dpd().evolve(MU.map(|mu| TABLE.setup().theory.scale(mu))).unwrap();
    for [x1, x2] in [[2e-4, 5e-4], [3e-3, 0.04], [0.2, 0.25]] {
        for y in [0.06, 0.23, 0.8, 2.6, 5.7, 7.7] {
            let direct = dpd.xxf_direct([Gluon; 2], x1, x2, y).unwrap().value;
            let found = dpd.xxf_estimate([Gluon; 2], x1, x2, y).unwrap();
            assert_close(found.value, direct, 1e-4);
            assert!(found.error < 0.01 * found.value.abs(), "{found:?} at {x1}, {x2}, {y}");
            assert_close(dpd.xxf([Gluon; 2], x1, x2, y).unwrap(), found.value, 1e-9);
            let all = TABLE.xxf_all(x1, x2, y, MU).unwrap();
            for value in [TABLE.xxf([Gluon; 2], x1, x2, y, MU).unwrap(), all[6][6]] {
                assert_close(value, direct, 1e-3);
            }
        }
    }
}

#[test]
fn luminosities_are_integrals_of_the_values_from_any_y() {
    let (x, mu) = ([0.2, 0.3, 2e-4, 1e-4], [10.0; 2]);
    let mut gluons = [[0.0; 13]; 13];
    gluons[6][6] = 1.0;
    for y_min in [0.11, 1.3, 4.0] {
        let integrand = |n: i32| {
            let y = y_min * (5e-4 * (f64::from(n) + 0.5)).exp();
            let beam = |x1, x2| TABLE.xxf([Gluon; 2], x1, x2, y, mu).unwrap() / (x1 * x2);
            5e-4 * TAU * y * y * beam(x[0], x[1]) * beam(x[2], x[3])
        };
        let expected = (0..(2e3 * f64::ln(12.0 / y_min)) as i32).map(integrand).sum();
        let mut collision = Collision::new(&TABLE, &TABLE).unwrap();
        collision.set("y_min", y_min).unwrap();
        for found in [
            TABLE.luminosity(&TABLE, &[[Gluon; 4].into()], x, mu, y_min).unwrap().value,
            collision.luminosity(Term::All, [Gluon; 4], x, mu).unwrap(),
            collision.sum(Term::All, &gluons, &gluons, x, mu).unwrap(),
        ] {
            assert_close(found, expected, 1e-4);
        }
    }
}

#[test]
fn a_process_with_central_and_forward_events_equals_its_luminosities() {
    let collision = Collision::new(&TABLE, &TABLE).unwrap();
    let (events, mu) = ([[8e-4, 8e-4], [0.03, 2e-5]], 10.0);
    let mut process = Process::new(2).unwrap();
    for (bin, x) in events.into_iter().enumerate() {
        process.fill(&Fill::new(bin, [Gluon; 2], x, mu, 1.0)).unwrap();
    }
    let found = collision.cross_section(Term::All, &process, Some(&process)).unwrap();
    for (m, n) in [(0, 0), (0, 1), (1, 1)] {
        let x = [events[m][0], events[n][0], events[m][1], events[n][1]];
        let luminosity = collision.luminosity(Term::All, [Gluon; 4], x, [mu; 2]).unwrap();
        let expected = luminosity * x.iter().product::<f64>() / (1e9 * GEV2_MB);
        assert_close(found.double[m][n], expected, 1e-2);
    }
}
