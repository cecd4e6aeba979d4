//! Sums and multiples of DPDs.

use std::sync::Arc;

use super::{Dpd, Origin};
use crate::compute::Buffer;
use crate::error::{Result, ensure};

/// A long sum stops listing its terms in its origin here.
const MAX_DESCRIPTION: usize = 2000;

impl Dpd {
    /// The sum of two DPDs of the same setup, at the same scales.
    pub fn add(&self, other: &Self) -> Result<Self> {
        let (a, b) = (&self.setup, &other.setup);
        for (same, what) in [
            (a.x == b.x && a.y == b.y, "grids"),
            (a.theory == b.theory, "theories"),
            (a.polarizations == b.polarizations, "polarisations"),
            (self.hadron == other.hadron, "beams"),
        ] {
            ensure!(same, Argument, "DPDs with different {what} cannot be added");
        }
        let [[a1, a2], [b1, b2]] = [self.scales, other.scales];
        ensure!(
            self.scales == other.scales,
            Argument,
            "one DPD is at ({a1}; {a2}) and the other at ({b1}; {b2}): evolve them to the same scales first"
        );
        ensure!(
            self.partons == other.partons,
            Argument,
            "DPDs with different selections of flavours cannot be added"
        );
        let (mine, theirs) = (&self.origin, &other.origin);
        let pdf = if mine.pdf.contains(&theirs.pdf) {
            mine.pdf.clone()
        } else {
            format!("{} {}", mine.pdf, theirs.pdf).trim().into()
        };
        let sum =
            self.with_values(self.values.iter().zip(other.values.iter()).map(|(a, b)| a + b))?;
        let origin = Origin {
            pdf: shortened(pdf),
            model: shortened(format!("({}) + ({})", mine.model, theirs.model)),
        };
        let sources = self.source.as_ref().zip(other.source.as_ref());
        let source = sources.and_then(|(a, b)| a.plus(b, &origin.pdf));
        Ok(Self { symmetric: self.symmetric && other.symmetric, origin, source, ..sum })
    }

    /// The DPD times a number.
    pub fn multiply(&self, factor: f64) -> Result<Self> {
        ensure!(factor.is_finite(), Argument, "the factor is {factor:?}, but must be finite");
        let mut multiple = self.with_values(self.values.iter().map(|value| factor * value))?;
        multiple.origin.model = shortened(format!("{factor:?} * ({})", self.origin.model));
        multiple.source = self.source.as_ref().map(|source| source.times(factor));
        Ok(multiple)
    }

    fn with_values(&self, values: impl Iterator<Item = f64>) -> Result<Self> {
        let (mut buffer, mut finite) = (Buffer::zeros(self.values.len())?, true);
        for (to, value) in buffer.values_mut().iter_mut().zip(values) {
            *to = value;
            finite &= value.is_finite();
        }
        ensure!(finite, Range, "the result overflows");
        Ok(Self { values: Arc::new(buffer), ..self.clone() })
    }
}

fn shortened(text: String) -> String {
    match text.char_indices().nth(MAX_DESCRIPTION) {
        Some((end, _)) => format!("{} ...", &text[..end]),
        None => text,
    }
}
