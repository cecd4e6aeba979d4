//! What a collision makes of one or two processes.

use std::sync::PoisonError;

use super::companions::Component;
use super::cross_section::Scatterings;
use super::placed::PlacedProcess;
use super::sums::TermFactors;
use super::{Collision, Term};
use crate::chebyshev::Estimate;
use crate::compute::{Matrix, dot};
use crate::dpd::Count;
use crate::error::Result;
use crate::process::Process;
use crate::qcd::GEV2_PB;

/// A smaller share of a bin gets no note.
const NEGLIGIBLE: f64 = 1e-4;
/// A band needs only two digits.
const NEGLIGIBLE_IN_BANDS: f64 = 1e-3;
/// Near x1 + x2 = 1 the DPD is far smaller than the product of PDFs by which the share is measured.
const NEGLIGIBLE_NEAR_BOUNDARY: f64 = 0.05;

/// The cross sections of two scatterings in one collision, in pb. Errors are statistical, from the
/// fills of the processes.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Prediction {
    /// Each process as a single scattering, by bin.
    pub single: [Vec<Estimate>; 2],
    /// Both together, by the first one's bin and then by the second one's.
    pub double: Vec<Vec<f64>>,
    /// Whether both are the same process. Then `double` has the symmetry factor 1/2.
    pub identical: bool,
    /// The shares of the result that are in doubt.
    pub shares: Shares,
    /// What to know before trusting it, one line each.
    pub notes: Vec<String>,
}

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
}

impl Shares {
    /// The larger of each.
    pub(crate) fn max(self, other: Self) -> Self {
        Self {
            off_grid: self.off_grid.max(other.off_grid),
            low_scale: self.low_scale.max(other.low_scale),
            near_boundary: self.near_boundary.max(other.near_boundary),
        }
    }

    /// For the shares within the bands of a prediction, where they exceed its own.
    pub(crate) fn notes_on_bands(self, central: Self) -> impl Iterator<Item = String> {
        let shares = [
            (self.off_grid, central.off_grid, "off the grids"),
            (self.low_scale, central.low_scale, "at scales where the model does not hold"),
        ];
        let larger =
            shares.into_iter().filter(|(own, central, _)| own - central > NEGLIGIBLE_IN_BANDS);
        larger.map(|(share, _, place)| {
            format!(
                "within a band, {} of the result lies {place}, so that band may be far off",
                percent(share)
            )
        })
    }
}

impl Prediction {
    /// The double cross section of some bins of the first process with some of the second.
    ///
    /// Its error takes sigma_eff to be the same for all events in those bins.
    pub fn sum(&self, bins: [&[usize]; 2]) -> Estimate {
        let value: f64 =
            bins[0].iter().flat_map(|&m| bins[1].iter().map(move |&n| self.double[m][n])).sum();
        // How much the sum changes when one bin of one process changes by its error.
        let mut shifts = self.single.each_ref().map(|single| vec![0.0; single.len()]);
        for (&m, &n) in bins[0].iter().flat_map(|m| bins[1].iter().map(move |n| (m, n))) {
            for (scattering, bin) in [(0, m), (1, n)] {
                let Estimate { value, error } = self.single[scattering][bin];
                let process = if self.identical { 0 } else { scattering };
                shifts[process][bin] +=
                    if value == 0.0 { 0.0 } else { self.double[m][n] * error / value };
            }
        }
        Estimate {
            value,
            error: shifts.concat().iter().map(|shift| shift * shift).sum::<f64>().sqrt(),
        }
    }

    /// The statistical error of each entry of `double`.
    pub fn errors(&self) -> Vec<Vec<f64>> {
        let [rows, columns] = self.all_bins();
        let row = |&m: &usize| columns.iter().map(|&n| self.sum([&[m], &[n]]).error).collect();
        rows.iter().map(row).collect()
    }

    /// The double cross section of all bins.
    pub fn total(&self) -> Estimate {
        let [first, second] = self.all_bins();
        self.sum([&first, &second])
    }

    /// The effective cross section of those bins in mb; NaN if their double cross section is 0.
    pub fn sigma_eff_mb(&self, bins: [&[usize]; 2]) -> f64 {
        let single = |n: usize| bins[n].iter().map(|&bin| self.single[n][bin].value).sum::<f64>();
        let symmetry = if self.identical { 0.5 } else { 1.0 };
        let double = self.sum(bins).value;
        if double == 0.0 { f64::NAN } else { 1e-9 * symmetry * single(0) * single(1) / double }
    }

