use clap::Args;

use crate::cli::input::{Input, Kind};
use crate::cli::output::{Cell, Format};
use crate::dpd::{Boundary, Origin};
use crate::error::Result;
use crate::qcd::Polarization::{Longitudinal, Transverse};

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
            Kind::SavedTable if beam.table.is_compact() => "a saved compact table",
            Kind::SavedTable => "a saved table",
        };
        let (dpd, setup) = (&beam.dpd, beam.dpd.setup());
        let (Origin { pdf, model, .. }, scales) = (dpd.origin(), dpd.scales());
        let parton = |n: usize| format!("{} at {}", setup.polarizations[n], scales[n]);
        let mut rows = vec![
            ("source", kind.to_owned()),
            ("beam", dpd.hadron().to_string()),
            ("PDF", if pdf.is_empty() { "none" } else { pdf }.into()),
            ("model", dpd.source().map_or_else(|_| model.clone(), ToString::to_string)),
            ("theory", setup.theory.to_string()),
            ("parton 1", parton(0)),
            ("parton 2", parton(1)),
            ("x1 grid", setup.x[0].to_string()),
            ("x2 grid", setup.x[1].to_string()),
            ("y grid", setup.y.to_string()),
            ("values", format!("{:.1} MB", dpd.memory() as f64 / 1e6)),
        ];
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
        rows.push((
            "tolerance",
            format!("{:e} for 99% of the table's values", beam.table.tolerance()),
        ));
        let boundary = match (dpd.source(), dpd.boundary()) {
            (Err(why), _) => format!("grid, with no direct values: {why}"),
            (Ok(_), Boundary::Direct) => "direct".into(),
            (Ok(_), _) => "grid".into(),
        };
        rows.push(("boundary", boundary));
        self.format.print(&["setting", "value"], rows.len(), |i| {
            vec![Cell::text(rows[i].0), Cell::text(&rows[i].1)]
        })
    }
}
