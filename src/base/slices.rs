//! Small helpers on slices.

use crate::key::Keyed;
use crate::platform::simd;

/// Pairs are tested this many at a time with no early exit, so that the compiler can widen the loop.
const BATCH: usize = 32;

/// The length of the longest prefix of `values` in which `continues` holds of each value and the next.
#[inline(always)]
pub(crate) fn run_length<T: Copy>(values: &[T], continues: impl Fn(T, T) -> bool) -> usize {
    let mut checked = simd::vectorized(
        #[inline(always)]
        |_| {
            let mut start = 0;
            while is_run(values, start, &continues) {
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

/// Whether there is a whole batch of pairs from `start` on, and `continues` holds of each.
#[inline(always)]
fn is_run<T: Copy>(values: &[T], start: usize, continues: impl Fn(T, T) -> bool) -> bool {
    let Some(batch) = values[start..].first_chunk::<{ BATCH + 1 }>() else { return false };
    (0..BATCH).fold(true, |all, i| all & continues(batch[i], batch[i + 1]))
}

/// The length of the longest ascending prefix. A NaN ends it, or is all of it.
#[inline(never)]
pub(crate) fn ascending_length<T: Copy + PartialOrd>(values: &[T]) -> usize {
    run_length(values, |value, next| value <= next)
}

/// False where a NaN has a neighbour.
#[inline(never)]
pub(crate) fn is_ascending<T: Copy + PartialOrd>(values: &[T]) -> bool {
    let ascends = |value: T, next: T| value <= next;
    // The two halves are read side by side, since memory serves two streams faster than one.
    let half = values.len().saturating_sub(1) / (2 * BATCH) * BATCH;
    let halves_ascend = simd::vectorized(
        #[inline(always)]
        |_| {
            let mut start = 0;
            while start < half && is_run(values, start, ascends) & is_run(values, half + start, ascends) {
                start += BATCH;
            }
            start == half
        },
    );
    halves_ascend && values[2 * half..].is_sorted_by(|&value, &next| ascends(value, next))
}

/// In order of key, infinities and NaNs come at the ends, so of `ordered` values only those need a look.
pub(crate) fn has_finite_ends<T: Keyed>(ordered: &[T]) -> bool {
    ordered.first().into_iter().chain(ordered.last()).all(|end| end.is_finite())
}

pub(crate) fn is_finite_and_ascending<T: Keyed>(values: &[T]) -> bool {
    is_ascending(values) && has_finite_ends(values)
}

/// Sorts indices by `key`, then by themselves. The key is dynamic so that every use, none of them
/// hot, shares one copy of the sort's code.
pub(crate) fn sort_indices(indices: &mut [usize], key: &dyn Fn(usize) -> i128) {
    indices.sort_unstable_by_key(|&index| (key(index), index));
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The lengths cover no batch, several, and every remainder.
    #[test]
    fn a_descent_is_noticed_wherever_it_is() {
        for length in 0..7 * BATCH {
            let ascending: Vec<usize> = (0..length).collect();
            assert!(is_ascending(&ascending) && ascending_length(&ascending) == length);
            for descent in 1..length {
                let mut values = ascending.clone();
                values.swap(descent - 1, descent);
                assert!(!is_ascending(&values), "{descent} of {length}");
                assert_eq!(ascending_length(&values), descent);
            }
        }
    }
}
