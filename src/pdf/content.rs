//! What a set's numbers say that it is. No standard key tells PDFs from other functions of x and Q.

use super::Pdf;
use super::lhapdf::Member;
use crate::compute::MapEach;
use crate::error::{Result, error};
use crate::qcd::Parton::{self, Bottom, Charm, Down, Gluon, Up};

/// The momentum sums that pass for a hadron's. LO* sets have up to 1.2, helicity PDFs 0.1 to 0.2.
const MOMENTUM: [f64; 2] = [0.35, 1.5];
const STEPS: usize = 48;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Content {
    /// Unpolarised PDFs, with the numbers of u and d valence quarks on the set's grid.
    Hadron {
        valence: [f64; 2],
    },
    Polarized {
        momentum: f64,
        has_gluon: bool,
    },
    Fragmentation {
        momentum: f64,
    },
    NoPartons,
}

/// The integrals of f and of x f over a set's grid at one scale, by slot.
#[derive(Default)]
struct HadronSums {
    number: [f64; 13],
    momentum: [f64; 13],
}

impl HadronSums {
    /// By the midpoint rule in x^(1/3), which is good to a per cent.
    fn new(member: &Member, q: f64) -> Self {
        let [low, high] = member.x_range().map_each(|x| x.min(1.0).cbrt());
        let (step, mut moments) = ((high - low) / STEPS as f64, Self::default());
        for u in (0..STEPS).map(|i| low + (i as f64 + 0.5) * step) {
            for parton in Parton::ALL {
                let xf = member.xf(parton.pid(), u.powi(3), q).unwrap_or(0.0);
                moments.number[parton.slot()] += 3.0 * step / u * xf;
                moments.momentum[parton.slot()] += 3.0 * step * u * u * xf;
            }
        }
        moments
    }

    fn total(&self) -> f64 {
        self.momentum.iter().sum()
    }

    /// The momentum of a quark and its antiquark.
    fn of_flavor(&self, quark: Parton) -> f64 {
        self.momentum[quark.slot()] + self.momentum[quark.anti().slot()]
    }
}

impl Content {
    pub fn of(member: &Member) -> Self {
        let [first, last] = member.q_range();
        let [low, high] =
            [first, 100_f64.clamp(first, last)].map_each(|q| HadronSums::new(member, q));
        if low.momentum == [0.0; 13] && high.momentum == [0.0; 13] {
            return Self::NoPartons;
        }
        let (momentum, gluon) = (low.total().max(high.total()), high.momentum[Gluon.slot()]);
        let sums_to_one = [&low, &high].iter().all(|at| (at.total() - 1.0).abs() < 0.1);
        // Every parton fragments about as much as any other, but a hadron has few heavy quarks.
        let heavy = high.of_flavor(Charm) + high.of_flavor(Bottom);
        let is_democratic = gluon > 0.0 && heavy > 2.0 * gluon && !sums_to_one;
        let size: f64 = low.momentum.iter().map(|share| share.abs()).sum();
        let is_signed = [Up, Down].iter().any(|&quark| low.of_flavor(quark) < -0.05 * size);
        // A grid that starts at large x misses momentum, though less than this allows.
        let least = MOMENTUM[0] * (1.0 - member.x_range()[0]).powi(8);
        let says_so = member.metadata("SetType").is_some_and(|kind| kind.trim() == "fragfn");
        if says_so || momentum > MOMENTUM[1] || (is_democratic && !is_signed) {
            Self::Fragmentation { momentum }
        } else if is_signed || momentum < least {
            Self::Polarized { momentum, has_gluon: gluon != 0.0 }
        } else {
            let valence =
                |quark: Parton| low.number[quark.slot()] - low.number[quark.anti().slot()];
            Self::Hadron { valence: [Up, Down].map_each(valence) }
        }
    }
}

impl Pdf {
    /// Refuses a set that does not hold the unpolarised PDFs of a hadron.
    pub(crate) fn require_hadron_pdf(&self) -> Result<()> {
        self.require_partons()?;
        let Ok(Content::Polarized { momentum, has_gluon }) =
            self.published().map(|set| set.content)
        else {
            return Ok(());
        };
        let (kind, key) =
            if has_gluon { ("helicity", "longitudinal") } else { ("transversity", "transverse") };
        Err(error!(
            Argument,
            "{} is no unpolarised PDF: its partons carry {momentum:.2} of the momentum, or are \
             negative. If it holds {kind} PDFs, give it as model.{key}_pdf, with polarizations = \
             \"{key}\" and an unpolarised set as pdf",
            self.name()
        ))
    }

    /// Refuses a set that holds no PDFs of any polarisation.
    pub(crate) fn require_partons(&self) -> Result<()> {
        let why = match self.published().map(|set| set.content) {
            Ok(Content::NoPartons) => {
                "it has no quarks or gluons, like a set of structure functions".to_owned()
            }
            Ok(Content::Fragmentation { momentum }) => format!(
                "its flavours and its momentum sum of {momentum:.2} are those of fragmentation \
                 functions, or of a whole nucleus"
            ),
            _ => return Ok(()),
        };
        Err(error!(
            Argument,
            "{} holds no PDFs of a hadron: {why}. No key of the model takes such a set",
            self.name()
        ))
    }
}
