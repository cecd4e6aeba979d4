//! Double parton luminosities (sections 2.1 and 6.4 of arXiv:2305.04845):
//!
//! L = ∫ d²y θ(y - y_min) F_a1a2(x1, x2, y) F_b1b2(x1', x2', y)

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use super::Dpd;
use super::probe::Probe;
use crate::chebyshev::{Estimate, Grid, integrate_over_plane};
use crate::compute::{add_scaled, fill_with};
use crate::error::{Result, ensure};
use crate::pdf::Pdf;
use crate::qcd::{Parton, Polarization, Scale};

/// One flavour combination in a cross section.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Subprocess {
    /// Partons 1 and 2 of the first beam, then those of the second. The first scattering is
    /// between the two partons 1.
    pub partons: [Parton; 4],
    /// Its coefficient in the sum.
    pub weight: f64,
}

impl Subprocess {
    /// All that count in Σ first[a1][b1] second[a2][b2] L(a1, a2, b1, b2).
    pub(crate) fn list(first: &[[f64; 13]; 13], second: &[[f64; 13]; 13]) -> Vec<Self> {
        let channels = |matrix: &[[f64; 13]; 13]| {
            let pairs = Parton::ALL.into_iter().flat_map(|a| Parton::ALL.map(|b| (a, b)));
            let weighted = pairs.map(|(a, b)| (a, b, matrix[a.slot()][b.slot()]));
            weighted.filter(|&(_, _, weight)| weight != 0.0).collect::<Vec<_>>()
        };
        let (second, mut list) = (channels(second), Vec::new());
        for (a1, b1, u) in channels(first) {
            list.extend(
                second.iter().map(|&(a2, b2, v)| Self { partons: [a1, a2, b1, b2], weight: u * v }),
            );
        }
        list
    }
}

impl From<[Parton; 4]> for Subprocess {
    fn from(partons: [Parton; 4]) -> Self {
        Self { partons, weight: 1.0 }
    }
}

/// A DPD at some scales and momentum fractions, as a function of y.
pub trait Beam {
    fn y_grid(&self) -> &Grid;

    fn x(&self) -> [f64; 2];

    /// x1 x2 F at the y nodes of the subgrids from `subgrid` on; it is left 0 at the others.
    fn profile(&self, pair: [Parton; 2], subgrid: usize) -> Result<Vec<f64>>;

    /// The scales, and the proton's partons, at which a PDF is compared with this pair.
    fn in_proton(&self, pair: [Parton; 2]) -> [(Parton, Scale); 2];
}

pub fn luminosity(
    beams: [&dyn Beam; 2],
    subprocesses: &[Subprocess],
    y_min: f64,
) -> Result<Estimate> {
    let grids = beams.map(Beam::y_grid);
    let first = [grids[0].locate("y_min", y_min)?, grids[1].locate("y_min", y_min)?];
    // Σ weight F_a F_b = Σ_a F_a (Σ_b weight F_b), so each profile is needed once.
    let (mut partners, mut second) = (BTreeMap::new(), BTreeMap::new());
    for &Subprocess { partons: [a1, a2, b1, b2], weight } in subprocesses {
        ensure!(
            weight.is_finite(),
            Argument,
            "the weight of ({a1}, {a2}, {b1}, {b2}) is {weight:?}"
        );
        let profile = match second.entry([b1, b2]) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(new) => new.insert(beams[1].profile([b1, b2], first[1])?),
        };
        add_scaled(
            partners.entry([a1, a2]).or_insert_with(|| vec![0.0; profile.len()]),
            weight,
            profile,
        );
    }
    let mut profiles = [Vec::new(), Vec::new()];
    for (pair, partner) in partners {
        profiles[0].extend(beams[0].profile(pair, first[0])?);
        profiles[1].extend(partner);
    }
    let integral = integrate_over_plane(grids, [&profiles[0], &profiles[1]], y_min)?;
    Ok(integral.times(1.0 / beams.iter().flat_map(|beam| beam.x()).product::<f64>()))
}

