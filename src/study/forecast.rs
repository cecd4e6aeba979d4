//! The cross sections of two processes with their terms, bands and notes.

use super::{BandKind, Study, Variant, band};
use crate::chebyshev::Estimate;
use crate::collision::{Prediction, Term};
use crate::compute::{CollectVec, MapEach, step};
use crate::error::Result;
use crate::evolution::Evolver;
use crate::pdf::Uncertainty;
use crate::process::Process;

/// y_min sets a result that changes by this share when it is halved, as 1/√y_min does.
const SET_BY_Y_MIN: f64 = std::f64::consts::SQRT_2 - 1.0;

/// Two scatterings in one collision, and what to find out about them.
///
/// ```no_run
/// use chebdpd::study::DoubleScattering;
/// use chebdpd::{BandKind, Boson, LeptonCuts, Process, Study};
///
/// let w = Process::boson(Boson::WPlus, 13000.0, &LeptonCuts::default())?;
/// let mut pairs = DoubleScattering::new(w, None);
/// pairs.bands = vec![BandKind::Scales, BandKind::Mu0];
/// let total = &pairs.forecast(&Study::open("dpd.toml")?)?.rows[0];
/// println!("{} pb, {:?}", total.sigma_pb.value, total.sigma_pb.bands);
/// # Ok::<(), chebdpd::Error>(())
/// ```
#[derive(Clone)]
#[non_exhaustive]
pub struct DoubleScattering {
    /// The scattering of the two partons 1.
    pub first: Process,
    /// The other one. Without it, both are the first, with the symmetry factor 1/2.
    pub second: Option<Process>,
    /// Whether to subtract the overlap with single scattering.
    pub subtract: bool,
    /// The terms to give besides their sum.
    pub terms: Vec<Term>,
    /// The bands to give. Each varies the single cross sections too.
    pub bands: Vec<BandKind>,
    /// Whether to give a row for each pair of bins, and not for each bin.
    pub by_pairs: bool,
}

/// What a [`DoubleScattering`] comes to.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Forecast {
    /// The total, and then the bins, unless there is only one.
    pub rows: Vec<ForecastRow>,
    /// As [`Prediction::hemisphere_asymmetry`].
    pub asymmetry: Option<Banded>,
    /// The result with nothing varied, less the subtraction if that was asked for.
    pub central: Prediction,
    /// Those of the prediction and of the bands, one line each.
    pub notes: Vec<String>,
}

/// The cross sections of some bins.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ForecastRow {
    /// The bin of each scattering; `None` for the sum of all.
    pub bins: [Option<usize>; 2],
    /// The double cross section.
    pub sigma_pb: Banded,
    /// Its statistical error.
    pub error_pb: f64,
    /// NaN if the double cross section is 0. So is a band in which that changes its sign.
    pub sigma_eff_mb: Banded,
    /// Each scattering alone.
    pub single_pb: [f64; 2],
    /// One for each of [`DoubleScattering::terms`].
    pub terms_pb: Vec<f64>,
}

/// A number with its bands.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Banded {
    /// With nothing varied.
    pub value: f64,
    /// One for each of [`DoubleScattering::bands`].
    pub bands: Vec<Uncertainty>,
}

impl DoubleScattering {
    /// With no subtraction, terms or bands.
    pub fn new(first: Process, second: Option<Process>) -> Self {
        let (terms, bands) = (Vec::new(), Vec::new());
        Self { first, second, subtract: false, terms, bands, by_pairs: false }
    }

    /// Only the bands of the members and of mu0 build further DPDs.
    pub fn forecast(&self, study: &Study) -> Result<Forecast> {
        let _kernels = Evolver::keep_all();
        let terms = self.terms_in(study)?;
        let central = self.varied(study, &Variant::CENTRAL)?;
        let halved = self.with_y_min_halved(study)?;
        let selections = self.selections();
        let values = self.numbers(&central, &selections);
        // A band takes no NaN, so a number that does not exist stands as 0 there.
        let finite =
            |all: Vec<f64>| all.iter().map(|&n| if n.is_finite() { n } else { 0.0 }).collect_vec();
        let central_values: Vec<_> = finite(values.clone());
        let mut worst = central.shares;
        let bands = band::all(&self.bands, study.card(), &central_values, &mut |variant| {
            let found = match &halved {
                Some(halved) if variant.y_min_factor == 0.5 => halved,
                _ => &self.varied(study, variant)?,
            };
            worst = worst.max(found.shares);
            Ok(finite(self.numbers(found, &selections)))
        })?;
        let banded = |i: usize| Banded {
            value: values[i],
            bands: bands.iter().map(|band| band[i]).collect_vec(),
        };

        let mut rows = Vec::new();
        for (i, &bins) in selections.iter().enumerate() {
            let sigma_pb = banded(2 * i);
            let chosen = selected(&central, bins);
            rows.push(ForecastRow {
                bins,
                error_pb: sum(&central, bins).error,
                sigma_eff_mb: banded(2 * i + 1).away_from_zero_of(&sigma_pb),
                sigma_pb,
                single_pb: central.single_sums([&chosen[0], &chosen[1]]),
                terms_pb: terms.iter().map(|term| sum(term, bins).value).collect_vec(),
            });
        }
        let asymmetry = Some(banded(values.len() - 1)).filter(|found| found.value.is_finite());
        let mut notes = central.notes.clone();
        notes.extend(worst.notes_on_bands(central.shares));
        notes.extend(match halved {
            Some(halved) => self.note_on_y_min(&rows, &halved),
            None => Some("y_min may set the result, but half of it lies off the y grid".into()),
        });
        if self.bands.iter().any(|kind| matches!(kind, BandKind::Members | BandKind::Mu0)) {
            notes.extend(study.notes());
        }
        Ok(Forecast { rows, asymmetry, central, notes })
    }

