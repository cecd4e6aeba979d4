//! An array of cache lines on the heap.

use std::ops::{Deref, DerefMut};

use super::lanes::{CacheLine, LANES};

/// It lies within ordinary doubles. The C library is slow to give memory that it is asked to align,
/// and seldom uses it again, so that would be new and cold each time.
pub struct Lines(Vec<f64>);

impl Lines {
    pub fn zeros(count: usize) -> Self {
        Self(vec![0.0; Self::doubles(count)])
    }

    /// `None` if the system refuses the memory.
    pub fn try_zeros(count: usize) -> Option<Self> {
        let mut values = Vec::new();
        values.try_reserve_exact(Self::doubles(count)).ok()?;
        values.resize(Self::doubles(count), 0.0);
        Some(Self(values))
    }

    /// So many doubles hold `count` whole lines, wherever they start.
    fn doubles(count: usize) -> usize {
        LANES * count + LANES - 1
    }

    /// The bytes before the first line, and the number of lines.
    #[inline]
    fn extent(&self) -> (usize, usize) {
        (self.0.as_ptr().addr().wrapping_neg() % size_of::<CacheLine>(), self.0.len() / LANES)
    }
}

impl Clone for Lines {
    fn clone(&self) -> Self {
        let mut copy = Self::zeros(self.len());
        copy.copy_from_slice(self);
        copy
    }
}

impl Deref for Lines {
    type Target = [CacheLine];

    #[inline]
    fn deref(&self) -> &[CacheLine] {
        let (offset, count) = self.extent();
        // SAFETY: the lines are aligned, and end within the doubles.
        unsafe { std::slice::from_raw_parts(self.0.as_ptr().byte_add(offset).cast(), count) }
    }
}

impl DerefMut for Lines {
    #[inline]
    fn deref_mut(&mut self) -> &mut [CacheLine] {
        let (offset, count) = self.extent();
        // SAFETY: as above.
        unsafe {
            std::slice::from_raw_parts_mut(self.0.as_mut_ptr().byte_add(offset).cast(), count)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_are_aligned_and_their_copies_equal() {
        let all = (0..40).map(|count| (count, Lines::zeros(count)));
        for (count, mut lines) in all.collect::<Vec<_>>() {
            assert!(lines.len() == count && lines.as_ptr().is_aligned());
            let numbers = CacheLine::numbers_mut(&mut lines);
            numbers.iter_mut().zip(1..).for_each(|(number, n)| *number += f64::from(n));
            let copy = lines.clone();
            let expected = (1..=LANES * count).map(|n| n as f64);
            assert!(CacheLine::numbers(&copy).iter().copied().eq(expected));
        }
    }
}
