//! A set's table of the strong coupling.

use super::axis::{KnotAxis, Spacing};
use super::ends;
use super::metadata::Metadata;
use crate::compute::CollectVec;
use crate::error::Result;

const SCALES: &str = "AlphaS_Qs";
const VALUES: &str = "AlphaS_Vals";

#[derive(Clone, Debug)]
pub struct AlphasTable {
    pub q_range: [f64; 2],
    q: Vec<f64>,
    q2_axis: KnotAxis,
    values: Vec<f64>,
    /// The power of Q that the coupling follows below the table.
    power: f64,
}

impl AlphasTable {
    /// `None` if the set has no table, or asks for another way to get the coupling.
    pub fn new(metadata: &Metadata) -> Result<Option<Self>> {
        let types = [("ipol", true), ("ode", false), ("analytic", false)];
        let declined = metadata.states("AlphaS_Type") && !metadata.choice("AlphaS_Type", &types)?;
        if declined || !metadata.states(VALUES) {
            return Ok(None);
        }
        let (q, values) = (metadata.positive_list(SCALES)?, metadata.positive_list(VALUES)?);
        if q.len() != values.len() {
            let cause = format!("has {} entries, but {SCALES} has {}", values.len(), q.len());
            return Err(metadata.error(VALUES, cause));
        }
        let Some(second) = q.iter().position(|&knot| knot > q[0]).filter(|_| q.is_sorted()) else {
            return Err(metadata.error(SCALES, "must be two or more scales in ascending order"));
        };
        Ok(Some(Self {
            q_range: ends(&q),
            q2_axis: KnotAxis::new(q.iter().map(|q| q * q).collect_vec(), Spacing::Logarithmic),
            power: (values[second] / values[0]).ln() / (q[second] / q[0]).ln(),
            q,
            values,
        }))
    }

    /// The relative step at a knot that is repeated at q, or else 0.
    pub fn step_at(&self, q: f64) -> f64 {
        let is_here = |knot: &f64| (knot / q - 1.0).abs() < 1e-5;
        let first = self.q.windows(2).position(|pair| pair.iter().all(is_here));
        first.map_or(0.0, |i| self.values[i + 1] / self.values[i] - 1.0)
    }

    /// The coupling at q, frozen above the table.
    pub fn at(&self, q: f64) -> f64 {
        let [first, _] = self.q_range;
        if q < first {
            return self.values[0] * (q / first).powf(self.power);
        }
        self.q2_axis.locate(q * q).cubic().apply(|i| self.values[i])
    }
}
