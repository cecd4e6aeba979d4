//! A process as one of a collision's two scatterings: where its nodes lie on the beams' grids, and
//! what the PDFs make of it.

use ndarray::{Array1, Array2, ArrayView1, aview1, s};

use super::Collision;
use super::beam::Beam;
use crate::chebyshev::Estimate;
use crate::compute::{Matrix, check_interrupt, require_memory};
use crate::error::{ErrorKind, Result, ensure};
use crate::luminosity::scales::Onset;
use crate::pdf::Pdf;
use crate::process::{MU_STEP, Matrices, NodeList, Process};
use crate::qcd::{Parton, Scale};
use crate::table::Demanded;

/// A fill just above a grid's lowest x has nodes down to this share of it.
const MARGIN: f64 = 0.35;

pub struct PlacedProcess<'a> {
    pub matrices: Matrices<'a>,
    /// The scales at which both beams can be had.
    pub levels: Vec<PlacedScale>,
    pub sides: [Side; 2],
    /// By bin, in pb.
    pub single: Vec<Estimate>,
    /// By bin, about what that would be if nothing were left out.
    pub whole: Vec<f64>,
    /// The part of the whole that lies off the grids.
    pub off_grid: Vec<f64>,
    /// The same for scales at which the model does not hold.
    pub low_scale: Vec<f64>,
    /// The same for heavy quarks on the nodes in mu just above their thresholds.
    pub near_threshold: Vec<f64>,
    /// The same for scales that are too high for colour DPDs.
    pub high_scale: Vec<f64>,
    /// By bin, the sum of the moduli of its weights.
    pub weight: Vec<f64>,
    /// The part of that for quarks which the DPD lacks. They may have no PDF to measure them by.
    pub inactive: Vec<f64>,
}

/// One of a process's scales.
#[derive(Clone, Copy)]
pub struct PlacedScale {
    /// Among those of the [`Matrices`].
    pub number: usize,
    /// Of the PDFs and DPDs.
    pub mu: f64,
    /// With the y_min of this scale alone, before the process's scale factor.
    pub onset: Onset,
}

/// The process as one beam sees it.
pub struct Side {
    lowest_x: f64,
    scales: Vec<Scale>,
    /// For each node in x, the values of x on the grid and their weights that stand for it.
    pub stand_ins: Vec<Vec<(f64, f64)>>,
    /// By level, flavour and x.
    importance: Array1<f64>,
    /// The single cross section by bin and x.
    pub spectrum: Array2<f64>,
}

impl<'a> PlacedProcess<'a> {
    /// `parton` is 0 for the scattering of the two partons 1, and 1 for the other.
    pub fn new(collision: &Collision, process: &'a Process, parton: usize) -> Result<Self> {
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
        let lowest_x = collision.beams.each_ref().map(|beam| {
            beam.setup().x[parton].range()[0].max(beam.pdf().map_or(0.0, Pdf::smallest_x))
        });
        let sides = [0, 1].map(|n| Side {
            lowest_x: lowest_x[n],
            scales: Vec::new(),
            stand_ins: matrices.nodes[n].x.iter().map(|&x| stand_ins(x, lowest_x[n])).collect(),
            importance: Array1::zeros(0),
            spectrum: Array2::zeros((bins, matrices.nodes[n].x.len())),
        });
        let mut scattering = Self {
            matrices,
            levels: Vec::new(),
            sides,
            single: vec![Estimate::default(); bins],
            whole: vec![0.0; bins],
            off_grid: vec![0.0; bins],
            low_scale: vec![0.0; bins],
            near_threshold: vec![0.0; bins],
            high_scale: vec![0.0; bins],
            weight: vec![0.0; bins],
            inactive: vec![0.0; bins],
        };
        let mut sensitivity =
            Sensitivity { moduli: Array1::zeros(bins), slopes: Default::default() };
        for number in 0..scattering.matrices.scales.len() {
            scattering.add_level(collision, number, &mut sensitivity)?;
        }
        for (n, side) in scattering.sides.iter_mut().enumerate() {
            side.scales =
                scattering.levels.iter().map(|level| collision.beams[n].scale(level.mu)).collect();
            side.importance = sensitivity.importance(n);
        }
        Ok(scattering)
    }

