//! Run cards: a DPD described in TOML. docs/card.md lists the keys.

mod collision;
mod colour;
mod entries;
mod keys;
mod open;
mod theory;
mod vary;

use std::path::Path;
use std::str::FromStr;

pub(crate) use keys::set_named;

use crate::chebyshev::Grid;
use crate::collision::CollisionSettings;
use crate::dpd::{Boundary, Dpd};
use crate::error::{Error, Result, ensure};
use crate::file::Saved;
use crate::pdf::Pdf;
use crate::qcd::{Hadron, Theory};
use crate::source::{Model, Parts, Setup};
use crate::table::Table;
use crate::text;
use collision::SecondBeam;
use entries::Entries;
use theory::TheoryKeys;

const MAX_BYTES: usize = 1 << 20;

/// All that is needed to make a DPD and its table. Every key has a default, so that an empty card
/// gives the model's DPD for the built-in Les Houches input.
///
/// ```
/// let card: chebdpd::Card = "order = 'NLO'\n[grid]\nx = 'coarse'\ny = 0.5".parse()?;
/// let gg = card.table()?.xxf([chebdpd::Parton::Gluon; 2], 0.01, 0.02, 0.5, [10.0, 80.4])?;
/// assert!(gg > 0.0);
/// # Ok::<(), chebdpd::Error>(())
/// ```
#[derive(Clone)]
#[non_exhaustive]
#[allow(clippy::struct_excessive_bools)] // Each is a key.
pub struct Card {
    /// The unpolarised input, as published. See also [`Card::evolved_pdf`].
    pub pdf: Pdf,
    /// The theory, grids and polarisations.
    pub setup: Setup,
    /// The model's parameters and polarised PDFs.
    pub model: Model,
    /// Which parts of the model the DPD holds.
    pub parts: Parts,
    /// Whether the beam is the antiproton or, with `neutron`, the antineutron.
    pub antiproton: bool,
    /// Whether u and d trade places, as in the neutron.
    pub neutron: bool,
    /// Where values near x1 + x2 = 1 come from.
    pub boundary: Boundary,
    /// The table's lowest and highest scale.
    pub mu_range: [f64; 2],
    /// The table's flavours at all scales, or else those that are active at each.
    pub nf: Option<usize>,
    /// The bytes that the table may take.
    pub budget: usize,
    /// The relative error that 99% of the table's values keep.
    pub tolerance: f64,
    /// The settings of [`Card::collision`].
    pub collision_settings: CollisionSettings,
    /// Whether that collision takes the helicities of events into account.
    pub helicities: bool,
    /// Whether that collision has colourless final states, and so adds all colours.
    pub colourless: bool,
    /// Its energy in GeV. The zeta of its beams multiply to the square of s.
    pub sqrt_s: Option<f64>,
    pub(crate) second_beam: SecondBeam,
    /// The name of the y grid, and the grid that it gave: `setup.y` may have been replaced since.
    named_y: Option<(String, Grid)>,
    theory_keys: TheoryKeys,
}

impl Card {
    /// Reads a card of at most 1 MiB and loads its PDFs. Paths in it are relative to the card.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let name = path.display();
        ensure!(
            !Saved::recognizes(path),
            Format,
            "{name} is a saved file, not a run card, and holds no PDF: open its card"
        );
        ensure!(
            !path.is_dir(),
            Io,
            "{name} is a directory, not a run card: to use a PDF set, name it in a card's key pdf"
        );
        let folder = path.parent().unwrap_or(path);
        let text = text::read(path, MAX_BYTES as u64)?;
        Self::read(&text, folder).map_err(|error| error.within(name))
    }

    fn read(text: &str, folder: &Path) -> Result<Self> {
        // Text from a slide or a paper has typographic blanks, quotes and minus signs.
        let typed = text.replace(['\u{a0}', '\u{202f}', '\u{3000}'], " ").replace('−', "-");
        let typed = typed.replace(['“', '”', '„'], "\"").replace(['‘', '’'], "'");
        keys::card(&Entries::parse(text).or_else(|_| Entries::parse(&typed))?, folder)
    }

    /// What the beam is made of.
    pub fn hadron(&self) -> Hadron {
        Hadron::new(self.antiproton, self.neutron)
    }

    /// Builds the DPD. [`Dpd::scales`] tells where it stands.
    pub fn dpd(&self) -> Result<Dpd> {
        let mut dpd = Dpd::from_model(&self.setup, &self.model, self.parts, &self.pdf)?;
        dpd.header.card_has_collision_keys = self.has_collision_keys();
        dpd.in_hadron(self.hadron()).with_boundary(self.boundary)
    }

    /// Builds the DPD and a table of it.
    pub fn table(&self) -> Result<Table> {
        let table =
            Table::new(&self.dpd()?, self.mu_range, self.nf)?.with_tolerance(self.tolerance)?;
        table.set_budget(self.budget)?;
        Ok(table)
    }

    /// The proton's unpolarised PDF as the model uses it: sampled at mu0 and evolved with the
    /// card's theory. This is the one for effective cross sections and sum rules.
    pub fn evolved_pdf(&self) -> Result<Pdf> {
        self.pdf.for_model(&self.setup.theory, self.setup.smallest_x(), self.mu0())
    }

    fn mu0(&self) -> f64 {
        self.model.mu0_in(&self.setup, self.parts, &self.pdf)
    }
}

/// Reads the text of a card. Paths in it are relative to the working directory.
impl FromStr for Card {
    type Err = Error;

    fn from_str(card: &str) -> Result<Self> {
        ensure!(card.len() <= MAX_BYTES, Memory, "a card may have at most {MAX_BYTES} bytes");
        let text = text::decode(card.as_bytes());
        Self::read(&text, Path::new("")).map_err(|error| error.within("the card"))
    }
}

/// A card may be broken in any way, but half of the lines that are no comments still hold its keys.
#[cfg(feature = "cli")]
pub(crate) fn resembles_card(path: &Path) -> bool {
    let Ok(text) = text::read(path, MAX_BYTES as u64) else { return false };
    let lines =
        text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'));
    let (own, others): (Vec<_>, Vec<_>) = lines.partition(|line| entries::starts_with_key(line));
    if own.is_empty() && others.is_empty() {
        return text.contains("# A run card") || crate::file::has_ending(path, &["toml"]);
    }
    own.len() >= others.len() || Entries::parse(&text).is_ok()
}

/// Whether a file that is no valid card has nothing in it that could be a key's value.
#[cfg(feature = "cli")]
pub(crate) fn has_no_keys(path: &Path) -> bool {
    text::read(path, MAX_BYTES as u64).is_ok_and(|text| !text.is_empty() && !text.contains('='))
}

/// 1 GeV to 10 TeV, or from a higher scale if the coupling is too large there.
fn default_mu_range(theory: &Theory, nf: Option<usize>) -> [f64; 2] {
    let perturbative = |&mu: &f64| theory.alphas(theory.scale_with(mu, nf)).is_ok();
    [[1.0, 1.5, 2.0, 5.0, 10.0].into_iter().find(perturbative).unwrap_or(100.0), 1e4]
}
