//! Measures the calling thread's working memory, and can refuse it more. That is its heap blocks
//! and, with glibc, its own mappings, which the library uses for large buffers.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::ptr::null_mut;

thread_local! {
    static HELD: Cell<i64> = const { Cell::new(0) };
    static PEAK: Cell<i64> = const { Cell::new(0) };
    static ALLOWED: Cell<usize> = const { Cell::new(usize::MAX) };
}

/// Install it with `#[global_allocator]`. A block that grows counts twice while it is copied.
pub struct Watched;

/// Counts a new block of `size` bytes, or says that it is refused.
fn admit(size: usize) -> bool {
    let Some(allowed) = ALLOWED.get().checked_sub(1) else { return false };
    ALLOWED.set(allowed);
    HELD.set(HELD.get() + size as i64);
    PEAK.set(PEAK.get().max(HELD.get()));
    true
}

fn release(size: usize) {
    HELD.set(HELD.get() - size as i64);
}

// SAFETY: each method passes its arguments on to the system allocator, or returns null to refuse.
unsafe impl GlobalAlloc for Watched {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        if !admit(layout.size()) {
            return null_mut();
        }
        // SAFETY: the caller's promises are those that `System` needs.
        unsafe { System.alloc(layout) }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        if !admit(layout.size()) {
            return null_mut();
        }
        // SAFETY: as above.
        unsafe { System.alloc_zeroed(layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        if !admit(size) {
            return null_mut();
        }
        release(layout.size());
        // SAFETY: as above.
        unsafe { System.realloc(block, layout, size) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        release(layout.size());
        // SAFETY: as above.
        unsafe { System.dealloc(block, layout) }
    }
}

/// In any program that uses this crate, the linker binds the library's calls to these definitions. glibc's
/// `malloc` maps through private names, so no heap block counts twice.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
mod mappings {
    use libc::{MAP_FAILED, c_int, c_void, off_t};

    use super::{admit, release};

    #[unsafe(no_mangle)]
    unsafe extern "C" fn mmap(
        address: *mut c_void,
        size: usize,
        protection: c_int,
        flags: c_int,
        file: c_int,
        offset: off_t,
    ) -> *mut c_void {
        if !admit(size) {
            return MAP_FAILED;
        }
        // SAFETY: `mmap64` is the same call under another name, and the caller vouches for the arguments.
        unsafe { libc::mmap64(address, size, protection, flags, file, offset as libc::off64_t) }
    }

    /// Moving pages copies nothing, so the old size and the new never count together.
    #[unsafe(no_mangle)]
    unsafe extern "C" fn mremap(
        address: *mut c_void,
        old_size: usize,
        size: usize,
        flags: c_int,
        target: *mut c_void,
    ) -> *mut c_void {
        if !admit(size.saturating_sub(old_size)) {
            return MAP_FAILED;
        }
        release(old_size.saturating_sub(size));
        // SAFETY: the caller vouches for the arguments. The kernel reads `target` only if `flags` say so.
        unsafe { libc::syscall(libc::SYS_mremap, address, old_size, size, flags, target) as *mut c_void }
    }

    #[unsafe(no_mangle)]
    unsafe extern "C" fn munmap(address: *mut c_void, size: usize) -> c_int {
        release(size);
        // SAFETY: the caller vouches for the arguments.
        unsafe { libc::syscall(libc::SYS_munmap, address, size) as c_int }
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
