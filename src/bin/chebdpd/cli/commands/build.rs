use std::path::{Path, PathBuf};

use chebdpd::{Parton, Result, Saved};
use clap::Args;

use crate::cli::input::Input;
use crate::cli::output::{tell, unwritable};

/// Build a DPD or a table, and save it
#[derive(Args)]
#[command(after_help = "\
Programs and the other commands open the file in place of the card. It needs no PDF set, and
processes that open it share its memory.

Examples:
  chebdpd build dpd.toml -o proton.cdpd
  chebdpd build dpd.toml --prepare u,dbar -o ww.cdpd")]
pub struct Build {
    #[command(flatten)]
    input: Input,
    /// The file to write
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// Save a table; implied if the card sets table.mu_range or table.nf
    #[arg(long)]
    table: bool,
    /// Save a table with the pairs of these partons, or of "all", ready
    #[arg(long, value_name = "PARTONS", value_parser = parton_list, allow_hyphen_values = true)]
    prepare: Option<PartonList>,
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
        if !Path::new(".").join(path).parent().is_some_and(Path::is_dir) {
            return Err(unwritable(path, "its folder does not exist"));
        }
        if path.metadata().is_ok_and(|file| file.len() > 0) && !Saved::recognizes(path) {
            return Err(unwritable(path, "it exists, and is not a saved DPD or table"));
        }
        let beam = self.input.open()?;
        if let Some(PartonList(partons)) = &self.prepare {
            beam.table.prepare([partons; 2].map(Vec::as_slice))?;
        }
        // A file with the DPD alone would lose these settings.
        let customized = beam.nf.is_some() || beam.table.mu_range() != [1.0, 1e4];
        let as_table = self.table || self.prepare.is_some() || customized;
        if as_table { beam.table.save(path) } else { beam.dpd.save(path) }?;
        let kind = if as_table { "table" } else { "DPD" };
        let size = path.metadata().map_or(0, |file| file.len()) as f64 / 1e6;
        tell(format_args!("wrote the {kind} {} ({size:.1} MB)", path.display()));
        Ok(())
    }
}
