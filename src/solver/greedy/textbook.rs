//! The greedy pass as a textbook has it: one look at each point.

use std::ops::Range;

use super::count::{GreedyCount, PassEnd};
use crate::coordinate::{Distance, Point};

/// Passes over `range`, which is not empty.
///
/// It has no branch that depends on the points, so it is the quickest way through a short range. For
/// that, each position is given to `offer` with the rank that it would have as a pick. The last
/// offer for each rank below the count is the true one.
#[inline(always)]
pub(super) fn scan<T: Point>(
    points: &[T],
    range: Range<usize>,
    gap: Distance,
    mut offer: impl FnMut(usize, usize),
) -> PassEnd {
    debug_assert!(!range.is_empty());
    let mut total = GreedyCount::FIRST_PICK;
    let mut last_pick = range.start;
    let mut last_point = points[last_pick];
    offer(0, last_pick);
    for (position, &point) in range.clone().zip(&points[range]).skip(1) {
        offer(total.count, position);
        let is_picked = total.accepts(last_point.distance_to(point), gap);
        total.count += usize::from(is_picked);
        last_pick = select(is_picked, position as u64, last_pick as u64) as usize;
        last_point = T::with_bits(select(is_picked, point.bits(), last_point.bits()));
    }
    PassEnd { total, last_pick }
}

/// An `if` in arithmetic, which the compiler does not turn into a branch.
#[inline(always)]
fn select(condition: bool, if_true: u64, if_false: u64) -> u64 {
    if_false ^ (if_true ^ if_false) & u64::from(condition).wrapping_neg()
}
