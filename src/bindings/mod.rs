//! What the C and Python interfaces need beyond the Rust one. None of it is part of that interface.
//!
//! Generic code is compiled in the crate that uses it, and the Python extension need not be
//! optimised. So its loops over points and nodes stand here, with their types fixed.

pub mod batch;

use std::borrow::Cow;
use std::ffi::CStr;
use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::chebyshev::Grid;
pub use crate::compute::interruptible;
use crate::compute::{CollectVec, require_memory};
use crate::dpd::Dpd;
use crate::error::{Result, error};
use crate::luminosity::Subprocess;
use crate::pdf::Pdf;
use crate::pdf::sampled::Sampled;
use crate::process::{LeptonCuts, Process};
use crate::qcd::{Parton, PartonId, Polarization, Scale, Theory};
use crate::source::Setup;
use crate::table::Table;

/// The paper of the method and this library, as BibTeX entries.
pub const CITATION: &CStr = match CStr::from_bytes_with_nul(BIBTEX.as_bytes()) {
    Ok(text) => text,
    Err(_) => panic!("its only NUL is the last byte"),
};

const BIBTEX: &str = concat!(
    r#"@article{arXiv:2305.04845,
  author = {Diehl, M. and Nagar, R. and Pl{\"o}{\ss}l, P. and Tackmann, F. J.},
  title = {{Evolution and interpolation of double parton distributions using Chebyshev grids}},
  eprint = {2305.04845},
  archivePrefix = {arXiv},
  primaryClass = {hep-ph},
  year = {2023}
}

@misc{chebdpd,
  author = {{The chebdpd contributors}},
  title = {{chebdpd: a library for double parton distributions}},
  note = {Version "#,
    env!("CARGO_PKG_VERSION"),
    "}\n}\0"
);

/// Turns a panic into an error.
pub fn catch_panic(body: impl FnOnce() -> Result<()>) -> Result<()> {
    catch_unwind(AssertUnwindSafe(body)).unwrap_or_else(|panic| {
        let formatted = panic.downcast_ref::<String>().map(String::as_str);
        let cause = formatted.or(panic.downcast_ref().copied()).unwrap_or("unknown cause");
        Err(error!(Internal, "internal error in chebdpd: {cause}"))
    })
}

/// The lowest x at which a PDF has values of its own.
pub fn smallest_x(pdf: &Pdf) -> f64 {
    pdf.smallest_x()
}

/// A pair's values by x1, x2 and y, where they lie if possible; `None` if one of the two is not
/// active.
pub fn node_values(dpd: &Dpd, pids: [i32; 2]) -> Result<Option<Cow<'_, [f64]>>> {
    let (view, pair) = (dpd.for_pids([pids])?, Parton::from_colour_pids(pids)?);
    let Cow::Owned(view) = view else { return Ok(dpd.plane(pair)?.map(Cow::Borrowed)) };
    // gA may have another sign than is stored.
    let mut values = vec![0.0; view.node_count()];
    view.node_values(pair, &mut values)?;
    Ok(Some(values.into()))
}

/// A DPD or a table.
pub trait Distribution: Clone {
    /// See [`Dpd::for_pids`].
    fn view(&self, pairs: impl Iterator<Item = [i32; 2]>) -> Result<Cow<'_, Self>>;
}

impl Distribution for Dpd {
    fn view(&self, pairs: impl Iterator<Item = [i32; 2]>) -> Result<Cow<'_, Self>> {
        self.for_pids(pairs)
    }
}

impl Distribution for Table {
    fn view(&self, pairs: impl Iterator<Item = [i32; 2]>) -> Result<Cow<'_, Self>> {
        self.for_pids(pairs)
    }
}

/// Both beams with the gluons that a sum of luminosities names, and the terms to ask them for.
pub type Summed<'a, T> = ([Cow<'a, T>; 2], Vec<Subprocess>);

