//! What the sum rules leave for the functions phi, once splitting and companions have had their share.
//!
//! Evolution keeps the second parton's number and momentum. So x1 times the left side of a sum
//! rule evolves like x1 f(x1), and no DPD is needed here.

use std::f64::consts::TAU;

use ndarray::{Axis, aview1, s};

use super::REST;
use super::integrals::{of_splitting, over_grid, quadrature};
use crate::chebyshev::{Grid, Subgrid};
use crate::compute::{CollectVec, MapEach, Matrix, for_each};
use crate::error::Result;
use crate::evolution::{Evolver, Operator, to_flavor};
use crate::pdf::Pdf;
use crate::pdf::curves::Curves;
use crate::qcd::Parton::{self, Gluon};
use crate::qcd::kernels::parent;
use crate::qcd::{B0, Scale, Species, Theory};
use crate::source::form::{Distance, SmallY, SplittingForm, gluons, kind, pairs_of};
use crate::source::valence::VALENCE;

/// x1 times one side of each sum rule, by node and the first parton's slot. Momentum comes first,
/// and then the number of each flavour.
type Sides = [Matrix; 7];
const MOMENTUM: usize = 0;

/// The scale in GeV, and the cutoff nu, at which the rules are imposed, unless mu0 is higher. At
/// mu0 itself the cut y > b0/nu would bite into the Gaussian. And LO splitting under NNLO evolution
/// makes the rules drift with alpha_s, which here is about midway between mu0 and the weak scale.
const ANCHOR: f64 = 5.0;

pub struct Targets {
    /// By node and component: the number of u valence partners, that of d valence partners, and
    /// the partners' momentum, each times x1.
    pub by_class: [Matrix; 3],
    /// x² C
    pub companion: Curves,
    /// x f by node and component.
    pub xf: Matrix,
}

impl Targets {
    /// `pdf` evolves on `grid`. The splitting part has about the width `h`.
    pub fn new(
        theory: &Theory,
        grid: &Grid,
        pdf: &Pdf,
        splitting: &[&dyn SplittingForm],
        start: Scale,
        h: f64,
    ) -> Result<Self> {
        let anchor = theory.scale(start.mu.max(ANCHOR));
        let y_min = B0 / anchor.mu;
        let evolver = Evolver::shared(theory, grid, Species::ORDINARY)?;
        let evolve = |sides: Sides, from: Scale, to: Scale| {
            let path = evolver.factors(theory, from, to, 0)?;
            Ok(sides.map_each(|side| evolved(&side, &path, [from.nf, to.nf])))
        };
        let xf = |scale| sampled(grid, pdf.snapshot(scale)?);
        let small_y = splitting.iter().find_map(|form| form.at_small_y());
        let SmallY { kernel, max_nf, .. } =
            small_y.expect("the splitting part grows towards y = 0");
        let w = Moments::new(grid, |pair, z, zb| kernel.w(pair, z, zb));

        // What starts at the same scale is evolved together, as are the two forms of a heavy quark.
        let moments = splitting
            .iter()
            .map(|form| Moments::new(grid, |pair, z, zb| form.kernel(pair, z, zb)))
            .collect_vec();
        let mut starts: Vec<(Scale, Vec<_>)> = Vec::new();
        for (distance, area) in distances(y_min, h)? {
            let forms = splitting.iter().zip(&moments);
            for (form, v) in forms.filter(|(form, _)| !form.is_negligible_at(distance.y)) {
                let from = form.start(theory, distance);
                let coupling = theory.alphas(from)? / TAU;
                let term = (v, form.profile(distance.y).map_each(|g| area * coupling * g));
                match starts.last_mut() {
                    Some((last, terms)) if *last == from => terms.push(term),
                    _ => starts.push((from, vec![term])),
                }
            }
        }
        let mut shares = vec![Sides::default(); starts.len()];
        for_each(starts.into_iter().zip(&mut shares), |((from, terms), share)| {
            let xf = xf(from)?;
            let mut sides = std::array::from_fn(|_| Matrix::zeros(xf.raw_dim()));
            for (v, factors) in terms {
                v.add_to(&mut sides, &xf, from.nf, factors);
            }
            *share = evolve(sides, from, anchor)?;
            Ok(())
        })?;
        let at_anchor = xf(anchor)?;
        let mut open = right_sides(grid, &at_anchor);
        for share in shares {
            open.iter_mut().zip(&share).for_each(|(open, side)| *open -= side);
        }
        let coupling = theory.alphas(anchor)? / TAU;
        w.add_to(&mut open, &at_anchor, anchor.nf.min(max_nf), [-coupling; 3]);
        // The anchor is not far above the masses, unlike the scales at which the rules should hold.
        for (form, v) in splitting.iter().zip(&moments) {
            let factor = -coupling * form.effect_of_mass_within(y_min);
            v.add_to(&mut open, &at_anchor, anchor.nf, [factor; 3]);
        }
        Self::with_companions(grid, evolve(open, anchor, start)?, by_component(xf(start)?))
    }

