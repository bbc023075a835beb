//! A *log*: the groups take turns, and each has its own clock.
//!
//! The one check of order is that no row lies before its group's clock. That is enough. A row is kept
//! wrongly only if a lower one, which should have been kept instead, comes later; and that one then
//! lies before the clock.

use super::by_label::ByLabel;
use super::kept::{KeptRows, WORD};
use super::numbering::{BATCH, LabelTable, Numbering};
use super::{Listing, Table};
use crate::base::fast_path::FastPath;
use crate::base::slices::{all_finite, select};
use crate::coordinate::Point;
use crate::error::Result;
use crate::key::Keyed;
use crate::platform::buffer::Buffer;
use crate::platform::output::Output;
use crate::platform::simd;

/// Labels index the clocks directly where their range is at most this, which takes 1 MB.
const SMALL_RANGE: usize = 1 << 16;
/// A larger range must first prove to have a group for one in this many labels, so that memory stays in
/// proportion to the groups.
const MAX_RANGE_PER_GROUP: usize = 8;
/// And it must be at most this many times the number of rows.
const MAX_RANGE_PER_ROW: usize = 2;
/// A branch on each row is mispredicted too often where the rarer outcome has one row in this many.
const UNPREDICTABLE_DIVISOR: usize = 12;
/// How many rows ahead to prefetch the points.
const PREFETCH_ROWS: usize = 1024;

/// The bits of a group's clock, and its *tally*. That is 0 before its first row. After it, that is the number
/// of its kept rows for `thin`, and its last kept row plus one for `assign`.
type Group = [u64; 2];

pub(super) fn thin<'a, T: Point>(
    table: Table<T>,
    labels: &'a [i32],
    wants_indices: bool,
) -> Result<Option<Listing<'a>>> {
    let Some(Pass { numbering, groups, kept, .. }) = run(table, labels, None)? else { return Ok(None) };
    let mut by_label = None;
    if wants_indices {
        let counts = Buffer::collect(groups.iter().map(|&[_, tally]| tally as usize))?;
        drop(groups);
        by_label = Some(ByLabel::new(labels, numbering, counts)?);
    }
    Ok(Some(Listing { rows: kept, by_label }))
}

pub(super) fn assign<T: Point>(table: Table<T>, labels: &[i32], owners: &mut Output) -> Result<bool> {
    Ok(run(table, labels, Some(owners))?.is_some())
}

/// A pass over all the rows, or `None` where it gave up.
fn run<'a, T: Point>(
    table: Table<'a, T>,
    labels: &[i32],
    mut owners: Option<&mut Output>,
) -> Result<Option<Pass<'a, T>>> {
    let Some(extremes) = i32::extremes(labels) else { return Ok(None) };
    let range = (extremes.high.abs_diff(extremes.low) as usize).saturating_add(1);
    if range > SMALL_RANGE.min(labels.len().max(BATCH) * MAX_RANGE_PER_GROUP) {
        let may_be_dense = range / MAX_RANGE_PER_ROW <= labels.len();
        let max_groups = if may_be_dense { range / MAX_RANGE_PER_GROUP } else { usize::MAX };
        let mut pass = Pass::new(table, Numbering::Hashed(LabelTable::default()));
        match pass.over(labels, max_groups, owners.as_deref_mut())? {
            Outcome::Done => return Ok(Some(pass)),
            Outcome::GaveUp => return Ok(None),
            Outcome::TooManyGroups => {}
        }
    }
    let mut pass = Pass::new(table, Numbering::Offset { lowest: extremes.low, len: range });
    Ok(matches!(pass.over(labels, usize::MAX, owners)?, Outcome::Done).then_some(pass))
}

enum Outcome {
    Done,
    GaveUp,
    TooManyGroups,
}

struct Pass<'a, T> {
    table: Table<'a, T>,
    numbering: Numbering,
    /// One for each number.
    groups: Buffer<Group>,
    /// Left empty where owners are written.
    kept: KeptRows,
}

impl<'a, T: Point> Pass<'a, T> {
    fn new(table: Table<'a, T>, numbering: Numbering) -> Self {
        Self { table, numbering, groups: Buffer::new(), kept: KeptRows::default() }
    }

