//! Evolution and matching against HOPPET, at every order and polarisation.

use std::f64::consts::SQRT_2;
use std::sync::LazyLock;

use chebdpd::{Grid, Order, Parton, Pdf, Polarization, Scale, Theory, evolution_matrix};

use super::{assert_close, assert_refused};
use crate::support::inputs::{START, les_houches};
use crate::support::reference::{Comparison, PDFS, cases, compare_dpds, rows};
use crate::support::{named_x, summary};

pub static ON_DEFAULT_GRID: LazyLock<Vec<Comparison>> =
    LazyLock::new(|| compare_dpds(&named_x("default")));
pub static ON_FINE_GRID: LazyLock<Vec<Comparison>> =
    LazyLock::new(|| compare_dpds(&named_x("fine")));

#[test]
fn pdfs_and_the_coupling_equal_hoppet() {
    let (rows, grid, mut kept) = (rows(PDFS), named_x("pdf"), Vec::new());
    assert_eq!(cases(&rows).count(), 17);
    for rows in cases(&rows) {
        let (case, masses) = (&rows[0], [SQRT_2, 4.5, 175.0]);
        let (start, end) =
            (Scale::new(SQRT_2, case.number("nf0") as usize), case.scale("mu", "nf"));
        let thresholds = masses.map(|mass| case.number("match_ratio") * mass);
        let theory =
            Theory::with_matching_scales(case.order(), 0.35, start, masses, thresholds).unwrap();
        assert_close(theory.alphas(end).unwrap(), case.number("alphas"), 1e-8);

        let spin = case.polarization("pol");
        let input = Pdf::les_houches(&theory, &grid, spin).unwrap();
        let pdf = Pdf::from_fn(&theory, &grid, spin, start, |x, xf| {
            input.xf_all(x, SQRT_2, Some(3)).map(|values| *xf = values)
        });
        let pdf = pdf.unwrap();
        for row in rows {
            let all = pdf.xf_all(row.number("x"), end.mu, Some(end.nf)).unwrap();
            let (found, expected) = (all[row.parton("a").slot()], row.number("value"));
            // Some flavours are near a zero.
            let size = all.iter().fold(expected.abs(), |size, xf| size.max(1e-3 * xf.abs()));
            let error = (found - expected).abs() / size;
            assert!(error < 1e-5, "{} at x = {}: {error:.1e}", row.case(), row.number("x"));
        }
        kept.push(pdf);
    }
}

#[test]
fn dpds_equal_hoppet() {
    for (all, limits) in [(&ON_DEFAULT_GRID, [1e-4, 1e-2]), (&ON_FINE_GRID, [1e-6, 2e-3])] {
        let cases: Vec<_> = all.chunk_by(|a, b| a.case == b.case).collect();
        assert_eq!(cases.len(), 17);
        for case in cases {
            let found = summary(case.iter().filter(|c| c.x < 0.8).map(Comparison::relative_error));
            assert!(found[0] < limits[0] && found[1] < limits[1], "{}: {found:?}", case[0].case);
        }
    }
}

#[test]
fn the_evolution_matrix_turns_the_input_into_hoppets_values() {
    // Bounds are nodes, so these values need no interpolation.
    let bounds = [1e-3, 0.01, 0.1, 0.5, 1.0];
    let (grid, theory) =
        (Grid::x(&bounds, &[12, 12, 16, 20]).unwrap(), Theory::les_houches(Order::Nnlo));
    let (nodes, end) = (grid.nodes(), Scale::new(100.0, 5));
    let matrix = evolution_matrix(&theory, &grid, Polarization::Unpolarized, START, end).unwrap();
    let input: Vec<_> =
        (0..13).flat_map(|slot| nodes.iter().map(move |&x| les_houches(x)[slot])).collect();
    let mut rows = rows(PDFS);
    rows.retain(|row| row.case() == "unpol-nnlo-vfn" && bounds.contains(&row.number("x")));
    assert_eq!(rows.len(), 44);
    for row in rows {
        let node = nodes.iter().position(|&x| x == row.number("x")).unwrap();
        let weights = &matrix[(row.parton("a").slot() * nodes.len() + node) * input.len()..];
        assert_close(
            weights.iter().zip(&input).map(|(w, xf)| w * xf).sum(),
            row.number("value"),
            1e-5,
        );
    }
}

#[test]
fn transversity_at_nnlo_needs_leave_to_use_nlo_kernels() {
    let (theory, grid) = (Theory::les_houches(Order::Nnlo), named_x("default"));
    let pdf = |theory: &Theory| Pdf::les_houches(theory, &grid, Polarization::Transverse);
    assert_refused(pdf(&theory), "known to NLO");
    // Only the running of the coupling differs.
    let [mixed, nlo] = [theory.with_highest_available(true), Theory::les_houches(Order::Nlo)]
        .map(|theory| pdf(&theory).unwrap().xf(Parton::Up, 0.1, 100.0, None).unwrap());
    assert_close(mixed, nlo, 5e-3);
    assert_ne!(mixed, nlo);
}
