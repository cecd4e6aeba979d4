use chebdpd::Polarization::{Longitudinal, Transverse, Unpolarized};
use chebdpd::{Dpd, Grid, Map, Order, Parton, Scale, Setup, Theory, evolution_matrix};
use ndarray::{Array2, Array3, s};

use super::{log_uniform, message, model};

/// Indexed by y, then by slot and node of each parton.
fn values(dpd: &Dpd) -> Array3<f64> {
    let [n1, n2] = dpd.setup().x.each_ref().map(|x| x.nodes().len());
    let mut plane = Array3::zeros((n1, n2, dpd.setup().y.nodes().len()));
    let mut all = Array3::zeros((plane.dim().2, 13 * n1, 13 * n2));
    for (a, b) in (0..169).map(|n| (n / 13, n % 13)) {
        dpd.node_values([Parton::ALL[a], Parton::ALL[b]], plane.as_slice_mut().unwrap()).unwrap();
        all.slice_mut(s![.., a * n1..(a + 1) * n1, b * n2..(b + 1) * n2])
            .assign(&plane.view().permuted_axes([2, 0, 1]));
    }
    all
}

fn assert_evolved(start: &Dpd, end: &Dpd) {
    let Setup { theory, x, polarizations, .. } = start.setup();
    let [u1, u2] = [0, 1].map(|n| {
        let matrix =
            evolution_matrix(theory, &x[n], polarizations[n], start.scales()[n], end.scales()[n]);
        let size = 13 * x[n].nodes().len();
        Array2::from_shape_vec((size, size), matrix.unwrap()).unwrap()
    });
    for (before, after) in values(start).outer_iter().zip(values(end).outer_iter()) {
        let expected = u1.dot(&before).dot(&u2.t());
        let size = u1.abs().dot(&before.abs()).dot(&u2.t().abs()).fold(0.0, |a: f64, &b| a.max(b));
        assert!((expected - after).iter().all(|d| d.abs() <= 1e-13 * size), "{end}");
    }
}

fn random_scale(rng: &mut fastrand::Rng) -> Scale {
    Scale::new(log_uniform(rng, 2.0, 500.0), rng.usize(3..=6))
}

fn random_dpd(rng: &mut fastrand::Rng) -> Dpd {
    let mut setup = Setup::new(&Theory::les_houches(Order::ALL[rng.usize(..2)]));
    setup.x = [(); 2].map(|()| {
        let bounds = [&[1e-2, 1.0][..], &[1e-3, 0.5, 1.0], &[1e-3, 0.3, 0.7, 1.0]][rng.usize(..3)];
        Grid::x(bounds, &bounds[1..].iter().map(|_| rng.usize(3..9)).collect::<Vec<_>>()).unwrap()
    });
    setup.y = match [1, 3, 8, 11][rng.usize(..4)] {
        1 => Grid::single_y(1.0).unwrap(),
        points => Grid::y(&[0.1, 2.0], &[points], &[Map::Log]).unwrap(),
    };
    setup.polarizations = [(); 2].map(|()| [Unpolarized, Longitudinal, Transverse][rng.usize(..3)]);
    let start = random_scale(rng);
    let input = |_, _, _, xxf: &mut [[f64; 13]; 13]| {
        for a in Parton::active(start.nf) {
            for b in Parton::active(start.nf) {
                xxf[a.slot()][b.slot()] = rng.f64();
            }
        }
        Ok(())
    };
    Dpd::from_fn(&setup, start, input).unwrap()
}

#[test]
fn any_grid_and_path_evolves_by_its_matrices() {
    let mut rng = fastrand::Rng::with_seed(11);
    for _ in 0..40 {
        let start = random_dpd(&mut rng);
        let scales =
            start.scales().map(|own| if rng.u8(..5) == 0 { own } else { random_scale(&mut rng) });
        assert_evolved(&start, &start.evolve(scales).unwrap());
    }
}

