//! Kernels for AVX2: four points a vector.

use std::arch::x86_64::*;

use super::{AHEAD, Level, Simd};
use crate::coordinate::{Distance, Point};

pub(super) fn is_supported() -> bool {
    is_x86_feature_detected!("avx2")
        && is_x86_feature_detected!("fma")
        && is_x86_feature_detected!("bmi1")
        && is_x86_feature_detected!("bmi2")
        && is_x86_feature_detected!("lzcnt")
        && is_x86_feature_detected!("popcnt")
}

#[target_feature(enable = "avx2,fma,bmi1,bmi2,lzcnt,popcnt")]
pub(super) fn run<R>(kernel: impl FnOnce(Simd) -> R) -> R {
    kernel(Simd(Level::Avx2))
}

#[inline]
#[target_feature(enable = "avx2")]
fn load<T: Point>(points: &[T]) -> __m256i {
    const { assert!(size_of::<T>() == 8) };
    // SAFETY: the slicing checks that there are 32 bytes to read.
    unsafe { _mm256_loadu_si256(points[..4].as_ptr().cast()) }
}

/// -1 in the lanes where `higher` is less than `gap` above `lower`, and 0 in the others.
#[inline]
#[target_feature(enable = "avx2")]
fn near<T: Point>(lower: __m256i, higher: __m256i, gap: Distance) -> __m256i {
    let gap = _mm256_set1_epi64x(gap as i64);
    if T::IS_FLOAT {
        let distances = _mm256_sub_pd(_mm256_castsi256_pd(higher), _mm256_castsi256_pd(lower));
        _mm256_castpd_si256(_mm256_cmp_pd::<_CMP_LT_OQ>(distances, _mm256_castsi256_pd(gap)))
    } else {
        // AVX2 compares only signed integers; flipping both top bits gives the unsigned order.
        let top = _mm256_set1_epi64x(i64::MIN);
        _mm256_cmpgt_epi64(_mm256_xor_si256(gap, top), _mm256_sub_epi64(higher, _mm256_xor_si256(lower, top)))
    }
}

#[inline]
#[target_feature(enable = "avx2,popcnt")]
pub(super) fn count_near<T: Point, const N: usize>(window: &[T; N], from: T, gap: Distance) -> usize {
    let (from, mut count) = (_mm256_set1_epi64x(from.bits() as i64), 0);
    for eight in window.as_chunks::<8>().0 {
        let (low, high) = (near::<T>(from, load(eight), gap), near::<T>(from, load(&eight[4..]), gap));
        let lanes = _mm256_blend_epi32::<0xaa>(low, high);
        count += _mm256_movemask_ps(_mm256_castsi256_ps(lanes)).count_ones() as usize;
    }
    count
}

#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn count_near_each<T: Point>(window: &[T; 2 * AHEAD], gap: Distance) -> [u8; AHEAD] {
    let mut counts = [_mm256_setzero_si256(); 2];
    for ahead in 1..AHEAD + 1 {
        for (half, counts) in counts.iter_mut().enumerate() {
            let lanes = near::<T>(load(&window[4 * half..]), load(&window[4 * half + ahead..]), gap);
            *counts = _mm256_sub_epi64(*counts, lanes);
        }
    }
    // Count i goes to byte i of its lane, and then the four lanes are laid over each other.
    let lanes = _mm256_or_si256(counts[0], _mm256_slli_epi64::<32>(counts[1]));
    let lanes = _mm256_sllv_epi64(lanes, _mm256_setr_epi64x(0, 8, 16, 24));
    let two = _mm_or_si128(_mm256_castsi256_si128(lanes), _mm256_extracti128_si256::<1>(lanes));
    (_mm_cvtsi128_si64(two) | _mm_extract_epi64::<1>(two)).to_le_bytes()
}
