//! The intrinsic-plus-splitting model, in the form of arXiv:1702.06486 and arXiv:2001.10428.
//!
//! F_int(mu0, mu0)   = G(y)/(4 pi h) × the product form
//! F_spl(mu_y, mu_y) = G(y) × the splitting form,    mu_y = b0 sqrt(1/y² + 1/y_max²)
//!
//! with G(y) = exp(-y²/(4h)) and a width h for each of gg, qg and qq.

use std::f64::consts::PI;

use super::assemble::{Slice, assemble, finite_nodes};
use super::forms::{
    Product, fill_splitting, gaussian, names, one_slice_per_node, require_positive_y,
};
use super::{Dpd, Origin, Setup};
use crate::error::{Result, ensure, error};
use crate::pdf::Pdf;
use crate::qcd::{Parton, Polarization, Scale};

/// 2 exp(-gamma_E)
pub const B0: f64 = 1.1229189671337703;

/// Which parts of the model a DPD holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Parts {
    /// The product of two PDFs.
    Intrinsic,
    /// The perturbative splitting of one parton into two.
    Splitting,
    /// Their sum, which is what cross sections need.
    Both,
}

/// The parameters of the intrinsic-plus-splitting model. The defaults are this library's own.
#[derive(Clone)]
#[non_exhaustive]
pub struct Model {
    /// The width of two gluons, 4.66 GeV⁻².
    pub h_gg: f64,
    /// The width of a quark and a gluon, 5.86 GeV⁻².
    pub h_qg: f64,
    /// The width of two quarks or antiquarks, 7.06 GeV⁻².
    pub h_qq: f64,
    /// Keeps the splitting scale above b0/y_max; 0.5 GeV⁻¹.
    pub y_max: f64,
    /// The power of the phase-space factor, 2.
    pub r: f64,
    /// Where the intrinsic part starts and an LHAPDF set is sampled. By default 1 GeV, or the
    /// set's lowest scale if that is higher.
    pub mu0: Option<f64>,
    /// The most flavours with which the splitting part starts, 5.
    pub max_nf: usize,
    /// Helicity PDFs. Without them, the intrinsic part of a longitudinal parton is zero.
    pub longitudinal_pdf: Option<Pdf>,
    /// Transversity and linear gluon PDFs. Without them, the intrinsic part of a transverse
    /// parton is zero.
    pub transverse_pdf: Option<Pdf>,
}

impl Default for Model {
    fn default() -> Self {
        Self {
            h_gg: 4.66,
            h_qg: 5.86,
            h_qq: 7.06,
            y_max: 0.5,
            r: 2.0,
            mu0: None,
            max_nf: 5,
            longitudinal_pdf: None,
            transverse_pdf: None,
        }
    }
}

impl Model {
    /// The names that [`Model::get`] and [`Model::set`] know.
    pub const PARAMETERS: &[&str] = &["h_gg", "h_qg", "h_qq", "y_max", "r", "mu0", "max_nf"];

    /// A parameter by name. `mu0` is 0 while it is automatic.
    pub fn get(&self, name: &str) -> Result<f64> {
        let Self { h_gg, h_qg, h_qq, y_max, r, mu0, max_nf, .. } = *self;
        Ok([h_gg, h_qg, h_qq, y_max, r, mu0.unwrap_or(0.0), max_nf as f64][Self::number(name)?])
    }

    /// Sets a parameter by name, if the value is allowed. A `mu0` of 0 makes it automatic.
    pub fn set(&mut self, name: &str, value: f64) -> Result<()> {
        let name = Self::PARAMETERS[Self::number(name)?];
        check(name, value)?;
        match name {
            "h_gg" => self.h_gg = value,
            "h_qg" => self.h_qg = value,
            "h_qq" => self.h_qq = value,
            "y_max" => self.y_max = value,
            "r" => self.r = value,
            "mu0" => self.mu0 = (value > 0.0).then_some(value),
            _ => self.max_nf = value as usize,
        }
        Ok(())
    }

    fn number(name: &str) -> Result<usize> {
        let number =
            Self::PARAMETERS.iter().position(|known| known.eq_ignore_ascii_case(name.trim()));
        number.ok_or_else(|| {
            error!(
                Argument,
                "the model has no parameter {name:?}, only {}",
                Self::PARAMETERS.join(", ")
            )
        })
    }

    /// By the number of gluons in the pair.
    fn widths(&self) -> [f64; 3] {
        [self.h_qq, self.h_qg, self.h_gg]
    }

    fn splitting_scale(&self, y: f64) -> f64 {
        B0 * y.recip().hypot(self.y_max.recip())
    }

