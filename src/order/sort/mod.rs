//! A stable radix sort that carries each value's origin, and reports a failed allocation.
//!
//! One pass deals the values into buckets that fit in cache ([`deal`]), and two counting passes
//! finish each bucket ([`leaf`]). Both fit their digits to the values at hand ([`Scale`]), and what
//! they leave unsorted goes round again with at least eight fewer bits to tell apart.

mod deal;
mod leaf;

use std::ops::Range;

use crate::coordinate::Keyed;
use crate::error::Result;
use crate::platform::memory::{self, take_front};
use crate::platform::threads;
use crate::scale::Scale;
use crate::slices::{is_ascending, runs};

/// The most values that are sorted by insertion.
const TINY: usize = 24;
/// The most values that are sorted without being dealt into buckets first.
const LEAF: usize = 1 << 16;

/// The values in order, and the index that each had. There are fewer than 2^32.
pub(crate) fn sorted<T: Keyed>(source: &[T], threads: usize) -> Result<(Vec<T>, Vec<u32>)> {
    let n = source.len();
    if n <= LEAF || is_ascending(source) {
        let (mut values, mut origins) =
            (memory::collect(source.iter().copied())?, memory::collect(0..n as u32)?);
        Sorter::new().sort(&mut values, &mut origins)?;
        return Ok((values, origins));
    }
    let (mut values, mut origins) = (memory::zeroed(n)?, memory::zeroed(n)?);
    fault_in(&mut values, source[0], threads)?;
    fault_in(&mut origins, u32::MAX, threads)?;
    // A sample saves a pass, and is not misled by a far outlier.
    let sample = memory::collect(crate::sample::indices(n, 512).map(|index| source[index]))?;
    let ends = deal::deal(source, None, Scale::of(&sample), &mut values, &mut origins, threads)?;
    sort_runs(&mut values, &mut origins, &ends, threads)?;
    Ok((values, origins))
}

/// Writes to each page of a fresh block. Threads that meet on an untouched huge page would each clear one.
fn fault_in<T: Copy + Send + Sync>(block: &mut [T], filler: T, threads: usize) -> Result<()> {
    threads::for_each_part(block, threads, &|part| {
        part.iter_mut().step_by(4096 / size_of::<T>()).for_each(|item| *item = filler)
    })
}

/// Sorts each of the consecutive runs that have these `ends`.
pub(crate) fn sort_runs<T: Keyed>(
    mut values: &mut [T],
    mut origins: &mut [u32],
    mut ends: &[usize],
    threads: usize,
) -> Result<()> {
    let n = values.len();
    let threads = threads::worthwhile(threads, n);
    let (mut shares, mut offset) = (memory::with_capacity(threads)?, 0);
    for share in 1..=threads {
        let these;
        (these, ends) =
            ends.split_at(ends.partition_point(|&end| share == threads || end <= n / threads * share));
        let length = these.last().map_or(0, |end| end - offset);
        shares.push((take_front(&mut values, length), take_front(&mut origins, length), offset, these));
        offset += length;
    }
    threads::for_each(&mut shares, &|(values, origins, offset, ends)| {
        let (mut sorter, mut start) = (Sorter::new(), 0);
        ends.iter().try_for_each(|end| {
            let run = std::mem::replace(&mut start, end - *offset)..end - *offset;
            sorter.sort_range(values, origins, run)
        })
    })
}

/// Sorts in place, by way of buffers that it keeps from one run to the next.
struct Sorter<T> {
    values: Vec<T>,
    origins: Vec<u32>,
    leaf_work: Vec<u32>,
}

impl<T: Keyed> Sorter<T> {
    fn new() -> Self {
        Self { values: Vec::new(), origins: Vec::new(), leaf_work: Vec::new() }
    }

    fn sort_range(&mut self, values: &mut [T], origins: &mut [u32], range: Range<usize>) -> Result<()> {
        self.sort(&mut values[range.clone()], &mut origins[range])
    }

    fn sort(&mut self, values: &mut [T], origins: &mut [u32]) -> Result<()> {
        if values.len() <= TINY {
            insertion_sort(values, origins);
            return Ok(());
        }
        if is_ascending(values) {
            return Ok(());
        }
        let scale = Scale::of(values);
        // Copies of one NaN are not ascending, and would be dealt into one bucket for ever.
        if scale.is_single_value() {
            return Ok(());
        }
        memory::copy_into(&mut self.values, values)?;
        memory::copy_into(&mut self.origins, origins)?;
        if values.len() > LEAF {
            let ends = deal::deal(&self.values, Some(&self.origins), scale, values, origins, 1)?;
            return runs(&ends).try_for_each(|bucket| self.sort_range(values, origins, bucket));
        }
        let cells =
            leaf::sort_by_cell(&self.values, &self.origins, scale, values, origins, &mut self.leaf_work)?;
        let mut sorted_to = 0;
        while let Some(cell) = leaf::next_unsorted_cell(values, sorted_to, cells) {
            sorted_to = cell.end;
            self.sort_range(values, origins, cell)?;
        }
        Ok(())
    }
}

fn insertion_sort<T: Keyed>(values: &mut [T], origins: &mut [u32]) {
    for next in 1..values.len() {
        let (value, origin, mut place) = (values[next], origins[next], next);
        while place > 0 && value.key() < values[place - 1].key() {
            (values[place], origins[place]) = (values[place - 1], origins[place - 1]);
            place -= 1;
        }
        (values[place], origins[place]) = (value, origin);
    }
}
