//! What the paper's tests and benchmarks share.
//!
//! The library exports none of the paper's internals, so this compiles their source a second time.
//! A crate that uses it imports `Algorithm`, `coordinate`, `error` and `platform` at its root,
//! where that source looks for them.

#![allow(dead_code, unfulfilled_lint_expectations, reason = "each user needs only a part")]

pub mod baselines;
pub mod counter;
#[path = "../../support/heap.rs"]
pub mod heap;
pub mod inputs;

#[path = "../../../src/coordinate.rs"]
pub mod coordinate;
#[path = "../../../src/error.rs"]
pub mod error;
#[path = "../../../src/platform/memory.rs"]
pub mod memory;
#[path = "../../../src/paper/mod.rs"]
pub mod paper;

pub mod platform {
    pub(crate) use super::memory;
}

pub(crate) use paper::Method as Algorithm;

pub(crate) const SEARCHES: [Algorithm; 2] = [Algorithm::MatrixSearch, Algorithm::FastMatrixSearch];
