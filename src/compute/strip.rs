//! The hot loop: one parton's operator applied to strips of eight columns.
//!
//! A strip changes to the channel basis as it is read, is multiplied while it sits in cache, and
//! changes back to flavours as it is written. The three stages run side by side on successive
//! strips, a node or a tile at a time, so that memory traffic hides behind the arithmetic.
#![allow(clippy::inline_always)] // See lanes.rs.

use std::ops::Range;

use super::lanes::{CacheLine, LANES, Lanes, Vectorized, entry_points, prefetch};
use super::tiles::{CHANNELS, Stencil, Tiles};

const GLUON: usize = 6;
/// Its slot and its channel. Only a colour octet has it.
const SECOND_GLUON: usize = 13;

/// Some columns of up to 14 arrays, one for each flavour, of the shape [outer][node][run].
/// Column c is (outer, place in the run) = (c / run, c % run), if `band` takes all.
pub struct Panel<'a> {
    pub stencil: &'a Stencil<'a>,
    pub tiles: &'a Tiles,
    pub from: [*const f64; CHANNELS],
    /// Null for flavours that are not wanted. May equal `from`.
    pub to: [*mut f64; CHANNELS],
    pub run: usize,
    pub columns: Range<usize>,
    /// `columns` counts only the first `band[0]` of every `band[1]`.
    pub band: [usize; 2],
    /// Arrays that get a copy, with their run and the first node to copy.
    pub mirror: Option<([*mut f64; CHANNELS], usize, usize)>,
}

/// Where the eight columns of a strip lie.
struct Strip {
    offsets: [usize; LANES],
    contiguous: bool,
    /// From one node to the next.
    stride: usize,
    /// From this strip to the next, which is prefetched.
    ahead: usize,
}

impl Strip {
    /// A short last strip repeats its last column.
    fn new(first: usize, end: usize, [taken, all]: [usize; 2], run: usize, nodes: usize) -> Self {
        let offset = |counted: usize| {
            let column =
                if taken == all { counted } else { counted / taken * all + counted % taken };
            column / run * run * nodes + column % run
        };
        let offsets = std::array::from_fn(|lane| offset((first + lane).min(end - 1)));
        let contiguous = (1..LANES).all(|lane| offsets[lane] == offsets[0] + lane);
        Self { offsets, contiguous, stride: run, ahead: offset(first + LANES) - offsets[0] }
    }