    fn terms_in(&self, study: &Study) -> Result<Vec<Prediction>> {
        let term = |(done, &term): (usize, &Term)| {
            step("computing the terms", done, self.terms.len(), || {
                study.collision.cross_section(term, &self.first, self.second.as_ref())
            })
        };
        self.terms.iter().enumerate().map(term).try_collect_vec()
    }

    fn varied(&self, study: &Study, variant: &Variant) -> Result<Prediction> {
        let collision = study.varied(variant)?;
        let (second, factors) = (self.second.as_ref(), variant.scale_factors);
        if self.subtract {
            collision.subtracted_cross_section(&self.first, second, factors)
        } else {
            collision.varied_cross_section(Term::All, &self.first, second, factors)
        }
    }

    /// `None` if a fixed y_min then leaves the grid.
    fn with_y_min_halved(&self, study: &Study) -> Result<Option<Prediction>> {
        let halved = Variant { y_min_factor: 0.5, ..Variant::CENTRAL };
        study.varied(&halved).is_ok().then(|| self.varied(study, &halved)).transpose()
    }

    /// Those of the two scatterings.
    pub fn processes(&self) -> [&Process; 2] {
        [&self.first, self.second.as_ref().unwrap_or(&self.first)]
    }

    fn selections(&self) -> Vec<[Option<usize>; 2]> {
        let [first, second] = self.processes().map_each(|process| (0..process.bins()).map(Some));
        let mut all = vec![[None; 2]];
        if self.by_pairs {
            all.extend(first.flat_map(|m| second.clone().map(move |n| [m, n])));
            return all;
        }
        if first.len() > 1 {
            all.extend(first.map(|m| [m, None]));
        }
        if second.len() > 1 && self.second.is_some() {
            all.extend(second.map(|n| [None, n]));
        }
        all
    }

    /// What the bands are of: sigma and sigma_eff for each row, and then the asymmetry.
    fn numbers(&self, found: &Prediction, selections: &[[Option<usize>; 2]]) -> Vec<f64> {
        let of_row = |&bins: &[Option<usize>; 2]| {
            let [first, second] = selected(found, bins);
            [found.sum([&first, &second]).value, found.sigma_eff_mb([&first, &second])]
        };
        let [first, second] = self.processes();
        let asymmetry = found.hemisphere_asymmetry(first, second).unwrap_or(f64::NAN);
        selections.iter().flat_map(of_row).chain([asymmetry]).collect_vec()
    }

    fn note_on_y_min(&self, rows: &[ForecastRow], halved: &Prediction) -> Option<String> {
        let change =
            |row: &ForecastRow| (sum(halved, row.bins).value / row.sigma_pb.value - 1.0).abs();
        let place = which(rows, |row| change(row) > SET_BY_Y_MIN)?;
        let percent = 100.0 * rows.iter().map(change).fold(0.0, f64::max);
        let cure = if self.subtract {
            ""
        } else {
            ", and subtract the overlap with single scattering (--subtract)"
        };
        Some(format!(
            "the cutoff y_min sets the result {place}: halving it changes the result by up to \
             {percent:.0}%. Quote its band (--vary-y-min){cure}"
        ))
    }
}

impl Banded {
    /// sigma_eff has a pole where the double cross section passes through 0.
    fn away_from_zero_of(mut self, sigma: &Self) -> Self {
        for (own, band) in self.bands.iter_mut().zip(&sigma.bands) {
            if (band.central - band.minus..=band.central + band.plus).contains(&0.0) {
                *own = Uncertainty { central: f64::NAN, plus: f64::NAN, minus: f64::NAN };
            }
        }
        self
    }
}

fn selected(found: &Prediction, bins: [Option<usize>; 2]) -> [Vec<usize>; 2] {
    [0, 1].map_each(|n| {
        bins[n].map_or_else(|| (0..found.single[n].len()).collect_vec(), |bin| vec![bin])
    })
}

fn sum(found: &Prediction, bins: [Option<usize>; 2]) -> Estimate {
    let [first, second] = selected(found, bins);
    found.sum([&first, &second])
}

/// The rows to which something applies, in words.
fn which(rows: &[ForecastRow], applies: impl Fn(&ForecastRow) -> bool) -> Option<String> {
    match rows[1..].iter().filter(|row| applies(row)).count() {
        _ if applies(&rows[0]) => Some("in total".into()),
        0 => None,
        count => Some(format!("in {count} of {} bins", rows.len() - 1)),
    }
}
