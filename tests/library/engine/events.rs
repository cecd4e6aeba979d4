//! What event generators use: tolerances, many points in a call, sums over flavours, compact tables.

use chebdpd::Parton::{AntiDown, AntiUp, Bottom, Charm, Down, Gluon, Up};
use chebdpd::Polarization::{Longitudinal, Unpolarized};
use chebdpd::{
    Collision, Dpd, Estimate, Grid, Hadron, Map, Model, Order, Parton, Parts, Scale, Subprocess,
    Table, Term,
};

use super::{log_uniform, message, model};

type Channels = [[f64; 13]; 13];

fn draws(rng: &mut fastrand::Rng, count: usize, [low, high]: [f64; 2]) -> Vec<f64> {
    (0..count).map(|_| log_uniform(rng, low, high)).collect()
}

fn channels(rng: &mut fastrand::Rng, partons: &[Parton]) -> Channels {
    let open = |parton| partons.contains(&parton);
    Parton::ALL.map(|a| Parton::ALL.map(|b| if open(a) && open(b) { 0.5 + rng.f64() } else { 0.0 }))
}

fn terms(first: &Channels, second: &Channels) -> Vec<Subprocess> {
    let term = |n: usize| {
        let [a1, a2, b1, b2] = [n % 13, n / 13 % 13, n / 169 % 13, n / 2197];
        let partons = [a1, a2, b1, b2].map(|slot| Parton::ALL[slot]);
        Subprocess { partons, weight: first[a1][b1] * second[a2][b2] }
    };
    (0..169 * 169).map(term).filter(|term| term.weight != 0.0).collect()
}

#[test]
fn a_tolerance_is_kept_and_saves_memory() {
    let mut rng = fastrand::Rng::with_seed(31);
    for polarization in [Unpolarized, Longitudinal] {
        let dpd = model(Order::Nlo, [polarization; 2]);
        let table = Table::new(&dpd, [3.0, 300.0], None).unwrap();
        let tables = [1e-6, Table::DEFAULT_TOLERANCE, 1e-4, 1e-3, 1e-2, 0.1]
            .map(|tolerance| table.with_tolerance(tolerance).unwrap());
        let mut errors = [(); 6].map(|()| Vec::new());
        for _ in 0..12 {
            let mu = [(); 2].map(|()| log_uniform(&mut rng, 3.0, 300.0));
            let exact = dpd.evolve(mu.map(|mu| dpd.setup().theory.scale(mu))).unwrap();
            for _ in 0..200 {
                let pair = [(); 2].map(|()| *rng.choice(&[Gluon, Up, AntiUp, Charm]).unwrap());
                let [x1, x2] = [(); 2].map(|()| log_uniform(&mut rng, 1e-4, 0.4));
                let y = log_uniform(&mut rng, 1.0 / mu[0].min(mu[1]), 8.0);
                let expected = exact.xxf(pair, x1, x2, y).unwrap();
                for (table, errors) in tables.iter().zip(&mut errors) {
                    errors.push((table.xxf(pair, x1, x2, y, mu).unwrap() / expected - 1.0).abs());
                }
            }
        }
        for (table, mut errors) in tables.iter().zip(errors) {
            errors.sort_by(f64::total_cmp);
            let rare = errors[errors.len() * 99 / 100];
            assert!(rare < table.tolerance(), "{polarization}: {rare:e} > {}", table.tolerance());
        }
        assert!(tables.is_sorted_by(|a, b| a.memory() > b.memory()));
        assert!(message(table.with_tolerance(f64::NAN)).contains("tolerance = NaN"));
    }
}

