//! What is computed many times over: uncertainty bands, cross sections with theirs, tuning the
//! model's width, values at many points with their warnings, and checks of the grids and the sum
//! rules.

pub(crate) mod band;
mod check;
mod evaluate;
mod forecast;
pub(crate) mod format_1;
mod luminosity;
#[cfg(feature = "cli")]
pub(crate) mod paper;
mod query;
mod sum_rules;
pub(crate) mod sweep;
mod tune;

use std::path::Path;
use std::sync::Arc;

pub use band::{BandKind, Variant};
pub use check::{CheckedRange, GridCheck};
pub use evaluate::{Evaluation, Method, Warning};
pub use forecast::{Banded, DoubleScattering, Forecast, ForecastRow};
pub use luminosity::Luminosity;
pub use query::{Queries, Query};
pub use sum_rules::{RuleMiss, sum_rule_misses};

use crate::card::Card;
use crate::collision::{Collision, CollisionSettings, Tally};
use crate::compute::MapEach;
use crate::error::{Result, error};
use crate::file::Saved;
use crate::pdf::{Pdf, Uncertainty};
use crate::qcd::Hadron;
use crate::table::Table;

/// A collision together with its card, so that it can be built again with other inputs.
///
/// A *quantity* is any function of a collision that gives a list of numbers. It also gets the two
/// factors by which it must multiply mu1 and mu2.
///
/// ```no_run
/// use chebdpd::{BandKind, Collision, Parton::Gluon, Study, Term};
///
/// let gluons = |pp: &Collision, [k1, k2]: [f64; 2]| {
///     Ok(vec![pp.luminosity(Term::All, [Gluon; 4], [0.01; 4], [k1 * 10.0, k2 * 80.4])?])
/// };
/// let band = Study::open("dpd.toml")?.band(BandKind::Members, gluons)?[0];
/// println!("{} +{} -{}", band.central, band.plus, band.minus);
/// # Ok::<(), chebdpd::Error>(())
/// ```
#[derive(Clone)]
pub struct Study {
    collision: Collision,
    card: Option<Card>,
    /// Where the set of a file of format 1 is now.
    pub(crate) set_folder: Option<String>,
    /// Of all collisions that quantities have been given.
    tally: Arc<Tally>,
}

impl Study {
    /// Builds the card's collision.
    pub fn new(card: &Card) -> Result<Self> {
        let card = card.with_second_card_read()?;
        let collision = card.collision()?;
        Ok(Self { card: Some(card), ..collision.into() })
    }

