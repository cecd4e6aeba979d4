//! A process as one of a collision's two scatterings: where its nodes lie on the beams' grids, and
//! what the PDFs make of it.

use ndarray::{Array1, Array2, Axis, s};

use super::Collision;
use super::beam::Beam;
use crate::chebyshev::Estimate;
use crate::compute::Matrix;
use crate::error::{ErrorKind, Result, ensure};
use crate::process::{Matrices, NodeList, Process};
use crate::qcd::{Parton, Scale};
use crate::table::Demanded;

/// A fill just above a grid's lowest x has nodes down to this share of it.
const MARGIN: f64 = 0.35;

pub struct PlacedProcess<'a> {
    pub matrices: Matrices<'a>,
    /// The scales at which both beams can be had.
    pub levels: Vec<Level>,
    pub sides: [Side; 2],
    /// By bin, in pb.
    pub single: Vec<Estimate>,
    /// By bin, about what that would be if nothing were left out.
    pub whole: Vec<f64>,
    /// The part of the whole that lies off the grids.
    pub off_grid: Vec<f64>,
    /// The same for scales at which the model does not hold.
    pub low_scale: Vec<f64>,
}

/// One of a process's scales.
#[derive(Clone, Copy)]
pub struct Level {
    /// Among those of the [`Matrices`].
    pub number: usize,
    /// Before the process's scale factor.
    pub central: f64,
    /// Of the PDFs and DPDs.
    pub mu: f64,
    /// What the collision's rule gives for this scale alone.
    pub y_min: f64,
}

/// The process as one beam sees it.
pub struct Side {
    scales: Vec<Scale>,
    /// For each node in x, the values of x on the grid and their weights that stand for it.
    pub stand_ins: Vec<Vec<(f64, f64)>>,
    /// By level, flavour and x.
    importance: Array1<f64>,
    /// The single cross section by bin and x.
    pub spectrum: Array2<f64>,
}

impl<'a> PlacedProcess<'a> {
    /// `number` is 0 for the scattering of the two partons 1, and 1 for the other.
    pub fn new(collision: &Collision, process: &'a Process, number: usize) -> Result<Self> {
        let hadrons = collision.beams.each_ref().map(|beam| beam.table.hadron());
        let [a, b] = process.info().beams.unwrap_or(hadrons);
        ensure!(
            [a, b] == hadrons,
            Argument,
            "the process is for {a} on {b}, but the collision has {} on {}: set the card's beam or collision.second_beam",
            hadrons[0],
            hadrons[1]
        );
        let matrices = Matrices::new(process);
        let bins = matrices.bins;
        let lowest_x = collision.beams.each_ref().map(|beam| beam.setup().x[number].range()[0]);
        let sides = [0, 1].map(|n| Side {
            scales: Vec::new(),
            stand_ins: matrices.nodes[n].x.iter().map(|&x| stand_ins(x, lowest_x[n])).collect(),
            importance: Array1::zeros(0),
            spectrum: Array2::zeros((bins, matrices.nodes[n].x.len())),
        });
        let zeros = vec![0.0; bins];
        let single = vec![Estimate::default(); bins];
        let mut scattering = Self {
            matrices,
            levels: Vec::new(),
            sides,
            single,
            whole: zeros.clone(),
            off_grid: zeros.clone(),
            low_scale: zeros,
        };
        scattering.fold_with_pdfs(collision, lowest_x)?;
        Ok(scattering)
    }