#[test]
fn many_points_in_a_call_get_the_bits_of_single_calls() {
    let (dpd, mut rng) = (model(Order::Lo, [Unpolarized; 2]), fastrand::Rng::with_seed(32));
    let uneven = dpd.evolve([Scale::new(5.0, 5), Scale::new(9.0, 5)]).unwrap();
    for (dpd, tolerance, low) in
        [(&dpd, Table::DEFAULT_TOLERANCE, 20.0), (&dpd, 1e-3, 4.0), (&uneven, 1e-2, 20.0)]
    {
        // Each makes its cells in another order.
        let [one, many] = [(); 2].map(|()| {
            Table::new(dpd, [low, 30.0], None).unwrap().with_tolerance(tolerance).unwrap()
        });
        let count = 200;
        let [x1, x2, x3, x4] = [(); 4].map(|()| draws(&mut rng, count, [1e-4, 0.9]));
        let [mu1, mu2] = [(); 2].map(|()| draws(&mut rng, count, [low, 30.0]));
        let y = draws(&mut rng, count, [0.02, 0.5]);
        let x: Vec<_> = (0..count).map(|i| [x1[i], x2[i], x3[i], x4[i]]).collect();
        let (mut values, mut all) = (vec![f64::NAN; count], vec![[[f64::NAN; 13]; 13]; count]);
        many.xxf_many([Bottom, AntiUp], [&x1, &x2, &y, &mu1, &mu2], &mut values).unwrap();
        many.xxf_all_many([&x1, &x2, &y, &mu1, &mu2], &mut all).unwrap();
        let list = terms(&channels(&mut rng, &[Up, Gluon]), &channels(&mut rng, &[AntiDown]));
        let mut sums = vec![Estimate::default(); count];
        many.luminosity_many(&many.conjugate(), &list, &x, [&mu1, &mu2, &y], &mut sums).unwrap();
        for i in 0..count {
            let mu = [mu1[i], mu2[i]];
            assert_eq!(one.xxf([Bottom, AntiUp], x1[i], x2[i], y[i], mu), Ok(values[i]));
            assert_eq!(one.xxf_all(x1[i], x2[i], y[i], mu), Ok(all[i]));
            assert_eq!(all[i][Bottom.slot()][AntiUp.slot()], values[i]);
            assert_eq!(one.luminosity(&one.conjugate(), &list, x[i], mu, y[i]), Ok(sums[i]));
        }

        let [one, many] = [&one, &many].map(|t| Collision::new(t, &t.conjugate()).unwrap());
        let x: Vec<_> = x.iter().map(|x| x.map(|x| x.min(0.45))).collect();
        let [first, second] = [(); 2].map(|()| {
            let open = |i| if i % 7 == 0 { &[Up, Bottom][..] } else { &Parton::ALL };
            (0..count).map(|i| channels(&mut rng, open(i))).collect::<Vec<_>>()
        });
        many.sum_many(Term::All, &first, &second, &x, [&mu1, &mu2], &mut values).unwrap();
        for i in 0..count {
            let sum = one.sum(Term::All, &first[i], &second[i], x[i], [mu1[i], mu2[i]]);
            assert_eq!(sum, Ok(values[i]));
        }
    }
}

#[test]
fn the_first_bad_point_of_many_is_named() {
    let table = Table::new(&model(Order::Lo, [Unpolarized; 2]), [5.0, 30.0], None).unwrap();
    let (x, y, mu) = ([0.3, 0.1, 1e-3, 1e-9], [1.0; 4], [9.0, 9.0, 31.0, 9.0]);
    let error = message(table.xxf_many([Up; 2], [&x, &x, &y, &mu, &mu], &mut [0.0; 4]));
    assert!(error.contains("point 2") && error.contains("mu1 = 31.0"), "{error}");
    table.xxf_many([Up; 2], [&[]; 5], &mut []).unwrap();
    let mut sums = [Estimate { value: 1.0, error: 1.0 }; 4];
    table
        .luminosity_many(&table, &[], &[[0.1; 4]; 4], [&[9.0; 4], &[9.0; 4], &y], &mut sums)
        .unwrap();
    assert_eq!(sums.map(|sum| sum.value), [0.0; 4]);
}

#[test]
fn sums_over_flavours_equal_those_of_full_evolution() {
    let (a, mut rng) = (model(Order::Nlo, [Unpolarized; 2]), fastrand::Rng::with_seed(33));
    let mut setup = a.setup().clone();
    let maps = [Map::Power(0.3), Map::Log, Map::Exponential(0.6)];
    setup.y = Grid::y(&[1e-2, 0.1, 1.0, f64::INFINITY], &[7, 9, 17], &maps).unwrap();
    setup.x[1] = Grid::x(&[1e-3, 0.3, 1.0], &[13, 7]).unwrap();
    let b = Dpd::from_model(&setup, &Model::default(), Parts::Both, &a.pdf().unwrap()).unwrap();
    let b = b.in_hadron(Hadron::Antineutron);
    let some = [Up, Down, AntiUp, Gluon, Bottom];
    for (beams, tolerance, budget, limit) in [
        ([&a, &a], Table::DEFAULT_TOLERANCE, Table::DEFAULT_BUDGET, 1e-6),
        ([&a, &b], 1e-3, Table::DEFAULT_BUDGET, 1e-3),
        ([&b, &a], 1e-3, 0, 1e-9),
    ] {
        let table = |dpd| Table::new(dpd, [4.0, 100.0], None).unwrap();
        let tables = [table(beams[0]).with_tolerance(tolerance).unwrap(), table(beams[1])];
        for table in &tables {
            table.set_budget(budget).unwrap();
        }
        let collision = Collision::new(&tables[0], &tables[1]).unwrap();
        for (mu, open) in
            [([4.2, 50.0], &Parton::ALL[..]), ([80.0, 20.0], &some), ([9.0, 9.0], &[Up])]
        {
            let [first, second] = [(); 2].map(|()| channels(&mut rng, open));
            let x = [(); 4].map(|()| log_uniform(&mut rng, 2e-3, 0.25));
            let exact = beams.map(|dpd| dpd.evolve(mu.map(|mu| setup.theory.scale(mu))).unwrap());
            let expected = |list: &[Subprocess]| {
                exact[0].luminosity(&exact[1], list, x, collision.y_min(mu)).unwrap().value
            };
            let sum = collision.sum(Term::All, &first, &second, x, mu).unwrap();
            assert!(
                (sum / expected(&terms(&first, &second)) - 1.0).abs() < limit,
                "{mu:?} {budget}"
            );
            let partons = [Up, Gluon, AntiDown, Up];
            let one = collision.luminosity(Term::All, partons, x, mu).unwrap();
            assert!((one / expected(&[partons.into()]) - 1.0).abs() < limit, "{mu:?} {budget}");
        }
    }
}

