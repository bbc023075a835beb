//! Blocks in which every step has the same stride, as timestamps from a steady clock give.
//!
//! On such points two passes that differ once never meet again, so a stored crossing rarely has the
//! right entry. But if each point is far enough from the one `stride` before it, and too near the
//! one `stride - 1` before it, then a pass from any entry is known by arithmetic alone.

use std::ops::Range;

use crate::base::sample;
use crate::coordinate::{Distance, Point};
use crate::platform::simd::{self, Simd};
use crate::solver::greedy::count::GreedyCount;

/// [`looks_steady`] reads this many runs, each of this many points. A run of random points passes
/// less than once in 100,000 times.
const SAMPLED_RUNS: usize = 16;
const RUN_LENGTH: usize = 16;
/// A run is steady where its longest spacing is at most this many times its shortest. With more
/// jitter, no block would have one stride.
const MAX_SPACING_RATIO: f64 = 2.5;
/// How many positions ahead to prefetch: 8 kB.
const PREFETCH_POSITIONS: usize = 1024;

/// Whether most of the points seem to be almost evenly spaced.
pub(crate) fn looks_steady<T: Point>(points: &[T]) -> bool {
    if points.len() < SAMPLED_RUNS * RUN_LENGTH {
        return false;
    }
    let is_steady = |&start: &usize| {
        let spacings = points[start..start + RUN_LENGTH].windows(2).map(|pair| pair[0].length_to(pair[1]));
        let shortest = spacings.clone().fold(f64::INFINITY, f64::min);
        shortest > 0.0 && spacings.fold(0.0, f64::max) <= MAX_SPACING_RATIO * shortest
    };
    sample::indices(points.len() - RUN_LENGTH, SAMPLED_RUNS).filter(is_steady).count() > SAMPLED_RUNS / 2
}

/// The gaps at which every step that lands in a block has one stride.
#[derive(Clone, Copy)]
pub(super) struct SteadyStride {
    /// 0 until a stride has been measured.
    stride: usize,
    /// With no picks: the shortest distance over `stride` positions, and the longest over one fewer.
    compared: GreedyCount,
}

impl SteadyStride {
    pub(super) const UNKNOWN: Self = Self { stride: 0, compared: GreedyCount::UNKNOWN };

    pub(super) fn stride(&self) -> usize {
        self.stride
    }

    #[inline(always)]
    pub(super) fn holds_at(&self, gap: Distance) -> bool {
        self.compared.holds_at(gap)
    }

    /// Measures the distances that end in `block`, unless it has them for this stride. Some may start
    /// in another group. No pass takes those, so they can only narrow the range of gaps.
    #[inline(never)]
    pub(super) fn measure<T: Point>(&mut self, points: &[T], block: Range<usize>, stride: usize) {
        debug_assert!(stride > 0);
        if stride == self.stride || block.start < stride {
            return;
        }
        simd::prefetch(points, block.start + PREFETCH_POSITIONS, block.len());
        let [min_accepted, max_rejected] =
            Simd::detect().stride_distances(&points[block.start - stride..block.end], stride);
        *self = Self { stride, compared: GreedyCount { count: 0, min_accepted, max_rejected } };
    }

    /// The last pick in `block` and the count, for a pass whose last pick before it was `entry`.
    #[inline(always)]
    pub(super) fn cross(
        &self,
        block: Range<usize>,
        entry: usize,
        gap: Distance,
    ) -> Option<(usize, GreedyCount)> {
        // The first step must land in the block, or it is not one of those that were measured.
        if !self.holds_at(gap) || entry + self.stride < block.start {
            return None;
        }
        let count = (block.end - 1 - entry) / self.stride;
        let total = GreedyCount { count, ..self.compared };
        Some((entry + count * self.stride, total))
    }
}