    /// The companions supply what valence counting does not explain: K = ∫ dx2 J more quarks
    /// beside an antiquark, and as many more antiquarks beside a quark.
    fn with_companions(grid: &Grid, mut open: Sides, xf: Matrix) -> Result<Self> {
        // Some sets have a sea that is noise up to x = 1, and no grid could follow its derivative.
        // For u and d, phi makes up for what fades.
        let fade = aview1(grid.nodes()).mapv(|x| (1.0 - x.powi(8)).powi(3));
        let mut xk = Matrix::zeros(xf.raw_dim());
        for &a in Parton::ALL.iter().filter(|&&a| a != Gluon) {
            let number = &fade * &open[a.flavor()].column(a.slot());
            xk.column_mut(a.slot()).scaled_add(count(a.flavor(), a.anti()), &number);
        }
        for (quark, n) in VALENCE {
            // This K leaves n - 1 valence partners for a valence quark.
            let [q, qbar] = [quark, quark.anti()].map_each(Parton::slot);
            let k = 0.5 * (&xk.column(q) + &xk.column(qbar) + (n - 1.0) * &fade * xf.column(q));
            for (slot, sign) in [(q, 1.0), (qbar, -1.0)] {
                xk.column_mut(slot).assign(&k);
                open[quark.flavor()].column_mut(slot).scaled_add(sign, &k);
            }
        }
        let xxc = companion(grid, &xk)?;
        open[MOMENTUM] -= &of_splitting(grid, 1, |z, _| z).dot(&xxc);
        open[MOMENTUM] -= &of_splitting(grid, 1, |_, zb| zb).dot(&conjugate(&xxc));
        let rule = |class: usize| if class == REST { MOMENTUM } else { VALENCE[class].0.flavor() };
        let by_class = [0, 1, REST].map_each(|class| by_component(open[rule(class)].clone()));
        Ok(Self { by_class, companion: Curves::of_rows(grid, xxc.view())?, xf })
    }
}

/// x² C from x K, such that J = z C_a(x) + (1 - z) C_abar(x) has the integral K_a(x1):
///
/// x² C_a = -x² dK_a/dx + x D(x) + ∫_x^1 dx' D(x'),    D = K_a - K_abar
fn companion(grid: &Grid, xk: &Matrix) -> Result<Matrix> {
    /// In ln(x/(1 - x)), and wide enough to smooth over the knots of a set.
    const STEP: f64 = 0.05;
    let xd = xk - &conjugate(xk);
    let xk = Curves::of_rows(grid, xk.view())?;
    let slope = sampled(grid, |x| {
        let at = |steps: f64| xk.at(x / (x + (1.0 - x) * (-steps * STEP).exp()));
        let [k0, k1, k2, k3, k4] = [-2.0, -1.0, 0.0, 1.0, 2.0].map_each(at);
        Ok(std::array::from_fn(|a| {
            k2[a] - (8.0 * (k3[a] - k1[a]) - (k4[a] - k0[a])) / (12.0 * STEP * (1.0 - x))
        }))
    })?;
    Ok(slope + &xd + over_grid(grid, |x| [x, 1.0], |_, _| 1.0).dot(&xd))
}

/// By node and slot.
fn sampled(grid: &Grid, values: impl FnMut(f64) -> Result<[f64; 13]>) -> Result<Matrix> {
    Ok(Curves::sample(grid, values)?.values().to_vec().into())
}

