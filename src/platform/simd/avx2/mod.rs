//! Kernels for AVX2. Every function here has one safety condition: the CPU has AVX2 and POPCNT.

// Newer compilers count most intrinsics as safe here, but Rust 1.85 does not, so the bodies rest on
// the condition above. Only what needs more than that has a block of its own.
#![allow(unsafe_op_in_unsafe_fn)]

pub(super) mod bitonic;
pub(super) mod filter;
pub(super) mod greedy;
pub(super) mod range;
