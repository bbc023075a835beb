//! Answers a question about few picks without sorting all the points.
//!
//! The answer turns on the points next to its picks, and on no others. So answer it for a sample,
//! read the input once to collect every point near those picks, and answer it again. When all that
//! the answer turns on lies in windows whose points are all known, it is the answer for the whole
//! input, pick for pick. Where that does not come about soon, the sieve gives up.

mod filter;
mod needs;

use crate::coordinate::Point;
use crate::engine::Question;
use crate::error::Result;
use crate::order::sort::{self, Scale};
use crate::platform::memory;
use crate::sample;

/// Reads of the input before giving up. Each costs about a twentieth of a sort.
const MOST_PASSES: usize = 5;
/// How many sampled points at each end are taken to be the sparse tails, and collected whole.
const TAIL: usize = 32;

/// The keys from the first to the second, both included.
type Window = (i64, i64);

/// Some of the points, sorted and distinct, with the lowest index seen for each.
pub(crate) struct Subset<T> {
    pub(crate) values: Vec<T>,
    pub(crate) origins: Vec<u32>,
}

impl<T: Point> Subset<T> {
    fn tidy(&mut self) -> Result<()> {
        let Self { values, origins } = self;
        let length = values.len();
        sort::sort_runs(values, origins, &[length], 1)?;
        let mut last = 0;
        for at in 1..length {
            if values[at] == values[last] {
                origins[last] = origins[last].min(origins[at]);
            } else {
                last += 1;
                (values[last], origins[last]) = (values[at], origins[at]);
            }
        }
        values.truncate(last + 1);
        origins.truncate(last + 1);
        Ok(())
    }

    fn is_finite(&self) -> bool {
        self.values[0].is_finite() && self.values[self.values.len() - 1].is_finite()
    }
}

/// A subset on which `question` has the same answer as on all the `points`, which are then known
/// to be finite. `None` where sorting is the better way.
pub(crate) fn sieve<T: Point>(points: &[T], question: Question) -> Result<Option<Subset<T>>> {
    let n = points.len();
    let Some(picks) = expected_picks(points, question).filter(|_| u32::try_from(n).is_ok()) else {
        return Ok(None);
    };
    // A sample's picks stray from the true ones as a random walk does, by about this many sampled points.
    let mut radius = 2 * picks.isqrt() + 4;
    // This balances the size of the sample against the points in the windows.
    let sample_size = (2.0 * radius as f64 * picks as f64 * n as f64).sqrt() as usize + 8 * TAIL;
    if sample_size > n / 12 {
        return Ok(None);
    }
    let origins = memory::collect(sample::indices(n, sample_size).map(|index| index as u32))?;
    let mut known =
        Subset { values: memory::collect(origins.iter().map(|&index| points[index as usize]))?, origins };
    known.tidy()?;
    let (sample, scale) =
        (memory::collect(known.values.iter().map(|value| value.key()))?, Scale::of(&known.values));
    let tail = TAIL.min(sample.len() - 1);
    let mut wanted =
        memory::collect([(i64::MIN, sample[tail]), (sample[sample.len() - 1 - tail], i64::MAX)].into_iter())?;

    let mut complete = Vec::new();
    for pass in 0..=MOST_PASSES {
        // A point that is not finite is left for the sort to report.
        let Some(needs) =
            known.is_finite().then(|| needs::of(&known.values, question)).transpose()?.flatten()
        else {
            break;
        };
        for need in needs.into_iter().filter(|&need| !covers(&complete, need)) {
            memory::push(&mut wanted, widen(need, radius, &sample))?;
        }
        if wanted.is_empty() {
            return Ok(Some(known));
        }
        join_overlapping(&mut wanted);
        if pass == MOST_PASSES || !filter::collect(points, &wanted, scale, &mut known, n / 4)? {
            break;
        }
        known.tidy()?;
        memory::reserve(&mut complete, wanted.len())?;
        complete.append(&mut wanted);
        join_overlapping(&mut complete);
        radius *= 2;
    }
    Ok(None)
}

/// About how many picks the answer turns on; `None` where it is plainly too many.
fn expected_picks<T: Point>(points: &[T], question: Question) -> Option<usize> {
    const GLANCES: usize = 256;
    let fitting = |gap| {
        let mut glance = sample::indices(points.len(), GLANCES).map(|index| points[index]);
        let first = glance.next()?;
        let (low, high) = glance.fold((first, first), |(low, high), point| {
            (if point < low { point } else { low }, if point > high { point } else { high })
        });
        Some(((T::length(low.distance_to(high)) / T::length(gap)) as usize).saturating_add(2))
    };
    let picks = match question {
        _ if points.len() < 16 * GLANCES => return None,
        Question::Decide(_, 0) | Question::Thin(0) => return None,
        Question::Decide(p, gap) => p.min(fitting(gap)?),
        Question::Thin(gap) => fitting(gap)?,
        Question::Solve(_) | Question::Curve(_) => {
            question.ps().iter().fold(0, |sum, &p| p.saturating_add(sum))
        }
    };
    Some(picks.max(2))
}

/// Extends `need` by `radius` sampled points on each side.
fn widen(need: Window, radius: usize, sample: &[i64]) -> Window {
    let below = sample.partition_point(|&key| key < need.0).checked_sub(radius);
    let above = sample.get(sample.partition_point(|&key| key <= need.1) + radius - 1);
    (below.map_or(i64::MIN, |at| sample[at]), above.map_or(i64::MAX, |&key| key))
}

fn covers(windows: &[Window], need: Window) -> bool {
    windows.get(windows.partition_point(|window| window.1 < need.1)).is_some_and(|window| window.0 <= need.0)
}

/// Leaves the windows ascending and disjoint.
fn join_overlapping(windows: &mut Vec<Window>) {
    windows.sort_unstable();
    windows.dedup_by(|next, kept| {
        let overlaps = next.0 <= kept.1;
        if overlaps {
            kept.1 = kept.1.max(next.1);
        }
        overlaps
    });
}