#[test]
fn both_partons_lose_flavours_on_any_number_of_y_nodes() {
    let mut rng = fastrand::Rng::with_seed(13);
    let mut setup = Setup::new(&Theory::les_houches(Order::Lo));
    setup.x = [4, 5].map(|points| Grid::x(&[1e-2, 0.5, 1.0], &[points, 3]).unwrap());
    for points in [3, 5, 7, 23, 24, 29, 50] {
        setup.y = Grid::y(&[0.1, 2.0], &[points], &[Map::Log]).unwrap();
        let start = Dpd::from_fn(&setup, Scale::new(200.0, 6), |_, _, _, xxf| {
            xxf.as_flattened_mut().fill_with(|| rng.f64());
            Ok(())
        });
        let (start, end) = (start.unwrap(), [3, 4].map(|nf| Scale::new(3.0, nf)));
        assert_evolved(&start, &start.evolve(end).unwrap());
    }
}

#[test]
fn the_symmetric_short_cut_evolves_by_the_same_matrices() {
    let start = model(Order::Nnlo, [Unpolarized; 2]);
    for scale in [Scale::new(90.0, 5), Scale::new(3.0, 3), Scale::new(400.0, 6)] {
        assert_evolved(&start, &start.evolve([scale; 2]).unwrap());
    }
}

#[test]
fn selected_flavours_equal_those_of_the_whole() {
    let mut rng = fastrand::Rng::with_seed(12);
    for round in 0..30 {
        let start = random_dpd(&mut rng);
        let start = if round % 2 == 0 { start } else { start.conjugate() };
        let scales = [(); 2].map(|()| random_scale(&mut rng));
        let wanted = scales.map(|s| [(); 2].map(|()| *rng.choice(Parton::active(s.nf)).unwrap()));
        let whole = start.evolve(scales).unwrap();
        let part = start.evolve_selected(scales, [&wanted[0], &wanted[1]]).unwrap();
        let all = whole.xxf_all(0.05, 0.2, 1.0).unwrap();
        let size = all.as_flattened().iter().fold(0.0, |a: f64, b| a.max(b.abs()));
        for (a, b) in wanted[0].into_iter().flat_map(|a| wanted[1].map(|b| (a, b))) {
            let found = part.xxf([a, b], 0.05, 0.2, 1.0).unwrap();
            assert!((found - all[a.slot()][b.slot()]).abs() < 1e-11 * size);
        }
        let other = *Parton::active(3).iter().find(|parton| !wanted[0].contains(parton)).unwrap();
        assert!(message(part.xxf([other, wanted[1][0]], 0.05, 0.2, 1.0)).contains("not selected"));
        assert!(message(part.evolve(scales)).contains("selected flavours only"));
    }
}

#[test]
fn the_memory_of_a_freed_result_serves_results_of_other_sizes() {
    let mut rng = fastrand::Rng::with_seed(11);
    let start = model(Order::Lo, [Unpolarized; 2]);
    for _ in 0..8 {
        let scales = [random_scale(&mut rng), random_scale(&mut rng)];
        // A multiple has memory of its own, and no earlier results.
        let fresh = start.multiply(1.0).unwrap().evolve(scales).unwrap();
        assert_eq!(values(&start.evolve(scales).unwrap()), values(&fresh));
    }
}

#[test]
fn reused_memory_and_threads_change_no_bit() {
    let start = model(Order::Lo, [Unpolarized; 2]);
    let scales = [Scale::new(30.0, 5), Scale::new(80.0, 5)];
    chebdpd::set_threads(1).unwrap();
    let expected = values(&start.evolve(scales).unwrap());
    chebdpd::set_threads(3).unwrap();
    for _ in 0..3 {
        drop(start.evolve([Scale::new(7.0, 5); 2]).unwrap());
        assert_eq!(values(&start.evolve(scales).unwrap()), expected);
    }
    // As many nodes, but with values where the first grid has none
    let mut other = start.setup().clone();
    other.x = [(); 2].map(|()| Grid::x(&[1e-4, 1e-3, 0.01, 1.0], &[10, 10, 6]).unwrap());
    let elsewhere = Dpd::from_fn(&other, scales[0], |_, _, _, xxf| {
        xxf[6][6] = 1.0;
        Ok(())
    });
    let kept = start.evolve([Scale::new(9.0, 5); 2]).unwrap();
    let before = values(&kept);
    for mut result in [elsewhere.unwrap(), kept.multiply(2.0).unwrap(), kept.clone()] {
        start.evolve_into(scales, &mut result).unwrap();
        assert_eq!(values(&result), expected);
    }
    assert_eq!(values(&kept), before);
}
