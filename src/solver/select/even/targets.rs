//! Where each pick of a segment would ideally lie.
//!
//! A segment has slack of two kinds: the *surplus* of greedy picks over those wanted, and the length
//! *left over* after the last greedy pick. The pick that is a share `s` of the way along the list
//! skips `s` of the surplus, and then moves on by `s` of the left-over length. For 4 picks of the
//! points 0 to 11, at a gap of 3:
//!
//! ```text
//!   greedy picks   0   3      6      9       no surplus, and a length of 2 left over
//!   share          0   1/3    2/3    1
//!   target         0   3.67   7.33   11      on an even grid, that is an equal division
//!   pick           0   3      7      11
//! ```
//!
//! The arithmetic here decides which indices callers get, so its order of operations is fixed.

use crate::base::fast_path::FastPath;
use crate::base::gallop;
use crate::coordinate::{Distance, Point};
use crate::platform::simd::{self, Simd};
use crate::solver::instance::Segment;

/// Where picks are dense, a target is found by one branch-free count of this many points.
const WINDOW: usize = 16;
/// Targets are found from the back. Each prefetches this many strides ahead, and this many positions more.
const PREFETCH_STRIDES: usize = 16;
const PREFETCH_POSITIONS: usize = 256;
/// Of a longer stride, most lines would never be read.
const MAX_PREFETCH_COUNT: usize = 128;

/// A generous count of the roundings that go into a target, for each greedy pick that it may skip.
const ROUNDINGS_PER_PICK: f64 = 16.0;

pub(super) struct EvenTargets<'a, T> {
    /// Up to the end of the segment.
    points: &'a [T],
    wanted: usize,
    /// A pick just outside the segment takes part in the division, as one more step.
    has_pick_before: bool,
    has_pick_after: bool,
    share_per_step: f64,
    /// Lengths are measured in gaps, so that subnormal ones are rounded only once.
    gap_length: f64,
    left_over: f64,
    /// More than rounding can take from a target that falls exactly on a point, and far less than a grid step.
    epsilon: f64,
    /// On a grid such as 0.1, 0.2, ..., rounding makes some greedy steps a whole grid step longer
    /// than the others. Ranks then mislead, and the targets divide the length instead.
    pub(super) is_rounded_grid: bool,
}

impl<'a, T: Point> EvenTargets<'a, T> {
    pub(super) fn new(
        points: &'a [T],
        segment: &Segment,
        gap: Distance,
        greedy: &[usize],
        wanted: usize,
    ) -> Self {
        debug_assert!((1..=greedy.len()).contains(&wanted));
        let Segment { has_pick_before, has_pick_after, .. } = *segment;
        let points = &points[..segment.range.end];
        let steps = wanted - 1 + usize::from(has_pick_before) + usize::from(has_pick_after);
        let gap_length = T::length(gap);
        Self {
            points,
            wanted,
            has_pick_before,
            has_pick_after,
            share_per_step: 1.0 / steps.max(1) as f64,
            gap_length,
            left_over: points[greedy[greedy.len() - 1]].length_to(points[points.len() - 1]) / gap_length,
            epsilon: greedy.len() as f64 * f64::EPSILON * ROUNDINGS_PER_PICK,
            is_rounded_grid: has_two_step_lengths(points, greedy, gap_length),
        }
    }

    /// The last position up to the target of the pick of this `rank`. It reads no greedy pick
    /// beyond `rank + surplus`.
    #[inline(always)]
    pub(super) fn position(&self, simd: Simd, greedy: &[usize], rank: usize) -> usize {
        let points = self.points;
        if rank == 0 && !self.has_pick_before {
            return greedy[0];
        } else if rank == self.wanted - 1 && !self.has_pick_after {
            return points.len() - 1;
        }

        // The skipped picks are a fractional number, so the target lies between `base` and `following`.
        let surplus = greedy.len() - self.wanted;
        let share = to_float(rank + usize::from(self.has_pick_before)) * self.share_per_step;
        let skipped = to_float(surplus) * share;
        let whole = (skipped as isize as usize).min(surplus.saturating_sub(1));
        let base = greedy[rank + whole];
        if self.is_rounded_grid {
            return self.position_by_length(greedy[0], share, base).max(greedy[rank]);
        }
        let following = greedy[rank + whole + surplus.min(1)];
        let fraction = skipped - to_float(whole);
        let from = points[base];
        let offset =
            fraction * (from.length_to(points[following]) / self.gap_length) + share * self.left_over;
        let beyond = self.just_beyond(offset);

        let stride = following - base;
        let later = base.wrapping_sub(stride.wrapping_mul(PREFETCH_STRIDES)).wrapping_sub(PREFETCH_POSITIONS);
        simd::prefetch(points, later, stride.min(MAX_PREFETCH_COUNT) + 1);
        if let Some(window) = points[base + 1..].first_chunk::<WINDOW>() {
            let near = simd.count_near(window, from, beyond);
            if near < WINDOW && FastPath::TargetWindow.is_enabled() {
                FastPath::TargetWindow.record();
                return base + near;
            }
        }
        let guess = base + (fraction * to_float(stride)) as usize;
        gallop::boundary(base + 1..points.len(), guess + 1, |i| from.is_near(points[i], beyond)) - 1
    }

    /// The last position up to `share` of the way along the segment from `first`. A pick just
    /// outside an end adds one gap to that end.
    fn position_by_length(&self, first: usize, share: f64, guess: usize) -> usize {
        let points = self.points;
        let before = f64::from(self.has_pick_before);
        let after = f64::from(self.has_pick_after);
        let length = points[first].length_to(points[points.len() - 1]) / self.gap_length;
        let beyond = self.just_beyond(share * (before + length + after) - before);
        gallop::boundary(first + 1..points.len(), guess, |i| points[first].is_near(points[i], beyond)) - 1
    }

    /// The first distance that is more than `gaps` gaps.
    #[inline(always)]
    fn just_beyond(&self, gaps: f64) -> Distance {
        T::distance_within((gaps + self.epsilon) * self.gap_length).saturating_add(1).min(T::UNLIMITED)
    }
}

/// A count of picks fits a signed integer, whose conversion is one instruction.
#[inline(always)]
fn to_float(count: usize) -> f64 {
    count as isize as f64
}

/// Whether each step of `picks` is either one gap long, or of one other length of up to two gaps,
/// and some are of that other length.
#[inline]
fn has_two_step_lengths<T: Point>(points: &[T], picks: &[usize], gap_length: f64) -> bool {
    /// In gaps: far more than rounding, and less than the step of a grid with strides up to 1,000.
    const SAME_LENGTH: f64 = 1e-3;
    let length = |lower: usize, higher: usize| points[lower].length_to(points[higher]) / gap_length;
    let total_excess = length(picks[0], picks[picks.len() - 1]) - (picks.len() - 1) as f64;
    if !(total_excess.is_finite() && total_excess > SAME_LENGTH) {
        return false;
    }
    let steps = picks.windows(2).map(|pair| length(pair[0], pair[1]));
    let mut long_steps = steps.filter(|&step| step > 1.0 + SAME_LENGTH);
    let is_short_enough = |step: f64| step < 2.0 + SAME_LENGTH;
    let Some(first) = long_steps.next() else { return false };
    is_short_enough(first)
        && long_steps.all(|step| is_short_enough(step) && (step - first).abs() < SAME_LENGTH)
}
