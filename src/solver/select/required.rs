//! Adds the required points to a list of free picks.

use crate::coordinate::Point;
use crate::error::Result;
use crate::platform::buffer::Buffer;
use crate::solver::instance::Instance;

/// Merges group by group from the back, so that `picks` can grow in place.
#[inline(never)]
pub(super) fn with_required<T: Point>(
    instance: &Instance<T>,
    mut picks: Buffer<usize>,
) -> Result<Buffer<usize>> {
    let required = instance.required;
    // How many of each list are still to be placed; together they end at the next slot to fill.
    let mut free_left = picks.len();
    let mut required_left = required.len();
    picks.grow_by(required_left)?;
    for group in instance.groups.iter().rev() {
        // The last of `list[..left]`, where it is in this group. `None` is less than any position.
        let last_of =
            |list: &[usize], left: usize| list[..left].last().copied().filter(|last| group.contains(last));
        while required_left > 0 {
            let last_free = last_of(&picks, free_left);
            let last_required = last_of(required, required_left);
            let Some(later) = last_free.max(last_required) else { break };
            picks[free_left + required_left - 1] = later;
            free_left -= usize::from(last_free > last_required);
            required_left -= usize::from(last_free <= last_required);
        }
    }
    Ok(picks)
}
