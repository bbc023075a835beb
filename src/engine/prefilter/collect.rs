//! Collects the points in some intervals of the sample.
//!
//! On unordered input that is one read, in which each point gets one cheap test. Its fine cell is
//! split into a *bucket* and an offset, and each bucket has one range of offsets that it rejects:
//!
//! ```text
//!   offsets of a bucket   0 .......#####.............................. 65535      #: wanted
//!   rejected                ------->     <-----------------------------           it wraps round
//! ```
//!
//! A point that passes without being wanted does no harm, since any known point may be in the subset.

use std::ops::Range;

use crate::base::fast_path::FastPath;
use crate::base::sample::mix;
use crate::coordinate::Point;
use crate::error::{Cause, Result};
use crate::order::quantizer::{BATCH, KeyRange};
use crate::order::sort::Indexed;
use crate::platform::buffer::Buffer;
use crate::platform::{memory, simd};

/// With more buckets, their table outgrows the second-level cache's share of a fast read.
const MAX_BUCKET_BITS: u32 = 15;
const MIN_BUCKET_BITS: u32 = 10;
/// Otherwise there are about `2^5` buckets for each window, so that few buckets have two.
const BUCKETS_PER_WINDOW_BITS: u32 = 5;
const OFFSET_BITS: u32 = u16::BITS;
/// The repeat filter remembers `2^10` values, in 8 kB.
const RECENT_BITS: u32 = 10;

/// The caller's points.
#[derive(Clone, Copy)]
pub(crate) enum Source<'a, T> {
    Unordered(&'a [T]),
    /// Known to be finite and descending.
    Descending(&'a [T]),
}

/// The values from `low` to `high`, both included. `None` is unbounded.
#[derive(Clone, Copy)]
struct Window<T> {
    low: Option<T>,
    high: Option<T>,
}

impl<'a, T: Point> Source<'a, T> {
    pub(super) fn points(self) -> &'a [T] {
        match self {
            Self::Unordered(points) | Self::Descending(points) => points,
        }
    }

    /// Every value in the intervals of `sample` that are marked, at its lowest index at least, and maybe
    /// others. `None` where that is more than `limit` points. Where both unbounded intervals are marked,
    /// that includes any point that is not finite.
    pub(super) fn collect(self, sample: &[T], marks: &[u8], limit: usize) -> Result<Option<Indexed<T>>> {
        let mut windows = Vec::new();
        let mut start = 0;
        for run in marks.chunk_by(|a, b| a == b) {
            let end = start + run.len();
            if run[0] == 1 {
                let low = start.checked_sub(1).map(|before| sample[before]);
                memory::push(&mut windows, Window { low, high: sample.get(end - 1).copied() })?;
            }
            start = end;
        }

        let mean_points = self.points().len() / sample.len();
        let marked = marks.iter().filter(|&&mark| mark == 1).count();
        let mut found = Indexed::with_capacity((2 * marked).saturating_mul(mean_points).min(limit + BATCH))?;
        match self {
            Self::Descending(points) if FastPath::PrefilterBySearch.is_enabled() => {
                by_search(points, &windows, limit, &mut found)?;
            }
            _ => by_filter(self.points(), sample, &windows, limit, &mut found)?,
        }
        Ok((found.len() <= limit).then_some(found))
    }
}

/// In descending points, each window is a range of indices.
fn by_search<T: Point>(
    points: &[T],
    windows: &[Window<T>],
    limit: usize,
    found: &mut Indexed<T>,
) -> Result<()> {
    FastPath::PrefilterBySearch.record();
    for window in windows {
        let start = window.high.map_or(0, |high| points.partition_point(|&point| point > high));
        let end = window.low.map_or(points.len(), |low| points.partition_point(|&point| point >= low));
        // From the back they ascend, which spares the sort its work. Of equal points, only the first counts.
        for index in (start..end).rev().filter(|&index| index == start || points[index - 1] != points[index])
        {
            found.push(points[index], index as u32)?;
            if found.len() > limit {
                return Ok(());
            }
        }
    }
    Ok(())
}

