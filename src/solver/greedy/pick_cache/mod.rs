//! Remembers two passes of few picks: the latest with enough picks, and the latest with too few.
//!
//! Once a search has both, its next gap lies between theirs, and the count needs only the stretch where
//! the two disagree (`shared.rs`). That spares steps, and also tests, since the distances elsewhere no
//! longer limit how far the search's bounds snap. The pass at the nearer gap guides the steps (`follow.rs`).

mod follow;
mod shared;
#[cfg(test)]
mod tests;

use follow::follow;
use shared::SharedPicks;

use super::count::{GreedyCount, PassEnd};
use super::cursor::fresh_pass;
use crate::base::fast_path::FastPath;
use crate::coordinate::{Distance, Point};
use crate::error::Result;
use crate::platform::buffer::Buffer;

/// The list of picks starts with room for one in this many more than are wanted, so that it seldom grows.
const SPARE_SHARE: usize = 4;

/// The steps that a count skipped are left from the pass that it replaced. So the picks need not be those
/// of any one gap, and are never listed as they stand.
struct CachedPass {
    /// Empty before the first pass.
    picks: Buffer<usize>,
    /// Unknown where the pass stopped at its limit.
    total: GreedyCount,
}

impl CachedPass {
    const NONE: Self = Self { picks: Buffer::new(), total: GreedyCount::UNKNOWN };

    fn last_pick(&self) -> usize {
        self.picks[self.picks.len() - 1]
    }
}

/// The steps of one pass that were really made.
struct Stretch {
    /// The rank of its first pick, and the number of picks after its last.
    start: usize,
    tail: usize,
    /// Of the whole pass.
    total: GreedyCount,
}

/// For passes over all the `points`.
pub(super) struct PickCache<'a, T> {
    points: &'a [T],
    /// Invariant: each step is the greedy one at some gap up to `total.max_rejected + 1`.
    lower: CachedPass,
    /// Invariant: each step is the greedy one at some gap from `total.min_accepted` up.
    upper: CachedPass,
    is_lower_latest: bool,
    /// The picks of the latest stretch.
    new_picks: Buffer<usize>,
}

impl<'a, T: Point> PickCache<'a, T> {
    pub(super) fn new(points: &'a [T]) -> Self {
        let (lower, upper) = (CachedPass::NONE, CachedPass::NONE);
        Self { points, lower, upper, is_lower_latest: false, new_picks: Buffer::new() }
    }

    /// Passes over all the points, for up to `limit` picks, in a search for `wanted > 0` of them.
    /// Without `picks` to list, the last pick may be left from an earlier pass.
    pub(super) fn pass(
        &mut self,
        gap: Distance,
        limit: usize,
        wanted: usize,
        picks: Option<&mut Buffer<usize>>,
    ) -> Result<PassEnd> {
        let known = [&self.lower, &self.upper].into_iter().find(|pass| pass.total.holds_at(gap));
        if let (Some(pass), None) = (known, &picks) {
            return Ok(PassEnd { total: pass.total, last_pick: pass.last_pick() });
        }

        self.new_picks.clear();
        self.new_picks.reserve(limit.min(wanted + wanted / SPARE_SHARE))?;
        let may_skip = picks.is_none() && self.is_between(gap) && FastPath::SharedPicks.is_enabled();
        let Stretch { start, tail, total } =
            if may_skip { self.walk_unshared(gap, limit)? } else { self.walk_all(gap, limit, wanted)? };
        if let Some(picks) = picks {
            picks.extend(self.new_picks.iter().copied())?;
        }

        self.is_lower_latest = total.count >= wanted;
        let replaced = if self.is_lower_latest { &mut self.lower } else { &mut self.upper };
        self.new_picks.extend(replaced.picks[replaced.picks.len() - tail..].iter().copied())?;
        replaced.picks.truncate(start);
        replaced.picks.extend(self.new_picks.iter().copied())?;
        replaced.total = if total.count < limit { total } else { GreedyCount::UNKNOWN };
        Ok(PassEnd { total, last_pick: replaced.last_pick() })
    }

    fn is_between(&self, gap: Distance) -> bool {
        self.lower.total.max_rejected < gap && gap <= self.upper.total.min_accepted
    }

    fn is_lower_nearer(&self, gap: Distance) -> bool {
        if !self.is_between(gap) {
            return self.is_lower_latest;
        }
        gap.saturating_sub(self.lower.total.min_accepted) <= self.upper.total.max_rejected.saturating_sub(gap)
    }

    fn walk_all(&mut self, gap: Distance, limit: usize, wanted: usize) -> Result<Stretch> {
        let guide = if self.is_lower_nearer(gap) { &self.lower.picks } else { &self.upper.picks };
        let Self { points, new_picks, .. } = self;
        let mut total = GreedyCount::FIRST_PICK;
        if guide.is_empty() {
            let stride = points.len() / wanted;
            total = fresh_pass(points, 0..points.len(), gap, limit, stride, Some(new_picks))?.total;
        } else {
            new_picks.push(0)?;
            total.add(follow(points, guide, gap, limit - 1, new_picks)?);
        }
        Ok(Stretch { start: 0, tail: 0, total })
    }

    /// From the last pick whose rank is known, to the first that leaves a known number of picks.
    fn walk_unshared(&mut self, gap: Distance, limit: usize) -> Result<Stretch> {
        let shared = SharedPicks { lower: &self.lower.picks, upper: &self.upper.picks };
        let guide = if self.is_lower_nearer(gap) { shared.lower } else { shared.upper };
        let start = shared.start();
        if start > 0 {
            FastPath::SharedPicks.record();
        }
        // What is skipped is known only between the two gaps.
        let mut total = GreedyCount {
            count: start + 1,
            min_accepted: self.upper.total.min_accepted,
            max_rejected: self.lower.total.max_rejected,
        };
        let picks = &mut self.new_picks;
        picks.push(guide[start])?;

        let mut from = start;
        for tail in shared.tails(start) {
            let to = guide.len() - 1 - tail;
            let points = &self.points[..=guide[to]];
            total.add(follow(points, &guide[from..=to], gap, limit.saturating_sub(total.count), picks)?);
            if picks.last() == Some(&guide[to]) {
                total.count += tail;
                return Ok(Stretch { start, tail, total });
            }
            from = to;
        }
        total.add(follow(self.points, &guide[from..], gap, limit.saturating_sub(total.count), picks)?);
        Ok(Stretch { start, tail: 0, total })
    }
}
