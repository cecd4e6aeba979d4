use chebdpd::Polarization::{Longitudinal, Transverse};
use chebdpd::Result;
use clap::Args;

use crate::cli::input::{Input, Kind};
use crate::cli::output::{Cell, Format};

/// Describe a card or a saved file, with all defaults filled in
#[derive(Args)]
#[command(after_help = "Examples:
  chebdpd info dpd.toml
  chebdpd info --pdf CT18NNLO --json")]
pub struct Info {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    format: Format,
}

impl Info {
    pub fn run(&self) -> Result<()> {
        let beam = self.input.open()?;
        let kind = match beam.kind {
            Kind::Card(_) if self.input.file.is_none() => "the default card",
            Kind::Card(_) => "a run card",
            Kind::SavedDpd => "a saved DPD",
            Kind::SavedTable => "a saved table",
        };
        let description = beam.dpd.to_string();
        let settings = description.lines().filter_map(|line| line.split_once("  "));
        let mut rows = vec![("source", kind.to_owned())];
        rows.extend(settings.map(|(name, value)| (name, value.trim().to_owned())));

        let setup = beam.dpd.setup();
        let lowered = setup.polarizations.iter().find(|p| p.highest_order() < setup.theory.order());
        rows.extend(
            lowered.map(|p| ("note", format!("{p} partons evolve at {}", p.highest_order()))),
        );
        if let Kind::Card(card) = &beam.kind {
            let model = &card.model;
            let pdfs =
                [(Longitudinal, &model.longitudinal_pdf), (Transverse, &model.transverse_pdf)];
            let lacking =
                pdfs.iter().find(|(p, pdf)| setup.polarizations.contains(p) && pdf.is_none());
            rows.extend(
                lacking.map(|(p, _)| ("note", format!("no intrinsic part without {p}_pdf"))),
            );
        }
        let [low, high] = beam.table.mu_range();
        let flavors = beam.nf.map_or("the active".into(), |nf| nf.to_string());
        let budget = beam.table.budget() as f64 / 1e6;
        rows.push((
            "table",
            format!("{low} to {high} GeV with {flavors} flavours, in at most {budget} MB"),
        ));
        self.format.print(&["setting", "value"], rows.len(), |i| {
            vec![Cell::text(rows[i].0), Cell::text(&rows[i].1)]
        })
    }
}
