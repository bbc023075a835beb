//! The greedy pass: pick the first point, then each earliest point that is `gap` beyond the last
//! pick. No choice holds more points, so its count decides whether a gap is feasible.
//!
//! `textbook.rs` is the whole method. Each other file gives the same picks with less work:
//!
//! - `cursor.rs` and `step.rs` search for the next pick instead of reading every point.
//! - A search makes many passes at nearly the same gap, and they share most of their picks. So a
//!   pass reuses earlier ones: `pick_cache/` where picks are few, and `blocks/` where they are many.
//!
//! `dispatch.rs` chooses among them. The *stride* of a step is the number of positions that it advances.

mod blocks;
mod count;
mod cursor;
mod dispatch;
mod pick_cache;
mod step;
mod textbook;

pub(super) use blocks::looks_steady;
pub(super) use count::{GreedyCount, search_limit};
pub(crate) use cursor::Cursor;
pub(super) use dispatch::Greedy;
