//! W+ W+ from double parton scattering at 13 TeV: leading order, narrow width.
//!
//!     cargo run --release --example same_sign_ww [CARD]
//!
//! With sigma(q qbar' → W+) = sigma0 |V|² δ(s_hat - m_W²) and x = m_W/√s exp(±Y),
//! sigma = 1/2 (sigma0/s)² ∫ dY1 dY2 Σ |V1|² |V2|² L.

use std::f64::consts::{PI, SQRT_2};

use chebdpd::Parton::{AntiDown, AntiStrange, Charm, Up};
use chebdpd::{Card, Collision, GEV2_MB, Result, Term};

const M_W: f64 = 80.4;
const G_FERMI: f64 = 1.1663788e-5;
const SQRT_S: f64 = 13000.0;
const MAX_RAPIDITY: f64 = 2.5;
const STEPS: usize = 20;

fn main() -> Result<()> {
    let pp = match std::env::args().nth(1) {
        Some(path) => Collision::open(path)?,
        None => "".parse::<Card>()?.collision()?,
    };
    let mut ckm = [[0.0; 13]; 13];
    for (up, down, squared) in [
        (Up, AntiDown, 0.95),
        (Charm, AntiStrange, 0.95),
        (Up, AntiStrange, 0.05),
        (Charm, AntiDown, 0.05),
    ] {
        (ckm[up.slot()][down.slot()], ckm[down.slot()][up.slot()]) = (squared, squared);
    }
    let step = 2.0 * MAX_RAPIDITY / STEPS as f64;
    let boost = |i: usize| (step * (i as f64 + 0.5) - MAX_RAPIDITY).exp();
    let boosts = (0..STEPS * STEPS).map(|n| (boost(n / STEPS), boost(n % STEPS)));
    let x: Vec<_> =
        boosts.map(|(a, b)| [a, b, 1.0 / a, 1.0 / b].map(|k| k * M_W / SQRT_S)).collect();
    let (ckm, mu, mut sums) = (vec![ckm; x.len()], vec![M_W; x.len()], vec![0.0; x.len()]);

    let sigma0 = PI / 3.0 * SQRT_2 * G_FERMI * M_W * M_W;
    let pb = 1e9 * GEV2_MB / 2.0 * (step * sigma0 / (SQRT_S * SQRT_S)).powi(2);
    for &term in Term::ALL {
        pp.sum_many(term, &ckm, &ckm, &x, [&mu, &mu], &mut sums)?;
        println!("{term:11} {:.4e} pb", pb * sums.iter().sum::<f64>());
    }
    println!("{}", pp.counts());
    Ok(())
}
