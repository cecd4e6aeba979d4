//! A card's `[collision]` section, and the collision that it describes.

use std::fmt;
use std::path::{Path, PathBuf};

use super::Card;
use super::colour::{colourless, read_colour};
use super::entries::{Entries, Entry};
use crate::collision::{Collision, CollisionSettings};
use crate::compute::CollectVec;
use crate::error::{Error, Result, error};
use crate::file::Saved;
use crate::qcd::{Colour, Hadron, Polarization};
use crate::table::Table;

/// How the second beam differs from the first.
#[derive(Clone, Default)]
pub struct SecondBeam {
    pub hadron: Option<Hadron>,
    polarizations: Option<[Polarization; 2]>,
    /// A card or a saved file. It is opened only for a collision.
    pub(super) path: Option<PathBuf>,
    /// What that file holds, once it has been read or varied.
    pub(super) input: Option<SecondInput>,
}

#[derive(Clone)]
pub enum SecondInput {
    Card(Box<Card>),
    Saved(Table),
}

impl SecondInput {
    fn open(path: &Path) -> Result<Self> {
        if Saved::recognizes(path) {
            Table::open(path).map(Self::Saved)
        } else {
            Card::open(path).map(Box::new).map(Self::Card)
        }
    }
}

impl SecondBeam {
    /// `polarizations` are those of the key `collision.second_polarizations`.
    pub fn read(
        entries: &Entries,
        folder: &Path,
        polarizations: Option<[Polarization; 2]>,
    ) -> Result<Self> {
        let hadron = entries.read("collision.second_beam", Entry::named)?;
        let path = entries.read("collision.second_card", |entry| {
            let name = entry.text().filter(|name| !name.is_empty());
            Ok(folder.join(name.ok_or_else(|| entry.expected("the path of a card or saved file"))?))
        })?;
        entries.require(
            path.is_none() || polarizations.is_none(),
            &["collision.second_card", "collision.second_polarizations"],
            "give the second beam's polarizations in its own card",
        )?;
        Ok(Self { hadron, polarizations, path, input: None })
    }
}

impl fmt::Display for SecondBeam {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let changes = [
            self.hadron.map(|hadron| hadron.to_string()),
            self.polarizations.map(|[a, b]| format!("with {a} and {b} partons")),
            self.path.as_ref().map(|path| format!("from {}", path.display())),
        ];
        let changes = changes.into_iter().flatten().collect_vec();
        if changes.is_empty() { f.pad("as the first") } else { f.pad(&changes.join(" ")) }
    }
}

pub fn settings(entries: &Entries) -> Result<CollisionSettings> {
    let mut settings = CollisionSettings::default();
    for name in ["nu_factor", "y_min", "subtraction_scale"] {
        entries.read(&format!("collision.{name}"), |entry| settings.set(name, entry.number()?))?;
    }
    settings.odd_events = entries.read("collision.odd_events", Entry::named)?.unwrap_or_default();
    settings.family = entries.read("collision.family", read_colour)?;
    let fits = settings.family.is_none() || colourless(entries)?;
    entries.require(fits, &["collision.family"], "this needs collision.colourless = true")?;
    Ok(settings)
}

impl Card {
    /// The file that `collision.second_card` names.
    pub fn second_card(&self) -> Option<&Path> {
        self.second_beam.path.as_deref()
    }

