//! What users ask of a table.

use super::Table;
use super::lookup::Point;
use super::overlap::Channels;
use crate::chebyshev::Estimate;
use crate::compute::fill_with;
use crate::dpd::{Subprocess, integrated, luminosity, sigma_eff};
use crate::error::{Result, ensure};
use crate::pdf::Pdf;
use crate::qcd::Parton;

impl Table {
    /// x1 x2 F(x1, x2, y; mu1, mu2) in GeV².
    pub fn xxf(&self, pair: [Parton; 2], x1: f64, x2: f64, y: f64, mu: [f64; 2]) -> Result<f64> {
        Point::new(self, [x1, x2], mu)?.xxf(pair, y)
    }

    /// [`Table::xxf`] for all pairs, by [`Parton::slot`].
    pub fn xxf_all(&self, x1: f64, x2: f64, y: f64, mu: [f64; 2]) -> Result<[[f64; 13]; 13]> {
        Point::new(self, [x1, x2], mu)?.xxf_all(y)
    }

    /// [`Table::xxf`] at many points, given as arrays of x1, x2, y, mu1 and mu2, on the library's
    /// threads.
    pub fn xxf_many(
        &self,
        pair: [Parton; 2],
        points @ [x1, x2, y, mu1, mu2]: [&[f64]; 5],
        out: &mut [f64],
    ) -> Result<()> {
        ensure!(
            points.iter().all(|a| a.len() == out.len()),
            Argument,
            "the arrays differ in length"
        );
        fill_with(out, 256, |i| self.xxf(pair, x1[i], x2[i], y[i], [mu1[i], mu2[i]]))
    }

    /// [`Table::xxf_all`] at many points, as [`Table::xxf_many`].
    pub fn xxf_all_many(
        &self,
        points @ [x1, x2, y, mu1, mu2]: [&[f64]; 5],
        out: &mut [[[f64; 13]; 13]],
    ) -> Result<()> {
        ensure!(
            points.iter().all(|a| a.len() == out.len()),
            Argument,
            "the arrays differ in length"
        );
        fill_with(out, 4, |i| self.xxf_all(x1[i], x2[i], y[i], [mu1[i], mu2[i]]))
    }

    /// [`Dpd::luminosity`] with the first scattering at `mu[0]` and the second at `mu[1]`.
    pub fn luminosity(
        &self,
        other: &Self,
        subprocesses: &[Subprocess],
        x: [f64; 4],
        mu: [f64; 2],
        y_min: f64,
    ) -> Result<Estimate> {
        let [a, b] = self.beams(other, x, mu)?;
        luminosity([&a, &b], subprocesses, y_min)
    }

    /// [`Table::luminosity`] at many points, with arrays of mu1, mu2 and y_min, on the library's
    /// threads.
    pub fn luminosity_many(
        &self,
        other: &Self,
        subprocesses: &[Subprocess],
        x: &[[f64; 4]],
        scales @ [mu1, mu2, y_min]: [&[f64]; 3],
        out: &mut [Estimate],
    ) -> Result<()> {
        ensure!(
            x.len() == out.len() && scales.iter().all(|a| a.len() == out.len()),
            Argument,
            "the arrays differ in length"
        );
        fill_with(out, 32, |i| {
            self.luminosity(other, subprocesses, x[i], [mu1[i], mu2[i]], y_min[i])
        })
    }

    /// [`Dpd::sigma_eff`] at any scales.
    pub fn sigma_eff(
        &self,
        other: &Self,
        pdf: &Pdf,
        subprocesses: &[Subprocess],
        x: [f64; 4],
        mu: [f64; 2],
        y_min: f64,
    ) -> Result<Estimate> {
        let [a, b] = self.beams(other, x, mu)?;
        sigma_eff([&a, &b], pdf, subprocesses, y_min)
    }

    /// [`Dpd::integrated_f`] at any scales.
    pub fn integrated_f(
        &self,
        pair: [Parton; 2],
        x1: f64,
        x2: f64,
        mu: [f64; 2],
        y_min: f64,
    ) -> Result<Estimate> {
        integrated(&Point::new(self, [x1, x2], mu)?, pair, y_min)
    }

    /// One luminosity, without its error.
    pub(crate) fn overlap(
        &self,
        other: &Self,
        partons: [Parton; 4],
        x: [f64; 4],
        mu: [f64; 2],
        y_min: f64,
    ) -> Result<f64> {
        self.grid_overlap(other, partons, x, mu, y_min)
    }

    /// Σ first[a1][b1] second[a2][b2] L(a1, a2, b1, b2)
    pub(crate) fn flavor_sum(
        &self,
        other: &Self,
        first: &Channels,
        second: &Channels,
        x: [f64; 4],
        mu: [f64; 2],
        y_min: f64,
    ) -> Result<f64> {
        self.grid_flavor_sum(other, first, second, x, mu, y_min)
    }

    /// [`Table::flavor_sum`] at many points, with arrays of mu1, mu2 and y_min.
    pub(crate) fn flavor_sum_many(
        &self,
        other: &Self,
        first: &[Channels],
        second: &[Channels],
        x: &[[f64; 4]],
        scales: [&[f64]; 3],
        out: &mut [f64],
    ) -> Result<()> {
        self.grid_flavor_sum_many(other, first, second, x, scales, out)
    }

    /// x1 x2 F by slot, slot and y node, from a y subgrid on; 0 for partons that are not wanted.
    pub(crate) fn profiles(
        &self,
        wanted: [[bool; 13]; 2],
        x: [f64; 2],
        mu: [f64; 2],
        subgrid: usize,
        out: &mut [f64],
    ) -> Result<()> {
        self.grid_profiles(wanted, x, mu, subgrid, out)
    }

    fn beams<'a>(&'a self, other: &'a Self, x: [f64; 4], mu: [f64; 2]) -> Result<[Point<'a>; 2]> {
        Ok([Point::new(self, [x[0], x[1]], mu)?, Point::new(other, [x[2], x[3]], mu)?])
    }
}
