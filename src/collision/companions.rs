//! The further DPDs of a beam that carry its correlations in spin.
//!
//! In an unpolarised proton, partons of the helicities h1 and h2 have the density (F + h1 h2 F_LL)/4,
//! where F_LL is the longitudinal DPD. So an event that knows its helicities has four terms:
//!
//! L = L(F, F') + h_a1 h_a2 L(F_LL, F') + h_b1 h_b2 L(F, F'_LL) + h_a1 h_a2 h_b1 h_b2 L(F_LL, F'_LL)

use super::Collision;
use super::beam::Beam;
use crate::error::{Result, ensure};
use crate::qcd::Polarization::Longitudinal;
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
        f64::from(of_beam(0, a1 * a2) * of_beam(1, b1 * b2))
    }
}

impl Collision {
    /// The same collision with a table of two longitudinal partons for each beam. Weights and
    /// processes then take their helicities into account.
    pub fn with_helicities(&self, tables: [&Table; 2]) -> Result<Self> {
        let is_longitudinal =
            tables.iter().all(|table| table.setup().polarizations == [Longitudinal; 2]);
        ensure!(
            self.is_ordinary() && is_longitudinal,
            Argument,
            "helicities need unpolarised beams, and for each a table of two longitudinal partons"
        );
        self.with_companions(&[tables])
    }

    /// Whether it takes helicities into account.
    pub fn has_helicities(&self) -> bool {
        self.helicity_tables().is_some()
    }

    /// The tables of [`Collision::with_helicities`].
    pub fn helicity_tables(&self) -> Option<[&Table; 2]> {
        self.companion_tables().find(|[table, _]| table.setup().polarizations == [Longitudinal; 2])
    }

    /// The same collision with every table changed, its companions too. `change` gets the first
    /// and the second beam's tables of one kind together.
    pub fn with_tables(&self, change: impl Fn([&Table; 2]) -> Result<[Table; 2]>) -> Result<Self> {
        let [a, b] = change(self.tables())?;
        let mut collision = Self::new(&a, &b)?.with_settings(self.settings)?;
        for (new, old) in collision.beams.iter_mut().zip(&self.beams) {
            new.users_pdf.clone_from(&old.users_pdf);
        }
        let companions = self.companion_tables().map(change).collect::<Result<Vec<_>>>()?;
        collision.with_companions(&companions.iter().map(<[_; 2]>::each_ref).collect::<Vec<_>>())
    }

    pub(crate) fn companion_tables(&self) -> impl Iterator<Item = [&Table; 2]> {
        self.companions.iter().map(|beams| beams.each_ref().map(|beam| &beam.table))
    }

    pub(crate) fn with_companions(&self, companions: &[[&Table; 2]]) -> Result<Self> {
        for (companion, own) in
            companions.iter().flat_map(|tables| tables.iter().zip(self.tables()))
        {
            let extent = |table: &Table| {
                (
                    table.setup().x.clone(),
                    table.setup().y.clone(),
                    table.mu_range(),
                    table.fixed_nf(),
                    table.hadron(),
                )
            };
            ensure!(
                extent(companion) == extent(own),
                Argument,
                "all tables of one beam must have the same grids, scales, flavours and hadron"
            );
        }
        Ok(Self {
            companions: companions.iter().map(|&tables| Beam::pair(tables)).collect(),
            ..self.clone()
        })
    }

    /// The beams themselves come first.
    pub(super) fn components(&self) -> impl Iterator<Item = Component<'_>> {
        let kinds = || {
            [(&self.beams, false)]
                .into_iter()
                .chain(self.companions.iter().map(|beams| (beams, true)))
        };
        kinds().flat_map(move |(first, a)| {
            kinds().map(move |(second, b)| Component {
                beams: [&first[0], &second[1]],
                polarized: [a, b],
            })
        })
    }
}
