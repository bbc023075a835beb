//! The *reach* of a point: how many positions on lies the first point that may be picked after it.

use crate::base::step::Step;
use crate::coordinate::{Distance, Point};
use crate::platform::simd::{self, Simd};
use crate::solver::greedy::SteadyStride;

/// This many points look for their successors side by side, in one window of the next size. On random
/// points the successors move on by about one position each, and leave the window once in 100 times.
const BATCH: usize = 4;
const WINDOW: usize = 16;
/// On steady points the reach seldom changes, so a run of this many is first tried with the last one.
const RUN: usize = 64;

/// Writes the reach of each of the `points` of a segment. It is at least 1, and ends with the segment.
#[inline(never)]
pub(super) fn fill<T: Point>(points: &[T], gap: Distance, reaches: &mut [u32]) {
    debug_assert!(points.len() == reaches.len() && u32::try_from(points.len()).is_ok());
    simd::vectorized(
        #[inline(always)]
        |simd| {
            // Invariant: no later point has a successor before this.
            let mut earliest = 0;
            let mut likely_reach = None;
            for (number, run) in reaches.chunks_mut(RUN).enumerate() {
                let first = number * RUN;
                let successors = |reach: usize| first + reach..first + reach + RUN;
                let steady =
                    likely_reach.map(|reach| SteadyStride::measure(points, successors(reach), reach));
                if let Some(reach) = steady.and_then(|steady| steady.stride_at(gap)) {
                    run.fill(reach as u32);
                    earliest = successors(reach).end - 1;
                } else {
                    earliest = search(simd, points, first, earliest, gap, run);
                    let last = run[run.len() - 1];
                    likely_reach = (run[0] == last && run[run.len() / 2] == last).then_some(last as usize);
                }
            }
        },
    );
}

/// Writes the reaches of the points from `first` on, and returns the successor of the last of them.
#[inline(always)]
fn search<T: Point>(
    simd: Simd,
    points: &[T],
    first: usize,
    mut earliest: usize,
    gap: Distance,
    reaches: &mut [u32],
) -> usize {
    for (number, batch) in reaches.chunks_mut(BATCH).enumerate() {
        let batch_earliest = earliest;
        for (position, reach) in (first + number * BATCH..).zip(batch) {
            let start = batch_earliest.max(position + 1);
            earliest = Step { points, start, from: points[position], gap }.find::<WINDOW>(simd, start);
            *reach = (earliest - position) as u32;
        }
    }
    earliest
}
