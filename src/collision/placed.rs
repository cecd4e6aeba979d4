//! A process as one of a collision's two scatterings: where its nodes lie on the beams' grids, and
//! what the PDFs make of it.

use ndarray::{Array1, Array2};

use super::Collision;
use super::beam::Beam;
use crate::chebyshev::Estimate;
use crate::compute::{CollectVec, MapEach, Matrix, check_interrupt, require_memory};
use crate::error::{ErrorKind, Result, ensure};
use crate::luminosity::scales::Onset;
use crate::pdf::Pdf;
use crate::process::{MU_STEP, Matrices, NodeList, Process};
use crate::qcd::{Parton, Scale};
use crate::table::Demanded;

/// A fill just above a grid's lowest x has nodes down to this share of it.
const MARGIN: f64 = 0.35;

/// A number for each of the two beams' points, by flavour and x.
type ByPoint = [Array1<f64>; 2];

pub struct PlacedProcess<'a> {
    pub matrices: Matrices<'a>,
    /// The scales at which both beams can be had.
    pub levels: Vec<PlacedScale>,
    pub sides: [Side; 2],
    /// By bin, in pb.
    pub single: Vec<Estimate>,
    /// By bin.
    pub sums: Vec<BinSums>,
}

/// Why a part of a single cross section is in doubt.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Flaw {
    OffGrid,
    /// The model does not hold at its scales.
    LowScale,
    /// It has heavy quarks on the nodes in mu just above their thresholds.
    NearThreshold,
    /// Its scales are too high for colour DPDs.
    HighScale,
    /// It lies on the nodes next to x = 1, which cannot follow a steep PDF.
    NearOne,
    /// It has quarks that the DPD lacks. They may have no PDF, so it is a part of the weights.
    Inactive,
}

