//! What users ask of a table.

use std::sync::Arc;

use super::Table;
use super::lookup::Point;
use super::overlap::Channels;
use crate::chebyshev::Estimate;
use crate::compute::{fill_with, for_each};
use crate::dpd::{Beam, Boundary, Direct, Subprocess, integrated, luminosity, sigma_eff};
use crate::error::{Result, ensure};
use crate::pdf::Pdf;
use crate::qcd::Parton;

impl Table {
    /// x1 x2 F(x1, x2, y; mu1, mu2) in GeV².
    pub fn xxf(&self, pair: [Parton; 2], x1: f64, x2: f64, y: f64, mu: [f64; 2]) -> Result<f64> {
        if self.goes_direct([x1, x2]) {
            self.store.dpd.setup().y.locate("y", y)?;
            return self.xxf_direct_value(pair, [x1, x2], y, mu);
        }
        Point::new(self, [x1, x2], mu)?.xxf(pair, y)
    }

    /// [`Table::xxf`] for all pairs, by [`Parton::slot`].
    pub fn xxf_all(&self, x1: f64, x2: f64, y: f64, mu: [f64; 2]) -> Result<[[f64; 13]; 13]> {
        if self.goes_direct([x1, x2]) {
            self.store.dpd.setup().y.locate("y", y)?;
            return Direct::new(&self.dpd(), [x1, x2], self.scales(mu)?)?.xxf_all(y);
        }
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
        if !(0..out.len()).any(|i| self.goes_direct([x1[i], x2[i]])) {
            return self.grid_xxf_many(pair, points, out);
        }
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
        if !(0..out.len()).any(|i| self.goes_direct([x1[i], x2[i]])) {
            return self.grid_xxf_all_many(points, out);
        }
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
        self.with_beams(other, subprocesses, x, mu, |beams| luminosity(beams, subprocesses, y_min))
    }

    /// [`Table::luminosity`] with an error that includes the interpolation in x and the table's
    /// own. It evolves the DPDs to these scales, and so takes tens of milliseconds.
    pub fn luminosity_estimate(
        &self,
        other: &Self,
        subprocesses: &[Subprocess],
        x: [f64; 4],
        mu: [f64; 2],
        y_min: f64,
    ) -> Result<Estimate> {
        let value = self.luminosity(other, subprocesses, x, mu, y_min)?.value;
        let evolved = |table: &Self, first: usize| {
            let partons = [first, first + 1]
                .map(|n| subprocesses.iter().map(|term| term.partons[n]).collect::<Vec<_>>());
            table.dpd().evolve_selected(table.scales(mu)?, [&partons[0], &partons[1]])
        };
        let exact =
            evolved(self, 0)?.luminosity_estimate(&evolved(other, 2)?, subprocesses, x, y_min)?;
        Ok(Estimate { value, error: exact.error + (value - exact.value).abs() })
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
        if !x.iter().any(|&x| self.either_goes_direct(other, x)) {
            return self.grid_luminosity_many(other, subprocesses, x, scales, out);
        }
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
        self.with_beams(other, subprocesses, x, mu, |beams| {
            sigma_eff(beams, pdf, subprocesses, y_min)
        })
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
        self.with_beam([], [x1, x2], mu, |beam| integrated(beam, pair, y_min))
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
        if self.either_goes_direct(other, x) {
            return Ok(self.luminosity(other, &[partons.into()], x, mu, y_min)?.value);
        }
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
        if self.either_goes_direct(other, x) {
            return Ok(self
                .luminosity(other, &Subprocess::list(first, second), x, mu, y_min)?
                .value);
        }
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
        self.grid_flavor_sum_many(other, first, second, x, scales, out)?;
        if [self.boundary, other.boundary] == [Boundary::Grid; 2] {
            return Ok(());
        }
        let [mu1, mu2, y_min] = scales;
        let direct =
            out.iter_mut().enumerate().filter(|(i, _)| self.either_goes_direct(other, x[*i]));
        for_each(direct.collect::<Vec<_>>().into_iter(), |(i, out)| {
            *out =
                self.flavor_sum(other, &first[i], &second[i], x[i], [mu1[i], mu2[i]], y_min[i])?;
            Ok(())
        })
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
        if !self.goes_direct(x) {
            return self.grid_profiles(wanted, x, mu, subgrid, out);
        }
        let [firsts, seconds] = wanted
            .map(|wanted| Parton::ALL.into_iter().filter(move |parton| wanted[parton.slot()]));
        out.fill(0.0);
        self.with_beam(firsts.clone(), x, mu, |beam| {
            for (a, b) in firsts.flat_map(|a| seconds.clone().map(move |b| (a, b))) {
                let profile = beam.profile([a, b], subgrid)?;
                out[(13 * a.slot() + b.slot()) * profile.len()..][..profile.len()]
                    .copy_from_slice(&profile);
            }
            Ok(())
        })
    }

    /// Whether the two were made as one, and differ at most in hadron and boundary.
    pub(crate) fn shares_cells_with(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.store, &other.store)
    }

    /// `firsts` are the first partons that the task will ask for.
    fn with_beam<T>(
        &self,
        firsts: impl IntoIterator<Item = Parton>,
        x: [f64; 2],
        mu: [f64; 2],
        task: impl FnOnce(&dyn Beam) -> Result<T>,
    ) -> Result<T> {
        if self.goes_direct(x) {
            return task(&Direct::new(&self.dpd(), x, self.scales(mu)?)?.expecting(firsts));
        }
        task(&Point::new(self, x, mu)?)
    }

    fn with_beams<T>(
        &self,
        other: &Self,
        subprocesses: &[Subprocess],
        x: [f64; 4],
        mu: [f64; 2],
        task: impl FnOnce([&dyn Beam; 2]) -> Result<T>,
    ) -> Result<T> {
        let firsts = |place: usize| subprocesses.iter().map(move |term| term.partons[place]);
        self.with_beam(firsts(0), [x[0], x[1]], mu, |a| {
            other.with_beam(firsts(2), [x[2], x[3]], mu, |b| task([a, b]))
        })
    }
}
