//! Les Houches event files (hep-ph/0609017, and arXiv:1405.1067 for version 3): reading them as a
//! stream, pairing two of them, and writing them again with a collision's weights.

mod beams;
mod binning;
mod event;
mod header;
mod markup;
mod mean;
mod normalization;
mod numbers;
mod observable;
mod pairs;
mod reader;
mod remarks;
mod reweight;
mod stated;
mod unpack;
mod weigh;
mod weight_tags;
mod writer;

pub use beams::BeamParticle;
pub use binning::EventBinning;
pub use event::{Event, Particle, Scattering};
pub use header::{EventHeader, ProcessEntry};
pub use observable::Observable;
pub use reader::{EventGroup, EventReader};
pub use remarks::ReweightSummary;
pub use reweight::Reweighting;
pub use unpack::is_event_file;
pub use writer::EventWriter;

#[cfg(feature = "cli")]
pub(crate) use unpack::may_hold_events;
