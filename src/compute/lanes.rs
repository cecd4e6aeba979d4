//! Eight doubles, one cache line, as a vector: in AVX-512, AVX2 or portable code, chosen at run time.
#![allow(clippy::inline_always)] // Code gets a caller's instruction set only by being inlined.

use super::vector::{Singles, Vector};

pub const LANES: usize = 8;

/// One cache line.
#[derive(Clone, Copy, Default)]
#[repr(C, align(64))]
pub struct CacheLine(pub [f64; LANES]);

impl CacheLine {
    #[inline]
    pub fn numbers(lines: &[Self]) -> &[f64] {
        // SAFETY: a line is eight doubles and nothing else.
        unsafe { std::slice::from_raw_parts(lines.as_ptr().cast(), LANES * lines.len()) }
    }

    #[inline]
    pub fn numbers_mut(lines: &mut [Self]) -> &mut [f64] {
        // SAFETY: as above.
        unsafe { std::slice::from_raw_parts_mut(lines.as_mut_ptr().cast(), LANES * lines.len()) }
    }
}

pub trait Lanes: Copy {
    /// How many sums fit the registers, beside their operands.
    const SUMS: usize;
    /// The same instruction set in single precision.
    type EightSingles: Vector<f32>;
    type WidestSingles: Vector<f32>;

    fn splat(value: f64) -> Self;
    fn load(from: &[f64; LANES]) -> Self;
    fn store(self, to: &mut [f64; LANES]);
    fn add(self, other: Self) -> Self;
    fn sub(self, other: Self) -> Self;
    fn mul(self, other: Self) -> Self;
    fn div(self, other: Self) -> Self;
    /// self + a b
    fn add_product(self, a: Self, b: Self) -> Self;

    #[inline(always)]
    fn sum(self) -> f64 {
        let mut v = [0.0; LANES];
        self.store(&mut v);
        ((v[0] + v[4]) + (v[2] + v[6])) + ((v[1] + v[5]) + (v[3] + v[7]))
    }
}

/// Work that is compiled once for each kind of vector. `run` must be `#[inline(always)]`, and
/// [`entry_points`] writes the other methods.
pub trait Vectorized: Sized {
    type Output;

    fn run<V: Lanes>(self) -> Self::Output;

    fn portable(self) -> Self::Output;
    /// # Safety
    /// The machine has AVX2 and FMA.
    #[cfg(target_arch = "x86_64")]
    unsafe fn avx2(self) -> Self::Output;
    /// # Safety
    /// The machine has AVX-512.
    #[cfg(target_arch = "x86_64")]
    unsafe fn avx512(self) -> Self::Output;

    /// Runs with the best vectors that this machine has.
    #[inline]
    fn dispatch(self) -> Self::Output {
        #[cfg(target_arch = "x86_64")]
        match vector_bits() {
            // SAFETY: the machine has these vectors.
            512 => return unsafe { self.avx512() },
            // SAFETY: as above.
            256 => return unsafe { self.avx2() },
            _ => {}
        }
        self.portable()
    }
}

/// Each kernel gets functions of its own, so that a profiler shows its name.
macro_rules! entry_points {
    () => {
        // Each caller would otherwise hold a copy.
        #[inline(never)]
        fn portable(self) -> Self::Output {
            self.run::<super::lanes::CacheLine>()
        }
        #[cfg(target_arch = "x86_64")]
        #[target_feature(enable = "avx2,fma")]
        unsafe fn avx2(self) -> Self::Output {
            // SAFETY: the caller vouches for the machine.
            unsafe { super::x86::with_avx2(self) }
        }
        #[cfg(target_arch = "x86_64")]
        #[target_feature(enable = "avx512f")]
        unsafe fn avx512(self) -> Self::Output {
            // SAFETY: as above.
            unsafe { super::x86::with_avx512(self) }
        }
    };
}
pub(super) use entry_points;

/// Tests narrow the vectors, to run every path that the machine has.
#[cfg(target_arch = "x86_64")]
#[inline(always)]
fn vector_bits() -> usize {
    #[cfg(test)]
    return super::x86::widest().min(tests::WIDEST.get());
    #[cfg(not(test))]
    return super::x86::widest();
}

