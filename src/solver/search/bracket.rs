//! The bounds on the best gap.

use crate::coordinate::Distance;
use crate::solver::greedy::GapRange;

/// Bisecting a 64-bit distance takes 64 tests at most. Guesses may waste the difference, and no more.
const MAX_TESTS: usize = 80;

/// Invariant: the best gap is in `low..=high`, and `low` is feasible.
pub(super) struct GapBracket {
    low: Distance,
    high: Distance,
    tests: usize,
}

impl GapBracket {
    pub(super) fn new(high: Distance) -> Self {
        Self { low: 0, high, tests: 0 }
    }

    pub(super) fn low(&self) -> Distance {
        self.low
    }

    pub(super) fn is_open(&self) -> bool {
        self.low < self.high
    }

    /// The gap to test next, in `low + 1..=high`: as near to `guess` as still lets bisection finish
    /// within [`MAX_TESTS`], whichever way the test goes. Without a guess it is the middle.
    pub(super) fn gap_near(&self, guess: Option<Distance>) -> Distance {
        debug_assert!(self.is_open());
        let guess = guess.unwrap_or(self.low + (self.high - self.low) / 2);
        // With k tests left after this one, bisection can close a bracket of width 2^k - 1.
        let tests_left = (MAX_TESTS - 1 - self.tests) as u32;
        let max_width = 1u64.checked_shl(tests_left).map_or(u64::MAX, |width| width - 1);
        let min_gap = self.high.saturating_sub(max_width).max(self.low + 1);
        let max_gap = (self.low + 1).saturating_add(max_width).min(self.high);
        guess.max(min_gap).min(max_gap)
    }

    /// Takes in the test at `gap`. The bound moves past `gap`, as far as the count is known to hold.
    /// Returns the gap nearest the best one that is known to give this count.
    pub(super) fn record(&mut self, gap: Distance, is_feasible: bool, same_count: GapRange) -> Distance {
        debug_assert!(self.low < gap && gap <= self.high);
        self.tests += 1;
        // The clamps matter only where the points are not sorted after all.
        if is_feasible {
            self.low = same_count.min_accepted.clamp(gap, self.high);
            self.low
        } else {
            self.high = same_count.max_rejected.clamp(self.low, gap - 1);
            self.high + 1
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The tests never snap, and the guesses are made up to mislead.
    #[test]
    fn no_guess_can_make_the_search_wrong_or_long() {
        let mut rng = fastrand::Rng::with_seed(1);
        for round in 0..10_000 {
            let high = [u64::MAX, f64::INFINITY.to_bits()][round % 2];
            let best = [0, high, rng.u64(..=high), rng.u64(..=high) >> rng.u32(..64)][rng.usize(..4)];
            let habit = rng.usize(..5);
            let mut bracket = GapBracket::new(high);
            while bracket.is_open() {
                let guesses = [None, Some(0), Some(u64::MAX), Some(rng.u64(..))];
                let gap = bracket.gap_near(guesses[if habit < 4 { habit } else { rng.usize(..4) }]);
                bracket.record(gap, gap <= best, GapRange { min_accepted: gap, max_rejected: gap - 1 });
            }
            assert_eq!(bracket.low(), best);
            assert!(bracket.tests <= 80, "{} tests", bracket.tests);
        }
    }
}
