//! Direct values against HOPPET and against closed forms.

use chebdpd::Parton::{AntiDown, AntiUp, Bottom, Down, Gluon, Up};
use chebdpd::{Card, Dpd, Grid, Hadron, Order, Pdf, Polarization, Scale, Theory};

use super::{assert_close, assert_refused, les_houches_pdf, log_uniform};
use crate::support::inputs::{Form, START};
use crate::support::reference::{MODEL, compare_direct, rows};
use crate::support::{UNPOLARIZED, Y, named_x, single_y};

#[test]
fn they_equal_hoppet_up_to_the_boundary() {
    let comparisons = compare_direct(3);
    assert!(comparisons.iter().filter(|c| c.x > 0.95).count() > 10);
    for c in &comparisons {
        assert!(c.relative_error() < 1e-5 && c.error_over_estimate() < 10.0, "{c:?}");
    }
    let covered = comparisons.iter().filter(|c| c.error_over_estimate() <= 1.0).count();
    assert!(100 * covered >= 95 * comparisons.len(), "{covered} of {}", comparisons.len());
}

#[test]
fn the_whole_model_equals_hoppet_directly_and_on_the_grid() {
    let table = "".parse::<Card>().unwrap().table().unwrap();
    for (n, row) in rows(MODEL).iter().enumerate() {
        let [x1, x2, y, mu1, mu2, value] =
            ["x1", "x2", "y", "mu1", "mu2", "value"].map(|c| row.number(c));
        // The two parts can cancel.
        let size = row.number("intrinsic").abs() + row.number("splitting").abs();
        let (pair, mu) = ([row.parton("a1"), row.parton("a2")], [mu1, mu2]);
        let error = |found: f64| (found - value).abs() / size;
        if n % 3 == 0 {
            let direct = error(table.xxf_direct(pair, x1, x2, y, mu).unwrap().value);
            assert!(direct < 1e-5, "row {n}: {direct:e}");
        }
        if table.grid_is_reliable(x1, x2) {
            let on_grid = error(table.xxf(pair, x1, x2, y, mu).unwrap());
            assert!(on_grid < 1e-3, "row {n}: {on_grid:e}");
        }
    }
}

#[test]
fn at_the_start_they_are_the_formula_up_to_099() {
    let (theory, mut rng) = (Theory::les_houches(Order::Lo), fastrand::Rng::with_seed(1));
    let pdf = les_houches_pdf(&theory, Polarization::Unpolarized);
    let setup = single_y(&theory, &named_x("coarse"), UNPOLARIZED);
    let dpd = Dpd::from_product(&setup, [&pdf; 2], START, 2.0, None).unwrap();
    for n in 0..200 {
        let sum = if n % 2 == 0 { 0.99 } else { log_uniform(&mut rng, 1e-4, 0.99) };
        let small = log_uniform(&mut rng, 1e-5, sum / 2.0);
        let [x1, x2] = if rng.bool() { [small, sum - small] } else { [sum - small, small] };
        let pair @ [a, b] = [[Gluon, Up], [Up, Down], [AntiDown, Gluon]][n % 3];
        let expected = Form::Product { r: 2 }.xxf(UNPOLARIZED, x1, x2)[a.slot()][b.slot()];
        assert_close(dpd.xxf_direct(pair, x1, x2, Y).unwrap().value, expected, 1e-4);
    }
}

/// Swapping the partons swaps the inner and the outer sum, which share no step.
#[test]
fn the_order_of_the_two_sums_does_not_matter() {
    let table = "grid.x = 'coarse'\ngrid.y = 0.5".parse::<Card>().unwrap().table().unwrap();
    let mut rng = fastrand::Rng::with_seed(2);
    for _ in 0..20 {
        let (x1, y) = (log_uniform(&mut rng, 1e-4, 0.9), log_uniform(&mut rng, 0.2, 5.0));
        let [mu1, mu2] = [(); 2].map(|()| log_uniform(&mut rng, 8.0, 150.0));
        let one = table.xxf_direct([Up, Gluon], x1, 0.99 - x1, y, [mu1, mu2]).unwrap();
        let other = table.xxf_direct([Gluon, Up], 0.99 - x1, x1, y, [mu2, mu1]).unwrap();
        assert_close(one.value, other.value, 1e-3);
        assert!(one.error < 0.03 * one.value.abs(), "{one:?}");
    }
}

#[test]
fn a_pdf_need_not_reach_below_the_grid() {
    let (theory, grid) =
        (Theory::les_houches(Order::Lo), Grid::x(&[1e-4, 0.01, 0.5, 1.0], &[20; 3]).unwrap());
    let input = |x: f64, xf: &mut [f64; 13]| {
        *xf = crate::support::inputs::les_houches(x);
        Ok(())
    };
    let pdf = Pdf::from_fn(&theory, &grid, Polarization::Unpolarized, START, input).unwrap();
    let dpd =
        Dpd::from_product(&single_y(&theory, &grid, UNPOLARIZED), [&pdf; 2], START, 2.0, None)
            .unwrap();
    for [x1, x2] in [[0.8, 1e-4], [1e-4, 0.8], [0.5, 1.3e-4]] {
        let expected = Form::Product { r: 2 }.xxf(UNPOLARIZED, x1, x2)[6][6];
        assert_close(dpd.xxf_direct([Gluon; 2], x1, x2, Y).unwrap().value, expected, 1e-5);
    }
}

#[test]
fn edges_and_renamed_hadrons() {
    let start = "order = 'LO'\ngrid.x = 'coarse'\ngrid.y = 'coarse'"
        .parse::<Card>()
        .unwrap()
        .dpd()
        .unwrap();
    let dpd = start.evolve([Scale::new(10.0, 4); 2]).unwrap();
    let value = |dpd: &Dpd, pair, x1, y| dpd.xxf_direct(pair, x1, 0.4, y).map(|found| found.value);
    assert_eq!(value(&dpd, [Up, Up], 0.6, 1.0), Ok(0.0));
    assert_eq!(value(&dpd, [Up, Up], 0.1, f64::INFINITY), Ok(0.0));
    assert_eq!(value(&dpd, [Bottom, Up], 0.1, 1.0), Ok(0.0));
    assert_eq!(value(&dpd, [Up, Bottom], 0.1, 1.0), Ok(0.0));
    assert_refused(value(&dpd, [Up, Up], 1e-6, 1.0), "x1 = 1e-6 is off the grid");
    assert_refused(value(&dpd, [Up, Up], f64::NAN, 1.0), "x1 = NaN");
    for y in [-1.0, 0.0, f64::NAN] {
        assert_refused(value(&dpd, [Up, Up], 0.1, y), "y = ");
    }
    let proton = value(&dpd, [Up, AntiDown], 0.1, 1.0);
    assert_eq!(value(&dpd.conjugate(), [AntiUp, Down], 0.1, 1.0), proton);
    assert_eq!(value(&dpd.in_hadron(Hadron::Neutron), [Down, AntiUp], 0.1, 1.0), proton);
}
