//! [`Lanes`] in AVX2 and in AVX-512. Both round alike, and so give the same bits.
#![allow(clippy::inline_always, clippy::wildcard_imports)] // See lanes.rs.

use std::arch::x86_64::*;
use std::sync::LazyLock;

use super::lanes::{LANES, Lanes, Vectorized};
use super::vector::Vector;

/// The bits of the widest vectors that the machine has and `CHEBDPD_MAX_VECTOR_BITS` allows.
#[inline]
pub fn widest() -> usize {
    static BITS: LazyLock<usize> = LazyLock::new(detect);
    *BITS
}

fn detect() -> usize {
    let limit = std::env::var("CHEBDPD_MAX_VECTOR_BITS").ok();
    match limit.and_then(|text| text.trim().parse().ok()).unwrap_or(usize::MAX) {
        _ if !(is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma")) => 128,
        512.. if is_x86_feature_detected!("avx512f") => 512,
        256.. => 256,
        _ => 128,
    }
}

/// # Safety
/// The machine has AVX2 and FMA.
#[inline(always)]
pub unsafe fn with_avx2<W: Vectorized>(work: W) -> W::Output {
    work.run::<Avx2>()
}

/// # Safety
/// The machine has AVX-512.
#[inline(always)]
pub unsafe fn with_avx512<W: Vectorized>(work: W) -> W::Output {
    work.run::<Avx512>()
}

// These are private, so that only the functions above can bring one into being.
#[derive(Clone, Copy)]
struct Avx2([__m256d; 2]);
#[derive(Clone, Copy)]
struct Avx512([__m512d; 1]);

/// `$value` for each register `$r` of a line.
macro_rules! each {
    ($r:ident in [$($number:literal),*] => $value:expr) => {
        // SAFETY: the type proves the instruction set, and registers stay within their line.
        unsafe { [$({ let $r = $number; $value }),*] }
    };
}

macro_rules! implement {
    ($name:ident, $registers:tt, $sums:literal, $singles:ident,
     $splat:ident, $load:ident, $store:ident, $fma:ident, $($method:ident: $binary:ident),*) => {
        impl Lanes for $name {
            const SUMS: usize = $sums;
            type EightSingles = EightSingles;
            type WidestSingles = $singles;

            #[inline(always)]
            fn splat(value: f64) -> Self {
                Self(each!(_r in $registers => $splat(value)))
            }
            #[inline(always)]
            fn load(from: &[f64; LANES]) -> Self {
                Self(each!(r in $registers => $load(from.as_ptr().add(4 * r))))
            }
            #[inline(always)]
            fn store(self, to: &mut [f64; LANES]) {
                each!(r in $registers => $store(to.as_mut_ptr().add(4 * r), self.0[r]));
            }
            #[inline(always)]
            fn add_product(self, a: Self, b: Self) -> Self {
                Self(each!(r in $registers => $fma(a.0[r], b.0[r], self.0[r])))
            }
            $(#[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(each!(r in $registers => $binary(self.0[r], other.0[r])))
            })*
        }
    };
}

implement!(Avx2, [0, 1], 6, EightSingles,
    _mm256_set1_pd, _mm256_loadu_pd, _mm256_storeu_pd, _mm256_fmadd_pd,
    add: _mm256_add_pd, sub: _mm256_sub_pd, mul: _mm256_mul_pd, div: _mm256_div_pd);
implement!(Avx512, [0], 16, SixteenSingles,
    _mm512_set1_pd, _mm512_loadu_pd, _mm512_storeu_pd, _mm512_fmadd_pd,
    add: _mm512_add_pd, sub: _mm512_sub_pd, mul: _mm512_mul_pd, div: _mm512_div_pd);

#[derive(Clone, Copy)]
struct EightSingles(__m256);
#[derive(Clone, Copy)]
struct SixteenSingles(__m512);

macro_rules! implement_singles {
    ($name:ident, $len:literal, $sums:literal,
     $splat:ident, $load:ident, $store:ident, $add:ident, $fma:ident) => {
        impl Vector<f32> for $name {
            const LEN: usize = $len;
            const SUMS: usize = $sums;

            #[inline(always)]
            fn splat(value: f32) -> Self {
                // SAFETY: only the `Lanes` of this instruction set name the type.
                Self(unsafe { $splat(value) })
            }
            #[inline(always)]
            fn load(from: &[f32]) -> Self {
                // SAFETY: as above, and the slice has the register's length.
                Self(unsafe { $load(from[..$len].as_ptr()) })
            }
            #[inline(always)]
            fn store(self, to: &mut [f32]) {
                // SAFETY: as above.
                unsafe { $store(to[..$len].as_mut_ptr(), self.0) }
            }
            #[inline(always)]
            fn add(self, other: Self) -> Self {
                // SAFETY: as above.
                Self(unsafe { $add(self.0, other.0) })
            }
            #[inline(always)]
            fn add_product(self, a: Self, b: Self) -> Self {
                // SAFETY: as above.
                Self(unsafe { $fma(a.0, b.0, self.0) })
            }
        }
    };
}

implement_singles!(
    EightSingles,
    8,
    12,
    _mm256_set1_ps,
    _mm256_loadu_ps,
    _mm256_storeu_ps,
    _mm256_add_ps,
    _mm256_fmadd_ps
);
implement_singles!(
    SixteenSingles,
    16,
    16,
    _mm512_set1_ps,
    _mm512_loadu_ps,
    _mm512_storeu_ps,
    _mm512_add_ps,
    _mm512_fmadd_ps
);
