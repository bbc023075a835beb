//! The paper's range `[k_low, k_high]`, in which `k*` lies.

use crate::coordinate::Distance;

/// What the tests have shown. A distance is *open* while it is strictly between the two bounds;
/// once no element of `M` is open, `k_low` is `k*`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bracket {
    /// `k_low`, the largest gap known to be feasible.
    pub(crate) low: Distance,
    /// The gap just below `k_high`. Infinity is no use as `k_high`, since it can be feasible.
    pub(crate) last_open: Distance,
}

impl Bracket {
    /// A gap of zero is feasible for any `p <= n`.
    pub(crate) const WIDEST: Self = Self { low: 0, last_open: Distance::MAX };

    pub(crate) fn is_open(self, k: Distance) -> bool {
        self.low < k && k <= self.last_open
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
