//! The further DPDs of a beam that carry its correlations in spin and in colour.
//!
//! In an unpolarised proton, partons of the helicities h1 and h2 have the density (F + h1 h2 F_LL)/4,
//! where F_LL is the longitudinal DPD. So an event that knows its helicities has four terms:
//!
//! L = L(F, F') + h_a1 h_a2 L(F_LL, F') + h_b1 h_b2 L(F, F'_LL) + h_a1 h_a2 h_b1 h_b2 L(F_LL, F'_LL)
//!
//! In a colourless collision each colour has these terms; see `colours.rs`.

use super::Collision;
use super::beam::Beam;
use super::limits::Limits;
use crate::chebyshev::Grid;
use crate::compute::{CollectVec, MapEach};
use crate::error::{Result, ensure};
use crate::process::is_same_energy;
use crate::qcd::OctetGluon::{self, Symmetric};
use crate::qcd::Polarization::Longitudinal;
use crate::qcd::{Colour, DEFAULT_SQRT_S, Parton};
use crate::source::{Setup, Source};
use crate::table::Table;

/// One DPD of each beam. A result is the sum over these.
#[derive(Clone, Copy)]
pub struct Component<'a> {
    pub beams: [&'a Beam; 2],
    /// Whether each is the longitudinal companion, and so goes with its partons' helicities.
    pub polarized: [bool; 2],
}

impl Component<'_> {
    /// Its coefficient for the helicities of a luminosity's four partons.
    pub fn sign(&self, [a1, a2, b1, b2]: [i8; 4]) -> f64 {
        let of_beam = |n: usize, product: i8| if self.polarized[n] { product } else { 1 };
        self.colour_sign() * f64::from(of_beam(0, a1 * a2) * of_beam(1, b1 * b2))
    }

    /// eta(R1) eta(R2). Beams that are an octet themselves give their plain luminosity.
    pub fn colour_sign(&self) -> f64 {
        let header = &self.beams[0].table.header;
        if header.hides_quarks && header.gluons[0] != header.gluons[1] { -1.0 } else { 1.0 }
    }

    /// Whether the first beam has any of these as its parton `n`, in this colour.
    pub fn has_any(&self, n: usize, partons: &[Parton]) -> bool {
        partons.iter().any(|&parton| self.beams[0].table.header.slot(n, parton).is_some())
    }
}

impl Collision {
    /// The same collision with a table of two longitudinal partons for each beam. Weights and
    /// processes then take their helicities into account.
    pub fn with_helicities(&self, tables: [&Table; 2]) -> Result<Self> {
        let is_longitudinal = tables.iter().all(|table| {
            table.setup().polarizations == [Longitudinal; 2] && table.setup().colour.is_singlet()
        });
        ensure!(
            !self.is_colourless(),
            Argument,
            "a colourless collision gets its helicities from its card"
        );
        ensure!(
            self.is_ordinary() && is_longitudinal,
            Argument,
            "helicities need unpolarised beams, and for each a table of two longitudinal partons"
        );
        self.with_companions(&[tables.map_each(Table::clone)])
    }

    /// Whether it takes helicities into account.
    pub fn has_helicities(&self) -> bool {
        // The only companion that is a singlet is the longitudinal one.
        self.companion_tables().any(|[table, _]| table.setup().colour.is_singlet())
    }

    /// The same collision with every table changed, its companions too. `change` gets the first
    /// and the second beam's tables of one kind together.
    pub fn with_tables(&self, change: impl Fn([&Table; 2]) -> Result<[Table; 2]>) -> Result<Self> {
        let [a, b] = change(self.tables())?;
        let mut collision = Self::new(&a, &b)?;
        collision.tally = self.tally.clone();
        collision.is_from_card = self.is_from_card;
        for (new, old) in collision.beams.iter_mut().zip(&self.beams) {
            new.users_pdf.clone_from(&old.users_pdf);
        }
        let companions = self.companion_tables().map(change).try_collect_vec()?;
        collision.with_companions(&companions)?.with_settings(self.settings)
    }

