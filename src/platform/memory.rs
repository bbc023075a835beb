//! Allocation that reports failure. `Vec`'s own growth aborts the process, so all of ours goes through here.

use std::alloc::{Layout, alloc_zeroed};

use crate::error::{Cause, Result, out_of_memory};

/// A number type.
///
/// # Safety
/// All-zero bytes must be a valid value, and the type must not be zero-sized.
pub(crate) unsafe trait Plain: Copy {}

macro_rules! plain {
    ($($number:ty),*) => {$(
        // SAFETY: every bit pattern is a valid number.
        unsafe impl Plain for $number {}
    )*};
}
plain!(u8, u16, u32, u64, usize, i32, i64, f64);

/// An empty vector with room for `capacity` items.
pub(crate) fn with_capacity<T>(capacity: usize) -> Result<Vec<T>> {
    let mut items = Vec::new();
    reserve_exact(&mut items, capacity)?;
    prefer_huge_pages(&mut items);
    Ok(items)
}

/// `length` zeros. Large blocks come zeroed from the system, so this does not touch them.
pub(crate) fn zeroed<T: Plain>(length: usize) -> Result<Vec<T>> {
    if length == 0 {
        return Ok(Vec::new());
    }
    let Ok(layout) = Layout::array::<T>(length) else { return Cause::OutOfMemory.fail() };
    // SAFETY: the layout's size is not zero.
    let start = unsafe { alloc_zeroed(layout) };
    if start.is_null() {
        return Cause::OutOfMemory.fail();
    }
    // SAFETY: the global allocator gave this block for `length` values of T, and zeros are valid ones.
    let mut items = unsafe { Vec::from_raw_parts(start.cast::<T>(), length, length) };
    prefer_huge_pages(&mut items);
    Ok(items)
}

pub(crate) fn collect<T>(source: impl ExactSizeIterator<Item = T>) -> Result<Vec<T>> {
    let mut items = with_capacity(source.len())?;
    items.extend(source);
    Ok(items)
}

/// Makes `buffer` a copy of `source`, in its old block where that is large enough.
pub(crate) fn copy_into<T: Copy>(buffer: &mut Vec<T>, source: &[T]) -> Result<()> {
    buffer.clear();
    if buffer.capacity() < source.len() {
        // Freed first, so that the two blocks never count together.
        *buffer = Vec::new();
        *buffer = with_capacity(source.len())?;
    }
    buffer.extend_from_slice(source);
    Ok(())
}

/// Makes room for `more` items, growing geometrically.
#[inline]
pub(crate) fn reserve<T>(items: &mut Vec<T>, more: usize) -> Result<()> {
    reserve_within(items, more, usize::MAX)
}

/// Makes room for `more` items, and no others.
pub(crate) fn reserve_exact<T>(items: &mut Vec<T>, more: usize) -> Result<()> {
    items.try_reserve_exact(more).map_err(out_of_memory)
}

/// Like [`reserve`], but grows past a capacity of `likely_most` only as far as it must.
#[inline]
pub(crate) fn reserve_within<T>(items: &mut Vec<T>, more: usize, likely_most: usize) -> Result<()> {
    #[cold]
    fn grow<T>(items: &mut Vec<T>, more: usize, likely_most: usize) -> Result<()> {
        let capacity = (2 * items.capacity()).max(16).min(likely_most);
        reserve_exact(items, more.max(capacity.saturating_sub(items.len())))
    }
    if items.capacity() - items.len() >= more { Ok(()) } else { grow(items, more, likely_most) }
}

#[inline]
pub(crate) fn push<T>(items: &mut Vec<T>, item: T) -> Result<()> {
    reserve(items, 1)?;
    items.push(item);
    Ok(())
}

/// Splits off the first `length` items, to give each thread its own part of a block.
pub(crate) fn take_front<'a, T>(items: &mut &'a mut [T], length: usize) -> &'a mut [T] {
    let front;
    (front, *items) = std::mem::take(items).split_at_mut(length);
    front
}

/// Faulting in a large fresh block 4 kB at a time costs more than filling it.
#[cfg(target_os = "linux")]
fn prefer_huge_pages<T>(items: &mut Vec<T>) {
    const HUGE_PAGE: usize = 2 << 20;
    let (start, bytes) = (items.as_mut_ptr().cast::<u8>(), items.capacity() * size_of::<T>());
    if bytes >= 2 * HUGE_PAGE {
        let skipped = start.addr().next_multiple_of(HUGE_PAGE) - start.addr();
        let whole_pages = (bytes - skipped) / HUGE_PAGE * HUGE_PAGE;
        // SAFETY: the range lies inside the vector's block, and the advice changes no contents.
        // It is only advice, so failure does not matter.
        unsafe { libc::madvise(start.add(skipped).cast(), whole_pages, libc::MADV_HUGEPAGE) };
    }
}

#[cfg(not(target_os = "linux"))]
fn prefer_huge_pages<T>(_: &mut Vec<T>) {}
