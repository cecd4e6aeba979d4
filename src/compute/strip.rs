//! The hot loop: one parton's operator applied to a strip of eight columns.
//!
//! A strip is read and changed to the channel basis in one go, multiplied while it sits in cache,
//! and changed back to flavours as it is written. The next strip is prefetched meanwhile.
//!
//! The channels are those of `evolution/channel.rs`: 0 is the gluon, k and 6 + k are T_k^+ and
//! T_k^-, with the sum over flavours in place of T_1.
#![allow(clippy::inline_always)] // See lanes.rs.

use std::ops::Range;

use super::lanes::{LANES, Lanes, Line, Vectorized, prefetch};

const GLUON: usize = 6;

/// One block of an operator: channel `to` gains `matrix` times channel `from`.
pub struct Term<'a> {
    pub to: usize,
    pub from: usize,
    /// Row-major, and zero to the left of each block of `Stencil::blocks`.
    pub matrix: &'a [f64],
}

/// An operator on one parton, ready to be applied.
pub struct Stencil<'a> {
    /// The first node of each triangular block, then the number of nodes.
    pub blocks: Vec<usize>,
    pub nf_in: usize,
    pub nf_out: usize,
    /// The flavour (1 to 6) in each place of the channel basis.
    pub quarks: [usize; 6],
    /// The quarks before this place are not wanted, so their channels need no terms.
    pub first_wanted: usize,
    /// Sorted by `to`.
    pub terms: Vec<Term<'a>>,
}

impl Stencil<'_> {
    pub fn nodes(&self) -> usize {
        self.blocks[self.blocks.len() - 1]
    }
}

/// Some columns of up to 13 arrays, one for each flavour, of the shape [outer][node][run].
/// Column c is (outer, place in the run) = (c / run, c % run).
pub struct Panel<'a> {
    pub stencil: &'a Stencil<'a>,
    pub from: [*const f64; 13],
    /// Null for flavours that are not wanted. May equal `from`.
    pub to: [*mut f64; 13],
    pub run: usize,
    pub columns: Range<usize>,
    /// The blocks of nodes to compute. The input is read from the first of them on.
    pub blocks: Range<usize>,
    /// Arrays with another run, which get a copy of all blocks but the first.
    pub mirror: Option<([*mut f64; 13], usize)>,
}

/// Where the columns of a strip start, and the distance from node to node.
#[derive(Clone, Copy)]
struct Strip {
    offsets: [usize; LANES],
    stride: usize,
}

impl Strip {
    /// A short last strip repeats its last column.
    #[inline(always)]
    fn new(columns: Range<usize>, run: usize, nodes: usize) -> Self {
        let (mut offset, mut place) = (columns.start / run * run * nodes, columns.start % run);
        let mut offsets = [0; LANES];
        for (lane, column) in offsets.iter_mut().zip(columns.start + 1..) {
            *lane = offset + place;
            place += usize::from(column < columns.end);
            if place == run {
                (offset, place) = (offset + run * nodes, 0);
            }
        }
        Self { offsets, stride: run }
    }

    #[inline(always)]
    fn is_contiguous(&self) -> bool {
        (1..LANES).all(|lane| self.offsets[lane] == self.offsets[0] + lane)
    }

    #[inline(always)]
    unsafe fn load<V: Lanes, const CONTIGUOUS: bool>(&self, array: *const f64, node: usize) -> V {
        // SAFETY: the caller's columns and nodes lie in the array.
        unsafe {
            let row = array.add(node * self.stride);
            if CONTIGUOUS {
                return V::load(&*row.add(self.offsets[0]).cast());
            }
            let mut values = [0.0; LANES];
            for (value, offset) in values.iter_mut().zip(self.offsets) {
                *value = *row.add(offset);
            }
            V::load(&values)
        }
    }

    #[inline(always)]
    unsafe fn store<V: Lanes, const CONTIGUOUS: bool>(&self, v: V, array: *mut f64, node: usize) {
        if array.is_null() {
            return;
        }
        // SAFETY: the caller's columns and nodes lie in the array, and are its alone.
        unsafe {
            let row = array.add(node * self.stride);
            if CONTIGUOUS {
                return v.store(&mut *row.add(self.offsets[0]).cast());
            }
            let mut values = [0.0; LANES];
            v.store(&mut values);
            for (value, offset) in values.into_iter().zip(self.offsets) {
                *row.add(offset) = value;
            }
        }
    }
}

