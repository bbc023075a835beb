//! Sorts input that is almost in order, ascending or descending, in one pass and a merge.
//!
//! A point that is a little out of place is inserted where it belongs. One that is far out of place
//! is set aside; those strays are sorted and merged back.

use super::sort;
use crate::coordinate::Keyed;
use crate::error::Result;
use crate::gallop;
use crate::platform::{memory, simd};
use crate::slices::sort_indices;

/// How far a point may be from its place and still be inserted.
const REACH: usize = 32;
/// The points that are sampled to see whether the input has a direction.
const GLANCES: usize = 32;

/// The sorted values and their origins, or `None` where a full sort is the better way.
pub(super) fn repair<T: Keyed>(values: &[T]) -> Result<Option<(Vec<T>, Vec<u32>)>> {
    let n = values.len();
    if n < 4 * GLANCES || u32::try_from(n).is_err() {
        return Ok(None);
    }
    let glance = |i: usize| values[i * ((n - 1) / GLANCES)].key();
    let rises = (0..GLANCES).filter(|&i| glance(i) < glance(i + 1)).count();
    let falls = (0..GLANCES).filter(|&i| glance(i) > glance(i + 1)).count();
    if falls * 4 <= rises {
        return repair_in_order(memory::collect(values.iter().copied())?);
    }
    if rises * 4 > falls {
        return Ok(None);
    }
    // Read from the back, it is nearly ascending, but equal values come out last first.
    let Some((values, mut origins)) = repair_in_order(memory::collect(values.iter().rev().copied())?)? else {
        return Ok(None);
    };
    origins.iter_mut().for_each(|origin| *origin = (n - 1) as u32 - *origin);
    for_each_tie(&values, &mut origins, |origins| {
        origins.reverse();
        Ok(())
    })?;
    Ok(Some((values, origins)))
}

/// Calls `reorder` on the origins of each run of equal values.
fn for_each_tie<T: Keyed>(
    values: &[T],
    origins: &mut [u32],
    reorder: fn(&mut [u32]) -> Result<()>,
) -> Result<()> {
    let mut start = 0;
    while let Some(offset) = values[start..].windows(2).position(|pair| pair[0] == pair[1]) {
        let run = start + offset..gallop::past_equal(values, start + offset);
        start = run.end;
        reorder(&mut origins[run])?;
    }
    Ok(())
}

fn repair_in_order<T: Keyed>(mut values: Vec<T>) -> Result<Option<(Vec<T>, Vec<u32>)>> {
    let n = values.len();
    let mut origins = memory::zeroed::<u32>(n)?;
    let (mut stray_values, mut stray_origins) = (Vec::new(), Vec::new());
    // The first `kept` values are in order, and `top` is the last of them.
    let (mut kept, mut top, mut moves) = (0, values[0], 0);
    for index in 0..n {
        let (value, mut place) = (values[index], kept);
        if top <= value {
            top = value;
        } else {
            // Past these budgets the full sort is cheaper.
            if stray_values.len() > index / 8 + n / 64 || moves > 2 * index + n / 8 {
                return Ok(None);
            }
            let (key, ahead) = (value.key(), values[(index + REACH).min(n - 1)].key());
            if kept >= REACH && key < values[kept - REACH].key() {
                memory::push(&mut stray_values, value)?;
                memory::push(&mut stray_origins, index as u32)?;
                continue;
            }
            // It may be the values before this one that are far out of place.
            while kept > 0 && values[kept - 1].key() > key.max(ahead) {
                kept -= 1;
                memory::push(&mut stray_values, values[kept])?;
                memory::push(&mut stray_origins, origins[kept])?;
            }
            place = kept;
            top = if kept > 0 && key < values[kept - 1].key() { values[kept - 1] } else { value };
            while place > 0 && key < values[place - 1].key() {
                (values[place], origins[place]) = (values[place - 1], origins[place - 1]);
                place -= 1;
            }
            moves += kept - place;
        }
        (values[place], origins[place]) = (value, index as u32);
        kept += 1;
    }

    let strays = stray_values.len();
    sort::sort_runs(&mut stray_values, &mut stray_origins, &[strays], 1)?;
    for_each_tie(&stray_values, &mut stray_origins, |origins| {
        let mut ascending = memory::collect(origins.iter().map(|&origin| origin as usize))?;
        sort_indices(&mut ascending, &|origin| origin as i128);
        origins.iter_mut().zip(ascending).for_each(|(slot, origin)| *slot = origin as u32);
        Ok(())
    })?;
    for (earlier, (&value, &origin)) in stray_values.iter().zip(&stray_origins).enumerate().rev() {
        let guess = kept - kept / (earlier + 2);
        simd::prefetch(&values, guess.wrapping_sub(2048), 128);
        let place =
            gallop::boundary(0..kept, guess, |i| (values[i].key(), origins[i]) < (value.key(), origin));
        values.copy_within(place..kept, place + earlier + 1);
        origins.copy_within(place..kept, place + earlier + 1);
        (values[place + earlier], origins[place + earlier], kept) = (value, origin, place);
    }
    Ok(Some((values, origins)))
}
