//! The inner loop of a greedy walk: from each pick, find the first point that is far enough.
//!
//! One step usually passes about as many points as the last did. So short strides are settled by
//! one branch-free look at a window of points, and long ones by interpolating towards it first.

use super::Tally;
use crate::coordinate::{Distance, Point};
use crate::gallop;
use crate::platform::simd::{Simd, prefetch};

/// A walk in progress over `points`.
pub(super) struct Pace<'a, T> {
    points: &'a [T],
    gap: Distance,
    /// The latest pick.
    pub(super) at: usize,
    /// A running mean of the points passed in a step, in sixteenths.
    stride: usize,
}

impl<'a, T: Point> Pace<'a, T> {
    #[inline(always)]
    pub(super) fn new(points: &'a [T], at: usize, gap: Distance, stride: usize) -> Self {
        Self { points, gap, at, stride: stride.saturating_mul(16) }
    }

    /// Steps until a pick reaches `stop`, the points run out or `most` steps are taken. It gives
    /// each pick to `keep`, and counts the steps.
    #[inline(always)]
    pub(super) fn advance(
        &mut self,
        simd: Simd,
        stop: usize,
        most: usize,
        mut keep: impl FnMut(usize),
    ) -> Tally {
        let mut tally = Tally::EMPTY;
        while self.at < stop && tally.count < most {
            let from = self.points[self.at];
            let next = self.next(simd, from);
            tally.refused = tally.refused.max(from.distance_to(self.points[next - 1]));
            let Some(&pick) = self.points.get(next) else { break };
            tally.smallest = tally.smallest.min(from.distance_to(pick));
            tally.count += 1;
            keep(next);
            self.at = next;
        }
        tally
    }

    /// The position of the next pick, in `at + 1..=points.len()`.
    #[inline(always)]
    fn next(&mut self, simd: Simd, from: T) -> usize {
        let stride = self.stride / 16;
        let mut guess = self.at + stride;
        // Strides scatter by about their square root; each window covers three times that.
        let found = match stride {
            0..4 => self.look::<8>(simd, from, 0),
            4..16 => self.look::<24>(simd, from, guess),
            16..128 => {
                prefetch(self.points, self.at + 1024);
                self.look::<64>(simd, from, guess)
            }
            _ => {
                guess = self.interpolate(from, stride);
                self.look::<24>(simd, from, guess)
            }
        };
        match found {
            Some(next) if stride < 128 => {
                self.stride = self.stride - self.stride / 8 + 2 * (next - self.at);
                next
            }
            _ => {
                let next = found.unwrap_or_else(|| search(self.points, self.at, guess, self.gap));
                self.stride = (next - self.at).saturating_mul(16);
                next
            }
        }
    }

    /// The next pick, where it is among the `N` points around `centre`.
    #[inline(always)]
    fn look<const N: usize>(&self, simd: Simd, from: T, centre: usize) -> Option<usize> {
        let start = centre.saturating_sub(N / 2).max(self.at + 1);
        let near = simd.count_near(self.points.get(start..)?.first_chunk::<N>()?, from, self.gap);
        let least = usize::from(start > self.at + 1);
        (near.wrapping_sub(least) < N - least).then_some(start + near)
    }

    /// Estimates the next pick by secant steps, starting from the last stride.
    #[inline(always)]
    fn interpolate(&self, from: T, stride: usize) -> usize {
        let (gap, furthest) = (T::length(self.gap), (self.points.len() - 1 - self.at) as i64);
        let (mut last_offset, mut last_length) = (0, 0.0);
        let mut offset = (stride as i64).min(furthest);
        for _ in 0..4 {
            let length = T::length(from.distance_to(self.points[self.at + offset as usize]));
            let correction = ((gap - length) * (offset - last_offset) as f64 / (length - last_length)) as i64;
            (last_offset, last_length) = (offset, length);
            offset = offset.saturating_add(correction).max(offset / 8).min(furthest);
            if correction.unsigned_abs() < 48 {
                break;
            }
        }
        self.at + offset as usize
    }
}

#[inline(never)]
fn search<T: Point>(points: &[T], at: usize, guess: usize, gap: Distance) -> usize {
    let from = points[at];
    gallop::boundary(at + 1..points.len(), guess, |i| from.distance_to(points[i]) < gap)
}
