//! The *reach* of a point: how many positions on lies the first point that may be picked after it.

use crate::base::gallop;
use crate::coordinate::{Distance, Point};
use crate::platform::simd;

/// This many points look for their successors side by side, in one window of the next size. On random
/// points the successors move on by about one position each, and leave the window once in 400 times.
const BATCH: usize = 4;
const WINDOW: usize = 16;

/// Writes the reach of each of the `points` of a segment. It is at least 1, and ends with the segment.
#[inline(never)]
pub(super) fn fill<T: Point>(points: &[T], gap: Distance, reaches: &mut [u32]) {
    debug_assert!(points.len() == reaches.len() && u32::try_from(points.len()).is_ok());
    simd::vectorized(
        #[inline(always)]
        |simd| {
            // Invariant: no later point has a successor before this.
            let mut earliest = 0;
            for (number, batch) in reaches.chunks_mut(BATCH).enumerate() {
                let batch_earliest = earliest;
                for (position, reach) in (number * BATCH..).zip(batch) {
                    let from = points[position];
                    let start = batch_earliest.max(position + 1);
                    let window = points[start..].first_chunk::<WINDOW>();
                    let near = window.map_or(WINDOW, |window| simd.count_near(window, from, gap));
                    earliest = if near < WINDOW {
                        start + near
                    } else {
                        gallop::forward(start..points.len(), |i| from.is_near(points[i], gap))
                    };
                    *reach = (earliest - position) as u32;
                }
            }
        },
    );
}
