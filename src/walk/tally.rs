//! What a walk learns: a count, and the range of gaps for which that count holds.

use crate::coordinate::Distance;

/// A count of picks at some gap. It is the same for every gap in `refused + 1..=smallest`, which
/// lets the search snap its bounds to real distances, and lets walks reuse each other's work.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tally {
    pub(crate) count: usize,
    /// The smallest distance that was found to be enough.
    pub(crate) smallest: Distance,
    /// The largest distance that was found to be too short.
    pub(crate) refused: Distance,
}

impl Tally {
    pub(crate) const EMPTY: Self = Self { count: 0, smallest: Distance::MAX, refused: 0 };
    /// Holds at no gap.
    pub(crate) const UNKNOWN: Self = Self { count: 0, smallest: 0, refused: Distance::MAX };

    #[inline(always)]
    pub(crate) fn holds_at(&self, gap: Distance) -> bool {
        self.refused < gap && gap <= self.smallest
    }

    /// Whether `distance` is enough, noting that the count depends on the answer.
    #[inline(always)]
    pub(crate) fn clears(&mut self, distance: Distance, gap: Distance) -> bool {
        let enough = distance >= gap;
        self.smallest = self.smallest.min(if enough { distance } else { Distance::MAX });
        self.refused = self.refused.max(if enough { 0 } else { distance });
        enough
    }

    #[inline(always)]
    pub(crate) fn add(&mut self, other: Tally) {
        self.count += other.count;
        self.smallest = self.smallest.min(other.smallest);
        self.refused = self.refused.max(other.refused);
    }
}
