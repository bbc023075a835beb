//! Kernels for AVX-512: eight points a vector.

use std::arch::x86_64::*;

use super::{Level, Simd};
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
#[target_feature(enable = "avx512f,avx512dq,popcnt")]
pub(super) fn count_near<T: Point, const N: usize>(window: &[T; N], from: T, gap: Distance) -> usize {
    const { assert!(size_of::<T>() == 8 && N.is_multiple_of(8)) };
    let (from, gap) = (_mm512_set1_epi64(from.bits() as i64), _mm512_set1_epi64(gap as i64));
    let mut count = 0;
    for eight in window.as_chunks::<8>().0 {
        // SAFETY: `eight` is 64 readable bytes.
        let points = unsafe { _mm512_loadu_si512(eight.as_ptr().cast()) };
        let near = if T::IS_FLOAT {
            let distances = _mm512_sub_pd(_mm512_castsi512_pd(points), _mm512_castsi512_pd(from));
            _mm512_cmp_pd_mask::<_CMP_LT_OQ>(distances, _mm512_castsi512_pd(gap))
        } else {
            _mm512_cmplt_epu64_mask(_mm512_sub_epi64(points, from), gap)
        };
        count += near.count_ones() as usize;
    }
    count
}
