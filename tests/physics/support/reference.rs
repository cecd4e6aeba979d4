//! HOPPET's values, which tests/data/README.md describes.

use std::collections::BTreeMap;

use chebdpd::{Estimate, Grid, Order, Parton, Polarization, Scale, Theory};

use super::inputs::Form;
use super::{Y, single_y};

pub const PDFS: &str = include_str!("../../data/pdf-evolution.csv");
const DPDS: &str = include_str!("../../data/dpd-evolution.csv");

/// The fields of one line, by column.
pub struct Row(BTreeMap<&'static str, &'static str>);

impl Row {
    pub fn case(&self) -> &'static str {
        self.0["case"]
    }

    pub fn number(&self, column: &str) -> f64 {
        self.0[column].parse().unwrap()
    }

    pub fn parton(&self, column: &str) -> Parton {
        self.0[column].parse().unwrap()
    }

    pub fn scale(&self, mu: &str, nf: &str) -> Scale {
        Scale::new(self.number(mu), self.number(nf) as usize)
    }

    pub fn order(&self) -> Order {
        *Order::ALL.iter().find(|order| order.to_string() == self.0["order"]).unwrap()
    }

    pub fn polarization(&self, column: &str) -> Polarization {
        match self.0[column] {
            "unpolarised" => Polarization::Unpolarized,
            "helicity" => Polarization::Longitudinal,
            _ => Polarization::Transverse,
        }
    }
}

pub fn rows(text: &'static str) -> Vec<Row> {
    let mut lines = text.lines();
    let header = lines.next().unwrap();
    lines.map(|line| Row(header.split(',').zip(line.split(',')).collect())).collect()
}

/// The rows of each case, which share their settings.
pub fn cases(rows: &[Row]) -> impl Iterator<Item = &[Row]> {
    rows.chunk_by(|a, b| a.case() == b.case())
}

/// One of our values beside HOPPET's.
#[derive(Debug)]
pub struct Comparison {
    pub case: &'static str,
    /// x1 + x2
    pub x: f64,
    pub found: Estimate,
    pub expected: f64,
    /// The relative error of `expected`.
    tolerance: f64,
}

impl Comparison {
    pub fn relative_error(&self) -> f64 {
        super::relative(self.found.value, self.expected)
    }

    /// The error over its estimate, with room for the reference's own error.
    pub fn error_over_estimate(&self) -> f64 {
        let error = (self.found.value - self.expected).abs();
        error / (self.found.error + self.tolerance * self.expected.abs())
    }
}

pub fn compare_dpds(grid: &Grid) -> Vec<Comparison> {
    // The starts are kept alive, so that later cases reuse their operators.
    let (mut comparisons, mut starts) = (Vec::new(), Vec::new());
    for rows in cases(&rows(DPDS)) {
        let case = &rows[0];
        let form =
            if case.0["input"] == "product" { Form::Product { r: 2 } } else { Form::Splitting };
        let spins = ["pol1", "pol2"].map(|column| case.polarization(column));
        let start = form.dpd(&single_y(&Theory::les_houches(case.order()), grid, spins));
        let dpd = start.evolve([case.scale("mu1", "nf1"), case.scale("mu2", "nf2")]).unwrap();
        starts.push(start);
        comparisons.extend(rows.iter().map(|row| {
            let [x1, x2, expected, tolerance] =
                ["x1", "x2", "value", "rel_err"].map(|c| row.number(c));
            let found = dpd.xxf_estimate([row.parton("a1"), row.parton("a2")], x1, x2, Y).unwrap();
            Comparison { case: row.case(), x: x1 + x2, found, expected, tolerance }
        }));
    }
    comparisons
}
