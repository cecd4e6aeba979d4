//! Double parton distributions at a fixed pair of scales.

mod algebra;
mod assemble;
mod boundary;
mod direct;
mod estimate;
mod evolve;
mod forms;
mod hadron;
mod luminosity;
mod nodes;
mod probe;
mod project;
mod stored;
mod sum_rules;
mod values;

use std::fmt;
use std::sync::{Arc, OnceLock};

use serde::{Deserialize, Serialize};

pub use boundary::Boundary;
pub use hadron::Hadron;
pub use luminosity::Subprocess;
pub use sum_rules::SumRule;

pub(crate) use direct::Direct;
pub(crate) use luminosity::{Beam, integrated, luminosity, sigma_eff};
pub(crate) use stored::Description;

use crate::compute::Buffer;
use crate::error::{Result, ensure, error};
use crate::evolution::Evolver;
use crate::pdf::Pdf;
use crate::qcd::{Parton, Scale};
use crate::source::{Setup, Source};

/// A DPD F(x1, x2, y) of all flavour pairs, with each parton at its own scale.
///
/// Clones share their values, and threads may share a DPD freely.
#[derive(Clone)]
pub struct Dpd {
    setup: Setup,
    evolvers: [Arc<Evolver>; 2],
    scales: [Scale; 2],
    /// The partons that are stored: all active ones, unless only some were evolved.
    partons: [Vec<Parton>; 2],
    /// x1 x2 F in the proton, indexed by parton 1, parton 2, x1, x2 and y.
    values: Arc<Buffer>,
    /// F_ab(x1, x2) = F_ba(x2, x1) is known to hold.
    symmetric: bool,
    hadron: Hadron,
    boundary: Boundary,
    origin: Origin,
    source: Option<Source>,
    reach: OnceLock<Arc<boundary::Reach>>,
}

/// Where a DPD came from, in words. It is saved with it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Origin {
    /// The input PDFs; empty if there are none.
    pub pdf: String,
    /// The starting condition and its parameters.
    pub model: String,
}

impl Dpd {
    /// A DPD that vanishes, to fill with [`Dpd::set_node_values`] or [`Dpd::evolve_into`].
    pub fn zero(setup: &Setup, scales: [Scale; 2]) -> Result<Self> {
        let bytes = setup.memory(scales.map(|scale| scale.nf))?;
        for scale in scales {
            setup.theory.alphas(scale)?;
        }
        Ok(Self {
            setup: setup.clone(),
            evolvers: setup.evolvers()?,
            scales,
            partons: scales.map(|scale| Parton::active(scale.nf).to_vec()),
            values: Arc::new(Buffer::zeros(bytes / 8)?),
            symmetric: false,
            hadron: Hadron::Proton,
            boundary: Boundary::Grid,
            origin: Origin { pdf: String::new(), model: "a user's values".into() },
            source: None,
            reach: OnceLock::new(),
        })
    }

    /// Its theory, grids and polarisations.
    pub fn setup(&self) -> &Setup {
        &self.setup
    }

    /// The scale and flavour number of each parton.
    pub fn scales(&self) -> [Scale; 2] {
        self.scales
    }

    /// Its input PDFs and starting condition.
    pub fn origin(&self) -> &Origin {
        &self.origin
    }

    /// What it started from, or why that is not known.
    pub fn source(&self) -> Result<&Source> {
        self.source.as_ref().ok_or_else(|| {
            error!(
                Argument,
                "this DPD ({}) has no source: one from a callback, from node values, from a convolution \
                 or from a file of format 1 has none, nor has a long sum",
                self.origin.model
            )
        })
    }

    /// The proton's unpolarised PDF as its source uses it. This is the one for effective cross
    /// sections and sum rules, and a saved file keeps it.
    pub fn pdf(&self) -> Result<Pdf> {
        self.source()?.pdf()
    }

    /// What to know before trusting it, one line each.
    pub fn notes(&self) -> Vec<String> {
        self.source.as_ref().map_or_else(Vec::new, Source::notes)
    }

    /// The bytes that its values take.
    pub fn memory(&self) -> usize {
        8 * self.values.len()
    }

    /// The same DPD in the antiparticle: quarks and antiquarks trade places. Copies nothing.
    pub fn conjugate(&self) -> Self {
        self.in_hadron(self.hadron.anti())
    }

    /// The same DPD in another hadron. Copies nothing.
    pub fn in_hadron(&self, hadron: Hadron) -> Self {
        Self { hadron, ..self.clone() }
    }

    /// The hadron that it describes.
    pub fn hadron(&self) -> Hadron {
        self.hadron
    }

    /// Whether [`Dpd::conjugate`] has turned it into an antiproton's.
    pub fn is_antiproton(&self) -> bool {
        self.hadron == Hadron::Antiproton
    }

    pub(crate) fn is_symmetric(&self) -> bool {
        self.symmetric
    }

    /// The proton's parton that stands for this one.
    pub(crate) fn stored_as(&self, parton: Parton) -> Parton {
        self.hadron.in_proton(parton)
    }

    pub(crate) fn require_values(&self) -> Result<()> {
        ensure!(
            self.has_values(),
            Argument,
            "this DPD holds no values: it is that of a compact table, or no active flavour was selected for it"
        );
        Ok(())
    }

    /// Where a pair's values start; `None` if one of the two is not active.
    #[inline]
    fn plane_start(&self, pair: [Parton; 2]) -> Result<Option<usize>> {
        if (0..2).any(|n| pair[n].flavor() > self.scales[n].nf) {
            return Ok(None);
        }
        let place = |n: usize| {
            let found = self.partons[n].iter().position(|&p| p == self.stored_as(pair[n]));
            found.ok_or_else(|| match self.require_values() {
                Err(error) => error,
                Ok(()) => error!(
                    Argument,
                    "{} was not selected for parton {} when this DPD was evolved",
                    pair[n],
                    n + 1
                ),
            })
        };
        Ok(Some((place(0)? * self.partons[1].len() + place(1)?) * self.setup.plane_len()))
    }

    /// A pair's values, indexed by x1, x2 and y; `None` if one of the two is not active.
    #[inline]
    pub(crate) fn plane(&self, pair: [Parton; 2]) -> Result<Option<&[f64]>> {
        Ok(self.plane_start(pair)?.map(|start| &self.values[start..][..self.setup.plane_len()]))
    }

    /// Copies the values first if they are shared.
    fn values_mut(&mut self) -> Result<&mut [f64]> {
        if Arc::get_mut(&mut self.values).is_none_or(|buffer| buffer.is_in_file()) {
            self.values = Arc::new(Buffer::copy_of(&self.values)?);
        }
        Ok(Arc::get_mut(&mut self.values).expect("not shared").values_mut())
    }
}

/// One line for each of its settings.
impl fmt::Display for Dpd {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Setup { polarizations, theory, x, y } = &self.setup;
        writeln!(f, "beam      {}", self.hadron)?;
        writeln!(
            f,
            "PDF       {}",
            if self.origin.pdf.is_empty() {
                "none".into()
            } else {
                self.origin.pdf.replace(char::is_control, " ")
            }
        )?;
        writeln!(f, "model     {}\ntheory    {theory}", self.origin.model)?;
        for (n, (polarization, scale)) in (1..).zip(polarizations.iter().zip(self.scales)) {
            writeln!(f, "parton {n}  {polarization} at {scale}")?;
        }
        writeln!(f, "x1 grid   {}\nx2 grid   {}\ny grid    {y}", x[0], x[1])?;
        write!(f, "values    {:.1} MB", self.memory() as f64 / 1e6)
    }
}
