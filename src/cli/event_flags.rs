//! The flags of all commands that read event files: the DPD, the events' PDFs and their scales.

use std::path::Path;

use clap::Args;

use crate::cli::input::{Input, KeyFlags, tell_notes};
use crate::cli::points::flags::positive;
use crate::collision::Collision;
use crate::error::Result;
use crate::pdf::Pdf;
use crate::study::Study;

/// Those that give each scattering its scale.
pub const SCALE_FLAGS: [&str; 2] = ["--mu1", "--mu2"];

#[derive(Args)]
pub struct EventFlags {
    #[command(flatten)]
    keys: KeyFlags,
    /// Divide by the LHAPDF set that made the events [default: the DPD's own PDFs]
    #[arg(long, value_name = "SET")]
    pub generator_pdf: Option<String>,
    /// The scale of the first scattering [default: each event's own]
    #[arg(long, value_name = "GEV", value_parser = positive)]
    pub mu1: Option<f64>,
    /// The scale of the second scattering [default: each event's own]
    #[arg(long, value_name = "GEV", value_parser = positive)]
    pub mu2: Option<f64>,
    /// y_min = b0/(FACTOR min(mu1, mu2)) [default: as in the card, or 1]
    #[arg(long, value_name = "FACTOR")]
    nu_factor: Option<f64>,
}

impl EventFlags {
    /// That of a card or saved file, or else of the flags.
    pub fn study(&self, file: Option<&Path>) -> Result<Study> {
        let study = Input { file: file.map(Into::into), keys: self.keys.clone() }.study(None)?;
        let Some(nu_factor) = self.nu_factor else { return Ok(study) };
        let mut settings = study.collision().settings();
        settings.nu_factor = nu_factor;
        settings.y_min = None;
        study.with_settings(settings)
    }

    /// The collision with the PDFs by which events are divided.
    pub fn with_generator_pdf(&self, mut collision: Collision) -> Result<Collision> {
        if let Some(set) = &self.generator_pdf {
            collision.set_pdfs([&Pdf::from_lhapdf(set, 0)?; 2])?;
            tell_notes(collision.note_on_users_pdfs().as_slice());
        }
        Ok(collision)
    }
}
