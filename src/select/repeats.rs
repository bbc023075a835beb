//! The choice at a gap of zero, where equal points must be taken together.

use super::Shares;
use crate::coordinate::Point;
use crate::course::Course;
use crate::error::Result;
use crate::gallop;
use crate::platform::memory;

/// Fills `chosen` up to `p` positions. Runs of equal points share the rest by what they have to
/// spare, and each gives its earliest.
pub(crate) fn with_repeats<T: Point>(course: &Course<T>, chosen: &[usize], p: usize) -> Result<Vec<usize>> {
    let mut picks = memory::with_capacity(p.max(chosen.len()))?;
    let mut shares = Shares::new(p.saturating_sub(chosen.len()), course.points.len() - chosen.len());
    let mut later = chosen;
    for group in course.groups() {
        let mut start = group.start;
        while start < group.end {
            let end = gallop::past_equal(&course.points[..group.end], start);
            let mut taken;
            (taken, later) = later.split_at(gallop::forward(0..later.len(), |i| later[i] < end));
            let mut extra = shares.take((end - start).saturating_sub(taken.len()));
            while extra > 0 {
                match taken {
                    [first, rest @ ..] if *first == start => taken = rest,
                    _ => extra -= 1,
                }
                memory::push(&mut picks, start)?;
                start += 1;
            }
            taken.iter().try_for_each(|&at| memory::push(&mut picks, at))?;
            start = end;
        }
    }
    Ok(picks)
}
