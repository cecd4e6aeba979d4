//! The flags and columns of uncertainty bands and of terms.

use clap::Args;

use crate::card::Card;
use crate::cli::input::tell_notes;
use crate::cli::output::{Cell, NamedCell, note_once};
use crate::cli::svg::Label;
use crate::collision::Term;
use crate::compute::CollectVec;
use crate::error::Result;
use crate::pdf::Uncertainty;
use crate::study::{BandKind, Evaluation, Variant, band};

const TERMS: [(&str, Term); 5] = [
    ("term_1v1", Term::SplittingSplitting),
    ("term_1v2", Term::SplittingIntrinsic),
    ("term_2v1", Term::IntrinsicSplitting),
    ("term_2v2", Term::IntrinsicIntrinsic),
    ("subtraction", Term::Subtraction),
];

#[derive(Args)]
#[command(next_help_heading = "Uncertainties")]
pub struct Variations {
    /// The PDF uncertainty at 68%, from all members of the card's sets
    #[arg(long)]
    members: bool,
    /// The envelope of halving and doubling mu1 and mu2, alone and together
    #[arg(long)]
    vary_scales: bool,
    /// The envelope of halving and doubling the starting scale mu0, as far as the set reaches
    #[arg(long)]
    vary_mu0: bool,
}

impl Variations {
    pub fn kinds(&self, vary_y_min: bool) -> Vec<BandKind> {
        let flags = [
            (self.members, BandKind::Members),
            (self.vary_scales, BandKind::Scales),
            (vary_y_min, BandKind::YMin),
            (self.vary_mu0, BandKind::Mu0),
        ];
        flags.into_iter().filter(|&(is_given, _)| is_given).map(|(_, kind)| kind).collect_vec()
    }
}

/// The bands of many points.
pub struct Bands {
    kinds: Vec<BandKind>,
    /// By kind and point.
    all: Vec<Vec<Uncertainty>>,
    has_mean: bool,
}

impl Bands {
    pub fn around(
        central: &[Evaluation],
        kinds: Vec<BandKind>,
        card: Option<&Card>,
        evaluate: &dyn Fn(&Variant) -> Result<Vec<Evaluation>>,
    ) -> Result<Self> {
        if kinds.contains(&BandKind::Members) {
            band::require_members(card).map_err(|error| error.within("--members"))?;
            tell_notes(&card.map(Card::notes_on_sets).unwrap_or_default());
        }
        let numbers = |all: &[Evaluation]| all.iter().map(|found| found.value).collect_vec();
        let all = band::all(&kinds, card, &numbers(central), &mut |variant| {
            let varied = evaluate(variant)?;
            if band::leaves_the_model(central, &varied) {
                note_once(
                    "within a band, some points lie at scales where the model does not hold, so \
                     that band may be far off",
                );
            }
            Ok(numbers(&varied))
        })?;
        Ok(Self { has_mean: band::has_mean(&kinds, card), kinds, all })
    }

    pub fn widths(&self, point: usize) -> Vec<NamedCell> {
        width_cells(&self.kinds, &self.at(point))
    }

    pub fn mean(&self, point: usize) -> Option<NamedCell> {
        self.has_mean.then(|| mean_cell(&self.at(point)))
    }

    /// `None` if there are no bands.
    pub fn edges(&self, point: usize) -> Option<[f64; 2]> {
        Some(band::edges(self.all.first()?[point].central, &self.at(point), 0.0))
    }

    fn at(&self, point: usize) -> Vec<Uncertainty> {
        self.all.iter().map(|band| band[point]).collect_vec()
    }
}

/// A band's two columns, and what a plot calls it.
fn names(kind: BandKind) -> [&'static str; 3] {
    match kind {
        BandKind::Members => ["pdf_plus", "pdf_minus", "PDF (68%)"],
        BandKind::Scales => ["scale_plus", "scale_minus", "scales"],
        BandKind::YMin => ["y_min_plus", "y_min_minus", "y_min"],
        BandKind::Mu0 => ["mu0_plus", "mu0_minus", "mu0"],
    }
}

pub fn width_cells(kinds: &[BandKind], bands: &[Uncertainty]) -> Vec<NamedCell> {
    let mut cells = Vec::new();
    for (&kind, band) in kinds.iter().zip(bands) {
        let [plus, minus, _] = names(kind);
        cells.extend([(plus, Cell::Width(band.plus)), (minus, Cell::Width(band.minus))]);
    }
    cells
}

pub fn mean_cell(bands: &[Uncertainty]) -> NamedCell {
    ("pdf_mean", Cell::Value(bands[0].central))
}

/// What the band in a plot is made of, if there is one.
pub fn band_name(kinds: &[BandKind], has_errors: bool) -> Option<Label> {
    let mut names = kinds.iter().map(|&kind| names(kind)[2]).collect_vec();
    names.extend(has_errors.then_some("statistics"));
    let how = match names[..] {
        [] => return None,
        ["scales"] => " halved and doubled",
        [_] => "",
        _ => " in quadrature",
    };
    Some(Label::plain(format!("band: {}{how}", names.join(" and "))))
}

#[derive(Args)]
pub struct TermFlags {
    /// Show the terms 1v1, 1v2, 2v1 and 2v2 (1 is splitting, 2 intrinsic), and the subtraction
    #[arg(long)]
    terms: bool,
    /// Subtract the overlap with single scattering (arXiv:1702.06486)
    #[arg(long)]
    pub subtract: bool,
}

impl TermFlags {
    /// The names of the columns to show, and their terms.
    pub fn shown(&self) -> (Vec<&'static str>, Vec<Term>) {
        let is_shown = |term: Term| self.terms || self.subtract && term == Term::Subtraction;
        TERMS.into_iter().filter(|&(_, term)| is_shown(term)).unzip()
    }
}
