//! A process as one matrix W[a, x; b, x'] for each bin and scale.

use std::ops::Range;

use ndarray::{Array1, s};

use super::Process;
use super::lattice::{MU_NODES, X_POINTS, x_node};
use super::sheet::{Sheet, hull};
use super::weights::{Channel, Layer, NodeWeights};
use crate::compute::{CollectVec, Matrix};
use crate::qcd::Parton;

/// The rows or the columns of the matrices: each of these partons at each of these x.
pub struct NodeList {
    pub partons: Vec<Parton>,
    /// Descending.
    pub x: Vec<f64>,
    first_node: usize,
}

impl NodeList {
    pub fn len(&self) -> usize {
        self.partons.len() * self.x.len()
    }

    /// A function of the parton and x at each point.
    pub fn by_point(&self, value: &dyn Fn(Parton, f64) -> f64) -> Array1<f64> {
        let count = self.x.len();
        Array1::from_shape_fn(self.len(), |i| value(self.partons[i / count], self.x[i % count]))
    }

    /// How many of its first x share the fills that lie next to x = 1; 0 if there are no such fills.
    pub fn near_one(&self) -> usize {
        if self.first_node == 0 { X_POINTS } else { 0 }
    }

    /// The places of one of its partons.
    pub fn places(&self, parton: Parton) -> Range<usize> {
        let start = self.partons.partition_point(|&other| other < parton) * self.x.len();
        start..start + self.x.len()
    }
}

pub struct Matrices<'a> {
    weights: &'a NodeWeights,
    pub bins: usize,
    /// For the first beam and for the second.
    pub nodes: [NodeList; 2],
    /// The numbers of the layers that are in use.
    layers: Vec<usize>,
    /// Their scales, before the process's factor.
    pub scales: Vec<f64>,
    pub scale_factor: f64,
}

impl<'a> Matrices<'a> {
    pub fn new(process: &'a Process) -> Self {
        let weights = process.weights_for(process.scale_factor);
        let mut has_layer = [false; MU_NODES];
        let mut has_parton = [[false; 13]; 2];
        let mut nodes = [0..0, 0..0];
        for (channel, number, layer) in weights.layers() {
            has_layer[number] = true;
            for beam in 0..2 {
                has_parton[beam][channel.partons[beam].slot()] = true;
                nodes[beam] = hull(&nodes[beam], &layer.weights.nodes(beam));
            }
        }
        let list = |beam: usize| NodeList {
            partons: Parton::ALL.into_iter().filter(|a| has_parton[beam][a.slot()]).collect_vec(),
            x: nodes[beam].clone().map(x_node).collect_vec(),
            first_node: nodes[beam].start,
        };
        let layers = (0..MU_NODES).filter(|&number| has_layer[number]).collect_vec();
        Self {
            weights,
            bins: process.bins,
            nodes: [list(0), list(1)],
            scales: layers.iter().map(|&layer| weights.scale(layer)).collect_vec(),
            layers,
            scale_factor: process.scale_factor,
        }
    }

    /// Whether the scales are those of the fills, and not nodes that stand for a spread of them.
    pub fn has_exact_scales(&self) -> bool {
        self.weights.exact_scales.is_some()
    }

    /// The incoming partons of each channel.
    pub fn channels(&self) -> impl Iterator<Item = [Parton; 2]> {
        self.weights.channels.keys().map(|channel| channel.partons)
    }

    pub fn has_helicities(&self) -> bool {
        self.weights.channels.keys().any(|channel| channel.helicities != [0; 2])
    }

    /// At the scale with this number; `None` if it vanishes. For a beam that is `polarized`, each
    /// weight is multiplied by its parton's helicity.
    pub fn weights(&self, bin: usize, scale: usize, polarized: [bool; 2]) -> Option<Matrix> {
        self.matrix(bin, scale, |channel, layer| {
            let sign = |beam: usize| if polarized[beam] { channel.helicities[beam] } else { 1 };
            (f64::from(sign(0) * sign(1)), &layer.weights)
        })
    }

    /// The squares of the weights.
    pub fn variances(&self, bin: usize, scale: usize) -> Option<Matrix> {
        self.matrix(bin, scale, |_, layer| (1.0, &layer.variances))
    }

    fn matrix(
        &self,
        bin: usize,
        scale: usize,
        term: impl Fn(&Channel, &'a Layer) -> (f64, &'a Sheet),
    ) -> Option<Matrix> {
        let [rows, columns] = &self.nodes;
        let first = Channel { bin, partons: [Parton::ALL[0]; 2], helicities: [-1; 2] };
        let mut matrix = None;
        for (channel, layers) in
            self.weights.channels.range(first..Channel { bin: bin + 1, ..first })
        {
            let Some(layer) = layers.get(self.layers[scale]) else { continue };
            let (factor, sheet) = term(channel, layer);
            if factor != 0.0 && !sheet.is_empty() {
                let whole =
                    matrix.get_or_insert_with(|| Matrix::zeros((rows.len(), columns.len())));
                let [a, b] = channel.partons;
                let mut block = whole.slice_mut(s![rows.places(a), columns.places(b)]);
                sheet.add_to(factor, [rows.first_node, columns.first_node], &mut block);
            }
        }
        matrix
    }
}
