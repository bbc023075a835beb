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
use crate::walk::{Tally, Walker};

/// A lap of more picks than this is long.
const LONG_LAP: usize = 1 << 12;

/// What the walks round circles keep between them.
#[derive(Default)]
pub(super) struct Laps {
    /// The picks of the latest lap.
    picks: Vec<usize>,
    /// How many laps there have been.
    pub(super) made: usize,
    ruled_out: RuledOut,
}

/// At `gap` or more, no lap that starts in `starts` fits `count` picks.
#[derive(Default)]
struct RuledOut {
    starts: Range<usize>,
    count: usize,
    gap: Distance,
}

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
        work.laps.picks.clear();
        match (required.first(), required.last()) {
            (Some(&first), Some(&last)) => self.anchored_arc(group, first, last, work, trims),
            _ => {
                // What a lap accepts has no bearing on another's arc; what it refuses rules out a better one.
                let (is_long, mut tried) = (work.walker.picks_in(&group) > LONG_LAP, Tally::EMPTY);
                let start = if is_long {
                    self.best_start_by_counts(group.clone(), &mut work.walker, &mut tried)?
                } else {
                    self.best_start_by_picks(group.clone(), work, &mut tried)?
                };
                trims.refused = trims.refused.max(tried.refused);
                Ok(start..self.reach(start, group.end, trims))
            }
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
