//! A process as a description and arrays, for files (docs/files.md).

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::lattice::{MU_NODES, X_NODES};
use super::sheet::Sheet;
use super::weights::{Channel, Layer, MAX_EXACT_SCALES, NodeWeights};
use super::{Process, ProcessInfo, check_scale_factor};
use crate::compute::{Buffer, CollectVec, MapEach, Matrix, require_memory};
use crate::error::{Error, Result, ensure, error};
use crate::qcd::{Parton, Scale};

/// All of a process but its weights.
#[derive(Serialize, Deserialize)]
pub struct StoredProcess {
    bins: usize,
    scale_factor: f64,
    #[serde(flatten)]
    info: ProcessInfo,
    /// The central weights, then each variation. Each has one array in the file.
    weights: Vec<StoredWeights>,
}

#[derive(Serialize, Deserialize)]
struct StoredWeights {
    scale_factor: f64,
    exact_scales: Option<Vec<f64>>,
}

impl Process {
    pub(crate) fn to_stored(&self) -> (StoredProcess, impl Iterator<Item = Vec<f64>>) {
        let variations = self.variations.iter().map(|(factor, weights)| (*factor, weights));
        let all = [(1.0, &self.weights)].into_iter().chain(variations);
        let weights = all.clone().map(|(scale_factor, weights)| StoredWeights {
            scale_factor,
            exact_scales: weights.exact_scales.clone(),
        });
        let stored = StoredProcess {
            bins: self.bins,
            scale_factor: self.scale_factor,
            info: self.info.clone(),
            weights: weights.collect_vec(),
        };
        (stored, all.map(|(_, weights)| to_array(weights)))
    }

    pub(crate) fn from_stored(stored: StoredProcess, arrays: &[Buffer]) -> Result<Self> {
        ensure!(
            !arrays.is_empty() && arrays.len() == stored.weights.len(),
            Format,
            "its header and its arrays do not agree"
        );
        let mut process = Self::new(stored.bins)?;
        process.set_info(stored.info)?;
        for (weights, array) in stored.weights.into_iter().zip(arrays) {
            check_scale_factor(weights.scale_factor)?;
            let read = from_array(stored.bins, weights.exact_scales, array)?;
            process.variations.push((weights.scale_factor, Arc::new(read)));
        }
        process.weights = process.variations.remove(0).1;
        process.with_scale_factor(stored.scale_factor)
    }
}

/// For each layer: its bin, two slots, two helicities and number, and then two sheets. A sheet is
/// its corner, its shape and its values.
fn to_array(weights: &NodeWeights) -> Vec<f64> {
    let mut array = Vec::new();
    for (channel, number, layer) in weights.layers() {
        let [a, b] = channel.partons.map_each(|parton| parton.slot() as f64);
        let [h_a, h_b] = channel.helicities.map_each(f64::from);
        array.extend([channel.bin as f64, a, b, h_a, h_b, number as f64]);
        for Sheet { corner, values } in [&layer.weights, &layer.variances] {
            array.extend(corner.iter().chain(values.shape()).map(|&n| n as f64));
            array.extend(values);
        }
    }
    array
}

fn from_array(
    bins: usize,
    exact_scales: Option<Vec<f64>>,
    mut rest: &[f64],
) -> Result<NodeWeights> {
    let mut count = MU_NODES;
    if let Some(scales) = &exact_scales {
        scales.iter().try_for_each(|&mu| Scale::new(mu, 3).check())?;
        count = scales.len();
        ensure!(count <= MAX_EXACT_SCALES, Format, "it has {count} exact scales");
    }
    let mut weights = NodeWeights { exact_scales, ..NodeWeights::new() };
    while !rest.is_empty() {
        let [bin, a, b, h_a, h_b, number] = take(&mut rest)?;
        let channel = Channel {
            bin: index(bin, bins)?,
            partons: [Parton::ALL[index(a, 13)?], Parton::ALL[index(b, 13)?]],
            helicities: [index(h_a + 1.0, 3)? as i8 - 1, index(h_b + 1.0, 3)? as i8 - 1],
        };
        let layer = Layer { weights: sheet(&mut rest)?, variances: sheet(&mut rest)? };
        let lies_within = |beam: usize| {
            let (inner, outer) = (layer.variances.nodes(beam), layer.weights.nodes(beam));
            outer.start <= inner.start && inner.end <= outer.end
        };
        let variances_fit = layer.variances.is_empty() || lies_within(0) && lies_within(1);
        if layer.weights.is_empty() || !variances_fit {
            return Err(damaged());
        }
        let number = index(number, count)?;
        let _memory = require_memory(2 * number * size_of::<Layer>())?;
        let layers = weights.channels.entry(channel).or_default();
        layers.resize_with(layers.len().max(number + 1), Layer::default);
        layers[number] = layer;
    }
    Ok(weights)
}

fn sheet(rest: &mut &[f64]) -> Result<Sheet> {
    let [row, column, rows, columns] = take(rest)?;
    let corner = [index(row, X_NODES)?, index(column, X_NODES)?];
    let shape = (index(rows, X_NODES + 1 - corner[0])?, index(columns, X_NODES + 1 - corner[1])?);
    let _memory = require_memory(8 * shape.0 * shape.1)?;
    let values = rest
        .split_off(..shape.0 * shape.1)
        .filter(|values| values.iter().all(|value| value.is_finite()));
    let values = Matrix::from_shape_vec(shape, values.ok_or_else(damaged)?.to_vec());
    Ok(Sheet { corner, values: values.expect("as many as the shape has") })
}

fn take<const N: usize>(rest: &mut &[f64]) -> Result<[f64; N]> {
    Ok(rest.split_off(..N).ok_or_else(damaged)?.try_into().expect("N numbers"))
}

fn index(number: f64, count: usize) -> Result<usize> {
    let is_sound = number.fract() == 0.0 && (0.0..count as f64).contains(&number);
    is_sound.then_some(number as usize).ok_or_else(damaged)
}

fn damaged() -> Error {
    error!(Format, "the weights of the process are damaged")
}