    /// What one beam's table has to provide for it.
    pub fn demanded(&self, beam: usize) -> Demanded<'_> {
        let Side { scales, stand_ins, importance, .. } = &self.sides[beam];
        Demanded { scales, partons: &self.matrices.nodes[beam].partons, x: stand_ins, importance }
    }

    /// The geometric mean of x in one beam, over the single cross section.
    pub fn typical_x(&self, beam: usize) -> f64 {
        let (mut sum, mut logs) = (f64::MIN_POSITIVE, 0.0);
        for ((_, node), sigma) in self.sides[beam].spectrum.indexed_iter() {
            sum += sigma.abs();
            logs += sigma.abs() * self.matrices.nodes[beam].x[node].ln();
        }
        (logs / sum).exp()
    }

    /// Adds one of the process's scales, if both beams can be had there.
    fn add_level(
        &mut self,
        collision: &Collision,
        number: usize,
        sensitivity: &mut Sensitivity,
    ) -> Result<()> {
        let nodes = &self.matrices.nodes;
        let [rows, columns] = nodes.each_ref().map(NodeList::len);
        let _memory =
            require_memory(8 * (3 * rows * columns + self.matrices.bins * (rows + columns)))?;
        let central = self.matrices.scales[number];
        let mu = self.matrices.scale_factor * central;
        let onset = Onset {
            y_min: collision.settings.y_min_of_central(central),
            is_smooth: collision.settings.y_min.is_none() && !self.matrices.has_exact_scales(),
        };
        let xf = |n: usize| collision.beams[n].xf_at(&nodes[n], &self.sides[n].stand_ins, mu);
        let xf = match xf(0).and_then(|a| Ok([a, xf(1)?])) {
            Err(error) if error.kind() == ErrorKind::Range => None,
            found => Some(found?),
        };
        // For what lies off the grids, the PDFs on their edge give the size.
        let rough =
            [0, 1].map(|n| collision.beams[n].xf_on_edge(&nodes[n], self.sides[n].lowest_x, mu));
        let is_on_grid = xf.is_some() && collision.limits.holds_y(onset.y_min);
        let [on_grid, within_margin] = [1.0, MARGIN].map(|share| {
            [0, 1].map(|n| {
                let holds = |&x: &f64| f64::from(is_on_grid && x >= share * self.sides[n].lowest_x);
                let points = rough[n].iter().zip(nodes[n].x.iter().cycle());
                points.map(|(xf, x)| xf * holds(x)).collect()
            })
        });
        if xf.is_some() {
            self.levels.push(PlacedScale { number, mu, onset });
            sensitivity.add_level(nodes);
        }
        let smooth = xf.as_ref().and_then(|xf| self.without_new_quarks(collision, xf, mu));
        let active = self.active_points(collision, mu);
        let log_x = nodes.each_ref().map(|nodes| aview1(&nodes.x).ln());
        for bin in 0..self.matrices.bins {
            check_interrupt()?;
            let Some(weights) = self.matrices.weights(bin, number, [false; 2]) else { continue };
            let moduli = weights.abs();
            let weight = moduli.sum();
            self.weight[bin] += weight;
            if let Some(active) = &active {
                self.inactive[bin] += weight - between(active, &moduli);
            }
            let whole = between(&rough, &weights);
            self.whole[bin] += whole;
            // Fills on the grid have nodes below it too, but none beyond the margin.
            if between(&within_margin, &weights) != whole {
                self.off_grid[bin] += whole - between(&on_grid, &weights);
            }
            let Some(xf) = &xf else { continue };
            let slopes = slopes(xf, &weights);
            let sigma = xf[0].dot(&slopes[0]);
            self.single[bin].value += sigma;
            if mu < collision.limits.lowest_sound_mu {
                self.low_scale[bin] += sigma;
            }
            if let Some(smooth) = &smooth {
                self.near_threshold[bin] += (sigma - between(smooth, &weights)).abs();
            }
            if let Some(variances) = self.matrices.variances(bin, number) {
                let variance = between(&[xf[0].pow2(), xf[1].pow2()], &variances);
                self.single[bin].error = (self.single[bin].error.powi(2) + variance).sqrt();
            }
            let mut mean_log_x = [0.0; 2];
            for (n, side) in self.sides.iter_mut().enumerate() {
                for (point, part) in (&slopes[n] * &xf[n]).iter().enumerate() {
                    let node = point % side.stand_ins.len();
                    side.spectrum[[bin, node]] += part;
                    mean_log_x[n] += log_x[n][node] * part / sigma;
                }
            }
            let [a, b] = mean_log_x.map(f64::exp);
            if collision.is_above_its_mass([a, a, b, b], [mu; 2]) {
                self.high_scale[bin] += sigma;
            }
            sensitivity.add(bin, xf, &moduli);
        }
        Ok(())
    }

    /// 1 for each point of a flavour that the DPD has near mu and 0 for others, if there are any.
    /// Top quarks pass, since calculations list them although hardly any PDF set has them.
    fn active_points(&self, collision: &Collision, mu: f64) -> Option<[Array1<f64>; 2]> {
        // Fills just above a threshold have nodes below it too.
        let reach = if self.matrices.has_exact_scales() { 1.0 } else { (3.0 * MU_STEP).exp() };
        let active = [0, 1].map(|n| {
            let (nodes, nf) = (&self.matrices.nodes[n], collision.beams[n].scale(reach * mu).nf);
            let is_active = |point: usize| {
                !(nf + 1..6).contains(&nodes.partons[point / nodes.x.len()].flavor())
            };
            Array1::from_shape_fn(nodes.len(), |point| f64::from(is_active(point)))
        });
        active.iter().flatten().any(|&share| share == 0.0).then_some(active)
    }

    /// x f without the quarks whose threshold lies less than two nodes below mu, if there are any.
    /// Their PDFs have a kink there, which the interpolation in mu cannot follow.
    fn without_new_quarks(
        &self,
        collision: &Collision,
        xf: &[Array1<f64>; 2],
        mu: f64,
    ) -> Option<[Array1<f64>; 2]> {
        let mut smooth = None;
        for (n, nodes) in self.matrices.nodes.iter().enumerate() {
            let [before, now] =
                [mu * (-2.0 * MU_STEP).exp(), mu].map(|mu| collision.beams[n].scale(mu).nf);
            for &quark in nodes.partons.iter().filter(|a| (before + 1..=now).contains(&a.flavor()))
            {
                smooth.get_or_insert_with(|| xf.clone())[n]
                    .slice_mut(s![nodes.places(quark)])
                    .fill(0.0);
            }
        }
        smooth.filter(|_| !self.matrices.has_exact_scales())
    }
}

