//! Interpolation in y. A colour DPD is its Sudakov factor, which is steep and has a kink at each
//! flavour threshold, times a function as smooth as a singlet. Only that is interpolated:
//!
//! F(y) = S(y) Σ_k w_k(y) F(y_k)/S(y_k),    ln S = a(y) + b(y) ln(x1 x2)
//!
//! The node values stay those of F, so evolution and files know nothing of this.

use super::Header;
use crate::chebyshev::{Basis, Ends, Grid, Map, PerNode, Subgrid};
use crate::compute::{CollectVec, MapEach, dot};
use crate::error::Result;
use crate::source::{Distance, Model, Setup};

/// Of each stretch, on which a and b are interpolated in ln y.
const POINTS: usize = 24;
/// In GeV⁻¹. S is taken as constant beyond this, where no DPD is left.
const FAR: f64 = 300.0;
/// The largest |ln S| within a subgrid, which keeps products of such factors finite.
const MAX_LOG: f64 = 200.0;

/// a and b for the start of the default model. They are 0 at the low end of each subgrid.
pub struct Sudakov {
    stretches: Vec<Stretch>,
    at_nodes: Vec<[f64; 2]>,
}

/// A part of a subgrid with no kink in it. Its `first` is that of the subgrid.
struct Stretch {
    span: Subgrid,
    values: [Vec<f64>; 2],
}

impl Sudakov {
    /// `None` for a singlet, and where nothing is interpolated.
    pub fn new(setup: &Setup) -> Result<Option<Self>> {
        if setup.colour.is_singlet() || setup.y.len() == 1 {
            return Ok(None);
        }
        let mut sudakov = Self { stretches: Vec::new(), at_nodes: Vec::new() };
        for subgrid in setup.y.subgrids() {
            sudakov.stretches.extend(stretches(setup, subgrid)?);
            for y in &setup.y.nodes()[subgrid.nodes()] {
                sudakov.at_nodes.push(sudakov.at(subgrid, *y));
            }
        }
        Ok(Some(sudakov))
    }

    fn at(&self, subgrid: &Subgrid, y: f64) -> [f64; 2] {
        let holds =
            |s: &&Stretch| s.span.first == subgrid.first && s.span.low <= y.max(subgrid.low);
        self.stretches.iter().rfind(holds).map_or([0.0; 2], |Stretch { span, values }| {
            let basis = span.basis(y.min(span.high));
            values.refs().map_each(|values| dot(basis.weights(), values))
        })
    }
}

fn stretches(setup: &Setup, subgrid: &Subgrid) -> Result<Vec<Stretch>> {
    let (low, high, mu_y) = (subgrid.low, subgrid.high.min(FAR), Model::default().mu_y());
    let start = |y| mu_y.at(&setup.theory, Distance { y, middle: subgrid.middle_for_flavors() });
    let logs = |y| setup.logs_of_sudakov(y, start(y), start(low));
    let (origin, mut bounds) = (logs(low)?, vec![low, high]);
    bounds.extend(setup.kinks_in_y());
    bounds.retain(|y| (low..=high).contains(y));
    bounds.sort_by(f64::total_cmp);
    bounds.dedup();
    let stretch = |ends: &[f64]| {
        let span = Subgrid::new(Map::Log, [ends[0], ends[1]], POINTS, subgrid.first);
        let all = (0..POINTS).map(|i| logs(span.node(i))).try_collect_vec()?;
        let values = [0, 1].map_each(|n| all.iter().map(|logs| logs[n] - origin[n]).collect_vec());
        Ok(Stretch { span, values })
    };
    bounds.windows(2).map(stretch).try_collect_vec()
}

/// How a DPD is interpolated in y at given momentum fractions.
#[derive(Clone, Copy)]
pub struct AlongY<'a> {
    pub grid: &'a Grid,
    /// With ln(x1 x2).
    sudakov: Option<(&'a Sudakov, f64)>,
}

impl Header {
    #[inline]
    pub fn along_y(&self, [x1, x2]: [f64; 2]) -> AlongY<'_> {
        let sudakov = self.sudakov.as_deref().map(|sudakov| (sudakov, (x1 * x2).ln()));
        AlongY { grid: &self.setup.y, sudakov }
    }
}

#[cfg(test)]
impl<'a> From<&'a Grid> for AlongY<'a> {
    fn from(grid: &'a Grid) -> Self {
        Self { grid, sudakov: None }
    }
}

impl AlongY<'_> {
    #[inline]
    pub fn is_steep(&self) -> bool {
        self.sudakov.is_some()
    }

    /// S at a y in this subgrid.
    pub fn factor(&self, subgrid: &Subgrid, y: f64) -> f64 {
        self.exponential(|sudakov| sudakov.at(subgrid, y))
    }

    /// S at a node of the grid.
    pub fn factor_at_node(&self, node: usize) -> f64 {
        self.exponential(|sudakov| sudakov.at_nodes[node])
    }

    #[inline]
    fn exponential(&self, logs: impl Fn(&Sudakov) -> [f64; 2]) -> f64 {
        let Some((sudakov, log_x)) = self.sudakov else { return 1.0 };
        let [a, b] = logs(sudakov);
        (a + b * log_x).clamp(-MAX_LOG, MAX_LOG).exp()
    }

    /// As [`Basis::set`].
    #[inline]
    pub fn set(&self, basis: &mut Basis, subgrid: &Subgrid, y: f64) {
        basis.set(subgrid, y, Ends::With);
        if self.is_steep() {
            self.steepen(basis, subgrid, y);
        }
    }

    /// As [`Basis::set_at_node`].
    #[inline]
    pub fn set_at_node(
        &self,
        basis: &mut Basis,
        subgrid: &Subgrid,
        piece: &Subgrid,
        i: usize,
        ends: Ends,
    ) {
        basis.set_at_node(subgrid, piece, i, ends);
        if self.is_steep() && !subgrid.has_nodes_of(piece) {
            self.steepen(basis, subgrid, piece.node(i));
        }
    }

    #[cold]
    fn steepen(&self, basis: &mut Basis, subgrid: &Subgrid, y: f64) {
        let factor = self.factor(subgrid, y);
        basis.scale(|i| factor / self.factor_at_node(subgrid.first + i));
    }

    /// As [`Subgrid::interpolation_error`].
    pub fn error(&self, subgrid: &Subgrid, values: &[f64], y: f64) -> f64 {
        let smooth = subgrid.nodes().zip(values).map(|(k, value)| value / self.factor_at_node(k));
        self.factor(subgrid, y) * subgrid.interpolation_error(&smooth.collect::<PerNode>(), y)
    }
}
