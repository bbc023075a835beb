//! One read of the input that collects the points in some windows.

use super::{Subset, Window};
use crate::coordinate::Point;
use crate::error::Result;
use crate::order::sort::Scale;
use crate::platform::memory;

const CELL_BITS: u32 = 16;
const BATCH: usize = 256;
const SEEN_BITS: u32 = 10;

/// Adds to `found` the points in `windows`, which are ascending and disjoint; of equal points, at
/// least the first. Returns false, and stops, where `found` would grow past `most`.
pub(super) fn collect<T: Point>(
    points: &[T],
    windows: &[Window],
    scale: Scale,
    found: &mut Subset<T>,
    most: usize,
) -> Result<bool> {
    // For each cell: 0, or 1 more than the number of a window from which to look for its points.
    let cells = scale.cells(CELL_BITS);
    let mut marks = memory::zeroed::<u8>(1 << CELL_BITS)?;
    for (number, &(low, high)) in windows.iter().enumerate().rev() {
        marks[cells.of(low) as usize..=cells.of(high) as usize]
            .fill(u8::try_from(number + 1).unwrap_or(u8::MAX));
    }
    let marks = &marks[..1 << CELL_BITS];
    // Recent keys by their hash, so that a much repeated value does not flood `found`. Only the
    // first slot could be mistaken for holding the key 0.
    let mut seen = memory::zeroed::<i64>(1 << SEEN_BITS)?;
    seen[0] = 1;

    let (mut numbers, mut hits) = ([0; BATCH], [0u8; BATCH]);
    for (batch, values) in points.chunks(BATCH).enumerate() {
        cells.fill(values, &mut numbers);
        let mut count = 0;
        for (at, &cell) in numbers[..values.len()].iter().enumerate() {
            hits[count % BATCH] = at as u8;
            count += usize::from(marks[usize::from(cell as u16)] != 0);
        }
        if found.values.len() + count > most {
            return Ok(false);
        }
        memory::reserve(&mut found.values, count)?;
        memory::reserve(&mut found.origins, count)?;
        for at in hits[..count].iter().map(|&at| usize::from(at)) {
            let (key, first) = (values[at].key(), usize::from(marks[numbers[at] as usize] - 1));
            let inside =
                windows[first..].iter().find(|window| key <= window.1).is_some_and(|window| window.0 <= key);
            let slot =
                &mut seen[((key as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - SEEN_BITS)) as usize];
            if inside && std::mem::replace(slot, key) != key {
                found.values.push(values[at]);
                found.origins.push((batch * BATCH + at) as u32);
            }
        }
    }
    Ok(true)
}