    /// Opens a run card or a saved file. Without a card, only the scales and y_min can vary.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        if Saved::recognizes(&path) {
            Collision::open(path).map(Self::from)
        } else {
            Self::new(&Card::open(path)?)
        }
    }

    /// The collision with nothing varied.
    pub fn collision(&self) -> &Collision {
        &self.collision
    }

    /// The card that it was built from.
    pub fn card(&self) -> Option<&Card> {
        self.card.as_ref()
    }

    /// Which inputs stay as they are when the DPDs are built again, and then what was doubtful in
    /// its bands so far or in its tuning, one line each.
    pub fn notes(&self) -> Vec<String> {
        let notes = |card: &Card| [card.notes_on_sets(), card.notes_on_second_beam()].concat();
        [self.card().map(notes).unwrap_or_default(), self.tally.notes_of_study()].concat()
    }

    /// The band of each number of a quantity. Apart from the study's own collision, only one lives
    /// at a time. Read the [`Study::notes`] afterwards.
    pub fn band(
        &self,
        kind: BandKind,
        mut quantity: impl FnMut(&Collision, [f64; 2]) -> Result<Vec<f64>>,
    ) -> Result<Vec<Uncertainty>> {
        let central = quantity(&self.collision.lent_by(&self.tally), [1.0; 2])?;
        // Through `dyn`, the band's code is compiled once for all quantities.
        let values: &mut band::Quantity = &mut |variant| {
            quantity(&self.varied(variant)?.lent_by(&self.tally), variant.scale_factors)
        };
        kind.band(self.card(), &central, values)
    }

    /// The bands that this study can give, and a note for each that it cannot.
    pub fn possible_bands(&self) -> (Vec<BandKind>, Vec<String>) {
        use BandKind::{Members, Mu0, Scales, YMin};
        let (mut kinds, mut notes) = (vec![Members, Scales, YMin, Mu0], Vec::new());
        let mut leave_out = |lost: &[BandKind], note: String| {
            kinds.retain(|kind| !lost.contains(kind));
            notes.push(note);
        };
        if self.card.is_none() {
            let note = "no bands for the members and mu0: they need the card, and not a saved file";
            leave_out(&[Members, Mu0], note.into());
        } else if let Err(why) = band::require_members(self.card()) {
            leave_out(&[Members], format!("no band for the members: {why}"));
        }
        let moved = |y_min_factor| self.varied(&Variant { y_min_factor, ..Variant::CENTRAL });
        if let Err(why) = moved(0.5).and(moved(2.0)) {
            leave_out(&[YMin], format!("no band for y_min: {why}"));
        }
        (kinds, notes)
    }

    fn varied(&self, variant: &Variant) -> Result<Collision> {
        let collision = self.rebuilt(variant.card.as_ref())?.collision;
        collision
            .with_settings(collision.settings().varied(variant.scale_factors, variant.y_min_factor))
    }

    /// Finds the `model.sigma_eff_mb`, from 1 to 1000, at which a process has the wanted sigma_eff.
    /// Gives that value, and the study with it in both beams. Cross sections are in mb.
    pub fn tune(
        &self,
        wanted: f64,
        mut sigma_eff: impl FnMut(&Collision) -> Result<f64>,
    ) -> Result<(f64, Self)> {
        let excess = "splitting alone gives a larger rate than that";
        tune::search(self, wanted, excess, &mut |trial| {
            sigma_eff(&trial.collision.lent_by(&trial.tally))
        })
    }

    /// The same study with another card, if one is given.
    pub(crate) fn rebuilt(&self, card: Option<&Card>) -> Result<Self> {
        let study = card.map_or_else(|| Ok(self.clone()), Self::new)?;
        Ok(Self { set_folder: self.set_folder.clone(), ..study })
    }

    /// The same study with the antiparticle of its second beam.
    pub fn with_antiparticle(self) -> Result<Self> {
        let [first, second] = self.collision.tables().map_each(Table::hadron);
        self.with_beams([first, second.anti()])
    }

    /// The same study with its DPDs in these hadrons.
    pub fn with_beams(mut self, [first, second]: [Hadron; 2]) -> Result<Self> {
        if let Some(card) = &mut self.card {
            card.antiproton = first.is_anti();
            card.neutron = first.is_neutral();
            card.second_beam.hadron = Some(second);
        }
        self.collision =
            self.collision.with_tables(|[a, b]| Ok([a.in_hadron(first), b.in_hadron(second)]))?;
        Ok(self)
    }

    /// The same study with other settings for its collision.
    pub fn with_settings(mut self, settings: CollisionSettings) -> Result<Self> {
        if let Some(card) = &mut self.card {
            card.collision_settings = settings;
        }
        self.collision = self.collision.with_settings(settings)?;
        Ok(self)
    }

    /// The unpolarised PDF of each beam, as the model used it.
    fn pdfs(&self) -> Result<[Pdf; 2]> {
        let [a, b] = self.collision.tables().map_each(Table::dpd);
        let folder = self.set_folder.as_deref();
        let first = format_1::pdf(&a, folder)?;
        // One folder serves two files of the same set.
        let is_alike = a.origin().pdf == b.origin().pdf && a.setup().theory == b.setup().theory;
        let is_shared = is_alike && b.source().is_err() && format_1::mu0(&a) == format_1::mu0(&b);
        let second =
            if is_shared { first.clone() } else { format_1::pdf(&b, folder.filter(|_| is_alike))? };
        Ok([first, second])
    }
}

impl From<Collision> for Study {
    fn from(collision: Collision) -> Self {
        Self { collision, card: None, set_folder: None, tally: Arc::default() }
    }
}

fn require_card<'a>(card: Option<&'a Card>, task: &str) -> Result<&'a Card> {
    let cause = "builds DPDs anew, so it needs the card and not a saved file";
    card.ok_or_else(|| error!(Argument, "{task} {cause}"))
}
