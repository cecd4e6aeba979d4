//! The DPDs in figures 1 to 3 of arXiv:2305.04845: the splitting form at 2 GeV, evolved.

use super::sweep::evolve_for;
use crate::chebyshev::Grid;
use crate::dpd::Dpd;
use crate::error::Result;
use crate::pdf::Pdf;
use crate::qcd::{B0, Order, Parton, Polarization, Scale};
use crate::source::Setup;

pub const START: Scale = Scale::new(2.0, 3);
pub const DISTANCE: f64 = B0 / START.mu;

pub type PolarizedPair = (Polarization, [Parton; 2]);

/// One pair at y = [`DISTANCE`], with the coupling and the x grids of `base`.
pub fn evolved(
    pdf: &Pdf,
    base: &Setup,
    (polarization, pair): PolarizedPair,
    order: Order,
    to: [Scale; 2],
) -> Result<Dpd> {
    let mut setup = base.clone();
    setup.theory = setup.theory.with_order(order)?.with_highest_available(true);
    setup.polarizations = [polarization; 2];
    setup.y = Grid::single_y(DISTANCE)?;
    // The splitting form has a factor alpha_s, which must not change with the order.
    let common = base.theory.alphas(START)? / setup.theory.alphas(START)?;
    let start = Dpd::from_splitting(&setup, pdf, START)?.multiply(common)?;
    evolve_for(&start, to, [pair])
}
