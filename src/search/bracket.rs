//! The bounds on the best gap, and the choice of the next gap to try.
//!
//! Estimates only steer. The answer rests on the two bounds, which are exact.

use std::marker::PhantomData;

use crate::coordinate::{Distance, Point};
use crate::walk::Tally;

/// Bisecting a distance takes 64 walks at most. Estimates may waste the difference, and no more.
const MOST_WALKS: u32 = 80;

/// A gap, and its count with a fraction.
#[derive(Clone, Copy)]
struct Sample {
    length: f64,
    count: f64,
}

/// How the count falls as the gap grows.
///
/// Between its two limits, take the odds `(count - fewest) / (most - count)`. For uniform random
/// points they go as 1/gap, and for other shapes locally as some power, so their logarithm is
/// nearly linear in the gap's.
#[derive(Clone, Copy)]
pub(super) struct Model {
    fewest: usize,
    most: usize,
    anchor: Sample,
    slope: f64,
}

impl Model {
    pub(super) fn new(fewest: usize, most: usize, extent: f64) -> Self {
        let anchor =
            Sample { length: extent / (most + 1 - fewest) as f64, count: (most + 1 + fewest) as f64 / 2.0 };
        Self { fewest, most, anchor, slope: -1.0 }
    }

    /// The count at any gap, however large.
    pub(super) fn fewest(&self) -> usize {
        self.fewest
    }

    /// The factor by which the odds grow from one count to another.
    fn odds_ratio(&self, from: f64, to: f64) -> f64 {
        let won = |count: f64| (count - self.fewest as f64).max(0.01);
        let lost = |count: f64| ((self.most + 1) as f64 - count).max(0.01);
        won(to) * lost(from) / (won(from) * lost(to))
    }
}

pub(super) struct Bracket<T> {
    picks: usize,
    /// The best gap is in `low..=high`, and `low` is feasible.
    low: Distance,
    high: Distance,
    walks: u32,
    model: Model,
    /// The latest infeasible and feasible walks, each at the bound that it set.
    sides: [Option<Sample>; 2],
    /// How many walks have come no nearer than the one before on their side.
    stalls: i32,
    confirming: bool,
    coordinate: PhantomData<T>,
}

impl<T: Point> Bracket<T> {
    pub(super) fn new(model: Model, picks: usize) -> Self {
        Self {
            picks,
            low: 0,
            high: T::UNLIMITED,
            walks: 0,
            model,
            sides: [None; 2],
            stalls: 0,
            confirming: false,
            coordinate: PhantomData,
        }
    }

    pub(super) fn best(&self) -> Distance {
        self.low
    }

    /// The model as the walks have left it, for a search at a nearby p.
    pub(super) fn model(&self) -> Model {
        self.model
    }

    /// Makes the next walk ask whether `low` is the best gap, where refusals are too dear to bisect with.
    pub(super) fn try_to_confirm(&mut self) {
        self.confirming = self.low > 0;
    }

    /// A gap in `low + 1..=high`, or `None` once the bounds meet.
    pub(super) fn next_gap(&self) -> Option<Distance> {
        if self.low >= self.high {
            return None;
        }
        let estimate = self.estimate();
        let guess =
            if estimate.is_finite() { T::distance_within(estimate) } else { self.low.midpoint(self.high) };
        // Whichever way the walk goes, bisection must still be able to finish in the walks left.
        let widest = 1u64.checked_shl(MOST_WALKS - 1 - self.walks).map_or(u64::MAX, |width| width - 1);
        let least = self.high.saturating_sub(widest).max(self.low + 1);
        let most = (self.low + 1).saturating_add(widest).min(self.high);
        Some(guess.max(least).min(most))
    }

    /// Dekker's method: a secant step from the nearer side, but never past the middle of the bracket.
    fn estimate(&self) -> f64 {
        match self.sides {
            _ if self.confirming => 0.0,
            [Some(above), Some(below)] => {
                let middle = below.length.sqrt() * above.length.sqrt();
                if self.stalls > 0 && self.miss(below) + self.miss(above) <= 1.0 {
                    // One jump in the count is left, and nothing says where it is.
                    middle
                } else if self.miss(below) < self.miss(above) {
                    self.step_from(below).min(middle)
                } else {
                    self.step_from(above).max(middle)
                }
            }
            _ => self.step_from(self.model.anchor),
        }
    }

    fn step_from(&self, sample: Sample) -> f64 {
        let ratio = self.model.odds_ratio(self.steady_count(sample), self.picks as f64);
        // Each stall doubles the step, so that a plateau in the count is soon crossed.
        let boldness = f64::from(1u32 << self.stalls.clamp(1, 31) >> 1);
        sample.length * ratio.powf(boldness / self.model.slope)
    }

    fn miss(&self, sample: Sample) -> f64 {
        (self.steady_count(sample) - self.picks as f64).abs()
    }

    /// A stall shows that the count moves in jumps, and then its fraction only misleads.
    fn steady_count(&self, sample: Sample) -> f64 {
        if self.stalls > 0 { sample.count.floor() + 0.5 } else { sample.count }
    }

    /// Takes in the walk at `gap`, whose count with a fraction is `smooth_count`.
    pub(super) fn record(&mut self, gap: Distance, tally: Tally, smooth_count: f64) {
        let feasible = tally.count >= self.picks;
        // Snap to a real distance. The clamps matter only where the points are not sorted after all.
        let bound = if feasible {
            self.low = tally.smallest.clamp(gap, self.high);
            self.low
        } else {
            self.high = tally.refused.clamp(self.low, gap - 1);
            self.high + 1
        };
        let sample = Sample { length: T::length(bound), count: smooth_count };
        if let Some(before) = self.sides[usize::from(feasible)].replace(sample) {
            self.stalls += i32::from(self.miss(sample) >= self.miss(before) * 0.75);
        }
        // Counts that are close differ mostly by chance, and say little of the slope.
        let anchor = self.model.anchor;
        if self.walks > 0 && (sample.count - anchor.count).abs() > 4.0 {
            let rise = self.model.odds_ratio(anchor.count, sample.count).ln();
            let slope = rise / (T::length(gap) / anchor.length).ln();
            self.model.slope = if slope.is_nan() { -1.0 } else { slope.clamp(-4.0, -0.2) };
        }
        self.model.anchor = sample;
        (self.walks, self.confirming) = (self.walks + 1, false);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Walks that never snap, with counts that are made up to mislead.
    fn walks_to_find<T: Point>(best: Distance, rng: &mut fastrand::Rng) -> u32 {
        let (picks, skew) = (1_000, rng.u8(..3));
        let mut bracket = Bracket::<T>::new(Model::new(1, 1_000_000, rng.f64() * 1e9), picks);
        while let Some(gap) = bracket.next_gap() {
            let off = if skew == u8::from(gap <= best) { 0 } else { rng.usize(..picks - 1) };
            let count = if gap <= best { picks + off } else { picks - 1 - off };
            bracket.record(gap, Tally { count, smallest: gap, refused: gap - 1 }, count as f64 + rng.f64());
            if rng.u8(..8) == 0 {
                bracket.try_to_confirm();
            }
        }
        assert_eq!(bracket.best(), best);
        bracket.walks
    }

    #[test]
    fn no_estimate_can_make_the_search_wrong_or_long() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..5_000 {
            let best = [0, u64::MAX, rng.u64(..), rng.u64(..) >> rng.u32(..64)][rng.usize(..4)];
            assert!(walks_to_find::<i64>(best, &mut rng) <= 80);
            assert!(walks_to_find::<f64>(best.min(f64::UNLIMITED), &mut rng) <= 80);
        }
    }
}
