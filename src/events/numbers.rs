//! The numbers of an `<init>` or an `<event>`, by their names in the standard.

use crate::error::{Error, Result, error};
use crate::text::parse_number;

/// The numbers of a text, however they are spread over its lines.
pub struct Numbers<'a>(Box<dyn Iterator<Item = &'a str> + 'a>);

impl<'a> Numbers<'a> {
    pub fn new(text: &'a str) -> Self {
        Self(Box::new(lines(text).flat_map(str::split_whitespace)))
    }

    fn word(&mut self, name: &str) -> Result<&'a str> {
        self.0.next().ok_or_else(|| error!(Argument, "the numbers end before {name}"))
    }

    pub fn real(&mut self, name: &str) -> Result<f64> {
        let word = self.word(name)?;
        parse_number(word).ok_or_else(|| unfit(name, word, "a number"))
    }

    /// For a number that no weight depends on, so that a Fortran overflow there does no harm.
    pub fn real_or_nan(&mut self, name: &str) -> Result<f64> {
        Ok(parse_number(self.word(name)?).unwrap_or(f64::NAN))
    }

    pub fn whole(&mut self, name: &str) -> Result<i32> {
        let word = self.word(name)?;
        word.parse().map_err(|_| unfit(name, word, "a whole number"))
    }

    /// As [`Numbers::real_or_nan`].
    pub fn whole_or_zero(&mut self, name: &str) -> Result<i32> {
        Ok(self.real_or_nan(name)? as i32)
    }
}

/// Those that are not blank, without the comments that `#` or `!` start.
pub fn lines(text: &str) -> impl Iterator<Item = &str> {
    let lines = text.split(['\n', '\r']).filter_map(|line| line.split(['#', '!']).next());
    lines.filter(|line| !line.trim().is_empty())
}

fn unfit(name: &str, word: &str, wanted: &str) -> Error {
    let word: String = word.chars().take(40).collect();
    error!(Argument, "{name} is {word:?}, but must be {wanted}")
}
