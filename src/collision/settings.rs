//! What a user may choose about a collision.

use crate::error::{Result, ensure, require_positive};
use crate::qcd::{B0, Colour};
use crate::text::{choose_name, named};

const UNKNOWN: &str = "a collision has no setting";

/// What becomes of a point off the grid, and of an event whose PDF vanishes. All are counted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Policy {
    /// The call fails. The collision stays usable.
    #[default]
    Error,
    /// The result is 0.
    Zero,
    /// The result is that of the nearest point on the grid. It is 0 where there is none, as for
    /// NaN, and where a PDF vanishes.
    Edge,
}

named!(Policy, "policy", { Error: "error", Zero: "zero", Edge: "edge" });

/// The choices of a [`Collision`](crate::Collision), which are keys of a card's `[collision]`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct CollisionSettings {
    /// y_min = b0/(nu_factor min(mu1, mu2)); 1 by default.
    pub nu_factor: f64,
    /// One y_min in GeV⁻¹ for all scales, in place of that rule.
    pub y_min: Option<f64>,
    /// The scale of the subtraction in GeV, in place of min(mu1, mu2).
    pub subtraction_scale: Option<f64>,
    /// What happens off the grid, and where a PDF vanishes.
    pub odd_events: Policy,
    /// The one colour that a colourless collision gives, in place of the sum over all.
    pub family: Option<Colour>,
    /// The scales are so many times their central values, which alone set y_min.
    pub(crate) scale_factors: [f64; 2],
    /// The energy in GeV that its card states.
    pub(crate) sqrt_s: Option<f64>,
}

impl Default for CollisionSettings {
    fn default() -> Self {
        Self {
            nu_factor: 1.0,
            y_min: None,
            subtraction_scale: None,
            odd_events: Policy::Error,
            family: None,
            scale_factors: [1.0; 2],
            sqrt_s: None,
        }
    }
}

fn dimension(colour: Colour) -> f64 {
    [1.0, 8.0, 10.0, 27.0][colour as usize]
}

impl CollisionSettings {
    /// The names that [`CollisionSettings::get`] and [`CollisionSettings::set`] know.
    pub const NAMES: &[&str] = &["nu_factor", "y_min", "subtraction_scale", "odd_events", "family"];

    /// A setting by name. One that is automatic is 0, and a policy is its place in [`Policy::ALL`].
    /// A family is 1, 8, 10 or 27, and 0 stands for all.
    pub fn get(&self, name: &str) -> Result<f64> {
        Ok(match choose_name(UNKNOWN, Self::NAMES, name)? {
            "nu_factor" => self.nu_factor,
            "y_min" => self.y_min.unwrap_or(0.0),
            "subtraction_scale" => self.subtraction_scale.unwrap_or(0.0),
            "family" => self.family.map_or(0.0, dimension),
            _ => f64::from(self.odd_events as u8),
        })
    }

    /// Changes a setting by name, if the value is allowed. The numbers are those of `get`.
    pub fn set(&mut self, name: &str, value: f64) -> Result<()> {
        let (mut new, unless_zero) = (*self, (value != 0.0).then_some(value));
        match choose_name(UNKNOWN, Self::NAMES, name)? {
            "nu_factor" => new.nu_factor = value,
            "y_min" => new.y_min = unless_zero,
            "subtraction_scale" => new.subtraction_scale = unless_zero,
            "family" => {
                new.family = Colour::ALL.iter().copied().find(|&colour| dimension(colour) == value);
                ensure!(
                    new.family.is_some() || value == 0.0,
                    Argument,
                    "family = {value:?}, but must be 1, 8, 10, 27, or 0 for all"
                );
            }
            _ => {
                ensure!(
                    [0.0, 1.0, 2.0].contains(&value),
                    Argument,
                    "odd_events = {value:?}, but must be 0 (error), 1 (zero) or 2 (edge)"
                );
                new.odd_events = Policy::ALL[value as usize];
            }
        }
        new.check().map(|()| *self = new)
    }

    pub(super) fn check(&self) -> Result<()> {
        require_positive("nu_factor", self.nu_factor)?;
        let optional =
            |name, value: Option<f64>| value.map_or(Ok(()), |v| require_positive(name, v));
        optional("y_min", self.y_min)?;
        optional("subtraction_scale", self.subtraction_scale)?;
        self.scale_factors.iter().try_for_each(|&k| require_positive("a scale factor", k))?;
        optional("sqrt_s", self.sqrt_s)
    }

    #[inline]
    pub(crate) fn y_min_at(&self, [mu1, mu2]: [f64; 2]) -> f64 {
        let [k1, k2] = self.scale_factors;
        self.y_min.unwrap_or_else(|| B0 / (self.nu_factor * (mu1 / k1).min(mu2 / k2)))
    }

    /// For one scale of a process, which keeps its scale factor apart.
    pub(super) fn y_min_of_central(&self, mu: f64) -> f64 {
        Self { scale_factors: [1.0; 2], ..*self }.y_min_at([mu; 2])
    }

    /// The settings that multiply y_min by `y_min_factor` alone, while the scales are multiplied too.
    pub(crate) fn varied(self, scale_factors: [f64; 2], y_min_factor: f64) -> Self {
        let y_min = self.y_min.map(|y_min| y_min * y_min_factor);
        Self { nu_factor: self.nu_factor / y_min_factor, y_min, scale_factors, ..self }
    }
}
