use std::path::PathBuf;

use clap::Args;

use crate::card::Card;
use crate::cli::input::{Input, tell_notes};
use crate::cli::output::{note, require_savable, tell};
use crate::cli::points::flags::{positive, range};
use crate::collision::Collision;
use crate::error::Result;
use crate::file::output::require_apart;
use crate::file::{Saved, holds_dpd};
use crate::qcd::Parton;
use crate::study::sweep::table_over;
use crate::table::Table;

/// Build a DPD or a table, and save it
#[derive(Args)]
#[command(after_help = "\
Programs and the other commands open the file in place of the card. It needs no PDF set, and
processes that open it share its memory. It keeps the card's [collision], and the flags apply to
both beams.

Examples:
  chebdpd build dpd.toml -o proton.cdpd
  chebdpd build dpd.toml --prepare u,dbar -o ww.cdpd
  chebdpd build dpd.toml --compact --prepare u,c,dbar,sbar --mu-range 40:160 --tolerance 1e-3 -o ww.cdpd")]
pub struct Build {
    #[command(flatten)]
    input: Input,
    /// The file to write
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// Save a table; implied by the flags below, and by the card's [table] and [collision]
    #[arg(long)]
    table: bool,
    /// Save a table with the pairs of these partons, or of "all", ready
    #[arg(long, value_name = "PARTONS", value_parser = parton_list, allow_hyphen_values = true)]
    prepare: Option<Box<[Parton]>>,
    /// The table's scales, in GeV [default: the card's table.mu_range]
    #[arg(long, value_name = "FROM:TO", value_parser = range)]
    mu_range: Option<[f64; 2]>,
    /// The relative error that 99% of its values keep [default: the card's table.tolerance]
    #[arg(long, value_parser = positive)]
    tolerance: Option<f64>,
    /// Leave the DPD behind: a small file that has only the prepared partons
    #[arg(long, requires = "prepare")]
    compact: bool,
}

fn parton_list(text: &str) -> Result<Box<[Parton]>> {
    if text.eq_ignore_ascii_case("all") {
        return Ok(Parton::ALL.into());
    }
    text.split(',').map(str::parse).collect()
}

impl Build {
    pub fn run(&self) -> Result<()> {
        let path = &self.output;
        let card = self.input.card()?;
        require_savable(path, "a saved DPD or table", holds_dpd)?;
        // A saved file may be built anew in its own place, but an empty card is no saved file.
        let inputs = card.iter().flat_map(|card| [self.input.file.as_deref(), card.second_card()]);
        require_apart(path, inputs.flatten())?;
        let (table, collision) = match card {
            Some(card) if makes_collision(&card) => {
                let collision = card.collision()?;
                (collision.tables()[0].clone(), Some(collision))
            }
            Some(card) => (card.table()?, None),
            None => self.input.open().map(|opened| (opened.table, opened.saved_collision))?,
        };
        tell_notes(&collision.as_ref().map_or_else(|| table.notes(), Collision::notes));
        let kind = if let Some(collision) = collision.filter(|c| !c.is_plain()) {
            collision.with_tables(|tables| self.tables(tables))?.save(path)?;
            if self.compact || table.is_compact() { "compact collision" } else { "collision" }
        } else if self.asks_for_table() || !follows_from_dpd(&table)? {
            let [table, _] = self.tables([&table; 2])?;
            table.save(path)?;
            if table.is_compact() { "compact table" } else { "table" }
        } else {
            table.dpd().save(path)?;
            "DPD"
        };
        let size = path.metadata().map_or(0, |file| file.len()) as f64 / 1e6;
        tell(format_args!("wrote the {kind} {} ({size:.1} MB)", path.display()));
        Ok(())
    }

    fn asks_for_table(&self) -> bool {
        self.table || self.prepare.is_some() || self.mu_range.is_some() || self.tolerance.is_some()
    }

    /// As the flags ask for them. Beams that share a table go on sharing it.
    fn tables(&self, beams: [&Table; 2]) -> Result<[Table; 2]> {
        let is_shared = beams[0].shares_cells_with(beams[1]);
        let for_both = |make: &dyn Fn(usize) -> Result<Table>| -> Result<[Table; 2]> {
            let first = make(0)?;
            let second = if is_shared { first.in_hadron(beams[1].hadron()) } else { make(1)? };
            Ok([first, second])
        };
        let tables = for_both(&|n| self.with_range_and_tolerance(beams[n]))?;
        if let Some(partons) = &self.prepare {
            tables.iter().try_for_each(|table| table.prepare([partons; 2]))?;
        }
        if self.compact { for_both(&|n| tables[n].compact()) } else { Ok(tables) }
    }

    fn with_range_and_tolerance(&self, old: &Table) -> Result<Table> {
        let over = |range| table_over(old, range, old.fixed_nf());
        let table = self.mu_range.map_or_else(|| Ok(old.clone()), over)?;
        self.tolerance.map_or_else(|| Ok(table.clone()), |new| table.with_tolerance(new))
    }
}

/// A DPD at a single y makes none. Two cards may also name each other's saved files, and then
/// one of them must be built first.
fn makes_collision(card: &Card) -> bool {
    let missing = card.second_card().filter(|second| !second.exists());
    if let Some(second) = missing {
        note(format_args!(
            "{} does not exist, so this saves the first beam alone, and no [collision]",
            second.display()
        ));
    }
    missing.is_none() && card.setup.y.len() > 1
}

/// Whether a file with the DPD alone would open as the same table.
fn follows_from_dpd(table: &Table) -> Result<bool> {
    let settings = |t: &Table| (t.mu_range(), t.fixed_nf(), t.tolerance(), t.budget());
    Ok(!table.is_compact() && settings(&Saved::Dpd(table.dpd()).into_table()?) == settings(table))
}
