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
use crate::platform::{memory, simd, threads};

/// A range this short is scanned point by point.
const SHORT: usize = 24;
/// With more picks than this, a trail outgrows the cache.
const LONGEST_TRAIL: usize = 1 << 15;

pub(crate) struct Walker<'a, T> {
    points: &'a [T],
    threads: usize,
    legs: Legs,
    /// Whether walks over all the points keep a trail. The first of them lays it.
    keeps_trail: bool,
    trail: Option<Trail<T>>,
    /// About how many steps the next walk over all the points will not be able to skip.
    fresh_steps: usize,
    last_pick: usize,
}

impl<'a, T: Point> Walker<'a, T> {
    pub(crate) fn new(points: &'a [T], threads: usize) -> Self {
        Self {
            points,
            threads,
            legs: Legs::NONE,
            keeps_trail: false,
            trail: None,
            fresh_steps: 0,
            last_pick: 0,
        }
    }

    /// Prepares for many walks of about `picks >= 1` picks in all.
    pub(crate) fn prepare(&mut self, picks: usize) -> Result<()> {
        (self.keeps_trail, self.fresh_steps) = (picks <= LONGEST_TRAIL, picks);
        self.legs.prepare(self.points.len(), picks)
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
        if is_whole && self.keeps_trail {
            return self.follow_trail(gap, limit);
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
                let mut picks = memory::with_capacity(self.fresh_steps + 2)?;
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
        memory::reserve(picks, tally.count)?;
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
        if range.len() < self.points.len() || !self.keeps_trail {
            return self.list_afresh(range, gap, limit, picks);
        }
        let tally = self.follow_trail(gap, limit)?;
        memory::reserve(picks, tally.count)?;
        picks.extend(self.trail.iter().flat_map(Trail::picks));
        Ok(tally)
    }

    #[inline(never)]
    fn list_afresh(
        &self,
        range: Range<usize>,
        gap: Distance,
        limit: usize,
        picks: &mut Vec<usize>,
    ) -> Result<Tally> {
        memory::push(picks, range.start)?;
        simd::vectorized(
            #[inline(always)]
            |simd| {
                let mut pace = Pace::new(&self.points[..range.end], range.start, gap, self.legs.stride);
                let mut total = Tally { count: 1, ..Tally::EMPTY };
                while total.count < limit.min(range.len()) {
                    memory::reserve(picks, 1)?;
                    let most = (picks.capacity() - picks.len()).min(limit - total.count);
                    let tally = pace.advance(simd, usize::MAX, most, |at| picks.push(at));
                    total.add(tally);
                    if tally.count < most {
                        break;
                    }
                }
                Ok(total)
            },
        )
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
