//! What a collision makes of one or two processes.

use super::companions::Component;
use super::cross_section::{overlap, subtraction};
use super::doubts::{Cause, Doubt, Shares};
use super::placed::{Flaw, PlacedProcess};
use super::sums::TermFactors;
use super::{Collision, Term};
use crate::chebyshev::Estimate;
use crate::compute::{CollectVec, MapEach, Matrix, dot, require_memory};
use crate::dpd::Count;
use crate::error::Result;
use crate::process::Process;
use crate::qcd::GEV2_PB;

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
    /// Whether the same fills stand for both scatterings, which correlates their errors.
    is_one_sample: bool,
}

impl Prediction {
    /// The double cross section of some bins of the first process with some of the second.
    ///
    /// Its error takes sigma_eff to be the same for all events in those bins.
    pub fn sum(&self, bins: [&[usize]; 2]) -> Estimate {
        let mut value = 0.0;
        // How much the sum changes when one bin of one process changes by its error.
        let mut shifts = self.single.refs().map_each(|single| vec![0.0; single.len()]);
        for &m in bins[0] {
            for &n in bins[1] {
                value += self.double[m][n];
                let [first, second] = self.shifts(m, n);
                shifts[0][m] += first;
                shifts[usize::from(!self.is_one_sample)][n] += second;
            }
        }
        let variance: f64 = shifts.iter().flatten().map(|shift| shift * shift).sum();
        Estimate { value, error: variance.sqrt() }
    }

    /// The single cross sections of some bins of the first process, and of some of the second.
    pub(crate) fn single_sums(&self, bins: [&[usize]; 2]) -> [f64; 2] {
        [0, 1].map_each(|n| bins[n].iter().map(|&bin| self.single[n][bin].value).sum())
    }

    /// The statistical error of each entry of `double`.
    pub fn errors(&self) -> Vec<Vec<f64>> {
        let error = |m: usize, n: usize| {
            let [first, second] = self.shifts(m, n);
            let correlation = f64::from(self.is_one_sample && m == n);
            (first * first + second * second + 2.0 * correlation * first * second).sqrt()
        };
        let [rows, columns] = self.all_bins();
        rows.iter().map(|&m| columns.iter().map(|&n| error(m, n)).collect_vec()).collect_vec()
    }

    /// How much one entry of `double` changes when either of its two bins changes by its error.
    fn shifts(&self, m: usize, n: usize) -> [f64; 2] {
        [self.single[0][m], self.single[1][n]].map_each(|Estimate { value, error }| {
            if value == 0.0 { 0.0 } else { self.double[m][n] * error / value }
        })
    }

    /// The double cross section of all bins.
    pub fn total(&self) -> Estimate {
        let [first, second] = self.all_bins();
        self.sum([&first, &second])
    }

    /// The effective cross section of those bins in mb; NaN if their double cross section is 0.
    pub fn sigma_eff_mb(&self, bins: [&[usize]; 2]) -> f64 {
        let [first, second] = self.single_sums(bins);
        let symmetry = if self.identical { 0.5 } else { 1.0 };
        let double = self.sum(bins).value;
        if double == 0.0 { f64::NAN } else { 1e-9 * symmetry * first * second / double }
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
        self.single.refs().map_each(|single| (0..single.len()).collect_vec())
    }

    /// In words, where it is negative although the single cross sections are not.
    fn where_negative(&self) -> Option<String> {
        let is_odd =
            |double: f64, [first, second]: [f64; 2]| double < 0.0 && first > 0.0 && second > 0.0;
        let [rows, columns] = self.all_bins();
        if is_odd(self.total().value, self.single_sums([&rows, &columns])) {
            return Some("in total".into());
        }
        let mut count = 0;
        for (row, first) in self.double.iter().zip(&self.single[0]) {
            for (&double, second) in row.iter().zip(&self.single[1]) {
                count += usize::from(is_odd(double, [first.value, second.value]));
            }
        }
        (count > 0).then(|| format!("in {count} of {} pairs of bins", rows.len() * columns.len()))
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
        for flaw in [Flaw::OffGrid, Flaw::NearOne] {
            if let Some(doubt) = self.doubt(&scattering, flaw, 0, "the process") {
                self.tally.add(&doubt);
            }
        }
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
        let first = first.with_scale_factor(factors[0])?;
        self.predict(term, &first, differs.then_some(&other), second.is_none())
    }

