//! All of a DPD but its values. A compact table keeps no more than this.

use std::sync::{Arc, OnceLock};

use serde::{Deserialize, Serialize};

use super::along_y::Sudakov;
use super::boundary::{Boundary, ReliableRegion};
use super::counts::Counters;
use crate::compute::CollectVec;
use crate::error::{Result, error};
use crate::evolution::Evolver;
use crate::qcd::kernels::PairKernel;
use crate::qcd::{Hadron, OctetGluon, Scale};
use crate::source::{Setup, SmallY, Source};

/// Where a DPD came from, in words. It is saved with it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Origin {
    /// The input PDFs; empty if there are none.
    pub pdf: String,
    /// The starting condition and its parameters.
    pub model: String,
}

#[derive(Clone)]
pub struct Header {
    pub setup: Setup,
    pub evolvers: [Arc<Evolver>; 2],
    pub scales: [Scale; 2],
    /// F_ab(x1, x2) = F_ba(x2, x1) is known to hold.
    pub symmetric: bool,
    pub hadron: Hadron,
    /// What each parton's gluon stands for in an octet.
    pub gluons: [OctetGluon; 2],
    /// A parton whose gluon is gA has no quarks, so that a sum over all views counts them once.
    pub hides_quarks: bool,
    pub origin: Origin,
    /// Whether its card describes a collision too, of which it knows nothing. This is not saved.
    pub card_has_collision_keys: bool,
    pub counters: Arc<Counters>,
    /// Direct only while there is a source.
    pub(super) boundary: Boundary,
    source: Option<Source>,
    pub(super) reliable: Arc<OnceLock<ReliableRegion>>,
    pub(super) sudakov: Option<Arc<Sudakov>>,
}

impl Header {
    /// That of a user's values in the proton.
    pub fn new(setup: &Setup, scales: [Scale; 2]) -> Result<Self> {
        setup.check_rapidity()?;
        for scale in scales {
            setup.theory.alphas(scale)?;
        }
        Ok(Self {
            setup: setup.clone(),
            evolvers: setup.evolvers()?,
            scales,
            symmetric: false,
            hadron: Hadron::Proton,
            gluons: Default::default(),
            hides_quarks: false,
            origin: Origin { pdf: String::new(), model: "a user's values".into() },
            card_has_collision_keys: false,
            counters: Arc::default(),
            boundary: Boundary::Grid,
            source: None,
            reliable: Arc::default(),
            sudakov: Sudakov::new(setup)?.map(Arc::new),
        })
    }

    pub fn known_source(&self) -> Option<&Source> {
        self.source.as_ref()
    }

    pub fn source(&self) -> Result<&Source> {
        self.known_source().ok_or_else(|| {
            error!(
                Argument,
                "this DPD ({}) has no source: one from a callback, from node values, from a convolution \
                 or from a file of format 1 has none, nor has a long sum, or one of DPDs that \
                 were matched down to different numbers of flavours",
                self.origin.model
            )
        })
    }

    /// Direct values go with the source.
    pub fn set_source(&mut self, source: Option<Source>) {
        if source.is_none() {
            self.boundary = Boundary::Grid;
        }
        self.source = source;
    }

    /// For something new, which the integrals so far say nothing about.
    pub fn uncounted(&self) -> Self {
        Self { counters: Arc::default(), ..self.clone() }
    }

    pub fn in_hadron(&self, hadron: Hadron) -> Self {
        Self { hadron, ..self.clone() }
    }

    /// The same with the hadron and gluons of another.
    pub fn in_view_of(&self, other: &Self) -> Self {
        Self {
            gluons: other.gluons,
            hides_quarks: other.hides_quarks,
            ..self.in_hadron(other.hadron)
        }
    }

    /// Those of its source, and the warnings of the integrals so far.
    pub fn notes(&self) -> Vec<String> {
        let mut notes = self.known_source().map_or_else(Vec::new, Source::notes);
        notes.extend(self.counters.read().warnings());
        notes
    }

    /// See [`Source::lowest_scale`]; 0 if that is not known.
    pub fn lowest_scale(&self) -> f64 {
        self.known_source().map_or(0.0, Source::lowest_scale)
    }

    /// The terms that grow towards y = 0, each with its factor.
    pub fn at_small_y(&self) -> Vec<(f64, SmallY<'_>)> {
        let Some(source) = self.known_source() else { return vec![self.usual_small_y()] };
        source.forms().filter_map(|(factor, form)| Some((factor, form.at_small_y()?))).collect_vec()
    }

    /// What QCD demands of a whole DPD, and so what one of unknown make is taken to have.
    pub fn usual_small_y(&self) -> (f64, SmallY<'static>) {
        (1.0, SmallY { kernel: PairKernel(self.setup.species()), max_nf: 6, parent: None })
    }
}
