//! Input that is almost in order, ascending or descending: one pass and a merge.
//!
//! A point that is a little out of place is inserted where it belongs. One that is far out of place
//! is set aside; those outliers are sorted and merged back. Both have a budget, so input that only
//! looked nearly sorted costs time, and then gets the full sort.

use super::permutation::Permutation;
use super::sort::{self, Indexed};
use super::sorted::Sorted;
use crate::base::fast_path::FastPath;
use crate::base::gallop;
use crate::base::slices::sort_indices;
use crate::coordinate::Point;
use crate::error::Result;
use crate::platform::buffer::Buffer;
use crate::platform::{memory, simd};

/// How far a point may be from its place and still be inserted.
const MAX_INSERTION_DISTANCE: usize = 32;
/// How many evenly spaced pairs are compared to see whether the input has a direction.
const DIRECTION_SAMPLE: usize = 32;
/// It has one where steps that way are this many times as common as steps the other way. Shuffled
/// input passes by chance less than once in 10,000 times.
const DIRECTION_ODDS: usize = 4;
/// Shorter input is sorted as quickly as it is repaired.
const MIN_LEN: usize = 4 * DIRECTION_SAMPLE;

/// `None` where a full sort is the better way. It fails as the sort does on a point that is not finite.
pub(crate) fn repaired<'a, T: Point>(points: &[T]) -> Result<Option<Sorted<'a, T>>> {
    let n = points.len();
    if n < MIN_LEN || u32::try_from(n).is_err() || !FastPath::NearlySorted.is_enabled() {
        return Ok(None);
    }
    let spacing = (n - 1) / DIRECTION_SAMPLE;
    let mut rises = 0;
    let mut falls = 0;
    for start in (0..DIRECTION_SAMPLE).map(|i| i * spacing) {
        rises += usize::from(points[start] < points[start + spacing]);
        falls += usize::from(points[start] > points[start + spacing]);
    }
    let repaired = if falls * DIRECTION_ODDS <= rises {
        repair_ascending(Buffer::collect(points.iter().copied())?)?
    } else if rises * DIRECTION_ODDS <= falls {
        repair_descending(points)?
    } else {
        None
    };
    let Some(Indexed { values, indices }) = repaired else { return Ok(None) };
    sort::check_finite_ends(&values)?;
    FastPath::NearlySorted.record();
    Sorted::ungrouped(values, Permutation::Narrow(indices)).map(Some)
}

/// Read from the back, the points nearly ascend, but equal ones then come out last first.
fn repair_descending<T: Point>(points: &[T]) -> Result<Option<Indexed<T>>> {
    let Some(mut sorted) = repair_ascending(Buffer::collect(points.iter().rev().copied())?)? else {
        return Ok(None);
    };
    let last = (points.len() - 1) as u32;
    for index in sorted.indices.iter_mut() {
        *index = last - *index;
    }
    for_each_tie(&mut sorted, |indices| {
        indices.reverse();
        Ok(())
    })?;
    Ok(Some(sorted))
}

fn repair_ascending<T: Point>(mut values: Buffer<T>) -> Result<Option<Indexed<T>>> {
    let mut indices = Buffer::zeroed(values.len())?;
    let Some(mut outliers) = insert_or_set_aside(&mut values, &mut indices)? else { return Ok(None) };
    outliers.sort()?;
    // Outliers are not set aside in order of index, so a stable sort does not settle their ties.
    for_each_tie(&mut outliers, |indices| {
        let mut ascending = memory::collect(indices.iter().map(|&index| index as usize))?;
        sort_indices(&mut ascending, &|index| index as i128);
        indices.iter_mut().zip(ascending).for_each(|(slot, index)| *slot = index as u32);
        Ok(())
    })?;
    merge_from_back(&mut values, &mut indices, &outliers);
    Ok(Some(Indexed { values, indices }))
}

