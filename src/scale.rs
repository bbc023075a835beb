//! Maps values, in order, onto numbered cells, for the sort and the sieve.

use crate::coordinate::Keyed;
use crate::platform::simd;

/// Cells are worked out this many at a time, in vectors.
pub(crate) const BATCH: usize = 128;

/// The range that some values occupy.
///
/// Half of all doubles lie between -1 and 1, nearly all far closer to zero than any real data. So
/// the unoccupied keys around zero are squeezed out.
#[derive(Clone, Copy)]
pub(crate) struct Scale {
    /// The keys within this of zero all count as zero.
    hole: i64,
    /// The extreme keys, once squeezed.
    low: i64,
    high: i64,
}

impl Scale {
    /// The scale of `values`, which is not empty.
    pub(crate) fn of<T: Keyed>(values: &[T]) -> Self {
        let (low, high, hole) = simd::vectorized(
            #[inline(always)]
            |_| {
                let (mut low, mut high, mut hole) = (i64::MAX, i64::MIN, i64::MAX as u64);
                for key in values.iter().map(|value| value.key()) {
                    (low, high) = (low.min(key), high.max(key));
                    hole = hole.min(key.unsigned_abs().wrapping_sub(1));
                }
                (low, high, hole as i64)
            },
        );
        Self { hole, low: squeeze(low, hole), high: squeeze(high, hole) }
    }

    pub(crate) fn is_single_value(self) -> bool {
        self.low == self.high
    }

    /// Divides the range into at most `1 << bits` cells.
    pub(crate) fn cells(self, bits: u32) -> Cells {
        let width = u64::BITS - self.high.abs_diff(self.low).leading_zeros();
        Cells { scale: self, shift: width.saturating_sub(bits) }
    }
}

#[inline(always)]
fn squeeze(key: i64, hole: i64) -> i64 {
    key - key.max(-hole).min(hole)
}

#[derive(Clone, Copy)]
pub(crate) struct Cells {
    scale: Scale,
    shift: u32,
}

impl Cells {
    /// Values outside the scale fall in its first or last cell.
    #[inline(always)]
    pub(crate) fn of<T: Keyed>(self, value: T) -> u32 {
        let Scale { hole, low, high } = self.scale;
        (squeeze(value.key(), hole).max(low).min(high).wrapping_sub(low) as u64 >> self.shift) as u32
    }

    /// Calls `visit` on each batch of `values`, with the index where it starts and its cells.
    #[inline(always)]
    pub(crate) fn for_each_batch<T: Keyed>(
        self,
        values: &[T],
        mut visit: impl FnMut(usize, &[T], &[u32; BATCH]),
    ) {
        let mut cells = [0; BATCH];
        for (number, batch) in values.chunks(BATCH).enumerate() {
            simd::prefetch(values, (number + 8) * BATCH, BATCH);
            self.fill(batch, &mut cells);
            visit(number * BATCH, batch, &cells);
        }
    }

    pub(crate) fn fill<T: Keyed>(self, values: &[T], cells: &mut [u32]) {
        simd::vectorized(
            #[inline(always)]
            move |_| cells.iter_mut().zip(values).for_each(|(cell, &value)| *cell = self.of(value)),
        )
    }
}
