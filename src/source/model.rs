//! The intrinsic-plus-splitting model, in the form of arXiv:1702.06486 and arXiv:2001.10428.
//!
//! F_int(mu0, mu0)   = G(y)/(4 pi h) × the product, valence or sum-rule form
//! F_spl(mu_y, mu_y) = G(y) × the splitting form,    mu_y = factor × b0 sqrt(1/y² + 1/y_max²)
//!
//! with G(y) = exp(-y²/(4h)) and a width h for each of gg, qg and qq.

use serde::{Deserialize, Serialize};

use super::intrinsic::Intrinsic;
use super::is_default;
use super::setup::Setup;
use super::spin::SpinCorrelation;
use super::splitting::Start;
use crate::compute::MapEach;
use crate::pdf::Pdf;
use crate::qcd::{B0, Polarization};
use crate::text::named;

/// Which parts of the model a DPD holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Parts {
    /// The pairs that the proton has at mu0, in the form of [`Model::intrinsic`].
    Intrinsic,
    /// The perturbative splitting of one parton into two.
    Splitting,
    /// Their sum, which is what cross sections need.
    Both,
}

named!(Parts, "choice of parts", { Intrinsic: "intrinsic", Splitting: "splitting", Both: "both" });

/// How the splitting part treats the masses of c, b and t.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum SplittingScheme {
    /// A heavy quark is massless where it is active at mu_y, and absent elsewhere.
    #[default]
    Massless,
    /// A gluon splits into a heavy quark and its antiquark at every y, with their mass.
    Massive,
}

named!(SplittingScheme, "splitting scheme", { Massless: "massless", Massive: "massive" });

/// The parameters of the intrinsic-plus-splitting model. The defaults are this library's own.
#[derive(Clone, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Model {
    /// The form of the intrinsic part, by default the product.
    #[serde(default)]
    pub intrinsic: Intrinsic,
    /// Whether g → Q Qbar has the quark's mass; by default not.
    #[serde(default, skip_serializing_if = "is_default")]
    pub splitting: SplittingScheme,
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
    /// set's lowest scale if that is higher, or for [`Intrinsic::SumRules`] b0/y_max if that is.
    pub mu0: Option<f64>,
    /// The most flavours with which the splitting part starts, 5.
    pub max_nf: usize,
    /// Multiplies the splitting scale mu_y, 1. Vary it to see what higher orders might do.
    pub splitting_scale_factor: f64,
    /// Gives two longitudinal partons their intrinsic part, in place of helicity PDFs; 0.
    #[serde(default, skip_serializing_if = "is_default")]
    pub spin_correlation: SpinCorrelation,
    /// From 0 to 1: how far the intrinsic pair lies in its lowest colour multiplet at mu_y; 0.
    #[serde(default, skip_serializing_if = "is_default")]
    pub colour_correlation: f64,
    /// Helicity PDFs. Without them or a spin correlation, the intrinsic part of a longitudinal
    /// parton is zero.
    #[serde(skip)]
    pub longitudinal_pdf: Option<Pdf>,
    /// Transversity and linear gluon PDFs. Without them, the intrinsic part of a transverse
    /// parton is zero.
    #[serde(skip)]
    pub transverse_pdf: Option<Pdf>,
}

impl Default for Model {
    fn default() -> Self {
        Self {
            intrinsic: Intrinsic::Product,
            splitting: SplittingScheme::Massless,
            h_gg: 4.66,
            h_qg: 5.86,
            h_qq: 7.06,
            y_max: 0.5,
            r: 2.0,
            mu0: None,
            max_nf: 5,
            splitting_scale_factor: 1.0,
            spin_correlation: SpinCorrelation::default(),
            colour_correlation: 0.0,
            longitudinal_pdf: None,
            transverse_pdf: None,
        }
    }
}

impl Model {
    /// Where the intrinsic part starts and where sets are sampled: all its PDFs have values there.
    pub(crate) fn mu0_in(&self, setup: &Setup, parts: Parts, pdf: &Pdf) -> f64 {
        let sampled = self.factors(setup, parts, pdf).into_iter().flatten().chain([pdf]);
        sampled.map(|pdf| self.mu0_for(pdf)).fold(0.0, f64::max)
    }

    /// The same, if this PDF were the only one.
    pub(crate) fn mu0_for(&self, pdf: &Pdf) -> f64 {
        let lowest = if self.intrinsic == Intrinsic::SumRules { B0 / self.y_max } else { 0.0 };
        self.mu0.unwrap_or_else(|| pdf.default_mu0().max(lowest))
    }

    pub(crate) fn mu_y(&self) -> Start {
        Start::Natural {
            factor: self.splitting_scale_factor,
            y_max: self.y_max,
            max_nf: self.max_nf,
        }
    }

    /// By the number of gluons in the pair.
    pub(super) fn widths(&self) -> [f64; 3] {
        [self.h_qq, self.h_qg, self.h_gg]
    }

    /// The PDFs of the intrinsic part, unless that is not wanted or a polarised one is missing.
    pub(super) fn factors<'a>(
        &'a self,
        setup: &Setup,
        parts: Parts,
        unpolarized: &'a Pdf,
    ) -> Option<[&'a Pdf; 2]> {
        let [first, second] = setup.polarizations.map_each(|polarization| match polarization {
            Polarization::Unpolarized => Some(unpolarized),
            Polarization::Longitudinal => self.longitudinal_pdf.as_ref(),
            Polarization::Transverse => self.transverse_pdf.as_ref(),
        });
        (parts != Parts::Splitting).then_some([first?, second?])
    }
}
