use clap::Args;

use crate::cli::input::{Input, Opened};
use crate::cli::output::{Cell, Format};
use crate::dpd::Origin;
use crate::error::Result;
use crate::qcd::Polarization::{Longitudinal, Transverse};
use crate::source::Parts;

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
        let opened = self.input.open()?;
        let table = &opened.table;
        let kind = match (&opened.card, &opened.saved_collision) {
            (Some(_), _) if self.input.file.is_none() => "the default card",
            (Some(_), _) => "a run card",
            (_, Some(_)) if table.is_compact() => "a saved compact collision",
            (_, Some(_)) => "a saved collision",
            _ if opened.is_saved_dpd => "a saved DPD",
            _ if table.is_compact() => "a saved compact table",
            _ => "a saved table",
        };
        let dpd = table.dpd();
        let setup = dpd.setup();
        let Origin { pdf, model, .. } = dpd.origin();
        let parton = |n: usize| format!("{} at {}", setup.polarizations[n], dpd.scales()[n]);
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
        rows.extend(setup.colour_in_words().map(|colour| ("colour", colour)));
        let lowered = setup.polarizations.iter().find(|p| p.highest_order() < setup.theory.order());
        rows.extend(
            lowered.map(|p| ("note", format!("{p} partons evolve at {}", p.highest_order()))),
        );
        let has_intrinsic = dpd.source().is_ok_and(|source| source.has(Parts::Intrinsic));
        if let Some(card) = opened.card.as_ref().filter(|_| !has_intrinsic) {
            let model = &card.model;
            let pdfs =
                [(Longitudinal, &model.longitudinal_pdf), (Transverse, &model.transverse_pdf)];
            let lacking =
                pdfs.iter().find(|(p, pdf)| setup.polarizations.contains(p) && pdf.is_none());
            rows.extend(
                lacking.map(|(p, _)| ("note", format!("no intrinsic part without {p}_pdf"))),
            );
        }
        let [low, high] = table.mu_range();
        let flavors = table.fixed_nf().map_or("the active".into(), |nf| nf.to_string());
        let budget = table.budget() as f64 / 1e6;
        rows.push((
            "table",
            format!("{low} to {high} GeV with {flavors} flavours, in at most {budget} MB"),
        ));
        rows.push(("tolerance", format!("{:e} for 99% of the table's values", table.tolerance())));
        let boundary = match dpd.source() {
            Ok(_) => dpd.boundary().to_string(),
            Err(why) => format!("grid, with no direct values: {why}"),
        };
        rows.push(("boundary", boundary));
        if setup.y.len() > 1 {
            rows.extend(collision_rows(&opened));
        }
        let row = |i: usize| vec![Cell::text(rows[i].0), Cell::text(&rows[i].1)];
        self.format.print(&["setting", "value"], rows.len(), &row)
    }
}

fn collision_rows(opened: &Opened) -> Vec<(&'static str, String)> {
    let second_beam = match (&opened.card, &opened.saved_collision) {
        (Some(card), _) => card.second_beam.to_string(),
        (_, Some(collision)) => {
            let dpd = collision.tables()[1].dpd();
            let [a, b] = dpd.setup().polarizations;
            format!("{} with {a} and {b} partons, from {}", dpd.hadron(), dpd.origin().pdf)
        }
        _ => "as the first".into(),
    };
    let settings = opened.collision_settings();
    let rule = format!("b0/(nu_factor min(mu1, mu2)) with nu_factor = {}", settings.nu_factor);
    let scale = settings.subtraction_scale.map_or("min(mu1, mu2)".into(), |mu| format!("{mu} GeV"));
    let mut rows = vec![
        ("second beam", second_beam),
        ("y_min", settings.y_min.map_or(rule, |y| format!("{y}/GeV"))),
        ("subtraction scale", scale),
        ("odd events", settings.odd_events.to_string()),
    ];
    let (has_helicities, is_colourless, sqrt_s) = match (&opened.card, &opened.saved_collision) {
        (Some(card), _) => (card.helicities, card.colourless, card.sqrt_s),
        (_, Some(saved)) => (saved.has_helicities(), saved.is_colourless(), saved.sqrt_s()),
        _ => (false, false, None),
    };
    rows.extend(sqrt_s.map(|energy| ("sqrt_s", format!("{energy} GeV"))));
    rows.extend(has_helicities.then(|| ("helicities", "taken into account".into())));
    let family = settings.family.map_or("all families".into(), |one| format!("the {one} alone"));
    rows.extend(is_colourless.then_some(("colourless", family)));
    rows
}
