//! Both beams as functions of y at one point, for all open channels apart.

use std::f64::consts::TAU;

use super::cut::Piece;
use super::{Channels, PhasePoint, TablePair, open_channels};
use crate::chebyshev::{Basis, Ends};
use crate::compute::{CollectVec, MapEach};
use crate::dpd::{AlongY, Profile};
use crate::error::Result;
use crate::qcd::Parton;
use crate::table::{PairList, pairs, whole_profiles};

/// A number for each pair of slots and each node in y.
pub struct PairArray {
    pub values: Vec<f64>,
    pub nodes: usize,
}

impl PairArray {
    pub fn zero(nodes: usize) -> Self {
        Self { values: vec![0.0; 169 * nodes], nodes }
    }

    pub fn pair(&self, first: usize, second: usize) -> &[f64] {
        &self.values[(13 * first + second) * self.nodes..][..self.nodes]
    }

    pub fn pair_mut(&mut self, first: usize, second: usize) -> &mut [f64] {
        &mut self.values[(13 * first + second) * self.nodes..][..self.nodes]
    }

    /// All pairs with this first slot.
    pub fn row(&self, first: usize) -> &[f64] {
        &self.values[13 * first * self.nodes..][..13 * self.nodes]
    }
}

pub struct Integrand<'a> {
    pub pieces: Vec<Piece<'a, 2>>,
    /// Each beam's pairs that have an open channel.
    pairs: [PairList; 2],
    /// x1 x2 F on each beam's own y grid.
    profiles: [PairArray; 2],
    along_y: [AlongY<'a>; 2],
    x_product: f64,
}

impl<'a> Integrand<'a> {
    pub fn new(
        tables: TablePair<'a>,
        channels: [&Channels; 2],
        point: &PhasePoint,
    ) -> Result<Self> {
        let beams = tables.profiles(point)?;
        let pieces = Piece::all([beams[0].y_grid(), beams[1].y_grid()], point.y_min)?;
        let open = |beam: usize, scattering: usize| {
            let mut is_open = [false; 13];
            open_channels(channels[scattering]).for_each(|(a, b, _)| is_open[[a, b][beam]] = true);
            Parton::ALL.into_iter().filter(|parton| is_open[parton.slot()]).collect_vec()
        };
        let pairs = [0, 1].map_each(|beam| pairs(&open(beam, 0), &open(beam, 1)));
        let mut profiles = beams.refs().map_each(|beam| PairArray::zero(beam.y_grid().len()));
        for (n, (beam, profile)) in beams.iter().zip(&mut profiles).enumerate() {
            let subgrid = pieces[0].holders[n];
            if let Some(point) = beam.on_grid() {
                let row = |_, pair: usize| 13 * pairs[n][pair][0].slot() + pairs[n][pair][1].slot();
                whole_profiles(&[*point], &pairs[n], subgrid, row, &mut profile.values)?;
                continue;
            }
            beam.expect(open(n, 0));
            for &[a, b] in &pairs[n] {
                let values = beam.at_nodes([a, b], subgrid)?;
                profile.pair_mut(a.slot(), b.slot()).copy_from_slice(&values);
            }
        }
        let along_y = beams.refs().map_each(Profile::along_y);
        Ok(Self { pieces, pairs, profiles, along_y, x_product: point.x_product() })
    }

    /// Both beams at the nodes of the pieces. The first has the quadrature's weights in it, so
    /// that a luminosity is the dot product of two pairs.
    pub fn at_nodes(&self) -> [PairArray; 2] {
        let mut nodes = Vec::new();
        for piece in &self.pieces {
            let finite = (0..piece.span.points()).filter(|&i| piece.span.node(i).is_finite());
            nodes.extend(finite.map(|i| (piece, i)));
        }
        let mut basis = Basis::empty();
        [0, 1].map_each(|beam| {
            let mut out = PairArray::zero(nodes.len());
            for (k, &(piece, i)) in nodes.iter().enumerate() {
                let holder = piece.holder(beam);
                self.along_y[beam].set_at_node(&mut basis, holder, &piece.span, i, Ends::With);
                let weight = if beam == 0 { piece.weight(i) / self.x_product } else { 1.0 };
                for [a, b] in self.pairs[beam].iter().map(|pair| pair.map_each(Parton::slot)) {
                    out.pair_mut(a, b)[k] =
                        weight * basis.interpolate(self.profiles[beam].pair(a, b));
                }
            }
            out
        })
    }

    /// y and one channel's dL/du, at a value of a piece's mapped variable u.
    pub fn at(&self, [a1, a2, b1, b2]: [usize; 4], piece: &Piece<2>, u: f64) -> (f64, f64) {
        let span = &piece.span;
        if span.high.is_infinite() && u >= span.u_high {
            return (span.high, 0.0);
        }
        let y = span.map.inverse(u).clamp(span.low, span.high);
        let mut value = TAU * y * span.map.jacobian(y, u) / self.x_product;
        let mut basis = Basis::empty();
        for (beam, (first, second)) in [(a1, a2), (b1, b2)].into_iter().enumerate() {
            self.along_y[beam].set(&mut basis, piece.holder(beam), y);
            value *= basis.interpolate(self.profiles[beam].pair(first, second));
        }
        (y, value)
    }
}
