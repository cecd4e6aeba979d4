//! What a DPD starts from. Grids, direct values, notes and files all read this one description.

mod colouring;
mod direct;
mod form;
mod from_model;
mod intrinsic;
mod massive;
mod model;
mod multiple;
mod parameters;
mod product;
mod rapidity;
mod setup;
mod spin;
mod splitting;
mod sum_rules;
mod valence;

use std::fmt;
use std::sync::{Arc, OnceLock};

use serde::{Deserialize, Serialize};

pub use intrinsic::Intrinsic;
pub use model::{Model, Parts, SplittingScheme};
pub use rapidity::CollinsSoper;
pub use setup::Setup;
pub use spin::SpinCorrelation;

pub(crate) use colouring::Colouring;
pub(crate) use direct::Request;
pub(crate) use form::{Distance, Form, Sampling, Shape, SmallY, gluons};
pub(crate) use massive::HeavyPair;
pub(crate) use setup::memory;
pub(crate) use valence::VALENCE;

use crate::compute::{CollectVec, MapEach, Once};
use crate::error::{Result, ensure, error};
use crate::pdf::Pdf;
use crate::pdf::sampled::Sampled;
use crate::qcd::Scale;
use from_model::Parameters;
use massive::MassiveSplitting;
use multiple::Multiple;
use product::Product;
use splitting::{Splitting, Start};
use sum_rules::SumRules;
use valence::Valence;

/// A sum of more terms than this forgets them.
const MAX_TERMS: usize = 16;

/// The starting condition of a DPD, with its PDFs. Cheap to clone.
#[derive(Clone)]
pub struct Source {
    shared: Arc<Shared>,
    /// The fewest flavours that each parton has had since. Heavier quarks were dropped there.
    fewest_flavors: [usize; 2],
}

struct Shared {
    setup: Setup,
    recipe: Recipe,
    levels: [Once<direct::Level>; 2],
}

#[derive(Clone, Serialize, Deserialize)]
struct Recipe {
    /// The names of the input PDFs.
    inputs: String,
    /// Only for the model itself, not for a sum or multiple of it.
    model: Option<Parameters>,
    /// The unpolarised PDF, if there is just one.
    pdf: Option<Arc<Sampled>>,
    terms: Vec<Summand>,
    #[serde(skip)]
    notes: Vec<Arc<Notes>>,
}

#[derive(Clone, Serialize, Deserialize)]
struct Summand {
    factor: f64,
    form: Arc<AnyForm>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[allow(clippy::large_enum_variant)]
enum AnyForm {
    Product(Product),
    Splitting(Splitting),
    MassiveSplitting(MassiveSplitting),
    Valence(Valence),
    SumRules(SumRules),
    Multiple(Multiple),
}

impl AnyForm {
    /// The first of its forms, which tells its name and its part.
    fn as_form(&self) -> &(dyn Form + Sync) {
        match self {
            Self::Product(form) | Self::Valence(Valence(form)) => form,
            Self::Splitting(form) => form,
            Self::MassiveSplitting(term) => &*term.light,
            Self::SumRules(form) => form,
            Self::Multiple(form) => form,
        }
    }
}

impl From<AnyForm> for Summand {
    fn from(form: AnyForm) -> Self {
        Self { factor: 1.0, form: Arc::new(form) }
    }
}

/// Judging a set takes time, so it waits until someone asks.
struct Notes {
    lines: OnceLock<Vec<String>>,
    set: Option<(Pdf, f64)>,
}

impl Notes {
    fn of(lines: Vec<String>) -> Arc<Self> {
        Arc::new(Self { lines: lines.into(), set: None })
    }

