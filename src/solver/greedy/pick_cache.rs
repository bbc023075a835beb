//! Remembers a pass of few picks, pick by pick, so that the next one rarely waits for memory.
//!
//! Each step of the next pass lands on a cached pick or between two. The cache holds copies of each
//! pick's point and of the one before, so the first case needs no look at the array at all. In the
//! second, the two cached picks bound the search and say where to start it.
//!
//! ```text
//!   cached picks     A         B         C         D
//!   new picks        A         B            x        y      at a slightly larger gap
//!                              ^ B is far enough from A, and the point before B is not
//!                                           ^ C is too near B, so x lies in (C, D]
//! ```

use super::count::{GreedyCount, PassEnd, search_limit};
use super::step::Step;
use crate::base::fast_path::FastPath;
use crate::base::gallop;
use crate::coordinate::{Distance, Point};
use crate::error::Result;
use crate::platform::memory;
use crate::platform::simd::prefetch;

/// Between two picks this close, galloping takes no longer than working out where to start.
const MAX_PLAIN_GALLOP: usize = 16;
/// After a step that needed a search, the place of the pick this many steps on is prefetched. So
/// about this many cache misses overlap.
const PREFETCH_STEPS: usize = 4;
/// The points that are prefetched around that place.
const PREFETCH_POINTS: usize = 32;
/// Closer picks than this share pages and lines enough for the hardware to prefetch them.
const MIN_PREFETCH_STRIDE: usize = 256;

#[derive(Clone, Copy)]
struct CachedPick<T> {
    position: usize,
    point: T,
    point_before: T,
}

impl<T: Point> CachedPick<T> {
    #[inline(always)]
    fn new(points: &[T], position: usize) -> Self {
        Self { position, point: points[position], point_before: points[position.saturating_sub(1)] }
    }
}

/// For passes over all the points.
pub(super) struct PickCache<T> {
    /// The picks of the latest pass; never empty.
    latest: Vec<CachedPick<T>>,
    /// Those of the pass before, kept only for their memory.
    previous: Vec<CachedPick<T>>,
    /// The count of the latest pass, where that reached the end.
    total: GreedyCount,
}

impl<T: Point> PickCache<T> {
    /// Starts from the `picks` of any pass over all the `points`.
    pub(super) fn new(points: &[T], picks: &[usize], expected_picks: usize) -> Result<Self> {
        // One more, for the last point.
        let capacity = picks.len().max(search_limit(expected_picks)) + 1;
        let mut latest = memory::with_capacity(capacity)?;
        latest.extend(picks.iter().map(|&position| CachedPick::new(points, position)));
        Ok(Self { latest, previous: memory::with_capacity(capacity)?, total: GreedyCount::UNKNOWN })
    }

    /// The picks of the latest pass.
    pub(super) fn picks(&self) -> impl ExactSizeIterator<Item = usize> {
        self.latest.iter().map(|pick| pick.position)
    }

    /// Passes over all the `points`, for up to `limit` picks.
    pub(super) fn pass(&mut self, points: &[T], gap: Distance, limit: usize) -> Result<PassEnd> {
        let mut total = self.total;
        if !total.holds_at(gap) || total.count > limit {
            total = self.follow(points, gap, limit)?;
            self.total = if total.count < limit { total } else { GreedyCount::UNKNOWN };
        }
        Ok(PassEnd { total, last_pick: self.latest[self.latest.len() - 1].position })
    }

