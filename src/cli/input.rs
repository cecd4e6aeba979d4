//! The DPD that a command works on: from a card, a saved file or the built-in input.

use std::path::{Path, PathBuf};

use clap::Args;

use crate::card::Card;
use crate::cli::format_1;
use crate::cli::output::tell_once;
use crate::cli::points::Point;
use crate::collision::{Collision, CollisionSettings};
use crate::dpd::{Boundary, Dpd};
use crate::error::{Error, Result, error};
use crate::file::{Contents, Saved};
use crate::pdf::Pdf;
use crate::qcd::{Polarization, Scale};
use crate::source::{Parts, Setup, Source};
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
    pub fn open(&self) -> Result<Beam> {
        Beam::open(self.file.as_deref(), self.pdf.as_deref(), self.order.as_deref())
    }

    /// `None` for a saved file.
    pub fn card(&self) -> Result<Option<Card>> {
        if self.file.as_ref().is_some_and(Saved::recognizes) {
            return Ok(None);
        }
        card(self.file.as_deref(), self.pdf.as_deref(), self.order.as_deref()).map(Some)
    }

    /// Without building a card's DPD.
    pub fn pdf_and_setup(&self) -> Result<(Pdf, Setup)> {
        let Some(card) = self.card()? else {
            let beam = self.open()?;
            return Ok((beam.pdf()?, beam.dpd.setup().clone()));
        };
        Ok((card.evolved_pdf()?, card.setup))
    }
}

/// A card's line that sets a key to some text.
pub fn card_line(key: &str, value: &str) -> String {
    format!("{key} = {}\n", toml::Value::from(value))
}

#[derive(Clone)]
pub struct Beam {
    pub dpd: Dpd,
    /// Makes nothing until it is asked for a value.
    pub table: Table,
    /// The flavours at all scales, if the card or the table fixes them.
    pub nf: Option<usize>,
    pub kind: Kind,
    /// The collision that its saved file holds, unless that is of this beam with itself.
    pub saved_collision: Option<Collision>,
    /// Where the set of a file of format 1 is.
    set: Option<String>,
}

#[derive(Clone)]
pub enum Kind {
    Card(Box<Card>),
    SavedDpd,
    SavedTable,
}

impl Beam {
    /// Tells the DPD's notes.
    pub fn open(file: Option<&Path>, set: Option<&str>, order: Option<&str>) -> Result<Self> {
        let beam = match file.filter(|file| Saved::recognizes(file)) {
            Some(file) => {
                let Contents { first, collision } = Contents::load(file)?;
                let kind =
                    if matches!(first, Saved::Dpd(_)) { Kind::SavedDpd } else { Kind::SavedTable };
                let beam = Self {
                    kind,
                    saved_collision: collision,
                    ..Self::of_table(first.into_table()?)?
                };
                beam.check_flags(set, order).map_err(|error| error.within(file.display()))?;
                Self { set: set.map(Into::into), ..beam }
            }
            None => Self::of_card(card(file, set, order)?)?,
        };
        beam.tell_notes();
        Ok(beam)
    }

    pub fn of_card(card: Card) -> Result<Self> {
        Ok(Self::with_card(card.table()?, card))
    }

    pub fn with_card(table: Table, card: Card) -> Self {
        Self {
            dpd: table.dpd(),
            table,
            nf: card.nf,
            kind: Kind::Card(Box::new(card)),
            saved_collision: None,
            set: None,
        }
    }

    pub fn of_table(table: Table) -> Result<Self> {
        Ok(Self {
            dpd: table.dpd(),
            nf: fixed_nf(&table)?,
            table,
            kind: Kind::SavedTable,
            saved_collision: None,
            set: None,
        })
    }

    pub fn tell_notes(&self) {
        self.dpd.notes().iter().for_each(|note| tell_once(format!("note: {note}")));
    }

    /// For a flag that builds the DPD anew.
    pub fn card(&self, flag: &str) -> Result<&Card> {
        match &self.kind {
            Kind::Card(card) => Ok(card),
            _ => Err(error!(
                Argument,
                "{flag} builds DPDs anew, so it needs the card and not a saved file"
            )),
        }
    }

