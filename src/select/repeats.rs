//! The choice at a gap of zero, where equal points must be taken together.

use super::Shares;
use crate::coordinate::Point;
use crate::course::Course;
use crate::error::Result;
use crate::gallop;
use crate::platform::memory;

/// Fills `picks` up to `p` positions. Runs of equal points share the rest by what they have to
/// spare, and each gives its earliest.
pub(crate) fn with_repeats<T: Point>(
    course: &Course<T>,
    mut picks: Vec<usize>,
    p: usize,
) -> Result<Vec<usize>> {
    if course.period.is_some() {
        // Two values that are a period apart are one place, so one of them has no pick yet.
        picks = add_from_runs(course, picks, p, &mut |taken, _| usize::from(taken == 0))?;
    }
    let mut shares =
        Shares::new(p.saturating_sub(picks.len()), course.points.len().saturating_sub(picks.len()));
    add_from_runs(course, picks, p, &mut |_, spare| shares.take(spare))
}

/// Adds `quota(taken, spare)` points from each run of equal ones, up to `p` in all.
fn add_from_runs<T: Point>(
    course: &Course<T>,
    mut picks: Vec<usize>,
    p: usize,
    quota: &mut dyn FnMut(usize, usize) -> usize,
) -> Result<Vec<usize>> {
    let (chosen, missing) = (picks.len(), p.saturating_sub(picks.len()));
    // The chosen positions wait at the back, from `unread` on, while the result grows from the front.
    memory::reserve_exact(&mut picks, missing)?;
    picks.resize(chosen + missing, 0);
    picks.copy_within(..chosen, missing);
    let (mut written, mut unread) = (0, missing);
    for group in course.groups() {
        let mut at = group.start;
        while at < group.end {
            let end = gallop::past_equal(&course.points[..group.end], at);
            let past_taken = gallop::forward(unread..picks.len(), |i| picks[i] < end);
            let taken = past_taken - unread;
            let mut extra = quota(taken, (end - at).saturating_sub(taken)).min(unread - written);
            while extra > 0 && at < end {
                if picks.get(unread) == Some(&at) {
                    unread += 1
                } else {
                    extra -= 1
                }
                picks[written] = at;
                (written, at) = (written + 1, at + 1);
            }
            while unread < past_taken {
                picks[written] = picks[unread];
                (written, unread) = (written + 1, unread + 1);
            }
            at = end;
        }
    }
    picks.truncate(written);
    Ok(picks)
}
