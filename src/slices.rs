//! Small helpers on slices.

use std::ops::Range;

use crate::coordinate::Keyed;
use crate::platform::simd;

/// The consecutive ranges from 0 that have these `ends`.
pub(crate) fn runs(ends: &[usize]) -> impl Iterator<Item = Range<usize>> {
    ends.iter().scan(0, |start, &end| Some(std::mem::replace(start, end)..end))
}

/// False where a NaN has a neighbour.
pub(crate) fn is_ascending<T: Keyed>(values: &[T]) -> bool {
    const BLOCK: usize = 64;
    simd::vectorized(
        #[inline(always)]
        |_| {
            let later = values.get(1..).unwrap_or_default();
            // No early exit within a block, so that the compiler can widen the loop.
            values.chunks(BLOCK).zip(later.chunks(BLOCK)).all(
                #[inline(always)]
                |(these, next)| {
                    simd::prefetch(these, 16 * BLOCK, BLOCK);
                    these.iter().zip(next).fold(true, |ascending, (a, b)| ascending & (a <= b))
                },
            )
        },
    )
}

/// Sorts indices by `key`, then by themselves. The key is dynamic so that every use, none of them
/// hot, shares one copy of the sort's code.
pub(crate) fn sort_indices(indices: &mut [usize], key: &dyn Fn(usize) -> i128) {
    indices.sort_unstable_by_key(|&index| (key(index), index));
}
