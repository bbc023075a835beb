//! The greedy walk: take the first point, then each earliest point that is `gap` further on.
//! No choice holds more points, so its count decides whether a gap is feasible.
//!
//! A search makes many walks at nearly the same gap, and they share most of their picks. So a
//! walker remembers its last walk: as a [`trail`] where picks are few, and as [`legs`] otherwise.

mod legs;
mod pace;
mod step;
mod tally;
mod trail;

use std::ops::Range;

use legs::Legs;
use pace::Pace;
pub(crate) use tally::Tally;
use trail::Trail;

use crate::coordinate::{Distance, Point};
use crate::error::Result;
use crate::platform::{memory, threads};

/// A range this short is scanned point by point.
const SHORT: usize = 24;
/// With more picks than this, a trail outgrows the cache.
const LONGEST_TRAIL: usize = 1 << 15;

pub(crate) struct Walker<'a, T> {
    points: &'a [T],
    threads: usize,
    /// About how many picks the walks will make in all; 0 where there will be too few walks to remember any.
    picks: usize,
    legs: Legs,
    trail: Option<Trail<T>>,
    /// About how many steps the next walk will not be able to skip.
    fresh_steps: usize,
    last_pick: usize,
}

impl<'a, T: Point> Walker<'a, T> {
    pub(crate) fn new(points: &'a [T], threads: usize) -> Self {
        Self { points, threads, picks: 0, legs: Legs::NONE, trail: None, fresh_steps: 0, last_pick: 0 }
    }

    /// Says that many walks are to come, of about this many picks in all.
    pub(crate) fn expect(&mut self, picks: usize) {
        (self.picks, self.fresh_steps) = (picks, picks);
    }

    fn keeps_trail(&self) -> bool {
        (1..=LONGEST_TRAIL).contains(&self.picks)
    }

    /// A first guess at how many points a step passes.
    fn stride(&self) -> usize {
        self.points.len().checked_div(self.picks).unwrap_or(1)
    }

    /// About how many of the expected picks fall in `range`.
    pub(crate) fn picks_in(&self, range: &Range<usize>) -> usize {
        if self.picks == 0 { 0 } else { range.len() / self.stride().max(1) }
    }

    /// The last pick of the latest count.
    pub(crate) fn last_pick(&self) -> usize {
        self.last_pick
    }

    /// Counts the picks in `range`, which is not empty. It may stop once it has `limit >= 1`.
    #[inline]
    pub(crate) fn count(&mut self, range: Range<usize>, gap: Distance, limit: usize) -> Result<Tally> {
        if range.len() <= SHORT {
            Ok(self.scan(range, gap, |_, _| ()))
        } else {
            self.count_long(range, gap, limit)
        }
    }

    fn count_long(&mut self, range: Range<usize>, gap: Distance, limit: usize) -> Result<Tally> {
        let is_whole = range.len() == self.points.len();
        if is_whole && self.keeps_trail() {
            return self.follow_trail(gap, limit);
        } else if self.picks > 0 {
            self.legs.fit(self.points.len(), self.stride())?;
        }
        let parts = threads::worthwhile(self.threads, 2 * self.fresh_steps);
        let scouted =
            if is_whole && parts > 1 { self.legs.scout(self.points, gap, limit, parts)? } else { 0 };
        let walked = self.legs.walk(self.points, range, gap, limit);
        (self.last_pick, self.fresh_steps) = (walked.last_pick, scouted + walked.fresh_steps);
        Ok(walked.tally)
    }

    fn follow_trail(&mut self, gap: Distance, limit: usize) -> Result<Tally> {
        let tally = match &mut self.trail {
            Some(trail) => trail.walk(self.points, gap, limit)?,
            None => {
                let mut picks = memory::with_capacity(self.picks + 2)?;
                let tally = self.list_afresh(0..self.points.len(), gap, limit, &mut picks)?;
                self.trail = Some(Trail::new(self.points, &picks)?);
                tally
            }
        };
        self.last_pick = self.trail.iter().flat_map(Trail::picks).next_back().unwrap_or(0);
        Ok(tally)
    }

    /// Appends the picks in `range`, which is not empty, up to `limit >= 1` of them.
    #[inline]
    pub(crate) fn list(
        &mut self,
        range: Range<usize>,
        gap: Distance,
        limit: usize,
        picks: &mut Vec<usize>,
    ) -> Result<Tally> {
        if range.len() > SHORT.min(limit) {
            return self.list_long(range, gap, limit, picks);
        }
        let mut found = [0; SHORT];
        let tally = self.scan(range, gap, |rank, at| found[rank] = at);
        memory::reserve_within(picks, tally.count, self.points.len())?;
        picks.extend_from_slice(&found[..tally.count]);
        Ok(tally)
    }

    fn list_long(
        &mut self,
        range: Range<usize>,
        gap: Distance,
        limit: usize,
        picks: &mut Vec<usize>,
    ) -> Result<Tally> {
        let (is_whole, parts) =
            (range.len() == self.points.len(), threads::worthwhile(self.threads, 2 * self.picks));
        if is_whole && self.keeps_trail() {
            let tally = self.follow_trail(gap, limit)?;
            memory::reserve(picks, tally.count)?;
            picks.extend(self.trail.iter().flat_map(Trail::picks));
            Ok(tally)
        } else if is_whole && parts > 1 && limit == usize::MAX && picks.is_empty() {
            self.legs.fit(self.points.len(), self.stride())?;
            self.legs.list(self.points, gap, parts, picks)
        } else {
            self.list_afresh(range, gap, limit, picks)
        }
    }

    fn list_afresh(
        &self,
        range: Range<usize>,
        gap: Distance,
        limit: usize,
        picks: &mut Vec<usize>,
    ) -> Result<Tally> {
        const BATCH: usize = 1 << 10;
        memory::reserve_within(picks, 1, self.points.len())?;
        picks.push(range.start);
        let mut pace = Pace::new(&self.points[..range.end], range.start, gap, self.stride());
        let (mut total, limit) = (Tally { count: 1, ..Tally::EMPTY }, limit.min(range.len()));
        while total.count < limit {
            memory::reserve_within(picks, 1, self.points.len())?;
            let (listed, batch) =
                (picks.len(), (picks.capacity() - picks.len()).min(limit - total.count).min(BATCH));
            picks.resize(listed + batch, 0);
            let tally = pace.fill(&mut picks[listed..]);
            picks.truncate(listed + tally.count);
            total.add(tally);
            if tally.count < batch {
                break;
            }
        }
        Ok(total)
    }

    /// Walks without branching on the points. Each point is offered as the pick of some rank, and
    /// the last offer for a rank below the count is the true one.
    #[inline(always)]
    fn scan(&mut self, range: Range<usize>, gap: Distance, mut offer: impl FnMut(usize, usize)) -> Tally {
        let mut tally = Tally { count: 1, ..Tally::EMPTY };
        let (mut last, mut from) = (range.start, self.points[range.start]);
        offer(0, last);
        for (at, &point) in range.clone().zip(&self.points[range]).skip(1) {
            offer(tally.count, at);
            let picked = tally.clears(from.distance_to(point), gap);
            tally.count += usize::from(picked);
            (last, from) = std::hint::select_unpredictable(picked, (at, point), (last, from));
        }
        self.last_pick = last;
        tally
    }
}
