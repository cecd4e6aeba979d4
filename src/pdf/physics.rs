//! A PDF's theory in parts, so that a user can replace those that are broken or unwanted.

use crate::compute::MapEach;
use crate::error::Result;
use crate::qcd::{Order, Scale, Theory, active_flavors};

/// The strong coupling at one scale.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Coupling {
    pub alphas: f64,
    pub mu: f64,
    /// By default those that are active at `mu`.
    pub nf: Option<usize>,
}

/// What a PDF says about its evolution, or why it does not. Masses and scales are in GeV.
#[derive(Clone, Debug)]
pub struct Physics {
    pub order: Result<Order>,
    /// The pole masses of charm, bottom and top; infinite for a quark that never becomes active.
    pub masses: Result<[f64; 3]>,
    /// Where each of them becomes active: infinite if never, 0 if it always is.
    pub thresholds: Result<[f64; 3]>,
    pub coupling: Result<Coupling>,
}

/// The parts that a user has chosen.
#[derive(Clone, Copy, Debug, Default)]
pub struct Overrides {
    pub order: Option<Order>,
    pub masses: Option<[f64; 3]>,
    pub thresholds: Option<[f64; 3]>,
    pub coupling: Option<Coupling>,
}

impl Physics {
    pub fn of(theory: &Theory) -> Self {
        let (alphas, at) = theory.reference();
        let nf = (at != theory.scale(at.mu)).then_some(at.nf);
        Self {
            order: Ok(theory.order()),
            masses: Ok(theory.masses()),
            thresholds: Ok(theory.matching_scales()),
            coupling: Ok(Coupling { alphas, mu: at.mu, nf }),
        }
    }

    pub fn with(&self, chosen: &Overrides) -> Self {
        let thresholds = || match chosen.masses {
            Some(masses) => self.thresholds_for(masses),
            None => self.thresholds.clone(),
        };
        Self {
            order: chosen.order.map_or_else(|| self.order.clone(), Ok),
            masses: chosen.masses.map_or_else(|| self.masses.clone(), Ok),
            thresholds: chosen.thresholds.map_or_else(thresholds, Ok),
            coupling: chosen.coupling.map_or_else(|| self.coupling.clone(), Ok),
        }
    }

    /// Thresholds keep their ratios to the masses.
    fn thresholds_for(&self, masses: [f64; 3]) -> Result<[f64; 3]> {
        let Ok(own) = self.masses else {
            let always_active =
                |quark: usize| self.thresholds.as_ref().is_ok_and(|at| at[quark] == 0.0);
            return Ok(
                [0, 1, 2].map_each(|quark| if always_active(quark) { 0.0 } else { masses[quark] })
            );
        };
        let thresholds = self.thresholds.clone()?;
        Ok([0, 1, 2].map_each(|quark| match (own[quark], thresholds[quark]) {
            (mass, at) if mass == masses[quark] => at,
            (mass, at) if mass == at || masses[quark].is_infinite() => masses[quark],
            (mass, at) => masses[quark] * at / mass,
        }))
    }

    pub fn theory(&self) -> Result<Theory> {
        let Self { order, masses, thresholds, coupling } = self.clone();
        let (order, masses) = (order?, masses?);
        let thresholds = Theory::reachable(thresholds?, masses);
        let Coupling { alphas, mu, nf } = coupling?;
        let reference = Scale::new(mu, nf.unwrap_or(active_flavors(thresholds, mu)));
        Theory::with_matching_scales(order, alphas, reference, masses, thresholds)
    }
}
