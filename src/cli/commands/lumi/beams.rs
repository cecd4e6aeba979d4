//! The two beams of a luminosity.

use std::path::Path;

use crate::card::Card;
use crate::cli::evaluate::Method;
use crate::cli::input::{Beam, Input};
use crate::cli::output::{tell, tell_once};
use crate::cli::points::Column::YMin;
use crate::cli::points::{Point, Points};
use crate::cli::sweep::{table_for, try_array};
use crate::collision::{Collision, Policy, Term};
use crate::error::{Result, error};
use crate::luminosity::Subprocess;
use crate::pdf::Pdf;

#[derive(Clone)]
pub struct Beams {
    pub first: Beam,
    second: Beam,
    /// The second beam as `--other` gave it.
    other: Option<Beam>,
    conjugate: bool,
}

impl Beams {
    pub fn open(input: &Input, other: Option<&Path>, conjugate: bool) -> Result<Self> {
        let pair = match input.card()? {
            Some(card) if other.is_none() => of_card(card)?,
            _ => {
                let first = input.open()?;
                let second = match &first.saved_collision {
                    Some(collision) => Beam::of_table(collision.tables()[1].clone())?,
                    None => first.clone(),
                };
                [first, second]
            }
        };
        let other = other.map(|file| Beam::open(Some(file), None, None)).transpose()?;
        let beams = Self::new(pair, other, conjugate);
        for beam in beams.both() {
            beam.require_y_grid()?;
            beam.tell_notes();
        }
        Ok(beams)
    }

    fn new([first, second]: [Beam; 2], other: Option<Beam>, conjugate: bool) -> Self {
        let second = other.clone().unwrap_or(second);
        let second = if conjugate { second.conjugate() } else { second };
        Self { first, second, other, conjugate }
    }

    pub fn both(&self) -> [&Beam; 2] {
        [&self.first, &self.second]
    }

    /// Built anew from changed cards, for the sake of `flag`. That of `--other` changes if it
    /// `follows` the first.
    pub fn changed(
        &self,
        flag: &str,
        follows: impl Fn(&Card, &Card) -> bool,
        change: impl Fn(&Card) -> Result<Card>,
    ) -> Result<Self> {
        let card = self.first.card(flag)?;
        let new = match &self.other {
            None => Self::new(of_card(change(card)?)?, None, self.conjugate),
            Some(other) => {
                let own = other.card(flag).ok().filter(|own| follows(card, own));
                let other = own.map_or(Ok(other.clone()), |own| Beam::of_card(change(own)?))?;
                let first = Beam::of_card(change(card)?)?;
                Self::new([first.clone(), first], Some(other), self.conjugate)
            }
        };
        let stayed = [0, 1].map(|n| new.both()[n].dpd.origin() == self.both()[n].dpd.origin());
        if stayed == [false, true] {
            tell_once(format!("note: {flag} changes the first beam only"));
        }
        Ok(new)
    }

    /// With a member of the first beam's set, in every beam whose card has that set.
    pub fn member(&self, member: Option<usize>) -> Result<Self> {
        let Some(member) = member else { return Ok(self.clone()) };
        let set = |card: &Card| card.pdf.name().rsplit_once('/').map(|(set, _)| set.to_owned());
        self.changed("--members", |a, b| set(a) == set(b), |card| card.with_member(member))
    }

    /// The PDFs for sigma_eff.
    pub fn pdfs(&self) -> Result<[Pdf; 2]> {
        if self.both().iter().any(|beam| beam.is_polarized()) {
            return Err(error!(Argument, "the command gives it for unpolarised partons only"));
        }
        let [a, b] = self.both().map(|beam| &beam.dpd);
        let first = self.first.pdf()?;
        // One --pdf serves two old files of the same set.
        let is_shared = b.source().is_err()
            && a.origin().pdf == b.origin().pdf
            && a.setup().theory == b.setup().theory;
        Ok([first.clone(), if is_shared { first } else { self.second.pdf()? }])
    }

    /// Σ f f f f at each point; NaN, with a note, if there are no PDFs.
    pub fn pdf_products(&self, sum: &[Subprocess], points: &Points) -> Result<Vec<f64>> {
        let pdfs = self.pdfs().inspect_err(|why| tell(format_args!("note: no sigma_eff: {why}")));
        let Ok(pdfs) = pdfs else { return points.filled(f64::NAN) };
        let product = |point: &Point, subprocess: &Subprocess| -> Result<f64> {
            let factor = |(i, x): (usize, f64)| {
                let (beam, pdf) = (self.both()[i / 2], &pdfs[i / 2]);
                let (parton, scale) = (subprocess.partons[i], beam.scales(point)[i % 2]);
                Ok(pdf.xf(beam.dpd.hadron().in_proton(parton), x, scale.mu, Some(scale.nf))? / x)
            };
            point.fractions().into_iter().enumerate().map(factor).product()
        };
        points.map(|point| sum.iter().map(|subprocess| product(point, subprocess)).sum())
    }

    /// Each of these terms at each point.
    pub fn terms(
        &self,
        terms: &[Term],
        method: Method,
        sum: &[Subprocess],
        points: &Points,
    ) -> Result<Vec<Vec<f64>>> {
        if terms.is_empty() {
            return Ok(Vec::new());
        }
        let [a, b] = try_array(|n| {
            let table = table_for(&method.applied_to(self.both()[n])?, points)?;
            table.ok_or_else(|| {
                error!(Argument, "terms and the subtraction need one --nf for all, or none")
            })
        })?;
        let mut collision = Collision::new(&a, &b)?;
        if a.source().is_err() || b.source().is_err() {
            collision.set_pdfs(self.pdfs()?.each_ref())?;
        }
        let value = |term: Term, point: &Point| {
            let mut settings = self.first.collision_settings();
            (settings.y_min, settings.odd_events) = (Some(point[YMin]), Policy::Error);
            let (collision, x) = (collision.with_settings(settings)?, point.fractions());
            sum.iter().map(|s| collision.luminosity(term, s.partons, x, point.mu())).sum()
        };
        terms.iter().map(|&term| points.map(|point| value(term, point))).collect()
    }
}

/// Both beams, as the card's `[collision]` has them.
fn of_card(card: Card) -> Result<[Beam; 2]> {
    crate::cli::input::require_y_grid(&card.setup)?;
    let [first, second] = card.collision()?.tables().map(Clone::clone);
    Ok([Beam::with_card(first, card), Beam::of_table(second)?])
}
