//! A set's members, and their combination as in LHAPDF (arXiv:1106.5788, arXiv:1412.7420).

use std::f64::consts::FRAC_2_PI;

use super::Pdf;
use super::lhapdf::{ErrorType, Variation};
use crate::compute::{CollectVec, MapEach};
use crate::error::{Result, ensure};

/// A quantity with its PDF uncertainty: absolute, and at one standard deviation (68%).
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Uncertainty {
    /// The value of member 0, or for replicas their mean.
    pub central: f64,
    /// How far the band reaches above it.
    pub plus: f64,
    /// How far the band reaches below it; not negative.
    pub minus: f64,
}

impl Pdf {
    /// How many members its LHAPDF set has, the central one included.
    pub fn members(&self) -> Result<usize> {
        self.published()?.member.count()
    }

    /// Loads another member of the same LHAPDF set, from the same folder.
    pub fn member(&self, member: usize) -> Result<Self> {
        let own = &self.published()?.member;
        if member == own.index() {
            Ok(self.clone())
        } else {
            own.sibling(member).map(Self::of_member)
        }
    }

    pub(crate) fn is_member(&self, member: usize) -> bool {
        self.published().is_ok_and(|set| set.member.index() == member)
    }

    /// Whether both are members of one LHAPDF set.
    pub(crate) fn has_set_of(&self, other: &Self) -> bool {
        match (self.published(), other.published()) {
            (Ok(own), Ok(other)) => own.member.has_set_of(&other.member),
            _ => false,
        }
    }

    /// Whether its set's central value is the mean of replicas.
    pub fn has_replicas(&self) -> bool {
        let errors = self.published().and_then(|set| set.member.errors());
        errors.is_ok_and(|errors| errors.kind == ErrorType::Replicas)
    }

    /// Combines a quantity's values for all [`Pdf::members`], in their order, by the set's
    /// `ErrorType` and `ErrorConfLevel`.
    pub fn uncertainty(&self, values: &[f64]) -> Result<Uncertainty> {
        let (members, name) = (self.members()?, self.published()?.member.name());
        let errors = self.published()?.member.errors()?;
        ensure!(
            values.len() == members,
            Argument,
            "{name} has {members} members, but {} values were given",
            values.len()
        );
        for (member, value) in values.iter().enumerate() {
            ensure!(value.is_finite(), Argument, "the value of member {member} is {value:?}");
        }

        let (core, mut rest) = values[1..].split_at(errors.core);
        let central = match errors.kind {
            ErrorType::Replicas => core.iter().sum::<f64>() / core.len() as f64,
            _ => values[0],
        };
        let spread = || quadrature(core.iter().map(|value| value - central));
        // Each part is an upward and a downward shift, and all add in quadrature.
        let mut parts: Vec<[f64; 2]> = match errors.kind {
            ErrorType::Hessian => {
                core.chunks(2).map(|pair| envelope(pair.iter().map(|v| v - central))).collect_vec()
            }
            ErrorType::SymmetricHessian => vec![[spread(); 2]],
            ErrorType::Replicas => vec![[spread() / ((core.len() - 1).max(1) as f64).sqrt(); 2]],
        };
        for group in &errors.parameters {
            let mut shifts = Vec::new();
            for &variation in group {
                let own;
                (own, rest) = rest.split_at(variation.members());
                shifts.extend(own.iter().map(|value| value - central));
                if variation == Variation::Mirrored {
                    shifts.push(central - own[0]);
                }
            }
            parts.push(envelope(shifts.into_iter()));
        }
        let sigmas = errors.confidence.map_or(1.0, standard_deviations);
        let [plus, minus] =
            [0, 1].map_each(|side| quadrature(parts.iter().map(|part| part[side])) / sigmas);
        Ok(Uncertainty { central, plus, minus })
    }
}

/// Scaled so that no square overflows. `hypot` would need a newer glibc.
fn quadrature(terms: impl Iterator<Item = f64> + Clone) -> f64 {
    let unit = terms.clone().fold(f64::MIN_POSITIVE, |largest, term| term.abs().max(largest));
    unit * terms.map(|term| (term / unit).powi(2)).sum::<f64>().sqrt()
}

fn envelope(shifts: impl Iterator<Item = f64>) -> [f64; 2] {
    shifts.fold([0.0; 2], |[up, down], shift| [shift.max(up), (-shift).max(down)])
}

/// The z for which ±z holds this share of a normal distribution.
fn standard_deviations(confidence: f64) -> f64 {
    // erf(z/√2) = √(2/pi) exp(-z²/2) (z + z³/3 + z⁵/(3·5) + ...)
    let share = |z: f64| {
        let series = (1..100).rev().fold(1.0, |sum, n| 1.0 + sum * z * z / f64::from(2 * n + 1));
        FRAC_2_PI.sqrt() * (-0.5 * z * z).exp() * z * series
    };
    let (mut low, mut high) = (0.0, 8.0);
    for _ in 0..56 {
        let middle = f64::midpoint(low, high);
        *(if share(middle) < confidence { &mut low } else { &mut high }) = middle;
    }
    high
}
