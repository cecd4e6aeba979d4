//! Uncertainty bands of any list of numbers.

use std::str::FromStr;

use super::require_card;
#[cfg(feature = "cli")]
use super::{Evaluation, Warning};
use crate::card::Card;
use crate::compute::{CollectVec, MapEach, require_memory, step};
use crate::error::{Error, Result, ensure, error};
use crate::evolution::Evolver;
use crate::pdf::Uncertainty;

/// The most values of all members that are held at once.
const MAX_MEMBER_VALUES: usize = 25_000_000;
const SCALE_FACTORS: [[f64; 2]; 6] =
    [[0.5, 0.5], [2.0, 2.0], [0.5, 1.0], [2.0, 1.0], [1.0, 0.5], [1.0, 2.0]];

/// The numbers that a band is of, for any variant.
pub type Quantity<'a> = dyn FnMut(&Variant) -> Result<Vec<f64>> + 'a;

/// What a band varies.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum BandKind {
    /// The members of each set of the card, combined at 68% by the set's own rule. The errors of
    /// several sets add in quadrature. With replicas, the central value is their mean.
    Members,
    /// The envelope of mu1 and mu2 halved and doubled, alone and together, at fixed y_min.
    Scales,
    /// The envelope of y_min halved and doubled.
    YMin,
    /// The envelope of mu0 halved and doubled, but not below 1 GeV or the lowest scale of a set.
    Mu0,
}

/// The inputs of one evaluation within a band.
#[derive(Clone)]
#[non_exhaustive]
pub struct Variant {
    /// The card from which to build the DPDs anew, unless they stay.
    pub card: Option<Card>,
    /// These multiply mu1 and mu2, and leave y_min as it is.
    pub scale_factors: [f64; 2],
    /// This multiplies y_min.
    pub y_min_factor: f64,
}

impl Variant {
    pub(super) const CENTRAL: Self =
        Self { card: None, scale_factors: [1.0; 2], y_min_factor: 1.0 };

    fn with_card(card: Card) -> Self {
        Self { card: Some(card), ..Self::CENTRAL }
    }
}

impl BandKind {
    /// The band around `central`, for numbers that need no collision. `values` gives them for a
    /// variant. [`Study::band`](super::Study::band) is the usual way.
    pub fn band(
        self,
        card: Option<&Card>,
        central: &[f64],
        mut values: impl FnMut(&Variant) -> Result<Vec<f64>>,
    ) -> Result<Vec<Uncertainty>> {
        let task = self.task();
        require_like(central, central)?;
        let _kernels = Evolver::keep_all();
        let _memory = require_memory(2 * size_of::<Uncertainty>() * central.len())?;
        let mut values = |variant: &Variant| {
            let found = values(variant)?;
            require_like(&found, central).map(|()| found)
        };
        let variants: Vec<_> = match self {
            Self::Members => return over_members(require_card(card, task)?, central, &mut values),
            Self::Scales => SCALE_FACTORS
                .map(|scale_factors| Variant { scale_factors, ..Variant::CENTRAL })
                .into(),
            Self::YMin => [0.5, 2.0]
                .map_each(|y_min_factor| Variant { y_min_factor, ..Variant::CENTRAL })
                .into(),
            Self::Mu0 => {
                let cards = require_card(card, task)?.with_other_mu0()?;
                cards.into_iter().map(Variant::with_card).collect_vec()
            }
        };
        let mut band = without_width(central);
        for (done, variant) in variants.iter().enumerate() {
            let found = step(task, done, variants.len(), || values(variant));
            for (band, value) in band.iter_mut().zip(found.map_err(|error| error.within(task))?) {
                band.plus = band.plus.max(value - band.central);
                band.minus = band.minus.max(band.central - value);
            }
        }
        Ok(band)
    }

    fn task(self) -> &'static str {
        match self {
            Self::Members => "varying the members",
            Self::Scales => "varying the scales",
            Self::YMin => "varying y_min",
            Self::Mu0 => "varying mu0",
        }
    }
}

/// Several bands, in the order of their kinds.
pub fn all(
    kinds: &[BandKind],
    card: Option<&Card>,
    central: &[f64],
    values: &mut Quantity,
) -> Result<Vec<Vec<Uncertainty>>> {
    // The members come first and take longest, so the others get the chance to fail before them.
    let bands = kinds.iter().rev().map(|kind| kind.band(card, central, &mut *values));
    let mut bands = bands.try_collect_vec()?;
    bands.reverse();
    Ok(bands)
}

