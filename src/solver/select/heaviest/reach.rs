//! The *reach* of a point: how many positions on lies the first point that may be picked after it.

use std::ops::Range;

use crate::base::fast_path::FastPath;
use crate::base::gallop;
use crate::coordinate::{Distance, Point};
use crate::platform::simd::{self, Simd};

/// This many points look for their successors side by side, in one window of the next size. On random
/// points the successors move on by about one position each, and leave the window once in 100 times.
const BATCH: usize = 4;
const WINDOW: usize = 16;
/// On steady points the reach seldom changes, so a run of this many is first tried with the last one.
const RUN: usize = 32;

/// Writes the reach of each of the `points` of a segment. It is at least 1, and ends with the segment.
#[inline(never)]
pub(super) fn fill<T: Point>(points: &[T], gap: Distance, reaches: &mut [u32]) {
    debug_assert!(points.len() == reaches.len() && u32::try_from(points.len()).is_ok());
    simd::vectorized(
        #[inline(always)]
        |simd| {
            // Invariant: no later point has a successor before this.
            let mut earliest = 0;
            let mut steady_reach = None;
            for (number, run) in reaches.chunks_mut(RUN).enumerate() {
                let positions = number * RUN..number * RUN + run.len();
                match steady_reach {
                    Some(reach) if all_have_reach(points, positions.clone(), reach, gap) => {
                        FastPath::SteadyReach.record();
                        run.fill(reach as u32);
                        earliest = positions.end - 1 + reach;
                    }
                    _ => {
                        earliest = search(simd, points, positions.start, earliest, gap, run);
                        let last = run[run.len() - 1];
                        let seems_steady = run[0] == last && run[run.len() / 2] == last;
                        steady_reach =
                            (seems_steady && FastPath::SteadyReach.is_enabled()).then_some(last as usize);
                    }
                }
            }
        },
    );
}

#[inline(always)]
fn all_have_reach<T: Point>(points: &[T], positions: Range<usize>, reach: usize, gap: Distance) -> bool {
    let Some(later) = points.get(positions.start + reach - 1..positions.end + reach) else { return false };
    let mut all = true;
    for ((&from, &before), &successor) in points[positions].iter().zip(later).zip(&later[1..]) {
        all &= from.is_near(before, gap) & !from.is_near(successor, gap);
    }
    all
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
            let from = points[position];
            let start = batch_earliest.max(position + 1);
            let near = match points[start..].first_chunk::<WINDOW>() {
                Some(window) => simd.count_near(window, from, gap),
                None => WINDOW,
            };
            earliest = if near < WINDOW {
                start + near
            } else {
                gallop::forward(start..points.len(), |i| from.is_near(points[i], gap))
            };
            *reach = (earliest - position) as u32;
        }
    }
    earliest
}
