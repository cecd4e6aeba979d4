//! Les Houches event files (hep-ph/0609017, and arXiv:1405.1067 for version 3): reading them as a
//! stream, making a process of one, and pairing two of them to reweight or to merge them.

mod beams;
mod binning;
mod double;
mod event;
mod header;
mod markup;
mod mean;
mod merge;
mod normalization;
mod numbers;
mod observable;
mod pairs;
mod reader;
mod remarks;
mod reweight;
mod stated;
mod thresholds;
mod unpack;
mod weigh;
mod weight_tags;
mod writer;

pub use beams::BeamParticle;
pub use binning::EventBinning;
pub use event::{Event, Particle, Scattering};
pub use header::{EventHeader, ProcessEntry};
pub use merge::Merging;
pub use observable::Observable;
pub use reader::{EventGroup, EventReader};
pub use remarks::EventSummary;
pub use reweight::Reweighting;
pub use unpack::is_event_file;
pub use weigh::Weighting;
pub use writer::EventWriter;

#[cfg(feature = "cli")]
pub(crate) use unpack::may_hold_events;
