//! The arc of a circle that has required points.

use std::ops::Range;

use super::Circle;
use crate::coordinate::Point;
use crate::course::Workspace;
use crate::error::Result;
use crate::gallop;
use crate::platform::memory;
use crate::walk::Tally;

impl<T: Point> Circle<'_, T> {
    /// With required points from `first` to `last`, only the stretches before and after them
    /// compete for the seam. Both are packed away from it, and then give up their outermost picks.
    pub(super) fn anchored_arc(
        &self,
        group: Range<usize>,
        first: usize,
        last: usize,
        work: &mut Workspace<T>,
        trims: &mut Tally,
    ) -> Result<Range<usize>> {
        let start = gallop::forward(group.start..last, |i| !self.clears_seam(i, last, trims));
        let end = self.reach(first, group.end, trims);
        let head = self.course.between(None, Some(first), start..end, self.gap, trims);
        let tail = self.course.between(Some(last), None, start..end, self.gap, trims);
        if head.is_empty() || tail.is_empty() || self.clears_seam(start, end - 1, trims) {
            return Ok(start..end);
        }

        let picks = &mut work.laps.picks;
        let tail_tally = work.walker.list(tail, self.gap, self.limit, picks)?;
        trims.add(Tally { count: 0, ..tail_tally });
        let mut past = head.end;
        while past > head.start && picks.len() - tail_tally.count < self.limit {
            let pick = past - 1;
            memory::push(picks, pick)?;
            past =
                gallop::backward(head.start..pick, |i| trims.clears(self.course.distance(i, pick), self.gap));
        }

        let (tail_picks, head_picks) = picks.split_at(tail_tally.count);
        let (mut best, mut best_start) = (tail_picks.len(), None);
        for (dropped, &outermost) in head_picks.iter().rev().enumerate() {
            let fitting =
                gallop::backward(0..tail_picks.len(), |k| self.clears_seam(outermost, tail_picks[k], trims));
            if head_picks.len() - dropped + fitting > best {
                (best, best_start) = (head_picks.len() - dropped + fitting, Some(outermost));
            }
            if fitting == tail_picks.len() {
                break;
            }
        }
        Ok(match best_start {
            None => first..end,
            Some(start) => {
                gallop::first_equal(self.course.points, head.start, start)..self.reach(start, end, trims)
            }
        })
    }
}
