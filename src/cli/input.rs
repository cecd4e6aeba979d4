//! The DPD that a command works on: from a card, a saved file or the built-in input.

use std::path::{Path, PathBuf};

use clap::Args;

use crate::card::{Card, has_no_keys};
use crate::cli::output::note_once;
use crate::collision::{Collision, CollisionSettings};
use crate::error::{Error, Result, error};
use crate::file::{Contents, Saved, has_ending};
use crate::pdf::Pdf;
use crate::source::Setup;
use crate::study::{Study, Variant, format_1};
use crate::table::Table;

pub const ORDERS: [&str; 4] = ["LO", "NLO", "NNLO", "N3LO"];

#[derive(Args)]
pub struct Input {
    /// A run card, or a saved DPD or table [default: the built-in input]
    pub file: Option<PathBuf>,
    /// The name or folder of an LHAPDF set, in place of a card
    #[arg(long, value_name = "SET")]
    pub pdf: Option<String>,
    /// The order of evolution, in place of a card
    #[arg(long, value_parser = ORDERS, ignore_case = true)]
    pub order: Option<String>,
}

impl Input {
    pub fn open(&self) -> Result<Opened> {
        Opened::new(self.file.as_deref(), self.pdf.as_deref(), self.order.as_deref())
    }

    /// `other` is the card or saved file of the second beam. Tells the DPDs' notes.
    pub fn study(&self, other: Option<&Path>) -> Result<Study> {
        let mut study = if let Some(card) = self.card()? {
            require_y_grid(&card.setup)?;
            let with_other = other.map(|file| card.with_second_card(file));
            Study::new(&with_other.transpose()?.unwrap_or(card))?
        } else {
            let opened = self.open()?;
            require_y_grid(opened.table.setup())?;
            let settings = opened.collision_settings();
            Study::from(match (other, opened.saved_collision) {
                (None, Some(collision)) => collision,
                (None, None) => Collision::new(&opened.table, &opened.table)?,
                (Some(_), Some(collision)) if collision.companion_tables().next().is_some() => {
                    let cause = "a saved collision with colours or helicities has both its beams";
                    return Err(error!(Argument, "{cause}: give its card instead"));
                }
                (Some(file), _) => {
                    Collision::new(&opened.table, &Table::open(file)?)?.with_settings(settings)?
                }
            })
        };
        study.set_folder.clone_from(&self.pdf);
        tell_notes(&study.collision().notes());
        Ok(study)
    }

    /// `None` for a saved file.
    pub fn card(&self) -> Result<Option<Card>> {
        if self.file.as_ref().is_some_and(Saved::recognizes) {
            return Ok(None);
        }
        card(self.file.as_deref(), self.pdf.as_deref(), self.order.as_deref()).map(Some)
    }

    /// The unpolarised PDF as the model used it.
    pub fn pdf_of(&self, table: &Table) -> Result<Pdf> {
        format_1::pdf(&table.dpd(), self.pdf.as_deref())
    }
}

/// A card's line that sets a key to some text.
pub fn card_line(key: &str, value: &str) -> String {
    format!("{key} = {}\n", toml::Value::from(value))
}

/// The first beam of a card or a saved file.
pub struct Opened {
    /// Makes nothing until it is asked for a value.
    pub table: Table,
    pub card: Option<Card>,
    /// What a saved file holds, unless that is the collision of this beam with itself.
    pub saved_collision: Option<Collision>,
    pub is_saved_dpd: bool,
}

impl Opened {
    /// Tells the DPD's notes.
    pub fn new(file: Option<&Path>, set: Option<&str>, order: Option<&str>) -> Result<Self> {
        let opened = if let Some(file) = file.filter(|file| Saved::recognizes(file)) {
            let Contents { first, collision } = Contents::load(file)?;
            let is_saved_dpd = matches!(first, Saved::Dpd(_));
            let table = first.into_table()?;
            check_flags(&table, set, order).map_err(|error| error.within(file.display()))?;
            Self { table, card: None, saved_collision: collision, is_saved_dpd }
        } else {
            let card = card(file, set, order)?;
            let table = card.table()?;
            Self { table, card: Some(card), saved_collision: None, is_saved_dpd: false }
        };
        tell_notes(&opened.table.notes());
        Ok(opened)
    }

    pub fn table_of(&self, variant: &Variant) -> Result<Table> {
        variant.card.as_ref().map_or_else(|| Ok(self.table.clone()), Card::table)
    }

    pub fn collision_settings(&self) -> CollisionSettings {
        let of_card = self.card.as_ref().map(|card| card.collision_settings);
        of_card.or(self.saved_collision.as_ref().map(Collision::settings)).unwrap_or_default()
    }
}

pub fn tell_notes(notes: &[String]) {
    notes.iter().for_each(note_once);
}

/// Flags cannot change a saved DPD; --pdf only tells where an old file's set is now.
fn check_flags(table: &Table, set: Option<&str>, order: Option<&str>) -> Result<()> {
    let check = |own: &str, given: &str| {
        let differs =
            || error!(Argument, "it was built with {own:?}, not {given:?}: build another file");
        given.eq_ignore_ascii_case(own).then_some(()).ok_or_else(differs)
    };
    if set.is_some() {
        check(&format_1::pdf_name(&table.dpd()), card(None, set, None)?.pdf.name())?;
    }
    order.map_or(Ok(()), |order| check(&table.setup().theory.order().to_string(), order))
}

/// For what integrates over y, or plots against it.
pub fn require_y_grid(setup: &Setup) -> Result<()> {
    match setup.y.range() {
        [y, y_max] if y == y_max => {
            Err(error!(Argument, "this DPD has only y = {y:?}: give its card a grid in y"))
        }
        _ => Ok(()),
    }
}

/// The card in a file, or else the one that the flags stand for.
pub fn card(file: Option<&Path>, set: Option<&str>, order: Option<&str>) -> Result<Card> {
    let flags = [("pdf", set), ("order", order)].into_iter();
    let mut given = flags.filter_map(|(key, value)| Some((key, value?)));
    if let Some(file) = file {
        let name = file.display();
        if let Some((key, _)) = given.next() {
            return Err(error!(
                Argument,
                "--{key} stands in for a card: set the key {key} in {name}"
            ));
        }
        let is_set = !file.is_file() && Pdf::from_lhapdf(&name.to_string(), 0).is_ok();
        if is_set {
            return Err(error!(Argument, "{name} is a PDF set, not a card: write --pdf {name}"));
        }
        let is_empty = file.metadata().is_ok_and(|file| file.is_file() && file.len() == 0);
        if is_empty && !has_ending(file, &["toml"]) {
            note_once(format!("{name} is empty, and is taken for a card with all defaults"));
        }
        return Card::open(file).map_err(|error| {
            if has_no_keys(file) {
                return error!(
                    Argument,
                    "{name} is no run card or saved DPD; points go after --points"
                );
            }
            error
        });
    }
    let text: String = given.map(|(key, value)| card_line(key, value)).collect();
    // The user wrote no card, so its line numbers would only confuse.
    text.parse().map_err(|error: Error| Error::new(error.kind(), error.cause()))
}
