//! The intervals that a rule chooses among, and the test of whether two are neighbours.

use crate::coordinate::{Distance, Point};

/// Intervals of one group, by start, then end, then index. A *position* is a place in that order.
#[derive(Clone, Copy)]
pub(super) struct Candidates<'a, T> {
    pub(super) starts: &'a [T],
    pub(super) ends: &'a [T],
    pub(super) indices: &'a [u32],
    pub(super) gap: Distance,
}

impl<T: Point> Candidates<'_, T> {
    pub(super) fn len(&self) -> usize {
        self.indices.len()
    }

    #[inline(always)]
    pub(super) fn index(&self, position: usize) -> usize {
        self.indices[position] as usize
    }

    /// Whether both may be kept. Once that holds, it holds for every position after `later` too.
    ///
    /// The other way round needs no test: where `earlier` starts at or after the end of `later`, both are
    /// the same empty interval.
    #[inline(always)]
    pub(super) fn are_clear(&self, earlier: usize, later: usize) -> bool {
        debug_assert!(earlier < later);
        let end = self.ends[earlier];
        let start = self.starts[later];
        (end <= start) & !end.is_near(start, self.gap)
    }
}
