use std::path::PathBuf;

use clap::Args;

use crate::cli::input::Input;
use crate::cli::output::{require_folder, tell, unwritable};
use crate::cli::points::flags::{positive, range};
use crate::error::Result;
use crate::file::Saved;
use crate::qcd::Parton;
use crate::table::Table;

/// Build a DPD or a table, and save it
#[derive(Args)]
#[command(after_help = "\
Programs and the other commands open the file in place of the card. It needs no PDF set, and
processes that open it share its memory.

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
    /// Save a table; implied by the flags below, and by the card's table.mu_range, nf or tolerance
    #[arg(long)]
    table: bool,
    /// Save a table with the pairs of these partons, or of "all", ready
    #[arg(long, value_name = "PARTONS", value_parser = parton_list, allow_hyphen_values = true)]
    prepare: Option<PartonList>,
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

#[derive(Clone)]
struct PartonList(Vec<Parton>);

fn parton_list(text: &str) -> Result<PartonList> {
    if text.eq_ignore_ascii_case("all") {
        return Ok(PartonList(Parton::ALL.into()));
    }
    text.split(',').map(str::parse).collect::<Result<_>>().map(PartonList)
}

impl Build {
    pub fn run(&self) -> Result<()> {
        let path = &self.output;
        // Both are better known before minutes of work.
        require_folder(path)?;
        if path.metadata().is_ok_and(|file| file.len() > 0) && !Saved::recognizes(path) {
            return Err(unwritable(path, "it exists, and is not a saved DPD or table"));
        }
        let beam = self.input.open()?;
        let mut table = match self.mu_range {
            Some(range) => beam.table_over(range, beam.nf)?,
            None => beam.table.clone(),
        };
        if let Some(tolerance) = self.tolerance {
            table = table.with_tolerance(tolerance)?;
        }
        if let Some(PartonList(partons)) = &self.prepare {
            table.prepare([partons; 2].map(Vec::as_slice))?;
        }
        if self.compact {
            table = table.compact()?;
        }
        // A file with the DPD alone would lose these settings.
        let is_usual = beam.nf.is_none()
            && table.mu_range() == [1.0, 1e4]
            && table.tolerance() == Table::DEFAULT_TOLERANCE;
        let kind = match table.is_compact() {
            true => "compact table",
            false if self.table || self.prepare.is_some() || !is_usual => "table",
            false => "DPD",
        };
        if kind == "DPD" { beam.dpd.save(path) } else { table.save(path) }?;
        let size = path.metadata().map_or(0, |file| file.len()) as f64 / 1e6;
        tell(format_args!("wrote the {kind} {} ({size:.1} MB)", path.display()));
        Ok(())
    }
}
