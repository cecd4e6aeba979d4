//! One value straight from the starting condition, with no grid in (x1, x2, y).
//!
//! A Mellin convolution is scale invariant. So at fixed z2, parton 1 evolves as a PDF in
//! z1/(1 - z2), and at fixed x1, parton 2 evolves as a PDF in z2/(1 - x1). For both, the kinematic
//! boundary is the end of an ordinary grid. With its nodes xi_i and the evolution operators W,
//!
//! x1 x2 F_ab = Σ_dj W2(x2/(1 - x1))[b; d, j] Σ_ci W1(x1/(1 - z2_j))[a; c, i] z1 z2 F_cd(z1_ij, z2_j)
//!
//! where z2_j = xi_j (1 - x1) and z1_ij = xi_i (1 - z2_j). A colour DPD's operators also hold a
//! power of x, which leaves the same power of 1 - z2_j and of 1 - x1.

use std::sync::Arc;

use super::Source;
use super::colouring::Colouring;
use super::form::{Distance, Form, Sampling};
use super::setup::Setup;
use crate::chebyshev::{Basis, Ends, Grid};
use crate::compute::{CollectVec, MapEach, Matrix, Triangular, dot, for_each};
use crate::error::Result;
use crate::evolution::{Evolver, Operator, to_flavor};
use crate::qcd::{Parton, SLOTS, Scale, Slot};

/// x1 x2 F for each first parton that was asked for, by the second one's slot.
type SlotValues = Vec<[f64; SLOTS]>;

/// What is asked for, in the proton.
#[derive(Clone, Copy)]
pub struct Request<'a> {
    pub firsts: &'a [Slot],
    pub x: [f64; 2],
    pub scales: [Scale; 2],
}

/// Subgrids that shrink towards 1 keep the error relative where a DPD falls by many powers.
fn grid(x_min: f64, density: f64) -> Result<Grid> {
    const SMALL_X: [f64; 4] = [1e-12, 5e-9, 5e-6, 5e-3];
    const LARGE_X: [(f64, f64); 5] =
        [(0.15, 13.0), (0.6, 11.0), (0.86, 12.0), (0.96, 11.0), (0.99, 11.0)];
    let (x_min, odds) = (x_min.max(1e-15), |x: f64| x / (1.0 - x));
    let inner = SMALL_X.into_iter().chain(LARGE_X.map_each(|(bound, _)| bound));
    let inner = inner.filter(|&bound| odds(bound) > 1.5 * odds(x_min));
    let bounds = [x_min].into_iter().chain(inner).chain([1.0]).collect_vec();
    let points = bounds.windows(2).map(|ends| {
        let large = LARGE_X.iter().rfind(|(bound, _)| *bound < ends[1]);
        // The splitting has poles at a distance of pi in ln x, so wider subgrids need more points.
        let points = large.map_or(6.5 + 2.8 * (ends[1] / ends[0]).ln(), |&(_, points)| points);
        (density * points).round() as usize
    });
    Grid::x(&bounds, &points.collect_vec())
}

/// The grid on which a form keeps what it needs for direct values.
pub fn sampling_grid(x_min: f64) -> Result<Grid> {
    grid(x_min, 1.5)
}

/// The grid in xi. Level 0 gives the value, and its difference from the coarser level 1 the error.
pub struct Level {
    pub number: usize,
    pub grid: Grid,
    evolvers: [Arc<Evolver>; 2],
    /// For the way to where a colour starts.
    of_singlet: [Arc<Evolver>; 2],
}

impl Level {
    fn new(setup: &Setup, number: usize) -> Result<Self> {
        let grid = grid(setup.smallest_x(), [1.0, 0.8][number])?;
        // A colour's powers of x need narrower subgrids.
        let ratio = if setup.colour.has_quarks() { 35.0 } else { 20.0 };
        let grid = if setup.colour.is_singlet() { grid } else { grid.cut_up(ratio, 0.75)? };
        let grid = grid.with_power(setup.colour.power_of_x());
        let setup = Setup { x: [grid.clone(), grid.clone()], ..setup.clone() };
        Ok(Self {
            number,
            evolvers: setup.evolvers()?,
            of_singlet: setup.singlet().evolvers()?,
            grid,
        })
    }

