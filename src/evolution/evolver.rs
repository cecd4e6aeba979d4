//! Paths through (mu, nf), as products of stored operators.
//!
//! At fixed nf the time t = -ln alpha_s is cut into cells of one step each, and U is stored as a
//! series around each cell's centre. A path enters at the nearest centre, hops from centre to
//! centre and leaves again. The cells do not depend on the path, so neither does the result.

use std::f64::consts::PI;
use std::sync::{Arc, Mutex, PoisonError, Weak};

use super::channel::ANTISYMMETRIC;
use super::fixed_flavor::FixedFlavor;
use super::matching::{Matching, MatchingTerm};
use super::operator::Operator;
use super::series::Series;
use crate::chebyshev::{Axis, Grid};
use crate::compute::{CollectVec, MapEach, Memo, Triangular, require_memory};
use crate::error::Result;
use crate::qcd::{
    Approximation, Beta, Colour, Order, Parton, Polarization, Scale, Slot, Species, Theory, kernels,
};

/// A place in the stored solution: t = (cell + s/2) × step, with |s| ≤ 1.
#[derive(Clone, Copy, PartialEq)]
pub struct Time {
    pub nf: usize,
    pub cell: i32,
    pub s: f64,
}

impl Time {
    pub fn of(theory: &Theory, scale: Scale) -> Result<Self> {
        let steps = -theory.alphas(scale)?.ln() / theory.step();
        Ok(Self { nf: scale.nf, cell: steps.round() as i32, s: 2.0 * (steps - steps.round()) })
    }

