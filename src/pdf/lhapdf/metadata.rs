//! The metadata of a member: its header over the set's `.info` file over `lhapdf.conf` over
//! LHAPDF's defaults.

use std::collections::HashMap;
use std::fmt::Display;

use super::set_file::{SetFile, quoted};
use super::yaml::{self, YamlEntry};
use crate::compute::CollectVec;
use crate::error::{Error, Result, error};
use crate::text::parse_number;

/// What LHAPDF assumes when a set is silent.
const DEFAULTS: [(&str, &str); 12] = [
    ("Format", "lhagrid1"),
    ("Interpolator", "logcubic"),
    ("Extrapolator", "continuation"),
    ("ForcePositive", "0"),
    ("AlphaS_Type", "analytic"),
    ("MZ", "91.1876"),
    ("MUp", "0.002"),
    ("MDown", "0.005"),
    ("MStrange", "0.10"),
    ("MCharm", "1.29"),
    ("MBottom", "4.19"),
    ("MTop", "172.9"),
];

#[derive(Clone, Debug, Default)]
pub struct Metadata {
    /// The `.info` file comes first.
    files: Vec<String>,
    values: HashMap<String, Value>,
}

#[derive(Clone, Debug)]
struct Value {
    text: String,
    file: usize,
    line: usize,
}

impl Metadata {
    /// Adds the keys in `text`, the start of `set_file`. They replace those read before.
    pub fn overlay(&mut self, set_file: &SetFile, text: &str) -> Result<()> {
        let file = self.files.len();
        self.files.push(set_file.name.clone());
        for YamlEntry { key, value, line } in yaml::parse(set_file, text)? {
            self.values.insert(key.trim().to_owned(), Value { text: value, file, line });
        }
        Ok(())
    }

    /// Adds the keys of `lhapdf.conf` that nothing else gives. Its stock values stay mere defaults.
    pub fn underlay(&mut self, set_file: &SetFile) -> Result<()> {
        let file = self.files.len();
        self.files.push(set_file.name.clone());
        for YamlEntry { key, value, line } in
            yaml::parse(set_file, &set_file.text)?.into_iter().rev()
        {
            let key = key.trim();
            if !default(key).is_some_and(|stock| means_the_same(stock, value.trim())) {
                self.values.entry(key.to_owned()).or_insert(Value { text: value, file, line });
            }
        }
        Ok(())
    }

    pub fn get(&self, key: &str) -> Option<&str> {
        self.values.get(key).map(|value| value.text.as_str()).or_else(|| default(key))
    }

    /// Whether a file gives the key a value.
    pub fn states(&self, key: &str) -> bool {
        self.stated(key).is_some()
    }

    fn stated(&self, key: &str) -> Option<&str> {
        let text = self.values.get(key)?.text.trim();
        (!matches!(text, "" | "~" | "null" | "[]")).then_some(text)
    }

    pub fn required(&self, key: &str) -> Result<&str> {
        self.stated(key).or_else(|| default(key)).ok_or_else(|| self.error(key, "is missing"))
    }

    /// An error that names the key and where it stands, or should stand.
    pub fn error(&self, key: &str, cause: impl Display) -> Error {
        match self.values.get(key) {
            Some(Value { file, line, .. }) => {
                error!(Format, "{}, line {line}: {key} {cause}", self.files[*file])
            }
            None => error!(Format, "{}: {key} {cause}", self.files[0]),
        }
    }

    pub fn positive(&self, key: &str) -> Result<f64> {
        self.parse_positive(key, self.required(key)?)
    }

    pub fn positive_list(&self, key: &str) -> Result<Vec<f64>> {
        let items = self.required(key)?.trim_start_matches('[').trim_end_matches(']');
        items.split(',').map(|item| self.parse_positive(key, item.trim())).try_collect_vec()
    }

    fn parse_positive(&self, key: &str, text: &str) -> Result<f64> {
        parse_number(text)
            .filter(|&number| number > 0.0)
            .ok_or_else(|| self.error(key, format!("has {}, not a positive number", quoted(text))))
    }

    /// The meaning of a key that must be one of a few words (in any case) or numbers.
    pub fn choice<T: Copy>(&self, key: &str, choices: &[(&str, T)]) -> Result<T> {
        let text = self.required(key)?;
        choices
            .iter()
            .find(|(name, _)| means_the_same(name, text))
            .map(|&(_, meaning)| meaning)
            .ok_or_else(|| {
                let names = choices.iter().map(|&(name, _)| name).collect_vec();
                self.error(key, format!("is {}; supported: {}", quoted(text), names.join(", ")))
            })
    }
}

fn means_the_same(a: &str, b: &str) -> bool {
    a.eq_ignore_ascii_case(b)
        || parse_number(a).is_some_and(|number| parse_number(b) == Some(number))
}

fn default(key: &str) -> Option<&'static str> {
    DEFAULTS.iter().find(|&&(name, _)| name == key).map(|&(_, value)| value)
}