#[test]
fn a_compact_table_keeps_its_bits_and_says_what_it_lacks() {
    let (dpd, folder) = (model(Order::Lo, [Unpolarized; 2]), tempfile::tempdir().unwrap());
    for tolerance in [Table::DEFAULT_TOLERANCE, 1e-3] {
        let table =
            Table::new(&dpd, [40.0, 160.0], None).unwrap().with_tolerance(tolerance).unwrap();
        assert!(message(table.compact()).contains("prepare"));
        let partons = [Up, AntiDown];
        table.prepare([&partons; 2]).unwrap();
        let (compact, path) = (table.compact().unwrap(), folder.path().join("ww.cdpd"));
        compact.save(&path).unwrap();
        assert!(std::fs::metadata(&path).unwrap().len() < dpd.memory() as u64 / 4);
        assert!(!table.is_compact() && compact.memory() < table.memory());
        let (x, mu) = ([0.01, 0.6, 0.003, 0.1], [80.4, 91.0]);
        let weight = |t: &Table| Collision::new(t, t)?.weight([Up, Up, AntiDown, AntiDown], x, mu);
        for compact in [compact, Table::load(&path).unwrap()] {
            assert!(compact.is_compact() && compact.tolerance() == tolerance);
            assert_eq!(weight(&compact).unwrap(), weight(&table).unwrap());
            compact.prepare([&partons; 2]).unwrap();
            let lacking = message(compact.xxf([Up, Gluon], 0.1, 0.1, 1.0, mu));
            assert!(
                lacking.contains("compact table lacks") && lacking.contains("g ("),
                "{lacking}"
            );
            assert!(message(compact.xxf_all(0.1, 0.1, 1.0, mu)).contains("compact"));
            assert!(message(compact.prepare([&[Down]; 2])).contains("compact"));
            assert!(message(compact.with_tolerance(1e-2)).contains("compact"));
            assert!(compact.dpd().xxf([Up, Up], 0.1, 0.1, 1.0).is_err());
            assert!(Table::new(&compact.dpd(), [50.0, 60.0], None).is_err());
        }
    }
}

#[test]
fn rough_tables_of_a_single_y_and_of_nothing_are_right() {
    let whole = model(Order::Lo, [Unpolarized; 2]);
    let mut setup = whole.setup().clone();
    setup.y = Grid::single_y(0.4).unwrap();
    let flat = Dpd::from_model(&setup, &Model::default(), Parts::Both, &whole.pdf().unwrap());
    let nothing = Dpd::zero(whole.setup(), whole.scales()).unwrap();
    for dpd in [flat.unwrap(), nothing] {
        let table = Table::new(&dpd, [5.0, 50.0], None).unwrap().with_tolerance(1e-3).unwrap();
        let exact = dpd.evolve([Scale::new(7.0, 5), Scale::new(40.0, 5)]).unwrap();
        let expected = exact.xxf_all(0.01, 0.1, 0.4).unwrap();
        let mut all = [[[f64::NAN; 13]; 13]; 5];
        let points = [0.01, 0.1, 0.4, 7.0, 40.0].map(|value| [value; 5]);
        table.xxf_all_many(points.each_ref().map(|column| &column[..]), &mut all).unwrap();
        for (found, expected) in all[4].as_flattened().iter().zip(expected.as_flattened()) {
            assert!((found - expected).abs() <= 1e-3 * expected.abs(), "{found} {expected}");
        }
    }
}

#[test]
fn a_program_that_uses_many_flavours_gets_their_cells_together() {
    let dpd = model(Order::Lo, [Unpolarized; 2]);
    let table = Table::new(&dpd, [5.0, 50.0], None).unwrap().with_tolerance(1e-3).unwrap();
    let memory_after = |pair| table.xxf(pair, 0.1, 0.1, 1.0, [9.0; 2]).map(|_| table.memory());
    let first = memory_after([Gluon, Up]).unwrap();
    assert!(memory_after([Gluon, Down]).unwrap() > first, "a few flavours are made one by one");
    memory_after([AntiUp, AntiDown]).unwrap();
    let together = memory_after([Gluon, Charm]).unwrap();
    assert_eq!(memory_after([Gluon, Bottom]), Ok(together));
}
