//! Greedy passes of many picks, which reuse earlier passes a block of points at a time.
//!
//! What a pass does in a block depends only on its last pick before the block, and on the gap:
//!
//! ```text
//!        entry        block          exit
//!   ---o---o---|--o---o----o---o---o--|--o---
//!          ^ the last pick before  ^ the last pick so far
//! ```
//!
//! `table.rs` keeps that *crossing* for each block, with the range of gaps for which it holds. The
//! pass in `pass.rs` recalls a crossing where it can, and otherwise steps through the block.
//!
//! Two more ways of learning a crossing spare it most of those steps. `speculate.rs` scans many blocks
//! at once from guessed entries. `../steady.rs` proves that a block has one stride, whatever the entry.
//! Each stores only true facts, so a wrong guess costs time and nothing else.

mod pass;
mod speculate;
mod table;

pub(super) use pass::BlockMemo;
pub(super) use table::MAX_DENSE_STRIDE;
