//! Each group is one ascending *run* of rows. A table without labels is one run.
//!
//! The rows are taken a *tile* at a time, which is checked and then thinned while it is in cache. Where few
//! rows are kept, the greedy cursor searches for each. Where many are, the tile is divided among lanes,
//! which scan side by side, each from a guess at the clock:
//!
//! ```text
//!   lane 0  |==========|
//!   lane 1             |xx========|                 x: differs from the true pass
//!   lane 2                        |x=========|
//! ```
//!
//! The cursor then goes through each lane, but only until both keep the same row. From there on they
//! have the same clock, so the lane is right.

use std::ops::Range;

use super::by_label::ByLabel;
use super::kept::{KeptRows, WORD, rows_of};
use super::numbering::{LabelTable, Numbering};
use super::{Listing, Table};
use crate::base::fast_path::FastPath;
use crate::base::gallop;
use crate::base::slices::{all_finite, is_finite_and_ascending, run_length};
use crate::coordinate::Point;
use crate::error::Result;
use crate::platform::buffer::Buffer;
use crate::platform::simd::{self, LANES, Simd};
use crate::solver::Cursor;

/// The words of a lane. An odd number keeps the lanes from competing for the same cache sets.
const LANE_WORDS: usize = 49;
const TILE_WORDS: usize = LANES * LANE_WORDS;
/// The first tile is short, since nothing is known yet of how many rows are kept.
const FIRST_TILE_WORDS: usize = 4;
/// The lanes scan a tile where the one before it kept at least one row in this many.
const MAX_SCANNED_STRIDE: usize = 14;

/// `None` where the rows are not finite runs, or a label has two runs.
pub(super) fn thin<'a, T: Point>(table: Table<'a, T>, wants_indices: bool) -> Result<Option<Listing<'a>>> {
    let n = table.points.len();
    let mut pass = Pass::new(table);
    let mut method = Method::Search;
    let mut checked = 0;
    let mut tile = 0..n.min(FIRST_TILE_WORDS * WORD);
    while !tile.is_empty() {
        if !table.assume_sorted && !pass.check(checked..tile.end)? {
            return Ok(None);
        }
        checked = tile.end;
        let kept = pass.thin_tile(tile.clone(), method)?;
        method = Method::after(kept, tile.len());
        tile = tile.end..n.min(tile.end + TILE_WORDS * WORD);
    }

    let by_label = match (pass.run_labels, table.labels) {
        (Some(numbering), Some(labels)) if wants_indices => {
            Some(ByLabel::new(labels, numbering, count_by_run(&pass.kept, labels)?)?)
        }
        _ => None,
    };
    Ok(Some(Listing { rows: pass.kept, by_label }))
}

/// How a tile is thinned. All give the same rows.
#[derive(Clone, Copy, PartialEq)]
enum Method {
    Search,
    Lanes,
    /// A row after a pause is kept whatever the clock. This tries whether every row is, and else uses the lanes.
    AllPauses,
}

impl Method {
    /// For the tile after one that kept this many of its `rows`.
    fn after(kept: usize, rows: usize) -> Self {
        if kept == rows && FastPath::AllKept.is_enabled() {
            Self::AllPauses
        } else if kept * MAX_SCANNED_STRIDE >= rows && FastPath::LaneScan.is_enabled() {
            Self::Lanes
        } else {
            Self::Search
        }
    }
}

struct Pass<'a, T> {
    table: Table<'a, T>,
    kept: KeptRows,
    walk: Walk<'a, T>,
    /// The label of each run so far, to notice one that comes back. `None` while they ascend, as none can.
    run_labels: Option<Numbering>,
}

impl<'a, T: Point> Pass<'a, T> {
    fn new(table: Table<'a, T>) -> Self {
        Self { table, kept: KeptRows::of(table.points.len()), walk: Walk::new(table), run_labels: None }
    }

    /// Whether these `rows`, after all those before them, are still finite runs with distinct labels.
    fn check(&mut self, rows: Range<usize>) -> Result<bool> {
        let with_previous = rows.start.saturating_sub(1)..rows.end;
        let points = &self.table.points[with_previous.clone()];
        let Some(labels) = self.table.labels else { return Ok(is_finite_and_ascending(points)) };
        let [runs_ascend, labels_ascend] = check_pairs(points, &labels[with_previous]);
        if !runs_ascend || labels_ascend && self.run_labels.is_none() {
            return Ok(runs_ascend);
        }

        let first_unnumbered = if self.run_labels.is_none() { 0 } else { rows.start };
        let numbering = self.run_labels.get_or_insert(Numbering::Hashed(LabelTable::default()));
        number_runs(labels, first_unnumbered..rows.end, numbering)
    }

