//! Vectors in single or double precision, for kernels that are written once for both.
#![allow(clippy::inline_always)] // See lanes.rs.

use std::ops::Add;

use super::lanes::{LANES, Lanes};

/// `f32` or `f64`.
pub trait Real: Copy + Default + Add<Output = Self> + Into<f64> {
    /// Eight of them.
    type Eight<V: Lanes>: Vector<Self>;
    /// As many as make the best use of the machine; eight or sixteen.
    type Widest<V: Lanes>: Vector<Self>;

    fn rounded(value: f64) -> Self;
    /// The same memory, read as numbers of this type.
    fn within(values: &[f64]) -> &[Self];
    fn within_mut(values: &mut [f64]) -> &mut [Self];
}

pub trait Vector<T>: Copy {
    const LEN: usize;
    /// How many sums fit the registers, beside their operands.
    const SUMS: usize;

    fn splat(value: T) -> Self;
    /// The first numbers of `from`.
    fn load(from: &[T]) -> Self;
    fn store(self, to: &mut [T]);
    fn add(self, other: Self) -> Self;
    /// self + a b
    fn add_product(self, a: Self, b: Self) -> Self;
}

impl Real for f64 {
    type Eight<V: Lanes> = Doubles<V>;
    type Widest<V: Lanes> = Doubles<V>;

    #[inline(always)]
    fn rounded(value: f64) -> Self {
        value
    }
    #[inline(always)]
    fn within(values: &[f64]) -> &[Self] {
        values
    }
    #[inline(always)]
    fn within_mut(values: &mut [f64]) -> &mut [Self] {
        values
    }
}

impl Real for f32 {
    type Eight<V: Lanes> = V::EightSingles;
    type Widest<V: Lanes> = V::WidestSingles;

    #[inline(always)]
    fn rounded(value: f64) -> Self {
        value as f32
    }
    #[inline(always)]
    fn within(values: &[f64]) -> &[Self] {
        // SAFETY: a double has the room and the alignment of two singles, and all bits are valid.
        unsafe { std::slice::from_raw_parts(values.as_ptr().cast(), 2 * values.len()) }
    }
    #[inline(always)]
    fn within_mut(values: &mut [f64]) -> &mut [Self] {
        // SAFETY: as above.
        unsafe { std::slice::from_raw_parts_mut(values.as_mut_ptr().cast(), 2 * values.len()) }
    }
}

#[derive(Clone, Copy)]
pub struct Doubles<V>(V);

impl<V: Lanes> Vector<f64> for Doubles<V> {
    const LEN: usize = LANES;
    const SUMS: usize = V::SUMS;

    #[inline(always)]
    fn splat(value: f64) -> Self {
        Self(V::splat(value))
    }
    #[inline(always)]
    fn load(from: &[f64]) -> Self {
        Self(V::load(from.first_chunk().expect("a vector")))
    }
    #[inline(always)]
    fn store(self, to: &mut [f64]) {
        self.0.store(to.first_chunk_mut().expect("a vector"));
    }
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self(self.0.add(other.0))
    }
    #[inline(always)]
    fn add_product(self, a: Self, b: Self) -> Self {
        Self(self.0.add_product(a.0, b.0))
    }
}

/// Portable code, which the compiler turns into NEON or SSE2.
#[derive(Clone, Copy)]
pub struct Singles([f32; LANES]);

impl Vector<f32> for Singles {
    const LEN: usize = LANES;
    const SUMS: usize = 6;

    #[inline(always)]
    fn splat(value: f32) -> Self {
        Self([value; LANES])
    }
    #[inline(always)]
    fn load(from: &[f32]) -> Self {
        Self(*from.first_chunk().expect("a vector"))
    }
    #[inline(always)]
    fn store(self, to: &mut [f32]) {
        to[..LANES].copy_from_slice(&self.0);
    }
    #[inline(always)]
    fn add(mut self, other: Self) -> Self {
        for i in 0..LANES {
            self.0[i] += other.0[i];
        }
        self
    }
    #[inline(always)]
    fn add_product(mut self, a: Self, b: Self) -> Self {
        for i in 0..LANES {
            // Without the instruction, mul_add is a slow library call.
            self.0[i] = if cfg!(target_arch = "aarch64") {
                a.0[i].mul_add(b.0[i], self.0[i])
            } else {
                self.0[i] + a.0[i] * b.0[i]
            };
        }
        self
    }
}
