//! DPDs at N3LO.

use chebdpd::{Approximation, Dpd, Order, Scale, Theory};

use crate::support::inputs::{Form, START, pairs};
use crate::support::{UNPOLARIZED, Y, named_x, single_y, summary};

#[test]
fn a_dpd_comes_back_from_a_round_trip() {
    let (theory, grid) = (crate::theory(Order::N3lo, 3, 1.5), named_x("coarse"));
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