    /// The two beams' further tables for helicities and colours, each kind once.
    pub fn companion_tables(&self) -> impl Iterator<Item = [&Table; 2]> {
        let tables = self.companions.iter().map(|beams| beams.refs().map_each(|beam| &beam.table));
        tables.filter(|[first, _]| first.header.gluons == [Symmetric; 2])
    }

    /// The two beams' own tables, and then their companions.
    pub(crate) fn all_tables(&self) -> impl Iterator<Item = [&Table; 2]> {
        [self.tables()].into_iter().chain(self.companion_tables())
    }

    /// Where a card's keys do not count as a user may think.
    pub(super) fn notes_on_card(&self) -> impl Iterator<Item = &'static str> {
        let model = self.beams[0].table.source().ok().and_then(Source::model).unwrap_or_default();
        let [a, b] = self.tables().map_each(Table::setup);
        let has_colours = self.limits.energy_of_colours.is_some();
        let unstated_energy = self.limits.energy_of_colours.filter(|_| self.sqrt_s().is_none());
        let notes = [
            (
                !self.is_from_card
                    && self.tables().iter().any(|table| table.header.card_has_collision_keys),
                "this collision was made from tables, so their card's [collision] section is not used: open the collision from the card",
            ),
            (
                !model.spin_correlation.is_zero() && self.is_ordinary() && !self.has_helicities(),
                "model.spin_correlation needs collision.helicities = true to count",
            ),
            (
                model.colour_correlation != 0.0 && !has_colours,
                "model.colour_correlation needs collision.colourless = true to count",
            ),
            (
                unstated_energy.is_some_and(|own| !is_same_energy(own, DEFAULT_SQRT_S)),
                "without collision.sqrt_s, the beams' zeta set the collision's energy, by zeta zeta' = s^2",
            ),
            (
                has_colours && a.theory != b.theory,
                "the beams evolve with different couplings or masses, so their colours depend on zeta",
            ),
        ];
        notes.into_iter().filter_map(|(applies, note)| applies.then_some(note))
    }

    pub(crate) fn with_companions(&self, tables: &[[Table; 2]]) -> Result<Self> {
        let extent = |table: &Table| {
            let Setup { x, y, .. } = table.setup();
            (
                [&x[0], &x[1], y].map_each(Grid::range),
                table.mu_range(),
                table.fixed_nf(),
                table.hadron(),
            )
        };
        let mut companions = Vec::new();
        for [a, b] in tables {
            ensure!(
                [a, b].map_each(extent) == self.tables().map_each(extent),
                Argument,
                "all tables of one beam must have the same ranges, scales, flavours and hadron"
            );
            a.setup().require_colour_of(b.setup())?;
            let beams = Beam::pair([a, b]);
            if a.setup().colour != Colour::Octet {
                companions.push(beams);
                continue;
            }
            for &first in OctetGluon::ALL {
                for gluons in OctetGluon::ALL.iter().map(|&second| [first, second]) {
                    companions.push([beams[0].with_gluons(gluons)?, beams[1].with_gluons(gluons)?]);
                }
            }
        }
        let collision = Self { companions, ..self.clone() };
        Ok(Self { limits: Limits::new(&collision.all_tables().collect_vec())?, ..collision })
    }

    /// Each DPD of the first beam with each of the second that has its colour and gluons.
    pub(super) fn components(&self) -> impl Iterator<Item = Component<'_>> {
        let all = || [&self.beams].into_iter().chain(&self.companions);
        let colour = |[beam, _]: &[Beam; 2]| (beam.setup().colour, beam.table.header.gluons);
        let is_wanted = move |beams: &&[Beam; 2]| {
            self.settings.family.is_none_or(|family| family == colour(beams).0)
        };
        all().filter(is_wanted).flat_map(move |first| {
            all().filter(move |second| colour(second) == colour(first)).map(move |second| {
                let beams = [&first[0], &second[1]];
                let polarized = [0, 1].map_each(|n| {
                    beams[n].setup().polarizations != self.beams[n].setup().polarizations
                });
                Component { beams, polarized }
            })
        })
    }

    /// Those of an event without helicities.
    pub(super) fn unpolarized_components(&self) -> impl Iterator<Item = Component<'_>> {
        self.components().filter(|component| component.polarized == [false; 2])
    }
}
