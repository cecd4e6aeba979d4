//! Convolutions with a user's kernel, against direct quadrature.

use chebdpd::Parton::{AntiUp, Gluon, Up};
use chebdpd::Polarization::Unpolarized;
use chebdpd::{Convolution, Grid, Order, Theory};

use super::{assert_close, assert_refused, les_houches_pdf, log_uniform};
use crate::support::inputs::{CF, Form, START, les_houches};
use crate::support::math::gauss;
use crate::support::{UNPOLARIZED, Y, named_x, single_y};

/// The shape of a one-loop coefficient function.
#[derive(Clone, Copy)]
struct Kernel {
    /// Of 1, ln(z)/(1 - z) and ln(1 - z)
    regular: [f64; 3],
    /// Of [ln^k(1 - z)/(1 - z)]₊
    plus: [f64; 4],
    delta: f64,
}

impl Kernel {
    fn random(rng: &mut fastrand::Rng) -> Self {
        Self {
            regular: [(); 3].map(|()| rng.f64()),
            plus: [(); 4].map(|()| rng.f64()),
            delta: 30.0 * rng.f64(),
        }
    }

    fn regular(self, z: f64, zb: f64) -> f64 {
        let log = if z < 0.5 { z.ln() } else { (-zb).ln_1p() };
        self.regular[0] + self.regular[1] * log / zb + self.regular[2] * zb.ln()
    }

    fn on(self, grid: &Grid) -> Convolution {
        Convolution::with_logs(grid, |z, zb| Ok(self.regular(z, zb)), &self.plus, self.delta)
            .unwrap()
    }

    /// x (K ⊗ f)(x) for an x f that ends at `end`, by Gauss's rule in ln ln(1/z).
    fn convolve(self, xf: impl Fn(f64) -> f64, x: f64, end: f64) -> f64 {
        let (top, here) = ((end / x).ln().ln(), xf(x));
        let points = gauss(-30.0, top - 3.0, 40).chain(gauss(top - 3.0, top, 40));
        let integral = points.map(|(s, weight)| {
            let (z, zb) = ((-s.exp()).exp(), -(-s.exp()).exp_m1());
            let plus: f64 = (0..).zip(self.plus).map(|(k, c)| c * zb.ln().powi(k) / zb).sum();
            weight * s.exp() * z * (self.regular(z, zb) * xf(x / z) + plus * (xf(x / z) - here))
        });
        let ends = (1..).zip(self.plus).map(|(k, c)| c * (-x / end).ln_1p().powi(k) / f64::from(k));
        integral.sum::<f64>() + (self.delta + ends.sum::<f64>()) * here
    }
}

#[test]
fn a_pdf_is_convolved_with_every_part_of_a_kernel() {
    let mut rng = fastrand::Rng::with_seed(10);
    let pdf = les_houches_pdf(&Theory::les_houches(Order::Lo), Unpolarized);
    for parton in [Gluon, Up, AntiUp] {
        let kernel = Kernel::random(&mut rng);
        let convolution = kernel.on(&named_x("pdf"));
        for x in (0..10).map(|_| log_uniform(&mut rng, 1e-6, 0.4)).chain([1e-7, 0.01, 0.5]) {
            let found = pdf.convolved_xf(&convolution, parton, x, START.mu, Some(3)).unwrap();
            assert_close(found, kernel.convolve(|x| les_houches(x)[parton.slot()], x, 1.0), 1e-5);
        }
    }
}

#[test]
fn the_splitting_function_gives_the_slope_in_the_scale() {
    let (theory, mu) = (Theory::les_houches(Order::Lo), 30.0);
    let pdf = les_houches_pdf(&theory, Unpolarized);
    let p_qq =
        Convolution::new(&named_x("pdf"), |z, _| Ok(-CF * (1.0 + z)), 2.0 * CF, 1.5 * CF).unwrap();
    for x in [1e-4, 0.02, 0.3, 0.7] {
        let valence = |mu| pdf.xf(Up, x, mu, None).unwrap() - pdf.xf(AntiUp, x, mu, None).unwrap();
        let slope = (valence(mu * 1.001) - valence(mu / 1.001)) / (4.0 * 1.001_f64.ln());
        let [u, ubar] = [Up, AntiUp].map(|q| pdf.convolved_xf(&p_qq, q, x, mu, None).unwrap());
        assert_close(pdf.alphas(mu).unwrap() / std::f64::consts::TAU * (u - ubar), slope, 1e-6);
    }
}

#[test]
fn either_parton_of_a_dpd_is_convolved_or_both() {
    let mut rng = fastrand::Rng::with_seed(11);
    let mut setup = single_y(&Theory::les_houches(Order::Lo), &named_x("fine"), UNPOLARIZED);
    setup.x[1] = Grid::x(&[1e-3, 0.1, 0.5, 1.0], &[20, 20, 28]).unwrap();
    let (form, kernels) = (Form::Product { r: 4 }, [(); 2].map(|()| Kernel::random(&mut rng)));
    let (dpd, [first, second]) = (form.dpd(&setup), [0, 1].map(|n| kernels[n].on(&setup.x[n])));
    let convolved = [[Some(&first), None], [None, Some(&second)], [Some(&first), Some(&second)]]
        .map(|kernels| dpd.convolve(kernels).unwrap());
    for pair @ [a, b] in [[Up, Gluon], [Gluon, AntiUp]] {
        let xxf = |x1, x2| form.xxf(UNPOLARIZED, x1, x2)[a.slot()][b.slot()];
        let in_x2 = |x1, x2| kernels[1].convolve(|x2| xxf(x1, x2), x2, 1.0 - x1);
        for (x1, x2) in [(3e-4, 0.02), (0.2, 4e-3), (0.07, 0.2)] {
            let exact = [
                kernels[0].convolve(|x1| xxf(x1, x2), x1, 1.0 - x2),
                in_x2(x1, x2),
                kernels[0].convolve(|x1| in_x2(x1, x2), x1, 1.0 - x2),
            ];
            for (dpd, exact) in convolved.iter().zip(exact) {
                assert_close(dpd.xxf(pair, x1, x2, Y).unwrap(), exact, 1e-4);
            }
        }
    }
    assert_refused(dpd.convolve([Some(&second), None]), "another grid than that of x1");
}

#[test]
fn a_kernel_must_be_finite() {
    let grid = named_x("coarse");
    assert_refused(
        Convolution::new(&grid, |z, _| Ok((z - 0.5).ln()), 0.0, 0.0),
        "the kernel is NaN",
    );
    assert_refused(
        Convolution::with_logs(&grid, |_, _| Ok(0.0), &[1.0, f64::NAN], 0.0),
        "must be finite",
    );
    assert_refused(Convolution::with_logs(&grid, |_, _| Ok(0.0), &[1.0; 7], 0.0), "at most 6");
}