/// ∫ d²y θ(y - y_min) F
pub fn integrated(beam: &dyn Beam, pair: [Parton; 2], y_min: f64) -> Result<Estimate> {
    let (grid, [x1, x2]) = (beam.y_grid(), beam.x());
    let profile = beam.profile(pair, grid.locate("y_min", y_min)?)?;
    Ok(integrate_over_plane([grid], [&profile], y_min)?.times(1.0 / (x1 * x2)))
}

/// Σ weight f f f f / Σ weight L
pub fn sigma_eff(
    beams: [&dyn Beam; 2],
    pdf: &Pdf,
    subprocesses: &[Subprocess],
    y_min: f64,
) -> Result<Estimate> {
    pdf.require(Polarization::Unpolarized)?;
    let Estimate { value, error } = luminosity(beams, subprocesses, y_min)?;
    ensure!(
        value != 0.0,
        Range,
        "the luminosity is 0 here, so there is no effective cross section"
    );
    let mut sum = 0.0;
    for &Subprocess { partons: [a1, a2, b1, b2], mut weight } in subprocesses {
        for (beam, pair) in beams.iter().zip([[a1, a2], [b1, b2]]) {
            for ((parton, scale), x) in beam.in_proton(pair).into_iter().zip(beam.x()) {
                weight *= pdf.xf(parton, x, scale.mu, Some(scale.nf))? / x;
            }
        }
        sum += weight;
    }
    Ok(Estimate { value: 1.0, error: error / value.abs() }.times(sum / value))
}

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
        let [a, b] = self.probes(other, subprocesses, x)?;
        luminosity([&a, &b], subprocesses, y_min)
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
        let [a, b] = self.probes(other, subprocesses, x)?;
        let mut found = luminosity([&a, &b], subprocesses, y_min)?;
        let moduli: Vec<_> = subprocesses
            .iter()
            .map(|&term| Subprocess { weight: term.weight.abs(), ..term })
            .collect();
        // (|a| + error a)(|b| + error b) - |a| |b|
        for [a, b] in
            [[a.bound(1.0, 0.5), b.bound(0.0, 1.0)], [a.bound(0.0, 1.0), b.bound(1.0, 0.5)]]
        {
            found.error += luminosity([&a, &b], &moduli, y_min)?.value.abs();
        }
        Ok(found)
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
        ensure!(
            x.len() == out.len() && y_min.len() == out.len(),
            Argument,
            "the arrays differ in length"
        );
        fill_with(out, 128, |i| self.luminosity(other, subprocesses, x[i], y_min[i]))
    }

    /// The effective cross section in GeV⁻²: the same weighted sum over products of four PDFs of
    /// the proton, divided by [`Dpd::luminosity`].
    pub fn sigma_eff(
        &self,
        other: &Self,
        pdf: &Pdf,
        subprocesses: &[Subprocess],
        x: [f64; 4],
        y_min: f64,
    ) -> Result<Estimate> {
        let [a, b] = self.probes(other, subprocesses, x)?;
        sigma_eff([&a, &b], pdf, subprocesses, y_min)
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
        integrated(&Probe::new(self, [x1, x2], [])?, pair, y_min)
    }

    /// [`Dpd::integrated_f`] with an error that includes the interpolation in x.
    pub fn integrated_f_estimate(
        &self,
        pair: [Parton; 2],
        x1: f64,
        x2: f64,
        y_min: f64,
    ) -> Result<Estimate> {
        Probe::new(self, [x1, x2], [])?.integrated_estimate(pair, y_min)
    }

    fn probes<'a>(
        &'a self,
        other: &'a Self,
        subprocesses: &[Subprocess],
        x: [f64; 4],
    ) -> Result<[Probe<'a>; 2]> {
        let firsts = |place: usize| subprocesses.iter().map(move |term| term.partons[place]);
        Ok([
            Probe::new(self, [x[0], x[1]], firsts(0))?,
            Probe::new(other, [x[2], x[3]], firsts(2))?,
        ])
    }
}
