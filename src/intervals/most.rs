//! The most intervals: of those that are clear of the last one kept, keep the first to end.

use super::candidates::Candidates;
use crate::coordinate::Point;
use crate::error::Result;

/// Gives each kept position to `keep`, in order. There is at least one candidate.
///
/// Once an interval is clear of the best so far, none from there on can end sooner, so the best is kept.
pub(super) fn choose<T: Point>(
    candidates: Candidates<T>,
    mut keep: impl FnMut(usize) -> Result<()>,
) -> Result<()> {
    let mut first_to_end = 0;
    for position in 1..candidates.len() {
        if candidates.are_clear(first_to_end, position) {
            keep(first_to_end)?;
            first_to_end = position;
        } else if candidates.ends[position] < candidates.ends[first_to_end] {
            first_to_end = position;
        }
    }
    keep(first_to_end)
}
