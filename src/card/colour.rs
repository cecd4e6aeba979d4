//! The keys for colour: that of a DPD, and `collision.colourless`.

use super::entries::{Entries, Entry};
use crate::error::Result;
use crate::qcd::Colour;
use crate::source::{CollinsSoper, Setup};

/// The card's colour, or the octet if its collision adds the colours itself.
pub fn in_use(entries: &Entries) -> Result<Colour> {
    let own = entries.read("colour", read_colour)?.unwrap_or_default();
    if own != Colour::Singlet {
        let cause = "this collision starts from the singlet, and with colourless = true adds all \
                     other colours itself: leave out colour";
        for key in ["collision.colourless", "collision.helicities"] {
            entries.require(!entries.is_on(key)?, &["colour", key], cause)?;
        }
    }
    Ok(if colourless(entries)? { Colour::Octet } else { own })
}

/// Whether the collision is colourless, which needs its energy.
pub fn colourless(entries: &Entries) -> Result<bool> {
    let colourless = entries.is_on("collision.colourless")?;
    let cause = "this needs collision.sqrt_s too, the energy of the collision in GeV";
    entries.require(!colourless || sqrt_s(entries)?.is_some(), &["collision.colourless"], cause)?;
    Ok(colourless)
}

pub fn sqrt_s(entries: &Entries) -> Result<Option<f64>> {
    entries.read("collision.sqrt_s", |entry| {
        let energy = Some(entry.number()?).filter(|energy| (1.0..=1e19).contains(energy));
        energy.ok_or_else(|| entry.expected("an energy from 1 to 1e19 GeV"))
    })
}

/// 27 may come without quotes.
pub fn read_colour(entry: &Entry) -> Result<Colour> {
    if entry.number().is_ok_and(|number| number == 27.0) {
        Ok(Colour::TwentySeven)
    } else {
        entry.named()
    }
}

/// The setup with the card's colour, zeta and Collins-Soper kernel.
pub fn applied(entries: &Entries, mut setup: Setup) -> Result<Setup> {
    let s = sqrt_s(entries)?.map(|energy| energy * energy);
    setup.zeta = entries.read("zeta", Entry::number)?.or(s).unwrap_or(setup.zeta);
    setup.check_rapidity().map_err(|error| entries.blame(&["zeta"], error))?;
    setup.collins_soper = collins_soper(entries)?.unwrap_or_default();
    let colour = entries.read("colour", read_colour)?.unwrap_or_default();
    setup.in_colour(colour).map_err(|error| entries.blame(&["colour", "grid.x"], error))
}

/// A fit's name, or a table whose missing parameters are ART23's.
fn collins_soper(entries: &Entries) -> Result<Option<CollinsSoper>> {
    let mut kernel = CollinsSoper::ART23;
    for (name, value) in [("b", &mut kernel.b), ("c0", &mut kernel.c0), ("c1", &mut kernel.c1)] {
        *value = entries.read(&format!("collins_soper.{name}"), Entry::number)?.unwrap_or(*value);
    }
    entries.read("collins_soper", |entry| {
        if entry.is_table() {
            return kernel.check().map(|()| kernel);
        }
        entry
            .choice(&[("ART23", CollinsSoper::ART23), ("SV19", CollinsSoper::SV19)])
            .map_err(|_| entry.expected("\"ART23\", \"SV19\" or { b = ..., c0 = ..., c1 = ... }"))
    })
}
