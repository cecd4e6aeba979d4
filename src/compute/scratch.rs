//! Working memory for calls that must neither allocate nor clear more than they use.

use std::mem::MaybeUninit;
use std::sync::Mutex;

use super::buffer::Buffer;
use crate::error::Result;

/// An array on the stack of up to N numbers, which is not cleared before use.
#[repr(align(64))]
pub struct StackArray<T, const N: usize>([MaybeUninit<T>; N]);

impl<T: Copy, const N: usize> StackArray<T, N> {
    #[inline]
    pub fn new() -> Self {
        Self([const { MaybeUninit::uninit() }; N])
    }

    #[inline]
    pub fn filled(&mut self, len: usize, value: T) -> &mut [T] {
        self.0[..len].fill(MaybeUninit::new(value));
        // SAFETY: these have just been written.
        unsafe { std::slice::from_raw_parts_mut(self.0.as_mut_ptr().cast(), len) }
    }

    /// The array of `each(value)` for all `values`.
    #[inline]
    pub fn mapped(&mut self, values: &[f64], each: impl Fn(f64) -> T) -> &mut [T] {
        for (to, &from) in self.0[..values.len()].iter_mut().zip(values) {
            to.write(each(from));
        }
        // SAFETY: as above.
        unsafe { std::slice::from_raw_parts_mut(self.0.as_mut_ptr().cast(), values.len()) }
    }
}

/// Buffers that are kept between calls: one for each that has been in use at the same time.
#[derive(Default)]
pub struct Scratch(Mutex<Vec<Buffer>>);

impl Scratch {
    /// More doubles than this are given back to the system.
    pub const MOST_KEPT: usize = 4 << 20;

    /// Lends `task` arrays of at least these lengths. Each starts on a cache line, and holds
    /// whatever was there before.
    pub fn with<const N: usize, T>(
        &self,
        lengths: [usize; N],
        task: impl FnOnce([&mut [f64]; N]) -> Result<T>,
    ) -> Result<T> {
        let lengths = lengths.map(|len| len.next_multiple_of(super::LANES));
        let len = lengths.iter().sum();
        // After a fork, the lock may belong to a thread that no longer exists, so never wait for it.
        let kept = self.0.try_lock().ok().and_then(|mut kept| kept.pop());
        let mut buffer =
            kept.filter(|buffer| buffer.len() >= len).map_or_else(|| Buffer::zeros(len), Ok)?;
        let mut rest = buffer.values_mut();
        let result = task(lengths.map(|len| rest.split_off_mut(..len).expect("room for all")));
        if buffer.len() <= Self::MOST_KEPT
            && let Ok(mut kept) = self.0.try_lock()
        {
            kept.push(buffer);
        }
        result
    }
}
