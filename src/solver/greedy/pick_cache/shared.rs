//! What the passes at two gaps prove about every gap between them.
//!
//! A step never gets shorter as the gap grows, and never ends earlier for a later start. So from any
//! pick that the two passes share, the k-th step at a gap between lands between their k-th steps.
//!
//! ```text
//!   lower gap    A  B   C    D  E  F  G   H  I
//!   upper gap    A   b   c   D    e   G    h
//!                            ^ the fourth pick at every gap between
//! ```
//!
//! A shared pick may have two ranks, and still leave both passes the same number of picks:
//!
//! ```text
//!   lower gap    A  B  C  D   E   F
//!   upper gap    A    b   D    e   f
//!                         ^ a pass between that picks D has two more picks to make
//! ```

use crate::base::gallop;

/// The picks of the two passes. The lower one reaches the end of the points.
#[derive(Clone, Copy)]
pub(super) struct SharedPicks<'a> {
    pub(super) lower: &'a [usize],
    pub(super) upper: &'a [usize],
}

impl SharedPicks<'_> {
    /// The last rank at which both passes have the same pick.
    pub(super) fn start(self) -> usize {
        let Self { lower, upper } = self;
        let ranks = lower.len().min(upper.len());
        // Once the upper pass is a whole pick ahead, it stays so.
        let level_ranks = gallop::boundary(1..ranks, ranks / 2, |rank| lower[rank] > upper[rank - 1]);
        let mut pairs = lower[..level_ranks].iter().zip(&upper[..level_ranks]);
        pairs.rposition(|(lower, upper)| lower == upper).unwrap_or(0)
    }

    /// For each shared pick after the rank `start` that leaves both passes the same number of picks,
    /// in order, that number.
    pub(super) fn tails(self, start: usize) -> impl Iterator<Item = usize> {
        let Self { lower, upper } = self;
        let from_back = |picks: &[usize], tail: usize| picks[picks.len() - 1 - tail];
        let max_tails = lower.len().min(upper.len()) - 1 - start;
        // Pair the picks by their tails. Once the lower pass's pick is no later than the upper's, that holds
        // for every shorter tail too, and only there can the two be equal.
        let tails = gallop::forward(0..max_tails, |tail| from_back(lower, tail) <= from_back(upper, tail));
        (0..tails).rev().filter(move |&tail| from_back(lower, tail) == from_back(upper, tail))
    }
}
