//! What a DPD's source tells. A file of format 1 has no source, and tells it in the words of its
//! origin, which are read here alone.

use std::path::Path;

use crate::card::set_named;
use crate::chebyshev::Grid;
use crate::dpd::Dpd;
use crate::error::Result;
use crate::pdf::Pdf;
use crate::qcd::Polarization;

/// Where the model starts, if the DPD is the model's.
pub fn mu0(dpd: &Dpd) -> Option<f64> {
    if let Ok(source) = dpd.source() {
        return source.mu0();
    }
    dpd.origin().model.split(", ").find_map(|part| part.strip_prefix("mu0 = ")?.parse().ok())
}

#[cfg(feature = "cli")]
pub fn lacks_splitting(dpd: &Dpd) -> bool {
    match dpd.source() {
        Ok(source) => !source.has(crate::source::Parts::Splitting),
        Err(_) => dpd.origin().model.starts_with("intrinsic:"),
    }
}

/// The name of the unpolarised PDF.
pub fn pdf_name(dpd: &Dpd) -> String {
    let in_words = dpd.origin().pdf.split("; intrinsic: ").next().unwrap_or_default();
    dpd.pdf().map_or_else(|_| in_words.into(), |pdf| pdf.name().into())
}

/// The unpolarised PDF as the model used it. For format 1 it is made again, from the set in
/// `folder` or else from the set of its name.
pub fn pdf(dpd: &Dpd, folder: Option<&str>) -> Result<Pdf> {
    if let Ok(source) = dpd.source() {
        return source.pdf();
    }
    let set = set_named(Path::new(""), folder.unwrap_or(&pdf_name(dpd))).map_err(|error| {
        error.within("the saved file does not hold its PDF, so give its folder with --pdf")
    })?;
    let theory = &dpd.setup().theory;
    let Some(set) = set else {
        return Pdf::les_houches(theory, &Grid::named_x("pdf")?, Polarization::Unpolarized);
    };
    set.for_model(theory, dpd.setup().smallest_x(), mu0(dpd).unwrap_or(set.default_mu0()))
}
