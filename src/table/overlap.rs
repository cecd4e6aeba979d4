//! Two tables against each other, on their grids: the integrals over y that collisions need.

use super::Table;
use super::lookup::Point;
use crate::compute::fill_with;
use crate::dpd::{Beam, Subprocess, luminosity};
use crate::error::Result;
use crate::qcd::Parton;

/// One scattering's cross sections, by the slots of its partons in the two beams.
pub type Channels = [[f64; 13]; 13];

impl Table {
    /// One luminosity, without its error.
    pub(super) fn grid_overlap(
        &self,
        other: &Self,
        partons: [Parton; 4],
        x: [f64; 4],
        mu: [f64; 2],
        y_min: f64,
    ) -> Result<f64> {
        let (a, b) = (Point::new(self, [x[0], x[1]], mu)?, Point::new(other, [x[2], x[3]], mu)?);
        Ok(luminosity([&a, &b], &[partons.into()], y_min)?.value)
    }

    /// Σ first[a1][b1] second[a2][b2] L(a1, a2, b1, b2)
    pub(super) fn grid_flavor_sum(
        &self,
        other: &Self,
        first: &Channels,
        second: &Channels,
        x: [f64; 4],
        mu: [f64; 2],
        y_min: f64,
    ) -> Result<f64> {
        let (a, b) = (Point::new(self, [x[0], x[1]], mu)?, Point::new(other, [x[2], x[3]], mu)?);
        Ok(luminosity([&a, &b], &Subprocess::list(first, second), y_min)?.value)
    }

    /// [`Table::grid_flavor_sum`] at many points, on the library's threads.
    pub(super) fn grid_flavor_sum_many(
        &self,
        other: &Self,
        first: &[Channels],
        second: &[Channels],
        x: &[[f64; 4]],
        [mu1, mu2, y_min]: [&[f64]; 3],
        out: &mut [f64],
    ) -> Result<()> {
        fill_with(out, 4, |i| {
            self.grid_flavor_sum(other, &first[i], &second[i], x[i], [mu1[i], mu2[i]], y_min[i])
        })
    }

    /// x1 x2 F by slot, slot and y node, from a y subgrid on; 0 for partons that are not wanted.
    pub(super) fn grid_profiles(
        &self,
        wanted: [[bool; 13]; 2],
        x: [f64; 2],
        mu: [f64; 2],
        subgrid: usize,
        out: &mut [f64],
    ) -> Result<()> {
        let point = Point::new(self, x, mu)?;
        out.fill(0.0);
        for (n, out) in out.chunks_exact_mut(point.y_grid().len()).enumerate() {
            if wanted[0][n / 13] && wanted[1][n % 13] {
                out.copy_from_slice(
                    &point.profile([Parton::ALL[n / 13], Parton::ALL[n % 13]], subgrid)?,
                );
            }
        }
        Ok(())
    }
}
