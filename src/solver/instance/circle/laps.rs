//! What the searches for an arc keep between them.

use std::ops::Range;

use crate::coordinate::Distance;
use crate::platform::buffer::Buffer;

#[derive(Default)]
pub(crate) struct Laps {
    /// Scratch space: greedy picks from the start of a range, and backward from its end.
    pub(super) forward_picks: Buffer<usize>,
    pub(super) backward_picks: Buffer<usize>,
    pub(super) ruled_out: RuledOut,
}

/// At `gap` or more, no lap that starts in `starts` has room for `count` picks.
#[derive(Default)]
pub(super) struct RuledOut {
    pub(super) starts: Range<usize>,
    pub(super) count: usize,
    pub(super) gap: Distance,
}