fn by_filter<T: Point>(
    points: &[T],
    sample: &[T],
    windows: &[Window<T>],
    limit: usize,
    found: &mut Indexed<T>,
) -> Result<()> {
    let bucket_bits = (sample.len().ilog2().max(windows.len().max(1).ilog2() + BUCKETS_PER_WINDOW_BITS))
        .clamp(MIN_BUCKET_BITS, MAX_BUCKET_BITS);
    let Some(range) = KeyRange::of(sample) else { return Cause::NotSorted.fail() };
    let quantizer = range.quantizer(bucket_bits + OFFSET_BITS);
    let last_cell = (1 << (bucket_bits + OFFSET_BITS)) - 1;
    let wanted_cells = windows.iter().map(|window| {
        let first = window.low.map_or(0, |low| quantizer.cell(low));
        first..window.high.map_or(last_cell, |high| quantizer.cell(high)) + 1
    });
    let rejected = RejectTable::new(wanted_cells, bucket_bits)?;

    let mut recent = RecentValues::new()?;
    let mut outcome = Ok(());
    quantizer.for_each_batch(points, |start, batch, cells| {
        for (word, mut passed) in rejected.test(cells).into_iter().enumerate() {
            while passed != 0 && outcome.is_ok() {
                let offset = 64 * word + passed.trailing_zeros() as usize;
                passed &= passed - 1;
                if let Some(&point) = batch.get(offset).filter(|&&point| recent.is_new(point)) {
                    outcome = found.push(point, (start + offset) as u32);
                }
            }
        }
        outcome.is_ok() && found.len() <= limit
    });
    outcome
}

/// For each bucket, the longest cyclic run of offsets that no window touches: its length in the high
/// half of a word, and its first offset in the low half.
struct RejectTable(Buffer<u32>);

impl RejectTable {
    /// The ranges of `wanted` cells ascend, and may overlap.
    fn new(wanted: impl Iterator<Item = Range<u32>>, bucket_bits: u32) -> Result<Self> {
        const OFFSETS: u32 = 1 << OFFSET_BITS;
        let mut table = Buffer::<u32>::zeroed(1 << bucket_bits)?;
        let all_cells = OFFSETS << bucket_bits;
        let mut free_start = 0;
        // The bucket of the latest run that began at offset 0, and the length of that run.
        let mut leading = (u32::MAX, 0);
        for cells in wanted.chain(std::iter::once(all_cells..all_cells)) {
            while free_start < cells.start {
                let bucket = free_start / OFFSETS;
                let offset = free_start % OFFSETS;
                let mut length = (cells.start - free_start).min(OFFSETS - offset);
                free_start += length;
                if offset == 0 {
                    leading = (bucket, length);
                } else if offset + length == OFFSETS && leading.0 == bucket {
                    length += leading.1;
                }
                let entry = &mut table[bucket as usize];
                *entry = (*entry).max(length.min(OFFSETS - 1) << OFFSET_BITS | offset);
            }
            free_start = free_start.max(cells.end);
        }
        Ok(Self(table))
    }

    /// A bit for each cell that is not rejected.
    #[inline(never)]
    fn test(&self, cells: &[u32; BATCH]) -> [u64; BATCH / 64] {
        let table = &self.0[..];
        let mask = table.len() - 1;
        let mut entries = [0; BATCH];
        for (entry, &cell) in entries.iter_mut().zip(cells) {
            *entry = table[(cell >> OFFSET_BITS) as usize & mask];
        }
        simd::vectorized(
            #[inline(always)]
            |_| {
                let mut passes = [0; BATCH];
                for i in 0..BATCH {
                    let past_first = cells[i].wrapping_sub(entries[i]) % (1 << OFFSET_BITS);
                    passes[i] = u8::from(past_first >= entries[i] >> OFFSET_BITS);
                }
                std::array::from_fn(|word| bits_of(&passes[64 * word..][..64]))
            },
        )
    }
}

/// One bit for each of 64 bytes that are 0 or 1.
#[inline(always)]
fn bits_of(bytes: &[u8]) -> u64 {
    /// A product with this gathers the low bit of each byte into the top byte.
    const GATHER: u64 = 0x0102_0408_1020_4080;
    bytes.chunks_exact(8).rfold(0, |bits, eight| {
        let eight = u64::from_le_bytes(eight.try_into().unwrap_or_default());
        bits << 8 | eight.wrapping_mul(GATHER) >> 56
    })
}

/// Recently collected values by their hash, so that a much repeated value is collected few times.
struct RecentValues(Buffer<u64>);

impl RecentValues {
    fn new() -> Result<Self> {
        let mut slots = Buffer::zeroed(1 << RECENT_BITS)?;
        // Zero hashes to the first slot, which must not seem to hold it already. One hashes elsewhere.
        slots[0] = 1;
        debug_assert!(Self::slot(0) == 0 && Self::slot(1) != 0);
        Ok(Self(slots))
    }

    #[inline(always)]
    fn slot(bits: u64) -> usize {
        (mix(bits) >> (u64::BITS - RECENT_BITS)) as usize
    }

    #[inline(always)]
    fn is_new<T: Point>(&mut self, point: T) -> bool {
        let is_repeat =
            std::mem::replace(&mut self.0[Self::slot(point.bits())], point.bits()) == point.bits();
        if is_repeat && FastPath::RepeatFilter.is_enabled() {
            FastPath::RepeatFilter.record();
            return false;
        }
        true
    }
}
