//! The two rules by rank. Both go through the points from the highest rank down, and keep each that is
//! required or has no rival for a neighbour. They differ only in which of the points before are rivals.

use std::collections::BTreeSet;

use dispersion::Keep;

use crate::{BRUTE_FORCE_LIMIT, Number, Oracle};

impl<T: Number> Oracle<'_, T> {
    /// What `thin` keeps by the case's rule.
    pub fn kept_by_rank(&self, gap: T::Gap) -> Vec<usize> {
        if self.order.len() <= BRUTE_FORCE_LIMIT {
            self.kept_by_rank_of_pairs(gap)
        } else {
            self.kept_by_rank_of_neighbours(gap)
        }
    }

    fn kept_by_rank_of_pairs(&self, gap: T::Gap) -> Vec<usize> {
        self.keep_by_rank(gap, every_rival)
    }

    pub fn kept_by_rank_of_neighbours(&self, gap: T::Gap) -> Vec<usize> {
        self.keep_by_rank(gap, nearest_rivals)
    }

    pub(crate) fn are_neighbours(&self, a: Point, b: Point, gap: T::Gap) -> bool {
        a != b && a.0 == b.0 && self.case.distance(self.order[a.1], self.order[b.1]) < gap
    }

    fn keep_by_rank(&self, gap: T::Gap, nearest: Rivals) -> Vec<usize> {
        let mut rivals = BTreeSet::new();
        let mut kept = Vec::new();
        for position in self.positions_by_rank() {
            let index = self.order[position];
            let point = (self.case.label(index), position);
            let is_neighbour = |other: Point| self.are_neighbours(point, other, gap);
            let is_kept = self.is_required[index] || !nearest(&rivals, point).into_iter().any(is_neighbour);
            if is_kept {
                kept.push(position);
            }
            if is_kept || self.case.keep == Keep::LocalMaxima {
                rivals.insert(point);
            }
        }
        kept.sort_unstable();
        kept.into_iter().map(|position| self.order[position]).collect()
    }

    /// Required points first, then higher weights, then earlier positions.
    pub(crate) fn positions_by_rank(&self) -> Vec<usize> {
        let mut positions: Vec<usize> = (0..self.order.len()).collect();
        positions.sort_by_cached_key(|&position| {
            let index = self.order[position];
            (!self.is_required[index], -self.case.weight(index).ordinal())
        });
        positions
    }
}

/// A label and a position.
pub(crate) type Point = (i32, usize);

/// Gives those of the rivals that a point must be compared with, to find whether one is its neighbour.
pub(crate) type Rivals = fn(&BTreeSet<Point>, Point) -> Vec<Point>;

pub(crate) fn every_rival(rivals: &BTreeSet<Point>, _: Point) -> Vec<Point> {
    rivals.iter().copied().collect()
}

/// The nearest rival in a group is the next on either side or, on a circle, the first or the last.
pub(crate) fn nearest_rivals(rivals: &BTreeSet<Point>, (label, position): Point) -> Vec<Point> {
    let mut below = rivals.range((label, 0)..(label, position));
    let mut above = rivals.range((label, position + 1)..(label, usize::MAX));
    [below.next(), below.next_back(), above.next(), above.next_back()]
        .into_iter()
        .flatten()
        .copied()
        .collect()
}
