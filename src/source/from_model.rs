//! The model as a source: its forms, and the parameters that it keeps.

use std::fmt;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::intrinsic::Intrinsic;
use super::massive::MassiveSplitting;
use super::model::{Model, Parts, SplittingScheme};
use super::multiple::Multiple;
use super::product::Product;
use super::setup::Setup;
use super::spin::SpinCorrelation;
use super::splitting::Splitting;
use super::sum_rules::SumRules;
use super::{AnyForm, Notes, Recipe, Source, Summand, names};
use crate::chebyshev::Grid;
use crate::compute::CollectVec;
use crate::error::Result;
use crate::pdf::Pdf;
use crate::pdf::sampled::Sampled;
use crate::qcd::{Polarization, Scale};

const NO_SUM_RULES: &str =
    "polarised partons have no sum rules: their intrinsic part has valence counting alone";

/// The model as a source keeps it: with its mu0 chosen, and without its PDFs.
#[derive(Clone, Serialize, Deserialize)]
pub struct Parameters {
    parts: Parts,
    #[serde(flatten)]
    model: Model,
}

impl fmt::Display for Parameters {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Model { h_gg, h_qg, h_qq, y_max, r, mu0, max_nf, splitting_scale_factor, .. } =
            self.model;
        let parts = ["intrinsic", "splitting", "intrinsic + splitting"][self.parts as usize];
        write!(
            f,
            "{parts}: h_gg = {h_gg:?}, h_qg = {h_qg:?}, h_qq = {h_qq:?}, y_max = {y_max:?}, r = {r:?}, mu0 = {:?}, max_nf = {max_nf}",
            mu0.unwrap_or(0.0)
        )?;
        if splitting_scale_factor != 1.0 {
            write!(f, ", splitting_scale_factor = {splitting_scale_factor:?}")?;
        }
        if !self.model.spin_correlation.is_zero() {
            let SpinCorrelation { qq, qqbar, qg, gg } = self.model.spin_correlation;
            write!(f, ", spin_correlation = (qq {qq:?}, qqbar {qqbar:?}, qg {qg:?}, gg {gg:?})")?;
        }
        if self.model.splitting != SplittingScheme::Massless {
            write!(f, ", splitting = {}", self.model.splitting)?;
        }
        if self.model.colour_correlation != 0.0 {
            write!(f, ", colour_correlation = {:?}", self.model.colour_correlation)?;
        }
        if self.model.intrinsic != Intrinsic::Product {
            write!(f, ", intrinsic = {}", self.model.intrinsic)?;
        }
        Ok(())
    }
}

