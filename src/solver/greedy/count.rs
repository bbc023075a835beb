//! What a greedy pass learns: a count, and the range of gaps for which that count holds.

use crate::coordinate::Distance;

/// The gaps at which some work has the same outcome: `max_rejected + 1..=min_accepted`.
///
/// Work depends on the gap only through its comparisons with distances, and each comparison narrows the
/// range. That lets the search snap its bounds to real distances, and lets one pass reuse parts of another.
///
/// ```text
///   points    0   3  4     9       at gap 4, the picks are 0, 4 and 9
///   compared      3  4     5       and so they are at every gap in (3, 4]
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct GapRange {
    /// No distance that the work found enough is smaller than this.
    pub(crate) min_accepted: Distance,
    /// No distance that it found too short is larger than this.
    pub(crate) max_rejected: Distance,
}

impl GapRange {
    pub(crate) const ALL: Self = Self { min_accepted: Distance::MAX, max_rejected: 0 };
    pub(crate) const NONE: Self = Self { min_accepted: 0, max_rejected: Distance::MAX };

    #[inline(always)]
    pub(crate) fn contains(&self, gap: Distance) -> bool {
        self.max_rejected < gap && gap <= self.min_accepted
    }

    /// About how far `gap` lies outside the range.
    pub(super) fn distance_from(&self, gap: Distance) -> Distance {
        gap.saturating_sub(self.min_accepted).max(self.max_rejected.saturating_sub(gap))
    }

    /// Whether `distance` is enough, recording that the outcome depends on the answer.
    #[inline(always)]
    pub(crate) fn accepts(&mut self, distance: Distance, gap: Distance) -> bool {
        let is_enough = distance >= gap;
        self.min_accepted = self.min_accepted.min(if is_enough { distance } else { Distance::MAX });
        self.max_rejected = self.max_rejected.max(if is_enough { 0 } else { distance });
        is_enough
    }

    #[inline(always)]
    pub(crate) fn record_rejected(&mut self, distance: Distance) {
        self.max_rejected = self.max_rejected.max(distance);
    }

    #[inline(always)]
    pub(crate) fn intersect(&mut self, other: Self) {
        self.min_accepted = self.min_accepted.min(other.min_accepted);
        self.record_rejected(other.max_rejected);
    }
}

/// A count of picks, and gaps that give the same count and the same last pick. Where the picks were listed,
/// those gaps give the same list.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct GreedyCount {
    pub(crate) count: usize,
    pub(crate) gaps: GapRange,
}

impl GreedyCount {
    /// No picks, at any gap.
    pub(crate) const EMPTY: Self = Self { count: 0, gaps: GapRange::ALL };
    /// The first point of a range, which is picked at any gap.
    pub(crate) const FIRST_PICK: Self = Self { count: 1, gaps: GapRange::ALL };
    pub(crate) const UNKNOWN: Self = Self { count: 0, gaps: GapRange::NONE };

    /// Counts a pick at the distance `accepted`, where the point before it was at `rejected`.
    #[inline(always)]
    pub(crate) fn record_step(&mut self, rejected: Distance, accepted: Distance) {
        self.add(Self { count: 1, gaps: GapRange { min_accepted: accepted, max_rejected: rejected } });
    }

    #[inline(always)]
    pub(crate) fn add(&mut self, other: Self) {
        self.count += other.count;
        self.gaps.intersect(other.gaps);
    }
}

/// How a pass over some range ended.
#[derive(Clone, Copy)]
pub(crate) struct PassEnd {
    pub(crate) total: GreedyCount,
    pub(crate) last_pick: usize,
}
