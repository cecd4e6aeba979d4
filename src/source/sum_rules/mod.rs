//! The intrinsic form that, with the splitting part, obeys the sum rules. docs/models.md has more.
//!
//! A quark is valence plus sea. Each such component alpha has a class c: u valence, d valence or
//! the rest. Its PDF gives way to one of three functions phi, chosen by its partner's class:
//!
//! I_ab = rho(x1, x2) Σ_(alpha in a, beta in b) n phi[alpha, c(beta)](x1) phi[beta, c(alpha)](x2)
//!
//! with n = 1 - 1/N for two valence quarks of one flavour, and else 1. A quark and its antiquark
//! have a companion term as well, with x = x1 + x2 and z = x1/x:
//!
//! J_ab = z C_a(x) + (1 - z) C_b(x),    F = (I + J) exp(-y²/(4h))/(4 pi h)

mod integrals;
mod solve;
mod targets;

use std::f64::consts::PI;
use std::fmt;

use serde::{Deserialize, Serialize};

use super::form::{
    Distance, Form, Sampling, Shape, SmallY, SplittingForm, active_pairs, gaussian, sums,
};
use super::product::phase_space;
use super::setup::Setup;
use super::valence::VALENCE;
use crate::chebyshev::Grid;
use crate::compute::{CollectVec, MapEach, Matrix};
use crate::error::Result;
use crate::pdf::Pdf;
use crate::pdf::curves::Curves;
use crate::pdf::sampled::Sampled;
use crate::qcd::{Parton, Polarization, Scale, Theory};
use targets::Targets;

/// The class of the sea and the gluon. Those before it are the quarks of [`VALENCE`].
const REST: usize = 2;

/// In tables by component, the slots of u and d hold the valence quarks alone. Their sea is that
/// of their antiquarks.
fn class(component: Parton) -> usize {
    VALENCE.iter().position(|&(quark, _)| quark == component).unwrap_or(REST)
}

/// The components that make up a parton.
fn components(parton: Parton) -> impl Iterator<Item = Parton> {
    [parton].into_iter().chain((class(parton) != REST).then_some(parton.anti()))
}

/// The factor n for two classes.
fn counting(first: usize, second: usize) -> f64 {
    if first == second && first != REST { 1.0 - 1.0 / VALENCE[first].1 } else { 1.0 }
}

#[derive(Serialize, Deserialize)]
pub struct SumRules {
    start: Scale,
    r: f64,
    /// By the number of gluons.
    widths: [f64; 3],
    /// x phi by the partner's class, and by component.
    phi: [Curves; 3],
    /// x² C. It differs between a quark and its antiquark only if, like s and sbar, their seas do.
    companion: Curves,
}

impl SumRules {
    /// Solves it for `pdf`, and for the forms of the `splitting` part that goes with it.
    pub fn new(
        setup: &Setup,
        pdf: &Pdf,
        splitting: &[&dyn SplittingForm],
        start: Scale,
        r: f64,
        widths: [f64; 3],
    ) -> Result<Self> {
        let theory = &setup.theory;
        let grid = grid(setup.smallest_x().clamp(1e-15, 1e-8).max(pdf.smallest_x()))?;
        let sampled = Sampled::on(&grid, pdf, theory, Polarization::Unpolarized, start)?;
        let targets = Targets::new(theory, &grid, sampled.pdf()?, splitting, start, widths[0])?;
        let failure =
            format!("the sum rules have no solution for {} at mu0 = {:.3}", pdf.name(), start.mu);
        let phi = solve::phi(&grid, &targets, r).map_err(|error| error.within(failure))?;
        let [u, d, rest] = phi.map_each(|phi| Curves::of_rows(&grid, phi.view()));
        Ok(Self { start, r, widths, phi: [u?, d?, rest?], companion: targets.companion })
    }
}

/// Its own grid, so that the solution is the same for every DPD's. Subgrids that shrink towards 1
/// keep the error relative there.
fn grid(x_min: f64) -> Result<Grid> {
    const LOWER_BOUNDS: [(f64, usize); 8] = [
        (1e-15, 20),
        (1e-8, 12),
        (1e-5, 14),
        (5e-3, 16),
        (0.15, 18),
        (0.6, 14),
        (0.86, 12),
        (0.96, 14),
    ];
    let odds = |x: f64| x / (1.0 - x);
    let above = LOWER_BOUNDS[1..].iter().filter(|(bound, _)| odds(*bound) > 1.5 * odds(x_min));
    let subgrids = &LOWER_BOUNDS[LOWER_BOUNDS.len() - 1 - above.count()..];
    let (mut bounds, points): (Vec<_>, Vec<_>) = subgrids.iter().copied().unzip();
    bounds[0] = x_min;
    bounds.push(1.0);
    Grid::x(&bounds, &points)
}

impl Form for SumRules {
    fn at_small_y(&self) -> Option<SmallY<'_>> {
        None
    }

    fn start(&self, _: &Theory, _: Distance) -> Scale {
        self.start
    }

    fn has_one_start(&self) -> bool {
        true
    }

    fn profile(&self, y: f64) -> [f64; 3] {
        self.widths.map_each(|h| gaussian(y, h) / (4.0 * PI * h))
    }

    fn shape<'a>(&'a self, start: Scale, _: Sampling<'a>) -> Result<Box<dyn Shape + 'a>> {
        Ok(Box::new(Solution { form: self, pairs: active_pairs(start.nf) }))
    }

    fn is_symmetric(&self) -> bool {
        true
    }
}

struct Solution<'a> {
    form: &'a SumRules,
    pairs: Vec<[Parton; 2]>,
}

impl Shape for Solution<'_> {
    fn pairs(&self) -> &[[Parton; 2]] {
        &self.pairs
    }

    fn along_x1(&self, x1: &[f64], x2: f64, rows: &mut Matrix) -> Result<()> {
        let SumRules { r, phi, .. } = self.form;
        let companion = |(&x1, xxc): (&f64, [f64; 13])| {
            let (z, zb) = (x1 / (x1 + x2), x2 / (x1 + x2));
            Parton::ALL.map_each(|a| z * zb * (z * xxc[a.slot()] + zb * xxc[a.anti().slot()]))
        };
        let xxc = self.form.companion.along(&sums(x1, x2));
        let companions = x1.iter().zip(xxc).map(companion).collect_vec();
        let rho = x1.iter().map(|&x1| phase_space(x1, x2, *r)).collect_vec();
        let first = phi.refs().map_each(|phi| phi.along(x1));
        let second = phi.refs().map_each(|phi| phi.at(x2));
        for (&[a, b], row) in self.pairs.iter().zip(rows.rows_mut()) {
            let row = row.into_slice().expect("row-major");
            for (xxf, companion) in row.iter_mut().zip(&companions) {
                *xxf = if a == b.anti() { companion[a.slot()] } else { 0.0 };
            }
            for (alpha, beta) in components(a).flat_map(|a| components(b).map(move |b| (a, b))) {
                let (own, other) = (class(alpha), class(beta));
                let partner = counting(own, other) * second[own][beta.slot()];
                for ((xxf, rho), first) in row.iter_mut().zip(&rho).zip(&first[other]) {
                    *xxf += rho * first[alpha.slot()] * partner;
                }
            }
        }
        Ok(())
    }
}

impl fmt::Display for SumRules {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "sum-rule form at {}, r = {:?}, h = {:?}", self.start, self.r, self.widths[0])
    }
}
