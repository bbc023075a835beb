//! Deals values into buckets of about equal size, in order, on one thread or several.

use crate::coordinate::Keyed;
use crate::error::Result;
use crate::platform::memory::{self, take_front};
use crate::platform::{simd, threads};
use crate::scale::{Cells, Scale};

/// The size that a bucket aims at: small enough to sort in the second-level cache.
const BUCKET: usize = 1 << 13;
/// More buckets than about this cannot all be written to at speed.
const MOST_BUCKETS: usize = 1 << 11;

/// One thread's part of the source.
struct Hand<'a, T> {
    source: &'a [T],
    first_index: usize,
    cell_counts: Vec<u32>,
    /// For each bucket, the places that this hand has yet to fill.
    places: Vec<(&'a mut [T], &'a mut [u32])>,
}

/// Copies `source` into `values`, stably, bucket by bucket, and returns where the buckets end.
/// Without `source_origins`, a value's origin is its index.
pub(super) fn deal<'a, T: Keyed>(
    source: &'a [T],
    source_origins: Option<&[u32]>,
    scale: Scale,
    mut values: &'a mut [T],
    mut origins: &'a mut [u32],
    threads: usize,
) -> Result<Vec<usize>> {
    let n = source.len();
    let cell_bits = (n.ilog2() - 7).clamp(8, 16);
    let cells = scale.cells(cell_bits);
    let hand_size = n.div_ceil(threads::worthwhile(threads, n));
    let mut hands = memory::collect(source.chunks(hand_size).enumerate().map(|(hand, source)| Hand {
        source,
        first_index: hand * hand_size,
        cell_counts: Vec::new(),
        places: Vec::new(),
    }))?;
    threads::for_each(&mut hands, &|hand| {
        let mut counts = memory::zeroed(1 << cell_bits)?;
        for_each_cell(hand.source, cells, |_, _, cell| counts[cell] += 1);
        hand.cell_counts = counts;
        Ok(())
    })?;

    // Neighbouring cells join into a bucket while they fit, so the buckets follow the data.
    let aim = BUCKET.max(n / MOST_BUCKETS);
    let cell_size =
        |hands: &[Hand<T>], cell: usize| hands.iter().map(|hand| hand.cell_counts[cell] as usize).sum();
    let (mut bucket_of, mut ends) = (memory::zeroed::<u16>(1 << cell_bits)?, Vec::new());
    let (mut first, mut dealt) = (0, 0);
    while first < bucket_of.len() {
        let (mut past, mut size): (usize, usize) = (first + 1, cell_size(&hands, first));
        while past < bucket_of.len() && size + cell_size(&hands, past) <= aim {
            size += cell_size(&hands, past);
            past += 1;
        }
        bucket_of[first..past].fill(ends.len() as u16);
        for hand in &mut hands {
            let part = hand.cell_counts[first..past].iter().sum::<u32>() as usize;
            memory::push(&mut hand.places, (take_front(&mut values, part), take_front(&mut origins, part)))?;
        }
        (first, dealt) = (past, dealt + size);
        memory::push(&mut ends, dealt)?;
    }

    threads::for_each(&mut hands, &|Hand { source, first_index, places, .. }| {
        let (first_index, places, bucket_of) = (*first_index, &mut places[..], &bucket_of[..]);
        let mut filled = memory::zeroed::<u32>(places.len())?;
        for_each_cell(source, cells, |at, value, cell| {
            let (bucket, index) = (usize::from(bucket_of[cell]), first_index + at);
            let ((values, origins), place) = (&mut places[bucket], filled[bucket] as usize);
            filled[bucket] += 1;
            values[place] = value;
            origins[place] = source_origins.map_or(index as u32, |origins| origins[index]);
            // The hardware cannot follow this many streams.
            simd::prefetch(values, place + 8, 1);
            simd::prefetch(origins, place + 16, 1);
        });
        Ok(())
    })?;
    Ok(ends)
}

/// Calls `visit` with each value's index, the value and its cell.
#[inline(always)]
fn for_each_cell<T: Keyed>(values: &[T], cells: Cells, mut visit: impl FnMut(usize, T, usize)) {
    cells.for_each_batch(values, |start, batch, cells| {
        for (at, (&value, &cell)) in batch.iter().zip(cells).enumerate() {
            visit(start + at, value, cell as usize);
        }
    });
}
