//! The paper's range `[k_low, k_high]`, in which `k*` lies.

use super::meter::{Meter, Work};
use crate::coordinate::{Distance, Point, ROUNDING_MARGIN};

/// What the tests have shown. A distance is *open* while it is strictly between the two bounds;
/// once no element of `M` is open, `k_low` is `k*`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Bracket {
    /// `k_low`, the largest gap known to be feasible.
    pub(super) low: Distance,
    /// The gap just below `k_high`. Infinity is no use as `k_high`, since it can be feasible.
    pub(super) last_open: Distance,
}

impl Bracket {
    /// The bounds that need no test, for `2 <= p <= n`. The paper starts from 0 and infinity.
    pub(super) fn initial<T: Point>(points: &[T], p: usize, meter: impl Meter) -> Self {
        let last = points.len() - 1;
        let gaps = p - 1;
        meter.spend(Work::Matrix, p);
        // Every `step`-th point is one way to choose p, so its smallest gap is feasible.
        let step = last / gaps;
        let gap_after = |pick: usize| points[pick * step].distance_to(points[(pick + 1) * step]);
        let low = (0..gaps).map(gap_after).min().unwrap_or(0);
        // The gaps of any choice add up to no more than the span.
        let span = points[0].length_to(points[last]);
        let last_open = T::distance_within(span * ROUNDING_MARGIN / gaps as f64);
        Self { low, last_open }
    }

    /// Whether `low < k <= last_open`, in one comparison.
    #[inline(always)]
    pub(super) fn is_open(self, k: Distance) -> bool {
        self.last_open.wrapping_sub(k) < self.last_open - self.low
    }

    /// Moves a bound to `k`. Only an open `k` is tested: the bounds answer any other, and the tables
    /// of Algorithm 3 would not hold for it.
    pub(super) fn narrow(&mut self, k: Distance, test: impl Fn(Distance) -> bool) {
        if !self.is_open(k) {
            return;
        }
        if test(k) {
            self.low = k;
        } else {
            self.last_open = k - 1;
        }
    }
}
