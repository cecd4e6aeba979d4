//! One beam: its table, and what is derived from that when first needed.

use std::f64::consts::TAU;
use std::sync::Arc;

use crate::compute::{MapEach, Once};
use crate::dpd::Boundary;
use crate::error::{Result, error};
use crate::luminosity::BeamPdf;
use crate::pdf::Pdf;
use crate::qcd::kernels::parent;
use crate::qcd::{Multiplet, OctetGluon, Parton, Scale};
use crate::source::{Parts, Setup, SmallY};
use crate::table::Table;

#[derive(Clone)]
pub struct Beam {
    pub table: Table,
    pub users_pdf: Option<Pdf>,
    derived: Arc<Derived>,
}

#[derive(Default)]
struct Derived {
    pdf: Once<Pdf>,
    splitting: Once<Table>,
    intrinsic: Once<Table>,
}

impl Beam {
    /// If both are one table in any hadrons, they derive each thing only once.
    pub fn pair([a, b]: [&Table; 2]) -> [Self; 2] {
        let first = Self { table: a.clone(), users_pdf: None, derived: Arc::default() };
        let derived = if a.is_alike(b) { first.derived.clone() } else { Arc::default() };
        [first, Self { table: b.clone(), users_pdf: None, derived }]
    }

    /// An octet's terms with these gluons, and with quarks only in place of gS.
    pub fn with_gluons(&self, gluons: [OctetGluon; 2]) -> Result<Self> {
        let mut header = self.table.header.with_gluons(gluons)?;
        header.hides_quarks = true;
        Ok(Self { table: self.table.with_header(header), ..self.clone() })
    }

    pub fn setup(&self) -> &Setup {
        &self.table.header.setup
    }

    /// With the table's flavours, also beyond its range.
    pub fn scale(&self, mu: f64) -> Scale {
        self.setup().theory.scale_with(mu, self.table.fixed_nf())
    }

    #[inline]
    pub fn is_reliable(&self, [x1, x2]: [f64; 2]) -> bool {
        self.table.boundary() == Boundary::Direct || self.table.grid_is_reliable(x1, x2)
    }

    /// Whether its DPD is known to have no splitting part, or no intrinsic one.
    pub fn lacks(&self, part: Parts) -> bool {
        self.table.header.known_source().is_some_and(|source| !source.has(part))
    }

    /// The table of the splitting or the intrinsic part alone.
    pub fn part(&self, part: Parts) -> Result<Table> {
        let (slot, other) = match part {
            Parts::Splitting => (&self.derived.splitting, Parts::Intrinsic),
            _ => (&self.derived.intrinsic, Parts::Splitting),
        };
        if self.lacks(other) {
            return Ok(self.table.clone());
        }
        let table = slot.get_or_make(|| self.table.part(part));
        let table = table.map_err(|error| error.within("a single term needs the model's parts"))?;
        Ok(table.with_header(table.header.in_view_of(&self.table.header)))
    }

    /// The user's, or else the DPD's own.
    #[inline]
    pub fn pdf(&self) -> Result<&Pdf> {
        if let Some(pdf) = &self.users_pdf {
            return Ok(pdf);
        }
        self.derived.pdf.get_or_make(|| self.table.pdf()).map_err(|error| {
            error!(Argument, "this needs PDFs, so set those of the collision: {error}")
        })
    }

    /// Its own PDF has the table's flavours, and a user's keeps its own.
    #[inline]
    pub fn pdf_at(&self, mu: [f64; 2]) -> Result<BeamPdf<'_>> {
        let nf = match self.users_pdf {
            Some(_) => [None; 2],
            None => self.table.scales(mu)?.map_each(|scale| Some(scale.nf)),
        };
        Ok(BeamPdf { pdf: self.pdf()?, hadron: self.table.hadron(), mu, nf })
    }

    /// π y² F of the fixed-order splitting form, by slots: alpha_s/(2π) V(z) f(x)/x, with
    /// x = x1 + x2 and z = x1/x, summed over the DPD's splitting terms.
    pub fn splitting_form(&self, [x1, x2]: [f64; 2], mu: f64) -> Result<[[f64; 13]; 13]> {
        let x = x1 + x2;
        let nf = self.scale(mu).nf;
        let coupling = self.setup().theory.alphas(Scale::new(mu, nf))? / TAU;
        let mut form = [[0.0; 13]; 13];
        let header = &self.table.header;
        for (factor, SmallY { kernel, max_nf, parent: pdf }) in header.at_small_y() {
            let xf = match pdf {
                Some(pdf) => pdf.evolved()?.xf_all(x, mu, Some(nf))?,
                None => self.pdf()?.xf_all(x, mu, None)?,
            };
            // A pair that the DPD never makes has no overlap to remove.
            let partons = Parton::active(nf.min(max_nf));
            for pair in partons.iter().flat_map(|&a| partons.iter().map(move |&b| [a, b])) {
                let Some(parent) = parent(pair) else { continue };
                let (Some(a), Some(b)) = (header.slot(0, pair[0]), header.slot(1, pair[1])) else {
                    continue;
                };
                let colour = header.pair_sign(pair)
                    * header.setup.colour.weight([a, b], Multiplet::OfParent);
                let f = colour * xf[header.hadron.in_proton(parent).slot()] / x;
                form[pair[0].slot()][pair[1].slot()] +=
                    factor * coupling * kernel.v(pair, x1 / x, x2 / x) * f / x;
            }
        }
        Ok(form)
    }
}
