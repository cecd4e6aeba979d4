//! Processes against sums over their events, and against closed forms.

mod bosons;
mod files;
mod pairs;
mod spin;

use chebdpd::{Card, Collision, Fill, Parton, Process};

const SMALL: &str = "order = 'LO'\ngrid.x = { bounds = [1e-4, 0.02, 0.3, 1], points = [12, 10, 12] }\n\
    table.mu_range = [3, 170]\n";

fn collision(more: &str) -> Collision {
    format!("{SMALL}{more}").parse::<Card>().unwrap().collision().unwrap()
}

/// Events of 1 pb each, at scales that `mu` draws from a uniform number.
fn events(pp: &Collision, seed: u64, count: usize, bins: usize, mu: fn(f64) -> f64) -> Vec<Fill> {
    let mut random = fastrand::Rng::with_seed(seed);
    let tables = pp.tables();
    let pdfs = tables.map(|table| table.pdf().unwrap());
    let event = |_| {
        let partons = [(); 2]
            .map(|()| Parton::from_pid(random.choice([21, 21, 1, 2, 3, -1, -2]).unwrap()).unwrap());
        let x = [(); 2].map(|()| 1e-4 * 2000_f64.powf(random.f64()));
        let mu = mu(random.f64());
        let xf = |n: usize| {
            pdfs[n].xf(tables[n].hadron().in_proton(partons[n]), x[n], mu, None).unwrap()
        };
        Fill::new(random.usize(..bins), partons, x, mu, 1.0 / (xf(0) * xf(1)))
    };
    (0..count).map(event).collect()
}

fn running(uniform: f64) -> f64 {
    6.0 * 25_f64.powf(uniform)
}

fn filled(bins: usize, events: &[Fill]) -> Process {
    let mut process = Process::new(bins).unwrap();
    for event in events {
        process.fill(event).unwrap();
    }
    process
}

#[track_caller]
fn assert_all_close(found: &[Vec<f64>], expected: &[Vec<f64>], tolerance: f64) {
    assert_eq!(found.concat().len(), expected.concat().len());
    for (found, expected) in found.concat().into_iter().zip(expected.concat()) {
        let error = (found - expected).abs();
        assert!(
            error <= tolerance * expected.abs(),
            "{found:e} is off by {:.1e} from {expected:e}",
            error / expected
        );
    }
}

fn singles(pp: &Collision, process: &Process) -> Vec<f64> {
    pp.single_cross_section(process).unwrap().iter().map(|single| single.value).collect()
}
