//! Spreads the slack within one stretch.
//!
//! The greedy picks measure the stretch's room. Each final pick aims at its even share of that
//! room: a fractional rank among the greedy picks, moved on by its share of the length left over
//! after the last of them. On an even grid, that is an equal division of the stretch.

use crate::coordinate::{Distance, Point};
use crate::course::Stretch;
use crate::gallop;
use crate::platform::simd::{self, Simd};

/// Aims are worked out this many at a time, so that they overlap instead of waiting on each pick.
const BATCH: usize = 32;
/// Where picks are dense, one branch-free look at this many points finds an aim.
const WINDOW: usize = 16;

/// Turns the greedy `picks` of `stretch` into `wanted` spread ones, in `picks[..wanted]`. Returns
/// how many at the front were left alone without a look at the points after them.
///
/// From the back, each pick is the last point up to its aim that keeps `gap` from the pick after.
/// The greedy pick of the same rank always qualifies, so there is always one.
pub(crate) fn spread<T: Point>(
    points: &[T],
    stretch: &Stretch,
    gap: Distance,
    picks: &mut [usize],
    wanted: usize,
) -> usize {
    let (end, surplus) = (stretch.range.end, picks.len() - wanted);
    if wanted == 0 || surplus == 0 && picks[wanted - 1] == end - 1 {
        return wanted;
    }
    let division = Division::new(&points[..end], stretch.neighbours, gap, picks, wanted);
    let (mut aims, mut following, mut past) = ([0; BATCH], None, wanted);
    while past > 0 {
        let first = past.saturating_sub(if surplus == 0 { 1 } else { BATCH });
        simd::vectorized(
            #[inline(always)]
            |simd| {
                for (aim, rank) in aims.iter_mut().zip((first..past).rev()) {
                    *aim = division.aim(simd, picks, rank);
                }
            },
        );
        for (&aim, rank) in aims.iter().zip((first..past).rev()) {
            let greedy = picks[rank];
            let last = following.map_or(aim, |following: usize| {
                let is_clear = |i: usize| !points[i].is_near(points[following], gap);
                gallop::backward(greedy + 1..following.min(aim + 1), is_clear) - 1
            });
            let pick = gallop::first_equal(points, greedy, last);
            // The greedy picks that are still to be read lie before this slot.
            (picks[rank + surplus], following) = (pick, Some(pick));
            if surplus == 0 && pick == greedy {
                // The slack is used up: the picks before this one would move by less still.
                return rank;
            }
        }
        past = first;
    }
    picks.copy_within(surplus.., 0);
    0
}

/// An even division of a stretch's room.
struct Division<'a, T> {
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
}

impl<'a, T: Point> Division<'a, T> {
    fn new(points: &'a [T], neighbours: [bool; 2], gap: Distance, greedy: &[usize], wanted: usize) -> Self {
        let steps = wanted - 1 + usize::from(neighbours[0]) + usize::from(neighbours[1]);
        let (unit, last) = (T::length(gap), greedy[greedy.len() - 1]);
        let left_over = points[last].length_to(points[points.len() - 1]) / unit;
        let nudge = greedy.len() as f64 * f64::EPSILON * 16.0;
        Self { points, wanted, neighbours, per_pick: 1.0 / steps.max(1) as f64, unit, left_over, nudge }
    }

    /// The last point up to the aim of the pick of this `rank`.
    #[inline(always)]
    fn aim(&self, simd: Simd, greedy: &[usize], rank: usize) -> usize {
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
        let (from, stride, fraction) = (points[base], ahead - base, skipped - whole as f64);
        let offset =
            fraction * (from.length_to(points[ahead]) / self.unit) + share * self.left_over + self.nudge;
        let beyond = T::distance_within(offset * self.unit).saturating_add(1).min(T::UNLIMITED);

        simd::prefetch(points, base.wrapping_sub(256 + 16 * stride), stride.min(128) + 1);
        if let Some(window) = points[base + 1..].first_chunk::<WINDOW>()
            && let near @ ..WINDOW = simd.count_near(window, from, beyond)
        {
            return base + near;
        }
        let guess = base + (fraction * stride as f64) as usize;
        gallop::boundary(base + 1..points.len(), guess + 1, |i| from.is_near(points[i], beyond)) - 1
    }
}
