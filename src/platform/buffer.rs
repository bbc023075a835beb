//! A growable array of numbers for the large working arrays. It reports a failed allocation, and
//! gets huge pages where the system has them.

use std::alloc::Layout;
use std::ops::{Deref, DerefMut};
use std::ptr::NonNull;

use super::memory::Zeroable;
use super::pages;
use crate::error::{Cause, Result};

/// The smallest capacity that growth gives, so that short lists allocate once.
const MIN_GROWN_CAPACITY: usize = 16;

/// A list that grows holds its old block and its new one at once. So once it needs more than one part in
/// this many of its ceiling, it takes all of that, and the two blocks never come to much more.
const CEILING_DIVISOR: usize = 4;

/// Invariant: `length <= capacity`, and all `capacity` items at `start` are initialised.
pub(crate) struct Buffer<T: Zeroable> {
    start: NonNull<T>,
    length: usize,
    capacity: usize,
    /// The most items that it is expected to hold.
    ceiling: usize,
}

// SAFETY: a buffer owns its items, as a `Vec` does.
unsafe impl<T: Zeroable + Send> Send for Buffer<T> {}
// SAFETY: a shared buffer gives only shared access to its items.
unsafe impl<T: Zeroable + Sync> Sync for Buffer<T> {}

impl<T: Zeroable> Buffer<T> {
    pub(crate) const fn new() -> Self {
        Self::with_ceiling(usize::MAX)
    }

    /// An empty list that will hold at most `ceiling` items, and so never takes room for more.
    pub(crate) const fn with_ceiling(ceiling: usize) -> Self {
        Self { start: NonNull::dangling(), length: 0, capacity: 0, ceiling }
    }

    #[inline(never)]
    pub(crate) fn with_capacity(capacity: usize) -> Result<Self> {
        if capacity == 0 {
            return Ok(Self::new());
        }
        let Ok(layout) = Layout::array::<T>(capacity) else { return Cause::OutOfMemory.fail() };
        // SAFETY: the layout is that of one or more numbers.
        let start = unsafe { pages::allocate_zeroed(layout) };
        let Some(start) = NonNull::new(start.cast()) else { return Cause::OutOfMemory.fail() };
        Ok(Self { start, length: 0, capacity, ceiling: usize::MAX })
    }

    pub(crate) fn zeroed(length: usize) -> Result<Self> {
        let mut buffer = Self::with_capacity(length)?;
        buffer.length = length;
        Ok(buffer)
    }

    #[inline]
    pub(crate) fn collect(items: impl ExactSizeIterator<Item = T>) -> Result<Self> {
        let mut buffer = Self::with_capacity(items.len())?;
        buffer.extend(items)?;
        Ok(buffer)
    }

    /// How many more items fit without growing.
    pub(crate) fn spare_capacity(&self) -> usize {
        self.capacity - self.length
    }

    /// Makes room for `more` items.
    #[inline]
    pub(crate) fn reserve(&mut self, more: usize) -> Result<()> {
        if more > self.spare_capacity() { self.reallocate(more) } else { Ok(()) }
    }

    /// Adds `count` items, and returns them. They are zeros where the buffer has never been longer, and otherwise
    /// arbitrary.
    #[inline]
    pub(crate) fn grow_by(&mut self, count: usize) -> Result<&mut [T]> {
        self.reserve(count)?;
        let old_length = self.length;
        self.length += count;
        Ok(&mut self[old_length..])
    }

    #[inline]
    pub(crate) fn push(&mut self, item: T) -> Result<()> {
        self.grow_by(1)?[0] = item;
        Ok(())
    }

    #[inline]
    pub(crate) fn extend(&mut self, items: impl ExactSizeIterator<Item = T>) -> Result<()> {
        for (slot, item) in self.grow_by(items.len())?.iter_mut().zip(items) {
            *slot = item;
        }
        Ok(())
    }

    /// Sets the length and leaves the values arbitrary, so that one block serves as scratch space
    /// many times. An old block is freed before a larger one is made.
    pub(crate) fn reuse(&mut self, length: usize) -> Result<&mut [T]> {
        if length > self.capacity {
            self.replace_block(length)?;
        }
        self.length = length;
        Ok(self)
    }

    #[inline]
    pub(crate) fn truncate(&mut self, length: usize) {
        self.length = self.length.min(length);
    }

    #[inline]
    pub(crate) fn clear(&mut self) {
        self.length = 0;
    }

    #[cold]
    #[inline(never)]
    fn replace_block(&mut self, capacity: usize) -> Result<()> {
        *self = Self::new();
        *self = Self::with_capacity(capacity)?;
        Ok(())
    }

    #[cold]
    #[inline(never)]
    fn reallocate(&mut self, more: usize) -> Result<()> {
        let needed = self.length.saturating_add(more);
        let mut capacity = needed.max(2 * self.capacity).max(MIN_GROWN_CAPACITY);
        if capacity > self.ceiling / CEILING_DIVISOR && needed <= self.ceiling {
            capacity = self.ceiling;
        }
        let mut larger = Self::with_capacity(capacity)?;
        larger.ceiling = self.ceiling;
        larger.length = self.length;
        larger.copy_from_slice(self);
        *self = larger;
        Ok(())
    }
}

impl<T: Zeroable> Default for Buffer<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Zeroable> Deref for Buffer<T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        // SAFETY: by the invariant, the first `length` items are initialised.
        unsafe { std::slice::from_raw_parts(self.start.as_ptr(), self.length) }
    }
}

impl<T: Zeroable> DerefMut for Buffer<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        // SAFETY: as in `deref`, and the borrow of the buffer is exclusive.
        unsafe { std::slice::from_raw_parts_mut(self.start.as_ptr(), self.length) }
    }
}

impl<T: Zeroable> Drop for Buffer<T> {
    #[inline(never)]
    fn drop(&mut self) {
        if let (1.., Ok(layout)) = (self.capacity, Layout::array::<T>(self.capacity)) {
            // SAFETY: `with_capacity` allocated the block with this layout.
            unsafe { pages::free(self.start.as_ptr().cast(), layout) };
        }
    }
}
