//! The model's numbers by name, for cards and for other languages.

use std::f64::consts::PI;

use super::model::{Model, SplittingScheme};
use super::spin::SpinCorrelation;
use crate::error::{Result, ensure};
use crate::qcd::GEV2_MB;
use crate::text::choose_name;

/// The values that a parameter may have, as a test and in words.
type Allowed = (fn(f64) -> bool, &'static str);

const POSITIVE: Allowed = (|v| v > 0.0 && v.is_finite(), "finite and above 0");
const POSITIVE_OR_INFINITE: Allowed = (|v| v > 0.0, "above 0");
const NOT_NEGATIVE: Allowed = (|v| v >= 0.0 && v.is_finite(), "finite and not negative");
const CORRELATION: Allowed = (|v| v.abs() <= 1.0, "from -1 to 1");
const SHARE: Allowed = (|v| (0.0..=1.0).contains(&v), "from 0 to 1");
const FLAVORS: Allowed = (|v| [3.0, 4.0, 5.0, 6.0].contains(&v), "3, 4, 5 or 6");
const SCHEMES: Allowed = (|v| v == 0.0 || v == 1.0, "0 for massless or 1 for massive");

/// Its name, what is allowed, and how to read and to write it.
struct Parameter(&'static str, Allowed, fn(&Model) -> f64, fn(&mut Model, f64));

#[rustfmt::skip]
const TABLE: &[Parameter] = &[
    Parameter("h_gg", POSITIVE, |m| m.h_gg, |m, v| m.h_gg = v),
    Parameter("h_qg", POSITIVE, |m| m.h_qg, |m, v| m.h_qg = v),
    Parameter("h_qq", POSITIVE, |m| m.h_qq, |m, v| m.h_qq = v),
    Parameter("y_max", POSITIVE_OR_INFINITE, |m| m.y_max, |m, v| m.y_max = v),
    Parameter("r", NOT_NEGATIVE, |m| m.r, |m, v| m.r = v),
    Parameter("mu0", NOT_NEGATIVE, |m| m.mu0.unwrap_or(0.0), |m, v| m.mu0 = (v > 0.0).then_some(v)),
    Parameter("max_nf", FLAVORS, |m| m.max_nf as f64, |m, v| m.max_nf = v as usize),
    Parameter("splitting_scale_factor", POSITIVE, |m| m.splitting_scale_factor, |m, v| m.splitting_scale_factor = v),
    Parameter("spin_correlation", CORRELATION, spin_correlation, |m, v| m.spin_correlation = SpinCorrelation::uniform(v)),
    Parameter("spin_correlation.qq", CORRELATION, |m| m.spin_correlation.qq, |m, v| m.spin_correlation.qq = v),
    Parameter("spin_correlation.qqbar", CORRELATION, |m| m.spin_correlation.qqbar, |m, v| m.spin_correlation.qqbar = v),
    Parameter("spin_correlation.qg", CORRELATION, |m| m.spin_correlation.qg, |m, v| m.spin_correlation.qg = v),
    Parameter("spin_correlation.gg", CORRELATION, |m| m.spin_correlation.gg, |m, v| m.spin_correlation.gg = v),
    Parameter("splitting", SCHEMES, |m| f64::from(m.splitting as u8), |m, v| m.splitting = SplittingScheme::ALL[v as usize]),
    Parameter("colour_correlation", SHARE, |m| m.colour_correlation, |m, v| m.colour_correlation = v),
    Parameter("sigma_eff_mb", NOT_NEGATIVE, sigma_eff_mb, set_sigma_eff_mb),
];

fn spin_correlation(model: &Model) -> f64 {
    let gg = model.spin_correlation.gg;
    if model.spin_correlation == SpinCorrelation::uniform(gg) { gg } else { 0.0 }
}

fn sigma_eff_mb(model: &Model) -> f64 {
    if model.widths() == [model.h_gg; 3] { 8.0 * PI * model.h_gg * GEV2_MB } else { 0.0 }
}

fn set_sigma_eff_mb(model: &mut Model, millibarn: f64) {
    if millibarn > 0.0 {
        [model.h_gg, model.h_qg, model.h_qq] = [millibarn / GEV2_MB / (8.0 * PI); 3];
    }
}

impl Parameter {
    fn named(name: &str) -> Result<&'static Self> {
        let name = choose_name("the model has no parameter", Model::PARAMETERS, name)?;
        Ok(TABLE.iter().find(|parameter| parameter.0 == name).expect("it was chosen from these"))
    }

    fn check(&self, value: f64) -> Result<()> {
        let Self(name, (is_allowed, rule), ..) = self;
        ensure!(is_allowed(value), Argument, "{name} = {value:?}, but must be {rule}");
        Ok(())
    }
}

impl Model {
    /// The names that [`Model::get`] and [`Model::set`] know.
    pub const PARAMETERS: &[&str] = &{
        let mut names = [""; TABLE.len()];
        let mut n = 0;
        while n < names.len() {
            names[n] = TABLE[n].0;
            n += 1;
        }
        names
    };

    /// A parameter by name. `mu0` is 0 while it is automatic. `sigma_eff_mb` is 8 pi h in
    /// millibarn, or 0 while the three widths differ, and `spin_correlation` is 0 while the pairs differ.
    /// `splitting` is 0 if massless and 1 if massive.
    pub fn get(&self, name: &str) -> Result<f64> {
        let Parameter(_, _, get, _) = Parameter::named(name)?;
        Ok(get(self))
    }

    /// Sets a parameter by name, if the value is allowed. A `mu0` of 0 makes it automatic.
    /// `sigma_eff_mb` sets all three widths so that 8 pi h is that many millibarn, unless it is 0.
    pub fn set(&mut self, name: &str, value: f64) -> Result<()> {
        let parameter @ Parameter(.., set) = Parameter::named(name)?;
        parameter.check(value).map(|()| set(self, value))
    }

    /// Sets parameters that were given together, as in a card. None may overrule another.
    pub fn set_all(&mut self, parameters: &[(&str, f64)]) -> Result<()> {
        let mut common_width = None;
        let mut single_widths = Vec::new();
        let mut uniform_spin = 0.0;
        let mut pair_spins = Vec::new();
        for &(name, value) in parameters {
            self.set(name, value)?;
            match Parameter::named(name)?.0 {
                "sigma_eff_mb" => common_width = (value > 0.0).then_some(self.h_gg),
                width @ ("h_gg" | "h_qg" | "h_qq") => single_widths.push((width, value)),
                "spin_correlation" => uniform_spin = value,
                pair if pair.starts_with("spin_correlation.") => pair_spins.push((pair, value)),
                _ => {}
            }
        }
        // A uniform correlation of 0 is also what `get` gives for pairs that differ.
        for (pair, value) in pair_spins {
            ensure!(
                uniform_spin == 0.0 || uniform_spin == value,
                Argument,
                "spin_correlation sets this pair too: give only one of it and {pair}"
            );
            self.set(pair, value)?;
        }
        for (width, value) in single_widths {
            ensure!(
                common_width.is_none_or(|common: f64| (value / common - 1.0).abs() < 1e-12),
                Argument,
                "sigma_eff_mb sets this width too: give only one of it and {width}"
            );
        }
        Ok(())
    }

    /// Its fields are public, so they may hold anything.
    pub(crate) fn check(&self) -> Result<()> {
        ensure!(
            self.spin_correlation.is_zero() || self.longitudinal_pdf.is_none(),
            Argument,
            "spin_correlation and longitudinal_pdf both give the intrinsic part of longitudinal partons: give only one"
        );
        TABLE.iter().try_for_each(|parameter @ Parameter(_, _, get, _)| parameter.check(get(self)))
    }
}
