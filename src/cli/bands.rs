//! The flags and columns of uncertainty bands.

use clap::Args;

use crate::card::Card;
use crate::cli::input::tell_notes;
use crate::cli::output::{Cell, NamedCell};
use crate::error::Result;
use crate::pdf::Uncertainty;
use crate::study::{BandKind, Evaluation, Variant};

#[derive(Args)]
#[command(next_help_heading = "Uncertainties")]
pub struct Variations {
    /// The PDF uncertainty at 68%, from all members of the card's sets
    #[arg(long)]
    members: bool,
    /// The envelope of halving and doubling mu1 and mu2, alone and together
    #[arg(long)]
    vary_scales: bool,
    /// The envelope of halving and doubling the starting scale mu0, but not below its default
    #[arg(long)]
    vary_mu0: bool,
}

/// The bands that were asked for, in the order of their columns.
pub struct Bands {
    all: Vec<(BandKind, Vec<Uncertainty>)>,
    has_replicas: bool,
}

impl Variations {
    pub fn kinds(&self, vary_y_min: bool) -> Vec<BandKind> {
        let flags = [
            (self.members, BandKind::Members),
            (self.vary_scales, BandKind::Scales),
            (vary_y_min, BandKind::YMin),
            (self.vary_mu0, BandKind::Mu0),
        ];
        flags.into_iter().filter(|&(is_given, _)| is_given).map(|(_, kind)| kind).collect()
    }
}

impl Bands {
    pub fn around(
        central: &[Evaluation],
        kinds: &[BandKind],
        card: Option<&Card>,
        evaluate: impl Fn(&Variant) -> Result<Vec<Evaluation>>,
    ) -> Result<Self> {
        let numbers = |all: &[Evaluation]| all.iter().map(|found| found.value).collect::<Vec<_>>();
        let mut all = Vec::new();
        // The members take longest, so the others get the chance to fail first.
        for &kind in kinds.iter().rev() {
            let band =
                kind.band(card, &numbers(central), |variant| Ok(numbers(&evaluate(variant)?)));
            let is_members = kind == BandKind::Members;
            all.insert(
                0,
                (kind, band.map_err(|e| if is_members { e.within("--members") } else { e })?),
            );
        }
        let mut has_replicas = false;
        if let Some(card) = card.filter(|_| kinds.contains(&BandKind::Members)) {
            has_replicas = card.sets_with_errors().iter().any(|set| set.has_replicas());
            tell_notes(&card.notes_on_sets());
        }
        Ok(Self { all, has_replicas })
    }

    pub fn widths(&self, point: usize) -> impl Iterator<Item = NamedCell> {
        self.all.iter().flat_map(move |(kind, band)| {
            let [plus, minus] = match kind {
                BandKind::Members => ["pdf_plus", "pdf_minus"],
                BandKind::Scales => ["scale_plus", "scale_minus"],
                BandKind::YMin => ["y_min_plus", "y_min_minus"],
                BandKind::Mu0 => ["mu0_plus", "mu0_minus"],
            };
            [(plus, Cell::Width(band[point].plus)), (minus, Cell::Width(band[point].minus))]
        })
    }

    /// The column of the replicas' mean, if there are replicas.
    pub fn mean(&self, point: usize) -> Option<NamedCell> {
        self.has_replicas.then(|| ("pdf_mean", Cell::Value(self.all[0].1[point].central)))
    }

    /// The lower and upper edge of all bands in quadrature, if there are any.
    pub fn edges(&self, point: usize) -> Option<[f64; 2]> {
        let central = self.all.first()?.1[point].central;
        let total = |side: fn(Uncertainty) -> f64| {
            self.all.iter().map(|(_, band)| side(band[point]).powi(2)).sum::<f64>().sqrt()
        };
        Some([central - total(|band| band.minus), central + total(|band| band.plus)])
    }
}
