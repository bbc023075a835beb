//! Chooses the points, once the gap is known.
//!
//! Every choice is defined by coordinates, never by how the gap was found or by ranks in the
//! input, so all algorithms and strategies agree on it. All results are ascending positions.

mod division;
mod heaviest;
mod repeats;
mod spread;

pub(crate) use heaviest::heaviest;
pub(crate) use repeats::with_repeats;
pub(crate) use spread::spread;

use crate::coordinate::{Distance, Point};
use crate::course::{Course, Workspace};
use crate::error::Result;
use crate::platform::memory;

/// The required points, and the earliest free points that keep `gap > 0`: up to `limit >= 1` in
/// each stretch.
pub(crate) fn earliest<T: Point>(
    course: &Course<T>,
    gap: Distance,
    limit: usize,
    work: &mut Workspace<T>,
) -> Result<Vec<usize>> {
    let mut picks = Vec::new();
    course.for_each_stretch(&course.whole(), gap, limit, work, |walker, stretch| {
        walker.list(stretch.range, gap, limit, &mut picks).map(drop)
    })?;
    merge_in(picks, course.required)
}

/// The required points, and `wanted` free ones out of the `room` that `gap > 0` leaves. Stretches
/// share them by their own room, and each spreads its share.
pub(crate) fn shared<T: Point>(
    course: &Course<T>,
    gap: Distance,
    wanted: usize,
    room: usize,
    work: &mut Workspace<T>,
) -> Result<Vec<usize>> {
    let mut picks =
        memory::with_capacity((room.max(wanted) + course.required.len() + 1).min(course.points.len()))?;
    let mut shares = Shares::new(wanted, room);
    course.for_each_stretch(&course.whole(), gap, usize::MAX, work, |walker, stretch| {
        let start = picks.len();
        let share = shares.take(walker.list(stretch.range.clone(), gap, usize::MAX, &mut picks)?.count);
        spread(course.points, &stretch, gap, &mut picks[start..], share);
        picks.truncate(start + share);
        Ok(())
    })?;
    merge_in(picks, course.required)
}

/// Deals out `wanted` items among places that have `room` for them in all, in proportion.
struct Shares {
    wanted: u128,
    room: u128,
    /// What rounding has held back so far, in units of `1 / room`.
    carried: u128,
}

impl Shares {
    fn new(wanted: usize, room: usize) -> Self {
        Self { wanted: wanted.min(room) as u128, room: room.max(1) as u128, carried: room as u128 / 2 }
    }

    /// The share of the next place, which is at most its `room`.
    fn take(&mut self, room: usize) -> usize {
        if self.wanted == self.room {
            return room;
        }
        let due = self.carried + self.wanted * room as u128;
        let share = due / self.room;
        self.carried = due - share * self.room;
        share as usize
    }
}

/// Merges two ascending lists, from the back so that `picks` can grow in place.
fn merge_in(mut picks: Vec<usize>, required: &[usize]) -> Result<Vec<usize>> {
    let (mut free, mut fixed) = (picks.len(), required.len());
    memory::reserve_exact(&mut picks, fixed)?;
    picks.resize(free + fixed, 0);
    while free > 0 && fixed > 0 {
        let free_is_later = picks[free - 1] > required[fixed - 1];
        picks[free + fixed - 1] = picks[free - 1].max(required[fixed - 1]);
        free -= usize::from(free_is_later);
        fixed -= usize::from(!free_is_later);
    }
    picks[..fixed].copy_from_slice(&required[..fixed]);
    Ok(picks)
}
