//! Answers a question about few picks without sorting all the points.
//!
//! The answer turns on the points next to its picks, and on no others. So answer it for a sample,
//! read the input once to collect every point near those picks, and answer it again. When all that
//! the answer turns on lies in windows whose points are all known, it is the answer for the whole
//! input, pick for pick. Where that does not come about soon, the sieve gives up.

mod filter;
mod needs;
mod overlay;
mod ring;
mod subset;
mod windows;

pub(crate) use ring::sieve_ring;
use subset::Subset;
use windows::{Planner, TAIL, Windows};

use crate::coordinate::Point;
use crate::engine::Question;
use crate::error::Result;
use crate::sample;
use crate::scale::Scale;

/// Reads of the input before giving up. Each costs about a twentieth of a sort.
const MOST_PASSES: usize = 5;

/// A subset on which `question` has the same answer as on all the `points`, which are then known
/// to be finite. `None` where sorting is the better way.
pub(crate) fn sieve<T: Point>(points: &[T], question: Question) -> Result<Option<Subset<T>>> {
    let n = points.len();
    let Some(picks) = expected_picks(points, question).filter(|_| u32::try_from(n).is_ok()) else {
        return Ok(None);
    };
    // A sample's picks stray from the true ones as a random walk does, by about this many sampled points.
    let radius = 2 * picks.isqrt() + 4;
    // This balances the size of the sample against the points in the windows.
    let sample_size = (2.0 * radius as f64 * picks as f64 * n as f64).sqrt() as usize + 8 * TAIL;
    if sample_size > n / 12 {
        return Ok(None);
    }
    let mut known = Subset::sample(points, sample_size)?;
    let (mut planner, scale) = (Planner::new(&known.values, radius)?, Scale::of(&known.values));

    let mut complete = Windows::default();
    for pass in 0..=MOST_PASSES {
        // A point that is not finite is left for the sort to report.
        if !known.is_finite() {
            break;
        }
        let Some(mut needs) = needs::of(&known.values, question)? else { break };
        needs.retain(|&(low, high)| !complete.covers((low.key(), high.key())));
        if pass > 0 && needs.is_empty() {
            return Ok(Some(known));
        } else if pass == MOST_PASSES {
            break;
        }
        let mut wanted = if pass == 0 { planner.sparse_parts()? } else { Windows::default() };
        // Until a wide space is known, the picks beyond it could be anywhere.
        if pass > 0 || !needs.iter().any(|&need| planner.is_wide(need)) {
            planner.surround(&needs, &mut wanted)?;
        }
        let Some(found) = filter::collect(points, wanted.as_slice(), scale, n / 6)? else { break };
        known = known.merged(found)?;
        wanted.as_slice().iter().try_for_each(|&window| complete.add(window))?;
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
        Some(((low.length_to(high) / T::length(gap)) as usize).saturating_add(2))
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
