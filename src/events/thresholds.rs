//! Events of a heavy quark just above its threshold. They are divided by a PDF that is nearly 0,
//! which would magnify the error of an interpolation in mu across the threshold without bound. So
//! unless the process keeps its exact scales, they are raised to the next node in mu.

use crate::error::Result;
use crate::process::{Fill, Process};

/// An event's place in a process, with the product of its PDFs there.
#[derive(Clone, Copy)]
pub struct Divided {
    pub fill: Fill,
    pub xf: f64,
}

impl Divided {
    fn add_to(self, process: &mut Process, weight: f64, error: f64) -> Result<()> {
        let [weight, error] = [weight, error].map(|pb| pb / self.xf);
        process.fill(&Fill { weight, variance: error * error, ..self.fill })
    }
}

#[derive(Clone, Copy)]
pub struct TakenEvent {
    pub own: Divided,
    /// On the next node, if it lies just above a threshold.
    pub raised: Option<Divided>,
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
        let Some(raised) = event.raised else {
            return event.own.add_to(&mut self.ordinary, weight, error);
        };
        let empty = Process::new(self.ordinary.bins())?;
        let [exact, on_nodes] = self.near_threshold.get_or_insert([empty.clone(), empty]);
        event.own.add_to(exact, weight, error)?;
        raised.add_to(on_nodes, weight, error)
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
