//! The arc of a circle with no required point.
//!
//! A *lap* is the greedy pass from some start, as far as its picks stay clear of that start across
//! the seam. The best arc is that of the earliest start whose lap has the most picks.
//!
//! Few starts need a lap. The first pick that does not fit is the *blocked* one. A later start can
//! only move each pick later, so it can fit that many picks only if it is itself clear of the
//! blocked one:
//!
//! ```text
//!   S x x N . . o . . . . o . . . . B | S x x N      S: start, B: blocked, too near S and each x
//!                                                    N: the next start worth a lap
//! ```

use std::ops::Range;

use super::laps::{Laps, RuledOut};
use super::seam::Seam;
use crate::base::fast_path::FastPath;
use crate::base::gallop;
use crate::coordinate::{Distance, Point, ROUNDING_MARGIN};
use crate::error::Result;
use crate::platform::buffer::Buffer;
use crate::solver::greedy::{Greedy, GreedyCount};

/// Where a lap has more picks than this, strides are short, so starts soon run out, and the block memo
/// makes each lap cheap. Shorter laps may be very many.
const MAX_SHORT_LAP: usize = 1 << 12;
/// The length of a lap is at first only expected. One that proves no longer than this is treated as short.
const MIN_LONG_LAP: usize = MAX_SHORT_LAP / 2;

pub(super) fn best_arc<T: Point>(
    seam: Seam<T>,
    group: Range<usize>,
    limit: usize,
    greedy: &mut Greedy<T>,
    laps: &mut Laps,
    compared: &mut GreedyCount,
) -> Result<Range<usize>> {
    let mut search = StartSearch { seam, group: group.clone(), limit, compared: GreedyCount::EMPTY };
    let start = if greedy.expected_picks_in(&group) > MAX_SHORT_LAP && FastPath::LongLaps.is_enabled() {
        FastPath::LongLaps.record();
        search.by_whole_laps(greedy, laps)?
    } else {
        search.by_moving_picks(greedy, laps)?
    };
    // A larger gap makes no other start better, so only what the laps rejected bounds the answer.
    compared.record_rejected(search.compared.max_rejected);
    Ok(start..seam.arc_end(start, group.end, compared))
}

/// Finds the earliest start whose lap has the most picks. Both methods give the same one.
struct StartSearch<'a, T> {
    seam: Seam<'a, T>,
    group: Range<usize>,
    limit: usize,
    compared: GreedyCount,
}

impl<T: Point> StartSearch<'_, T> {
    /// Counts each lap afresh.
    fn by_whole_laps(&mut self, greedy: &mut Greedy<T>, laps: &mut Laps) -> Result<usize> {
        let mut start = self.group.start;
        let mut best_start = start;
        let mut best_count = 0;
        // Invariant: no start before `start` has a lap of more than `best_count` picks.
        loop {
            let end = self.seam.arc_end(start, self.group.end, &mut self.compared);
            let lap = greedy.count(start..end, self.seam.gap, self.limit)?;
            self.compared.add(lap);
            if lap.count > best_count {
                best_count = lap.count;
                best_start = start;
            }
            // The last pick is exact unless the lap covers all the points, and then none is left to block.
            let blocked = self.next_pick(greedy.last_pick(), end);
            if blocked == self.group.end || best_count >= self.limit {
                return Ok(best_start);
            } else if best_count <= MIN_LONG_LAP {
                return self.by_moving_picks(greedy, laps);
            }
            start = self.seam.arc_start(start + 1, blocked, &mut self.compared);
        }
    }

    /// Keeps one list of picks, and moves them on in place from one start to the next. No pick ever
    /// moves back, so all laps together pass each point about once.
    fn by_moving_picks(&mut self, greedy: &mut Greedy<T>, laps: &mut Laps) -> Result<usize> {
        let Laps { forward_picks: picks, ruled_out, starts_tried, .. } = laps;
        picks.clear();
        self.compared.add(greedy.list(self.group.clone(), self.seam.gap, self.limit, picks)?);
        let mut best_start = self.group.start;
        let mut best_count = 1;
        let mut max_gap_for_more = self.max_gap_for(best_count + 1);

        // Invariant: `picks` is the greedy pass from the start `picks[0]` to the end of the group,
        // and no earlier start has a lap of more than `best_count` picks. No later start has a longer
        // pass, so the search ends once the pass is no longer than the best lap.
        while picks.len() > best_count {
            let start = picks[0];
            let count = gallop::forward(best_count..picks.len(), |k| {
                self.seam.is_clear(start, picks[k], &mut self.compared)
            });
            if count > best_count {
                best_start = start;
                best_count = count;
                max_gap_for_more = self.max_gap_for(count + 1);
                if start > self.group.start {
                    *ruled_out = RuledOut { starts: self.group.start..start, count, gap: self.seam.gap };
                }
            } else if FastPath::EvenDivisionBound.is_enabled()
                && !self.compared.accepts(max_gap_for_more, self.seam.gap)
            {
                FastPath::EvenDivisionBound.record();
                break;
            } else {
                *starts_tried += 1;
                let next = self.seam.arc_start(start + 1, picks[best_count], &mut self.compared);
                picks[0] = next.max(self.first_start_for(best_count + 1, ruled_out));
                self.move_picks_on(picks);
            }
        }
        Ok(best_start)
    }

    /// No `count >= 2` picks do better than divide the period evenly. The margins cover rounding.
    fn max_gap_for(&self, count: usize) -> Distance {
        T::distance_within(T::length(self.seam.period) / count as f64 * ROUNDING_MARGIN) + 1
    }

    /// The first start that an earlier search, at a gap no larger, has not ruled out for `count` picks.
    #[inline(always)]
    fn first_start_for(&mut self, count: usize, ruled_out: &RuledOut) -> usize {
        let applies = ruled_out.starts.start == self.group.start
            && ruled_out.count == count
            && ruled_out.gap <= self.seam.gap;
        if !applies || !FastPath::RuledOutStarts.is_enabled() {
            return self.group.start;
        }
        FastPath::RuledOutStarts.record();
        self.compared.record_rejected(ruled_out.gap - 1);
        ruled_out.starts.end
    }

    /// Mends the pass after its start has moved. It stops at the first pick that stays, since all
    /// later ones then stay too.
    #[inline(always)]
    fn move_picks_on(&mut self, picks: &mut Buffer<usize>) {
        for rank in 1..picks.len() {
            let old = picks[rank];
            picks[rank] = self.next_pick(picks[rank - 1], old);
            if picks[rank] == self.group.end {
                return picks.truncate(rank);
            } else if picks[rank] == old {
                return;
            }
        }
    }

    /// The greedy pick after `pick`, which is known not to lie before `earliest`; or the group's end.
    #[inline(always)]
    fn next_pick(&mut self, pick: usize, earliest: usize) -> usize {
        let Seam { instance, gap, .. } = self.seam;
        let candidates = earliest.max(pick + 1)..self.group.end;
        gallop::forward(candidates, |i| !self.compared.accepts(instance.distance(pick, i), gap))
    }
}
