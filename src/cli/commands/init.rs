use std::path::{Path, PathBuf};

use clap::Args;

use crate::card::resembles_card;
use crate::cli::input::{ORDERS, card_line, card_with};
use crate::cli::output::{note, write_file};
use crate::error::{Result, ensure};
use crate::file::output::require_replaceable;

/// Write a commented run card
#[derive(Args)]
#[command(after_help = "Examples:
  chebdpd init
  chebdpd init ct18.toml --pdf CT18NNLO --order NLO")]
pub struct Init {
    /// The card to write, or - for standard output
    #[arg(default_value = "dpd.toml")]
    file: PathBuf,
    /// The LHAPDF set to put in the card
    #[arg(long, value_name = "SET")]
    pdf: Option<String>,
    /// The order to put in the card
    #[arg(long, value_parser = ORDERS, ignore_case = true)]
    order: Option<String>,
    /// Replace an existing card
    #[arg(long)]
    force: bool,
}

impl Init {
    pub fn run(&self) -> Result<()> {
        if self.file != Path::new("-") {
            require_replaceable(&self.file, "a run card", resembles_card)?;
            let is_free = self.force || !self.file.is_file();
            ensure!(is_free, Argument, "{} exists; --force replaces it", self.file.display());
        }
        let mut card = include_str!("card.toml").replace("\r\n", "\n");
        if let Some(set) = &self.pdf {
            // The card may be meant for another machine, so this is no error.
            if let Err(error) = card_with(&card_line("pdf", set)) {
                note(error);
            }
            card = card
                .replace("# pdf = \"les_houches\"\n", &card_line("pdf", &self.seen_from_card(set)));
        }
        if let Some(order) = &self.order {
            card = card.replace("# order = \"NNLO\"\n", &card_line("order", &order.to_uppercase()));
        }
        write_file(&self.file, &card)
    }

    /// A relative folder would mean another one in a card that lies elsewhere.
    fn seen_from_card(&self, set: &str) -> String {
        let elsewhere = self.file.parent().is_some_and(|folder| folder != Path::new(""));
        let is_folder =
            Path::new(set).is_dir() || Path::new(set).parent().is_some_and(Path::is_dir);
        let absolute = std::path::absolute(set).ok().filter(|_| elsewhere && is_folder);
        absolute.map_or_else(|| set.into(), |path| path.to_string_lossy().into())
    }
}
