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
                if let Some(reach) = likely_reach.filter(|&reach| all_have_reach(points, first, reach, gap)) {
                    run.fill(reach as u32);
                    earliest = first + RUN - 1 + reach;
                } else {
                    earliest = search(simd, points, first, earliest, gap, run);
                    let last = run[run.len() - 1];
                    likely_reach = (run[0] == last && run[run.len() / 2] == last).then_some(last as usize);
                }
            }
        },
    );
}

/// Whether the whole run from `first` on has this `reach`.
#[inline(always)]
fn all_have_reach<T: Point>(points: &[T], first: usize, reach: usize, gap: Distance) -> bool {
    let successors = first + reach..first + reach + RUN;
    // The measure does not show that the first step could not end just before the successors.
    SteadyStride::measure(points, successors.clone(), reach).stride_at(gap).is_some()
        && points[first].is_near(points[successors.start - 1], gap)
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

#[cfg(test)]
mod tests {
    use super::*;

    /// A longer or a shorter step changes only the reaches just before it, which may be at either end of a run.
    #[test]
    fn one_uneven_step_is_noticed_wherever_it_is() {
        const N: usize = 4 * RUN;
        for gap in [5, 15, 35] {
            for extra in [-9, 10, 100] {
                for uneven in 1..N {
                    let points: Vec<i64> =
                        (0..N).map(|i| 10 * i as i64 + if i < uneven { 0 } else { extra }).collect();
                    let plain =
                        (0..N).map(|i| points[i..].partition_point(|&later| points[i].is_near(later, gap)));
                    let mut reaches = [0; N];
                    fill(&points, gap, &mut reaches);
                    assert!(
                        plain.eq(reaches.map(|reach| reach as usize)),
                        "gap {gap}, {extra} more at {uneven}"
                    );
                }
            }
        }
    }
}
