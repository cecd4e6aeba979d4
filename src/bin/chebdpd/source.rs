//! The DPD that a command works on: from a card, a saved file or the built-in input.

use std::path::{Path, PathBuf};

use chebdpd::{Card, Dpd, Grid, Pdf, Polarization, Result, Saved, Scale, Table, Theory};
use clap::Args;

pub const ORDERS: [&str; 3] = ["LO", "NLO", "NNLO"];

#[derive(Args)]
pub struct Input {
    /// A run card, or a saved DPD or table [default: the built-in input]
    pub file: Option<PathBuf>,
    /// Instead of a card: an LHAPDF set. With a saved file: where its set is now
    #[arg(long, value_name = "SET")]
    pub pdf: Option<String>,
    /// Instead of a card: the order of evolution
    #[arg(long, value_parser = ORDERS, ignore_case = true, conflicts_with = "file")]
    pub order: Option<String>,
}

impl Input {
    pub fn open(&self) -> Result<Source> {
        Source::open(self.file.as_deref(), self.pdf.as_deref(), self.order.as_deref())
    }

    /// Without building a card's DPD.
    pub fn pdf_and_theory(&self) -> Result<(Pdf, Theory)> {
        if self.file.as_ref().is_some_and(Saved::recognizes) {
            let source = self.open()?;
            return Ok((source.pdf()?, source.dpd.setup().theory));
        }
        let card = card(self.file.as_deref(), self.pdf.as_deref(), self.order.as_deref())?;
        Ok((card.evolved_pdf()?, card.setup.theory))
    }
}

/// A card's line that sets a key to some text.
pub fn card_line(key: &str, value: &str) -> String {
    format!("{key} = {}\n", toml::Value::from(value))
}

pub struct Source {
    pub dpd: Dpd,
    /// Makes nothing until it is asked for a value.
    pub table: Table,
    /// The flavours at all scales, if the card or the table fixes them.
    pub nf: Option<usize>,
    pub kind: Kind,
    set: Option<String>,
}

pub enum Kind {
    Card(Box<Card>),
    SavedDpd,
    SavedTable,
}

impl Source {
    pub fn open(file: Option<&Path>, set: Option<&str>, order: Option<&str>) -> Result<Self> {
        let (table, kind) = match file {
            Some(file) if Saved::recognizes(file) => match Saved::load(file)? {
                Saved::Table(table) => (table, Kind::SavedTable),
                _ => (Table::open(file)?, Kind::SavedDpd),
            },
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

    pub fn scale(&self, mu: f64, nf: Option<usize>) -> Scale {
        self.dpd.setup().theory.scale_with(mu, nf.or(self.nf))
    }

    /// The unpolarised PDF as the model used it. A saved file has only its name.
    pub fn pdf(&self) -> Result<Pdf> {
        if let Kind::Card(card) = &self.kind {
            return card.evolved_pdf();
        }
        let (origin, setup) = (self.dpd.origin(), self.dpd.setup());
        let name = self.set.as_deref().or(origin.pdf.split(';').next()).unwrap_or_default();
        let mut card = card(None, Some(name), None).map_err(|error| {
            error.within("the saved file does not hold its PDF, so name that with --pdf")
        })?;
        if card.pdf.name() == "Les Houches" {
            let grid = Grid::named_x("pdf")?;
            return Pdf::les_houches(&setup.theory, &grid, Polarization::Unpolarized);
        }
        let mu0 = origin.model.split(", ").find_map(|part| part.strip_prefix("mu0 = "));
        card.model.mu0 = mu0.and_then(|mu0| mu0.parse().ok());
        card.setup = setup.clone();
        card.evolved_pdf()
    }
}

/// The card in a file, or else the one that the flags stand for.
fn card(file: Option<&Path>, set: Option<&str>, order: Option<&str>) -> Result<Card> {
    match (file, set) {
        (Some(file), Some(_)) => Err(mistake!(
            "--pdf stands in for a card: with {}, set the key pdf there",
            file.display()
        )),
        (Some(file), None) => Card::open(file),
        (None, _) => {
            let keys = [("pdf", set), ("order", order)];
            let text: String =
                keys.iter().filter_map(|&(key, value)| Some(card_line(key, value?))).collect();
            // The user wrote no card, so its line numbers would only confuse.
            text.parse().map_err(|error: chebdpd::Error| {
                let message = error.to_string();
                let cause = message.split_once("): ").map_or(&*message, |(_, cause)| cause);
                chebdpd::Error::new(error.kind(), cause)
            })
        }
    }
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