    /// Adds the kept rows of the `tile`, and returns how many they are.
    #[inline(never)]
    fn thin_tile(&mut self, tile: Range<usize>, method: Method) -> Result<usize> {
        let mut bitmap = [0; TILE_WORDS];
        let bitmap = &mut bitmap[..tile.len().div_ceil(WORD)];
        let count_before = self.kept.count();
        simd::vectorized(
            #[inline(always)]
            |simd| {
                // At a gap of zero the clock does not matter.
                if self.table.restarts_clock || self.table.gap == 0 {
                    mark_pauses(self.table, tile.start, bitmap);
                    return self.kept.append(tile.start, bitmap);
                } else if method == Method::AllPauses && are_all_pauses(self.table, tile.clone()) {
                    FastPath::AllKept.record();
                    bitmap.fill(u64::MAX);
                    self.walk.resume_at(tile.end - 1);
                    return self.kept.append(tile.start, bitmap);
                }

                let lane_words = if method == Method::Search { 0 } else { tile.len() / WORD / LANES };
                let (scanned, rest) = bitmap.split_at_mut(LANES * lane_words);
                if lane_words > 0 {
                    self.scan_lanes(simd, tile.start, scanned);
                    for (lane, words) in scanned.chunks_mut(lane_words).enumerate() {
                        self.walk.mend(tile.start + lane * lane_words * WORD, words);
                    }
                }
                self.walk.mark(tile.start + scanned.len() * WORD..tile.end, rest);
                self.kept.append(tile.start, bitmap)
            },
        )?;
        Ok(self.kept.count() - count_before)
    }

    /// Fills the `bitmap` of the rows from `first_row` on, an equal part by each lane.
    #[inline(always)]
    fn scan_lanes(&self, simd: Simd, first_row: usize, bitmap: &mut [u64]) {
        FastPath::LaneScan.record();
        let Table { points, labels, gap, .. } = self.table;
        let lane_words = bitmap.len() / LANES;
        let lane_start = |lane: usize| first_row + lane * lane_words * WORD;
        let mut clocks =
            std::array::from_fn(|lane| points[self.walk.likely_last_before(lane_start(lane))].bits());
        for word in 0..lane_words {
            // The next tile arrives while this one is scanned.
            let ahead = first_row + (bitmap.len() + word * LANES) * WORD;
            let mut strips = [strip_at(points, first_row); LANES];
            let mut restarts = [0; LANES];
            for lane in 0..LANES {
                let start = lane_start(lane) + word * WORD;
                strips[lane] = strip_at(points, start);
                restarts[lane] = run_starts(labels, start);
                labels.inspect(|labels| simd::prefetch(labels, ahead + lane * WORD, WORD));
            }
            for (lane, bits) in simd
                .thin_strips(&mut clocks, strips, restarts, gap, points.get(ahead..).unwrap_or_default())
                .into_iter()
                .enumerate()
            {
                bitmap[lane * lane_words + word] = bits;
            }
        }
    }
}

/// The true pass, which searches for each kept row.
struct Walk<'a, T> {
    table: Table<'a, T>,
    /// In the run of the last kept row.
    cursor: Cursor<'a, T>,
    run_end: usize,
}

impl<'a, T: Point> Walk<'a, T> {
    fn new(table: Table<'a, T>) -> Self {
        Self { table, cursor: Cursor::new(table.points, 0, table.gap, 1), run_end: 0 }
    }

    /// Sets the bit of each kept one of the `rows`, which come next.
    #[inline(never)]
    fn mark(&mut self, rows: Range<usize>, bitmap: &mut [u64]) {
        simd::vectorized(
            #[inline(always)]
            move |simd| {
                let mut keep = |row: usize| bitmap[(row - rows.start) / WORD] |= 1 << (row % WORD);
                let mut start = rows.start;
                while start < rows.end {
                    if start >= self.run_end {
                        self.resume_at(start);
                        keep(start);
                        start += 1;
                    }
                    let end = self.run_end.min(rows.end);
                    // A copy stays in registers.
                    let mut cursor = self.cursor;
                    cursor.advance(simd, start..end, usize::MAX, &mut keep);
                    self.cursor = cursor;
                    start = end;
                }
            },
        );
    }

    /// Corrects a lane's `bitmap` of the rows from `first_row` on, which come next.
    fn mend(&mut self, first_row: usize, bitmap: &mut [u64]) {
        for word in 0..bitmap.len() {
            let start = first_row + word * WORD;
            let guessed = std::mem::take(&mut bitmap[word]);
            self.mark(start..start + WORD, &mut bitmap[word..=word]);
            if guessed & bitmap[word] != 0 {
                let last_word = bitmap.iter().rposition(|&bits| bits != 0).unwrap_or(word);
                return self.resume_at(first_row + last_word * WORD + bitmap[last_word].ilog2() as usize);
            }
        }
    }