    pub fn centre(self) -> Self {
        Self { s: 0.0, ..self }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Leg {
    ToCentre(Time),
    FromCentre(Time),
    Hop { nf: usize, from: i32, to: i32 },
    Match { from: usize, to: usize, lm: f64, a: f64 },
}

/// All that operators depend on. The coupling's value and the masses only choose the path.
#[derive(PartialEq)]
struct Kind {
    grid: Grid,
    species: Species,
    coupling_order: Order,
    kernel_order: Order,
    approximation: Approximation,
    step: f64,
}

/// Makes the operators of one grid, species and order, and keeps what took long.
pub struct Evolver {
    kind: Kind,
    splitting: Memo<usize, Vec<FixedFlavor>>,
    /// By order, lm and, where it matters, the number of light flavours.
    matching: Memo<(Order, f64, Option<usize>), MatchingTerm>,
    series: Memo<(usize, i32), Series>,
    /// By leg and first node.
    ends: Memo<(Leg, usize), Operator>,
    stretches: Memo<Vec<Leg>, Operator>,
    /// The forms of a DPD often take the same path one after another.
    paths: Memo<Vec<Leg>, Option<Operator>>,
}

type Kept = Mutex<Vec<Arc<Evolver>>>;

static KEPT: Mutex<Weak<Kept>> = Mutex::new(Weak::new());

impl Evolver {
    /// While the result lives, so does every new evolver. Then DPDs that are built one after another
    /// share even those that only their building needs.
    pub fn keep_all() -> Arc<Kept> {
        let mut current = KEPT.lock().unwrap_or_else(PoisonError::into_inner);
        let kept = current.upgrade().unwrap_or_default();
        *current = Arc::downgrade(&kept);
        kept
    }

    /// Distributions of one kind share an evolver for as long as any of them lives.
    pub fn shared(theory: &Theory, grid: &Grid, species: Species) -> Result<Arc<Self>> {
        static LIVING: Mutex<Vec<Weak<Evolver>>> = Mutex::new(Vec::new());
        let kind = Kind {
            grid: grid.clone(),
            species,
            coupling_order: theory.order(),
            kernel_order: theory.kernel_order(species)?,
            approximation: theory.approximation(),
            step: theory.step(),
        };
        let mut living = LIVING.lock().unwrap_or_else(PoisonError::into_inner);
        living.retain(|evolver| evolver.strong_count() > 0);
        if let Some(known) = living.iter().filter_map(Weak::upgrade).find(|e| e.kind == kind) {
            return Ok(known);
        }
        let evolver = Arc::new(Self {
            kind,
            splitting: Memo::new(4),
            matching: Memo::new(12),
            series: Memo::new(16),
            ends: Memo::new(6),
            stretches: Memo::new(48),
            paths: Memo::new(4),
        });
        living.push(Arc::downgrade(&evolver));
        if let Some(kept) = KEPT.lock().unwrap_or_else(PoisonError::into_inner).upgrade() {
            kept.lock().unwrap_or_else(PoisonError::into_inner).push(evolver.clone());
        }
        Ok(evolver)
    }

    /// The operator from one scale to another; `None` if they are the same.
    pub fn between(&self, theory: &Theory, from: Scale, to: Scale) -> Result<Option<Operator>> {
        let product =
            || Ok(self.factors(theory, from, to, 0)?.into_iter().reduce(|a, b| a.then(&b)));
        let legs = path(theory, from, Time::of(theory, to)?)?;
        self.paths.get(legs, product).map(Arc::unwrap_or_clone)
    }

    /// As [`Evolver::between`], with the identity as a matrix too.
    pub fn operator(&self, theory: &Theory, from: Scale, to: Scale) -> Result<Operator> {
        let identity = || Operator::identity(&self.kind.grid, to.nf);
        Ok(self.between(theory, from, to)?.unwrap_or_else(identity))
    }

    /// The operator as at most three factors, first to last, which hold from the node `first` on.
    /// That node starts a subgrid.
    pub fn factors(
        &self,
        theory: &Theory,
        from: Scale,
        to: Scale,
        first: usize,
    ) -> Result<Vec<Operator>> {
        self.factors_to(theory, from, Time::of(theory, to)?, first)
    }

    /// Only the legs to and from a centre at the two ends depend on the exact scales. What lies
    /// between them is shared by all paths between the same cells.
    pub fn factors_to(
        &self,
        theory: &Theory,
        from: Scale,
        to: Time,
        first: usize,
    ) -> Result<Vec<Operator>> {
        let legs = path(theory, from, to)?;
        let _memory = require_memory(64 * 8 * self.kind.grid.len().pow(2))?;
        let start = usize::from(matches!(legs[..], [Leg::ToCentre(_), ..]));
        let end = legs.len() - usize::from(matches!(legs[..], [.., Leg::FromCentre(_)]));
        let at_end = |leg: Leg| self.ends.get((leg, first), || self.make(leg, first));
        let mut factors = Vec::new();
        for &leg in &legs[..start] {
            // This takes an inversion. One with more rows will do, since the last factor drops them.
            let known = self.ends.find(|known| known.0 == leg && known.1 <= first);
            factors.push(known.map_or_else(|| at_end(leg), Ok)?);
        }
        if start < end {
            factors.push(self.stretch(&legs[start..end])?);
        }
        for &leg in &legs[end..] {
            factors.push(at_end(leg)?);
        }
        Ok(factors.into_iter().map(Arc::unwrap_or_clone).collect_vec())
    }

    fn stretch(&self, legs: &[Leg]) -> Result<Arc<Operator>> {
        self.stretches.get(legs.to_vec(), || {
            let first = self.make(legs[0], 0)?;
            legs[1..].iter().try_fold(first, |product, &leg| Ok(product.then(&self.make(leg, 0)?)))
        })
    }

    /// The operators U_n of U = Σ U_n s^n, which leads from the centre of a cell to s.
    pub fn expansion(&self, time: Time) -> Result<Vec<Operator>> {
        Ok(self
            .series(time.nf, time.cell)?
            .terms
            .iter()
            .map(|term| term.operator(time.nf))
            .collect_vec())
    }

    fn make(&self, leg: Leg, first: usize) -> Result<Operator> {
        Ok(match leg {
            Leg::FromCentre(Time { nf, cell, s }) => {
                self.series(nf, cell)?.at(s, first).operator(nf)
            }
            Leg::ToCentre(Time { nf, cell, s }) => {
                self.series(nf, cell)?.at(s, first).inverse()?.operator(nf)
            }
            Leg::Hop { nf, from, to } => {
                let edge = f64::from(to - from);
                let leave = self.make(Leg::FromCentre(Time { nf, cell: from, s: edge }), first)?;
                leave.then(&self.make(Leg::ToCentre(Time { nf, cell: to, s: -edge }), first)?)
            }
            Leg::Match { from, to, lm, a } => {
                let matching = self.matching(from.min(to), lm, a)?;
                let mut operator = if to > from { matching.up(from) } else { matching.down(to)? };
                if self.kind.species.colour == Colour::Octet {
                    let unchanged = Triangular::zeros(&self.kind.grid.blocks()).diagonal(|_| 1.0);
                    operator.set(ANTISYMMETRIC, ANTISYMMETRIC, Arc::new(unchanged));
                }
                operator
            }
        })
    }

    fn matching(&self, nf: usize, lm: f64, a: f64) -> Result<Matching> {
        let Kind { grid, species, kernel_order, .. } = &self.kind;
        let terms = kernel_order.and_below().iter().filter_map(|&order| {
            let kernels = kernels::matching(*species, order, nf, lm)?;
            let key = (order, lm, (order >= Order::N3lo).then_some(nf));
            Some(self.matching.get(key, || MatchingTerm::new(grid, &kernels)))
        });
        Ok(Matching::new(&terms.try_collect_vec()?, a, grid))
    }

    fn series(&self, nf: usize, cell: i32) -> Result<Arc<Series>> {
        let Kind { grid, species, coupling_order, kernel_order, approximation, step } = &self.kind;
        self.series.get((nf, cell), || {
            let matrices = self.splitting.get(nf, || {
                let orders = kernel_order.and_below().iter();
                let known = orders
                    .filter_map(|&order| kernels::splitting(*species, order, nf, *approximation));
                match species.colour {
                    Colour::Singlet => FixedFlavor::splitting(grid, &known.collect_vec()),
                    colour => {
                        known.map(|p| FixedFlavor::in_colour(grid, &p, colour)).try_collect_vec()
                    }
                }
            })?;
            let beta = Beta::new(*coupling_order, nf);
            Series::solve(&matrices, grid.len(), beta, f64::from(cell) * step, step / 2.0)
        })
    }
}

/// Evolution to each matching scale between the two flavour numbers, and on to the end.
fn path(theory: &Theory, from: Scale, to: Time) -> Result<Vec<Leg>> {
    let (mut here, mut legs) = (Time::of(theory, from)?, Vec::new());
    while here.nf != to.nf {
        let next = if to.nf > here.nf { here.nf + 1 } else { here.nf - 1 };
        let upper = here.nf.max(next);
        let (mu, lm) = theory.threshold(upper);
        run(here, Time::of(theory, Scale::new(mu, here.nf))?, &mut legs);
        let a = theory.alphas(Scale::new(mu, upper))? / (4.0 * PI);
        legs.push(Leg::Match { from: here.nf, to: next, lm, a });
        here = Time::of(theory, Scale::new(mu, next))?;
    }
    run(here, to, &mut legs);
    Ok(legs)
}

/// Evolution at fixed nf.
fn run(from: Time, to: Time, legs: &mut Vec<Leg>) {
    if from == to {
        return;
    }
    legs.extend((from.s != 0.0).then_some(Leg::ToCentre(from)));
    let direction = (to.cell - from.cell).signum();
    for hop in 0..(to.cell - from.cell).abs() {
        let cell = from.cell + hop * direction;
        legs.push(Leg::Hop { nf: to.nf, from: cell, to: cell + direction });
    }
    legs.extend((to.s != 0.0).then_some(Leg::FromCentre(to)));
}

/// The evolution operator on a grid of n nodes, matching included, as a row-major matrix of size
/// 13 n. Row `a * n + i` gives x f of slot a at node i and `to` from all values at `from`.
pub fn evolution_matrix(
    theory: &Theory,
    grid: &Grid,
    polarization: Polarization,
    from: Scale,
    to: Scale,
) -> Result<Vec<f64>> {
    grid.require(Axis::X, "the grid")?;
    let n = grid.len();
    let _memory = require_memory(8 * 169 * n * n)?;
    let operator =
        Evolver::shared(theory, grid, Species::of_pdf(polarization))?.operator(theory, from, to)?;
    let mut matrix = Vec::with_capacity(169 * n * n);
    let slots = Parton::ALL.map_each(Slot::from);
    for slot in slots {
        (0..n).for_each(|i| matrix.extend(operator.row(slot, &slots, i, &[1.0], n)));
    }
    Ok(matrix)
}
