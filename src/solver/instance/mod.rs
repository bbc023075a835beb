//! Sorted points with their constraints, reduced to plain lines.
//!
//! One idea serves every constraint: at a given gap, the problem falls apart into independent
//! *segments*, in each of which any points may be picked that keep the gap among themselves.
//!
//! ```text
//!   group 1:  . . . . x x R x x . . . x R x .      R: required, x: too near one
//!             \_____/           \___/       \/
//!   group 2:  . . . . . .
//!             \_________/                          four segments
//! ```
//!
//! Groups and required points cut the segments (`line.rs`), and a circle is first trimmed to an arc
//! (`circle/`). A plain line is one segment. `segments.rs` joins the two steps, and `counter.rs`
//! counts the picks of all segments.

mod chunks;
mod circle;
mod counter;
mod line;
mod segments;

pub(super) use circle::Seam;
pub(super) use counter::Counter;
pub(crate) use line::Instance;
pub(super) use line::Segment;
pub(super) use segments::Segmenter;
