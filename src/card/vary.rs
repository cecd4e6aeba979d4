//! The same card with another member, width or starting scale, in both of its beams.

use super::Card;
use super::collision::SecondInput;
use crate::chebyshev::Grid;
use crate::compute::CollectVec;
use crate::error::Result;
use crate::pdf::Pdf;
use crate::source::Setup;

const SECOND_IS_SAVED: &str =
    "members, mu0 and tuning change the first beam only, since the second is a saved file";

impl Card {
    /// The same card with another member of its unpolarised set, also in a `second_card` that has
    /// that set. The theory follows that member's coupling and masses, except where the card gives
    /// its own or `setup.theory` was replaced.
    pub fn with_member(&self, member: usize) -> Result<Self> {
        self.with_member_of(&self.pdf, member)
    }

    /// The same card with this `model.sigma_eff_mb`, also in its `second_card`. A named y grid
    /// stretches to fit.
    pub fn with_sigma_eff(&self, millibarn: f64) -> Result<Self> {
        self.in_both_beams(&|card| {
            card.model.set("sigma_eff_mb", millibarn)?;
            if let Some((name, grid)) = &mut card.named_y
                && *grid == card.setup.y
            {
                let y = card
                    .model
                    .suited(&Grid::named_y_for_width(name, card.model.h_gg)?, &card.setup.theory)?;
                *grid = Setup { y, ..card.setup.clone() }.in_colour(card.setup.colour)?.y;
                card.setup.y = grid.clone();
            }
            Ok(())
        })
    }

    /// The same card with this member of a set, wherever that occurs.
    pub(crate) fn with_member_of(&self, set: &Pdf, member: usize) -> Result<Self> {
        if !set.is_set() {
            // This gives the reason.
            set.member(member)?;
        }
        self.in_both_beams(&|card| {
            let follows_pdf = card.theory_keys.theory(&card.pdf.physics()) == Ok(card.setup.theory);
            let polarized = [&mut card.model.longitudinal_pdf, &mut card.model.transverse_pdf];
            for pdf in polarized.into_iter().flatten().chain([&mut card.pdf]) {
                if set.has_set_of(pdf) {
                    *pdf = pdf.member(member)?;
                }
            }
            if follows_pdf {
                let theory = card.theory_keys.theory(&card.pdf.physics());
                card.setup.theory = theory.map_err(|error| error.within(card.pdf.name()))?;
            }
            Ok(())
        })
    }

    /// The card with mu0 halved and doubled. Halving stops at 1 GeV or at the lowest scale of a set,
    /// and a card that starts there has only the doubled one.
    pub(crate) fn with_other_mu0(&self) -> Result<Vec<Self>> {
        let scaled = |factor: f64| {
            self.in_both_beams(&|card| {
                let lowest = card.pdfs().map(Pdf::default_mu0).fold(0.0, f64::max).min(card.mu0());
                card.model.mu0 = Some(lowest.max(factor * card.mu0()));
                Ok(())
            })
        };
        let starts =
            |card: &Self| (card.mu0(), card.card_of_second_beam().map(|second| second.mu0()));
        let mut cards = vec![scaled(0.5)?, scaled(2.0)?];
        cards.retain(|card| starts(card) != starts(self));
        Ok(cards)
    }

    /// Each set once whose members give an uncertainty. If there is none, the unpolarised PDF,
    /// whose errors say why.
    pub(crate) fn sets_with_errors(&self) -> Vec<&Pdf> {
        let mut sets: Vec<&Pdf> = Vec::new();
        for pdf in self.pdfs().filter(|pdf| pdf.is_set() && pdf.members() != Ok(1)) {
            if !sets.iter().any(|set| set.has_set_of(pdf)) {
                sets.push(pdf);
            }
        }
        if sets.is_empty() { vec![&self.pdf] } else { sets }
    }

    /// Which inputs add nothing to the band of the members, and which are not at its centre.
    pub(crate) fn notes_on_sets(&self) -> Vec<String> {
        let note = |pdf: &Pdf| format!("{} has no error members, and adds to no band", pdf.name());
        let sets = self.sets_with_errors().into_iter();
        let off_centre =
            sets.filter(|set| set.is_set() && !set.has_replicas() && !set.is_member(0));
        let centre = |set: &Pdf| {
            format!("a band of the members lies around member 0, and not around {}", set.name())
        };
        self.unvaried(self).map(note).chain(off_centre.map(centre)).collect_vec()
    }

    /// Where the second beam does not follow the first.
    pub(crate) fn notes_on_second_beam(&self) -> Vec<String> {
        let note = |pdf: &Pdf| format!("members change the first beam only, not {}", pdf.name());
        match &self.second_beam.input {
            Some(SecondInput::Card(second)) => self.unvaried(second).map(note).collect_vec(),
            Some(SecondInput::Saved(_)) => vec![SECOND_IS_SAVED.into()],
            None => Vec::new(),
        }
    }

    /// The PDFs of a beam that stay while this card's sets go through their members.
    fn unvaried<'a>(&'a self, beam: &'a Self) -> impl Iterator<Item = &'a Pdf> {
        let sets = self.sets_with_errors();
        beam.pdfs()
            .filter(move |pdf| sets[0].is_set() && !sets.iter().any(|set| set.has_set_of(pdf)))
    }

    fn pdfs(&self) -> impl Iterator<Item = &Pdf> {
        let polarized = [&self.model.longitudinal_pdf, &self.model.transverse_pdf];
        [&self.pdf].into_iter().chain(polarized.into_iter().flatten())
    }

    /// `None` also if it cannot be read: only a collision needs it, and then tells why.
    fn card_of_second_beam(&self) -> Option<Box<Self>> {
        match &self.second_beam.input {
            Some(SecondInput::Card(card)) => Some(card.clone()),
            Some(SecondInput::Saved(_)) => None,
            None => Self::open(self.second_beam.path.as_ref()?).ok().map(Box::new),
        }
    }

    fn in_both_beams(&self, change: &dyn Fn(&mut Self) -> Result<()>) -> Result<Self> {
        let mut card = self.clone();
        change(&mut card)?;
        if let Some(mut second) = self.card_of_second_beam() {
            change(&mut second)?;
            card.second_beam.input = Some(SecondInput::Card(second));
        }
        Ok(card)
    }
}
