//! One beam: its table, and what is made from that when first needed.

use std::f64::consts::TAU;
use std::sync::Arc;

use crate::compute::Once;
use crate::dpd::Boundary;
use crate::error::{Result, error};
use crate::pdf::Pdf;
use crate::qcd::kernels::{pair_splitting, parent};
use crate::qcd::{Parton, Scale};
use crate::source::{Parts, Setup, Source};
use crate::table::Table;

/// An x f below this is rounding, which is what a heavy quark has exactly on its threshold.
const NOISE: f64 = 1e-12;

#[derive(Clone)]
pub struct Beam {
    pub table: Table,
    pub setup: Setup,
    pub users_pdf: Option<Pdf>,
    boundary: Boundary,
    /// The heaviest quark that the model's splitting makes.
    heaviest: usize,
    made: Arc<Made>,
}

#[derive(Default)]
struct Made {
    pdf: Once<Pdf>,
    splitting: Once<Table>,
    intrinsic: Once<Table>,
}

impl Beam {
    pub fn new(table: &Table) -> Self {
        let (dpd, model) = (table.dpd(), table.source().ok().and_then(Source::model));
        let always_active = dpd.setup().theory.scale(0.0).nf;
        Self {
            table: table.clone(),
            setup: dpd.setup().clone(),
            users_pdf: None,
            boundary: dpd.boundary(),
            heaviest: model.map_or(6, |model| model.max_nf.max(always_active)),
            made: Arc::default(),
        }
    }

    /// The other beam. If it is this table in any hadron, the two make each part only once.
    pub fn beside(&self, table: &Table) -> Self {
        let other = Self::new(table);
        let alike = self.table.shares_cells_with(table) && self.boundary == other.boundary;
        if alike { Self { made: self.made.clone(), ..other } } else { other }
    }

    #[inline]
    pub fn is_reliable(&self, x1: f64, x2: f64) -> bool {
        self.boundary == Boundary::Direct || self.table.grid_is_reliable(x1, x2)
    }

    /// Whether its DPD is known to lack a part of the model.
    pub fn lacks(&self, part: Parts) -> bool {
        self.parts().is_some_and(|own| own != part && own != Parts::Both)
    }

    fn parts(&self) -> Option<Parts> {
        self.table.source().ok()?.parts()
    }

    /// The table of the splitting or the intrinsic part alone.
    pub fn part(&self, part: Parts) -> Result<Table> {
        if self.parts() == Some(part) {
            return Ok(self.table.clone());
        }
        let Made { splitting, intrinsic, .. } = &*self.made;
        let slot = if part == Parts::Splitting { splitting } else { intrinsic };
        let table = slot.get_or_make(|| self.table.part(part));
        let table = table.map_err(|error| error.within("a single term needs the model's parts"))?;
        Ok(table.in_hadron(self.table.hadron()))
    }

    fn own_pdf(&self) -> Result<&Pdf> {
        self.made.pdf.get_or_make(|| self.table.pdf()).map_err(|error| {
            error!(Argument, "this needs PDFs, so set those of the collision: {error}")
        })
    }

    pub fn has_pdf(&self) -> bool {
        self.users_pdf.is_some() || self.own_pdf().is_ok()
    }

    /// The x f that a weight divides by for one scattering, in this beam and the other.
    #[inline]
    pub fn xf_with(
        &self,
        other: &Self,
        partons: [Parton; 2],
        x: [f64; 2],
        mu: f64,
    ) -> Result<[f64; 2]> {
        let beams = [self, other];
        let points = [0, 1].map(|n| (beams[n].table.hadron().in_proton(partons[n]), x[n]));
        let has_own_pdf = self.users_pdf.is_none() && other.users_pdf.is_none();
        let xf = if has_own_pdf && Arc::ptr_eq(&self.made, &other.made) {
            self.own_pdf()?.two_xf(points, Scale::new(mu, self.table.nf(mu)?))?
        } else {
            [self.xf(points[0], mu)?, other.xf(points[1], mu)?]
        };
        Ok(xf.map(|xf| if xf.abs() < NOISE { 0.0 } else { xf }))
    }

    fn xf(&self, (parton, x): (Parton, f64), mu: f64) -> Result<f64> {
        match &self.users_pdf {
            Some(pdf) => pdf.xf(parton, x, mu, None),
            None => self.own_pdf()?.xf(parton, x, mu, Some(self.table.nf(mu)?)),
        }
    }

    /// π y² F of the fixed-order splitting form, by slots: alpha_s/(2π) V(z) f(x)/x, with
    /// x = x1 + x2 and z = x1/x.
    pub fn splitting_form(&self, [x1, x2]: [f64; 2], mu: f64) -> Result<[[f64; 13]; 13]> {
        let (x, nf, mut form) = (x1 + x2, self.table.nf(mu)?, [[0.0; 13]; 13]);
        let xf = match &self.users_pdf {
            Some(pdf) if self.own_pdf().is_err() => pdf.xf_all(x, mu, None)?,
            _ => self.own_pdf()?.xf_all(x, mu, Some(nf))?,
        };
        let factor = self.setup.theory.alphas(Scale::new(mu, nf))? / (TAU * x * x);
        // A pair that the model never makes has no overlap to remove.
        let partons = Parton::active(nf.min(self.heaviest));
        for pair in partons.iter().flat_map(|&a| partons.iter().map(move |&b| [a, b])) {
            let Some(parent) = parent(pair) else { continue };
            let kernel = pair_splitting(pair, self.setup.polarizations, x1 / x, x2 / x);
            form[pair[0].slot()][pair[1].slot()] =
                factor * kernel * xf[self.table.hadron().in_proton(parent).slot()];
        }
        Ok(form)
    }
}
