//! Maps values, in order, onto numbered cells, for the sort and the prefilter.
//!
//! Cells divide the keys evenly. The key of a double is its bit pattern, so for doubles the scale
//! is about logarithmic, which suits both even and heavy-tailed data.

use crate::key::{Extremes, Keyed};
use crate::platform::simd;

/// Cells are worked out this many at a time, in vectors.
pub(crate) const BATCH: usize = 128;
/// How many batches ahead to prefetch: 8 kB of points.
const PREFETCH_BATCHES: usize = 8;

/// The range that some finite values occupy.
#[derive(Clone, Copy)]
pub(crate) struct KeyRange<T>(Extremes<T>);

impl<T: Keyed> KeyRange<T> {
    /// `None` where a value is not finite.
    #[inline(never)]
    pub(crate) fn of(values: &[T]) -> Option<Self> {
        debug_assert!(!values.is_empty());
        T::extremes(values).map(Self)
    }

    /// Divides the range into at most `1 << bits` cells. Its two ends share a cell only if they are equal.
    pub(crate) fn quantizer(self, bits: u32) -> Quantizer<T> {
        debug_assert!((1..=u32::BITS).contains(&bits));
        let Extremes { low, high, floor } = self.0;
        let low_key = low.key_above(floor);
        let width = high.key_above(floor).abs_diff(low_key);
        let width_bits = u64::BITS - width.leading_zeros();
        Quantizer { range: self.0, low_key, shift: width_bits.saturating_sub(bits) }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Quantizer<T> {
    range: Extremes<T>,
    low_key: i64,
    shift: u32,
}

impl<T: Keyed> Quantizer<T> {
    /// Values outside the range fall in the cell of its nearer end, and NaN in the first.
    #[inline(always)]
    pub(crate) fn cell(self, value: T) -> u32 {
        let Extremes { low, high, floor } = self.range;
        let value = if value > low { value } else { low };
        let value = if value < high { value } else { high };
        (value.key_above(floor).wrapping_sub(self.low_key) as u64 >> self.shift) as u32
    }

    /// Writes the cell of each value.
    #[inline(never)]
    pub(crate) fn fill(self, values: &[T], cells: &mut [u32]) {
        simd::vectorized(
            #[inline(always)]
            move |_| {
                for (cell, &value) in cells.iter_mut().zip(values) {
                    *cell = self.cell(value);
                }
            },
        );
    }

    /// Calls `visit` on each batch of `values`, with the index where it starts and its cells, until
    /// that returns false. In a short last batch, the spare cells are valid but meaningless.
    #[inline(always)]
    pub(crate) fn for_each_batch(
        self,
        values: &[T],
        mut visit: impl FnMut(usize, &[T], &[u32; BATCH]) -> bool,
    ) {
        let mut cells = [0; BATCH];
        for (number, batch) in values.chunks(BATCH).enumerate() {
            simd::prefetch(batch, PREFETCH_BATCHES * BATCH, BATCH);
            self.fill(batch, &mut cells);
            if !visit(number * BATCH, batch, &cells) {
                return;
            }
        }
    }
}
