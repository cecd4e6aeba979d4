use chebdpd::Parton::{AntiDown, AntiUp, Bottom, Charm, Gluon, Up};
use chebdpd::Polarization::{Longitudinal, Transverse, Unpolarized};
use chebdpd::{Dpd, ErrorKind, Order, Parton, Scale, Subprocess, Table};

use super::{log_uniform, message, model};

/// Holds the relative errors at random points, scales and active pairs to the default tolerance
/// where it is promised, above y = 1/mu, and to ten times that over all y.
fn assert_equals_evolution(dpd: &Dpd, table: &Table, partons: &[Parton], points: usize) {
    let (mut rng, mut errors) = (fastrand::Rng::with_seed(21), Vec::new());
    let mut promised = Vec::new();
    let [low, high] = table.mu_range();
    for _ in 0..8 {
        let mu = [(); 2].map(|()| log_uniform(&mut rng, low, high));
        let exact = dpd.evolve(mu.map(|mu| Scale::new(mu, table.nf(mu).unwrap()))).unwrap();
        for _ in 0..points / 8 {
            let pair = [(); 2].map(|()| *rng.choice(partons).unwrap());
            let [x1, x2] = [(); 2].map(|()| log_uniform(&mut rng, 1e-4, 0.7));
            let y = log_uniform(&mut rng, 1e-3, 8.0);
            let (found, expected) =
                (table.xxf(pair, x1, x2, y, mu).unwrap(), exact.xxf(pair, x1, x2, y).unwrap());
            errors.push(if expected == 0.0 {
                found.abs() * 1e9
            } else {
                (found / expected - 1.0).abs()
            });
            if y * mu[0].min(mu[1]) > 1.0 {
                promised.extend(errors.last());
            }
        }
    }
    let misses = promised.iter().filter(|&&error: &&f64| error > Table::DEFAULT_TOLERANCE).count();
    assert!(100 * misses <= promised.len(), "{misses} of {}\n{dpd}", promised.len());
    errors.sort_by(f64::total_cmp);
    let [median, rare] = [50, 99].map(|percent| errors[errors.len() * percent / 100]);
    assert!(median < 1e-6 && rare < 1e-4, "{median:e} {rare:e}\n{dpd}");
}

#[test]
fn a_table_equals_full_evolution() {
    let dpd = model(Order::Nnlo, [Unpolarized; 2]);
    let table = Table::new(&dpd, [1.2, 2000.0], None).unwrap();
    assert_equals_evolution(&dpd, &table, &[Gluon, Up, Bottom], 800);
    let uneven = dpd.evolve([Scale::new(9.0, 4), Scale::new(80.0, 5)]).unwrap().conjugate();
    assert_equals_evolution(
        &uneven,
        &Table::new(&uneven, [3.0, 100.0], Some(4)).unwrap(),
        &[Up, AntiUp, Charm],
        400,
    );
}

#[test]
fn so_do_polarized_tables() {
    for polarizations in [[Longitudinal; 2], [Transverse; 2], [Unpolarized, Transverse]] {
        let dpd = model(Order::Nlo, polarizations);
        assert_equals_evolution(
            &dpd,
            &Table::new(&dpd, [3.0, 170.0], None).unwrap(),
            &[Gluon, Up, AntiUp],
            400,
        );
    }
}

