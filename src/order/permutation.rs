//! The caller's index of the point at each position.

use crate::base::gallop;
use crate::coordinate::Point;
use crate::platform::buffer::Buffer;

pub(super) enum Permutation {
    Identity,
    /// The caller's points descend.
    Reversed {
        has_ties: bool,
    },
    Narrow(Buffer<u32>),
    /// For more points than 32 bits can number.
    Wide(Buffer<usize>),
}

impl Permutation {
    /// `points` are the sorted ones.
    #[inline]
    pub(super) fn index_at<T: Point>(&self, points: &[T], position: usize) -> usize {
        match self {
            Self::Identity => position,
            Self::Reversed { has_ties: false } => points.len() - 1 - position,
            Self::Reversed { has_ties: true } => reversed_index(points, position),
            Self::Narrow(indices) => indices[position] as usize,
            Self::Wide(indices) => indices[position],
        }
    }
}

/// A run of equal points moves to the mirrored place, but keeps its own order:
///
/// ```text
///   input   9 5 5 5 1      sorted   1 5 5 5 9
///   index   0 1 2 3 4      index    4 1 2 3 0
/// ```
fn reversed_index<T: Point>(points: &[T], position: usize) -> usize {
    let run_start = gallop::first_equal(points, 0, position);
    let run_end = gallop::end_of_equal(points, position);
    points.len() - run_end + (position - run_start)
}