/// The parts of one bin that are in doubt, and what they are measured by.
#[derive(Clone, Copy, Default)]
pub struct BinSums {
    /// By [`Flaw`].
    pub parts: [f64; 6],
    /// About what the cross section would be if nothing were left out.
    pub whole: f64,
    /// The sum of the moduli of its weights.
    pub weight: f64,
    /// The sum of the moduli of the cross section's terms.
    modulus: f64,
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
        let hadrons = collision.beams.refs().map_each(|beam| beam.table.hadron());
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
        let sides = [0, 1].map_each(|n| {
            let (beam, x) = (&collision.beams[n], &matrices.nodes[n].x);
            let lowest_x =
                beam.setup().x[parton].range()[0].max(beam.pdf().map_or(0.0, Pdf::smallest_x));
            Side {
                lowest_x,
                scales: Vec::new(),
                stand_ins: x.iter().map(|&x| stand_ins(x, lowest_x)).collect_vec(),
                importance: Array1::zeros(0),
                spectrum: Array2::zeros((bins, x.len())),
            }
        });
        let (single, sums) = (vec![Estimate::default(); bins], vec![BinSums::default(); bins]);
        let mut scattering = Self { matrices, levels: Vec::new(), sides, single, sums };
        let mut sensitivities = Vec::new();
        for number in 0..scattering.matrices.scales.len() {
            sensitivities.extend(scattering.add_level(collision, number)?);
        }
        for (n, side) in scattering.sides.iter_mut().enumerate() {
            side.scales = scattering
                .levels
                .iter()
                .map(|level| collision.beams[n].scale(level.mu))
                .collect_vec();
            side.importance = importance(&sensitivities, n, &scattering.sums);
            let near_one = scattering.matrices.nodes[n].near_one();
            for (sums, by_x) in scattering.sums.iter_mut().zip(side.spectrum.rows()) {
                sums.parts[Flaw::NearOne as usize] += by_x.iter().take(near_one).sum::<f64>().abs();
            }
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

    /// Adds one of the process's scales. If both beams can be had there, it becomes a level and has
    /// a sensitivity.
    fn add_level(&mut self, collision: &Collision, number: usize) -> Result<Option<Sensitivity>> {
        let nodes = &self.matrices.nodes;
        let [rows, columns] = nodes.refs().map_each(NodeList::len);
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
        let rough = [0, 1]
            .map_each(|n| collision.beams[n].xf_on_edge(&nodes[n], self.sides[n].lowest_x, mu));
        let is_on_grid = xf.is_some() && collision.limits.holds_y(onset.y_min);
        let [on_grid, within_margin] = [1.0, MARGIN].map_each(|share| {
            self.without(&rough, &|n, _, x| !is_on_grid || x < share * self.sides[n].lowest_x)
        });
        let smooth = xf.as_ref().and_then(|xf| self.without_new_quarks(collision, xf, mu));
        let active = self.active_points(collision, mu);
        let mut sensitivity =
            [rows, columns].map_each(|len| Matrix::zeros((self.matrices.bins, len)));
        for (bin, (single, sums)) in self.single.iter_mut().zip(&mut self.sums).enumerate() {
            check_interrupt()?;
            let Some(weights) = self.matrices.weights(bin, number, [false; 2]) else { continue };
            let moduli = weights.abs();
            let weight = moduli.sum();
            sums.weight += weight;
            if let Some(active) = &active {
                sums.parts[Flaw::Inactive as usize] += weight - between(active, &moduli);
            }
            let whole = between(&rough, &weights);
            sums.whole += whole;
            // Fills on the grid have nodes below it too, but none beyond the margin.
            if let (Some(on_grid), Some(within_margin)) = (&on_grid, &within_margin)
                && between(within_margin, &weights) != whole
            {
                sums.parts[Flaw::OffGrid as usize] += whole - between(on_grid, &weights);
            }
            let Some(xf) = &xf else { continue };
            let signed = slopes(xf, &weights);
            let sigma = xf[0].dot(&signed[0]);
            single.value += sigma;
            if mu < collision.limits.lowest_sound_mu {
                sums.parts[Flaw::LowScale as usize] += sigma;
            }
            if let Some(smooth) = &smooth {
                sums.parts[Flaw::NearThreshold as usize] +=
                    (sigma - between(smooth, &weights)).abs();
            }
            if let Some(variances) = self.matrices.variances(bin, number) {
                let variance = between(&[xf[0].pow2(), xf[1].pow2()], &variances);
                single.error = (single.error.powi(2) + variance).sqrt();
            }
            let parts = [0, 1].map_each(|n| &signed[n] * &xf[n]);
            for (side, parts) in self.sides.iter_mut().zip(&parts) {
                for (point, part) in parts.iter().enumerate() {
                    side.spectrum[[bin, point % side.stand_ins.len()]] += part;
                }
            }
            if collision.limits.energy_of_colours.is_some() {
                let [a, b] = [0, 1].map_each(|n| {
                    let logs = nodes[n].by_point(&|_, x| x.ln());
                    (logs.dot(&parts[n]) / sigma).exp()
                });
                if collision.is_above_its_mass([a, a, b, b], [mu; 2]) {
                    sums.parts[Flaw::HighScale as usize] += sigma;
                }
            }
            let sizes = [xf[0].abs(), xf[1].abs()];
            let unsigned = slopes(&sizes, &moduli);
            sums.modulus += unsigned[0].dot(&sizes[0]);
            (0..2).for_each(|n| sensitivity[n].row_mut(bin).assign(&unsigned[n]));
        }
        self.levels.extend(xf.is_some().then_some(PlacedScale { number, mu, onset }));
        Ok(xf.map(|_| sensitivity))
    }

    /// The values with 0 where a beam, a parton and an x are left out; `None` if that is nowhere.
    fn without(
        &self,
        values: &ByPoint,
        is_left_out: &dyn Fn(usize, Parton, f64) -> bool,
    ) -> Option<ByPoint> {
        let nodes = &self.matrices.nodes;
        let kept = [0, 1].map_each(|n| nodes[n].by_point(&|a, x| f64::from(!is_left_out(n, a, x))));
        let has_gaps = kept.iter().any(|kept| kept.iter().any(|&share| share == 0.0));
        has_gaps.then(|| [0, 1].map_each(|n| &values[n] * &kept[n]))
    }

    /// 1 for each point of a flavour that the DPD has near mu and 0 for others, if there are any.
    /// Top quarks pass, since calculations list them although hardly any PDF set has them.
    fn active_points(&self, collision: &Collision, mu: f64) -> Option<ByPoint> {
        // Fills just above a threshold have nodes below it too.
        let reach = if self.matrices.has_exact_scales() { 1.0 } else { (3.0 * MU_STEP).exp() };
        let nf = collision.nf(reach * mu);
        let ones = self.matrices.nodes.refs().map_each(|nodes| Array1::ones(nodes.len()));
        self.without(&ones, &|n, parton, _| (nf[n] + 1..6).contains(&parton.flavor()))
    }

    /// x f without the quarks whose threshold lies less than two nodes below mu, if there are any.
    /// Their PDFs have a kink there, which the interpolation in mu cannot follow.
    fn without_new_quarks(&self, collision: &Collision, xf: &ByPoint, mu: f64) -> Option<ByPoint> {
        let [before, now] = [mu * (-2.0 * MU_STEP).exp(), mu].map_each(|mu| collision.nf(mu));
        self.without(xf, &|n, parton, _| (before[n] + 1..=now[n]).contains(&parton.flavor()))
            .filter(|_| !self.matrices.has_exact_scales())
    }
}

/// How the sum of the moduli of a bin's terms changes with x f at one level: for each beam, by bin
/// and point.
type Sensitivity = [Matrix; 2];

/// For each of a beam's points at each level, the largest relative change of any bin.
fn importance(levels: &[Sensitivity], beam: usize, sums: &[BinSums]) -> Array1<f64> {
    let mut largest = Vec::new();
    for level in levels {
        for by_bin in level[beam].columns() {
            let bins = by_bin.iter().zip(sums).filter(|(_, bin)| bin.modulus > 0.0);
            largest.push(bins.map(|(slope, bin)| slope / bin.modulus).fold(0.0, f64::max));
        }
    }
    largest.into()
}

/// How xf W xf' changes with xf, and with xf'. Both go along the rows as they lie in memory.
fn slopes([a, b]: &ByPoint, weights: &Matrix) -> ByPoint {
    let mut second = Array1::zeros(weights.ncols());
    weights.rows().into_iter().zip(a).for_each(|(row, &xf)| second.scaled_add(xf, &row));
    [weights.dot(b), second]
}

/// xf W xf'
fn between([a, b]: &ByPoint, weights: &Matrix) -> f64 {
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
            .collect_vec(),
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
        let on_edge = nodes.x.iter().map(|x| vec![(x.max(lowest_x), 1.0)]).collect_vec();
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
    /// The number of flavours in each beam.
    fn nf(&self, mu: f64) -> [usize; 2] {
        self.beams.refs().map_each(|beam| beam.scale(mu).nf)
    }

    /// The proton's x f by the PDF with which one beam folds a process.
    pub(crate) fn proton_xf(&self, beam: usize, parton: Parton, x: f64, mu: f64) -> Result<f64> {
        self.beams[beam].pdf()?.xf(parton, x, mu, self.beams[beam].pdf_nf(mu))
    }
}
