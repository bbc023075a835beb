//! Sorts input that is almost in order, ascending or descending, in one pass and a merge.
//!
//! A point that is a little out of place is inserted where it belongs. One that is far out of place
//! is set aside; those strays are sorted and merged back.

use super::sort;
use crate::coordinate::Keyed;
use crate::error::Result;
use crate::platform::memory;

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
        repair_in_order(n, |index| (values[index], index as u32))
    } else if rises * 4 <= falls {
        // Read from the back, it is nearly ascending, but equal values come out last first.
        let Some((values, mut origins)) = repair_in_order(n, |index| (values[n - 1 - index], index as u32))?
        else {
            return Ok(None);
        };
        origins.iter_mut().for_each(|origin| *origin = (n - 1) as u32 - *origin);
        let mut start = 0;
        for run in values.chunk_by(|a, b| a == b) {
            if run.len() > 1 {
                origins[start..start + run.len()].reverse();
            }
            start += run.len();
        }
        Ok(Some((values, origins)))
    } else {
        Ok(None)
    }
}

fn repair_in_order<T: Keyed>(
    n: usize,
    item: impl Fn(usize) -> (T, u32),
) -> Result<Option<(Vec<T>, Vec<u32>)>> {
    let (mut values, mut origins) = (memory::zeroed::<T>(n)?, memory::zeroed::<u32>(n)?);
    let (mut stray_values, mut stray_origins) = (Vec::new(), Vec::new());
    let (mut kept, mut moves) = (0, 0);
    for index in 0..n {
        let (value, origin) = item(index);
        let key = value.key();
        let too_early = index + REACH < n && key > item(index + REACH).0.key();
        let mut place = kept;
        if too_early || kept > 0 && key < values[kept - 1].key() {
            // Past these budgets the full sort is cheaper.
            if stray_values.len() > index / 8 + n / 64 || moves > 2 * index + n / 8 {
                return Ok(None);
            }
            if too_early || kept >= REACH && key < values[kept - REACH].key() {
                memory::push(&mut stray_values, value)?;
                memory::push(&mut stray_origins, origin)?;
                continue;
            }
            while place > 0 && key < values[place - 1].key() {
                (values[place], origins[place]) = (values[place - 1], origins[place - 1]);
                place -= 1;
            }
            moves += kept - place;
        }
        (values[place], origins[place]) = (value, origin);
        kept += 1;
    }

    let strays = stray_values.len();
    sort::sort_runs(&mut stray_values, &mut stray_origins, &[strays], 1)?;
    for (earlier, (&value, &origin)) in stray_values.iter().zip(&stray_origins).enumerate().rev() {
        while kept > 0 && (values[kept - 1].key(), origins[kept - 1]) > (value.key(), origin) {
            (values[kept + earlier], origins[kept + earlier]) = (values[kept - 1], origins[kept - 1]);
            kept -= 1;
        }
        (values[kept + earlier], origins[kept + earlier]) = (value, origin);
    }
    Ok(Some((values, origins)))
}
