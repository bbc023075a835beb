//! Allocation that reports failure. `Vec`'s own growth aborts the process, so all of ours goes through here.
//! Arrays that grow with the input use a [`Buffer`](super::buffer::Buffer) instead.

use std::alloc::{Layout, alloc_zeroed};

use crate::error::{Cause, Result, out_of_memory};

/// A number, or a pair of them.
///
/// # Safety
/// All-zero bytes must be a valid value, and the type must not be zero-sized.
pub(crate) unsafe trait Zeroable: Copy {}

macro_rules! zeroable {
    ($($number:ty),*) => {$(
        // SAFETY: every bit pattern is a valid number.
        unsafe impl Zeroable for $number {}
    )*};
}
zeroable!(u8, u16, u32, u64, usize, i32, i64, i128, f64, [u32; 2], [u64; 2]);

/// An empty vector with room for `capacity` items.
pub(crate) fn with_capacity<T>(capacity: usize) -> Result<Vec<T>> {
    let mut items = Vec::new();
    items.try_reserve_exact(capacity).map_err(out_of_memory)?;
    Ok(items)
}

/// `length` zeros. Large blocks come zeroed from the system, so this does not touch them.
pub(crate) fn zeroed<T: Zeroable>(length: usize) -> Result<Vec<T>> {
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
    Ok(unsafe { Vec::from_raw_parts(start.cast::<T>(), length, length) })
}

pub(crate) fn collect<T>(source: impl ExactSizeIterator<Item = T>) -> Result<Vec<T>> {
    let mut items = with_capacity(source.len())?;
    items.extend(source);
    Ok(items)
}

/// Makes room for `more` items, growing geometrically.
#[inline]
pub(crate) fn reserve<T>(items: &mut Vec<T>, more: usize) -> Result<()> {
    items.try_reserve(more).map_err(out_of_memory)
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
