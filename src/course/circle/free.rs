//! The arc of a circle with no required point: greedy laps, from each start that could do better.

use std::ops::Range;

use super::{Circle, Laps};
use crate::coordinate::{Distance, Point};
use crate::course::Workspace;
use crate::error::Result;
use crate::gallop;
use crate::walk::{Tally, Walker};

/// A lap of more picks than this is long.
const LONG_LAP: usize = 1 << 12;

/// At `gap` or more, no lap that starts in `starts` fits `count` picks.
#[derive(Default)]
pub(super) struct RuledOut {
    starts: Range<usize>,
    count: usize,
    gap: Distance,
}

impl<T: Point> Circle<'_, T> {
    pub(super) fn free_arc(
        &self,
        group: Range<usize>,
        work: &mut Workspace<T>,
        trims: &mut Tally,
    ) -> Result<Range<usize>> {
        let mut tried = Tally::EMPTY;
        let start = if work.walker.picks_in(&group) > LONG_LAP {
            self.best_start_by_counts(group.clone(), &mut work.walker, &mut tried)?
        } else {
            self.best_start_by_picks(group.clone(), work, &mut tried)?
        };
        // What a lap accepted has no bearing on another's arc; what it refused rules out a better one.
        trims.refused = trims.refused.max(tried.refused);
        Ok(start..self.reach(start, group.end, trims))
    }

    /// No `count >= 2` picks do better than divide the period evenly. The margins cover rounding.
    fn ceiling(&self, count: usize) -> Distance {
        T::distance_within(T::length(self.period) / count as f64 * (1.0 + 8.0 * f64::EPSILON)) + 1
    }

    /// The next start worth a lap, after one from `start` found its pick `blocked` too close to it.
    /// Picks only move on with the start, so the starts in between would fare no better.
    #[inline(always)]
    fn next_start(&self, start: usize, blocked: usize, tried: &mut Tally) -> usize {
        gallop::forward(start + 1..blocked, |i| !self.clears_seam(i, blocked, tried))
    }

    /// The earliest start that fits the most picks. Long laps are few, and the walker remembers them well.
    fn best_start_by_counts(
        &self,
        group: Range<usize>,
        walker: &mut Walker<T>,
        tried: &mut Tally,
    ) -> Result<usize> {
        let (mut start, mut best, mut best_start) = (group.start, 0, group.start);
        loop {
            let end = self.reach(start, group.end, tried);
            let lap = walker.count(start..end, self.gap, self.limit)?;
            tried.add(lap);
            if lap.count > best {
                (best, best_start) = (lap.count, start);
            }
            let last = walker.last_pick();
            let blocked =
                gallop::forward(end..group.end, |i| !tried.clears(self.course.distance(last, i), self.gap));
            if blocked == group.end || best >= self.limit {
                return Ok(best_start);
            }
            start = self.next_start(start, blocked, tried);
        }
    }

    /// The same for short laps, which may be very many. Each moves the picks of the last on in
    /// place, and stops where they rejoin, so all laps together pass each point about once.
    fn best_start_by_picks(
        &self,
        group: Range<usize>,
        work: &mut Workspace<T>,
        tried: &mut Tally,
    ) -> Result<usize> {
        let Laps { picks: lap, made, ruled_out } = &mut work.laps;
        tried.add(work.walker.list(group.clone(), self.gap, self.limit, lap)?);
        let (mut best, mut best_start, mut ceiling) = (1, group.start, self.ceiling(2));
        while best < lap.len() {
            let fitting = gallop::forward(best..lap.len(), |k| self.clears_seam(lap[0], lap[k], tried));
            if fitting > best {
                (best, best_start, ceiling) = (fitting, lap[0], self.ceiling(fitting + 1));
                if best_start > group.start {
                    *ruled_out = RuledOut { starts: group.start..best_start, count: best, gap: self.gap };
                }
                continue;
            }
            if !tried.clears(ceiling, self.gap) {
                break;
            }
            *made += 1;
            lap[0] = self.next_start(lap[0], lap[best], tried);
            if ruled_out.starts.start == group.start
                && ruled_out.count == best + 1
                && ruled_out.gap <= self.gap
            {
                lap[0] = lap[0].max(ruled_out.starts.end);
                tried.refused = tried.refused.max(ruled_out.gap - 1);
            }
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
        Ok(best_start)
    }
}