    /// For each parton, the first node that its value depends on, since evolution reaches only
    /// towards larger xi.
    fn first_nodes(&self, [x1, x2]: [f64; 2]) -> Result<[usize; 2]> {
        let second = self.grid.subgrid("x2", (x2 / (1.0 - x1)).min(1.0))?.first;
        let z2 = self.grid.nodes()[second] * (1.0 - x1);
        Ok([self.grid.subgrid("x1", (x1 / (1.0 - z2)).min(1.0))?.first, second])
    }
}

/// What is done to one parton: the `operators` in xi, first to last, times (x/xi)^`power`.
struct Path {
    operators: Vec<Operator>,
    power: f64,
}

impl Source {
    /// The values at each distance. Needs x1 + x2 < 1, and x1 and x2 on the DPD's grids.
    pub(crate) fn direct(
        &self,
        level: usize,
        request: Request,
        distances: &[Distance],
    ) -> Result<Vec<SlotValues>> {
        let setup = self.setup();
        let level = self.shared.levels[level].get_or_make(|| Level::new(setup, level))?;
        let mut sums = vec![vec![[0.0; SLOTS]; request.firsts.len()]; distances.len()];
        for (factor, form) in self.forms() {
            // Distances with the same start share nearly all the work.
            let has_one_path = form.has_one_start() && setup.colour.is_singlet();
            let alike = if has_one_path { distances.len().max(1) } else { 1 };
            for_each(distances.chunks(alike).zip(sums.chunks_mut(alike)), |(distances, sums)| {
                if distances.iter().all(|distance| form.is_negligible_at(distance.y)) {
                    return Ok(());
                }
                let start = form.start(&setup.theory, distances[0]);
                for [first, second] in self.paths(level, form, distances[0], request)? {
                    let evolved = evolve_first(level, form, start, first, request)?;
                    for (distance, sums) in distances.iter().zip(&mut *sums) {
                        let profile = form.profile(distance.y).map_each(|profile| factor * profile);
                        for (evolved, sums) in evolved.iter().zip(sums) {
                            let values =
                                evolve_second(level, evolved, profile, &second, start, request)?;
                            sums.iter_mut().zip(values).for_each(|(sum, value)| *sum += value);
                        }
                    }
                }
                Ok(())
            })?;
        }
        Ok(sums)
    }

    /// The DPD is a sum over these, of both partons' paths applied to the form. A colour's weights
    /// do not factorise, so it has a term for each kind of first parton.
    fn paths(
        &self,
        level: &Level,
        form: &dyn Form,
        distance: Distance,
        Request { x, scales: to, .. }: Request,
    ) -> Result<Vec<[Path; 2]>> {
        let (setup, first) = (self.setup(), level.first_nodes(x)?);
        let start = form.start(&setup.theory, distance);
        if setup.colour.is_singlet() {
            let path = |n: usize| {
                self.factors(level, n, [start, to[n]], first[n])
                    .map(|operators| Path { operators, power: 0.0 })
            };
            // The path with more rows goes first, since the other can use its first factor.
            let leader = usize::from(first[1] < first[0]);
            let mut paths = [path(leader)?, path(1 - leader)?];
            paths.rotate_left(leader);
            return Ok(vec![paths]);
        }
        let colouring = Colouring::new(setup, form, distance)?;
        let via = colouring.scale;
        let powers = Triangular::zeros(&level.grid.blocks())
            .diagonal(|i| level.grid.nodes()[i].powf(colouring.power));
        let path = |n: usize, weight: &dyn Fn(Slot) -> f64| -> Result<Path> {
            let mut operators = level.of_singlet[n].factors(&setup.theory, start, via, first[n])?;
            let into_colour = Operator::from_singlet(&powers, via.nf, weight);
            operators.push(setup.with_sudakov(into_colour, via, to[n])?);
            operators.extend(self.factors(level, n, [via, to[n]], first[n])?);
            Ok(Path { operators, power: colouring.power - setup.power_of_evolution(via, to[n])? })
        };
        let term = |kind: Slot| {
            Ok([path(0, &|a| f64::from(a == kind))?, path(1, &|b| colouring.weight([kind, b]))?])
        };
        // u and ubar stand for all quarks and all antiquarks.
        let kinds = setup.colour.slots(2).into_iter().filter(|slot| slot.parton().flavor() != 1);
        kinds.map(term).try_collect_vec()
    }

