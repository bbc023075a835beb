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
    let (chosen, missing) = (picks.len(), p.saturating_sub(picks.len()));
    let mut shares = Shares::new(missing, course.points.len().saturating_sub(chosen));
    // The chosen positions wait at the back, from `unread` on, while the result grows from the front.
    memory::reserve_within(&mut picks, missing, 0)?;
    picks.resize(chosen + missing, 0);
    picks.copy_within(..chosen, missing);
    let (mut written, mut unread) = (0, missing);
    for group in course.groups() {
        let mut at = group.start;
        while at < group.end {
            let end = gallop::past_equal(&course.points[..group.end], at);
            let past_taken = gallop::forward(unread..picks.len(), |i| picks[i] < end);
            let mut extra = shares.take((end - at).saturating_sub(past_taken - unread)).min(unread - written);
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
