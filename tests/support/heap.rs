//! An allocator that measures the calling thread's heap, and can refuse it memory.

#![allow(dead_code, reason = "each user needs only a part")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

thread_local! {
    static HELD: Cell<isize> = const { Cell::new(0) };
    static PEAK: Cell<isize> = const { Cell::new(0) };
    static ALLOWED: Cell<usize> = const { Cell::new(usize::MAX) };
}

/// Install it with `#[global_allocator]`. A block that grows counts twice while it is copied.
pub struct Watched;

/// Counts a new block of `size` bytes, and gets it from `allocate` unless it is to be refused.
fn admit(size: usize, allocate: impl FnOnce() -> *mut u8) -> *mut u8 {
    let Some(allowed) = ALLOWED.get().checked_sub(1) else { return std::ptr::null_mut() };
    ALLOWED.set(allowed);
    HELD.set(HELD.get() + size as isize);
    PEAK.set(PEAK.get().max(HELD.get()));
    allocate()
}

// SAFETY: each method passes its arguments on to the system allocator, or returns null to refuse.
unsafe impl GlobalAlloc for Watched {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promises are those that `System` needs.
        admit(layout.size(), || unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as above.
        admit(layout.size(), || unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        admit(size, || {
            HELD.set(HELD.get() - layout.size() as isize);
            // SAFETY: as above.
            unsafe { System.realloc(block, layout, size) }
        })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        HELD.set(HELD.get() - layout.size() as isize);
        // SAFETY: as above.
        unsafe { System.dealloc(block, layout) }
    }
}

/// The most bytes that `work` held at once.
pub fn peak_bytes<R>(work: impl FnOnce() -> R) -> usize {
    HELD.set(0);
    PEAK.set(0);
    std::hint::black_box(work());
    PEAK.get() as usize
}

/// Runs `work`, refusing every allocation after the first `allowed`.
pub fn with_allocations<R>(allowed: usize, work: impl FnOnce() -> R) -> R {
    ALLOWED.set(allowed);
    let result = work();
    ALLOWED.set(usize::MAX);
    result
}
