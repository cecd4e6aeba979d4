//! What the Python extension needs beyond the Rust interface. None of it is part of that interface.

use crate::dpd::Dpd;
use crate::error::{Result, error};
use crate::pdf::Pdf;
use crate::pdf::sampled::Sampled;
use crate::qcd::{Parton, Scale};
use crate::table::Table;

/// Sets `out[i] = value(i)` on the library's threads, in tasks of `chunk` points.
pub fn fill_with<T: Send>(
    out: &mut [T],
    chunk: usize,
    value: impl Fn(usize) -> Result<T> + Sync,
) -> Result<()> {
    crate::compute::fill_with(out, chunk, value)
}

/// A pair's values where they lie, by x1, x2 and y; `None` if one of the two is not active.
pub fn node_values(dpd: &Dpd, pair: [Parton; 2]) -> Result<Option<&[f64]>> {
    dpd.plane(pair)
}

/// Whether two tables differ at most in hadron and boundary.
pub fn are_one_table(a: &Table, b: &Table) -> bool {
    a.shares_cells_with(b)
}

/// All that a PDF evolves from. An LHAPDF set would give way to samples of it.
pub fn pdf_to_text(pdf: &Pdf) -> Result<String> {
    let sampled = Sampled::of(pdf, &pdf.theory()?, Scale::new(pdf.starting_scale(), 3), 0.0)?;
    toml::to_string(&sampled).map_err(|error| error!(Internal, "{error}"))
}

/// The PDF of [`pdf_to_text`].
pub fn pdf_from_text(text: &str) -> Result<Pdf> {
    let sampled: Sampled = toml::from_str(text).map_err(|e| error!(Format, "{}", e.message()))?;
    sampled.pdf().cloned()
}
