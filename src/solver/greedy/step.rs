//! Ways to find one step of a greedy pass, from a guess at where it lands.

use crate::base::gallop;
use crate::coordinate::{Distance, Point};
use crate::platform::simd::Simd;

/// The search for the first position from `start` on whose point is `gap` beyond `from`.
/// Every answer is in `start..=points.len()`, even where the points are not sorted.
#[derive(Clone, Copy)]
pub(super) struct Step<'a, T> {
    pub(super) points: &'a [T],
    /// The position before this is the last pick, or is known to be too near it.
    pub(super) start: usize,
    pub(super) from: T,
    pub(super) gap: Distance,
}

impl<T: Point> Step<'_, T> {
    #[inline(always)]
    pub(super) fn is_near(self, position: usize) -> bool {
        self.from.is_near(self.points[position], self.gap)
    }

    /// The answer, where it is exactly `guess`.
    #[inline(always)]
    pub(super) fn verify(self, guess: usize) -> Option<usize> {
        let is_in_range = (self.start..self.points.len()).contains(&guess);
        (is_in_range && self.is_near(guess - 1) && !self.is_near(guess)).then_some(guess)
    }

    /// The answer, where it is among the `N` positions around `guess`. It does not branch on the points.
    #[inline(always)]
    pub(super) fn probe_window<const N: usize>(self, simd: Simd, guess: usize) -> Option<usize> {
        let first = guess.saturating_sub(N / 2).max(self.start);
        let window = self.points.get(first..)?.first_chunk::<N>()?;
        let near = simd.count_near(window, self.from, self.gap);
        // With no near point in the window, the answer could lie before it, unless nothing does.
        let min_near = usize::from(first > self.start);
        (near.wrapping_sub(min_near) < N - min_near).then_some(first + near)
    }

    #[inline(never)]
    pub(super) fn gallop(self, guess: usize) -> usize {
        gallop::boundary(self.start..self.points.len(), guess, |i| self.is_near(i))
    }
}
