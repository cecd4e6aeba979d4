//! Every kernel up to NNLO against the table of reference values. What the table omits must vanish.

use std::collections::{BTreeMap, BTreeSet};

use super::*;
use crate::qcd::Parton::{AntiUp, Gluon, Up};

const TABLE: &str = include_str!("../../../../tests/data/kernel-values.csv");
const POINTS: [f64; 7] = [1e-6, 1e-3, 0.1, 0.3, 0.6, 0.9, 0.999];
/// What the table puts before a name for each of [`POLARIZATIONS`].
const PREFIXES: [&str; 3] = ["", "D", "T"];

/// A kernel's name in the table and the numbers of its row.
type Row = (String, Vec<f64>);

fn table(nf: usize) -> BTreeMap<String, Vec<f64>> {
    let rows = TABLE.lines().filter(|line| !line.starts_with('#')).skip(1).filter_map(|line| {
        let cells: Vec<_> = line.split(',').filter(|cell| !cell.is_empty()).collect();
        assert!(["3", "5"].contains(&cells[1]), "no test reads {line}");
        let numbers = cells[2..].iter().map(|cell| cell.parse().unwrap());
        (cells[1] == nf.to_string()).then(|| (cells[0].to_owned(), numbers.collect()))
    });
    rows.collect()
}

pub fn columns(kernel: &Kernel) -> Vec<f64> {
    let values = POINTS.map(|x| (kernel.regular)(&Fraction::new(x)));
    [&values[..], &[kernel.plus, kernel.delta], &[2, 3, 6].map(|n| moment(kernel, n))].concat()
}

fn splitting_rows(nf: usize) -> Vec<Row> {
    let mut rows = Vec::new();
    for (polarization, prefix) in POLARIZATIONS.into_iter().zip(PREFIXES) {
        for &order in polarization.highest_order().min(Nnlo).and_below() {
            for (channel, kernel) in splitting_channels(
                splitting(Species::of_pdf(polarization), order, nf, Mean).unwrap(),
            ) {
                let shared = order == Lo && ["nsp", "nsm"].contains(&channel);
                let channel = if shared { "ns" } else { channel };
                rows.push((format!("{prefix}P{}{channel}", order as usize), columns(&kernel)));
            }
        }
    }
    rows
}

/// The table lists each power of lm, which three values of lm separate.
fn matching_rows() -> Vec<Row> {
    const LM: [f64; 3] = [-2.0, 0.0, 2.0];
    const WEIGHTS: [[f64; 3]; 3] = [[0.0, 1.0, 0.0], [-0.25, 0.0, 0.25], [0.125, -0.25, 0.125]];
    let mut rows = Vec::new();
    for (polarization, prefix) in POLARIZATIONS.into_iter().zip(PREFIXES) {
        for &order in Nnlo
            .and_below()
            .iter()
            .filter(|&&o| matching(Species::of_pdf(polarization), o, 4, 0.0).is_some())
        {
            let samples = LM.map(|lm| {
                matching_channels(matching(Species::of_pdf(polarization), order, 4, lm).unwrap())
            });
            for (i, (channel, _)) in samples[0].iter().enumerate() {
                let channel = if channel.starts_with("ns") { "ns" } else { channel };
                let [a, b, c] = samples.each_ref().map(|sample| columns(&sample[i].1));
                for (power, w) in WEIGHTS.iter().enumerate() {
                    let numbers = (0..a.len()).map(|j| w[0] * a[j] + w[1] * b[j] + w[2] * c[j]);
                    let name = format!("{prefix}A{}{channel}{power}", order as usize);
                    rows.push((name, numbers.collect()));
                }
            }
        }
    }
    rows
}

fn pair_rows() -> Vec<Row> {
    let mut rows = Vec::new();
    for (pair, a1, a2) in
        [([Up, AntiUp], "q", "qbar"), ([Up, Gluon], "q", "g"), ([Gluon; 2], "g", "g")]
    {
        let w = POINTS.map(|z| pair_splitting_epsilon(pair, z, 1.0 - z));
        rows.push((format!("W_{a1}_{a2}"), w.to_vec()));
        for (first, p1) in POLARIZATIONS.into_iter().zip(PREFIXES) {
            for (second, p2) in POLARIZATIONS.into_iter().zip(PREFIXES) {
                let v = POINTS.map(|z| pair_splitting(pair, [first, second], z, 1.0 - z));
                rows.push((format!("V_{p1}{a1}_{p2}{a2}"), v.to_vec()));
            }
        }
    }
    // The table leaves this one to the swap rule.
    rows.retain(|(name, _)| name != "V_Tg_g");
    rows
}

#[test]
fn every_row_is_reproduced() {
    for nf in [3, 5] {
        let table = table(nf);
        let mut unchecked: BTreeSet<_> = table.keys().collect();
        for (name, found) in [splitting_rows(nf), matching_rows(), pair_rows()].concat() {
            let expected = table.get(&name).cloned().unwrap_or_else(|| vec![0.0; found.len()]);
            assert_eq!(found.len(), expected.len(), "{name}");
            for (column, (found, expected)) in found.into_iter().zip(expected).enumerate() {
                assert_close(
                    found,
                    expected,
                    1e-11,
                    &format!("{name}, nf = {nf}, column {column}"),
                );
            }
            unchecked.remove(&name);
        }
        // The exact A2Hg0 is used instead of this fit.
        assert_eq!(Vec::from_iter(unchecked), ["FitA2Hg0"]);
    }
}
