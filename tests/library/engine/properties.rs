//! On random small grids, saving, compacting, scaling and adding change only what they should.

use chebdpd::Parton::{AntiUp, Gluon, Up};
use chebdpd::Polarization::{Longitudinal, Unpolarized};
use chebdpd::{
    Collision, Dpd, Grid, Hadron, Map, Model, Order, Parton, Parts, Pdf, Setup, Table, Term, Theory,
};
use fastrand::Rng;

use super::log_uniform;

const PARTONS: [Parton; 3] = [Up, AntiUp, Gluon];
const TOLERANCES: [f64; 6] = [1e-6, 1e-5, 1e-4, 1e-3, 1e-2, 0.1];

fn random_dpd(rng: &mut Rng) -> Dpd {
    let mut setup = Setup::new(&Theory::les_houches(Order::Lo));
    setup.x = [(); 2].map(|()| {
        let bounds = [1e-3, log_uniform(rng, 0.02, 0.3), 1.0];
        Grid::x(&bounds, &[rng.usize(3..10), rng.usize(3..10)]).unwrap()
    });
    if rng.bool() {
        setup.x[1] = setup.x[0].clone();
    }
    let points = [rng.usize(3..10), rng.usize(9..13)];
    let maps = [Map::Power(0.2), Map::Exponential(0.6)];
    setup.y = Grid::y(&[0.01, 1.0, f64::INFINITY], &points, &maps).unwrap();
    setup.polarizations = [rng.choice([Unpolarized, Unpolarized, Longitudinal]).unwrap(); 2];
    let pdf = Pdf::les_houches(&setup.theory, &setup.x[0], Unpolarized).unwrap();
    let dpd = Dpd::from_model(&setup, &Model::default(), Parts::Both, &pdf).unwrap();
    dpd.in_hadron(rng.choice([Hadron::Proton, Hadron::Antiproton]).unwrap())
}

fn random_table(dpd: &Dpd, rng: &mut Rng, tolerance: f64) -> Table {
    let low = log_uniform(rng, 3.0, 50.0);
    let range = [low, low * log_uniform(rng, 1.01, 4.0)];
    Table::new(dpd, range, rng.bool().then_some(4)).unwrap().with_tolerance(tolerance).unwrap()
}

/// At the same points for every table of this range.
fn values(table: &Table) -> Vec<f64> {
    let rng = &mut Rng::with_seed(1);
    let [low, high] = table.mu_range();
    let value = |_| {
        let pair = [(); 2].map(|()| rng.choice(PARTONS).unwrap());
        let [x1, x2] = [(); 2].map(|()| log_uniform(rng, 1e-3, 0.5));
        let mu = [(); 2].map(|()| log_uniform(rng, low, high));
        table.xxf(pair, x1, x2, log_uniform(rng, 0.01, 6.0), mu).unwrap()
    };
    (0..100).map(value).collect()
}

#[test]
fn saving_and_compacting_change_no_bit() {
    let folder = tempfile::tempdir().unwrap();
    let reloaded = |table: &Table| {
        table.save(folder.path().join("table")).unwrap();
        Table::load(folder.path().join("table")).unwrap()
    };
    for seed in 0..24 {
        let rng = &mut Rng::with_seed(seed);
        let table = random_table(&random_dpd(rng), rng, TOLERANCES[seed as usize % 6]);
        let unprepared = reloaded(&table);
        table.prepare([&PARTONS; 2]).unwrap();
        let compact = table.compact().unwrap();
        let expected = values(&table);
        assert!(expected.iter().any(|&value| value != 0.0));
        let again = reloaded(&reloaded(&table).compact().unwrap()).compact().unwrap();
        for copy in [unprepared, reloaded(&table), reloaded(&compact), compact, again] {
            assert_eq!(values(&copy), expected, "seed {seed}");
        }
    }
}

/// A value on the grid, a direct one, and the square roots of a luminosity and its subtraction.
fn linear_results(dpd: &Dpd) -> [f64; 4] {
    let table = Table::new(dpd, [20.0, 20.0], None).unwrap().with_tolerance(1e-6).unwrap();
    let collision = Collision::new(&table, &table).unwrap();
    let root = |term| {
        let partons = [Up, AntiUp, Up, AntiUp];
        collision.luminosity(term, partons, [0.01; 4], [20.0; 2]).unwrap().abs().sqrt()
    };
    [
        dpd.xxf([Up, AntiUp], 0.01, 0.02, 0.5).unwrap(),
        dpd.xxf_direct([Up, AntiUp], 0.3, 0.4, 0.5).unwrap().value,
        root(Term::All),
        root(Term::Subtraction),
    ]
}

#[test]
fn sums_and_multiples_scale_every_result() {
    for seed in 0..6 {
        let rng = &mut Rng::with_seed(seed);
        let dpd = random_dpd(rng);
        let factor = log_uniform(rng, 1e-3, 1e3);
        let multiple = dpd.multiply(factor).unwrap();
        let parts = [Parts::Splitting, Parts::Intrinsic].map(|part| dpd.part(part));
        let mut cases = vec![(dpd.add(&multiple).unwrap(), 1.0 + factor), (multiple, factor)];
        if let [Ok(splitting), Ok(intrinsic)] = parts {
            let [a, b] = [splitting, intrinsic].map(|part| part.evolve(dpd.scales()).unwrap());
            cases.push((a.add(&b).unwrap(), 1.0));
        }
        let plain = linear_results(&dpd);
        for (changed, factor) in cases {
            let ratios = linear_results(&changed).into_iter().zip(plain).map(|(a, b)| a / b);
            for (n, ratio) in ratios.enumerate() {
                assert!((ratio / factor - 1.0).abs() < 1e-5, "seed {seed}, result {n}: {ratio}");
            }
        }
    }
}
