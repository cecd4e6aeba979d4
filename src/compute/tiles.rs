//! An operator cut into tiles of a few rows, each summed in registers.
#![allow(clippy::inline_always)] // See lanes.rs.

use std::collections::HashMap;
use std::ops::Range;

use super::lanes::{CacheLine, Lanes, prefetch, sums_in_registers, with_height};
use super::triangular::Triangular;

/// The most channels, and the most flavour slots.
pub const CHANNELS: usize = 14;

/// One block of an operator: channel `to` gains `matrix` times channel `from`.
pub struct ChannelBlock<'a> {
    pub to: usize,
    pub from: usize,
    pub matrix: &'a Triangular,
}

/// An operator on one parton, between the channels of `evolution/channel.rs`: 0 is the gluon,
/// k and 6 + k are T_k^+ and T_k^-, with the sum over flavours in place of T_1, and 13 is a
/// colour octet's second gluon.
pub struct Stencil<'a> {
    /// The first node of each triangular block, then the number of nodes.
    pub blocks: Vec<usize>,
    pub nf_in: usize,
    pub nf_out: usize,
    /// The flavour (1 to 6) in each place of the channel basis.
    pub quarks: [usize; 6],
    /// The quarks before this place are not wanted.
    pub first_wanted: usize,
    /// The channels that the wanted partons need.
    pub channels: Vec<usize>,
    pub terms: Vec<ChannelBlock<'a>>,
}

impl Stencil<'_> {
    pub fn nodes(&self) -> usize {
        self.blocks[self.blocks.len() - 1]
    }
}

/// All the products for some output nodes. A strip has a line for each channel and node.
pub struct Tiles {
    pub nodes: Range<usize>,
    pub live: usize,
    list: Vec<Tile>,
    /// For each term of each tile: its first input line, and where its numbers are in `packed`.
    sources: Vec<(usize, usize)>,
    /// The matrices' elements, in the order in which they are used.
    packed: Vec<f64>,
    /// The columns of all terms of all tiles.
    steps: usize,
}

struct Tile {
    first_line: usize,
    rows: usize,
    columns: usize,
    sources: Range<usize>,
}

impl Tiles {
    /// For the output `nodes`, which start with a block, and an input that vanishes from `live` on.
    pub fn new(stencil: &Stencil, nodes: Range<usize>, live: usize) -> Self {
        let (n, mut known) = (stencil.nodes(), HashMap::new());
        let (mut tiles, mut sources, mut packed) = (Vec::new(), Vec::new(), Vec::new());
        for &channel in &stencil.channels {
            for block in stencil.blocks.windows(2).filter(|block| nodes.contains(&block[0])) {
                let (first, len) = (block[0], block[1].min(nodes.end) - block[0]);
                let count = len.div_ceil(sums_in_registers());
                for tile in 0..count {
                    let rows = first + len * tile / count..first + len * (tile + 1) / count;
                    let start = sources.len();
                    for term in stencil.terms.iter().filter(|term| term.to == channel) {
                        // Channels that share a matrix share its packed copy, and so the cache.
                        let key = (std::ptr::from_ref(term.matrix), rows.start);
                        let at = known.entry(key).or_insert(packed.len());
                        if *at == packed.len() {
                            let (numbers, stride) = term.matrix.rows_from(rows.start);
                            packed.resize(*at + rows.len() * (live - first), 0.0);
                            for (i, row) in numbers.chunks(stride).take(rows.len()).enumerate() {
                                let columns = packed[*at..].chunks_exact_mut(rows.len());
                                columns.zip(row).for_each(|(column, element)| column[i] = *element);
                            }
                        }
                        sources.push((term.from * n + first, *at));
                    }
                    tiles.push(Tile {
                        first_line: channel * n + rows.start,
                        rows: rows.len(),
                        columns: live - first,
                        sources: start..sources.len(),
                    });
                }
            }
        }
        let steps = tiles.iter().map(|tile| tile.columns * tile.sources.len()).sum();
        Self { nodes, live, list: tiles, sources, packed, steps }
    }

    /// Meanwhile, it fetches the lines that are `needed_next` into the cache.
    #[inline(always)]
    pub fn compute<V: Lanes>(
        &self,
        input: &[CacheLine],
        output: &mut [CacheLine],
        needed_next: &[*const f64],
    ) {
        let mut fetcher = Fetcher::new(needed_next, self.steps);
        for tile in &self.list {
            with_height!(R = tile.rows, [1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16], V::SUMS, {
                self.rows::<V, R>(tile, input, output, &mut fetcher);
            });
        }
    }

    #[inline(always)]
    fn rows<V: Lanes, const ROWS: usize>(
        &self,
        tile: &Tile,
        input: &[CacheLine],
        output: &mut [CacheLine],
        fetcher: &mut Fetcher,
    ) {
        let mut sums = [V::splat(0.0); ROWS];
        for &(line, at) in &self.sources[tile.sources.clone()] {
            let columns = self.packed[at..][..ROWS * tile.columns].as_chunks::<ROWS>().0;
            for (column, line) in columns.iter().zip(&input[line..][..tile.columns]) {
                // SAFETY: these are the steps that `new` has counted.
                unsafe { fetcher.step() };
                let values = V::load(&line.0);
                for row in 0..ROWS {
                    sums[row] = sums[row].add_product(V::splat(column[row]), values);
                }
            }
        }
        for (sum, line) in sums.into_iter().zip(&mut output[tile.first_line..][..ROWS]) {
            sum.store(&mut line.0);
        }
    }
}

/// Prefetches a list of lines at an even pace. In bursts, they would stall the processor.
struct Fetcher<'a> {
    addresses: &'a [*const f64],
    /// The place in the list, and how far a step takes it, both in units of 2⁻³².
    place: u64,
    pace: u64,
}

impl<'a> Fetcher<'a> {
    #[inline(always)]
    fn new(addresses: &'a [*const f64], steps: usize) -> Self {
        assert!(!addresses.is_empty());
        Self { addresses, place: 0, pace: ((addresses.len() as u64) << 32) / steps.max(1) as u64 }
    }

    /// # Safety
    /// It takes no more steps than it was made for.
    #[inline(always)]
    unsafe fn step(&mut self) {
        // SAFETY: before the last step, the place is below the length.
        prefetch(unsafe { *self.addresses.get_unchecked((self.place >> 32) as usize) });
        self.place += self.pace;
    }
}
