//! The theory settings that a set's metadata describes.

use std::f64::consts::PI;

use super::Member;
use super::metadata::Metadata;
use crate::compute::{CollectVec, MapEach};
use crate::error::Result;
use crate::pdf::physics::{Coupling, Physics};
use crate::qcd::{Beta, Order, active_flavors};

const QUARKS: [&str; 6] = ["Down", "Up", "Strange", "Charm", "Bottom", "Top"];

impl Member {
    /// What is needed to evolve as the set's authors did.
    pub fn physics(&self) -> Physics {
        let (order, (masses, thresholds)) = (self.order(), self.heavy_quarks(""));
        let coupling = self.coupling(&order, thresholds.as_ref().ok());
        Physics { order, masses, thresholds, coupling }
    }

    /// The same with the flavours that the keys `AlphaS_*` give to the coupling alone.
    pub fn physics_of_coupling(&self) -> Physics {
        let (masses, thresholds) = self.heavy_quarks("AlphaS_");
        Physics { masses, thresholds, ..self.physics() }
    }

    /// Whether the set says that its masses are MSbar ones, or its coupling steps down at one of
    /// them: at a pole mass it steps up.
    pub fn has_msbar_masses(&self) -> bool {
        let scheme = self.metadata("MassScheme").unwrap_or_default().to_lowercase();
        let steps_down =
            |&mass: &f64| matches!(&self.alphas, Ok(Some(table)) if table.step_at(mass) < -1e-4);
        scheme.replace(['-', ' '], "") == "msbar"
            || self.heavy_quarks("").0.is_ok_and(|masses| masses.iter().any(steps_down))
    }

    fn order(&self) -> Result<Order> {
        // Some published sets misspell the key.
        let misspelt = !self.metadata.states("OrderQCD") && self.metadata.states("OrderQcd");
        let orders = ["0", "1", "2", "3"].into_iter().zip(Order::ALL.to_vec()).collect_vec();
        self.metadata.choice(if misspelt { "OrderQcd" } else { "OrderQCD" }, &orders)
    }

    /// The masses and the thresholds. Keys that start with `prefix` override the plain ones.
    fn heavy_quarks(&self, prefix: &str) -> (Result<[f64; 3]>, Result<[f64; 3]>) {
        let metadata = &self.metadata;
        let key = |name: &str| {
            let special = format!("{prefix}{name}");
            if metadata.states(&special) { special } else { name.to_owned() }
        };
        let scheme = key("FlavorScheme");
        let fixed = if metadata.states(&scheme) {
            metadata.choice(&scheme, &[("variable", false), ("fixed", true)])
        } else {
            Ok(false)
        };
        let count = key("NumFlavors");
        let stated = metadata.choice(&count, &[("3", 3), ("4", 4), ("5", 5), ("6", 6)]);
        let seen = self.knots.heaviest_quark().max(3);
        let nf = match stated {
            Ok(nf) if fixed == Ok(true) || count != "NumFlavors" => nf,
            _ => stated.map_or(seen, |nf| nf.max(seen)),
        };

        // As in LHAPDF, an override counts only if all six quarks have it.
        let overrides = |family: &str| {
            QUARKS.iter().all(|quark| metadata.states(&format!("{prefix}{family}{quark}")))
        };
        let first_stated = |families: &[&str], quark: &str| {
            let special = families.iter().filter(|family| overrides(family));
            let special = special.map(|family| format!("{prefix}{family}{quark}"));
            let plain = families.iter().map(|family| format!("{family}{quark}"));
            // The coupling's mass is a better guess than LHAPDF's default.
            let mut keys = special
                .filter(|_| !prefix.is_empty())
                .chain(plain)
                .chain([format!("AlphaS_M{quark}")]);
            keys.find(|key| metadata.states(key)).unwrap_or_else(|| format!("M{quark}"))
        };
        let masses = ascending(metadata, nf, |quark| first_stated(&["M"], quark));
        let thresholds = fixed.and_then(|fixed| {
            if fixed {
                return Ok([4, 5, 6].map_each(|n| if n <= nf { 0.0 } else { f64::INFINITY }));
            }
            ascending(metadata, nf, |quark| first_stated(&["Threshold", "M"], quark))
        });
        (masses, thresholds)
    }