/// With quarks and antiquarks swapped.
fn conjugate(by_slot: &Matrix) -> Matrix {
    by_slot.slice(s![.., ..;-1]).as_standard_layout().into_owned()
}

fn by_component(mut by_parton: Matrix) -> Matrix {
    for (quark, _) in VALENCE {
        let sea = by_parton.column(quark.anti().slot()).to_owned();
        by_parton.column_mut(quark.slot()).scaled_add(-1.0, &sea);
    }
    by_parton
}

/// What a partner b counts in a rule.
fn count(rule: usize, b: Parton) -> f64 {
    match rule {
        MOMENTUM => 1.0,
        _ if b.flavor() == rule => f64::from(b.pid().signum()),
        _ => 0.0,
    }
}

/// (1 - x1) x1 f_a, and (N_q + δ_a,qbar - δ_a,q) x1 f_a.
fn right_sides(grid: &Grid, xf: &Matrix) -> Sides {
    std::array::from_fn(|rule| {
        if rule == MOMENTUM {
            return xf * &(1.0 - &aview1(grid.nodes())).insert_axis(Axis(1));
        }
        let valence: f64 = VALENCE.iter().map(|&(quark, n)| n * count(rule, quark)).sum();
        xf * &aview1(&Parton::ALL.map_each(|a| valence - count(rule, a)))
    })
}

/// The points and areas of ∫ d²y from `y_min` on, with the flavours of the default grid.
fn distances(y_min: f64, h: f64) -> Result<Vec<(Distance, f64)>> {
    let mut points = Vec::new();
    for subgrid in Grid::named_y_for_width("default", h)?.subgrids() {
        if subgrid.high > y_min {
            let piece = Subgrid::new(subgrid.map, [subgrid.low.max(y_min), subgrid.high], 9, 0);
            let middle = subgrid.middle();
            points.extend(quadrature(&piece).map(|(y, dy)| (Distance { y, middle }, TAU * y * dy)));
        }
    }
    Ok(points)
}

fn evolved(side: &Matrix, path: &[Operator], nf: [usize; 2]) -> Matrix {
    if side.iter().all(|&value| value == 0.0) {
        return side.clone();
    }
    let input = Operator::input(side.as_slice().expect("row-major").as_chunks().0, nf[0]);
    let channels = path.iter().fold(input, |f, factor| factor.apply(&f));
    let rotation = Matrix::from(Parton::ALL.map_each(|a| to_flavor(a, nf[1])).to_vec());
    rotation.dot(&channels).t().as_standard_layout().into_owned()
}

/// The integrals over x2 of a splitting kernel times the parent's PDF.
struct Moments {
    /// Those for which the kernel does not vanish.
    pairs: Vec<[Parton; 2]>,
    /// By the [`kind`] of pair, with the powers 0 and 1 of x2. A gluon has no number.
    matrices: [[Option<Matrix>; 2]; 4],
}

impl Moments {
    fn new(grid: &Grid, kernel: impl Fn([Parton; 2], f64, f64) -> f64) -> Self {
        let mut moments = Self { pairs: pairs_of(&kernel, 6), matrices: Default::default() };
        for &pair in &moments.pairs {
            for power in usize::from(pair[1] == Gluon)..2 {
                let integral = || of_splitting(grid, power as i32, |z, zb| kernel(pair, z, zb));
                moments.matrices[kind(pair)][power].get_or_insert_with(integral);
            }
        }
        moments
    }

    /// With a factor for pairs with no, one and two gluons.
    fn add_to(&self, sides: &mut Sides, xf: &Matrix, nf: usize, factors: [f64; 3]) {
        let integral = |matrix: &Option<Matrix>| matrix.as_ref().map(|matrix| matrix.dot(xf));
        let integrals = self.matrices.refs().map_each(|both| both.refs().map_each(integral));
        for &pair @ [a, b] in self.pairs.iter().filter(|[a, b]| a.flavor().max(b.flavor()) <= nf) {
            let parent = parent(pair).expect("it splits").slot();
            for (rule, integral) in [b.flavor(), MOMENTUM].into_iter().zip(&integrals[kind(pair)]) {
                let Some(integral) = integral else { continue };
                let factor = count(rule, b) * factors[gluons(pair)];
                sides[rule].column_mut(a.slot()).scaled_add(factor, &integral.column(parent));
            }
        }
    }
}