    fn on_set(pdf: &Pdf, mu0: f64) -> Arc<Self> {
        Arc::new(Self { lines: OnceLock::new(), set: Some((pdf.clone(), mu0)) })
    }
}

/// A source as a file's header has it.
#[derive(Serialize, Deserialize)]
pub(crate) struct StoredSource {
    notes: Vec<String>,
    fewest_flavors: [usize; 2],
    #[serde(flatten)]
    recipe: Recipe,
}

impl StoredSource {
    /// Whether it has a form that format 2 does not know.
    pub(crate) fn needs_format_3(&self) -> bool {
        use AnyForm::{Product, Splitting, SumRules, Valence};
        let mut forms = self.recipe.terms.iter().map(|term| &*term.form);
        !forms.all(|form| matches!(form, Product(_) | Splitting(_) | Valence(_) | SumRules(_)))
    }
}

impl Source {
    fn new(setup: &Setup, recipe: Recipe) -> Self {
        let shared = Shared { setup: setup.clone(), recipe, levels: Default::default() };
        Self { shared: Arc::new(shared), fewest_flavors: [6; 2] }
    }

    fn with_recipe(&self, recipe: Recipe) -> Self {
        Self { fewest_flavors: self.fewest_flavors, ..Self::new(&self.shared.setup, recipe) }
    }

    fn recipe(&self) -> &Recipe {
        &self.shared.recipe
    }

    pub(crate) fn product(
        setup: &Setup,
        pdfs: [&Pdf; 2],
        start: Scale,
        r: f64,
        width: Option<f64>,
    ) -> Result<Self> {
        let form = AnyForm::Product(Product::new(setup, pdfs, start, r, width.map(|h| [h; 3]))?);
        let has_one_pdf = setup.is_ordinary() && pdfs[0].is_same_as(pdfs[1]);
        Self::of_one_form(setup, form, names(pdfs), has_one_pdf.then_some(pdfs[0]), start)
    }

    pub(crate) fn splitting(setup: &Setup, pdf: &Pdf, start: Scale) -> Result<Self> {
        let form = Splitting::new(setup, [pdf; 2], start, Start::Fixed(start), None)?;
        Self::of_one_form(setup, AnyForm::Splitting(form), pdf.name().into(), Some(pdf), start)
    }

    fn of_one_form(
        setup: &Setup,
        form: AnyForm,
        inputs: String,
        pdf: Option<&Pdf>,
        start: Scale,
    ) -> Result<Self> {
        let sample = |pdf| Sampled::of(pdf, &setup.theory, start, setup.smallest_x());
        let pdf = pdf.map(sample).transpose()?.map(Arc::new);
        let recipe =
            Recipe { inputs, model: None, pdf, terms: vec![form.into()], notes: Vec::new() };
        Ok(Self::new(setup, recipe))
    }

    /// The proton's unpolarised PDF as this source uses it: an LHAPDF set is sampled at the start
    /// and evolved with the DPD's theory.
    pub fn pdf(&self) -> Result<Pdf> {
        let pdf = self.recipe().pdf.as_ref().ok_or_else(|| {
            error!(Argument, "this DPD is not made from one unpolarised PDF, but is {self}")
        })?;
        pdf.evolved().cloned()
    }

    /// What to know before trusting it, one line each.
    pub fn notes(&self) -> Vec<String> {
        let (setup, mut lines) = (&self.shared.setup, Vec::new());
        for notes in &self.recipe().notes {
            let judge = |(set, mu0): &(Pdf, f64)| {
                set.notes_for_model(&setup.theory, setup.smallest_x(), *mu0)
            };
            let found = notes.lines.get().cloned().or_else(|| notes.set.as_ref().map(judge));
            for line in notes.lines.get_or_init(|| found.unwrap_or_default()) {
                if !lines.contains(line) {
                    lines.push(line.clone());
                }
            }
        }
        lines
    }

    /// The scale in GeV below which a part of it is evolved downwards at every y. The model does not
    /// hold there, and often turns negative.
    pub fn lowest_scale(&self) -> f64 {
        self.forms().map(|(_, form)| form.lowest_scale(&self.setup().theory)).fold(0.0, f64::max)
    }