    /// With another member of its set, if one is given.
    pub fn member(&self, member: Option<usize>) -> Result<Self> {
        member.map_or(Ok(self.clone()), |n| Self::of_card(self.card("--members")?.with_member(n)?))
    }

    pub fn collision_settings(&self) -> CollisionSettings {
        let saved = || self.saved_collision.as_ref().map(Collision::settings).unwrap_or_default();
        self.card("").map_or_else(|_| saved(), |card| card.collision_settings)
    }

    pub fn with_boundary(&self, boundary: Boundary) -> Result<Self> {
        let table = self.table.with_boundary(boundary)?;
        Ok(Self { dpd: table.dpd(), table, ..self.clone() })
    }

    /// For what needs all flavours at any scale.
    pub fn require_whole(&self) -> Result<()> {
        if self.table.is_compact() {
            return Err(error!(
                Argument,
                "a compact table has left its DPD behind: give its card instead"
            ));
        }
        Ok(())
    }

    /// A table like its own, for other scales or flavours.
    pub fn table_over(&self, mu_range: [f64; 2], nf: Option<usize>) -> Result<Table> {
        self.require_whole()?;
        let table = Table::new(&self.dpd, mu_range, nf)?.with_tolerance(self.table.tolerance())?;
        table.set_budget(self.table.budget())?;
        Ok(table)
    }

    pub fn conjugate(&self) -> Self {
        Self { dpd: self.dpd.conjugate(), table: self.table.conjugate(), ..self.clone() }
    }

    pub fn scale(&self, mu: f64, nf: Option<usize>) -> Scale {
        self.dpd.setup().theory.scale_with(mu, nf.or(self.nf))
    }

    pub fn scales(&self, point: &Point) -> [Scale; 2] {
        [0, 1].map(|n| self.scale(point.mu()[n], point.nf()[n]))
    }

    pub fn require_y_grid(&self) -> Result<()> {
        require_y_grid(self.dpd.setup())
    }

    /// Where the model starts, if the DPD is the model's.
    pub fn mu0(&self) -> Option<f64> {
        self.dpd.source().map_or_else(|_| format_1::mu0(&self.dpd), Source::mu0)
    }

    pub fn lacks_splitting(&self) -> bool {
        let of_source = |source: &Source| source.parts() == Some(Parts::Intrinsic);
        self.dpd.source().map_or_else(|_| format_1::is_intrinsic(&self.dpd), of_source)
    }

    pub fn is_polarized(&self) -> bool {
        self.dpd.setup().polarizations != [Polarization::Unpolarized; 2]
    }

    /// The unpolarised PDF as the model used it.
    pub fn pdf(&self) -> Result<Pdf> {
        let by_name = |_| format_1::pdf(&self.dpd, self.set.as_deref());
        self.dpd.source().map_or_else(by_name, Source::pdf)
    }

    /// Flags cannot change a saved DPD; --pdf only tells where an old file's set is now.
    fn check_flags(&self, set: Option<&str>, order: Option<&str>) -> Result<()> {
        let check = |own: &str, given: &str| {
            let differs =
                || error!(Argument, "it was built with {own:?}, not {given:?}: build another file");
            given.eq_ignore_ascii_case(own).then_some(()).ok_or_else(differs)
        };
        if set.is_some() {
            let own = self.dpd.pdf().map(|pdf| pdf.name().to_owned());
            let own = own.unwrap_or_else(|_| format_1::unpolarized_set(&self.dpd).into());
            check(&own, card(None, set, None)?.pdf.name())?;
        }
        order.map_or(Ok(()), |order| check(&self.dpd.setup().theory.order().to_string(), order))
    }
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
        return Card::open(file).map_err(|error| {
            let has_no_keys =
                crate::text::read(file, 1 << 20).is_ok_and(|t| !t.is_empty() && !t.contains('='));
            if has_no_keys {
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

/// The table's flavours, unless they are those that the theory has anyway.
fn fixed_nf(table: &Table) -> Result<Option<usize>> {
    let theory = table.dpd().setup().theory;
    for mu in table.mu_range() {
        if table.nf(mu)? != theory.scale(mu).nf {
            return table.nf(mu).map(Some);
        }
    }
    Ok(None)
}
