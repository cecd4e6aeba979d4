//! A card's `[collision]` section, and the collision that it describes.

use std::path::{Path, PathBuf};

use super::Card;
use super::entries::{Entries, Entry};
use crate::collision::{Collision, CollisionSettings, Policy};
use crate::dpd::Hadron;
use crate::error::{Result, error};
use crate::qcd::Polarization;
use crate::table::Table;

/// How the second beam differs from the first.
#[derive(Clone, Default)]
pub struct SecondBeam {
    hadron: Option<Hadron>,
    polarizations: Option<[Polarization; 2]>,
    /// A card or a saved file. It is opened only for a collision.
    path: Option<PathBuf>,
}

impl SecondBeam {
    /// `polarizations` are those of the key `collision.second_polarizations`.
    pub fn read(
        entries: &Entries,
        folder: &Path,
        polarizations: Option<[Polarization; 2]>,
    ) -> Result<Self> {
        let hadrons = [
            ("proton", Hadron::Proton),
            ("antiproton", Hadron::Antiproton),
            ("neutron", Hadron::Neutron),
            ("antineutron", Hadron::Antineutron),
        ];
        let hadron = entries.read("collision.second_beam", |entry| entry.choice(&hadrons))?;
        let path = entries.read("collision.second_card", |entry| {
            let name = entry.text().filter(|name| !name.is_empty());
            Ok(folder.join(name.ok_or_else(|| entry.expected("the path of a card or saved file"))?))
        })?;
        if path.is_some() && polarizations.is_some() {
            return Err(entries.blame(
                &["collision.second_card", "collision.second_polarizations"],
                error!(Format, "give the second beam's polarizations in its own card"),
            ));
        }
        Ok(Self { hadron, polarizations, path })
    }
}

pub fn settings(entries: &Entries) -> Result<CollisionSettings> {
    let mut settings = CollisionSettings::default();
    for name in ["nu_factor", "y_min", "subtraction_scale"] {
        if let Some(entry) = entries.get(&format!("collision.{name}")) {
            settings.set(name, entry.number()?).map_err(|error| entry.blame(error))?;
        }
    }
    let policies = [("error", Policy::Error), ("zero", Policy::Zero), ("edge", Policy::Edge)];
    let policy = entries.read("collision.odd_events", |entry: &Entry| entry.choice(&policies))?;
    settings.odd_events = policy.unwrap_or_default();
    Ok(settings)
}

impl Card {
    /// The file that `collision.second_card` names.
    pub fn second_card(&self) -> Option<&Path> {
        self.second_beam.path.as_deref()
    }

    /// Builds the tables of both beams, which are one unless `[collision]` says otherwise.
    pub fn collision(&self) -> Result<Collision> {
        let SecondBeam { hadron, polarizations, path } = &self.second_beam;
        let other = match (path, polarizations.filter(|&p| p != self.setup.polarizations)) {
            (Some(path), _) => {
                Some(Table::open(path).map_err(|error| error.within("collision.second_card"))?)
            }
            (None, Some(polarizations)) => {
                let mut card = self.clone();
                card.setup.polarizations = polarizations;
                Some(card.table()?)
            }
            (None, None) => None,
        };
        let first = self.table()?;
        let second = other.as_ref().unwrap_or(&first);
        let second = second.in_hadron(hadron.unwrap_or(second.hadron()));
        Collision::new(&first, &second)?.with_settings(self.collision_settings)
    }
}