    #[inline(never)]
    fn over(
        &mut self,
        labels: &[i32],
        max_groups: usize,
        mut owners: Option<&mut Output>,
    ) -> Result<Outcome> {
        simd::vectorized(
            #[inline(always)]
            move |_| {
                let mut numbers = [0; BATCH];
                let mut is_predictable = true;
                for (number, labels) in labels.chunks(BATCH).enumerate() {
                    let first_row = number * BATCH;
                    if !self.numbering.add(labels, &mut numbers)? {
                        return Ok(Outcome::GaveUp);
                    } else if self.numbering.len() > max_groups {
                        return Ok(Outcome::TooManyGroups);
                    }
                    // A buffer that never shrinks grows by zeros.
                    self.groups.grow_by(self.numbering.len() - self.groups.len())?;

                    let mut bitmap = [0; BATCH / WORD];
                    for (word, numbers) in numbers[..labels.len()].chunks(WORD).enumerate() {
                        let rows = Rows { first: first_row + word * WORD, numbers };
                        let Some(bits) = self.word(rows, is_predictable, owners.as_deref_mut()) else {
                            return Ok(Outcome::GaveUp);
                        };
                        bitmap[word] = bits;
                    }
                    if owners.is_none() {
                        self.kept.append(first_row, &bitmap)?;
                    }
                    let kept = bitmap.iter().map(|bits| bits.count_ones() as usize).sum::<usize>();
                    is_predictable = kept.min(BATCH - kept) < BATCH / UNPREDICTABLE_DIVISOR
                        || !FastPath::BranchFreeLog.is_enabled();
                }
                Ok(Outcome::Done)
            },
        )
    }

    /// The bits of the kept `rows`, or `None` where one is out of order or not finite.
    #[inline(always)]
    fn word(&mut self, rows: Rows, is_predictable: bool, owners: Option<&mut Output>) -> Option<u64> {
        let points = &self.table.points[rows.first..][..rows.numbers.len()];
        simd::prefetch(points, PREFETCH_ROWS, WORD);
        if !all_finite(points) {
            return None;
        }
        let Self { table, groups, .. } = self;
        match (owners, is_predictable) {
            (None, true) => advance::<T, false, false>(table, groups, rows, &mut Output::of(&mut [])),
            (None, false) => advance::<T, false, true>(table, groups, rows, &mut Output::of(&mut [])),
            (Some(owners), true) => advance::<T, true, false>(table, groups, rows, owners),
            (Some(owners), false) => advance::<T, true, true>(table, groups, rows, owners),
        }
    }
}

/// Up to a word of rows, and the number of the group of each.
#[derive(Clone, Copy)]
struct Rows<'a> {
    first: usize,
    numbers: &'a [u32],
}

/// Moves the clocks on through the `rows`, and returns the bits of those that are kept; or `None` where
/// one lies before its clock.
#[inline(never)]
fn advance<T: Point, const ASSIGNS: bool, const IS_BRANCH_FREE: bool>(
    table: &Table<T>,
    groups: &mut [Group],
    rows: Rows,
    owners: &mut Output,
) -> Option<u64> {
    let Table { points, gap, restarts_clock, .. } = *table;
    let points = &points[rows.first..][..rows.numbers.len()];
    let mut bits = 0;
    let mut is_ordered = true;
    let mut offset = 0;
    let mut next_row = || {
        let point = points[offset];
        let [clock, tally] = &mut groups[rows.numbers[offset] as usize];
        let since = T::with_bits(*clock);
        let is_first = *tally == 0;
        let new_tally = if ASSIGNS { (rows.first + offset + 1) as u64 } else { *tally + 1 };
        if IS_BRANCH_FREE {
            FastPath::BranchFreeLog.record();
            let is_kept = is_first | !since.is_near(point, gap);
            is_ordered &= is_first | (since <= point);
            bits |= u64::from(is_kept) << offset;
            *clock = select(is_kept | restarts_clock, point.bits(), *clock);
            *tally = select(is_kept, new_tally, *tally);
        } else if is_first || !(since <= point && since.is_near(point, gap)) {
            is_ordered &= is_first | (since <= point);
            bits |= 1 << offset;
            *clock = point.bits();
            *tally = new_tally;
        } else if restarts_clock {
            *clock = point.bits();
        }
        offset += 1;
        (*tally - 1) as usize
    };
    if ASSIGNS {
        owners.fill_with(rows.first..rows.first + points.len(), next_row);
    } else {
        (0..points.len()).for_each(|_| _ = next_row());
    }
    is_ordered.then_some(bits)
}
