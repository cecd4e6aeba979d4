//! The sum rules of section 7, for a DPD that obeys them exactly.

use chebdpd::Parton::{Down, Gluon, Up};
use chebdpd::{Grid, SumRule};

use crate::support::valence::{Valence, deep_x};
use crate::support::{named_x, relative};
use crate::{heading, row};

const X1: [f64; 5] = [1e-3, 0.1, 0.5, 0.8, 0.9];
const COLUMNS: [&str; 6] = ["Sum rule", "x1 = 0.001", "0.1", "0.5", "0.8", "0.9"];

pub fn study() {
    let paper = [
        Grid::x(&[5e-5, 5e-3, 0.5, 0.9, 1.0], &[12, 12, 16, 8]).unwrap(),
        Grid::x(&[5e-5, 5e-3, 0.5, 1.0], &[12, 16, 16]).unwrap(),
    ];
    println!("\nA DPD that obeys them exactly: the error and, in brackets, its estimate.");
    heading(&COLUMNS);
    let cell = |(rule, exact): (SumRule, f64)| {
        let found = rule.integral;
        format!("{:.0e} ({:.0e})", relative(found.value, exact), found.error / exact.abs())
    };
    for (name, x, y_points) in [
        ("paper", paper, [12, 8]),
        ("default", ["default"; 2].map(named_x), [16, 16]),
        ("fine, x2 from 1e-9", [named_x("fine"), deep_x()], [16, 16]),
    ] {
        let proton = Valence::new(x, y_points);
        row(&format!("{name}: u momentum"), X1.map(|x1| cell(proton.momentum(Up, x1))));
        row(&format!("{name}: g d_v number"), X1.map(|x1| cell(proton.number(Gluon, Down, x1))));
    }
}
