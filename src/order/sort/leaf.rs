//! Sorts a bucket that fits in cache, by a two-digit cell number fine enough that few values share one.

use std::ops::Range;

use crate::coordinate::Keyed;
use crate::error::Result;
use crate::gallop;
use crate::platform::{memory, simd};
use crate::scale::{Cells, Scale};

/// Between the passes a value is one word: its high digit, above this many bits of its place in the source.
const PLACE_BITS: u32 = 20;
const _: () = assert!(super::LEAF <= 1 << PLACE_BITS);

/// Copies the source into `values` and `origins`, stably ordered by the cells that it returns.
pub(super) fn sort_by_cell<T: Keyed>(
    source: &[T],
    source_origins: &[u32],
    scale: Scale,
    values: &mut [T],
    origins: &mut [u32],
    work: &mut Vec<u32>,
) -> Result<Cells> {
    let n = source.len();
    let digit_bits = ((n.ilog2() + 10) / 2).min(u32::BITS - PLACE_BITS);
    let (cells, radix) = (scale.cells(2 * digit_bits), 1 << digit_bits);
    if work.len() < 2 * (n + radix) {
        *work = memory::zeroed(2 * (n + radix))?;
    }
    let (counts, rest) = work.split_at_mut(2 * radix);
    counts.fill(0);
    let (low_next, high_next) = counts.split_at_mut(radix);
    let (numbers, words) = rest[..2 * n].split_at_mut(n);
    let (source_origins, origins) = (&source_origins[..n], &mut origins[..values.len()]);

    cells.fill(source, numbers);
    for &number in numbers.iter() {
        low_next[number as usize & (radix - 1)] += 1;
        high_next[(number >> digit_bits) as usize] += 1;
    }
    let (mut low_start, mut high_start) = (0, 0);
    for (low, high) in low_next.iter_mut().zip(high_next.iter_mut()) {
        low_start += std::mem::replace(low, low_start);
        high_start += std::mem::replace(high, high_start);
    }
    for (place, &number) in numbers.iter().enumerate() {
        let next = &mut low_next[number as usize & (radix - 1)];
        words[*next as usize] = number >> digit_bits << PLACE_BITS | place as u32;
        *next += 1;
    }
    for &word in words.iter() {
        let (next, place) =
            (&mut high_next[(word >> PLACE_BITS) as usize], word as usize & ((1 << PLACE_BITS) - 1));
        (values[*next as usize], origins[*next as usize]) = (source[place], source_origins[place]);
        *next += 1;
    }
    Ok(cells)
}

/// The first cell at or after position `from` whose values are out of order.
pub(super) fn next_unsorted_cell<T: Keyed>(values: &[T], from: usize, cells: Cells) -> Option<Range<usize>> {
    let descends = |pair: &[T]| pair[0].key() > pair[1].key();
    let near = simd::vectorized(
        #[inline(always)]
        |_| {
            let mut at = from;
            while let Some(block) = values[at..].first_chunk::<17>()
                && (0..16).fold(true, |ascending, i| ascending & (block[i] <= block[i + 1]))
            {
                at += 16;
            }
            at
        },
    );
    let at = near + values[near..].windows(2).position(descends)?;
    let cell = cells.of(values[at]);
    let start = gallop::backward(from..at, |i| cells.of(values[i]) < cell);
    Some(start..gallop::forward(at + 2..values.len(), |i| cells.of(values[i]) == cell))
}
