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
use crate::platform::memory::take_front;
use crate::platform::simd::{self, Simd};
use crate::solver::instance::Segment;

/// The most targets that one call finds.
pub(super) const MAX_BATCH: usize = 32;
/// Where picks are dense, a target is found by one branch-free count of this many points.
const WINDOW: usize = 16;
/// Targets are found from the back, and dense ones prefetch this far ahead: 8 kB.
const PREFETCH_POSITIONS: usize = 1024;
/// On a rounded grid the stride is steady, so sparse targets can prefetch too: this many strides ahead.
const PREFETCH_STRIDES: usize = 16;

/// A generous count of the roundings that go into a target, for each greedy pick that it may skip.
const ROUNDINGS_PER_PICK: f64 = 16.0;

/// A target lies just short of the distance `beyond` from the greedy pick at `base`.
#[derive(Clone, Copy, Default)]
struct Target {
    base: usize,
    beyond: Distance,
    /// Where to start the search for its position.
    guess: usize,
}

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
    /// On such a grid, the search for each target starts one mean stride before the one found last.
    mean_stride: usize,
    last_found: usize,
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
            mean_stride: segment.range.len() / steps.max(1),
            last_found: points.len(),
        }
    }

    /// Fills one or more `positions` with the last position up to each target, for the ranks from
    /// `first_rank` on. It reads no greedy pick beyond the last of those ranks plus the surplus.
    #[inline(always)]
    pub(super) fn find(
        &mut self,
        simd: Simd,
        greedy: &[usize],
        mut first_rank: usize,
        mut positions: &mut [usize],
    ) {
        // A pick at an end with no neighbour beyond it goes right to that end.
        if first_rank == 0 && !self.has_pick_before {
            take_front(&mut positions, 1)[0] = greedy[0];
            first_rank = 1;
        }
        if first_rank + positions.len() == self.wanted && !self.has_pick_after {
            let Some((last, others)) = positions.split_last_mut() else { return };
            *last = self.points.len() - 1;
            positions = others;
        }

        if self.is_rounded_grid {
            for (i, position) in positions.iter_mut().enumerate().rev() {
                *position = self.position_by_length(greedy[0], first_rank + i).max(greedy[first_rank + i]);
            }
            return;
        }

        // In a loop of their own, the divisions and the cache misses of many targets overlap.
        let mut targets = [Target::default(); MAX_BATCH];
        for (i, target) in targets[..positions.len()].iter_mut().enumerate().rev() {
            *target = self.target(greedy, first_rank + i);
        }
        for (position, &target) in positions.iter_mut().zip(&targets) {
            *position = self.position_of(simd, target);
        }
    }

    #[inline(always)]
    fn share(&self, rank: usize) -> f64 {
        to_float(rank + usize::from(self.has_pick_before)) * self.share_per_step
    }

    #[inline(always)]
    fn target(&self, greedy: &[usize], rank: usize) -> Target {
        // The skipped picks are a fractional number, so the target lies between `base` and `following`.
        let surplus = greedy.len() - self.wanted;
        let share = self.share(rank);
        let skipped = to_float(surplus) * share;
        let whole = (skipped as isize as usize).min(surplus.saturating_sub(1));
        let fraction = skipped - to_float(whole);
        let base = greedy[rank + whole];
        let following = greedy[rank + whole + surplus.min(1)];
        let step = self.points[base].length_to(self.points[following]) / self.gap_length;
        let beyond = self.just_beyond(fraction * step + share * self.left_over);

        let mut guess = base;
        if following - base > WINDOW {
            guess += (fraction * to_float(following - base)) as isize as usize;
            simd::prefetch(self.points, guess.wrapping_sub(WINDOW / 2), WINDOW + 1);
        } else {
            simd::prefetch(self.points, base.wrapping_sub(PREFETCH_POSITIONS), WINDOW);
        }
        Target { base, beyond, guess }
    }

    /// The last position up to the target.
    #[inline(always)]
    fn position_of(&self, simd: Simd, Target { base, beyond, guess }: Target) -> usize {
        let points = self.points;
        let from = points[base];
        if let Some(window) = points[base + 1..]
            .first_chunk::<WINDOW>()
            .filter(|_| guess == base && FastPath::TargetWindow.is_enabled())
        {
            let near = simd.count_near(window, from, beyond);
            if near < WINDOW {
                FastPath::TargetWindow.record();
                return base + near;
            }
        }
        gallop::boundary(base + 1..points.len(), guess + 1, |i| from.is_near(points[i], beyond)) - 1
    }

    /// The last position up to the share of `rank` of the way along the segment from `first`. A pick just
    /// outside an end adds one gap to that end.
    #[inline(always)]
    fn position_by_length(&mut self, first: usize, rank: usize) -> usize {
        let points = self.points;
        let before = f64::from(self.has_pick_before);
        let after = f64::from(self.has_pick_after);
        let length = points[first].length_to(points[points.len() - 1]) / self.gap_length;
        let beyond = self.just_beyond(self.share(rank) * (before + length + after) - before);
        let guess = self.last_found.saturating_sub(self.mean_stride);
        let ahead = self.mean_stride.wrapping_mul(PREFETCH_STRIDES).max(PREFETCH_POSITIONS);
        simd::prefetch(points, guess.wrapping_sub(ahead), 1);
        let is_before = |i: usize| points[first].is_near(points[i], beyond);
        self.last_found = gallop::boundary(first + 1..points.len(), guess, is_before);
        self.last_found - 1
    }

    /// The first distance that is more than `gaps` gaps.
    #[inline(always)]
    fn just_beyond(&self, gaps: f64) -> Distance {
        T::distance_within((gaps + self.epsilon) * self.gap_length).min(T::UNLIMITED - 1) + 1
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
