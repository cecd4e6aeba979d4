//! An intrinsic form times a number for each pair of flavours.

use std::fmt;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::AnyForm;
use super::form::{Distance, Form, Sampling, Shape, SmallY};
use super::splitting::Start;
use crate::compute::{MapEach, Matrix};
use crate::error::Result;
use crate::qcd::{Parton, Scale, Theory};

#[derive(Serialize, Deserialize)]
pub struct Multiple {
    /// By the slots of the two partons.
    factors: [[f64; 13]; 13],
    form: Arc<AnyForm>,
    /// Unless it is the form's own start.
    colour_start: Option<Start>,
}

impl Multiple {
    pub(super) fn of(
        form: &Arc<AnyForm>,
        factor: &dyn Fn([Parton; 2]) -> f64,
        colour_start: Option<Start>,
    ) -> AnyForm {
        let factors = Parton::ALL.map_each(|a| Parton::ALL.map_each(|b| factor([a, b])));
        AnyForm::Multiple(Self { factors, form: Arc::clone(form), colour_start })
    }
}

impl Form for Multiple {
    fn at_small_y(&self) -> Option<SmallY<'_>> {
        None
    }

    fn start(&self, theory: &Theory, distance: Distance) -> Scale {
        self.form.as_form().start(theory, distance)
    }

    fn colour_start(&self, theory: &Theory, distance: Distance) -> Scale {
        self.colour_start
            .map_or_else(|| self.start(theory, distance), |start| start.at(theory, distance))
    }

    fn has_one_start(&self) -> bool {
        self.form.as_form().has_one_start()
    }

    fn profile(&self, y: f64) -> [f64; 3] {
        self.form.as_form().profile(y)
    }

    fn shape<'a>(&'a self, start: Scale, sampling: Sampling<'a>) -> Result<Box<dyn Shape + 'a>> {
        let shape = self.form.as_form().shape(start, sampling)?;
        Ok(Box::new(Multiplied { shape, factors: &self.factors }))
    }

    fn is_symmetric(&self) -> bool {
        let is_mirrored = |a: usize| (0..a).all(|b| self.factors[a][b] == self.factors[b][a]);
        self.form.as_form().is_symmetric() && (0..13).all(is_mirrored)
    }
}

struct Multiplied<'a> {
    shape: Box<dyn Shape + 'a>,
    factors: &'a [[f64; 13]; 13],
}

impl Shape for Multiplied<'_> {
    fn pairs(&self) -> &[[Parton; 2]] {
        self.shape.pairs()
    }

    fn along_x1(&self, x1: &[f64], x2: f64, rows: &mut Matrix) -> Result<()> {
        self.shape.along_x1(x1, x2, rows)?;
        for ([a, b], mut row) in self.pairs().iter().zip(rows.rows_mut()) {
            row *= self.factors[a.slot()][b.slot()];
        }
        Ok(())
    }
}

impl fmt::Display for Multiple {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}, with a factor for each pair", self.form.as_form())
    }
}