    /// The PDFs of the intrinsic part, unless a polarised one is missing.
    fn factors<'a>(&'a self, setup: &Setup, unpolarized: &'a Pdf) -> Option<[&'a Pdf; 2]> {
        let [first, second] = setup.polarizations.map(|polarization| match polarization {
            Polarization::Unpolarized => Some(unpolarized),
            Polarization::Longitudinal => self.longitudinal_pdf.as_ref(),
            Polarization::Transverse => self.transverse_pdf.as_ref(),
        });
        Some([first?, second?])
    }

    fn describe(&self, parts: Parts, mu0: f64) -> String {
        let Self { h_gg, h_qg, h_qq, y_max, r, max_nf, .. } = self;
        let parts = ["intrinsic", "splitting", "intrinsic + splitting"][parts as usize];
        format!(
            "{parts}: h_gg = {h_gg:?}, h_qg = {h_qg:?}, h_qq = {h_qq:?}, y_max = {y_max:?}, r = {r:?}, mu0 = {mu0:?}, max_nf = {max_nf}"
        )
    }
}

fn check(name: &str, value: f64) -> Result<()> {
    let (allowed, rule) = match name {
        "max_nf" => ([3.0, 4.0, 5.0, 6.0].contains(&value), "3, 4, 5 or 6"),
        "r" | "mu0" => (value >= 0.0 && value.is_finite(), "finite and not negative"),
        "y_max" => (value > 0.0, "above 0"),
        _ => (value > 0.0 && value.is_finite(), "finite and above 0"),
    };
    ensure!(allowed, Argument, "{name} = {value:?}, but must be {rule}");
    Ok(())
}

fn gluons(pair: [Parton; 2]) -> usize {
    pair.into_iter().filter(|&parton| parton == Parton::Gluon).count()
}

enum Part {
    Intrinsic { gluons: usize },
    Splitting { y: f64 },
}

impl Dpd {
    /// The model's DPD for an unpolarised PDF. An LHAPDF set is sampled at mu0 and evolved from
    /// there with the DPD's theory. [`Dpd::scales`] tells where the result stands.
    pub fn from_model(setup: &Setup, model: &Model, parts: Parts, pdf: &Pdf) -> Result<Self> {
        Model::PARAMETERS.iter().try_for_each(|name| check(name, model.get(name)?))?;
        pdf.require(Polarization::Unpolarized)?;
        setup.memory([3, 3])?;
        let (theory, widths) = (&setup.theory, model.widths());
        let factors = model.factors(setup, pdf).filter(|_| parts != Parts::Splitting);
        let sampled = factors.iter().flatten().chain([&pdf]);
        let mu0 =
            model.mu0.unwrap_or_else(|| sampled.map(|pdf| pdf.default_mu0()).fold(0.0, f64::max));
        let start = theory.scale(mu0);
        let product = factors.map(|pdfs| Product::new(setup, pdfs, start, model.r)).transpose()?;

        let (mut slices, mut parent) = (Vec::new(), pdf.clone());
        if parts != Parts::Intrinsic {
            require_positive_y(setup)?;
            parent = pdf.for_model(theory, setup.smallest_x(), mu0)?;
            slices = one_slice_per_node(setup, |y, middle| {
                // Quarks that are always active stay so, whatever max_nf says.
                let most = model.max_nf.max(theory.scale(0.0).nf);
                let nf = theory.scale(model.splitting_scale(middle)).nf.min(most);
                Ok((Scale::new(model.splitting_scale(y), nf), Part::Splitting { y }))
            })?;
        }
        if product.is_some() || slices.is_empty() {
            slices.extend(widths.iter().enumerate().map(|(gluons, &h)| {
                Slice {
                    start,
                    profile: finite_nodes(&setup.y)
                        .map(|(k, y)| (k, gaussian(y, h) / (4.0 * PI * h)))
                        .collect(),
                    label: Part::Intrinsic { gluons },
                }
            }));
        }

        let polarized = factors.filter(|_| setup.polarizations != [Polarization::Unpolarized; 2]);
        let inputs = polarized.map_or_else(
            || pdf.name().into(),
            |pdfs| format!("{}; intrinsic: {}", pdf.name(), names(pdfs)),
        );
        let origin = Origin { pdf: inputs, model: model.describe(parts, mu0) };
        assemble(setup, &slices, true, origin, |slice, part| match (&slice.label, &product) {
            (&Part::Splitting { y }, _) => fill_splitting(part, &parent, |pair| {
                gaussian(y, widths[gluons(pair)]) / (PI * y * y)
            }),
            (&Part::Intrinsic { gluons: wanted }, Some(product)) => {
                product.fill(part, |pair| gluons(pair) == wanted)
            }
            (Part::Intrinsic { .. }, None) => Ok(()),
        })
    }
}