/// Returns the outliers, and leaves the other values sorted at the front, with their indices.
///
/// A value that is below the last one kept is one of three cases. Were the longest insertion 2:
///
/// ```text
///   kept so far    value   ahead   case
///   10 20 30 40    5       60      far below its place: it is set aside
///   10 20 30 99    40      60      it follows a spike, which is set aside, and it is then appended
///   10 20 30 40    35      60      a little below its place: it is inserted
/// ```
fn insert_or_set_aside<T: Point>(values: &mut [T], indices: &mut [u32]) -> Result<Option<Indexed<T>>> {
    let n = values.len();
    let mut outliers = Indexed::with_capacity(0)?;
    let mut moves = 0;
    // Invariant: the first `kept` values are in order, and `largest` is the last of them.
    let mut kept = 0;
    let mut largest = values[0];
    for index in 0..n {
        let value = values[index];
        let mut slot = kept;
        if largest <= value {
            largest = value;
        } else if is_over_budget(outliers.len(), moves, index, n) {
            return Ok(None);
        } else if is_far_below(&values[..kept], value) {
            outliers.push(value, index as u32)?;
            continue;
        } else {
            let ahead = values[(index + MAX_INSERTION_DISTANCE).min(n - 1)];
            while values[..kept].last().is_some_and(|&last| is_spike(last, value, ahead)) {
                kept -= 1;
                outliers.push(values[kept], indices[kept])?;
            }
            slot = make_room(&mut values[..=kept], &mut indices[..=kept], value);
            moves += kept - slot;
            largest = if slot < kept { values[kept] } else { value };
        }
        values[slot] = value;
        indices[slot] = index as u32;
        kept += 1;
    }
    Ok(Some(outliers))
}

fn is_far_below<T: Point>(kept: &[T], value: T) -> bool {
    kept.len() >= MAX_INSERTION_DISTANCE && value.key() < kept[kept.len() - MAX_INSERTION_DISTANCE].key()
}

/// Whether a `kept` value exceeds both the next `value` and one well `ahead`.
fn is_spike<T: Point>(kept: T, value: T, ahead: T) -> bool {
    kept.key() > value.key().max(ahead.key())
}

/// Moves the values above `value` up, into the last slot, which is free. Returns the slot that that frees.
fn make_room<T: Point>(values: &mut [T], indices: &mut [u32], value: T) -> usize {
    let mut slot = values.len() - 1;
    while slot > 0 && value.key() < values[slot - 1].key() {
        values[slot] = values[slot - 1];
        indices[slot] = indices[slot - 1];
        slot -= 1;
    }
    slot
}

/// The full sort is cheaper beyond one outlier in eight points read, or two moves a point. The
/// terms in `n` allow for a disorderly start.
fn is_over_budget(outliers: usize, moves: usize, read: usize, n: usize) -> bool {
    outliers > read / 8 + n / 64 || moves > 2 * read + n / 8
}

/// The kept values fill all but the last `outliers.len()` slots.
fn merge_from_back<T: Point>(values: &mut [T], indices: &mut [u32], outliers: &Indexed<T>) {
    const PREFETCH_DISTANCE: usize = 2048;
    const PREFETCH_COUNT: usize = 128;
    let mut kept = values.len() - outliers.len();
    for earlier in (0..outliers.len()).rev() {
        let value = outliers.values[earlier];
        let index = outliers.indices[earlier];
        // The guess takes the outliers to be evenly spread.
        let guess = kept - kept / (earlier + 2);
        simd::prefetch(values, guess.wrapping_sub(PREFETCH_DISTANCE), PREFETCH_COUNT);
        let before =
            gallop::boundary(0..kept, guess, |i| (values[i].key(), indices[i]) < (value.key(), index));
        let slot = before + earlier;
        values.copy_within(before..kept, slot + 1);
        indices.copy_within(before..kept, slot + 1);
        values[slot] = value;
        indices[slot] = index;
        kept = before;
    }
}

/// Calls `reorder` on the indices of each run of equal values.
fn for_each_tie<T: Point>(sorted: &mut Indexed<T>, reorder: fn(&mut [u32]) -> Result<()>) -> Result<()> {
    let mut searched = 0;
    while let Some(offset) = sorted.values[searched..].windows(2).position(|pair| pair[0] == pair[1]) {
        let start = searched + offset;
        searched = gallop::end_of_equal(&sorted.values, start);
        reorder(&mut sorted.indices[start..searched])?;
    }
    Ok(())
}