    /// Goes on from a row that is known to be kept.
    #[inline(always)]
    fn resume_at(&mut self, row: usize) {
        let Table { points, labels, .. } = self.table;
        if row >= self.run_end {
            self.run_end = labels.map_or(points.len(), |labels| gallop::end_of_equal(labels, row));
        }
        self.cursor.move_within(&points[..self.run_end], row);
    }

    /// A guess at the last kept row before `row`. It is right where the stride is steady, as on a grid,
    /// which is just where two passes that differ would never meet.
    fn likely_last_before(&self, row: usize) -> usize {
        let last_kept = self.cursor.last_pick();
        let known =
            self.table.labels.map_or(last_kept, |labels| gallop::first_equal(labels, last_kept, row - 1));
        row - 1 - (row - 1 - known) % self.cursor.stride()
    }
}

/// Whether the `rows`, which are not the first, are whole words, and each is the gap after the row before it.
#[inline(never)]
fn are_all_pauses<T: Point>(table: Table<T>, rows: Range<usize>) -> bool {
    let points = &table.points[rows.start - 1..rows.end];
    rows.len() % WORD == 0
        && run_length(points, |before, point| !before.is_near(point, table.gap)) == points.len()
}

/// Sets the bit of each row from `first_row` on that starts a run, or is the gap after the row before it.
#[inline(always)]
fn mark_pauses<T: Point>(table: Table<T>, first_row: usize, bitmap: &mut [u64]) {
    for (word, bits) in bitmap.iter_mut().enumerate() {
        let start = first_row + word * WORD;
        let pauses = mark_pairs(table.points, start, |before, point| !before.is_near(point, table.gap));
        *bits = pauses | run_starts(table.labels, start);
    }
}

/// The word from `first_row` on, with a bit for each row whose label differs from the one before.
#[inline(always)]
fn run_starts(labels: Option<&[i32]>, first_row: usize) -> u64 {
    let Some(labels) = labels else { return 0 };
    mark_pairs(labels, first_row, |before, label| before != label)
}

/// The word from `first_row` on, with a bit for row 0, and for each row that passes `test` with the one
/// before it.
#[inline(always)]
fn mark_pairs<V: Copy>(values: &[V], first_row: usize, test: impl Fn(V, V) -> bool) -> u64 {
    // In halves, and of a fixed length, the compiler widens the loop.
    let half =
        |values: &[V]| (0..WORD / 2).fold(0, |bits, i| bits | u32::from(test(values[i], values[i + 1])) << i);
    if let Some(values) = values.get(first_row.wrapping_sub(1)..).and_then(<[V]>::first_chunk::<{ WORD + 1 }>)
    {
        return u64::from(half(values)) | u64::from(half(&values[WORD / 2..])) << (WORD / 2);
    }
    let rows = first_row..values.len().min(first_row + WORD);
    rows.rfold(0, |bits, row| 2 * bits + u64::from(row == 0 || test(values[row - 1], values[row])))
}

/// Whether the points are finite and ascend within each run, and whether the labels ascend.
fn check_pairs<T: Point>(points: &[T], labels: &[i32]) -> [bool; 2] {
    simd::vectorized(
        #[inline(always)]
        |_| {
            let mut runs_ascend = all_finite(points);
            let mut labels_ascend = true;
            let pairs = points.iter().zip(&points[1..]).zip(labels.iter().zip(&labels[1..]));
            for ((point, next_point), (label, next_label)) in pairs {
                runs_ascend &= (label != next_label) | (point <= next_point);
                labels_ascend &= label <= next_label;
            }
            [runs_ascend, labels_ascend]
        },
    )
}

/// Gives each run that starts in `rows` the next number. False where a label has had a run already.
fn number_runs(labels: &[i32], rows: Range<usize>, numbering: &mut Numbering) -> Result<bool> {
    for first_row in rows.step_by(WORD) {
        let mut run_labels = [0; WORD];
        let mut runs = 0;
        for row in rows_of(first_row, run_starts(Some(labels), first_row)) {
            run_labels[runs] = labels[row];
            runs += 1;
        }
        let expected = numbering.len() + runs;
        if runs > 0 && !(numbering.add(&run_labels[..runs], &mut [0; WORD])? && numbering.len() == expected) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// How many rows each run keeps, which is at least its first.
fn count_by_run(kept: &KeptRows, labels: &[i32]) -> Result<Buffer<usize>> {
    let mut counts = Buffer::new();
    let mut run_label = None;
    for row in kept.rows() {
        if run_label.replace(labels[row]) != Some(labels[row]) {
            counts.push(0)?;
        }
        let run = counts.len() - 1;
        counts[run] += 1;
    }
    Ok(counts)
}

#[inline(always)]
fn strip_at<T>(points: &[T], start: usize) -> &[T; WORD] {
    points[start..].first_chunk().expect("a lane is a whole number of words")
}