#[test]
fn jumps_at_matching_scales_are_sharp() {
    let dpd = model(Order::Nnlo, [Unpolarized; 2]);
    // The second table ends on the threshold, and the third is nothing else.
    for range in [[3.0, 10.0], [3.0, 4.5], [4.5, 4.5]] {
        let table = Table::new(&dpd, range, None).unwrap();
        for (mu, nf) in
            [(4.5, 5), (4.5_f64.next_down(), 4)].into_iter().filter(|&(mu, _)| mu >= range[0])
        {
            let exact = dpd.evolve([Scale::new(mu, nf); 2]).unwrap();
            for pair in [[Gluon, Up], [Bottom, Gluon]] {
                let expected = exact.xxf(pair, 1e-3, 0.01, 1.0).unwrap();
                assert!(
                    (table.xxf(pair, 1e-3, 0.01, 1.0, [mu; 2]).unwrap() - expected).abs()
                        <= 1e-5 * expected.abs()
                );
            }
        }
        assert!(message(table.xxf([Gluon; 2], 0.1, 0.1, 1.0, [4.5, 11.0])).contains("mu2 = 11.0"));
    }
    assert!(message(Table::new(&dpd, [5.0, 4.0], None)).contains("above mu_max"));
    assert!(message(Table::new(&dpd, [0.1, 4.0], None)).contains("too low"));
}

#[test]
fn the_order_of_calls_changes_no_bit() {
    let dpd = model(Order::Lo, [Unpolarized; 2]);
    let [singly, together, prepared] =
        [(); 3].map(|()| Table::new(&dpd, [10.0, 100.0], None).unwrap());
    let (partons, mu) = ([Up, AntiDown, Gluon], [20.0, 70.0]);
    prepared.prepare([&partons; 2]).unwrap();
    let used = prepared.memory();
    let all = together.xxf_all(0.1, 1e-3, 0.1, mu).unwrap();
    std::thread::scope(|scope| {
        for shift in 0..4 {
            let (singly, prepared) = (&singly, &prepared);
            scope.spawn(move || {
                for [a, b] in (shift..shift + 9).map(|n| [partons[n % 3], partons[n / 3 % 3]]) {
                    for table in [singly, prepared] {
                        assert_eq!(
                            table.xxf([a, b], 0.1, 1e-3, 0.1, mu).unwrap(),
                            all[a.slot()][b.slot()]
                        );
                    }
                }
            });
        }
    });
    prepared.xxf([Gluon, Up], 0.6, 0.3, 5.0, mu).unwrap();
    assert_eq!(prepared.memory(), used, "all work was done up front");
}

#[test]
fn at_its_budget_a_table_stays_right() {
    let dpd = model(Order::Nlo, [Unpolarized; 2]);
    for budget in [0, 1_500_000] {
        let table = Table::new(&dpd, [3.0, 100.0], None).unwrap();
        table.set_budget(budget).unwrap();
        assert_equals_evolution(&dpd, &table, &[Gluon, Up, Charm], 200);
        assert_eq!(table.prepare([&Parton::ALL; 2]).unwrap_err().kind(), ErrorKind::Memory);
        let all = table.conjugate().xxf_all(0.01, 0.1, 0.5, [4.0, 50.0]).unwrap();
        let exact = dpd.evolve([Scale::new(4.0, 4), Scale::new(50.0, 5)]).unwrap().conjugate();
        let expected = exact.xxf_all(0.01, 0.1, 0.5).unwrap();
        assert!(
            all.as_flattened()
                .iter()
                .zip(expected.as_flattened())
                .all(|(a, b)| (a - b).abs() <= 1e-9 * b.abs())
        );
        assert!((budget / 2..=budget).contains(&table.memory()));
    }
}

#[test]
fn luminosities_equal_those_of_full_evolution() {
    let dpd = model(Order::Nlo, [Unpolarized; 2]);
    let table = Table::new(&dpd, [5.0, 170.0], None).unwrap();
    let terms = [
        [Up, Up, AntiDown, AntiDown].into(),
        Subprocess { partons: [Gluon, Up, Gluon, AntiUp], weight: 0.01 },
    ];
    let (x, mu) = ([0.01, 0.05, 0.003, 0.1], [12.0, 80.4]);
    let exact = dpd.evolve(mu.map(|mu| Scale::new(mu, 5))).unwrap();
    let expected = exact.luminosity(&exact.conjugate(), &terms, x, 0.09).unwrap().value;
    let found = table.luminosity(&table.conjugate(), &terms, x, mu, 0.09).unwrap().value;
    assert!((found / expected - 1.0).abs() < 1e-6);
}
