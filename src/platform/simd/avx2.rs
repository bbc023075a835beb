//! Kernels for AVX2: four points a vector.

use std::arch::x86_64::*;

use super::{Level, Simd};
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
#[target_feature(enable = "avx2,popcnt")]
pub(super) fn count_near<T: Point, const N: usize>(window: &[T; N], from: T, gap: Distance) -> usize {
    const { assert!(size_of::<T>() == 8 && N.is_multiple_of(4)) };
    // AVX2 compares only signed integers; flipping both top bits gives the unsigned order.
    let flip = if T::IS_FLOAT { 0 } else { 1 << 63 };
    let from = _mm256_set1_epi64x((from.bits() ^ flip) as i64);
    let gap = _mm256_set1_epi64x((gap ^ flip) as i64);
    let mut count = 0;
    for four in window.as_chunks::<4>().0 {
        // SAFETY: `four` is 32 readable bytes.
        let points = unsafe { _mm256_loadu_si256(four.as_ptr().cast()) };
        let near = if T::IS_FLOAT {
            let distances = _mm256_sub_pd(_mm256_castsi256_pd(points), _mm256_castsi256_pd(from));
            _mm256_cmp_pd::<_CMP_LT_OQ>(distances, _mm256_castsi256_pd(gap))
        } else {
            _mm256_castsi256_pd(_mm256_cmpgt_epi64(gap, _mm256_sub_epi64(points, from)))
        };
        count += _mm256_movemask_pd(near).count_ones() as usize;
    }
    count
}
