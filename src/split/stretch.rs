//! Cuts one stretch into the fewest pieces, of which the shortest is as long as possible, in linear time.
//!
//! **The fewest pieces.** Greedy cuts from the front put each cut as late as it can be, and greedy cuts from
//! the back as early. So cut k of any fewest split lies between those two, in its *range*. Ranges do not
//! overlap, since a point in two of them would save a piece.
//!
//! **The shortest piece.** Let the *score* of a point be the best shortest piece from there to the end. The
//! scores of one range follow from those of the next (`scores.rs`), so they are found from the back.
//!
//! **The latest cuts.** From the front, each cut is the latest within the limit that scores as well as the
//! start. Some such point is far enough from the cut before, so the latest is too.
//!
//! ```text
//!   points     0     3  4  5     7  8    10  11     at a limit of 5
//!   greedy     0           5             10  11     three pieces, and the last is tiny
//!   ranges     0    [3  4  5]   [7  8    10] 11
//!   scores     3     4  3  3     4  3     1
//!   cuts       0           5        8        11     three pieces, and the shortest is 3
//! ```

use super::scores::{self, BLOCK, Candidates};
use crate::base::gallop;
use crate::base::step::Step;
use crate::coordinate::{Distance, Point};
use crate::error::Result;
use crate::platform::buffer::Buffer;
use crate::platform::simd;

/// The working memory, which is kept from one stretch to the next.
pub(super) struct Stretch<'a, T> {
    points: &'a [T],
    limit: Distance,
    /// About how many positions a piece spans.
    stride: usize,
    /// The first position of each range.
    firsts: Buffer<usize>,
    /// A stack of the scores of each range, which has those of the end at the bottom.
    scores: Buffer<Distance>,
    scratch: Buffer<Distance>,
}

impl<'a, T: Point> Stretch<'a, T> {
    pub(super) fn new(points: &'a [T], limit: Distance) -> Self {
        Self {
            points,
            limit,
            stride: 1,
            firsts: Buffer::new(),
            scores: Buffer::new(),
            scratch: Buffer::new(),
        }
    }

    /// Goes from `start` as far as `last` or the first hole, and returns where it ended. It appends the cuts
    /// that lie between, each at the first of its equal points.
    pub(super) fn cut(&mut self, start: usize, last: usize, picks: &mut Buffer<usize>) -> Result<usize> {
        let listed = picks.len();
        let end = self.cut_greedily(start, last, picks)?;
        let cuts = &mut picks[listed..];
        if !cuts.is_empty() {
            let stacked = self.score_ranges(start, cuts, end)?;
            self.choose_latest(start, cuts, stacked);
        }
        Ok(end)
    }

    /// Appends the latest position of each cut, and returns the end.
    fn cut_greedily(&mut self, start: usize, last: usize, picks: &mut Buffer<usize>) -> Result<usize> {
        let points = &self.points[..=last];
        if is_within(points, start, last, self.limit) {
            return Ok(last);
        }
        // Some distance exceeds the limit, so there is a next one.
        let too_far = self.limit + 1;
        let mut cut = start;
        loop {
            let step = Step { points, start: cut + 1, from: points[cut], gap: too_far };
            let next = step.gallop(cut + self.stride) - 1;
            if next == cut {
                return Ok(cut);
            } else if cut != start {
                picks.push(cut)?;
            }
            self.stride = next - cut;
            cut = next;
        }
    }

    /// Scores the `end`, the range that ends at each of the `latest` cuts, and the `start`, in that order.
    /// Returns how many scores that makes.
    #[inline(never)]
    fn score_ranges(&mut self, start: usize, latest: &[usize], end: usize) -> Result<usize> {
        let Self { points, limit, .. } = *self;
        let firsts = self.firsts.reuse(latest.len())?;
        let stack = self.scores.reuse(end + 1 - start + BLOCK)?;
        let scratch = &mut self.scratch;
        simd::vectorized(
            #[inline(always)]
            move |simd| {
                stack[0] = T::UNLIMITED;
                let mut stacked = 1;
                let mut next = end..end + 1;
                for cut in (0..=latest.len()).rev() {
                    let mut range = start..start + 1;
                    if let Some(number) = cut.checked_sub(1) {
                        let is_too_early = |position: usize| !is_within(points, position, next.start, limit);
                        let guess = latest[number].saturating_sub(next.len());
                        firsts[number] = gallop::boundary(start + 1..latest[number], guess, is_too_early);
                        range = firsts[number]..latest[number] + 1;
                    }
                    let (known, unknown) = stack.split_at_mut(stacked);
                    let candidates =
                        Candidates { scores: &known[stacked - next.len()..], points: &points[next] };
                    let scratch = scratch.reuse(candidates.points.len() + 1)?;
                    scores::fill(
                        simd,
                        &points[range.start..],
                        range.len(),
                        candidates,
                        limit,
                        unknown,
                        scratch,
                    );
                    stacked += range.len();
                    next = range;
                }
                Ok(stacked)
            },
        )
    }

    /// Moves each of the latest `cuts` back to where it belongs.
    fn choose_latest(&self, start: usize, cuts: &mut [usize], stacked: usize) {
        let shortest = self.scores[stacked - 1];
        let mut stack = &self.scores[..stacked - 1];
        let mut previous = start;
        for (cut, &first) in cuts.iter_mut().zip(self.firsts.iter()) {
            let scores;
            (stack, scores) = stack.split_at(stack.len() - (*cut + 1 - first));
            let is_within = |position: usize| is_within(self.points, previous, position, self.limit);
            let within = gallop::backward(first + 1..*cut + 1, is_within) - first;
            previous = first + scores[..within].iter().rposition(|&score| score >= shortest).unwrap_or(0);
            *cut = gallop::first_equal(self.points, first, previous);
        }
    }
}

#[inline(always)]
fn is_within<T: Point>(points: &[T], lower: usize, higher: usize, limit: Distance) -> bool {
    points[lower].distance_to(points[higher]) <= limit
}