/// How the sum of the moduli of a bin's terms changes with x f at each point.
struct Sensitivity {
    /// By bin.
    moduli: Array1<f64>,
    /// For each beam and level, by bin and point.
    slopes: [Vec<Matrix>; 2],
}

impl Sensitivity {
    fn add_level(&mut self, nodes: &[NodeList; 2]) {
        for (slopes, nodes) in self.slopes.iter_mut().zip(nodes) {
            slopes.push(Matrix::zeros((self.moduli.len(), nodes.len())));
        }
    }

    /// To the last level, from the moduli of a bin's weights.
    fn add(&mut self, bin: usize, [a, b]: &[Array1<f64>; 2], moduli: &Matrix) {
        let slopes = slopes(&[a.abs(), b.abs()], moduli);
        self.moduli[bin] += slopes[0].dot(&a.abs());
        for (levels, slope) in self.slopes.iter_mut().zip(slopes) {
            levels.last_mut().expect("a level").row_mut(bin).assign(&slope);
        }
    }

    /// For each of a beam's points, the largest relative change of any bin.
    fn importance(&self, beam: usize) -> Array1<f64> {
        let largest = |by_bin: ArrayView1<f64>| {
            let shares = by_bin.iter().zip(&self.moduli).filter(|(_, modulus)| **modulus > 0.0);
            shares.map(|(slope, modulus)| slope / modulus).fold(0.0, f64::max)
        };
        let levels = self.slopes[beam].iter();
        levels.flat_map(|slopes| slopes.columns().into_iter().map(largest)).collect()
    }
}

/// How xf W xf' changes with xf, and with xf'. Both go along the rows as they lie in memory.
fn slopes([a, b]: &[Array1<f64>; 2], weights: &Matrix) -> [Array1<f64>; 2] {
    let mut second = Array1::zeros(weights.ncols());
    weights.rows().into_iter().zip(a).for_each(|(row, &xf)| second.scaled_add(xf, &row));
    [weights.dot(b), second]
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