    /// What one beam's table has to provide for it.
    pub fn demanded(&self, beam: usize) -> Demanded<'_> {
        let Side { scales, stand_ins, importance, .. } = &self.sides[beam];
        Demanded { scales, partons: &self.matrices.nodes[beam].partons, x: stand_ins, importance }
    }

    fn fold_with_pdfs(&mut self, collision: &Collision, lowest_x: [f64; 2]) -> Result<()> {
        let Matrices { bins, ref nodes, ref scales, scale_factor, .. } = self.matrices;
        // By bin: the sum of the moduli, and for each beam how that changes with each of its points.
        let mut moduli = vec![0.0; bins];
        let mut slopes =
            [0, 1].map(|n| Array2::<f64>::zeros((bins, scales.len() * nodes[n].len())));
        for (number, &central) in scales.iter().enumerate() {
            let mu = scale_factor * central;
            let xf = |n: usize| collision.beams[n].xf_at(&nodes[n], &self.sides[n].stand_ins, mu);
            let found = match xf(0).and_then(|a| Ok([a, xf(1)?])) {
                Err(error) if error.kind() == ErrorKind::Range => None,
                found => Some(found?),
            };
            let level =
                Level { number, central, mu, y_min: collision.settings.y_min_of_central(central) };
            let is_on_grid = found.is_some() && collision.limits.holds_y(level.y_min);
            // For what lies off the grids, the PDFs on their edge give the size.
            let rough = [0, 1].map(|n| collision.beams[n].xf_on_edge(&nodes[n], lowest_x[n], mu));
            let inside = [0, 1].map(|n| {
                let holds = |place: usize| {
                    is_on_grid && nodes[n].x[place % nodes[n].x.len()] >= lowest_x[n]
                };
                Array1::from_shape_fn(nodes[n].len(), |place| {
                    if holds(place) { rough[n][place] } else { 0.0 }
                })
            });
            for (bin, modulus) in moduli.iter_mut().enumerate() {
                let Some(weights) = self.matrices.weights(bin, number, [false; 2]) else {
                    continue;
                };
                let whole = between(&rough, &weights);
                self.whole[bin] += whole;
                self.off_grid[bin] += whole - between(&inside, &weights);
                let Some(xf) = &found else { continue };
                let sigma = between(xf, &weights);
                self.single[bin].value += sigma;
                if mu < collision.limits.lowest_sound_mu {
                    self.low_scale[bin] += sigma;
                }
                if let Some(variances) = self.matrices.variances(bin, number) {
                    self.single[bin].error += between(&xf.each_ref().map(|xf| xf * xf), &variances);
                }
                for (n, weights) in [weights.view(), weights.t()].into_iter().enumerate() {
                    let by_x = (weights.dot(&xf[1 - n]) * &xf[n])
                        .into_shape_with_order((nodes[n].partons.len(), nodes[n].x.len()));
                    let mut spectrum = self.sides[n].spectrum.row_mut(bin);
                    spectrum += &by_x.expect("whole rows").sum_axis(Axis(0));
                    let slope = weights.mapv(f64::abs).dot(&xf[1 - n].abs());
                    *modulus += 0.5 * slope.dot(&xf[n].abs());
                    let start = self.levels.len() * nodes[n].len();
                    slopes[n].slice_mut(s![bin, start..start + nodes[n].len()]).assign(&slope);
                }
            }
            self.levels.extend(found.is_some().then_some(level));
        }
        self.single.iter_mut().for_each(|single| single.error = single.error.sqrt());
        for (n, side) in self.sides.iter_mut().enumerate() {
            side.scales =
                self.levels.iter().map(|level| collision.beams[n].scale(level.mu)).collect();
            side.importance = Array1::from_shape_fn(self.levels.len() * nodes[n].len(), |point| {
                let shares = (0..bins)
                    .filter(|&bin| moduli[bin] > 0.0)
                    .map(|bin| slopes[n][[bin, point]] / moduli[bin]);
                shares.fold(0.0, f64::max)
            });
        }
        Ok(())
    }
}

/// xf W xf'
fn between([a, b]: &[Array1<f64>; 2], weights: &Matrix) -> f64 {
    a.dot(&weights.dot(b))
}

/// Within the [`MARGIN`] below a grid, a function is continued with two smooth derivatives in ln x,
/// so that every fill on the grid comes out right. Further down it is left out.
fn stand_ins(x: f64, lowest: f64) -> Vec<(f64, f64)> {
    let ratio = lowest / x;
    match ratio {
        _ if x >= lowest => vec![(x, 1.0)],
        _ if x >= MARGIN * lowest => (0..)
            .zip([3.0, -3.0, 1.0])
            .map(|(n, weight)| ((lowest * ratio.powi(n)).min(1.0), weight))
            .collect(),
        _ => Vec::new(),
    }
}

impl Beam {
    /// x f by flavour and x. A scale at which it cannot be had gives an error of the kind `Range`.
    fn xf_at(
        &self,
        nodes: &NodeList,
        stand_ins: &[Vec<(f64, f64)>],
        mu: f64,
    ) -> Result<Array1<f64>> {
        self.setup().theory.alphas(self.scale(mu))?;
        let mut values = Array1::zeros(nodes.len());
        for (i, terms) in stand_ins.iter().enumerate() {
            for &(x, weight) in terms.iter().filter(|(x, _)| *x < 1.0) {
                let xf = self.xf_or_guess(x, mu)?;
                for &parton in &nodes.partons {
                    values[nodes.places(parton).start + i] +=
                        weight * xf[self.table.hadron().in_proton(parton).slot()];
                }
            }
        }
        Ok(values)
    }

    /// The same at the nearest x and scale at which it can be had.
    fn xf_on_edge(&self, nodes: &NodeList, lowest_x: f64, mu: f64) -> Array1<f64> {
        let on_edge: Vec<_> = nodes.x.iter().map(|x| vec![(x.max(lowest_x), 1.0)]).collect();
        let [low, high] = self.table.mu_range();
        let found = [mu, mu.clamp(low, high), 100.0]
            .into_iter()
            .find_map(|mu| self.xf_at(nodes, &on_edge, mu).ok());
        found.unwrap_or_else(|| Array1::ones(nodes.len()))
    }

    /// A double cross section needs no PDF, but a rough one to judge which nodes matter.
    fn xf_or_guess(&self, x: f64, mu: f64) -> Result<[f64; 13]> {
        let Ok(pdf) = self.pdf() else { return Ok([(1.0 - x).powi(5); 13]) };
        pdf.xf_all(x, mu, self.pdf_nf(mu))
    }

    fn pdf_nf(&self, mu: f64) -> Option<usize> {
        self.users_pdf.is_none().then(|| self.scale(mu).nf)
    }
}

impl Collision {
    /// The proton's x f by the PDF with which one beam folds a process.
    pub(crate) fn proton_xf(&self, beam: usize, parton: Parton, x: f64, mu: f64) -> Result<f64> {
        self.beams[beam].pdf()?.xf(parton, x, mu, self.beams[beam].pdf_nf(mu))
    }
}
