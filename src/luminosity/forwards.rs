//! The integrals over y as calls on DPDs and tables.

use super::{
    BeamPdf, Overlap, PhasePoint, Subprocess, TablePair, error_from_x, integrated,
    integrated_estimate, luminosity, sigma_eff,
};
use crate::chebyshev::Estimate;
use crate::compute::{CollectVec, MapEach, fill_with};
use crate::dpd::{Count, Dpd, DpdPoint, Header, Profile};
use crate::error::{Result, ensure, require_lengths};
use crate::pdf::Pdf;
use crate::qcd::{Parton, Polarization, Scale};
use crate::table::Table;

impl Dpd {
    /// The weighted sum of the luminosities ∫ d²y `F(x[0], x[1], y) F_other(x[2], x[3], y)`
    /// over y > `y_min`, in GeV², with no factors of x. The error is that of the integral over y.
    pub fn luminosity(
        &self,
        other: &Self,
        subprocesses: &[Subprocess],
        x: [f64; 4],
        y_min: f64,
    ) -> Result<Estimate> {
        let found = luminosity(&self.profiles(other, x)?, subprocesses, y_min)?;
        Ok(counted(&[self.beam(), other.beam()], subprocesses, found))
    }

    /// [`Dpd::luminosity`] with an error that includes the interpolation in x, which is the larger
    /// one as a rule. It takes some ten times as long.
    pub fn luminosity_estimate(
        &self,
        other: &Self,
        subprocesses: &[Subprocess],
        x: [f64; 4],
        y_min: f64,
    ) -> Result<Estimate> {
        let profiles = self.profiles(other, x)?;
        let mut found = luminosity(&profiles, subprocesses, y_min)?;
        found.error += error_from_x(&profiles, subprocesses, y_min)?;
        Ok(counted(&[self.beam(), other.beam()], subprocesses, found))
    }

    /// [`Dpd::luminosity`] at many points, on the library's threads.
    pub fn luminosity_many(
        &self,
        other: &Self,
        subprocesses: &[Subprocess],
        x: &[[f64; 4]],
        y_min: &[f64],
        out: &mut [Estimate],
    ) -> Result<()> {
        require_lengths(&[x.len(), y_min.len()], out.len())?;
        fill_with(out, 128, |i| self.luminosity(other, subprocesses, x[i], y_min[i]))
    }

    /// The effective cross section in GeV⁻²: the same weighted sum over products of four PDFs of
    /// the proton, divided by [`Dpd::luminosity`]. If `pdf` is either beam's own, each beam takes
    /// its own. Any other stands for both.
    pub fn sigma_eff(
        &self,
        other: &Self,
        pdf: &Pdf,
        subprocesses: &[Subprocess],
        x: [f64; 4],
        y_min: f64,
    ) -> Result<Estimate> {
        let found = self.luminosity(other, subprocesses, x, y_min)?;
        let beams = [(&*self.header, self.scales()), (&other.header, other.scales())];
        sigma_eff_with(pdf, beams, subprocesses, x, found)
    }

    /// ∫ d²y F(x1, x2, y) over y > `y_min`, with no factors of x. The error is that of the
    /// integral over y.
    pub fn integrated_f(
        &self,
        pair: [Parton; 2],
        x1: f64,
        x2: f64,
        y_min: f64,
    ) -> Result<Estimate> {
        Ok(counted(&[self.beam()], &[], integrated(&self.profile([x1, x2])?, pair, y_min)?))
    }

    /// [`Dpd::integrated_f`] with an error that includes the interpolation in x.
    pub fn integrated_f_estimate(
        &self,
        pair: [Parton; 2],
        x1: f64,
        x2: f64,
        y_min: f64,
    ) -> Result<Estimate> {
        let found = integrated_estimate(&self.profile([x1, x2])?, pair, y_min)?;
        Ok(counted(&[self.beam()], &[], found))
    }

    fn profiles<'a>(
        &'a self,
        other: &'a Self,
        x: [f64; 4],
    ) -> Result<[Profile<'a, DpdPoint<'a>>; 2]> {
        Ok([self.profile([x[0], x[1]])?, other.profile([x[2], x[3]])?])
    }

    pub(super) fn beam(&self) -> (&Header, [f64; 2]) {
        (&self.header, self.scales().map_each(|scale| scale.mu))
    }
}

