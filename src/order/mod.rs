//! Puts the points in order of group label, then coordinate, then index, and remembers the index
//! of each. A *position* is a place in that sorted array.
//!
//! `sort/` handles any input. The other files recognise orders that need less work. Each of them but
//! [`runs::trusted`] also checks that the points are finite.

mod permutation;
pub(crate) mod quantizer;
pub(crate) mod reversed;
pub(crate) mod runs;
pub(crate) mod sort;
mod sorted;
pub(crate) mod unordered;

pub(crate) use sorted::{Sorted, one_group};