    fn coupling(&self, order: &Result<Order>, thresholds: Option<&[f64; 3]>) -> Result<Coupling> {
        let metadata = &self.metadata;
        let mz = || metadata.positive("MZ");
        let reference = ["AlphaS_Reference", "AlphaS_MassReference"];
        let (alphas, mu) = if let Ok(Some(table)) = &self.alphas {
            let scale = mz()?.clamp(table.q_range[0], table.q_range[1]);
            (table.at(scale), scale)
        } else if metadata.states(reference[0]) {
            (metadata.positive(reference[0])?, metadata.positive(reference[1])?)
        } else if metadata.states("AlphaS_MZ") {
            (metadata.positive("AlphaS_MZ")?, mz()?)
        } else {
            self.alphas.as_ref().map_err(Clone::clone)?;
            let mz = mz()?;
            let nf = thresholds.map_or(5, |&thresholds| active_flavors(thresholds, mz));
            (alphas_from_lambda(metadata, order, nf, mz)?, mz)
        };
        Ok(Coupling { alphas, mu, nf: None })
    }
}

/// Whether the set has a heavy quark's mass or threshold at q.
pub fn is_threshold(metadata: &Metadata, q: f64) -> bool {
    let keys =
        QUARKS[3..].iter().flat_map(|quark| [format!("M{quark}"), format!("Threshold{quark}")]);
    keys.flat_map(|key| metadata.positive(&key)).any(|scale| (scale / q - 1.0).abs() < 1e-3)
}

/// A scale for each of c, b and t; infinite beyond `nf` flavours.
fn ascending(metadata: &Metadata, nf: usize, key_of: impl Fn(&str) -> String) -> Result<[f64; 3]> {
    let mut scales = [f64::INFINITY; 3];
    for (i, key) in QUARKS[3..nf].iter().map(|quark| key_of(quark)).enumerate() {
        scales[i] = metadata.positive(&key)?;
        if i > 0 && scales[i] < scales[i - 1] {
            let (own, lighter) = (scales[i], scales[i - 1]);
            let cause = format!("is {own:?}, below the {lighter:?} of the lighter quark");
            return Err(metadata.error(&key, cause));
        }
    }
    Ok(scales)
}

/// The expansion of the coupling in 1 / ln(q²/Λ²), with one loop at LO and at most three.
fn alphas_from_lambda(
    metadata: &Metadata,
    order: &Result<Order>,
    nf: usize,
    q: f64,
) -> Result<f64> {
    let key = format!("AlphaS_Lambda{nf}");
    if !metadata.states(&key) {
        let cause = format!("is missing, and so are AlphaS_Vals, AlphaS_Reference and {key}");
        return Err(metadata.error("AlphaS_MZ", cause));
    }
    let [beta0, beta1, beta2, _] = Beta::new(Order::Nnlo, nf).coefficients;
    let t = 2.0 * (q / metadata.positive(&key)?).ln();
    let (a, l, b1, b2) = (1.0 / (beta0 * t), t.ln(), beta1 / beta0, beta2 / beta0);
    let terms = [a, -a * a * b1 * l, a.powi(3) * (b1 * b1 * (l * l - l - 1.0) + b2)];
    let alphas = 4.0 * PI * terms.iter().take(order.clone()?.and_below().len()).sum::<f64>();
    if alphas > 0.0 && alphas < 1.0 {
        Ok(alphas)
    } else {
        Err(metadata.error(&key, format!("must lie far below MZ = {q:?} GeV")))
    }
}
