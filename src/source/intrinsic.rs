//! The choice of the model's intrinsic part.

use serde::{Deserialize, Serialize};

use crate::text::named;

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
    /// Solved for the number and momentum sum rules of both parts together.
    /// Polarised partons have no sum rules, and get [`Intrinsic::Valence`] at the same scale.
    SumRules,
}

named!(Intrinsic, "intrinsic form", { Product: "product", Valence: "valence", SumRules: "sum_rules" });
