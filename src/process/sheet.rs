//! Numbers on the nodes of x and x'.

use std::ops::Range;

use ndarray::{ArrayViewMut2, s};

use super::lattice::Spread;
use crate::compute::{MapEach, Matrix, prefetch, require_memory};
use crate::error::Result;

/// Only the smallest rectangle that holds all that was added is kept.
#[derive(Clone, Default, PartialEq)]
pub struct Sheet {
    /// The first node of x and of x'.
    pub corner: [usize; 2],
    pub values: Matrix,
}

impl Sheet {
    pub fn is_empty(&self) -> bool {
        self.values.is_empty()
    }

    /// The nodes of one beam's x that it covers.
    pub fn nodes(&self, beam: usize) -> Range<usize> {
        self.corner[beam]..self.corner[beam] + self.values.shape()[beam]
    }

    /// Asks for the numbers that a fill will change, if it has them.
    #[inline]
    pub fn prefetch<const N: usize>(&self, [a, b]: &[Spread<N>; 2]) {
        let width = self.values.ncols();
        let [row, column] =
            [a.first.saturating_sub(self.corner[0]), b.first.saturating_sub(self.corner[1])];
        for start in (row..row + N).map(|row| row * width + column) {
            prefetch(self.values.as_ptr().wrapping_add(start));
            prefetch(self.values.as_ptr().wrapping_add(start + N - 1));
        }
    }

    #[inline]
    pub fn fill<const N: usize>(&mut self, [a, b]: &[Spread<N>; 2], weight: f64) -> Result<()> {
        self.cover(&[a.first..a.first + N, b.first..b.first + N])?;
        let width = self.values.ncols();
        let start = (a.first - self.corner[0]) * width + b.first - self.corner[1];
        let values = self.values.as_slice_mut().expect("row-major");
        for (row, share) in values[start..].chunks_mut(width).zip(a.weights) {
            for (value, other) in row[..N].iter_mut().zip(b.weights) {
                *value += weight * share * other;
            }
        }
        Ok(())
    }

    /// self += factor × other
    pub fn add(&mut self, factor: f64, other: &Self) -> Result<()> {
        if !other.is_empty() && factor != 0.0 {
            self.cover(&[other.nodes(0), other.nodes(1)])?;
            other.add_to(factor, self.corner, &mut self.values.view_mut());
        }
        Ok(())
    }

    /// Adds it to a larger rectangle that starts at the nodes of `corner`.
    pub fn add_to(&self, factor: f64, corner: [usize; 2], larger: &mut ArrayViewMut2<f64>) {
        if !self.is_empty() {
            let [rows, columns] =
                [0, 1].map_each(|n| self.nodes(n).start - corner[n]..self.nodes(n).end - corner[n]);
            larger.slice_mut(s![rows, columns]).scaled_add(factor, &self.values);
        }
    }

    #[inline]
    fn cover(&mut self, nodes: &[Range<usize>; 2]) -> Result<()> {
        let holds =
            |n: usize| self.nodes(n).start <= nodes[n].start && nodes[n].end <= self.nodes(n).end;
        if holds(0) && holds(1) { Ok(()) } else { self.grow(nodes) }
    }

    #[cold]
    fn grow(&mut self, nodes: &[Range<usize>; 2]) -> Result<()> {
        let [rows, columns] = [0, 1].map_each(|n| hull(&self.nodes(n), &nodes[n]));
        let _memory = require_memory(8 * rows.len() * columns.len())?;
        let corner = [rows.start, columns.start];
        let mut values = Matrix::zeros((rows.len(), columns.len()));
        self.add_to(1.0, corner, &mut values.view_mut());
        *self = Self { corner, values };
        Ok(())
    }
}

/// The shortest range that holds both.
pub fn hull(a: &Range<usize>, b: &Range<usize>) -> Range<usize> {
    match (a.is_empty(), b.is_empty()) {
        (true, _) => b.clone(),
        (_, true) => a.clone(),
        _ => a.start.min(b.start)..a.end.max(b.end),
    }
}