/// [`Lanes::SUMS`] on this machine.
pub fn sums_in_registers() -> usize {
    struct RegisterCount;

    impl Vectorized for RegisterCount {
        type Output = usize;
        entry_points!();

        #[inline(always)]
        fn run<V: Lanes>(self) -> usize {
            V::SUMS
        }
    }
    RegisterCount.dispatch()
}

/// How many of the rows that are `left` go into the next tile. The last two tiles share their rows,
/// since a tile of few rows cannot keep the processor busy.
#[inline(always)]
pub fn tile_height(left: usize, most: usize) -> usize {
    if left <= most { left } else { most.min(left.div_ceil(2)) }
}

/// Runs `$tile` with the constant `$rows` equal to `$height`, which is one of those listed. Heights
/// above `$most` are not compiled.
macro_rules! with_height {
    ($rows:ident = $height:expr, [$($listed:literal)*], $most:expr, $tile:expr) => {
        match $height {
            $($listed if const { $listed <= $most } => {
                const $rows: usize = $listed;
                $tile
            })*
            _ => unreachable!("tiles are cut to fit the registers"),
        }
    };
}
pub(super) use with_height;

/// Asks for a line to be brought into the cache.
#[inline(always)]
pub fn prefetch(address: *const f64) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: a prefetch never faults, whatever the address.
    unsafe {
        std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(address.cast());
    }
    #[cfg(target_arch = "aarch64")]
    // SAFETY: as above.
    unsafe {
        std::arch::asm!("prfm pldl1keep, [{}]", in(reg) address, options(nostack, readonly, preserves_flags));
    }
    let _ = address;
}

/// Asks for the first bytes of an array, if it has so many.
#[inline]
pub fn prefetch_start<T>(values: &[T], bytes: usize) {
    for offset in (0..bytes.min(size_of_val(values))).step_by(size_of::<CacheLine>()) {
        prefetch(values.as_ptr().wrapping_byte_add(offset).cast());
    }
}

macro_rules! lanewise {
    ($i:ident => $value:expr) => {{
        let mut line = CacheLine([0.0; LANES]);
        for $i in 0..LANES {
            line.0[$i] = $value;
        }
        line
    }};
}

/// The compiler turns these loops into NEON on aarch64 and into SSE2 on older x86-64.
impl Lanes for CacheLine {
    /// A line takes four registers, of which NEON has 32 and SSE2 has 16.
    const SUMS: usize = if cfg!(target_arch = "aarch64") { 6 } else { 3 };
    type EightSingles = Singles;
    type WidestSingles = Singles;

    #[inline(always)]
    fn splat(value: f64) -> Self {
        Self([value; LANES])
    }
    #[inline(always)]
    fn load(from: &[f64; LANES]) -> Self {
        Self(*from)
    }
    #[inline(always)]
    fn store(self, to: &mut [f64; LANES]) {
        *to = self.0;
    }
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        lanewise!(i => self.0[i] + other.0[i])
    }
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        lanewise!(i => self.0[i] - other.0[i])
    }
    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        lanewise!(i => self.0[i] * other.0[i])
    }
    #[inline(always)]
    fn div(self, other: Self) -> Self {
        lanewise!(i => self.0[i] / other.0[i])
    }
    #[inline(always)]
    fn add_product(self, a: Self, b: Self) -> Self {
        // Without the instruction, mul_add is a slow library call.
        if cfg!(target_arch = "aarch64") {
            lanewise!(i => a.0[i].mul_add(b.0[i], self.0[i]))
        } else {
            self.add(a.mul(b))
        }
    }
}

#[cfg(test)]
pub mod tests {
    use std::cell::Cell;

    thread_local!(pub(super) static WIDEST: Cell<usize> = const { Cell::new(512) });

    /// Runs a test with the portable vectors, and again with each kind that the machine has.
    pub fn on_every_path(mut test: impl FnMut()) {
        for bits in [0, 256, 512] {
            WIDEST.set(bits);
            test();
        }
    }
}