    /// (opposite - same)/(opposite + same), by the signs of the two processes' observables. `None`
    /// unless each has one observable, with bins on both sides of 0 and none across it.
    pub fn hemisphere_asymmetry(&self, first: &Process, second: &Process) -> Option<f64> {
        let signs = |process: &Process| {
            let sign = |edges: &Vec<[f64; 2]>| match edges[..] {
                [[low, _]] if low >= 0.0 => Some(1.0),
                [[_, high]] if high <= 0.0 => Some(-1.0),
                _ => None,
            };
            let signs: Vec<f64> = process.info().edges.iter().map(sign).collect::<Option<_>>()?;
            (signs.contains(&1.0) && signs.contains(&-1.0)).then_some(signs)
        };
        let (first, second) = (signs(first)?, signs(second)?);
        let row = |(row, sign): (&Vec<f64>, f64)| sign * dot(row, &second);
        Some(-self.double.iter().zip(first).map(row).sum::<f64>() / self.total().value)
    }

    /// The numbers of each process's bins.
    pub fn all_bins(&self) -> [Vec<usize>; 2] {
        self.single.each_ref().map(|single| (0..single.len()).collect())
    }

    /// The same less the double cross sections of another term, such as the subtraction.
    pub fn less(mut self, other: &Self) -> Self {
        for (value, other) in self.double.iter_mut().flatten().zip(other.double.iter().flatten()) {
            *value -= other;
        }
        self
    }
}

impl Collision {
    /// A process as a single scattering with the collision's PDFs, by bin and in pb. The errors are
    /// statistical.
    pub fn single_cross_section(&self, process: &Process) -> Result<Vec<Estimate>> {
        self.beams.iter().try_for_each(|beam| beam.pdf().map(drop))?;
        let scattering = PlacedProcess::new(self, process, 0)?;
        self.keep_notes(off_grid_note("the process", &scattering).into_iter().collect());
        Ok(scattering.single)
    }

    /// The double cross sections of two processes, for each pair of bins. Without a `second`, both
    /// scatterings are the `first`, with the symmetry factor 1/2.
    ///
    /// The table's range of scales and its tolerance play no part, and values are always the
    /// grid's. If the collision has no PDFs, the single cross sections are NaN.
    pub fn cross_section(
        &self,
        term: Term,
        first: &Process,
        second: Option<&Process>,
    ) -> Result<Prediction> {
        self.predict(term, first, second, second.is_none())
    }

    /// As [`Collision::cross_section`], for one process whose two scatterings have these scale
    /// factors, or for two processes with one each.
    pub fn varied_cross_section(
        &self,
        term: Term,
        first: &Process,
        second: Option<&Process>,
        factors: [f64; 2],
    ) -> Result<Prediction> {
        let other = second.unwrap_or(first).with_scale_factor(factors[1])?;
        let differs = second.is_some() || factors[0] != factors[1];
        self.predict(
            term,
            &first.with_scale_factor(factors[0])?,
            differs.then_some(&other),
            second.is_none(),
        )
    }

