//! The theory settings that a set's metadata describes.

use std::f64::consts::PI;

use super::alphas::AlphasTable;
use super::metadata::Metadata;
use crate::Result;
use crate::qcd::Order;

const MASSES: [&str; 3] = ["MCharm", "MBottom", "MTop"];
const THRESHOLDS: [&str; 3] = ["ThresholdCharm", "ThresholdBottom", "ThresholdTop"];

/// What is needed to evolve like a set. Masses and scales are in GeV.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Physics {
    /// The order of the evolution.
    pub order: Order,
    /// The pole masses of charm, bottom and top; infinite for a quark that never becomes active.
    pub masses: [f64; 3],
    /// Where each of them becomes active: infinite if never, 0 if it always is.
    pub thresholds: [f64; 3],
    /// The strong coupling at `alphas_scale`, with the flavours active there.
    pub alphas: f64,
    /// The scale of `alphas`.
    pub alphas_scale: f64,
}

impl Physics {
    pub(super) fn new(metadata: &Metadata, table: Option<&AlphasTable>) -> Result<Self> {
        // Some published sets misspell the key.
        let misspelt = !metadata.states("OrderQCD") && metadata.states("OrderQcd");
        let orders = [("0", Order::Lo), ("1", Order::Nlo), ("2", Order::Nnlo)];
        let order = metadata.choice(if misspelt { "OrderQcd" } else { "OrderQCD" }, &orders)?;
        let (masses, thresholds) = heavy_quarks(metadata)?;

        let mz = || metadata.positive("MZ");
        let reference = ["AlphaS_Reference", "AlphaS_MassReference"];
        let (alphas, alphas_scale) = if let Some(table) = table {
            let scale = mz()?.clamp(table.q_range[0], table.q_range[1]);
            (table.at(scale), scale)
        } else if metadata.states(reference[0]) {
            (metadata.positive(reference[0])?, metadata.positive(reference[1])?)
        } else if metadata.states("AlphaS_MZ") {
            (metadata.positive("AlphaS_MZ")?, mz()?)
        } else {
            let mz = mz()?;
            let nf = 3 + thresholds.iter().filter(|&&threshold| threshold <= mz).count();
            (alphas_from_lambda(metadata, order, nf, mz)?, mz)
        };
        Ok(Self { order, masses, thresholds, alphas, alphas_scale })
    }
}

/// Whether the set has a heavy quark's mass or threshold at q.
pub fn is_threshold(metadata: &Metadata, q: f64) -> bool {
    let mut scales = MASSES.iter().chain(&THRESHOLDS).flat_map(|key| metadata.positive(key));
    scales.any(|scale| (scale / q - 1.0).abs() < 1e-3)
}

/// The masses and the thresholds.
fn heavy_quarks(metadata: &Metadata) -> Result<([f64; 3], [f64; 3])> {
    let heavy = metadata.choice("NumFlavors", &[("3", 0), ("4", 1), ("5", 2), ("6", 3)])?;
    let fixed = metadata.states("FlavorScheme")
        && metadata.choice("FlavorScheme", &[("variable", false), ("fixed", true)])?;
    let (mut masses, mut thresholds) = ([f64::INFINITY; 3], [f64::INFINITY; 3]);
    for i in 0..heavy {
        let threshold_key = if metadata.states(THRESHOLDS[i]) { THRESHOLDS[i] } else { MASSES[i] };
        masses[i] = metadata.positive(MASSES[i])?;
        thresholds[i] = if fixed { 0.0 } else { metadata.positive(threshold_key)? };
        for (key, scales) in [(MASSES[i], masses), (threshold_key, thresholds)] {
            if i > 0 && scales[i] < scales[i - 1] {
                let (own, lighter) = (scales[i], scales[i - 1]);
                let cause = format!("is {own:?}, below the {lighter:?} of the lighter quark");
                return Err(metadata.error(key, cause));
            }
        }
    }
    Ok((masses, thresholds))
}

/// The expansion of the coupling in 1 / ln(q²/Λ²), with one loop at LO.
fn alphas_from_lambda(metadata: &Metadata, order: Order, nf: usize, q: f64) -> Result<f64> {
    let key = format!("AlphaS_Lambda{nf}");
    if !metadata.states(&key) {
        let cause = format!("is missing, and so are AlphaS_Vals, AlphaS_Reference and {key}");
        return Err(metadata.error("AlphaS_MZ", cause));
    }
    let nf = nf as f64;
    let beta0 = 11.0 - 2.0 / 3.0 * nf;
    let beta1 = 102.0 - 38.0 / 3.0 * nf;
    let beta2 = 2857.0 / 2.0 - 5033.0 / 18.0 * nf + 325.0 / 54.0 * nf * nf;
    let t = 2.0 * (q / metadata.positive(&key)?).ln();
    let (a, l, b1, b2) = (1.0 / (beta0 * t), t.ln(), beta1 / beta0, beta2 / beta0);
    let terms = [a, -a * a * b1 * l, a.powi(3) * (b1 * b1 * (l * l - l - 1.0) + b2)];
    let alphas = 4.0 * PI * terms[..order.and_below().len()].iter().sum::<f64>();
    if alphas > 0.0 && alphas < 1.0 {
        Ok(alphas)
    } else {
        Err(metadata.error(&key, format!("must lie far below MZ = {q:?} GeV")))
    }
}
