//! Reduces a circle to a line, by choosing the arc to use.
//!
//! Rounding is monotone, so points that keep the gap as neighbours on the line keep it on the
//! circle too, if the outermost pair that counts keeps it the other way round. Nothing here relies
//! on more than that, which is why it is exact in floating point.

mod anchored;
mod free;

use std::ops::Range;

use super::{Course, Workspace};
use crate::coordinate::{Distance, Point};
use crate::error::Result;
use crate::gallop;
use crate::walk::Tally;

/// What the walks round circles keep between them.
#[derive(Default)]
pub(super) struct Laps {
    /// Room for the picks of one circle.
    picks: Vec<usize>,
    /// How many short laps there have been.
    pub(super) made: usize,
    ruled_out: free::RuledOut,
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
            _ => self.free_arc(group, work, trims),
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
}