impl Source {
    pub(crate) fn of_model(setup: &Setup, model: &Model, parts: Parts, pdf: &Pdf) -> Result<Self> {
        if !setup.colour.is_singlet() {
            return Ok(Self::of_model(&setup.singlet(), model, parts, pdf)?.in_colour(setup, model));
        }
        model.check()?;
        pdf.require(Polarization::Unpolarized)?;
        pdf.require_hadron_pdf()?;
        let (theory, widths) = (&setup.theory, Some(model.widths()));
        let factors = model.factors(setup, parts, pdf);
        let mu0 = model.mu0_in(setup, parts, pdf);
        let start = theory.scale(mu0);
        let polarized = factors.filter(|_| !setup.is_ordinary());
        let product = |pdfs| Product::new(setup, pdfs, start, model.r, widths);
        let evolved = || pdf.for_model(theory, setup.smallest_x(), mu0);
        let splitting =
            |setup: &Setup| Splitting::new(setup, [pdf, &evolved()?], start, model.mu_y(), widths);
        let mut notes = Vec::new();
        let intrinsic = match (factors, model.intrinsic) {
            (None, _) if parts != Parts::Splitting => Self::spin_correlated(setup, model, pdf)?,
            (None, _) => None,
            (Some(pdfs), Intrinsic::Product) => Some(AnyForm::Product(product(pdfs)?)),
            (Some(_), Intrinsic::SumRules) if polarized.is_none() => {
                // The rules are for the whole model at all y, whichever parts and y the DPD has.
                let whole = splitting(&Setup { y: Grid::named_y("default")?, ..setup.clone() })?;
                let massive = MassiveSplitting::from(whole.clone());
                let forms = match model.splitting {
                    SplittingScheme::Massless => vec![&whole as _],
                    SplittingScheme::Massive => massive.forms(),
                };
                let form = SumRules::new(setup, pdf, &forms, start, model.r, model.widths())?;
                Some(AnyForm::SumRules(form))
            }
            (Some(pdfs), chosen) => {
                if chosen == Intrinsic::SumRules {
                    notes.push(NO_SUM_RULES.into());
                }
                Some(AnyForm::Valence(product(pdfs)?.into()))
            }
        };
        let splitting = (parts != Parts::Intrinsic).then(|| splitting(setup)).transpose()?;
        let splitting = splitting.map(|massless| match model.splitting {
            SplittingScheme::Massless => AnyForm::Splitting(massless),
            SplittingScheme::Massive => AnyForm::MassiveSplitting(massless.into()),
        });
        notes.extend(model.note_on_grid(setup).filter(|_| splitting.is_some()));
        let forms = splitting.into_iter().chain(intrinsic);
        let terms = forms.map(Summand::from).collect_vec();

        let inputs = polarized.map_or_else(
            || pdf.name().into(),
            |pdfs| format!("{}; intrinsic: {}", pdf.name(), names(pdfs)),
        );
        let model =
            Model { mu0: Some(mu0), longitudinal_pdf: None, transverse_pdf: None, ..model.clone() };
        let recipe = Recipe {
            inputs,
            model: Some(Parameters { parts, model }),
            pdf: Some(Arc::new(Sampled::of(&evolved()?, theory, start, setup.smallest_x())?)),
            terms,
            notes: vec![Notes::on_set(pdf, mu0), Notes::of(notes)],
        };
        Ok(Self::new(setup, recipe))
    }

    /// The intrinsic part that [`Model::spin_correlation`] gives, if any.
    fn spin_correlated(setup: &Setup, model: &Model, pdf: &Pdf) -> Result<Option<AnyForm>> {
        if setup.polarizations != [Polarization::Longitudinal; 2]
            || model.spin_correlation.is_zero()
        {
            return Ok(None);
        }
        let unpolarized = Setup { polarizations: [Polarization::Unpolarized; 2], ..setup.clone() };
        let source = Self::of_model(&unpolarized, model, Parts::Intrinsic, pdf)?;
        let form = &source.recipe().terms[0].form;
        Ok(Some(Multiple::of(form, &|pair| model.spin_correlation.of(pair), None)))
    }

    /// The model's parameters, without its polarised PDFs; `None` for any other starting condition.
    pub fn model(&self) -> Option<Model> {
        Some(self.recipe().model.as_ref()?.model.clone())
    }

    /// Which parts of the model it has.
    pub fn parts(&self) -> Option<Parts> {
        Some(self.recipe().model.as_ref()?.parts)
    }

    /// Where the model's intrinsic part starts.
    pub fn mu0(&self) -> Option<f64> {
        self.recipe().model.as_ref()?.model.mu0
    }

    /// Where a DPD stands whose source has no terms, and so vanishes.
    pub(crate) fn nominal_start(&self) -> Scale {
        self.setup().theory.scale(self.mu0().unwrap_or(100.0))
    }

    /// Those of its terms that belong to some parts. There may be none.
    pub(crate) fn part(&self, parts: Parts) -> Self {
        let mut recipe = self.recipe().clone();
        recipe.terms.retain(|term| parts == Parts::Both || term.form.as_form().part() == parts);
        if let Some(model) = recipe.model.as_mut().filter(|_| parts != Parts::Both) {
            model.parts = parts;
        }
        self.with_recipe(recipe)
    }
}
