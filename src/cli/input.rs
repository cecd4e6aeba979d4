//! The DPD that a command works on: from a card, a saved file or the built-in input.

use std::path::{Path, PathBuf};

use clap::Args;

use crate::card::{Card, has_no_keys};
use crate::cli::output::note_once;
use crate::collision::{Collision, CollisionSettings};
use crate::compute::MapEach;
use crate::error::{Error, Result, ensure, error};
use crate::file::{Contents, Saved, has_ending};
use crate::pdf::Pdf;
use crate::qcd::Hadron;
use crate::source::Setup;
use crate::study::{Study, Variant, format_1};
use crate::table::Table;

pub const ORDERS: [&str; 4] = ["LO", "NLO", "NNLO", "N3LO"];

#[derive(Args)]
pub struct Input {
    /// A run card, or a saved DPD or table [default: the built-in input]
    pub file: Option<PathBuf>,
    #[command(flatten)]
    pub keys: KeyFlags,
}

// The flags that stand for a card with these keys.
#[derive(Args, Clone, Default)]
pub struct KeyFlags {
    /// The name or folder of an LHAPDF set, in place of a card
    #[arg(long, value_name = "SET")]
    pub pdf: Option<String>,
    /// The order of evolution, in place of a card
    #[arg(long, value_parser = ORDERS, ignore_case = true)]
    pub order: Option<String>,
}

impl Input {
    /// Tells the DPD's notes.
    pub fn open(&self) -> Result<Opened> {
        let opened = if let Some(file) = self.saved_file() {
            let Contents { first, collision } = Contents::load(file)?;
            let is_saved_dpd = matches!(first, Saved::Dpd(_));
            let table = first.into_table()?;
            self.keys.check(&table).map_err(|error| error.within(file.display()))?;
            Opened { table, card: None, saved_collision: collision, is_saved_dpd }
        } else {
            let card = self.read_card()?;
            let table = card.table()?;
            Opened { table, card: Some(card), saved_collision: None, is_saved_dpd: false }
        };
        tell_notes(&opened.table.notes());
        Ok(opened)
    }

    /// `other` is the card or saved file of the second beam. Tells the DPDs' notes.
    pub fn study(&self, other: Option<&Path>) -> Result<Study> {
        let replaced;
        let mut study = if let Some(card) = self.card()? {
            require_y_grid(&card.setup)?;
            replaced = card.second_beam.hadron;
            let with_other = other.map(|file| card.with_second_card(file));
            Study::new(&with_other.transpose()?.unwrap_or(card))?
        } else {
            let Opened { table, saved_collision, .. } = self.open()?;
            require_y_grid(table.setup())?;
            replaced = saved_collision.as_ref().map(|saved| saved.tables()[1].hadron());
            let mut collision =
                saved_collision.map_or_else(|| Collision::new(&table, &table), Ok)?;
            if let Some(file) = other {
                let cause = "a saved collision with colours or helicities has both its beams";
                let is_single = collision.companion_tables().next().is_none();
                ensure!(is_single, Argument, "{cause}: give its card instead");
                let settings = collision.settings();
                collision = Collision::new(&table, &Table::open(file)?)?.with_settings(settings)?;
            }
            Study::from(collision)
        };
        let second = study.collision().tables()[1].hadron();
        if let Some(replaced) = replaced.filter(|&hadron| hadron != second) {
            note_once(format!("the second beam is the {second} of --other, not the {replaced}"));
        }
        study.set_folder.clone_from(&self.keys.pdf);
        tell_notes(&study.collision().notes());
        Ok(study)
    }

    /// `None` for a saved file.
    pub fn card(&self) -> Result<Option<Card>> {
        self.saved_file().is_none().then(|| self.read_card()).transpose()
    }

    /// The unpolarised PDF as the model used it.
    pub fn pdf_of(&self, table: &Table) -> Result<Pdf> {
        format_1::pdf(&table.dpd(), self.keys.pdf.as_deref())
    }

    fn saved_file(&self) -> Option<&Path> {
        self.file.as_deref().filter(|file| Saved::recognizes(file))
    }

    /// The card in the file, or else the one that the flags stand for.
    fn read_card(&self) -> Result<Card> {
        let flags = [("pdf", &self.keys.pdf), ("order", &self.keys.order)].into_iter();
        let mut given = flags.filter_map(|(key, value)| Some((key, value.as_ref()?)));
        let Some(file) = &self.file else {
            return card_with(&given.map(|(key, value)| card_line(key, value)).collect::<String>());
        };
        let name = file.display();
        if let Some((key, _)) = given.next() {
            let cure = format!("set the key {key} in {name}");
            return Err(error!(Argument, "--{key} stands in for a card: {cure}"));
        }
        let is_set = !file.is_file() && Pdf::from_lhapdf(&name.to_string(), 0).is_ok();
        ensure!(!is_set, Argument, "{name} is a PDF set, not a card: write --pdf {name}");
        let is_empty = file.metadata().is_ok_and(|file| file.is_file() && file.len() == 0);
        if is_empty && !has_ending(file, &["toml"]) {
            note_once(format!("{name} is empty, and is taken for a card with all defaults"));
        }
        let card = Card::open(file);
        let is_other = card.is_err() && has_no_keys(file);
        ensure!(
            !is_other,
            Argument,
            "{name} is no run card or saved DPD; points go after --points"
        );
        card
    }
}

impl KeyFlags {
    /// Flags cannot change a saved DPD; --pdf only tells where an old file's set is now.
    fn check(&self, table: &Table) -> Result<()> {
        let check = |own: &str, given: &str| {
            let (agrees, cure) = (given.eq_ignore_ascii_case(own), "build another file");
            ensure!(agrees, Argument, "it was built with {own:?}, not {given:?}: {cure}");
            Ok(())
        };
        if let Some(set) = &self.pdf {
            let given = card_with(&card_line("pdf", set))?.pdf;
            check(&format_1::pdf_name(&table.dpd()), given.name())?;
        }
        let own = table.setup().theory.order().to_string();
        self.order.as_ref().map_or(Ok(()), |order| check(&own, order))
    }
}

/// The user wrote no card, so its line numbers would only confuse.
pub fn card_with(lines: &str) -> Result<Card> {
    lines.parse().map_err(|error: Error| Error::new(error.kind(), error.cause()))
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

/// For what integrates over y, or plots against it.
pub fn require_y_grid(setup: &Setup) -> Result<()> {
    let [y, y_max] = setup.y.range();
    ensure!(y != y_max, Argument, "this DPD has only y = {y:?}: give its card a grid in y");
    Ok(())
}

/// For beams that `source` states, and that replace those of the card's collision.
pub fn tell_other_beams(collision: &Collision, beams @ [a, b]: [Hadron; 2], source: &str) {
    if beams != collision.tables().map_each(Table::hadron) {
        note_once(format!("the beams are {a} on {b}, as {source} states"));
    }
}