impl Panel<'_> {
    /// # Safety
    /// Each array holds all nodes of all columns, `from` has every flavour that is active, and
    /// nobody else touches what is written.
    pub unsafe fn apply(&self) {
        Apply(self).dispatch();
    }

    #[inline(always)]
    fn strip(&self, first: usize, run: usize) -> Strip {
        Strip::new(first..self.columns.end, run, self.stencil.nodes())
    }

    /// T_k = q_1 + ... + q_(k-1) - (k - 1) q_k, for q + qbar and for q - qbar.
    #[inline(always)]
    unsafe fn read<V: Lanes, const CONTIGUOUS: bool>(&self, strip: &Strip, channels: &mut [Line]) {
        let Stencil { nf_in, quarks, .. } = *self.stencil;
        let n = self.stencil.nodes();
        assert!(channels.len() == 13 * n && nf_in <= 6);
        for node in self.stencil.blocks[self.blocks.start]..n {
            // SAFETY: see `apply`; the channels were just counted.
            unsafe {
                let line = channels.as_mut_ptr().add(node);
                strip.load::<V, CONTIGUOUS>(self.from[GLUON], node).store(&mut (*line).0);
                let (mut sum_plus, mut sum_minus) = (V::splat(0.0), V::splat(0.0));
                for (lighter, &flavor) in quarks[..nf_in].iter().enumerate() {
                    let q: V = strip.load::<V, CONTIGUOUS>(self.from[GLUON + flavor], node);
                    let qbar: V = strip.load::<V, CONTIGUOUS>(self.from[GLUON - flavor], node);
                    let (plus, minus) = (q.add(qbar), q.sub(qbar));
                    if lighter > 0 {
                        let weight = V::splat(-(lighter as f64));
                        sum_plus
                            .add_product(weight, plus)
                            .store(&mut (*line.add((1 + lighter) * n)).0);
                        sum_minus
                            .add_product(weight, minus)
                            .store(&mut (*line.add((7 + lighter) * n)).0);
                    }
                    (sum_plus, sum_minus) = (sum_plus.add(plus), sum_minus.add(minus));
                }
                sum_plus.store(&mut (*line.add(n)).0);
                sum_minus.store(&mut (*line.add(7 * n)).0);
            }
        }
    }

    /// The inverse of `read`. With m_k the mean of the first k flavours,
    /// q_k = m_k - T_k/k and m_(k-1) = m_k + T_k/(k (k - 1)).
    #[inline(always)]
    unsafe fn write<V: Lanes, const CONTIGUOUS: bool>(
        &self,
        channels: &[Line],
        strip: &Strip,
        to: &[*mut f64; 13],
        nodes: Range<usize>,
    ) {
        // The halves turn q + qbar and q - qbar into q and qbar.
        const OWN: [f64; 6] = [0.0, -0.5 / 2.0, -0.5 / 3.0, -0.5 / 4.0, -0.5 / 5.0, -0.5 / 6.0];
        const OTHERS: [f64; 6] = [0.0, 0.5 / 2.0, 0.5 / 6.0, 0.5 / 12.0, 0.5 / 20.0, 0.5 / 30.0];
        let Stencil { nf_out, quarks, first_wanted, .. } = *self.stencil;
        let (n, share) = (self.stencil.nodes(), V::splat(0.5 / nf_out as f64));
        assert!(channels.len() == 13 * n && nf_out <= 6);
        for node in nodes {
            // SAFETY: see `apply`; the channels were just counted.
            unsafe {
                let line = channels.as_ptr().add(node);
                strip.store::<V, CONTIGUOUS>(V::load(&(*line).0), to[GLUON], node);
                let mut mean_plus = V::load(&(*line.add(n)).0).mul(share);
                let mut mean_minus = V::load(&(*line.add(7 * n)).0).mul(share);
                for place in (first_wanted..nf_out).rev() {
                    let t_plus = V::load(&(*line.add((1 + place) * n)).0);
                    let t_minus = V::load(&(*line.add((7 + place) * n)).0);
                    let plus = mean_plus.add_product(V::splat(OWN[place]), t_plus);
                    let minus = mean_minus.add_product(V::splat(OWN[place]), t_minus);
                    strip.store::<V, CONTIGUOUS>(plus.add(minus), to[GLUON + quarks[place]], node);
                    strip.store::<V, CONTIGUOUS>(plus.sub(minus), to[GLUON - quarks[place]], node);
                    mean_plus = mean_plus.add_product(V::splat(OTHERS[place]), t_plus);
                    mean_minus = mean_minus.add_product(V::splat(OTHERS[place]), t_minus);
                }
            }
        }
    }

    #[inline(always)]
    unsafe fn write_blocks<V: Lanes>(
        &self,
        channels: &[Line],
        strip: &Strip,
        to: &[*mut f64; 13],
        first_block: usize,
    ) {
        let nodes = self.stencil.blocks[first_block]..self.stencil.blocks[self.blocks.end];
        // SAFETY: see `apply`.
        unsafe {
            if strip.is_contiguous() {
                self.write::<V, true>(channels, strip, to, nodes);
            } else {
                self.write::<V, false>(channels, strip, to, nodes);
            }
        }
    }

    /// The lines that a strip reads and writes, as offsets from its first column.
    fn lines(&self) -> Vec<*const f64> {
        let (blocks, n) = (&self.stencil.blocks, self.stencil.nodes());
        let first = blocks[self.blocks.start];
        let read = self.from.iter().map(|&from| (from, n));
        let written = self.to.iter().map(|to| (to.cast_const(), blocks[self.blocks.end]));
        let arrays = read.chain(written.filter(|(to, _)| !self.from.contains(to)));
        let arrays = arrays.filter(|(array, _)| !array.is_null());
        arrays
            .flat_map(|(array, end)| {
                (first..end).map(move |node| array.wrapping_add(node * self.run))
            })
            .collect()
    }

    #[inline(always)]
    fn multiply<V: Lanes>(&self, input: &[Line], output: &mut [Line], ahead: &mut Ahead) {
        let (blocks, n) = (&self.stencil.blocks, self.stencil.nodes());
        for terms in self.stencil.terms.chunk_by(|a, b| a.to == b.to) {
            let output = &mut output[terms[0].to * n..][..n];
            for block in self.blocks.clone() {
                let (first, end) = (blocks[block], blocks[block + 1]);
                let mut row = first;
                // Even tiles of at most six rows: with two registers a row, that fills AVX2's 16.
                for tiles_left in (1..=(end - first).div_ceil(6)).rev() {
                    let tile = Tile { terms, input, n, row, first };
                    row += match (end - row).div_ceil(tiles_left) {
                        6 => tile.compute::<V, 6>(output, ahead),
                        5 => tile.compute::<V, 5>(output, ahead),
                        4 => tile.compute::<V, 4>(output, ahead),
                        3 => tile.compute::<V, 3>(output, ahead),
                        2 => tile.compute::<V, 2>(output, ahead),
                        _ => tile.compute::<V, 1>(output, ahead),
                    };
                }
            }
        }
    }
}

