//! Which shares of a cross section cannot be trusted, and the notes that say so.

use super::Collision;
use super::cross_section::Scatterings;
use super::placed::Flaw::{self, HighScale, Inactive, LowScale, NearOne, NearThreshold, OffGrid};
use super::placed::{BinSums, PlacedProcess};
use crate::compute::{CollectVec, MapEach, Matrix};

/// A smaller share of a bin gets no note.
const NEGLIGIBLE: f64 = 1e-4;
/// A band needs only two digits.
const NEGLIGIBLE_IN_BANDS: f64 = 1e-3;
/// Near x1 + x2 = 1 the DPD is far smaller than the product of PDFs by which the share is measured.
const NEGLIGIBLE_NEAR_BOUNDARY: f64 = 0.05;
/// Most of what lies on the nodes next to x = 1 comes from smaller x, and is right.
const NEGLIGIBLE_NEAR_ONE: f64 = 0.05;
/// For a share of which only a part is wrong, or that is measured only roughly.
const NEGLIGIBLE_IF_ROUGH: f64 = 0.01;

const NEAR_THRESHOLD: &str = "just above the threshold of an incoming heavy quark, where the \
    interpolation in mu is inexact";
const NEAR_ONE: &str = "close to x = 1, where the interpolation in x cannot follow a steep PDF and \
    may be far off";
const INACTIVE: &str = "has incoming quarks that are not active in the DPD at their scale. They are \
    left out: see table.nf and the quarks' thresholds";
const TOO_HIGH: &str = "at a scale far above the mass of its scattering, sqrt(x x' s), where the \
    colour DPDs' Sudakov factor can make it far too large";
const ONE_TERM: &str = "beams with a polarisation or a colour give only one term of a cross section, \
    so their sigma_eff cannot be compared with data";
const OFF_GRID: &str = "off the grids in x, mu or y, and is left out or inexact; unless its scale \
    is too low for the PDFs, try grid.x = \"wide\" for smaller x, or grid.y = \"wide\" for a \
    smaller y_min";

/// Shares of the product of the two single cross sections, summed over all bins.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Shares {
    /// With an x, a scale or y_min off the grids. What lies well off them is left out.
    pub off_grid: f64,
    /// At scales where the model does not hold.
    pub low_scale: f64,
    /// So close to x1 + x2 = 1 that the grid may be far off.
    pub near_boundary: f64,
    /// At scales that are too high for colour DPDs.
    high_scale: f64,
    /// Of the weights, for quarks that the DPD lacks.
    inactive: f64,
    /// Whether the subtraction has made a part of the result negative.
    pub(super) is_oversubtracted: bool,
}

impl Shares {
    /// The larger of each.
    pub(crate) fn max(self, other: Self) -> Self {
        Self {
            off_grid: self.off_grid.max(other.off_grid),
            low_scale: self.low_scale.max(other.low_scale),
            near_boundary: self.near_boundary.max(other.near_boundary),
            high_scale: self.high_scale.max(other.high_scale),
            inactive: self.inactive.max(other.inactive),
            is_oversubtracted: self.is_oversubtracted || other.is_oversubtracted,
        }
    }

