//! The points that the sieve has seen.

use crate::coordinate::Point;
use crate::error::Result;
use crate::order::sort;
use crate::platform::memory;
use crate::sample;

/// Some of the points, each with its index. Once merged, they are ascending and distinct.
pub(crate) struct Subset<T> {
    pub(crate) values: Vec<T>,
    pub(crate) origins: Vec<u32>,
}

impl<T: Point> Subset<T> {
    pub(super) const EMPTY: Self = Self { values: Vec::new(), origins: Vec::new() };

    /// A merged sample of `size` of the `points`.
    pub(super) fn sample(points: &[T], size: usize) -> Result<Self> {
        let mut drawn = Self::with_capacity(size)?;
        sample::indices(points.len(), size).try_for_each(|index| drawn.push(points[index], index))?;
        Self::EMPTY.merged(drawn)
    }

    fn with_capacity(capacity: usize) -> Result<Self> {
        Ok(Self { values: memory::with_capacity(capacity)?, origins: memory::with_capacity(capacity)? })
    }

    #[inline]
    pub(super) fn push(&mut self, value: T, origin: usize) -> Result<()> {
        memory::push(&mut self.values, value)?;
        memory::push(&mut self.origins, origin as u32)
    }

    /// Adds `found`, which is in order of index. Of equal points, the lowest index stays.
    pub(super) fn merged(self, mut found: Self) -> Result<Self> {
        let (old, new) = (self.values.len(), found.values.len());
        sort::sort_runs(&mut found.values, &mut found.origins, &[new], 1)?;
        let mut all = Self::with_capacity(old + new)?;
        let (mut i, mut j) = (0, 0);
        while i < old || j < new {
            let is_old = j == new || i < old && self.values[i].key() <= found.values[j].key();
            let (source, at) = if is_old { (&self, &mut i) } else { (&found, &mut j) };
            let (value, origin) = (source.values[*at], source.origins[*at]);
            *at += 1;
            match all.origins.last_mut() {
                Some(kept) if all.values.last() == Some(&value) => *kept = origin.min(*kept),
                _ => all.push(value, origin as usize)?,
            }
        }
        Ok(all)
    }

    /// Infinities and NaNs sort to the ends.
    pub(super) fn is_finite(&self) -> bool {
        self.values.first().into_iter().chain(self.values.last()).all(|value| value.is_finite())
    }
}