    /// Whether any of its terms belongs to the splitting part, or to the intrinsic one.
    pub(crate) fn has(&self, part: Parts) -> bool {
        self.forms().any(|(_, form)| form.part() == part)
    }

    pub(crate) fn inputs(&self) -> &str {
        &self.recipe().inputs
    }

    pub(crate) fn setup(&self) -> &Setup {
        &self.shared.setup
    }

    /// Each form with its factor.
    pub(crate) fn forms(&self) -> impl Iterator<Item = (f64, &(dyn Form + Sync))> {
        let mut forms = Vec::new();
        for Summand { factor, form } in &self.recipe().terms {
            match &**form {
                AnyForm::MassiveSplitting(term) if self.setup().colour.has_quarks() => {
                    forms.extend(term.forms().into_iter().map(|form| (*factor, form as _)));
                }
                _ => forms.push((*factor, form.as_form())),
            }
        }
        forms.into_iter()
    }

    pub(crate) fn fewest_flavors(&self) -> [usize; 2] {
        self.fewest_flavors
    }

    /// After the DPD has been matched down to these flavour numbers.
    pub(crate) fn matched_down(&self, nf: [usize; 2]) -> Self {
        Self {
            fewest_flavors: [0, 1].map_each(|n| self.fewest_flavors[n].min(nf[n])),
            ..self.clone()
        }
    }

    pub(crate) fn times(&self, factor: f64) -> Self {
        let mut recipe = Recipe { model: None, ..self.recipe().clone() };
        recipe.terms.iter_mut().for_each(|term| term.factor *= factor);
        self.with_recipe(recipe)
    }

    /// `None` if the sum is too long, or if its terms have lost different flavours.
    pub(crate) fn plus(&self, other: &Self, inputs: &str) -> Option<Self> {
        let (mine, theirs) = (self.recipe(), other.recipe());
        let terms = [&mine.terms[..], &theirs.terms].concat();
        let is_shared = |pdf: &Arc<Sampled>| theirs.pdf.as_ref().is_some_and(|other| pdf == other);
        (terms.len() <= MAX_TERMS && self.fewest_flavors == other.fewest_flavors).then(|| {
            self.with_recipe(Recipe {
                inputs: inputs.into(),
                model: None,
                pdf: mine.pdf.clone().filter(is_shared),
                terms,
                notes: [&mine.notes[..], &theirs.notes].concat(),
            })
        })
    }

    pub(crate) fn to_stored(&self) -> StoredSource {
        StoredSource {
            notes: self.notes(),
            fewest_flavors: self.fewest_flavors,
            recipe: self.recipe().clone(),
        }
    }

    pub(crate) fn from_stored(setup: &Setup, stored: StoredSource) -> Result<Self> {
        let StoredSource { notes, fewest_flavors, mut recipe } = stored;
        let terms = recipe.terms.len();
        let sound = fewest_flavors.iter().all(|nf| (3..=6).contains(nf)) && terms <= MAX_TERMS;
        ensure!(sound, Format, "its source has {fewest_flavors:?} flavours and {terms} terms");
        recipe.notes = vec![Notes::of(notes)];
        Ok(Self { fewest_flavors, ..Self::new(setup, recipe) })
    }
}

/// The starting condition and its parameters, in words.
impl fmt::Display for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(model) = &self.recipe().model {
            return model.fmt(f);
        }
        let term = |Summand { factor, form }: &Summand| match factor {
            1.0 => form.as_form().to_string(),
            _ => format!("{factor:?} * ({})", form.as_form()),
        };
        f.write_str(&self.recipe().terms.iter().map(term).collect_vec().join(" + "))
    }
}

/// Files leave out such a setting.
fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

fn names(pdfs: [&Pdf; 2]) -> String {
    let [first, second] = pdfs.map_each(Pdf::name);
    if first == second { first.into() } else { format!("{first} and {second}") }
}