    fn predict(
        &self,
        term: Term,
        first: &Process,
        second: Option<&Process>,
        identical: bool,
    ) -> Result<Prediction> {
        let processes = [first, second.unwrap_or(first)];
        first.info().require_same_collision(processes[1].info())?;
        for sqrt_s in processes.iter().filter_map(|process| process.info().sqrt_s) {
            self.require_energy("the process", sqrt_s)?;
        }
        let one = PlacedProcess::new(self, first, 0)?;
        let is_alike = second.is_none()
            && self.beams.iter().all(|beam| beam.setup().x[0] == beam.setup().x[1]);
        let two = (!is_alike).then(|| PlacedProcess::new(self, processes[1], 1)).transpose()?;
        let scatterings = Scatterings([&one, two.as_ref().unwrap_or(&one)]);
        let mut overlap = Matrix::zeros((first.bins(), processes[1].bins()));
        let have_helicities =
            scatterings.0.iter().all(|scattering| scattering.matrices.has_helicities());
        for scattering in scatterings.0 {
            self.require_all_gluons(scattering.matrices.channels().flatten())?;
            self.require_colourless(scattering.matrices.channels())?;
        }
        for component @ Component { beams, polarized } in self.components() {
            if !(0..2).all(|n| component.has_any(n, &scatterings.0[n].matrices.nodes[0].partons)) {
                continue;
            }
            let part = match TermFactors::of(term, beams)? {
                _ if polarized != [false; 2] && !have_helicities => continue,
                TermFactors::Tables([a, b]) => Self::overlap_of([&a, &b], scatterings, polarized)?,
                TermFactors::FixedOrder => self.subtraction_of(beams, scatterings, polarized)?,
                TermFactors::Zero => continue,
            };
            overlap.scaled_add(component.colour_sign(), &part);
        }
        let double = overlap * if identical { 0.5 } else { 1.0 } / GEV2_PB;

        let (shares, mut notes) = self.doubts(scatterings, identical);
        if self.has_helicities() && !have_helicities {
            notes.push("a process has no helicities, so spin correlations play no part".into());
        }
        if !self.tables().iter().all(|table| table.setup().is_ordinary()) {
            notes.push("beams with a polarisation or a colour give one term of a cross section, and no sigma_eff".into());
        }
        let is_positive =
            |n: usize| scatterings.0[n].single.iter().map(|single| single.value).sum::<f64>() > 0.0;
        let before = self.counts();
        self.counters.add(Count::Point);
        if double.sum() < 0.0 && self.is_ordinary() && is_positive(0) && is_positive(1) {
            self.counters.add(Count::Negative);
            self.counters.add(Count::Unphysical);
        }
        self.keep_notes(notes.clone());
        notes.extend(self.counts().warnings_since(&before).into_iter().map(String::from));
        for note in processes.iter().flat_map(|process| &process.info().notes) {
            if !notes.contains(note) {
                notes.push(note.clone());
            }
        }
        let has_pdfs = self.beams.iter().all(|beam| beam.pdf().is_ok());
        let single = scatterings.0.map(|scattering| {
            let factor = if has_pdfs { 1.0 } else { f64::NAN };
            scattering.single.iter().map(|single| single.times(factor)).collect()
        });
        let double = double.rows().into_iter().map(|row| row.to_vec()).collect();
        Ok(Prediction { single, double, identical, shares, notes })
    }

    fn doubts(&self, scatterings: Scatterings, identical: bool) -> (Shares, Vec<String>) {
        let either = |part: fn(&'_ PlacedProcess<'_>) -> Vec<f64>| {
            let [a, b] = scatterings
                .0
                .map(|scattering| Share::of(&part(scattering), &scattering.whole).overall);
            a + b - a * b
        };
        let (near_boundary, boundary_note) = self.near_boundary(scatterings);
        let shares = Shares {
            off_grid: either(|s| s.off_grid.clone()),
            low_scale: either(|s| s.low_scale.clone()),
            near_boundary,
        };
        let names: &[&str] =
            if identical { &["the process"] } else { &["the first process", "the second process"] };
        let mut notes = Vec::new();
        for (name, scattering) in names.iter().zip(scatterings.0) {
            notes.extend(off_grid_note(name, scattering));
            notes.extend(Share::of(&scattering.low_scale, &scattering.whole).in_words(name).map(
                |share| {
                    format!(
                        "{share} lies below mu = {:.3} GeV, where the model does not hold",
                        self.limits.lowest_sound_mu
                    )
                },
            ));
        }
        notes.extend(boundary_note);
        (shares, notes)
    }

    /// The share of all pairs of single scatterings for which a beam's grid is unreliable, and a
    /// note if it is large for some pair of bins.
    fn near_boundary(&self, Scatterings([one, two]): Scatterings) -> (f64, Option<String>) {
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
        (overall, (worst > NEGLIGIBLE_NEAR_BOUNDARY).then_some(note))
    }

    /// So that callers who get numbers alone find them among the [`Collision::notes`].
    fn keep_notes(&self, notes: Vec<String>) {
        *self.process_notes.lock().unwrap_or_else(PoisonError::into_inner) = notes;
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

    fn in_words(&self, name: &str) -> Option<String> {
        let mut words = format!("{} of {name}", percent(self.overall));
        if self.worst > 2.0 * self.overall {
            words = format!("{words}, and {} of its bin {},", percent(self.worst), self.worst_bin);
        }
        (self.worst > NEGLIGIBLE).then_some(words)
    }
}

fn off_grid_note(name: &str, scattering: &PlacedProcess) -> Option<String> {
    let share = Share::of(&scattering.off_grid, &scattering.whole).in_words(name)?;
    Some(format!(
        "{share} lies off the grids in x, mu or y, and is left out or inexact; grid.x = \"wide\" reaches smaller x, if the PDFs do, and grid.y = \"wide\" a smaller y_min"
    ))
}

fn ratio(part: f64, whole: f64) -> f64 {
    if part == 0.0 { 0.0 } else { (part / whole).abs().min(1.0) }
}

fn percent(share: f64) -> String {
    let digits = if share < 1e-3 { 3 } else { 1 };
    format!("{:.digits$}%", 100.0 * share)
}
