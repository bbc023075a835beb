//! Where each pick of a stretch would ideally lie.
//!
//! The greedy picks measure the stretch's room. Each final pick aims at its even share of that
//! room: a fractional rank among the greedy picks, moved on by its share of the length left over
//! after the last of them. On an even grid, that is an equal division of the stretch.

use crate::coordinate::{Distance, Point};
use crate::gallop;
use crate::platform::simd::{self, Simd};

/// Where picks are dense, one branch-free look at this many points finds an aim.
const WINDOW: usize = 16;

/// An even division of a stretch's room.
pub(super) struct Division<'a, T> {
    /// Up to the end of the stretch.
    points: &'a [T],
    wanted: usize,
    /// A chosen neighbour takes part in the division, as one more pick.
    neighbours: [bool; 2],
    per_pick: f64,
    /// Lengths are in gaps, so that subnormal ones are rounded only once.
    unit: f64,
    left_over: f64,
    /// More than rounding can take from an aim that falls exactly on a point, and far less than a grid step.
    nudge: f64,
    /// On a grid such as 0.1, 0.2, ..., rounding makes some greedy steps a whole grid step longer
    /// than the others. Ranks then mislead, and the aims divide the length instead.
    pub(super) is_rounded_grid: bool,
}

impl<'a, T: Point> Division<'a, T> {
    pub(super) fn new(
        points: &'a [T],
        neighbours: [bool; 2],
        gap: Distance,
        greedy: &[usize],
        wanted: usize,
    ) -> Self {
        let steps = wanted - 1 + usize::from(neighbours[0]) + usize::from(neighbours[1]);
        let (unit, last) = (T::length(gap), greedy[greedy.len() - 1]);
        let left_over = points[last].length_to(points[points.len() - 1]) / unit;
        let nudge = greedy.len() as f64 * f64::EPSILON * 16.0;
        let is_rounded_grid = has_two_step_lengths(points, greedy, unit);
        Self {
            points,
            wanted,
            neighbours,
            per_pick: 1.0 / steps.max(1) as f64,
            unit,
            left_over,
            nudge,
            is_rounded_grid,
        }
    }

    /// The last point up to the aim of the pick of this `rank`.
    #[inline(always)]
    pub(super) fn aim(&self, simd: Simd, greedy: &[usize], rank: usize) -> usize {
        let (points, [before, after]) = (self.points, self.neighbours);
        if rank == 0 && !before {
            return greedy[0];
        } else if rank == self.wanted - 1 && !after {
            return points.len() - 1;
        }
        let (surplus, share) =
            (greedy.len() - self.wanted, (rank + usize::from(before)) as f64 * self.per_pick);
        let skipped = surplus as f64 * share;
        let whole = (skipped as usize).min(surplus.saturating_sub(1));
        let (base, ahead) = (greedy[rank + whole], greedy[rank + whole + surplus.min(1)]);
        if self.is_rounded_grid {
            return self.by_length(greedy[0], share, base).max(greedy[rank]);
        }
        let (from, stride, fraction) = (points[base], ahead - base, skipped - whole as f64);
        let offset = fraction * (from.length_to(points[ahead]) / self.unit) + share * self.left_over;
        let beyond = self.just_beyond(offset);

        simd::prefetch(points, base.wrapping_sub(256 + 16 * stride), stride.min(128) + 1);
        if let Some(window) = points[base + 1..].first_chunk::<WINDOW>()
            && let near @ ..WINDOW = simd.count_near(window, from, beyond)
        {
            return base + near;
        }
        let guess = base + (fraction * stride as f64) as usize;
        gallop::boundary(base + 1..points.len(), guess + 1, |i| from.is_near(points[i], beyond)) - 1
    }

    /// The last point up to `share` of the way from the neighbour, or else the point at `first`, to the far end.
    fn by_length(&self, first: usize, share: f64, guess: usize) -> usize {
        let (points, [before, after]) = (self.points, self.neighbours.map(f64::from));
        let length = points[first].length_to(points[points.len() - 1]) / self.unit;
        let beyond = self.just_beyond(share * (before + length + after) - before);
        gallop::boundary(first + 1..points.len(), guess, |i| points[first].is_near(points[i], beyond)) - 1
    }

    /// The first distance that is more than `gaps` gaps.
    #[inline(always)]
    fn just_beyond(&self, gaps: f64) -> Distance {
        T::distance_within((gaps + self.nudge) * self.unit).saturating_add(1).min(T::UNLIMITED)
    }
}

/// Whether each step of `picks` is either one `gap` long, or of one other length of up to two, and some are.
#[inline]
fn has_two_step_lengths<T: Point>(points: &[T], picks: &[usize], gap: f64) -> bool {
    const TOLERANCE: f64 = 1e-3;
    let length = |lower: usize, higher: usize| points[lower].length_to(points[higher]) / gap;
    let excess = length(picks[0], picks[picks.len() - 1]) - (picks.len() - 1) as f64;
    let (steps, mut other) = (picks.windows(2).map(|pair| length(pair[0], pair[1])), None);
    excess.is_finite()
        && excess > TOLERANCE
        && steps
            .filter(|&step| step > 1.0 + TOLERANCE)
            .all(|step| step < 2.0 + TOLERANCE && (step - *other.get_or_insert(step)).abs() < TOLERANCE)
        && other.is_some()
}
