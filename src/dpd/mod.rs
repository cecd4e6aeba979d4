//! Double parton distributions at a fixed pair of scales.

mod algebra;
mod along_y;
mod assemble;
mod boundary;
mod colour;
mod counts;
mod direct;
mod estimate;
mod evolve;
mod forms;
mod header;
mod nodes;
mod profile;
mod slices;
mod sparse;
mod stored;
mod values;
mod view;

use std::fmt;
use std::sync::Arc;

pub use boundary::Boundary;
pub use counts::Counts;
pub use header::Origin;

pub(crate) use along_y::AlongY;
pub(crate) use counts::{Count, Counters};
pub(crate) use header::Header;
pub(crate) use profile::{Interpolated, Profile};
pub(crate) use stored::Description;
pub(crate) use values::DpdPoint;

use crate::compute::{Buffer, MapEach};
use crate::error::{Result, error};
use crate::pdf::Pdf;
use crate::qcd::{Hadron, Parton, Scale, Slot};
use crate::source::{Setup, Source};

/// A DPD F(x1, x2, y) of all flavour pairs, with each parton at its own scale.
///
/// Clones share their values, and threads may share a DPD freely.
#[derive(Clone)]
pub struct Dpd {
    /// Boxed, since each call from C or Python moves the room for a DPD several times.
    pub(crate) header: Box<Header>,
    /// That of a compact table has none.
    pub(crate) values: Option<NodeValues>,
}

#[derive(Clone)]
pub(crate) struct NodeValues {
    /// The partons that are stored: all active ones, unless only some were evolved.
    partons: [Vec<Slot>; 2],
    /// x1 x2 F in the proton, indexed by parton 1, parton 2, x1, x2 and y.
    pub xxf: Arc<Buffer>,
}

impl Dpd {
    /// A DPD that vanishes, to fill with [`Dpd::set_node_values`] or [`Dpd::evolve_into`].
    pub fn zero(setup: &Setup, scales: [Scale; 2]) -> Result<Self> {
        let bytes = setup.memory(scales.map_each(|scale| scale.nf))?;
        let header = Header::new(setup, scales)?;
        let partons = scales.map_each(|scale| setup.colour.slots(scale.nf));
        let xxf = Arc::new(Buffer::zeros(bytes / 8)?);
        Ok(Self { header: Box::new(header), values: Some(NodeValues { partons, xxf }) })
    }

    /// Its theory, grids and polarisations.
    pub fn setup(&self) -> &Setup {
        &self.header.setup
    }

    /// The scale and flavour number of each parton.
    pub fn scales(&self) -> [Scale; 2] {
        self.header.scales
    }

    /// Its input PDFs and starting condition.
    pub fn origin(&self) -> &Origin {
        &self.header.origin
    }

    /// What it started from, or why that is not known.
    pub fn source(&self) -> Result<&Source> {
        self.header.source()
    }

    /// The proton's unpolarised PDF as its source uses it. This is the one for effective cross
    /// sections and sum rules, and a saved file keeps it.
    pub fn pdf(&self) -> Result<Pdf> {
        self.source()?.pdf()
    }

    /// What to know before trusting it, one line each. This includes the warnings of its
    /// [`Dpd::counts`].
    pub fn notes(&self) -> Vec<String> {
        self.header.notes()
    }

    /// How many integrals over y were taken of it as the first beam, and how many of them are in
    /// doubt. Its clones share these counts, but evolved copies and tables count from zero.
    pub fn counts(&self) -> Counts {
        self.header.counters.read()
    }

    /// The bytes that its values take.
    pub fn memory(&self) -> usize {
        self.values.as_ref().map_or(0, |values| 8 * values.xxf.len())
    }

    /// The same DPD in the antiparticle: quarks and antiquarks trade places. Copies nothing.
    pub fn conjugate(&self) -> Self {
        self.in_hadron(self.hadron().anti())
    }

    /// The same DPD in another hadron. Copies nothing.
    pub fn in_hadron(&self, hadron: Hadron) -> Self {
        self.with_header(self.header.in_hadron(hadron))
    }

    /// The hadron that it describes.
    pub fn hadron(&self) -> Hadron {
        self.header.hadron
    }

    /// Whether [`Dpd::conjugate`] has turned it into an antiproton's.
    pub fn is_antiproton(&self) -> bool {
        self.hadron() == Hadron::Antiproton
    }

    #[inline]
    fn values(&self) -> Result<&NodeValues> {
        let compact =
            || error!(Argument, "this DPD holds no values: it is that of a compact table");
        self.values.as_ref().ok_or_else(compact)
    }

    /// Where a pair's values start; `None` if one of the two is not active.
    #[inline]
    fn plane_start(&self, pair: [Parton; 2]) -> Result<Option<usize>> {
        let is_active = |n: usize| pair[n].flavor() <= self.header.scales[n].nf;
        let slot = |n: usize| self.header.slot(n, pair[n]).filter(|_| is_active(n));
        let (Some(first), Some(second)) = (slot(0), slot(1)) else { return Ok(None) };
        let partons = &self.values()?.partons;
        let place = |n: usize| {
            partons[n].iter().position(|&slot| slot == [first, second][n]).ok_or_else(|| {
                error!(
                    Argument,
                    "{} was not selected for parton {} when this DPD was evolved",
                    pair[n],
                    n + 1
                )
            })
        };
        Ok(Some((place(0)? * partons[1].len() + place(1)?) * self.setup().plane_len()))
    }

    /// A pair's values without their [`Header::pair_sign`], indexed by x1, x2 and y; `None` if one
    /// of the two is not active.
    #[inline]
    pub(crate) fn plane(&self, pair: [Parton; 2]) -> Result<Option<&[f64]>> {
        let Some(start) = self.plane_start(pair)? else { return Ok(None) };
        Ok(Some(&self.values()?.xxf[start..][..self.setup().plane_len()]))
    }

    /// Copies the values first if they are shared.
    fn values_mut(&mut self) -> Result<&mut [f64]> {
        self.values()?;
        let xxf = &mut self.values.as_mut().expect("it has values").xxf;
        if Arc::get_mut(xxf).is_none_or(|buffer| buffer.is_in_file()) {
            *xxf = Arc::new(Buffer::copy_of(xxf)?);
        }
        Ok(Arc::get_mut(xxf).expect("not shared").values_mut())
    }
}

/// One line for each of its settings.
impl fmt::Display for Dpd {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Setup { polarizations, theory, x, y, .. } = &self.header.setup;
        let Origin { pdf, model } = self.origin();
        let pdf = if pdf.is_empty() { "none".into() } else { pdf.replace(char::is_control, " ") };
        writeln!(f, "beam      {}\nPDF       {pdf}", self.hadron())?;
        writeln!(f, "model     {model}\ntheory    {theory}")?;
        for (n, (polarization, scale)) in (1..).zip(polarizations.iter().zip(self.header.scales)) {
            writeln!(f, "parton {n}  {polarization} at {scale}")?;
        }
        if let Some(colour) = self.setup().colour_in_words() {
            writeln!(f, "colour    {colour}")?;
        }
        writeln!(f, "x1 grid   {}\nx2 grid   {}\ny grid    {y}", x[0], x[1])?;
        write!(f, "values    {:.1} MB", self.memory() as f64 / 1e6)
    }
}
