//! A process's weights by bin, channel, scale, x and x'.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::Fill;
use super::lattice::{MU_NODES, MU_POINTS, Spread, X_NODES, X_POINTS, mu_node, mu_place, x_place};
use super::sheet::Sheet;
use crate::compute::MapEach;
use crate::error::{Result, ensure};
use crate::qcd::Parton;

/// So many different scales are kept as they are. With one more, all move to the nodes in mu.
pub const MAX_EXACT_SCALES: usize = 8;

/// A bin and an initial state.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Channel {
    pub bin: usize,
    /// That of the first beam, then that of the second.
    pub partons: [Parton; 2],
    /// +1, -1, or 0 if it is averaged over.
    pub helicities: [i8; 2],
}

/// One channel at one scale.
#[derive(Clone, Default, PartialEq)]
pub struct Layer {
    pub weights: Sheet,
    /// The squares of the weights, for statistical errors.
    pub variances: Sheet,
}

#[derive(Clone, PartialEq)]
pub struct NodeWeights {
    /// The scales of the layers, or `None` for the nodes in mu.
    pub exact_scales: Option<Vec<f64>>,
    pub channels: BTreeMap<Channel, Vec<Layer>>,
}

/// The layers that take the weights at some scale.
enum Layers {
    One(usize),
    /// The nodes in mu around this place.
    Around(f64),
}

impl Layers {
    /// Calls `add` for each layer, with its shares of a weight and of a variance. Those go to the
    /// nearest node alone, which keeps them positive.
    #[inline]
    fn share_out(
        &self,
        layers: &mut Vec<Layer>,
        mut add: impl FnMut(&mut Layer, f64, f64) -> Result<()>,
    ) -> Result<()> {
        let mut reach = |count: usize| layers.resize_with(layers.len().max(count), Layer::default);
        match *self {
            Self::One(number) => {
                reach(number + 1);
                add(&mut layers[number], 1.0, 1.0)
            }
            Self::Around(place) => {
                let Spread { first, weights } = Spread::<MU_POINTS>::at(place, MU_NODES);
                let nearest = Spread::<1>::at(place, MU_NODES).first;
                reach(first + MU_POINTS);
                let mut shares = (first..).zip(weights);
                shares
                    .try_for_each(|(n, share)| add(&mut layers[n], share, f64::from(n == nearest)))
            }
        }
    }
}

impl NodeWeights {
    pub fn new() -> Self {
        Self { exact_scales: Some(Vec::new()), channels: BTreeMap::new() }
    }

    /// The scale of the layers with this number.
    pub fn scale(&self, layer: usize) -> f64 {
        self.exact_scales.as_ref().map_or_else(|| mu_node(layer), |scales| scales[layer])
    }

    /// The layers that hold weights, each with its channel and its number.
    pub fn layers(&self) -> impl Iterator<Item = (Channel, usize, &Layer)> {
        let all = self.channels.iter().flat_map(|(&channel, layers)| {
            layers.iter().enumerate().map(move |(number, layer)| (channel, number, layer))
        });
        all.filter(|(.., layer)| !layer.weights.is_empty())
    }

    #[inline]
    pub fn fill(&mut self, fill: &Fill) -> Result<()> {
        let places = fill.x.map_each(x_place);
        let spread = places.map_each(|place| Spread::<X_POINTS>::at(place, X_NODES));
        let linear = places.map_each(|place| Spread::<2>::at(place, X_NODES));
        let layers = self.layers_at(fill.mu)?;
        let channel = Channel { bin: fill.bin, partons: fill.partons, helicities: fill.helicities };
        let own = self.channels.entry(channel).or_default();
        // A process is larger than the cache, so all the numbers are asked for at once.
        layers.share_out(own, |layer, _, _| {
            layer.weights.prefetch(&spread);
            Ok(())
        })?;
        layers.share_out(own, |layer, weight, variance| {
            layer.weights.fill(&spread, weight * fill.weight)?;
            if variance * fill.variance > 0.0 {
                layer.variances.fill(&linear, fill.variance)?;
            }
            Ok(())
        })
    }

    /// Σ factor × weights
    pub fn sum(terms: &[(f64, &Self)]) -> Result<Arc<Self>> {
        let mut sum = Self::new();
        terms.iter().try_for_each(|&(factor, weights)| sum.add(factor, weights))?;
        let is_finite = |sheet: &Sheet| sheet.values.iter().all(|value| value.is_finite());
        let is_sound = |layer: &Layer| is_finite(&layer.weights) && is_finite(&layer.variances);
        ensure!(
            sum.channels.values().all(|layers| layers.iter().all(is_sound)),
            Argument,
            "the weights of the process or their squares would overflow"
        );
        Ok(Arc::new(sum))
    }

    /// self += factor × other
    fn add(&mut self, factor: f64, other: &Self) -> Result<()> {
        if other.exact_scales.is_none() {
            self.move_to_nodes()?;
        }
        for (channel, number, layer) in other.layers() {
            let layers = match other.exact_scales {
                Some(_) => self.layers_at(other.scale(number))?,
                None => Layers::One(number),
            };
            layers.share_out(
                self.channels.entry(channel).or_default(),
                |own, weight, variance| {
                    own.weights.add(weight * factor, &layer.weights)?;
                    own.variances.add(variance * factor * factor, &layer.variances)
                },
            )?;
        }
        Ok(())
    }

    #[inline]
    fn layers_at(&mut self, mu: f64) -> Result<Layers> {
        if let Some(scales) = &mut self.exact_scales {
            if scales.len() < MAX_EXACT_SCALES && !scales.contains(&mu) {
                scales.push(mu);
            }
            if let Some(number) = scales.iter().position(|&known| known == mu) {
                return Ok(Layers::One(number));
            }
            self.move_to_nodes()?;
        }
        Ok(Layers::Around(mu_place(mu)))
    }

    /// The result is as if all had been filled there, so the order of the fills does not matter.
    #[cold]
    pub fn move_to_nodes(&mut self) -> Result<()> {
        if self.exact_scales.is_some() {
            let mut moved = Self { exact_scales: None, channels: BTreeMap::new() };
            moved.add(1.0, self)?;
            *self = moved;
        }
        Ok(())
    }
}
