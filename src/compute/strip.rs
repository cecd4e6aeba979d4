//! The hot loop: one parton's operator applied to strips of eight columns.
//!
//! A strip changes to the channel basis as it is read, is multiplied while it sits in cache, and
//! changes back to flavours as it is written. During the products, the next strip and the place
//! for this one are fetched, so that memory traffic hides behind the arithmetic.
#![allow(clippy::inline_always)] // See lanes.rs.

use std::ops::Range;

use super::lanes::{CacheLine, LANES, Lanes, Vectorized, entry_points};
use super::tiles::{CHANNELS, Stencil, Tiles};

const GLUON: usize = 6;
/// The slot and the channel of each gluon. Only a colour octet has the second.
const GLUONS: [(usize, usize); 2] = [(GLUON, 0), (13, 13)];
/// The channels of the sums of q + qbar and of q - qbar. Each is followed by its T_k.
const SUMS: [usize; 2] = [1, 7];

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
#[derive(Clone, Copy)]
struct Strip {
    offsets: [usize; LANES],
    contiguous: bool,
    /// From one node to the next.
    stride: usize,
}

impl Strip {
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

    /// Appends where it lies in each array, at these nodes.
    #[inline(always)]
    fn add_addresses(&self, arrays: &[*const f64], nodes: &Range<usize>, to: &mut Vec<*const f64>) {
        for array in arrays.iter().filter(|array| !array.is_null()) {
            let first = array.wrapping_add(self.offsets[0]);
            to.extend(nodes.clone().map(|node| first.wrapping_add(node * self.stride)));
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

    /// The strip from the column `first` on. A short last one repeats its last column.
    fn strip(&self, first: usize, run: usize) -> Strip {
        let [taken, all] = self.band;
        let offset = |counted: usize| {
            let column =
                if taken == all { counted } else { counted / taken * all + counted % taken };
            column / run * run * self.stencil.nodes() + column % run
        };
        let offsets = std::array::from_fn(|lane| offset((first + lane).min(self.columns.end - 1)));
        let contiguous = (1..LANES).all(|lane| offsets[lane] == offsets[0] + lane);
        Strip { offsets, contiguous, stride: run }
    }

    /// T_k = q_1 + ... + q_(k-1) - (k - 1) q_k, for q + qbar and for q - qbar.
    #[inline(always)]
    unsafe fn read<V: Lanes, const CONTIGUOUS: bool>(
        &self,
        strip: Strip,
        nodes: Range<usize>,
        channels: &mut [CacheLine],
    ) {
        let (n, lines) = (self.stencil.nodes(), channels.as_mut_ptr());
        // SAFETY: see `apply`; there are 14 channels of n nodes.
        unsafe {
            let line = |channel: usize, node: usize| &mut (*lines.add(channel * n + node)).0;
            for (slot, channel) in GLUONS.into_iter().filter(|gluon| !self.from[gluon.0].is_null())
            {
                for node in nodes.clone() {
                    strip.load::<V, CONTIGUOUS>(self.from[slot], node).store(line(channel, node));
                }
            }
            for (place, &flavor) in self.stencil.quarks[..self.stencil.nf_in].iter().enumerate() {
                let (quark, antiquark) = (self.from[GLUON + flavor], self.from[GLUON - flavor]);
                let weight = V::splat(-(place as f64));
                for node in nodes.clone() {
                    let q = strip.load::<V, CONTIGUOUS>(quark, node);
                    let qbar = strip.load::<V, CONTIGUOUS>(antiquark, node);
                    for (sum, own) in [(SUMS[0], q.add(qbar)), (SUMS[1], q.sub(qbar))] {
                        if place == 0 {
                            own.store(line(sum, node));
                        } else {
                            let before = V::load(line(sum, node));
                            before.add_product(weight, own).store(line(sum + place, node));
                            before.add(own).store(line(sum, node));
                        }
                    }
                }
            }
        }
    }

    /// The inverse of `read`. With m_k the mean of the first k flavours,
    /// q_k = m_k - T_k/k and m_(k-1) = m_k + T_k/(k (k - 1)).
    #[inline(always)]
    unsafe fn write<V: Lanes, const CONTIGUOUS: bool>(
        &self,
        Target { strip, arrays, nodes }: Target,
        channels: &[CacheLine],
        means: &mut [[CacheLine; 2]],
    ) {
        let Stencil { nf_out, quarks, first_wanted, .. } = *self.stencil;
        let n = self.stencil.nodes();
        // SAFETY: see `apply`; there are 14 channels of n nodes.
        unsafe {
            let line = |channel: usize, node: usize| &channels.get_unchecked(channel * n + node).0;
            for (slot, channel) in GLUONS.into_iter().filter(|gluon| !arrays[gluon.0].is_null()) {
                for node in nodes.clone() {
                    strip.store::<V, CONTIGUOUS>(V::load(line(channel, node)), arrays[slot], node);
                }
            }
            // The halves turn q + qbar and q - qbar into q and qbar.
            let share = V::splat(0.5 / nf_out.max(1) as f64);
            for (node, means) in nodes.clone().zip(&mut *means) {
                for (sum, mean) in SUMS.into_iter().zip(means) {
                    V::load(line(sum, node)).mul(share).store(&mut mean.0);
                }
            }
            for place in (first_wanted..nf_out).rev() {
                let (quark, antiquark) =
                    (arrays[GLUON + quarks[place]], arrays[GLUON - quarks[place]]);
                let k = (place + 1) as f64;
                let own = V::splat(if place == 0 { 0.0 } else { -0.5 / k });
                let others = V::splat(0.5 / (k * (k - 1.0)).max(1.0));
                for (node, means) in nodes.clone().zip(&mut *means) {
                    let mut halves = [own; 2];
                    for i in 0..2 {
                        let (mean, t) =
                            (V::load(&means[i].0), V::load(line(SUMS[i] + place, node)));
                        halves[i] = mean.add_product(own, t);
                        mean.add_product(others, t).store(&mut means[i].0);
                    }
                    let [plus, minus] = halves;
                    strip.store::<V, CONTIGUOUS>(plus.add(minus), quark, node);
                    strip.store::<V, CONTIGUOUS>(plus.sub(minus), antiquark, node);
                }
            }
        }
    }
}

/// Where a strip is written.
struct Target {
    strip: Strip,
    arrays: [*mut f64; CHANNELS],
    nodes: Range<usize>,
}

/// Made by [`Panel::apply`] alone, whose conditions it relies on.
struct EvolveStrips<'a>(&'a Panel<'a>);

impl Vectorized for EvolveStrips<'_> {
    type Output = ();
    entry_points!();

    #[inline(always)]
    fn run<V: Lanes>(self) {
        let panel = self.0;
        let (n, tiles) = (panel.stencil.nodes(), panel.tiles);
        let read_nodes = tiles.nodes.start..tiles.live;
        let [mut input, mut output] = [(); 2].map(|()| vec![CacheLine::default(); CHANNELS * n]);
        let (mut means, mut needed_next) = (vec![[CacheLine::default(); 2]; n], Vec::new());
        for column in panel.columns.clone().step_by(LANES) {
            let source = panel.strip(column, panel.run);
            let targets = [
                Some(Target { strip: source, arrays: panel.to, nodes: tiles.nodes.clone() }),
                panel.mirror.map(|(arrays, run, first)| Target {
                    strip: panel.strip(column, run),
                    arrays,
                    nodes: first..tiles.nodes.end,
                }),
            ];
            needed_next.clear();
            for Target { strip, arrays, nodes } in targets.iter().flatten() {
                let arrays = arrays.map(<*mut f64>::cast_const);
                if arrays != panel.from {
                    strip.add_addresses(&arrays, nodes, &mut needed_next);
                }
            }
            let next = panel.strip(column + LANES, panel.run);
            next.add_addresses(&panel.from, &read_nodes, &mut needed_next);
            // SAFETY: see `apply`.
            unsafe {
                if source.contiguous {
                    panel.read::<V, true>(source, read_nodes.clone(), &mut input);
                } else {
                    panel.read::<V, false>(source, read_nodes.clone(), &mut input);
                }
                tiles.compute::<V>(&input, &mut output, &needed_next);
                for target in targets.into_iter().flatten() {
                    if target.strip.contiguous {
                        panel.write::<V, true>(target, &output, &mut means);
                    } else {
                        panel.write::<V, false>(target, &output, &mut means);
                    }
                }
            }
        }
    }
}
