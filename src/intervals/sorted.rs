//! Puts the intervals in order of label, start, end and index.

use std::ops::Range;

use super::Intervals;
use super::candidates::Candidates;
use crate::base::slices::gather;
use crate::coordinate::{Distance, Point};
use crate::error::Result;
use crate::order::sort::{self, Indexed};
use crate::order::unordered;
use crate::platform::buffer::Buffer;

pub(super) struct SortedIntervals<T: Point> {
    starts: Buffer<T>,
    ends: Buffer<T>,
    indices: Buffer<u32>,
    /// The positions of each group, in order of label.
    pub(super) groups: Vec<Range<usize>>,
}

impl<T: Point> SortedIntervals<T> {
    pub(super) fn new(intervals: Intervals<T>, threads: usize) -> Result<Self> {
        let (Indexed { values: starts, mut indices }, groups) =
            unordered::indexed(intervals.starts, intervals.labels, threads)?;
        let mut ends = gather(intervals.ends, &indices)?;
        sort::sort_ties(&starts, &groups, &mut ends, &mut indices)?;
        Ok(Self { starts, ends, indices, groups })
    }

    pub(super) fn group(&self, positions: Range<usize>, gap: Distance) -> Candidates<'_, T> {
        Candidates {
            starts: &self.starts[positions.clone()],
            ends: &self.ends[positions.clone()],
            indices: &self.indices[positions],
            gap,
        }
    }
}
