//! DPDs at N3LO.

use chebdpd::Parton::{AntiBottom, AntiDown, AntiUp, Charm, Gluon, Up};
use chebdpd::{Approximation, Dpd, Model, Order, Parts, Scale, Table, Theory};

use crate::support::inputs::{Form, START, pairs};
use crate::support::{UNPOLARIZED, Y, named_x, relative, single_y, summary};

/// The errors of both parts of the model against direct values: on the grid, and in a table.
fn errors(order: Order, grid: &str) -> [[f64; 2]; 2] {
    let theory = Theory::les_houches(order);
    let setup = single_y(&theory, &named_x(grid), UNPOLARIZED);
    let (pdf, mu) = (super::pdf(&theory, &named_x("pdf")), [100.0, 20.0]);
    let (mut rng, mut errors) = (fastrand::Rng::with_seed(2), [Vec::new(), Vec::new()]);
    let pairs = [[Gluon, Gluon], [Up, AntiUp], [Up, AntiDown], [Charm, Gluon], [Up, AntiBottom]];
    for parts in [Parts::Intrinsic, Parts::Splitting] {
        let start = Dpd::from_model(&setup, &Model::default(), parts, &pdf).unwrap();
        let dpd = start.evolve(mu.map(|mu| theory.scale(mu))).unwrap();
        let table = Table::new(&start, [10.0, 150.0], None).unwrap();
        for pair in pairs {
            for _ in 0..20 {
                let [x1, x2] = [(); 2].map(|()| 1e-5 * 4e4_f64.powf(rng.f64()));
                let direct = dpd.xxf_direct(pair, x1, x2, Y).unwrap().value;
                errors[0].push(relative(dpd.xxf(pair, x1, x2, Y).unwrap(), direct));
                errors[1].push(relative(table.xxf(pair, x1, x2, Y, mu).unwrap(), direct));
            }
        }
    }
    let errors @ [[median, largest], _] = errors.map(summary);
    println!("{order}, {grid} grid: {median:.0e} in the median, at most {largest:.0e}");
    errors
}

/// 6e-5 is the fine grid's largest error against HOPPET at the lower orders.
#[test]
fn the_model_on_the_fine_grid_agrees_with_direct_values() {
    for [median, largest] in errors(Order::N3lo, "fine") {
        assert!(median < 1e-6 && largest < 6e-5, "{median:e}, {largest:e}");
    }
}

#[test]
fn the_default_grid_is_as_accurate_as_at_nnlo() {
    let [nnlo, n3lo] = [Order::Nnlo, Order::N3lo].map(|order| errors(order, "default"));
    for (nnlo, n3lo) in nnlo.as_flattened().iter().zip(n3lo.as_flattened()) {
        assert!(*n3lo < 2.0 * nnlo, "{n3lo:e} beside {nnlo:e}");
    }
}

#[test]
fn a_dpd_comes_back_from_a_round_trip() {
    let (theory, grid) = (super::theory(Order::N3lo, 3, 1.5), named_x("coarse"));
    let start = Form::Splitting.dpd(&single_y(&theory, &grid, UNPOLARIZED));
    let far = start.evolve([Scale::new(80.0, 5), Scale::new(1e3, 6)]).unwrap();
    let back = far.evolve([START; 2]).unwrap();
    let nodes = || grid.nodes().iter().copied().filter(|&x| x < 0.35).step_by(3);
    for (x1, x2) in nodes().flat_map(|x1| nodes().map(move |x2| (x1, x2))) {
        let exact = Form::Splitting.xxf(UNPOLARIZED, x1, x2);
        let largest = exact.as_flattened().iter().copied().fold(0.0, f64::max);
        let [_, worst] = summary(pairs([3, 3]).map(|pair @ [a, b]| {
            (back.xxf(pair, x1, x2, Y).unwrap() - exact[a.slot()][b.slot()]).abs() / largest
        }));
        assert!(worst < 1e-6, "x = {x1}, {x2}: {worst:e}");
    }
}

#[test]
fn a_file_keeps_the_order_and_the_approximation() {
    let theory = Theory::les_houches(Order::N3lo).with_approximation(Approximation::B);
    let dpd = Form::Splitting.dpd(&single_y(&theory, &named_x("coarse"), UNPOLARIZED));
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("n3lo.dpd");
    dpd.save(&path).unwrap();
    assert_eq!(Dpd::load(&path).unwrap().setup().theory, theory);
    let old = Dpd::load(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/format-1.dpd")).unwrap();
    assert_eq!(old.setup().theory.approximation(), Approximation::Mean);
}
