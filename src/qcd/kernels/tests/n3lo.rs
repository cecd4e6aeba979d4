//! The N3LO kernels against their table of reference values, and their sum rules.

use std::collections::BTreeMap;

use super::reference::columns;
use super::*;

const TABLE: &str = include_str!("../../../../tests/data/n3lo-kernel-values.csv");

fn table() -> BTreeMap<(String, usize), Vec<f64>> {
    let rows = TABLE.lines().filter(|line| !line.starts_with('#')).skip(1).map(|line| {
        let cells: Vec<_> = line.split(',').collect();
        let numbers = cells[2..].iter().map(|cell| cell.parse().unwrap());
        ((cells[0].to_owned(), cells[1].parse().unwrap()), numbers.collect())
    });
    rows.collect()
}

/// Terms of order 1e6 cancel in these kernels, which costs digits.
fn assert_columns(kernel: &Kernel, expected: &[f64], what: &str) {
    let found = columns(kernel);
    assert_eq!(found.len(), expected.len(), "{what}");
    for (column, (found, expected)) in found.into_iter().zip(expected).enumerate() {
        assert_close(found, *expected, 1e-9, &format!("{what}, column {column}"));
    }
}

#[test]
fn splitting_functions_reproduce_their_rows() {
    let table = table();
    for nf in 3..=6 {
        for (&approximation, ending) in Approximation::ALL.iter().zip(["", "_A", "_B"]) {
            let p = splitting(Species::of_pdf(Unpolarized), N3lo, nf, approximation).unwrap();
            for (channel, kernel) in splitting_channels(p) {
                let ending = if channel.starts_with("ns") { "" } else { ending };
                let key = (format!("P3{channel}{ending}"), nf);
                assert_columns(&kernel, &table[&key], &format!("{key:?}"));
            }
        }
    }
}

#[test]
fn matching_reproduces_its_rows_at_any_scale() {
    let table = table();
    for nf in 3..=5 {
        for lm in [0.0_f64, -2.0, -0.7, 1.0, 3.0] {
            for (channel, kernel) in
                matching_channels(matching(Species::of_pdf(Unpolarized), N3lo, nf, lm).unwrap())
            {
                let mut expected = [0.0; 12];
                for power in 0..if channel == "Hv" { 2 } else { 4 } {
                    let row = &table[&(format!("A3{channel}{power}"), nf)];
                    expected.iter_mut().zip(row).for_each(|(sum, v)| *sum += lm.powi(power) * v);
                }
                assert_columns(&kernel, &expected, &format!("{channel}, nf = {nf}, lm = {lm}"));
            }
        }
    }
}

/// The published approximations themselves miss the momentum sum rule, by up to 0.35 in the table,
/// where the single integrals are several hundred to several thousand.
#[test]
fn evolution_conserves_momentum_and_quark_number() {
    for nf in 3..=6 {
        for &approximation in Approximation::ALL {
            let p = splitting(Species::of_pdf(Unpolarized), N3lo, nf, approximation).unwrap();
            let miss = if approximation == Mean { 0.2 } else { 0.35 };
            for (law, sum, tolerance) in [
                ("quark momentum", moment(&p.nsp, 2) + moment(&p.ps, 2) + moment(&p.gq, 2), miss),
                ("gluon momentum", moment(&p.qg, 2) + moment(&p.gg, 2), miss),
                ("flavour number", moment(&p.nsm, 1), 1e-4),
                ("valence number", moment(&p.nss, 1), 1e-4),
            ] {
                assert_close(sum, 0.0, tolerance, &format!("{law}, {approximation}, nf = {nf}"));
            }
        }
    }
}

#[test]
fn matching_conserves_momentum_and_quark_number() {
    let mut rng = fastrand::Rng::with_seed(5);
    for _ in 0..12 {
        let (nf, lm) = (rng.usize(3..=5), 6.0 * rng.f64() - 3.0);
        let a = matching(Species::of_pdf(Unpolarized), N3lo, nf, lm).unwrap();
        let momentum = |kernels: &[&Kernel]| kernels.iter().map(|k| moment(k, 2)).sum::<f64>();
        let powers: f64 = (0..4).map(|k| lm.abs().powi(k)).sum();
        for (law, sum, tolerance) in [
            ("quark momentum", momentum(&[&a.nsp, &a.ps, &a.gq, &a.hq]), 1e-5),
            ("gluon momentum", momentum(&[&a.qg, &a.gg, &a.hg]), 1e-5),
            ("light quark number", moment(&a.nsm, 1), 1e-6),
            ("heavy quark number", moment(&a.hv, 1), 1e-6),
        ] {
            assert_close(sum, 0.0, tolerance * powers, &format!("{law}, nf = {nf}, lm = {lm}"));
        }
    }
}
