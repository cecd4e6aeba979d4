//! Collisions against HOPPET, closed forms and lists of single luminosities.

mod beams;
mod doubts;
mod odd_events;
mod sampling;
mod sums_of_dpds;
mod terms;
mod weights;

use chebdpd::{Card, Channels, Collision, Parton};

/// 2 exp(-gamma_E)
const B0: f64 = 1.1229189671337703;
/// Takes milliseconds, for what holds on any grid.
const TINY: &str = "order = 'LO'\ngrid.x = { bounds = [1e-3, 0.3, 1], points = [10, 8] }\n\
    table.mu_range = [2, 170]\n";
const X: [f64; 4] = [0.01, 0.03, 0.02, 0.005];
const MU: [f64; 2] = [80.4, 60.0];

fn card(more: &str) -> Card {
    format!("{TINY}{more}").parse().unwrap()
}

fn collision(more: &str) -> Collision {
    card(more).collision().unwrap()
}

fn partons(pids: [i32; 4]) -> [Parton; 4] {
    pids.map(|pid| Parton::from_pid(pid).unwrap())
}

/// From the PDG ids in the two beams, with 0 for the gluon.
fn matrix(channels: &[(i32, i32, f64)]) -> Channels {
    let mut matrix = [[0.0; 13]; 13];
    for &(a, b, value) in channels {
        matrix[(a + 6) as usize][(b + 6) as usize] = value;
    }
    matrix
}

/// Two matrices, momentum fractions and scales.
fn random_point(rng: &mut fastrand::Rng) -> (Channels, Channels, [f64; 4], [f64; 2]) {
    let [first, second] = [(); 2].map(|()| {
        let pairs = [0, 2, -2, -1].into_iter().flat_map(|a| [0, 2, -2, 1].map(|b| (a, b)));
        matrix(&pairs.map(|(a, b)| (a, b, rng.f64())).collect::<Vec<_>>())
    });
    let x = [(); 4].map(|()| 0.002 * 100_f64.powf(rng.f64()));
    (first, second, x, [(); 2].map(|()| 30.0 + 120.0 * rng.f64()))
}

#[track_caller]
fn assert_close(found: f64, expected: f64, tolerance: f64) {
    let error = (found / expected - 1.0).abs();
    assert!(error < tolerance, "{found:e} is off by {error:.1e} from {expected:e}");
}

#[track_caller]
fn assert_fails<T>(outcome: chebdpd::Result<T>, cause: &str) {
    let message = outcome.err().expect("an error").to_string();
    assert!(message.contains(cause), "{message}");
}
