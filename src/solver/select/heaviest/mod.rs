//! The choices of greatest total weight, on a line.
//!
//! Both rest on the dynamic program of weighted interval scheduling (`program.rs`), in exact integers.
//! `any_count.rs` runs it once, and `of_count.rs` a few times, with a price on each pick.
//! `wide_range.rs` takes the weights that no 128-bit integer can hold together.

mod any_count;
mod candidates;
mod of_count;
mod program;
mod reach;
mod rounding;
mod wide_range;

pub(crate) use any_count::heaviest;
pub(crate) use of_count::heaviest_of_count;