/// Whether a variant takes a point to scales at which the model does not hold.
#[cfg(feature = "cli")]
pub fn leaves_the_model(central: &[Evaluation], varied: &[Evaluation]) -> bool {
    let holds = |at: &Evaluation| !at.has(Warning::LowScale) && !at.has(Warning::HighScale);
    central.iter().zip(varied).any(|(central, varied)| holds(central) && !holds(varied))
}

/// Whether the first band lies around the mean of replicas.
#[cfg(feature = "cli")]
pub fn has_mean(kinds: &[BandKind], card: Option<&Card>) -> bool {
    let has_replicas = |card: &Card| card.sets_with_errors().iter().any(|set| set.has_replicas());
    kinds.contains(&BandKind::Members) && card.is_some_and(has_replicas)
}

/// The lower and upper edge of all bands and a statistical error in quadrature.
#[cfg(feature = "cli")]
pub fn edges(central: f64, bands: &[Uncertainty], error: f64) -> [f64; 2] {
    let total = |side: fn(&Uncertainty) -> f64| {
        bands.iter().map(side).chain([error]).map(|width| width * width).sum::<f64>().sqrt()
    };
    [central - total(|band| band.minus), central + total(|band| band.plus)]
}

/// Reads `members`, `scales`, `y_min` or `mu0`, in any letter case.
impl FromStr for BandKind {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        match name.trim().to_lowercase().as_str() {
            "members" => Ok(Self::Members),
            "scales" => Ok(Self::Scales),
            "y_min" => Ok(Self::YMin),
            "mu0" => Ok(Self::Mu0),
            _ => Err(error!(Argument, "{name:?} is no band: give members, scales, y_min or mu0")),
        }
    }
}

fn without_width(central: &[f64]) -> Vec<Uncertainty> {
    central.iter().map(|&central| Uncertainty { central, plus: 0.0, minus: 0.0 }).collect_vec()
}

/// An envelope would pass over a missing number or a NaN in silence.
fn require_like(values: &[f64], central: &[f64]) -> Result<()> {
    let [count, expected] = [values.len(), central.len()];
    ensure!(count == expected, Callback, "the quantity has {count} numbers, but had {expected}");
    for (i, value) in values.iter().enumerate() {
        ensure!(value.is_finite(), Callback, "number {i} (from 0) of the quantity is {value:?}");
    }
    Ok(())
}

/// Sets are fitted apart and have their own kinds of errors, so each varies on its own.
fn over_members(card: &Card, central: &[f64], values: &mut Quantity) -> Result<Vec<Uncertainty>> {
    require_members(Some(card))?;
    let sets = card.sets_with_errors();
    let counts = sets.iter().map(|set| set.members()).try_collect_vec()?;
    for members in &counts {
        let (numbers, most) = (central.len(), MAX_MEMBER_VALUES / members);
        ensure!(
            numbers <= most,
            Argument,
            "these are {numbers} points; with {members} members the limit is {most}"
        );
    }
    let mut band = without_width(central);
    let mut done = 0;
    for (set, &members) in sets.iter().zip(&counts) {
        let _memory = require_memory(members * size_of_val(central))?;
        let mut by_member = Vec::new();
        for member in 0..members {
            let found = step(BandKind::Members.task(), done, counts.iter().sum(), || {
                // A second card may have another member of the same set.
                if set.is_member(member) && card.second_card().is_none() {
                    return Ok(central.to_vec());
                }
                values(&Variant::with_card(card.with_member_of(set, member)?))
            });
            by_member.push(found.map_err(|error| error.within(format_args!("member {member}")))?);
            done += 1;
        }
        for (i, band) in band.iter_mut().enumerate() {
            let own = set.uncertainty(&by_member.iter().map(|all| all[i]).collect_vec())?;
            band.central += own.central - central[i];
            band.plus = (band.plus.powi(2) + own.plus.powi(2)).sqrt();
            band.minus = (band.minus.powi(2) + own.minus.powi(2)).sqrt();
        }
    }
    Ok(band)
}

/// A set without errors, or with files missing, is better known before minutes of work.
pub fn require_members(card: Option<&Card>) -> Result<()> {
    for set in require_card(card, BandKind::Members.task())?.sets_with_errors() {
        let members = set.members()?;
        set.uncertainty(&vec![0.0; members])?;
        set.member(members - 1)?;
    }
    Ok(())
}
