//! Passes of few picks, each of which is *guided* by the picks of an earlier one, at a nearby gap.
//!
//! A step from one of those picks is usually unchanged, which two reads confirm. From any other point,
//! the search starts at the stride that the earlier pass took from its nearest pick.
//!
//! ```text
//!   guide       A         B         C         D
//!   new picks   A         B           x         y
//!                         ^ unchanged           ^ searched for from D + (x - C)
//! ```

use super::count::{GreedyCount, PassEnd};
use super::cursor::fresh_pass;
use crate::base::fast_path::FastPath;
use crate::base::gallop;
use crate::coordinate::{Distance, Point};
use crate::error::Result;
use crate::platform::buffer::Buffer;
use crate::platform::simd::prefetch;

/// A guess is at most this many times the stride that was last found. Otherwise one long step of the guide
/// would mislead all the short steps within it, and a pass would not be O(n).
const MAX_STRIDE_GROWTH: usize = 16;
/// Each search prefetches for the one this many steps on, so about this many cache misses overlap.
const PREFETCH_STEPS: usize = 8;
/// The points that are prefetched, of which half a cache line lies before the guess.
const PREFETCH_POINTS: usize = 16;
const PREFETCH_BEFORE: usize = 4;

/// The list of picks starts with room for one in this many more than are wanted, so that it seldom grows.
const SPARE_SHARE: usize = 4;

#[derive(Default)]
struct CachedPass {
    /// Empty before the first pass. As a guide they only steer, so the next pass is exact whatever they are.
    picks: Buffer<usize>,
    gap: Distance,
    /// `None` where the pass stopped at its limit.
    total: Option<GreedyCount>,
}

/// The latest pass over all the points that had too few picks, and the latest that had enough. A search's next
/// gap lies between theirs.
#[derive(Default)]
pub(super) struct PickCache {
    passes: [CachedPass; 2],
    /// The picks of the pass that was last replaced, whose memory the next one takes.
    spare: Buffer<usize>,
}

impl PickCache {
    /// Passes over all the `points`, for up to `limit` picks, in a search for `wanted > 0` of them. It appends
    /// them to `picks` where that is given.
    pub(super) fn pass<T: Point>(
        &mut self,
        points: &[T],
        gap: Distance,
        limit: usize,
        wanted: usize,
        picks: Option<&mut Buffer<usize>>,
    ) -> Result<PassEnd> {
        let will_do = |total: &GreedyCount| total.gaps.contains(gap) && total.count <= limit;
        let known = self.passes.iter().find_map(|pass| Some((pass.total.filter(will_do)?, &pass.picks[..])));
        let (total, own) = match known {
            Some(known) => known,
            None => self.add_pass(points, gap, limit, wanted)?,
        };
        if let Some(picks) = picks {
            picks.extend(own.iter().copied())?;
        }
        Ok(PassEnd { total, last_pick: own[own.len() - 1] })
    }

    fn add_pass<T: Point>(
        &mut self,
        points: &[T],
        gap: Distance,
        limit: usize,
        wanted: usize,
    ) -> Result<(GreedyCount, &[usize])> {
        let mut picks = std::mem::take(&mut self.spare);
        picks.clear();
        picks.reserve(limit.min(wanted + wanted / SPARE_SHARE))?;
        let guides = self.passes.iter().filter(|pass| !pass.picks.is_empty());
        let mut total = GreedyCount::FIRST_PICK;
        if let Some(nearest) = guides.min_by_key(|pass| pass.gap.abs_diff(gap)) {
            picks.push(0)?;
            total.add(follow(points, &nearest.picks, gap, limit - 1, &mut picks)?);
        } else {
            total = fresh_pass(points, 0..points.len(), gap, limit, points.len() / wanted, Some(&mut picks))?
                .total;
        }
        let pass = CachedPass { picks, gap, total: (total.count < limit).then_some(total) };
        let slot = &mut self.passes[usize::from(total.count >= wanted)];
        self.spare = std::mem::replace(slot, pass).picks;
        Ok((total, &slot.picks))
    }
}

