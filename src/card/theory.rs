//! The keys that choose a card's theory. What they leave open stays as the PDF has it.

use super::entries::{Entries, Entry};
use crate::error::{Result, error};
use crate::pdf::physics::{Coupling, Overrides, Physics};
use crate::qcd::{Approximation, Colour, M_Z, Order, Polarization, Species, Theory};

const KEYS: [&str; 6] =
    ["order", "alphas", "alphas_scale", "alphas_nf", "masses", "matching_scales"];
const ORDERS: [(&str, Order); 5] = [
    ("LO", Order::Lo),
    ("NLO", Order::Nlo),
    ("NNLO", Order::Nnlo),
    ("N3LO", Order::N3lo),
    ("aN3LO", Order::N3lo),
];

/// Kept in the card, since each member of a set may have a coupling and masses of its own.
#[derive(Clone)]
pub struct TheoryKeys {
    overrides: Overrides,
    approximation: Approximation,
    /// Only where it matters, so that the theory stays equal to the set's own otherwise.
    highest_available: bool,
}

impl TheoryKeys {
    /// Also checks that they give a theory for this PDF and these polarisations and colour.
    pub fn read(
        entries: &Entries,
        pdf: &Physics,
        spins: &[Polarization],
        colour: Colour,
    ) -> Result<Self> {
        let three = |entry: &Entry| entry.array::<_, 3>(Entry::number);
        let overrides = Overrides {
            order: entries.read("order", |entry| entry.choice(&ORDERS))?,
            masses: entries.read("masses", three)?,
            thresholds: entries.read("matching_scales", three)?,
            coupling: coupling(entries)?,
        };
        let physics = pdf.with(&overrides);
        for (key, failure) in [
            ("order", physics.order.as_ref().err()),
            ("masses", physics.masses.as_ref().err()),
            ("matching_scales", physics.thresholds.as_ref().err()),
            ("alphas", physics.coupling.as_ref().err()),
        ] {
            if let Some(cause) = failure {
                let error = error!(Format, "{cause}; correct the set, or give {key} in the card");
                return Err(entries.blame(&["pdf"], error));
            }
        }
        let culprits =
            if KEYS.iter().any(|key| entries.get(key).is_some()) { &KEYS[..] } else { &["pdf"] };
        let order = physics.theory().map_err(|error| entries.blame(culprits, error))?.order();

        // An order that the user never asked for must not make a polarisation fail.
        let may_lower = entries.read("highest_available", Entry::flag)?;
        let spins = spins.iter().chain([&Polarization::Unpolarized]);
        let mut species = spins.map(|&polarization| Species { polarization, colour });
        let lowered = species.find(|species| species.highest_order() < order);
        if let Some(species) = lowered
            && !may_lower.unwrap_or(overrides.order.is_none())
        {
            return Err(entries.blame(
                &[
                    "order",
                    "polarizations",
                    "collision.second_polarizations",
                    "collision.helicities",
                    "colour",
                    "collision.colourless",
                ],
                error!(
                    Argument,
                    "{species} evolution is known to {}, not {order}: lower the order, or add \
                     highest_available = true",
                    species.highest_order()
                ),
            ));
        }
        let approximation: Approximation =
            entries.read("approximation", Entry::named)?.unwrap_or_default();
        if approximation != Approximation::Mean && order < Order::N3lo {
            let error = error!(Argument, "this varies N3LO evolution, but the order is {order}");
            return Err(entries.blame(&["approximation"], error));
        }
        Ok(Self { overrides, approximation, highest_available: lowered.is_some() })
    }

    pub fn theory(&self, pdf: &Physics) -> Result<Theory> {
        let theory = pdf.with(&self.overrides).theory()?;
        Ok(theory
            .with_highest_available(self.highest_available)
            .with_approximation(self.approximation))
    }
}

fn coupling(entries: &Entries) -> Result<Option<Coupling>> {
    let Some(alphas) = entries.read("alphas", Entry::number)? else {
        for key in ["alphas_scale", "alphas_nf"] {
            entries.require(entries.get(key).is_none(), &[key], "this needs the key alphas too")?;
        }
        return Ok(None);
    };
    let mu = entries.read("alphas_scale", Entry::number)?.unwrap_or(M_Z);
    Ok(Some(Coupling { alphas, mu, nf: entries.read("alphas_nf", Entry::count)? }))
}
