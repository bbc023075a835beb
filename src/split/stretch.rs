//! Cuts one stretch into the fewest pieces, of which the shortest is as long as possible, in linear time.
//!
//! **The fewest pieces.** Greedy cuts from the front put each cut as late as it can be, and greedy cuts from
//! the back as early. So cut k of any fewest split lies between those two, in its *range*. Ranges do not
//! overlap, since a point in two of them would save a piece.
//!
//! **The shortest piece.** Let the *score* of a point be the best shortest piece from there to the end. It is
//! the greatest `min(distance to j, score of j)` over the points j of the next range that are within the
//! limit. Those are a prefix of that range, which grows as the point moves on. A candidate is of no use once
//! a later one scores as well, since that is also further away. So along the useful ones the distance rises
//! and the score falls, and the best is where the two cross. As the point moves on, all distances shrink,
//! and the crossing moves on too. So each candidate is handled a fixed number of times.
//!
//! **The latest cuts.** From the front, each cut is the latest within the limit whose score is that of the start,
//! or better.
//!
//! ```text
//!   points     0     3  4  5     7  8    10  11     at a limit of 5
//!   greedy     0           5             10  11     three pieces, and the last is tiny
//!   ranges     0    [3  4  5]   [7  8    10] 11
//!   scores     3     4  3  3     4  3     1
//!   cuts       0           5        8        11     three pieces, and the shortest is 3
//! ```

use std::ops::Range;

use crate::base::gallop;
use crate::coordinate::{Distance, Point};
use crate::error::Result;
use crate::platform::buffer::Buffer;

/// The working memory, which is kept from one stretch to the next.
pub(super) struct Stretch<'a, T> {
    points: &'a [T],
    limit: Distance,
    /// About how many positions a piece spans.
    stride: usize,
    /// A stack with the scores of each range, and one with the length of each. The first range ends on top.
    scores: Buffer<Distance>,
    range_lengths: Buffer<usize>,
    /// The useful candidates of one range: the bits of each point, and its score.
    candidates: Buffer<[u64; 2]>,
}

impl<'a, T: Point> Stretch<'a, T> {
    pub(super) fn new(points: &'a [T], limit: Distance) -> Self {
        Self {
            points,
            limit,
            stride: 1,
            scores: Buffer::with_ceiling(points.len()),
            range_lengths: Buffer::with_ceiling(points.len()),
            candidates: Buffer::new(),
        }
    }

    /// Goes from `start` as far as `last` or the first hole, and returns where it ended. It appends the cuts
    /// that lie between, each at the first of its equal points.
    pub(super) fn cut(&mut self, start: usize, last: usize, picks: &mut Buffer<usize>) -> Result<usize> {
        let listed = picks.len();
        let end = self.cut_greedily(start, last, picks)?;
        let cuts = &mut picks[listed..];
        if !cuts.is_empty() {
            self.score_ranges(start, cuts, end)?;
            self.choose_latest(start, cuts);
        }
        Ok(end)
    }

    /// Appends the latest position of each cut, and returns the end.
    fn cut_greedily(&mut self, start: usize, last: usize, picks: &mut Buffer<usize>) -> Result<usize> {
        let mut cut = start;
        loop {
            let is_within = |position: usize| self.is_within(cut, position);
            let next = gallop::boundary(cut + 1..last + 1, cut + self.stride, is_within) - 1;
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
    fn score_ranges(&mut self, start: usize, latest: &[usize], end: usize) -> Result<()> {
        self.scores.clear();
        self.scores.push(T::UNLIMITED)?;
        self.range_lengths.clear();
        let mut next = end..end + 1;
        for &last in latest.iter().rev() {
            let first = gallop::backward(start + 1..last, |position| !self.is_within(position, next.start));
            self.score_range(first..last + 1, next)?;
            next = first..last + 1;
            self.range_lengths.push(next.len())?;
        }
        self.score_range(start..start + 1, next)
    }

    /// Pushes the scores of `range`. Those of the `next` range are on top of the stack.
    #[inline(always)]
    fn score_range(&mut self, range: Range<usize>, next: Range<usize>) -> Result<()> {
        let next_scores_start = self.scores.len() - next.len();
        self.scores.grow_by(range.len())?;
        let (next_scores, scores) = self.scores[next_scores_start..].split_at_mut(next.len());
        let candidates = self.candidates.reuse(next.len())?;
        let next_points = &self.points[next];

        let mut offered = 0;
        let mut useful = 0;
        // Invariant: each candidate before this one is nearer than its score.
        let mut crossing = 0;
        for (&point, score) in self.points[range].iter().zip(scores) {
            while offered < next_points.len() && point.distance_to(next_points[offered]) <= self.limit {
                while useful > 0 && candidates[useful - 1][1] <= next_scores[offered] {
                    useful -= 1;
                }
                crossing = crossing.min(useful);
                candidates[useful] = [next_points[offered].bits(), next_scores[offered]];
                useful += 1;
                offered += 1;
            }
            let distance_to = |candidate: usize| point.distance_to(T::with_bits(candidates[candidate][0]));
            while crossing < useful && distance_to(crossing) < candidates[crossing][1] {
                crossing += 1;
            }
            let limited_by_distance = crossing.checked_sub(1).map_or(0, distance_to);
            let limited_by_score = if crossing < useful { candidates[crossing][1] } else { 0 };
            *score = limited_by_distance.max(limited_by_score);
        }
        Ok(())
    }

    /// Moves each of the latest `cuts` back to where it belongs.
    fn choose_latest(&self, start: usize, cuts: &mut [usize]) {
        let (&shortest, mut scores) = self.scores.split_last().expect("the start has a score");
        let mut previous = start;
        for (cut, &length) in cuts.iter_mut().zip(self.range_lengths.iter().rev()) {
            let (earlier, own) = scores.split_at(scores.len() - length);
            scores = earlier;
            let first = *cut + 1 - length;
            let will_do =
                |&offset: &usize| own[offset] >= shortest && self.is_within(previous, first + offset);
            previous = first + (1..length).rfind(will_do).unwrap_or(0);
            *cut = gallop::first_equal(self.points, first, previous);
        }
    }

    #[inline(always)]
    fn is_within(&self, lower: usize, higher: usize) -> bool {
        self.points[lower].distance_to(self.points[higher]) <= self.limit
    }
}