/// Appends up to `limit` more picks to `picks`, which has at least one. The `guide` is any ascending
/// positions of the `points`, and is not empty.
#[inline(never)]
fn follow<T: Point>(
    points: &[T],
    mut guide: &[usize],
    gap: Distance,
    limit: usize,
    picks: &mut Buffer<usize>,
) -> Result<GreedyCount> {
    let mut pick = picks[picks.len() - 1];
    let mut total = GreedyCount::EMPTY;
    // That of the latest search.
    let mut stride = points.len();
    while total.count < limit {
        while guide.len() > 1 && guide[0] + guide[1] < 2 * pick {
            guide = &guide[1..];
        }
        if guide[0] == pick {
            let run = unchanged_steps(points, guide, gap, limit - total.count);
            picks.extend(guide[1..=run.count].iter().copied())?;
            total.add(run);
            guide = &guide[run.count..];
            pick = guide[0];
            if total.count == limit {
                break;
            }
        }

        let shift = pick.wrapping_sub(guide[0]);
        if let Some(later) = guide.get(PREFETCH_STEPS) {
            prefetch(points, later.wrapping_add(shift).wrapping_sub(PREFETCH_BEFORE), PREFETCH_POINTS);
        }
        let guide_stride = guide.get(1).map_or(stride, |next| next - guide[0]);
        let guess = pick + guide_stride.min(stride.saturating_mul(MAX_STRIDE_GROWTH));
        let from = points[pick];
        let next = gallop::from_rough_guess(pick + 1..points.len(), guess, |i| from.is_near(points[i], gap));
        stride = next - pick;
        pick = next;
        let rejected = from.distance_to(points[pick - 1]);
        let Some(&point) = points.get(pick) else {
            total.gaps.record_rejected(rejected);
            break;
        };
        total.record_step(rejected, from.distance_to(point));
        picks.push(pick)?;
    }
    Ok(total)
}

/// Counts the steps at the front of the `guide` that are the same at `gap`, up to `limit` of them.
#[inline(always)]
fn unchanged_steps<T: Point>(points: &[T], guide: &[usize], gap: Distance, limit: usize) -> GreedyCount {
    let mut run = GreedyCount::EMPTY;
    let mut from = points[guide[0]];
    for &next in guide[1..].iter().take(limit) {
        let rejected = from.distance_to(points[next - 1]);
        let accepted = from.distance_to(points[next]);
        if rejected >= gap || accepted < gap {
            break;
        }
        FastPath::PickCache.record();
        run.record_step(rejected, accepted);
        from = points[next];
    }
    run
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;
    use crate::solver::greedy::textbook;

    /// Crowded runs, in which two passes part, between spaces in which they meet again.
    fn bursts(rng: &mut Rng) -> Vec<i64> {
        let space_bits = rng.u32(1..12);
        let mut point = 0;
        let mut next = |rng: &mut Rng| {
            let bits = if rng.u8(..8) == 0 { rng.u32(..=space_bits) } else { 2 };
            point += rng.i64(0..1 << bits);
            point
        };
        (0..rng.usize(2..300)).map(|_| next(rng)).collect()
    }

    /// The picks must also be those at both ends of the range of gaps that is claimed for them.
    #[test]
    fn any_sequence_of_passes_is_exact() {
        let rng = &mut Rng::with_seed(1);
        for _ in 0..2_000 {
            let points = bursts(rng);
            let mut cache = PickCache::default();
            let mut gap = 1;
            let wanted = rng.usize(1..40);
            for _ in 0..20 {
                gap = [gap, gap + 1, gap / 2 + 1, rng.u64(1..40), rng.u64(1..4_000)][rng.usize(..5)];
                let limit = [usize::MAX, rng.usize(1..80)][rng.usize(..2)];
                let mut picks = Buffer::new();
                let total = cache.pass(&points, gap, limit, wanted, Some(&mut picks)).unwrap().total;
                assert!(total.gaps.contains(gap) && total.count == picks.len());
                for gap in [total.gaps.max_rejected + 1, gap, total.gaps.min_accepted] {
                    assert!(picks.iter().eq(textbook::picks(&points, gap).iter().take(limit)));
                }
            }
        }
    }
}
