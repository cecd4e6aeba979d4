//! Events of a heavy quark just above its threshold. They are divided by a PDF that is nearly 0,
//! which would magnify the error of an interpolation in mu across the threshold without bound. So
//! unless the process keeps its exact scales, they are raised to the next node in mu.

use crate::error::Result;
use crate::process::{Fill, Process};

/// An event as a fill of 1 pb, with its PDFs divided out.
#[derive(Clone, Copy)]
pub struct TakenEvent {
    pub own: Fill,
    /// On the next node, if it lies just above a threshold.
    pub raised: Option<Fill>,
}

/// A process in the making. Only its last event tells which form those near a threshold need.
pub struct ProcessDraft {
    ordinary: Process,
    /// At their own scales, and raised.
    near_threshold: Option<[Process; 2]>,
}

impl ProcessDraft {
    pub fn new(bins: usize) -> Result<Self> {
        Ok(Self { ordinary: Process::new(bins)?, near_threshold: None })
    }

    /// The weight and its statistical error are in pb.
    pub fn add(&mut self, event: TakenEvent, weight: f64, error: f64) -> Result<()> {
        let scaled = |unit: Fill| Fill {
            weight: weight * unit.weight,
            variance: (error * unit.weight).powi(2),
            ..unit
        };
        let Some(raised) = event.raised else { return self.ordinary.fill(&scaled(event.own)) };
        let empty = Process::new(self.ordinary.bins())?;
        let [exact, on_nodes] = self.near_threshold.get_or_insert([empty.clone(), empty]);
        exact.fill(&scaled(event.own))?;
        on_nodes.fill(&scaled(raised))
    }

    pub fn finish(self) -> Result<Process> {
        let Some([mut exact, mut on_nodes]) = self.near_threshold else { return Ok(self.ordinary) };
        exact.add(&self.ordinary)?;
        if exact.has_exact_scales() {
            return Ok(exact);
        }
        // Raised scales may be few, but must not pass for exact ones.
        on_nodes.move_to_nodes()?;
        on_nodes.add(&self.ordinary).map(|()| on_nodes)
    }
}