/// Each term has four ids. Without weights, each counts once.
pub fn summed<'a, T: Distribution>(
    [a, b]: [&'a T; 2],
    pids: &[[i32; 4]],
    weights: Option<&[f64]>,
) -> Result<Summed<'a, T>> {
    let pairs = |n: usize| pids.iter().map(move |pids| [pids[2 * n], pids[2 * n + 1]]);
    let term = |i: usize| {
        let weight = weights.map_or(1.0, |weights| weights[i]);
        Ok(Subprocess { partons: Parton::from_colour_pids(pids[i])?, weight })
    };
    Ok(([a.view(pairs(0))?, b.view(pairs(1))?], collect((0..pids.len()).map(term))?))
}

/// The partons that are to be evolved or prepared. gS and gA both give the gluon.
pub fn selection(pids: &[i32]) -> Result<Vec<Parton>> {
    collect(pids.iter().map(|&pid| PartonId::from_pid(pid).map(PartonId::parton)))
}

/// Only a long list is worth a check of the memory, which takes as long as a look-up.
fn collect<T>(items: impl ExactSizeIterator<Item = Result<T>>) -> Result<Vec<T>> {
    let bytes = 3 * items.len() * size_of::<T>();
    let _memory = (bytes > 1 << 20).then(|| require_memory(bytes)).transpose()?;
    items.try_collect_vec()
}

/// All that a PDF evolves from. An LHAPDF set would give way to samples of it.
pub fn pdf_to_text(pdf: &Pdf) -> Result<String> {
    let sampled = Sampled::of(pdf, &pdf.theory()?, Scale::new(pdf.starting_scale(), 3), 0.0)?;
    crate::file::to_toml(&sampled)
}

/// The PDF of [`pdf_to_text`].
pub fn pdf_from_text(text: &str) -> Result<Pdf> {
    let sampled: Sampled =
        crate::file::from_toml(text).map_err(|e| error!(Format, "{}", e.message()))?;
    sampled.pdf().cloned()
}

/// `xf` has a row for each node below x = 1.
pub fn pdf_from_nodes(
    (theory, grid, polarization): (&Theory, &Grid, Polarization),
    start: Scale,
    xf: &[[f64; 13]],
) -> Result<Pdf> {
    Pdf::from_fn(theory, grid, polarization, start, |x, out| {
        *out = xf[node(grid, x)];
        Ok(())
    })
}

/// `start(y, y_middle)` gives the starting scale, and `plane(y, start)` all values at that y, by x1
/// node, x2 node and two slots, of which the last is gA.
pub fn dpd_from_planes(
    setup: &Setup,
    start: &dyn Fn(f64, f64) -> Result<Scale>,
    plane: &dyn Fn(f64, Scale) -> Result<Vec<f64>>,
) -> Result<Dpd> {
    let [grid1, grid2] = &setup.x;
    let (mut known, mut values) = (None, Vec::new());
    Dpd::from_colour_fn(setup, start, |x1, x2, y, start, xxf| {
        if known.replace((y, start)) != Some((y, start)) {
            values = plane(y, start)?;
        }
        let matrices = values.as_chunks().0.as_chunks().0;
        *xxf = matrices[node(grid1, x1) * grid2.len() + node(grid2, x2)];
        Ok(())
    })
}

/// Which of a grid's nodes x is.
fn node(grid: &Grid, x: f64) -> usize {
    grid.nodes().binary_search_by(|node| node.total_cmp(&x)).expect("inputs are asked at nodes")
}

/// [`Process::boson`]. Without edges, one bin holds all rapidities.
pub fn boson(name: &str, sqrt_s: f64, pt_min: f64, edges: &[f64]) -> Result<Process> {
    let edges = if edges.is_empty() { LeptonCuts::default().edges } else { edges.into() };
    Process::boson(name.parse()?, sqrt_s, &LeptonCuts { pt_min, edges })
}