    #[inline(never)]
    fn follow(&mut self, points: &[T], gap: Distance, limit: usize) -> Result<GreedyCount> {
        std::mem::swap(&mut self.latest, &mut self.previous);
        // With the last point as one more cached pick, every step lands at or before one of them.
        memory::push(&mut self.previous, CachedPick::new(points, points.len() - 1))?;
        let cached = &self.previous[..];
        let mut pick = cached[0];
        self.latest.clear();
        self.latest.push(pick);

        let mut total = GreedyCount::FIRST_PICK;
        // Invariant: no cached pick before `ahead` is far enough from `pick`.
        let mut ahead = 1;
        while total.count < limit {
            if cached[ahead - 1].position == pick.position {
                let run = unchanged_steps(&cached[ahead - 1..], gap, limit - total.count);
                memory::reserve(&mut self.latest, run.count)?;
                self.latest.extend_from_slice(&cached[ahead..][..run.count]);
                total.add(run);
                ahead += run.count;
                pick = cached[ahead - 1];
                if total.count == limit {
                    break;
                }
            }

            let is_too_near = |later: &CachedPick<T>| {
                later.position <= pick.position || pick.point.is_near(later.point, gap)
            };
            ahead += cached[ahead..].iter().take_while(|later| is_too_near(later)).count();
            let Some(far) = cached.get(ahead) else {
                total.record_rejected(pick.point.distance_to(cached[ahead - 1].point));
                break;
            };
            let next = if pick.point.is_near(far.point_before, gap) {
                ahead += 1;
                *far
            } else {
                let near = if cached[ahead - 1].position > pick.position { cached[ahead - 1] } else { pick };
                let step = Step { points, start: near.position + 1, from: pick.point, gap };
                let found = CachedPick::new(points, search_between(step, near, *far));
                if found.position - pick.position >= MIN_PREFETCH_STRIDE {
                    prefetch_later_pick(step, found, &cached[ahead - 1..]);
                }
                found
            };
            total.record_step(pick.point.distance_to(next.point_before), pick.point.distance_to(next.point));
            memory::push(&mut self.latest, next)?;
            pick = next;
        }
        Ok(total)
    }
}

/// Counts the steps from the first of `cached` that are the same at `gap`, up to `limit` of them.
#[inline(always)]
fn unchanged_steps<T: Point>(cached: &[CachedPick<T>], gap: Distance, limit: usize) -> GreedyCount {
    let mut run = GreedyCount::EMPTY;
    for pair in cached[..cached.len().min(limit.saturating_add(1))].windows(2) {
        let rejected = pair[0].point.distance_to(pair[1].point_before);
        let accepted = pair[0].point.distance_to(pair[1].point);
        if rejected >= gap || accepted < gap {
            break;
        }
        FastPath::PickCache.record();
        run.record_step(rejected, accepted);
    }
    run
}

/// Finds a step that lands after `near`, and at `far` at the latest.
#[inline(always)]
fn search_between<T: Point>(step: Step<T>, near: CachedPick<T>, far: CachedPick<T>) -> usize {
    let between = step.start..far.position;
    let mut guess = between.start;
    if between.len() > MAX_PLAIN_GALLOP {
        // Interpolation: the target divides the positions as it does the length, if the points are evenly
        // spread.
        let shortfall = T::length(step.gap) - step.from.length_to(near.point);
        let share = shortfall / near.point.length_to(far.point);
        guess = guess.wrapping_add_signed(to_offset(share * between.len() as isize as f64));
    }
    gallop::boundary(between, guess, |i| step.is_near(i))
}

/// `found` lies between the first two of `cached`. A later pick probably lies as many gaps on, between
/// the two that are as many places on.
#[inline(always)]
fn prefetch_later_pick<T: Point>(step: Step<T>, found: CachedPick<T>, cached: &[CachedPick<T>]) {
    if let Some([low, high]) = cached.get(PREFETCH_STEPS..).and_then(|later| later.first_chunk()) {
        let beyond_low = PREFETCH_STEPS as f64 * T::length(step.gap) - found.point.length_to(low.point);
        let width = (high.position - low.position) as isize as f64;
        let offset = to_offset(beyond_low * width / low.point.length_to(high.point));
        // Each step also overshoots, by about one position.
        let place = low.position.wrapping_add_signed(offset).wrapping_add(PREFETCH_STEPS);
        prefetch(step.points, place.wrapping_sub(PREFETCH_POINTS / 2), PREFETCH_POINTS);
    }
}

/// A guess needs no more than 32 bits, to which a double converts in far fewer instructions.
#[inline(always)]
fn to_offset(positions: f64) -> isize {
    positions as i32 as isize
}
