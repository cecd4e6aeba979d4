//! The choice of the model's intrinsic part.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::error::{Error, Result, error};

/// The form of the model's intrinsic part. docs/models.md compares them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Intrinsic {
    /// The product of two PDFs and a phase-space factor.
    #[default]
    Product,
    /// The product, less the pairs of valence quarks that a proton does not have.
    Valence,
    /// Solved so that, with the splitting part, it obeys the number and momentum sum rules.
    /// Polarised partons have no sum rules, and get [`Intrinsic::Valence`] at the same scale.
    SumRules,
}

impl Intrinsic {
    /// Every form, the default first.
    pub const ALL: &[Self] = &[Self::Product, Self::Valence, Self::SumRules];
}

impl fmt::Display for Intrinsic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(["product", "valence", "sum_rules"][*self as usize])
    }
}

/// Reads `product`, `valence` or `sum_rules`, in any letter case and with any mark between words.
impl FromStr for Intrinsic {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let letters = |name: &str| name.trim().replace([' ', '-', '_'], "").to_lowercase();
        let found = Self::ALL.iter().find(|form| letters(&form.to_string()) == letters(text));
        found.copied().ok_or_else(|| {
            error!(Argument, "{text:?} is no intrinsic form: give product, valence or sum_rules")
        })
    }
}
