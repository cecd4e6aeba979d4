//! Evolution and matching of the splitting form at NNLO (section 5).

use std::f64::consts::SQRT_2;

use chebdpd::{Dpd, Grid, Order, Scale, Theory};

use super::in_x::paper_x;
use crate::support::inputs::{Form, START, pairs};
use crate::support::{UNPOLARIZED, Y, named_x, relative, single_y};
use crate::{heading, log_spaced, median_and_largest, row};

const COLUMNS: [&str; 3] = ["Comparison", "x2 = 1e-4", "x2 = 0.3"];

fn start(theory: &Theory, grid: &Grid) -> Dpd {
    Form::Splitting.dpd(&single_y(theory, grid, UNPOLARIZED))
}

fn evolve(dpd: &Dpd, path: &[[(f64, usize); 2]]) -> Dpd {
    let step = |dpd: Dpd, to: &[(f64, usize); 2]| dpd.evolve(to.map(|(mu, nf)| Scale::new(mu, nf)));
    path.iter().try_fold(dpd.clone(), step).unwrap()
}

/// All flavour pairs, up to x1 + x2 = 0.8.
fn compare(label: &str, found: &Dpd, expected: &Dpd) {
    let cells = [1e-4, 0.3].map(|x2| {
        median_and_largest(pairs(found.scales().map(|scale| scale.nf)).flat_map(|pair| {
            log_spaced(1e-5, 0.8 - x2, 60).map(move |x1| {
                let [found, expected] = [found, expected].map(|d| d.xxf(pair, x1, x2, Y).unwrap());
                relative(found, expected)
            })
        }))
    });
    row(label, cells);
}

pub fn paths() {
    let start = start(&Theory::les_houches(Order::Nnlo), &named_x("default"));
    let (low, end) = (evolve(&start, &[[(1.0, 3); 2]]), [(500.0, 6), (1000.0, 6)]);
    let staircase = [
        [(3.0, 4), (1.0, 3)],
        [(3.0, 4), (50.0, 5)],
        [(50.0, 5), (50.0, 5)],
        [(50.0, 5), (300.0, 6)],
        end,
    ];
    heading(&COLUMNS);
    compare("staircase against one call", &evolve(&low, &staircase), &evolve(&low, &[end]));
}

pub fn discretization() {
    let theory = Theory::les_houches(Order::Nnlo);
    let default = start(&theory, &named_x("default"));
    let small_steps = start(&theory.with_step(0.05).unwrap(), &named_x("default"));
    let dense = start(&theory, &paper_x(40));
    heading(&COLUMNS);
    for (label, end) in [
        ("(100 GeV, 10 TeV)", [(100.0, 5), (1e4, 6)]),
        ("1.01 (m_c, m_b)", [(1.01 * SQRT_2, 4), (1.01 * 4.5, 5)]),
    ] {
        let found = evolve(&default, &[end]);
        compare(&format!("{label}: against 40 points"), &found, &evolve(&dense, &[end]));
        compare(&format!("{label}: against step 0.05"), &found, &evolve(&small_steps, &[end]));
    }
}

pub fn round_trip() {
    let masses = [SQRT_2, 4.5, 175.0];
    let theory =
        Theory::with_matching_scales(Order::Nnlo, 0.35, START, masses, [SQRT_2, 2.25, 175.0]);
    let (theory, low, high) = (theory.unwrap(), (2.25, 5), (1000.0, 5));
    let input = evolve(&start(&theory, &named_x("default")), &[[low; 2]]);
    heading(&COLUMNS);
    compare("both partons", &evolve(&input, &[[high; 2], [low; 2]]), &input);
    compare("one parton", &evolve(&input, &[[high, low], [low; 2]]), &input);
}
