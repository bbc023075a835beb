//! Section 2, Algorithm 1: the linear test.

use super::meter::{Meter, Work};
use crate::coordinate::{Distance, Point};

/// Algorithm 1: whether `p` of the points can be `k` apart.
pub(super) fn test<T: Point>(points: &[T], k: Distance, p: usize, meter: impl Meter) -> bool {
    meter.greedy_test();
    let Some((&first, rest)) = points.split_first() else { return p == 0 };
    let mut chosen = Chosen::starting_at(first);
    chosen.scan(rest, k, p, meter);
    chosen.count >= p
}

/// The locations chosen so far, from the left.
pub(super) struct Chosen<T> {
    pub(super) count: usize,
    /// The paper's `c_l`.
    pub(super) last: T,
}

impl<T: Point> Chosen<T> {
    /// The first location counts. The paper starts at 0, and so counts gaps.
    pub(super) fn starting_at(first: T) -> Self {
        Self { count: 1, last: first }
    }

    /// Chooses each point that is `k` past the last, and may stop once there are `p`. Each point is seen
    /// once, so `k = 0` ends too.
    pub(super) fn scan(&mut self, points: &[T], k: Distance, p: usize, meter: impl Meter) {
        for &point in points {
            meter.spend(Work::Tests, 1);
            if !self.last.is_near(point, k) {
                self.count += 1;
                self.last = point;
                // Without this exit the compiler uses conditional moves, which make each point wait for
                // the one before: three times slower where few are chosen.
                if self.count >= p {
                    return;
                }
            }
        }
    }
}
