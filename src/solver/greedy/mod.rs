//! The greedy pass: pick the first point, then each earliest point that is `gap` beyond the last
//! pick. No choice holds more points, so its count decides whether a gap is feasible.
//!
//! `textbook.rs` is the whole method. Each other file gives the same picks with less work:
//!
//! - `cursor.rs` searches for the next pick instead of reading every point.
//! - `steady.rs` proves that all the steps into a run of points have one stride.
//! - A search makes many passes at nearly the same gap, and they share most of their picks. So a
//!   pass reuses earlier ones: `pick_cache/` where picks are few, and `blocks/` where they are many.
//!
//! `dispatch.rs` chooses among them. The *stride* of a step is the number of positions that it advances.

mod blocks;
mod count;
mod cursor;
mod dispatch;
mod pick_cache;
mod steady;
#[cfg(test)]
mod textbook;

pub(super) use count::{GapRange, GreedyCount};
pub(crate) use cursor::Cursor;
pub(super) use dispatch::Greedy;
pub(crate) use steady::SteadyStride;
pub(super) use steady::looks_steady;
