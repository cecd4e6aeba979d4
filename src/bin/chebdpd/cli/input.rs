//! The DPD that a command works on: from a card, a saved file or the built-in input.

use std::path::{Path, PathBuf};

use chebdpd::{Card, Dpd, Grid, Pdf, Polarization, Result, Saved, Scale, Setup, Table};
use clap::Args;

use crate::cli::points::Point;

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

    /// Without building a card's DPD.
    pub fn pdf_and_setup(&self) -> Result<(Pdf, Setup)> {
        if self.file.as_ref().is_some_and(Saved::recognizes) {
            let beam = self.open()?;
            return Ok((beam.pdf()?, beam.dpd.setup().clone()));
        }
        let card = card(self.file.as_deref(), self.pdf.as_deref(), self.order.as_deref())?;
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
    set: Option<String>,
}

#[derive(Clone)]
pub enum Kind {
    Card(Box<Card>),
    SavedDpd,
    SavedTable,
}

impl Beam {
    pub fn open(file: Option<&Path>, set: Option<&str>, order: Option<&str>) -> Result<Self> {
        let (table, kind) = match file {
            Some(file) if Saved::recognizes(file) => {
                let (table, kind) = match Saved::load(file)? {
                    Saved::Table(table) => (table, Kind::SavedTable),
                    _ => (Table::open(file)?, Kind::SavedDpd),
                };
                check_flags(&table.dpd(), set, order).map_err(|e| e.within(file.display()))?;
                (table, kind)
            }
            _ => {
                let card = card(file, set, order)?;
                (card.table()?, Kind::Card(Box::new(card)))
            }
        };
        let nf = match &kind {
            Kind::Card(card) => card.nf,
            Kind::SavedDpd | Kind::SavedTable => fixed_nf(&table)?,
        };
        Ok(Self { dpd: table.dpd(), table, nf, kind, set: set.map(Into::into) })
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

    /// For what integrates over y, or plots against it.
    pub fn require_y_grid(&self) -> Result<()> {
        match self.dpd.setup().y.range() {
            [y, y_max] if y == y_max => {
                Err(mistake!("this DPD has only y = {y:?}: give its card a grid in y"))
            }
            _ => Ok(()),
        }
    }

    /// Where the model starts, if the DPD is the model's.
    pub fn mu0(&self) -> Option<f64> {
        self.dpd
            .origin()
            .model
            .split(", ")
            .find_map(|part| part.strip_prefix("mu0 = ")?.parse().ok())
    }

    pub fn is_polarized(&self) -> bool {
        self.dpd.setup().polarizations != [Polarization::Unpolarized; 2]
    }

    /// The unpolarised PDF as the model used it. A saved file has only its name.
    pub fn pdf(&self) -> Result<Pdf> {
        if let Kind::Card(card) = &self.kind {
            return card.evolved_pdf();
        }
        let setup = self.dpd.setup();
        let name = self.set.as_deref().unwrap_or(unpolarized_set(&self.dpd));
        let mut card = card(None, Some(name), None).map_err(|error| {
            error.within("the saved file does not hold its PDF, so give its folder with --pdf")
        })?;
        if card.pdf.name() == "Les Houches" {
            let grid = Grid::named_x("pdf")?;
            return Pdf::les_houches(&setup.theory, &grid, Polarization::Unpolarized);
        }
        card.model.mu0 = self.mu0();
        card.setup = setup.clone();
        card.evolved_pdf()
    }
}

fn unpolarized_set(dpd: &Dpd) -> &str {
    dpd.origin().pdf.split(';').next().unwrap_or_default()
}

/// Flags cannot change a saved DPD; --pdf only tells where its set is now.
fn check_flags(saved: &Dpd, set: Option<&str>, order: Option<&str>) -> Result<()> {
    let own = [unpolarized_set(saved).to_owned(), saved.setup().theory.order().to_string()];
    let set = set.map(|set| card(None, Some(set), None)).transpose()?;
    let given = [set.as_ref().map(|card| card.pdf.name()), order];
    for (own, given) in own.iter().zip(given) {
        if let Some(given) = given.filter(|given| !given.eq_ignore_ascii_case(own)) {
            return Err(mistake!("it was built with {own:?}, not {given:?}: build another file"));
        }
    }
    Ok(())
}

/// The card in a file, or else the one that the flags stand for.
pub fn card(file: Option<&Path>, set: Option<&str>, order: Option<&str>) -> Result<Card> {
    let flags = [("pdf", set), ("order", order)].into_iter();
    let mut given = flags.filter_map(|(key, value)| Some((key, value?)));
    if let Some(file) = file {
        let name = file.display();
        if let Some((key, _)) = given.next() {
            return Err(mistake!("--{key} stands in for a card: set the key {key} in {name}"));
        }
        let is_set = !file.is_file() && Pdf::from_lhapdf(&name.to_string(), 0).is_ok();
        if is_set {
            return Err(mistake!("{name} is a PDF set, not a card: write --pdf {name}"));
        }
        return Card::open(file).map_err(|error| {
            let has_no_keys =
                chebdpd::text::read(file, 1 << 20).is_ok_and(|t| !t.is_empty() && !t.contains('='));
            if has_no_keys {
                return mistake!("{name} is no run card or saved DPD; points go after --points");
            }
            error
        });
    }
    let text: String = given.map(|(key, value)| card_line(key, value)).collect();
    // The user wrote no card, so its line numbers would only confuse.
    text.parse().map_err(|error: chebdpd::Error| {
        let message = error.to_string();
        let cause = message.split_once("): ").map_or(&*message, |(_, cause)| cause);
        chebdpd::Error::new(error.kind(), cause)
    })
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
