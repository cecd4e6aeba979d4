//! HOPPET's values, which tests/data/README.md describes.

use std::collections::BTreeMap;
use std::f64::consts::PI;

use chebdpd::{Dpd, Estimate, Grid, Order, Parton, Pdf, Polarization, Scale, Theory};

use super::inputs::{Form, START};
use super::{Y, named_x, single_y};

pub const PDFS: &str = include_str!("../../data/pdf-evolution.csv");
pub const MODEL: &str = include_str!("../../data/model.csv");
pub const DPDS: &str = include_str!("../../data/dpd-evolution.csv");

/// The fields of one line, by column.
pub struct Row(BTreeMap<&'static str, &'static str>);

impl Row {
    pub fn case(&self) -> &'static str {
        self.0["case"]
    }

    pub fn text(&self, column: &str) -> &'static str {
        self.0[column]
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

/// Every `step`-th value, computed directly from a DPD whose own grid is coarse.
pub fn compare_direct(step: usize) -> Vec<Comparison> {
    let (mut comparisons, mut starts) = (Vec::new(), Vec::new());
    for rows in cases(&rows(DPDS)) {
        let (case, spins) = (&rows[0], ["pol1", "pol2"].map(|column| rows[0].polarization(column)));
        let setup = single_y(&Theory::les_houches(case.order()), &named_x("coarse"), spins);
        let pdf =
            Pdf::les_houches(&setup.theory, &named_x("pdf"), Polarization::Unpolarized).unwrap();
        // The reference leaves out the splitting's alpha_s/(2 pi² y²).
        let (start, norm) = match case.text("input") {
            "product" => (Dpd::from_product(&setup, [&pdf; 2], START, 2.0, None), 1.0),
            _ => (Dpd::from_splitting(&setup, &pdf, START), 0.35 / (2.0 * (PI * Y).powi(2))),
        };
        let (start, scales) =
            (start.unwrap(), [case.scale("mu1", "nf1"), case.scale("mu2", "nf2")]);
        comparisons.extend(rows.iter().step_by(step).map(|row| {
            let [x1, x2, value, tolerance] =
                ["x1", "x2", "value", "rel_err"].map(|c| row.number(c));
            let pair = [row.parton("a1"), row.parton("a2")];
            let found = start.xxf_direct_at(pair, x1, x2, Y, scales).unwrap();
            Comparison { case: row.case(), x: x1 + x2, found, expected: norm * value, tolerance }
        }));
        // The last few are kept alive, so that later cases reuse their operators.
        starts.push(start);
        starts.drain(..starts.len().saturating_sub(3));
    }
    comparisons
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
