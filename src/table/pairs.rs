//! Tests of each row against the one before it, in loops that the compiler can widen.

use super::Table;
use crate::base::bitmap::WORD;
use crate::base::slices::all_finite;
use crate::coordinate::Point;
use crate::platform::simd;

/// Sets the bit of each row from `first_row` on whose label differs from the one before.
#[inline(never)]
pub(super) fn mark_run_starts(labels: &[i32], first_row: usize, bitmap: &mut [u64]) {
    mark(labels, first_row, bitmap, |before, label| before != label);
}

/// Sets the bit of each row from `first_row` on that follows a *pause*: it is the gap after the row before it.
#[inline(never)]
pub(super) fn mark_pauses<T: Point>(table: Table<T>, first_row: usize, bitmap: &mut [u64]) {
    mark(table.points, first_row, bitmap, |before, point| !before.is_near(point, table.gap));
}

pub(super) struct RunOrder {
    /// The points are finite, and ascend within each run.
    pub(super) runs_ascend: bool,
    pub(super) labels_ascend: bool,
}

pub(super) fn check_runs<T: Point>(points: &[T], labels: &[i32]) -> RunOrder {
    simd::vectorized(
        #[inline(always)]
        |_| {
            let mut runs_ascend = all_finite(points);
            let mut labels_ascend = true;
            let pairs = points.iter().zip(&points[1..]).zip(labels.iter().zip(&labels[1..]));
            for ((point, next_point), (label, next_label)) in pairs {
                runs_ascend &= (label != next_label) | (point <= next_point);
                labels_ascend &= label <= next_label;
            }
            RunOrder { runs_ascend, labels_ascend }
        },
    )
}

/// Sets the bit of row 0, and of each row that passes `test` with the one before it.
#[inline(always)]
fn mark<V: Copy>(values: &[V], first_row: usize, bitmap: &mut [u64], test: impl Fn(V, V) -> bool) {
    simd::vectorized(
        #[inline(always)]
        move |_| {
            for (bits, start) in bitmap.iter_mut().zip((first_row..).step_by(WORD)) {
                let with_previous =
                    values.get(start.wrapping_sub(1)..).and_then(<[V]>::first_chunk::<{ WORD + 1 }>);
                let Some(word) = with_previous else {
                    for row in start..values.len().min(start + WORD) {
                        *bits |= u64::from(row == 0 || test(values[row - 1], values[row])) << (row - start);
                    }
                    continue;
                };
                // The compiler widens a half of 32 bits better than the whole.
                for half in [0, WORD / 2] {
                    let passed = |i: usize| u32::from(test(word[half + i], word[half + i + 1])) << i;
                    *bits |= u64::from((0..WORD / 2).fold(0, |bits, i| bits | passed(i))) << half;
                }
            }
        },
    );
}
