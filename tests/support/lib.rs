//! What the tests, the benchmarks and the fuzzer share, other than the oracle.

pub mod earlier_methods;
#[cfg(feature = "heap")]
pub mod heap;
pub mod inputs;
#[cfg(feature = "programs")]
pub mod programs;
