//! Ways to find one step of a greedy pass, from a guess at where it lands.

use crate::base::fast_path::FastPath;
use crate::base::gallop;
use crate::coordinate::{Distance, Point};
use crate::platform::simd::Simd;

/// Within this many positions, galloping is quicker than another interpolation: its probes stay
/// within a page or two, and need no division.
const MAX_GALLOP_DISTANCE: usize = 1 << 10;
/// On smooth data the error shrinks to its square root each time, so six cover any array.
const MAX_INTERPOLATIONS: usize = 6;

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

    /// Interpolation search, for an answer that is at most `end`. The first secant runs through the
    /// `known` position, with its point, and through `guess`. It gallops once the secants come
    /// close, or where one fails to halve the error.
    #[inline(always)]
    pub(super) fn interpolate(self, mut end: usize, known: (usize, T), mut guess: usize) -> usize {
        let error_of = |point: T| self.from.length_to(point) - T::length(self.gap);
        let mut start = self.start;
        let mut previous = known.0;
        let mut previous_error = error_of(known.1);
        for _ in 0..MAX_INTERPOLATIONS {
            if !(start..end).contains(&guess) || !FastPath::Interpolation.is_enabled() {
                break;
            }
            if self.is_near(guess) {
                start = guess + 1;
            } else {
                end = guess;
            }
            let error = error_of(self.points[guess]);
            if 2.0 * error.abs() >= previous_error.abs() {
                break;
            }
            FastPath::Interpolation.record();
            let run = previous.wrapping_sub(guess) as isize as f64;
            let correction = (error * run / (error - previous_error)) as isize;
            previous = guess;
            previous_error = error;
            guess = guess.saturating_add_signed(correction);
            if correction.unsigned_abs() < MAX_GALLOP_DISTANCE {
                break;
            }
        }
        gallop::boundary(start..end, guess, |i| self.is_near(i))
    }
}
