//! The product of four PDFs, and the effective cross section that compares a luminosity with it.

use super::Subprocess;
use crate::chebyshev::Estimate;
use crate::compute::MapEach;
use crate::error::{Result, ensure};
use crate::pdf::Pdf;
use crate::qcd::{Hadron, Parton, Scale};

/// An x f below this is rounding, which is what a heavy quark has exactly on its threshold.
pub const NOISE: f64 = 1e-12;

/// A beam's PDF at the scales of its two partons.
#[derive(Clone, Copy)]
pub struct BeamPdf<'a> {
    /// The proton's.
    pub pdf: &'a Pdf,
    pub hadron: Hadron,
    pub mu: [f64; 2],
    /// Where none is given, the PDF's own.
    pub nf: [Option<usize>; 2],
}

impl<'a> BeamPdf<'a> {
    pub fn new(pdf: &'a Pdf, hadron: Hadron, scales: [Scale; 2]) -> Self {
        Self {
            pdf,
            hadron,
            mu: scales.map_each(|scale| scale.mu),
            nf: scales.map_each(|scale| Some(scale.nf)),
        }
    }
}

/// x f of the four partons of a luminosity.
#[inline]
pub fn four_xf(
    beams @ [a, b]: &[BeamPdf; 2],
    partons: [Parton; 4],
    x: [f64; 4],
) -> Result<[f64; 4]> {
    let mut xf = [0.0; 4];
    for n in 0..2 {
        let points =
            [0, 1].map_each(|k| (beams[k].hadron.in_proton(partons[n + 2 * k]), x[n + 2 * k]));
        let one =
            |k: usize| beams[k].pdf.xf(points[k].0, points[k].1, beams[k].mu[n], beams[k].nf[n]);
        let is_shared = std::ptr::eq(a.pdf, b.pdf) && (a.mu[n], a.nf[n]) == (b.mu[n], b.nf[n]);
        [xf[n], xf[n + 2]] = match a.nf[n] {
            Some(nf) if is_shared => a.pdf.two_xf(points, Scale::new(a.mu[n], nf))?,
            _ => [one(0)?, one(1)?],
        };
    }
    Ok(xf.map_each(|xf| if xf.abs() < NOISE { 0.0 } else { xf }))
}

/// Σ weight f f f f / Σ weight L, in GeV⁻².
pub fn sigma_eff(
    beams: &[BeamPdf; 2],
    sum: &[Subprocess],
    x: [f64; 4],
    luminosity: Estimate,
) -> Result<Estimate> {
    let Estimate { value, error } = luminosity;
    ensure!(
        value != 0.0,
        Range,
        "the luminosity is 0 here, so there is no effective cross section"
    );
    let term = |term: &Subprocess| {
        Ok(term.weight * four_xf(beams, term.partons, x)?.iter().product::<f64>())
    };
    let pdfs = sum.iter().map(term).sum::<Result<f64>>()? / x.iter().product::<f64>();
    Ok(Estimate { value: 1.0, error: error / value.abs() }.times(pdfs / value))
}
