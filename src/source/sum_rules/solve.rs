//! The functions phi that meet their targets.
//!
//! With the partners' phi fixed, each number target gives one phi by a division, and momentum then
//! gives the third. Nothing divides by a PDF, so PDFs may change sign.

use ndarray::{Array1, aview1};

use super::integrals::over_grid;
use super::targets::Targets;
use super::{REST, class, counting};
use crate::chebyshev::Grid;
use crate::compute::{MapEach, Matrix};
use crate::error::{Result, ensure, error};
use crate::qcd::Parton;
use crate::source::product::phase_space;
use crate::source::valence::VALENCE;

/// Always as many, so that the result is a smooth function of the PDF.
const SWEEPS: usize = 100;
/// How far a PDF's own sums may be from a proton's.
const PDF_TOLERANCE: f64 = 0.1;
/// How far the solution may miss its targets, on average over x1.
const TOLERANCE: f64 = 0.05;
/// Closer than this to x1 = 1, the partners would all lie where a set's valence quarks are guesses.
const LEAST_ROOM: f64 = 0.01;
/// Below the grid, x times a valence PDF is taken to go like this power of x.
const REGGE_POWER: f64 = 0.5;

/// x phi by the partner's class, node and component.
type Phi = [Matrix; 3];

pub fn phi(grid: &Grid, targets: &Targets, r: f64) -> Result<Phi> {
    check_sums(grid, &targets.xf)?;
    let partners = Partners::new(grid, r);
    let mut phi = [0, 1, REST].map_each(|_| targets.xf.clone());
    for _ in 0..SWEEPS {
        let next = partners.sweep(&phi, targets);
        // A full step would swing for ever, since phi is inversely proportional to its partners.
        phi.iter_mut().zip(next).for_each(|(phi, next)| *phi = 0.5 * (next + &*phi));
    }
    partners.check(grid, &phi, targets)?;
    Ok(phi)
}

/// The sum rules of a DPD contradict each other unless its PDF obeys those of a proton.
fn check_sums(grid: &Grid, xf: &Matrix) -> Result<()> {
    let Partners { number, momentum } = Partners::new(grid, 0.0);
    // Beside the first node, the partners have all the room but that node's own x.
    let momentum = momentum.row(0).dot(&sum_of_class(xf, None));
    let numbers = VALENCE.map_each(|(quark, _)| number.row(0).dot(&xf.column(quark.slot())));
    let ratios = [numbers[0] / VALENCE[0].1, numbers[1] / VALENCE[1].1, momentum];
    ensure!(
        ratios.iter().all(|ratio| (ratio - 1.0).abs() < PDF_TOLERANCE),
        Argument,
        "from x = {:?} on it has {:.2} u and {:.2} d valence quarks and a momentum of {momentum:.2}, \
         but they need a proton's 2, 1 and 1; the product form takes any PDF",
        grid.range()[0],
        numbers[0],
        numbers[1]
    );
    Ok(())
}

/// The sum over the components of one class, or of all. Each u or d antiquark has its sea quark.
fn sum_of_class(by_component: &Matrix, wanted: Option<usize>) -> Array1<f64> {
    let weight = |alpha: Parton| match wanted {
        Some(wanted) if wanted != class(alpha) => 0.0,
        _ if class(alpha.anti()) != REST => 2.0,
        _ => 1.0,
    };
    by_component.dot(&aview1(&Parton::ALL.map_each(weight)))
}

/// ∫ dx2 rho phi and ∫ dx2 x2 rho phi at each x1, from x2 phi.
struct Partners {
    number: Matrix,
    momentum: Matrix,
}

impl Partners {
    fn new(grid: &Grid, r: f64) -> Self {
        let room = |x1: f64| ((1.0 - x1).powi(2) + (LEAST_ROOM * x1).powi(2)).sqrt();
        let rho = |x1: f64, x2: f64| phase_space(1.0 - room(x1), x2, r);
        let [mut number, mut momentum] = [0, 1].map_each(|power| {
            over_grid(grid, |x1| [0.0, room(x1)], |x1, x2| x2.powi(power) * rho(x1, x2))
        });
        let x_min = grid.range()[0];
        for (node, &x1) in grid.nodes().iter().enumerate() {
            let top = x_min.min(room(x1));
            number[[node, 0]] += (top / x_min).powf(REGGE_POWER) / REGGE_POWER * rho(x1, top / 3.0);
            momentum[[node, 0]] += top * rho(x1, top / 2.0);
        }
        Self { number, momentum }
    }

    /// For a parton of the class `own`: the number of u and of d valence partners per unit of its
    /// phi, and the momentum of the partners of each class.
    fn integrals(&self, phi: &Phi, own: usize) -> ([Array1<f64>; 2], [Array1<f64>; 3]) {
        let partners = [0, 1, REST]
            .map_each(|other| sum_of_class(&phi[own], Some(other)) * counting(own, other));
        (
            [0, 1].map_each(|other| self.number.dot(&partners[other])),
            partners.map_each(|p| self.momentum.dot(&p)),
        )
    }

    fn sweep(&self, phi: &Phi, targets: &Targets) -> Phi {
        let (mut next, integrals) =
            (phi.clone(), [0, 1, REST].map_each(|own| self.integrals(phi, own)));
        for alpha in Parton::ALL {
            let (own, slot) = (class(alpha), alpha.slot());
            let (number, momentum) = &integrals[own];
            let mut open = targets.by_class[REST].column(slot).to_owned();
            for other in (0..REST).filter(|&other| counting(own, other) > 0.0) {
                let phi = &targets.by_class[other].column(slot) / &number[other];
                open -= &(&phi * &momentum[other]);
                next[other].column_mut(slot).assign(&phi);
            }
            next[REST].column_mut(slot).assign(&(open / &momentum[REST]));
        }
        next
    }

    /// Whether the sweeps have come to rest, with no pole in any phi.
    fn check(&self, grid: &Grid, phi: &Phi, targets: &Targets) -> Result<()> {
        const NAMES: [&str; 3] = ["u valence quarks", "d valence quarks", "gluons and sea quarks"];
        let next = self.sweep(phi, targets);
        for own in [0, 1, REST] {
            let ([u, d], [.., rest]) = self.integrals(phi, own);
            for (other, divisor) in [u, d, rest].iter().enumerate() {
                if counting(own, other) == 0.0 {
                    continue;
                }
                let pair = format!("{} beside {}", NAMES[other], NAMES[own]);
                let pole = grid.nodes().iter().zip(divisor).find(|(_, d)| d.is_nan() || **d <= 0.0);
                if let Some((x, _)) = pole {
                    return Err(error!(
                        Range,
                        "they leave no room for {pair} at x = {x:.3}; the splitting part may be too large"
                    ));
                }
                let [now, next] = [phi, &next].map_each(|phi| sum_of_class(&phi[other], Some(own)));
                let size = |xphi: Array1<f64>| self.momentum.row(0).dot(&xphi.abs());
                let miss = size(next - &now) / size(now);
                let percent = 100.0 * miss;
                ensure!(miss < TOLERANCE, Range, "the rule for {pair} stays {percent:.0}% off");
            }
        }
        Ok(())
    }
}
