//! Ways to find one step of a walk, from a guess at where it lands.

use super::Tally;
use crate::coordinate::{Distance, Point};
use crate::gallop;
use crate::platform::simd::{Side, Simd};

/// The search for the first point after `at` that is `gap` beyond `from`, the point there. Every
/// answer is in `at + 1..=points.len()`, even where the points are not sorted.
#[derive(Clone, Copy)]
pub(super) struct Step<'a, T> {
    pub(super) points: &'a [T],
    pub(super) at: usize,
    pub(super) from: T,
    pub(super) gap: Distance,
}

impl<T: Point> Step<'_, T> {
    /// Counts the step, which landed on `next`.
    #[inline(always)]
    pub(super) fn note(self, next: usize, tally: &mut Tally) {
        let smallest = self.from.distance_to(self.points[next]);
        tally.add(Tally { count: 1, smallest, refused: self.from.distance_to(self.points[next - 1]) });
    }

    /// The answer, where it is among the `N` points around `centre`.
    #[inline(always)]
    pub(super) fn look<const N: usize>(self, simd: Simd, centre: usize) -> Option<usize> {
        let start = centre.saturating_sub(N / 2).max(self.at + 1);
        let near =
            simd.count_near(self.points.get(start..)?.first_chunk::<N>()?, Side::Below(self.from), self.gap);
        let least = usize::from(start > self.at + 1);
        (near.wrapping_sub(least) < N - least).then_some(start + near)
    }

    /// Closes in by secant steps, from a `known` position with its point, and a `guess`.
    #[inline(always)]
    pub(super) fn interpolate(self, simd: Simd, known: (usize, T), guess: usize) -> usize {
        let excess = |point: T| T::length(self.from.distance_to(point)) - T::length(self.gap);
        let (mut low, mut high) = (self.at as i64, self.points.len() as i64 - 1);
        let (mut last, mut last_excess) = (known.0 as i64, excess(known.1));
        let mut guess = (guess as i64).min(high);
        for _ in 0..6 {
            let here = excess(self.points[guess as usize]);
            (low, high) = if here < 0.0 { (guess, high) } else { (low, guess) };
            let correction = (here * (last - guess) as f64 / (here - last_excess)) as i64;
            (last, last_excess) = (guess, here);
            guess = guess.saturating_add(correction);
            if guess < low || guess > high {
                guess = low.midpoint(high);
            } else if correction.unsigned_abs() < 48 {
                break;
            }
        }
        self.look::<24>(simd, guess as usize).unwrap_or_else(|| self.search(guess as usize))
    }

    #[inline(never)]
    pub(super) fn search(self, guess: usize) -> usize {
        gallop::boundary(self.at + 1..self.points.len(), guess, |i| {
            self.from.is_near(self.points[i], self.gap)
        })
    }
}
