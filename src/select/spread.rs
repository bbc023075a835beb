//! Spreads the slack within one stretch.
//!
//! The greedy picks measure the stretch's room. Each final pick aims at its even share of that
//! room: a fractional rank among the greedy picks, moved on by its share of the length left over
//! after the last of them. On an even grid, that is an equal division of the stretch.

use crate::coordinate::{Distance, Point};
use crate::course::Stretch;
use crate::gallop;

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
    let (room, end) = (picks.len(), stretch.range.end);
    if wanted == 0 || wanted == room && picks[room - 1] == end - 1 {
        return wanted;
    }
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

    let (mut following, mut untouched) = (end, 0);
    for rank in (0..wanted).rev() {
        let greedy = picks[rank];
        let last = if rank == 0 && before == 0 {
            greedy
        } else if rank == wanted - 1 && after == 0 {
            end - 1
        } else {
            let share = (rank + before) as f64 * per_pick;
            let skipped = surplus as f64 * share;
            let whole = (skipped as usize).min(surplus.saturating_sub(1));
            let base = picks[rank + whole];
            let step = if surplus == 0 { 0.0 } else { length(base, picks[rank + whole + 1]) };
            let aim =
                T::distance_within(((skipped - whole as f64) * step + share * left_over + nudge) * unit);
            let qualifies = |i: usize| {
                (i <= base || points[base].distance_to(points[i]) <= aim)
                    && (following == end || points[i].distance_to(points[following]) >= gap)
            };
            gallop::boundary(greedy + 1..following, base + 1, qualifies) - 1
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
