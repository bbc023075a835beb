//! The bounds on the best gap, and the choice of the next gap to try.
//!
//! Estimates only steer. The answer rests on the two bounds, which are exact.

use std::marker::PhantomData;

use crate::coordinate::{Distance, Point};
use crate::walk::Tally;

/// Bisecting a distance takes 64 walks at most. Estimates may waste the difference, and no more.
const MOST_WALKS: u32 = 80;

/// A gap, and the log-odds of its count.
#[derive(Clone, Copy)]
struct Sample {
    length: f64,
    log_odds: f64,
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
        let anchor = Sample { length: extent / (most + 1 - fewest) as f64, log_odds: 0.0 };
        Self { fewest, most, anchor, slope: -1.0 }
    }

    /// The count at any gap, however large.
    pub(super) fn fewest(&self) -> usize {
        self.fewest
    }

    fn log_odds(&self, count: f64) -> f64 {
        ((count - self.fewest as f64).max(0.01) / ((self.most + 1) as f64 - count).max(0.01)).ln()
    }
}

pub(super) struct Bracket<T> {
    picks: usize,
    /// The best gap is in `low..=high`, and `low` is feasible.
    low: Distance,
    high: Distance,
    walks: u32,
    model: Model,
    goal: f64,
    /// By how much, in log-odds, the latest feasible and infeasible counts missed the goal.
    surplus: Option<f64>,
    shortfall: Option<f64>,
    /// The latest outcome, and how many times running it has come.
    streak: (bool, i32),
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
            goal: model.log_odds(picks as f64),
            surplus: None,
            shortfall: None,
            streak: (false, 0),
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

    /// A gap in `low + 1..=high`, or `None` once the bounds meet.
    pub(super) fn next_gap(&self) -> Option<Distance> {
        if self.low >= self.high {
            return None;
        }
        let estimate = self.estimate();
        let guess =
            if estimate.is_nan() { self.low.midpoint(self.high) } else { T::distance_within(estimate) };
        // Whichever way the walk goes, bisection must still be able to finish in the walks left.
        let widest = 1u64.checked_shl(MOST_WALKS - 1 - self.walks).map_or(u64::MAX, |width| width - 1);
        let least = self.high.saturating_sub(widest).max(self.low + 1);
        let most = (self.low + 1).saturating_add(widest).min(self.high);
        Some(guess.max(least).min(most))
    }

    fn estimate(&self) -> f64 {
        let (low, high) = (T::length(self.low), T::length(self.high));
        let repeats = (self.streak.1 - 1).max(0);
        if let (Some(surplus), Some(shortfall)) = (self.surplus, self.shortfall) {
            let mut share = surplus / (surplus + shortfall);
            if repeats > 0 {
                share = if self.streak.0 { share.max(0.5) } else { share.min(0.5) };
            }
            low * (high / low).powf(share)
        } else {
            // Overshoot more each time, to get a bound on the other side.
            let Model { anchor, slope, .. } = self.model;
            let boldness = if repeats > 1 { 2f64.powi(repeats - 1) } else { 1.0 };
            anchor.length * ((self.goal - anchor.log_odds) / slope * boldness).exp()
        }
    }

    /// Takes in the walk at `gap`, whose count with a fraction is `smooth_count`.
    pub(super) fn record(&mut self, gap: Distance, tally: Tally, smooth_count: f64) {
        let feasible = tally.count >= self.picks;
        let sample = Sample { length: T::length(gap), log_odds: self.model.log_odds(smooth_count) };
        // Snap to a real distance. The clamps matter only where the points are not sorted after all.
        if feasible {
            self.low = tally.smallest.clamp(gap, self.high);
            self.surplus = Some(sample.log_odds - self.goal);
        } else {
            self.high = tally.refused.clamp(self.low, gap - 1);
            self.shortfall = Some(self.goal - sample.log_odds);
        }
        let anchor = self.model.anchor;
        let slope = (sample.log_odds - anchor.log_odds) / (sample.length / anchor.length).ln();
        if self.walks > 0 && slope.is_finite() {
            self.model.slope = slope.clamp(-4.0, -0.25);
        }
        self.model.anchor = sample;
        self.streak = (feasible, if self.streak.0 == feasible { self.streak.1 + 1 } else { 1 });
        self.walks += 1;
    }
}
