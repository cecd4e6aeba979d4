//! Which shares of a cross section cannot be trusted, and the notes that say so.

use super::Collision;
use super::cross_section::Scatterings;
use super::placed::PlacedProcess;
use crate::compute::Matrix;

/// A smaller share of a bin gets no note.
const NEGLIGIBLE: f64 = 1e-4;
/// A band needs only two digits.
const NEGLIGIBLE_IN_BANDS: f64 = 1e-3;
/// Near x1 + x2 = 1 the DPD is far smaller than the product of PDFs by which the share is measured.
const NEGLIGIBLE_NEAR_BOUNDARY: f64 = 0.05;
/// For a share of which only a part is wrong, or that is measured only roughly.
const NEGLIGIBLE_IF_ROUGH: f64 = 0.01;

const NEAR_THRESHOLD: &str = "just above the threshold of an incoming heavy quark, where the \
    interpolation in mu is inexact";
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
        let shares = [
            (self.off_grid, central.off_grid, "off the grids"),
            (self.low_scale, central.low_scale, "at scales where the model does not hold"),
            (self.high_scale, central.high_scale, "at scales that are too high for colour"),
        ];
        let others = [
            (
                self.inactive > NEGLIGIBLE_IF_ROUGH && central.inactive <= NEGLIGIBLE_IF_ROUGH,
                "within a band, incoming quarks fall below their threshold, and are left out",
            ),
            (
                self.is_oversubtracted && !central.is_oversubtracted,
                "within a band, the subtraction makes the result negative",
            ),
        ];
        let others =
            others.into_iter().filter(|&(applies, _)| applies).map(|(_, note)| note.into());
        let larger =
            shares.into_iter().filter(|(own, central, _)| own - central > NEGLIGIBLE_IN_BANDS);
        let notes = larger.map(|(share, _, place)| {
            format!(
                "within a band, {} of the result lies {place}, so that band may be far off",
                percent(share)
            )
        });
        notes.chain(others)
    }
}

/// The number tells which of the two processes it is.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Cause {
    OffGrid(usize),
    LowScale(usize),
    NearThreshold(usize),
    HighScale(usize),
    InactiveQuarks(usize),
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

    /// For a process as a single scattering.
    pub fn off_grid(own: &PlacedProcess) -> Option<Self> {
        Share::of(&own.off_grid, &own.whole).doubt(Cause::OffGrid(0), "the process", OFF_GRID)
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
        applying.map(|(_, cause, note)| Doubt::in_all_bins(cause, note)).collect()
    }

    pub(super) fn doubts(&self, scatterings: Scatterings, identical: bool) -> (Shares, Vec<Doubt>) {
        let off_grid = scatterings.map(|own| Share::of(&own.off_grid, &own.whole));
        let low_scale = scatterings.map(|own| Share::of(&own.low_scale, &own.whole));
        let high_scale = scatterings.map(|own| Share::of(&own.high_scale, &own.whole));
        let inactive = scatterings.map(|own| Share::of(&own.inactive, &own.weight));
        let either = |[a, b]: [Share; 2]| a.overall + b.overall - a.overall * b.overall;
        let (near_boundary, boundary_doubt) = self.near_boundary(scatterings);
        let names: &[&str] = match scatterings {
            _ if !identical => &["the first process", "the second process"],
            [one, two] if std::ptr::eq(one, two) => &["the process"],
            // They differ in their scale factor, or in the grid of their partons.
            _ => &["the first scattering", "the second scattering"],
        };
        let too_low = format!(
            "below mu = {:.3} GeV, where the model does not hold",
            self.limits.lowest_sound_mu
        );
        let mut doubts = Vec::new();
        for (n, name) in names.iter().enumerate() {
            doubts.extend(off_grid[n].doubt(Cause::OffGrid(n), name, OFF_GRID));
            doubts.extend(low_scale[n].doubt(Cause::LowScale(n), name, &too_low));
            let heavy = Share::of(&scatterings[n].near_threshold, &scatterings[n].whole);
            let rough = [
                heavy.doubt(Cause::NearThreshold(n), name, NEAR_THRESHOLD),
                high_scale[n].doubt(Cause::HighScale(n), name, TOO_HIGH),
            ];
            doubts
                .extend(rough.into_iter().flatten().filter(|own| own.share > NEGLIGIBLE_IF_ROUGH));
            if inactive[n].worst > NEGLIGIBLE_IF_ROUGH {
                let note = format!("{name} {INACTIVE}");
                doubts.push(Doubt::in_all_bins(Cause::InactiveQuarks(n), &note));
            }
        }
        doubts.extend(boundary_doubt);
        let shares = Shares {
            off_grid: either(off_grid),
            low_scale: either(low_scale),
            near_boundary,
            high_scale: either(high_scale),
            inactive: either(inactive),
            is_oversubtracted: false,
        };
        (shares, doubts)
    }

    /// The share of all pairs of single scatterings for which a beam's grid is unreliable, and a
    /// doubt if it is large for some pair of bins.
    fn near_boundary(&self, [one, two]: Scatterings) -> (f64, Option<Doubt>) {
        let mut pairs = Matrix::zeros((one.single.len(), two.single.len()));
        for (n, beam) in self.beams.iter().enumerate() {
            let [x1, x2] = [one, two].map(|scattering| &scattering.matrices.nodes[n].x);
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
    /// Both are by bin.
    fn of(part: &[f64], whole: &[f64]) -> Self {
        let by_bin = part.iter().zip(whole).map(|(&part, &whole)| ratio(part, whole));
        let (worst_bin, worst) =
            by_bin.enumerate().max_by(|a, b| a.1.total_cmp(&b.1)).expect("a bin");
        Self { overall: ratio(part.iter().sum(), whole.iter().sum()), worst, worst_bin }
    }

    fn doubt(&self, cause: Cause, name: &str, place: &str) -> Option<Doubt> {
        let mut words = format!("{} of {name}", percent(self.overall));
        if self.worst > 2.0 * self.overall {
            words = format!("{words}, and {} of its bin {},", percent(self.worst), self.worst_bin);
        }
        let note = format!("{words} lies {place}");
        (self.worst > NEGLIGIBLE).then_some(Doubt { cause, share: self.worst, note })
    }
}

fn ratio(part: f64, whole: f64) -> f64 {
    if part == 0.0 { 0.0 } else { (part / whole).abs().min(1.0) }
}

fn percent(share: f64) -> String {
    let digits = if share < 1e-3 { 3 } else { 1 };
    format!("{:.digits$}%", 100.0 * share)
}
