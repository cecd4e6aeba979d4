//! How a form, which is that of a singlet, starts a DPD of another colour. With the pair's weight w
//! and the Collins-Soper kernel J, and at the scale mu at which the colour starts,
//!
//! F = w (x1 x2 zeta/mu²)^(J/2) F_singlet

use super::Source;
use super::form::{Distance, Form};
use super::model::{Model, Parts};
use super::multiple::Multiple;
use super::setup::Setup;
use crate::error::Result;
use crate::qcd::{Colour, Multiplet, Scale, Slot};

/// That of one form at one distance.
#[derive(Clone, Copy)]
pub struct Colouring {
    /// Where the singlet starts.
    pub start: Scale,
    /// The singlet is evolved to here first.
    pub scale: Scale,
    /// J/2
    pub power: f64,
    /// (zeta/mu²)^(J/2)
    factor: f64,
    colour: Colour,
    multiplet: Multiplet,
}

impl Colouring {
    pub fn new(setup: &Setup, form: &dyn Form, distance: Distance) -> Result<Self> {
        let scale = form.colour_start(&setup.theory, distance);
        let power = 0.5 * setup.collins_soper_at(distance.y, scale)?;
        let is_splitting = form.part() == Parts::Splitting;
        Ok(Self {
            start: form.start(&setup.theory, distance),
            scale,
            power,
            factor: (setup.zeta / (scale.mu * scale.mu)).powf(power),
            colour: setup.colour,
            multiplet: if is_splitting { Multiplet::OfParent } else { Multiplet::Lowest },
        })
    }

    /// All but the power of x1 x2.
    pub fn weight(&self, pair: [Slot; 2]) -> f64 {
        self.factor * self.colour.weight(pair, self.multiplet)
    }
}

impl Source {
    /// The model in the colour of `setup`, from its singlet.
    pub(super) fn in_colour(&self, setup: &Setup, model: &Model) -> Self {
        let mut recipe = self.part(Parts::Splitting).recipe().clone();
        if setup.colour == Colour::Decuplet {
            recipe.terms.clear();
        }
        if model.colour_correlation > 0.0 {
            for term in &self.part(Parts::Intrinsic).recipe().terms {
                let factor = |_| model.colour_correlation;
                recipe.terms.push(Multiple::of(&term.form, &factor, Some(model.mu_y())).into());
            }
        }
        recipe.model.clone_from(&self.recipe().model);
        Self::new(setup, recipe)
    }
}
