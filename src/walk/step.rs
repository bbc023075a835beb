//! Ways to find one step of a walk, from a guess at where it lands.

use super::Tally;
use crate::coordinate::{Distance, Point};
use crate::gallop;
use crate::platform::simd::Simd;

/// Within this many points, galloping is quicker than another secant step.
pub(super) const CLOSE: usize = 1 << 10;

const MOST_SECANTS: usize = 6;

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
        let near = simd.count_near(self.points.get(start..)?.first_chunk::<N>()?, self.from, self.gap);
        let least = usize::from(start > self.at + 1);
        (near.wrapping_sub(least) < N - least).then_some(start + near)
    }

    /// The answer, which is in `low + 1..=high`, by secant steps from a `known` position with its
    /// point and from a `guess`. It gallops once they are close, or fail to converge.
    #[inline(always)]
    pub(super) fn interpolate(
        self,
        (mut low, mut high): (usize, usize),
        known: (usize, T),
        mut guess: usize,
    ) -> usize {
        let excess = |point: T| self.from.length_to(point) - T::length(self.gap);
        let (mut last, mut last_excess) = (known.0, excess(known.1));
        for _ in 0..MOST_SECANTS {
            if guess <= low || guess >= high {
                break;
            }
            let here = excess(self.points[guess]);
            (low, high) = if self.is_near(guess) { (guess, high) } else { (low, guess) };
            if 2.0 * here.abs() >= last_excess.abs() {
                break;
            }
            let correction =
                (here * last.wrapping_sub(guess) as isize as f64 / (here - last_excess)) as isize;
            (last, last_excess, guess) = (guess, here, guess.saturating_add_signed(correction));
            if correction.unsigned_abs() < CLOSE {
                break;
            }
        }
        gallop::boundary(low + 1..high, guess, |i| self.is_near(i))
    }

    #[inline(always)]
    pub(super) fn is_near(self, position: usize) -> bool {
        self.from.is_near(self.points[position], self.gap)
    }

    #[inline(never)]
    pub(super) fn search(self, guess: usize) -> usize {
        gallop::boundary(self.at + 1..self.points.len(), guess, |i| self.is_near(i))
    }
}
