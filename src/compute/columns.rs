//! Where a strip's eight columns lie in a DPD, and which of its memory is needed next.
#![allow(clippy::inline_always)] // See lanes.rs.

use std::ops::Range;

use super::lanes::{LANES, Lanes};

/// Where the eight columns of a strip lie.
#[derive(Clone, Copy)]
pub struct Strip {
    pub offsets: [usize; LANES],
    pub contiguous: bool,
    /// From one node to the next.
    pub stride: usize,
}

impl Strip {
    #[inline(always)]
    pub unsafe fn load<V: Lanes, const CONTIGUOUS: bool>(
        &self,
        array: *const f64,
        node: usize,
    ) -> V {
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
    pub unsafe fn store<V: Lanes, const CONTIGUOUS: bool>(
        &self,
        v: V,
        array: *mut f64,
        node: usize,
    ) {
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

/// The lines to fetch during a strip's products, for up to three other strips.
#[derive(Default)]
pub struct Upcoming {
    pub addresses: Vec<*const f64>,
    /// For each of those: its part of the addresses, and the offset of its first column.
    strips: [Option<(Range<usize>, usize)>; 3],
}

impl Upcoming {
    /// Includes a strip at these nodes of each array. It takes the place of the last one with the
    /// same `number`, which must have had the same arrays and nodes.
    #[inline(always)]
    pub fn follow(
        &mut self,
        number: usize,
        strip: &Strip,
        arrays: &[*const f64],
        nodes: &Range<usize>,
    ) {
        let Some((part, offset)) = &mut self.strips[number] else {
            self.strips[number] = Some((self.append(strip, arrays, nodes), strip.offsets[0]));
            return;
        };
        let shift = strip.offsets[0].wrapping_sub(std::mem::replace(offset, strip.offsets[0]));
        for address in &mut self.addresses[part.clone()] {
            *address = address.wrapping_add(shift);
        }
    }

    fn append(
        &mut self,
        strip: &Strip,
        arrays: &[*const f64],
        nodes: &Range<usize>,
    ) -> Range<usize> {
        let start = self.addresses.len();
        // At a single y, the second parton's nodes share lines, and its columns do not.
        let step = if strip.stride == 1 { LANES } else { 1 };
        for array in arrays.iter().filter(|array| !array.is_null()) {
            for offset in &strip.offsets[..step] {
                let first = array.wrapping_add(offset + nodes.start * strip.stride);
                let line = |n: usize| first.wrapping_add(n * step * strip.stride);
                self.addresses.extend((0..nodes.len().div_ceil(step)).map(line));
            }
        }
        start..self.addresses.len()
    }
}
