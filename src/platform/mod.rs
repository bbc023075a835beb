//! What depends on the CPU or the operating system, behind safe functions.

pub(crate) mod buffer;
pub(crate) mod float_mode;
pub(crate) mod mask;
pub(crate) mod memory;
pub(crate) mod output;
mod pages;
pub(crate) mod simd;
pub(crate) mod threads;
