//! Kernels for AVX-512: eight points a vector.

use std::arch::x86_64::*;

use super::{AHEAD, Level, Simd};
use crate::coordinate::{Distance, Point};

pub(super) fn is_supported() -> bool {
    super::avx2::is_supported()
        && is_x86_feature_detected!("avx512f")
        && is_x86_feature_detected!("avx512bw")
        && is_x86_feature_detected!("avx512dq")
        && is_x86_feature_detected!("avx512vl")
}

#[target_feature(enable = "avx512f,avx512bw,avx512dq,avx512vl,bmi1,bmi2,lzcnt,popcnt")]
pub(super) fn run<R>(kernel: impl FnOnce(Simd) -> R) -> R {
    kernel(Simd(Level::Avx512))
}

#[inline]
#[target_feature(enable = "avx512f")]
fn load<T: Point>(points: &[T]) -> __m512i {
    const { assert!(size_of::<T>() == 8) };
    // SAFETY: the slicing checks that there are 64 bytes to read.
    unsafe { _mm512_loadu_si512(points[..8].as_ptr().cast()) }
}

/// The lanes where `higher` is less than `gap` above `lower`.
#[inline]
#[target_feature(enable = "avx512f,avx512dq")]
fn near<T: Point>(lower: __m512i, higher: __m512i, gap: Distance) -> __mmask8 {
    let gap = _mm512_set1_epi64(gap as i64);
    if T::IS_FLOAT {
        let distances = _mm512_sub_pd(_mm512_castsi512_pd(higher), _mm512_castsi512_pd(lower));
        _mm512_cmp_pd_mask::<_CMP_LT_OQ>(distances, _mm512_castsi512_pd(gap))
    } else {
        _mm512_cmplt_epu64_mask(_mm512_sub_epi64(higher, lower), gap)
    }
}

#[inline]
#[target_feature(enable = "avx512f,avx512dq,popcnt")]
pub(super) fn count_near<T: Point, const N: usize>(window: &[T; N], from: T, gap: Distance) -> usize {
    let (from, mut count) = (_mm512_set1_epi64(from.bits() as i64), 0);
    for eight in window.as_chunks::<8>().0 {
        count += near::<T>(from, load(eight), gap).count_ones() as usize;
    }
    count
}

#[inline]
#[target_feature(enable = "avx512f,avx512dq")]
pub(super) fn count_near_each<T: Point>(window: &[T; 2 * AHEAD], gap: Distance) -> [u8; AHEAD] {
    let (from, mut counts) = (load(window), _mm512_setzero_si512());
    for ahead in 1..AHEAD + 1 {
        let lanes = near::<T>(from, load(&window[ahead..]), gap);
        counts = _mm512_mask_add_epi64(counts, lanes, counts, _mm512_set1_epi64(1));
    }
    _mm_cvtsi128_si64(_mm512_cvtepi64_epi8(counts)).to_le_bytes()
}
