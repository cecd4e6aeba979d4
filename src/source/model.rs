//! The intrinsic-plus-splitting model, in the form of arXiv:1702.06486 and arXiv:2001.10428.
//!
//! F_int(mu0, mu0)   = G(y)/(4 pi h) × the product, valence or sum-rule form
//! F_spl(mu_y, mu_y) = G(y) × the splitting form,    mu_y = factor × b0 sqrt(1/y² + 1/y_max²)
//!
//! with G(y) = exp(-y²/(4h)) and a width h for each of gg, qg and qq.

use std::f64::consts::PI;

use serde::{Deserialize, Serialize};

use super::intrinsic::Intrinsic;
use super::setup::Setup;
use crate::error::{Result, ensure, error};
use crate::pdf::Pdf;
use crate::qcd::{B0, GEV2_MB, Polarization};

/// GeV⁻² in a millibarn.
const PER_MILLIBARN: f64 = 1.0 / GEV2_MB;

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

/// The parameters of the intrinsic-plus-splitting model. The defaults are this library's own.
#[derive(Clone, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Model {
    /// The form of the intrinsic part, by default the product.
    #[serde(default)]
    pub intrinsic: Intrinsic,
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
    /// Helicity PDFs. Without them, the intrinsic part of a longitudinal parton is zero.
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
            h_gg: 4.66,
            h_qg: 5.86,
            h_qq: 7.06,
            y_max: 0.5,
            r: 2.0,
            mu0: None,
            max_nf: 5,
            splitting_scale_factor: 1.0,
            longitudinal_pdf: None,
            transverse_pdf: None,
        }
    }
}

impl Model {
    /// The names that [`Model::get`] and [`Model::set`] know.
    pub const PARAMETERS: &[&str] = &[
        "h_gg",
        "h_qg",
        "h_qq",
        "y_max",
        "r",
        "mu0",
        "max_nf",
        "splitting_scale_factor",
        "sigma_eff_mb",
    ];

    /// A parameter by name. `mu0` is 0 while it is automatic. `sigma_eff_mb` is 8 pi h in
    /// millibarn, or 0 while the three widths differ.
    pub fn get(&self, name: &str) -> Result<f64> {
        let Self { h_gg, h_qg, h_qq, y_max, r, mu0, max_nf, splitting_scale_factor, .. } = *self;
        let sigma_eff =
            if [h_qg, h_qq] == [h_gg; 2] { 8.0 * PI * h_gg / PER_MILLIBARN } else { 0.0 };
        let (mu0, max_nf) = (mu0.unwrap_or(0.0), max_nf as f64);
        Ok([h_gg, h_qg, h_qq, y_max, r, mu0, max_nf, splitting_scale_factor, sigma_eff]
            [Self::number(name)?])
    }

    /// Sets a parameter by name, if the value is allowed. A `mu0` of 0 makes it automatic.
    /// `sigma_eff_mb` sets all three widths so that 8 pi h is that many millibarn, unless it is 0.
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
            "max_nf" => self.max_nf = value as usize,
            "splitting_scale_factor" => self.splitting_scale_factor = value,
            _ if value == 0.0 => {}
            _ => [self.h_gg, self.h_qg, self.h_qq] = [value * PER_MILLIBARN / (8.0 * PI); 3],
        }
        Ok(())
    }

    /// Its fields are public, so they may hold anything.
    pub(super) fn check(&self) -> Result<()> {
        Self::PARAMETERS.iter().try_for_each(|name| check(name, self.get(name)?))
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

    /// The scale at which the intrinsic part starts and at which this set is sampled.
    pub(crate) fn mu0_for(&self, pdf: &Pdf) -> f64 {
        let lowest = if self.intrinsic == Intrinsic::SumRules { B0 / self.y_max } else { 0.0 };
        self.mu0.unwrap_or_else(|| pdf.default_mu0().max(lowest))
    }

    /// By the number of gluons in the pair.
    pub(super) fn widths(&self) -> [f64; 3] {
        [self.h_qq, self.h_qg, self.h_gg]
    }

    /// The PDFs of the intrinsic part, unless a polarised one is missing.
    pub(super) fn factors<'a>(
        &'a self,
        setup: &Setup,
        unpolarized: &'a Pdf,
    ) -> Option<[&'a Pdf; 2]> {
        let [first, second] = setup.polarizations.map(|polarization| match polarization {
            Polarization::Unpolarized => Some(unpolarized),
            Polarization::Longitudinal => self.longitudinal_pdf.as_ref(),
            Polarization::Transverse => self.transverse_pdf.as_ref(),
        });
        Some([first?, second?])
    }
}

fn check(name: &str, value: f64) -> Result<()> {
    let (allowed, rule) = match name {
        "max_nf" => ([3.0, 4.0, 5.0, 6.0].contains(&value), "3, 4, 5 or 6"),
        "r" | "mu0" | "sigma_eff_mb" => {
            (value >= 0.0 && value.is_finite(), "finite and not negative")
        }
        "y_max" => (value > 0.0, "above 0"),
        _ => (value > 0.0 && value.is_finite(), "finite and above 0"),
    };
    ensure!(allowed, Argument, "{name} = {value:?}, but must be {rule}");
    Ok(())
}
