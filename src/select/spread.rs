//! Spreads the slack within one stretch.
//!
//! The sieve relies on two things here: the result depends only on the greedy picks, the ends and
//! the point after each pick that was moved; and it is defined by coordinates alone.

use super::division::Division;
use crate::coordinate::{Distance, Point};
use crate::course::Stretch;
use crate::gallop;
use crate::platform::simd;

/// Aims are worked out this many at a time, so that they overlap instead of waiting on each pick.
const BATCH: usize = 32;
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
    if wanted == 0 || surplus == 0 && wanted <= 2 && picks[wanted - 1] == end - 1 {
        return wanted;
    }
    let division = Division::new(&points[..end], stretch.neighbours, gap, picks, wanted);
    // With no surplus, only the length left over is slack, and each pick moves less than the one after.
    let fades = surplus == 0 && !division.is_rounded_grid;
    let (mut aims, mut following, mut past) = ([0; BATCH], None, wanted);
    while past > 0 {
        let first = past.saturating_sub(if fades { 1 } else { BATCH });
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
            if fades && pick == greedy {
                return rank;
            }
        }
        past = first;
    }
    picks.copy_within(surplus.., 0);
    0
}
