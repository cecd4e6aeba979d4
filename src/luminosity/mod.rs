//! Double parton luminosities (sections 2.1 and 6.4 of arXiv:2305.04845):
//!
//! L = ∫ d²y θ(y - y_min) F_a1a2(x1, x2, y) F_b1b2(x1', x2', y)
//!
//! They are defined here for any two profiles in y. `tables.rs` is the tuned case of two tables.

mod cut;
mod flavor_sums;
mod forwards;
mod integrand;
mod msbar;
mod pdfs;
mod plane;
pub(crate) mod scales;
mod tables;

pub use msbar::SumRule;

pub(crate) use integrand::{Integrand, PairArray};
pub(crate) use pdfs::{BeamPdf, NOISE, four_xf, sigma_eff};
pub(crate) use tables::TablePair;

use crate::chebyshev::Estimate;
use crate::compute::{CollectVec, MapEach, add_scaled};
use crate::dpd::{AlongY, Count, DpdPoint, Interpolated, Profile};
use crate::error::{Result, ensure};
use crate::qcd::Parton;
use crate::table::PairList;
use cut::Tail;

/// One scattering's cross sections, by the [slots](Parton::slot) of its partons in the first and
/// the second beam.
pub type Channels = [[f64; 13]; 13];

/// The slots and cross sections of a scattering's open channels.
pub fn open_channels(matrix: &Channels) -> impl Iterator<Item = (usize, usize, f64)> {
    let all = matrix.as_flattened().iter().enumerate();
    all.filter(|(_, value)| **value != 0.0).map(|(n, &value)| (n / 13, n % 13, value))
}

/// One flavour combination in a cross section.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Subprocess {
    /// Partons 1 and 2 of the first beam, then those of the second. The first scattering is
    /// between the two partons 1.
    pub partons: [Parton; 4],
    /// Its coefficient in the sum.
    pub weight: f64,
}

impl Subprocess {
    /// All that count in Σ first[a1][b1] second[a2][b2] L(a1, a2, b1, b2).
    fn list([first, second]: [&Channels; 2]) -> Vec<Self> {
        let mut all = Vec::new();
        for (a1, b1, u) in open_channels(first) {
            for (a2, b2, v) in open_channels(second) {
                all.push(Self {
                    partons: [a1, a2, b1, b2].map_each(|n| Parton::ALL[n]),
                    weight: u * v,
                });
            }
        }
        all
    }

    /// One beam's pairs in a sum, ascending and each once.
    fn pairs(sum: &[Self], beam: usize) -> PairList {
        let mut pairs = PairList::new();
        for term in sum {
            if let Err(place) = pairs.binary_search(&term.pair(beam)) {
                pairs.insert(place, term.pair(beam));
            }
        }
        pairs
    }

    /// The two partons of one beam.
    pub(crate) fn pair(&self, beam: usize) -> [Parton; 2] {
        [self.partons[2 * beam], self.partons[2 * beam + 1]]
    }
}

impl From<[Parton; 4]> for Subprocess {
    fn from(partons: [Parton; 4]) -> Self {
        Self { partons, weight: 1.0 }
    }
}

/// Where a luminosity is taken.
#[derive(Clone, Copy, PartialEq)]
pub struct PhasePoint {
    /// In the order of [`Subprocess::partons`].
    pub x: [f64; 4],
    pub mu: [f64; 2],
    pub y_min: f64,
}

impl PhasePoint {
    #[inline]
    pub fn x_of(&self, beam: usize) -> [f64; 2] {
        [self.x[2 * beam], self.x[2 * beam + 1]]
    }

    #[inline]
    pub fn x_product(&self) -> f64 {
        self.x.iter().product()
    }
}

/// An integral over y > y_min.
#[derive(Clone, Copy, Default)]
pub struct Overlap {
    pub value: f64,
    /// That of the quadrature, where it is estimated.
    pub error: f64,
    /// -d value/d ln y_min
    pub at_cut: f64,
}

impl Overlap {
    #[inline]
    pub fn over(self, divisor: f64) -> Self {
        Self {
            value: self.value / divisor,
            error: self.error / divisor.abs(),
            at_cut: self.at_cut / divisor,
        }
    }

    /// self += factor × other
    #[inline]
    pub fn add(&mut self, factor: f64, other: Self) {
        self.value += factor * other.value;
        self.error += factor.abs() * other.error;
        self.at_cut += factor * other.at_cut;
    }

    pub fn estimate(self) -> Estimate {
        Estimate { value: self.value, error: self.error }
    }

    /// Counts what casts doubt on it. `is_a_density` tells whether it must not be negative.
    #[inline]
    pub fn count_doubts(&self, count: impl Fn(Count), is_a_density: impl FnOnce() -> bool) {
        if self.at_cut.abs() > 0.5 * self.value.abs() {
            count(Count::CutoffSensitive);
        }
        if self.value < 0.0 && is_a_density() {
            count(Count::Negative);
            count(Count::Unphysical);
        }
    }
}

