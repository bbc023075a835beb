//! Reduces a circle to a line, by choosing the arc to use.
//!
//! Rounding is monotone, so points that keep the gap as neighbours on the line keep it on the
//! circle too, if the outermost pair that counts keeps it the other way round. Nothing here relies
//! on more than that, which is why it is exact in floating point.

use std::ops::Range;

use super::{Course, Workspace};
use crate::coordinate::{Distance, Point};
use crate::error::Result;
use crate::gallop;
use crate::platform::memory;
use crate::walk::Tally;

pub(super) struct Circle<'a, T> {
    pub(super) course: &'a Course<'a, T>,
    pub(super) period: Distance,
    pub(super) gap: Distance,
    /// Room for more picks than this is not looked for.
    pub(super) limit: usize,
}

impl<T: Point> Circle<'_, T> {
    /// The range of `group` that, taken as a line, holds the most picks with none too close across the seam.
    pub(super) fn arc(
        &self,
        group: Range<usize>,
        required: &[usize],
        work: &mut Workspace<T>,
        trims: &mut Tally,
    ) -> Result<Range<usize>> {
        work.lap.clear();
        match (required.first(), required.last()) {
            (Some(&first), Some(&last)) => self.anchored_arc(group, first, last, work, trims),
            _ => self.free_arc(group, work, trims),
        }
    }

    /// Whether two points are far enough apart the other way round.
    #[inline(always)]
    fn clears_seam(&self, lower: usize, higher: usize, tally: &mut Tally) -> bool {
        tally.clears(T::way_round(self.period, self.course.distance(lower, higher)), self.gap)
    }

    /// The end of the longest arc from `start`, up to `end`.
    fn reach(&self, start: usize, end: usize, trims: &mut Tally) -> usize {
        gallop::backward(start + 1..end, |i| self.clears_seam(start, i, trims))
    }

    /// Tries every start that could fit one more pick than the best so far.
    ///
    /// Where that pick comes too close to the start, so it does for each start up to the first one
    /// that clears it, since picks only move on with the start. Each lap updates the last in place,
    /// and stops where they rejoin, so all laps together pass each point about once.
    fn free_arc(
        &self,
        group: Range<usize>,
        work: &mut Workspace<T>,
        trims: &mut Tally,
    ) -> Result<Range<usize>> {
        let lap = &mut work.lap;
        let mut tried = work.walker.list(group.clone(), self.gap, self.limit, lap)?;
        let (mut best, mut best_start) = (1, group.start);
        while best < lap.len() {
            let fitting = gallop::forward(best..lap.len(), |k| self.clears_seam(lap[0], lap[k], &mut tried));
            if fitting > best {
                (best, best_start) = (fitting, lap[0]);
                continue;
            }
            let blocked = lap[best];
            lap[0] = gallop::forward(lap[0] + 1..blocked, |i| !self.clears_seam(i, blocked, &mut tried));
            for k in 1..lap.len() {
                let (from, old) = (lap[k - 1], lap[k]);
                lap[k] = gallop::forward(old.max(from + 1)..group.end, |i| {
                    !tried.clears(self.course.distance(from, i), self.gap)
                });
                if lap[k] == group.end {
                    lap.truncate(k);
                    break;
                } else if lap[k] == old {
                    break;
                }
            }
        }
        // What the other laps accepted has no bearing on this arc; what they refused rules out a better one.
        trims.refused = trims.refused.max(tried.refused);
        Ok(best_start..self.reach(best_start, group.end, trims))
    }

    /// With required points from `first` to `last`, only the stretches before and after them
    /// compete for the seam. Both are packed away from it, and then give up their outermost picks.
    fn anchored_arc(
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

        let picks = &mut work.lap;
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
