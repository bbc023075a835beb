//! Small helpers on slices.

use crate::platform::simd;

/// Pairs are tested this many at a time with no early exit, so that the compiler can widen the loop.
const BATCH: usize = 64;
/// How many bytes ahead of a sequential read to prefetch. The hardware's own prefetch stops at each page.
const PREFETCH_BYTES: usize = 8192;

/// The length of the longest prefix of `values` in which `continues` holds of each value and the next.
#[inline(always)]
pub(crate) fn run_length<T: Copy>(values: &[T], continues: impl Fn(T, T) -> bool) -> usize {
    let mut checked = simd::vectorized(
        #[inline(always)]
        |_| {
            let mut start = 0;
            while let Some(batch) = values[start..].first_chunk::<{ BATCH + 1 }>() {
                simd::prefetch(batch, PREFETCH_BYTES / size_of::<T>(), BATCH);
                if !(0..BATCH).fold(true, |all, i| all & continues(batch[i], batch[i + 1])) {
                    break;
                }
                start += BATCH;
            }
            start
        },
    );
    while checked + 1 < values.len() && continues(values[checked], values[checked + 1]) {
        checked += 1;
    }
    values.len().min(checked + 1)
}

/// The length of the longest ascending prefix. A NaN ends it, or is all of it.
#[inline(never)]
pub(crate) fn ascending_length<T: Copy + PartialOrd>(values: &[T]) -> usize {
    run_length(values, |value, next| value <= next)
}

/// False where a NaN has a neighbour.
pub(crate) fn is_ascending<T: Copy + PartialOrd>(values: &[T]) -> bool {
    ascending_length(values) == values.len()
}

/// Sorts indices by `key`, then by themselves. The key is dynamic so that every use, none of them
/// hot, shares one copy of the sort's code.
pub(crate) fn sort_indices(indices: &mut [usize], key: &dyn Fn(usize) -> i128) {
    indices.sort_unstable_by_key(|&index| (key(index), index));
}