    /// Builds the tables of both beams, which are one unless `[collision]` says otherwise.
    pub fn collision(&self) -> Result<Collision> {
        let SecondBeam { hadron, polarizations, input, .. } =
            self.with_second_card_read()?.second_beam;
        let twin =
            self.with_polarizations(polarizations.unwrap_or(self.setup.polarizations)).facing(self);
        let other = match &input {
            Some(SecondInput::Saved(table)) => Some(table.clone()),
            Some(SecondInput::Card(card)) => {
                Some(Self::clone(card).facing(self).table().map_err(in_second_card)?)
            }
            None => (twin.setup != self.setup).then(|| twin.table()).transpose()?,
        };
        let first = self.table()?;
        let second = other.as_ref().unwrap_or(&first);
        let hadron = hadron.unwrap_or(second.hadron());
        let mut collision = Collision::new(&first, &second.in_hadron(hadron))?;
        collision.is_from_card = true;
        let mut companions = Vec::new();
        for (colour, is_longitudinal) in self.companions() {
            let second = match &input {
                None => &twin,
                Some(SecondInput::Card(card)) if card.has_companions_of(self) => card.as_ref(),
                Some(_) => {
                    let keys = "collision.helicities, colourless and sqrt_s";
                    let name = self.second_card().unwrap_or(Path::new("")).display();
                    return Err(error!(
                        Argument,
                        "the second beam, {name}, must be a card that has the same {keys}"
                    ));
                }
            };
            let first = self.companion(colour, is_longitudinal)?;
            let second = second.companion(colour, is_longitudinal)?.facing(&first);
            let table = first.table()?;
            let is_alike = input.is_none() && second.setup == first.setup;
            let other = if is_alike { table.clone() } else { second.table()? };
            companions.push([table, other.in_hadron(hadron)]);
        }
        if let Some(sqrt_s) = self.sqrt_s {
            collision.require_energy("the card", sqrt_s).map_err(in_second_card)?;
        }
        let settings = CollisionSettings { sqrt_s: self.sqrt_s, ..self.collision_settings };
        collision.with_companions(&companions)?.with_settings(settings)
    }

    /// Whether its collision differs from that of its table with itself.
    pub(super) fn has_collision_keys(&self) -> bool {
        self.has_further_dpds()
            || self.second_beam.hadron.is_some_and(|hadron| hadron != self.hadron())
            || self.collision_settings != CollisionSettings::default()
    }

    /// Whether its collision has other DPDs than the card's own.
    pub(crate) fn has_further_dpds(&self) -> bool {
        let SecondBeam { polarizations, path, .. } = &self.second_beam;
        polarizations.is_some_and(|spins| spins != self.setup.polarizations)
            || path.is_some()
            || self.helicities
            || self.colourless
    }

    fn has_companions_of(&self, other: &Self) -> bool {
        let energy = |card: &Self| card.sqrt_s.filter(|_| card.colourless);
        self.helicities == other.helicities && energy(self) == energy(other)
    }

    /// The second beam with the zeta that the first one leaves it.
    fn facing(mut self, first: &Self) -> Self {
        if let Some(sqrt_s) = first.sqrt_s.filter(|_| !self.setup.colour.is_singlet()) {
            let s = sqrt_s * sqrt_s;
            self.setup.zeta = s * (s / first.setup.zeta);
        }
        self
    }

    /// The colour of each further DPD that the collision needs, and whether it is longitudinal.
    fn companions(&self) -> Vec<(Colour, bool)> {
        let colours = if self.colourless { Colour::ALL } else { &[Colour::Singlet] };
        let kinds = colours.iter().flat_map(|&colour| [(colour, false), (colour, true)]);
        // The first is the beam itself.
        kinds
            .skip(1)
            .filter(|&(_, is_longitudinal)| self.helicities || !is_longitudinal)
            .collect_vec()
    }

    fn companion(&self, colour: Colour, is_longitudinal: bool) -> Result<Self> {
        let spins = if is_longitudinal {
            [Polarization::Longitudinal; 2]
        } else {
            self.setup.polarizations
        };
        let card = self.with_polarizations(spins);
        Ok(Self { setup: card.setup.in_colour(colour)?, ..card })
    }

    fn with_polarizations(&self, polarizations: [Polarization; 2]) -> Self {
        let mut card = self.clone();
        card.setup.polarizations = polarizations;
        card
    }

    /// The same card with the beam of another card or of a saved file as its second.
    pub fn with_second_card(&self, path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let input = Some(SecondInput::open(path)?);
        let second_beam = SecondBeam { path: Some(path.into()), input, ..SecondBeam::default() };
        Ok(Self { second_beam, ..self.clone() })
    }

    /// The same card, which no longer depends on the file of its `second_card`.
    pub(crate) fn with_second_card_read(&self) -> Result<Self> {
        let mut card = self.clone();
        if let SecondBeam { path: Some(path), input: unread @ None, .. } = &mut card.second_beam {
            *unread = Some(SecondInput::open(path).map_err(in_second_card)?);
        }
        Ok(card)
    }
}

fn in_second_card(error: Error) -> Error {
    error.within("collision.second_card")
}