    #[inline(always)]
    unsafe fn load<V: Lanes, const CONTIGUOUS: bool>(&self, array: *const f64, node: usize) -> V {
        // SAFETY: the caller's columns and nodes lie in the array.
        unsafe {
            let row = array.add(node * self.stride);
            if CONTIGUOUS {
                prefetch(row.wrapping_add(self.offsets[0] + self.ahead));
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
                prefetch(row.wrapping_add(self.offsets[0] + self.ahead));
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
        EvolveStrips(self).dispatch();
    }

    /// T_k = q_1 + ... + q_(k-1) - (k - 1) q_k, for q + qbar and for q - qbar.
    #[inline(always)]
    unsafe fn read<V: Lanes, const CONTIGUOUS: bool>(
        &self,
        strip: &Strip,
        node: usize,
        n: usize,
        channels: &mut [CacheLine],
    ) {
        const WEIGHT: [f64; 6] = [0.0, -1.0, -2.0, -3.0, -4.0, -5.0];
        // SAFETY: see `apply`; there are 14 channels of n nodes.
        unsafe {
            let line = channels.as_mut_ptr().add(node);
            strip.load::<V, CONTIGUOUS>(self.from[GLUON], node).store(&mut (*line).0);
            if !self.from[SECOND_GLUON].is_null() {
                let gluon: V = strip.load::<V, CONTIGUOUS>(self.from[SECOND_GLUON], node);
                gluon.store(&mut (*line.add(SECOND_GLUON * n)).0);
            }
            let (mut sum_plus, mut sum_minus) = (V::splat(0.0), V::splat(0.0));
            for (place, &flavor) in self.stencil.quarks[..self.stencil.nf_in].iter().enumerate() {
                let q: V = strip.load::<V, CONTIGUOUS>(self.from[GLUON + flavor], node);
                let qbar: V = strip.load::<V, CONTIGUOUS>(self.from[GLUON - flavor], node);
                let (plus, minus) = (q.add(qbar), q.sub(qbar));
                if place > 0 {
                    let weight = V::splat(WEIGHT[place]);
                    sum_plus.add_product(weight, plus).store(&mut (*line.add((1 + place) * n)).0);
                    sum_minus.add_product(weight, minus).store(&mut (*line.add((7 + place) * n)).0);
                }
                (sum_plus, sum_minus) = (sum_plus.add(plus), sum_minus.add(minus));
            }
            sum_plus.store(&mut (*line.add(n)).0);
            sum_minus.store(&mut (*line.add(7 * n)).0);
        }
    }

    /// The inverse of `read`. With m_k the mean of the first k flavours,
    /// q_k = m_k - T_k/k and m_(k-1) = m_k + T_k/(k (k - 1)).
    #[inline(always)]
    unsafe fn write<V: Lanes, const CONTIGUOUS: bool>(
        &self,
        strip: &Strip,
        to: &[*mut f64; CHANNELS],
        node: usize,
        n: usize,
        channels: &[CacheLine],
    ) {
        // The halves turn q + qbar and q - qbar into q and qbar.
        const SHARE: [f64; 6] = [0.5, 0.5 / 2.0, 0.5 / 3.0, 0.5 / 4.0, 0.5 / 5.0, 0.5 / 6.0];
        const OWN: [f64; 6] = [0.0, -SHARE[1], -SHARE[2], -SHARE[3], -SHARE[4], -SHARE[5]];
        const OTHERS: [f64; 6] = [0.0, 0.5 / 2.0, 0.5 / 6.0, 0.5 / 12.0, 0.5 / 20.0, 0.5 / 30.0];
        let Stencil { nf_out, quarks, first_wanted, .. } = self.stencil;
        // SAFETY: see `apply`; there are 14 channels of n nodes.
        unsafe {
            let line = channels.as_ptr().add(node);
            strip.store::<V, CONTIGUOUS>(V::load(&(*line).0), to[GLUON], node);
            if !to[SECOND_GLUON].is_null() {
                let gluon = V::load(&(*line.add(SECOND_GLUON * n)).0);
                strip.store::<V, CONTIGUOUS>(gluon, to[SECOND_GLUON], node);
            }
            if *nf_out == 0 {
                return;
            }
            let mut mean_plus = V::load(&(*line.add(n)).0).mul(V::splat(SHARE[nf_out - 1]));
            let mut mean_minus = V::load(&(*line.add(7 * n)).0).mul(V::splat(SHARE[nf_out - 1]));
            for place in (*first_wanted..*nf_out).rev() {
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

/// Made by [`Panel::apply`] alone, whose conditions it relies on.
struct EvolveStrips<'a>(&'a Panel<'a>);

impl Vectorized for EvolveStrips<'_> {
    type Output = ();
    entry_points!();

    #[inline(always)]
    fn run<V: Lanes>(self) {
        let panel = self.0;
        let (n, Range { start: first, end }, live) =
            (panel.stencil.nodes(), panel.tiles.nodes.clone(), panel.tiles.live);
        // `staging` is written out node by node, and each node is refilled with the next input.
        let [mut input, mut output, mut staging] =
            [(); 3].map(|()| vec![CacheLine::default(); CHANNELS * n]);
        let count = panel.columns.len().div_ceil(LANES);
        let strip = |number: usize, run: usize| {
            (number < count).then(|| {
                Strip::new(
                    panel.columns.start + LANES * number,
                    panel.columns.end,
                    panel.band,
                    run,
                    n,
                )
            })
        };
        let targets = [Some((panel.to, panel.run, first)), panel.mirror];
        for step in 0..count + 2 {
            let read = strip(step, panel.run);
            let writes = targets.map(|target| {
                let (to, run, first) = target?;
                Some((strip(step.wrapping_sub(2), run)?, to, first))
            });
            let tiles = if (1..=count).contains(&step) { panel.tiles.len() } else { 0 };
            let mut tile = 0;
            for node in first..live {
                // SAFETY: see `apply`.
                unsafe {
                    for (strip, to, first) in writes.iter().flatten() {
                        match ((*first..end).contains(&node), strip.contiguous) {
                            (true, true) => panel.write::<V, true>(strip, to, node, n, &staging),
                            (true, false) => panel.write::<V, false>(strip, to, node, n, &staging),
                            (false, _) => {}
                        }
                    }
                    match &read {
                        Some(strip) if strip.contiguous => {
                            panel.read::<V, true>(strip, node, n, &mut staging);
                        }
                        Some(strip) => panel.read::<V, false>(strip, node, n, &mut staging),
                        None => {}
                    }
                }
                while tile * (live - first) < tiles * (node + 1 - first) {
                    panel.tiles.compute::<V>(tile, &input, &mut output);
                    tile += 1;
                }
            }
            (input, output, staging) = (staging, input, output);
        }
    }
}
