//! Chooses how a greedy pass is made, and keeps what one pass leaves for the next.

use std::ops::Range;

use super::blocks::{BlockMemo, MAX_DENSE_STRIDE};
use super::count::{GreedyCount, PassEnd};
use super::cursor::fresh_pass;
use super::pick_cache::PickCache;
use super::textbook;
use crate::base::fast_path::FastPath;
use crate::base::sample;
use crate::coordinate::{Distance, Point};
use crate::error::Result;
use crate::platform::buffer::Buffer;

/// Up to this length, a scan costs less than the mispredicted branches of a search.
const MAX_SCAN_LEN: usize = 24;
/// With more picks, the points that a pick cache reads again outgrow the second-level cache, and the
/// block memo, which need not read them, is the faster.
const MAX_CACHED_PICKS: usize = 1 << 15;
/// With fewer picks than this, there are too few blocks to fill the lanes of the block memo.
const MIN_SCANNED_PICKS: usize = 1 << 12;

pub(crate) struct Greedy<'a, T> {
    points: &'a [T],
    /// The mean length of the ranges that passes will cover.
    range_len: usize,
    /// About how many picks a pass over all the points will make; 0 where nothing is to be remembered.
    expected_picks: usize,
    pick_cache: PickCache<'a, T>,
    block_memo: Option<BlockMemo>,
    last_pick: usize,
}

impl<'a, T: Point> Greedy<'a, T> {
    /// For passes over the `points`, in about this many separate `ranges`.
    pub(crate) fn new(points: &'a [T], ranges: usize) -> Self {
        Self {
            points,
            range_len: points.len() / ranges.max(1),
            expected_picks: 0,
            pick_cache: PickCache::new(points),
            block_memo: None,
            last_pick: 0,
        }
    }

    /// Says that many passes are to come, of about this many picks in all, so that they are remembered.
    pub(crate) fn plan_many_passes(&mut self, picks: usize) {
        self.expected_picks = picks;
    }

    /// Says that one pass over all the points is to come. It has nothing to reuse, but where its picks
    /// are dense it still gains by the block memo's scans.
    pub(crate) fn plan_one_pass(&mut self, gap: Distance, limit: usize) {
        let n = self.points.len();
        let min_picks = (n / MAX_DENSE_STRIDE).max(MIN_SCANNED_PICKS);
        // The first test reads only the two ends, which is all that a call with few picks can afford.
        let could_be_dense = self.expected_picks == 0
            && limit.min(n) >= min_picks
            && self.points[0].length_to(self.points[n - 1]) >= min_picks as f64 * T::length(gap);
        if could_be_dense {
            let picks = estimate_picks(self.points, gap);
            self.expected_picks = if picks >= min_picks { picks } else { 0 };
        }
    }

    /// About how many of the expected picks fall in `range`.
    pub(crate) fn expected_picks_in(&self, range: &Range<usize>) -> usize {
        if self.expected_picks == 0 { 0 } else { range.len() / self.expected_stride() }
    }

    /// The last pick of the latest count. After a count of all the points, it is only an estimate.
    pub(crate) fn last_pick(&self) -> usize {
        self.last_pick
    }

    /// Counts the picks in `range` at `gap > 0`. It may stop once it has `limit`.
    #[inline]
    pub(crate) fn count(&mut self, range: Range<usize>, gap: Distance, limit: usize) -> Result<GreedyCount> {
        let pass = if range.len() <= MAX_SCAN_LEN && FastPath::ShortScan.is_enabled() {
            FastPath::ShortScan.record();
            textbook::scan(self.points, range, gap, |_, _| ())
        } else {
            self.long_pass(range, gap, limit, None)?
        };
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
        if range.len() > MAX_SCAN_LEN.min(limit) || !FastPath::ShortScan.is_enabled() {
            return Ok(self.long_pass(range, gap, limit, Some(picks))?.total);
        }
        let mut found = [0; MAX_SCAN_LEN];
        let pass = textbook::scan(self.points, range, gap, |rank, position| found[rank] = position);
        picks.extend(found[..pass.total.count].iter().copied())?;
        Ok(pass.total)
    }

    fn uses_pick_cache(&self) -> bool {
        let is_dense = self.expected_picks >= MIN_SCANNED_PICKS && self.expected_stride() <= MAX_DENSE_STRIDE;
        (1..=MAX_CACHED_PICKS).contains(&self.expected_picks) && !is_dense && FastPath::PickCache.is_enabled()
    }

    fn expected_stride(&self) -> usize {
        self.points.len().checked_div(self.expected_picks).unwrap_or(1).max(1)
    }

    fn long_pass(
        &mut self,
        range: Range<usize>,
        gap: Distance,
        limit: usize,
        picks: Option<&mut Buffer<usize>>,
    ) -> Result<PassEnd> {
        debug_assert!(!range.is_empty() && gap > 0 && limit > 0);
        let stride = self.expected_stride();
        let is_whole = range.len() == self.points.len();
        if is_whole && self.uses_pick_cache() {
            return self.pick_cache.pass(gap, limit, self.expected_picks, picks);
        }
        if self.expected_picks == 0 || !FastPath::BlockMemo.is_enabled() {
            return fresh_pass(self.points, range, gap, limit, stride, picks);
        }
        let memo = match &mut self.block_memo {
            Some(memo) if memo.suits(stride, self.range_len) => memo,
            slot => {
                // Freed first, so that the two never count together.
                *slot = None;
                slot.insert(BlockMemo::new(self.points, stride, self.range_len)?)
            }
        };
        memo.pass(self.points, range, gap, limit, picks)
    }
}

/// About how many picks a pass makes, from the lengths of a few short runs. A run has about one pick
/// for each gap plus one mean spacing.
fn estimate_picks<T: Point>(points: &[T], gap: Distance) -> usize {
    const RUNS: usize = 64;
    const RUN_LENGTH: usize = 16;
    let picks_per_point = sample::indices(points.len() - RUN_LENGTH, RUNS).map(|start| {
        let spacing = points[start].length_to(points[start + RUN_LENGTH]) / RUN_LENGTH as f64;
        (spacing / (spacing + T::length(gap))).clamp(0.0, 1.0)
    });
    (picks_per_point.sum::<f64>() / RUNS as f64 * points.len() as f64) as usize
}
