//! Files of format 1 have no source. What the command needs is in the words of their origin.

use crate::chebyshev::Grid;
use crate::cli::input::card;
use crate::dpd::Dpd;
use crate::error::Result;
use crate::pdf::Pdf;
use crate::qcd::Polarization;

pub fn mu0(dpd: &Dpd) -> Option<f64> {
    dpd.origin().model.split(", ").find_map(|part| part.strip_prefix("mu0 = ")?.parse().ok())
}

pub fn is_intrinsic(dpd: &Dpd) -> bool {
    dpd.origin().model.starts_with("intrinsic:")
}

pub fn unpolarized_set(dpd: &Dpd) -> &str {
    dpd.origin().pdf.split("; intrinsic: ").next().unwrap_or_default()
}

/// The PDF as the model used it, from the set of that name or else from `folder`.
pub fn pdf(dpd: &Dpd, folder: Option<&str>) -> Result<Pdf> {
    let setup = dpd.setup();
    let mut card =
        card(None, Some(folder.unwrap_or(unpolarized_set(dpd))), None).map_err(|error| {
            error.within("the saved file does not hold its PDF, so give its folder with --pdf")
        })?;
    if card.pdf.name() == "Les Houches" {
        return Pdf::les_houches(&setup.theory, &Grid::named_x("pdf")?, Polarization::Unpolarized);
    }
    card.model.mu0 = mu0(dpd);
    card.setup = setup.clone();
    card.evolved_pdf()
}
