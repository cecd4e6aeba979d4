//! A source follows its DPD. The grid and direct values are independent, so each tests the other.

use chebdpd::Parton::{AntiUp, Charm, Gluon, Up};
use chebdpd::{Boundary, Card, Convolution, Dpd, Parts, Scale, Table};

use super::{assert_close, assert_refused};
use crate::support::inputs::Form;

const CARD: &str = "order = 'NLO'\ngrid.y = 'coarse'\n";

fn dpd(keys: &str) -> Dpd {
    format!("{CARD}{keys}").parse::<Card>().unwrap().dpd().unwrap()
}

#[track_caller]
fn assert_agrees_with_its_grid(dpd: &Dpd) {
    // On nodes in y, where the coarse grid is exact.
    for (pair, y) in [([Gluon, Up], 12), ([Up, AntiUp], 20), ([Charm, Gluon], 14)] {
        let y = dpd.setup().y.nodes()[y];
        let direct = dpd.xxf_direct(pair, 0.02, 0.004, y).unwrap();
        assert_close(dpd.xxf(pair, 0.02, 0.004, y).unwrap(), direct.value, 1e-4);
    }
}

#[test]
fn it_survives_evolving_sums_and_multiples() {
    let scales = [Scale::new(20.0, 5), Scale::new(300.0, 6)];
    let [a, b] = ["model.splitting_scale_factor = 2", "model.r = 3"]
        .map(|keys| dpd(keys).evolve(scales).unwrap());
    assert_agrees_with_its_grid(&a);
    assert_agrees_with_its_grid(&a.conjugate());
    let sum = a.add(&b.multiply(-0.25).unwrap()).unwrap();
    assert_agrees_with_its_grid(&sum);
    assert!(sum.source().unwrap().model().is_none() && sum.pdf().is_ok());
    assert_eq!(b.source().unwrap().model().unwrap().r, 3.0);
    assert_eq!(b.source().unwrap().mu0(), Some(1.0));
}

#[test]
fn a_quark_that_was_dropped_on_the_way_stays_dropped() {
    let (start, end) = (dpd(""), [Scale::new(50.0, 5); 2]);
    let detour =
        start.evolve([Scale::new(3.0, 3), Scale::new(9.0, 5)]).unwrap().evolve(end).unwrap();
    assert_agrees_with_its_grid(&detour);
    assert_agrees_with_its_grid(&detour.part(Parts::Splitting).unwrap().evolve(end).unwrap());
    let charm = |dpd: &Dpd| dpd.xxf_direct_at([Charm, Gluon], 0.02, 0.004, 0.1, end).unwrap().value;
    assert!((charm(&detour) / charm(&start) - 1.0).abs() > 1e-3);
}

#[test]
fn the_splitting_scale_factor_moves_the_start() {
    // At its start, the splitting part has no pair that one parton cannot split into.
    let (dpd, y) = (dpd("model.parts = 'splitting'\nmodel.splitting_scale_factor = 1.5"), 0.1_f64);
    let at = |factor: f64| {
        let mu = factor * crate::support::B0 * (y.powi(-2) + 4.0).sqrt();
        dpd.xxf_direct_at([Up, Up], 0.02, 0.004, y, [Scale::new(mu, 5); 2]).unwrap().value.abs()
    };
    assert!(at(1.5) < 1e-9 * at(1.0), "{} {}", at(1.5), at(1.0));
}

#[test]
fn a_saved_file_keeps_it_with_its_pdfs() {
    let keys = "boundary = 'direct'\nbeam = 'neutron'\ngrid.x = 'coarse'";
    let (table, folder) =
        (Table::new(&dpd(keys), [5.0, 100.0], None).unwrap(), tempfile::tempdir().unwrap());
    table.save(folder.path().join("t.cdpd")).unwrap();
    let loaded = Table::load(folder.path().join("t.cdpd")).unwrap();
    assert_eq!((loaded.boundary(), loaded.hadron()), (Boundary::Direct, table.hadron()));
    assert_eq!(loaded.source().unwrap().to_string(), table.source().unwrap().to_string());
    let numbers = |table: &Table| {
        let value = |table: &Table| table.xxf([Up, Gluon], 0.01, 0.1, 0.5, [10.0, 80.0]).unwrap();
        let parts =
            [Parts::Intrinsic, Parts::Splitting].map(|part| value(&table.part(part).unwrap()));
        assert_close(parts[0] + parts[1], value(table), 1e-5);
        let direct = table.xxf([Up, Gluon], 0.5, 0.45, 0.5, [10.0, 80.0]).unwrap();
        (parts, direct, table.pdf().unwrap().xf(Gluon, 0.01, 80.0, None).unwrap())
    };
    assert_eq!(numbers(&loaded), numbers(&table));
}

#[test]
fn a_dpd_without_one_says_so() {
    let model = dpd("grid.x = 'coarse'");
    let mut altered = model.clone();
    altered.set_node_values([Up, Up], &vec![0.0; model.node_count()]).unwrap();
    let kernel = Convolution::new(&model.setup().x[0], |_, _| Ok(1.0), 0.0, 0.0).unwrap();
    let convolved = model.convolve([Some(&kernel), None]).unwrap();
    let long_sum = (0..8).fold(model.clone(), |sum, _| sum.add(&model).unwrap());
    let mut setup = model.setup().clone();
    setup.y = chebdpd::Grid::single_y(1.0).unwrap();
    for dpd in
        [Form::Splitting.dpd(&setup), model.add(&altered).unwrap(), altered, convolved, long_sum]
    {
        assert_refused(dpd.xxf_direct([Up, Up], 0.1, 0.1, 1.0), "has no source");
        assert_refused(dpd.with_boundary(Boundary::Direct), "has no source");
        assert_refused(dpd.pdf(), "has no source");
    }
}

#[test]
fn files_of_each_format_keep_opening() {
    let path = |n: u8| format!("{}/tests/data/format-{n}.dpd", env!("CARGO_MANIFEST_DIR"));
    assert_refused(Dpd::load(path(1)).unwrap().source(), "has no source");
    // The default model at NNLO on the smallest of grids; the value is HOPPET's.
    let table = Table::load(path(2)).unwrap();
    let row = crate::support::reference::rows(crate::support::reference::MODEL);
    let row = row
        .iter()
        .find(|row| row.number("y") == 0.5 && row.number("x1") > 0.1 && row.number("x2") > 0.1)
        .unwrap();
    let [x1, x2, mu1, mu2, value] = ["x1", "x2", "mu1", "mu2", "value"].map(|c| row.number(c));
    let found = table.xxf_direct([row.parton("a1"), row.parton("a2")], x1, x2, 0.5, [mu1, mu2]);
    assert_close(found.unwrap().value, value, 1e-5);
    // x g of the Les Houches input
    let gluon = table.pdf().unwrap().xf(Gluon, 0.3, std::f64::consts::SQRT_2, Some(3)).unwrap();
    assert_close(gluon, 1.7 * 0.3_f64.powf(-0.1) * 0.7_f64.powi(5), 1e-7);
}
