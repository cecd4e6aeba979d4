//! The toy PDFs of the Les Houches benchmarks (hep-ph/0204316, hep-ph/0511119).

use crate::qcd::{Polarization, Scale};

pub const START: Scale = Scale::new(std::f64::consts::SQRT_2, 3);

/// x f(x) by slot.
pub fn input(x: f64, polarization: Polarization) -> [f64; 13] {
    let shape = |small: f64, large: i32| x.powf(small) * (1.0 - x).powi(large);
    let ([u_v, d_v, g, ubar, dbar], strange_share) = if polarization == Polarization::Unpolarized {
        let (u_v, d_v) = (5.1072 * shape(0.8, 3), 3.06432 * shape(0.8, 4));
        let (ubar, dbar) = (0.1939875 * shape(-0.1, 7), 0.1939875 * shape(-0.1, 6));
        ([u_v, d_v, 1.7 * shape(-0.1, 5), ubar, dbar], 0.2)
    } else {
        let u_v = 1.3 * shape(0.7, 3) * (1.0 + 3.0 * x);
        let d_v = -0.5 * shape(0.7, 4) * (1.0 + 4.0 * x);
        ([u_v, d_v, 1.5 * shape(0.5, 5), -0.045 * shape(0.3, 7), -0.055 * shape(0.3, 7)], 0.25)
    };
    let s = strange_share * (ubar + dbar);
    [0.0, 0.0, 0.0, s, ubar, dbar, g, d_v + dbar, u_v + ubar, s, 0.0, 0.0, 0.0]
}
