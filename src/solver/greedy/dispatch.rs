//! Chooses how a greedy pass is made, and keeps what one pass leaves for the next.
//!
//! | Plan | A pass over all the points | A pass over a part of them |
//! |---|---|---|
//! | [`Plan::Once`] | `cursor.rs` | `cursor.rs` |
//! | [`Plan::FewPicks`] | `pick_cache/` | `blocks/` |
//! | [`Plan::ManyPicks`] | `blocks/` | `blocks/` |

use std::ops::Range;

use super::blocks::{BlockMemo, MAX_DENSE_STRIDE};
use super::count::{GreedyCount, PassEnd};
use super::cursor::fresh_pass;
use super::pick_cache::PickCache;
use crate::base::fast_path::FastPath;
use crate::coordinate::{Distance, Point};
use crate::error::Result;
use crate::platform::buffer::Buffer;

/// With more picks, the points that a pick cache reads again outgrow the second-level cache, and the
/// block memo, which need not read them, is the faster.
const MAX_CACHED_PICKS: usize = 1 << 15;
/// With fewer picks than this, there are too few blocks to fill the lanes of the block memo.
const MIN_SCANNED_PICKS: usize = 1 << 12;

/// The passes that are to come. A search makes many, each of about this many picks in all the points.
#[derive(Clone, Copy)]
enum Plan {
    /// Nothing is remembered.
    Once,
    FewPicks(usize),
    ManyPicks(usize),
}

pub(crate) struct Greedy<'a, T> {
    points: &'a [T],
    /// The mean length of the ranges that passes will cover.
    range_len: usize,
    plan: Plan,
    pick_cache: PickCache,
    block_memo: Option<BlockMemo>,
    last_pick: usize,
}

impl<'a, T: Point> Greedy<'a, T> {
    /// For passes over the `points`, in about this many separate `ranges`.
    pub(crate) fn new(points: &'a [T], ranges: usize) -> Self {
        Self {
            points,
            range_len: points.len() / ranges.max(1),
            plan: Plan::Once,
            pick_cache: PickCache::default(),
            block_memo: None,
            last_pick: 0,
        }
    }

    /// Says that many passes are to come, of about `pick_count > 0` picks in all, so that they are remembered.
    pub(crate) fn plan_search(&mut self, pick_count: usize) {
        let is_dense = pick_count >= MIN_SCANNED_PICKS && self.points.len() / pick_count <= MAX_DENSE_STRIDE;
        let are_few = pick_count <= MAX_CACHED_PICKS && !is_dense && FastPath::PickCache.is_enabled();
        self.plan = if are_few { Plan::FewPicks(pick_count) } else { Plan::ManyPicks(pick_count) };
    }

    /// About how many picks a pass over `range` will make; 0 outside a search.
    pub(crate) fn expected_picks_in(&self, range: &Range<usize>) -> usize {
        self.expected_stride().map_or(0, |stride| range.len() / stride)
    }

    /// The last pick of the latest count.
    pub(crate) fn last_pick(&self) -> usize {
        self.last_pick
    }

    /// Counts the picks in `range` at `gap > 0`. It may stop once it has `limit`.
    #[inline]
    pub(crate) fn count(&mut self, range: Range<usize>, gap: Distance, limit: usize) -> Result<GreedyCount> {
        let pass = self.pass(range, gap, limit, None)?;
        self.last_pick = pass.last_pick;
        Ok(pass.total)
    }

    /// Appends the picks in `range` at `gap > 0`, up to `limit` of them.
    #[inline]
    pub(crate) fn list(
        &mut self,
        range: Range<usize>,
        gap: Distance,
        limit: usize,
        picks: &mut Buffer<usize>,
    ) -> Result<GreedyCount> {
        Ok(self.pass(range, gap, limit, Some(picks))?.total)
    }

    fn expected_stride(&self) -> Option<usize> {
        match self.plan {
            Plan::Once => None,
            Plan::FewPicks(pick_count) | Plan::ManyPicks(pick_count) => {
                Some((self.points.len() / pick_count).max(1))
            }
        }
    }

    fn pass(
        &mut self,
        range: Range<usize>,
        gap: Distance,
        limit: usize,
        picks: Option<&mut Buffer<usize>>,
    ) -> Result<PassEnd> {
        debug_assert!(!range.is_empty() && gap > 0 && limit > 0);
        let stride = self.expected_stride().unwrap_or(1);
        match self.plan {
            Plan::FewPicks(expected) if range.len() == self.points.len() => {
                self.pick_cache.pass(self.points, gap, limit, expected, picks)
            }
            Plan::FewPicks(_) | Plan::ManyPicks(_) if FastPath::BlockMemo.is_enabled() => {
                let points = self.points;
                self.block_memo(stride)?.pass(points, range, gap, limit, picks)
            }
            _ => fresh_pass(self.points, range, gap, limit, stride, picks),
        }
    }

    /// The one that there is, unless its blocks have the wrong size for this `stride`.
    fn block_memo(&mut self, stride: usize) -> Result<&mut BlockMemo> {
        // An old one is freed first, so that the two never count together.
        let memo = match self.block_memo.take().filter(|memo| memo.suits(stride, self.range_len)) {
            Some(memo) => memo,
            None => BlockMemo::new(self.points, stride, self.range_len)?,
        };
        Ok(self.block_memo.insert(memo))
    }
}
