//! Remembers a walk of many picks, a leg at a time.
//!
//! The points are cut into blocks, and each block keeps the last leg that was walked through it. A
//! walk that enters at the same point, with a gap for which the leg holds, skips to the leg's exit.

use std::ops::Range;

use super::Tally;
use super::pace::Pace;
use crate::coordinate::{Distance, Point};
use crate::error::{Cause, Result};
use crate::platform::{memory, simd, threads};

/// Longer legs are cheaper to skip, but fewer of them still hold at the next gap.
const PICKS_PER_LEG: usize = 16;

/// The steps from a pick in one block to the first pick beyond that block.
#[derive(Clone, Copy)]
struct Leg {
    entry: usize,
    exit: usize,
    tally: Tally,
}

pub(super) struct Legs {
    /// One for each whole block, or none.
    legs: Vec<Leg>,
    /// A block has `1 << block_bits` points.
    block_bits: u32,
    /// About how many points a step passes.
    stride: usize,
}

/// How a walk went.
pub(super) struct Walked {
    pub(super) tally: Tally,
    pub(super) last_pick: usize,
    /// The steps that no leg saved.
    pub(super) fresh_steps: usize,
}

impl Legs {
    /// Remembers nothing.
    pub(super) const NONE: Self = Self { legs: Vec::new(), block_bits: usize::BITS - 1, stride: 1 };

    /// Sizes the blocks for steps that pass about `stride` of `n` points.
    pub(super) fn fit(&mut self, n: usize, stride: usize) -> Result<()> {
        self.stride = stride;
        let block_bits =
            (self.stride.next_power_of_two().ilog2() + PICKS_PER_LEG.ilog2()).min(usize::BITS - 1);
        if block_bits != self.block_bits {
            let unknown = Leg { entry: usize::MAX, exit: 0, tally: Tally::UNKNOWN };
            self.legs = Vec::new();
            self.legs = memory::collect((0..n >> block_bits).map(|_| unknown))?;
            self.block_bits = block_bits;
        }
        Ok(())
    }

    /// Counts the picks in `range`. It may stop once it has `limit`.
    pub(super) fn walk<T: Point>(
        &mut self,
        points: &[T],
        range: Range<usize>,
        gap: Distance,
        limit: usize,
    ) -> Walked {
        let Self { legs, block_bits, stride } = self;
        Part { legs, first_block: 0, block_bits: *block_bits, stride: *stride }
            .walk(points, range, gap, limit)
    }

    /// Walks parts of all the `points` side by side, each from where a walk is likely to enter it.
    /// The true walk soon falls in with these, and then skips their legs. Returns the fresh steps.
    pub(super) fn scout<T: Point>(
        &mut self,
        points: &[T],
        gap: Distance,
        limit: usize,
        parts: usize,
    ) -> Result<usize> {
        let (block_bits, stride, mut first_block) = (self.block_bits, self.stride, 0);
        let cuts = self.even_cuts(parts)?;
        let mut rest = &mut self.legs[..];
        let mut parts = memory::collect(cuts.into_iter().map(|cut| {
            let legs = memory::take_front(&mut rest, cut - first_block);
            (Part { legs, first_block: std::mem::replace(&mut first_block, cut), block_bits, stride }, 0)
        }))?;
        threads::for_each(&mut parts, &|(part, fresh_steps)| {
            let block_start = part.first_block << block_bits;
            let end = (part.first_block + part.legs.len()) << block_bits;
            let start = part.legs.first().map(|leg| leg.entry).filter(|&entry| entry < end);
            if block_start < end {
                *fresh_steps = part.walk(points, start.unwrap_or(block_start)..end, gap, limit).fresh_steps;
            }
            Ok(())
        })?;
        Ok(parts.iter().map(|part| part.1).sum())
    }

    /// Replaces `picks` with those of a walk over all the `points`, listed in parts side by side.
    /// The legs of an earlier walk at `gap` say, cheaply, where each part starts and how long it is.
    pub(super) fn list<T: Point>(
        &mut self,
        points: &[T],
        gap: Distance,
        parts: usize,
        picks: &mut Vec<usize>,
    ) -> Result<Tally> {
        let (mut total, mut at) = (Tally { count: 1, ..Tally::EMPTY }, 0);
        let plans = memory::collect(self.even_cuts(parts)?.into_iter().enumerate().map(|(part, cut)| {
            let end = if part + 1 == parts { points.len() } else { (cut << self.block_bits).max(at + 1) };
            let Walked { tally, last_pick, .. } = self.walk(points, at..end, gap, usize::MAX);
            total.add(Tally { count: tally.count - 1, ..tally });
            (
                Pace::new(points, std::mem::replace(&mut at, last_pick), gap, self.stride),
                tally.count - 1,
                last_pick,
            )
        }))?;
        *picks = Vec::new();
        *picks = memory::zeroed(total.count)?;
        let mut rest = &mut picks[1..];
        let mut parts = memory::collect(
            plans
                .into_iter()
                .map(|(pace, steps, last_pick)| (pace, memory::take_front(&mut rest, steps), last_pick)),
        )?;
        threads::for_each(&mut parts, &|(pace, part, last_pick)| {
            let as_planned = pace.fill(part).count == part.len() && pace.at == *last_pick;
            if as_planned { Ok(()) } else { Cause::NotSorted.fail() }
        })?;
        Ok(total)
    }

    /// The blocks at which `parts` parts end, so that they have about as many picks each.
    fn even_cuts(&self, parts: usize) -> Result<Vec<usize>> {
        const STEP: usize = 16;
        let mut weights = self.legs.iter().step_by(STEP).map(|leg| leg.tally.count + 1);
        let (share, mut passed, mut blocks) = (weights.clone().sum::<usize>().div_ceil(parts), 0, 0);
        memory::collect((0..parts).map(|part| {
            while passed < share * (part + 1)
                && let Some(weight) = weights.next()
            {
                (passed, blocks) = (passed + weight, blocks + STEP);
            }
            blocks.min(self.legs.len())
        }))
    }
}

/// The legs of some consecutive blocks.
struct Part<'a> {
    legs: &'a mut [Leg],
    first_block: usize,
    block_bits: u32,
    stride: usize,
}

impl Part<'_> {
    #[inline(never)]
    fn walk<T: Point>(&mut self, points: &[T], range: Range<usize>, gap: Distance, limit: usize) -> Walked {
        let (legs, first_block, block_bits, stride) =
            (&mut *self.legs, self.first_block, self.block_bits, self.stride);
        simd::vectorized(
            #[inline(always)]
            move |simd| {
                let mut pace = Pace::new(&points[..range.end], range.start, gap, stride);
                let (mut total, mut fresh_steps) = (Tally { count: 1, ..Tally::EMPTY }, 0);
                while total.count < limit {
                    let (entry, block) = (pace.at, pace.at >> block_bits);
                    match legs.get_mut(block - first_block) {
                        Some(leg)
                            if leg.entry == entry && leg.exit < range.end && leg.tally.holds_at(gap) =>
                        {
                            total.add(leg.tally);
                            pace.at = leg.exit;
                        }
                        slot => {
                            let stop = (block + 1) << block_bits;
                            let tally = pace.advance(simd, stop, limit - total.count, |_| ());
                            total.add(tally);
                            fresh_steps += tally.count;
                            if pace.at < stop {
                                break;
                            } else if let Some(leg) = slot {
                                *leg = Leg { entry, exit: pace.at, tally };
                            }
                        }
                    }
                }
                Walked { tally: total, last_pick: pace.at, fresh_steps }
            },
        )
    }
}
