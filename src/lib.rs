//! Double parton distributions (DPDs): creation, DGLAP evolution and cross sections, by the
//! Chebyshev method of Diehl, Nagar, Plößl and Tackmann (arXiv:2305.04845).
//!
//! ```
//! use chebdpd::{Dpd, Grid, Model, Order, Parton, Parts, Pdf, Polarization, Scale, Setup, Theory};
//!
//! let theory = Theory::les_houches(Order::Nnlo);
//! let pdf = Pdf::les_houches(&theory, &Grid::named_x("pdf")?, Polarization::Unpolarized)?;
//! let start = Dpd::from_model(&Setup::new(&theory), &Model::default(), Parts::Both, &pdf)?;
//! let dpd = start.evolve([Scale::new(9.0, 3), Scale::new(80.4, 5)])?;
//! let xxf = dpd.xxf([Parton::Gluon, Parton::Up], 0.01, 0.02, 0.5)?;
//! assert!(xxf > 0.0);
//! # Ok::<(), chebdpd::Error>(())
//! ```
//!
//! Scales and masses are in GeV, y in GeV⁻¹. A name says its factors of x: `xf` is x f(x), and
//! `xxf` is x1 x2 F(x1, x2, y).

// The unit tests need neither the C interface nor the command, whose code would all be compiled for
// them once more. Without those two, some of the library goes unused.
#![cfg_attr(any(test, not(feature = "capi")), allow(dead_code, unused_imports))]

#[cfg(all(feature = "capi", not(test)))]
mod capi;
mod card;
mod chebyshev;
mod collision;
mod compute;
mod dpd;
mod error;
mod events;
mod evolution;
mod file;
mod luminosity;
mod pdf;
mod process;
mod qcd;
mod source;
pub mod study;
mod table;
mod text;

// For the command's `main` and the Python extension alone; no part of the interface.
#[doc(hidden)]
pub mod bindings;
#[cfg(all(feature = "cli", not(test)))]
#[doc(hidden)]
pub mod cli;

pub use card::Card;
pub use chebyshev::{Estimate, Grid, MAX_NODES, MAX_POINTS, MAX_SUBGRIDS, Map};
pub use collision::{Collision, CollisionSettings, Policy, Prediction, Sample, Shares, Term};
pub use compute::{MAX_THREADS, Progress, set_progress, set_threads, threads};
pub use dpd::{Boundary, Counts, Dpd, Origin};
pub use error::{Error, ErrorKind, Result};
pub use events::{
    BeamParticle, Event, EventBinning, EventGroup, EventHeader, EventReader, EventSummary,
    EventWriter, Merging, Observable, Particle, ProcessEntry, Reweighting, Scattering, Weighting,
    is_event_file,
};
pub use evolution::{Convolution, evolution_matrix};
pub use file::Saved;
pub use luminosity::{Channels, Subprocess, SumRule};
pub use pdf::{Pdf, Uncertainty};
pub use process::{Boson, Fill, LeptonCuts, MAX_BINS, Process, ProcessInfo};
pub use qcd::{
    Approximation, B0, Colour, GEV2_MB, Hadron, OctetGluon, Order, Parton, PartonId, Polarization,
    Scale, Theory,
};
pub use source::{
    CollinsSoper, Intrinsic, Model, Parts, Setup, Source, SpinCorrelation, SplittingScheme,
};
pub use study::{BandKind, Study};
pub use table::Table;
