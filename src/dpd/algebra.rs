//! Sums and multiples of DPDs.

use std::sync::Arc;

use super::{Dpd, NodeValues, Origin};
use crate::compute::Buffer;
use crate::error::{Result, ensure};

/// A long sum stops listing its terms in its origin here.
const MAX_DESCRIPTION: usize = 2000;

impl Dpd {
    /// The sum of two DPDs of the same setup, at the same scales.
    pub fn add(&self, other: &Self) -> Result<Self> {
        let (a, b) = (&self.header.setup, &other.header.setup);
        for (same, what) in [
            (a.colour == b.colour, "colours"),
            (
                a.colour.is_singlet() || (a.zeta, a.collins_soper) == (b.zeta, b.collins_soper),
                "zeta or Collins-Soper kernels",
            ),
            (a.x == b.x && a.y == b.y, "grids"),
            (a.theory == b.theory, "theories"),
            (a.species() == b.species(), "polarisations"),
            (self.header.hadron == other.header.hadron, "beams"),
        ] {
            ensure!(same, Argument, "DPDs with different {what} cannot be added");
        }
        let [[a1, a2], [b1, b2]] = [self.header.scales, other.header.scales];
        ensure!(
            self.header.scales == other.header.scales,
            Argument,
            "one DPD is at ({a1}; {a2}) and the other at ({b1}; {b2}): evolve them to the same scales first"
        );
        let values = [self.values()?, other.values()?];
        ensure!(
            values[0].partons == values[1].partons,
            Argument,
            "DPDs with different selections of flavours cannot be added"
        );
        let (mine, theirs) = (&self.header.origin, &other.header.origin);
        // Whole words are compared, since Set/10 does not name Set/1.
        let is_named = |word| mine.pdf.split([' ', ';']).any(|own| own == word);
        let pdf = if theirs.pdf.split([' ', ';']).all(is_named) {
            mine.pdf.clone()
        } else {
            format!("{} {}", mine.pdf, theirs.pdf).trim().into()
        };
        let mut sum =
            self.with_values(values[0].xxf.iter().zip(values[1].xxf.iter()).map(|(a, b)| a + b))?;
        let origin = Origin {
            pdf: shortened(pdf),
            model: shortened(format!("({}) + ({})", mine.model, theirs.model)),
        };
        let sources = self.header.known_source().zip(other.header.known_source());
        sum.header.set_source(sources.and_then(|(a, b)| a.plus(b, &origin.pdf)));
        sum.header.symmetric &= other.header.symmetric;
        sum.header.origin = origin;
        Ok(sum)
    }

    /// The DPD times a number.
    pub fn multiply(&self, factor: f64) -> Result<Self> {
        ensure!(factor.is_finite(), Argument, "the factor is {factor:?}, but must be finite");
        let mut multiple =
            self.with_values(self.values()?.xxf.iter().map(|value| factor * value))?;
        multiple.header.origin.model =
            shortened(format!("{factor:?} * ({})", self.header.origin.model));
        multiple.header.set_source(self.header.known_source().map(|source| source.times(factor)));
        Ok(multiple)
    }

    fn with_values(&self, values: impl Iterator<Item = f64>) -> Result<Self> {
        let NodeValues { partons, xxf } = self.values()?;
        let mut buffer = Buffer::zeros(xxf.len())?;
        let mut finite = true;
        for (to, value) in buffer.values_mut().iter_mut().zip(values) {
            *to = value;
            finite &= value.is_finite();
        }
        ensure!(finite, Range, "the result overflows");
        let values = NodeValues { partons: partons.clone(), xxf: Arc::new(buffer) };
        Ok(Self { header: Box::new(self.header.uncounted()), values: Some(values) })
    }
}

fn shortened(text: String) -> String {
    match text.char_indices().nth(MAX_DESCRIPTION) {
        Some((end, _)) => format!("{} ...", &text[..end]),
        None => text,
    }
}