impl Table {
    /// [`Dpd::luminosity`] with the first scattering at `mu[0]` and the second at `mu[1]`.
    pub fn luminosity(
        &self,
        other: &Self,
        subprocesses: &[Subprocess],
        x: [f64; 4],
        mu: [f64; 2],
        y_min: f64,
    ) -> Result<Estimate> {
        let found =
            TablePair([self, other]).luminosity(subprocesses, &PhasePoint { x, mu, y_min })?;
        Ok(counted(&[(&self.header, mu), (&other.header, mu)], subprocesses, found))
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
        let evolved = |table: &Self, beam: usize| {
            let partons = [0, 1]
                .map_each(|n| subprocesses.iter().map(|term| term.pair(beam)[n]).collect_vec());
            table.dpd().evolve_selected(table.scales(mu)?, [&partons[0], &partons[1]])
        };
        let exact =
            evolved(self, 0)?.luminosity_estimate(&evolved(other, 1)?, subprocesses, x, y_min)?;
        Ok(Estimate { value, error: exact.error + (value - exact.value).abs() })
    }

    /// [`Table::luminosity`] at many points, with arrays of mu1, mu2 and y_min, on the library's
    /// threads.
    pub fn luminosity_many(
        &self,
        other: &Self,
        subprocesses: &[Subprocess],
        x: &[[f64; 4]],
        [mu1, mu2, y_min]: [&[f64]; 3],
        out: &mut [Estimate],
    ) -> Result<()> {
        let lengths = [x.len(), mu1.len(), mu2.len(), y_min.len()];
        require_lengths(&lengths, out.len())?;
        let point = |i: usize| PhasePoint { x: x[i], mu: [mu1[i], mu2[i]], y_min: y_min[i] };
        TablePair([self, other]).luminosity_many(subprocesses, &point, out, &|i, found| {
            let mu = [mu1[i], mu2[i]];
            counted(&[(&self.header, mu), (&other.header, mu)], subprocesses, found)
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
        let found = self.luminosity(other, subprocesses, x, mu, y_min)?;
        let beams = [(&*self.header, self.scales(mu)?), (&*other.header, other.scales(mu)?)];
        sigma_eff_with(pdf, beams, subprocesses, x, found)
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
        let found = integrated(&self.profile([x1, x2], mu)?, pair, y_min)?;
        Ok(counted(&[(&self.header, mu)], &[], found))
    }
}

/// Counts an integral for the first of its beams, which come with their scales.
pub(super) fn counted(
    beams: &[(&Header, [f64; 2])],
    sum: &[Subprocess],
    found: Overlap,
) -> Estimate {
    let counters = &beams[0].0.counters;
    counters.add(Count::Point);
    if beams.iter().any(|(header, mu)| mu[0].min(mu[1]) < header.lowest_scale()) {
        counters.add(Count::LowScale);
    }
    let count = |count| counters.add(count);
    found.count_doubts(count, || {
        beams.iter().all(|(header, _)| header.setup.is_ordinary())
            && sum.iter().all(|term| term.weight >= 0.0)
    });
    found.estimate()
}

fn sigma_eff_with(
    pdf: &Pdf,
    beams: [(&Header, [Scale; 2]); 2],
    sum: &[Subprocess],
    x: [f64; 4],
    luminosity: Estimate,
) -> Result<Estimate> {
    pdf.require(Polarization::Unpolarized)?;
    ensure!(
        beams[0].0.setup.colour.is_singlet(),
        Argument,
        "a colour other than the singlet has no effective cross section of its own: a colourless collision has one"
    );
    let own =
        beams.map_each(|(header, _)| header.known_source().and_then(|source| source.pdf().ok()));
    let is_own = own.iter().flatten().any(|own| own.is_same_as(pdf));
    let pdfs = [0, 1].map_each(|n| {
        let (header, scales) = beams[n];
        BeamPdf::new(own[n].as_ref().filter(|_| is_own).unwrap_or(pdf), header.hadron, scales)
    });
    sigma_eff(&pdfs, sum, x, luminosity)
}