/// Σ weight L, with no factors of x.
fn luminosity<G: Interpolated>(
    beams: &[Profile<G>; 2],
    sum: &[Subprocess],
    y_min: f64,
) -> Result<Overlap> {
    beams[0].header.setup.require_colour_of(&beams[1].header.setup)?;
    for (n, beam) in beams.iter().enumerate() {
        beam.expect(sum.iter().map(|term| term.pair(n)[0]));
    }
    let at_nodes = |n: usize, pair, subgrid| beams[n].at_nodes(pair, subgrid);
    let along_y = beams.refs().map_each(Profile::along_y);
    let integral = integrate_sum(along_y, &at_nodes, sum, y_min, Tail::Checked)?;
    Ok(integral.over(beams.iter().flat_map(|beam| beam.x).product()))
}

/// For a beam's number, as [`Profile::at_nodes`].
type AtNodes<'a> = dyn Fn(usize, [Parton; 2], usize) -> Result<Vec<f64>> + 'a;

/// Σ weight ∫ d²y F F', for any functions of y.
fn integrate_sum(
    along_y: [AlongY; 2],
    at_nodes: &AtNodes,
    sum: &[Subprocess],
    y_min: f64,
    tail: Tail,
) -> Result<Overlap> {
    let first = [along_y[0].grid.locate("y_min", y_min)?, along_y[1].grid.locate("y_min", y_min)?];
    let pairs = [0, 1].map_each(|n| Subprocess::pairs(sum, n));
    let profiles = |n: usize| {
        let mut all = Vec::with_capacity(pairs[n].len() * along_y[n].grid.len());
        for &pair in &pairs[n] {
            all.extend(at_nodes(n, pair, first[n])?);
        }
        Ok(all)
    };
    // Σ weight F_a F_b = Σ_a F_a (Σ_b weight F_b), so each profile is needed once.
    let (second, nodes) = (profiles(1)?, along_y[1].grid.len());
    let mut partners = vec![0.0; pairs[0].len() * nodes];
    for term @ &Subprocess { partons: [a1, a2, b1, b2], weight } in sum {
        ensure!(
            weight.is_finite(),
            Argument,
            "the weight of ({a1}, {a2}, {b1}, {b2}) is {weight:?}"
        );
        let [a, b] =
            [0, 1].map_each(|n| nodes * pairs[n].partition_point(|&pair| pair < term.pair(n)));
        add_scaled(&mut partners[a..a + nodes], weight, &second[b..b + nodes]);
    }
    cut::integrate(along_y, [&profiles(0)?, &partners], y_min, tail)
}

/// How much the errors in x may change a luminosity: (|F| + δ)(|F'| + δ') - |F| |F'|.
fn error_from_x(beams: &[Profile<DpdPoint>; 2], sum: &[Subprocess], y_min: f64) -> Result<f64> {
    let moduli =
        sum.iter().map(|&term| Subprocess { weight: term.weight.abs(), ..term }).collect_vec();
    let mut error = 0.0;
    for uncertain in 0..2 {
        let at_nodes = |n: usize, pair, subgrid| {
            let errors = beams[n].errors_at_nodes(pair, subgrid)?;
            if n == uncertain {
                return Ok(errors);
            }
            let values = beams[n].at_nodes(pair, subgrid)?;
            Ok(values
                .iter()
                .zip(errors)
                .map(|(value, error)| value.abs() + 0.5 * error)
                .collect_vec())
        };
        let along_y = beams.refs().map_each(Profile::along_y);
        error += integrate_sum(along_y, &at_nodes, &moduli, y_min, Tail::Ignored)?.value.abs();
    }
    Ok(error / beams.iter().flat_map(|beam| beam.x).product::<f64>())
}

/// ∫ d²y θ(y - y_min) F, with no factors of x.
fn integrated<G: Interpolated>(
    beam: &Profile<G>,
    pair: [Parton; 2],
    y_min: f64,
) -> Result<Overlap> {
    let values = beam.at_nodes(pair, beam.y_grid().locate("y_min", y_min)?)?;
    Ok(cut::integrate([beam.along_y()], [&values], y_min, Tail::Checked)?
        .over(beam.x[0] * beam.x[1]))
}

/// [`integrated`] with an error that includes the interpolation in x.
fn integrated_estimate(beam: &Profile<DpdPoint>, pair: [Parton; 2], y_min: f64) -> Result<Overlap> {
    let errors = beam.errors_at_nodes(pair, beam.y_grid().locate("y_min", y_min)?)?;
    let error = cut::integrate([beam.along_y()], [&errors], y_min, Tail::Ignored)?.value
        / (beam.x[0] * beam.x[1]);
    let found = integrated(beam, pair, y_min)?;
    Ok(Overlap { error: found.error + error.abs(), ..found })
}