    /// The factors of a parton's operator. It drops the heavy quarks that the DPD has lost on its way.
    fn factors(
        &self,
        level: &Level,
        parton: usize,
        [from, to]: [Scale; 2],
        first: usize,
    ) -> Result<Vec<Operator>> {
        let (theory, evolver) = (&self.setup().theory, &level.evolvers[parton]);
        let nf = self.fewest_flavors[parton];
        if nf >= from.nf.min(to.nf) {
            return evolver.factors(theory, from, to, first);
        }
        let via = Scale::new(theory.threshold(nf + 1).0, nf);
        Ok([evolver.factors(theory, from, via, first)?, evolver.factors(theory, via, to, first)?]
            .concat())
    }
}

/// The inner sum at each z2_j and by the slot d, with what comes from quarks c and from the gluon
/// apart, since their profiles in y differ.
type HalfEvolved = Vec<[[f64; 13]; 2]>;

fn evolve_first(
    level: &Level,
    form: &dyn Form,
    start: Scale,
    path: Path,
    Request { firsts, x: [x1, x2], .. }: Request,
) -> Result<Vec<HalfEvolved>> {
    let (grid, shape) = (&level.grid, form.shape(start, Sampling::Anywhere(level))?);
    let (xi, n) = (grid.nodes(), grid.len());
    // From the end backwards, so that only the rows that are asked for are carried along.
    let mut factors = path.operators.into_iter().rev();
    let last = factors.next().unwrap_or_else(|| Operator::identity(grid, start.nf));
    let operator = factors.fold(last.for_slots(firsts), |rest, factor| factor.then(&rest));
    let operators =
        firsts.iter().map(|&a| operator.leading_to(a, Parton::active(start.nf))).collect_vec();

    let mut evolved = vec![vec![[[0.0; 13]; 2]; n]; firsts.len()];
    let mut start_values = Matrix::zeros((shape.pairs().len(), n));
    let mut weights = vec![0.0; 13 * n];
    let (mut basis, mut z1) = (Basis::empty(), Vec::new());
    // All vanishes at the last node.
    for j in level.first_nodes([x1, x2])?[1]..n - 1 {
        let z2 = xi[j] * (1.0 - x1);
        let at = (x1 / (1.0 - z2)).min(1.0);
        basis.set(grid.subgrid("x1", at)?, at, Ends::With);
        z1.clear();
        z1.extend(xi[basis.first..n - 1].iter().map(|xi| xi * (1.0 - z2)));
        shape.along_x1(&z1, z2, &mut start_values)?;
        let rescaling = (1.0 - z2).powf(path.power);
        for (operator, evolved) in operators.iter().zip(&mut evolved) {
            for (c, matrix) in operator {
                let weights = &mut weights[c.slot() * n..][..z1.len()];
                matrix.interpolate(basis.first, basis.weights(), weights);
            }
            let rows = start_values.as_slice().expect("row-major").chunks_exact(n);
            for (&[c, d], row) in shape.pairs().iter().zip(rows) {
                if operator.iter().any(|(source, _)| *source == c) {
                    evolved[j][usize::from(c == Parton::Gluon)][d.slot()] +=
                        rescaling * dot(&weights[c.slot() * n..][..z1.len()], &row[..z1.len()]);
                }
            }
        }
    }
    Ok(evolved)
}

/// The outer sum, which is the evolution of a PDF.
fn evolve_second(
    level: &Level,
    evolved: &HalfEvolved,
    profile: [f64; 3],
    path: &Path,
    start: Scale,
    Request { x: [x1, x2], scales, .. }: Request,
) -> Result<[f64; SLOTS]> {
    let input = evolved.iter().map(|[from_quarks, from_gluon]| {
        Parton::ALL.map_each(|d| {
            let gluons = usize::from(d == Parton::Gluon);
            profile[gluons] * from_quarks[d.slot()] + profile[gluons + 1] * from_gluon[d.slot()]
        })
    });
    let input = Operator::input(&input.collect_vec(), start.nf);
    let output = path.operators.iter().fold(input, |f, factor| factor.apply(&f));
    let basis = level.grid.basis("x2", (x2 / (1.0 - x1)).min(1.0))?;
    let channels: [f64; SLOTS] =
        std::array::from_fn(|k| basis.interpolate(output.row(k).to_slice().expect("row-major")));
    let rescaling = (1.0 - x1).powf(path.power);
    Ok(Slot::all().map_each(|b| rescaling * dot(&to_flavor(b, scales[1].nf), &channels)))
}
