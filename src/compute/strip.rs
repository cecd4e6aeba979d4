//! The hot loop: one parton's operator applied to strips of eight columns.
//!
//! A strip changes to the channel basis as it is read, is multiplied while it sits in cache, and
//! changes back to flavours as it is written. During the products, the next strip and the place
//! for this one are fetched, so that memory traffic hides behind the arithmetic.
#![allow(clippy::inline_always)] // See lanes.rs.

use std::ops::Range;

use arrayvec::ArrayVec;

use super::columns::{Strip, Upcoming};
use super::lanes::{CacheLine, LANES, Lanes, Vectorized, entry_points};
use super::lines::Lines;
use super::short_array::MapEach;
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

impl Panel<'_> {
    /// Room for a strip before and after the products. It must serve this stencil alone, so that
    /// the channels that it lacks stay zero.
    pub fn new_buffer(&self) -> Lines {
        Lines::zeros(2 * CHANNELS * self.stencil.nodes())
    }

    /// # Safety
    /// Each array holds all nodes of all columns, `from` has every flavour that is active, and
    /// nobody else touches what is written. The `buffer` is from [`Panel::new_buffer`].
    pub unsafe fn apply(&self, buffer: &mut [CacheLine]) {
        EvolveStrips(self, buffer).dispatch();
    }

    /// The strip from the column `first` on. A short last one repeats its last column.
    fn strip(&self, first: usize, run: usize) -> Strip {
        let [taken, all] = self.band;
        let offset = |counted: usize| {
            let column =
                if taken == all { counted } else { counted / taken * all + counted % taken };
            column / run * run * self.stencil.nodes() + column % run
        };
        let last = (first + LANES).min(self.columns.end) - 1;
        let start = offset(first.min(last));
        // The offsets ascend, so their ends tell whether they have gaps.
        let contiguous = offset(last) == start + LANES - 1 && last == first + LANES - 1;
        let mut offsets = [start; LANES];
        for (lane, place) in offsets.iter_mut().enumerate() {
            *place = if contiguous { start + lane } else { offset((first + lane).min(last)) };
        }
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
            let quarks = self.stencil.quarks[..self.stencil.nf_in].iter();
            let mut flavors = ArrayVec::<_, 6>::new();
            flavors.extend(
                quarks.map(|flavor| [self.from[GLUON + flavor], self.from[GLUON - flavor]]),
            );
            for node in nodes {
                let mut sums = [V::splat(0.0); 2];
                for (place, &[quark, antiquark]) in flavors.iter().enumerate() {
                    let q = strip.load::<V, CONTIGUOUS>(quark, node);
                    let qbar = strip.load::<V, CONTIGUOUS>(antiquark, node);
                    let own = [q.add(qbar), q.sub(qbar)];
                    for i in 0..2 {
                        if place > 0 {
                            let t = sums[i].add_product(V::splat(-(place as f64)), own[i]);
                            t.store(line(SUMS[i] + place, node));
                        }
                        sums[i] = sums[i].add(own[i]);
                    }
                }
                for i in 0..2 {
                    sums[i].store(line(SUMS[i], node));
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
            let mut flavors = ArrayVec::<_, 6>::new();
            for place in (first_wanted..nf_out).rev() {
                let k = (place + 1) as f64;
                let own = if place == 0 { 0.0 } else { -0.5 / k };
                let to = [arrays[GLUON + quarks[place]], arrays[GLUON - quarks[place]]];
                flavors.push((place, to, own, 0.5 / (k * (k - 1.0)).max(1.0)));
            }
            for node in nodes {
                let mut means = [share; 2];
                for i in 0..2 {
                    means[i] = V::load(line(SUMS[i], node)).mul(share);
                }
                for &(place, [quark, antiquark], own, others) in &flavors {
                    let mut halves = means;
                    for i in 0..2 {
                        let t = V::load(line(SUMS[i] + place, node));
                        halves[i] = means[i].add_product(V::splat(own), t);
                        means[i] = means[i].add_product(V::splat(others), t);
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
struct EvolveStrips<'a>(&'a Panel<'a>, &'a mut [CacheLine]);

impl Vectorized for EvolveStrips<'_> {
    type Output = ();
    entry_points!();

    #[inline(always)]
    fn run<V: Lanes>(self) {
        let (panel, tiles) = (self.0, self.0.tiles);
        let (input, output) = self.1.split_at_mut(CHANNELS * panel.stencil.nodes());
        let (read_nodes, mut upcoming) = (tiles.nodes.start..tiles.live, Upcoming::default());
        let mut next = panel.strip(panel.columns.start, panel.run);
        for column in panel.columns.clone().step_by(LANES) {
            let source = std::mem::replace(&mut next, panel.strip(column + LANES, panel.run));
            let targets = [
                Some(Target { strip: source, arrays: panel.to, nodes: tiles.nodes.clone() }),
                panel.mirror.map(|(arrays, run, first)| Target {
                    strip: panel.strip(column, run),
                    arrays,
                    nodes: first..tiles.nodes.end,
                }),
            ];
            for (number, Target { strip, arrays, nodes }) in targets.iter().flatten().enumerate() {
                let arrays = arrays.map_each(<*mut f64>::cast_const);
                if arrays != panel.from {
                    upcoming.follow(number, strip, &arrays, nodes);
                }
            }
            upcoming.follow(2, &next, &panel.from, &read_nodes);
            // SAFETY: see `apply`.
            unsafe {
                if source.contiguous {
                    panel.read::<V, true>(source, read_nodes.clone(), input);
                } else {
                    panel.read::<V, false>(source, read_nodes.clone(), input);
                }
                tiles.compute::<V>(input, output, &upcoming.addresses);
                for target in targets.into_iter().flatten() {
                    if target.strip.contiguous {
                        panel.write::<V, true>(target, output);
                    } else {
                        panel.write::<V, false>(target, output);
                    }
                }
            }
        }
    }
}
