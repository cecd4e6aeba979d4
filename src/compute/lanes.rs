//! Eight doubles, one cache line, as a vector: in AVX2 or in portable code, chosen at run time.
#![allow(clippy::inline_always)] // Code gets a caller's instruction set only by being inlined.

pub const LANES: usize = 8;

/// One cache line.
#[derive(Clone, Copy, Default)]
#[repr(C, align(64))]
pub struct Line(pub [f64; LANES]);

pub trait Lanes: Copy {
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

/// Work that is compiled once for each kind of vector. `run` must be `#[inline(always)]`.
pub trait Vectorized: Sized {
    type Output;

    fn run<V: Lanes>(self) -> Self::Output;

    /// Runs with the best vectors that this machine has.
    #[inline]
    fn dispatch(self) -> Self::Output {
        #[cfg(test)]
        if tests::PORTABLE.get() {
            return self.run::<Line>();
        }
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma") {
            // SAFETY: both features were just detected.
            return unsafe { avx2::run(self) };
        }
        self.run::<Line>()
    }
}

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

macro_rules! lanewise {
    ($i:ident => $value:expr) => {{
        let mut line = Line([0.0; LANES]);
        for $i in 0..LANES {
            line.0[$i] = $value;
        }
        line
    }};
}

/// The compiler turns these loops into NEON on aarch64 and into SSE2 on older x86-64.
impl Lanes for Line {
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

#[cfg(target_arch = "x86_64")]
mod avx2 {
    use std::arch::x86_64::{
        __m256d, _mm256_add_pd, _mm256_div_pd, _mm256_fmadd_pd, _mm256_loadu_pd, _mm256_mul_pd,
        _mm256_set1_pd, _mm256_storeu_pd, _mm256_sub_pd,
    };

    use super::{LANES, Lanes, Vectorized};

    /// Private, so that only [`run`] can bring one into being.
    #[derive(Clone, Copy)]
    struct Avx2([__m256d; 2]);

    #[target_feature(enable = "avx2,fma")]
    pub fn run<W: Vectorized>(work: W) -> W::Output {
        work.run::<Avx2>()
    }

    macro_rules! halves {
        ($h:ident => $value:expr) => {
            // SAFETY: `run` has AVX2 and FMA, and each half stays within its eight doubles.
            unsafe {
                [
                    {
                        let $h = 0;
                        $value
                    },
                    {
                        let $h = 1;
                        $value
                    },
                ]
            }
        };
    }

    impl Lanes for Avx2 {
        #[inline(always)]
        fn splat(value: f64) -> Self {
            Self(halves!(_h => _mm256_set1_pd(value)))
        }
        #[inline(always)]
        fn load(from: &[f64; LANES]) -> Self {
            Self(halves!(h => _mm256_loadu_pd(from.as_ptr().add(4 * h))))
        }
        #[inline(always)]
        fn store(self, to: &mut [f64; LANES]) {
            halves!(h => _mm256_storeu_pd(to.as_mut_ptr().add(4 * h), self.0[h]));
        }
        #[inline(always)]
        fn add(self, other: Self) -> Self {
            Self(halves!(h => _mm256_add_pd(self.0[h], other.0[h])))
        }
        #[inline(always)]
        fn sub(self, other: Self) -> Self {
            Self(halves!(h => _mm256_sub_pd(self.0[h], other.0[h])))
        }
        #[inline(always)]
        fn mul(self, other: Self) -> Self {
            Self(halves!(h => _mm256_mul_pd(self.0[h], other.0[h])))
        }
        #[inline(always)]
        fn div(self, other: Self) -> Self {
            Self(halves!(h => _mm256_div_pd(self.0[h], other.0[h])))
        }
        #[inline(always)]
        fn add_product(self, a: Self, b: Self) -> Self {
            Self(halves!(h => _mm256_fmadd_pd(a.0[h], b.0[h], self.0[h])))
        }
    }
}

#[cfg(test)]
pub mod tests {
    use std::cell::Cell;

    thread_local!(pub(super) static PORTABLE: Cell<bool> = const { Cell::new(false) });

    /// Runs a test with the portable vectors, and again with the machine's best.
    pub fn on_every_path(mut test: impl FnMut()) {
        for portable in [true, false] {
            PORTABLE.set(portable);
            test();
        }
    }
}