    /// For the shares within the bands of a prediction, where they exceed its own.
    pub(crate) fn notes_on_bands(self, central: Self) -> impl Iterator<Item = String> {
        let mut notes = Vec::new();
        for (share, central, place) in [
            (self.off_grid, central.off_grid, "off the grids"),
            (self.low_scale, central.low_scale, "at scales where the model does not hold"),
            (self.high_scale, central.high_scale, "at scales that are too high for colour"),
        ] {
            if share - central > NEGLIGIBLE_IN_BANDS {
                let share = percent(share);
                notes.push(format!(
                    "{share} of the result lies {place}, so that band may be far off"
                ));
            }
        }
        if self.inactive > NEGLIGIBLE_IF_ROUGH && central.inactive <= NEGLIGIBLE_IF_ROUGH {
            notes.push("incoming quarks fall below their threshold, and are left out".into());
        }
        if self.is_oversubtracted && !central.is_oversubtracted {
            notes.push("the subtraction makes the result negative".into());
        }
        notes.into_iter().map(|note| format!("within a band, {note}"))
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Cause {
    /// The number tells which of the two processes has it.
    Flaw(Flaw, usize),
    NearBoundary,
    NoHelicities,
    OneTerm,
    NoPdfs,
    Oversubtracted,
}

#[derive(Clone)]
pub struct Doubt {
    pub cause: Cause,
    /// In the worst bin.
    pub share: f64,
    pub note: String,
}

impl Doubt {
    pub fn in_all_bins(cause: Cause, note: &str) -> Self {
        Self { cause, share: 1.0, note: note.into() }
    }
}

impl Collision {
    /// Whether spin is left out of a cross section, and whether only one spin or colour is in it.
    pub(crate) fn doubts_on_correlations(&self, have_helicities: bool) -> Vec<Doubt> {
        let unused = "a process has no helicities, so spin correlations play no part";
        let all = [
            (self.has_helicities() && !have_helicities, Cause::NoHelicities, unused),
            (!self.is_ordinary(), Cause::OneTerm, ONE_TERM),
        ];
        let applying = all.into_iter().filter(|&(applies, ..)| applies);
        applying.map(|(_, cause, note)| Doubt::in_all_bins(cause, note)).collect_vec()
    }

    pub(super) fn doubts(&self, scatterings: Scatterings, identical: bool) -> (Shares, Vec<Doubt>) {
        let either = |flaw| {
            let [a, b] = scatterings.map_each(|own| Share::of(own, flaw).overall);
            a + b - a * b
        };
        let (near_boundary, boundary_doubt) = self.near_boundary(scatterings);
        let names: &[&str] = match scatterings {
            _ if !identical => &["the first process", "the second process"],
            [one, two] if std::ptr::eq(one, two) => &["the process"],
            // They differ in their scale factor, or in the grid of their partons.
            _ => &["the first scattering", "the second scattering"],
        };
        let mut doubts = Vec::new();
        for (n, name) in names.iter().enumerate() {
            for flaw in [OffGrid, LowScale, NearThreshold, HighScale, NearOne, Inactive] {
                doubts.extend(self.doubt(scatterings[n], flaw, n, name));
            }
        }
        doubts.extend(boundary_doubt);
        let shares = Shares {
            off_grid: either(OffGrid),
            low_scale: either(LowScale),
            near_boundary,
            high_scale: either(HighScale),
            inactive: either(Inactive),
            is_oversubtracted: false,
        };
        (shares, doubts)
    }

    /// For the process with the number `n`; `None` if the flaw is negligible in every bin.
    pub(super) fn doubt(
        &self,
        own: &PlacedProcess,
        flaw: Flaw,
        n: usize,
        name: &str,
    ) -> Option<Doubt> {
        let cause = Cause::Flaw(flaw, n);
        let Share { overall, worst, worst_bin } = Share::of(own, flaw);
        let lowest = self.limits.lowest_sound_mu;
        let too_low = format!("below mu = {lowest:.3} GeV, where the model does not hold");
        let (negligible, place) = match flaw {
            OffGrid => (NEGLIGIBLE, OFF_GRID),
            LowScale => (NEGLIGIBLE, too_low.as_str()),
            NearThreshold => (NEGLIGIBLE_IF_ROUGH, NEAR_THRESHOLD),
            HighScale => (NEGLIGIBLE_IF_ROUGH, TOO_HIGH),
            NearOne => (NEGLIGIBLE_NEAR_ONE, NEAR_ONE),
            Inactive => {
                let note = format!("{name} {INACTIVE}");
                return (worst > NEGLIGIBLE_IF_ROUGH).then(|| Doubt::in_all_bins(cause, &note));
            }
        };
        let mut words = format!("{} of {name}", percent(overall));
        if worst > 2.0 * overall {
            words = format!("{words}, and {} of its bin {worst_bin},", percent(worst));
        }
        (worst > negligible).then(|| Doubt {
            cause,
            share: worst,
            note: format!("{words} lies {place}"),
        })
    }

    /// The share of all pairs of single scatterings for which a beam's grid is unreliable, and a
    /// doubt if it is large for some pair of bins.
    fn near_boundary(&self, [one, two]: Scatterings) -> (f64, Option<Doubt>) {
        let mut pairs = Matrix::zeros((one.single.len(), two.single.len()));
        for (n, beam) in self.beams.iter().enumerate() {
            let [x1, x2] = [one, two].map_each(|scattering| &scattering.matrices.nodes[n].x);
            let is_unreliable = Matrix::from_shape_fn((x1.len(), x2.len()), |(i, j)| {
                f64::from(!beam.table.grid_is_reliable(x1[i], x2[j]))
            });
            pairs += &one.sides[n].spectrum.dot(&is_unreliable).dot(&two.sides[n].spectrum.t());
        }
        let all = Matrix::from_shape_fn(pairs.raw_dim(), |(m, n)| {
            one.single[m].value * two.single[n].value
        });
        let by_bins = pairs.indexed_iter().map(|(bins, &part)| (ratio(part, all[bins]), bins));
        let (worst, (m, n)) = by_bins.max_by(|a, b| a.0.total_cmp(&b.0)).expect("a bin");
        let overall = ratio(pairs.sum(), all.sum());
        let mut share = format!("{} of all pairs of scatterings", percent(overall));
        if pairs.len() > 1 {
            let worst = percent(worst);
            share = format!(
                "{share}, and {worst} of those with one in bin {m} and the other in bin {n},"
            );
        }
        let note = format!(
            "{share} lie near x1 + x2 = 1, where the grid is unreliable; a finer grid.x reaches further"
        );
        let doubt = Doubt { cause: Cause::NearBoundary, share: worst, note };
        (overall, (worst > NEGLIGIBLE_NEAR_BOUNDARY).then_some(doubt))
    }
}

/// How much of a single cross section some part of it is.
struct Share {
    overall: f64,
    worst: f64,
    worst_bin: usize,
}

impl Share {
    fn of(own: &PlacedProcess, flaw: Flaw) -> Self {
        let part = |bin: &BinSums| bin.parts[flaw as usize];
        let whole = |bin: &BinSums| if flaw == Inactive { bin.weight } else { bin.whole };
        let by_bin = own.sums.iter().map(|bin| ratio(part(bin), whole(bin)));
        let (worst_bin, worst) =
            by_bin.enumerate().max_by(|a, b| a.1.total_cmp(&b.1)).expect("a bin");
        let overall = ratio(own.sums.iter().map(part).sum(), own.sums.iter().map(whole).sum());
        Self { overall, worst, worst_bin }
    }
}

fn ratio(part: f64, whole: f64) -> f64 {
    if part == 0.0 { 0.0 } else { (part / whole).abs().min(1.0) }
}

fn percent(share: f64) -> String {
    let digits = if share < 1e-3 { 3 } else { 1 };
    format!("{:.digits$}%", 100.0 * share)
}
