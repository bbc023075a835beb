//! The greedy walk: take the first point, then each earliest point that is `gap` further on.
//! No choice holds more points, so its count decides whether a gap is feasible.
//!
//! A search makes many walks at nearly the same gap, and they share most of their picks. So the
//! points are cut into blocks, and each block remembers the last leg that was walked through it. A
//! walk that enters at the same point, with a gap for which the leg holds, skips to the leg's exit.

mod pace;
mod tally;

use std::ops::Range;

use pace::Pace;
pub(crate) use tally::Tally;

use crate::coordinate::{Distance, Point};
use crate::error::Result;
use crate::platform::{memory, simd};

/// A range this short is scanned point by point.
const SHORT: usize = 24;
/// Longer legs are cheaper to skip, but fewer of them still hold at the next gap.
const PICKS_PER_LEG: usize = 16;

/// The steps from a pick in one block to the first pick beyond that block.
#[derive(Clone, Copy)]
struct Leg {
    entry: usize,
    exit: usize,
    tally: Tally,
}

pub(crate) struct Walker<'a, T> {
    points: &'a [T],
    /// One for each block, or none.
    legs: Vec<Leg>,
    /// A block has `1 << block_bits` points.
    block_bits: u32,
    /// A first guess at how many points a step passes.
    stride: usize,
    /// The last pick of the latest walk.
    last: usize,
}

impl<'a, T: Point> Walker<'a, T> {
    /// A walker for single walks.
    pub(crate) fn new(points: &'a [T]) -> Self {
        Self { points, legs: Vec::new(), block_bits: usize::BITS - 1, stride: 1, last: 0 }
    }

    /// Prepares for many walks of about `picks` picks.
    pub(crate) fn remember_legs(&mut self, picks: usize) -> Result<()> {
        self.stride = (self.points.len() / picks.max(1)).max(1);
        if picks >= 4 * PICKS_PER_LEG {
            let block_bits = (self.stride * PICKS_PER_LEG).next_power_of_two().ilog2();
            if block_bits != self.block_bits {
                let unknown = Leg { entry: 0, exit: 0, tally: Tally::UNKNOWN };
                self.legs = Vec::new();
                self.legs = memory::collect((0..self.points.len() >> block_bits).map(|_| unknown))?;
                self.block_bits = block_bits;
            }
        }
        Ok(())
    }

    pub(crate) fn last_pick(&self) -> usize {
        self.last
    }

    /// Counts the picks in `range`, which is not empty. It may stop once it has `limit`.
    #[inline]
    pub(crate) fn count(&mut self, range: Range<usize>, gap: Distance, limit: usize) -> Tally {
        if range.len() <= SHORT {
            self.scan(range, gap, |_, _| ())
        } else {
            self.count_by_legs(range, gap, limit)
        }
    }

    fn count_by_legs(&mut self, range: Range<usize>, gap: Distance, limit: usize) -> Tally {
        simd::vectorized(
            #[inline(always)]
            |simd| {
                let mut pace = Pace::new(&self.points[..range.end], range.start, gap, self.stride);
                let mut total = Tally { count: 1, ..Tally::EMPTY };
                while total.count < limit {
                    let (entry, block) = (pace.at, pace.at >> self.block_bits);
                    match self.legs.get_mut(block) {
                        Some(leg)
                            if leg.entry == entry && leg.exit < range.end && leg.tally.holds_at(gap) =>
                        {
                            total.add(leg.tally);
                            pace.at = leg.exit;
                        }
                        slot => {
                            let stop = (block + 1) << self.block_bits;
                            let tally = pace.advance(simd, stop, limit - total.count, |_| ());
                            total.add(tally);
                            if pace.at < stop {
                                break;
                            } else if let Some(leg) = slot {
                                *leg = Leg { entry, exit: pace.at, tally };
                            }
                        }
                    }
                }
                self.last = pace.at;
                total
            },
        )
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
            return self.list_by_pace(range, gap, limit, picks);
        }
        let mut found = [0; SHORT];
        let tally = self.scan(range, gap, |rank, at| found[rank] = at);
        memory::reserve(picks, tally.count)?;
        picks.extend_from_slice(&found[..tally.count]);
        Ok(tally)
    }

    fn list_by_pace(
        &mut self,
        range: Range<usize>,
        gap: Distance,
        limit: usize,
        picks: &mut Vec<usize>,
    ) -> Result<Tally> {
        memory::push(picks, range.start)?;
        let mut pace = Pace::new(&self.points[..range.end], range.start, gap, self.stride);
        let mut total = Tally { count: 1, ..Tally::EMPTY };
        while total.count < limit.min(range.len()) {
            memory::reserve(picks, 1)?;
            let most = (picks.capacity() - picks.len()).min(limit - total.count);
            let tally = simd::vectorized(
                #[inline(always)]
                |simd| pace.advance(simd, usize::MAX, most, |at| picks.push(at)),
            );
            total.add(tally);
            if tally.count < most {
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
        self.last = last;
        tally
    }
}
