//! Spreads the slack within one stretch.
//!
//! The greedy picks measure the stretch's room. Each final pick aims at its even share of that
//! room: a fractional rank among the greedy picks, moved on by its share of the length left over
//! after the last of them. On an even grid, that is an equal division of the stretch.

use std::ops::Range;

use crate::coordinate::{Distance, Point};
use crate::course::Stretch;
use crate::gallop;
use crate::platform::simd::{self, Side, Simd};

/// Where picks are dense, one branch-free look at this many points settles a search.
const WINDOW: usize = 16;

/// Turns the greedy `picks` of `stretch` into `wanted` spread ones, in `picks[..wanted]`. Returns
/// how many at the front were left alone without a look at the points after them.
///
/// From the back, each pick is the last point up to its aim that keeps `gap` from the pick after.
/// The greedy pick of the same rank always qualifies, so there is always one.
#[inline]
pub(crate) fn spread<T: Point>(
    points: &[T],
    stretch: &Stretch,
    gap: Distance,
    picks: &mut [usize],
    wanted: usize,
) -> usize {
    if wanted == 0 || wanted == picks.len() && picks[wanted - 1] == stretch.range.end - 1 {
        return wanted;
    }
    simd::vectorized(
        #[inline(always)]
        move |simd| move_picks(simd, points, stretch, gap, picks, wanted),
    )
}

#[inline(always)]
fn move_picks<T: Point>(
    simd: Simd,
    points: &[T],
    stretch: &Stretch,
    gap: Distance,
    picks: &mut [usize],
    wanted: usize,
) -> usize {
    let (room, Range { start, end }) = (picks.len(), stretch.range.clone());
    let surplus = room - wanted;
    // A chosen neighbour takes part in the division, as one more pick.
    let [before, after] = stretch.neighbours.map(usize::from);
    let per_pick = 1.0 / (wanted - 1 + before + after).max(1) as f64;
    // Lengths are in gaps, so that subnormal ones are rounded only once.
    let unit = T::length(gap);
    let length = |lower: usize, higher: usize| T::length(points[lower].distance_to(points[higher])) / unit;
    let left_over = length(picks[room - 1], end - 1);
    // More than rounding can take from an aim that falls exactly on a point, and far less than a grid step.
    let nudge = room as f64 * f64::EPSILON * 16.0;

    let (mut following, mut untouched, mut unhindered) = (end, 0, 0);
    for rank in (0..wanted).rev() {
        let greedy = picks[rank];
        let last = if rank == 0 && before == 0 {
            greedy
        } else if rank == wanted - 1 && after == 0 {
            end - 1
        } else {
            let share = (rank + before) as i64 as f64 * per_pick;
            let skipped = surplus as f64 * share;
            let whole = (skipped as i64).min(surplus.saturating_sub(1) as i64);
            let fraction = skipped - whole as f64;
            let (base, ahead) = (picks[rank + whole as usize], picks[rank + whole as usize + surplus.min(1)]);
            let offset = fraction * length(base, ahead) + share * left_over + nudge;
            let stride = ahead - base;
            simd::prefetch(points, base.wrapping_sub(256 + 16 * stride), stride.min(128) + 1);
            let guess = base + (fraction * stride as isize as f64) as usize;
            let aimed = last_within(simd, &points[..end], base, guess, T::distance_within(offset * unit));
            // After a run of picks that reached their aims, as on a grid, this branch is predictable.
            let is_clear = || aimed < following && !points[aimed].is_near(points[following], gap);
            let last = if following == end || unhindered > 8 && is_clear() {
                aimed
            } else {
                last_clear(simd, points, start..aimed, following, gap).max(greedy)
            };
            unhindered = (unhindered + 1) * usize::from(last == aimed);
            last
        };
        following = gallop::first_equal(points, greedy, last);
        // The greedy picks that are still to be read lie before this slot.
        picks[rank + surplus] = following;
        if surplus == 0 && following == greedy {
            // The slack is used up: the picks before this one would move by less still.
            untouched = rank;
            break;
        }
    }
    if surplus > 0 {
        picks.copy_within(surplus.., 0);
    }
    untouched
}

/// The last point that is at most `reach` beyond the one at `base`.
#[inline(always)]
fn last_within<T: Point>(simd: Simd, points: &[T], base: usize, guess: usize, reach: Distance) -> usize {
    let (from, beyond) = (points[base], reach.saturating_add(1).min(T::UNLIMITED));
    match points[base + 1..].first_chunk::<WINDOW>().map(
        #[inline(always)]
        |window| simd.count_near(window, Side::Below(from), beyond),
    ) {
        Some(near @ ..WINDOW) => base + near,
        _ => gallop::boundary(base + 1..points.len(), guess + 1, |i| from.is_near(points[i], beyond)) - 1,
    }
}

/// The last point from `range.start` to `range.end`, inclusive, that is `gap` before the one at `following`.
#[inline(always)]
fn last_clear<T: Point>(
    simd: Simd,
    points: &[T],
    range: Range<usize>,
    following: usize,
    gap: Distance,
) -> usize {
    let (from, earlier) = (points[following], &points[range.start..following.max(range.start)]);
    match earlier.last_chunk::<WINDOW>().map(
        #[inline(always)]
        |window| simd.count_near(window, Side::Above(from), gap),
    ) {
        Some(near @ ..WINDOW) => range.end.min(following - 1 - near),
        _ => {
            gallop::backward(range.start + 1..following.min(range.end + 1), |i| !points[i].is_near(from, gap))
                - 1
        }
    }
}
