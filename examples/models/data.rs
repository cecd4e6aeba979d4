//! The measured effective cross sections of sigma-eff.csv, each as a pair of processes.

use chebdpd::Parton::{self, AntiDown, AntiStrange, Charm, Gluon, Up};
use chebdpd::{Fill, Hadron, Process, Result};

/// The points of the midpoint rule in each rapidity.
const STEPS: u32 = 100;

pub struct Measurement {
    pub name: String,
    pub second_beam: Hadron,
    pub sigma_eff: f64,
    pub plus: f64,
    pub minus: f64,
    /// Group A is: jets, photons and W, but no quarkonia.
    pub is_fitted: bool,
    pub processes: [Process; 2],
}

impl Measurement {
    /// In units of the error on the model's side.
    pub fn pull(&self, model: f64) -> f64 {
        (model - self.sigma_eff) / if model > self.sigma_eff { self.plus } else { self.minus }
    }
}

pub fn measurements() -> Result<Vec<Measurement>> {
    let rows = include_str!("sigma-eff.csv").lines().filter(|line| !line.starts_with('#'));
    let measurement = |row: &str| {
        let cells: Vec<_> = row.split(',').collect();
        let number = |column: usize| cells[column].parse().expect("a number");
        let scattering = |first: usize| {
            process(cells[first], number(3), [1, 2, 3, 4].map(|n| number(first + n)))
        };
        Ok(Measurement {
            name: format!("{}, {}", cells[0], cells[1]),
            second_beam: cells[4].parse()?,
            sigma_eff: number(5),
            plus: number(6),
            minus: number(7),
            is_fitted: cells[8] == "A",
            processes: [scattering(9)?, scattering(14)?],
        })
    };
    rows.skip(1).map(measurement).collect()
}

/// A scattering of one mass and scale, with a hard cross section that is flat in rapidity. Its
/// normalisation cancels in sigma_eff.
fn process(kind: &str, sqrt_s: f64, [mass, mu, low, high]: [f64; 4]) -> Result<Process> {
    let mut process = Process::new(1)?;
    let partons = Parton::active(5);
    for step in 0..STEPS {
        let rapidity = low + (high - low) * (f64::from(step) + 0.5) / f64::from(STEPS);
        let x = [rapidity, -rapidity].map(|y| mass / sqrt_s * y.exp());
        for (&a, &b) in partons.iter().flat_map(|a| partons.iter().map(move |b| (a, b))) {
            let mut fill = Fill::new(0, [a, b], x, mu, weight(kind, a, b).max(weight(kind, b, a)));
            fill.variance = 0.0;
            process.fill(&fill)?;
        }
    }
    Ok(process)
}

/// Schematic weights of the flavours, for one of their two orders. `a` in a kind is a photon.
fn weight(kind: &str, a: Parton, b: Parton) -> f64 {
    let colour = |parton| if parton == Gluon { 1.0 } else { 4.0 / 9.0 };
    let charge_squared = [0.0, 1.0, 4.0, 1.0, 4.0, 0.0][a.flavor()];
    let makes_w_plus = |a, b| matches!((a, b), (Up, AntiDown) | (Charm, AntiStrange));
    match kind {
        "jj" => colour(a) * colour(b),
        "gg" => f64::from(a == Gluon && b == Gluon),
        "W+" => f64::from(makes_w_plus(a, b)),
        "W" => f64::from(makes_w_plus(a, b) || makes_w_plus(a.anti(), b.anti())),
        "Z" => f64::from(b == a.anti() && charge_squared > 0.0),
        "aj" => charge_squared * f64::from(b == Gluon || b == a.anti()),
        "aa" => charge_squared.powi(2) * f64::from(b == a.anti()),
        _ => panic!("no scattering is called {kind}"),
    }
}