    /// The [`Collision::varied_cross_section`] of [`Term::All`] less that of [`Term::Subtraction`].
    pub fn subtracted_cross_section(
        &self,
        first: &Process,
        second: Option<&Process>,
        factors: [f64; 2],
    ) -> Result<Prediction> {
        let term = |term| self.varied_cross_section(term, first, second, factors);
        let mut found = term(Term::All)?.less(&term(Term::Subtraction)?);
        if let Some(place) = found.where_negative().filter(|_| self.is_ordinary()) {
            let note = format!(
                "after the subtraction the result is negative {place}, and so no prediction"
            );
            self.tally.add(&Doubt::in_all_bins(Cause::Oversubtracted, &note));
            found.notes.push(note);
            found.shares.is_oversubtracted = true;
        }
        Ok(found)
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
        let scatterings = [&one, two.as_ref().unwrap_or(&one)];
        // For the few arrays by pairs of bins that this call and its caller make.
        let _memory = require_memory(4 * 8 * first.bins() * processes[1].bins())?;
        let mut sum = Matrix::zeros((first.bins(), processes[1].bins()));
        let have_helicities = scatterings.iter().all(|own| own.matrices.has_helicities());
        let is_empty = scatterings.iter().any(|own| own.levels.is_empty());
        for scattering in scatterings {
            self.require_channels(scattering.matrices.channels())?;
        }
        for component @ Component { beams, polarized } in self.components() {
            if !(0..2).all(|n| component.has_any(n, &scatterings[n].matrices.nodes[0].partons)) {
                continue;
            }
            let part = match TermFactors::of(term, beams)? {
                _ if is_empty || polarized != [false; 2] && !have_helicities => continue,
                TermFactors::Tables([a, b]) => overlap([&a, &b], scatterings, polarized)?,
                TermFactors::FixedOrder => {
                    subtraction(beams, scatterings, polarized, self.settings.subtraction_scale)?
                }
                TermFactors::Zero => continue,
            };
            sum.scaled_add(component.colour_sign(), &part);
        }
        let double = sum * if identical { 0.5 } else { 1.0 } / GEV2_PB;

        let (shares, mut doubts) = self.doubts(scatterings, identical);
        doubts.extend(self.doubts_on_correlations(have_helicities));
        let has_pdfs = self.has_pdfs();
        if !has_pdfs {
            let note = "the collision has no PDFs, so single cross sections, sigma_eff and statistical errors are NaN: set its PDFs to get them";
            doubts.push(Doubt::in_all_bins(Cause::NoPdfs, note));
        }
        let is_positive =
            |n: usize| scatterings[n].single.iter().map(|single| single.value).sum::<f64>() > 0.0;
        let before = self.counts();
        self.tally.count(Count::Point);
        if double.sum() < 0.0 && self.is_ordinary() && is_positive(0) && is_positive(1) {
            self.tally.count(Count::Negative);
            self.tally.count(Count::Unphysical);
        }
        let mut notes = Vec::new();
        for doubt in doubts {
            self.tally.add(&doubt);
            notes.push(doubt.note);
        }
        notes.extend(self.counts().warnings_since(&before).into_iter().map(String::from));
        for note in processes.iter().flat_map(|process| &process.info().notes) {
            if !notes.contains(note) {
                notes.push(note.clone());
            }
        }
        let factor = if has_pdfs { 1.0 } else { f64::NAN };
        let single = scatterings
            .map_each(|own| own.single.iter().map(|bin| bin.times(factor)).collect_vec());
        let double = double.rows().into_iter().map(|row| row.to_vec()).collect_vec();
        let is_one_sample = identical || first.has_fills_of(processes[1]);
        Ok(Prediction { single, double, identical, shares, notes, is_one_sample })
    }
}