/// The lines of the next strip that have not been asked for yet.
struct Ahead<'a> {
    lines: std::slice::Iter<'a, *const f64>,
    offset: usize,
}

/// A few rows of one output channel, summed in registers.
struct Tile<'a> {
    terms: &'a [Term<'a>],
    input: &'a [Line],
    n: usize,
    row: usize,
    /// The first column in which these rows are not zero.
    first: usize,
}

impl Tile<'_> {
    #[inline(always)]
    fn compute<V: Lanes, const ROWS: usize>(
        &self,
        output: &mut [Line],
        ahead: &mut Ahead,
    ) -> usize {
        let Self { n, row, first, .. } = *self;
        let mut sums = [V::splat(0.0); ROWS];
        for term in self.terms {
            for line in ahead.lines.by_ref().take((n - first) / 3) {
                prefetch(line.wrapping_add(ahead.offset));
            }
            let rows = term.matrix[row * n..(row + ROWS) * n].as_ptr();
            for (column, line) in (first..n).zip(&self.input[term.from * n + first..][..n - first])
            {
                let values = V::load(&line.0);
                for (r, sum) in sums.iter_mut().enumerate() {
                    // SAFETY: r < ROWS and column < n, so this is within `rows`.
                    *sum = sum.add_product(V::splat(unsafe { *rows.add(r * n + column) }), values);
                }
            }
        }
        for (sum, line) in sums.into_iter().zip(&mut output[row..row + ROWS]) {
            sum.store(&mut line.0);
        }
        ROWS
    }
}

/// Made by [`Panel::apply`] alone, whose conditions it relies on.
struct Apply<'a>(&'a Panel<'a>);

impl Vectorized for Apply<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Lanes>(self) {
        let panel = self.0;
        let mut scratch = vec![Line::default(); 2 * 13 * panel.stencil.nodes()];
        let (input, output) = scratch.split_at_mut(13 * panel.stencil.nodes());
        let lines = if panel.run < LANES { Vec::new() } else { panel.lines() };
        for column in panel.columns.clone().step_by(LANES) {
            let strip = panel.strip(column, panel.run);
            let offset = panel.strip(column + LANES, panel.run).offsets[0];
            // SAFETY: see `apply`.
            unsafe {
                if strip.is_contiguous() {
                    panel.read::<V, true>(&strip, input);
                } else {
                    panel.read::<V, false>(&strip, input);
                }
                panel.multiply::<V>(input, output, &mut Ahead { lines: lines.iter(), offset });
                panel.write_blocks::<V>(output, &strip, &panel.to, panel.blocks.start);
                if let Some((to, run)) = &panel.mirror {
                    panel.write_blocks::<V>(
                        output,
                        &panel.strip(column, *run),
                        to,
                        panel.blocks.start + 1,
                    );
                }
            }
        }
    }
}
